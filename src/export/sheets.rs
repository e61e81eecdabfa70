//! Driver sheets: one HTML file that needs nothing else, and prints a page for each route.

use super::day::Day;
use super::map;
use super::stop_table::{named, table};
use super::svg::{ALARM, colour_of, escape, text_width};
use crate::model::{Customer, Instance, Route, Schedule, Space, words};

/// The printed page inside its margins, in CSS pixels, less the header and the footer.
const PAGE: [f64; 2] = [700.0, 850.0];
/// The most lines of stops that fit a page, the class that sets them, and the height of a line.
const DENSITIES: [(f64, &str, f64); 3] = [(22.0, "roomy", 23.0), (33.0, "dense", 15.0), (50.0, "densest", 12.0)];

pub(super) fn document(day: &Day<'_>) -> String {
    let mut pages: String =
        day.routes().zip(1..).map(|((route, schedule), number)| sheet(day, route, schedule, number)).collect();
    if !day.report.unserved.is_empty() || pages.is_empty() {
        pages += &left_over(day);
    }
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>Driver sheets: {}</title>\n<style>\n{}</style>\n</head>\n<body>\n{pages}</body>\n</html>\n",
        escape(&day.instance.name),
        include_str!("sheets.css"),
    )
}

fn sheet(day: &Day<'_>, route: &Route, schedule: &Schedule, number: usize) -> String {
    let instance = day.instance;
    let facts = [
        words::count(route.stops.len(), "stop"),
        format!("distance {}", instance.show_distance(schedule.distance)),
        format!("leave {}", instance.show_time(schedule.departure)),
        format!("end {}", instance.show_time(schedule.end)),
        format!("duration {}", instance.show_duration(schedule.end - schedule.departure)),
    ];
    let violations: Vec<String> = schedule.violations.iter().map(|violation| violation.describe(instance)).collect();
    let warning = match violations.is_empty() {
        true => String::new(),
        false => format!("<p class=\"warning\">Warning: {}.</p>\n", escape(&words::few(&violations))),
    };
    let (class, map_height) = layout(instance, route);
    let map = map::of_route(day, route, schedule, [PAGE[0], map_height]);
    let footer =
        format!("{} · route {number} of {} · {}", instance.name, day.report.vehicles, instance.travel_description());
    format!(
        "<section class=\"{class}\">\n{}{warning}<div class=\"map\">{map}</div>\n<table>\n{}</table>\n<footer>{}</footer>\n</section>\n",
        header(&instance.vehicle_name(route.vehicle), &facts.join(" · "), &colour_of(route.vehicle)),
        table(instance, route, schedule),
        escape(&footer),
    )
}

/// The class of a route's page, and the height of its map. The browser gives the map what the table
/// leaves, so this guess only has to give it the right shape.
fn layout(instance: &Instance, route: &Route) -> (&'static str, f64) {
    let column = if instance.space == Space::Geographic { 160.0 } else { 270.0 };
    let lines_of = |stop: &Customer, line_height: f64| {
        let note = if stop.link.is_some() { "delivery from no. 10" } else { "" };
        let size = (0.7 * line_height).min(12.0);
        (text_width(&format!("{} id {} {note}", stop.name, stop.id), size) / column).ceil()
    };
    let fitting = DENSITIES.into_iter().find_map(|(most, class, line_height)| {
        let lines: f64 = route.stops.iter().map(|&stop| lines_of(&instance.customers[stop], line_height)).sum();
        (lines <= most).then(|| (class, (PAGE[1] - (lines + 3.0) * line_height).clamp(180.0, 565.0)))
    });
    // It runs on to further pages anyway, so its map need not be small.
    fitting.unwrap_or(("long", 450.0))
}

fn header(title: &str, subtitle: &str, colour: &str) -> String {
    let (title, subtitle) = (escape(title), escape(subtitle));
    format!("<header style=\"border-color: {colour}\"><h1>{title}</h1><p>{subtitle}</p></header>\n")
}

/// The page for the planner, of the stops that no driver has.
fn left_over(day: &Day<'_>) -> String {
    let instance = day.instance;
    let title = if day.report.vehicles == 0 { "There are no routes" } else { "On no route" };
    let subtitle = format!("{} · {}", instance.name, words::count(day.report.unserved.len(), "unserved stop"));
    let rows = day.review.explanations().iter().map(|explanation| {
        let (stop, reason) = (named(&instance.customers[explanation.customer]), escape(&explanation.reason));
        format!("<tr><td class=\"text\" style=\"width: 35%\">{stop}</td><td class=\"text\">{reason}</td></tr>\n")
    });
    format!("<section>\n{}<table>\n{}</table>\n</section>\n", header(title, &subtitle, ALARM), rows.collect::<String>())
}
