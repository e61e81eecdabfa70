//! The loading list: each trip's goods in the order in which they go on board, so that the first to be delivered is
//! by the door.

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
fn is_delivered_to(stop: &Customer) -> bool {
    stop.demand.is_some() || (stop.link.is_none() && !stop.returns.is_some())
}

/// A table for each trip that takes anything from its depot, unless none does.
pub(super) fn lists(instance: &Instance, schedule: &Schedule) -> Option<Markup> {
    let start = (instance.fleet[schedule.vehicle.type_index].start, schedule.departure);
    let reloads = schedule.reloads.iter().map(|reload| (reload.depot, reload.departure));
    let trip_of = |leg: usize| schedule.reloads.partition_point(|reload| reload.leg < leg);
    let mut tables = Vec::new();
    for (trip, (depot, leaves)) in [start].into_iter().chain(reloads).enumerate() {
        let visits = schedule.visits.iter().zip(1..).filter(|(visit, _)| trip_of(visit.leg) == trip);
        let stops = visits.map(|(visit, number)| (number, &instance.customers[visit.customer]));
        let mut stops = Vec::from_iter(stops.filter(|(_, stop)| is_delivered_to(stop)));
        stops.reverse();
        let caption = format!("At {}, to leave at {}", instance.depots[depot].mention(), instance.show_time(leaves));
        tables.extend((!stops.is_empty()).then(|| table(instance, &caption, &stops)));
    }
    (!tables.is_empty()).then(|| html! { @for table in tables { (table) } })
}

/// Each stop comes with its number on the route.
fn table(instance: &Instance, caption: &str, stops: &[(usize, &Customer)]) -> Markup {
    let total = stops.iter().fold(Load::default(), |sum, (_, stop)| sum + stop.demand);
    let amount = |load: &Load| {
        let kinds = (0..instance.load_count()).filter(|&kind| load[kind] > 0.0);
        html! { @if total.is_some() { td.amount { @for kind in kinds { span { (instance.show_amount(kind, load[kind])) } " " } } } }
    };
    html! {
        table.loading {
            caption { (caption) }
            thead { tr { th.number { "Stop" } th.text { "For" } @if total.is_some() { th.amount { "Load" } } th { "On" } } }
            @for (number, stop) in stops {
                tr { td.number { b { (number) } } td.text { (named(stop)) } (amount(&stop.demand)) (tick_box("Loaded")) }
            }
            @if total.is_some() { tr.depot { td {} td.text { b { "In all" } } (amount(&total)) td {} } }
        }
    }
}
