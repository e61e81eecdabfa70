//! Painting one row of the Gantt chart.

use eframe::egui::{Align2, Color32, FontId, Rangef, Rect, Stroke, StrokeKind, Ui, vec2};

use crate::app::shown::Shown;
use crate::app::theme;
use crate::model::{Schedule, Visit, Window, words};

/// The top and bottom of a band, from the top of its row.
type Depth = (f32, f32);

#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub start: f64,
    pub span: f64,
    pub across: Rangef,
}

impl Axis {
    pub fn x(self, time: f64) -> f32 {
        self.across.min + ((time - self.start) / self.span).clamp(0.0, 1.0) as f32 * self.across.span()
    }

    pub fn time(self, x: f32) -> f64 {
        self.start + f64::from(((x - self.across.min) / self.across.span()).clamp(0.0, 1.0)) * self.span
    }

    /// Round times about 70 points apart.
    pub fn ticks(self, clock: bool) -> impl Iterator<Item = f64> {
        let least = self.span * 70.0 / f64::from(self.across.span().max(70.0));
        let mut of_the_clock =
            [1.0, 2.0, 5.0, 10.0, 15.0, 30.0, 60.0, 120.0, 180.0, 360.0, 720.0].into_iter().filter(move |_| clock);
        let step = of_the_clock.find(|&step| step >= least).unwrap_or(words::round_figure(2.0 * least));
        let first = (self.start / step).ceil();
        (0..100)
            .map(move |tick| (first + f64::from(tick)) * step)
            .take_while(move |&time| time <= self.start + self.span)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Lane<'a> {
    pub shown: &'a Shown,
    pub schedule: &'a Schedule,
    pub axis: Axis,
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
        ui.painter().rect_filled(self.block(schedule.departure, schedule.end, (11.0, 13.0)), 0.0, colour);
        for visit in &schedule.visits {
            let customer = &self.shown.instance.customers[visit.customer];
            let service = self.paint_visit(ui, visit, (5.0, 19.0));
            if service.width() >= 6.0 * customer.id.chars().count() as f32 + 1.0 {
                ui.painter().text(
                    service.center(),
                    Align2::CENTER_CENTER,
                    &customer.id,
                    FontId::new(10.0, theme::bold_family()),
                    Color32::WHITE,
                );
            }
            if is_picked(visit.customer) {
                let stroke = Stroke::new(1.5, visuals.strong_text_color());
                ui.painter().rect_stroke(service, 2.0, stroke, StrokeKind::Outside);
                if let Some(window) = self.window(visit, (1.5, 7.0)) {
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
        if let Some(window) = self.window(visit, (1.5, 13.5)) {
            let edge = Stroke::new(1.0, ink.gamma_multiply(if is_picked { 1.0 } else { 0.5 }));
            ui.painter().rect(window, 3.0, visuals.extreme_bg_color, edge, StrokeKind::Inside);
        }
        self.paint_visit(ui, visit, (3.5, 11.5));
    }

    fn block(&self, from: f64, to: f64, (top, bottom): Depth) -> Rect {
        Rect::from_x_y_ranges(self.axis.x(from)..=self.axis.x(to), self.row.top() + top..=self.row.top() + bottom)
    }

    fn window(&self, visit: &Visit, depth: Depth) -> Option<Rect> {
        let window = self.shown.instance.customers[visit.customer].window;
        (window != Window::default()).then(|| self.block(window.opens(), window.closes(), depth))
    }

    fn paint_name(&self, ui: &Ui, name: &str, size: f32, ink: Color32) {
        let painter = ui.painter_at(self.row.with_max_x(self.axis.across.min - 4.0));
        painter.text(
            self.row.left_center() + vec2(21.0, 0.0),
            Align2::LEFT_CENTER,
            name,
            FontId::proportional(size),
            ink,
        );
    }

    /// Waiting, lateness and service. Gives the block of the service.
    fn paint_visit(&self, ui: &Ui, visit: &Visit, depth: Depth) -> Rect {
        let (painter, visuals) = (ui.painter(), ui.visuals());
        let mut colour = theme::vehicle_colour(self.schedule.vehicle);
        painter.rect_filled(
            self.block(visit.arrival, visit.start, depth),
            0.0,
            colour.lerp_to_gamma(visuals.panel_fill, 0.72),
        );
        if self.schedule.violations.iter().any(|violation| violation.customer() == Some(visit.customer)) {
            colour = visuals.error_fg_color;
            let due = self.shown.instance.customers[visit.customer].window.closes().min(visit.start);
            painter.rect_filled(self.block(due, visit.start, (depth.0 - 3.0, depth.0)), 0.0, colour);
        }
        let service = self.block(visit.start, visit.departure, depth);
        let service = service.expand2(vec2((3.0 - service.width()).max(0.0) / 2.0, 0.0));
        painter.rect(service, 2.0, colour, Stroke::new(0.5, visuals.panel_fill), StrokeKind::Inside);
        service
    }

    fn paint_load(&self, ui: &Ui) {
        let (schedule, visuals) = (self.schedule, ui.visuals());
        let capacity = self.shown.instance.fleet[schedule.vehicle.kind].load_limit();
        let full = if capacity.is_finite() { capacity.max(schedule.peak_load()) } else { schedule.peak_load() };
        let changes = [(schedule.departure, schedule.start_load)]
            .into_iter()
            .chain(schedule.visits.iter().map(|visit| (visit.departure, visit.load)));
        let ends = schedule.visits.iter().map(|visit| visit.departure).chain([schedule.end]);
        for ((from, load), to) in changes.zip(ends).filter(|((_, load), _)| *load > 0.0) {
            let colour = if load > capacity + 1e-6 {
                visuals.error_fg_color
            } else {
                visuals.weak_text_color().gamma_multiply(0.4)
            };
            ui.painter().rect_filled(self.block(from, to, (27.0 - 7.0 * (load / full) as f32, 27.0)), 0.0, colour);
        }
    }
}
