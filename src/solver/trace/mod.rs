//! One classic iteration, recorded so that it can be stepped through in both directions.

mod gains;
mod places;
mod recorder;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub(crate) use gains::Share;
pub(crate) use places::{Place, Price};

use super::events::{Phase, Steering, Step};
use super::problem::Problem;
use super::{Method, Settings, Start, classic, prepare};
use crate::error::Result;
use crate::model::{Instance, Plan, Route, Score, Vehicle};
use recorder::Recorder;

/// All that decides how an iteration goes.
#[derive(Clone, Debug)]
pub(crate) struct Setup {
    pub instance: Arc<Instance>,
    pub settings: Settings,
    /// The plan as it was when the solve began.
    pub plan: Arc<Plan>,
    pub start: Start,
    pub iteration: usize,
    /// A person's say, by the number of the insertion.
    pub script: BTreeMap<usize, Steering>,
}

impl Setup {
    /// The first iteration, from nothing.
    pub fn new(instance: Arc<Instance>, settings: Settings) -> Self {
        Self { instance, settings, plan: Arc::default(), start: Start::Afresh, iteration: 0, script: BTreeMap::new() }
    }

    /// λ and the weights in force at an insertion.
    pub fn tuning_at(&self, insertion: usize) -> (usize, [f64; 3]) {
        let steered = self.script.range(..=insertion).rev().find_map(|(_, steering)| steering.tuning);
        steered.unwrap_or_else(|| (self.settings.lambda, self.settings.normalised_weights()))
    }

    /// The say in an insertion, to be changed. What was said later no longer applies.
    pub fn steer(&mut self, insertion: usize) -> &mut Steering {
        self.script.retain(|&number, _| number <= insertion);
        self.script.entry(insertion).or_default()
    }
}

/// What a step did to one route.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Change {
    pub vehicle: Vehicle,
    pub before: Arc<[usize]>,
    pub after: Arc<[usize]>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Frame {
    pub phase: Phase,
    pub step: Step,
    pub changes: Vec<Change>,
    /// After the step.
    pub score: Score,
}

/// Each vehicle's stops, with the position from which they hold. Seeking is a binary search.
type Versions = BTreeMap<Vehicle, Vec<(usize, Arc<[usize]>)>>;

/// A position in a trace counts the steps made: position `n` is just before `frames[n]`.
pub(crate) struct Trace {
    pub setup: Setup,
    pub frames: Vec<Frame>,
    problem: Problem,
    first_score: Score,
    versions: Versions,
}

impl Trace {
    /// Runs the iteration in the real solver. Raising `cancelled` ends it with an error.
    pub fn record(setup: Setup, cancelled: &AtomicBool) -> Result<Self> {
        let settings = Settings { method: Method::Classic, ..setup.settings.clone() };
        let (problem, start) = prepare(&setup.instance, &settings, &setup.plan, setup.start)?;
        let mut recorder = Recorder::new(&setup, &start.to_plan(&problem), &problem.locks.frozen, cancelled);
        let first_score = recorder.score();
        if !problem.requests.is_empty() {
            classic::iterate(&problem, &settings, &start, setup.iteration, &mut recorder);
        }
        recorder.verify_whole()?;
        let Recorder { frames, versions, .. } = recorder;
        Ok(Self { setup, frames, problem, first_score, versions })
    }

    /// The position after the last step.
    pub fn end(&self) -> usize {
        self.frames.len()
    }

    /// The position between construction and improvement.
    pub fn built_at(&self) -> usize {
        self.span(Phase::Improvement).start
    }

    pub fn plan_at(&self, position: usize) -> Plan {
        let routes = self.versions.iter().filter_map(|(&vehicle, versions)| {
            let (_, stops) = versions[..versions.partition_point(|(from, _)| *from <= position)].last()?;
            Some(Route::new(vehicle, stops.to_vec()))
        });
        self.problem.locks.complete(routes)
    }

    pub fn score_at(&self, position: usize) -> Score {
        position.checked_sub(1).map_or(self.first_score, |last| self.frames[last].score)
    }

    /// The steps of a phase.
    pub fn span(&self, phase: Phase) -> Range<usize> {
        let steps_before = |rank: usize| self.frames.partition_point(|frame| (frame.phase as usize) < rank);
        steps_before(phase as usize)..steps_before(phase as usize + 1)
    }

    /// The number of the insertion at this position, or of the one that construction makes next.
    pub fn next_insertion(&self, position: usize) -> Option<usize> {
        let mut ahead = self.frames[position..].iter().take_while(|frame| frame.phase == Phase::Construction);
        ahead.find_map(|frame| match &frame.step {
            Step::Insert(insertion) => Some(insertion.number),
            _ => None,
        })
    }

    /// T, by which c1 and c3 are divided.
    pub fn time_scale(&self) -> f64 {
        self.problem.time_scale
    }

    /// The depot that the seed lists measure a customer from.
    pub fn nearest_depot(&self, customer: usize) -> usize {
        self.problem.nearest_depot[self.problem.depots + customer]
    }
}

/// The legs, as pairs of nodes, that these changes take away and those that they add. A leg that
/// only changes vehicle or direction is in neither.
pub(crate) fn changed_legs(instance: &Instance, changes: &[Change]) -> [Vec<(usize, usize)>; 2] {
    let legs = |stops: fn(&Change) -> &[usize]| -> Vec<(usize, usize)> {
        let driven = changes.iter().filter(|change| !stops(change).is_empty());
        let paths = driven.map(|change| instance.path(change.vehicle.kind, stops(change)));
        paths.flat_map(|path| path.clone().zip(path.skip(1))).collect()
    };
    let (mut removed, mut added) = (legs(|change| &change.before), legs(|change| &change.after));
    // A leg turned round counts as changed only where the two directions differ in length.
    for turned in [false, true] {
        let mut unmatched = BTreeMap::new();
        added.iter().for_each(|&leg| *unmatched.entry(leg).or_insert(0) += 1);
        let take = |unmatched: &mut BTreeMap<(usize, usize), usize>, leg| {
            unmatched.get_mut(&leg).filter(|count| **count > 0).map(|count| *count -= 1).is_some()
        };
        removed.retain(|&(from, to)| match turned {
            false => !take(&mut unmatched, (from, to)),
            true => instance.distance(from, to) != instance.distance(to, from) || !take(&mut unmatched, (to, from)),
        });
        added.retain(|&leg| take(&mut unmatched, leg));
    }
    [removed, added]
}
