//! Keeping what has happened, on a day under way, as it is through every other edit.

use std::sync::Arc;

use super::names::Verdict;
use crate::model::{Instance, Plan, Remainder, Route};

const HISTORY_STANDS: &str = "what has happened cannot be changed";

pub(super) fn under_way() -> String {
    format!("the day is under way, and {HISTORY_STANDS}")
}

/// Refuses stops that are in a log.
pub(super) fn verify_open(instance: &Instance, plan: &Plan, stops: &[usize]) -> Verdict {
    for route in &plan.routes {
        let mut logged = route.activities[..route.logged()].iter().filter_map(|activity| activity.customer());
        if let Some(stop) = logged.find(|stop| stops.contains(stop)) {
            let (vehicle, stop) = (instance.vehicle_name(route.vehicle), instance.customers[stop].mention());
            return Err(format!("{vehicle} has been to {stop} or is on its way there, and {HISTORY_STANDS}"));
        }
    }
    Ok(())
}

/// Refuses a change to any log, to the calls that it stands for, or to their places and loads.
pub(super) fn verify_kept(before: (&Instance, &Plan), after: (&Instance, &Plan)) -> Verdict {
    if before.1.now != after.1.now {
        return Err(under_way());
    }
    for route in before.1.routes.iter().filter(|route| route.history().is_some()) {
        let logged = &route.activities[..route.logged()];
        let is_kept = |kept: &Route| kept.log == route.log && kept.activities.starts_with(logged);
        if !after.1.route_of(route.vehicle).is_some_and(is_kept) {
            return Err(format!("{} is out already, and {HISTORY_STANDS}", before.0.vehicle_name(route.vehicle)));
        }
        for stop in logged.iter().filter_map(|activity| activity.customer()) {
            let [old, new] = [before.0, after.0].map(|instance| &instance.customers[stop]);
            if (old.location, old.demand, old.returns, old.link) != (new.location, new.demand, new.returns, new.link) {
                return Err(format!("{} has been called at, and {HISTORY_STANDS}", old.mention()));
            }
        }
    }
    Ok(())
}

/// After an edit: takes failed stops off the rest of each route, and with them any call that now loads for nobody.
pub(super) fn settle(instance: &Instance, plan: &mut Arc<Plan>) -> Verdict {
    let Some(now) = &plan.now else { return Ok(()) };
    let is_used =
        |route: &&Route| now.out_of_service.contains_key(&route.vehicle) && route.logged() < route.activities.len();
    if let Some(route) = plan.routes.iter().find(is_used) {
        return Err(format!("{} is out of service", instance.vehicle_name(route.vehicle)));
    }
    let settled = Remainder::of(instance, plan).map(|remainder| remainder.joined(&remainder.plan));
    if let Some(settled) = settled.filter(|settled| *settled != **plan) {
        *plan = Arc::new(settled);
    }
    plan.verify_history(instance)
}

/// For customers that are deleted, none of which is in a log. `renumbered` gives the positions of those that stay.
pub(super) fn forget_customers(plan: &mut Plan, renumbered: impl Fn(usize) -> Option<usize>) {
    let Some(now) = plan.now.as_mut().map(Arc::make_mut) else { return };
    now.failed = now.failed.iter().filter_map(|&stop| renumbered(stop)).collect();
    now.told = Arc::new(now.told.iter().filter_map(|(&stop, &told)| Some((renumbered(stop)?, told))).collect());
    for log in plan.routes.iter_mut().filter_map(|route| route.log.as_mut().map(Arc::make_mut)) {
        for loaded in log.calls.iter_mut().map(|call| &mut call.loaded).chain([&mut log.loaded]) {
            *loaded = loaded.iter().filter_map(|&stop| renumbered(stop)).collect();
        }
    }
}
