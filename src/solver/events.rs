//! What the solver reports as it works. Customers here are positions in the instance, not nodes.

use super::insertion::Fit;
use super::memory_steps::{Recall, Relink};
use super::problem::Problem;
use super::search_route::SearchRoute;
use super::settings::Bias;
use super::solution::Solution;
use crate::model::Vehicle;
use crate::model::rules::reloads::NewReload;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Phase {
    #[default]
    Seeds,
    Construction,
    Improvement,
    Relinking,
    /// The iteration's plan is remembered for the later ones.
    Memory,
}

impl Phase {
    pub const ALL: [Self; 5] = [Self::Seeds, Self::Construction, Self::Improvement, Self::Relinking, Self::Memory];

    pub fn name(self) -> &'static str {
        match self {
            Self::Seeds => "Seeds",
            Self::Construction => "Construction",
            Self::Improvement => "Improvement",
            Self::Relinking => "Relinking",
            Self::Memory => "Memory",
        }
    }
}

/// A customer and the number it is ranked or compared by.
pub(crate) type Keyed = (usize, f64);

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Seeding {
    /// The head of L, with driving times from the depot.
    pub farthest: Vec<Keyed>,
    /// The head of F, with b / t.
    pub urgent: Vec<Keyed>,
    pub lambda: usize,
    /// The draws from L and F, each with the distance to its nearest seed. The first seed has none.
    pub finalists: Option<(Keyed, Keyed)>,
    pub chosen: usize,
    /// Which seed this is, from 1, and how many are wanted.
    pub number: (usize, usize),
}

impl Seeding {
    /// How much of a list is shown: the RCL and a little more, as far as a screen has room.
    pub(super) fn shown(lambda: usize) -> usize {
        lambda.clamp(6, 50)
    }
}

/// A free customer at its best position.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Candidate {
    pub customer: usize,
    pub vehicle: Vehicle,
    /// Positions among the route's activities before the insertion; the second is for a pair's delivery.
    pub before: (usize, usize),
    pub reload: Option<NewReload>,
    /// c1, c2 and c3, before weighting.
    pub terms: [f64; 3],
    pub cost: f64,
    pub regret: Option<Regret>,
}

impl Candidate {
    pub(super) fn new(
        problem: &Problem,
        route: &SearchRoute,
        request: usize,
        fit: Fit,
        cost: f64,
        regret: Option<Regret>,
    ) -> Self {
        let (before, terms) = ((fit.at - 1, fit.delivery_at - 1), fit.terms(problem, route, request));
        Self {
            customer: request - problem.depots,
            vehicle: route.vehicle,
            reload: fit.reload,
            before,
            terms,
            cost,
            regret,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Regret {
    /// Routes where the customer does not fit, each of which counts for more than any cost.
    pub closed_routes: usize,
    pub over_the_rest: f64,
}

/// Where α cuts the free customers. The figures are costs, or under regret, keys that mean nothing to a reader.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Threshold {
    pub alpha: f64,
    pub lowest: f64,
    pub highest: f64,
    /// How many customers are in each of equal parts of that range.
    pub spread: [u16; Self::PARTS],
}

impl Threshold {
    pub const PARTS: usize = 50;

    pub fn value(&self) -> f64 {
        self.lowest + self.alpha * (self.highest - self.lowest)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Chooser {
    /// Each of the λ best is as likely as the others.
    Chance,
    /// By chance too, but from an RCL by value, or with a bias.
    Draw {
        threshold: Option<Threshold>,
        bias: Bias,
    },
    /// One of the last λ customers, which go in cheapest first.
    Greed,
    Student,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Insertion {
    /// Which insertion of the iteration this is, from 0.
    pub number: usize,
    /// The best-ranked candidates, best first.
    pub ranked: Vec<Candidate>,
    /// The size of the RCL.
    pub restricted: usize,
    pub free: usize,
    pub weights: [f64; 3],
    pub chosen: Candidate,
    pub chooser: Chooser,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum MoveKind {
    Relocate,
    Swap,
    OrOpt,
    TwoOpt,
    TwoOptStar,
    CrossExchange,
    RelocatePair,
    ChangeVehicle,
    EjectionChain,
}

impl MoveKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Relocate => "relocate",
            Self::Swap => "swap",
            Self::OrOpt => "or-opt",
            Self::TwoOpt => "2-opt",
            Self::TwoOptStar => "2-opt*",
            Self::CrossExchange => "cross exchange",
            Self::RelocatePair => "relocate a pair",
            Self::ChangeVehicle => "change of vehicle",
            Self::EjectionChain => "ejection chain",
        }
    }
}

/// Why a move was made: what is special to the improver that made it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Motive {
    Descent,
    Annealing {
        temperature: f64,
        hottest: f64,
        chance: f64,
    },
    /// Customers that may not move, each with the steps it has left to wait.
    Tabu {
        list: Vec<(usize, usize)>,
        aspired: bool,
    },
    Vns {
        neighbourhood: usize,
        shaking: bool,
    },
    /// Each customer of the chain and the vehicle that it goes to.
    Chain {
        emptying: Vehicle,
        links: Vec<(usize, Vehicle)>,
    },
    /// It makes this leg of the guide, between two nodes.
    Relinking {
        leg: (usize, usize),
    },
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Moved {
    pub kind: MoveKind,
    /// The customers that left their place, in one or two runs.
    pub runs: [Vec<usize>; 2],
    pub motive: Motive,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Step {
    Seed(Seeding),
    Insert(Insertion),
    /// These fit nowhere, so the partial plan is improved.
    Stuck(Vec<usize>),
    /// It still fits nowhere, and opens a route.
    Open(usize),
    /// It still fits nowhere, and no vehicle is left.
    GiveUp(usize),
    /// Improvement made room for a customer that had been given up.
    Rescue(usize),
    /// These are taken off their route: to make room for a customer that matters more, or else because they
    /// cost more than their prizes.
    LeaveOut {
        customers: Vec<usize>,
        in_favour_of: Option<usize>,
    },
    Move(Moved),
    /// The improver goes back to the best plan that it has seen.
    Restore,
    Relink(Relink),
    Memory(Recall),
    /// The intensive method took strings of customers out and put them back, and kept the result.
    Rebuild {
        removed: Vec<usize>,
    },
}

/// A person's say in one insertion.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Steering {
    /// λ and the weights from this insertion on.
    pub tuning: Option<(usize, [f64; 3])>,
    /// The customer to insert instead of the one drawn.
    pub pick: Option<usize>,
}

/// Follows one iteration. Steps are only put together when it is listening.
pub(crate) trait Watcher {
    fn is_listening(&mut self) -> bool;
    /// Called after the step has changed `solution`.
    fn step(&mut self, problem: &Problem, solution: &Solution, step: Step);
    fn enter(&mut self, phase: Phase);
    fn should_stop(&mut self) -> bool;

    fn steer(&mut self, _insertion: usize) -> Steering {
        Steering::default()
    }
}
