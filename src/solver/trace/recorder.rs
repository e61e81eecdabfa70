//! The watcher that writes an iteration down.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::{Change, Frame, Setup, Versions};
use crate::error::{Error, Result};
use crate::model::{Plan, Route, Schedule, Score, Vehicle};
use crate::solver::events::{Phase, Steering, Step, Watcher};
use crate::solver::problem::Problem;
use crate::solver::solution::Solution;

/// Annealing on thousands of customers would otherwise fill the memory.
const MOST_BYTES: usize = 400 << 20;

pub(super) struct Recorder<'a> {
    setup: &'a Setup,
    cancelled: &'a AtomicBool,
    phase: Phase,
    /// The solution's count of changes at the last step.
    seen: u64,
    bytes: usize,
    /// The plain check of each route in use.
    schedules: BTreeMap<Vehicle, Schedule>,
    pub frames: Vec<Frame>,
    pub versions: Versions,
}

impl<'a> Recorder<'a> {
    pub fn new(setup: &'a Setup, start: &Plan, frozen: &[Route], cancelled: &'a AtomicBool) -> Self {
        let check = |route: &Route| (route.vehicle, Schedule::of(&setup.instance, route.vehicle, &route.stops));
        let searched = start.routes.iter().filter(|route| !frozen.contains(route));
        Self {
            setup,
            cancelled,
            phase: Phase::default(),
            seen: 0,
            bytes: 0,
            schedules: start.routes.iter().map(check).collect(),
            frames: Vec::new(),
            versions: searched.map(|route| (route.vehicle, vec![(0, route.stops.as_slice().into())])).collect(),
        }
    }

    pub fn score(&self) -> Score {
        let (objective, unserved) = (self.setup.settings.objective, self.setup.instance.customers.len());
        let mut score = Score { objective, unserved, vehicles: self.schedules.len(), ..Score::default() };
        for schedule in self.schedules.values() {
            score.unserved -= schedule.visits.len();
            score.distance += schedule.distance;
            score.cost += schedule.cost;
            score.passenger_time += schedule.passenger_time();
        }
        score
    }

    pub fn verify_whole(&self) -> Result<()> {
        if self.bytes > MOST_BYTES {
            return Err(Error::new("this iteration has too many steps to record: choose another improver"));
        }
        if self.cancelled.load(Relaxed) { Err(Error::new("cancelled")) } else { Ok(()) }
    }

    fn note(&mut self, Route { vehicle, stops, .. }: Route) -> Option<Change> {
        let versions = self.versions.entry(vehicle).or_default();
        let before = versions.last().map(|(_, stops)| stops.clone()).unwrap_or_default();
        if *before == *stops {
            return None;
        }
        match stops.is_empty() {
            true => self.schedules.remove(&vehicle),
            false => self.schedules.insert(vehicle, Schedule::of(&self.setup.instance, vehicle, &stops)),
        };
        let after: Arc<[usize]> = stops.into();
        self.bytes += size_of::<Frame>() + size_of_val(&*after);
        versions.push((self.frames.len() + 1, after.clone()));
        Some(Change { vehicle, before, after })
    }
}

impl Watcher for Recorder<'_> {
    fn is_listening(&mut self) -> bool {
        true
    }

    fn step(&mut self, problem: &Problem, solution: &Solution, step: Step) {
        let seen = std::mem::replace(&mut self.seen, solution.changes);
        let touched = (0..solution.tours.len()).filter(|&tour| solution.tours[tour].changed_at > seen);
        let changes = touched.filter_map(|tour| self.note(solution.route(problem, tour))).collect();
        self.frames.push(Frame { phase: self.phase, step, changes, score: self.score() });
    }

    fn enter(&mut self, phase: Phase) {
        self.phase = phase;
    }

    fn should_stop(&mut self) -> bool {
        self.bytes > MOST_BYTES || self.cancelled.load(Relaxed)
    }

    fn steer(&mut self, insertion: usize) -> Steering {
        self.setup.script.get(&insertion).copied().unwrap_or_default()
    }
}
