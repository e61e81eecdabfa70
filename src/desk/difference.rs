//! How two alternatives differ.

use std::collections::HashMap;

use crate::model::{Instance, Report};
use crate::scenario::Alternative;

/// Each figure is given for the first alternative and then the second.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Difference {
    pub distance: [f64; 2],
    pub vehicles: [usize; 2],
    pub cost: [f64; 2],
    pub waiting: [f64; 2],
    pub duty: [f64; 2],
    /// Stops that are not optional, and those that are.
    pub unserved: [usize; 2],
    pub skipped: [usize; 2],
    pub late: [usize; 2],
    pub violations: [usize; 2],
    /// The stops that changed vehicle, or that only one of the two has or serves.
    pub moved: Vec<Moved>,
    /// The vehicles that serve the stops they kept in another order.
    pub reordered: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Moved {
    pub id: String,
    pub label: String,
    /// A vehicle's name, `unserved`, `left out` or `absent`.
    pub from: String,
    pub to: String,
}

/// Stops are matched by id and vehicles by name, since each alternative has its own instance.
pub(crate) fn difference(first: &Alternative, second: &Alternative) -> Difference {
    let reports = [first, second].map(|side| Report::of(&side.instance, &side.plan));
    let [before, after] = [first, second].map(whereabouts);
    let place =
        |side: &HashMap<&str, (String, usize)>, id: &str| side.get(id).map_or("absent".into(), |at| at.0.clone());

    let added = second.instance.customers.iter().filter(|customer| !before.contains_key(customer.id()));
    let moves = first.instance.customers.iter().chain(added).map(|customer| Moved {
        id: customer.id.clone(),
        label: customer.label().to_owned(),
        from: place(&before, &customer.id),
        to: place(&after, &customer.id),
    });
    let reordered = first.plan.routes.iter().filter_map(|route| {
        let name = first.instance.vehicle_name(route.vehicle);
        let now = route.stops().filter_map(|stop| after.get(first.instance.customers[stop].id()));
        let in_order = now.filter(|(vehicle, _)| *vehicle == name).map(|(_, position)| position).is_sorted();
        (!in_order).then_some(name)
    });
    Difference {
        distance: reports.each_ref().map(|report| report.distance),
        vehicles: reports.each_ref().map(|report| report.vehicles),
        cost: reports.each_ref().map(|report| report.cost),
        waiting: reports.each_ref().map(|report| report.waiting),
        duty: reports.each_ref().map(Report::duty),
        unserved: reports.each_ref().map(Report::missing),
        skipped: reports.each_ref().map(|report| report.skipped.len()),
        late: reports.each_ref().map(Report::late_stops),
        violations: reports.each_ref().map(|report| report.violations.len()),
        moved: moves.filter(|moved| moved.from != moved.to).collect(),
        reordered: reordered.collect(),
    }
}

/// Each stop's vehicle and position, by id.
fn whereabouts(Alternative { instance, plan, .. }: &Alternative) -> HashMap<&str, (String, usize)> {
    let instance: &Instance = instance;
    let named = |(route, position): (usize, usize)| (instance.vehicle_name(plan.routes[route].vehicle), position);
    let places = plan.placements(instance.customers.len()).into_iter();
    let unplanned = |stop| (if instance.is_optional(stop) { "left out" } else { "unserved" }.into(), 0);
    let places = places.enumerate().map(|(stop, place)| place.map_or_else(|| unplanned(stop), named));
    instance.customers.iter().map(|customer| customer.id()).zip(places).collect()
}
