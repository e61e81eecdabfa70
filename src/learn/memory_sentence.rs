//! The sentences of relinking, and of what an iteration takes from the earlier ones and leaves to the later.

use crate::model::words::{count, nonzero, number};
use crate::model::{Instance, Score};
use crate::solver::memory_steps::{Admission, Member, Recall, Relink};
use crate::solver::stopping::{LEAST_ITERATIONS, Prospect};

/// A chance, with enough digits to compare a small one with a limit.
pub(crate) fn percent(chance: f64) -> String {
    match 100.0 * chance {
        percent @ 10.0.. => format!("{} %", number(percent, 0)),
        percent @ 0.1.. => format!("{} %", number(percent, if percent < 2.0 { 2 } else { 1 })),
        percent => format!("{} %", nonzero(percent)),
    }
}

fn found_by(member: &Member) -> String {
    format!("the plan of iteration {}", member.iteration + 1)
}

fn figure(instance: &Instance, score: Score) -> String {
    format!("a {} of {}", score.objective.measure(instance), number(score.headline(), 1))
}

pub(super) fn relink(instance: &Instance, step: &Relink) -> String {
    match step {
        Relink::NoGuide(members) if members.is_empty() => {
            "the elite set is still empty, so there is no plan to walk towards".into()
        }
        Relink::NoGuide(_) => "the elite set holds only this very plan, so there is no path to walk".into(),
        Relink::Guide { members, drawn, .. } => {
            let guide = &members[*drawn];
            format!(
                "the guide, drawn from the elite set, is {}, with {}: this plan lacks {} of it",
                found_by(guide),
                figure(instance, guide.score),
                count(guide.difference, "leg"),
            )
        }
        Relink::Adopt(customers) => format!(
            "no feasible move leads closer, so one vehicle takes over a whole route of the guide, of {}",
            count(customers.len(), "stop")
        ),
        Relink::Arrive => {
            "no feasible step leads closer, so all that still differs from the guide changes at once".into()
        }
        Relink::TurnBack { steps } => {
            format!("the best plan between the two ends came after step {steps}, so the search goes back to improve it")
        }
    }
}

pub(super) fn recall(instance: &Instance, step: &Recall) -> String {
    match step {
        Recall::DrawAlpha { odds, drawn } => {
            let (alpha, chance) = (odds[*drawn].alpha, percent(odds[*drawn].chance));
            match odds.iter().map(|odds| odds.tries).sum() {
                0 => format!("nothing is known yet, so every α has a chance of {chance}, and {alpha} is drawn"),
                known => format!(
                    "this iteration draws α = {alpha}, whose chance was {chance} after {}",
                    count(known, "iteration")
                ),
            }
        }
        Recall::CreditAlpha { odds, drawn, before, score } => format!(
            "this iteration's α = {} led to {}, which takes its chance from {} to {}",
            odds[*drawn].alpha,
            figure(instance, *score),
            percent(*before),
            percent(odds[*drawn].chance),
        ),
        Recall::Admit { members, admission } => admit(members, *admission),
        Recall::Weigh { prospect, least, .. } => weigh(prospect, *least),
    }
}

fn admit(members: &[Member], admission: Admission) -> String {
    let apart =
        |member: usize| format!("{}, {} away", found_by(&members[member]), count(members[member].difference, "leg"));
    match admission {
        Admission::Joins if members.is_empty() => "this plan is the first of the elite set".into(),
        Admission::Joins => "the elite set has room, and no plan like this one, so it joins".into(),
        Admission::Replaces(member) => {
            format!("this plan joins the elite set in place of the nearest that it beats: {}", apart(member))
        }
        Admission::TooLike(member) if members[member].difference == 0 => {
            format!("this is {} again, which the elite set holds already", found_by(&members[member]))
        }
        Admission::TooLike(member) => format!("this plan stays out of the elite set: {}, is as good", apart(member)),
        Admission::TooPoor => "the elite set is full, and this plan beats none of it, so it stays out".into(),
    }
}

fn weigh(prospect: &Prospect, least: f64) -> String {
    let verdict = match prospect.is_below(least) {
        true => format!("that is below {}, so the run stops once the iterations under way have ended", percent(least)),
        false if prospect.chance() < least => format!("it takes {LEAST_ITERATIONS} to trust that, so the run goes on"),
        false => format!("that is not below {}, so the run goes on", percent(least)),
    };
    format!(
        "after {}, the chance that one more beats the best is put at {}: {verdict}",
        count(prospect.iterations, "iteration"),
        percent(prospect.chance()),
    )
}
