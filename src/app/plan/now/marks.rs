//! Marking stops done or failed, and vehicles late or out of service.

use eframe::egui::{Button, Ui};

use crate::app::context::Context;
use crate::desk::{Edit, Event};
use crate::model::Schedule;

/// In minutes. They add up, for any other delay.
const DELAYS: [f64; 7] = [5.0, 10.0, 15.0, 20.0, 30.0, 45.0, 60.0];

/// Shows nothing until the time is set.
pub(in crate::app::plan) fn offer_marks(ui: &mut Ui, cx: &mut Context<'_>, stops: &[usize], what: &str) {
    let shown = cx.shown;
    let Some(now) = &shown.plan.now else { return };
    let mut in_order = stops.to_vec();
    in_order.sort_by_key(|&stop| shown.placements[stop]);
    let mut offer = |label: &str, tooltip: &str, event: fn(usize) -> Event, applies: &dyn Fn(usize) -> bool| {
        let edits = Vec::from_iter(in_order.iter().filter(|&&stop| applies(stop)).map(|&stop| Edit::Now(event(stop))));
        if ui.add_enabled(!edits.is_empty(), Button::new(label)).on_hover_text(tooltip).clicked() {
            cx.commands.edit(Edit::Several { edits, label: label.replace("Mark", &format!("Mark {what}")) });
        }
    };
    let is_open = |stop| shown.visit(stop).is_some_and(|(_, visit)| visit.has_failed || visit.departure > now.time);
    offer("Mark done", "It has been served by now, and its vehicle goes on from there.", Event::Done, &is_open);
    let tooltip = "It could not be served, and is not tried again today. Its goods ride back to the depot.";
    offer("Mark failed", tooltip, Event::Failed, &|stop| !now.failed.contains(&stop));
}

/// The items of a menu.
pub(in crate::app::plan) fn offer_for_vehicle(ui: &mut Ui, cx: &mut Context<'_>, schedule: &Schedule, now: f64) {
    let vehicle = schedule.vehicle;
    for minutes in DELAYS.into_iter().filter(|_| schedule.end >= now) {
        if ui.button(format!("Late by {}", cx.shown.instance.show_duration(minutes))).clicked() {
            cx.commands.edit(Edit::Now(Event::Late(vehicle, minutes)));
        }
    }
    if schedule.end >= now {
        ui.separator();
    }
    let tooltip =
        "It does nothing more today. When you plan again, another vehicle fetches its goods from where it stands.";
    if ui.button("Out of service").on_hover_text(tooltip).clicked() {
        cx.commands.edit(Edit::Now(Event::OutOfService(vehicle)));
    }
}
