//! What a view may see, and how it asks for changes.

use super::command::Commands;
use super::preferences::Preferences;
use super::roads::Roads;
use super::shown::Shown;
use super::solving::Solving;
use crate::scenario::Scenario;

pub(super) struct Context<'a> {
    pub scenario: &'a Scenario,
    /// The document's plan, or the solver's while it runs.
    pub shown: &'a Shown,
    pub solving: &'a Solving,
    pub preferences: &'a mut Preferences,
    pub commands: &'a mut Commands,
    pub roads: &'a mut Roads,
}
