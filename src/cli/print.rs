//! What the commands say: results on stdout, and everything else on stderr.

use std::io::{self, Write};
use std::process::ExitCode;

use crate::desk::{Changes, Explanation, Review, dangers};
use crate::error::{Error, Result};
use crate::model::{Instance, Report, Schedule, Scheduled, words};
use crate::note::{Note, NoteKind};
use crate::output::figures::{lateness, prizes_left, total, walking};

pub(super) fn out(text: &str) -> Result<()> {
    to_stdout(&printable(text))
}

/// A reader that has seen enough, as `head` soon has, is no failure.
fn to_stdout(text: &str) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(format!("the output cannot be written: {error}")))
        }
        _ => Ok(()),
    }
}

pub(super) fn json(value: &serde_json::Value) -> Result<()> {
    to_stdout(&format!("{value:#}\n"))
}

pub(super) fn to_stderr(text: &str) {
    // With stderr gone too, there is nobody left to tell.
    writeln!(io::stderr(), "{}", printable(text)).ok();
}

pub(super) fn notes(notes: &[Note]) {
    for Note { kind, text } in notes {
        to_stderr(&format!("{}: {text}", if *kind == NoteKind::Warning { "warning" } else { "note" }));
    }
}

pub(super) fn failure(error: &Error) -> ExitCode {
    to_stderr(&format!("error: {error}"));
    /// The same as clap gives for bad usage.
    const BAD_INPUT: u8 = 2;
    ExitCode::from(BAD_INPUT)
}

pub(super) fn status(report: &Report) -> ExitCode {
    ExitCode::from(u8::from(!report.is_feasible()))
}

/// Keeps a name in a file from giving orders to the terminal.
fn printable(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() && !matches!(letter, '\n' | '\t'), "\u{fffd}")
}

/// Labels and their values, in two columns.
pub(super) fn facts(facts: &[(&str, String)]) -> String {
    facts.iter().map(|(label, value)| format!("{label:<15}{value}\n")).collect()
}

/// A titled list, or nothing if there are no items.
pub(super) fn list(title: &str, items: impl IntoIterator<Item = String>) -> String {
    let lines: String = items.into_iter().map(|item| format!("  {item}\n")).collect();
    if lines.is_empty() { lines } else { format!("\n{title}\n{lines}") }
}

/// The routes, what is wrong with them, and last, where it stays in view, the figures.
pub(super) fn result(review: &Review<'_>, more: &[(&str, String)]) -> String {
    let (instance, report) = (&*review.scenario.instance, &review.report);
    let (optional, missing): (Vec<_>, Vec<_>) =
        review.explanations().iter().partition(|explanation| instance.is_optional(explanation.customer));
    let rides = report.routes.iter().flat_map(|route| &route.rides).map(|ride| {
        let [wait, time, extra] = [ride.wait, ride.time, ride.extra].map(|minutes| instance.show_duration(minutes));
        let passenger = instance.customers[ride.pickup].mention();
        format!("{passenger}: waits {wait}, rides {time} ({extra} more than the direct way)")
    });
    let mut figures = vec![
        ("Result", verdict(report)),
        ("Distance", format!("{} ({})", instance.show_distance(report.distance), instance.travel_description())),
        ("Vehicles", report.vehicles.to_string()),
    ];
    let walked = total(report, |route| walking(instance, route));
    figures.extend(
        (walked > 0.0).then(|| ("Walking", format!("{} between the road and the stops", words::metres(walked)))),
    );
    figures.extend(instance.hours_matter().then(|| ("Hours", hours(instance, report))));
    let late = total(report, |route| lateness(instance, route));
    figures.extend((late > 0.0).then(|| ("Late", format!("{} in all", instance.show_duration(late)))));
    figures.push(("Cost", cost(instance, report)));
    if instance.has_passengers() {
        figures.push(("Passenger time", instance.show_duration(report.passenger_time())));
    }
    figures.extend(review.scenario.plan.now.as_ref().map(|now| ("Now", instance.show_time(now.time))));
    figures.extend_from_slice(more);
    figures.extend(instance.road_credit().map(|credit| ("Map data", credit.into())));
    [
        format!("{}: {}\n", instance.name, words::count(instance.customers.len(), "customer")),
        list("Routes", report.driven().map(|schedule| route(instance, schedule))),
        list("Passengers", rides),
        list("Violations", report.violations.iter().cloned()),
        list("Unserved", missing.iter().map(|explanation| unserved(instance, explanation))),
        list("Optional, and left out", left_out(instance, &optional)),
        under_way(review),
        format!("\n{}", facts(&figures)),
    ]
    .concat()
}

/// Nothing, unless the day is under way.
fn under_way(Review { scenario, report, .. }: &Review<'_>) -> String {
    let (instance, changes) = (&*scenario.instance, Changes::of(&scenario.instance, &scenario.plan, report));
    let out_of_service = scenario.plan.now.iter().flat_map(|now| &now.out_of_service);
    let out_of_service = out_of_service
        .map(|(&vehicle, &since)| format!("{}, since {}", instance.vehicle_title(vehicle), instance.show_time(since)));
    let in_danger = dangers(report).into_iter().map(|(route, visit)| {
        let (late, vehicle) = (instance.show_duration(visit.late), instance.vehicle_name(route.vehicle));
        format!("{}: {late} late, on {vehicle}", customer(instance, visit.customer))
    });
    [
        list("Out of service", out_of_service),
        list("Failed", report.failed.iter().map(|&stop| customer(instance, stop))),
        list("In danger", in_danger),
        list("Tell the drivers", changes.for_drivers(instance)),
        list("Ring these customers", changes.for_customers(instance)),
    ]
    .concat()
}

fn verdict(report: &Report) -> String {
    let faults = [(report.missing(), "unserved customer"), (report.violations.len(), "violation")];
    let faults: Vec<_> =
        faults.iter().filter(|(count, _)| *count > 0).map(|&(n, noun)| words::count(n, noun)).collect();
    match (&faults[..], report.skipped.len()) {
        ([], 0) => "feasible".into(),
        ([], skipped) => format!("feasible, with {} left out", words::count(skipped, "optional customer")),
        _ => format!("infeasible: {}", faults.join(", ")),
    }
}

fn hours(instance: &Instance, report: &Report) -> String {
    let on_duty = instance.show_duration(report.duty());
    match total(report, |route| route.overtime(instance)) {
        0.0 => format!("{on_duty} on duty"),
        overtime => format!("{on_duty} on duty, of which {} is overtime", instance.show_duration(overtime)),
    }
}

fn cost(instance: &Instance, report: &Report) -> String {
    let cost = words::number(report.cost, 2);
    match prizes_left(instance, report) {
        0.0 => cost,
        prizes => format!("{cost}, of which {} is prizes left", words::number(prizes, 2)),
    }
}

fn route(instance: &Instance, schedule: &Schedule) -> String {
    let activities = schedule.activities().map(|activity| match activity {
        Scheduled::Stop(visit) => match &instance.customers[visit.customer] {
            stop if let Some(outcome) = schedule.outcome(visit) => format!("{} [{outcome}]", stop.id),
            stop if stop.most_late > 0.0 && visit.late > 0.0 => {
                format!("{} [{} late]", stop.id, instance.show_duration(visit.late))
            }
            stop => stop.id.clone(),
        },
        Scheduled::Reload(reload) if let Some(giver) = reload.from => {
            format!("[transfer from {}]", instance.vehicle_name(giver))
        }
        Scheduled::Reload(reload) => format!("[reload at {}]", instance.node_id(reload.depot)),
        Scheduled::Break(rest) => format!("[break {}]", instance.show_time(rest.start)),
    });
    let work = instance.hours_matter().then(|| format!(", work {}", instance.show_duration(schedule.work)));
    format!(
        "{} (distance {}, load {}, {}–{}{}): {}",
        instance.vehicle_name(schedule.vehicle),
        instance.show_distance(schedule.distance),
        instance.show_load(&schedule.peak_load()),
        instance.show_time(schedule.departure),
        instance.show_time(schedule.end),
        work.unwrap_or_default(),
        activities.collect::<Vec<_>>().join(" "),
    )
}

fn left_out(instance: &Instance, optional: &[&Explanation]) -> Vec<String> {
    /// They are no failure, and may be most of the day.
    const LISTED: usize = 10;
    let each = optional.iter().take(LISTED).map(|own| format!("{}: {}", customer(instance, own.customer), own.reason));
    let more = optional.len().saturating_sub(LISTED);
    each.chain((more > 0).then(|| format!("and {more} more, which --json lists"))).collect()
}

fn unserved(instance: &Instance, explanation: &Explanation) -> String {
    let (who, category) = (customer(instance, explanation.customer), explanation.category.replace('-', " "));
    let mut text = format!("{who} ({category}): {}", explanation.reason);
    text.extend(explanation.nearest_miss.iter().map(|miss| format!("\n    Nearest miss: {miss}")));
    text.extend(explanation.remedies.iter().map(|remedy| format!("\n    Remedy: {}", remedy.description)));
    text
}

/// The id, by which routes list a customer, and the name if there is one.
pub(super) fn customer(instance: &Instance, customer: usize) -> String {
    let customer = &instance.customers[customer];
    format!("{} {}", customer.id, customer.name).trim_end().into()
}

#[cfg(test)]
mod tests {
    #[test]
    fn neither_form_of_an_escape_reaches_the_terminal() {
        assert_eq!(super::printable("é\u{1b}[2J\u{9b}2J\t\n"), "é\u{fffd}[2J\u{fffd}2J\t\n");
    }
}
