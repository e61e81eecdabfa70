//! The prepared form and the hierarchy must never change a result, whatever happens to the cache.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::{Duration, SystemTime};

use rand::RngExt;

use super::measuring::{tangle, tangle_of_side};
use super::{Block, Town, courses, instance};
use crate::error::Result;
use crate::fuzz;
use crate::model::Table;
use crate::roads::basemap::{Theme, Viewport};
use crate::roads::cache::{ExtractCache, prune};
use crate::roads::network::HierarchyPolicy;
use crate::roads::router::Backend;
use crate::roads::{Progress, Router};

const ALWAYS: HierarchyPolicy = HierarchyPolicy { least_visits: 0, searches_to_load: 0, searches_to_build: 0 };
const READING: &str = "Reading the extract";
const CONTRACTING: &str = "Preparing the roads, once";

struct Machine {
    folder: tempfile::TempDir,
    places: Vec<Block>,
}

impl Machine {
    fn with((town, places): (Town, Vec<Block>)) -> Self {
        let machine = Self { folder: tempfile::tempdir().unwrap(), places };
        fs::write(machine.extract(), town.osm.to_pbf()).unwrap();
        machine
    }

    fn extract(&self) -> PathBuf {
        self.folder.path().join("town.osm.pbf")
    }

    fn cache(&self) -> PathBuf {
        self.folder.path().join("cache")
    }

    /// The table, and the long work that it took.
    fn measure(&self, policy: HierarchyPolicy) -> Result<(Table, Vec<&'static str>)> {
        let stages = Mutex::new(Vec::new());
        let report = |stage, _| stages.lock().unwrap().push(stage);
        let progress = Progress { report: &report, ..Progress::unwatched() };
        let cache = ExtractCache::in_folder(Some(self.cache()), &self.extract(), progress)?;
        let (mut router, instance) = (Router::with_cache(&self.extract(), cache, progress)?, instance(&self.places));
        let Backend::Extract(extract, base_map) = &mut router.backend else { unreachable!() };
        extract.policy = policy;
        let view = Viewport::new([(-1.0, 7.0), (7.0, -1.0)].map(super::at), [[0.0; 2], [300.0; 2]]);
        drop((base_map.layers(&view, Theme::Light), base_map.labels(&view, Theme::Light, Vec::new(), &[])));
        courses(&router, &instance, &[[0, 1], [1, 0], [2, 0]])?;
        let table = Table::clone(&router.measure(&instance, progress)?.table);
        let stages = stages.into_inner().unwrap();
        Ok((table, [READING, CONTRACTING].into_iter().filter(|stage| stages.contains(stage)).collect()))
    }
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut files: Vec<PathBuf> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files
}

#[test]
fn a_hierarchy_gives_the_very_same_table_as_plain_searches() {
    for seed in 0..12 {
        let machine = Machine::with(tangle_of_side(seed, 3 + 2 * seed as i32));
        let (plain, work) = machine.measure(HierarchyPolicy::USUAL).unwrap();
        assert_eq!(work, [READING], "a small map needs no hierarchy");
        assert_eq!(machine.measure(ALWAYS).unwrap(), (plain.clone(), vec![CONTRACTING]), "seed {seed}");
        assert_eq!(machine.measure(ALWAYS).unwrap(), (plain, Vec::new()), "seed {seed}");
    }
}

#[test]
fn an_extract_that_changed_is_read_again_though_its_size_and_date_are_the_same() {
    let oneway = |direction| Town::block(&[("oneway", direction)]);
    let machine = Machine::with((oneway("no"), vec![(-0.5, 0.0), (4.5, 0.0), (5.0, 0.0)]));
    assert_eq!(machine.measure(ALWAYS).unwrap().0.distance[1], 0.5);
    let before = fs::metadata(machine.extract()).unwrap();
    fs::write(machine.extract(), oneway("-1").osm.to_pbf()).unwrap();
    fs::File::options().write(true).open(machine.extract()).unwrap().set_modified(before.modified().unwrap()).unwrap();
    assert_eq!(fs::metadata(machine.extract()).unwrap().len(), before.len());
    assert_eq!(machine.measure(ALWAYS).unwrap().0.distance[1], 0.7);
}

#[test]
fn a_cache_that_cannot_be_written_only_costs_time() {
    let machine = Machine::with(tangle(1));
    fs::write(machine.cache(), "a file where the folder should be").unwrap();
    assert_eq!(machine.measure(ALWAYS).unwrap(), machine.measure(ALWAYS).unwrap());
}

#[test]
fn a_fuzzed_cache_is_prepared_again_and_even_with_a_true_checksum_causes_no_panic() {
    let machine = Machine::with(tangle(3));
    let (expected, _) = machine.measure(ALWAYS).unwrap();
    let whole: Vec<_> = files_in(&machine.cache()).into_iter().map(|file| (fs::read(&file).unwrap(), file)).collect();
    assert_eq!(whole.len(), 2);
    fuzz::run(400, 0.1, |random| {
        whole.iter().for_each(|(original, file)| fs::write(file, original).unwrap());
        let (original, file) = &whole[random.random_range(0..2)];
        let (mut bytes, place) = (original.clone(), random.random_range(0..original.len() - 4));
        match random.random_range(0..8) {
            0 => bytes.truncate(place + 4),
            1 => bytes.insert(place, random.random()),
            2 => bytes[place..].iter_mut().take(8).for_each(|byte| *byte = !*byte),
            _ => bytes[place] ^= 1 << random.random_range(0..8),
        }
        fs::write(file, &bytes).unwrap();
        let (table, work) = machine.measure(ALWAYS).unwrap();
        assert!(table == expected && work.len() == 1, "{work:?}");

        let (content, checksum) = bytes.split_last_chunk_mut::<4>().unwrap();
        *checksum = crc32fast::hash(content).to_le_bytes();
        fs::write(file, &bytes).unwrap();
        machine.measure(ALWAYS).ok();
        fs::read(file).unwrap() == bytes
    });
}

#[test]
fn pruning_takes_the_longest_unused_of_its_own_files() {
    let folder = tempfile::tempdir().unwrap();
    let files = [("a.kept", 1), ("b.kept", 2), ("c.kept", 3), ("d.other", 4)];
    for (name, hours) in files {
        let file = fs::File::create(folder.path().join(name)).unwrap();
        file.set_len(100).unwrap();
        file.set_modified(SystemTime::now() - Duration::from_secs(hours * 3600)).unwrap();
    }
    prune(folder.path(), "kept", 250);
    assert_eq!(files_in(folder.path()), ["a.kept", "b.kept", "d.other"].map(|name| folder.path().join(name)));
}

#[test]
fn a_vast_file_in_the_cache_is_replaced_without_being_read() {
    let machine = Machine::with(tangle(1));
    let (expected, _) = machine.measure(HierarchyPolicy::USUAL).unwrap();
    let path = files_in(&machine.cache()).remove(0);
    fs::write(&path, (1_u64 << 32).to_ne_bytes()).unwrap();
    fs::File::options().write(true).open(&path).unwrap().set_len(1 << 33).unwrap();
    assert_eq!(machine.measure(HierarchyPolicy::USUAL).unwrap(), (expected, vec![READING]));
}
