//! What becomes of the table: a day of its own, the next day's orders, or more stops for the open one.

use std::path::Path;

use eframe::egui::{self, Ui};

use super::addition;
use super::field::{AMOUNT, Field};
use crate::app::file_request::file_name;
use crate::app::widgets;
use crate::formats::next_day::Like;
use crate::formats::table::{Purpose, SheetLayout};
use crate::formats::{self, Opened};
use crate::model::{Customer, Instance, words};
use crate::scenario::Scenario;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    New,
    NextDay,
    Addition,
}

/// The day whose depots and fleet are on offer.
pub(super) struct Earlier {
    like: Like,
    name: String,
    /// Whether it is the user's own, and not a sample.
    is_own: bool,
}

impl Earlier {
    /// The open day. While that is only a sample, the scenario last used takes its place.
    pub fn new(open: Scenario, is_sample: bool, last_used: Option<&Path>) -> Self {
        match last_used.filter(|_| is_sample).map(|path| (path, formats::open(path))) {
            Some((path, Ok(Opened::Scenario(last)))) => {
                Self { like: Like::new(last), name: file_name(path), is_own: true }
            }
            _ => Self { name: open.instance.name.clone(), like: Like::new(open), is_own: !is_sample },
        }
    }
}

pub(super) struct Destination {
    pub mode: Mode,
    earlier: Earlier,
    keeps_drivers: bool,
    change_cost: Field,
}

impl Destination {
    /// Bare orders go to the user's own day, if it is a real one. The sample town and the real world do not mix.
    pub fn new(earlier: Earlier, layouts: &[SheetLayout], is_in_sample_town: bool) -> Self {
        let is_setting =
            |purpose: Purpose| matches!(purpose, Purpose::Depots | Purpose::Vehicles) || purpose.is_travel();
        let are_bare = !layouts.iter().any(|layout| is_setting(layout.purpose));
        let Earlier { like, is_own, .. } = &earlier;
        let day = &like.earlier.instance;
        let is_same_world = day.is_in_sample_town() == is_in_sample_town;
        let recurs = *is_own && are_bare && day.clock && is_same_world && like.obstacle(layouts).is_none();
        Self {
            mode: if recurs { Mode::NextDay } else { Mode::New },
            keeps_drivers: like.change_cost.is_some(),
            change_cost: Field::filled(like.change_cost.unwrap_or(Customer::USUAL_CHANGE_COST)),
            earlier,
        }
    }

    pub fn like(&self) -> Option<Like> {
        (self.mode == Mode::NextDay).then(|| Like { change_cost: self.change_cost(), ..self.earlier.like.clone() })
    }

    pub fn change_cost(&self) -> Option<f64> {
        self.change_cost.value(&AMOUNT).filter(|&cost| self.keeps_drivers && cost > 0.0)
    }

    pub fn is_sound(&self) -> bool {
        self.mode != Mode::NextDay || !self.keeps_drivers || self.change_cost.is_sound(&AMOUNT)
    }

    /// The day that the table's stops join, if any.
    pub fn joined<'a>(&'a self, open: &'a Instance) -> Option<&'a Instance> {
        match self.mode {
            Mode::New => None,
            Mode::NextDay => Some(&self.earlier.like.earlier.instance),
            Mode::Addition => Some(open),
        }
    }

    pub fn show_choice(&mut self, ui: &mut Ui, open: &Instance, layouts: &[SheetLayout]) {
        let choices = [
            (Mode::New, "As a new instance", None),
            (Mode::NextDay, "Keep the depots and fleet", self.earlier.like.obstacle(layouts)),
            (Mode::Addition, "Added to the open one", addition::obstacle(open, layouts)),
        ];
        for (mode, label, obstacle) in choices {
            if obstacle.is_some() && self.mode == mode {
                self.mode = Mode::New;
            }
            ui.add_enabled_ui(obstacle.is_none(), |ui| {
                ui.radio_value(&mut self.mode, mode, label)
                    .on_disabled_hover_text(words::capitalised(obstacle.unwrap_or("")));
            });
        }
    }

    /// What is kept, and whether the drivers keep their customers.
    pub fn show_kept(&mut self, ui: &mut Ui) {
        let Scenario { instance, plan, .. } = &self.earlier.like.earlier;
        ui.add_space(4.0);
        ui.add(egui::Label::new(widgets::bold(format!("Kept from {}", self.earlier.name)).strong()).truncate());
        let real = instance.depots.iter().enumerate().filter(|&(depot, _)| plan.stranded_at(depot).is_none());
        let depots = Vec::from_iter(real.map(|(_, depot)| depot.label()));
        let fleet = Vec::from_iter(instance.fleet.iter().map(|vehicles| match vehicles.count {
            Some(count) => format!("{count} × {}", vehicles.name),
            None => format!("{}, as many as needed", vehicles.name),
        }));
        let (depots, fleet, travel) = (words::few(&depots), words::few(&fleet), instance.travel_description());
        widgets::hint(
            ui,
            format!("Depots: {depots}\nFleet: {fleet}\nTravel: {travel}\nAll costs, breaks and settings"),
        );
        if plan.routes.is_empty() && !instance.has_usual_drivers() {
            return;
        }
        ui.checkbox(&mut self.keeps_drivers, "Customers stay with their driver");
        if self.keeps_drivers {
            egui::Grid::new("drivers").num_columns(3).show(ui, |ui| {
                self.change_cost.show_amount(ui, "Unless a change saves", "a stop");
            });
        }
    }
}
