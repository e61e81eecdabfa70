//! What the table does not say: the depot, the fleet, the speed.

use eframe::egui::{self, Ui};

use super::field::{AMOUNT, Field, Quantity, WIDE, text_field};
use super::preview::choose;
use crate::formats::next_day::usual_service;
use crate::formats::table::{ALL_DAYS, Answers, Decimal, Given, Import, USUAL_SPEED};
use crate::model::{Instance, Space, limits, words};

/// In minutes, at a stop on the earth.
const USUAL_SERVICE: f64 = 5.0;

const VEHICLES: Quantity = Quantity {
    accepts: |count| count.fract() == 0.0 && (1.0..=limits::VEHICLES as f64).contains(&count),
    refusal: "a whole number",
};
const SPEED: Quantity = Quantity { accepts: |speed| (0.01..=1e6).contains(&speed), refusal: "above 0" };

#[derive(Default)]
pub(super) struct Questions {
    depot: String,
    pub is_typing_depot: bool,
    vehicles: Field,
    capacity: Field,
    speed: Field,
    service: Field,
    decimal: Option<Decimal>,
    /// Those to choose from, and the position of the choice.
    days: Vec<String>,
    day: Option<usize>,
    // These outlast a reading that fails, as one does while a position is half typed.
    given: Given,
    is_geographic: bool,
    asks_decimal: bool,
}

impl Questions {
    pub fn learn_from(&mut self, import: &Import) {
        (self.given, self.is_geographic) = (import.given, import.instance.space == Space::Geographic);
        self.asks_decimal |= import.remarks.doubts_decimal_mark;
    }

    pub fn offer_days(&mut self, mut days: Vec<String>) {
        if !days.is_empty() {
            days.push(ALL_DAYS.into());
        }
        if days != self.days {
            (self.days, self.day) = (days, None);
        }
    }

    /// Each field with whether it is asked.
    fn fields(&self, has_fleet: bool) -> [(&Field, &'static Quantity, bool); 4] {
        [
            (&self.vehicles, &VEHICLES, !has_fleet && !self.given.vehicles),
            (&self.capacity, &AMOUNT, !has_fleet && !self.given.capacity),
            (&self.speed, &SPEED, !has_fleet && !self.given.speed),
            (&self.service, &AMOUNT, !self.given.service),
        ]
    }

    pub fn are_sound(&self, has_fleet: bool) -> bool {
        self.fields(has_fleet).iter().all(|(field, quantity, is_asked)| !is_asked || field.is_sound(quantity))
    }

    fn usual_service(&self, joined: Option<&Instance>) -> Option<f64> {
        joined.and_then(usual_service).or(self.is_geographic.then_some(USUAL_SERVICE))
    }

    /// `joined` is the day whose depots and fleet the stops are to have, if any.
    pub fn answers(&self, joined: Option<&Instance>) -> Answers {
        let has_fleet = joined.is_some();
        let [vehicles, capacity, speed, service] =
            self.fields(has_fleet).map(|(field, quantity, is_asked)| field.value(quantity).filter(|_| is_asked));
        let depot = self.depot.parse().ok().filter(|_| !has_fleet && !self.depot.trim().is_empty());
        Answers {
            depot,
            vehicles: vehicles.map(|count| count as usize),
            capacity,
            speed,
            service: service.or_else(|| self.usual_service(joined).filter(|_| !self.given.service)),
            decimal: self.decimal,
            day: self.day.map(|day| self.days[day].clone()),
            ..Answers::default()
        }
    }

    pub fn show(&mut self, ui: &mut Ui, import: Option<&Import>, joined: Option<&Instance>) {
        let has_fleet = joined.is_some();
        let instance = import.map(|import| &import.instance);
        let [vehicles, capacity, speed, service] = self.fields(has_fleet).map(|(.., is_asked)| is_asked);
        egui::Grid::new("questions").num_columns(3).min_col_width(80.0).show(ui, |ui| {
            if !self.days.is_empty() {
                self.ask_day(ui);
            }
            if !has_fleet {
                self.ask_depot(ui, instance);
            }
            if vehicles {
                let is_each = instance.is_some_and(|instance| instance.depots.len() > 1);
                self.vehicles.show(
                    ui,
                    "Vehicles",
                    &VEHICLES,
                    "as many as needed",
                    if is_each { "at each depot" } else { "" },
                );
            }
            if capacity {
                self.capacity.show(ui, "Capacity", &AMOUNT, "no limit", "a vehicle");
            }
            if speed {
                let (usual, unit) =
                    if self.is_geographic { (USUAL_SPEED, "km/h") } else { (Instance::UNIT_SPEED, "an hour") };
                self.speed.show(ui, "Speed", &SPEED, &usual.to_string(), unit);
            }
            if service {
                let usual = self.usual_service(joined).unwrap_or(0.0);
                self.service.show(ui, "Service time", &AMOUNT, &usual.to_string(), "minutes a stop");
            }
            if self.asks_decimal {
                ui.label("1,250 is");
                let label = |mark| match mark {
                    None => "in doubt".into(),
                    Some(Decimal::Point) => "1250 (decimal point)".into(),
                    Some(Decimal::Comma) => "1¼ (decimal comma)".into(),
                };
                let marks = [None, Some(Decimal::Point), Some(Decimal::Comma)];
                self.decimal = choose(ui, "Decimal mark", WIDE, self.decimal, marks, label).unwrap_or(self.decimal);
                ui.end_row();
            }
        });
        if !has_fleet && instance.is_some_and(|instance| instance.depots.is_empty()) {
            let position = if self.is_geographic { "address or position" } else { "x and y" };
            let text = format!("No depot yet. Pick its row, type its {position}, or add it on the map afterwards.");
            ui.add(egui::Label::new(egui::RichText::new(text).color(ui.visuals().warn_fg_color)).wrap());
        }
    }

    fn ask_day(&mut self, ui: &mut Ui) {
        ui.label("Day");
        let label = |day: Option<usize>| match day.map(|day| self.days[day].as_str()) {
            None => egui::RichText::new("Choose one").color(ui.visuals().warn_fg_color),
            Some(ALL_DAYS) => "All, as one day".into(),
            Some(day) => day.into(),
        };
        let labels: Vec<_> = [None].into_iter().chain((0..self.days.len()).map(Some)).map(label).collect();
        let label = |day: Option<usize>| labels[day.map_or(0, |day| day + 1)].clone();
        self.day = choose(ui, "Day to plan", WIDE, self.day, (0..self.days.len()).map(Some), label).unwrap_or(self.day);
        ui.end_row();
    }

    fn ask_depot(&mut self, ui: &mut Ui, instance: Option<&Instance>) {
        let found: Vec<&str> =
            instance.iter().flat_map(|instance| &instance.depots).map(|depot| depot.label()).collect();
        let blank = if found.is_empty() {
            if self.is_geographic { "an address, or an id" } else { "id, name or x, y" }.into()
        } else {
            words::few(&found)
        };
        self.is_typing_depot = text_field(ui, "Depot", &mut self.depot, &blank, WIDE).has_focus();
        let stops = instance.map_or(&[][..], |instance| &instance.customers);
        ui.add_enabled_ui(!stops.is_empty(), |ui| {
            ui.menu_button("Pick a row", |ui| {
                ui.set_width(240.0);
                let height = ui.spacing().interact_size.y;
                egui::ScrollArea::vertical().max_height(240.0).show_rows(ui, height, stops.len(), |ui, rows| {
                    for stop in &stops[rows] {
                        if ui
                            .add(egui::Button::new(format!("{} {}", stop.id, stop.name).trim_end()).truncate())
                            .clicked()
                        {
                            self.depot.clone_from(&stop.id);
                        }
                    }
                });
            });
        });
        ui.end_row();
    }
}
