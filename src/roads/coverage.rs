//! Whether the roads come near enough to the stops.

use std::fmt;
use std::path::Path;

use crate::error::{Error, Result, quoted};
use crate::model::{Instance, Point, Source, words};

const FAR_KM: f64 = 0.2;
const UNCOVERED_KM: f64 = 5.0;

/// A place whose road is a long walk away, which suggests wrong coordinates or a missing road.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FarStop {
    pub id: String,
    pub location: Point,
    /// Where the van stops instead.
    kerb: Point,
}

impl FarStop {
    fn km(&self) -> f64 {
        self.location.great_circle_km(self.kerb)
    }

    fn gap(&self) -> String {
        if self.km() < 1.0 {
            format!("{:.0} m", self.km() * 1e3)
        } else {
            format!("{} km", words::number(self.km(), 1))
        }
    }
}

impl fmt::Display for FarStop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "stop {} is {} from the nearest road that a van can reach", quoted(&self.id), self.gap())
    }
}

/// Which of the nodes are far from their kerbs.
pub(super) fn far_stops(instance: &Instance, nodes: &[usize], kerbs: &[Point]) -> Vec<FarStop> {
    let stop = |(&node, &kerb)| FarStop { id: instance.node_id(node).into(), location: instance.location(node), kerb };
    nodes.iter().zip(kerbs).map(stop).filter(|stop| stop.km() > FAR_KM).collect()
}

/// Fails if any of the far stops is beyond what the roads cover.
pub(super) fn covered(far: Vec<FarStop>, source: &Source) -> Result<Vec<FarStop>> {
    let uncovered = far.iter().filter(|stop| stop.km() > UNCOVERED_KM);
    let uncovered: Vec<String> =
        uncovered.map(|stop| format!("{} ({} from its roads)", quoted(&stop.id), stop.gap())).collect();
    if uncovered.is_empty() {
        return Ok(far);
    }
    let (count, which) = (words::count(uncovered.len(), "stop"), words::few(&uncovered));
    let refusal = |map: &str| {
        Error::new(format!(
            "{map} does not cover {count}: {which}. Check the latitudes and longitudes, or use a map of the whole area"
        ))
    };
    Err(match source {
        Source::Extract(path) => refusal("the extract").in_file(Path::new(path)),
        Source::Osrm(_) | Source::File => refusal("the OSRM server's map"),
    })
}
