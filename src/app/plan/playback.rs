//! The time cursor, which plays the day and moves the vehicles on the map.

use eframe::egui::{self, Align2, Color32, FontId, Stroke, Ui};
use egui_material_icons::icons::{ICON_CLOSE, ICON_COFFEE, ICON_LOCAL_SHIPPING, ICON_PAUSE, ICON_PLAY_ARROW};

use crate::app::canvas::Canvas;
use crate::app::context::Context;
use crate::app::shown::Shown;
use crate::app::{theme, widgets};
use crate::drawing::gantt::working_day;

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
        self.is_playing &= self.time.is_some();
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
        let Shown { instance, plan, report, .. } = cx.shown;
        let Some(time) = self.time.or(plan.now.as_ref().map(|now| now.time)) else { return };
        for (route, schedule) in plan.routes.iter().zip(&report.routes) {
            let has_broken_down =
                route.stands_at().is_some() && time >= schedule.end.min(plan.now.as_ref().map_or(time, |now| now.time));
            let Some((leg, share)) = schedule.position(time).filter(|_| !has_broken_down) else { continue };
            let centre = canvas.screen_from_world(cx.scenario.shapes.position(instance, route, leg, share));
            let is_resting = schedule.breaks.iter().any(|rest| (rest.start..rest.end).contains(&time));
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
                if is_resting { ICON_COFFEE } else { ICON_LOCAL_SHIPPING }.codepoint,
                FontId::proportional((radius * 1.3).round()),
                Color32::WHITE,
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::model::Schedule;
    use crate::model::tests::full_day::full_day;
    use crate::scenario::Shapes;

    #[test]
    fn a_vehicle_goes_back_to_reload_and_stands_still_through_its_break() {
        let (instance, plan) = full_day();
        let schedule = Schedule::of(&instance, &plan.routes[0]);
        let at = |time| {
            let (leg, share) = schedule.position(time).unwrap();
            let point = Shapes::default().position(&instance, &plan.routes[0], leg, share);
            (point.x.round(), point.y.round())
        };
        assert_eq!([520.0, 540.0, 560.0].map(at), [(30.0, 0.0), (15.0, 0.0), (0.0, 0.0)]);
        assert_eq!([580.0, 591.0, 619.0, 630.0, 725.0].map(|time| at(time).1), [5.0, 15.0, 15.0, 25.0, 10.0]);
        assert_eq!(schedule.position(736.0), None);
    }
}
