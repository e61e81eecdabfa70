//! What later iterations know of the earlier ones. The paper's method has no use for it.

use super::elite::{Elite, ElitePlan};
use super::reactive::Reactive;
use crate::model::Score;
use crate::solver::memory_steps::Recall;
use crate::solver::problem::Problem;
use crate::solver::settings::Settings;
use crate::solver::stopping::Prospect;

/// What an iteration leaves to be remembered.
pub(super) struct Finding {
    pub plan: ElitePlan,
    /// Which α reactive GRASP drew, and the plan that it led to before any relinking.
    pub alpha: Option<(usize, Score)>,
}

pub(super) struct Memory {
    pub reactive: Reactive,
    pub elite: Elite,
    prospect: Prospect,
    /// Whether the chance of a better plan has been below the user's limit.
    pub has_enough: bool,
}

impl Memory {
    pub fn new(settings: &Settings) -> Self {
        let (reactive, elite, has_enough) = Default::default();
        Self { reactive, elite, prospect: Prospect::new(settings.relinks), has_enough }
    }

    /// Takes in the next iteration, and says what came of it.
    pub fn learn(&mut self, problem: &Problem, settings: &Settings, Finding { plan, alpha }: Finding) -> Vec<Recall> {
        let mut steps = Vec::new();
        let score = plan.score;
        if settings.relinks {
            let members = self.elite.compared_with(problem, &plan.outline);
            steps.push(Recall::Admit { admission: self.elite.admit(problem, plan, &members), members });
        }
        if let Some((drawn, score)) = alpha {
            let before = self.reactive.odds()[drawn].chance;
            self.reactive.credit(drawn, score);
            steps.push(Recall::CreditAlpha { odds: self.reactive.odds(), drawn, before, score });
        }
        if let Some(least) = settings.stop_chance {
            self.prospect = self.prospect.with(score);
            self.has_enough |= self.prospect.is_below(least);
            steps.push(Recall::Weigh { score, prospect: self.prospect, least });
        }
        steps
    }
}
