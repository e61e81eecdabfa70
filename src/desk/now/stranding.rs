//! Taking a vehicle out of service. Where it stands becomes a depot, at which others can call for its goods.

use std::sync::Arc;

use super::logging::keep_what_has_begun;
use crate::desk::names::Verdict;
use crate::desk::{places, routes};
use crate::model::{Cargo, Depot, Instance, Now, Plan, Point, Report, Route, Schedule, Travel, Vehicle};
use crate::scenario::Shapes;

pub(super) fn take_out_of_service(
    instance: &mut Arc<Instance>,
    shapes: &Shapes,
    plan: &mut Plan,
    now: &mut Now,
    vehicle: Vehicle,
) -> Verdict {
    if now.out_of_service.contains_key(&vehicle) {
        return Ok(());
    }
    now.out_of_service.insert(vehicle, now.time);
    let Some(index) = plan.routes.iter().position(|route| route.vehicle == vehicle) else { return Ok(()) };
    let schedule = Report::of(instance, plan).routes.swap_remove(index);
    let is_laden = Cargo::of(instance, plan, now).is_laden(vehicle);
    let route = &mut plan.routes[index];
    let mut log = route.history().cloned().unwrap_or_default();
    let ended = log.end.filter(|&end| end <= now.time);
    if log.departure.is_some() && (is_laden || ended.is_none()) {
        let (node, location) = position(instance, shapes, route, &schedule, now.time);
        log.stands_at = Some(add_place(Arc::make_mut(instance), vehicle, node, location)?);
        keep_what_has_begun(&mut log, now.time);
        log.free = log.last_moment().max(ended.unwrap_or(now.time));
        log.end = Some(log.free);
    }
    route.activities.truncate(log.calls.len());
    (route.log, route.locked) = (Some(Arc::new(log)), false);
    routes::tidy(plan);
    Ok(())
}

/// Where a vehicle is, and the node whose travel is to hold for that place. A matrix knows nothing of the way between two
/// places: on roads the nearer end of the leg stands in, and with a given matrix it is the last place that was reached.
fn position(instance: &Instance, shapes: &Shapes, route: &Route, schedule: &Schedule, time: f64) -> (usize, Point) {
    let nodes = Vec::from_iter(route.nodes(instance));
    let (leg, share) = schedule.position(time.min(schedule.end)).unwrap_or_default();
    let is_given = matches!(instance.travel, Travel::Matrix(_)) && !instance.is_on_roads();
    let is_there = share >= if is_given { 1.0 } else { 0.5 };
    let node = nodes[(leg + usize::from(is_there)).min(nodes.len() - 1)];
    let is_between = !is_given && share > 0.0 && share < 1.0;
    (node, if is_between { shapes.position(instance, route, leg, share) } else { instance.location(node) })
}

fn add_place(instance: &mut Instance, vehicle: Vehicle, like: usize, location: Point) -> Result<usize, String> {
    let (name, depot) = (format!("Breakdown of {}", instance.vehicle_name(vehicle)), instance.depots.len());
    let place = Depot::new(instance.fresh_depot_id(), location.x, location.y);
    if let Travel::Matrix(matrix) = &mut instance.travel {
        matrix.rows.insert(depot, matrix.rows[like]);
    }
    instance.depots.push(Depot { name, listed_after: instance.customers.len(), ..place });
    instance.verify_sizes().map(|()| depot)
}

/// The routes stay, without their transfers.
pub(super) fn forget_history(instance: &mut Arc<Instance>, plan: &mut Plan) {
    let breakdowns = plan.breakdown_depots();
    plan.now = None;
    for route in &mut plan.routes {
        route.log = None;
        route.activities.retain(|activity| !breakdowns.contains(&activity.node(instance)));
        route.retain_stops(|_| true);
    }
    routes::tidy(plan);
    breakdowns.into_iter().rev().for_each(|depot| places::remove_depot(Arc::make_mut(instance), plan, depot));
}
