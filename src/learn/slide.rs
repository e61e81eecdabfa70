//! What a picture of one step shows, apart from how it is drawn.

use std::sync::Arc;

use super::pseudocode::{LitLine, pseudocode};
use super::retelling::{Retelling, annealing_pseudocode, annealing_summary};
use super::sentence::sentence_with_gain;
use crate::model::words::{capitalised, count, number, signed};
use crate::model::{Instance, Plan, Score};
use crate::solver::events::{Chooser, Insertion, Keyed, Seeding, Step};
use crate::solver::memory_steps::{AlphaOdds, Recall, Relink};
use crate::solver::trace::{Annealing, Trace, changed_legs, legs_not_in};

/// As many as fit under the pseudocode.
const MOST_CANDIDATES: usize = 6;

/// A title, and rows: a name, a figure, and whether it stands out.
pub(crate) type Figures = (String, Vec<(String, String, bool)>);

/// From one node to the next.
pub(crate) type Leg = (usize, usize);

/// A plan, with a step marked on it.
pub(crate) struct MarkedPlan {
    pub instance: Arc<Instance>,
    pub plan: Arc<Plan>,
    pub removed: Vec<Leg>,
    pub added: Vec<Leg>,
    /// The legs of relinking's guide that the plan lacks.
    pub guide: Vec<Leg>,
    pub ringed: Vec<usize>,
}

pub(crate) struct Slide {
    pub title: String,
    pub sentence: String,
    pub map: MarkedPlan,
    pub pseudocode: Vec<LitLine>,
    /// What the rings on the map mean, if the sentence does not say.
    pub rings: Option<&'static str>,
    pub figures: Figures,
}

impl MarkedPlan {
    pub fn plain(instance: &Arc<Instance>, plan: impl Into<Arc<Plan>>) -> Self {
        let (instance, plan) = (instance.clone(), plan.into());
        Self { instance, plan, removed: Vec::new(), added: Vec::new(), guide: Vec::new(), ringed: Vec::new() }
    }
}

impl Slide {
    /// Of the classic method's step at `position`, or of its result.
    pub fn of_trace(trace: &Trace, position: usize) -> Self {
        let (instance, before) = (&trace.setup.instance, trace.score_at(position));
        let mut map = MarkedPlan::plain(instance, trace.plan_at(position));
        let Some(frame) = trace.frames.get(position) else {
            let sentence = format!("The iteration ends with {}.", outcome(instance, before));
            return Self::of_result(map, sentence, [trace.score_at(trace.built_at()), before]);
        };
        [map.removed, map.added] = changed_legs(instance, &frame.changes);
        if let Some(guide) = trace.guide().filter(|_| (trace.improved_at()..trace.path().end).contains(&position)) {
            map.guide = legs_not_in(instance, guide, &map.plan);
        }
        map.ringed = match &frame.step {
            Step::Seed(seeding) => {
                seeding.finalists.map_or(vec![seeding.chosen], |(far, urgent)| vec![far.0, urgent.0])
            }
            Step::Insert(insertion) => {
                insertion.ranked.iter().take(insertion.restricted).map(|it| it.customer).collect()
            }
            Step::Stuck(customers) | Step::LeaveOut { customers, .. } => customers.clone(),
            Step::Open(customer) | Step::GiveUp(customer) | Step::Rescue(customer) => vec![*customer],
            Step::Move(moved) => moved.runs.concat(),
            _ => Vec::new(),
        };
        let figures = match &frame.step {
            Step::Insert(insertion) => candidates(instance, insertion),
            Step::Seed(seeding) => seeds(instance, seeding),
            Step::Memory(Recall::DrawAlpha { odds, drawn } | Recall::CreditAlpha { odds, drawn, .. }) => {
                let row = |(index, it): (usize, &AlphaOdds)| {
                    (format!("α = {}", it.alpha), format!("{:.1} %", 100.0 * it.chance), index == *drawn)
                };
                ("The chance of each α".into(), odds.iter().enumerate().map(row).collect())
            }
            Step::Relink(Relink::Guide { members, drawn, .. }) => {
                let (guide, row) = (members[*drawn].score, ("this plan", before));
                comparison(instance, [row, ("the guide", guide)])
            }
            _ => comparison(instance, [("before", before), ("after", frame.score)]),
        };
        let span = trace.span(frame.phase);
        Self {
            title: format!("{}, step {} of {}", frame.phase.name(), position - span.start + 1, span.len()),
            sentence: sentence_with_gain(instance, frame, before),
            map,
            pseudocode: pseudocode(&trace.setup, frame),
            rings: matches!(frame.step, Step::Insert(_)).then_some("the RCL"),
            figures,
        }
    }

    /// Of a moment of the intensive method, or of its result.
    pub fn of_annealing(annealing: &Annealing, moment: Option<(&Retelling, usize)>) -> Self {
        let instance = &annealing.setup.instance;
        let Some((told, index)) = moment else {
            let map = MarkedPlan::plain(instance, annealing.best.clone());
            return Self::of_result(map, annealing_summary(annealing), annealing.scores);
        };
        let (now, spell) = (&told.moments[index], annealing.spell_of(told.number));
        let [removed, added] = changed_legs(instance, &now.changes());
        let place = format!("step {} of {}", told.number - spell.steps.start + 1, spell.steps.len());
        let given = [("temperature T", told.step.temperature), ("threshold", told.step.threshold)];
        let given = given.into_iter().map(|(name, figure)| (name.into(), number(figure, 2), false));
        let sum = ("Δ so far".into(), signed(now.deltas[1].weighed), true);
        Self {
            title: format!("{} ({}, {place})", told.heading(index), spell.name().to_lowercase()),
            sentence: told.sentence(index),
            map: MarkedPlan {
                removed,
                added,
                ringed: now.subjects(),
                ..MarkedPlan::plain(instance, now.before.clone())
            },
            pseudocode: annealing_pseudocode(moment),
            rings: None,
            figures: ("This step".into(), given.chain([sum]).collect()),
        }
    }

    fn of_result(map: MarkedPlan, sentence: String, [built, last]: [Score; 2]) -> Self {
        let figures = comparison(&map.instance, [("as built", built), ("at the end", last)]);
        Self { title: "Result".into(), sentence, map, pseudocode: Vec::new(), rings: None, figures }
    }
}

/// "a distance of 412.5, on 3 vehicles".
pub(super) fn outcome(instance: &Instance, score: Score) -> String {
    let (measure, figure) = (score.objective.measure(instance), number(score.headline(), 2));
    let unserved =
        if score.unserved.stops > 0 { format!(", and {} unserved", score.unserved.stops) } else { "".into() };
    format!("a {measure} of {figure}, on {}{unserved}", count(score.vehicles, "vehicle"))
}

fn comparison(instance: &Instance, scores: [(&str, Score); 2]) -> Figures {
    let row = |((name, score), is_last): ((&str, Score), bool)| {
        (format!("{name}, on {}", count(score.vehicles, "vehicle")), format!("{:.2}", score.headline()), is_last)
    };
    (capitalised(scores[0].1.objective.measure(instance)), scores.into_iter().zip([false, true]).map(row).collect())
}

/// With the id that the map shows.
fn listed_name(instance: &Instance, customer: usize) -> String {
    let customer = &instance.customers[customer];
    if customer.name.is_empty() { customer.mention() } else { format!("{} ({})", customer.name, customer.id) }
}

fn seeds(instance: &Instance, seeding: &Seeding) -> Figures {
    let row =
        |&(customer, key): &Keyed| (listed_name(instance, customer), format!("{key:.2}"), customer == seeding.chosen);
    match seeding.finalists {
        Some((far, urgent)) => ("Distance to the nearest seed".into(), [far, urgent].iter().map(row).collect()),
        None => ("L, by driving time".into(), seeding.farthest.iter().take(MOST_CANDIDATES).map(row).collect()),
    }
}

/// The head of the ranking, with the chosen one last if it is further down.
fn candidates(instance: &Instance, insertion: &Insertion) -> Figures {
    let Insertion { ranked, chosen, restricted, .. } = insertion;
    let mut listed: Vec<_> = ranked.iter().take(MOST_CANDIDATES).collect();
    if listed.iter().all(|candidate| candidate.customer != chosen.customer) {
        listed.pop();
        listed.push(chosen);
    }
    let rows = listed.into_iter().map(|candidate| {
        let rank = ranked.iter().position(|other| other.customer == candidate.customer);
        let rank = rank.map_or_else(String::new, |rank| format!("{}. ", rank + 1));
        let key = match candidate.regret {
            None => format!("{:.3}", candidate.cost),
            Some(regret) if regret.closed_routes == 0 => format!("{:.2}", regret.over_the_rest),
            Some(regret) => format!("{} closed + {:.2}", regret.closed_routes, regret.over_the_rest),
        };
        (rank + &listed_name(instance, candidate.customer), key, candidate.customer == chosen.customer)
    });
    let title = match insertion.chooser {
        _ if chosen.regret.is_some() => format!("Regrets: {restricted} in the RCL"),
        Chooser::Draw { threshold: Some(cut), .. } => {
            format!("α = {}: {restricted} in the RCL, up to {:.3}", number(cut.alpha, 3), cut.value())
        }
        _ => format!("Costs: {restricted} in the RCL"),
    };
    (title, rows.collect())
}
