//! The table of a driver sheet. A column with nothing in it is left out.

use maud::{Markup, html};

use crate::model::{Breach, Customer, Instance, Route, Schedule, Space, Visit, words};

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

/// The cells of one row.
#[derive(Default)]
struct Row {
    number: Markup,
    stop: Markup,
    position: Markup,
    window: Markup,
    arrive: Markup,
    start: Markup,
    leave: Markup,
    unload: Markup,
    load: Markup,
    on_board: Markup,
    drive: Markup,
}

impl Row {
    /// The last is for the tick box.
    fn cells(self) -> [Markup; 12] {
        let Self { number, stop, position, window, arrive, start, leave, unload, load, on_board, drive } = self;
        [number, stop, position, window, arrive, start, leave, unload, load, on_board, drive, html! {}]
    }
}

pub(super) fn table(instance: &Instance, route: &Route, schedule: &Schedule) -> Markup {
    let (vehicle_type, has_loads) = (&instance.fleet[route.vehicle.type_index], schedule.peak_load()[0] > 0.0);
    let on_board = |load: f64| html! { @if has_loads { (words::number(load, 3)) } };
    let depot = |index: usize, role: &str| html! { (role) " " (instance.depots[index].mention()) };
    let mut rows = vec![Row {
        stop: depot(vehicle_type.start, "From"),
        leave: html! { (instance.show_time(schedule.departure)) },
        load: amount(schedule.start_load[0]),
        on_board: on_board(schedule.start_load[0]),
        ..Row::default()
    }];
    let numbered = schedule.visits.iter().zip(1_usize..);
    rows.extend(numbered.map(|(visit, number)| Row {
        number: html! { b { (number) } },
        on_board: on_board(visit.load),
        ..visit_row(instance, schedule, visit)
    }));
    rows.extend(vehicle_type.end_depot().map(|end| Row {
        stop: depot(end, "To"),
        arrive: html! { (instance.show_time(schedule.end)) },
        unload: amount(schedule.visits.last().map_or(0.0, |visit| visit.load)),
        ..Row::default()
    }));
    let mut previous = None;
    for (row, node) in rows.iter_mut().zip(route.nodes(instance)) {
        let leg = previous.replace(node).and_then(|previous| instance.leg(previous, node));
        row.drive = html! { @if let Some((distance, _)) = leg { (instance.show_distance(distance)) } };
        if instance.space == Space::Geographic {
            let place = instance.location(node);
            row.position = html! { small { (format!("{:.5}, {:.5}", place.y, place.x)) } };
        }
    }

    lay_out(&rows.into_iter().map(Row::cells).collect::<Vec<_>>())
}

fn lay_out(rows: &[[Markup; 12]]) -> Markup {
    let is_used = |&column: &usize| COLUMNS[column].1 == "box" || rows.iter().any(|row| !row[column].0.is_empty());
    let used: Vec<usize> = (0..COLUMNS.len()).filter(is_used).collect();
    let class = |column: usize, is_stop: bool| {
        Some(COLUMNS[column].1).filter(|&class| !class.is_empty() && (is_stop || class != "box"))
    };
    html! {
        table {
            thead { tr { @for &column in &used { th class=[class(column, false)] { (COLUMNS[column].0) } } } }
            @for row in rows {
                @let is_stop = !row[0].0.is_empty();
                tr class=[(!is_stop).then_some("depot")] {
                    @for &column in &used { td class=[class(column, is_stop)] { (row[column]) } }
                }
                "\n"
            }
        }
    }
}

fn visit_row(instance: &Instance, schedule: &Schedule, visit: &Visit) -> Row {
    let customer = &instance.customers[visit.customer];
    let (mut stop, mut unload, mut load) = (named(customer), customer.demand[0], customer.returns[0]);
    if let Some(link) = customer.link {
        let (role, total) = if link.is_pickup { ("pickup for", &mut load) } else { ("delivery from", &mut unload) };
        *total += link.load[0];
        let partner = schedule.visits.iter().position(|visit| visit.customer == link.partner);
        let partner =
            partner.map_or_else(|| instance.customers[link.partner].mention(), |at| format!("no. {}", at + 1));
        stop = html! { (stop) " " small { (role) " " (partner) } };
    }
    let (arrive, start) = (instance.show_time(visit.arrival), instance.show_time(visit.start));
    let has_window = customer.windows.span() != Default::default();
    Row {
        stop,
        window: html! { @if has_window { (instance.show_windows(&customer.windows)) } },
        start: html! { @if start != arrive { (start) } },
        arrive: match schedule.violations.iter().any(|violation| violation.customer() == Some(visit.customer)) {
            true => html! { span.warning { "(!) " (arrive) } },
            false => html! { b { (arrive) } },
        },
        leave: html! { (instance.show_time(visit.departure)) },
        unload: amount(unload),
        load: amount(load),
        ..Row::default()
    }
}

pub(super) fn named(customer: &Customer) -> Markup {
    match customer.name.as_str() {
        "" => html! { (customer.mention()) },
        name => html! { bdi { (name) } " " small { "id " (customer.id) } },
    }
}

fn amount(load: f64) -> Markup {
    let shown = words::number(load, 3);
    html! { @if shown != "0" { (shown) } }
}
