//! How far the plan is from the optimum: a button in the headline, and then a figure that improves in the background.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use eframe::egui::{self, Ui};
use egui_material_icons::icons::{ICON_REFRESH, ICON_STOP};

use crate::app::command::Command;
use crate::app::context::Context;
use crate::app::job::Job;
use crate::app::{theme, widgets};
use crate::bound::{self, Bound, Gap, NoBound};
use crate::model::{Instance, Objective, words};
use crate::scenario::Scenario;

/// A proof keeps a core busy, and gains little after this long.
const LONGEST_PROOF: Duration = Duration::from_secs(120);

#[derive(Default)]
pub(super) struct Optimality(Option<Proof>);

/// It outlives any change to the plan, and none to the instance or the objective.
struct Proof {
    instance: Arc<Instance>,
    objective: Objective,
    job: Option<Job<Result<Bound, NoBound>>>,
    improvements: mpsc::Receiver<f64>,
    result: Result<Bound, NoBound>,
    was_stopped: bool,
}

impl Optimality {
    pub fn update(&mut self, cx: &mut Context<'_>) {
        let (instance, objective) = (&cx.scenario.instance, cx.scenario.settings.objective);
        self.0.take_if(|proof| !proof.is_of(instance, objective) || cx.scenario.plan.now.is_some());
        let Some(proof) = &mut self.0 else { return };
        match Job::take(&mut proof.job) {
            Some(Ok(result)) => {
                cx.commands.extend(result.as_ref().err().map(|reason| Command::Notice(no_bound(reason))));
                proof.result = result;
            }
            Some(Err(error)) => {
                cx.commands.push(Command::Fail("No bound could be proved", error));
                self.0 = None;
            }
            None if proof.job.is_none() => {}
            None => proof.improvements.try_iter().for_each(|value| proof.result = Ok(Bound::at(value))),
        }
    }

    /// The bound so far, if it is on these.
    pub fn bound_on(&self, instance: &Arc<Instance>, objective: Objective) -> Option<Bound> {
        self.0.as_ref().filter(|proof| proof.is_of(instance, objective))?.result.clone().ok()
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &Context<'_>) {
        let starts = match &mut self.0 {
            Some(proof) => proof.show(ui, cx),
            None if cx.shown.report.vehicles == 0 || cx.scenario.plan.now.is_some() => false,
            None => {
                let tooltip = "Prove, in the background, how little any plan could cost, and hold this one against it.";
                ui.button("How far from optimal?").on_hover_text(tooltip).clicked()
            }
        };
        if starts {
            self.0 = Some(Proof::start(ui.ctx(), cx.scenario.clone()));
        }
    }
}

impl Proof {
    fn start(ctx: &egui::Context, scenario: Scenario) -> Self {
        let ((sender, improvements), deadline) = (mpsc::channel(), Instant::now() + LONGEST_PROOF);
        let (instance, objective, window) = (scenario.instance.clone(), scenario.settings.objective, ctx.clone());
        let job = Job::spawn(ctx, move |is_cancelled| {
            let should_stop = || is_cancelled.load(Relaxed) || Instant::now() >= deadline;
            Ok(bound::prove_for(&scenario, &should_stop, &|value| {
                sender.send(value).ok();
                window.request_repaint_after(Duration::from_millis(100));
            }))
        });
        let result = Err(NoBound::NothingProved);
        Self { instance, objective, job: Some(job), improvements, result, was_stopped: false }
    }

    fn is_of(&self, instance: &Arc<Instance>, objective: Objective) -> bool {
        Arc::ptr_eq(&self.instance, instance) && self.objective == objective
    }

    /// Says whether to start again.
    fn show(&mut self, ui: &mut Ui, cx: &Context<'_>) -> bool {
        let gap = self.result.as_ref().ok().and_then(|bound| bound.gap(&cx.shown.report.score(self.objective)));
        let (value, caption) = match (&self.result, gap.filter(|gap| gap.percent().is_finite())) {
            (_, Some(Gap::Optimal)) => (Gap::Optimal.to_string(), "as proved".into()),
            (_, Some(gap)) => (gap.amount(), "above the optimum".into()),
            (Ok(bound), None) => (bound.shown(), format!("least {} of a full plan", self.objective.headline_name())),
            (Err(_), None) if self.job.is_some() => ("…".into(), "proving a bound".into()),
            (Err(_), None) => ("–".into(), "no bound".into()),
        };
        let colour = (gap == Some(Gap::Optimal)).then(|| theme::good_colour(ui.visuals()));
        let figure = ui.scope(|ui| widgets::figure(ui, &caption, &value, colour));
        figure.response.on_hover_ui(|ui| _ = ui.label(self.explanation(gap)));
        if self.job.is_some() && widgets::icon_button(ui, ICON_STOP, "Stop improving the bound").clicked() {
            (self.job, self.was_stopped) = (None, true);
        }
        self.was_stopped && widgets::icon_button(ui, ICON_REFRESH, "Prove the bound again").clicked()
    }

    fn explanation(&self, gap: Option<Gap>) -> String {
        let measure = self.objective.measure(&self.instance);
        let bound = match &self.result {
            Ok(bound) => bound,
            Err(_) if self.job.is_some() => return "The first bound is on its way.".into(),
            Err(reason) => return no_bound(reason),
        };
        let mut text = format!("No plan that serves every stop has a {measure} below {}", bound.shown());
        let relaxed = bound::relaxed_rules(&self.instance);
        text += &match bound.optimum {
            Some(_) => ", and one has just that.".into(),
            None if relaxed.is_empty() => ". The optimum may be higher.".into(),
            None => format!(". The optimum may be higher: the bound relaxes {}.", words::few(&relaxed)),
        };
        text + &gap.map_or_else(|| format!(" This plan has {}.", Gap::NONE), |gap| format!(" This plan is {gap}."))
    }
}

fn no_bound(reason: &NoBound) -> String {
    format!("There is no bound: {reason}.")
}
