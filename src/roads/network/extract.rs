//! Reads what a van needs from an `.osm.pbf` file: the ways first, then only their nodes.

use std::path::Path;

use rayon::prelude::*;

use super::van::{Rule, Tags, Usage};
use crate::error::Result;
use crate::model::Point;
use crate::roads::pbf::{self, ElementType, Reader, Relation};
use crate::roads::progress::Progress;

pub(super) struct Way<N> {
    pub id: i64,
    pub usage: Usage,
    pub nodes: Vec<N>,
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub location: Point,
    pub is_obstacle: bool,
}

/// A turn restriction, by the ids of its members.
pub(super) struct Restriction {
    pub rule: Rule,
    pub from: Vec<i64>,
    pub via_node: Option<i64>,
    pub via_ways: Vec<i64>,
    pub to: Vec<i64>,
}

pub(super) struct Extract {
    /// In order of id, with positions in `nodes`.
    pub ways: Vec<Way<usize>>,
    /// In order.
    pub node_ids: Vec<i64>,
    /// A way that crosses the extract's edge may name nodes that the file lacks.
    pub nodes: Vec<Option<Node>>,
    pub restrictions: Vec<Restriction>,
}

impl Extract {
    pub fn read(path: &Path, progress: Progress<'_>) -> Result<Self> {
        pbf::read(path, progress, Self::gather)
    }

    fn gather(file: &mut Reader<'_>) -> Result<Self> {
        let restrictions = file.relations(restriction)?;
        let mut ways = file.ways(|way| {
            let usage = Tags(way.tags.0.to_vec()).usage()?;
            let mut nodes = way.nodes.to_vec();
            nodes.dedup();
            Some(Way { id: way.id, usage, nodes })
        })?;
        ways.sort_by_key(|way| way.id);
        ways.dedup_by_key(|way| way.id);

        let mut node_ids: Vec<i64> = ways.iter().flat_map(|way| &way.nodes).copied().collect();
        node_ids.par_sort_unstable();
        node_ids.dedup();
        let (positions, mut obstacles) =
            file.nodes(&node_ids, |node| Tags(node.tags.0.to_vec()).is_obstacle().then_some(node.id))?;
        obstacles.sort_unstable();
        let nodes = positions
            .iter()
            .zip(&node_ids)
            .map(|(position, id)| {
                Some(Node { location: position.as_ref()?.point(), is_obstacle: obstacles.binary_search(id).is_ok() })
            })
            .collect();

        let position = |id: &i64| node_ids.partition_point(|other| other < id);
        let renumber =
            |Way { id, usage, nodes }: Way<i64>| Way { id, usage, nodes: nodes.iter().map(position).collect() };
        Ok(Self { ways: ways.into_par_iter().map(renumber).collect(), node_ids, nodes, restrictions })
    }
}

fn restriction(relation: &Relation<'_>) -> Option<Restriction> {
    Some(Restriction {
        rule: Tags(relation.tags.0.to_vec()).turn_rule()?,
        from: relation.ids("from", ElementType::Way),
        via_node: relation.ids("via", ElementType::Node).first().copied(),
        via_ways: relation.ids("via", ElementType::Way),
        to: relation.ids("to", ElementType::Way),
    })
}
