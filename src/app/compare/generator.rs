//! Making an instance from a recipe, with a map that follows the controls.

use std::sync::Arc;

use eframe::egui::{DragValue, Slider, Ui};

use super::instances::Instances;
use super::side_by_side;
use crate::app::command::Command;
use crate::app::context::Context;
use crate::app::incoming::Incoming;
use crate::app::map::{Map, Style};
use crate::app::preferences::Workspace;
use crate::app::shown::Shown;
use crate::app::{tuning, widgets};
use crate::model::{Instance, words};
use crate::scenario::Scenario;
use crate::solver::Settings;
use crate::study::{Recipe, generate};

/// As many as are generated within one frame.
const MOST_CUSTOMERS: usize = 5_000;

#[derive(Default)]
pub(super) struct Generator {
    recipe: Recipe,
    made: Option<(Recipe, Shown)>,
    map: Map,
}

impl Generator {
    pub fn show_controls(&mut self, ui: &mut Ui, cx: &mut Context<'_>, instances: &mut Instances) {
        let Recipe { customers, clustering, tightness, seed } = &mut self.recipe;
        tuning::grid(ui, "recipe", |ui| {
            tuning::row(ui, "Customers", "The square grows with their number.", |ui| {
                ui.add(Slider::new(customers, 1..=MOST_CUSTOMERS).logarithmic(true))
            });
            let shares = [
                ("Clustering", "The share of customers that lie in groups.", clustering),
                ("Tightness", "At 0 there are no windows. At 1 each is as short as a visit.", tightness),
            ];
            for (label, tooltip, share) in shares {
                tuning::row(ui, label, tooltip, |ui| ui.add(Slider::new(share, 0.0..=1.0).fixed_decimals(2)));
            }
            tuning::row(ui, "Seed", "The same four numbers always give the same instance.", |ui| {
                ui.add(DragValue::new(seed).speed(0.1))
            });
        });
        ui.add_space(6.0);
        let scenario = || Scenario { settings: Settings::classic(), ..Scenario::new(generate(&self.recipe)) };
        ui.horizontal(|ui| {
            if widgets::primary(ui, "Open in Plan").clicked() {
                cx.commands.extend([Command::Load(Incoming::untitled(scenario())), Command::Switch(Workspace::Plan)]);
            }
            if ui.button("Add to the study").clicked() {
                let scenario = scenario();
                cx.commands.notice(format!("Added {} to the study", scenario.instance.name));
                instances.add(scenario);
            }
        });
    }

    pub fn show_preview(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        if self.made.take_if(|(recipe, _)| *recipe != self.recipe).is_some() {
            self.map.fit();
        }
        let make = || (self.recipe, Shown::new(&Arc::new(generate(&self.recipe)), &Arc::default()));
        let (_, shown) = self.made.get_or_insert_with(make);
        side_by_side::strip(ui, |ui| drop(ui.horizontal(|ui| show_figures(ui, &shown.instance))));
        self.map.show(ui, cx, "Map of the generated instance", shown, Style::default());
    }
}

fn show_figures(ui: &mut Ui, instance: &Instance) {
    let demand: f64 = instance.customers.iter().map(|customer| customer.demand[0]).sum();
    let window =
        instance.customers.first().and_then(|first| Some(first.windows.span().latest? - first.windows.span().opens()));
    let figures = [
        ("customers", instance.customers.len().to_string()),
        ("vehicles, at least", (demand / instance.fleet[0].load_limit(0)).ceil().to_string()),
        ("length of a window", window.map_or("any".into(), |width| words::number(width, 0))),
        ("length of the day", words::number(instance.depots[0].hours.closes(), 0)),
    ];
    figures.iter().for_each(|(caption, value)| widgets::figure(ui, caption, value, None));
}
