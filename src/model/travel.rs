//! How far and how long it is from one place to another. Travel is directed.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::RoadBasis;
use crate::error::{Error, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Nearest,
    Down,
    Up,
}

/// How the length of each straight-line leg is rounded, for distance and time alike.
///
/// It prints as, and parses from, the names `exact`, `nearest` and `dimacs`. Files can ask for other
/// steps: `down/100` truncates to hundredths, and `nearest/N` and `up/N` go likewise.
///
/// ```
/// assert_eq!("down/10".parse::<tournee::Rounding>()?, tournee::Rounding::DIMACS);
/// # Ok::<(), tournee::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rounding {
    pub(crate) direction: Option<Direction>,
    /// Lengths become multiples of 1 / `scale`.
    pub(crate) scale: u32,
}

impl Rounding {
    /// No rounding.
    pub const EXACT: Self = Self { direction: None, scale: 1 };
    /// To the nearest integer.
    pub const NEAREST: Self = Self { direction: Some(Direction::Nearest), scale: 1 };
    /// Truncated to one decimal.
    pub const DIMACS: Self = Self { direction: Some(Direction::Down), scale: 10 };

    #[inline]
    pub(crate) fn apply(self, length: f64) -> f64 {
        // Keeps a length such as 2.9999999999999996 from losing a whole step.
        const NUDGE: f64 = 1e-9;
        let scale = f64::from(self.scale);
        // Lengths are not negative, so a cast rounds down, and needs no call into the C library.
        let floor = |value: f64| value as i64 as f64;
        match self.direction {
            None => length,
            Some(Direction::Nearest) => floor(length * scale + 0.5) / scale,
            Some(Direction::Down) => floor(length * scale + NUDGE) / scale,
            Some(Direction::Up) => floor(length * scale + 1.0 - NUDGE) / scale,
        }
    }
}

impl fmt::Display for Rounding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.direction, self.scale) {
            (None, _) => f.write_str("exact"),
            (Some(Direction::Nearest), 1) => f.write_str("nearest"),
            (Some(Direction::Down), 10) => f.write_str("dimacs"),
            (Some(Direction::Nearest), scale) => write!(f, "nearest/{scale}"),
            (Some(Direction::Down), scale) => write!(f, "down/{scale}"),
            (Some(Direction::Up), scale) => write!(f, "up/{scale}"),
        }
    }
}

impl FromStr for Rounding {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refusal = || Error::new(format!("{} is not a rounding: use exact, nearest or dimacs", quoted(text)));
        let lower = text.trim().to_lowercase();
        let (name, scale) = lower.split_once('/').unwrap_or((&lower, "1"));
        let direction = match name {
            "exact" => return Ok(Self::EXACT),
            "dimacs" => return Ok(Self::DIMACS),
            "nearest" => Direction::Nearest,
            "down" => Direction::Down,
            "up" => Direction::Up,
            _ => return Err(refusal()),
        };
        let scale = scale.parse().ok().filter(|scale| (1..=1_000_000).contains(scale));
        Ok(Self { direction: Some(direction), scale: scale.ok_or_else(refusal)? })
    }
}

/// Square tables, row by row. An infinite entry means that there is no way.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Table {
    pub size: usize,
    pub distance: Vec<f64>,
    /// Without times, driving takes distance / speed.
    pub time: Option<Vec<f64>>,
}

/// Where a matrix came from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Source {
    File,
    /// The path of an OpenStreetMap extract.
    Extract(String),
    /// The address of an OSRM server.
    Osrm(String),
}

#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    pub table: Arc<Table>,
    /// For vehicle types that travel differently: tables 1 and on, with the same rows.
    pub more_tables: Vec<Arc<Table>>,
    /// Each node's row, so that editing places leaves the shared table alone.
    pub rows: Vec<usize>,
    /// Whether these are the indices by which its file knows the places.
    pub has_given_rows: bool,
    pub source: Source,
    /// Empty for a given matrix.
    pub basis: Arc<RoadBasis>,
}

impl Matrix {
    /// The row of a place that was added or moved after the roads were measured. Its legs are
    /// estimated as straight lines.
    pub const ESTIMATED: usize = usize::MAX;

    pub fn new(table: Table, source: Source) -> Self {
        Self {
            rows: (0..table.size).collect(),
            table: Arc::new(table),
            more_tables: Vec::new(),
            has_given_rows: false,
            source,
            basis: Arc::default(),
        }
    }

    pub fn tables(&self) -> impl Iterator<Item = &Arc<Table>> {
        [&self.table].into_iter().chain(&self.more_tables)
    }

    /// The first, if there is no such table.
    #[inline]
    pub fn table_at(&self, index: usize) -> &Table {
        self.more_tables.get(index.wrapping_sub(1)).unwrap_or(&self.table)
    }

    /// Where a leg is in the table, unless it is estimated.
    pub fn cell(&self, from: usize, to: usize) -> Option<usize> {
        let (row, column) = (self.rows[from], self.rows[to]);
        (row.max(column) != Self::ESTIMATED).then(|| row * self.table.size + column)
    }

    /// Makes the way from each place to itself nothing, whatever its file said.
    pub fn clear_diagonal(&mut self) {
        for table in [&mut self.table].into_iter().chain(&mut self.more_tables) {
            let step = table.size + 1;
            let is_clear = |values: &Vec<f64>| values.iter().step_by(step).all(|&value| value == 0.0);
            if !(is_clear(&table.distance) && table.time.as_ref().is_none_or(is_clear)) {
                let Table { distance, time, .. } = Arc::make_mut(table);
                [distance]
                    .into_iter()
                    .chain(time)
                    .flat_map(|values| values.iter_mut().step_by(step))
                    .for_each(|value| *value = 0.0);
            }
        }
    }

    /// The metres from the road to a node, if they were measured.
    pub fn walk(&self, table: usize, node: usize) -> Option<f64> {
        self.basis.walks.get(table)?.get(self.rows[node]).copied()
    }

    /// The nodes whose legs are estimated.
    pub fn estimated(&self) -> impl Iterator<Item = usize> {
        (0..self.rows.len()).filter(|&node| self.rows[node] == Self::ESTIMATED)
    }

    fn legs(&self, from: usize, to: usize) -> impl Iterator<Item = Option<(&f64, Option<&f64>)>> {
        let cell = self.cell(from, to);
        self.tables().map(move |table| {
            Some((table.distance.get(cell?)?, table.time.as_ref().and_then(|times| times.get(cell?))))
        })
    }
}

/// Rows that no place uses any more make no difference.
impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        let nodes = self.rows.len();
        let shared = || self.tables().map(Arc::as_ptr).eq(other.tables().map(Arc::as_ptr)) && self.rows == other.rows;
        let alike = || (0..nodes).all(|from| (0..nodes).all(|to| self.legs(from, to).eq(other.legs(from, to))));
        let walks_alike = |table| (0..nodes).all(|node| self.walk(table, node) == other.walk(table, node));
        let has_same_basis = |table| self.basis.profile(table) == other.basis.profile(table) && walks_alike(table);
        (&self.source, nodes, &self.basis.options) == (&other.source, other.rows.len(), &other.basis.options)
            && (0..self.tables().count()).all(has_same_basis)
            && (shared() || alike())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Travel {
    Straight(Rounding),
    Matrix(Matrix),
}

impl Travel {
    pub fn source(&self) -> Option<&Source> {
        match self {
            Self::Matrix(matrix) => Some(&matrix.source),
            Self::Straight(_) => None,
        }
    }
}
