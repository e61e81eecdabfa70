//! Questions on improvement and relinking. Each is `None` if the iteration has no step that suits it.

use super::question::{Question, Table, distinct, leg_list};
use crate::learn::sentence::sentence;
use crate::learn::slide::outcome;
use crate::model::Instance;
use crate::model::words::{count, number, signed};
use crate::solver::events::{Motive, Moved, Phase, Step};
use crate::solver::trace::{Trace, changed_legs, legs_not_in};

/// The first move whose change in distance can be read off its legs.
pub(super) fn first_move(trace: &Trace, instance: &Instance) -> Option<Question> {
    let length = |legs: &[(usize, usize)]| legs.iter().map(|&(from, to)| instance.distance(from, to)).sum::<f64>();
    let (frame, [removed, added]) = trace.span(Phase::Improvement).find_map(|position| {
        let frame = &trace.frames[position];
        let legs = changed_legs(instance, &frame.changes);
        let change = frame.score.distance - trace.score_at(position).distance;
        let adds_up = (length(&legs[1]) - length(&legs[0]) - change).abs() < 1e-6;
        (matches!(frame.step, Step::Move(_)) && !legs[0].is_empty() && adds_up).then_some((frame, legs))
    })?;
    let mut nodes = distinct(removed.iter().chain(&added).flat_map(|&(from, to)| [from, to]));
    nodes.sort_unstable();
    let tables = vec![
        Table::of_routes("Before", instance, frame.changes.iter().map(|change| &*change.before)),
        Table::of_routes("After", instance, frame.changes.iter().map(|change| &*change.after)),
        Table::of_legs("Distances", instance, [&nodes, &nodes], |from, to| Some(instance.leg(from, to)?.0)),
    ];
    let answer = format!(
        "{} Removed: {}, together {}. Added: {}, together {}. The distance changes by {}.",
        sentence(instance, &frame.step),
        leg_list(instance, &removed),
        number(length(&removed), 2),
        leg_list(instance, &added),
        number(length(&added), 2),
        signed(length(&added) - length(&removed)),
    );
    let task = "Improvement changes the routes below. Name the move. Which legs does it remove, and which does it \
                add? By how much does the distance change?";
    Some(Question { title: "A move", task: task.into(), tables, answer })
}

pub(super) fn annealing(trace: &Trace, _: &Instance) -> Option<Question> {
    let (temperature, chance) = trace.frames.iter().find_map(|frame| match frame.step {
        Step::Move(Moved { motive: Motive::Annealing { temperature, chance: chance @ 0.05..0.95, .. }, .. }) => {
            Some((temperature, chance))
        }
        _ => None,
    })?;
    let task = format!(
        "At a temperature of {}, annealing draws a move that loses Δ = {}. It takes a loss with chance \
         exp(−Δ / temperature). What is the chance now, and at half the temperature?",
        number(temperature, 3),
        number(-temperature * chance.ln(), 3),
    );
    let [now, cooler] = [chance, chance.powi(2)].map(|chance| number(100.0 * chance, 1));
    let answer = format!("{now} % now, and {cooler} % at half the temperature, which squares the chance.");
    Some(Question { title: "Taking a loss", task, tables: Vec::new(), answer })
}

pub(super) fn relinking(trace: &Trace, instance: &Instance) -> Option<Question> {
    let (guide, path) = (trace.guide()?, trace.path());
    let own = trace.plan_at(path.start);
    let missing = legs_not_in(instance, guide, &own);
    let along = (path.start..=path.end).map(|position| number(trace.score_at(position).headline(), 2));
    let answer = format!(
        "It lacks {}: {}. The walk takes {}, and its {} goes {}. A descent from next to either end would only lead \
         back to that end, which is a local optimum already.",
        count(missing.len(), "leg"),
        leg_list(instance, &missing),
        count(path.len(), "step"),
        trace.setup.settings.objective.measure(instance),
        Vec::from_iter(along).join(", "),
    );
    let task = "Path relinking walks from the improved plan to a guide from the elite set, gaining the guide's legs \
                one move at a time. Which legs of the guide does the plan lack? A leg driven the other way is another \
                leg. Why is the plan that is then improved taken from well between the two ends?";
    let tables = vec![
        Table::of_routes("The plan", instance, own.routes.iter()),
        Table::of_routes("The guide", instance, guide.routes.iter()),
    ];
    Some(Question { title: "Path relinking", task: task.into(), tables, answer })
}

pub(super) fn result(trace: &Trace, instance: &Instance) -> Option<Question> {
    let [built, last] = [trace.built_at(), trace.end()].map(|position| trace.score_at(position));
    let (measure, change) = (last.objective.measure(instance), last.headline() - built.headline());
    let (story, sum, share) = match built == last {
        true => (", and no move improves on it".into(), String::new(), String::new()),
        false => (
            format!(", and the iteration ends with {}", outcome(instance, last)),
            format!(" By what share did the {measure} change?"),
            format!("It changed by {} %. ", signed(100.0 * change / built.headline().max(1e-9))),
        ),
    };
    let task = format!(
        "Construction gave {}{story}. Draw the routes below on the map.{sum} Is this the best plan there is?",
        outcome(instance, built),
    );
    let answer = share
        + "Nothing shows that the plan is the best: it is a local optimum, and another iteration may end on a better one.";
    let tables = vec![Table::of_routes("At the end", instance, trace.plan_at(trace.end()).routes.iter())];
    (last.vehicles > 0).then_some(Question { title: "The result", task, tables, answer })
}
