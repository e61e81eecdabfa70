//! The end of an iteration: construction against improvement, and the student against the solver.

use std::sync::Arc;

use eframe::egui::{self, Color32, Rangef, Sense, Ui};

use super::choosing::is_pick;
use super::rows::{self, Row};
use super::scene::Scene;
use crate::app::context::Context;
use crate::app::job::Job;
use crate::app::left_out::{self, Advice};
use crate::app::map::{Map, Style};
use crate::app::shown::Shown;
use crate::app::{theme, widgets};
use crate::desk::Explanation;
use crate::error::Result;
use crate::learn::Trial;
use crate::model::{Instance, Objective, Score, words};
use crate::solver::events::{MoveKind, Phase};
use crate::solver::trace::{Setup, Share, Trace};
use crate::solver::{Method, Settings};

/// Enough to show what repetition gains, and few enough for a class to wait for.
const GRASP_ITERATIONS: usize = 20;

#[derive(Default)]
pub(super) struct ResultView {
    /// The trace on show, its plans after construction and after improvement, and its shares.
    of: Option<(Arc<Trace>, [Shown; 2], Vec<Share>)>,
    maps: [Map; 3],
    job: Option<Job<[Score; 2]>>,
    /// Greedy and GRASP, on the same instance.
    rivals: Option<Result<[Score; 2]>>,
    advice: Advice,
}

impl ResultView {
    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>, scene: &mut Scene, is_choosing: bool) {
        if !self.of.as_ref().is_some_and(|(seen, ..)| Arc::ptr_eq(seen, &scene.trace)) {
            self.begin(&scene.trace);
        }
        if scene.shown.report.missing() > 0 {
            let panel = egui::Panel::right("left out").resizable(false).exact_size(ui.available_width() * 0.32);
            panel.show(ui, |ui| widgets::scrolled(ui, |ui| self.show_left_out(ui, scene)));
        }
        let trace = &scene.trace;
        let competes = is_choosing || trace.setup.script.values().any(|steering| steering.pick.is_some());
        if competes {
            self.run_rivals(ui.ctx(), trace);
        }
        let Some((_, [built, improved], shares)) = &self.of else { return };
        let lines = shares.len().max(if competes { 4 } else { 1 });
        let height = (42.0 + rows::HEIGHT * lines as f32).min(ui.available_height() * 0.4);
        egui::Panel::bottom("shares").resizable(false).exact_size(height).show(ui, |ui| {
            widgets::scrolled(ui, |ui| {
                ui.columns(1 + usize::from(competes), |columns| {
                    show_shares(&mut columns[0], trace, shares);
                    if competes {
                        show_rivals(&mut columns[1], trace, self.rivals.as_ref());
                    }
                });
            });
        });
        let objective = trace.setup.settings.objective;
        let sides = [("After construction", built), ("After improvement", improved), ("After relinking", &scene.shown)];
        side_by_side(ui, 2 + usize::from(trace.guide().is_some()), |ui, side| {
            titled_map(ui, cx, &mut self.maps[side], sides[side].0, sides[side].1, objective)
        });
    }

    fn begin(&mut self, trace: &Arc<Trace>) {
        let plans = [trace.built_at(), trace.improved_at()]
            .map(|position| Shown::new(&trace.setup.instance, &Arc::new(trace.plan_at(position))));
        (self.of, self.job, self.rivals) = (Some((trace.clone(), plans, trace.shares())), None, None);
        self.advice = Advice::default();
    }

    fn show_left_out(&mut self, ui: &mut Ui, scene: &mut Scene) {
        ui.heading(format!("{} left out", words::count(scene.shown.report.missing(), "stop")));
        let setup = &scene.trace.setup;
        let Some(found) = self.advice.examine(ui, &scene.shown.plan, || setup.clone()) else { return };
        if found.may_be_avoidable
            && let Some(offer) = left_out::show(ui, found, |offer| offer.settings.method == Method::Classic)
        {
            let (settings, iteration) = (offer.settings.clone(), offer.iteration);
            scene.asked_for = Some(Setup { settings, iteration, script: Default::default(), ..setup.clone() });
            ui.ctx().request_repaint();
        }
        if let Some(Explanation { customer, reason, remedies, .. }) = &found.example {
            widgets::section(ui, &scene.request_name(*customer));
            widgets::hint(ui, format!("{}.", words::capitalised(reason)));
            remedies
                .iter()
                .for_each(|remedy| drop(widgets::hint(ui, format!("Would serve it: {}.", remedy.description))));
        }
    }

    fn run_rivals(&mut self, ctx: &egui::Context, trace: &Trace) {
        self.rivals = Job::take(&mut self.job).or(self.rivals.take());
        if self.rivals.is_none() && self.job.is_none() {
            let (mut greedy, mut grasp) = (trace.setup.clone(), trace.setup.clone());
            greedy.settings = Settings { lambda: 1, ..greedy.settings.without_variants() };
            (grasp.settings.lambda, grasp.settings.stop_chance) = (grasp_lambda(trace), None);
            self.job = Some(Job::spawn(ctx, move |cancelled| {
                let best =
                    |setup, iterations| Trial::run(setup, iterations, cancelled).map(|trial| trial.best().improved);
                Ok([best(&greedy, 1)?, best(&grasp, GRASP_ITERATIONS)?])
            }));
        }
    }
}

/// With λ = 1, GRASP would be greedy over again.
fn grasp_lambda(trace: &Trace) -> usize {
    Some(trace.setup.settings.lambda).filter(|&lambda| lambda > 1).unwrap_or(Settings::default().lambda)
}

fn figures(instance: &Instance, score: Score) -> String {
    let mut parts = vec![instance.show_distance(score.distance), words::count(score.vehicles, "vehicle")];
    let measure = score.objective.measure(instance);
    if measure != "distance" {
        parts.insert(0, format!("{measure} {}", words::number(score.headline(), 1)));
    }
    parts.extend((score.unserved.stops > 0).then(|| format!("{} unserved", score.unserved.stops)));
    parts.join(", ")
}

/// Columns in the room that the panels have left.
pub(super) fn side_by_side(ui: &mut Ui, count: usize, mut column: impl FnMut(&mut Ui, usize)) {
    egui::CentralPanel::no_frame().show(ui, |ui| {
        ui.columns(count, |columns| columns.iter_mut().enumerate().for_each(|(index, ui)| column(ui, index)));
    });
}

pub(super) fn titled_map(
    ui: &mut Ui,
    cx: &mut Context<'_>,
    map: &mut Map,
    title: &str,
    shown: &Shown,
    objective: Objective,
) {
    map_title(ui, title, shown, objective);
    map.show(ui, cx, &format!("Map: {title}"), shown, Style::default());
}

pub(super) fn map_title(ui: &mut Ui, title: &str, shown: &Shown, objective: Objective) {
    ui.add_space(3.0);
    ui.vertical_centered(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
        ui.heading(title);
        ui.label(egui::RichText::new(figures(&shown.instance, shown.report.score(objective))).size(15.0));
    });
}

pub(super) fn summary(trace: &Trace) -> String {
    let (improved, relinked) = (trace.score_at(trace.improved_at()), trace.score_at(trace.end()));
    let relinking = match trace.guide() {
        None => String::new(),
        Some(_) if relinked.beats(&improved) => {
            format!(" Relinking took it to {}.", words::number(relinked.headline(), 2))
        }
        Some(_) => " Relinking found nothing better.".into(),
    };
    improvement_summary(trace) + &relinking
}

fn improvement_summary(trace: &Trace) -> String {
    let (built, improved) = (trace.score_at(trace.built_at()), trace.score_at(trace.improved_at()));
    if trace.end() == 0 {
        return "There is nothing for this iteration to do: no customer is left that a vehicle can serve.".into();
    }
    let (name, [from, to]) = (
        built.objective.measure(&trace.setup.instance),
        [built, improved].map(|score| words::number(score.headline(), 2)),
    );
    if built == improved {
        return format!("Construction gave a {name} of {from}, and improvement found nothing better.");
    }
    let percent = words::number(100.0 * (improved.headline() / built.headline().max(1e-9) - 1.0).abs(), 1);
    let way = if improved.headline() > built.headline() { "more" } else { "less" };
    let vehicles = match improved.vehicles == built.vehicles {
        true => String::new(),
        false => format!(", with {} instead of {}", words::count(improved.vehicles, "vehicle"), built.vehicles),
    };
    format!("Construction gave a {name} of {from}, and improvement took it to {to}: {percent} % {way}{vehicles}.")
}

fn show_shares(ui: &mut Ui, trace: &Trace, shares: &[Share]) {
    let instance = &trace.setup.instance;
    let whose = if trace.guide().is_some() { "improvement's" } else { "the" };
    widgets::section(ui, &format!("Share of {whose} gain in {}", trace.setup.settings.objective.measure(instance)));
    let no_move =
        if instance.has_prizes() || instance.has_priorities() { "stops in or out" } else { "one more served" };
    if shares.is_empty() {
        widgets::hint(ui, "No move was kept.");
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    let total: f64 = shares.iter().map(|share| share.gain).sum();
    let largest = shares.iter().map(|share| share.gain.abs()).fold(1e-9, f64::max);
    for share in shares {
        let name = format!("{} ×{}", share.kind.map_or(no_move, MoveKind::name), share.moves);
        let amount = words::number(share.gain, 1).replace('-', "−");
        let percent = if total > 1e-9 {
            format!("{:.0} %", 100.0 * share.gain / total).replace('-', "−")
        } else {
            String::new()
        };
        let row = Row::new(ui, rows::HEIGHT, Sense::hover(), format!("{name}: {amount}, {percent}"));
        let colour: Color32 =
            if share.gain < 0.0 { row.visuals().error_fg_color } else { theme::phase_colour(Phase::Improvement) };
        let bar = row.columns(145.0, -120.0);
        row.text(row.columns(0.0, 143.0), &name, None);
        row.bar(Rangef::new(bar.min, bar.min + bar.span() * (share.gain.abs() / largest) as f32), colour);
        row.number(row.columns(-118.0, -62.0), &amount, None);
        row.number(row.columns(-60.0, -6.0), &percent, None);
    }
}

fn show_rivals(ui: &mut Ui, trace: &Trace, rivals: Option<&Result<[Score; 2]>>) {
    let [greedy, grasp] = match rivals {
        Some(Ok(rivals)) => *rivals,
        Some(Err(error)) => return drop(widgets::problem(ui, &error.to_string())),
        None => return drop(ui.horizontal(|ui| (ui.spinner(), ui.weak("Running greedy and GRASP…")))),
    };
    ui.spacing_mut().item_spacing.y = 0.0;
    let (yours, picks) =
        (trace.score_at(trace.end()), trace.frames.iter().filter(|frame| is_pick(&frame.step)).count());
    let against = |rival: Score| match (yours.beats(&rival), rival.beats(&yours)) {
        (true, _) => "beats",
        (_, true) => "loses to",
        _ => "ties with",
    };
    let verdict = format!("Once improved, your plan {} greedy, and {} GRASP.", against(greedy), against(grasp));
    // Straight in a column, wrapped text would be justified.
    ui.vertical(|ui| widgets::section(ui, &verdict));
    ui.add_space(3.0);
    let entrants = [
        (
            if picks == 0 { "This iteration".into() } else { format!("You, with {}", words::count(picks, "pick")) },
            yours,
        ),
        ("Greedy, λ = 1".into(), greedy),
        (format!("GRASP, best of {GRASP_ITERATIONS}"), grasp),
    ];
    for (name, score) in &entrants {
        let figures = figures(&trace.setup.instance, *score);
        let mut row = Row::new(ui, rows::HEIGHT, Sense::hover(), format!("{name}: {figures}"));
        if !entrants.iter().any(|(_, other)| other.beats(score)) {
            row.outline(theme::good_colour(row.visuals()));
        }
        row.text(row.columns(5.0, 145.0), name, None);
        row.number(row.columns(147.0, -6.0), &figures, None);
    }
}
