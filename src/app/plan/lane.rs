//! Painting one row of the Gantt chart.

use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{Align2, Color32, FontId, Pos2, Rect, Stroke, StrokeKind, Ui, vec2};
use egui_material_icons::icons::{ICON_COFFEE, ICON_SWAP_HORIZ, ICON_WAREHOUSE};

use crate::app::map;
use crate::app::shown::Shown;
use crate::app::{painting, theme};
use crate::drawing::Mark;
use crate::drawing::gantt::{self, Band, Bar, BarKind, TimeAxis};
use crate::drawing::text::{fitted, text_width};
use crate::model::{Customer, Gauge, Schedule, Scheduled, Window, Windows, words};
use crate::palette;

/// The top and bottom of a band, from the top of its row.
type Depth = (f32, f32);

#[derive(Clone, Copy)]
pub(super) struct Lane<'a> {
    pub shown: &'a Shown,
    pub schedule: &'a Schedule,
    pub axis: TimeAxis,
    pub row: Rect,
}

const BAR_LETTERS: f32 = 10.0;

impl Lane<'_> {
    pub fn paint_route(&self, ui: &Ui, name: &str, is_picked: impl Fn(usize) -> bool) {
        let (schedule, visuals) = (self.schedule, ui.visuals());
        let colour = theme::vehicle_colour(schedule.vehicle);
        ui.painter().rect_filled(
            Rect::from_center_size(self.row.left_center() + vec2(10.0, 0.0), vec2(12.0, 12.0)),
            3.0,
            colour,
        );
        self.paint_name(
            ui,
            name,
            13.0,
            if schedule.violations.is_empty() { visuals.text_color() } else { visuals.error_fg_color },
        );
        self.paint_load(ui);
        let name_of = naming(schedule.visits.iter().map(|visit| &self.shown.instance.customers[visit.customer]));
        for bar in gantt::bars(&self.shown.instance, schedule) {
            let Mark::Rectangle([from, to], ..) = self.paint_bar(ui, bar, (5.0, 19.0)) else { continue };
            let service = Rect::from_min_max(from.into(), to.into());
            paint_icon(ui, bar.kind, service);
            let Some(stop) = bar.serves else { continue };
            let customer = &self.shown.instance.customers[stop];
            if let Some(name) = name_in_bar(name_of(customer), service.width()) {
                let font = FontId::new(BAR_LETTERS, theme::bold_family());
                let is_pale = matches!(bar.kind, BarKind::Done | BarKind::Failed);
                let ink = if is_pale { visuals.text_color() } else { Color32::WHITE };
                ui.painter().text(service.center(), Align2::CENTER_CENTER, name, font, ink);
            }
            if is_picked(stop) {
                let stroke = Stroke::new(1.5, visuals.strong_text_color());
                ui.painter().rect_stroke(service, 2.0, stroke, StrokeKind::Outside);
                for (_, window) in self.windows(&customer.windows, (1.5, 7.0)) {
                    ui.painter().line(
                        vec![window.left_bottom(), window.left_top(), window.right_top(), window.right_bottom()],
                        stroke,
                    );
                }
            }
        }
    }

    pub fn paint_activity(&self, ui: &Ui, name: &str, activity: Scheduled<'_>, is_picked: bool) {
        let (instance, visuals) = (&self.shown.instance, ui.visuals());
        let ink = if is_picked { visuals.strong_text_color() } else { visuals.weak_text_color() };
        self.paint_name(ui, &words::capitalised(name), 11.0, ink);
        let (windows, most_late) = match activity {
            Scheduled::Stop(visit) => {
                let customer = &instance.customers[visit.customer];
                (&customer.windows, customer.most_late)
            }
            Scheduled::Break(rest) => {
                (&instance.fleet[self.schedule.vehicle.type_index].breaks[rest.index].windows, 0.0)
            }
            Scheduled::Reload(_) => (&Windows::default(), 0.0),
        };
        for (window, block) in self.windows(windows, (1.5, 13.5)) {
            let grace = self.block(window.closes(), window.closes() + most_late, (3.5, 11.5));
            ui.painter().rect_filled(grace, 0.0, visuals.warn_fg_color.gamma_multiply(0.25));
            let edge = Stroke::new(1.0, ink.gamma_multiply(if is_picked { 1.0 } else { 0.5 }));
            ui.painter().rect(block, 3.0, visuals.extreme_bg_color, edge, StrokeKind::Inside);
        }
        for bar in gantt::bars_of(self.schedule, activity) {
            self.paint_bar(ui, bar, (3.5, 11.5));
        }
    }

    fn block(&self, from: f64, to: f64, (top, bottom): Depth) -> Rect {
        Rect::from_x_y_ranges(self.axis.x(from)..=self.axis.x(to), self.row.top() + top..=self.row.top() + bottom)
    }

    fn windows(&self, windows: &Windows, depth: Depth) -> impl Iterator<Item = (Window, Rect)> {
        let in_sight = windows.iter().filter(|window| self.axis.overlaps(**window));
        in_sight.map(move |&window| (window, self.block(window.opens(), window.closes(), depth)))
    }

    fn paint_name(&self, ui: &Ui, name: &str, size: f32, ink: Color32) {
        let start = self.row.left_center() + vec2(21.0, 0.0);
        let mut line = LayoutJob::simple_singleline(name.into(), FontId::proportional(size), ink);
        line.wrap = TextWrapping::truncate_at_width(self.axis.left - 4.0 - start.x);
        let line = ui.painter().layout_job(line);
        ui.painter().galley(start - vec2(0.0, line.size().y / 2.0), line, ink);
    }

    fn paint_bar(&self, ui: &Ui, bar: Bar, (top, bottom): Depth) -> Mark {
        let band = Band { middle: self.row.top() + top.midpoint(bottom), height: bottom - top };
        let mark = bar.mark(self.axis, band, palette::vehicle_colour(self.schedule.vehicle));
        painting::paint(ui.painter(), ui.visuals(), Pos2::ZERO, &mark);
        mark
    }

    fn paint_load(&self, ui: &Ui) {
        let (schedule, visuals) = (self.schedule, ui.visuals());
        let gauge = Gauge::of(&self.shown.instance, schedule);
        let changes = schedule.activities().filter_map(|activity| Some((activity.times().2, Some(activity.loads()?))));
        let (mut from, mut load) = (schedule.departure, schedule.start_load);
        for (to, next) in changes.chain([(schedule.end, None)]) {
            let fullness = gauge.read(&load);
            let colour =
                if fullness.is_over { visuals.error_fg_color } else { visuals.weak_text_color().gamma_multiply(0.4) };
            if fullness.share > 0.0 {
                ui.painter().rect_filled(self.block(from, to, (27.0 - 7.0 * fullness.share as f32, 27.0)), 0.0, colour);
            }
            (from, load) = (to, next.unwrap_or_default());
        }
    }
}

/// One way for a whole row: by the ids that stand in the map's marks, if every stop has one.
fn naming<'a>(mut stops: impl Iterator<Item = &'a Customer>) -> fn(&Customer) -> &str {
    if stops.all(|stop| map::id_fits(&stop.id)) { Customer::id } else { Customer::label }
}

fn name_in_bar(name: &str, width: f32) -> Option<String> {
    /// Less holds too little of a name to tell it by.
    const LEAST_WIDTH: f32 = 30.0;
    let whole = (text_width(name, BAR_LETTERS) + 1.0 <= width).then(|| name.into());
    whole.or_else(|| (width >= LEAST_WIDTH).then(|| fitted(name, BAR_LETTERS, width - 4.0)))
}

fn paint_icon(ui: &Ui, kind: BarKind, bar: Rect) {
    const SIZE: f32 = 11.0;
    let (icon, ink) = match kind {
        _ if bar.width() < SIZE + 1.0 => return,
        BarKind::Break => (ICON_COFFEE, ui.visuals().text_color()),
        BarKind::Transfer => (ICON_SWAP_HORIZ, ui.visuals().extreme_bg_color),
        BarKind::Reload => (ICON_WAREHOUSE, ui.visuals().extreme_bg_color),
        _ => return,
    };
    ui.painter().text(bar.center(), Align2::CENTER_CENTER, icon.codepoint, FontId::proportional(SIZE), ink);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_does_not_mix_ids_and_names() {
        let stops = [("1", "Inn"), ("2", "Corner Bakery"), ("M-1003", "Mill")];
        let stops = stops.map(|(id, name)| Customer { name: name.into(), ..Customer::new(id, 0.0, 0.0) });
        let bars = |row: &[Customer]| {
            Vec::from_iter(row.iter().filter_map(|stop| name_in_bar(naming(row.iter())(stop), 40.0))).join(" ")
        };
        assert_eq!(bars(&stops[..2]), "1 2");
        assert_eq!(bars(&stops), "Inn Corn… Mill");
    }
}
