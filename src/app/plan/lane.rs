//! Painting one row of the Gantt chart.

use eframe::egui::{Align2, Color32, FontId, Pos2, Rect, Stroke, StrokeKind, Ui, vec2};

use crate::app::shown::Shown;
use crate::app::{painting, theme};
use crate::drawing::Mark;
use crate::drawing::gantt::{self, Band, Bar, TimeAxis};
use crate::model::{Schedule, TOLERANCE, Visit, Window, words};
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
        for bar in gantt::bars(&self.shown.instance, schedule) {
            let (Some(stop), Mark::Rectangle([from, to], ..)) = (bar.serves, self.paint_bar(ui, bar, (5.0, 19.0)))
            else {
                continue;
            };
            let (customer, service) =
                (&self.shown.instance.customers[stop], Rect::from_min_max(from.into(), to.into()));
            if service.width() >= 6.0 * customer.id.chars().count() as f32 + 1.0 {
                ui.painter().text(
                    service.center(),
                    Align2::CENTER_CENTER,
                    &customer.id,
                    FontId::new(10.0, theme::bold_family()),
                    Color32::WHITE,
                );
            }
            if is_picked(stop) {
                let stroke = Stroke::new(1.5, visuals.strong_text_color());
                ui.painter().rect_stroke(service, 2.0, stroke, StrokeKind::Outside);
                if let Some(window) = self.window(stop, (1.5, 7.0)) {
                    ui.painter().line(
                        vec![window.left_bottom(), window.left_top(), window.right_top(), window.right_bottom()],
                        stroke,
                    );
                }
            }
        }
    }

    pub fn paint_stop(&self, ui: &Ui, name: &str, visit: &Visit, is_picked: bool) {
        let visuals = ui.visuals();
        let ink = if is_picked { visuals.strong_text_color() } else { visuals.weak_text_color() };
        self.paint_name(ui, &words::capitalised(name), 11.0, ink);
        if let Some(window) = self.window(visit.customer, (1.5, 13.5)) {
            let edge = Stroke::new(1.0, ink.gamma_multiply(if is_picked { 1.0 } else { 0.5 }));
            ui.painter().rect(window, 3.0, visuals.extreme_bg_color, edge, StrokeKind::Inside);
        }
        for bar in gantt::bars_of_visit(&self.shown.instance, self.schedule, visit) {
            self.paint_bar(ui, bar, (3.5, 11.5));
        }
    }

    fn block(&self, from: f64, to: f64, (top, bottom): Depth) -> Rect {
        Rect::from_x_y_ranges(self.axis.x(from)..=self.axis.x(to), self.row.top() + top..=self.row.top() + bottom)
    }

    fn window(&self, stop: usize, depth: Depth) -> Option<Rect> {
        let window = self.shown.instance.customers[stop].windows.span();
        (window != Window::default()).then(|| self.block(window.opens(), window.closes(), depth))
    }

    fn paint_name(&self, ui: &Ui, name: &str, size: f32, ink: Color32) {
        let painter = ui.painter_at(self.row.with_max_x(self.axis.left - 4.0));
        painter.text(
            self.row.left_center() + vec2(21.0, 0.0),
            Align2::LEFT_CENTER,
            name,
            FontId::proportional(size),
            ink,
        );
    }

    fn paint_bar(&self, ui: &Ui, bar: Bar, (top, bottom): Depth) -> Mark {
        let band = Band { middle: self.row.top() + top.midpoint(bottom), height: bottom - top };
        let mark = bar.mark(self.axis, band, palette::vehicle_colour(self.schedule.vehicle));
        painting::paint(ui.painter(), ui.visuals(), Pos2::ZERO, &mark);
        mark
    }

    fn paint_load(&self, ui: &Ui) {
        let (schedule, visuals) = (self.schedule, ui.visuals());
        let capacity = self.shown.instance.fleet[schedule.vehicle.type_index].load_limit(0);
        let full = if capacity.is_finite() { capacity.max(schedule.peak_load()[0]) } else { schedule.peak_load()[0] };
        let changes = [(schedule.departure, schedule.start_load[0])]
            .into_iter()
            .chain(schedule.visits.iter().map(|visit| (visit.departure, visit.load)));
        let ends = schedule.visits.iter().map(|visit| visit.departure).chain([schedule.end]);
        for ((from, load), to) in changes.zip(ends).filter(|((_, load), _)| *load > 0.0) {
            let colour = if load > capacity + TOLERANCE {
                visuals.error_fg_color
            } else {
                visuals.weak_text_color().gamma_multiply(0.4)
            };
            ui.painter().rect_filled(self.block(from, to, (27.0 - 7.0 * (load / full) as f32, 27.0)), 0.0, colour);
        }
    }
}
