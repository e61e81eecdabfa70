//! The Settings tab of the sidebar.

use eframe::egui::{self, Ui};

use super::day_rules::DayRules;
use crate::app::command::{Command, Commands, Topic};
use crate::app::context::Context;
use crate::app::{tuning, variants, widgets};
use crate::desk::Edit;
use crate::model::{Rounding, Space, Travel};
use crate::note::Note;
use crate::solver::{Method, Settings};

pub(super) fn show(ui: &mut Ui, cx: &mut Context<'_>, day_rules: &mut DayRules, notes: &[Note]) {
    let (settings, instance) = (&cx.scenario.settings, &cx.scenario.instance);
    if cx.solving.history.as_ref().is_some_and(|history| cx.solving.is_active() && history.replay.settings != *settings)
    {
        widgets::hint(ui, "These changes apply from the next run. Learn re-ranks as you change them.");
    }
    // On the earth, the choice of roads needs their room.
    let folds_construction = settings.method == Method::Intensive && instance.space == Space::Geographic;
    let mut policy = instance.policy;
    tuning::edit(ui, "settings", settings, cx.commands, |ui, settings| {
        tuning::method(ui, settings);
        tuning::objective(ui, settings, instance);
        policy = day_rules.show(ui, instance);
        tuning::limits(ui, settings, instance.customers.len());
        if !folds_construction {
            show_construction(ui, settings);
        }
    });
    cx.commands.extend((policy != instance.policy).then_some(Command::Continue(Edit::SetPolicy(policy))));
    if settings.method == Method::Intensive && !folds_construction {
        show_idle_sliders_note(ui, cx.commands);
    }
    egui::CollapsingHeader::new("Expert settings").show_unindented(ui, |ui| {
        tuning::edit(ui, "expert settings", settings, cx.commands, |ui, settings| {
            if folds_construction {
                show_construction(ui, settings);
            }
            if settings.method == Method::Classic {
                tuning::improver(ui, settings);
                variants::all(ui, settings);
            }
            tuning::ranking(ui, settings);
            tuning::seed(ui, settings);
            tuning::seed_routes(ui, settings);
            tuning::threads(ui, settings);
        });
    });
    egui::CollapsingHeader::new("Instance")
        .show_unindented(ui, |ui| tuning::grid(ui, "instance", |ui| show_instance(ui, cx)));
    if instance.space == Space::Geographic {
        cx.roads.show_controls(ui, cx.scenario, cx.commands);
    }
    if !notes.is_empty() {
        egui::CollapsingHeader::new(format!("What was assumed ({})", notes.len())).show_unindented(ui, |ui| {
            notes.iter().for_each(|note| drop(widgets::hint(ui, crate::model::words::capitalised(&note.to_string()))));
        });
    }
}

fn show_construction(ui: &mut Ui, settings: &mut Settings) {
    match settings.method {
        Method::Classic => variants::greediness(ui, settings),
        Method::Intensive => tuning::lambda(ui, settings),
    }
    tuning::weights(ui, settings);
}

fn show_idle_sliders_note(ui: &mut Ui, commands: &mut Commands) {
    widgets::hint(ui, "λ and the weights barely change this method's result: they shape only the plan it starts from.");
    let links = [
        ("See where they matter", "Learn shows them at work in the classic method.", Topic::Construction),
        ("See why", "Learn shows how annealing takes the first plan apart.", Topic::Annealing),
    ];
    ui.horizontal_wrapped(|ui| {
        for (label, tooltip, topic) in links {
            if ui.link(egui::RichText::new(label).size(12.5).underline()).on_hover_text(tooltip).clicked() {
                commands.push(Command::Teach(topic));
            }
            ui.add_space(6.0);
        }
    });
}

fn show_instance(ui: &mut Ui, cx: &mut Context<'_>) {
    let instance = &cx.scenario.instance;
    let (mut name, mut speed, mut clock) = (instance.name.clone(), instance.speed, instance.clock);
    tuning::row(ui, "Name", "It heads the driver sheets and other exports.", |ui| {
        ui.add(egui::TextEdit::singleline(&mut name).desired_width(170.0))
    });
    if !instance.has_time_matrix() {
        let unit = if instance.distance_unit().is_some() { " km/h" } else { " an hour" };
        tuning::row(ui, "Driving speed", "The distance driven in 60 minutes. At 60, time equals distance.", |ui| {
            ui.add(egui::DragValue::new(&mut speed).range(1.0..=1000.0).clamp_existing_to_range(false).suffix(unit))
        });
    }
    tuning::row(ui, "Clock times", "Show times as 08:30 instead of 510 minutes.", |ui| ui.checkbox(&mut clock, ""));
    if (&name, speed, clock) != (&instance.name, instance.speed, instance.clock) {
        cx.commands.push(Command::Continue(Edit::SetGeneral { name, speed, clock }));
    }
    if let Travel::Straight(current) = instance.travel {
        let mut rounding = current;
        let tooltip = "How each straight leg is rounded: not at all, to a whole number, or down to one decimal. Benchmarks differ.";
        tuning::row(ui, "Rounding", tooltip, |ui| {
            let menu = egui::ComboBox::from_id_salt("rounding").selected_text(current.to_string()).show_ui(ui, |ui| {
                for choice in [Rounding::EXACT, Rounding::NEAREST, Rounding::DIMACS] {
                    ui.selectable_value(&mut rounding, choice, choice.to_string());
                }
            });
            menu.response
        });
        cx.commands.extend((rounding != current).then_some(Command::Edit(Edit::SetTravel(Travel::Straight(rounding)))));
    }
}
