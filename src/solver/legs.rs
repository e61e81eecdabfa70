//! Distances and driving times, laid out for the search.

use std::sync::Arc;

use crate::model::rules::Leg;
use crate::model::{Instance, Point, Rounding, Space, Travel};

/// Stands in for a window that never closes. Being finite, it keeps differences from becoming NaN.
pub(super) const FOREVER: f64 = 1e18;
/// Stands in for a leg with no way, and is late for every window at any speed.
const NO_WAY: f64 = 1e21;
/// Past this many nodes, a square root is quicker than a table that has left the cache.
const MOST_TABULATED: usize = 400;
/// Great circles are slow enough to be tabulated for as long as memory allows.
const MOST_ARCS_TABULATED: usize = 2_500;

#[derive(Clone)]
enum Lengths {
    Table(Arc<[f64]>),
    Lines(Arc<[Point]>, Rounding),
    Arcs(Arc<[Point]>, Rounding),
}

/// Indexed by the instance's nodes, and one more, [`Legs::nowhere`], where open routes end. Copies share
/// their tables.
#[derive(Clone)]
pub(crate) struct Legs {
    size: usize,
    lengths: Lengths,
    times: Option<Arc<[f64]>>,
    /// What a tabulated time is multiplied by.
    pub slowness: f64,
    /// Minutes per unit of distance, where no times are tabulated.
    pub pace: f64,
    /// The most that rounding changes a leg by. A matrix has no such bound on its short cuts.
    pub roughness: f64,
}

impl Legs {
    pub fn new(instance: &Instance, table: usize) -> Self {
        let nodes = instance.node_count();
        let size = nodes + 1;
        let tabulate = |measure: fn((f64, f64)) -> f64| -> Arc<[f64]> {
            let leg = |from, to| {
                if from == nodes || to == nodes { 0.0 } else { measure(instance.travel_by(table, from, to)) }
            };
            (0..size * size).map(|cell| leg(cell / size, cell % size).min(NO_WAY)).collect()
        };
        let lengths = match instance.travel {
            Travel::Straight(rounding) if instance.space != Space::Geographic && nodes > MOST_TABULATED => {
                Lengths::Lines(instance.locations().collect(), rounding)
            }
            Travel::Straight(rounding) if nodes > MOST_ARCS_TABULATED => {
                Lengths::Arcs(instance.locations().collect(), rounding)
            }
            _ => Lengths::Table(tabulate(|(distance, _)| distance)),
        };
        // A leg with no way in either table must be late, whatever the speed.
        let driving = |(distance, time): (f64, f64)| if distance.is_finite() { time } else { NO_WAY };
        let times = matches!(instance.travel, Travel::Matrix(_)).then(|| match (&lengths, tabulate(driving)) {
            (Lengths::Table(distances), times) if *distances == times => distances.clone(),
            (_, times) => times,
        });
        let roughness = match instance.travel {
            Travel::Straight(rounding) => rounding.direction.map_or(0.0, |_| 1.0 / f64::from(rounding.scale)),
            Travel::Matrix(_) => f64::INFINITY,
        };
        Self { size, lengths, times, slowness: 1.0, pace: instance.pace(), roughness }
    }

    pub fn at_speed(&self, factor: f64) -> Self {
        Self { slowness: self.slowness / factor, pace: self.pace / factor, ..self.clone() }
    }

    /// A matrix in which each leg with no way has this length, and takes no time.
    pub fn bridged(&self, length: f64) -> Self {
        let (Lengths::Table(distances), Some(times)) = (&self.lengths, &self.times) else { return self.clone() };
        let mend = |table: &[f64], stand_in: f64| {
            table.iter().zip(times.iter()).map(|(&own, &time)| if time < FOREVER { own } else { stand_in }).collect()
        };
        Self { lengths: Lengths::Table(mend(distances, length)), times: Some(mend(times, 0.0)), ..self.clone() }
    }

    /// Whether both have the same distances.
    #[inline]
    pub fn is_as_long_as(&self, other: &Self) -> bool {
        !matches!((&self.lengths, &other.lengths), (Lengths::Table(ours), Lengths::Table(theirs)) if !Arc::ptr_eq(ours, theirs))
    }

    /// Whether a matrix gives times that are not its distances.
    pub fn has_times_of_its_own(&self) -> bool {
        matches!((&self.lengths, &self.times), (Lengths::Table(distances), Some(times)) if !Arc::ptr_eq(distances, times))
    }

    /// No distance or time from any node.
    pub fn nowhere(&self) -> usize {
        self.size - 1
    }

    #[inline(always)]
    pub fn distance(&self, from: usize, to: usize) -> f64 {
        match &self.lengths {
            Lengths::Table(table) => table[from * self.size + to],
            Lengths::Lines(points, rounding) => points
                .get(from)
                .zip(points.get(to))
                .map_or(0.0, |(from, &to)| rounding.apply(from.straight_distance(to))),
            Lengths::Arcs(points, rounding) => arc(points, *rounding, from, to),
        }
    }

    /// Whether a leg is surely longer than `length`, which takes no square root.
    #[inline(always)]
    pub fn exceeds(&self, from: usize, to: usize, length: f64) -> bool {
        match &self.lengths {
            Lengths::Lines(points, _) => {
                let (dx, dy) = (points[from].x - points[to].x, points[from].y - points[to].y);
                dx * dx + dy * dy > (length + self.roughness).powi(2)
            }
            _ => self.distance(from, to) > length,
        }
    }

    /// The distance and the time, for the price of one.
    #[inline(always)]
    pub fn both(&self, from: usize, to: usize) -> (f64, f64) {
        let distance = self.distance(from, to);
        (
            distance,
            self.times.as_ref().map_or(distance * self.pace, |table| table[from * self.size + to] * self.slowness),
        )
    }

    /// As the walk takes it.
    #[inline(always)]
    pub fn leg(&self, from: usize, to: usize) -> Leg {
        Some(self.both(from, to)).filter(|&(_, time)| time < FOREVER)
    }

    #[inline]
    pub fn time(&self, from: usize, to: usize) -> f64 {
        match &self.times {
            Some(table) => table[from * self.size + to] * self.slowness,
            None => self.distance(from, to) * self.pace,
        }
    }
}

#[inline(never)]
fn arc(points: &[Point], rounding: Rounding, from: usize, to: usize) -> f64 {
    points.get(from).zip(points.get(to)).map_or(0.0, |(from, &to)| rounding.apply(from.great_circle_km(to)))
}
