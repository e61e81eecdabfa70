//! `tournee inspect`.

use std::ops::Add;
use std::path::PathBuf;
use std::process::ExitCode;

use super::day::DayFlags;
use super::print;
use crate::desk;
use crate::error::Result;
use crate::formats::json;
use crate::model::fields::{Field, Record};
use crate::model::{BackhaulOrder, Customer, Depot, Instance, Link, Load, Policy, VehicleType};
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
    day: DayFlags,
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode> {
    let (mut scenario, mut notes, format) = arguments.day.load_draft(&arguments.file)?;
    arguments.day.measure_roads(&mut scenario, &mut notes)?;
    match arguments.json {
        true => print::json(&json::joined([
            serde_json::json!({"format": format}),
            json::instance(&scenario.instance, &notes),
        ]))?,
        false => print::out(&describe(&scenario, format, notes))?,
    }
    Ok(ExitCode::SUCCESS)
}

fn describe(scenario: &Scenario, format: &str, notes: Vec<Note>) -> String {
    let instance = &*scenario.instance;
    let depots = instance.depots.iter().map(|depot| {
        let label = format!("{} {}", depot.id, depot.name);
        line(label.trim_end(), phrases(instance, &Depot::fields(instance), depot))
    });
    let fleet = instance
        .fleet
        .iter()
        .map(|vehicles| line(&vehicles.name, phrases(instance, &VehicleType::fields(instance), vehicles)));
    let customers = (0..instance.customers.len()).take(LISTED).map(|index| customer(instance, index));
    let unlisted = instance.customers.len().saturating_sub(LISTED);
    let more = (unlisted > 0).then(|| format!("and {unlisted} more, which --json lists"));
    let is_complete = instance.verify_complete().is_ok();
    let impossible = if is_complete { desk::impossible_customers(instance) } else { Vec::new() };
    let impossible =
        impossible.iter().map(|(index, reason)| format!("{}: {reason}", print::customer(instance, *index)));
    [
        print::facts(&[("Format", format.into())]),
        print::facts(&summary(scenario)),
        print::list("Depots", depots),
        print::list("Fleet", fleet),
        print::list("Customers", customers.chain(more)),
        print::list("Can never be served", impossible),
        print::list("Assumptions", notes.iter().map(Note::to_string)),
    ]
    .concat()
}

fn summary(scenario: &Scenario) -> Vec<(&'static str, String)> {
    let instance = &*scenario.instance;
    let total = |load: fn(&Customer) -> Load| instance.customers.iter().map(load).fold(Load::default(), Load::add);
    let (returns, Policy { backhauls, balance, takes_every_break }) =
        (total(|customer| customer.returns), instance.policy);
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
        ("Total demand", instance.show_load(&total(|customer| customer.demand))),
        ("Travel", instance.travel_description()),
        ("Driving time", driving),
    ];
    let of_rules = [
        returns.is_some().then(|| ("Handed back", instance.show_load(&returns))),
        (backhauls != BackhaulOrder::Mixed).then(|| ("Backhauls", "after all deliveries".into())),
        (balance > 0.0).then(|| ("Balance", balance.to_string())),
        takes_every_break.then(|| ("Breaks", "a vehicle in use takes all of its own".into())),
    ];
    facts.extend(of_rules.into_iter().flatten());
    let if_any = [
        ("Pairs", instance.pairs().count().to_string()),
        ("Routes planned", scenario.plan.routes.len().to_string()),
        ("Alternatives", scenario.alternatives.len().to_string()),
    ];
    facts.extend(if_any.into_iter().filter(|(_, value)| value != "0"));
    facts
}

fn customer(instance: &Instance, index: usize) -> String {
    let (stop, fields) = (&instance.customers[index], Customer::fields(instance));
    // What a pair carries is said with the other loads, ahead of the times.
    let (loads, times) = fields.split_at(fields.iter().take_while(|field| !field.unit.is_time_of_day()).count());
    let pair = stop.link.map(|link| pair(instance, link)).unwrap_or_default();
    line(
        &print::customer(instance, index),
        [phrases(instance, loads, stop), pair, phrases(instance, times, stop)].concat(),
    )
}

fn pair(instance: &Instance, link: Link) -> Vec<String> {
    let (load, partner) = (instance.show_load(&link.load), &instance.customers[link.partner].id);
    match link.is_pickup {
        true => {
            [vec![format!("picks up {load} for {partner}")], phrases(instance, &Link::fields(instance), &link)].concat()
        }
        false => vec![format!("receives {load} from {partner}")],
    }
}

fn phrases<R: Record>(instance: &Instance, fields: &[Field<R>], record: &R) -> Vec<String> {
    fields.iter().filter_map(|field| field.phrase(instance, record)).collect()
}

fn line(label: &str, phrases: Vec<String>) -> String {
    format!("{label}: {}", phrases.join(", "))
}
