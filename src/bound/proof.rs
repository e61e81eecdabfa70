//! The way in: a bound from a forest, a better one from routes, and on a small instance the optimum.

use std::time::Duration;

use super::enumeration::routes_within;
use super::forest::Forest;
use super::generation::Relaxation;
use super::master::{Certificate, Column};
use super::memory::Neighbourhoods;
use super::network::Network;
use super::partition::{self, Incumbent};
use super::scope::{NoBound, cost_step, verify_scope};
use super::standing::Bound;
use super::watch::{Stopped, Watch, noise};
use crate::desk::impossible_customers;
use crate::model::{Instance, Objective, Score};
use crate::scenario::Scenario;

/// How long a proof may take where nobody has said.
pub(crate) const USUAL_TIME: Duration = Duration::from_secs(10);

/// Beyond these, the master problem is too large to solve, and the routes near the bound too many to list.
const MOST_STOPS_FOR_ROUTES: usize = 1_000;
const MOST_STOPS_TO_CLOSE: usize = 250;
/// Routes are first listed within this share of the bound.
const FIRST_MARGIN: f64 = 5e-4;
/// The margin triples while listing takes fewer paths than this, and then grows more gently.
const LITTLE_WORK: usize = 20_000;

/// As [`prove`], under the scenario's objective. A day under way has no bound: a van that breaks down saves its way home.
pub(crate) fn prove_for(
    scenario: &Scenario,
    should_stop: &dyn Fn() -> bool,
    improved: &dyn Fn(f64),
) -> Result<Bound, NoBound> {
    match scenario.plan.now {
        Some(_) => Err(NoBound::UnderWay),
        None => prove(&scenario.instance, scenario.settings.objective, should_stop, improved),
    }
}

/// Works until the optimum is proved, nothing more can be, or `should_stop`. Each better bound goes to `improved`.
pub(crate) fn prove(
    instance: &Instance,
    objective: Objective,
    should_stop: &dyn Fn() -> bool,
    improved: &dyn Fn(f64),
) -> Result<Bound, NoBound> {
    verify_scope(instance, objective)?;
    if instance.customers.is_empty() {
        return Ok(Bound { value: 0.0, optimum: Some(Score::of_nothing(instance, objective)) });
    }
    if let Some(&(stop, _)) = impossible_customers(instance).first() {
        return Err(NoBound::NoPlan(Some(instance.customers[stop].mention())));
    }
    let watch = Watch::new(should_stop, improved, cost_step(instance, objective));
    match optimum(instance, objective, &watch) {
        Ok(None) => Err(NoBound::NoPlan(None)),
        // With balance, the plan of the cheapest routes need not be the best.
        Ok(Some(Incumbent { cost, score })) if score.workloads.imbalance() * instance.policy.balance > noise(0.0) => {
            Ok(Bound::at((cost - noise(cost)).max(0.0)))
        }
        Ok(Some(Incumbent { score, .. })) => Ok(Bound { value: score.headline(), optimum: Some(score) }),
        Err(Stopped) => watch.best().map(Bound::at).ok_or(match objective {
            Objective::Service => NoBound::PassengerTime,
            _ => NoBound::NothingProved,
        }),
    }
}

/// `None` if there is no plan.
fn optimum(instance: &Instance, objective: Objective, watch: &Watch<'_>) -> Result<Option<Incumbent>, Stopped> {
    let (count, counts_costs) = (instance.customers.len(), objective != Objective::Service);
    let has_routes = count <= MOST_STOPS_FOR_ROUTES;
    if counts_costs && Forest::new(instance, objective, watch)?.bound(has_routes, watch)? == f64::INFINITY {
        return Ok(None);
    }
    if !has_routes {
        return Err(Stopped);
    }
    let networks = Network::of_each_class(instance, objective, watch)?;
    let mut relaxation = Relaxation {
        instance,
        objective,
        left_out: Column::left_out(instance, networks.len(), counts_costs),
        networks,
        neighbourhoods: Neighbourhoods::new(instance),
        unit: watch.best().map_or(1.0, |bound| (bound / count as f64).max(1e-3)),
    };
    match relaxation.solve(watch)? {
        None => Ok(None),
        Some(_) if count > MOST_STOPS_TO_CLOSE => Err(Stopped),
        Some(certificate) => close(&relaxation, &certificate, watch),
    }
}

/// Searches the plans within a margin of the bound, and widens it until one is found. Each miss is a better bound.
fn close(
    relaxation: &Relaxation<'_>,
    certificate: &Certificate,
    watch: &Watch<'_>,
) -> Result<Option<Incumbent>, Stopped> {
    let (bound, ceiling) = (certificate.bound, relaxation.ceiling());
    let mut margin = (FIRST_MARGIN * bound.abs().max(relaxation.unit)).max(watch.best().unwrap_or(0.0) - bound);
    let (mut incumbent, cost) = (None, |best: Option<Incumbent>| best.map_or(f64::INFINITY, |best| best.cost));
    loop {
        // Past the ceiling, a margin would rule nothing out.
        let horizon = cost(incumbent).min(if bound + margin > ceiling { f64::INFINITY } else { bound + margin });
        let listing = routes_within(relaxation, certificate, horizon - bound, watch)?;
        let mut master = relaxation.master();
        certificate.duals.of_cuts.iter().for_each(|(cut, _)| master.add_cut(cut.clone()));
        partition::search(relaxation, master, listing.columns, horizon, &mut incumbent, watch)?;
        if cost(incumbent) <= horizon {
            return Ok(incumbent);
        }
        watch.proved(horizon);
        margin *= if listing.work < LITTLE_WORK { 3.0 } else { 1.4 };
    }
}
