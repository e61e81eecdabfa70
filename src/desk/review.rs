//! A plan as it is reported.

use std::cell::OnceCell;

use super::unserved::{Explanation, explain_unserved};
use crate::model::Report;
use crate::scenario::Scenario;

/// What the plain check makes of a scenario's plan, worked out once for all that is printed and written.
pub(crate) struct Review<'a> {
    pub scenario: &'a Scenario,
    pub report: Report,
    explanations: OnceCell<Vec<Explanation>>,
}

impl<'a> Review<'a> {
    pub fn of(scenario: &'a Scenario) -> Self {
        Self::with_report(scenario, Report::of(&scenario.instance, &scenario.plan))
    }

    /// For a plan that has been checked already.
    pub fn with_report(scenario: &'a Scenario, report: Report) -> Self {
        Self { scenario, report, explanations: OnceCell::new() }
    }

    /// These take a search, which most formats have no use for.
    pub fn explanations(&self) -> &[Explanation] {
        self.explanations.get_or_init(|| explain_unserved(&self.scenario.instance, &self.scenario.plan))
    }
}
