//! The order in which a file lists its places, which is that of a matrix with no labels.

use crate::model::Instance;

/// Where the instance's nodes stand among the places of its file, some of which may have been left out.
pub(crate) struct FileOrder {
    pub positions: Vec<Option<usize>>,
    pub places: usize,
}

impl FileOrder {
    pub fn of(instance: &Instance) -> Self {
        let mut positions = vec![None; instance.node_count()];
        nodes_in_file_order(instance)
            .into_iter()
            .enumerate()
            .for_each(|(position, node)| positions[node] = Some(position));
        Self { places: positions.len(), positions }
    }
}

pub(crate) fn nodes_in_file_order(instance: &Instance) -> Vec<usize> {
    let mut nodes: Vec<usize> = (0..instance.node_count()).collect();
    // A depot's place among the customers gives way to the order of the depots, which the fleet relies on.
    let mut after: Vec<usize> = instance.depots.iter().map(|depot| depot.listed_after).collect();
    (1..after.len()).for_each(|depot| after[depot] = after[depot].max(after[depot - 1]));
    nodes.sort_by_key(|&node| after.get(node).map_or_else(|| (node - after.len(), true), |&after| (after, false)));
    nodes
}
