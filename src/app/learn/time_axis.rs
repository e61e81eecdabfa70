//! A route's windows on a time axis, with the delay that a change pushes onto later stops.

use eframe::egui::{self, Color32, Rangef, Rect, RichText, Sense, Stroke, Ui, pos2};

use super::rows::{self, Row};
use super::scene::Scene;
use super::timing::{self, Halt};
use crate::app::{theme, widgets};
use crate::model::{Gauge, Schedule, VehicleType, words};
use crate::solver::trace::{Change, Price};

const ROW_HEIGHTS: Rangef = Rangef { min: 17.0, max: 24.0 };
/// The edges of the columns: the stop, the axis, the delay and the load.
const EDGES: [f32; 3] = [42.0, -80.0, -38.0];

pub(super) fn show(ui: &mut Ui, scene: &Scene, change: Option<&Change>, price: Option<Price>) {
    let Some(change) = change else {
        widgets::hint(ui, "Point at a candidate to see its route's windows here.");
        return;
    };
    ui.spacing_mut().item_spacing.y = 0.0;
    let (instance, colour) = (scene.instance(), theme::vehicle_colour(change.vehicle));
    let schedule = Schedule::of(instance, &change.after);
    let title = instance.vehicle_name(change.vehicle);
    let mut row = Row::new(ui, 20.0, Sense::hover(), format!("Windows of {title}"));
    let gauge = Gauge::of(instance, &schedule);
    let (fullest, alarm) = (gauge.fullest(), row.visuals().error_fg_color);
    let load = format!("load {}", gauge.show_peak(fullest.kind, "of", 2));
    let edge = if instance.load_unit(fullest.kind).is_empty() { -130.0 } else { -170.0 };
    row.number(row.columns(edge, -2.0), &load, fullest.is_over.then_some(alarm));
    row.dot(6.0, colour);
    row.font.family = theme::bold_family();
    row.text(row.columns(16.0, edge - 2.0), &title, None);
    if instance.load_count() > 1 {
        row.response.on_hover_text(gauge.show_peaks());
    }
    if let Some(price) = price {
        show_terms(ui, scene, price, &instance.fleet[change.vehicle.type_index]);
    }

    let stops = timing::halts(scene, change, &schedule);
    let span = time_span(&stops);
    show_scale(ui, scene, span);
    let height = ROW_HEIGHTS.clamp((ui.available_height() / (stops.len() + schedule.rides.len()) as f32).floor());
    let mut scroll = egui::ScrollArea::vertical().id_salt("windows").auto_shrink(false).min_scrolled_height(height);
    let subject = egui::Id::unique(("time axis", scene.position, &change.after.activities));
    if ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(ui.scope_id(), ui.scope_id()), subject)) != subject {
        // The stop that is late, or else the new one, must be in view.
        let first =
            stops.iter().position(Halt::is_too_late).or_else(|| stops.iter().position(|stop| stop.was.is_none()));
        scroll = scroll.vertical_scroll_offset(first.unwrap_or(0).saturating_sub(1) as f32 * height);
    }
    scroll.show(ui, |ui| {
        stops.iter().for_each(|stop| show_stop(ui, scene, stop, span, colour, height));
        for ride in &schedule.rides {
            let (who, time) = (scene.request_name(ride.pickup), |minutes| instance.show_duration(minutes));
            ui.label(
                RichText::new(format!("{who} waits {}, and rides {} extra", time(ride.wait), time(ride.extra))).small(),
            );
        }
    });
}

/// Each term from its own numbers, as a student would work it out.
fn show_terms(ui: &mut Ui, scene: &Scene, price: Price, vehicles: &VehicleType) {
    let capacity = vehicles.capacity[0].filter(|_| !vehicles.may_reload());
    let time = ("T", Some(scene.trace.time_scale()));
    let parts = [("detour", time), ("room left", ("Q", capacity)), ("delay", time)];
    for (term, (what, (letter, scale))) in parts.into_iter().enumerate() {
        let (value, number) = (price.terms[term], term + 1);
        let text = match scale {
            Some(scale) => format!(
                "c{number} = {what} / {letter} = {} / {} = {}",
                words::number(value * scale, 2),
                words::number(scale, 2),
                words::number(value, 3),
            ),
            None if vehicles.may_reload() => format!("c{number} = 0, since the vehicle can reload"),
            None => format!("c{number} = 0, with no limit to the load"),
        };
        let mut row = Row::new(ui, 16.0, Sense::hover(), text.clone());
        row.font.size = 12.5;
        row.painter().rect_filled(
            Rect::from_x_y_ranges(row.columns(1.0, 11.0), row.rect.y_range().shrink(3.0)),
            2.0,
            rows::TERMS[term].1,
        );
        row.text(row.columns(16.0, -1.0), &text, None);
        row.response.on_hover_text(match term {
            1 if scene.instance().load_count() > 1 => {
                "Q is the capacity for the first kind of load. A tight fit is cheap."
            }
            1 => "Q is the vehicle's capacity. A tight fit is cheap.",
            _ => "T is the longest driving time from a depot to one of its customers.",
        });
    }
}

/// From the first start to the last, with a margin in which the ends of windows show, out to round times.
fn time_span(stops: &[Halt<'_>]) -> (f64, f64) {
    let times =
        || stops.iter().flat_map(|stop| [stop.start, stop.start + stop.minutes, stop.was.unwrap_or(stop.start)]);
    let (first, last) = (times().fold(f64::INFINITY, f64::min), times().fold(0.0, f64::max));
    let margin = ((last - first) * 0.12).max(1.0);
    let round = if last - first > 50.0 { 10.0 } else { 1.0 };
    (((first - margin).max(0.0) / round).floor() * round, ((last + margin) / round).ceil() * round)
}

fn show_scale(ui: &mut Ui, scene: &Scene, (first, last): (f64, f64)) {
    ui.add_space(3.0);
    let mut row = Row::new(ui, 15.0, Sense::hover(), "Time axis".into());
    row.font.size = 11.5;
    let (weak, axis) = (Some(row.visuals().weak_text_color()), row.columns(EDGES[0], EDGES[1]));
    row.text(row.columns(2.0, EDGES[0]), "stop", weak);
    row.text(axis, &scene.instance().show_time(first), weak);
    row.number(axis, &scene.instance().show_time(last), weak);
    row.text(Rangef::new(axis.center() - 24.0, axis.max), "windows", weak);
    row.number(row.columns(EDGES[1], EDGES[2]), "delay", weak);
    row.number(row.columns(EDGES[2], -2.0), "load", weak);
    let service = match timing::shows_earliest_starts(scene) {
        true => "the earliest service in it",
        false => "the service in the route's timetable, whose delays c3 only estimates",
    };
    row.response.on_hover_text(format!(
        "A pale bar is a window, and a solid block {service}. \
         A line leads from where the service started before. The load is what leaves the stop."
    ));
}

fn show_stop(ui: &mut Ui, scene: &Scene, stop: &Halt<'_>, (first, last): (f64, f64), colour: Color32, height: f32) {
    let instance = scene.instance();
    let facts = format!(
        "{}: window {}, starts {}",
        stop.name,
        instance.show_windows(&stop.windows),
        instance.show_time(stop.start)
    );
    let mut row = Row::new(ui, height, Sense::hover(), facts.clone());
    row.font.size = 12.5;
    let (axis, middle) = (row.columns(EDGES[0], EDGES[1]), row.rect.center().y);
    let x = |time: f64| axis.min + axis.span() * ((time - first) / (last - first)).clamp(0.0, 1.0) as f32;
    let band = |from: f32, to: f32, half: f32| Rect::from_x_y_ranges(from..=to, middle - half..=middle + half);
    let (fault, caution) = (stop.is_too_late().then(|| row.visuals().error_fg_color), row.visuals().warn_fg_color);
    let delay_colour = rows::TERMS[2].1;
    if stop.was.is_none() {
        row.tint(colour);
        row.font.family = theme::bold_family();
    }
    for window in (0..stop.windows.len().max(1)).map(|index| stop.windows.at(index)) {
        let closes = x(window.closes());
        let (open, grace) =
            (band(x(window.opens()), closes, 6.5), band(closes, x(window.closes() + stop.most_late), 4.5));
        row.painter().rect_filled(grace, 0.0, caution.gamma_multiply(0.25));
        row.painter().rect_filled(open, 2.0, row.visuals().weak_text_color().gamma_multiply(0.3));
    }
    let start = x(stop.start);
    let delay = stop.was.map(|was| (was, stop.start - was)).filter(|(_, delay)| delay.abs() >= 0.05);
    if let Some((was, _)) = delay {
        row.painter().hline(x(was)..=start, middle, Stroke::new(2.5, delay_colour));
        row.painter().circle_filled(pos2(x(was), middle), 3.0, delay_colour);
    }
    row.painter().rect_filled(
        band(start, x(stop.start + stop.minutes).max(start + 3.0), 4.5),
        1.0,
        fault.unwrap_or(colour),
    );
    row.text(row.columns(2.0, EDGES[0]), stop.name, fault);
    let note = match (stop.was, delay) {
        _ if stop.is_late() => "late".into(),
        (None, _) => "new".into(),
        (_, Some((_, delay))) => {
            words::signed(if delay.abs() < 10.0 { (delay * 10.0).round() / 10.0 } else { delay.round() })
        }
        _ => String::new(),
    };
    row.number(row.columns(EDGES[1], EDGES[2]), &note, fault.or(stop.is_late().then_some(caution)));
    row.number(row.columns(EDGES[2], -2.0), &stop.load.map_or(String::new(), |load| words::number(load, 1)), None);
    row.response.on_hover_text(facts);
}
