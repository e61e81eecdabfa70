//! Moving stops by hand, with the consequence known before the move is made.

use std::collections::BTreeSet;

use super::insertion::Receiver;
use super::trial::{Tester, Trial, by_rank};
use super::{history, routes};
use crate::model::rules::priority::Stakes;
use crate::model::{Activity, Instance, Objective, Plan, Remainder, Route, Vehicle, drop_empty_trips};

/// Where stops are dropped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Target {
    /// The best position that breaks nothing.
    Best(Vehicle),
    /// Before the activity that is now at this index of the route, whatever that breaks.
    Exact(Vehicle, usize),
    Unplanned,
}

impl Target {
    fn in_the_rest(self, instance: &Instance, plan: &Plan, remainder: &Remainder<'_>) -> Result<Self, String> {
        let (Self::Best(vehicle) | Self::Exact(vehicle, _)) = self else { return Ok(self) };
        if plan.now.as_ref().is_some_and(|now| now.out_of_service.contains_key(&vehicle)) {
            return Err(format!("{} is out of service", instance.vehicle_name(vehicle)));
        }
        let own = remainder.vehicle(vehicle);
        match self {
            Self::Exact(_, index) => {
                Ok(Self::Exact(own, remainder.position(vehicle, index).ok_or("that time has passed")?))
            }
            _ => Ok(Self::Best(own)),
        }
    }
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
    if let Some(mut remainder) = Remainder::of(instance, plan) {
        history::verify_open(instance, plan, stops)?;
        let stops: Option<Vec<usize>> = stops.iter().map(|&stop| remainder.order(stop)).collect();
        let stops = stops.ok_or("a stop that has failed is not tried again")?;
        remainder.spare_single_trips(&stops, true);
        let target = target.in_the_rest(instance, plan, &remainder)?;
        let preview = preview_move(&remainder.instance, &remainder.plan, objective, &stops, target)?;
        return Ok(Preview { plan: remainder.joined(&preview.plan), ..preview });
    }
    let lifted = Lifted::new(Tester::new(instance), plan, stops)?;
    match target {
        Target::Unplanned => Ok(lifted.preview(None)),
        Target::Exact(vehicle, index) => {
            routes::verify_open(instance, plan, vehicle)?;
            Ok(lifted.preview(Some(lifted.dropped_at(vehicle, index, stops))))
        }
        Target::Best(vehicle) => {
            routes::verify_open(instance, plan, vehicle)?;
            lifted.verify_routes_left(Some(vehicle))?;
            Ok(lifted.preview(Some(lifted.best_on(vehicle, objective)?.route)))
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
    if let Some(mut remainder) = Remainder::of(instance, plan) {
        let Some(stop) = remainder.order(stop) else { return Vec::new() };
        remainder.spare_single_trips(&[stop], true);
        let of_the_day = |Offer { vehicle, description, preview }| Offer {
            vehicle: remainder.vehicle_of_the_day(vehicle),
            description,
            preview: Preview { plan: remainder.joined(&preview.plan), ..preview },
        };
        return other_positions(&remainder.instance, &remainder.plan, objective, stop, count)
            .into_iter()
            .map(of_the_day)
            .collect();
    }
    let Ok(lifted) = Lifted::new(Tester::new(instance), plan, &[stop]) else { return Vec::new() };
    let request = instance.request(stop);
    let present = plan.routes.iter().find(|route| route.serves(stop));
    let is_present = |trial: &Trial| {
        present.is_some_and(|route| {
            route.vehicle.type_index == trial.vehicle().type_index && route.activities == trial.route.activities
        })
    };
    let may_leave = lifted.verify_routes_left(None).is_ok();
    let open = plan.routes.iter().filter(|route| !route.locked).map(|route| route.vehicle);
    let mut ranked = Vec::new();
    for vehicle in open.chain(plan.idle_vehicles(instance)) {
        if may_leave || present.is_some_and(|route| route.vehicle == vehicle) {
            let receiver = lifted.receiver(vehicle);
            let fits = receiver.options(&request, objective, count + 1).fits;
            let others = fits.into_iter().filter(|trial| !is_present(trial));
            ranked.extend(others.map(|trial| (trial.added(&receiver.schedule, objective), trial)));
        }
    }
    ranked.sort_by(|(one, _), (other, _)| by_rank(one, other));
    let offer = |(_, trial): (_, Trial)| Offer {
        vehicle: trial.vehicle(),
        description: trial.describe_position(instance, &request),
        preview: lifted.preview(Some(trial.route)),
    };
    ranked.into_iter().take(count).map(offer).collect()
}

/// A plan with some stops taken off it.
pub(super) struct Lifted<'a> {
    instance: &'a Instance,
    tester: Tester<'a>,
    before: &'a Plan,
    /// Has the routes of `before` in the same order, even those that are now empty.
    pub rest: Plan,
    stops: BTreeSet<usize>,
}

impl<'a> Lifted<'a> {
    pub fn new(tester: Tester<'a>, before: &'a Plan, stops: &[usize]) -> Result<Self, String> {
        let instance = tester.instance;
        if stops.is_empty() || stops.iter().any(|&stop| stop >= instance.customers.len()) {
            return Err("there is no stop to move".into());
        }
        let (mut rest, stops) = (before.clone(), routes::with_partners(instance, stops));
        routes::lift(instance, &mut rest, &stops)?;
        for (route, _) in rest.routes.iter_mut().zip(&before.routes).filter(|(route, before)| *route != *before) {
            tester.drop_needless_reloads(route);
        }
        Ok(Self { instance, tester, before, rest, stops })
    }

    /// Where travel breaks the triangle inequality, a route can be the worse for losing a stop.
    pub fn verify_routes_left(&self, except: Option<Vehicle>) -> Result<(), String> {
        for (before, after) in self.before.routes.iter().zip(&self.rest.routes) {
            if before != after && Some(before.vehicle) != except {
                let tolerated = self.tester.schedule(before).violations;
                let left = self.tester.trial(after.clone(), &tolerated);
                if !left.fits() {
                    return Err(format!("on the route left behind, {}", left.describe_miss(self.instance, &[])));
                }
            }
        }
        Ok(())
    }

    fn receiver(&self, vehicle: Vehicle) -> Receiver<'a> {
        let mut receiver = Receiver::new(self.tester, self.rest.route_or_empty(vehicle));
        if !receiver.tolerated.is_empty() {
            let before = self.tester.schedule(&self.before.route_or_empty(vehicle)).violations;
            receiver.tolerated.retain(|violation| violation.is_within(&before));
        }
        receiver
    }

    /// The stops in the order in which they were driven, with each pickup before its delivery.
    fn in_order(&self) -> Vec<usize> {
        let planned = self.before.routes.iter().flat_map(Route::stops);
        let mut waiting = self.stops.clone();
        let mut ordered = Vec::new();
        for stop in planned.filter(|stop| self.stops.contains(stop)).chain(self.stops.iter().copied()) {
            let pickup = self.instance.request(stop)[0];
            ordered.extend([pickup, stop].into_iter().filter(|stop| waiting.remove(stop)));
        }
        ordered
    }

    /// A partner that was not itself picked up keeps its place if it is on this route already.
    fn dropped_at(&self, vehicle: Vehicle, index: usize, held: &[usize]) -> Route {
        let present = self.before.route_or_empty(vehicle);
        let held: BTreeSet<usize> = held.iter().copied().collect();
        let staying: BTreeSet<usize> = present.stops().filter(|stop| !held.contains(stop)).collect();
        let stays = |activity: &Activity| activity.customer().is_none_or(|stop| staying.contains(&stop));
        let (head, tail) = present.activities.split_at(index.min(present.activities.len()));
        let [head, tail] = [head, tail].map(|part| part.iter().copied().filter(stays));
        let dropped = self.in_order().into_iter().filter(|stop| !staying.contains(stop)).map(Activity::Stop);
        let mut route = Route::of(vehicle, head.chain(dropped).chain(tail));
        drop_empty_trips(&mut route.activities, |activity| activity.customer().is_none());
        route
    }

    /// The better of placing the stops one by one, and of keeping them together in their order.
    fn best_on(&self, vehicle: Vehicle, objective: Objective) -> Result<Trial, String> {
        let (receiver, ordered) = (self.receiver(vehicle), self.in_order());
        let one_by_one = self.one_by_one(&receiver, &ordered, objective);
        if ordered.len() == 1 {
            return one_by_one;
        }
        let run: Vec<Activity> = ordered.iter().copied().map(Activity::Stop).collect();
        let starts = receiver.gaps(&ordered[..1]).into_iter().take(receiver.most_trials().div_ceil(ordered.len()));
        let present = &receiver.route.activities;
        let together = |at: usize| receiver.try_activities([&present[..at], &run, &present[at..]].concat());
        let fits = starts.map(|gap| together(gap.at)).filter(Trial::fits).chain(one_by_one.clone());
        let best = fits
            .chain(self.as_it_was(&receiver))
            .min_by(|a, b| by_rank(&a.added(&receiver.schedule, objective), &b.added(&receiver.schedule, objective)));
        best.map_or(one_by_one, Ok)
    }

    /// A whole route that goes to an idle vehicle can keep its reloads.
    fn as_it_was(&self, receiver: &Receiver<'a>) -> Option<Trial> {
        let whole = self.before.routes.iter().find(|route| route.stops().collect::<BTreeSet<_>>() == self.stops)?;
        Some(receiver.try_activities(whole.activities.clone()))
            .filter(|trial| receiver.route.is_empty() && trial.fits())
    }

    fn one_by_one(&self, receiver: &Receiver<'a>, ordered: &[usize], objective: Objective) -> Result<Trial, String> {
        let mut placed = receiver.try_activities(receiver.route.activities.clone());
        for &stop in ordered {
            let request = self.instance.request(stop);
            if request[0] != stop {
                continue;
            }
            let mut growing = Receiver::new(self.tester, placed.route);
            growing.tolerated.clone_from(&receiver.tolerated);
            placed = growing.best(&request, objective);
            if !placed.fits() {
                let (name, miss) =
                    (self.instance.customers[stop].mention(), placed.describe_miss(self.instance, &request));
                return Err(if ordered.len() == request.len() { miss } else { format!("with {name}, {miss}") });
            }
        }
        Ok(placed)
    }

    fn preview(&self, route: Option<Route>) -> Preview {
        let mut plan = self.rest.clone();
        let left = self.before.routes.iter().zip(&plan.routes).filter(|(before, after)| before != after);
        let mut touched: BTreeSet<Vehicle> = left.map(|(before, _)| before.vehicle).collect();
        if let Some(route) = route {
            touched.insert(route.vehicle);
            plan.routes.retain(|other| other.vehicle != route.vehicle);
            plan.routes.push(route);
        }
        routes::tidy(&mut plan);
        let prizes = |plan: &Plan| {
            let planned = plan.routes.iter().flat_map(Route::stops).filter(|stop| self.stops.contains(stop));
            Stakes::of(self.instance, planned).prizes
        };
        let (mut distance_change, mut cost_change, mut vehicle_change, mut violations) =
            (0.0, prizes(self.before) - prizes(&plan), 0, Vec::new());
        for vehicle in touched {
            let [before, after] = [self.before, &plan].map(|plan| self.tester.schedule(&plan.route_or_empty(vehicle)));
            distance_change += after.distance - before.distance;
            cost_change += after.cost - before.cost;
            vehicle_change += isize::from(before.visits.is_empty()) - isize::from(after.visits.is_empty());
            violations.extend(after.violations.iter().map(|violation| violation.describe_on(self.instance, vehicle)));
        }
        Preview { plan, distance_change, cost_change, vehicle_change, violations }
    }
}
