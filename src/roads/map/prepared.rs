//! The whole of the prepared form.

use std::path::Path;

use super::cutting;
use super::gathering::Gathered;
use super::scenery::Scenery;
use super::streets::Streets;
use super::texts::Texts;
use crate::error::Result;
use crate::roads::cache::{ExtractCache, Input, Output, Stored};
use crate::roads::pbf;
use crate::roads::progress::Progress;

/// Count up whenever the form changes, or what is picked from the extract. What tags mean is not part of it.
const CACHE_ENTRY: &str = "map-1";

pub(crate) struct Map {
    pub streets: Streets,
    pub scenery: Scenery,
    pub tag_sets: Texts,
    pub names: Texts,
}

impl Map {
    pub fn open(extract: &Path, cache: &ExtractCache, progress: Progress<'_>) -> Result<Self> {
        cache.get_or_prepare(CACHE_ENTRY, || {
            let gathered = pbf::read(extract, progress, Gathered::read)?;
            let stage = progress.stage("Joining the roads", 1);
            let (streets, scenery) = rayon::join(|| cutting::streets(&gathered), || gathered.scenery());
            stage.advance(1)?;
            Ok(Self { streets, scenery, tag_sets: gathered.tag_sets.finish(), names: gathered.names.finish() })
        })
    }
}

impl Stored for Map {
    fn write(&self, out: &mut Output<'_>) -> std::io::Result<()> {
        let Self { streets, scenery, tag_sets, names } = self;
        streets.write(out)?;
        scenery.write(out)?;
        tag_sets.0.write(out)?;
        names.0.write(out)
    }

    fn read(input: &mut Input<'_>) -> Option<Self> {
        let (streets, scenery) = (Streets::read(input)?, Scenery::read(input)?);
        let (tag_sets, names) = (Texts(Stored::read(input)?), Texts(Stored::read(input)?));
        let is_sound = streets.refers_within(tag_sets.count(), names.count())
            && scenery.place_names().all(|(.., name)| name < names.count());
        is_sound.then_some(Self { streets, scenery, tag_sets, names })
    }
}
