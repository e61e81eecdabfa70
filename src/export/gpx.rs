//! GPX 1.1, for a navigation device: the stops as waypoints, each route in order, and its course along the roads.

use maud::{Markup, PreEscaped, html};

use super::day::Day;
use crate::drawing::text::printable;
use crate::error::{Error, Result};
use crate::model::{Point, Route, Schedule, Scheduled, Space, words};

struct Waypoint {
    place: Point,
    name: String,
    description: String,
}

pub(super) fn document(day: &Day<'_>) -> Result<String> {
    let instance = day.instance;
    if instance.space != Space::Geographic {
        return Err(Error::new("GPX needs places with a latitude and a longitude, and this day has none"));
    }
    let routes = Vec::from_iter(day.routes().map(|(route, schedule)| (route, calls(day, route, schedule))));
    let file = html! {
        (PreEscaped(r#"<?xml version="1.0" encoding="UTF-8"?>"#)) "\n"
        gpx version="1.1" creator="Tournée" xmlns="http://www.topografix.com/GPX/1/1" {
            "\n"
            metadata { name { (instance.name) } @if let Some(credit) = instance.road_credit() { desc { (credit) } } }
            "\n"
            @for call in routes.iter().flat_map(|(_, calls)| calls) {
                wpt lat=(latitude(call.place)) lon=(longitude(call.place)) { (described(call)) } "\n"
            }
            @for (route, calls) in &routes {
                rte {
                    name { (instance.vehicle_title(route.vehicle)) } "\n"
                    @for call in calls { rtept lat=(latitude(call.place)) lon=(longitude(call.place)) { (described(call)) } "\n" }
                }
                "\n"
            }
            @for (route, _) in routes.iter().filter(|_| instance.is_on_roads()) { (track(day, route)) "\n" }
        }
    };
    Ok(file.into_string().lines().map(|line| printable(line) + "\n").collect())
}

fn latitude(place: Point) -> String {
    format!("{:.6}", place.y)
}

/// The format takes −180, and not 180.
fn longitude(place: Point) -> String {
    format!("{:.6}", if place.x >= 179.999_999_5 { -180.0 } else { place.x })
}

fn described(call: &Waypoint) -> Markup {
    html! { name { (call.name) } desc { (call.description) } }
}

fn track(day: &Day<'_>, route: &Route) -> Markup {
    let mut course = day.shapes.legs(day.instance, route).concat();
    course.dedup();
    html! {
        trk {
            name { (day.instance.vehicle_title(route.vehicle)) }
            trkseg { @for place in course { trkpt lat=(latitude(place)) lon=(longitude(place)) {} } }
        }
    }
}

/// The depots, stops and reloads of a route. Stops are numbered as on the driver's page. On a day under way it starts at
/// the last place reached, or a device would lead back through them all.
fn calls(day: &Day<'_>, route: &Route, schedule: &Schedule) -> Vec<Waypoint> {
    let (instance, vehicles) = (day.instance, &day.instance.fleet[route.vehicle.type_index]);
    let when = |time: f64| format!("{}, {}", instance.vehicle_title(route.vehicle), instance.show_time(time));
    let at_depot = |role: &str, depot: usize, time: f64| Waypoint {
        place: instance.depots[depot].location,
        name: format!("{role} {}", instance.depots[depot].mention()),
        description: when(time),
    };
    let mut calls = vec![at_depot("From", vehicles.start, schedule.departure)];
    let mut numbers = 1..;
    for activity in schedule.activities() {
        calls.extend(match activity {
            Scheduled::Stop(visit) => numbers.next().map(|number: usize| {
                let stop = &instance.customers[visit.customer];
                let contact = day.contacts.sort(stop);
                let texts =
                    contact.phones.iter().chain(&contact.notes).map(|(header, text)| format!("{header}: {text}"));
                let mut lines = Vec::from_iter([when(visit.start), contact.address.clone()].into_iter().chain(texts));
                lines.retain(|line| !line.is_empty());
                Waypoint {
                    place: stop.location,
                    name: format!("{number}. {}", stop.mention()),
                    description: lines.join("\n"),
                }
            }),
            Scheduled::Reload(reload) => {
                Some(at_depot(&format!("{} at", words::capitalised(reload.kind())), reload.depot, reload.start))
            }
            Scheduled::Break(_) => None,
        });
    }
    calls.extend(route.end_depot(instance).map(|depot| at_depot("To", depot, schedule.end)));
    let behind = schedule.progress.as_ref().map_or(0, |progress| route.legs_behind(progress.now));
    calls.split_off(behind.min(calls.len() - 1))
}
