//! One thread's link to the run: the clock, requests to stop, and what is shown as it works.

use std::time::Instant;

use super::stored_plan::{StoredRoute, to_plan};
use crate::solver::events::{Phase, Step, Watcher};
use crate::solver::run::Run;

/// Offering a plan takes at most one part in this many of the time.
const OFFER_RARITY: f64 = 100.0;
/// About two frames of the window.
const SECONDS_BETWEEN_OFFERS: f64 = 0.03;
/// Loses every tie to a finished iteration, so that the result does not depend on when offers fell.
const UNFINISHED: usize = usize::MAX - 1;

#[derive(Clone)]
pub(super) struct Reporter<'a> {
    pub run: &'a Run<'a>,
    pub thread: usize,
    pub iteration: usize,
    /// The rest of the plan, when this thread has only a part of it.
    elsewhere: Option<Vec<&'a StoredRoute>>,
    is_muted: bool,
    is_finishing: bool,
    next_offer: f64,
}

impl<'a> Reporter<'a> {
    pub fn new(run: &'a Run<'a>, thread: usize, iteration: usize) -> Self {
        Self { run, thread, iteration, elsewhere: None, is_muted: false, is_finishing: false, next_offer: 0.0 }
    }

    pub fn on_thread(&self, thread: usize) -> Self {
        Self { thread, ..self.clone() }
    }

    /// For work on a part of a plan, whose other routes are these.
    pub fn among(self, elsewhere: Vec<&'a StoredRoute>) -> Self {
        Self { elsewhere: Some(elsewhere), ..self }
    }

    /// For work on plans that are not to be shown or offered.
    pub fn muted(self) -> Self {
        Self { is_muted: true, ..self }
    }

    /// For brief work after a stop was asked for.
    pub fn finishing(self) -> Self {
        Self { is_finishing: true, ..self.muted() }
    }

    /// Whether this thread's steps are the ones that a watcher gets.
    pub fn is_seen(&self) -> bool {
        self.thread == 0 && !self.is_muted
    }

    pub fn now(&self) -> f64 {
        self.run.elapsed().as_secs_f64()
    }

    pub fn should_stop(&self) -> bool {
        !self.is_finishing && self.run.should_stop(self.thread)
    }

    pub fn enter(&self, phase: Phase) {
        self.run.watcher(self.thread, self.iteration).enter(phase);
    }

    pub fn is_listening(&self) -> bool {
        !self.is_muted && self.run.watcher(self.thread, self.iteration).is_listening()
    }

    /// Shows a step, and the routes after it.
    pub fn show(&self, step: Step, routes: &[StoredRoute]) {
        let elsewhere = self.elsewhere.iter().flatten().copied();
        self.run.show(step, to_plan(self.run.problem, routes.iter().chain(elsewhere)));
    }

    /// Offers a whole plan as the best so far, unless one was offered lately. Says whether it did.
    pub fn offer(&mut self, now: f64, routes: &[StoredRoute]) -> bool {
        let is_due = self.elsewhere.is_none() && !self.is_muted && now >= self.next_offer;
        if is_due {
            let began = Instant::now();
            let driven = routes.iter().filter(|route| !route.stops.is_empty());
            self.run.offer(UNFINISHED, &to_plan(self.run.problem, driven));
            self.next_offer = now + SECONDS_BETWEEN_OFFERS.max(OFFER_RARITY * began.elapsed().as_secs_f64());
        }
        is_due
    }
}
