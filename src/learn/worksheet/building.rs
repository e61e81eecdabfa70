//! Questions on seeds and construction. Each is `None` if the iteration has no step that suits it.

use std::cmp::Reverse;

use super::question::{Question, Table, distinct, place};
use crate::learn::sentence::sentence;
use crate::model::words::{capitalised, number};
use crate::model::{Instance, Route};
use crate::solver::Bias;
use crate::solver::events::{Candidate, Chooser, Insertion, Keyed, Seeding, Step};
use crate::solver::trace::{PricedPosition, Trace};

/// As many as a student will work out by hand.
const LIST_HEAD: usize = 3;
const MOST_POSITIONS: usize = 5;
const MOST_CANDIDATES: usize = 8;
const PAIR_TERMS: &str = " For a pair, c1 is the detour of both ends, and c3 the delay after the delivery.";

fn seedings(trace: &Trace) -> impl Iterator<Item = (usize, &Seeding)> {
    let steps = trace.frames.iter().map(|frame| &frame.step).enumerate();
    steps.filter_map(|(position, step)| if let Step::Seed(seeding) = step { Some((position, seeding)) } else { None })
}

fn insertions(trace: &Trace) -> impl Iterator<Item = (usize, &Insertion)> {
    let steps = trace.frames.iter().map(|frame| &frame.step).enumerate();
    steps.filter_map(|(position, step)| if let Step::Insert(it) = step { Some((position, it)) } else { None })
}

pub(super) fn seed_lists(trace: &Trace, instance: &Instance) -> Option<Question> {
    let (position, seeding) = seedings(trace).next()?;
    let head = |caption, key, list: &[Keyed]| {
        let row = |(&(customer, key), rank): (&Keyed, usize)| {
            let key = if key.is_finite() { number(key, 2) } else { "no limit".into() };
            vec![rank.to_string(), instance.customers[customer].id.clone(), key]
        };
        Table::new(caption, &["rank", "customer", key], list.iter().zip(1..=LIST_HEAD).map(row)).asking(2)
    };
    let mut tables = vec![head("L", "t", &seeding.farthest), head("F", "b / t", &seeding.urgent)];
    tables.retain(|table| !table.rows.is_empty());
    let task = format!(
        "The method wants V = {} seeds. L holds the V customers with the longest driving time t from the depot, \
         farthest first. F holds the rest by b / t, smallest first, where b is the time from the depot's opening to \
         the end of the window. Write down the head of each list. Of equals, the one listed earlier goes first.{}",
        seeding.number.1 - seeding.number.0 + 1,
        instance.pairs().next().map_or("", |_| " A pair counts as its pickup."),
    );
    Some(Question { title: "The seed lists", task, tables, answer: sentence(instance, &trace.frames[position].step) })
}

pub(super) fn finalists(trace: &Trace, instance: &Instance) -> Option<Question> {
    let (position, (far, urgent)) = seedings(trace).filter_map(|(at, it)| Some((at, it.finalists?))).take(2).last()?;
    let first_stop = |route: &Route| Some(instance.node_of(route.stops().next()?));
    let seeds: Vec<usize> = trace.plan_at(position).routes.iter().filter_map(first_stop).collect();
    let finalists = [far.0, urgent.0].map(|customer| instance.node_of(customer));
    let distance = |from, to| Some(instance.leg(from, to)?.0);
    let task = format!(
        "For another seed, chance draws stop {} from list L and stop {} from list F. The one that is farther from \
         its nearest seed wins, and L wins a tie. Which is it, and why does the method prefer the farther?",
        place(instance, finalists[0]),
        place(instance, finalists[1]),
    );
    Some(Question {
        title: "Two finalists",
        task,
        tables: vec![Table::of_legs("Distances from the seeds so far", instance, [&seeds, &finalists], distance)],
        answer: sentence(instance, &trace.frames[position].step)
            + " Seeds that lie far apart send the routes in different directions.",
    })
}

/// The most instructive insertion into a short route: one with a choice of positions, and a forbidden one.
pub(super) fn positions(trace: &Trace, instance: &Instance) -> Option<Question> {
    let in_own_route = |(position, insertion): (usize, &Insertion)| {
        let mut places = trace.positions(&trace.plan_at(position), insertion.chosen.customer, insertion.weights);
        places.retain(|place| place.vehicle == insertion.chosen.vehicle);
        (position, insertion.weights, places)
    };
    let merit = |(position, _, places): &(usize, _, Vec<PricedPosition>)| {
        let allowed = places.iter().filter(|place| place.price.is_some()).count();
        let is_simple = |it: &PricedPosition| it.reload.is_none() && instance.customers[it.customer].link.is_none();
        let is_short = places.len() <= MOST_POSITIONS;
        (
            is_short,
            places.iter().all(is_simple),
            allowed > 1,
            allowed < places.len(),
            places.len() > 2,
            Reverse(*position),
        )
    };
    let (position, weights, places) = insertions(trace).map(in_own_route).max_by_key(merit)?;
    let (plan, &PricedPosition { customer, vehicle, .. }) = (trace.plan_at(position), places.first()?);
    let (route, vehicles) = (plan.route_or_empty(vehicle), &instance.fleet[vehicle.type_index]);
    let nodes: Vec<usize> = route.nodes(instance).collect();
    let name = |position: &PricedPosition| {
        let after = |index: usize| format!("after {}", place(instance, nodes[index]));
        let delivery = instance.customers[customer].link.map(|_| match position.before {
            (pickup, delivery) if pickup == delivery => ", delivered at once".into(),
            (_, delivery) => format!(", delivered {}", after(delivery)),
        });
        after(position.before.0) + &delivery.unwrap_or_default() + position.reload.map_or("", |_| ", with a reload")
    };
    let row = |position: &PricedPosition| {
        let cells = match position.price {
            Some(price) => [price.terms[0], price.terms[1], price.terms[2], price.cost].map(|term| number(term, 3)),
            None => {
                let why = position.obstacle(instance, &plan).map(|obstacle| obstacle.describe(instance, vehicle));
                ["–".into(), "–".into(), "–".into(), capitalised(&why.unwrap_or("forbidden".into()))]
            }
        };
        [name(position)].into_iter().chain(cells).collect()
    };
    let priced = places.iter().filter_map(|position| Some((position.price?.cost, position)));
    let (cost, cheapest) = priced.min_by(|a, b| a.0.total_cmp(&b.0))?;
    let times = [instance.working_hours(vehicles).0].into_iter().chain(trace.earliest_starts(&route));
    let timetable = nodes.iter().zip(times).map(|(&node, time)| vec![place(instance, node).into(), number(time, 2)]);
    let newcomers = instance.request(customer).into_iter().map(|stop| instance.node_of(stop));
    let all = distinct(nodes.iter().copied().chain(newcomers));
    let [first, second, third] = weights.map(|weight| number(weight, 3));
    let task = format!(
        "Customer k = {} may join {}. Between i and j it costs {first}·c1 + {second}·c2 + {third}·c3, where \
         c1 = (t(i, k) + t(k, j) − t(i, j)) / T is the detour, c2 is the share of the vehicle that would be left \
         empty, and c3 = (j's new start − its old start) / T is the delay. Here T = {}. Work out each position, or say \
         what forbids it. Which is best?{}",
        instance.customers[customer].id,
        instance.vehicle_name(vehicle),
        number(trace.time_scale(), 2),
        instance.customers[customer].link.map_or("", |_| PAIR_TERMS),
    );
    let head = ["k goes", "c1", "c2", "c3", "cost, or what forbids it"];
    let tables = vec![
        Table::new("The route so far", &["place", "earliest start"], timetable),
        Table::of_legs("Driving times t", instance, [&all, &all], |from, to| {
            Some(instance.leg_of(vehicles, from, to)?.1)
        }),
        Table::new("Positions", &head, places.iter().map(row)).asking(4),
    ];
    let answer = format!("The best position is {}, at a cost of {}.", name(cheapest), number(cost, 3));
    Some(Question { title: "The cost of an insertion", task, tables, answer })
}

/// A draw from few enough candidates to list, where the RCL holds several but not all.
pub(super) fn restricted_list(trace: &Trace, instance: &Instance) -> Option<Question> {
    let suits = |(_, it): &(usize, &Insertion)| {
        matches!(it.chooser, Chooser::Chance | Chooser::Draw { .. }) && it.restricted <= it.ranked.len()
    };
    let merit = |(position, it): &(usize, &Insertion)| {
        let is_tied = it.ranked.windows(2).take(it.restricted).any(|pair| (pair[0].cost - pair[1].cost).abs() < 1e-3);
        (it.restricted > 1, it.restricted < it.free, !is_tied, it.free <= MOST_CANDIDATES, Reverse(*position))
    };
    let (position, insertion) = insertions(trace).filter(suits).max_by_key(merit)?;
    let Insertion { ranked, restricted, free, .. } = insertion;
    let (cut, bias) = match insertion.chooser {
        Chooser::Draw { threshold, bias } => (threshold, bias),
        _ => (None, Bias::Random),
    };
    let by_regret = insertion.chosen.regret.is_some();
    let cut = cut.filter(|_| !by_regret);
    let chances: Vec<f64> = bias.chances(*restricted).collect();
    let mut listed: Vec<(usize, &Candidate)> =
        ranked.iter().enumerate().take(MOST_CANDIDATES.max(restricted + 1)).collect();
    listed.sort_by_key(|(_, candidate)| candidate.customer);
    let row = |&(rank, candidate): &(usize, &Candidate)| {
        let keys = candidate.regret.map_or(vec![number(candidate.cost, 4)], |regret| {
            vec![regret.closed_routes.to_string(), number(regret.over_the_rest, 4)]
        });
        let chance = format!("{} %", number(100.0 * chances.get(rank).unwrap_or(&0.0), 1));
        [vec![instance.customers[candidate.customer].id.clone()], keys, vec![(rank + 1).to_string(), chance]].concat()
    };
    let (keys, order): (&[&str], _) = match by_regret {
        true => (&["routes closed to it", "regret"], "by the most routes closed to them, then by the largest regret"),
        false => (&["cost"], "cheapest first"),
    };
    let rule = match cut {
        Some(cut) if cut.alpha > 0.0 => format!(
            "With α = {}, the RCL holds all that cost up to min + α (max − min), where max is {}.",
            number(cut.alpha, 6),
            number(cut.highest, 4)
        ),
        _ => format!("The RCL holds the first {restricted}."),
    };
    let draw = match bias {
        Bias::Random => "each as likely as the others".into(),
        _ => format!("that of rank r with a weight of {}", bias.formula()),
    };
    let task = format!(
        "At one step, {free} customers are free. Rank them {order}. {rule} One of the RCL is drawn, {draw}. What is \
         each customer's chance of going in next?"
    );
    let caption = if listed.len() < *free { format!("The best {}", listed.len()) } else { "The free customers".into() };
    let head = [&["customer"], keys, &["rank", "chance"]].concat();
    let threshold = cut.map(|cut| format!("The threshold is {}. ", number(cut.value(), 4))).unwrap_or_default();
    Some(Question {
        title: "The restricted candidate list",
        task,
        tables: vec![Table::new(caption, &head, listed.iter().map(row)).asking(2)],
        answer: format!("{threshold}In this iteration: {}", sentence(instance, &trace.frames[position].step)),
    })
}
