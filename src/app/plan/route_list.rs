//! The routes, and the stops, reloads and breaks of the selected one.

use eframe::egui::{self, Align2, Color32, FontId, Rect, Response, Sense, Stroke, Ui, pos2, vec2};
use egui_material_icons::icons::{
    ICON_CHECK, ICON_CLOSE, ICON_COFFEE, ICON_KEEP, ICON_LOCK, ICON_LOCK_OPEN, ICON_SWAP_HORIZ, ICON_WAREHOUSE,
};

use super::interaction::{Clicked, Interaction};
use super::reloading;
use crate::app::context::Context;
use crate::app::map::{self, Hit};
use crate::app::{exports, facts, theme, widgets};
use crate::desk::{Edit, Target, whole_route};
use crate::model::{Fullness, Gauge, Instance, Load, Route, Schedule, Scheduled, TOLERANCE, Vehicle, Visit, words};

/// One late stop makes the next ones late, so the first few say enough.
const MOST_VIOLATIONS_LISTED: usize = 3;
/// More would push "No route" out of reach.
const MOST_IDLE_LISTED: usize = 20;
const ROW: f32 = 24.0;
const SECOND_ROW: f32 = 17.0;
/// At the right of a row: an amount, and its gauge.
const ROOM_FOR_LOAD: f32 = 112.0;

pub(super) fn show(ui: &mut Ui, cx: &mut Context<'_>, interaction: &mut Interaction) {
    let shown = cx.shown;
    if shown.plan.routes.is_empty() {
        widgets::hint(ui, "There are no routes yet. Press Run.");
    }
    ui.spacing_mut().item_spacing.y = 1.0;
    for (route, schedule) in shown.plan.routes.iter().zip(&shown.report.routes) {
        show_route(ui, cx, interaction, route, schedule);
        for violation in schedule.violations.iter().take(MOST_VIOLATIONS_LISTED) {
            widgets::problem(ui, &violation.describe(&shown.instance, schedule.vehicle));
        }
        if interaction.selection.route == Some(route.vehicle) {
            show_activities(ui, cx, interaction, route, schedule);
        }
    }
    show_vehicles_off(ui, cx);
    if let changes @ 1.. = shown.report.changes_of_driver(&shown.instance) {
        widgets::hint(ui, format!("{} with another driver than usual.", words::count(changes, "stop")));
    }
    if interaction.dragging.is_active() {
        for vehicle in shown.plan.idle_vehicles(&shown.instance).into_iter().take(MOST_IDLE_LISTED) {
            let name = shown.instance.vehicle_title(vehicle);
            if row(ui, ("idle", vehicle), &format!("{name} (idle)"), 22.0, false, None).contains_pointer() {
                interaction.dragging.offer(Target::Best(vehicle));
            }
        }
        if row(ui, "no route", "No route", 22.0, false, None).contains_pointer() {
            interaction.dragging.offer(Target::Unplanned);
        }
    } else if shown.instance.clock && !shown.plan.routes.is_empty() && !cx.solving.is_active() {
        ui.add_space(8.0);
        exports::offer(ui, exports::DRIVER_SHEETS, cx.scenario, cx.commands);
    }
}

fn show_vehicles_off(ui: &mut Ui, cx: &mut Context<'_>) {
    let instance = &cx.shown.instance;
    for vehicle in instance.vehicles_off().take(MOST_IDLE_LISTED) {
        let name = instance.vehicle_title(vehicle);
        let response = row(ui, ("off", vehicle), &name, 22.0, false, Some(("off today", 72.0)));
        let button = right_end(ui, cx, response.id, response.rect).button("Call in");
        if button.accessible_name(format!("Call {name} in")).clicked() {
            cx.commands.edit(whole_route::day_off(instance, vehicle, false));
        }
    }
}

/// Under a route's name: its hours, and how full it is at its fullest.
fn show_hours_and_load(ui: &mut Ui, instance: &Instance, schedule: &Schedule) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), SECOND_ROW), Sense::CLICK);
    if !ui.is_rect_visible(rect) {
        return response;
    }
    let (from, to) = (instance.show_time(schedule.departure), instance.show_time(schedule.end));
    let hours = format!("{from}–{to} · {}", instance.show_duration(schedule.duration()));
    let (gauge, vehicles) = (Gauge::of(instance, schedule), &instance.fleet[schedule.vehicle.type_index]);
    let fullest = Some(gauge.fullest()).filter(|_| !gauge.is_idle());
    let capacity = fullest.and_then(|fullest| vehicles.capacity[fullest.kind]).filter(|&capacity| capacity > 0.0);
    let load = fullest.map_or(String::new(), |fullest| match capacity {
        Some(capacity) => format!("{:.0} % full", (100.0 * fullest.amount / capacity + TOLERANCE).floor()),
        None => show_fullness(instance, fullest),
    });
    let (font, weak) = (FontId::proportional(12.0), ui.visuals().weak_text_color());
    ui.painter().text(rect.left_center() + vec2(22.0, 0.0), Align2::LEFT_CENTER, &hours, font.clone(), weak);
    ui.painter().text(rect.right_center() - vec2(38.0, 0.0), Align2::RIGHT_CENTER, &load, font, weak);
    fullest
        .filter(|_| capacity.is_some())
        .into_iter()
        .for_each(|fullest| paint_load(ui, rect, schedule.vehicle, fullest));
    response.widget_info(|| egui::WidgetInfo::labeled(egui::accesskit::Role::Label, true, format!("{hours}, {load}")));
    response
}

/// A full-width row with `text` indented, and `detail` at the right with the space left after it.
pub(super) fn row(
    ui: &mut Ui,
    id: impl std::hash::Hash + std::fmt::Debug,
    text: &str,
    indent: f32,
    is_lit: bool,
    detail: Option<(&str, f32)>,
) -> Response {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::hover());
    let response = ui.interact(rect, egui::Id::unique(("list row", id)), Sense::click_and_drag());
    response.widget_info(|| egui::WidgetInfo::selected(egui::accesskit::Role::ListItem, true, is_lit, text));
    if !ui.is_rect_visible(rect) {
        return response;
    }
    let visuals = ui.visuals();
    if is_lit || response.contains_pointer() || response.has_focus() {
        ui.painter().rect_filled(
            rect,
            4.0,
            if is_lit { visuals.selection.bg_fill } else { visuals.widgets.hovered.bg_fill },
        );
    }
    let right = detail.map_or(rect.right(), |(detail, inset)| {
        ui.painter()
            .text(
                rect.right_center() - vec2(inset, 0.0),
                Align2::RIGHT_CENTER,
                detail,
                FontId::proportional(12.0),
                visuals.weak_text_color(),
            )
            .left()
    });
    let mut job =
        egui::text::LayoutJob::simple_singleline(text.into(), FontId::proportional(13.5), visuals.text_color());
    job.wrap = egui::text::TextWrapping::truncate_at_width(right - rect.left() - indent - 6.0);
    let galley = ui.painter().layout_job(job);
    ui.painter().galley(
        pos2(rect.left() + indent, rect.center().y - galley.size().y / 2.0),
        galley,
        Color32::PLACEHOLDER,
    );
    response
}

/// Makes a row stand for a stop: it hovers, selects and drags it.
pub(super) fn stand_for_stop(
    ui: &Ui,
    response: &Response,
    cx: &Context<'_>,
    interaction: &mut Interaction,
    stop: usize,
) {
    if response.hovered() && !interaction.dragging.is_active() {
        interaction.selection.hovering.stop = Some(stop);
        response.clone().on_hover_ui_at_pointer(|ui| map::describe(ui, cx.shown, Hit::Customer(stop)));
    }
    if response.clicked() {
        interaction.selection.click_stop(ui, stop);
    }
    if response.secondary_clicked() {
        interaction.menu_for = Some(Clicked::Stop(stop));
    }
    if response.drag_started() {
        interaction.dragging.start(cx, interaction.selection.carried_with(stop));
    }
}

/// A reload or a break only tells of itself.
pub(super) fn stand_for(
    ui: &Ui,
    response: &Response,
    cx: &Context<'_>,
    interaction: &mut Interaction,
    schedule: &Schedule,
    activity: Scheduled<'_>,
) {
    if let Scheduled::Stop(visit) = activity {
        stand_for_stop(ui, response, cx, interaction, visit.customer);
    } else if !interaction.dragging.is_active() {
        response.clone().on_hover_ui_at_pointer(|ui| map::describe_activity(ui, cx.shown, schedule, activity));
    }
}

/// Brings a stop's row into view when it has just been selected.
pub(super) fn reveal(response: &Response, interaction: &Interaction, stop: usize) {
    if interaction.selection.is_fresh && interaction.selection.only_stop() == Some(stop) {
        // At the very edge, the stop's card would open over it.
        response.scroll_to_me((!response.hovered()).then_some(egui::Align::Center));
    }
}

fn show_route(ui: &mut Ui, cx: &mut Context<'_>, interaction: &mut Interaction, route: &Route, schedule: &Schedule) {
    let (instance, vehicle) = (&cx.shown.instance, route.vehicle);
    let name = instance.vehicle_title(vehicle);
    let detail =
        format!("{}, {}", words::count(route.stops().count(), "stop"), instance.show_distance(schedule.distance));
    let is_selected = interaction.selection.route == Some(vehicle);
    let response = row(ui, vehicle, &name, 22.0, is_selected, Some((&detail, 32.0)));
    if is_selected && interaction.selection.is_fresh && interaction.selection.stops.is_empty() {
        response.scroll_to_me(Some(egui::Align::Min));
    }
    let first_row = response.rect;
    let has_hours = instance.clock || instance.hours_matter();
    let response = if has_hours { response | show_hours_and_load(ui, instance, schedule) } else { response };
    if !ui.is_rect_visible(response.rect) {
        return;
    }
    ui.painter().rect_filled(
        Rect::from_center_size(first_row.left_center() + vec2(10.0, 0.0), vec2(12.0, 12.0)),
        3.0,
        theme::vehicle_colour(vehicle),
    );
    if response.clicked() {
        interaction.selection.click_route(vehicle);
    }
    if response.secondary_clicked() {
        interaction.menu_for = Some(Clicked::Route(vehicle));
    }
    if response.contains_pointer() {
        interaction.selection.hovering.route = Some(vehicle);
        interaction.dragging.offer(Target::Best(vehicle));
    }
    let ui = &mut right_end(ui, cx, response.id, first_row);
    if !route.locked {
        // The two padlocks are alike at this size, so the open one recedes.
        let visuals = ui.visuals_mut();
        visuals.widgets.inactive.weak_bg_fill = Color32::TRANSPARENT;
        visuals.widgets.inactive.fg_stroke.color = visuals.weak_text_color().gamma_multiply(0.7);
    }
    let (icon, action) = if route.locked { (ICON_LOCK, "Unlock") } else { (ICON_LOCK_OPEN, "Lock") };
    if widgets::icon_toggle(ui, icon, &format!("{action} {name}"), route.locked).clicked() {
        cx.commands.edit(Edit::LockRoute(vehicle, !route.locked));
    }
}

/// For buttons that lie over a row, and wait while the solver runs.
fn right_end(ui: &mut Ui, cx: &Context<'_>, id: egui::Id, row: Rect) -> Ui {
    let layout = egui::Layout::right_to_left(egui::Align::Center);
    let mut ui = ui.new_child(egui::UiBuilder::new().id_salt(id).max_rect(row).layout(layout));
    if cx.solving.is_active() {
        ui.disable();
    }
    ui
}

fn show_activities(
    ui: &mut Ui,
    cx: &mut Context<'_>,
    interaction: &mut Interaction,
    route: &Route,
    schedule: &Schedule,
) {
    let (instance, vehicle) = (&cx.shown.instance, schedule.vehicle);
    let (vehicle_type, gauge) = (&instance.fleet[vehicle.type_index], Gauge::of(instance, schedule));
    let mut lines = 0..;
    let mut line = |ui: &mut Ui, text: &str, time: f64, load: Option<Load>, is_lit: bool| {
        let fullness = load.filter(|_| !gauge.is_idle()).map(|load| gauge.read(&load));
        let detail = fullness.map(|fullness| show_fullness(instance, fullness));
        let text = format!("{}  {text}", instance.show_time(time));
        let detail = detail.as_deref().map(|detail| (detail, 38.0));
        let response = row(ui, (vehicle, lines.next()), &text, 10.0, is_lit, detail);
        fullness.into_iter().for_each(|it| paint_load(ui, response.rect, vehicle, it));
        response
    };
    let leaving = format!("Leaves {}", instance.depots[vehicle_type.start].label());
    let leaves = line(ui, &leaving, schedule.departure, Some(schedule.start_load), false);
    offer_gap(ui, interaction, &leaves, vehicle, [0, 0]);
    for activity in schedule.activities() {
        let name = words::capitalised(&facts::name_of(instance, activity));
        let (icon, is_lit) = match activity {
            Scheduled::Stop(visit @ &Visit { customer, .. }) => (
                match schedule.outcome(visit) {
                    Some(_) => Some(if visit.has_failed { ICON_CLOSE } else { ICON_CHECK }),
                    None => cx.shown.plan.pinned.contains(&customer).then_some(ICON_KEEP),
                },
                interaction.selection.is_picked(customer),
            ),
            Scheduled::Reload(reload) => {
                (Some(if reload.from.is_some() { ICON_SWAP_HORIZ } else { ICON_WAREHOUSE }), false)
            }
            Scheduled::Break(_) => (Some(ICON_COFFEE), false),
        };
        let name = icon.map_or(name.clone(), |icon| widgets::with_icon(icon, &name));
        let response = line(ui, &name, activity.times().1, activity.loads(), is_lit);
        stand_for(ui, &response, cx, interaction, schedule, activity);
        let (leg, is_call) = (activity.leg(), !matches!(activity, Scheduled::Break(_)));
        offer_gap(ui, interaction, &response, vehicle, [leg, leg + usize::from(is_call)]);
        match activity {
            Scheduled::Stop(visit) => {
                reveal(&response, interaction, visit.customer);
                show_remarks(ui, instance, schedule, visit);
            }
            Scheduled::Reload(reload) if !route.locked && reload.from.is_none() && reload.leg >= route.logged() => {
                let before_the_load = response.rect.with_max_x(response.rect.right() - ROOM_FOR_LOAD);
                reloading::offer_removal(&mut right_end(ui, cx, response.id, before_the_load), cx, route, reload);
            }
            Scheduled::Reload(_) | Scheduled::Break(_) => {}
        }
    }
    let ending = match vehicle_type.end_depot() {
        _ if route.stands_at().is_some() => "Out of service".into(),
        Some(depot) => format!("Arrives at {}", instance.depots[depot].label()),
        None => "Ends here".into(),
    };
    let ends = line(ui, &ending, schedule.end, None, false);
    offer_gap(ui, interaction, &ends, vehicle, [route.activities.len(); 2]);
    ui.add_space(6.0);
}

/// Under a stop: how late it starts, and how its passenger fares.
fn show_remarks(ui: &mut Ui, instance: &Instance, schedule: &Schedule, visit: &Visit) {
    let time = |minutes| instance.show_duration(minutes);
    if schedule.is_late_as_allowed(visit) {
        ui.indent(("late", visit.leg), |ui| widgets::warning(ui, &format!("{} late, as allowed", time(visit.late))));
    }
    if let Some(ride) = schedule.rides.iter().find(|ride| ride.pickup == visit.customer) {
        let text = format!("waits {}, rides {} ({} extra)", time(ride.wait), time(ride.time), time(ride.extra));
        ui.indent(visit.leg, |ui| widgets::hint(ui, text));
    }
}

fn show_fullness(instance: &Instance, Fullness { kind, amount, .. }: Fullness) -> String {
    match (words::number(amount, 2), instance.load_unit(kind)) {
        (amount, unit) if unit.is_empty() => format!("load {amount}"),
        (amount, unit) => amount + &unit,
    }
}

fn paint_load(ui: &Ui, row: Rect, vehicle: Vehicle, Fullness { share, is_over, .. }: Fullness) {
    let gauge = Align2::RIGHT_CENTER.anchor_size(row.right_center() - vec2(4.0, 0.0), vec2(28.0, 8.0));
    ui.painter().rect_filled(gauge, 2.0, ui.visuals().widgets.inactive.bg_fill);
    let colour = if is_over { ui.visuals().error_fg_color } else { theme::vehicle_colour(vehicle) };
    ui.painter().rect_filled(gauge.with_max_x(gauge.left() + gauge.width() * share as f32), 2.0, colour);
}

/// Offers the exact position above or below a row, by which half the pointer is in.
fn offer_gap(ui: &Ui, interaction: &mut Interaction, row: &Response, vehicle: Vehicle, [above, below]: [usize; 2]) {
    let Some(pointer) =
        ui.ctx().pointer_latest_pos().filter(|_| interaction.dragging.is_active() && row.contains_pointer())
    else {
        return;
    };
    let goes_above = if above == below { above > 0 } else { pointer.y < row.rect.center().y };
    interaction.dragging.offer(Target::Exact(vehicle, if goes_above { above } else { below }));
    let y = if goes_above { row.rect.top() } else { row.rect.bottom() };
    ui.painter().hline(row.rect.x_range(), y, Stroke::new(2.5, ui.visuals().hyperlink_color));
}
