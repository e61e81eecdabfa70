//! Path relinking: the two plans, the legs in which they differ, and the cost along the path.

use std::sync::Arc;

use eframe::egui::{Color32, Pos2, Stroke, Ui};
use egui_plot::{Corner, HLine, Legend, Line, LineStyle, MarkerShape, Plot, Points};

use super::result::{map_title, side_by_side};
use super::rows;
use super::scene::Scene;
use crate::app::canvas::Canvas;
use crate::app::context::Context;
use crate::app::map::{Map, Style};
use crate::app::shown::Shown;
use crate::app::{theme, widgets};
use crate::model::{Plan, Vehicle, words};
use crate::solver::events::{Phase, Step};
use crate::solver::memory_steps::Relink;
use crate::solver::trace::legs_not_in;

/// The iteration's own plan beside its guide.
#[derive(Default)]
pub(super) struct TwoPlans {
    guide: Option<Shown>,
    maps: [Map; 2],
}

impl TwoPlans {
    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>, scene: &Scene, plan: &Arc<Plan>) {
        let own = &scene.shown;
        let guide = self.guide.get_or_insert_with(|| Shown::new(&own.instance, plan));
        guide.update(&own.instance, plan);
        let colours = [ui.visuals().strong_text_color(), theme::phase_colour(Phase::Relinking)];
        let sides = [("This plan", own, &*guide, "the guide"), ("The guide", &*guide, own, "this plan")];
        // No route is this vehicle's, so all of them fade.
        let faded = Style { highlight: Some(Vehicle { type_index: usize::MAX, number: 0 }), ..Style::default() };
        side_by_side(ui, 2, |ui, side| {
            let (title, shown, other, other_name) = sides[side];
            let legs = legs_not_in(&shown.instance, &shown.plan, &other.plan);
            map_title(ui, title, shown, scene.trace.setup.settings.objective);
            let key = format!("bold: {} not in {other_name}", words::count(legs.len(), "leg"));
            ui.vertical_centered(|ui| ui.label(widgets::bold(key).color(colours[side])));
            let drawn = self.maps[side].show(ui, cx, &format!("Map: {title}"), shown, faded);
            for (from, to) in legs {
                let course = cx.scenario.shapes.leg_by_any(&shown.instance, [from, to]);
                let line = course.into_iter().map(|point| drawn.canvas.screen_from_world(point)).collect();
                bold_leg(&drawn.canvas, line, colours[side]);
            }
        });
    }
}

/// A straight one ends short of the two marks, so that their ids stay readable.
fn bold_leg(canvas: &Canvas, mut line: Vec<Pos2>, colour: Color32) {
    if let [start, end] = &mut line[..] {
        let inset = (*end - *start).normalized() * canvas.radius.min(start.distance(*end) / 3.0);
        (*start, *end) = (*start + inset, *end - inset);
    }
    canvas.arrow(&line, Stroke::new(canvas.line_width() + 0.5, colour));
}

/// A broad band, through which the routes still show.
pub(super) fn mark_leg(canvas: &Canvas, line: Vec<Pos2>, colour: Color32) {
    canvas.painter.line(line, Stroke::new(canvas.line_width() + 6.0, colour.gamma_multiply(0.35)));
}

/// The cost of each plan on the path, and of the descent that branches off it.
pub(super) fn show_path(ui: &mut Ui, scene: &Scene) {
    let (trace, instance) = (&scene.trace, scene.instance());
    let (path, phase) = (trace.path(), trace.span(Phase::Relinking));
    if let Some(guide) = scene.guide() {
        let [at_first, left] =
            [path.start, scene.position + 1].map(|at| legs_not_in(instance, guide, &trace.plan_at(at)).len());
        ui.label(widgets::bold(format!("Legs of the guide still missing: {left} of {at_first}")));
    }
    let point = |x: usize, position: usize| [x as f64, trace.score_at(position).headline()];
    let walked: Vec<[f64; 2]> =
        (path.start..=path.end).map(|position| point(position - path.start, position)).collect();
    let goes_back = trace.frames[phase.end - 1].step == Step::Restore;
    let descent: Vec<[f64; 2]> = match trace.frames.get(path.end).map(|frame| &frame.step) {
        Some(Step::Relink(Relink::TurnBack { steps })) => (*steps..)
            .zip(path.end + 1..=phase.end - usize::from(goes_back))
            .map(|(x, position)| point(x, position))
            .collect(),
        _ => Vec::new(),
    };
    // The last step may go back to where the path began.
    let now = *walked.iter().chain(&descent).nth(scene.position + 1 - path.start).unwrap_or(&walked[0]);
    let name = words::capitalised(trace.setup.settings.objective.measure(instance));
    widgets::section(ui, &format!("{name} along the path"));
    let (ink, [along, down]) =
        (ui.visuals().strong_text_color(), [Phase::Relinking, Phase::Improvement].map(theme::phase_colour));
    let (own, guide) = (walked[0], walked[walked.len() - 1]);
    let legend = Legend::default().position(Corner::LeftTop).follow_insertion_order(true).background_alpha(0.0);
    let shown = rows::plot(ui, Plot::new("path")).legend(legend).show(ui, |plot| {
        plot.hline(HLine::new("", own[1]).color(ink.gamma_multiply(0.5)).style(LineStyle::dashed_dense()));
        plot.line(Line::new("to the guide", walked).color(along).width(2.0));
        plot.points(Points::new("", vec![own, guide]).color(along).shape(MarkerShape::Square).radius(5.0));
        if scene.position >= path.end && !descent.is_empty() {
            plot.line(Line::new("descent", descent).color(down).width(2.0));
        }
        plot.points(Points::new("", vec![now]).color(ink).radius(5.0));
    });
    shown.response.accessible_name(format!("{name} from this plan to the guide"));
}
