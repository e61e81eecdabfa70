//! The table of a driver sheet. A column with nothing in it is left out. Cells carry their heading and their
//! unit too, for a phone, which shows no columns.

use maud::{Markup, html};

use super::day::Day;
use super::links;
use super::page::{named, tick_box};
use crate::formats::table::Contact;
use crate::model::{
    BreakTaken, Customer, Instance, Load, Reload, Route, Schedule, Scheduled, Space, Visit, Windows, words,
};

/// With more kinds of load, a column for each would not fit the page, so they share one.
const MOST_KINDS_SIDE_BY_SIDE: usize = 3;

/// One row. Only a stop has a number.
#[derive(Default)]
struct Row {
    number: Markup,
    stop: Markup,
    window: Markup,
    arrive: Markup,
    start: Markup,
    leave: Markup,
    unload: Load,
    load: Load,
    on_board: Option<Load>,
    drive: Markup,
    /// On a line of their own, under the others.
    details: Markup,
    navigation: Markup,
    walk: Markup,
}

struct Column {
    heading: &'static str,
    /// Under the heading.
    unit: String,
    class: &'static str,
    cells: Vec<Markup>,
}

impl Column {
    fn class(&self) -> Option<&'static str> {
        Some(self.class).filter(|class| !class.is_empty())
    }
}

pub(super) fn table(day: &Day<'_>, route: &Route, schedule: &Schedule) -> Markup {
    let (instance, rows) = (day.instance, rows(day, route, schedule));
    let column = |heading, class, cell: fn(&Row) -> &Markup| {
        vec![Column { heading, unit: String::new(), class, cells: rows.iter().map(|row| cell(row).clone()).collect() }]
    };
    let carried = schedule.peak_load();
    let loads = |heading, amount: &dyn Fn(&Row, usize) -> Option<f64>| load_columns(instance, &rows, heading, amount);
    let moved = |amount: f64| Some(amount).filter(|&amount| words::number(amount, 3) != "0");
    let columns = [
        column("No.", "number order", |row| &row.number),
        column("Stop", "text", |row| &row.stop),
        column("Window", "", |row| &row.window),
        column("Arrive", "number", |row| &row.arrive),
        column("Start", "number", |row| &row.start),
        column("Leave", "number", |row| &row.leave),
        loads("Unload", &|row, kind| moved(row.unload[kind])),
        loads("Load", &|row, kind| moved(row.load[kind])),
        loads("On board", &|row, kind| Some(row.on_board?[kind]).filter(|_| carried[kind] > 0.0)),
        column("Drive", "number", |row| &row.drive),
        column("Walk", "number", |row| &row.walk),
    ];
    let is_used = |column: &Column| column.cells.iter().any(|cell| !cell.0.is_empty());
    lay_out(&rows, &Vec::from_iter(columns.into_iter().flatten().filter(is_used)))
}

/// How many lines a stop's windows or loads take.
pub(super) fn lines_of_figures(instance: &Instance, stop: &Customer) -> usize {
    let kinds = instance.load_count();
    stop.windows.len().max(if kinds > MOST_KINDS_SIDE_BY_SIDE { kinds } else { 1 })
}

fn load_columns(
    instance: &Instance,
    rows: &[Row],
    heading: &'static str,
    amount: &dyn Fn(&Row, usize) -> Option<f64>,
) -> Vec<Column> {
    let kinds = 0..instance.load_count();
    let column = |unit: &str, cell: &dyn Fn(&Row) -> Markup| Column {
        heading,
        unit: unit.trim().into(),
        class: "number",
        cells: rows.iter().map(cell).collect(),
    };
    if kinds.len() > MOST_KINDS_SIDE_BY_SIDE {
        let shown = |row: &Row, kind| Some(instance.show_amount(kind, amount(row, kind)?));
        return vec![column("", &|row| stacked(kinds.clone().filter_map(|kind| shown(row, kind))))];
    }
    let cell = |row: &Row, kind| html! { @if let Some(amount) = amount(row, kind) { (words::number(amount, 3)) } };
    kinds.map(|kind| column(&instance.load_unit(kind), &|row| cell(row, kind))).collect()
}

fn lay_out(rows: &[Row], columns: &[Column]) -> Markup {
    let has_units = columns.iter().any(|column| !column.unit.is_empty());
    html! {
        table.stops {
            thead {
                tr class=[has_units.then_some("over-units")] {
                    @for group in columns.chunk_by(|one, next| one.heading == next.heading) {
                        th class=[group[0].class()] colspan=[(group.len() > 1).then_some(group.len())] { (group[0].heading) }
                    }
                    th { "Done" }
                }
                @if has_units { tr.units { @for column in columns { th.number { (column.unit) } } th {} } }
            }
            @for (index, row) in rows.iter().enumerate() { (call(row, index, columns)) "\n" }
        }
    }
}

/// The row with this index, and its details under it. They stay together on a page, and are one card on a phone.
fn call(row: &Row, index: usize, columns: &[Column]) -> Markup {
    let (is_stop, has_details) = (!row.number.0.is_empty(), !row.details.0.is_empty());
    html! {
        tbody class=[(!is_stop).then_some("depot")] {
            tr class=[has_details.then_some("continued")] {
                @for group in columns.chunk_by(|one, next| one.heading == next.heading) { (cells(group, index)) }
                @if is_stop { (tick_box("Done")) } @else { td {} }
            }
            @if has_details || !row.navigation.0.is_empty() {
                tr.details.link-only[!has_details] { td {} td.text colspan=(columns.len()) { (row.details) (row.navigation) } }
            }
        }
    }
}

/// Those under one heading. A phone shows only the first that is filled, which there holds them all, with their units.
fn cells(group: &[Column], row: usize) -> Markup {
    let filled = Vec::from_iter(group.iter().filter(|column| !column.cells[row].0.is_empty()));
    let unit = |column: &Column| html! { @if !column.unit.is_empty() { " " (column.unit) } };
    html! {
        @for column in group {
            @if filled.first().is_some_and(|&first| std::ptr::eq(first, column)) {
                td class=[column.class()] data-heading=(column.heading) {
                    (column.cells[row])
                    @if !column.unit.is_empty() {
                        span.unit { (unit(column)) @for other in &filled[1..] { ", " (other.cells[row]) (unit(other)) } }
                    }
                }
            } @else {
                td class=[column.class()] { (column.cells[row]) }
            }
        }
    }
}

fn rows(day: &Day<'_>, route: &Route, schedule: &Schedule) -> Vec<Row> {
    let instance = day.instance;
    let vehicles = &instance.fleet[route.vehicle.type_index];
    let nodes = Vec::from_iter(route.nodes(instance));
    // Adds where a call is, and the drive to it. Call 0 is the start.
    let placed = |call: usize, row: Row| {
        let leg = call.checked_sub(1).and_then(|previous| instance.leg_of(vehicles, nodes[previous], nodes[call]));
        let place = Some(instance.location(nodes[call])).filter(|_| instance.space == Space::Geographic);
        Row {
            navigation: place.filter(|_| call > 0).map(links::navigation).unwrap_or_default(),
            drive: html! { @if let Some((distance, _)) = leg { (instance.show_distance(distance)) } },
            ..row
        }
    };
    let mut on_board = schedule.start_load;
    let start = Row {
        stop: depot(instance, "From", vehicles.start),
        leave: html! { (instance.show_time(schedule.departure)) },
        load: on_board,
        on_board: Some(on_board),
        ..Row::default()
    };
    let mut rows = vec![placed(0, start)];
    for activity in schedule.activities() {
        let timed = Row { on_board: activity.loads(), ..timed(instance, activity) };
        rows.push(match activity {
            Scheduled::Stop(visit) => placed(visit.leg + 1, visit_row(day, schedule, visit, timed)),
            Scheduled::Reload(reload) => {
                placed(reload.leg + 1, reload_row(instance, schedule, reload, on_board, timed))
            }
            Scheduled::Break(rest) => break_row(instance, schedule, rest, timed),
        });
        on_board = activity.loads().unwrap_or(on_board);
    }
    rows.extend(route.end_depot(instance).map(|end| {
        let row = Row { arrive: html! { (instance.show_time(schedule.end)) }, ..Row::default() };
        match route.stands_at() {
            Some(_) => Row { stop: html! { b { "Out of service" } }, on_board: Some(on_board), ..row },
            None => placed(nodes.len() - 1, Row { stop: depot(instance, "To", end), unload: on_board, ..row }),
        }
    }));
    rows
}

fn timed(instance: &Instance, activity: Scheduled<'_>) -> Row {
    let [arrive, start, leave] = <[f64; 3]>::from(activity.times()).map(|time| instance.show_time(time));
    let start = html! { @if start != arrive { (start) } };
    Row { arrive: html! { (arrive) }, start, leave: html! { (leave) }, ..Row::default() }
}

fn visit_row(day: &Day<'_>, schedule: &Schedule, visit: &Visit, timed: Row) -> Row {
    let instance = day.instance;
    let customer = &instance.customers[visit.customer];
    let walk = instance.walk_to(schedule.vehicle.type_index, visit.customer).filter(|&metres| metres > 0.0);
    let number_of = |leg: usize| schedule.visits.partition_point(|other| other.leg <= leg);
    let (mut stop, mut unload, mut load) = (named(customer), customer.demand, customer.returns);
    if let Some(link) = customer.link {
        let (role, total) = if link.is_pickup { ("pickup for", &mut load) } else { ("delivery from", &mut unload) };
        *total = *total + link.load;
        let partner = schedule.visits.iter().find(|visit| visit.customer == link.partner);
        let partner = partner.map(|partner| format!("no. {}", number_of(partner.leg)));
        let partner = partner.unwrap_or_else(|| instance.customers[link.partner].mention());
        stop = html! { (stop) " " small { (role) " " (partner) } };
    }
    if let Some(outcome) = schedule.outcome(visit) {
        stop = html! { s { (stop) } " " b.warning[visit.has_failed] { (outcome) } };
    }
    if visit.has_failed {
        (unload, load) = Default::default();
    }
    if schedule.is_late_as_allowed(visit) {
        stop = html! { (stop) " " span.late { (instance.show_duration(visit.late)) " late" } };
    }
    Row {
        number: html! { b { (number_of(visit.leg)) } },
        stop,
        window: windows(instance, &customer.windows),
        walk: html! { @if let Some(metres) = walk { (words::metres(metres)) } },
        arrive: match schedule.is_broken_at(visit) {
            true => html! { span.warning { "(!) " (timed.arrive) } },
            false => html! { b { (timed.arrive) } },
        },
        unload,
        load,
        details: details(day, customer),
        ..timed
    }
}

/// Where there is no address, the position stands for it.
fn details(day: &Day<'_>, stop: &Customer) -> Markup {
    let (Contact { address, phones, notes }, place) = (day.contacts.sort(stop), stop.location);
    html! {
        @if address.is_empty() && day.instance.space == Space::Geographic {
            span.address { (format!("{:.5}, {:.5}", place.y, place.x)) } " "
        } @else if !address.is_empty() && address != stop.name {
            span.address { bdi { (address) } } " "
        }
        @for (header, text) in notes { span.note { small { bdi { (header) } } " " bdi { (text) } } " " }
        @for (header, text) in phones { span.phone { small { bdi { (header) } } " " bdi { (links::with_calls(text)) } } " " }
    }
}

/// The next deliveries go on, and at a depot what was collected comes off.
fn reload_row(instance: &Instance, schedule: &Schedule, reload: &Reload, before: Load, timed: Row) -> Row {
    let orders = schedule.loaded_at(instance, reload.leg + 1);
    let Some(giver) = reload.from else {
        let load = orders.iter().fold(Load::default(), |sum, &stop| sum + instance.customers[stop].demand);
        let stop = html! { b { "Reload" } " at " (instance.depots[reload.depot].mention()) };
        return Row { stop, unload: before + load - reload.loads, load, ..timed };
    };
    let names = Vec::from_iter(orders.iter().map(|&stop| instance.customers[stop].mention())).join(", ");
    Row {
        stop: html! { b { "Transfer" } " from " bdi { (instance.vehicle_title(giver)) } },
        load: reload.loads - before,
        details: html! { span.note { small { "Take over the goods for" } " " bdi { (names) } } " " },
        ..timed
    }
}

fn break_row(instance: &Instance, schedule: &Schedule, rest: &BreakTaken, timed: Row) -> Row {
    let (minutes, place) = (instance.show_duration(rest.end - rest.start), schedule.place_of(instance, rest));
    Row {
        stop: html! { b { "Break, " (minutes) } " " small { (place) } },
        window: windows(instance, &instance.fleet[schedule.vehicle.type_index].breaks[rest.index].windows),
        ..timed
    }
}

fn depot(instance: &Instance, role: &str, index: usize) -> Markup {
    html! { (role) " " (instance.depots[index].mention()) }
}

fn windows(instance: &Instance, windows: &Windows) -> Markup {
    stacked(windows.iter().map(|&window| instance.show_window(window)))
}

fn stacked(lines: impl Iterator<Item = String>) -> Markup {
    html! { @for (index, line) in lines.enumerate() { @if index > 0 { br; } (line) } }
}
