//! How much of the improvement each kind of move made.

use std::collections::BTreeMap;

use super::Trace;
use crate::solver::events::{MoveKind, Phase, Step};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Share {
    /// `None` for serving customers that had been given up.
    pub kind: Option<MoveKind>,
    pub moves: usize,
    /// The fall in the headline figure, net of losses.
    pub gain: f64,
}

impl Trace {
    /// Largest first. Moves that the improver went back on do not count, so the gains add up to the
    /// difference between the constructed plan and the improved one.
    pub fn shares(&self) -> Vec<Share> {
        let mut kept: Vec<usize> = Vec::new();
        for index in self.span(Phase::Improvement) {
            let frame = &self.frames[index];
            if frame.step == Step::Restore {
                let best = kept.iter().rposition(|&earlier| self.frames[earlier].score == frame.score);
                kept.truncate(best.map_or(0, |best| best + 1));
            } else {
                kept.push(index);
            }
        }
        let mut shares = BTreeMap::new();
        for index in kept {
            let kind = if let Step::Move(moved) = &self.frames[index].step { Some(moved.kind) } else { None };
            let share = shares.entry(kind).or_insert(Share { kind, moves: 0, gain: 0.0 });
            share.moves += 1;
            share.gain += self.score_at(index).headline() - self.score_at(index + 1).headline();
        }
        let mut shares: Vec<Share> = shares.into_values().collect();
        shares.sort_by(|a, b| b.gain.total_cmp(&a.gain));
        shares
    }
}
