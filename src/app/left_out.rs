//! What Plan and Learn say when the classic method has left stops out.

use std::sync::Arc;
use std::time::Duration;

use eframe::egui::{Button, Ui};

use super::job::Job;
use super::widgets;
use crate::error::Result;
use crate::learn::{LeftOut, Offer, SHORT_SIGHT};
use crate::model::Plan;
use crate::solver::trace::Setup;

/// For each of the settings that are tried.
const PATIENCE: Duration = Duration::from_secs(2);

#[derive(Default)]
pub(super) struct Advice {
    /// The plan that it is about.
    plan: Option<Arc<Plan>>,
    job: Option<Job<LeftOut>>,
    found: Option<Result<LeftOut>>,
}

impl Advice {
    /// Gives `None` until the trials have ended, and says so.
    pub fn examine(&mut self, ui: &mut Ui, plan: &Arc<Plan>, setup: impl FnOnce() -> Setup) -> Option<&LeftOut> {
        if self.plan.as_ref().is_none_or(|seen| seen != plan) {
            let (setup, examined) = (setup(), plan.clone());
            let job = Job::spawn(ui.ctx(), move |cancelled| LeftOut::examine(&setup, &examined, PATIENCE, cancelled));
            *self = Self { plan: Some(plan.clone()), job: Some(job), found: None };
        }
        self.found = Job::take(&mut self.job).or(self.found.take());
        match &self.found {
            Some(Ok(found)) => return Some(found),
            Some(Err(error)) => drop(widgets::problem(ui, &error.to_string())),
            None => drop(ui.horizontal(|ui| (ui.spinner(), ui.weak("Trying other settings…")))),
        }
        None
    }
}

/// The reason, and a button for each offer that `can_take` accepts. Gives the one that was clicked.
pub(super) fn show<'a>(ui: &mut Ui, found: &'a LeftOut, can_take: impl Fn(&Offer) -> bool) -> Option<&'a Offer> {
    ui.label(SHORT_SIGHT);
    if found.offers.is_empty() {
        widgets::hint(ui, "Yet no other setting served more in a short trial, so the fleet may well be too small.");
    }
    let mut taken = None;
    for offer in &found.offers {
        let button = ui.add_enabled(can_take(offer), Button::new(offer.description.as_str()).wrap());
        let button = button.on_hover_text("This has been tried, with the same fleet.");
        if button.on_disabled_hover_text("This has been tried. Choose the method in Plan.").clicked() {
            taken = Some(offer);
        }
    }
    taken
}
