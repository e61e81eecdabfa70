//! How long a phase may take, in steps, in time, or both.

/// Times are seconds into the run. A limit that does not apply is infinite.
#[derive(Clone, Copy, Debug)]
pub(super) struct Budget {
    pub steps: f64,
    pub from: f64,
    pub until: f64,
}

impl Budget {
    /// From 0 to 1, by whichever limit is nearer.
    pub fn progress(self, steps: u64, now: f64) -> f64 {
        if now >= self.until {
            1.0
        } else {
            (steps as f64 / self.steps).max((now - self.from) / (self.until - self.from))
        }
    }

    /// A share of the steps, and of the time that is left.
    pub fn share(self, share: f64, now: f64) -> Self {
        Self { steps: self.steps * share, from: now, until: now + (self.until - now) * share }
    }

    /// The same, and its steps are spent.
    pub fn take(&mut self, share: f64, now: f64) -> Self {
        let taken = self.share(share, now);
        self.steps *= 1.0 - share;
        taken
    }
}
