use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Block, Member, Progress, Town, at, instance, matrix_of, on_roads, remarks};
use crate::model::{Instance, Matrix, Space, Travel};

#[test]
fn a_stop_on_an_island_is_served_from_the_main_network_and_flagged() {
    let mut town = Town::block(&[]);
    town.street(&[(0, 5), (1, 5), (2, 5), (3, 5)], &[]);
    let instance = town.measured(&[(0.0, 0.0), (1.0, 5.0)]);
    assert_eq!(matrix_of(&instance).table.distance, [0.0, 0.2, 0.2, 0.0]);
    let flags = remarks(&instance);
    assert_eq!(flags, ["stop \"1\" is 400 m from the nearest road that a van can reach"]);
}

#[test]
fn no_stop_is_put_in_a_one_way_trap_or_a_tunnel_or_on_a_motorway() {
    let dead_end = [(0, 1), (1, 2), (3, 2)].as_slice();
    let through = [(0, 1), (1, 2), (3, 2), (4, 1)].as_slice();
    let cases = [
        (dead_end, ("oneway", "yes")),
        (dead_end, ("oneway", "-1")),
        (through, ("tunnel", "yes")),
        (through, ("highway", "motorway")),
    ];
    for (corners, tag) in cases {
        let mut town = Town::block(&[]);
        town.street(corners, &[tag]);
        let instance = on_roads(&town.router(), &[(1.0, 1.0), (2.0, 2.0)]).unwrap();
        assert_eq!([instance.distance(0, 1), instance.distance(1, 0)], [0.1; 2], "{tag:?}");
    }
}

#[test]
fn a_depot_beyond_the_extract_is_refused_by_name_and_a_stop_is_left_unserved() {
    let town = Town::block(&[]);
    let message = on_roads(&town.router(), &[(2.0, 81.0), (1.0, 0.0)]).unwrap_err().to_string();
    assert!(message.contains(".osm.pbf: the extract does not cover 1 stop: \"0\" (a depot"), "{message}");
    assert!(
        remarks(&town.measured(&[(1.0, 0.0), (2.0, 81.0)]))[0].starts_with("stop \"1\" is cut off from every road")
    );
}

#[test]
fn places_on_a_plane_are_refused() {
    let plain = Instance { space: Space::Plane, ..instance(&[(0.0, 0.0)]) };
    let refusal = Town::block(&[]).router().measure(&plain, Progress::unwatched()).err().unwrap();
    assert!(refusal.to_string().contains("needs places with a latitude and a longitude"));
}

/// Six blocks by six, with speeds, one-way streets and banned turns by chance, and twelve places on its streets.
pub(super) fn tangle(seed: u64) -> (Town, Vec<Block>) {
    tangle_of_side(seed, 6)
}

pub(super) fn tangle_of_side(seed: u64, side: i32) -> (Town, Vec<Block>) {
    let (mut town, mut random) = (Town::default(), Xoshiro256PlusPlus::seed_from_u64(seed));
    let tags = [
        ("oneway", "yes"),
        ("oneway", "-1"),
        ("highway", "primary"),
        ("maxspeed", "20"),
        ("name", "High Street"),
        ("access", "private"),
        ("lit", "no"),
    ];
    for (x, y) in (0..side).flat_map(|x| (0..side).map(move |y| (x, y))) {
        let [from, to] = [(x + 1, y), (x, y + 1)]
            .map(|end| town.street(&[(x, y), end], &[tags[random.random_range(0..tags.len())]]));
        let (via, rule) =
            (Member::Node(town.node((x, y))), ["no_left_turn", "only_left_turn", "none"][random.random_range(0..3)]);
        town.restrict(from, &[via], to, &[("restriction", rule)]);
    }
    (
        town,
        (0..12)
            .map(|_| (random.random_range(0.0..f64::from(side - 1)), f64::from(random.random_range(0..side))))
            .collect(),
    )
}

#[test]
fn measuring_moved_stops_again_gives_what_measuring_everything_gives() {
    for seed in 0..20 {
        let (town, mut places) = tangle(seed);
        let router = town.router();
        let mut moved = on_roads(&router, &places).unwrap();
        let Travel::Matrix(matrix) = &mut moved.travel else { unreachable!() };
        for node in [3, 7] {
            places[node] = (places[node].1, places[node].0);
            (moved.customers[node - 1].location, matrix.rows[node]) = (at(places[node]), Matrix::ESTIMATED);
        }
        let again = router.catch_up(&moved, Progress::unwatched()).unwrap();
        assert!(again.table.distance.iter().all(|km| km.is_finite()), "seed {seed}");
        assert_eq!(Travel::Matrix(again), on_roads(&router, &places).unwrap().travel, "seed {seed}");
    }
}

#[test]
fn only_the_row_and_column_of_a_moved_stop_are_measured_again() {
    let places = [(-0.5, 0.0), (4.5, 0.0), (5.0, 0.0)];
    let mut instance = on_roads(&Town::block(&[]).router(), &places).unwrap();
    let Travel::Matrix(matrix) = &mut instance.travel else { unreachable!() };
    matrix.rows[2] = Matrix::ESTIMATED;
    // The south side has closed since, which only the legs measured again can show.
    let again = Town::block(&[("access", "no")]).router().catch_up(&instance, Progress::unwatched()).unwrap();
    assert_eq!(again.table.distance, [0.0, 0.5, 0.75, 0.5, 0.0, 0.05, 0.75, 0.05, 0.0]);
}

#[test]
fn a_depot_that_moves_to_another_network_has_the_stops_measured_again() {
    let mut town = Town::block(&[]);
    town.street(&[(0, 4), (20, 4)], &[]);
    let mut instance = town.measured(&[(0.0, 0.0), (1.0, 2.0), (3.0, 2.0)]);
    let Travel::Matrix(matrix) = &mut instance.travel else { unreachable!() };
    (instance.depots[0].location, matrix.rows[0]) = (at((19.0, 4.0)), Matrix::ESTIMATED);
    let again = town.router().catch_up(&instance, Progress::unwatched()).unwrap();
    assert_eq!(again.table, matrix_of(&town.measured(&[(19.0, 4.0), (1.0, 2.0), (3.0, 2.0)])).table);
    assert_eq!(again.basis.walks, [[0.0, 200.0, 200.0]]);
}

#[test]
fn progress_reaches_the_end_and_cancelling_stops_it_short() {
    let (town, places) = tangle(0);
    let (router, instance) = (town.router(), instance(&places.repeat(50)));
    for cancels in [false, true] {
        let (cancelled, furthest) = (AtomicBool::new(false), Mutex::new(0.0_f32));
        let report = |stage, share: f32| {
            let share = if stage == "Measuring the legs" { share } else { 0.0 };
            cancelled.fetch_or(cancels && share > 0.1, Relaxed);
            let mut furthest = furthest.lock().unwrap();
            *furthest = furthest.max(share);
        };
        let result = router.measure(&instance, Progress { cancelled: &cancelled, report: &report });
        assert_eq!((result.is_err(), *furthest.lock().unwrap() < 1.0), (cancels, cancels));
    }
}
