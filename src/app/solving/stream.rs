//! The solver's side of the channel to the window.

use std::sync::mpsc::SyncSender;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use eframe::egui;

use super::pace::{Mode, Pace};
use crate::model::{Plan, Score};
use crate::solver::events::{Phase, Step};
use crate::solver::{Iteration, Monitor};

/// Flat out, more pictures than this would only slow the solver.
pub(super) const BETWEEN_PICTURES: Duration = Duration::from_millis(80);

/// The lead thread's plan after one step.
pub(super) struct Picture {
    pub place: (usize, Phase),
    pub step: Step,
    pub plan: Plan,
}

pub(super) enum Message {
    Picture(Box<Picture>),
    Best(Plan, Score, f64),
    Iteration(Iteration),
}

#[derive(Default)]
pub(super) struct Lead {
    /// The iteration and phase.
    pub place: (usize, Phase),
    has_best: bool,
    last_sent: Option<Instant>,
    /// Held back on the way to the end of a phase, in case it is the last.
    unsent: Option<Box<Picture>>,
}

impl Lead {
    fn picture_is_due(&self) -> bool {
        self.last_sent.is_none_or(|sent| sent.elapsed() >= BETWEEN_PICTURES)
    }
}

pub(super) struct Stream {
    pub pace: Arc<Pace>,
    pub lead: Arc<Mutex<Lead>>,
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

    fn show_and_hold(&self, picture: Option<Box<Picture>>) {
        picture.into_iter().for_each(|picture| self.deliver(Message::Picture(picture)));
        self.ctx.request_repaint();
        self.pace.hold_lead();
    }
}

impl Monitor for Stream {
    fn should_stop(&self, _is_lead: bool) -> bool {
        self.pace.pass()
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
        let picture = Box::new(Picture { place: lead.place, step, plan });
        lead.unsent = None;
        if !hurries {
            drop(lead);
            self.show_and_hold(Some(picture));
        } else if lead.picture_is_due() {
            lead.last_sent = Some(Instant::now());
            drop(lead);
            self.deliver(Message::Picture(picture));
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
        self.deliver(Message::Best(plan.clone(), score, seconds));
    }
}
