//! The solve that runs in the background, as the window sees it.

mod pace;
mod stream;

use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

use eframe::egui;
pub(super) use pace::Speed;

use super::command::{Command, Commands};
use super::job::Job;
use crate::model::{Instance, Plan, Score};
use crate::scenario::Scenario;
use crate::solver::events::{Phase, Step};
use crate::solver::{self, Iteration, Outcome, Settings, Start};
use pace::{Mode, Pace};
use stream::{BETWEEN_PICTURES, Lead, Message, Stream};

const CHANNEL_BOUND: usize = 4096;
/// A tiny instance can finish millions; the plot and the memory need no more than these.
const MOST_ITERATIONS_KEPT: usize = 100_000;

#[derive(Clone, Copy)]
pub(super) enum Control {
    Begin(Start),
    /// Run, pause or resume.
    Toggle,
    Step,
    NextPhase,
    Stop,
    SetSpeed(Speed),
}

/// All that it takes to trace one iteration of a solve again.
#[derive(Clone)]
pub(super) struct Replay {
    pub settings: Settings,
    /// The plan as it was when the solve began.
    pub plan: Arc<Plan>,
    pub start: Start,
    pub iteration: usize,
}

/// How the latest solve went, or is going.
#[derive(Clone)]
pub(super) struct History {
    pub instance: Arc<Instance>,
    /// For its first iteration.
    pub replay: Replay,
    /// In order of number.
    pub iterations: Vec<Iteration>,
    pub finished: usize,
    /// Each new best, with the seconds into the solve.
    pub bests: Vec<(f64, Score)>,
    pub best: Option<Arc<Plan>>,
    pub elapsed: Duration,
}

/// Each solve has a channel of its own, so that a stale one cannot draw on a new instance.
struct Active {
    job: Job<Outcome>,
    messages: mpsc::Receiver<Message>,
    pace: Arc<Pace>,
    lead: Arc<Mutex<Lead>>,
    began: Instant,
    picture: Option<((usize, Phase), Step, Arc<Plan>)>,
}

impl Drop for Active {
    fn drop(&mut self) {
        self.pace.change(|state| state.mode = Mode::Stopped);
    }
}

#[derive(Default)]
pub(super) struct Solving {
    active: Option<Active>,
    pub history: Option<History>,
}

impl Solving {
    pub fn is_active(&self) -> bool {
        self.active.is_some()
    }

    pub fn is_paused(&self) -> bool {
        self.active.as_ref().is_some_and(|active| matches!(active.pace.state().mode, Mode::Paused | Mode::OneStep))
    }

    pub fn live_plan(&self) -> Option<&Arc<Plan>> {
        let picture = self.active.as_ref()?.picture.as_ref();
        picture.map(|(.., plan)| plan).or(self.history.as_ref()?.best.as_ref())
    }

    /// The step that the map shows, unless it shows the best plan.
    pub fn step(&self) -> Option<&Step> {
        self.active.as_ref()?.picture.as_ref().map(|(_, step, _)| step)
    }

    /// The iteration and phase.
    pub fn place(&self) -> Option<(usize, Phase)> {
        let active = self.active.as_ref()?;
        let lead = || active.lead.lock().unwrap_or_else(PoisonError::into_inner).place;
        Some(active.picture.as_ref().map_or_else(lead, |(place, ..)| *place))
    }

    /// From 0 to 1, by whichever limit is nearer.
    pub fn progress(&self) -> f32 {
        let Some(history) = &self.history else { return 0.0 };
        let (iterations, time) = history.replay.settings.limits(history.instance.customers.len());
        let by_count = iterations.map_or(0.0, |limit| history.finished as f32 / limit as f32);
        by_count.max(time.map_or(0.0, |limit| history.elapsed.div_duration_f32(limit))).min(1.0)
    }

    pub fn control(&mut self, ctx: &egui::Context, control: Control, scenario: &Scenario, speed: Speed) {
        let mode = match control {
            Control::Toggle if self.is_active() && !self.is_paused() => Mode::OneStep,
            Control::Begin(_) | Control::Toggle => Mode::Running,
            Control::Step => Mode::OneStep,
            Control::NextPhase => Mode::ToEndOfPhase { has_stepped: false },
            Control::Stop => Mode::Stopped,
            Control::SetSpeed(speed) => {
                return self.active.iter().for_each(|active| active.pace.change(|state| state.speed = speed));
            }
        };
        match (&self.active, control) {
            (Some(active), _) => active.pace.change(|state| state.mode = mode),
            (None, Control::Stop) => {}
            (None, Control::Begin(start)) => self.begin(ctx, scenario, start, Pace::new(mode, speed)),
            (None, _) => self.begin(ctx, scenario, Start::Afresh, Pace::new(mode, speed)),
        }
    }

    fn begin(&mut self, ctx: &egui::Context, scenario: &Scenario, start: Start, pace: Pace) {
        let (sender, messages) = mpsc::sync_channel(CHANNEL_BOUND);
        let (pace, lead) = (Arc::new(pace), Arc::<Mutex<Lead>>::default());
        let stream = Stream { pace: pace.clone(), lead: lead.clone(), sender, ctx: ctx.clone() };
        let Scenario { instance, settings, plan, .. } = scenario.clone();
        self.history = Some(History {
            instance: instance.clone(),
            replay: Replay { settings: settings.clone(), plan: plan.clone(), start, iteration: 0 },
            iterations: Vec::new(),
            finished: 0,
            bests: Vec::new(),
            best: None,
            elapsed: Duration::ZERO,
        });
        let job = Job::spawn(ctx, move |_| solver::solve_from(&instance, &settings, &plan, start, &stream));
        self.active = Some(Active { job, messages, pace, lead, began: Instant::now(), picture: None });
    }

    pub fn receive(&mut self, ctx: &egui::Context, commands: &mut Commands) {
        // Asked first, so that every message sent before the result is taken in below.
        let result = self.active.as_ref().and_then(|active| active.job.poll());
        self.take_messages();
        let (Some(active), Some(history)) = (&self.active, &mut self.history) else { return };
        match result {
            None if active.pace.state().mode == Mode::Paused => return,
            None => return ctx.request_repaint_after(BETWEEN_PICTURES),
            Some(Err(error)) => commands.push(Command::Fail("The solver could not run", error)),
            Some(Ok(Outcome { mut plan, elapsed, .. })) => {
                history.elapsed = elapsed;
                history.keep_colours(&mut plan);
                history.best = Some(Arc::new(plan));
                let was_stopped = active.pace.state().mode == Mode::Stopped;
                match history.result(was_stopped) {
                    Some(plan) => commands.push(Command::Solved(history.instance.clone(), plan)),
                    None => {
                        commands.notice("Stopped before the solver had a fuller plan than yours, so yours is kept.")
                    }
                }
            }
        }
        self.active = None;
    }

    /// Ends the solve without waiting for it, and gives its best plan so far.
    pub fn abandon(&mut self) -> Option<(Arc<Instance>, Plan)> {
        self.take_messages();
        self.active.take()?;
        let history = self.history.as_ref()?;
        Some((history.instance.clone(), history.result(true)?))
    }

    fn take_messages(&mut self) {
        let (Some(active), Some(history)) = (&mut self.active, &mut self.history) else { return };
        let mut best = None;
        for message in active.messages.try_iter().take(CHANNEL_BOUND + 1) {
            match message {
                Message::Picture(picture) => {
                    active.picture = Some((picture.place, picture.step, Arc::new(picture.plan)))
                }
                Message::Best(plan, score, seconds) => {
                    history.bests.push((seconds, score));
                    best = Some(plan);
                }
                Message::Iteration(iteration) => history.add(iteration),
            }
        }
        let state = active.pace.state();
        history.elapsed = active.began.elapsed().saturating_sub(state.time_held());
        active.picture.take_if(|_| state.is_flat_out() && !history.bests.is_empty());
        drop(state);
        if let Some(mut plan) = best {
            history.keep_colours(&mut plan);
            history.best = Some(Arc::new(plan));
        }
    }
}

impl History {
    fn add(&mut self, iteration: Iteration) {
        self.finished += 1;
        let is_best = self.bests.last().is_some_and(|(_, best)| *best == iteration.improved);
        if self.iterations.len() < MOST_ITERATIONS_KEPT || (is_best && self.iterations.len() < 2 * MOST_ITERATIONS_KEPT)
        {
            let place = self.iterations.partition_point(|earlier| earlier.number < iteration.number);
            self.iterations.insert(place, iteration);
        }
    }

    fn keep_colours(&self, plan: &mut Plan) {
        plan.renumber_like(self.best.as_ref().unwrap_or(&self.replay.plan), &self.instance);
    }

    /// The best plan, with the planner's own pins. A half-built one does not replace a fuller plan.
    fn result(&self, was_stopped: bool) -> Option<Plan> {
        let stops = |plan: &Plan| plan.routes.iter().map(|route| route.stops.len()).sum::<usize>();
        let best = self.best.as_deref().filter(|best| !was_stopped || stops(best) >= stops(&self.replay.plan))?;
        Some(Plan { routes: best.routes.clone(), pinned: self.replay.plan.pinned.clone() })
    }
}
