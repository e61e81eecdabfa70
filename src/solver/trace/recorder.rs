//! The watcher that writes an iteration down.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::frame::{Change, Frame, Versions};
use super::setup::Setup;
use crate::error::{Error, Result};
use crate::model::{Plan, Route, Schedule, Score, Vehicle, Walk};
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
    walk: Walk,
    score_of_nothing: Score,
    /// The plain check of each route in use.
    schedules: BTreeMap<Vehicle, Schedule>,
    pub frames: Vec<Frame>,
    pub versions: Versions,
}

impl<'a> Recorder<'a> {
    pub fn new(setup: &'a Setup, start: &Plan, frozen: &[Route], cancelled: &'a AtomicBool) -> Self {
        let mut walk = Walk::new(&setup.instance);
        let check = |route: &Route| (route.vehicle, Schedule::by(&mut walk, &setup.instance, route));
        let searched = start.routes.iter().filter(|route| !frozen.contains(route));
        Self {
            setup,
            cancelled,
            phase: Phase::default(),
            seen: 0,
            bytes: 0,
            schedules: start.routes.iter().map(check).collect(),
            walk,
            score_of_nothing: Score::of_nothing(&setup.instance, setup.settings.objective),
            frames: Vec::new(),
            versions: searched.map(|route| (route.vehicle, vec![(0, Arc::new(route.clone()))])).collect(),
        }
    }

    pub fn score(&self) -> Score {
        self.schedules.values().fold(self.score_of_nothing, Score::with)
    }

    pub fn verify_whole(&self) -> Result<()> {
        if self.bytes > MOST_BYTES {
            return Err(Error::new("this iteration has too many steps to record: choose another improver"));
        }
        if self.cancelled.load(Relaxed) { Err(Error::new("cancelled")) } else { Ok(()) }
    }

    fn note(&mut self, route: Route) -> Option<Change> {
        let vehicle = route.vehicle;
        let versions = self.versions.entry(vehicle).or_default();
        let before = versions.last().map_or_else(|| Arc::new(Route::new(vehicle, [])), |(_, route)| route.clone());
        if *before == route {
            return None;
        }
        match route.is_empty() {
            true => self.schedules.remove(&vehicle),
            false => self.schedules.insert(vehicle, Schedule::by(&mut self.walk, &self.setup.instance, &route)),
        };
        self.bytes += size_of::<Frame>() + size_of::<Route>() + size_of_val(route.activities.as_slice());
        let after = Arc::new(route);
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
        let touched = (0..solution.routes.len()).filter(|&route| solution.routes[route].changed_at > seen);
        let changes = touched.filter_map(|route| self.note(solution.route(problem, route))).collect();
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
