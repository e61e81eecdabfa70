//! Seeded damage to each input: all of it gets an answer, and none a panic. `TOURNEE_FUZZ_ROUNDS` makes it longer.

use std::path::Path;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use super::*;
use crate::addresses::AddressBook;
use crate::roads::Progress;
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

/// `work` says whether its input was read. Some must be, or the damage reaches little.
fn fuzz(work: impl Fn(&mut Random) -> bool) {
    let rounds = std::env::var("TOURNEE_FUZZ_ROUNDS").map_or(300, |rounds| rounds.parse().unwrap());
    let is_read = |&seed: &u64| {
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(&mut Random::seed_from_u64(seed))));
        outcome.unwrap_or_else(|_| panic!("seed {seed} panics"))
    };
    assert!((0..rounds).filter(is_read).count() as u64 > rounds / 10);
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
fn any_text_is_found_or_not() {
    let index = varied_map().index();
    fuzz(|random| {
        let address = [words(random), "Mill Lane".into(), words(random)].join(" ");
        let found = search(&index, &address);
        assert_eq!(found.matched.is_sure(), found.doubt.is_empty(), "{address}");
        assert!(found.matched == Match::None || found.place().is_some(), "{address}");
        found.place().is_some()
    });
    assert_eq!(search(&index, &"Mill Lane 5 ".repeat(100_000)).candidates.len(), 1);
}

#[test]
fn a_map_with_any_tags_or_damage_is_indexed_or_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fuzz(|random| {
        let Map(mut osm) = varied_map();
        let nodes = osm.nodes.iter_mut().flat_map(|node| &mut node.2);
        let others =
            osm.ways.iter_mut().flat_map(|way| &mut way.2).chain(osm.relations.iter_mut().flat_map(|it| &mut it.1));
        for (_, value) in nodes.chain(others) {
            *value = if random.random_bool(0.15) { words(random) } else { value.clone() };
        }
        let bytes = if random.random_bool(0.5) { damaged(osm.to_pbf(), random) } else { osm.to_pbf() };
        std::fs::write(&file, bytes).unwrap();
        Index::open(file.path(), Progress::unwatched())
            .is_ok_and(|index| search(&index, "5 Mill Lane").place().is_some())
    });
}

#[test]
fn a_damaged_address_book_or_answer_is_read_or_refused() {
    let book = "address,lat,lon,note\n\"5 Mill Lane, York\",47.25,-1.5,gate\n6 Mill Lane,47.26,-1.5,\n";
    fuzz(|random| {
        let book = AddressBook::read(Path::new("book.csv"), &damaged(book.into(), random));
        book.is_ok_and(|book| book.get("6 Mill Lane").is_some())
    });
    fuzz(|random| crate::addresses::nominatim::read(&damaged(nominatim::answer(), random), "7 Far Road").is_some());
}
