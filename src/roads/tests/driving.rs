use super::{Tag, Town, on_roads};

pub(super) const DIRECT: f64 = 500.0;
pub(super) const ROUND_THE_BLOCK: f64 = 700.0;

/// Eastward and westward, between the streets on either side of the block.
pub(super) fn across(town: &Town) -> [f64; 2] {
    town.metres((-0.5, 0.0), (4.5, 0.0))
}

#[test]
fn one_way_streets_are_driven_one_way() {
    let cases: [(&[Tag], _); 8] = [
        (&[], [DIRECT, DIRECT]),
        (&[("oneway", "yes")], [DIRECT, ROUND_THE_BLOCK]),
        (&[("oneway", "-1")], [ROUND_THE_BLOCK, DIRECT]),
        (&[("junction", "roundabout")], [DIRECT, ROUND_THE_BLOCK]),
        (&[("highway", "motorway")], [DIRECT, ROUND_THE_BLOCK]),
        (&[("highway", "motorway"), ("oneway", "no")], [DIRECT, DIRECT]),
        (&[("oneway", "yes"), ("oneway:bicycle", "no")], [DIRECT, ROUND_THE_BLOCK]),
        (&[("motor_vehicle:forward", "no")], [ROUND_THE_BLOCK, DIRECT]),
    ];
    for (tags, expected) in cases {
        assert_eq!(across(&Town::block(tags)), expected, "{tags:?}");
    }
}

#[test]
fn a_stop_just_behind_on_a_one_way_street_means_going_round() {
    // The block is 1000 m round.
    assert_eq!(Town::block(&[("oneway", "yes")]).metres((1.0, 0.0), (2.5, 0.0)), [150.0, 850.0]);
    assert_eq!(Town::block(&[]).metres((1.0, 0.0), (2.5, 0.0)), [150.0, 150.0]);
}

#[test]
fn a_stop_at_a_junction_leaves_by_any_road() {
    assert_eq!(Town::block(&[("oneway", "yes")]).metres((0.0, 0.0), (-1.0, 0.0)), [100.0, 100.0]);
}

#[test]
fn the_most_specific_access_tag_and_the_size_of_the_van_decide() {
    let cases: [(&[Tag], _); 14] = [
        (&[("access", "private")], ROUND_THE_BLOCK),
        (&[("access", "no"), ("motor_vehicle", "yes")], DIRECT),
        (&[("access", "yes"), ("goods", "no")], ROUND_THE_BLOCK),
        (&[("motor_vehicle", "agricultural;forestry")], ROUND_THE_BLOCK),
        (&[("access", "destination")], ROUND_THE_BLOCK),
        (&[("hgv", "no")], DIRECT),
        (&[("highway", "footway")], ROUND_THE_BLOCK),
        (&[("highway", "pedestrian"), ("access", "yes")], ROUND_THE_BLOCK),
        (&[("oneway", "reversible")], ROUND_THE_BLOCK),
        (&[("maxheight", "2.1")], ROUND_THE_BLOCK),
        (&[("maxheight", "7'6\"")], ROUND_THE_BLOCK),
        (&[("maxheight", "default")], DIRECT),
        (&[("maxweight", "3.5")], DIRECT),
        (&[("maxweight", "2000 kg")], ROUND_THE_BLOCK),
    ];
    for (tags, expected) in cases {
        assert_eq!(across(&Town::block(tags)), [expected; 2], "{tags:?}");
    }
}

#[test]
fn a_street_for_deliveries_is_entered_to_call_there() {
    for key in ["motor_vehicle", "access"] {
        let town = Town::block(&[("highway", "pedestrian"), (key, "delivery")]);
        assert_eq!(town.metres((-0.5, 0.0), (1.0, 0.0)), [150.0; 2]);
    }
}

#[test]
fn barriers_stop_a_van_unless_they_open() {
    let cases: [(&[Tag], _); 5] = [
        (&[("barrier", "bollard")], ROUND_THE_BLOCK),
        (&[("barrier", "bollard"), ("motor_vehicle", "yes")], DIRECT),
        (&[("barrier", "lift_gate")], DIRECT),
        (&[("barrier", "gate"), ("access", "private")], ROUND_THE_BLOCK),
        (&[("barrier", "height_restrictor"), ("maxheight", "1.9 m")], ROUND_THE_BLOCK),
    ];
    for (tags, expected) in cases {
        let mut town = Town::block(&[]);
        town.tag_node((2, 0), tags);
        assert_eq!(across(&town), [expected; 2], "{tags:?}");
        assert_eq!(town.metres((-0.5, 0.0), (1.5, 0.0)), [200.0; 2], "the street is open up to {tags:?}");
    }
}

#[test]
fn time_follows_the_class_of_road_and_its_limit() {
    let cases: [(&[Tag], f64); 8] = [
        (&[], 22.0),
        (&[("highway", "primary")], 50.0),
        (&[("highway", "primary"), ("maxspeed", "30")], 24.0),
        (&[("highway", "primary"), ("maxspeed", "50 mph")], 64.37),
        (&[("highway", "primary"), ("maxspeed", "FR:urban")], 40.0),
        (&[("highway", "primary"), ("maxspeed:type", "DE:zone30")], 24.0),
        (&[("highway", "primary"), ("maxspeed:type", "GB:nsl_single")], 77.25),
        (&[("maxspeed", "90")], 30.0),
    ];
    for (tags, kmh) in cases {
        let instance = on_roads(&Town::block(tags).router(), &[(1.0, 0.0), (3.0, 0.0)]).unwrap();
        assert!((instance.time(0, 1) - 0.2 / kmh * 60.0).abs() < 0.001, "{tags:?}");
    }
}

#[test]
fn the_quicker_way_wins_over_the_shorter() {
    assert_eq!(across(&Town::block(&[("highway", "living_street")])), [ROUND_THE_BLOCK; 2]);
}

#[test]
fn a_road_that_takes_hours_is_measured_in_full() {
    let mut town = Town::block(&[]);
    town.street(&[(5, 0), (500, 0)], &[]);
    town.street(&[(500, 0), (501, 0)], &[]);
    assert_eq!(town.metres((0.5, 0.0), (500.5, 0.0)), [50_000.0; 2]);
}

#[test]
fn a_way_is_broken_where_the_extract_lacks_its_nodes() {
    let mut town = Town::block(&[]);
    let missing = town.node((2, 0));
    town.osm.nodes.retain(|node| node.0 != missing);
    assert_eq!(across(&town), [ROUND_THE_BLOCK; 2]);
}
