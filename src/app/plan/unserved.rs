//! The stops on no route: why, and what would help.

use std::sync::Arc;

use eframe::egui::{self, Ui};

use super::interaction::Interaction;
use super::route_list::{reveal, row, stand_for_stop};
use crate::app::command::{Command, Replay};
use crate::app::context::Context;
use crate::app::job::Job;
use crate::app::left_out::{self, Advice};
use crate::app::shown::Shown;
use crate::app::solving::History;
use crate::app::widgets;
use crate::desk::{self, Edit, Explanation};
use crate::learn::{Offer, may_be_avoidable};
use crate::model::words;
use crate::solver::Method;
use crate::solver::trace::Setup;

/// Each is laid out in every frame, with its reasons and remedies.
const MOST_LISTED: usize = 60;

#[derive(Default)]
pub(super) struct Unserved {
    /// The plan that the findings are for, and whether every unserved stop was asked about.
    asked: Option<(Shown, bool)>,
    job: Option<Job<(usize, Vec<Explanation>)>>,
    impossible: usize,
    explanations: Vec<Explanation>,
    advice: Advice,
}

impl Unserved {
    pub fn impossible(&self) -> usize {
        self.impossible
    }

    /// Full explanations take a search, so they are only sought while they are on show.
    pub fn update(&mut self, ctx: &egui::Context, cx: &mut Context<'_>, is_on_show: bool) {
        let Shown { instance, plan, .. } = cx.shown;
        if cx.solving.is_active() {
            return *self = Self::default();
        }
        if !self.asked.as_ref().is_some_and(|(asked, in_full)| asked.is_of(instance, plan) && (*in_full || !is_on_show))
        {
            (self.asked, self.explanations) = (Some((cx.shown.clone(), is_on_show)), Vec::new());
            let (instance, plan) = (instance.clone(), plan.clone());
            self.job = (instance.verify_complete().is_ok() && (is_on_show || plan.routes.is_empty())).then(|| {
                Job::spawn(ctx, move |_| {
                    let explanations = if is_on_show { desk::explain_unserved(&instance, &plan) } else { Vec::new() };
                    Ok((desk::impossible_customers(&instance).len(), explanations))
                })
            });
        }
        match Job::take(&mut self.job) {
            Some(Ok((impossible, mut explanations))) => {
                explanations.sort_by_key(|it| (instance.is_optional(it.customer), it.category != "impossible"));
                (self.impossible, self.explanations) = (impossible, explanations);
            }
            Some(Err(error)) => cx.commands.push(Command::Fail("The unserved stops could not be explained", error)),
            None => {}
        }
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>, interaction: &mut Interaction) {
        let status = match (cx.solving.is_active(), cx.shown.report.unserved.len()) {
            (true, _) => "Reasons are given once the solver stops.",
            (false, 0) => "Every stop is served.",
            (false, _) if self.job.is_some() => "Looking for the reasons…",
            (false, _) if self.explanations.is_empty() => "Nothing can be planned without a depot and a vehicle type.",
            (false, _) if cx.shown.report.missing() == 0 => "Every stop is served, but for these optional ones.",
            (false, _) => "",
        };
        if !status.is_empty() {
            widgets::hint(ui, status);
        }
        ui.spacing_mut().item_spacing.y = 3.0;
        if may_be_avoidable(&self.explanations) {
            self.show_advice(ui, cx);
        }
        for (index, explanation) in self.explanations.iter().enumerate() {
            if index < MOST_LISTED || interaction.selection.only_stop() == Some(explanation.customer) {
                show_one(ui, cx, interaction, explanation);
            }
        }
        if self.explanations.len() > MOST_LISTED {
            widgets::hint(
                ui,
                format!("And {} more. Select one on the map to see it here.", self.explanations.len() - MOST_LISTED),
            );
        }
    }

    /// If the plan is what a classic run has just made.
    fn show_advice(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        let Some(History { instance, replay, best: Some(best), was_stopped: false, .. }) = &cx.solving.history else {
            return;
        };
        let Replay { settings, plan, start, .. } = replay;
        let score = |shown: &Shown| shown.report.score(settings.objective);
        let is_its_plan = Arc::ptr_eq(instance, &cx.shown.instance)
            && !score(best).beats(&score(cx.shown))
            && !score(cx.shown).beats(&score(best));
        if settings.method != Method::Classic || !is_its_plan {
            return;
        }
        let setup = || Setup { plan: plan.clone(), start: *start, ..Setup::new(instance.clone(), settings.clone()) };
        let found = self.advice.examine(ui, &cx.shown.plan, setup);
        if let Some(Offer { settings, plan, .. }) = found.and_then(|found| left_out::show(ui, found, |_| true)) {
            let label = String::from("Serve more stops");
            let edits =
                vec![Edit::SetSettings(settings.clone()), Edit::SetPlan { plan: plan.clone(), label: label.clone() }];
            cx.commands.edit(Edit::Several { edits, label });
        }
        ui.separator();
    }
}

fn show_one(ui: &mut Ui, cx: &mut Context<'_>, interaction: &mut Interaction, explanation: &Explanation) {
    let stop = explanation.customer;
    let name = words::capitalised(&cx.shown.instance.customers[stop].mention());
    let category = explanation.category.replace('-', " ");
    let response =
        row(ui, ("unserved", stop), &name, 4.0, interaction.selection.stops.contains(&stop), Some((&category, 4.0)));
    stand_for_stop(ui, &response, cx, interaction, stop);
    reveal(&response, interaction, stop);
    ui.indent(stop, |ui| {
        widgets::hint(ui, words::capitalised(&explanation.reason));
        explanation.nearest_miss.iter().for_each(|miss| drop(widgets::hint(ui, format!("Nearest miss: {miss}"))));
        for remedy in &explanation.remedies {
            let button = ui.add(egui::Button::new(words::capitalised(&remedy.description)).wrap());
            if button.on_hover_text("This has been tried, and gets the stop served. Undo takes it back.").clicked() {
                cx.commands.edit(remedy.edit.clone());
            }
        }
    });
    ui.separator();
}
