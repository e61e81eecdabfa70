//! What the window tells of a stop, a reload, a break or a route. A rule that one does not use has no line.

use super::shown::Shown;
use crate::model::{BreakTaken, Customer, Gauge, Instance, Reload, Schedule, Scheduled, TOLERANCE, words};

/// Names and values.
pub(super) type Facts = Vec<(&'static str, String)>;

pub(super) fn name_of(instance: &Instance, activity: Scheduled<'_>) -> String {
    match activity {
        Scheduled::Stop(visit) => instance.customers[visit.customer].mention(),
        Scheduled::Reload(reload) if let Some(giver) = reload.from => {
            format!("transfer from {}", instance.vehicle_name(giver))
        }
        Scheduled::Reload(_) => "reload".into(),
        Scheduled::Break(rest) => format!("break, {}", instance.show_duration(rest.end - rest.start)),
    }
}

/// One stop by its name, and several by their number.
pub(super) fn mention(instance: &Instance, stops: &[usize]) -> String {
    match stops {
        [stop] => instance.customers[*stop].mention(),
        _ => words::count(stops.len(), "stop"),
    }
}

/// What a customer asks for, whatever the plan.
pub(super) fn of_order(instance: &Instance, index: usize) -> Facts {
    let customer = &instance.customers[index];
    let mut facts = Vec::new();
    if customer.demand.is_some() || customer.link.is_none() {
        facts.push(("Demand", instance.show_load(&customer.demand)));
    }
    if customer.returns.is_some() {
        facts.push(("Hands back", instance.show_load(&customer.returns)));
    }
    if let Some(link) = customer.link {
        let (name, word) = if link.is_pickup { ("Picks up", "for") } else { ("Drops off", "from") };
        let partner = &instance.customers[link.partner].id;
        facts.push((name, format!("{} {word} stop {partner}", instance.show_load(&link.load))));
        facts.extend(link.longest_ride.map(|longest| ("Longest ride", instance.show_duration(longest))));
    }
    facts.push((
        if customer.windows.len() > 1 { "Windows" } else { "Window" },
        instance.show_windows(&customer.windows),
    ));
    facts.push(("Service", instance.show_duration(customer.service)));
    facts.extend(terms(instance, index));
    facts
}

/// Whether an order is no more than an amount, a window and a service time.
pub(super) fn is_plain(instance: &Instance, index: usize) -> bool {
    instance.load_count() == 1 && instance.customers[index].windows.len() <= 1 && terms(instance, index).is_empty()
}

fn terms(instance: &Instance, index: usize) -> Facts {
    let Customer { setup, most_late, lateness_cost, release, skills, vehicle, priority, prize, .. } =
        &instance.customers[index];
    let lateness =
        || format!("{}, at {} a minute", instance.show_duration(*most_late), words::number(*lateness_cost, 3));
    let worth = || prize.map_or("with its pair".into(), |prize| format!("with a prize of {}", words::number(prize, 2)));
    present([
        ("Setup", (*setup > 0.0).then(|| instance.show_duration(*setup))),
        ("May be late", (*most_late > 0.0).then(lateness)),
        ("Released", release.map(|time| instance.show_time(time))),
        ("Skills", (!skills.is_empty()).then(|| Vec::from_iter(skills.iter().map(String::as_str)).join(", "))),
        ("Usually with", instance.customers[index].usual_vehicle.map(|usual| instance.vehicle_title(usual))),
        ("Assigned to", vehicle.map(|vehicle| instance.vehicle_name(vehicle))),
        ("Priority", (*priority > 0).then(|| priority.to_string())),
        ("Optional", instance.is_optional(index).then(worth)),
    ])
}

/// What the plan does with a customer.
pub(super) fn of_visit(shown: &Shown, index: usize) -> Facts {
    let instance = &shown.instance;
    let Some((schedule, visit)) = shown.visit(index) else {
        return vec![if shown.report.failed.contains(&index) {
            ("Outcome", "failed".into())
        } else {
            ("Vehicle", "none".into())
        }];
    };
    let ride = schedule.rides.iter().find(|ride| ride.pickup == instance.request(index)[0]);
    let time = |minutes| instance.show_duration(minutes);
    present([
        ("Vehicle", Some(instance.vehicle_title(schedule.vehicle))),
        ("Outcome", schedule.outcome(visit).map(String::from)),
        ("Arrival", Some(instance.show_time(visit.arrival))),
        ("Walk from the road", instance.walk_to(schedule.vehicle.type_index, index).map(words::metres)),
        ("Wait", Some(time(visit.start - visit.arrival))),
        ("Late", schedule.is_late_as_allowed(visit).then(|| format!("{}, as allowed", time(visit.late)))),
        ("Load after", Some(instance.show_load(&visit.loads))),
        ("Passenger waits", ride.map(|ride| time(ride.wait))),
        ("Ride", ride.map(|ride| format!("{} ({} extra)", time(ride.time), time(ride.extra)))),
    ])
}

pub(super) fn of_reload(instance: &Instance, reload: &Reload) -> Facts {
    present([
        ("At", Some(instance.depots[reload.depot].mention())),
        ("Arrival", Some(instance.show_time(reload.arrival))),
        ("Wait", lasting(instance, reload.start - reload.arrival)),
        ("Leaves", Some(instance.show_time(reload.departure))),
        ("Load after", Some(instance.show_load(&reload.loads))),
    ])
}

pub(super) fn of_break(instance: &Instance, schedule: &Schedule, rest: &BreakTaken) -> Facts {
    let windows = &instance.fleet[schedule.vehicle.type_index].breaks[rest.index].windows;
    present([
        ("Taken", Some(span(instance, rest.start, rest.end))),
        ("Where", Some(schedule.place_of(instance, rest))),
        ("May start", Some(instance.show_windows(windows))),
    ])
}

pub(super) fn of_route(instance: &Instance, schedule: &Schedule) -> Facts {
    let counted = |count: usize| (count > 0).then(|| count.to_string());
    let counts_hours = instance.hours_matter();
    let breaks = Vec::from_iter(schedule.breaks.iter().map(|rest| span(instance, rest.start, rest.end)));
    present([
        ("Stops", Some(schedule.visits.len().to_string())),
        ("Late stops", counted(schedule.late_visits().count())),
        ("Reloads", counted(schedule.count_of("reload"))),
        ("Transfers", counted(schedule.count_of("transfer"))),
        ("Distance", Some(instance.show_distance(schedule.distance))),
        ("Out", Some(span(instance, schedule.departure, schedule.end))),
        ("On duty", counts_hours.then(|| instance.show_duration(schedule.duration()))),
        ("Overtime", lasting(instance, schedule.overtime(instance))),
        ("Work", counts_hours.then(|| instance.show_duration(schedule.work))),
        ("Waiting", Some(instance.show_duration(schedule.waiting()))),
        ("Breaks", (!breaks.is_empty()).then(|| breaks.join(", "))),
        ("Most load", Some(Gauge::of(instance, schedule).show_peaks())),
        ("Cost", instance.has_costs().then(|| words::number(schedule.cost, 2))),
    ])
}

fn span(instance: &Instance, from: f64, to: f64) -> String {
    format!("{}–{}", instance.show_time(from), instance.show_time(to))
}

fn lasting(instance: &Instance, minutes: f64) -> Option<String> {
    (minutes > TOLERANCE).then(|| instance.show_duration(minutes))
}

fn present<const N: usize>(facts: [(&'static str, Option<String>); N]) -> Facts {
    facts.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}
