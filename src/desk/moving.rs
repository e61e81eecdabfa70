//! Moving stops by hand, with the consequence known before the move is made.

use std::collections::BTreeSet;

use super::insertion::Host;
use super::routes;
use super::trial::{Trial, by_rank};
use crate::model::{Instance, Objective, Plan, Route, Schedule, Vehicle};

/// Where stops are dropped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Target {
    /// The best position that breaks nothing.
    Best(Vehicle),
    /// Before the stop that is now at this index of the route, whatever that breaks.
    Exact(Vehicle, usize),
    Unplanned,
}

/// The plan that a move would make.
#[derive(Clone, Debug)]
pub(crate) struct Preview {
    pub plan: Plan,
    pub distance_change: f64,
    pub cost_change: f64,
    pub vehicle_change: isize,
    /// What the routes that change would break.
    pub violations: Vec<String>,
}

/// Another position for a stop.
#[derive(Clone, Debug)]
pub(crate) struct Offer {
    pub vehicle: Vehicle,
    /// "van 3, after the bakery".
    pub description: String,
    pub preview: Preview,
}

/// The other end of a pair moves too. A refusal names what forbids the move.
pub(crate) fn preview_move(
    instance: &Instance,
    plan: &Plan,
    objective: Objective,
    stops: &[usize],
    target: Target,
) -> Result<Preview, String> {
    let lifted = Lifted::new(instance, plan, stops)?;
    match target {
        Target::Unplanned => Ok(lifted.preview(None)),
        Target::Exact(vehicle, index) => {
            routes::verify_open(instance, plan, vehicle)?;
            Ok(lifted.preview(Some(Route::new(vehicle, lifted.dropped_at(vehicle, index, stops)))))
        }
        Target::Best(vehicle) => {
            routes::verify_open(instance, plan, vehicle)?;
            lifted.verify_routes_left(Some(vehicle))?;
            Ok(lifted.preview(Some(Route::new(vehicle, lifted.best_on(vehicle, objective)?.stops))))
        }
    }
}

/// The best few positions for a stop other than its own, none of which breaks anything.
pub(crate) fn other_positions(
    instance: &Instance,
    plan: &Plan,
    objective: Objective,
    stop: usize,
    count: usize,
) -> Vec<Offer> {
    let Ok(lifted) = Lifted::new(instance, plan, &[stop]) else { return Vec::new() };
    let request = instance.request(stop);
    let present = plan.routes.iter().find(|route| route.stops.contains(&stop));
    let is_present = |trial: &Trial| {
        present.is_some_and(|route| route.vehicle.kind == trial.vehicle().kind && route.stops == trial.stops)
    };
    let may_leave = lifted.verify_routes_left(None).is_ok();
    let open = plan.routes.iter().filter(|route| !route.locked).map(|route| route.vehicle);
    let mut ranked = Vec::new();
    for vehicle in open.chain(plan.idle_vehicles(instance)) {
        if may_leave || present.is_some_and(|route| route.vehicle == vehicle) {
            let host = lifted.host(vehicle);
            let fits = host.best_fits(&request, objective, count + 1).unwrap_or_default();
            let others = fits.into_iter().filter(|trial| !is_present(trial));
            ranked.extend(others.map(|trial| (trial.added(&host.schedule, objective), trial)));
        }
    }
    ranked.sort_by(|(one, _), (other, _)| by_rank(one, other));
    let offer = |(_, trial): (_, Trial)| Offer {
        vehicle: trial.vehicle(),
        description: trial.describe_place(instance, &request),
        preview: lifted.preview(Some(Route::new(trial.vehicle(), trial.stops))),
    };
    ranked.into_iter().take(count).map(offer).collect()
}

/// A plan with some stops taken off it.
pub(super) struct Lifted<'a> {
    instance: &'a Instance,
    before: &'a Plan,
    /// Has the routes of `before` in the same order, even those that are now empty.
    pub rest: Plan,
    stops: BTreeSet<usize>,
}

impl<'a> Lifted<'a> {
    pub fn new(instance: &'a Instance, before: &'a Plan, stops: &[usize]) -> Result<Self, String> {
        if stops.is_empty() || stops.iter().any(|&stop| stop >= instance.customers.len()) {
            return Err("there is no stop to move".into());
        }
        let (mut rest, stops) = (before.clone(), routes::with_partners(instance, stops));
        routes::lift(instance, &mut rest, &stops)?;
        Ok(Self { instance, before, rest, stops })
    }

    /// Where travel breaks the triangle inequality, a route can be the worse for losing a stop.
    pub fn verify_routes_left(&self, except: Option<Vehicle>) -> Result<(), String> {
        for (before, after) in self.before.routes.iter().zip(&self.rest.routes) {
            if before.stops.len() > after.stops.len() && Some(before.vehicle) != except {
                let tolerated = Schedule::of(self.instance, before.vehicle, &before.stops).violations;
                let left = Trial::of(self.instance, after.vehicle, after.stops.clone(), &tolerated);
                if !left.fits() {
                    return Err(format!("on the route left behind, {}", left.describe_miss(self.instance, &[])));
                }
            }
        }
        Ok(())
    }

    fn host(&self, vehicle: Vehicle) -> Host<'a> {
        let mut host = Host::new(self.instance, vehicle, stops_of(&self.rest, vehicle).to_vec());
        if !host.tolerated.is_empty() {
            let before = Schedule::of(self.instance, vehicle, stops_of(self.before, vehicle)).violations;
            host.tolerated.retain(|violation| violation.is_within(&before));
        }
        host
    }

    /// The stops in the order in which they were driven, with each pickup before its delivery.
    fn in_order(&self) -> Vec<usize> {
        let planned = self.before.routes.iter().flat_map(|route| &route.stops);
        let mut waiting = self.stops.clone();
        let mut ordered = Vec::new();
        for &stop in planned.filter(|stop| self.stops.contains(stop)).chain(&self.stops) {
            let pickup = self.instance.request(stop)[0];
            ordered.extend([pickup, stop].into_iter().filter(|stop| waiting.remove(stop)));
        }
        ordered
    }

    /// A partner that was not itself picked up keeps its place if it is on this route already.
    fn dropped_at(&self, vehicle: Vehicle, index: usize, held: &[usize]) -> Vec<usize> {
        let present = stops_of(self.before, vehicle);
        let held: BTreeSet<usize> = held.iter().copied().collect();
        let staying: BTreeSet<usize> = present.iter().copied().filter(|stop| !held.contains(stop)).collect();
        let (head, tail) = present.split_at(index.min(present.len()));
        let [head, tail] = [head, tail].map(|part| part.iter().copied().filter(|stop| staying.contains(stop)));
        head.chain(self.in_order().into_iter().filter(|stop| !staying.contains(stop))).chain(tail).collect()
    }

    /// The better of placing the stops one by one, and of keeping them together in their order.
    fn best_on(&self, vehicle: Vehicle, objective: Objective) -> Result<Trial, String> {
        let (host, ordered) = (self.host(vehicle), self.in_order());
        let one_by_one = self.one_by_one(&host, &ordered, objective);
        if ordered.len() == 1 {
            return one_by_one;
        }
        let mut starts: Vec<usize> = (0..=host.stops.len()).collect();
        let places = host.places(&ordered[..1]);
        starts.sort_by(|&a, &b| places[a].added_distance.total_cmp(&places[b].added_distance));
        starts.truncate(host.most_trials().div_ceil(ordered.len()));
        let together = |at: usize| host.try_stops([&host.stops[..at], &ordered, &host.stops[at..]].concat());
        let fits = starts.into_iter().map(together).filter(Trial::fits).chain(one_by_one.clone());
        let best =
            fits.min_by(|a, b| by_rank(&a.added(&host.schedule, objective), &b.added(&host.schedule, objective)));
        best.map_or(one_by_one, Ok)
    }

    fn one_by_one(&self, host: &Host<'a>, ordered: &[usize], objective: Objective) -> Result<Trial, String> {
        let mut placed = host.try_stops(host.stops.clone());
        for &stop in ordered {
            let request = self.instance.request(stop);
            if request[0] != stop {
                continue;
            }
            let mut growing = Host::new(self.instance, host.vehicle(), placed.stops);
            growing.tolerated.clone_from(&host.tolerated);
            placed = match growing.best_fits(&request, objective, 1) {
                Ok(mut fits) => fits.swap_remove(0),
                Err(miss) if ordered.len() == request.len() => return Err(miss.describe_miss(self.instance, &request)),
                Err(miss) => {
                    let name = self.instance.customers[stop].mention();
                    return Err(format!("with {name}, {}", miss.describe_miss(self.instance, &request)));
                }
            };
        }
        Ok(placed)
    }

    fn preview(&self, route: Option<Route>) -> Preview {
        let mut plan = self.rest.clone();
        let left = self.before.routes.iter().zip(&plan.routes).filter(|(before, after)| before.stops != after.stops);
        let mut touched: BTreeSet<Vehicle> = left.map(|(before, _)| before.vehicle).collect();
        if let Some(route) = route {
            touched.insert(route.vehicle);
            plan.routes.retain(|other| other.vehicle != route.vehicle);
            plan.routes.push(route);
        }
        routes::tidy(&mut plan);
        let (mut distance_change, mut cost_change, mut vehicle_change, mut violations) = (0.0, 0.0, 0, Vec::new());
        for vehicle in touched {
            let [before, after] =
                [self.before, &plan].map(|plan| Schedule::of(self.instance, vehicle, stops_of(plan, vehicle)));
            distance_change += after.distance - before.distance;
            cost_change += after.cost - before.cost;
            vehicle_change += isize::from(before.visits.is_empty()) - isize::from(after.visits.is_empty());
            violations.extend(after.violations.iter().map(|violation| violation.describe_on(self.instance, vehicle)));
        }
        Preview { plan, distance_change, cost_change, vehicle_change, violations }
    }
}

fn stops_of(plan: &Plan, vehicle: Vehicle) -> &[usize] {
    plan.route_of(vehicle).map_or(&[], |route| &route.stops)
}
