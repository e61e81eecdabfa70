//! The planner's edits, and advice on them.

mod document;
mod edit;
mod fleet;
mod names;
mod places;
mod routes;
mod snapshot;

pub(crate) use document::Document;
pub(crate) use edit::Edit;

use crate::model::{Instance, Plan};

/// A refusal is a short reason, fit to show beside a table cell.
type Verdict = Result<(), String>;

/// Why a customer is on no route.
#[derive(Clone, Debug)]
pub(crate) struct Explanation {
    pub customer: usize,
    /// `impossible`, `fleet-too-small` or `not-placed-yet`.
    pub category: &'static str,
    pub reason: String,
    pub nearest_miss: Option<String>,
    pub remedies: Vec<Remedy>,
}

/// A change that has been tried, and gets the customer served.
#[derive(Clone, Debug)]
pub(crate) struct Remedy {
    pub description: String,
    /// Makes the change, and places the stop.
    pub edit: Edit,
}

/// One explanation for each customer that the plan leaves out.
pub(crate) fn explain_unserved(_instance: &Instance, _plan: &Plan) -> Vec<Explanation> {
    Vec::new()
}

/// The customers that no plan can serve, each with the reason. Quick enough to say before a search.
pub(crate) fn impossible_customers(_instance: &Instance) -> Vec<(usize, String)> {
    Vec::new()
}
