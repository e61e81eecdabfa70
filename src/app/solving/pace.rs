//! The gate through which the window pauses, steps, slows and stops the solver's threads.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

/// A notch of the speed slider: each doubles the steps a second, and the last is flat out.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(in crate::app) struct Speed(pub u8);

impl Speed {
    pub const FLAT_OUT: Self = Self(10);

    pub fn steps_per_second(self) -> Option<u32> {
        (self.0 < Self::FLAT_OUT.0).then(|| 1 << self.0)
    }
}

impl Default for Speed {
    fn default() -> Self {
        Self::FLAT_OUT
    }
}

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
}

impl State {
    pub fn is_flat_out(&self) -> bool {
        self.mode == Mode::Stopped || (self.mode == Mode::Running && self.speed.steps_per_second().is_none())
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
            state: Mutex::new(State { mode, speed, held: Duration::ZERO, waiting_since: None }),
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
        self.changed.notify_all();
    }

    /// Holds any other thread while the lead is held, and says whether the solve is stopped.
    pub fn pass(&self) -> bool {
        let state = self.changed.wait_while(self.state(), |state| state.waiting_since.is_some());
        state.unwrap_or_else(PoisonError::into_inner).mode == Mode::Stopped
    }
}
