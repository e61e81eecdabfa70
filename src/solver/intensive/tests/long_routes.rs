//! The search for the order of a long route, on instances whose optimum is plain to see.

use super::counted;
use crate::model::{Customer, Depot, Instance, VehicleType};
use crate::solver::intensive::lin_kernighan::LinKernighan;
use crate::solver::{Random, solve};

#[test]
fn every_gain_of_the_tour_search_is_a_true_one() {
    for cities in [4, 5, 9, 60] {
        let mut random = Random::new(cities as u64, 0);
        let points: Vec<[f64; 2]> = (0..cities).map(|_| [random.unit(), random.unit()]).collect();
        let length = |a: usize, b: usize| (points[a][0] - points[b][0]).hypot(points[a][1] - points[b][1]);
        let nearest = |city: usize| {
            let mut others: Vec<_> =
                (0..cities).filter(|&other| other != city).map(|other| (other, length(city, other))).collect();
            others.sort_by(|a, b| a.1.total_cmp(&b.1));
            others
        };
        let mut search = LinKernighan::new(length, (0..cities).map(nearest).collect(), 1e-9);
        let total =
            |search: &LinKernighan<_>| (0..cities).map(|city| length(city, search.tour.next(city, true))).sum::<f64>();
        let mut expected = total(&search) - search.descend();
        for kick in 0..200 {
            assert!((total(&search) - expected).abs() < 1e-6, "{cities} cities, kick {kick}");
            expected -= search.kick(&mut random, 0.05);
        }
    }
}

/// A grid of 12 by 12 places, a unit apart. The depot is one corner.
fn grid(van: VehicleType) -> Instance {
    let place = |index: usize| Customer::new(index.to_string(), (index / 12) as f64, (index % 12) as f64);
    let builder = Instance::builder("grid").depot(Depot::new("D", 0.0, 0.0)).vehicles(van.with_count(1));
    // 67 has no factor in common with 143, so this lists every other place, out of order.
    (0..143).fold(builder, |builder, index| builder.customer(place(1 + index * 67 % 143))).build().unwrap()
}

#[test]
fn one_driver_covers_a_grid_by_unit_legs_alone() {
    for (end, optimum) in [(Some(0), 144.0), (None, 143.0)] {
        let report = solve(&grid(VehicleType::new("Van").with_depots(0, end)), &counted(1, 1)).unwrap().report;
        assert!(report.is_feasible() && (report.distance - optimum).abs() < 1e-6, "{}", report.distance);
    }
}

#[test]
fn one_driver_finds_the_ring_road_that_is_short_in_one_direction_only() {
    const PLACES: usize = 121;
    let mut random = Random::new(1, 0);
    let is_next = |cell: usize| (cell / PLACES + 7) % PLACES == cell % PLACES;
    let leg = |cell: usize| {
        if cell.is_multiple_of(PLACES + 1) {
            0.0
        } else if is_next(cell) {
            1.0
        } else {
            1.5 + 9.0 * random.unit()
        }
    };
    let builder =
        Instance::builder("ring").depot(Depot::new("D", 0.0, 0.0)).vehicles(VehicleType::new("Van").with_count(1));
    let builder =
        (1..PLACES).fold(builder, |builder, id| builder.customer(Customer::new(id.to_string(), id as f64, 0.0)));
    let instance = builder.matrix((0..PLACES * PLACES).map(leg).collect(), None).build().unwrap();
    assert_eq!(solve(&instance, &counted(1, 1)).unwrap().report.distance, PLACES as f64);
}
