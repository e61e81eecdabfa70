//! The table of a driver sheet. A column with nothing in it is left out.

use super::svg::escape;
use crate::model::{Customer, Instance, Route, Schedule, Space, Visit, words};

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

pub(super) fn table(instance: &Instance, route: &Route, schedule: &Schedule) -> String {
    let (kind, has_loads) = (&instance.fleet[route.vehicle.kind], schedule.peak_load() > 0.0);
    let on_board = |load: f64| if has_loads { words::number(load, 3) } else { String::new() };
    let depot = |index: usize, role: &str| format!("{role} {}", escape(&instance.depots[index].mention()));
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

pub(super) fn named(customer: &Customer) -> String {
    match customer.name.as_str() {
        "" => escape(&customer.mention()),
        name => format!("<bdi>{}</bdi> <small>id {}</small>", escape(name), escape(&customer.id)),
    }
}

fn amount(load: f64) -> String {
    Some(words::number(load, 3)).filter(|shown| shown != "0").unwrap_or_default()
}
