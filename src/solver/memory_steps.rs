//! The steps of a GRASP that remembers its earlier iterations. Customers are positions in the instance.

use std::sync::Arc;

use super::stopping::Prospect;
use crate::model::{Plan, Score};

/// One of the values that reactive GRASP draws α from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct AlphaOdds {
    pub alpha: f64,
    pub tries: usize,
    /// Of the headline figure after improvement, once it has been tried.
    pub mean: Option<f64>,
    pub chance: f64,
}

/// A plan of the elite set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Member {
    /// The one that found it, from 0.
    pub iteration: usize,
    pub score: Score,
    /// How many of its legs this iteration's plan lacks.
    pub difference: usize,
}

/// The steps of relinking that are not moves.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Relink {
    /// The elite set holds no plan that differs from this one.
    NoGuide(Vec<Member>),
    Guide {
        members: Vec<Member>,
        drawn: usize,
        plan: Arc<Plan>,
    },
    /// No move leads on, so the guide's route through these customers is taken over whole.
    Adopt(Vec<usize>),
    /// Nor can that be done, so all that still differs changes at once.
    Arrive,
    /// Back to the plan after so many steps of the path.
    TurnBack {
        steps: usize,
    },
}

/// Whether a plan enters the elite set. Numbers are positions in the set before it does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Admission {
    Joins,
    Replaces(usize),
    /// This member is much like it, and no worse.
    TooLike(usize),
    /// The set is full of plans that are no worse.
    TooPoor,
}

/// What an iteration takes from the earlier ones, or leaves to the later.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Recall {
    DrawAlpha {
        odds: Vec<AlphaOdds>,
        drawn: usize,
    },
    /// The iteration's plan counts for the α that built it, whose chance was `before`.
    CreditAlpha {
        odds: Vec<AlphaOdds>,
        drawn: usize,
        before: f64,
        score: Score,
    },
    Admit {
        members: Vec<Member>,
        admission: Admission,
    },
    /// The run stops once the chance of a better plan is below `least`.
    Weigh {
        score: Score,
        prospect: Prospect,
        least: f64,
    },
}
