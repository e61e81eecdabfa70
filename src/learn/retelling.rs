//! One step of the intensive method, told a moment at a time: its pseudocode, its sentences and its reasons.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::pseudocode::LitLine;
use crate::drawing::text::LEAST_VISIBLE;
use crate::model::words::{capitalised, count, nonzero, number};
use crate::model::{Instance, Plan, Route};
use crate::solver::rebuild::{Delta, Rebuild, Stage};
use crate::solver::trace::{Annealing, Change, Fate};

/// What happens in a moment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Act {
    Ruin,
    Perturb,
    Insert(usize),
    LeaveOut(usize),
    /// The local search, on a day that has one.
    Search,
    /// Whatever else changes the plan once every stop has had its turn.
    Polish,
    Decide,
}

pub(crate) struct Moment {
    pub act: Act,
    pub before: Arc<Plan>,
    pub after: Arc<Plan>,
    /// What the step had added to the cost before this moment, and after it.
    pub deltas: [Delta; 2],
}

pub(crate) struct Retelling {
    pub instance: Arc<Instance>,
    /// Its position in the iteration.
    pub number: usize,
    pub step: Rebuild,
    is_new_best: bool,
    /// The last is the decision.
    pub moments: Vec<Moment>,
}

/// A part of what a step costs.
#[derive(Debug)]
pub(crate) struct Entry {
    pub name: &'static str,
    pub amount: f64,
    pub meaning: &'static str,
}

impl Moment {
    pub fn changes(&self) -> Vec<Change> {
        let vehicles: BTreeSet<_> = self.before.routes.iter().chain(&self.after.routes).map(|it| it.vehicle).collect();
        let change = |vehicle| {
            let [before, after] = [&self.before, &self.after].map(|plan| Arc::new(plan.route_or_empty(vehicle)));
            (before != after).then_some(Change { vehicle, before, after })
        };
        vehicles.into_iter().filter_map(change).collect()
    }

    /// The customers that it takes off their routes.
    pub fn removed(&self) -> Vec<usize> {
        served(&self.before).difference(&served(&self.after)).copied().collect()
    }

    /// The customers that it is about.
    pub fn subjects(&self) -> Vec<usize> {
        match self.act {
            Act::Insert(customer) | Act::LeaveOut(customer) => vec![customer],
            _ => self.removed(),
        }
    }

    fn added(&self, part: fn(Delta) -> f64) -> f64 {
        part(self.deltas[1]) - part(self.deltas[0])
    }
}

fn served(plan: &Plan) -> BTreeSet<usize> {
    plan.routes.iter().flat_map(Route::stops).collect()
}

impl Retelling {
    /// `None` unless the step was recorded with its plans. Routes keep the vehicles that they have in `like`, and so
    /// their colours: the search itself does not tell identical vehicles apart.
    pub fn of(annealing: &Annealing, number: usize, like: &Plan) -> Option<Self> {
        let (instance, mut step) = (annealing.setup.instance.clone(), annealing.steps.get(number)?.clone());
        let mut snapshots = std::mem::take(&mut step.snapshots).into_iter();
        let renumbered = |mut plan: Plan, like: &Plan| {
            plan.renumber_like(like, &instance);
            Arc::new(plan)
        };
        let first = renumbered(snapshots.next()?.plan, like);
        let (mut moments, mut plan, mut delta) = (Vec::new(), first.clone(), Delta::default());
        for snapshot in snapshots {
            let after = renumbered(snapshot.plan, &plan);
            let act = match snapshot.stage {
                Stage::Ruined => Some(Act::Ruin),
                Stage::Inserted(customer) => Some(Act::Insert(customer)),
                Stage::LeftOut(customer) => Some(Act::LeaveOut(customer)),
                _ if after == plan => None,
                Stage::Perturbed => Some(Act::Perturb),
                Stage::Searched => Some(Act::Search),
                _ => Some(Act::Polish),
            };
            let (before, deltas) = (std::mem::replace(&mut plan, after.clone()), [delta, snapshot.delta]);
            moments.extend(act.map(|act| Moment { act, before, after, deltas }));
            delta = snapshot.delta;
        }
        let after = if step.is_complete { plan } else { first.clone() };
        moments.push(Moment { act: Act::Decide, before: first, after, deltas: [delta; 2] });
        Some(Self { instance, number, step, is_new_best: annealing.new_bests.contains(&number), moments })
    }

    pub fn heading(&self, moment: usize) -> &'static str {
        match self.moments[moment].act {
            Act::Ruin => "Ruin",
            Act::Perturb => "Perturbation",
            Act::Insert(_) | Act::LeaveOut(_) => "Repair",
            Act::Search => "Local search",
            Act::Polish => "Last touches",
            Act::Decide => match Fate::of(&self.step) {
                Fate::Gain => "Kept: a gain",
                Fate::Level => "Kept: no change in cost",
                Fate::Loss => "Kept: a loss",
                Fate::ServesMore => "Kept: it serves more",
                Fate::Refused => "Undone",
                Fate::GivenUp => "Given up, and undone",
            },
        }
    }

    pub fn sentence(&self, moment: usize) -> String {
        let (moment, name) = (&self.moments[moment], |customer: usize| self.instance.customers[customer].mention());
        let change = effect(moment);
        let clause = match moment.act {
            Act::Ruin => format!(
                "the ruin starts at {}, and takes {} off {}, {change}",
                name(self.step.centre),
                count(moment.removed().len(), "stop"),
                count(moment.changes().len(), "route"),
            ),
            Act::Perturb => format!("{}, {change}", perturbation(moment)),
            Act::Insert(customer) => self.insertion(moment, customer),
            Act::LeaveOut(customer) => {
                format!("{} finds no place that keeps the rules and that the step can afford", name(customer))
            }
            Act::Search => {
                let eases = if moment.deltas[0].prices() > 0.0 { " to bring them within their limits" } else { "" };
                format!("a local search moves stops on {}{eases}, {change}", count(moment.changes().len(), "route"))
            }
            Act::Polish => format!("with the repair done, the changed routes are tidied, {change}"),
            Act::Decide => self.decision(moment),
        };
        format!("{}.", capitalised(&clause))
    }

    fn insertion(&self, moment: &Moment, customer: usize) -> String {
        let route = moment.after.routes.iter().find(|route| route.serves(customer));
        let vehicle = route.map(|route| self.instance.vehicle_name(route.vehicle)).unwrap_or_default();
        let place = match moment.after.routes.len() > moment.before.routes.len() {
            true => format!("opens a route for {vehicle}"),
            false if self.step.is_rough => format!("goes beside its nearest neighbour, in {vehicle}"),
            false => format!("goes to the cheapest place found, in {vehicle}"),
        };
        let price = match moment.added(Delta::prices) {
            price @ LEAST_VISIBLE.. => format!(", and a price of {} for going over a limit", number(price, 2)),
            _ => String::new(),
        };
        let change = effect(moment);
        format!("{} {place}, {change}{price}", self.instance.customers[customer].mention())
    }

    fn decision(&self, moment: &Moment) -> String {
        let Rebuild { delta, threshold, temperature, .. } = self.step;
        let [size, limit] = [delta.weighed.abs(), threshold].map(|figure| number(figure, 2));
        let odds = format!(
            "at a temperature of {}, such a loss is kept {} % of the time",
            number(temperature, 2),
            number(100.0 * (-delta.weighed / temperature).exp(), 1)
        );
        let best = if self.is_new_best { ", and its plan is the best so far" } else { "" };
        match Fate::of(&self.step) {
            Fate::Gain => format!("the step gains {size}, so it is kept{best}"),
            Fate::Level if moment.before == moment.after => "the repair has built the very same plan again".into(),
            Fate::Level => "the new plan costs the same as the old, so it is kept".into(),
            Fate::Loss => format!("the step loses {size}, within its threshold of {limit}, so it is kept: {odds}"),
            Fate::ServesMore => "the new plan serves more stops, which is worth any cost, so it is kept".into(),
            Fate::Refused if delta.weighed > threshold => {
                format!("the step loses {size}, over its threshold of {limit}, so it is undone: {odds}")
            }
            Fate::Refused => "the new plan serves fewer stops, so the step is undone".into(),
            Fate::GivenUp => format!("{}, so the step is given up, and the old plan put back", self.obstacle()),
        }
    }

    /// What ended a step early.
    fn obstacle(&self) -> String {
        let Rebuild { delta, threshold, .. } = self.step;
        match (self.moments.iter().rev().nth(1).map(|last| last.act), threshold - delta.weighed) {
            (Some(Act::LeaveOut(customer)), left @ 0.0..) => format!(
                "only {} was left under the threshold, and {} found no place for that",
                number(left, 2),
                self.instance.customers[customer].mention(),
            ),
            (Some(Act::LeaveOut(_)), _) => {
                format!("the unfinished plan is over the threshold of {}", number(threshold, 2))
            }
            _ => "a changed route breaks a rule".into(),
        }
    }

    /// Why the method does what this moment shows.
    pub fn reason(&self, moment: usize) -> &'static str {
        match (self.moments[moment].act, Fate::of(&self.step)) {
            (Act::Ruin, _) => {
                "Strings of stops near each other come off neighbouring routes. That frees time and room in just the \
                 routes that could trade stops."
            }
            (Act::Perturb, _) => {
                "Insertions alone seldom move half a route. The gaps make room for such a change, and the repair \
                 mends its seams."
            }
            (Act::Insert(_), _) if self.step.is_rough => {
                "This repair pays no heed to loads. The local search sees to those, and so comes upon plans that a \
                 careful repair would not."
            }
            (Act::Search, _) => {
                "It makes the best single move near the changes, again and again: first until no route is over a \
                 limit, and then until no move saves anything."
            }
            (Act::Insert(_), _) => {
                "The repair is greedy. Its order is drawn anew for each step, and it overlooks a place now and then, \
                 so one ruin can end in many plans."
            }
            (Act::LeaveOut(_), _) | (Act::Decide, Fate::GivenUp) => {
                "The threshold is drawn before the ruin, so a step that cannot meet it need not be finished. That \
                 saves time for other steps."
            }
            (Act::Polish, _) => "Small changes that pay are made before the step is judged.",
            (Act::Decide, Fate::Loss | Fate::Refused) => {
                "The way out of a local optimum leads through worse plans. A loss Δ is within the threshold with \
                 chance exp(−Δ / T): often while it is hot, and hardly ever once it is cold."
            }
            (Act::Decide, _) => "A step that loses nothing is kept at any temperature.",
        }
    }

    /// The parts of what the step has cost up to the end of this moment, and their sum.
    pub fn ledger(&self, moment: usize) -> Vec<Entry> {
        let delta = self.moments[moment].deltas[1];
        let entry = |name, amount, meaning| Entry { name, amount, meaning };
        let others = [
            entry(
                "limits broken, stops left out",
                delta.prices(),
                "A route may go over a limit for a while, at a price: the way between two full plans can lead there.",
            ),
            entry(
                if delta.route_bonus < 0.0 { "charge for routes closed" } else { "bonus for routes opened" },
                -delta.route_bonus,
                "A hot plan would shed routes that a cool one wants. So each route earns a bonus, which fades with T.",
            ),
        ];
        let others: Vec<_> = others.into_iter().filter(|entry| entry.amount.abs() >= LEAST_VISIBLE).collect();
        let routes = (!others.is_empty()).then(|| entry("the routes", delta.routes, "The change in their own cost."));
        let sum = entry("Δ so far", delta.weighed, "What is held against the threshold.");
        routes.into_iter().chain(others).chain([sum]).collect()
    }
}

/// "which saves 3.5".
fn effect(moment: &Moment) -> String {
    let change = moment.added(|delta| delta.routes);
    format!("which {} {}", if change < 0.0 { "saves" } else { "adds" }, number(change.abs(), 2))
}

fn perturbation(moment: &Moment) -> String {
    let routes = [&moment.before, &moment.after].map(|plan| plan.routes.len());
    let changes = moment.changes();
    let is_handed_over = |old: &Change| changes.iter().any(|new| new.after.activities == old.before.activities);
    let what = match changes.len() {
        _ if routes[1] > routes[0] => "a new route is opened",
        _ if changes.iter().all(is_handed_over) => "a ruined route goes to another vehicle",
        1 if routes[1] < routes[0] => "a ruined route is emptied altogether",
        1 => "part of a ruined route is turned round",
        _ => "two ruined routes trade their parts",
    };
    match moment.removed().len() {
        0 => what.into(),
        more => format!("{what} and {} off", count(more, "more stop") + if more == 1 { " comes" } else { " come" }),
    }
}

/// With the line of this moment lit, or the last if there is none.
pub(crate) fn annealing_pseudocode(moment: Option<(&Retelling, usize)>) -> Vec<LitLine> {
    let now = moment.map(|(retelling, moment)| (retelling.moments[moment].act, retelling.step.is_kept));
    vec![
        (0, "build a plan, as GRASP does", false),
        (0, "repeat, as T cools:", false),
        (1, "threshold ← −T · ln(random)", false),
        (1, "ruin: take out strings of stops", matches!(now, Some((Act::Ruin, _)))),
        (1, "perhaps perturb the cut routes", matches!(now, Some((Act::Perturb, _)))),
        (1, "repair: put each stop back", matches!(now, Some((Act::Insert(_), _)))),
        (2, "no place: give up early", matches!(now, Some((Act::LeaveOut(_), _)))),
        (1, "perhaps improve those routes", matches!(now, Some((Act::Search | Act::Polish, _)))),
        (1, "Δ within the threshold: keep", now == Some((Act::Decide, true))),
        (1, "if not: undo", now == Some((Act::Decide, false))),
        (0, "end on the best plan seen", now.is_none()),
    ]
}

/// What a whole iteration came to.
pub(crate) fn annealing_summary(annealing: &Annealing) -> String {
    let [built, best] = annealing.scores;
    format!(
        "Construction gave a {} of {}, and {} of annealing took it to {}, as the temperature fell to {}.",
        built.objective.measure(&annealing.setup.instance),
        number(built.headline(), 2),
        count(annealing.steps.len(), "step"),
        number(best.headline(), 2),
        nonzero(annealing.steps.last().map_or(0.0, |step| step.temperature)),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Customer, Depot, VehicleType};
    use crate::samples;
    use crate::solver::Settings;
    use crate::solver::trace::Setup;

    #[test]
    fn every_moment_follows_from_the_last_lights_one_line_and_has_a_sentence() {
        for sample in ["by-hand", "pairs", "mixed-fleet"] {
            let setup = Setup::new(samples::by_key(sample).unwrap().load().instance, Settings::default());
            let annealing = Annealing::record(setup, 0..500, &false.into()).unwrap();
            for number in 0..annealing.steps.len().min(500) {
                let told = Retelling::of(&annealing, number, &Plan::default()).unwrap();
                let [first, .., last] = &told.moments[..] else { panic!("{sample}: step {number} has one moment") };
                assert_eq!((first.act, last.act, &last.before), (Act::Ruin, Act::Decide, &first.before));
                let acts = &told.moments[..told.moments.len() - 1];
                assert!(acts.windows(2).all(|pair| pair[0].after == pair[1].before), "{sample}: step {number}");
                for moment in 0..told.moments.len() {
                    assert_eq!(annealing_pseudocode(Some((&told, moment))).iter().filter(|line| line.2).count(), 1);
                    let (text, ledger) = (told.sentence(moment), told.ledger(moment));
                    assert!(text.ends_with('.') && !text.contains("NaN") && !text.contains("inf"), "{text}");
                    if let [parts @ .., sum] = &ledger[..]
                        && !parts.is_empty()
                    {
                        assert!(
                            (parts.iter().map(|part| part.amount).sum::<f64>() - sum.amount).abs() < 0.02,
                            "{ledger:?}"
                        );
                    }
                }
            }
        }
    }

    #[test]
    fn the_local_search_of_a_larger_day_is_a_moment_of_its_own() {
        let stop =
            |id: usize| Customer::new(id.to_string(), (id * 37 % 101) as f64, (id * 61 % 103) as f64).with_demand(1.0);
        let day = Instance::builder("")
            .depot(Depot::new("D", 50.0, 50.0))
            .vehicles(VehicleType::new("Van").with_capacity(10.0));
        let day = (0..60).fold(day, |day, id| day.customer(stop(id))).build().unwrap();
        let annealing = Annealing::record(Setup::new(day.into(), Settings::default()), 0..800, &false.into()).unwrap();
        let steps = (annealing.hottest()..800).map(|step| Retelling::of(&annealing, step, &Plan::default()).unwrap());
        let sentences: Vec<_> =
            steps.flat_map(|told| (0..told.moments.len()).map(move |at| told.sentence(at))).collect();
        for words in ["beside its nearest neighbour", "the cheapest place found", "to bring them within their limits"] {
            assert!(sentences.iter().any(|sentence| sentence.contains(words)), "{words}");
        }
    }

    #[test]
    fn a_loss_is_told_with_its_chance() {
        let (instance, plan) = (Arc::new(Instance::empty("")), Arc::new(Plan::default()));
        let delta = Delta { weighed: 2.0, routes: 2.0, route_bonus: 0.0 };
        let step =
            Rebuild { temperature: 2.0, threshold: 3.0, delta, is_complete: true, is_kept: true, ..Rebuild::default() };
        let moments = vec![Moment { act: Act::Decide, before: plan.clone(), after: plan, deltas: [delta; 2] }];
        // exp(−1) is 0.368.
        assert_eq!(
            Retelling { instance, number: 0, step, is_new_best: false, moments }.sentence(0),
            "The step loses 2, within its threshold of 3, so it is kept: at a temperature of 2, such a loss is kept \
             36.8 % of the time."
        );
    }
}
