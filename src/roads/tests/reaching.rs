//! Which road serves a stop: private roads, separate networks, ferries, water, areas to avoid, and the walk.

use super::driving::{ROUND_THE_BLOCK, across};
use super::{Tag, Town, at, remarks};
use crate::model::RoadOptions;

const PRIVATE: Tag = ("access", "private");

#[test]
fn a_private_road_is_the_first_or_last_stretch_and_never_a_short_cut() {
    let mut town = Town::default();
    town.street(&[(0, 0), (2, 0), (4, 0)], &[PRIVATE]);
    town.street(&[(2, 0), (2, -8)], &[PRIVATE]);
    town.street(&[(-1, 0), (0, 0), (0, 50), (4, 50), (4, 0), (5, 0)], &[]);
    assert_eq!(across(&town), [10_500.0; 2]);
    assert_eq!(town.metres((0.0, 0.0), (4.0, 0.0)), [10_400.0; 2]);
    assert_eq!(town.metres((-0.5, 0.0), (2.0, -7.0)), [950.0; 2]);
    assert_eq!(town.metres((1.0, 0.0), (2.0, -7.0)), [800.0; 2]);
}

#[test]
fn the_roads_behind_a_private_gate_are_reached_and_not_driven_through() {
    let mut town = Town::block(&[]);
    [(1, 0), (3, 0)].into_iter().for_each(|gate| town.tag_node(gate, &[("barrier", "gate"), PRIVATE]));
    town.osm.ways[0].1 = (0..=4).map(|east| town.node((east, 0))).collect();
    assert_eq!(across(&town), [ROUND_THE_BLOCK; 2]);
    assert_eq!(town.metres((-0.5, 0.0), (2.0, 0.0)), [250.0; 2]);
}

#[test]
fn a_map_of_private_roads_alone_is_driven() {
    let mut town = Town::default();
    town.street(&[(0, 0), (4, 0)], &[PRIVATE]);
    assert_eq!(town.metres((1.0, 0.0), (3.0, 0.0)), [200.0; 2]);
}

#[test]
fn the_network_that_the_stops_are_on_is_used_though_another_is_larger() {
    let mut town = Town::block(&[]);
    town.street(&[(-90, 3), (90, 3)], &[]);
    assert_eq!(across(&town), [500.0; 2]);
}

#[test]
fn a_scrap_of_road_beside_a_depot_or_a_stop_does_not_cut_it_off() {
    let mut town = Town::block(&[]);
    town.street(&[(0, 2), (1, 2)], &[]);
    let short_walks = Town { options: RoadOptions { longest_walk: 10.0, ..RoadOptions::default() }, ..town.clone() };
    assert_eq!(short_walks.measured(&[(1.0, 2.0), (3.0, 1.0)]).distance(0, 1), 0.2);
    for places in [[(1.0, 2.0), (3.0, 1.0)], [(3.0, 1.0), (1.0, 2.0)]] {
        assert_eq!(town.measured(&places).distance(0, 1), 0.2);
    }
}

/// A shore road, and an island 3 km off.
fn strait(ferry: &[Tag]) -> Town {
    let mut town = Town::default();
    town.street(&[(0, 0), (10, 0), (50, 0)], &[]);
    town.street(&[(10, 30), (20, 30)], &[]);
    town.way(&[(10, 0), (10, 30)], &[&[("route", "ferry")], ferry].concat());
    town
}

#[test]
fn a_ferry_takes_its_tagged_time_and_ten_minutes_more() {
    let instance = strait(&[("duration", "00:30")]).measured(&[(10.0, 0.0), (10.0, 30.0)]);
    assert_eq!([instance.distance(0, 1), instance.time(0, 1)], [3.0, 40.0]);
}

#[test]
fn an_island_is_not_served_without_a_ferry_that_takes_the_vehicle() {
    let mut forbidden = strait(&[]);
    forbidden.options.allows_ferries = false;
    for town in [forbidden, strait(&[("foot", "yes")]), strait(&[("maxweight", "3")])] {
        let places = [(0.0, 0.0), (15.0, 30.0), (5.0, 0.0)];
        let instance = town.measured(&places);
        assert_eq!(
            [instance.distance(0, 1), instance.time(1, 2), instance.distance(0, 2)],
            [f64::INFINITY, f64::INFINITY, 0.5]
        );
        assert!(remarks(&instance)[0].contains("\"1\" is 3 km from the nearest road that a van can reach"));
    }
}

#[test]
fn the_walk_counts_as_time_each_way_up_to_the_longest_allowed() {
    let (mut town, places) = (Town::block(&[]), [(2.0, 1.0), (2.0, 5.0), (2.0, 5.0), (2.0, 7.0)]);
    let instance = town.measured(&places);
    // 400 m at 4.8 km/h. Two orders at one door share the walk.
    assert_eq!(
        [instance.time(0, 1), instance.time(1, 0), instance.distance(0, 1), instance.time(1, 2)],
        [5.0, 5.0, 0.0, 0.0]
    );
    assert_eq!(instance.time(0, 3), f64::INFINITY);
    town.options.longest_walk = 700.0;
    assert_eq!(town.measured(&places).time(1, 3), 5.0 + 7.5);
}

#[test]
fn nobody_walks_across_water() {
    let lake = [(-9, 2), (9, 2), (9, 3), (-9, 3), (-9, 2)];
    let waters: [(&[_], Tag); 3] =
        [(&lake, ("natural", "water")), (&lake, ("natural", "coastline")), (&lake[..2], ("waterway", "river"))];
    for (corners, tag) in waters {
        let (mut town, places) = (Town::block(&[]), [(2.0, 1.0), (2.0, 4.0)]);
        town.way(corners, &[tag]);
        assert_eq!(town.measured(&places).time(0, 1), f64::INFINITY, "{tag:?}");
        // A road on the stop's own side, though farther off.
        town.street(&[(5, 0), (10, 0), (10, 8), (2, 8)], &[]);
        assert_eq!(town.measured(&places).distance(0, 1), 2.5, "{tag:?}");
    }
}

#[test]
fn an_area_to_avoid_closes_only_the_part_of_a_road_that_it_covers() {
    let mut town = Town::block(&[]);
    town.options.avoided = vec![[(1.8, -0.2), (2.2, -0.2), (2.2, 0.2), (1.8, 0.2)].map(at).into()];
    assert_eq!(across(&town), [ROUND_THE_BLOCK; 2]);
    assert_eq!(town.metres((1.0, 0.0), (1.5, 0.0)), [50.0; 2]);
    assert_eq!(town.metres((1.0, 0.0), (3.0, 0.0)), [800.0; 2]);
    // A stop inside is walked to, from the north side.
    assert_eq!(town.measured(&[(2.0, 1.0), (2.0, 0.0)]).time(0, 1), 1.25);
}
