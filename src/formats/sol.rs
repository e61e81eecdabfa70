//! Plans in CVRPLIB's `.sol` layout.

use std::collections::BTreeMap;

use super::listing::{file_order, first_slots, vehicle_in_slot};
use super::text::{Line, closest, lines, unknown};
use crate::error::{Error, Result};
use crate::model::{Activity, Instance, Plan, Report, Route, drop_empty_trips, limits, words};

/// Room enough for a plan that has a depot on either side of each customer, and serves some again by mistake.
pub(super) const MOST_STEPS: usize = 4 * limits::CUSTOMERS;

pub(crate) struct Solution {
    pub plan: Plan,
    /// What its file says that it costs.
    pub stated_cost: Option<f64>,
}

pub(super) fn read(text: &str, instance: &Instance) -> Result<Solution> {
    let order = file_order(instance);
    let (mut routes, mut stated_cost, mut is_plan) = (Vec::new(), None, false);
    let mut room = MOST_STEPS;
    let (mut place_in_file, mut first_label) = (0, 1);
    for line in lines(text) {
        let (key, rest) = line.text.split_at(line.text.find(|c: char| !c.is_alphabetic()).unwrap_or(line.text.len()));
        let labelled = rest.split_once(':').map(|(label, stops)| (label.trim().trim_start_matches('#').trim(), stops));
        if key.eq_ignore_ascii_case("route") {
            let (label, stops) = labelled.ok_or_else(|| line.error("expected a colon, as in `Route #1: 5 3 7`"))?;
            place_in_file += 1;
            let label = match label {
                "" => place_in_file,
                _ => line.field(label).count("the route number", limits::MAGNITUDE as usize)?,
            };
            first_label = first_label.min(label);
            let stops = read_stops(Line { text: stops, ..line }, &order, instance, &mut room)?;
            routes.extend((!stops.is_empty()).then_some((label, stops)));
            is_plan = true;
        } else if key.eq_ignore_ascii_case("cost") {
            stated_cost =
                rest.trim_start_matches([':', '=', ' ', '\t']).parse().ok().filter(|cost: &f64| cost.is_finite());
            is_plan = true;
        } else if line.starts_with_number() {
            return Err(line.error("expected a route, as in `Route #1: 5 3 7`"));
        } else if labelled.is_some_and(|(label, _)| label.parse::<u32>().is_ok())
            || (closest(key, ["Route", "Cost"]).is_some() && !key.eq_ignore_ascii_case("routes"))
        {
            return Err(line.error(unknown("key", key, ["Route", "Cost"])));
        }
        // Any other line is a remark, such as the authors or the running time.
    }
    if !is_plan {
        return Err(Error::new("there is no route: expected lines such as `Route #1: 5 3 7`"));
    }
    let (firsts, is_in_any_order) = (first_slots(instance), are_interchangeable(instance));
    let routes = routes.into_iter().enumerate().map(|(index, (label, stops))| {
        let slot = if is_in_any_order { index } else { label - first_label };
        Route::of(vehicle_in_slot(&firsts, slot), stops)
    });
    Ok(Solution { plan: Plan { routes: routes.collect(), ..Plan::default() }, stated_cost })
}

/// A depot between two stops is a reload.
fn read_stops(line: Line, order: &[usize], instance: &Instance, room: &mut usize) -> Result<Vec<Activity>> {
    let mut stops = Vec::new();
    for word in line.text.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty()) {
        let number = line.field(word).count("the stop", limits::MAGNITUDE as usize)?;
        let beyond = || format!("there is no stop {number}: the instance's places are 0 to {}", order.len() - 1);
        let node = *order.get(number).ok_or_else(|| line.error(beyond()))?;
        stops.push(node.checked_sub(instance.depots.len()).map_or(Activity::Reload(node), Activity::Stop));
        *room = room.checked_sub(1).ok_or_else(|| line.error("the plan has more stops than any instance"))?;
    }
    // Some programs write the depot at each end.
    drop_empty_trips(&mut stops, |activity| activity.customer().is_none());
    Ok(stops)
}

/// Whether it makes no difference which vehicle drives a route.
fn are_interchangeable(instance: &Instance) -> bool {
    instance.fleet.len() == 1 && instance.distinct_vehicles().is_empty()
}

pub(crate) fn write(instance: &Instance, plan: &Plan) -> String {
    let mut number_of = vec![0; instance.node_count()];
    file_order(instance).into_iter().enumerate().for_each(|(number, node)| number_of[node] = number);
    let mut text = String::new();
    for (slot, stops) in slots(instance, plan) {
        text += &format!("Route #{}:", slot + 1);
        text.extend(stops.iter().map(|stop| format!(" {}", number_of[stop.node(instance)])));
        text.push('\n');
    }
    text + &format!("Cost {}\n", words::number(Report::of(instance, plan).cost, 2))
}

/// The stops and reloads of each line to be written.
fn slots<'a>(instance: &Instance, plan: &'a Plan) -> BTreeMap<usize, &'a [Activity]> {
    let driven = plan.routes.iter().filter(|route| !route.is_empty());
    if instance.fleet.is_empty() || are_interchangeable(instance) {
        return driven.map(|route| &route.activities[..]).enumerate().collect();
    }
    let firsts = first_slots(instance);
    let all = firsts[instance.fleet.len()];
    let mut slots = BTreeMap::new();
    for route in driven {
        let own = firsts[route.vehicle.type_index]..firsts[route.vehicle.type_index + 1];
        // A route that has no vehicle of its own takes an idle one of its type, or goes past the fleet's end.
        let mut candidates = own.clone().skip(route.vehicle.number).take(1).chain(own).chain(all..);
        slots.extend(candidates.find(|slot| !slots.contains_key(slot)).map(|slot| (slot, &route.activities[..])));
    }
    let is_endless = instance.fleet.iter().any(|kind| kind.count.is_none());
    let listed = if is_endless { slots.last_key_value().map_or(0, |(&last, _)| last) } else { all };
    for slot in 0..listed.min(limits::VEHICLES) {
        slots.entry(slot).or_default();
    }
    slots
}
