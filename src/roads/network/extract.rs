//! Reads what a van needs from an `.osm.pbf` file: the ways first, then only their nodes.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use osmpbf::{Blob, BlobReader, BlobType, Element, PrimitiveBlock, RelMemberType, Relation};
use rayon::prelude::*;

use super::van::{Rule, Tags, Usage};
use crate::error::{Error, Result, quoted};
use crate::model::Point;
use crate::panic_guard::catch_panic;
use crate::roads::progress::{Progress, Stage};

const UNDERSTOOD_FEATURES: [&str; 2] = ["OsmSchema-V0.6", "DenseNodes"];
const BLOCKS_AT_ONCE: usize = 32;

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
        let stage = progress.stage("Reading the extract", 2 * std::fs::metadata(path)?.len() as usize);
        let (mut ways, mut restrictions) = (Vec::new(), Vec::new());
        for_each_block(path, &stage, ways_and_restrictions, |found| {
            ways.extend(found.0);
            restrictions.extend(found.1);
        })?;
        ways.sort_by_key(|way| way.id);
        ways.dedup_by_key(|way| way.id);

        let mut node_ids: Vec<i64> = ways.iter().flat_map(|way| &way.nodes).copied().collect();
        node_ids.par_sort_unstable();
        node_ids.dedup();
        let mut nodes = vec![None; node_ids.len()];
        let keep = |found: Vec<(usize, Node)>| found.into_iter().for_each(|(index, node)| nodes[index] = Some(node));
        for_each_block(path, &stage, |block| wanted_nodes(block, &node_ids), keep)?;

        let position = |id: &i64| node_ids.partition_point(|other| other < id);
        let renumber =
            |Way { id, usage, nodes }: Way<i64>| Way { id, usage, nodes: nodes.iter().map(position).collect() };
        Ok(Self { ways: ways.into_par_iter().map(renumber).collect(), node_ids, nodes, restrictions })
    }
}

/// Decodes the blocks in parallel, and hands over what `pick` finds in each, in the order of the file.
fn for_each_block<T: Send>(
    path: &Path,
    stage: &Stage<'_>,
    pick: impl Fn(&PrimitiveBlock) -> T + Sync,
    mut keep: impl FnMut(T),
) -> Result<()> {
    let mut blobs = BlobReader::new_seekable(BufReader::new(File::open(path)?)).map_err(Error::new)?;
    verify_header(blobs.next().and_then(Result::ok))?;
    let mut reached = 0;
    loop {
        let batch: Result<Vec<Blob>, _> = blobs.by_ref().take(BLOCKS_AT_ONCE).collect();
        let batch = batch.map_err(|_| damaged(reached))?;
        let Some(last) = batch.last() else { return Ok(()) };
        let data = batch.par_iter().filter(|blob| blob.get_type() == BlobType::OsmData);
        // The decoder panics on some values that the format does not allow.
        let decode = |blob: &Blob| catch_panic(|| Some(pick(&blob.to_primitiveblock().ok()?)));
        let found: Vec<_> = data.map(|blob| decode(blob).flatten().ok_or_else(|| damaged(offset(blob)))).collect();
        found.into_iter().try_for_each(|found| found.map(&mut keep))?;
        stage.advance(offset(last).saturating_sub(reached))?;
        reached = offset(last);
    }
}

fn offset(blob: &Blob) -> usize {
    blob.offset().map_or(0, |offset| offset.0 as usize)
}

fn damaged(offset: usize) -> Error {
    Error::new(format!("the extract is damaged or cut short, somewhere after byte {offset}: download it again"))
}

fn verify_header(first: Option<Blob>) -> Result<()> {
    let header =
        first.filter(|blob| blob.get_type() == BlobType::OsmHeader).and_then(|blob| blob.to_headerblock().ok());
    let header = header.ok_or_else(|| Error::new("this is not an OpenStreetMap extract in PBF format (.osm.pbf)"))?;
    match header.required_features().iter().find(|feature| !UNDERSTOOD_FEATURES.contains(&feature.as_str())) {
        Some(feature) => Err(Error::new(format!("the extract needs {}, which is not supported", quoted(feature)))),
        None => Ok(()),
    }
}

fn ways_and_restrictions(block: &PrimitiveBlock) -> (Vec<Way<i64>>, Vec<Restriction>) {
    let ways = block.groups().flat_map(|group| group.ways()).filter_map(|way| {
        let usage = Tags(way.tags().collect()).usage()?;
        let mut nodes: Vec<i64> = way.refs().collect();
        nodes.dedup();
        Some(Way { id: way.id(), usage, nodes })
    });
    let relations = block.groups().flat_map(|group| group.relations());
    (ways.collect(), relations.filter_map(|relation| restriction(&relation)).collect())
}

fn restriction(relation: &Relation<'_>) -> Option<Restriction> {
    let rule = Tags(relation.tags().collect()).turn_rule()?;
    let members = |role: &str, kind: RelMemberType| -> Vec<i64> {
        let matching =
            relation.members().filter(|member| member.member_type == kind && member.role().ok() == Some(role));
        matching.map(|member| member.member_id).collect()
    };
    Some(Restriction {
        rule,
        from: members("from", RelMemberType::Way),
        via_node: members("via", RelMemberType::Node).first().copied(),
        via_ways: members("via", RelMemberType::Way),
        to: members("to", RelMemberType::Way),
    })
}

fn wanted_nodes(block: &PrimitiveBlock, ids: &[i64]) -> Vec<(usize, Node)> {
    let node = |x: f64, y: f64, tags: Tags<'_>| {
        (x.abs() <= 180.0 && y.abs() <= 90.0)
            .then(|| Node { location: Point { x, y }, is_obstacle: tags.is_obstacle() })
    };
    let wanted = block.elements().filter_map(|element| match element {
        Element::DenseNode(it) => {
            Some((ids.binary_search(&it.id()).ok()?, node(it.lon(), it.lat(), Tags(it.tags().collect()))?))
        }
        Element::Node(it) => {
            Some((ids.binary_search(&it.id()).ok()?, node(it.lon(), it.lat(), Tags(it.tags().collect()))?))
        }
        Element::Way(_) | Element::Relation(_) => None,
    });
    wanted.collect()
}
