//! The time cursor, which plays the day and moves the vehicles on the map.

use eframe::egui::{self, Align2, Color32, FontId, Stroke, Ui};
use egui_material_icons::icons::{ICON_CLOSE, ICON_LOCAL_SHIPPING, ICON_PAUSE, ICON_PLAY_ARROW};

use crate::app::canvas::Canvas;
use crate::app::context::Context;
use crate::app::shown::Shown;
use crate::app::{theme, widgets};
use crate::drawing::gantt::working_day;
use crate::model::{Point, Schedule};
use crate::scenario::RoadLeg;

/// How long the whole day takes to play.
const SECONDS_PER_DAY: f64 = 30.0;

#[derive(Default)]
pub(super) struct Playback {
    pub time: Option<f64>,
    is_playing: bool,
}

impl Playback {
    pub fn advance(&mut self, ctx: &egui::Context, shown: &Shown) {
        let Some((start, end)) = working_day(&shown.report) else { return *self = Self::default() };
        if let Some(time) = self.time.as_mut().filter(|_| self.is_playing) {
            let seconds = f64::from(ctx.input(|input| input.stable_dt).min(0.1));
            *time = (*time + seconds * (end - start) / SECONDS_PER_DAY).min(end);
            self.is_playing = *time < end;
            ctx.request_repaint();
        }
    }

    pub fn show_controls(&mut self, ui: &mut Ui, shown: &Shown) {
        let Some((start, end)) = working_day(&shown.report) else { return };
        let (icon, name) =
            if self.is_playing { (ICON_PAUSE, "Hold the day") } else { (ICON_PLAY_ARROW, "Play the day") };
        if ui.button(widgets::with_icon(icon, name)).accessible_name(name).clicked() {
            self.is_playing ^= true;
            self.time = self.time.filter(|&time| time < end).or(Some(start));
        }
        if let Some(time) = self.time {
            ui.label(widgets::bold(shown.instance.show_time(time)));
            if widgets::icon_button(ui, ICON_CLOSE, "Put the time cursor away").clicked() {
                *self = Self::default();
            }
        }
    }

    pub fn paint_vehicles(&self, canvas: &Canvas, cx: &Context<'_>) {
        let Some(time) = self.time else { return };
        for schedule in &cx.shown.report.routes {
            let Some(centre) = position(cx, schedule, time).map(|point| canvas.screen_from_world(point)) else {
                continue;
            };
            let radius = (canvas.radius + 2.0).max(7.0);
            canvas.painter.circle(
                centre,
                radius,
                theme::vehicle_colour(schedule.vehicle),
                Stroke::new(2.0, canvas.ink),
            );
            canvas.painter.text(
                centre,
                Align2::CENTER_CENTER,
                ICON_LOCAL_SHIPPING.codepoint,
                FontId::proportional((radius * 1.3).round()),
                Color32::WHITE,
            );
        }
    }
}

/// Where a vehicle is, if it is out.
fn position(cx: &Context<'_>, schedule: &Schedule, time: f64) -> Option<Point> {
    let (instance, visits) = (&cx.shown.instance, &schedule.visits);
    if visits.is_empty() || !(schedule.departure..=schedule.end).contains(&time) {
        return None;
    }
    let vehicle_type = &instance.fleet[schedule.vehicle.type_index];
    let next = visits.partition_point(|visit| visit.departure < time);
    let (from, left) = visits[..next]
        .last()
        .map_or((vehicle_type.start, schedule.departure), |visit| (instance.node_of(visit.customer), visit.departure));
    let (to, arrives) = visits.get(next).map_or((vehicle_type.end_depot().unwrap_or(from), schedule.end), |visit| {
        (instance.node_of(visit.customer), visit.arrival)
    });
    let share = if time >= arrives { 1.0 } else { (time - left) / (arrives - left) };
    along(
        &cx.scenario.shapes.leg(instance, RoadLeg { type_index: schedule.vehicle.type_index, nodes: [from, to] }),
        share,
    )
}

fn along(line: &[Point], share: f64) -> Option<Point> {
    let length = |ends: &[Point]| ends[0].straight_distance(ends[1]);
    let mut left = share * line.windows(2).map(length).sum::<f64>();
    for ends in line.windows(2) {
        if left < length(ends) {
            return Some(ends[0].towards(ends[1], left / length(ends)));
        }
        left -= length(ends);
    }
    line.last().copied()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_vehicle_follows_the_bends_of_its_leg() {
        let line = [(0.0, 0.0), (3.0, 0.0), (3.0, 1.0)].map(|(x, y)| Point { x, y });
        assert_eq!(along(&line, 0.875), Some(Point { x: 3.0, y: 0.5 }));
        assert_eq!(along(&line, 1.0), Some(line[2]));
    }
}
