//! Whether the roads come near enough to the stops.

use std::fmt;

use super::profile::{Mode, RoadOptions};
use crate::error::{Error, Result, quoted};
use crate::model::{Instance, Point, words};

const FAR_METRES: f64 = 200.0;

/// A place whose road is a long walk away, which suggests wrong coordinates or a missing road.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FarStop {
    pub id: String,
    pub location: Point,
    metres: f64,
    mode: Mode,
    is_unreachable: bool,
}

impl fmt::Display for FarStop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (id, traveller) = (quoted(&self.id), self.mode.traveller());
        match self.metres {
            f64::INFINITY => write!(f, "stop {id} is cut off from every road that {traveller} can reach")?,
            metres @ ..1000.0 => {
                write!(f, "stop {id} is {metres:.0} m from the nearest road that {traveller} can reach")?
            }
            metres => write!(
                f,
                "stop {id} is {} km from the nearest road that {traveller} can reach",
                words::number(metres / 1e3, 1)
            )?,
        }
        f.write_str(if self.is_unreachable { ", so it cannot be served" } else { "" })
    }
}

pub(super) fn far_stops(instance: &Instance, walks: &[f64], mode: Mode, options: &RoadOptions) -> Vec<FarStop> {
    let stop = |(node, &metres): (usize, &f64)| FarStop {
        id: instance.node_id(node).into(),
        location: instance.location(node),
        metres,
        mode,
        is_unreachable: node >= instance.depots.len() && metres > options.longest_walk,
    };
    walks.iter().enumerate().map(stop).filter(|stop| stop.is_unreachable || stop.metres > FAR_METRES).collect()
}

/// Fails if a depot has no road. `map` is how the message names the map.
pub(super) fn verify_depots(instance: &Instance, walks: &[f64], map: &str) -> Result<()> {
    let uncovered = instance.depots.iter().zip(walks).filter(|&(_, &metres)| metres > RoadOptions::LONGEST_WALK_LIMIT);
    let uncovered: Vec<String> = uncovered.map(|(depot, _)| quoted(&depot.id)).collect();
    if uncovered.is_empty() {
        return Ok(());
    }
    let (count, which) = (words::count(uncovered.len(), "stop"), words::few(&uncovered));
    Err(Error::new(format!(
        "{map} does not cover {count}: {which} (a depot, with no road within 5 km). Check the latitudes and longitudes, or use a map of the whole area"
    )))
}
