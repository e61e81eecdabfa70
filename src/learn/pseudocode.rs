//! The pseudocode of each phase, and which of its lines a step belongs to.

use crate::model::Instance;
use crate::solver::events::{Chooser, Motive, Phase, Step};
use crate::solver::memory_steps::{Recall, Relink};
use crate::solver::trace::{Frame, Setup};
use crate::solver::{Alpha, Bias, Improver, Ranking, Settings};

/// Ties a step to its line.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Cue {
    FirstSeed,
    NextSeed,
    Repair,
    Open,
    GiveUp,
    Draw,
    Last,
    Descend,
    /// The move that is special to the improver.
    Venture,
    Settle,
    Restore,
    Rescue,
    Displace,
    Drop,
    DrawAlpha,
    Guide,
    Link,
    Leap,
    TurnBack,
    Admit,
    CreditAlpha,
    Weigh,
}

impl Cue {
    fn of(phase: Phase, step: &Step) -> Self {
        match step {
            Step::Seed(seeding) if seeding.finalists.is_none() => Self::FirstSeed,
            Step::Seed(_) => Self::NextSeed,
            Step::Insert(insertion) if insertion.chooser == Chooser::Greed => Self::Last,
            Step::Insert(_) => Self::Draw,
            Step::Memory(Recall::DrawAlpha { .. }) => Self::DrawAlpha,
            Step::Memory(Recall::CreditAlpha { .. }) => Self::CreditAlpha,
            Step::Memory(Recall::Admit { .. }) => Self::Admit,
            Step::Memory(Recall::Weigh { .. }) => Self::Weigh,
            Step::Relink(Relink::NoGuide(_) | Relink::Guide { .. }) => Self::Guide,
            Step::Relink(Relink::Adopt(_) | Relink::Arrive) => Self::Leap,
            Step::Relink(Relink::TurnBack { .. }) => Self::TurnBack,
            Step::Rescue(_) | Step::LeaveOut { .. } if phase == Phase::Relinking => Self::Descend,
            Step::Open(_) => Self::Open,
            Step::GiveUp(_) => Self::GiveUp,
            Step::Rescue(_) => Self::Rescue,
            Step::LeaveOut { in_favour_of: Some(_), .. } => Self::Displace,
            Step::LeaveOut { in_favour_of: None, .. } => Self::Drop,
            Step::Restore => Self::Restore,
            Step::Move(moved) if phase >= Phase::Improvement => match moved.motive {
                Motive::Descent => Self::Descend,
                Motive::Vns { shaking: false, .. } => Self::Settle,
                Motive::Relinking { .. } => Self::Link,
                _ => Self::Venture,
            },
            _ => Self::Repair,
        }
    }
}

/// Its depth, its text, and the steps that light it.
type Line = (u8, &'static str, Option<Cue>);

/// Its depth, its text, and whether it is lit.
pub(crate) type LitLine = (u8, &'static str, bool);

/// That of the frame's phase, with the line of its step lit.
pub(crate) fn pseudocode(setup: &Setup, frame: &Frame) -> Vec<LitLine> {
    let cue = Some(Cue::of(frame.phase, &frame.step));
    let lines = lines(frame.phase, &setup.settings, &setup.instance);
    lines.into_iter().map(|(depth, text, lit_by)| (depth, text, lit_by == cue)).collect()
}

fn lines(phase: Phase, settings: &Settings, instance: &Instance) -> Vec<Line> {
    match phase {
        Phase::Seeds => seeds(settings),
        Phase::Construction => construction(settings),
        Phase::Improvement => {
            let rescue = (0, "make room for any left out", Some(Cue::Rescue));
            let displace = (0, "let one left out take the place of any that matter less", Some(Cue::Displace));
            let drop = (0, "leave out any that cost more than their prizes", Some(Cue::Drop));
            let has_prizes = instance.has_prizes();
            let last = [
                Some(rescue),
                (has_prizes || instance.has_priorities()).then_some(displace),
                has_prizes.then_some(drop),
            ];
            improvement(settings.improver).iter().copied().chain(last.into_iter().flatten()).collect()
        }
        Phase::Relinking => vec![
            (0, "draw a guide from the elite set", Some(Cue::Guide)),
            (0, "until the plan is the guide:", None),
            (1, "make the cheapest move that adds a leg of the guide", Some(Cue::Link)),
            (1, "if none, take whole routes", Some(Cue::Leap)),
            (0, "go back to the best plan between", Some(Cue::TurnBack)),
            (0, "descend to a local optimum", Some(Cue::Descend)),
            (0, "if no better, keep the first plan", Some(Cue::Restore)),
        ],
        Phase::Memory => {
            let lines = [
                (settings.relinks, "let the plan into the elite set, if it is good and different", Cue::Admit),
                (
                    settings.alpha == Some(Alpha::Reactive),
                    "count the plan for its α; weigh every α anew",
                    Cue::CreditAlpha,
                ),
                (settings.stop_chance.is_some(), "stop if a better plan has become unlikely", Cue::Weigh),
            ];
            lines.into_iter().filter_map(|(is_used, text, cue)| is_used.then_some((0, text, Some(cue)))).collect()
        }
    }
}

fn seeds(settings: &Settings) -> Vec<Line> {
    let reactive =
        (settings.alpha == Some(Alpha::Reactive)).then_some((0, "draw α, each by its chance", Some(Cue::DrawAlpha)));
    let by_value = settings.alpha.map(|_| (0, "λ ← how many are within α of the farthest", None));
    let papers = [
        (0, "L ← the V farthest from the depot", None),
        (0, "F ← the rest, most urgent first", None),
        (0, "draw a seed from the first λ of L", Some(Cue::FirstSeed)),
        (0, "until there are V seeds:", None),
        (1, "draw one from the first λ of each list; keep the one that is farther from the seeds", Some(Cue::NextSeed)),
    ];
    reactive.into_iter().chain(by_value).chain(papers).collect()
}

fn construction(settings: &Settings) -> Vec<Line> {
    let mut lines = vec![
        (0, "while customers are free:", None),
        (1, "find each one's best position", None),
        (1, "if one fits nowhere, improve", Some(Cue::Repair)),
        (2, "still nowhere: open a route", Some(Cue::Open)),
        (2, "no vehicle: leave it out", Some(Cue::GiveUp)),
    ];
    let (rcl, last) = match (settings.alpha, settings.ranking) {
        (None, Ranking::Cheapest) => ("RCL ← the λ cheapest", "the last λ: insert the cheapest"),
        (None, Ranking::Regret) => ("RCL ← the λ of largest regret", "the last λ: insert the cheapest"),
        (Some(_), Ranking::Cheapest) => ("RCL ← all with a cost up to\nmin + α (max − min)", "the last one: insert it"),
        (Some(_), Ranking::Regret) => ("RCL ← all with a regret from\nmax − α (max − min)", "the last one: insert it"),
    };
    let draw = match settings.bias {
        Bias::Random => "draw one and insert it",
        _ => "draw one, the better ranks more often, and insert it",
    };
    lines.extend([(1, rcl, None), (1, draw, Some(Cue::Draw)), (1, last, Some(Cue::Last))]);
    lines
}

fn improvement(improver: Improver) -> &'static [Line] {
    const DESCEND: Line = (0, "descend to a local optimum", Some(Cue::Descend));
    const RESTORE: Line = (0, "go back to the best plan seen", Some(Cue::Restore));
    match improver {
        Improver::Exchange => &[
            (0, "repeat, for each customer:", None),
            (1, "try every relocation and swap", None),
            (1, "make the best, if it gains", Some(Cue::Descend)),
            (0, "until no move gains", None),
        ],
        Improver::Chains => &[
            (0, "repeat, for each customer:", None),
            (1, "try relocation, swap, or-opt, 2-opt, 2-opt*, cross exchange", None),
            (1, "make the best, if it gains", Some(Cue::Descend)),
            (0, "until no move gains", None),
        ],
        Improver::Ejection => &[
            DESCEND,
            (0, "for each of the shortest routes:", None),
            (1, "push each customer into another route, which may push one of its own onwards", Some(Cue::Venture)),
            (1, "once it is empty, descend", None),
            (1, "if no better, go back", Some(Cue::Restore)),
        ],
        Improver::Annealing => &[
            (0, "repeat, cooling each time:", None),
            (1, "draw a random move", None),
            (1, "take a gain, or a loss Δ with chance exp(−Δ / temperature)", Some(Cue::Venture)),
            RESTORE,
            DESCEND,
        ],
        Improver::Tabu => &[
            DESCEND,
            (0, "repeat:", None),
            (1, "make the best move that is not tabu, even at a loss", Some(Cue::Venture)),
            (1, "its customers become tabu", None),
            RESTORE,
        ],
        Improver::Vns => &[
            (0, "descend to a local optimum; k ← 1", Some(Cue::Descend)),
            (0, "repeat:", None),
            (1, "shake: make k random moves", Some(Cue::Venture)),
            (1, "descend again", Some(Cue::Settle)),
            (1, "if better, keep it; k ← 1", None),
            (1, "if not, go back; k ← k + 1", Some(Cue::Restore)),
        ],
    }
}
