//! The solver's side of the channel to the window. Plans are checked here, to spare the window's thread.

use std::sync::mpsc::SyncSender;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use eframe::egui;

use super::pace::{Mode, Pace};
use crate::app::shown::Shown;
use crate::model::{Instance, Plan, Score};
use crate::solver::events::{Phase, Step};
use crate::solver::{Iteration, Monitor};

/// Flat out, more pictures than this would only slow the solver.
pub(super) const BETWEEN_PICTURES: Duration = Duration::from_millis(80);

/// The lead thread's plan after one step.
pub(super) struct Picture<P = Plan> {
    pub place: (usize, Phase),
    pub step: Step,
    pub plan: P,
}

pub(super) enum Message {
    Picture(Box<Picture<Shown>>),
    Best(Shown, Score, f64),
    Iteration(Iteration),
}

#[derive(Default)]
pub(super) struct Lead {
    /// The iteration and phase.
    pub place: (usize, Phase),
    has_best: bool,
    last_sent: Option<Instant>,
    /// Held back on the way to the end of a phase, in case it is the last.
    unsent: Option<Picture>,
}

impl Lead {
    fn picture_is_due(&self) -> bool {
        self.last_sent.is_none_or(|sent| sent.elapsed() >= BETWEEN_PICTURES)
    }
}

pub(super) struct Stream {
    pub pace: Arc<Pace>,
    pub lead: Arc<Mutex<Lead>>,
    pub instance: Arc<Instance>,
    /// The best plan so far, or else the planner's.
    pub latest: Mutex<Shown>,
    pub sender: SyncSender<Message>,
    pub ctx: egui::Context,
}

impl Stream {
    fn lead(&self) -> MutexGuard<'_, Lead> {
        self.lead.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits for room in the channel. It fails only once the window has dropped this solve.
    fn deliver(&self, message: Message) {
        self.sender.send(message).ok();
    }

    /// Each route keeps the colour that it had in the best plan before.
    pub fn checked_best(&self, mut plan: Plan) -> Shown {
        let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        plan.renumber_like(&latest.plan, &self.instance);
        latest.update(&self.instance, &Arc::new(plan));
        latest.clone()
    }

    fn show(&self, Picture { place, step, plan }: Picture) {
        let plan = Shown::new(&self.instance, &Arc::new(plan));
        self.deliver(Message::Picture(Box::new(Picture { place, step, plan })));
    }

    fn show_and_hold(&self, picture: Option<Picture>) {
        picture.into_iter().for_each(|picture| self.show(picture));
        self.ctx.request_repaint();
        self.pace.hold_lead();
    }
}

impl Monitor for Stream {
    fn should_stop(&self, is_lead: bool) -> bool {
        self.pace.pass(is_lead)
    }

    fn time_held(&self) -> Duration {
        self.pace.state().time_held()
    }

    /// Flat out, the first plan is drawn as it grows; after that the best so far is calmer to watch.
    fn wants_step(&self) -> bool {
        let is_flat_out = self.pace.state().is_flat_out();
        let lead = self.lead();
        !is_flat_out || (!lead.has_best && lead.picture_is_due())
    }

    fn step(&self, step: Step, plan: Plan) {
        let mut hurries = false;
        self.pace.change(|state| {
            match &mut state.mode {
                Mode::OneStep => state.mode = Mode::Paused,
                Mode::ToEndOfPhase { has_stepped } => (*has_stepped, hurries) = (true, true),
                _ => {}
            }
            hurries |= state.is_flat_out();
        });
        let mut lead = self.lead();
        let picture = Picture { place: lead.place, step, plan };
        lead.unsent = None;
        if !hurries {
            drop(lead);
            self.show_and_hold(Some(picture));
        } else if lead.picture_is_due() {
            lead.last_sent = Some(Instant::now());
            drop(lead);
            self.show(picture);
        } else {
            lead.unsent = Some(picture);
        }
    }

    fn enter(&self, iteration: usize, phase: Phase) {
        let mut ends_here = false;
        self.pace.change(|state| {
            ends_here = state.mode == Mode::ToEndOfPhase { has_stepped: true };
            state.mode = if ends_here { Mode::Paused } else { state.mode };
        });
        if ends_here {
            let last = self.lead().unsent.take();
            self.show_and_hold(last);
        }
        self.lead().place = (iteration, phase);
    }

    fn iteration_done(&self, iteration: Iteration, _plan: &Plan) {
        self.deliver(Message::Iteration(iteration));
    }

    fn new_best(&self, plan: &Plan, score: Score, seconds: f64) {
        self.lead().has_best = true;
        self.deliver(Message::Best(self.checked_best(plan.clone()), score, seconds));
    }
}
