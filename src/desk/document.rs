//! The open scenario, and its history.

use std::collections::VecDeque;
use std::sync::Arc;

use super::Edit;
use super::edit::{Subject, set_travel};
use super::snapshot::Snapshot;
use crate::error::{Error, Result};
use crate::model::Travel;
use crate::scenario::{Scenario, Shapes};

pub(super) const MOST_STEPS: usize = 500;
const MOST_BYTES: usize = 256 << 20;

/// The way to a neighbouring state, and the name of the edit between the two.
#[derive(Debug)]
struct Step {
    label: String,
    revision: u64,
    snapshot: Snapshot,
}

/// A scenario that changes only by edits, each of which can be undone.
#[derive(Debug)]
pub(crate) struct Document {
    scenario: Scenario,
    revision: u64,
    revisions_made: u64,
    past: VecDeque<Step>,
    future: Vec<Step>,
    /// What the last step changed, while further changes to it may join that step.
    merging: Option<Subject>,
}

impl Document {
    pub fn new(scenario: Scenario) -> Self {
        Self { scenario, revision: 0, revisions_made: 0, past: VecDeque::new(), future: Vec::new(), merging: None }
    }

    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    /// Names the present state: undoing back to a state gives its revision again.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Shapes are a cache of the roads, so they are no step in the history.
    pub fn set_shapes(&mut self, shapes: Shapes) {
        self.scenario.shapes = shapes;
    }

    /// Puts measured travel in place of estimates. That completes the edit which made them, so it is
    /// no step of its own, and what can be undone and redone stays.
    pub fn settle_travel(&mut self, travel: Travel) -> Result<()> {
        let mut settled = self.scenario.clone();
        set_travel(Arc::make_mut(&mut settled.instance), travel).map_err(Error::new)?;
        self.revisions_made += 1;
        (self.scenario, self.revision) = (settled, self.revisions_made);
        Ok(())
    }

    /// An edit that is refused changes nothing, and one that changes nothing leaves no step.
    pub fn apply(&mut self, edit: Edit) -> Result<()> {
        self.record(edit, None)
    }

    /// Successive changes to the same thing, as in a drag, make one step until [`Self::stop_merging`].
    pub fn apply_merging(&mut self, edit: Edit) -> Result<()> {
        let subject = edit.subject();
        self.record(edit, subject)
    }

    pub fn stop_merging(&mut self) {
        self.merging = None;
    }

    pub fn undo(&mut self) {
        if let Some(step) = self.past.pop_back() {
            let back = self.take(step);
            self.future.push(back);
        }
    }

    pub fn redo(&mut self) {
        if let Some(step) = self.future.pop() {
            let back = self.take(step);
            self.past.push_back(back);
        }
    }

    pub fn undo_label(&self) -> Option<&str> {
        self.past.back().map(|step| step.label.as_str())
    }

    pub fn redo_label(&self) -> Option<&str> {
        self.future.last().map(|step| step.label.as_str())
    }

    /// Roughly the memory that the steps to undo hold.
    pub(super) fn history_bytes(&self) -> usize {
        self.past.iter().map(|step| step.snapshot.bytes).sum()
    }

    fn record(&mut self, edit: Edit, subject: Option<Subject>) -> Result<()> {
        let mut edited = self.scenario.clone();
        let label = edit.apply_to(&mut edited).map_err(Error::new)?;
        if super::snapshot::is_same(&edited, &self.scenario) {
            return Ok(());
        }
        if subject.is_some() && subject == self.merging {
            self.undo();
        }
        let snapshot = Snapshot::of(&self.scenario, &edited);
        self.past.push_back(Step { label, revision: self.revision, snapshot });
        self.future.clear();
        self.revisions_made += 1;
        (self.scenario, self.revision, self.merging) = (edited, self.revisions_made, subject);
        while self.past.len() > MOST_STEPS || (self.past.len() > 1 && self.history_bytes() > MOST_BYTES) {
            self.past.pop_front();
        }
        Ok(())
    }

    /// Goes where `step` leads, and returns the way back.
    fn take(&mut self, step: Step) -> Step {
        let restored = step.snapshot.restore(&self.scenario);
        let snapshot = Snapshot::of(&self.scenario, &restored);
        let back = Step { label: step.label, revision: self.revision, snapshot };
        (self.scenario, self.revision, self.merging) = (restored, step.revision, None);
        back
    }
}
