//! Tests of the desk.

mod edits;
mod history;
mod moving;
mod reasons;
mod remedies;

use std::sync::Arc;

use super::Document;
use crate::model::{Customer, Instance, Plan};
use crate::scenario::Scenario;

fn document(instance: &Instance, plan: &Plan) -> Document {
    Document::new(Scenario { plan: Arc::new(plan.clone()), ..Scenario::new(instance.clone()) })
}

/// A customer this far east of the depot.
fn east(id: &str, x: f64) -> Customer {
    Customer::new(id, x, 0.0)
}
