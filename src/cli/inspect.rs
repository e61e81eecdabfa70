//! `tournee inspect`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::input::Input;
use super::print;
use super::roads::RoadFlags;
use crate::desk;
use crate::error::Result;
use crate::formats::json;
use crate::model::{Customer, Instance, Point, Space, VehicleType, Window, words};
use crate::note::Note;
use crate::scenario::Scenario;

/// How many customers are listed. The JSON has them all.
const LISTED: usize = 10;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The instance, in any format that `solve` reads
    file: PathBuf,
    /// Print every depot, customer and vehicle type as JSON, and nothing else, on stdout
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    roads: RoadFlags,
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode> {
    let (mut scenario, mut notes) = arguments.input.load(&arguments.file)?;
    arguments.roads.apply(&arguments.input, &mut scenario, &mut notes)?;
    match arguments.json {
        true => print::json(&json::instance(&scenario.instance, &notes))?,
        false => print::out(&describe(&scenario, notes))?,
    }
    Ok(ExitCode::SUCCESS)
}

fn describe(scenario: &Scenario, notes: Vec<Note>) -> String {
    let instance = &*scenario.instance;
    let depots = instance.depots.iter().map(|depot| {
        let label = format!("{} {}", depot.id, depot.name);
        format!(
            "{}: {}, open {}",
            label.trim_end(),
            position(instance, depot.location),
            instance.show_window(depot.hours)
        )
    });
    let customers = (0..instance.customers.len()).take(LISTED).map(|index| customer(instance, index));
    let unlisted = instance.customers.len().saturating_sub(LISTED);
    let more = (unlisted > 0).then(|| format!("and {unlisted} more, which --json lists"));
    let is_complete = instance.verify_complete().is_ok();
    let impossible = if is_complete { desk::impossible_customers(instance) } else { Vec::new() };
    let impossible =
        impossible.iter().map(|(index, reason)| format!("{}: {reason}", print::customer(instance, *index)));
    [
        print::facts(&summary(scenario)),
        print::list("Depots", depots),
        print::list("Fleet", instance.fleet.iter().map(|kind| vehicle_type(instance, kind))),
        print::list("Customers", customers.chain(more)),
        print::list("Can never be served", impossible),
        print::list("Assumptions", notes.iter().map(Note::to_string)),
    ]
    .concat()
}

fn summary(scenario: &Scenario) -> Vec<(&'static str, String)> {
    let instance = &*scenario.instance;
    let total = |amount: fn(&Customer) -> f64| words::number(instance.customers.iter().map(amount).sum(), 3);
    let driving = match instance.distance_unit() {
        _ if instance.has_time_matrix() => "from a matrix".into(),
        Some(unit) => format!("at {} {unit}/h", instance.speed),
        None if instance.speed == Instance::UNIT_SPEED => "equal to distance".into(),
        None => format!("at {} per hour", instance.speed),
    };
    let mut facts = vec![
        ("Name", instance.name.clone()),
        ("Depots", instance.depots.len().to_string()),
        ("Customers", instance.customers.len().to_string()),
        ("Total demand", total(|customer| customer.demand)),
        ("Travel", instance.travel_description()),
        ("Driving time", driving),
    ];
    let if_any = [
        ("Handed back", total(|customer| customer.returns)),
        ("Pairs", instance.pairs().count().to_string()),
        ("Routes planned", scenario.plan.routes.len().to_string()),
        ("Alternatives", scenario.alternatives.len().to_string()),
    ];
    facts.extend(if_any.into_iter().filter(|(_, value)| value != "0"));
    facts
}

fn position(instance: &Instance, Point { x, y }: Point) -> String {
    match instance.space {
        Space::Geographic => format!("lat {y}, lon {x}"),
        Space::Plane => format!("x {x}, y {y}"),
        Space::Sketch => "no coordinates".into(),
    }
}

fn customer(instance: &Instance, index: usize) -> String {
    let stop = &instance.customers[index];
    let partner = stop.link.map(|link| {
        let (load, partner) = (link.load, &instance.customers[link.partner].id);
        if link.is_pickup {
            format!("picks up {load} for {partner}")
        } else {
            format!("receives {load} from {partner}")
        }
    });
    let parts = [
        Some(position(instance, stop.location)),
        (stop.demand > 0.0 || stop.link.is_none()).then(|| format!("demand {}", stop.demand)),
        (stop.returns > 0.0).then(|| format!("hands back {}", stop.returns)),
        partner,
        Some(instance.show_window(stop.window)),
        Some(format!("service {}", instance.show_duration(stop.service))),
    ];
    format!("{}: {}", print::customer(instance, index), listed(parts))
}

fn vehicle_type(instance: &Instance, kind: &VehicleType) -> String {
    let depot = |index: usize| instance.depots.get(index).map(|depot| depot.label());
    let parts = [
        Some(kind.count.map_or("as many as needed".into(), |count| words::count(count, "vehicle"))),
        Some(kind.capacity.map_or("no limit on load".into(), |capacity| format!("capacity {capacity}"))),
        (kind.fixed_cost != 0.0).then(|| format!("fixed cost {}", kind.fixed_cost)),
        (kind.distance_cost != 1.0).then(|| format!("cost per distance {}", kind.distance_cost)),
        (kind.shift != Window::default()).then(|| format!("shift {}", instance.show_window(kind.shift))),
        kind.longest_duration.map(|longest| format!("longest duration {}", instance.show_duration(longest))),
        kind.longest_distance.map(|longest| format!("longest distance {}", instance.show_distance(longest))),
        depot(kind.start).map(|start| format!("from depot {start}")),
        match kind.end_depot() {
            None => Some("ending at the last stop".into()),
            Some(end) => depot(end).filter(|_| end != kind.start).map(|end| format!("to depot {end}")),
        },
    ];
    format!("{}: {}", kind.name, listed(parts))
}

fn listed(parts: impl IntoIterator<Item = Option<String>>) -> String {
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
