//! Setting up a study, and starting it.

use eframe::egui::{self, DragValue, Slider, Ui};

use super::instances::Instances;
use super::task::Task;
use crate::app::command::{Command, Commands};
use crate::app::context::Context;
use crate::app::{tuning, variants, widgets};
use crate::bound::USUAL_TIME;
use crate::error::{Error, Result};
use crate::model::{clock, words};
use crate::solver::{Improver, Method, Named, Settings};
use crate::study::{Findings, Study, Sweep};

#[derive(Clone, Copy, PartialEq)]
enum Varied {
    Lambda,
    Weights,
    Improver,
    Objective,
    Alpha,
    Bias,
    Relinking,
    StopChance,
    Nothing,
}

const VARIED: [(Varied, &str, &str); 9] = [
    (Varied::Lambda, "λ", "How much chance the construction should have."),
    (Varied::Weights, "the weights", "Every mix of detour, load and delay, shown as a triangle."),
    (Varied::Improver, "the improver", "What each way to improve a plan gains, and how long it takes."),
    (Varied::Objective, "the objective", "Distance, and vehicles first: the two ends of their front."),
    (Varied::Alpha, "α", "The RCL by value, from greed to chance, and reactive GRASP beside them."),
    (Varied::Bias, "the bias", "How much a draw from the RCL should favour its better ranks."),
    (Varied::Relinking, "relinking", "What an elite set and path relinking gain, and how long they take."),
    (Varied::StopChance, "when to stop", "What it costs to stop once a better plan has become unlikely."),
    (Varied::Nothing, "only the seed", "The same settings on every instance, for the summary table."),
];

pub(super) struct Design {
    pub instances: Instances,
    varied: Varied,
    lambdas: String,
    alphas: String,
    stop_chances: String,
    steps: usize,
    improvers: Vec<(Improver, bool)>,
    seeds: usize,
    proves_bounds: bool,
    /// Apart from the document's, which are for one good plan and not for many quick ones.
    settings: Settings,
    /// With its number of runs.
    running: Option<(Task<Option<Findings>>, usize)>,
}

impl Default for Design {
    fn default() -> Self {
        Self {
            instances: Instances::default(),
            varied: Varied::Lambda,
            lambdas: Sweep::USUAL_LAMBDAS.into(),
            alphas: Sweep::USUAL_ALPHAS.into(),
            stop_chances: Sweep::USUAL_STOP_CHANCES.into(),
            steps: Sweep::USUAL_STEPS,
            improvers: Improver::NAMES.iter().map(|(improver, _)| (*improver, true)).collect(),
            seeds: 10,
            proves_bounds: false,
            settings: Settings { iterations: Some(20), ..Settings::classic() },
            running: None,
        }
    }
}

impl Design {
    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }

    /// What the study found, once it has ended.
    pub fn receive(&mut self, ctx: &egui::Context, commands: &mut Commands) -> Option<Findings> {
        self.instances.receive(ctx, commands);
        let result = self.running.as_ref()?.0.poll()?;
        self.running = None;
        match result {
            Ok(Some(findings)) => return Some(findings),
            Ok(None) => commands.notice("Cancelled before any run had finished."),
            Err(error) => commands.push(Command::Fail("The study could not run", error)),
        }
        None
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        self.instances.follow(&cx.scenario.instance);
        egui::Panel::bottom("start study")
            .frame(egui::Frame::new().inner_margin(egui::Margin::symmetric(0, 8)))
            .show(ui, |ui| self.show_start(ui, cx));
        widgets::scrolled(ui, |ui| {
            tuning::grid(ui, "sweep", |ui| self.show_sweep(ui));
            if self.varied != Varied::StopChance {
                widgets::section(ui, "Each run");
                tuning::grid(ui, "each run", |ui| {
                    tuning::limits(ui, &mut self.settings, cx.scenario.instance.customers.len())
                });
            }
            ui.collapsing("More settings", |ui| tuning::grid(ui, "held", |ui| self.show_held_settings(ui)));
            widgets::section(ui, "Instances");
            self.instances.show(ui, cx);
        });
    }

    fn sweep(&self) -> Result<Sweep> {
        let improvers = || self.improvers.iter().filter(|(_, ticked)| *ticked).map(|(improver, _)| *improver);
        match self.varied {
            Varied::Lambda => Sweep::of_lambdas(&self.lambdas),
            Varied::Weights => Ok(Sweep::Weights(self.steps)),
            Varied::Improver if improvers().count() == 0 => Err(Error::new("tick at least one improver")),
            Varied::Improver => Ok(Sweep::Improver(improvers().collect())),
            Varied::Objective => Ok(Sweep::Objective),
            Varied::Alpha => Sweep::of_alphas(&self.alphas),
            Varied::Bias => Ok(Sweep::of_every_bias()),
            Varied::Relinking => Ok(Sweep::Relinking),
            Varied::StopChance => Sweep::of_stop_chances(&self.stop_chances),
            Varied::Nothing => Ok(Sweep::Nothing),
        }
    }

    fn show_sweep(&mut self, ui: &mut Ui) {
        tuning::row(ui, "Vary", "The one setting that differs from run to run, besides the seed.", |ui| {
            let current = VARIED.iter().find(|(varied, ..)| *varied == self.varied).map_or("", |(_, label, _)| label);
            let menu =
                egui::ComboBox::from_id_salt("varied").height(f32::INFINITY).selected_text(current).show_ui(ui, |ui| {
                    for (varied, label, tooltip) in VARIED {
                        ui.selectable_value(&mut self.varied, varied, label).on_hover_text(tooltip);
                    }
                });
            menu.response
        });
        match self.varied {
            Varied::Lambda => show_values(ui, "The values of λ to try", &mut self.lambdas),
            Varied::Alpha => show_values(ui, "The values of α to try, from 0 to 1 or reactive", &mut self.alphas),
            Varied::StopChance => show_values(ui, "The chances of a better plan to stop at", &mut self.stop_chances),
            Varied::Weights => tuning::row(ui, "Steps", "Each weight goes from 0 to 1 in this many steps.", |ui| {
                ui.add(Slider::new(&mut self.steps, 1..=Sweep::MOST_STEPS))
            }),
            Varied::Improver => {
                for pair in self.improvers.chunks_mut(2) {
                    pair.iter_mut().for_each(|(improver, ticked)| drop(ui.checkbox(ticked, improver.name())));
                    ui.end_row();
                }
            }
            Varied::Objective | Varied::Bias | Varied::Relinking | Varied::Nothing => {}
        }
        tuning::row(
            ui,
            "Seeds",
            "How many times each setting is run on each instance. More make the result surer.",
            |ui| ui.add(DragValue::new(&mut self.seeds).range(1..=1000).speed(0.2)),
        );
    }

    fn show_held_settings(&mut self, ui: &mut Ui) {
        let seconds = USUAL_TIME.as_secs();
        let tooltip = format!("In place of the best plan found. A proof takes up to {seconds} s for each instance.");
        tuning::row(ui, "Gaps", &tooltip, |ui| ui.checkbox(&mut self.proves_bounds, "to a proven bound"));
        let (varied, settings) = (self.varied, &mut self.settings);
        let may_be_intensive = matches!(varied, Varied::Objective | Varied::Nothing);
        if may_be_intensive {
            tuning::method(ui, settings);
        }
        if !may_be_intensive || settings.method == Method::Classic {
            if varied != Varied::Improver {
                tuning::improver(ui, settings);
            }
            if !matches!(varied, Varied::Lambda | Varied::Alpha) {
                variants::rcl(ui, settings);
                variants::greediness(ui, settings);
            }
            if varied != Varied::Weights {
                tuning::weights(ui, settings);
            }
            tuning::ranking(ui, settings);
            tuning::seed_routes(ui, settings);
            if varied != Varied::Bias {
                variants::bias(ui, settings);
            }
            if varied != Varied::Relinking {
                variants::relinking(ui, settings);
            }
        }
        tuning::seed(ui, settings);
        tuning::threads(ui, settings);
    }

    fn study(&self, cx: &Context<'_>) -> Result<Study> {
        let sweep = self.sweep()?;
        let method = if sweep.needs_classic() { Method::Classic } else { self.settings.method };
        let mut settings = Settings { method, ..self.settings.clone() };
        if self.varied == Varied::StopChance {
            (settings.iterations, settings.time_limit) = (None, None);
        }
        let subjects = self.instances.subjects(cx.scenario, &settings);
        let study = Study { subjects, sweep, seeds: self.seeds };
        study.validate().map(|()| study)
    }

    fn show_start(&mut self, ui: &mut Ui, cx: &Context<'_>) {
        if let Some((task, runs)) = &self.running {
            let done = task.progress.runs();
            let left = task.began.elapsed().as_secs_f64() * (runs - done) as f64 / done as f64;
            let left = match left {
                _ if done == 0 => String::new(),
                _ if done == *runs && self.proves_bounds => ", and now the bounds".into(),
                ..90.0 => format!(", about {} s left", left.ceil()),
                _ => format!(", about {} left", clock::show_duration(left / 60.0)),
            };
            widgets::hint(ui, format!("{done} of {runs} runs{left}"));
            return task.show(ui, done as f32 / *runs as f32, "Cancel");
        }
        let study = self.study(cx);
        match &study {
            Ok(study) => {
                let counts = [
                    (study.sweep.variants().len(), "setting"),
                    (study.seeds, "seed"),
                    (study.subjects.len(), "instance"),
                ];
                let factors = counts.map(|(count, noun)| words::count(count, noun)).join(" × ");
                widgets::hint(ui, format!("{factors} = {}", words::count(study.runs(), "run")))
            }
            Err(error) => widgets::problem(ui, &error.to_string()),
        };
        let button = widgets::primary_button("Start study");
        let start = ui.add_enabled_ui(study.is_ok(), |ui| ui.add_sized([ui.available_width(), 30.0], button)).inner;
        if let (true, Ok(study)) = (start.clicked(), study) {
            let (runs, bound_time) = (study.runs(), self.proves_bounds.then_some(USUAL_TIME));
            self.running =
                Some((Task::spawn(ui.ctx(), move |progress| study.run_and_bound(bound_time, progress)), runs));
            ui.ctx().request_repaint();
        }
    }
}

fn show_values(ui: &mut Ui, about: &str, values: &mut String) {
    tuning::row(ui, "Values", &format!("{about}, with commas between them."), |ui| {
        ui.add(egui::TextEdit::singleline(values).desired_width(ui.spacing().combo_width - 8.0))
    });
}
