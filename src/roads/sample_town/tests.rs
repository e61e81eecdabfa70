use std::path::Path;

use super::layout::Layout;
use crate::model::{Customer, Depot, Instance, Point, Source, Travel, VehicleType};
use crate::roads::{Progress, Router};

#[test]
fn every_row_is_read_and_every_road_meets_another() {
    let Layout { scenery, roads } = Layout::new();
    let rows = include_str!("orrenford.txt").lines().filter(|row| !row.is_empty() && !row.starts_with('#'));
    assert_eq!(scenery.len() + roads.len(), rows.count());
    for road in &roads {
        let mut others = roads.iter().filter(|other| other.name != road.name);
        assert!(others.any(|other| other.line.iter().any(|point| road.line.contains(point))), "{}", road.name);
    }
}

/// In metres, there and back, between places that are given in the town's own metres.
fn drives(ends: [(f64, f64); 2]) -> [f64; 2] {
    let [from, to] = ends.map(|(x, y)| super::survey::on_earth(Point { x, y }));
    let day = Instance::builder("trip").geographic().depot(Depot::new("from", from.x, from.y));
    let mut day = day.customer(Customer::new("to", to.x, to.y)).vehicles(VehicleType::new("van")).build().unwrap();
    let router = Router::from_extract(Path::new(Source::SAMPLE_MAP), Progress::unwatched()).unwrap();
    day.travel = Travel::Matrix(router.measure(&day, Progress::unwatched()).unwrap());
    assert!(day.is_in_sample_town() && day.road_credit().is_none());
    [day.distance(0, 1), day.distance(1, 0)].map(|km| km * 1e3)
}

#[test]
fn a_van_keeps_to_the_one_ways_and_the_bridges() {
    let [along, against] = drives([(1800.0, 1263.0), (1730.0, 1270.0)]);
    assert!(along < 80.0 && against > 300.0, "{along} {against}");
    // The ends of the footbridge are 225 m apart, and the nearest road bridge is over 400 m from each.
    assert!(drives([(1400.0, 862.0), (1370.0, 635.0)]).iter().all(|&metres| metres > 1000.0));
}
