//! What the table does not say: the depot, the fleet, the speed.

use eframe::egui::{self, TextEdit, Ui};

use super::preview::choose;
use crate::app::widgets;
use crate::formats::table::{ALL_DAYS, Answers, Decimal, Given, Import, USUAL_SPEED};
use crate::model::{Instance, Space, limits, words};

const FIELD: f32 = 150.0;

/// A number as it is typed. Blank is an answer too.
#[derive(Default)]
struct Field(String);

/// What a field asks for.
struct Quantity {
    label: &'static str,
    accepts: fn(f64) -> bool,
    refusal: &'static str,
}

const VEHICLES: Quantity = Quantity {
    label: "Vehicles",
    accepts: |count| count.fract() == 0.0 && (1.0..=limits::VEHICLES as f64).contains(&count),
    refusal: "a whole number",
};
const CAPACITY: Quantity = Quantity { label: "Capacity", accepts: is_amount, refusal: "a number" };
const SPEED: Quantity = Quantity { label: "Speed", accepts: |speed| (0.01..=1e6).contains(&speed), refusal: "above 0" };
const SERVICE: Quantity = Quantity { label: "Service time", accepts: is_amount, refusal: "a number" };

fn is_amount(value: f64) -> bool {
    (0.0..=limits::MAGNITUDE).contains(&value)
}

fn text_field(ui: &mut Ui, label: &str, text: &mut String, blank: &str) {
    let label = ui.label(label);
    let size = [FIELD, ui.spacing().interact_size.y];
    ui.add_sized(size, TextEdit::singleline(text).hint_text(blank).align(egui::Align2::LEFT_CENTER))
        .labelled_by(label.id);
}

impl Field {
    fn value(&self, quantity: &Quantity) -> Option<f64> {
        self.0.trim().replace(',', ".").parse().ok().filter(|&value| (quantity.accepts)(value))
    }

    fn is_sound(&self, quantity: &Quantity) -> bool {
        self.0.trim().is_empty() || self.value(quantity).is_some()
    }

    /// A row of the grid. `blank` is what holds if nothing is typed.
    fn show(&mut self, ui: &mut Ui, quantity: &Quantity, blank: &str, unit: &str) {
        text_field(ui, quantity.label, &mut self.0, blank);
        match self.is_sound(quantity) {
            true => ui.weak(unit),
            false => ui.colored_label(ui.visuals().error_fg_color, format!("not {}", quantity.refusal)),
        };
        ui.end_row();
    }
}

#[derive(Default)]
pub(super) struct Questions {
    depot: String,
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
    fn fields(&self, is_adding: bool) -> [(&Field, &'static Quantity, bool); 4] {
        [
            (&self.vehicles, &VEHICLES, !is_adding && !self.given.vehicles),
            (&self.capacity, &CAPACITY, !is_adding && !self.given.capacity),
            (&self.speed, &SPEED, !is_adding && !self.given.speed),
            (&self.service, &SERVICE, !self.given.service),
        ]
    }

    pub fn are_sound(&self, is_adding: bool) -> bool {
        self.fields(is_adding).iter().all(|(field, quantity, is_asked)| !is_asked || field.is_sound(quantity))
    }

    pub fn answers(&self, is_adding: bool) -> Answers {
        let [vehicles, capacity, speed, service] =
            self.fields(is_adding).map(|(field, quantity, is_asked)| field.value(quantity).filter(|_| is_asked));
        let depot = self.depot.parse().ok().filter(|_| !self.depot.trim().is_empty());
        Answers {
            depot,
            vehicles: vehicles.map(|count| count as usize),
            capacity,
            speed,
            service,
            decimal: self.decimal,
            day: self.day.map(|day| self.days[day].clone()),
            ..Answers::default()
        }
    }

    pub fn show(&mut self, ui: &mut Ui, import: Option<&Import>, is_adding: bool) {
        widgets::section(ui, if is_adding { "Adding stops" } else { "Depot and fleet" });
        let instance = import.map(|import| &import.instance);
        let [vehicles, capacity, speed, service] = self.fields(is_adding).map(|(.., is_asked)| is_asked);
        egui::Grid::new("questions").num_columns(3).min_col_width(80.0).show(ui, |ui| {
            if !self.days.is_empty() {
                self.ask_day(ui);
            }
            if !is_adding {
                self.ask_depot(ui, instance);
            }
            if vehicles {
                let is_each = instance.is_some_and(|instance| instance.depots.len() > 1);
                self.vehicles.show(ui, &VEHICLES, "as many as needed", if is_each { "at each depot" } else { "" });
            }
            if capacity {
                self.capacity.show(ui, &CAPACITY, "no limit", "a vehicle");
            }
            if speed {
                let (usual, unit) =
                    if self.is_geographic { (USUAL_SPEED, "km/h") } else { (Instance::UNIT_SPEED, "an hour") };
                self.speed.show(ui, &SPEED, &usual.to_string(), unit);
            }
            if service {
                self.service.show(ui, &SERVICE, "0", "minutes a stop");
            }
            if self.asks_decimal {
                ui.label("1,250 is");
                let label = |mark| match mark {
                    None => "in doubt".into(),
                    Some(Decimal::Point) => "1250 (decimal point)".into(),
                    Some(Decimal::Comma) => "1¼ (decimal comma)".into(),
                };
                let marks = [None, Some(Decimal::Point), Some(Decimal::Comma)];
                self.decimal = choose(ui, "Decimal mark", FIELD, self.decimal, marks, label).unwrap_or(self.decimal);
                ui.end_row();
            }
        });
        if is_adding {
            widgets::hint(ui, "The open instance keeps its fleet, its speed and its routes.");
        } else if instance.is_some_and(|instance| instance.depots.is_empty()) {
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
        self.day =
            choose(ui, "Day to plan", FIELD, self.day, (0..self.days.len()).map(Some), label).unwrap_or(self.day);
        ui.end_row();
    }

    fn ask_depot(&mut self, ui: &mut Ui, instance: Option<&Instance>) {
        let found: Vec<&str> =
            instance.iter().flat_map(|instance| &instance.depots).map(|depot| depot.label()).collect();
        let blank = if found.is_empty() {
            if self.is_geographic { "id, place or address" } else { "id, name or x, y" }.into()
        } else {
            words::few(&found)
        };
        text_field(ui, "Depot", &mut self.depot, &blank);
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
