//! Edge weights: a rounding of straight lines, a listed matrix, or one of TSPLIB's other metrics.

use super::keys::{Keys, Section};
use super::nodes::Nodes;
use crate::error::{Error, Result};
use crate::formats::listing::Listing;
use crate::formats::sketch;
use crate::formats::text::{Line, unknown};
use crate::model::{Direction, Matrix, Point, Rounding, Source, Table, Travel, limits};
use crate::note::Note;

type Metric = fn(Point, Point) -> f64;
type IsListed = fn(usize, usize) -> bool;

const TYPES: [&str; 9] = ["EUC_2D", "EXACT_2D", "FLOOR_2D", "CEIL_2D", "EXPLICIT", "MAN_2D", "MAX_2D", "ATT", "GEO"];

/// Which cells each layout lists, row by row. One triangle by columns is the other by rows.
const LAYOUTS: [(&str, IsListed); 9] = [
    ("FULL_MATRIX", |_, _| true),
    ("LOWER_ROW", |row, column| column < row),
    ("UPPER_COL", |row, column| column < row),
    ("LOWER_DIAG_ROW", |row, column| column <= row),
    ("UPPER_DIAG_COL", |row, column| column <= row),
    ("UPPER_ROW", |row, column| column > row),
    ("LOWER_COL", |row, column| column > row),
    ("UPPER_DIAG_ROW", |row, column| column >= row),
    ("LOWER_DIAG_COL", |row, column| column >= row),
];

pub(super) fn read(keys: &Keys, kind: &str, nodes: &Nodes, listing: &mut Listing) -> Result<()> {
    let weights = keys.section("EDGE_WEIGHT_SECTION");
    let (name, line) = match (keys.choice("EDGE_WEIGHT_TYPE"), weights, keys.section("NODE_COORD_SECTION")) {
        (Some(choice), ..) => choice,
        (None, Some(section), _) => ("EXPLICIT".into(), section.heading),
        (None, None, Some(section)) => {
            listing
                .notes
                .push(Note::assumption("There is no EDGE_WEIGHT_TYPE, so distances are exact straight lines."));
            ("EXACT_2D".into(), section.heading)
        }
        (None, None, None) => return Err(Error::new("there is no NODE_COORD_SECTION and no EDGE_WEIGHT_SECTION")),
    };
    if !TYPES.contains(&name.as_str()) {
        return Err(line.error(match name.ends_with("_3D") {
            true => "three-dimensional coordinates are not supported".into(),
            false => unknown("or unsupported EDGE_WEIGHT_TYPE", &name, TYPES),
        }));
    }
    let size = listing.instance.node_count();
    match (name.as_str(), weights) {
        ("EXPLICIT", Some(section)) => {
            verify_size(size, line)?;
            let (listed, positions) = (read_matrix(keys, section, size)?, nodes.positions());
            listing.instance.travel = matrix(size, |from, to| listed[positions[from] * size + positions[to]]);
            if !nodes.have_coordinates {
                sketch::lay_out(&mut listing.instance);
                listing
                    .notes
                    .push(Note::assumption("The file has no coordinates, so the picture is a sketch from its matrix."));
            }
            return Ok(());
        }
        ("EXPLICIT", None) => return Err(line.error("EXPLICIT weights need an EDGE_WEIGHT_SECTION")),
        (_, Some(section)) => return Err(section.heading.error("this section needs EDGE_WEIGHT_TYPE : EXPLICIT")),
        _ if !nodes.have_coordinates => return Err(line.error(format!("{name} needs a NODE_COORD_SECTION"))),
        _ => {}
    }
    listing.instance.travel = match metric(&name) {
        Some(metric) => {
            verify_size(size, line)?;
            matrix(size, |from, to| metric(listing.instance.location(from), listing.instance.location(to)))
        }
        None => Travel::Straight(rounding(keys, kind, &name)?),
    };
    Ok(())
}

/// LKH multiplies lengths and times by `SCALE` before it rounds. Here they keep the file's own unit.
fn rounding(keys: &Keys, kind: &str, name: &str) -> Result<Rounding> {
    let scale = keys.value("SCALE").map(|scale| match scale.count("SCALE", 1_000_000)? {
        0 => Err(scale.0.error("SCALE must be at least 1")),
        scale => Ok(scale as u32),
    });
    let scale = scale.transpose()?;
    let direction = match name {
        "EUC_2D" if scale.is_some() || is_rounded(kind) => Direction::Nearest,
        "FLOOR_2D" => Direction::Down,
        "CEIL_2D" => Direction::Up,
        _ => return Ok(Rounding::EXACT),
    };
    Ok(Rounding { direction: Some(direction), scale: scale.unwrap_or(1) })
}

/// Whether the published results for this type of problem round EUC_2D to whole numbers.
pub(super) fn is_rounded(kind: &str) -> bool {
    matches!(kind, "CVRP" | "TSP" | "VRPB")
}

fn metric(name: &str) -> Option<Metric> {
    Some(match name {
        "MAN_2D" => |a, b| ((a.x - b.x).abs() + (a.y - b.y).abs()).round(),
        "MAX_2D" => |a, b| (a.x - b.x).abs().max((a.y - b.y).abs()).round(),
        // TSPLIB's "pseudo-Euclidean" distance.
        "ATT" => |a, b| (((a.x - b.x).powi(2) + (a.y - b.y).powi(2)) / 10.0).sqrt().ceil(),
        "GEO" => geographical,
        _ => return None,
    })
}

/// TSPLIB's kilometres between latitudes (x) and longitudes (y) that are written as degrees.minutes.
fn geographical(a: Point, b: Point) -> f64 {
    const EARTH_RADIUS_KM: f64 = 6378.388;
    #[allow(clippy::approx_constant, reason = "the published optima depend on this value of π")]
    let radians = |angle: f64| 3.141592 * (angle.trunc() + angle.fract() * 5.0 / 3.0) / 180.0;
    let across = (radians(a.y) - radians(b.y)).cos();
    let (apart, together) = ((radians(a.x) - radians(b.x)).cos(), (radians(a.x) + radians(b.x)).cos());
    let cosine = ((1.0 + across) * apart - (1.0 - across) * together) / 2.0;
    (EARTH_RADIUS_KM * cosine.clamp(-1.0, 1.0).acos() + 1.0).floor()
}

fn verify_size(size: usize, line: Line) -> Result<()> {
    match size > limits::MATRIX_PLACES {
        true => Err(line.error(format!("a matrix of {size} places is above the limit of {}", limits::MATRIX_PLACES))),
        false => Ok(()),
    }
}

/// Files bar the diagonal with a large number, which is no distance.
fn matrix(size: usize, distance: impl Fn(usize, usize) -> f64) -> Travel {
    let cell = |cell| if cell / size == cell % size { 0.0 } else { distance(cell / size, cell % size) };
    let table = Table { size, distance: (0..size * size).map(cell).collect(), time: None };
    Travel::Matrix(Matrix::new(table, Source::File))
}

/// The whole matrix, in the order of the file.
fn read_matrix(keys: &Keys, section: &Section, size: usize) -> Result<Vec<f64>> {
    let (name, line) = keys.choice("EDGE_WEIGHT_FORMAT").unwrap_or(("FULL_MATRIX".into(), section.heading));
    let Some((_, is_listed)) = LAYOUTS.into_iter().find(|(layout, _)| *layout == name) else {
        return Err(line.error(unknown("EDGE_WEIGHT_FORMAT", &name, LAYOUTS.map(|(layout, _)| layout))));
    };
    let cells = (0..size).flat_map(|row| (0..size).map(move |column| (row, column)));
    let cells = cells.filter(|&(row, column)| is_listed(row, column));
    let (expected, found) = (cells.clone().count(), section.values().count());
    if found != expected {
        let cause = format!("a {name} of {size} nodes has {expected} values, but this section has {found}");
        return Err(section.heading.error(cause));
    }
    let mut matrix = vec![0.0; size * size];
    for ((row, column), value) in cells.zip(section.values()).filter(|((row, column), _)| row != column) {
        let value = value.limit("the edge weight")?.unwrap_or(f64::INFINITY);
        matrix[row * size + column] = value;
        if !is_listed(column, row) {
            matrix[column * size + row] = value;
        }
    }
    Ok(matrix)
}
