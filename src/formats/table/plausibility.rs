//! Warnings about an instance that is well formed, but probably not what was meant.

use super::remarks::Remarks;
use crate::error::quoted;
use crate::model::{Instance, Point, Space, Travel, words};

/// Where most people live, roughly, as south, north, west and east.
const INHABITED: [[f64; 4]; 8] = [
    [35.0, 71.0, -11.0, 42.0],
    [14.0, 60.0, -130.0, -52.0],
    [-40.0, 14.0, -92.0, -34.0],
    [5.0, 36.0, -18.0, 40.0],
    [-35.0, 5.0, 9.0, 38.0],
    [20.0, 42.0, 34.0, 68.0],
    [5.0, 54.0, 68.0, 146.0],
    [-47.0, 5.0, 95.0, 179.0],
];

fn is_inhabited(Point { x, y }: Point) -> bool {
    INHABITED.iter().any(|&[south, north, west, east]| (south..=north).contains(&y) && (west..=east).contains(&x))
}

fn swapped(point: Point) -> Point {
    Point { x: point.y, y: point.x }
}

fn quantile(values: impl Iterator<Item = f64>, share: f64) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[((values.len() - 1) as f64 * share) as usize]
}

/// `mentions` names each node with its row.
pub(super) fn check(instance: &Instance, mentions: &[String], remarks: &mut Remarks) {
    if instance.node_count() == 0 {
        return;
    }
    let median = |axis: fn(Point) -> f64| quantile(instance.locations().map(axis), 0.5);
    let centre = Point { x: median(|point| point.x), y: median(|point| point.y) };
    match instance.space {
        Space::Geographic if !is_inhabited(centre) && is_inhabited(swapped(centre)) => remarks.warn(format!(
            "latitude and longitude may be swapped: as read, the stops lie around latitude {:.2}, longitude {:.2}",
            centre.y, centre.x
        )),
        Space::Plane if looks_like_degrees(instance, centre) => remarks.warn(
            "x and y look like degrees, but are read as a flat plane: if they are, read them as longitude and latitude",
        ),
        _ => {}
    }
    if instance.space != Space::Sketch {
        far_places(instance, centre, mentions, remarks);
    }
    odd_travel(instance, remarks);
    let slow = instance.customers.iter().filter(|stop| instance.clock && stop.service >= 240.0);
    let slow: Vec<String> = slow.map(|stop| quoted(&stop.id)).collect();
    if !slow.is_empty() {
        remarks.warn(format!("service takes 4 hours or more at {}: check its unit", words::few(&slow)));
    }
}

fn looks_like_degrees(instance: &Instance, centre: Point) -> bool {
    let is_fine =
        |point: &Point| [point.x, point.y].iter().any(|value| ((value * 100.0).round() - value * 100.0).abs() > 1e-6);
    let spread = quantile(instance.locations().map(|point| point.straight_distance(centre)), 0.75);
    instance.locations().all(|point| point.x.abs().max(point.y.abs()) <= 180.0)
        && instance.locations().filter(is_fine).count() * 2 > instance.node_count()
        && spread < 5.0
        && centre.straight_distance(Point::default()) > 4.0 * spread
}

fn far_places(instance: &Instance, centre: Point, mentions: &[String], remarks: &mut Remarks) {
    let is_geographic = instance.space == Space::Geographic;
    let away =
        |point: Point| if is_geographic { point.great_circle_km(centre) } else { point.straight_distance(centre) };
    let usual = quantile(instance.locations().map(away), 0.75);
    // Within a region, a place across town is no surprise however tight the others are.
    let limit = (10.0 * usual).max(if is_geographic { 25.0 } else { 0.0 });
    if instance.node_count() < 4 || limit == 0.0 {
        return;
    }
    let far: Vec<(Point, &String)> =
        instance.locations().zip(mentions).filter(|(point, _)| away(*point) > limit).collect();
    if far.len() > 10 {
        let names: Vec<&String> = far.iter().map(|(_, mention)| *mention).collect();
        return remarks.warn(format!("these lie far from the other places: {}", words::few(&names)));
    }
    for (point, mention) in far {
        let hint = if is_geographic && away(swapped(point)) <= limit {
            ": its latitude and longitude look swapped"
        } else {
            ""
        };
        remarks.warn(format!(
            "{mention} lies far from all the others ({}){hint}",
            instance.show_distance(away(point).round())
        ));
    }
}

/// A matrix in metres or seconds that does not say so.
fn odd_travel(instance: &Instance, remarks: &mut Remarks) {
    if instance.space != Space::Geographic || !matches!(instance.travel, Travel::Matrix(_)) {
        return;
    }
    let straight = |node: usize| instance.location(0).great_circle_km(instance.location(node));
    let nodes = (1..instance.node_count()).filter(|&node| straight(node) > 0.05);
    if nodes.clone().next().is_none() {
        return;
    }
    if quantile(nodes.clone().map(|node| instance.distance(0, node) / straight(node)), 0.5) > 100.0 {
        remarks.warn("the distances are over 100 times the straight lines: the matrix may be in metres");
    } else if instance.has_time_matrix()
        && quantile(nodes.map(|node| instance.time(0, node) / straight(node)), 0.5) > 30.0
    {
        remarks.warn("the driving times are slower than walking: the matrix may be in seconds");
    }
}
