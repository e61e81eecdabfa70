//! Driver sheets: one HTML file that needs nothing else, and prints a page for each route.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::day::Day;
use super::map;
use super::stop_table::{further_details, lines_of_figures, named, table};
use crate::drawing::text::{LEAST_VISIBLE, printable, text_width};
use crate::drawing::{Ink, hex};
use crate::model::{Customer, Instance, Route, Schedule, Space, words};

/// The printed page inside its margins, in CSS pixels, less the header and the footer.
const PAGE: [f32; 2] = [700.0, 850.0];
/// The most lines of stops that fit a page, the class that sets them, and the height of a line.
const DENSITIES: [(f32, &str, f32); 3] = [(22.0, "roomy", 23.0), (33.0, "dense", 15.0), (50.0, "densest", 12.0)];

pub(super) fn document(day: &Day<'_>) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { "Driver sheets: " (day.instance.name) }
                style { (PreEscaped(include_str!("sheets.css"))) }
            }
            body {
                @for ((route, schedule), number) in day.routes().zip(1..) { (sheet(day, route, schedule, number)) "\n" }
                @if !day.report.unserved.is_empty() || day.report.vehicles == 0 { (unserved_page(day)) }
            }
        }
    };
    page.into_string().lines().map(|line| printable(line) + "\n").collect()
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
    facts.splice(1..1, (!schedule.reloads.is_empty()).then(|| words::count(schedule.reloads.len(), "reload")));
    let overtime = schedule.overtime(instance);
    facts.extend((overtime > LEAST_VISIBLE).then(|| format!("overtime {}", instance.show_duration(overtime))));
    let violations: Vec<String> =
        schedule.violations.iter().map(|violation| violation.describe(instance, schedule.vehicle)).collect();
    let (class, map_height) = layout(instance, route, schedule);
    let footer =
        format!("{} · route {number} of {} · {}", instance.name, day.report.vehicles, instance.travel_description());
    html! {
        section class=(class) {
            (header(&instance.vehicle_title(route.vehicle), &facts.join(" · "), Ink::of(route.vehicle)))
            @if !violations.is_empty() { p.warning { "Warning: " (words::few(&violations)) "." } }
            div.map { (map::of_route(day, route, schedule, [PAGE[0], map_height])) }
            (table(instance, route, schedule))
            footer { (footer) }
        }
    }
}

/// The class of a route's page, and the height of its map. The browser gives the map what the table
/// leaves, so this guess only has to give it the right shape.
fn layout(instance: &Instance, route: &Route, schedule: &Schedule) -> (&'static str, f32) {
    // The width that the other columns leave for a stop's name.
    let column = match instance.space {
        _ if instance.is_on_roads() => 115.0,
        Space::Geographic => 160.0,
        Space::Plane | Space::Sketch => 270.0,
    };
    let lines_of = |stop: &Customer, line_height: f32| {
        let note = if stop.link.is_some() { "delivery from no. 10" } else { "" };
        let details: String = further_details(stop).map(|(header, text)| format!("{header} {text}   ")).collect();
        let size = (0.7 * line_height).min(12.0);
        (text_width(&format!("{} id {} {note}", stop.name, stop.id), size) / column)
            .ceil()
            .max(lines_of_figures(instance, stop) as f32)
            + (text_width(&details, size) / PAGE[0]).ceil()
    };
    let fitting = DENSITIES.into_iter().find_map(|(most, class, line_height)| {
        let lines: f32 = route.stops().map(|stop| lines_of(&instance.customers[stop], line_height)).sum();
        let lines = lines + (schedule.reloads.len() + schedule.breaks.len()) as f32;
        (lines <= most).then(|| (class, (PAGE[1] - (lines + 3.0) * line_height).clamp(180.0, 565.0)))
    });
    // It runs on to further pages anyway, so its map need not be small.
    fitting.unwrap_or(("long", 450.0))
}

fn header(title: &str, subtitle: &str, ink: Ink) -> Markup {
    html! { header style={ "border-color: " (hex(ink)) } { h1 { (title) } p { (subtitle) } } }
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
            table {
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
