//! The Gantt chart: every route on one time axis.

use eframe::egui::{self, Align2, Color32, FontId, Rect, Sense, Stroke, Ui, pos2, vec2};

use super::interaction::{Clicked, Interaction};
use super::lane::Lane;
use crate::app::context::Context;
use crate::app::map::{self, Hit};
use crate::app::shown::Shown;
use crate::app::{facts, painting, theme, widgets};
use crate::drawing::gantt::{self, Band, TimeAxis};
use crate::model::Scheduled;

const AXIS: f32 = 18.0;
const ROW: f32 = 28.0;
const STOP_ROW: f32 = 15.0;
const NAME_WIDTH: f32 = 124.0;

pub(super) fn show(ui: &mut Ui, cx: &Context<'_>, interaction: &mut Interaction) {
    let shown = cx.shown;
    let whole = ui.available_rect_before_wrap();
    let Some(axis) = TimeAxis::of(&shown.report, [whole.left() + NAME_WIDTH, whole.right() - 16.0]) else {
        widgets::hint(ui, "Once there is a plan, each route's day shows here: driving, waiting and service.");
        return;
    };
    ui.spacing_mut().item_spacing.y = 0.0;
    show_axis(ui, shown, axis, &mut interaction.playback.time);
    let routes = &shown.report.routes;
    widgets::scrolled(ui, |ui| {
        for schedule in routes {
            let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::hover());
            if ui.is_rect_visible(row) {
                show_route(ui, cx, interaction, Lane { shown, schedule, axis, row });
            }
            if interaction.selection.route == Some(schedule.vehicle) {
                if interaction.selection.is_fresh && interaction.selection.stops.is_empty() {
                    ui.scroll_to_rect(row, Some(egui::Align::Min));
                } else if interaction.selection.is_fresh {
                    ui.scroll_to_rect(row, None);
                }
                for activity in schedule.activities() {
                    let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), STOP_ROW), Sense::hover());
                    if ui.is_rect_visible(row) {
                        show_activity(ui, cx, interaction, Lane { shown, schedule, axis, row }, activity);
                    }
                }
            }
        }
    });
    if let Some(now) = &shown.plan.now {
        paint_now(ui, whole, axis.x(now.time));
    }
    if let Some(time) = interaction.playback.time {
        ui.painter().vline(axis.x(time), whole.y_range(), Stroke::new(2.0, ui.visuals().strong_text_color()));
    }
}

/// Dims what is past, and draws a line at the present.
fn paint_now(ui: &Ui, chart: Rect, x: f32) {
    let (painter, rows) = (ui.painter(), chart.with_min_y(chart.top() + AXIS));
    let past = rows.with_min_x(chart.left() + NAME_WIDTH - 2.0).with_max_x(x);
    painter.rect_filled(past, 0.0, ui.visuals().panel_fill.gamma_multiply(0.3));
    painter.vline(x, rows.y_range(), Stroke::new(2.0, theme::ACCENT));
    let tag = Rect::from_center_size(pos2(x, chart.top() + AXIS / 2.0), vec2(36.0, AXIS - 2.0));
    painter.rect_filled(tag, 4.0, theme::ACCENT);
    painter.text(tag.center(), Align2::CENTER_CENTER, "now", FontId::new(11.5, theme::bold_family()), Color32::WHITE);
}

fn show_axis(ui: &mut Ui, shown: &Shown, axis: TimeAxis, cursor: &mut Option<f64>) {
    let whole = ui.available_rect_before_wrap();
    let (strip, response) = ui.allocate_exact_size(vec2(whole.width(), AXIS), Sense::CLICK | Sense::DRAG);
    let (font, weak) = (FontId::proportional(11.5), ui.visuals().weak_text_color());
    ui.painter().text(
        strip.left_center() + vec2(4.0, 0.0),
        Align2::LEFT_CENTER,
        widgets::with_icon(egui_material_icons::icons::ICON_INFO, "Key"),
        font.clone(),
        weak,
    );
    for time in axis.ticks(shown.instance.clock) {
        ui.painter().text(
            pos2(axis.x(time), strip.center().y),
            Align2::CENTER_CENTER,
            shown.instance.show_time(time),
            font.clone(),
            weak,
        );
        ui.painter().vline(
            axis.x(time),
            strip.bottom()..=whole.bottom(),
            ui.visuals().widgets.noninteractive.bg_stroke,
        );
    }
    if let Some(pointer) = response.interact_pointer_pos().filter(|pointer| pointer.x >= axis.left) {
        *cursor = Some(axis.time(pointer.x));
    }
    response.accessible_name("Time axis").on_hover_ui_at_pointer(|ui| show_key(ui, shown));
}

fn show_key(ui: &mut Ui, shown: &Shown) {
    for kind in gantt::kinds_in(&shown.instance, &shown.report) {
        ui.horizontal(|ui| {
            let (room, _) = ui.allocate_exact_size(vec2(22.0, 14.0), Sense::hover());
            let sample = kind.sample([0.0, room.width()], Band { middle: 0.0, height: room.height() });
            painting::paint(ui.painter(), ui.visuals(), room.left_center(), &sample);
            ui.label(kind.name());
        });
    }
    let load = if shown.instance.load_count() > 1 { "the fullest kind of load" } else { "the load" };
    ui.label(format!(
        "The grey strip is {load}. Click a route to see each stop's window. Drag along the time axis to move the vehicles, or to pick the time that it is now."
    ));
}

fn show_route(ui: &Ui, cx: &Context<'_>, interaction: &mut Interaction, lane: Lane<'_>) {
    let Lane { shown, schedule, axis, row } = lane;
    let vehicle = schedule.vehicle;
    let name = shown.instance.vehicle_title(vehicle);
    let response = ui
        .interact(row, egui::Id::unique(("chart row", vehicle)), Sense::click_and_drag())
        .accessible_name(format!("Day of {name}"));
    let selection = &mut interaction.selection;
    if [selection.route, selection.hovered.route].contains(&Some(vehicle)) {
        ui.painter().rect_filled(row, 3.0, ui.visuals().selection.bg_fill.gamma_multiply(0.45));
    }
    lane.paint_route(ui, &name, |customer| selection.is_picked(customer));

    let activity_at = |x: f32| {
        let gap = |activity: &Scheduled<'_>| (axis.x(activity.times().0) - x).max(x - axis.x(activity.times().2));
        schedule.activities().filter(|activity| gap(activity) <= 3.0).min_by(|a, b| gap(a).total_cmp(&gap(b)))
    };
    let stop_at = |x: f32| if let Scheduled::Stop(visit) = activity_at(x)? { Some(visit.customer) } else { None };
    if let Some(stop) = ui
        .input(|input| input.pointer.press_origin())
        .filter(|_| response.drag_started())
        .and_then(|origin| stop_at(origin.x))
    {
        interaction.dragging.start(cx, selection.carried_with(stop));
    }
    if response.clicked() && !response.clicked_by(egui::PointerButton::Primary) {
        return selection.click_route(vehicle);
    }
    let Some(pointer) = ui.ctx().pointer_latest_pos().filter(|_| response.contains_pointer()) else { return };
    let stop = stop_at(pointer.x);
    if interaction.dragging.is_active() {
        let calls = schedule.activities().filter(|activity| !matches!(activity, Scheduled::Break(_)));
        let earlier = calls.map(Scheduled::times).filter(|&(_, start, end)| axis.x(start.midpoint(end)) < pointer.x);
        interaction.dragging.offer_route(ui, vehicle, earlier.count());
        return;
    }
    if response.secondary_clicked() {
        interaction.menu_for = Some(stop.map_or(Clicked::Route(vehicle), Clicked::Stop));
    }
    (selection.hovering.stop, selection.hovering.route) = (stop, Some(vehicle));
    map::at_pointer(&response, |ui| match activity_at(pointer.x) {
        Some(activity) => map::describe_activity(ui, shown, schedule, activity),
        None => map::describe(ui, shown, Hit::Leg(vehicle, 0)),
    });
    match stop {
        Some(stop) if response.clicked() => selection.click_stop(ui, stop),
        None if response.clicked() => selection.click_route(vehicle),
        _ => {}
    }
}

/// The selected route opens into a row for each stop, reload and break, where its windows can be seen alone.
fn show_activity(ui: &Ui, cx: &Context<'_>, interaction: &mut Interaction, lane: Lane<'_>, activity: Scheduled<'_>) {
    let Lane { shown, schedule, row, .. } = lane;
    let name = facts::name_of(&shown.instance, activity);
    let id =
        egui::Id::unique(("chart activity", schedule.vehicle, activity.leg(), &name, activity.times().1.to_bits()));
    let response = ui.interact(row, id, Sense::click_and_drag()).accessible_name(format!("Window of {name}"));
    let is_picked = matches!(activity, Scheduled::Stop(visit) if interaction.selection.is_picked(visit.customer));
    lane.paint_activity(ui, &name, activity, is_picked);
    super::route_list::stand_for(ui, &response, cx, interaction, schedule, activity);
}
