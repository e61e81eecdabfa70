//! One plain sentence for each step, with the step's own numbers.

use super::memory_sentence::{self, percent};
use crate::model::words::{capitalised, count, few, nonzero, number};
use crate::model::{Instance, Score};
use crate::solver::Bias;
use crate::solver::events::{Chooser, Insertion, Motive, MoveKind, Moved, Phase, Seeding, Step};
use crate::solver::trace::Frame;

pub(crate) fn sentence(instance: &Instance, step: &Step) -> String {
    let name = |customer: &usize| instance.customers[*customer].mention();
    let clause = match step {
        Step::Seed(seeding) => seed(instance, seeding),
        Step::Insert(insertion) => insert(instance, insertion),
        Step::Stuck(stuck) => {
            format!("no route has room for {}, so the partial plan is improved first", listed(instance, stuck))
        }
        Step::Open(customer) => {
            format!("{} is the farthest that still fits nowhere, so it opens a route", name(customer))
        }
        Step::GiveUp(customer) => {
            format!("{} still fits nowhere and no idle vehicle can serve it, so it is left out", name(customer))
        }
        Step::Rescue(customer) if instance.is_optional(*customer) => {
            format!("{} now costs less than its prize, so it is served", name(customer))
        }
        Step::Rescue(customer) => format!("room has been made for {}, which is now served", name(customer)),
        Step::LeaveOut { customers, in_favour_of } => {
            let (gone, are_several) = (joined(instance, customers), customers.len() > 1);
            match (in_favour_of, are_several) {
                (Some(customer), _) => format!("{} matters more than {gone}, and takes that room", name(customer)),
                (None, true) => format!("{gone} cost more than their prizes, so they are left out"),
                (None, false) => format!("{gone} costs more than its prize, so it is left out"),
            }
        }
        Step::Move(moved) => format!("{}{}", change(instance, moved), motive(instance, &moved.motive)),
        Step::Restore => "that led to nothing better, so the search goes back to the best plan it has seen".into(),
        Step::Relink(step) => memory_sentence::relink(instance, step),
        Step::Memory(step) => memory_sentence::recall(instance, step),
        Step::Rebuild { removed } => {
            format!("a rebuild took out {} and put them back in the cheapest places", count(removed.len(), "stop"))
        }
    };
    format!("{}.", capitalised(&clause))
}

/// A move's event has no figures, which only a trace knows.
pub(crate) fn sentence_with_gain(instance: &Instance, frame: &Frame, before: Score) -> String {
    let text = match (frame.phase, &frame.step) {
        (Phase::Relinking, Step::Restore) => {
            "The path led to nothing better, so the iteration keeps its own plan.".into()
        }
        (_, step) => sentence(instance, step),
    };
    let change = frame.score.headline() - before.headline();
    if !matches!(frame.step, Step::Move(_) | Step::Restore) || change.abs() < 0.005 {
        return text;
    }
    let (figure, way) = (before.objective.measure(instance), if change < 0.0 { "falls" } else { "rises" });
    format!("{}; the {figure} {way} by {}.", text.trim_end_matches('.'), number(change.abs(), 2))
}

fn listed(instance: &Instance, customers: &[usize]) -> String {
    few(&customers.iter().map(|&customer| instance.customers[customer].mention()).collect::<Vec<_>>())
}

/// As [`listed`], with "and" before the last.
fn joined(instance: &Instance, customers: &[usize]) -> String {
    match customers {
        [first @ .., last] if (1..5).contains(&first.len()) => {
            format!("{} and {}", listed(instance, first), instance.customers[*last].mention())
        }
        _ => listed(instance, customers),
    }
}

fn seed(instance: &Instance, seeding: &Seeding) -> String {
    let name = |customer: usize| instance.customers[customer].mention();
    let (chosen, (nth, wanted)) = (name(seeding.chosen), seeding.number);
    let Some((far, urgent)) = seeding.finalists else {
        let among = match seeding.lambda.min(seeding.farthest.len()) {
            1 => "it heads L, the list of the farthest customers".into(),
            drawn_from => format!("it was drawn from the first {drawn_from} of L, the farthest customers"),
        };
        return format!("{chosen} is seed {nth} of {wanted}: {among}");
    };
    let (winner, loser, lists) =
        if far.0 == seeding.chosen { (far, urgent, ["L", "F"]) } else { (urgent, far, ["F", "L"]) };
    format!(
        "{chosen}, from {}, is seed {nth} of {wanted}: its nearest seed is {} away, against {} for {}, from {}",
        lists[0],
        instance.show_distance(winner.1),
        instance.show_distance(loser.1),
        name(loser.0),
        lists[1],
    )
}

fn insert(instance: &Instance, insertion: &Insertion) -> String {
    let chosen = &insertion.chosen;
    let rank = insertion.ranked.iter().position(|candidate| candidate.customer == chosen.customer);
    let chance = |bias: Bias| Some(percent(bias.chances(insertion.restricted).nth(rank?)?));
    let rank = rank.map_or_else(|| format!("below {}", insertion.ranked.len()), |index| (index + 1).to_string());
    let why = match insertion.chooser {
        Chooser::Student => format!("is your choice (rank {rank})"),
        Chooser::Greed if insertion.free == 1 => "is the last free customer".into(),
        Chooser::Greed => format!("is the cheapest of the last {}", insertion.free),
        Chooser::Draw { threshold: Some(_), .. } if insertion.restricted == 1 => {
            format!("is the only one of {} within α", insertion.free)
        }
        Chooser::Chance | Chooser::Draw { .. } if insertion.restricted == 1 => {
            format!("ranks first of {}", insertion.free)
        }
        Chooser::Chance => {
            format!("(rank {rank}) is drawn from the best {} of {}", insertion.restricted, insertion.free)
        }
        Chooser::Draw { threshold, bias } => format!(
            "(rank {rank}{}) is drawn from the {} of {}{}",
            chance(bias)
                .filter(|_| bias != Bias::Random)
                .map_or_else(String::new, |chance| format!(", chance {chance}")),
            if threshold.is_some() {
                insertion.restricted.to_string()
            } else {
                format!("best {}", insertion.restricted)
            },
            insertion.free,
            if threshold.is_some() { " within α" } else { "" },
        ),
    };
    let terms = [0, 1, 2].map(|term| {
        let value = number(chosen.terms[term], 3).replace('-', "−");
        format!("{}×{value}", number(insertion.weights[term], 2))
    });
    format!(
        "{} {why} and joins {}{}, at a cost of {} = {}",
        instance.customers[chosen.customer].mention(),
        instance.vehicle_name(chosen.vehicle),
        if chosen.reload.is_some() { " with a new reload" } else { "" },
        terms.join(" + "),
        number(chosen.cost, 3),
    )
}

fn change(instance: &Instance, moved: &Moved) -> String {
    let name = |customer: usize| instance.customers[customer].mention();
    let run = |run: &[usize]| match *run {
        [] => "nothing".into(),
        [only] => name(only),
        [first, .., last] => format!("the {} stops from {} to {}", run.len(), name(first), name(last)),
    };
    let [first, second] = &moved.runs;
    let (first, second) = if first.is_empty() { (second, first) } else { (first, second) };
    let what = match moved.kind {
        MoveKind::Relocate | MoveKind::OrOpt => format!("moves {} to another place", run(first)),
        MoveKind::RelocatePair => format!("moves {} together", joined(instance, first)),
        MoveKind::Swap | MoveKind::CrossExchange => format!("trades {} for {}", run(first), run(second)),
        MoveKind::TwoOpt => format!("reverses {}", run(first)),
        MoveKind::TwoOptStar if second.is_empty() => format!("puts {} at the end of another route", run(first)),
        MoveKind::TwoOptStar => {
            format!("trades the ends of two routes, from {} and from {}", name(first[0]), name(second[0]))
        }
        MoveKind::ChangeVehicle => format!("gives {} to another vehicle", run(first)),
        MoveKind::EjectionChain => "moves ".into(),
    };
    let kind = match moved.kind {
        MoveKind::Relocate | MoveKind::RelocatePair => "relocation",
        kind => kind.name(),
    };
    format!("{} {kind} {what}", if kind.starts_with(['e', 'o']) { "an" } else { "a" })
}

fn motive(instance: &Instance, motive: &Motive) -> String {
    match motive {
        Motive::Descent => String::new(),
        Motive::Annealing { chance, .. } if *chance >= 1.0 => ": a gain, which annealing always takes".into(),
        Motive::Annealing { temperature, chance, .. } => format!(
            ": a loss, taken with a chance of {} % at a temperature of {}",
            nonzero(chance * 100.0),
            nonzero(*temperature),
        ),
        Motive::Tabu { aspired: true, .. } => ": it is tabu, but allowed because it gives a new best plan".into(),
        Motive::Tabu { list, .. } if list.is_empty() => ": the best move there is, with nothing tabu yet".into(),
        Motive::Tabu { list, .. } => format!(": the best move that leaves {} alone", count(list.len(), "tabu stop")),
        Motive::Vns { neighbourhood, shaking: true } => {
            format!(", at random: neighbourhood {neighbourhood} shakes the plan with {}", count(*neighbourhood, "move"))
        }
        Motive::Vns { neighbourhood, .. } => format!(", descending after a shake in neighbourhood {neighbourhood}"),
        Motive::Relinking { leg: (from, to) } => {
            format!(", to make the guide's leg {} → {}", instance.node_id(*from), instance.node_id(*to))
        }
        Motive::Chain { emptying, links } => {
            let link = |&(customer, vehicle): &(usize, _)| {
                format!("{} to {}", instance.customers[customer].mention(), instance.vehicle_name(vehicle))
            };
            let links: Vec<String> = links.iter().map(link).collect();
            format!("{}, to empty {}", links.join(", which pushes "), instance.vehicle_name(*emptying))
        }
    }
}
