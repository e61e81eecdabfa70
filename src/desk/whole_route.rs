//! What can be done to one route as a whole, and to its vehicle.

use std::time::Duration;

use super::edit::Edit;
use crate::error::Result;
use crate::model::{Activity, Instance, Objective, Plan, Remainder, Report, Route, Vehicle, VehicleType};
use crate::solver::{Settings, Start, solve_from};

fn step(label: String, edits: impl IntoIterator<Item = Edit>) -> Edit {
    Edit::Several { edits: edits.into_iter().collect(), label }
}

/// What is still to come, backwards, whatever that breaks. Each pickup stays before its delivery.
pub(crate) fn reversal(instance: &Instance, route: &Route) -> Edit {
    let (history, rest) = route.activities.split_at(route.logged());
    let turned = |activity: &Activity| {
        let partner = activity.customer().and_then(|stop| Some(Activity::Stop(instance.customers[stop].link?.partner)));
        partner.filter(|partner| rest.contains(partner)).unwrap_or(*activity)
    };
    let reversed = Route::of(route.vehicle, history.iter().copied().chain(rest.iter().rev().map(turned)));
    step(format!("Reverse {}", instance.vehicle_name(route.vehicle)), [Edit::SetRoute(reversed)])
}

/// Gives a route to another vehicle, whatever that breaks. One that has a route gives it in return.
pub(crate) fn handover(instance: &Instance, plan: &Plan, route: &Route, to: Vehicle) -> Edit {
    let given = |route: &Route, vehicle| Edit::SetRoute(Route::of(vehicle, route.activities.iter().copied()));
    let mut edits = vec![given(route, to)];
    if let Some(other) = plan.route_of(to) {
        let pinned = Vec::from_iter(other.stops().filter(|stop| plan.pinned.contains(stop)));
        edits.push(given(other, route.vehicle));
        edits.extend((!pinned.is_empty()).then_some(Edit::Pin(pinned, true)));
    }
    step(format!("Give the route of {} to {}", instance.vehicle_name(route.vehicle), instance.vehicle_name(to)), edits)
}

/// A better order for the same stops on the same vehicle, if a short search finds one.
pub(crate) fn improvement(
    instance: &Instance,
    plan: &Plan,
    vehicle: Vehicle,
    objective: Objective,
) -> Result<Option<Edit>> {
    /// Only a very long route takes this long.
    const PATIENCE: Duration = Duration::from_secs(5);
    let route = plan.route_or_empty(vehicle);
    // Its stops are tied to it, and all others are locked where they are: the unserved on a route that nobody drives.
    let (mut day, mut start) = (instance.clone(), Plan { pinned: Default::default(), ..plan.clone() });
    route.stops().for_each(|stop| (day.customers[stop].vehicle, day.customers[stop].prize) = (Some(vehicle), None));
    let before = Report::of(instance, plan);
    let past_all = plan.routes.iter().map(|route| route.vehicle.number + 1).max().unwrap_or(0);
    let unserved = before.unserved.iter().copied().filter(|&stop| !plan.is_settled(stop));
    start.routes.push(Route::new(Vehicle { number: past_all, ..vehicle }, unserved));
    start.routes.iter_mut().for_each(|other| other.locked = other.vehicle != vehicle);
    let settings = Settings {
        objective,
        iterations: Some(1),
        time_limit: Some(PATIENCE),
        threads: Some(1),
        ..Settings::default()
    };
    let search =
        |day: &Instance, start: &Plan| solve_from(day, &settings, start, Start::Improve, &()).map(|it| it.plan);
    // Planning again would keep the old order unless much is saved, and here a new one is asked for.
    let found = match Remainder::of(&day, &start) {
        Some(rest) => rest.joined(&search(&rest.instance, &rest.plan)?),
        None => search(&day, &start)?,
    };
    let found = found.route_or_empty(vehicle);

    let (better, mut after) = (Route { activities: found.activities, ..route.clone() }, plan.clone());
    after.routes.iter_mut().filter(|own| own.vehicle == vehicle).for_each(|own| own.clone_from(&better));
    let is_better = better.stops().count() == route.stops().count()
        && Report::of(instance, &after).score(objective).beats(&before.score(objective));
    Ok(is_better.then(|| step(format!("Improve {}", instance.vehicle_name(vehicle)), [Edit::SetRoute(better)])))
}

fn changed_type(instance: &Instance, vehicle: Vehicle, label: String, change: impl FnOnce(&mut VehicleType)) -> Edit {
    let mut vehicles = instance.fleet[vehicle.type_index].clone();
    change(&mut vehicles);
    step(label, [Edit::SetVehicleType(vehicle.type_index, vehicles)])
}

/// The stops of a vehicle that goes off become unplanned.
pub(crate) fn day_off(instance: &Instance, vehicle: Vehicle, is_off: bool) -> Edit {
    let name = instance.vehicle_name(vehicle);
    let label = if is_off { format!("Mark {name} off") } else { format!("Call {name} in") };
    changed_type(instance, vehicle, label, |vehicles| {
        vehicles.off.retain(|&number| number != vehicle.number);
        vehicles.off.extend(is_off.then_some(vehicle.number));
    })
}

/// An empty name takes the driver's away.
pub(crate) fn driver_naming(instance: &Instance, vehicle: Vehicle, name: &str) -> Edit {
    changed_type(instance, vehicle, format!("Name the driver of {}", instance.vehicle_name(vehicle)), |vehicles| {
        let drivers = &mut vehicles.drivers;
        drivers.resize(drivers.len().max(vehicle.number + 1), String::new());
        drivers[vehicle.number] = name.trim().into();
        while drivers.pop_if(|last| last.is_empty()).is_some() {}
    })
}
