//! Road travel: a real small network, and a generated one of a million junctions.

use std::path::Path;
use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::measure::{peak_memory, timed};
use crate::error::Result;
use crate::model::{Customer, Depot, Instance, Matrix, Point, Travel, VehicleType};
use crate::roads::cache::ExtractCache;
use crate::roads::pbf_writer::{Layout, Member, Osm};
use crate::roads::{Progress, Router};

const MONACO: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/maps/monaco.osm.pbf");
const MONACO_CORNERS: [Point; 2] = [Point { x: 7.41, y: 43.727 }, Point { x: 7.437, y: 43.75 }];
const SIDE: i64 = 1000;
/// About 100 m.
const BLOCK_DEGREES: f64 = 0.0009;
const BLOCKS_A_WAY: i64 = 10;

pub(super) fn run() {
    if let Err(error) = both() {
        println!("  failed: {error}");
    }
}

fn both() -> Result<()> {
    let (mut random, folder) = (Xoshiro256PlusPlus::seed_from_u64(1), tempfile::tempdir()?);
    let cache = folder.path().join("cache");
    if Path::new(MONACO).exists() {
        day("Monaco (target: 2 s)", Path::new(MONACO), &cache, scattered(200, MONACO_CORNERS, &mut random)?)?;
    } else {
        println!("  Monaco: skipped, as ../shared is not there");
    }
    let extract = folder.path().join("city.osm.pbf");
    std::fs::write(&extract, city(&mut random).laid_out(Layout::PLAIN))?;
    let days = [
        ("a million junctions, the first time (target: 35 s, 735 MB)", 1000, SIDE),
        ("a later day, with other stops (target: 5 s)", 1000, SIDE),
        ("a later day, in one corner (target: 1 s)", 100, SIDE / 10),
    ];
    for (name, stops, blocks) in days {
        let far_corner = Point { x: blocks as f64 * BLOCK_DEGREES, y: blocks as f64 * BLOCK_DEGREES };
        day(name, &extract, &cache, scattered(stops, [Point::default(), far_corner], &mut random)?)?;
    }
    let sizes = std::fs::read_dir(cache)?.map(|entry| Ok(entry?.metadata()?.len()));
    println!("  in the cache: {} MB", sizes.sum::<Result<u64>>()? >> 20);
    Ok(())
}

/// Nothing is carried over from an earlier day but the cache folder.
fn day(name: &str, extract: &Path, cache: &Path, mut instance: Instance) -> Result<()> {
    let progress = Progress::unwatched();
    let (router, loading) = timed(|| {
        Router::with_cache(extract, ExtractCache::in_folder(Some(cache.into()), extract, progress)?, progress)
    });
    let router = router?;
    let (measured, measuring) = timed(|| router.measure(&instance, progress));
    let mut matrix = measured?;
    let table = Arc::clone(&matrix.table);
    matrix.rows[1] = Matrix::ESTIMATED;
    instance.travel = Travel::Matrix(matrix);
    let (again, moving) = timed(|| router.catch_up(&instance, progress));
    assert!(again?.table == table);
    // Some of Monaco's scattered stops fall in the sea.
    let reached = (0..instance.node_count()).filter(|&node| table.distance[node].is_finite()).count();
    println!(
        "  {name}, {reached} of {} stops reached: {:.2} s (load {:.2} s, matrix {:.2} s); one stop again {moving:.0} ms; peak memory {}",
        instance.node_count(),
        (loading + measuring) / 1e3,
        loading / 1e3,
        measuring / 1e3,
        peak_memory()
    );
    Ok(())
}

fn scattered(stops: usize, [low, high]: [Point; 2], random: &mut Xoshiro256PlusPlus) -> Result<Instance> {
    let depot = Depot::new("depot", low.x.midpoint(high.x), low.y.midpoint(high.y));
    let mut builder = Instance::builder("scattered").geographic().depot(depot).vehicles(VehicleType::new("van"));
    for id in 1..stops {
        let (x, y) = (random.random_range(low.x..high.x), random.random_range(low.y..high.y));
        builder = builder.customer(Customer::new(id.to_string(), x, y));
    }
    builder.build()
}

/// An uneven grid with main roads, one-way streets and banned turns. Every node is a junction, which is the
/// hard case: in a real extract most nodes only give a road its shape, and cost a search nothing.
fn city(random: &mut Xoshiro256PlusPlus) -> Osm {
    let mut osm = Osm::default();
    for id in 0..SIDE * SIDE {
        let [x, y] = [id % SIDE, id / SIDE].map(|step| (step as f64 + random.random_range(-0.3..0.3)) * BLOCK_DEGREES);
        osm.nodes.push((id, Point { x, y }, Vec::new()));
    }
    let way_id = |is_northward: bool, line: i64, start: i64| (i64::from(is_northward) * SIDE + line) * SIDE + start;
    for (is_northward, line) in [false, true].into_iter().flat_map(|axis| (0..SIDE).map(move |line| (axis, line))) {
        let node = |step: i64| if is_northward { step * SIDE + line } else { line * SIDE + step };
        for start in (0..SIDE).step_by(BLOCKS_A_WAY as usize) {
            let tags = match (line % 100, line % 10) {
                (50, _) => vec![("highway", "trunk")],
                (_, 0) => vec![("highway", "secondary"), ("maxspeed", ["30", "50", "70"][random.random_range(0..3)])],
                _ => vec![
                    ("highway", "residential"),
                    ("oneway", ["yes", "-1", "no", "no", "no"][random.random_range(0..5)]),
                ],
            };
            let (id, end) = (way_id(is_northward, line, start), (start + BLOCKS_A_WAY).min(SIDE - 1));
            osm.ways.push((id, (start..=end).map(node).collect(), tags));
            if line % BLOCKS_A_WAY == 0 && end % BLOCKS_A_WAY == 0 && random.random_bool(0.25) {
                let to = Member::Way(way_id(!is_northward, end, line));
                let members = vec![("from", Member::Way(id)), ("via", Member::Node(node(end))), ("to", to)];
                osm.relations.push((members, vec![("type", "restriction"), ("restriction", "no_left_turn")]));
            }
        }
    }
    osm
}
