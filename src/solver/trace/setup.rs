//! What a trace is recorded from.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::model::{Instance, Plan};
use crate::solver::events::Steering;
use crate::solver::{Settings, Start};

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
