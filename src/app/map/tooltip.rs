//! What hovering tells about a customer, a depot, a route, a reload or a break.

use eframe::egui::{self, Response, Ui};

use super::hit::Hit;
use crate::app::facts::{self, Facts};
use crate::app::shown::Shown;
use crate::app::{keys, theme, widgets};
use crate::model::{Breach, Schedule, Scheduled, Vehicle, words};

/// A tooltip that shows at once, and follows the pointer.
pub(in crate::app) fn at_pointer(response: &Response, contents: impl FnOnce(&mut Ui)) {
    if keys::menu_is_open(&response.ctx) {
        return;
    }
    let tooltip =
        egui::Tooltip::always_open(response.ctx.clone(), response.layer_id, response.id, egui::PopupAnchor::Pointer);
    tooltip.gap(16.0).show(|ui| {
        ui.set_max_width(ui.spacing().tooltip_width);
        contents(ui);
    });
}

pub(in crate::app) fn describe(ui: &mut Ui, shown: &Shown, hit: Hit) {
    let instance = &shown.instance;
    match hit {
        Hit::Depot(depot) if let Some(vehicle) = shown.plan.stranded_at(depot) => {
            list(ui, Some(vehicle), &format!("{} broke down here", instance.vehicle_name(vehicle)), Vec::new());
        }
        Hit::Depot(depot) => {
            let depot = &instance.depots[depot];
            list(ui, None, &format!("Depot {}", depot.label()), vec![("Open", instance.show_window(depot.hours))]);
        }
        Hit::Customer(index) => {
            let customer = &instance.customers[index];
            let facts = [facts::of_order(instance, index), facts::of_visit(shown, index)].concat();
            list(ui, shown.vehicle_of(index), &format!("Stop {}  {}", customer.id, customer.name), facts);
            let Some((schedule, _)) = shown.visit(index) else { return };
            for violation in schedule.violations.iter().filter(|violation| violation.customer() == Some(index)) {
                widgets::problem(ui, &violation.describe(instance, schedule.vehicle));
            }
        }
        Hit::Leg(vehicle, _) => {
            let schedule = shown.report.routes.iter().find(|route| route.vehicle == vehicle);
            let facts = schedule.map_or_else(Vec::new, |schedule| facts::of_route(instance, schedule));
            list(ui, Some(vehicle), &instance.vehicle_title(vehicle), facts);
        }
    }
}

pub(in crate::app) fn describe_activity(ui: &mut Ui, shown: &Shown, schedule: &Schedule, activity: Scheduled<'_>) {
    let instance = &shown.instance;
    let facts = match activity {
        Scheduled::Stop(visit) => return describe(ui, shown, Hit::Customer(visit.customer)),
        Scheduled::Reload(reload) => facts::of_reload(instance, reload),
        Scheduled::Break(rest) => facts::of_break(instance, schedule, rest),
    };
    list(ui, Some(schedule.vehicle), &words::capitalised(&facts::name_of(instance, activity)), facts);
}

fn list(ui: &mut Ui, vehicle: Option<Vehicle>, title: &str, facts: Facts) {
    /// A longer value, such as many windows or loads, is wrapped.
    const WIDEST_VALUE: f32 = 240.0;
    ui.horizontal(|ui| {
        vehicle.into_iter().for_each(|vehicle| widgets::swatch(ui, theme::vehicle_colour(vehicle)));
        ui.add(egui::Label::new(widgets::bold(title.trim_end())).wrap());
    });
    egui::Grid::new("facts").num_columns(2).min_row_height(0.0).spacing([10.0, 1.0]).show(ui, |ui| {
        for (name, value) in facts {
            ui.weak(name);
            let font = egui::TextStyle::Body.resolve(ui.style());
            let value = ui.painter().layout(value, font, ui.visuals().text_color(), WIDEST_VALUE);
            ui.label(value);
            ui.end_row();
        }
    });
}
