//! What a real day needs before its first plan is one to send out: costs, working hours and a break.

use eframe::egui::{self, Ui};

use super::field::{AMOUNT, Field, NARROW, end_row, text_field};
use crate::app::widgets;
use crate::formats::table::Import;
use crate::model::clock::{self, HOUR};
use crate::model::fields::notation;
use crate::model::{Break, Instance, VehicleType, Window};

/// Of a van and its driver, roughly, in euros, pounds or dollars: a day, a kilometre and an hour.
const USUAL_COSTS: [f64; 3] = [50.0, 0.35, 25.0];
const USUAL_HOURS: (f64, f64) = (8.0 * HOUR, 17.0 * HOUR);
const USUAL_BREAK: f64 = 30.0;
/// How long after the start of the day the break may begin.
const BREAK_AFTER: (f64, f64) = (3.5 * HOUR, 5.5 * HOUR);

/// A span of the day as it is typed.
struct Span(String);

impl Span {
    fn filled(from: f64, to: f64) -> Self {
        Self(format!("{}-{}", clock::show(from), clock::show(to)))
    }

    /// Blank is any time. Nothing if it cannot be read.
    fn value(&self) -> Option<Window> {
        let day = Instance { clock: true, ..Instance::empty("") };
        match notation::windows(&day, &self.0).ok()?[..] {
            [] => Some(Window::default()),
            [window] => day.verify_window("span", window).ok().map(|()| window),
            _ => None,
        }
    }

    fn show(&mut self, ui: &mut Ui, label: &str) {
        text_field(ui, label, &mut self.0, "any time", NARROW);
        end_row(ui, "", self.value().is_none().then_some("as in 8-17"));
    }
}

/// Each part is asked only if the table says nothing of it.
#[derive(Default)]
pub(super) struct Terms {
    costs: Option<[Field; 3]>,
    hours: Option<Span>,
    rest: Option<Rest>,
    /// The hours last filled in. New ones replace them until the user types others.
    proposed: Option<(f64, f64)>,
}

struct Rest {
    is_taken: bool,
    minutes: Field,
    starts: Span,
}

impl Terms {
    pub fn learn_from(&mut self, Import { instance, given, .. }: &Import) {
        let is_real = instance.clock && !given.everything;
        let lacks = |has: fn(&VehicleType) -> bool| is_real && !instance.fleet.iter().any(has);
        let has_hours = instance.depots.iter().any(|depot| depot.hours != Window::default());
        let is_open = lacks(|vehicles| vehicles.shift != Window::default()) && !has_hours;
        let (from, to) = if is_open { hours_for(instance) } else { given_hours(instance) };
        if let Some((old_from, old_to)) = self.proposed.replace((from, to)).filter(|&old| old != (from, to)) {
            self.hours.take_if(|hours| hours.0 == Span::filled(old_from, old_to).0);
            self.rest
                .iter_mut()
                .filter(|rest| rest.starts.0 == break_after(old_from).0)
                .for_each(|rest| rest.starts = break_after(from));
        }
        let rest = || Rest { is_taken: true, minutes: Field::filled(USUAL_BREAK), starts: break_after(from) };
        self.costs = lacks(VehicleType::has_costs).then(|| self.costs.take().unwrap_or(USUAL_COSTS.map(Field::filled)));
        self.hours = is_open.then(|| self.hours.take().unwrap_or_else(|| Span::filled(from, to)));
        self.rest = lacks(|vehicles| !vehicles.breaks.is_empty()).then(|| self.rest.take().unwrap_or_else(rest));
    }

    pub fn are_asked(&self) -> bool {
        self.costs.is_some() || self.hours.is_some() || self.rest.is_some()
    }

    fn rest_taken(&self) -> Option<&Rest> {
        self.rest.as_ref().filter(|rest| rest.is_taken)
    }

    pub fn are_sound(&self) -> bool {
        let mut amounts = self.costs.iter().flatten().chain(self.rest_taken().map(|rest| &rest.minutes));
        let mut spans = self.hours.iter().chain(self.rest_taken().map(|rest| &rest.starts));
        amounts.all(|field| field.is_sound(&AMOUNT)) && spans.all(|span| span.value().is_some())
    }

    pub fn apply(&self, instance: &mut Instance) {
        let amount = |field: &Field| field.value(&AMOUNT).unwrap_or(0.0);
        // With no cost at all, any plan would do, so the distance stays the measure.
        let costs = self.costs.as_ref().map(|costs| costs.each_ref().map(amount)).filter(|costs| *costs != [0.0; 3]);
        let rest = self.rest_taken().filter(|rest| amount(&rest.minutes) > 0.0).and_then(|rest| {
            Some(Break { minutes: amount(&rest.minutes), windows: rest.starts.value()?.into(), ..Break::default() })
        });
        for vehicles in &mut instance.fleet {
            if let Some(costs) = costs {
                [vehicles.fixed_cost, vehicles.distance_cost, vehicles.hourly_cost] = costs;
            }
            vehicles.shift = self.hours.as_ref().and_then(Span::value).unwrap_or(vehicles.shift);
            vehicles.breaks.extend(rest.clone());
        }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        widgets::section(ui, "Costs and hours");
        egui::Grid::new("terms").num_columns(3).min_col_width(60.0).show(ui, |ui| {
            let labels = [("A vehicle costs", "a day"), ("A kilometre costs", ""), ("An hour costs", "on duty")];
            for (field, (label, unit)) in self.costs.iter_mut().flatten().zip(labels) {
                field.show_amount(ui, label, unit);
            }
            self.hours.iter_mut().for_each(|hours| hours.show(ui, "Working hours"));
            let Some(rest) = &mut self.rest else { return };
            ui.checkbox(&mut rest.is_taken, "Drivers take a break");
            ui.end_row();
            if rest.is_taken {
                rest.minutes.show_amount(ui, "It lasts", "minutes");
                rest.starts.show(ui, "It starts");
            }
        });
    }
}

fn break_after(start: f64) -> Span {
    Span::filled(start + BREAK_AFTER.0, start + BREAK_AFTER.1)
}

fn given_hours(instance: &Instance) -> (f64, f64) {
    let first = instance.fleet.first().filter(|_| !instance.depots.is_empty());
    first.map(|vehicles| instance.working_hours(vehicles)).filter(|(from, _)| *from > 0.0).unwrap_or(USUAL_HOURS)
}

/// The usual hours, widened in whole hours until every stop's window is within reach.
fn hours_for(instance: &Instance) -> (f64, f64) {
    let (mut from, mut to) = USUAL_HOURS;
    for (index, stop) in instance.customers.iter().enumerate() {
        let drives = (0..instance.depots.len()).map(|depot| instance.time(depot, instance.node_of(index)));
        let drive = drives.filter(|drive| drive.is_finite()).reduce(f64::min).unwrap_or(0.0);
        // Roads are longer than straight lines, and other stops lie on the way.
        let (lead, span) = (HOUR + 1.5 * drive, stop.windows.span());
        from = from.min(span.closes() - lead);
        to = to.max(span.opens().max(USUAL_HOURS.0 + drive) + stop.service + lead);
    }
    ((from / HOUR).floor().max(0.0) * HOUR, (to / HOUR).ceil() * HOUR)
}
