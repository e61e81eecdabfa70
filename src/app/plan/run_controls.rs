//! Run, pause, step and stop, with the speed and the progress.

use eframe::egui::{self, Button, Ui, vec2};
use egui_material_icons::icons::{ICON_PAUSE, ICON_PLAY_ARROW, ICON_STOP};

use super::unserved::Unserved;
use crate::app::command::{Command, Control};
use crate::app::context::Context;
use crate::app::preferences::Speed;
use crate::app::widgets;
use crate::model::words;
use crate::solver::Start;

const STOPPING: &str = "Stop at once, and keep the better plan: the solver's or yours (Escape)";

pub(super) fn show(ui: &mut Ui, cx: &mut Context<'_>, unserved: &Unserved) {
    let instance = &cx.shown.instance;
    let is_ready = instance.verify_complete().is_ok() && !instance.customers.is_empty();
    ui.add_space(6.0);
    if cx.scenario.plan.now.is_some() {
        return show_replanning(ui, cx);
    }
    ui.add_enabled_ui(is_ready, |ui| {
        show_buttons(ui, cx);
        show_speed(ui, cx);
    });
    widgets::phases(ui, cx.solving.place().map(|(_, phase)| phase));
    // One height for every state, so that the tabs below do not jump.
    ui.vertical(|ui| {
        ui.set_min_height(26.0);
        show_status(ui, cx, is_ready, unserved);
    });
}

/// In place of all the other controls, on a day under way.
fn show_replanning(ui: &mut Ui, cx: &mut Context<'_>) {
    let (icon, name, tooltip, control) = match cx.solving.is_active() {
        false => (
            ICON_PLAY_ARROW,
            "Plan again",
            "Plan the rest of the day, and change as little as will do. (Space)",
            Control::Toggle,
        ),
        true => (ICON_STOP, "Stop", STOPPING, Control::Stop),
    };
    let button = ui.add_sized([ui.available_width(), 34.0], widgets::primary_button(widgets::with_icon(icon, name)));
    cx.commands
        .extend(button.accessible_name(name).on_hover_text(tooltip).clicked().then_some(Command::Solver(control)));
}

fn show_status(ui: &mut Ui, cx: &mut Context<'_>, is_ready: bool, unserved: &Unserved) {
    let instance = &cx.shown.instance;
    if cx.solving.is_active() {
        show_progress(ui, cx);
    } else if !is_ready {
        let missing = if instance.depots.is_empty() {
            "a depot"
        } else if instance.fleet.is_empty() {
            "a vehicle type"
        } else {
            "customers"
        };
        widgets::hint(ui, format!("Add {missing}, then run."));
    } else if !cx.shown.plan.routes.is_empty() {
        show_follow_ups(ui, cx);
    } else if unserved.impossible() > 0 {
        widgets::problem(
            ui,
            &format!("{} can never be served: see Unserved.", words::count(unserved.impossible(), "stop")),
        );
    } else {
        widgets::hint(ui, "Press Run, or Step to follow each choice.");
    }
}

fn show_buttons(ui: &mut Ui, cx: &mut Context<'_>) {
    let (icon, name, tooltip) = match (cx.solving.is_active(), cx.solving.is_paused()) {
        (false, _) => (ICON_PLAY_ARROW, "Run", "Plan afresh. Locked routes and pinned stops stay. (Space)"),
        (true, false) => (ICON_PAUSE, "Pause", "Hold the solver at its next step (Space)"),
        (true, true) => (ICON_PLAY_ARROW, "Resume", "Let the solver go on (Space)"),
    };
    let mut send =
        |response: egui::Response, control| cx.commands.extend(response.clicked().then_some(Command::Solver(control)));
    ui.horizontal(|ui| {
        let stop_width = 84.0;
        let run = widgets::primary_button(widgets::with_icon(icon, name));
        send(
            ui.add_sized([ui.available_width() - stop_width - 6.0, 34.0], run)
                .accessible_name(name)
                .on_hover_text(tooltip),
            Control::Toggle,
        );
        let stop = Button::new(widgets::with_icon(ICON_STOP, "Stop")).min_size(vec2(stop_width, 34.0));
        send(
            ui.add_enabled(cx.solving.is_active(), stop).accessible_name("Stop").on_hover_text(STOPPING),
            Control::Stop,
        );
    });
    ui.columns_const(|[left, right]| {
        let wide = |ui: &mut Ui, label: &str| ui.add_sized([ui.available_width(), 24.0], Button::new(label));
        send(wide(left, "Step").on_hover_text("Make one insertion or move (S)"), Control::Step);
        send(wide(right, "Next phase").on_hover_text("Run to the end of this phase (N)"), Control::NextPhase);
    });
}

fn show_speed(ui: &mut Ui, cx: &mut Context<'_>) {
    ui.horizontal(|ui| {
        let label = ui.label("Speed");
        ui.spacing_mut().slider_width = ui.available_width() - 84.0;
        let speed = &mut cx.preferences.speed;
        let slider =
            ui.add(egui::Slider::new(&mut speed.0, 0..=Speed::FLAT_OUT.0).show_value(false)).labelled_by(label.id);
        if slider.on_hover_text("From slow motion, one step at a time, to flat out").changed() {
            cx.commands.push(Command::Solver(Control::SetSpeed(*speed)));
        }
        ui.weak(
            speed
                .steps_per_second()
                .map_or("flat out".into(), |steps| format!("{}/s", words::count(steps as usize, "step"))),
        );
    });
}

fn show_progress(ui: &mut Ui, cx: &Context<'_>) {
    let (Some(history), Some((iteration, _))) = (&cx.solving.history, cx.solving.place()) else { return };
    let limit = history
        .replay
        .settings
        .limits(history.instance.customers.len())
        .0
        .map_or(String::new(), |limit| format!(" of {limit}"));
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.add(egui::ProgressBar::new(cx.solving.progress()).desired_height(6.0).fill(crate::app::theme::ACCENT))
        .accessible_name("Progress");
    let state = if cx.solving.is_paused() { "Paused in iteration" } else { "Iteration" };
    widgets::hint(ui, format!("{state} {}{limit}, {:.1} s", iteration + 1, history.elapsed.as_secs_f64()));
}

fn show_follow_ups(ui: &mut Ui, cx: &mut Context<'_>) {
    ui.columns_const(|[left, right]| {
        let mut offer = |ui: &mut Ui, label: &str, tooltip: &str, start| {
            if ui
                .add_sized([ui.available_width(), 24.0], Button::new(label))
                .on_hover_text(tooltip)
                .on_disabled_hover_text("Every stop is planned.")
                .clicked()
            {
                cx.commands.push(Command::Solver(Control::Begin(start)));
            }
        };
        offer(left, "Improve this plan", "Search on from the plan as it stands.", Start::Improve);
        right.add_enabled_ui(!cx.shown.report.unserved.is_empty(), |ui| {
            offer(
                ui,
                "Fit in new stops",
                "Plan the unplanned stops. Every planned stop stays on its vehicle.",
                Start::FitIn,
            );
        });
    });
}
