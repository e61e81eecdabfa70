//! Distances and driving times, laid out for the search.

use crate::model::{Instance, Point, Rounding, Space, Travel};

/// Stands in for a window that never closes. Being finite, it keeps differences from becoming NaN.
pub(super) const FOREVER: f64 = 1e18;
/// Stands in for a leg with no way, and is late for every window.
const NO_WAY: f64 = 1e19;
/// Past this many nodes, a table of straight lines costs more in memory than it saves in time.
const MOST_TABULATED: usize = 2_000;

enum Lengths {
    Table(Vec<f64>),
    Computed { points: Vec<Point>, rounding: Rounding, geographic: bool },
}

/// Indexed by the instance's nodes, and one more, [`Legs::nowhere`], where open routes end.
pub(crate) struct Legs {
    size: usize,
    lengths: Lengths,
    times: Option<Vec<f64>>,
    pace: f64,
}

impl Legs {
    pub fn new(instance: &Instance) -> Self {
        let nodes = instance.node_count();
        let size = nodes + 1;
        let tabulate = |measure: fn(&Instance, usize, usize) -> f64| {
            let mut table = vec![0.0; size * size];
            for (from, row) in table.chunks_mut(size).take(nodes).enumerate() {
                for (to, cell) in row[..nodes].iter_mut().enumerate() {
                    *cell = measure(instance, from, to).min(NO_WAY);
                }
            }
            table
        };
        let lengths = match instance.travel {
            Travel::Straight(rounding) if nodes > MOST_TABULATED => Lengths::Computed {
                points: instance.locations().collect(),
                rounding,
                geographic: instance.space == Space::Geographic,
            },
            _ => Lengths::Table(tabulate(Instance::distance)),
        };
        // A leg with no way in either table must be late, whatever the speed.
        let driving = |instance: &Instance, from, to| match instance.distance(from, to).is_finite() {
            true => instance.time(from, to),
            false => NO_WAY,
        };
        let times = matches!(instance.travel, Travel::Matrix(_)).then(|| tabulate(driving));
        Self { size, lengths, times, pace: instance.pace() }
    }

    /// No distance or time from any node.
    pub fn nowhere(&self) -> usize {
        self.size - 1
    }

    #[inline]
    pub fn distance(&self, from: usize, to: usize) -> f64 {
        match &self.lengths {
            Lengths::Table(table) => table[from * self.size + to],
            Lengths::Computed { points, rounding, geographic } => computed(points, *rounding, *geographic, from, to),
        }
    }

    #[inline]
    pub fn time(&self, from: usize, to: usize) -> f64 {
        match &self.times {
            Some(table) => table[from * self.size + to],
            None => self.distance(from, to) * self.pace,
        }
    }
}

#[inline(never)]
fn computed(points: &[Point], rounding: Rounding, geographic: bool, from: usize, to: usize) -> f64 {
    match (points.get(from), points.get(to)) {
        (Some(from), Some(&to)) if geographic => rounding.apply(from.great_circle_km(to)),
        (Some(from), Some(&to)) => rounding.apply(from.straight_distance(to)),
        _ => 0.0,
    }
}
