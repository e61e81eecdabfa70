//! Adding a reload to a route, and taking one out, by hand.

use eframe::egui::Ui;
use egui_material_icons::icons::ICON_CLOSE;

use crate::app::context::Context;
use crate::app::{keys, widgets};
use crate::desk::Edit;
use crate::model::{Activity, Instance, Reload, Route};

/// Shows nothing unless the vehicle may reload, and goes straight on from `stop` to another.
pub(super) fn offer_after(ui: &mut Ui, cx: &mut Context<'_>, stop: usize) {
    const LABEL: &str = "Reload after this stop";
    let instance = &cx.shown.instance;
    let Some((schedule, visit)) = cx.shown.visit(stop) else { return };
    let (vehicles, next) = (&instance.fleet[schedule.vehicle.type_index], visit.leg + 1);
    let goes_on =
        |route: &&Route| next >= route.logged() && matches!(route.activities.get(next), Some(Activity::Stop(_)));
    let route = cx.shown.plan.route_of(schedule.vehicle).filter(|route| !route.locked && vehicles.may_reload());
    let Some(route) = route.filter(goes_on) else { return };
    let mut offer = |ui: &mut Ui, label: &str, depot: usize| {
        if ui.button(label).on_hover_text("The vehicle goes back to load again, whatever that breaks.").clicked() {
            let insert = |activities: &mut Vec<Activity>| activities.insert(next, Activity::Reload(depot));
            cx.commands.edit(changed(instance, route, "Add a reload to", insert));
        }
    };
    match vehicles.reload_depots[..] {
        [only] => offer(ui, LABEL, only),
        ref several => keys::submenu(ui, &format!("{LABEL}…"), |ui| {
            several.iter().for_each(|&depot| offer(ui, instance.depots[depot].label(), depot));
        }),
    }
}

pub(super) fn offer_removal(ui: &mut Ui, cx: &mut Context<'_>, route: &Route, reload: &Reload) {
    let instance = &cx.shown.instance;
    let name = format!("Remove the reload at {}", instance.show_time(reload.start));
    if widgets::icon_button(ui, ICON_CLOSE, &name).clicked() {
        cx.commands
            .edit(changed(instance, route, "Remove a reload from", |activities| _ = activities.remove(reload.leg)));
    }
}

fn changed(instance: &Instance, route: &Route, action: &str, change: impl FnOnce(&mut Vec<Activity>)) -> Edit {
    let (mut route, label) = (route.clone(), format!("{action} {}", instance.vehicle_name(route.vehicle)));
    change(&mut route.activities);
    Edit::Several { edits: vec![Edit::SetRoute(route)], label }
}
