//! Addresses: a thousand typed ones, on a generated map with a million.

use std::path::Path;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use super::measure::{forget_peak_memory, peak_memory, timed};
use crate::addresses::Sources;
use crate::error::Result;
use crate::model::Point;
use crate::roads::Progress;
use crate::roads::pbf_writer::{Layout, Osm};

const TOWNS: usize = 400;
const STREETS_A_TOWN: usize = 100;
const HOUSES_A_STREET: usize = 25;
/// Every town has streets of these names, as real ones have a High Street. The other names are nearly all its own.
const COMMON_NAMES: usize = 20;
const TYPED: usize = 1000;

/// A made-up word that is the same for the same seed.
fn word(seed: usize) -> String {
    const SYLLABLES: [&str; 20] = [
        "bar", "cel", "din", "fol", "gan", "hem", "jor", "kil", "lun", "mar", "nor", "pel", "ras", "sil", "tor", "ul",
        "ven", "wil", "zan", "bri",
    ];
    let mut random = Random::seed_from_u64(seed as u64);
    (0..4).map(|_| SYLLABLES[random.random_range(0..SYLLABLES.len())]).collect()
}

/// The number, street, postcode and town of a house, and where it is.
fn house(index: usize) -> ([String; 4], Point) {
    let (number, street) = (index % HOUSES_A_STREET, index / HOUSES_A_STREET);
    let (town, row) = (street / STREETS_A_TOWN, street % STREETS_A_TOWN);
    let name = word(TOWNS + if row < COMMON_NAMES { row } else { street });
    let name = format!("{name} {}", ["Street", "Road", "Avenue", "Lane"][row % 4]);
    // Towns lie 5 km apart, streets 200 m east of each other or 100 m north, and houses 7 m.
    let x = (town % 20) as f64 * 0.045 + (row % 10) as f64 * 0.0018 + number as f64 * 0.00006;
    let y = (town / 20) as f64 * 0.045 + (row / 10) as f64 * 0.0009;
    ([(number + 1).to_string(), name, (10_000 + 7 * town).to_string(), word(town)], Point { x, y })
}

const HOUSES: usize = TOWNS * STREETS_A_TOWN * HOUSES_A_STREET;

fn write_map(path: &Path) -> Result<()> {
    let node = |index| {
        let (parts, point) = house(index);
        let keys = ["addr:housenumber", "addr:street", "addr:postcode", "addr:city"].map(String::from);
        (index as i64, point, keys.into_iter().zip(parts).collect())
    };
    Ok(std::fs::write(path, Osm { nodes: (0..HOUSES).map(node).collect(), ..Osm::default() }.laid_out(Layout::PLAIN))?)
}

/// Clean, abbreviated, with a flat, with a letter missing, and in a street that does not exist, in turn.
fn typed(form: usize, random: &mut Random) -> (String, Option<Point>) {
    let ([number, mut street, postcode, town], point) = house(random.random_range(0..HOUSES));
    match form % 5 {
        0 => {}
        1 => street = street.to_uppercase().replace("STREET", "ST").replace("ROAD", "RD").replace("AVENUE", "AVE"),
        2 => street += ", Flat 3",
        3 => drop(street.remove(random.random_range(0..street.len()))),
        _ => return (format!("{number} Quixotic {street}x, {town}"), None),
    }
    (format!("{number} {street}, {postcode} {town}"), Some(point))
}

fn measure() -> Result<()> {
    let file = tempfile::NamedTempFile::new()?;
    write_map(file.path())?;
    let mut random = Random::seed_from_u64(1);
    let rows: Vec<_> = (0..TYPED).map(|form| typed(form, &mut random)).collect();
    let sources = Sources { extract: Some(file.path().into()), ..Sources::default() };
    for run in ["first time, unless the cache has it", "once indexed (target: 2 s, 1 GB)"] {
        forget_peak_memory();
        let (findings, milliseconds) = timed(|| sources.find(rows.iter().map(|row| &*row.0), Progress::unwatched()));
        let found = findings?.found;
        let is_right = |(address, truth): &&(String, Option<Point>)| match (
            found[address].place().filter(|_| found[address].matched.is_sure()),
            truth,
        ) {
            (Some(place), Some(truth)) => place.point.great_circle_km(*truth) < 0.001,
            (place, truth) => place.is_none() && truth.is_none(),
        };
        let (seconds, right, memory) = (milliseconds / 1e3, rows.iter().filter(is_right).count(), peak_memory());
        println!("  {TYPED} addresses among {HOUSES}, {run}: {seconds:.2} s, {right} right, peak memory {memory}");
    }
    Ok(())
}

pub(super) fn run() {
    if let Err(error) = measure() {
        println!("  failed: {error}");
    }
}
