//! What hovering tells about a customer, a depot or a route.

use eframe::egui::{self, Response, Ui};

use super::hit::Hit;
use crate::app::shown::Shown;
use crate::app::{theme, widgets};
use crate::model::{Breach, Schedule, words};

/// A tooltip that shows at once, and follows the pointer.
pub(in crate::app) fn at_pointer(response: &Response, contents: impl FnOnce(&mut Ui)) {
    let tooltip =
        egui::Tooltip::always_open(response.ctx.clone(), response.layer_id, response.id, egui::PopupAnchor::Pointer);
    tooltip.gap(16.0).show(|ui| {
        ui.set_max_width(ui.spacing().tooltip_width);
        contents(ui);
    });
}

pub(in crate::app) fn describe(ui: &mut Ui, shown: &Shown, hit: Hit) {
    let instance = &shown.instance;
    let (title, rows) = match hit {
        Hit::Depot(depot) => {
            let depot = &instance.depots[depot];
            (format!("Depot {}", depot.label()), vec![("Open", instance.show_window(depot.hours))])
        }
        Hit::Customer(index) => {
            let customer = &instance.customers[index];
            (format!("Stop {}  {}", customer.id, customer.name), customer_rows(shown, index))
        }
        Hit::Leg(vehicle, _) => {
            let schedule = shown.report.routes.iter().find(|route| route.vehicle == vehicle);
            (instance.vehicle_name(vehicle), schedule.map_or_else(Vec::new, |schedule| route_rows(shown, schedule)))
        }
    };
    ui.horizontal(|ui| {
        let vehicle = match hit {
            Hit::Customer(customer) => shown.vehicle_of(customer),
            Hit::Leg(vehicle, _) => Some(vehicle),
            Hit::Depot(_) => None,
        };
        vehicle.into_iter().for_each(|vehicle| widgets::swatch(ui, theme::vehicle_colour(vehicle)));
        ui.add(egui::Label::new(widgets::bold(title.trim_end())).wrap());
    });
    egui::Grid::new("facts").num_columns(2).min_row_height(0.0).spacing([10.0, 1.0]).show(ui, |ui| {
        for (name, value) in rows {
            ui.weak(name);
            ui.add(egui::Label::new(value).extend());
            ui.end_row();
        }
    });
    if let Hit::Customer(customer) = hit
        && let Some((schedule, _)) = shown.visit(customer)
    {
        for violation in schedule.violations.iter().filter(|violation| violation.customer() == Some(customer)) {
            widgets::problem(ui, &violation.describe(instance, schedule.vehicle));
        }
    }
}

fn customer_rows(shown: &Shown, index: usize) -> Vec<(&'static str, String)> {
    let (instance, customer) = (&shown.instance, &shown.instance.customers[index]);
    let mut rows = Vec::new();
    if customer.demand.is_some() || customer.link.is_none() {
        rows.push(("Demand", words::number(customer.demand[0], 3)));
    }
    if customer.returns.is_some() {
        rows.push(("Hands back", words::number(customer.returns[0], 3)));
    }
    if let Some(link) = customer.link {
        let (name, word) = if link.is_pickup { ("Picks up", "for") } else { ("Drops off", "from") };
        rows.push((
            name,
            format!("{} {word} stop {}", words::number(link.load[0], 3), instance.customers[link.partner].id),
        ));
        rows.extend(link.longest_ride.map(|longest| ("Longest ride", instance.show_duration(longest))));
    }
    rows.push(("Window", instance.show_windows(&customer.windows)));
    rows.push(("Service", instance.show_duration(customer.service)));
    let Some((schedule, visit)) = shown.visit(index) else {
        rows.push(("Vehicle", "none".into()));
        return rows;
    };
    rows.push(("Vehicle", instance.vehicle_name(schedule.vehicle)));
    rows.push(("Arrival", instance.show_time(visit.arrival)));
    rows.push(("Wait", instance.show_duration(visit.start - visit.arrival)));
    rows.push(("Load after", words::number(visit.load, 3)));
    if let Some(ride) = schedule.rides.iter().find(|ride| ride.pickup == instance.request(index)[0]) {
        rows.push(("Passenger waits", instance.show_duration(ride.wait)));
        rows.push((
            "Ride",
            format!("{} ({} extra)", instance.show_duration(ride.time), instance.show_duration(ride.extra)),
        ));
    }
    rows
}

fn route_rows(shown: &Shown, schedule: &Schedule) -> Vec<(&'static str, String)> {
    let instance = &shown.instance;
    let capacity = instance.fleet[schedule.vehicle.type_index].capacity[0]
        .map_or(String::new(), |capacity| format!(" of {}", words::number(capacity, 3)));
    vec![
        ("Stops", schedule.visits.len().to_string()),
        ("Distance", instance.show_distance(schedule.distance)),
        ("Out", format!("{}–{}", instance.show_time(schedule.departure), instance.show_time(schedule.end))),
        ("Waiting", instance.show_duration(schedule.waiting())),
        ("Most load", format!("{}{capacity}", words::number(schedule.peak_load()[0], 3))),
    ]
}
