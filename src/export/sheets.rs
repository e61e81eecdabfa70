//! Driver sheets: one HTML file that needs nothing else, and prints a page for each route.

use super::svg::{ALARM, colour_of, escape};
use super::{Day, map};
use crate::desk::explain_unserved;
use crate::model::{Customer, Instance, Route, Schedule, Space, Visit, words};

/// The printed page inside its margins, in CSS pixels, less the header and the footer.
const PAGE: [f64; 2] = [700.0, 850.0];
/// More stops than this are set in smaller rows.
const MOST_ROOMY_ROWS: usize = 20;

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
    let is_dense = route.stops.len() > MOST_ROOMY_ROWS;
    // The page gives the map what the table leaves. This guess only has to give it the right shape.
    let table_height = (route.stops.len() + 3) as f64 * if is_dense { 15.0 } else { 23.0 };
    let map = map::of_route(day, route, schedule, [PAGE[0], (PAGE[1] - table_height).clamp(180.0, 565.0)]);
    let footer =
        format!("{} · route {number} of {} · {}", instance.name, day.report.vehicles, instance.travel_description());
    format!(
        "<section>\n{}{warning}<div class=\"map\">{map}</div>\n<table{}>\n{}</table>\n<footer>{}</footer>\n</section>\n",
        header(&instance.vehicle_name(route.vehicle), &facts.join(" · "), &colour_of(route.vehicle)),
        if is_dense { " class=\"dense\"" } else { "" },
        table(instance, route, schedule),
        escape(&footer),
    )
}

fn header(title: &str, subtitle: &str, colour: &str) -> String {
    let (title, subtitle) = (escape(title), escape(subtitle));
    format!("<header style=\"border-color: {colour}\"><h1>{title}</h1><p>{subtitle}</p></header>\n")
}

/// The headings of the table, with the class of each column.
const COLUMNS: [(&str, &str); 12] = [
    ("No.", "number"),
    ("Stop", "text"),
    ("Position", ""),
    ("Window", ""),
    ("Arrive", "number"),
    ("Start", "number"),
    ("Leave", "number"),
    ("Unload", "number"),
    ("Load", "number"),
    ("On board", "number"),
    ("Drive", "number"),
    ("Done", "box"),
];

/// The cells of one row, as HTML.
#[derive(Default)]
struct Row {
    number: String,
    stop: String,
    position: String,
    window: String,
    arrive: String,
    start: String,
    leave: String,
    unload: String,
    load: String,
    on_board: String,
    drive: String,
}

impl Row {
    fn cells(&self) -> [&str; 12] {
        let Self { number, stop, position, window, arrive, start, leave, unload, load, on_board, drive } = self;
        [number, stop, position, window, arrive, start, leave, unload, load, on_board, drive, ""]
    }
}

fn table(instance: &Instance, route: &Route, schedule: &Schedule) -> String {
    let (kind, has_loads) = (&instance.fleet[route.vehicle.kind], schedule.peak_load() > 0.0);
    let on_board = |load: f64| if has_loads { words::number(load, 3) } else { String::new() };
    let depot = |index: usize, role: &str| format!("{role} {}", escape(instance.depots[index].label()));
    let mut rows = vec![Row {
        stop: depot(kind.start, "From"),
        leave: instance.show_time(schedule.departure),
        load: amount(schedule.start_load),
        on_board: on_board(schedule.start_load),
        ..Row::default()
    }];
    let numbered = schedule.visits.iter().zip(1_usize..);
    rows.extend(numbered.map(|(visit, number)| Row {
        number: format!("<b>{number}</b>"),
        on_board: on_board(visit.load),
        ..visit_row(instance, schedule, visit)
    }));
    rows.extend(kind.end_depot().map(|end| Row {
        stop: depot(end, "To"),
        arrive: instance.show_time(schedule.end),
        unload: amount(schedule.visits.last().map_or(0.0, |visit| visit.load)),
        ..Row::default()
    }));
    let mut previous = None;
    for (row, node) in rows.iter_mut().zip(instance.path(route.vehicle.kind, &route.stops)) {
        let leg = previous.replace(node).and_then(|previous| instance.leg(previous, node));
        row.drive = leg.map(|(distance, _)| instance.show_distance(distance)).unwrap_or_default();
        if instance.space == Space::Geographic {
            row.position = format!("<small>{:.5}, {:.5}</small>", instance.location(node).y, instance.location(node).x);
        }
    }

    let is_used =
        |&column: &usize| COLUMNS[column].1 == "box" || rows.iter().any(|row| !row.cells()[column].is_empty());
    let used: Vec<usize> = (0..COLUMNS.len()).filter(is_used).collect();
    let line = |tag: &str, cells: [&str; 12], is_stop: bool| -> String {
        let cell = |&column: &usize| match COLUMNS[column].1 {
            class if class.is_empty() || (class == "box" && !is_stop) => format!("<{tag}>{}</{tag}>", cells[column]),
            class => format!("<{tag} class=\"{class}\">{}</{tag}>", cells[column]),
        };
        used.iter().map(cell).collect()
    };
    let body = rows.iter().map(|row| match row.number.is_empty() {
        true => format!("<tr class=\"depot\">{}</tr>\n", line("td", row.cells(), false)),
        false => format!("<tr>{}</tr>\n", line("td", row.cells(), true)),
    });
    format!(
        "<thead><tr>{}</tr></thead>\n{}",
        line("th", COLUMNS.map(|(name, _)| name), false),
        body.collect::<String>()
    )
}

fn visit_row(instance: &Instance, schedule: &Schedule, visit: &Visit) -> Row {
    let customer = &instance.customers[visit.customer];
    let (mut stop, mut unload, mut load) = (named(customer), customer.demand, customer.returns);
    if let Some(link) = customer.link {
        let (role, total) = if link.is_pickup { ("pickup for", &mut load) } else { ("delivery from", &mut unload) };
        *total += link.load;
        let partner = schedule.visits.iter().position(|visit| visit.customer == link.partner);
        let partner =
            partner.map_or_else(|| escape(&instance.customers[link.partner].mention()), |at| format!("no. {}", at + 1));
        stop += &format!(" <small>{role} {partner}</small>");
    }
    let (arrive, start) = (instance.show_time(visit.arrival), instance.show_time(visit.start));
    let has_window = customer.window != Default::default();
    Row {
        stop,
        window: if has_window { instance.show_window(customer.window) } else { String::new() },
        start: if start == arrive { String::new() } else { start },
        arrive: match schedule.violations.iter().any(|violation| violation.customer() == Some(visit.customer)) {
            true => format!("<span class=\"warning\">(!) {arrive}</span>"),
            false => format!("<b>{arrive}</b>"),
        },
        leave: instance.show_time(visit.departure),
        unload: amount(unload),
        load: amount(load),
        ..Row::default()
    }
}

/// The page for the planner, of the stops that no driver has.
fn left_over(day: &Day<'_>) -> String {
    let instance = day.instance;
    let title = if day.report.vehicles == 0 { "There are no routes" } else { "On no route" };
    let subtitle = format!("{} · {}", instance.name, words::count(day.report.unserved.len(), "unserved stop"));
    let rows = explain_unserved(instance, &day.scenario.plan).into_iter().map(|explanation| {
        let (stop, reason) = (named(&instance.customers[explanation.customer]), escape(&explanation.reason));
        format!("<tr><td class=\"text\" style=\"width: 35%\">{stop}</td><td class=\"text\">{reason}</td></tr>\n")
    });
    format!("<section>\n{}<table>\n{}</table>\n</section>\n", header(title, &subtitle, ALARM), rows.collect::<String>())
}

fn named(customer: &Customer) -> String {
    match customer.name.as_str() {
        "" => escape(&customer.mention()),
        name => format!("<bdi>{}</bdi> <small>{}</small>", escape(name), escape(&customer.id)),
    }
}

fn amount(load: f64) -> String {
    Some(words::number(load, 3)).filter(|shown| shown != "0").unwrap_or_default()
}
