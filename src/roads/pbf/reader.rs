//! Reads a file from its end: relations, then ways, then nodes. Each step thus knows what it needs of the next,
//! so a block is unpacked once and no node is kept in case it is wanted.

use std::fs::File;
use std::path::Path;

use rayon::prelude::*;

use super::blob::{self, Blob};
use super::block::Block;
use super::elements::{ElementType, Node, Position, Relation, Way};
use super::wire::Decoded;
use crate::error::{Error, Result};
use crate::roads::progress::{Progress, Stage};
use crate::roads::sample_town::open_extract;

/// Enough to keep the threads busy, and few enough to take little memory.
const BLOCKS_AT_ONCE: usize = 16;

/// Gives what `gather` makes of the file. It should ask for relations, ways and nodes in that order, and for each at
/// most once. It is run a second time if the file turns out not to be sorted by type.
pub(crate) fn read<T>(path: &Path, progress: Progress<'_>, gather: impl Fn(&mut Reader<'_>) -> Result<T>) -> Result<T> {
    let read = || {
        let file = open_extract(path)?;
        let entries: Vec<_> =
            blob::list(&file)?.into_iter().map(|blob| Entry { blob, types: None, held: None }).collect();
        let stage = progress.stage("Reading the extract", entries.iter().map(|entry| entry.blob.length).sum());
        let mut reader = Reader { file, entries, stage, on_ways: Vec::new(), has_missed: false };
        let gathered = gather(&mut reader)?;
        reader.blocks(ElementType::Node, true, |_| Ok(()))?;
        if reader.has_missed { gather(&mut reader) } else { Ok(gathered) }
    };
    read().map_err(|error: Error| error.in_file(path))
}

struct Entry {
    blob: Blob,
    /// What the block holds, once it has been looked into.
    types: Option<Vec<ElementType>>,
    /// The unpacked block, while a later step needs it.
    held: Option<Vec<u8>>,
}

pub(crate) struct Reader<'a> {
    file: File,
    entries: Vec<Entry>,
    stage: Stage<'a>,
    /// The positions that came with the ways that were picked.
    on_ways: Vec<(i64, Position)>,
    /// Whether some elements were met only after their step was over.
    has_missed: bool,
}

impl Reader<'_> {
    /// What `pick` finds, in the order of the file.
    pub fn relations<T: Send>(&mut self, pick: impl Fn(&Relation<'_>) -> Option<T> + Sync) -> Result<Vec<T>> {
        let found = self.blocks(ElementType::Relation, false, |block| {
            let mut found = Vec::new();
            block.each_relation(|relation| found.extend(pick(relation))).map(|()| found)
        })?;
        Ok(found.into_iter().flatten().collect())
    }

    /// What `pick` finds, in the order of the file.
    pub fn ways<T: Send>(&mut self, pick: impl Fn(&Way<'_>) -> Option<T> + Sync) -> Result<Vec<T>> {
        let blocks = self.blocks(ElementType::Way, false, |block| {
            let (mut found, mut on_ways) = (Vec::new(), Vec::<(i64, Position)>::new());
            block.each_way(|way, positions| found.extend(pick(way).inspect(|_| on_ways.extend(positions))))?;
            Ok((found, on_ways))
        })?;
        let mut all = Vec::with_capacity(blocks.iter().map(|(found, _)| found.len()).sum());
        for (found, on_ways) in blocks {
            all.extend(found);
            self.on_ways.extend(on_ways);
        }
        Ok(all)
    }

    /// The position of each of `wanted`, which are in order, and what `pick` finds among all the nodes that have
    /// tags. A way that crosses the extract's edge may name nodes that the file lacks.
    pub fn nodes<T: Send>(
        &mut self,
        wanted: &[i64],
        pick: impl Fn(&Node<'_>) -> Option<T> + Sync,
    ) -> Result<(Vec<Option<Position>>, Vec<T>)> {
        let blocks = self.blocks(ElementType::Node, false, |block| {
            let (mut located, mut found, mut next) = (Vec::new(), Vec::new(), 0);
            block.each_node(|node| {
                next = seek(wanted, next, node.id);
                located.extend((wanted.get(next) == Some(&node.id)).then_some((next as u32, node.position)));
                found.extend(if node.tags.0.is_empty() { None } else { pick(node) });
            })?;
            Ok((located, found))
        })?;
        let (mut positions, mut all) = (vec![None; wanted.len()], Vec::new());
        for (id, position) in std::mem::take(&mut self.on_ways) {
            wanted.binary_search(&id).into_iter().for_each(|index| positions[index] = Some(position));
        }
        for (located, found) in blocks {
            located.into_iter().for_each(|(index, position)| positions[index as usize] = Some(position));
            all.extend(found);
        }
        Ok((positions, all))
    }

    /// Decodes, in parallel, the blocks that hold `wanted`. It looks into no new block once it has met a later type.
    fn blocks<T: Send>(
        &mut self,
        wanted: ElementType,
        only_new: bool,
        decode: impl Fn(&Block<'_>) -> Decoded<T> + Sync,
    ) -> Result<Vec<T>> {
        let (mut found, mut is_past) = (Vec::new(), false);
        for batch in self.entries.rchunks_mut(BLOCKS_AT_ONCE) {
            let mut due = Vec::new();
            for entry in batch.iter_mut() {
                if entry.types.as_ref().map_or(!is_past, |types| !only_new && types.contains(&wanted)) {
                    let packed = if entry.held.is_none() { entry.blob.read(&self.file)? } else { Vec::new() };
                    due.push((entry, packed));
                }
            }
            let decoded = due.into_par_iter().map(|(entry, packed)| {
                let bytes = entry.held.take().map_or_else(|| entry.blob.unpack(&packed), Ok)?;
                let block = Block::new(&bytes).map_err(|_| entry.blob.damaged())?;
                let (is_new, types) = (entry.types.is_none(), block.element_types());
                let found = types.contains(&wanted).then(|| decode(&block)).transpose();
                let is_missed = is_new && types.iter().any(|&other| other < wanted);
                entry.held = (!self.has_missed && types.iter().any(|&other| other > wanted)).then_some(bytes);
                entry.types = Some(types);
                self.stage.advance(if is_new { entry.blob.length } else { 0 })?;
                Ok((found.map_err(|_| entry.blob.damaged())?, is_missed))
            });
            for (decoded, is_missed) in decoded.collect::<Result<Vec<_>>>()?.into_iter().rev() {
                found.extend(decoded);
                self.has_missed |= is_missed;
            }
            is_past |= batch.iter().flat_map(|entry| entry.types.iter().flatten()).any(|&other| other > wanted);
        }
        found.reverse();
        Ok(found)
    }
}

/// Where `id` is or would be in `ids`. That is usually at `guess` or just after, since nodes come in order.
pub(crate) fn seek(ids: &[i64], guess: usize, id: i64) -> usize {
    let fits =
        |at: usize| at <= ids.len() && (at == 0 || ids[at - 1] < id) && ids.get(at).is_none_or(|&next| next >= id);
    [guess, guess + 1].into_iter().find(|&at| fits(at)).unwrap_or_else(|| ids.partition_point(|&other| other < id))
}
