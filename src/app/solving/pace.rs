//! The gate through which the window pauses, steps, slows and stops the solver's threads.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::app::preferences::Speed;

/// A lead that is silent for this long may be waiting for the other threads, so they are let go.
const PATIENCE: Duration = Duration::from_millis(200);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Mode {
    Running,
    Paused,
    /// Pauses after the next step.
    OneStep,
    /// Pauses where a phase ends, once it has made a step.
    ToEndOfPhase {
        has_stepped: bool,
    },
    Stopped,
}

pub(super) struct State {
    pub mode: Mode,
    pub speed: Speed,
    held: Duration,
    waiting_since: Option<Instant>,
    /// Noted only while the lead is followed.
    lead_heard: Option<Instant>,
}

impl State {
    pub fn is_flat_out(&self) -> bool {
        self.mode == Mode::Stopped || (self.mode == Mode::Running && self.speed.steps_per_second().is_none())
    }

    /// Whether the user follows the lead step by step.
    fn is_followed(&self) -> bool {
        !self.is_flat_out() && !matches!(self.mode, Mode::ToEndOfPhase { .. })
    }

    #[cfg(test)]
    pub fn is_held(&self) -> bool {
        self.mode == Mode::Paused && self.waiting_since.is_some()
    }

    pub fn time_held(&self) -> Duration {
        self.held + self.waiting_since.map_or(Duration::ZERO, |since| since.elapsed())
    }
}

pub(super) struct Pace {
    state: Mutex<State>,
    changed: Condvar,
}

impl Pace {
    pub fn new(mode: Mode, speed: Speed) -> Self {
        Self {
            state: Mutex::new(State { mode, speed, held: Duration::ZERO, waiting_since: None, lead_heard: None }),
            changed: Condvar::new(),
        }
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A stopped solve stays stopped.
    pub fn change(&self, change: impl FnOnce(&mut State)) {
        let mut state = self.state();
        if state.mode != Mode::Stopped {
            change(&mut state);
        }
        self.changed.notify_all();
    }

    /// Holds the lead thread for as long as the pause, or the speed, asks.
    pub fn hold_lead(&self) {
        let mut state = self.state();
        let since = Instant::now();
        state.waiting_since = Some(since);
        loop {
            let wait = match (state.mode, state.speed.steps_per_second()) {
                (Mode::Paused, _) => Duration::from_secs(60),
                (Mode::Running, Some(steps)) => (Duration::from_secs(1) / steps).saturating_sub(since.elapsed()),
                _ => Duration::ZERO,
            };
            if wait.is_zero() {
                break;
            }
            state = self.changed.wait_timeout(state, wait).unwrap_or_else(PoisonError::into_inner).0;
        }
        state.held += since.elapsed();
        state.waiting_since = None;
        state.lead_heard = state.is_followed().then(Instant::now);
        self.changed.notify_all();
    }

    /// Says whether the solve is stopped. While the lead is followed, any other thread is held here,
    /// so that it cannot finish the solve unseen.
    pub fn pass(&self, is_lead: bool) -> bool {
        let mut state = self.state();
        if is_lead {
            state.lead_heard = state.is_followed().then(Instant::now);
        }
        while !is_lead && state.is_followed() {
            let wait = match state.waiting_since {
                Some(_) => Duration::from_secs(60),
                None => PATIENCE.saturating_sub(state.lead_heard.get_or_insert_with(Instant::now).elapsed()),
            };
            if wait.is_zero() {
                break;
            }
            state = self.changed.wait_timeout(state, wait).unwrap_or_else(PoisonError::into_inner).0;
        }
        state.mode == Mode::Stopped
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn another_thread_waits_for_the_first_step_but_not_for_a_lead_that_never_makes_one() {
        let (pace, began) = (Pace::new(Mode::OneStep, Speed::FLAT_OUT), Instant::now());
        assert!(!pace.pass(false));
        assert!(began.elapsed() >= PATIENCE);
    }
}
