mod book;
mod damage;
pub(crate) mod map;
mod nominatim;
mod spelling;
mod towns;

use super::Match;
use super::index::Index;
use super::search::search;
use map::{Map, at};

/// The match, and how many metres east and north of the map's origin it is put.
fn placed(index: &Index, address: &str) -> (Match, [i64; 2]) {
    let found = search(index, address);
    (found.matched, found.place().map_or([0; 2], |place| map::metres(place.point)))
}

#[track_caller]
fn assert_all(index: &Index, addresses: &[&str], matched: Match, metres: [i64; 2]) {
    let results = addresses.iter().map(|address| (address, placed(index, address)));
    let wrong: Vec<_> = results.filter(|(_, result)| *result != (matched, metres)).collect();
    assert!(wrong.is_empty(), "not {matched:?} at {metres:?}: {wrong:?}");
}

#[track_caller]
fn assert_unsure(index: &Index, addresses: &[&str]) {
    let sure: Vec<_> = addresses.iter().filter(|address| placed(index, address).0.is_sure()).collect();
    assert!(sure.is_empty(), "{sure:?}");
}
