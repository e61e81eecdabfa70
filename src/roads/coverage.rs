//! Whether the roads come near enough to the stops.

use crate::error::{Error, Result, quoted};
use crate::model::{Instance, RoadOptions, words};

/// A longer walk than this, in metres, suggests wrong coordinates or a missing road.
const FAR: f64 = 200.0;

/// The nodes that are far from the road of some vehicle, each with what there is to say of it.
pub(crate) fn far_stops(instance: &Instance) -> impl Iterator<Item = (usize, String)> {
    let far = FAR.min(instance.road_options.longest_walk);
    let mut one_of_each_table: Vec<usize> = (0..instance.fleet.len()).filter(|_| instance.is_on_roads()).collect();
    one_of_each_table.sort_by_key(|&type_index| instance.fleet[type_index].table);
    one_of_each_table.dedup_by_key(|type_index| instance.fleet[*type_index].table);
    (0..instance.node_count()).filter_map(move |node| {
        let walks = one_of_each_table
            .iter()
            .filter_map(|&type_index| Some((instance.metres_from_road(type_index, node)?, type_index)));
        let (_, type_index) = walks.filter(|&(metres, _)| metres > far).max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some((node, format!("stop {} {}", quoted(instance.node_id(node)), instance.describe_walk(type_index, node)?)))
    })
}

/// Fails if a depot has no road. `map` is how the message names the map.
pub(super) fn verify_depots(instance: &Instance, walks: &[f64], map: &str) -> Result<()> {
    let uncovered = instance.depots.iter().zip(walks).filter(|&(_, &metres)| metres > RoadOptions::LONGEST_WALK_LIMIT);
    let uncovered: Vec<String> = uncovered.map(|(depot, _)| quoted(&depot.id)).collect();
    if uncovered.is_empty() {
        return Ok(());
    }
    let (count, which) = (words::count(uncovered.len(), "stop"), words::few(&uncovered));
    let limit = words::metres(RoadOptions::LONGEST_WALK_LIMIT);
    Err(Error::new(format!(
        "{map} does not cover {count}: {which} (a depot, with no road within {limit}). Check the latitudes and longitudes, or use a map of the whole area"
    )))
}
