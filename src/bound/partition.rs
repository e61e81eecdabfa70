//! The best plan that can be made of some listed routes, by branch and bound.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::generation::Relaxation;
use super::master::{Certificate, Column, Master};
use super::simplex::TRACE;
use super::watch::{Stopped, Watch, noise};
use crate::model::{Objective, Plan, Report, Route, Score};

/// So many of the listed routes join the programme at a time.
const COLUMNS_AT_ONCE: usize = 200;
/// Each level keeps a programme and a list, so this bounds the memory.
const DEEPEST: usize = 64;

/// The best plan so far.
#[derive(Clone, Copy)]
pub(super) struct Incumbent {
    /// The sum of its columns, which leaves out any imbalance.
    pub cost: f64,
    pub score: Score,
}

/// Betters the incumbent, until no plan costs less than both it and the horizon. The columns must include those of
/// every plan within the horizon.
pub(super) fn search(
    relaxation: &Relaxation<'_>,
    master: Master,
    columns: Vec<Rc<Column>>,
    horizon: f64,
    incumbent: &mut Option<Incumbent>,
    watch: &Watch<'_>,
) -> Result<(), Stopped> {
    let mut dearest = vec![0.0_f64; relaxation.instance.customers.len()];
    for column in &columns {
        master.stops_of(column).for_each(|stop| dearest[stop] = dearest[stop].max(column.cost));
    }
    let horizon = horizon.min(dearest.iter().sum());
    Partition { relaxation, watch, horizon, incumbent }.branch(master, columns, 0)
}

struct Partition<'a> {
    relaxation: &'a Relaxation<'a>,
    watch: &'a Watch<'a>,
    /// Dearer plans are not looked for.
    horizon: f64,
    incumbent: &'a mut Option<Incumbent>,
}

/// What the two sides of a branch say.
enum Question {
    /// Whether one route serves both stops (Ryan and Foster).
    Together(usize, usize),
    Uses(Rc<Column>),
}

impl Partition<'_> {
    fn branch(&mut self, mut master: Master, mut columns: Vec<Rc<Column>>, depth: usize) -> Result<(), Stopped> {
        while self.serves_all(&master, &columns) {
            let certificate = self.bound(&mut master, &columns)?;
            if depth == 0 && certificate.bound <= self.horizon {
                self.watch.proved(certificate.bound.min(self.best_cost()));
            }
            let mix = Vec::from_iter(master.mix().map(|(column, share)| (column.clone(), share)));
            self.offer(&master, mix.iter().filter(|(_, share)| *share > 0.5).map(|(column, _)| column));
            columns.retain(|column| !self.is_hopeless(certificate.bound + certificate.surplus(column)));
            let Some(question) = question(&master, &mix, &columns) else {
                self.offer(&master, &columns);
                break;
            };
            if depth == DEEPEST {
                return Err(Stopped);
            }
            // The second answer is followed in this loop, so that only the first adds to the depth.
            let mut first = master.clone();
            first.ban(|column| question.rules_out(&master, true, column));
            let kept = columns.iter().filter(|column| !question.rules_out(&master, true, column));
            self.branch(first, kept.cloned().collect(), depth + 1)?;
            columns.retain(|column| !question.rules_out(&master, false, column));
            let whole = master.clone();
            master.ban(|column| question.rules_out(&whole, false, column));
        }
        Ok(())
    }

    fn best_cost(&self) -> f64 {
        self.incumbent.map_or(f64::INFINITY, |best| best.cost)
    }

    /// Whether plans that cost this much or more are of no interest.
    fn is_hopeless(&self, cost: f64) -> bool {
        let (cost, best) = (self.watch.rounded_up(cost), self.best_cost());
        // Under `service`, a plan of the same passenger time may have fewer vehicles.
        let leeway = if self.relaxation.objective == Objective::Service { 1e-6 + noise(best) } else { -noise(best) };
        cost > self.horizon + noise(self.horizon) || cost > best + leeway
    }

    fn serves_all(&self, master: &Master, columns: &[Rc<Column>]) -> bool {
        let mut is_served = vec![false; self.relaxation.instance.customers.len()];
        columns.iter().flat_map(|column| master.stops_of(column)).for_each(|stop| is_served[stop] = true);
        !is_served.contains(&false)
    }

    /// Solves the programme over all the columns, taking in those that are of use.
    fn bound(&self, master: &mut Master, columns: &[Rc<Column>]) -> Result<Certificate, Stopped> {
        let mut has_new_columns = false;
        loop {
            self.watch.go_on()?;
            let (duals, has_moved) = master.solve(self.watch)?;
            let (mut least, mut useful) = (vec![0.0_f64; duals.of_classes.len()], Vec::new());
            for some in columns.chunks(10_000) {
                self.watch.go_on()?;
                for column in some {
                    let cost = duals.reduced_cost(column);
                    least[column.class] = least[column.class].min(cost);
                    let gain = duals.of_classes[column.class] - cost;
                    useful.extend((gain > master.tolerance()).then_some((gain, column)));
                }
            }
            let certificate = master.certify(&duals, least);
            has_new_columns = !useful.is_empty() && (has_moved || !has_new_columns);
            if self.is_hopeless(certificate.bound) || !(has_new_columns || master.tighten()) {
                return Ok(certificate);
            }
            useful.sort_by(|a, b| b.0.total_cmp(&a.0));
            useful.into_iter().take(COLUMNS_AT_ONCE).for_each(|(_, column)| master.add(column.clone()));
        }
    }

    /// Keeps the plan of these columns, if it is one and is the best so far. The plain check decides.
    fn offer<'c>(&mut self, master: &Master, columns: impl IntoIterator<Item = &'c Rc<Column>>) {
        let Relaxation { instance, objective, networks, .. } = self.relaxation;
        let mut idle = Vec::from_iter(networks.iter().map(|network| network.vehicles.iter()));
        let (mut plan, mut cost, mut visits) = (Plan::default(), 0.0, vec![0; instance.customers.len()]);
        for column in columns {
            cost += column.cost;
            master.stops_of(column).for_each(|stop| visits[stop] += 1);
            if let Some(network) = networks.get(column.class) {
                let Some(&vehicle) = idle[column.class].next() else { return };
                plan.routes.push(Route::of(vehicle, column.nodes.iter().map(|&node| network.activity(node.into()))));
            }
        }
        if visits.iter().any(|&count| count != 1) {
            return;
        }
        let report = Report::of(instance, &plan);
        let score = report.score(*objective);
        let is_better = |best: Incumbent| match objective {
            Objective::Service => score.beats(&best.score),
            _ => cost < best.cost,
        };
        if report.is_feasible() && self.incumbent.is_none_or(is_better) {
            *self.incumbent = Some(Incumbent { cost, score });
        }
    }
}

impl Question {
    fn rules_out(&self, master: &Master, answer: bool, column: &Column) -> bool {
        let has = |stop: usize| column.nodes.contains(&(stop as u16));
        match self {
            Self::Together(one, other) if answer => has(*one) != has(*other),
            Self::Together(one, other) => has(*one) && has(*other),
            Self::Uses(chosen) if std::ptr::eq(&**chosen, column) => !answer,
            Self::Uses(chosen) => answer && master.stops_of(chosen).any(has),
        }
    }
}

/// One that rules out some column whichever way it is answered. There is none if no two columns share a stop.
fn question(master: &Master, mix: &[(Rc<Column>, f64)], columns: &[Rc<Column>]) -> Option<Question> {
    let mut together = BTreeMap::new();
    for (column, share) in mix {
        let stops = master.stops_of(column);
        for pair in stops.clone().flat_map(|one| stops.clone().map(move |other| (one, other))).filter(|it| it.0 < it.1)
        {
            *together.entry(pair).or_insert(0.0) += share;
        }
    }
    let doubt = |share: f64| share.min(1.0 - share);
    let most_doubtful = together.into_iter().max_by(|a, b| doubt(a.1).total_cmp(&doubt(b.1)));
    let pair =
        most_doubtful.filter(|&(_, share)| doubt(share) > 10.0 * TRACE).map(|((a, b), _)| Question::Together(a, b));
    let mut in_use = mix.to_vec();
    in_use.sort_by(|a, b| doubt(b.1).total_cmp(&doubt(a.1)));
    let uses = in_use.iter().map(|(column, _)| column).chain(columns).map(|column| Question::Uses(column.clone()));
    let divides = |question: &Question| {
        [true, false].into_iter().all(|answer| columns.iter().any(|column| question.rules_out(master, answer, column)))
    };
    pair.into_iter().chain(uses).find(divides)
}
