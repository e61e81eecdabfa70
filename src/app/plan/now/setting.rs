//! Setting the time: at the chart's cursor, or by typing it.

use eframe::egui::{self, Ui};
use egui_material_icons::icons::ICON_SCHEDULE;

use crate::app::context::Context;
use crate::app::widgets;
use crate::desk::{Edit, Event};
use crate::model::fields::notation;

const WHAT_IT_DOES: &str =
    "What the plan starts before then has happened, and stays as it is. The rest can be planned again.";

#[derive(Default)]
pub(in crate::app::plan) struct TimeSetting {
    question: Option<Question>,
}

#[derive(Default)]
struct Question {
    text: String,
    has_had_focus: bool,
    problem: Option<String>,
}

impl TimeSetting {
    /// Beside the chart's other controls. A day without clock times offers it only at the cursor.
    pub fn offer(&mut self, ui: &mut Ui, cx: &mut Context<'_>, cursor: &mut Option<f64>) {
        let instance = &cx.shown.instance;
        if cx.shown.plan.routes.is_empty() || (cursor.is_none() && !instance.clock) {
            return;
        }
        let name = if cursor.is_some() { "Make this now" } else { "Set the time…" };
        let button =
            ui.add_enabled(!cx.solving.is_active(), egui::Button::new(widgets::with_icon(ICON_SCHEDULE, name)));
        if button.accessible_name(name).on_hover_text(WHAT_IT_DOES).clicked() {
            // The time is taken as it is shown.
            let steps = if instance.clock { 1.0 } else { 10.0 };
            match cursor.take() {
                Some(time) => cx.commands.edit(Edit::Now(Event::Time((time * steps).round() / steps))),
                None => self.ask(cx),
            }
        }
    }

    pub fn ask(&mut self, cx: &Context<'_>) {
        let text = cx.shown.plan.now.as_ref().map(|now| cx.shown.instance.show_time(now.time)).unwrap_or_default();
        self.question = Some(Question { text, ..Question::default() });
    }

    pub fn show_dialog(&mut self, ctx: &egui::Context, cx: &mut Context<'_>) {
        let Some(Question { text, has_had_focus, problem }) = &mut self.question else { return };
        let (mut is_given, mut is_over) = (false, false);
        let is_dismissed = widgets::dialog(ctx, "What time is it?", 360.0, |ui| {
            widgets::hint(ui, WHAT_IT_DOES);
            is_given = widgets::dialog_field(ui, "Time now", "11:00", text, has_had_focus);
            problem.iter().for_each(|problem| drop(widgets::problem(ui, problem)));
            widgets::dialog_buttons(ui, |ui| {
                is_given |= widgets::primary(ui, "Set the time").clicked();
                is_over = ui.button("Cancel").clicked();
            });
        });
        match is_given.then(|| notation::time(&cx.shown.instance, text.trim())) {
            Some(Ok(time)) => {
                cx.commands.edit(Edit::Now(Event::Time(time)));
                is_over = true;
            }
            Some(Err(cause)) => (*problem, *has_had_focus) = (Some(cause), false),
            None => {}
        }
        self.question.take_if(|_| is_over || is_dismissed);
    }
}
