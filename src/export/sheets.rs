//! Driver sheets: a printed page for each route, which a phone shows as a list of cards.

use maud::{Markup, html};

use super::day::Day;
use super::page::{self, header, named};
use super::stop_table::{lines_of_figures, table};
use super::{loading, map};
use crate::drawing::Ink;
use crate::drawing::text::{LEAST_VISIBLE, text_width};
use crate::formats::table::Contact;
use crate::model::{Customer, Route, Schedule, Space, words};

/// The page's map would shrink to half its size on a phone, so that has one of its own.
const PHONE_MAP: [f32; 2] = [366.0, 340.0];
/// The printed page inside its margins, in CSS pixels, less the header and the footer.
const PAGE: [f32; 2] = [700.0, 850.0];
/// The most lines of stops that fit a page, the class that sets them, and the height of a line.
const DENSITIES: [(f32, &str, f32); 3] = [(22.0, "roomy", 23.0), (42.0, "dense", 15.0), (50.0, "densest", 12.0)];

pub(super) fn document(day: &Day<'_>) -> String {
    let (instance, report) = (day.instance, day.report);
    let has_planners_page = day.only.is_none() && (!report.unserved.is_empty() || report.vehicles == 0);
    let body = html! {
        @if day.routes().nth(1).is_some() {
            nav {
                @for ((route, _), number) in day.routes().zip(1..) {
                    a href={ "#route-" (number) } { (instance.vehicle_title(route.vehicle)) } " "
                }
            }
        }
        @for ((route, schedule), number) in day.routes().zip(1..) { (sheet(day, route, schedule, number)) "\n" }
        @if has_planners_page { (unserved_page(day)) }
    };
    let whose = day.only.map_or("Driver sheets".into(), |vehicle| instance.vehicle_title(vehicle));
    page::document(&format!("{whose}: {}", instance.name), &body)
}

fn sheet(day: &Day<'_>, route: &Route, schedule: &Schedule, number: usize) -> Markup {
    let instance = day.instance;
    let mut facts = vec![
        words::count(route.stops().count(), "stop"),
        format!("distance {}", instance.show_distance(schedule.distance)),
        format!("leave {}", instance.show_time(schedule.departure)),
        format!("end {}", instance.show_time(schedule.end)),
        format!("duration {}", instance.show_duration(schedule.end - schedule.departure)),
    ];
    let calls = ["reload", "transfer"].map(|kind| (schedule.count_of(kind), kind));
    facts
        .splice(1..1, calls.into_iter().filter(|(count, _)| *count > 0).map(|(count, kind)| words::count(count, kind)));
    facts.extend(schedule.progress.as_ref().map(|progress| format!("as of {}", instance.show_time(progress.now))));
    let overtime = schedule.overtime(instance);
    facts.extend((overtime > LEAST_VISIBLE).then(|| format!("overtime {}", instance.show_duration(overtime))));
    let violations = day.violations(schedule);
    let (class, map_height) = layout(day, route, schedule);
    let among =
        if day.only.is_none() { format!(" · route {number} of {}", day.report.vehicles) } else { String::new() };
    html! {
        section class=(class) id={ "route-" (number) } {
            (header(&instance.vehicle_title(route.vehicle), &facts.join(" · "), Ink::of(route.vehicle)))
            @if !violations.is_empty() { p.warning { "Warning: " (words::few(&violations)) "." } }
            div.map { (map::of_route(day, route, schedule, [PAGE[0], map_height])) }
            div.phone-map { (map::of_route(day, route, schedule, PHONE_MAP)) }
            (table(day, route, schedule))
            @if let Some(lists) = loading::lists(instance, schedule) {
                details { summary { "Loading list, from the top down" } (lists) }
            }
            footer { (instance.name) (among) " · " (instance.travel_description()) }
        }
    }
}

/// The class of a route's page, and the height of its map. The browser gives the map what the table
/// leaves, so this guess only has to give it the right shape.
fn layout(day: &Day<'_>, route: &Route, schedule: &Schedule) -> (&'static str, f32) {
    let instance = day.instance;
    // The width that the other columns leave for a stop's name.
    let column = if instance.is_on_roads() { 225.0 } else { 270.0 };
    let lines_of = |stop: &Customer, line_height: f32| {
        let note = if stop.link.is_some() { "delivery from no. 10" } else { "" };
        let Contact { address, phones, notes } = day.contacts.sort(stop);
        let is_placed = address.is_empty() && instance.space == Space::Geographic;
        let mut details = if is_placed { "00.00000, 00.00000".into() } else { address };
        details.extend(phones.iter().chain(&notes).map(|(header, text)| format!("   {header} {text}")));
        let size = (0.7 * line_height).min(12.0);
        (text_width(&format!("{} id {} {note}", stop.name, stop.id), size) / column)
            .ceil()
            .max(lines_of_figures(instance, stop) as f32)
            + (text_width(&details, size) / PAGE[0]).ceil()
    };
    // The smallest letters do for a list of ids, but addresses and phone numbers are better on a second page.
    let has_details = route.stops().any(|stop| instance.customers[stop].details.iter().next().is_some());
    let fitting =
        DENSITIES[..DENSITIES.len() - usize::from(has_details)].iter().find_map(|&(most, class, line_height)| {
            let lines: f32 = route.stops().map(|stop| lines_of(&instance.customers[stop], line_height)).sum();
            let lines = lines + (schedule.reloads.len() + schedule.breaks.len()) as f32;
            (lines <= most).then(|| (class, (PAGE[1] - (lines + 3.0) * line_height).clamp(180.0, 565.0)))
        });
    // It runs on to further pages anyway, so its map need not be small.
    fitting.unwrap_or(("long", 450.0))
}

/// The page for the planner, of the stops that no driver has.
fn unserved_page(day: &Day<'_>) -> Markup {
    let instance = day.instance;
    let title = if day.report.vehicles == 0 { "There are no routes" } else { "On no route" };
    let (missing, skipped) = (day.report.missing(), day.report.skipped.len());
    let counts = [
        Some(instance.name.clone()),
        (missing > 0 || skipped == 0).then(|| words::count(missing, "unserved stop")),
        (skipped > 0).then(|| format!("{} left out", words::count(skipped, "optional stop"))),
    ];
    let subtitle = Vec::from_iter(counts.into_iter().flatten()).join(" · ");
    let mut explanations = Vec::from_iter(day.review.explanations());
    explanations.sort_by_key(|explanation| instance.is_optional(explanation.customer));
    html! {
        section {
            (header(title, &subtitle, if missing == 0 && skipped > 0 { Ink::Weak } else { Ink::Alarm }))
            table.left-out {
                @for explanation in explanations {
                    tr {
                        td.text style="width: 35%" { (named(&instance.customers[explanation.customer])) }
                        td.text { @if instance.is_optional(explanation.customer) { "optional: " } (explanation.reason) }
                    }
                }
            }
        }
    }
}
