use std::path::Path;

use rand::RngExt;

use super::measuring::tangle;
use super::{Progress, Router, Town, courses, on_roads, read};
use crate::fuzz;
use crate::model::Travel;
use crate::roads::pbf_writer::{Compression, Layout};

fn refusal(bytes: &[u8]) -> String {
    read(bytes).err().unwrap().to_string()
}

#[test]
fn what_is_not_a_whole_extract_is_refused_with_the_file_and_the_cause() {
    let whole = Town::block(&[]).osm.to_pbf();
    for bytes in [b"".as_slice(), b"<?xml version='1.0'?><osm></osm>"] {
        assert!(refusal(bytes).ends_with(".osm.pbf: this is not an OpenStreetMap extract in PBF format (.osm.pbf)"));
    }
    assert!(refusal(&whole[..whole.len() - 5]).contains("damaged or cut short"));
    let mut footpaths = Town::default();
    footpaths.street(&[(0, 0), (1, 0)], &[("highway", "footway")]);
    assert!(
        on_roads(&footpaths.router(), &[(0.0, 0.0)])
            .unwrap_err()
            .to_string()
            .ends_with("has no roads that a van can use")
    );
    let missing = Router::from_extract(Path::new("no such.osm.pbf"), Progress::unwatched());
    assert!(missing.err().unwrap().to_string().starts_with("no such.osm.pbf: "));
}

#[test]
fn every_layout_of_a_file_gives_the_same_roads() {
    let (town, places) = tangle(2);
    let table = |layout| match on_roads(&read(&town.osm.laid_out(layout)).unwrap(), &places).unwrap().travel {
        Travel::Matrix(matrix) => matrix.table,
        Travel::Straight(_) => unreachable!(),
    };
    let (plain, small) = (table(Layout::PLAIN), Layout { elements_a_block: 2, ..Layout::PLAIN });
    let packed =
        [Compression::Zlib, Compression::Lz4, Compression::Zstd].map(|compression| Layout { compression, ..small });
    let others = [Layout { has_locations_on_ways: true, ..small }, Layout { is_sorted_by_type: false, ..small }];
    for layout in packed.into_iter().chain(others) {
        assert_eq!(table(layout), plain, "{layout:?}");
    }
    let lzma = town.osm.laid_out(Layout { compression: Compression::Lzma, ..small });
    assert!(refusal(&lzma).contains("needs LZMA compression, which is not supported"));
}

#[test]
fn a_fuzzed_extract_is_refused_or_gives_a_valid_matrix() {
    let (town, places) = tangle(1);
    let whole = town.osm.to_pbf();
    fuzz::run(600, 0.05, |random| {
        let mut bytes = whole.clone();
        for _ in 0..random.random_range(1..4) {
            let place = random.random_range(0..bytes.len());
            match random.random_range(0..10) {
                0 => bytes.truncate(place + 1),
                1 => bytes.insert(place, random.random()),
                2 => bytes[place..].iter_mut().take(9).for_each(|byte| *byte = 0xff),
                3..6 => bytes[place] = random.random(),
                _ => bytes[place] ^= 1 << random.random_range(0..8),
            }
        }
        let outcome = read(&bytes).and_then(|router| {
            let instance = on_roads(&router, &places[..4])?;
            instance.validate_draft().unwrap();
            courses(&router, &instance, &[[0, 1]])
        });
        outcome.is_ok()
    });
}
