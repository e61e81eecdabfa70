//! The recorded iteration on show, and the moment in it. Recording runs in the background.

use std::ops::Range;
use std::sync::Arc;

use eframe::egui;

use crate::app::job::Job;
use crate::app::shown::Shown;
use crate::error::Error;
use crate::learn::Retelling;
use crate::solver::trace::{Annealing, Fate, Setup};

/// On a larger instance a ruin is a speck on the map, and recording takes seconds.
const MOST_CUSTOMERS: usize = 200;
/// How many steps on either side of the one wanted are recorded with their plans.
const REACH: usize = 150;

/// A step, and a moment of it. One past the last step is the result, and any moment past the last is the decision.
pub(super) type Place = (usize, usize);

pub(in crate::app::learn) struct View {
    pub annealing: Arc<Annealing>,
    /// `None` at the result.
    pub told: Option<Retelling>,
    pub moment: usize,
    /// The plan before the moment.
    pub shown: Shown,
}

impl View {
    pub fn now(&self) -> Option<(&Retelling, usize)> {
        self.told.as_ref().map(|told| (told, self.moment))
    }

    pub fn step(&self) -> usize {
        self.told.as_ref().map_or(self.annealing.steps.len(), |told| told.number)
    }
}

#[derive(Default)]
pub(in crate::app::learn) struct Cursor {
    /// What was last asked for. The old view stays on show until its recording arrives.
    pub setup: Option<Setup>,
    pub view: Option<View>,
    pub error: Option<String>,
    annealing: Option<Arc<Annealing>>,
    /// A place that is not on show yet.
    wanted: Option<Place>,
    opens_on_result: bool,
    job: Option<(Job<Annealing>, Range<usize>)>,
}

impl Cursor {
    pub fn begin(&mut self, setup: Setup) {
        let customers = setup.instance.customers.len();
        let refusal = format!("this view takes up to {MOST_CUSTOMERS} customers, and the instance has {customers}");
        let is_same = |view: &View| Arc::ptr_eq(&view.shown.instance, &setup.instance);
        let (view, error) = (self.view.take().filter(is_same), (customers > MOST_CUSTOMERS).then_some(refusal));
        // Two settings are compared by their results.
        let opens_on_result = view.as_ref().is_some_and(|view| view.told.is_none());
        *self = Self { setup: Some(setup), view, error, opens_on_result, ..Self::default() };
    }

    pub fn is_busy(&self) -> bool {
        self.error.is_none() && (self.annealing.is_none() || self.wanted.is_some())
    }

    pub fn receive(&mut self, ctx: &egui::Context) {
        if let Some(recorded) = self.job.as_ref().and_then(|(job, _)| job.poll()) {
            self.job = None;
            match recorded {
                Ok(annealing) => self.adopt(annealing),
                Err(error) => self.fail(&error),
            }
        }
        let step = self.wanted.map_or(0, |(step, _)| step);
        let is_under_way = self.job.as_ref().is_some_and(|(_, detailed)| detailed.contains(&step));
        if let Some(setup) = self.setup.clone().filter(|_| self.is_busy() && !is_under_way) {
            let detailed = step.saturating_sub(REACH)..step + REACH;
            let steps = detailed.clone();
            self.job = Some((Job::spawn(ctx, |cancelled| Annealing::record(setup, steps, cancelled)), detailed));
        }
    }

    fn adopt(&mut self, annealing: Annealing) {
        // A loss that is kept while it is hot shows all that there is to the method.
        let first_loss = annealing.next(annealing.hottest(), |step| Fate::of(&annealing.steps[step]) == Fate::Loss);
        let first = if self.opens_on_result { usize::MAX } else { first_loss.unwrap_or(annealing.hottest()) };
        let opening = self.annealing.is_none().then_some((first, 0));
        self.annealing = Some(Arc::new(annealing));
        self.wanted.or(opening).into_iter().for_each(|place| self.go(place));
    }

    fn fail(&mut self, error: &Error) {
        (self.view, self.wanted, self.error) = (None, None, Some(error.to_string()));
    }

    pub fn go(&mut self, (step, moment): Place) {
        let Some(annealing) = self.annealing.clone() else { return };
        let (step, instance) = (step.min(annealing.steps.len()), &annealing.setup.instance);
        let like = self.view.as_ref().map(|view| view.shown.plan.clone()).unwrap_or_default();
        let is_same = |view: &&mut View| Arc::ptr_eq(&view.annealing, &annealing) && view.step() == step;
        let same = self.view.as_mut().filter(is_same).and_then(|view| view.told.take());
        let told = same.or_else(|| Retelling::of(&annealing, step, &like));
        self.wanted = (told.is_none() && step < annealing.steps.len()).then_some((step, moment));
        if self.wanted.is_none() {
            let moment = told.as_ref().map_or(0, |told| moment.min(told.moments.len() - 1));
            let shown =
                Shown::new(instance, told.as_ref().map_or(&annealing.best, |told| &told.moments[moment].before));
            self.view = Some(View { annealing, told, moment, shown });
        }
    }

    /// By one moment.
    pub fn advance(&mut self, forward: bool) {
        let Some(view) = self.view.as_ref().filter(|_| !self.is_busy()) else { return };
        let (step, moments) = (view.step(), view.told.as_ref().map_or(0, |told| told.moments.len()));
        self.go(match (forward, view.moment) {
            (true, moment) if moment + 1 < moments => (step, moment + 1),
            (true, _) => (step + 1, 0),
            (false, 0) if step > 0 => (step - 1, usize::MAX),
            (false, moment) => (step, moment.saturating_sub(1)),
        });
    }
}
