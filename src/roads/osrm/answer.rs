//! What a server sends back, as far as it is used.

use serde::Deserialize;

use crate::model::Point;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Answer {
    pub code: String,
    pub message: String,
    pub durations: Vec<Vec<Option<f64>>>,
    pub distances: Option<Vec<Vec<Option<f64>>>>,
    pub sources: Vec<Waypoint>,
    pub routes: Vec<Route>,
}

#[derive(Deserialize)]
pub(super) struct Waypoint {
    pub location: [f64; 2],
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Route {
    pub geometry: Geometry,
    pub legs: Vec<RouteLeg>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct RouteLeg {
    pub steps: Vec<RouteStep>,
}

#[derive(Deserialize)]
pub(super) struct RouteStep {
    pub geometry: Geometry,
}

#[derive(Default, Deserialize)]
pub(super) struct Geometry {
    pub coordinates: Vec<[f64; 2]>,
}

/// Nothing for what is not on the globe.
pub(super) fn point([x, y]: [f64; 2]) -> Option<Point> {
    (x.abs() <= 180.0 && y.abs() <= 90.0).then_some(Point { x, y })
}
