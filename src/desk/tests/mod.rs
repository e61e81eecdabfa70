//! Tests of the desk.

mod edits;
mod history;
mod moving;
mod now;
mod reasons;
mod remedies;
mod replay;
mod underway;
mod whole_route;

use std::sync::Arc;

use super::Document;
use crate::model::tests::east;
use crate::model::{Instance, Plan};
use crate::scenario::Scenario;

fn document(instance: &Instance, plan: &Plan) -> Document {
    Document::new(Scenario { plan: Arc::new(plan.clone()), ..Scenario::new(instance.clone()) })
}
