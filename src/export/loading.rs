//! The loading list: each trip's goods in the order in which they go on board, so that the first to be delivered is
//! by the door.

use std::collections::BTreeSet;

use maud::{Markup, html};

use super::day::Day;
use super::page::{self, header, named, tick_box};
use crate::drawing::Ink;
use crate::model::{Customer, Instance, Load, Schedule};

/// A page for each vehicle, for the warehouse.
pub(super) fn document(day: &Day<'_>) -> String {
    let instance = day.instance;
    let subtitle = format!("Loading list · {} · load from the top down", instance.name);
    let body = html! {
        @for (route, schedule) in day.routes() {
            section {
                (header(&instance.vehicle_title(route.vehicle), &subtitle, Ink::of(route.vehicle)))
                (lists(instance, schedule).unwrap_or_else(|| html! { p { "There is nothing to load." } }))
            }
            "\n"
        }
        @if day.routes().next().is_none() { section { (header("There are no routes", &instance.name, Ink::Alarm)) } }
    };
    page::document(&format!("Loading lists: {}", instance.name), &body)
}

/// A stop with no amount at all may still get a parcel. One that only hands something over gets none.
fn may_get_a_parcel(stop: &Customer) -> bool {
    !stop.demand.is_some() && stop.link.is_none() && !stop.returns.is_some()
}

/// A table for each call that takes anything on, at a depot or from another vehicle, unless none does.
pub(super) fn lists(instance: &Instance, schedule: &Schedule) -> Option<Markup> {
    let start = (0, instance.fleet[schedule.vehicle.type_index].start, schedule.departure, None);
    let reloads = schedule.reloads.iter().map(|reload| (reload.leg + 1, reload.depot, reload.departure, reload.from));
    let last_depot_call = |leg: usize| {
        let last = schedule.reloads.iter().rfind(|reload| reload.leg < leg && reload.from.is_none());
        last.map_or(0, |reload| reload.leg + 1)
    };
    let mut tables = Vec::new();
    for (call, depot, leaves, giver) in [start].into_iter().chain(reloads) {
        let loaded = BTreeSet::from_iter(schedule.loaded_at(instance, call));
        let stops = schedule.visits.iter().zip(1..).filter_map(|(visit, number)| {
            let stop = &instance.customers[visit.customer];
            let handed_over = stop.link.filter(|_| giver.is_some()).map_or_else(Load::default, |link| link.load);
            let is_loaded =
                loaded.contains(&visit.customer) || (may_get_a_parcel(stop) && last_depot_call(visit.leg) == call);
            is_loaded.then_some((number, stop, stop.demand + handed_over))
        });
        let mut stops = Vec::from_iter(stops);
        stops.reverse();
        let place = match giver {
            Some(giver) => format!("From {}", instance.vehicle_title(giver)),
            None => format!("At {}", instance.depots[depot].mention()),
        };
        let caption = format!("{place}, to leave at {}", instance.show_time(leaves));
        tables.extend((!stops.is_empty()).then(|| table(instance, &caption, &stops)));
    }
    (!tables.is_empty()).then(|| html! { @for table in tables { (table) } })
}

/// Each stop comes with its number on the route, and its load.
fn table(instance: &Instance, caption: &str, stops: &[(usize, &Customer, Load)]) -> Markup {
    let total = stops.iter().fold(Load::default(), |sum, &(.., load)| sum + load);
    let amount = |load: &Load| {
        let kinds = (0..instance.load_count()).filter(|&kind| load[kind] > 0.0);
        html! { @if total.is_some() { td.amount { @for kind in kinds { span { (instance.show_amount(kind, load[kind])) } " " } } } }
    };
    html! {
        table.loading {
            caption { (caption) }
            thead { tr { th.number { "Stop" } th.text { "For" } @if total.is_some() { th.amount { "Load" } } th { "On" } } }
            @for (number, stop, load) in stops {
                tr { td.number { b { (number) } } td.text { (named(stop)) } (amount(load)) (tick_box("Loaded")) }
            }
            @if total.is_some() { tr.depot { td {} td.text { b { "In all" } } (amount(&total)) td {} } }
        }
    }
}
