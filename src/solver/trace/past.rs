//! What a trace keeps of the iterations before its own.

use crate::model::Score;
use crate::solver::memory_steps::Recall;

/// In order, and with the traced iteration last. Each list is empty unless its setting is on.
#[derive(Default)]
pub(crate) struct Past {
    /// The chance of each α once the iteration has been credited.
    pub alpha_chances: Vec<Vec<f64>>,
    /// What the stopping rule has seen.
    pub results: Vec<Score>,
}

impl Past {
    pub(super) fn note(&mut self, step: &Recall) {
        match step {
            Recall::CreditAlpha { odds, .. } => self.alpha_chances.push(odds.iter().map(|odds| odds.chance).collect()),
            Recall::Weigh { score, .. } => self.results.push(*score),
            Recall::DrawAlpha { .. } | Recall::Admit { .. } => {}
        }
    }
}
