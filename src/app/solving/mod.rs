//! The solve that runs in the background, as the window sees it.

mod history;
mod pace;
mod stream;

use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

use eframe::egui;
pub(super) use history::History;

use super::command::{Command, Commands, Control};
use super::job::Job;
use super::preferences::Speed;
use super::shown::Shown;
use crate::model::{Instance, Plan};
use crate::scenario::Scenario;
use crate::solver::events::{Phase, Step};
use crate::solver::{self, Start};
use pace::{Mode, Pace};
use stream::{BETWEEN_PICTURES, Lead, Message, Picture, Stream};

/// Messages that may wait for a frame. Past this many, the solver waits for the window.
const CHANNEL_BOUND: usize = 4096;

/// Each solve has a channel of its own, so that a stale one cannot draw on a new instance.
struct Active {
    /// Gives the best plan, and the time that it took.
    job: Job<(Shown, Duration)>,
    messages: mpsc::Receiver<Message>,
    pace: Arc<Pace>,
    lead: Arc<Mutex<Lead>>,
    began: Instant,
    picture: Option<Box<Picture<Shown>>>,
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

    /// Whether a pause has taken hold, and its picture is sent.
    #[cfg(test)]
    pub fn is_held(&self) -> bool {
        self.active.as_ref().is_some_and(|active| active.pace.state().is_held())
    }

    /// What to show while the solver runs.
    pub fn live(&self) -> Option<&Shown> {
        let picture = self.active.as_ref()?.picture.as_ref();
        picture.map(|picture| &picture.plan).or(self.history.as_ref()?.best.as_ref())
    }

    /// The step that the map shows, unless it shows the best plan.
    pub fn step(&self) -> Option<&Step> {
        self.active.as_ref()?.picture.as_ref().map(|picture| &picture.step)
    }

    /// The iteration and phase.
    pub fn place(&self) -> Option<(usize, Phase)> {
        let active = self.active.as_ref()?;
        let lead = || active.lead.lock().unwrap_or_else(PoisonError::into_inner).place;
        Some(active.picture.as_ref().map_or_else(lead, |picture| picture.place))
    }

    /// From 0 to 1, by whichever limit is nearer.
    pub fn progress(&self) -> f32 {
        let Some(history) = &self.history else { return 0.0 };
        let (iterations, time) = history.replay.settings.limits(history.instance.customers.len());
        let by_count = iterations.map_or(0.0, |limit| history.finished as f32 / limit as f32);
        by_count.max(time.map_or(0.0, |limit| history.elapsed.div_duration_f32(limit))).min(1.0)
    }

    pub fn control(&mut self, ctx: &egui::Context, control: Control, scenario: &Scenario, speed: Speed) {
        // Planning the rest of a day shows no steps, at which it could be held.
        let (control, speed) = match (&scenario.plan.now, control) {
            (None, _) | (_, Control::Stop) => (control, speed),
            (Some(_), Control::SetSpeed(_)) => return,
            (Some(_), Control::Begin(start)) => (Control::Begin(start), Speed::FLAT_OUT),
            (Some(_), _) => (Control::Begin(Start::Improve), Speed::FLAT_OUT),
        };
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
        let Scenario { instance, mut settings, plan, .. } = scenario.clone();
        if plan.now.is_some() {
            settings.hurry(instance.customers.len());
        }
        let before = Shown::new(&instance, &plan);
        let stream = Stream {
            pace: pace.clone(),
            lead: lead.clone(),
            latest: Mutex::new(before.clone()),
            instance: instance.clone(),
            sender,
            ctx: ctx.clone(),
        };
        self.history = Some(History::new(before, settings.clone(), start));
        let job = Job::spawn(ctx, move |_| {
            let outcome = solver::solve_from(&instance, &settings, &plan, start, &stream)?;
            Ok((stream.checked_best(outcome.plan), outcome.elapsed))
        });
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
            Some(Ok((best, elapsed))) => {
                (history.best, history.elapsed) = (Some(best), elapsed);
                history.was_stopped = active.pace.state().mode == Mode::Stopped;
                commands.extend(history.result().map(|plan| Command::Solved(history.instance.clone(), plan)));
                commands.extend(history.remark().map(Command::Notice));
            }
        }
        self.active = None;
    }

    /// Ends the solve without waiting for it, and gives its best plan so far if that is to be kept.
    pub fn abandon(&mut self) -> Option<(Arc<Instance>, Plan)> {
        self.take_messages();
        self.active.take()?;
        let history = self.history.as_mut()?;
        history.was_stopped = true;
        Some((history.instance.clone(), history.result()?))
    }

    fn take_messages(&mut self) {
        let (Some(active), Some(history)) = (&mut self.active, &mut self.history) else { return };
        for message in active.messages.try_iter().take(CHANNEL_BOUND + 1) {
            match message {
                Message::Picture(picture) => active.picture = Some(picture),
                Message::Best(plan, score, seconds) => {
                    history.bests.push((seconds, score));
                    history.best = Some(plan);
                }
                Message::Iteration(iteration) => history.add(iteration),
            }
        }
        let state = active.pace.state();
        history.elapsed = active.began.elapsed().saturating_sub(state.time_held());
        active.picture.take_if(|_| state.is_flat_out() && !history.bests.is_empty());
    }
}
