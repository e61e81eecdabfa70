//! Seeded damage to each input: all of it gets an answer, and none a panic.

use std::fs;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::*;
use crate::addresses::AddressBook;
use crate::fuzz::{self, Random};
use crate::roads::Progress;
use crate::roads::cache::ExtractCache;
use crate::roads::pbf_writer::Member;

const PIECES: &str = "Mill|Lane|str.|5|12b|0|4294967296|999999|1-3|9/1|bis|c/o|no|flat|2. OG|3º|#|,|(|-|/|'s|é|ß|字|\
    \u{e000}|٣|\n|\"|York|am|of|11100|ZZ1 4RD|even|alphabetic|a|;";

fn words(random: &mut Random) -> String {
    let pieces: Vec<&str> = PIECES.split('|').collect();
    let count = random.random_range(0..9);
    (0..count).flat_map(|_| [*pieces.choose(random).unwrap(), [" ", " ", ""][random.random_range(0..3)]]).collect()
}

fn damaged(mut bytes: Vec<u8>, random: &mut Random) -> Vec<u8> {
    let at = random.random_range(0..bytes.len());
    match random.random_bool(0.5) {
        true => bytes[at] = random.random(),
        false => drop(bytes.splice(at..bytes.len().min(at + random.random_range(0..6)), words(random).into_bytes())),
    }
    bytes
}

fn varied_map() -> Map {
    let mut map = Map::default();
    map.street("Mill Lane", [0, 0], "addr:city=York|addr:postcode=11100").node([0, 90], "place=suburb|name=Mill");
    let line = vec![map.node([0, 50], "addr:housenumber=2"), map.node([90, 50], "addr:housenumber=20")];
    map.way(line, "addr:interpolation=even|addr:street=Mill Str.");
    let ring = map.square([0, 0], 900, "");
    map.relation(vec![("outer", Member::Way(ring))], "boundary=administrative|admin_level=8|name=York|name:fr=Yorque");
    map
}

#[test]
fn fuzzed_text_is_found_or_not() {
    let index = varied_map().index();
    fuzz::run(300, 0.1, |random| {
        let address = [words(random), "Mill Lane".into(), words(random)].join(" ");
        let found = search(&index, &address);
        assert_eq!(found.matched.is_sure(), found.doubt.is_empty(), "{address}");
        assert!(found.matched == Match::None || found.place().is_some(), "{address}");
        found.place().is_some()
    });
    assert_eq!(search(&index, &"Mill Lane 5 ".repeat(100_000)).candidates.len(), 1);
}

#[test]
fn a_fuzzed_map_is_indexed_or_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fuzz::run(300, 0.1, |random| {
        let Map(mut osm) = varied_map();
        let nodes = osm.nodes.iter_mut().flat_map(|node| &mut node.2);
        let others =
            osm.ways.iter_mut().flat_map(|way| &mut way.2).chain(osm.relations.iter_mut().flat_map(|it| &mut it.1));
        for (_, value) in nodes.chain(others) {
            *value = if random.random_bool(0.15) { words(random) } else { value.clone() };
        }
        let bytes = if random.random_bool(0.5) { damaged(osm.to_pbf(), random) } else { osm.to_pbf() };
        fs::write(&file, bytes).unwrap();
        Index::open(file.path(), Progress::unwatched())
            .is_ok_and(|index| search(&index, "5 Mill Lane").place().is_some())
    });
}

#[test]
fn a_fuzzed_index_in_the_cache_causes_no_panic_even_with_a_true_checksum() {
    let folder = tempfile::tempdir().unwrap();
    let (extract, progress, kept) =
        (varied_map().save(folder.path()), Progress::unwatched(), folder.path().join("kept"));
    let cache = ExtractCache::in_folder(Some(kept.clone()), &extract, progress).unwrap();
    let found = || search(&Index::through(&cache, &extract, progress).unwrap(), "5 Mil Lane, 11100 York");
    let expected = found();
    let file = fs::read_dir(kept).unwrap().next().unwrap().unwrap().path();
    let whole = fs::read(&file).unwrap();
    fuzz::run(300, 0.1, |random| {
        let mut bytes = damaged(whole.clone(), random);
        fs::write(&file, &bytes).unwrap();
        assert_eq!(found(), expected);
        let (content, checksum) = bytes.split_last_chunk_mut::<4>().unwrap();
        *checksum = crc32fast::hash(content).to_le_bytes();
        fs::write(&file, &bytes).unwrap();
        found();
        fs::read(&file).unwrap() == bytes
    });
}

#[test]
fn a_fuzzed_address_book_is_refused_or_takes_a_correction() {
    let book = "address,lat,lon,note\n\"5 Mill Lane, York\",47.25,-1.5,gate\n6 Mill Lane,47.26,-1.5,\n";
    let file = tempfile::NamedTempFile::new().unwrap();
    fuzz::run(100, 0.1, |random| {
        let bytes = damaged(book.into(), random);
        let _shown = fuzz::ShownOnFailure(&String::from_utf8_lossy(&bytes));
        fs::write(&file, &bytes).unwrap();
        let Ok(before) = AddressBook::open(file.path()) else { return false };
        AddressBook::correct(file.path(), &[("7 Far Road".into(), at([0, 0]))]).unwrap();
        let after = AddressBook::open(file.path()).unwrap();
        assert_eq!(after.get("7 Far Road"), Some(at([0, 0])));
        assert!(before.get("6 Mill Lane").is_none_or(|point| after.get("6 Mill Lane") == Some(point)));
        true
    });
}

#[test]
fn a_fuzzed_answer_of_a_server_is_read_or_refused() {
    fuzz::run(300, 0.1, |random| {
        crate::addresses::nominatim::read(&damaged(nominatim::answer(), random), "7 Far Road").is_some()
    });
}
