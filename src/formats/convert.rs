//! Writing an instance in another format, with nothing lost unsaid.
//!
//! A benchmark format is written and read back, and the two instances are compared. No list of
//! what each format can hold has to be kept true.

use super::listing::file_order;
use super::{Opened, li_lim, open_bytes, scenario, solomon, table, vrplib};
use crate::desk::Review;
use crate::error::{Error, Result};
use crate::model::{Customer, Instance, Space, Travel, VehicleType};
use crate::scenario::Scenario;
use crate::solver::Settings;

pub(crate) fn render(extension: &str, scenario: &Scenario) -> Result<(Vec<u8>, Vec<&'static str>)> {
    let (bytes, mut left_out) = match extension {
        "ron" => return Ok((scenario::to_bytes(scenario)?, Vec::new())),
        "csv" => (table::instance_csv(scenario)?, Vec::new()),
        "xlsx" => (table::workbook(&Review::of(scenario))?, Vec::new()),
        _ => as_benchmark(extension, &scenario.instance)?,
    };
    let settings = Settings { objective: scenario.settings.objective, ..Settings::default() };
    left_out.extend(those_that_hold([
        ("the plan", !scenario.plan.routes.is_empty() && extension != "xlsx"),
        ("the objective", scenario.settings.objective != Settings::default().objective),
        ("the solver's settings", scenario.settings != settings),
        ("the alternatives", !scenario.alternatives.is_empty()),
    ]));
    Ok((bytes, left_out))
}

fn as_benchmark(extension: &str, instance: &Instance) -> Result<(Vec<u8>, Vec<&'static str>)> {
    instance.verify_complete()?;
    let name = instance.name.split_whitespace().collect::<Vec<_>>().join(" ");
    let (format, text) = match extension {
        "vrp" => ("VRPLIB", vrplib::write(instance, &name)),
        _ if instance.pairs().next().is_some() => ("Li & Lim's format", li_lim::write(instance)),
        _ => ("Solomon's format", solomon::write(instance, &name)),
    };
    let refusal = |what: String| Error::new(format!("{format} cannot hold {what}; a .ron scenario holds everything"));
    let copy = match open_bytes("", text.as_bytes()) {
        Ok(Opened::Instance { scenario, .. }) => scenario.instance,
        Ok(_) => return Err(refusal("an instance of this name".into())),
        Err(error) => return Err(refusal(format!("this instance ({error})"))),
    };
    match lost_constraints(instance, &copy)[..] {
        [] => Ok((text.into_bytes(), lost_labels(instance, &copy))),
        ref lost => Err(refusal(format!("this instance's {}", lost.join(", ")))),
    }
}

fn lost_constraints(ours: &Instance, copy: &Instance) -> Vec<&'static str> {
    if ours.depots.len() != copy.depots.len() {
        return vec!["several depots"];
    }
    let stops = |differ: fn(&Customer, &Customer) -> bool| {
        ours.customers.iter().zip(&copy.customers).any(|(a, b)| differ(a, b))
    };
    let vehicles = |differ: fn(&VehicleType, &VehicleType) -> bool| {
        each_vehicle(ours).zip(each_vehicle(copy)).any(|(a, b)| differ(a, b))
    };
    let mut legs = (0..ours.node_count()).flat_map(|from| (0..ours.node_count()).map(move |to| (from, to)));
    let is_straight = |instance: &Instance| matches!(instance.travel, Travel::Straight(_));
    let lacks_matrix = is_straight(copy) && !is_straight(ours);
    let lacks_times = match ours.has_time_matrix() {
        true => lacks_matrix || legs.any(|(from, to)| from != to && ours.time(from, to) != copy.time(from, to)),
        false => ours.speed != copy.speed,
    };
    those_that_hold([
        ("matrix", lacks_matrix),
        ("great-circle distances", is_straight(copy) && !lacks_matrix && ours.space == Space::Geographic),
        ("driving times, which differ from its distances", lacks_times),
        ("goods handed back", stops(|a, b| a.returns != b.returns)),
        ("demands at paired stops", stops(|a, b| a.demand != b.demand)),
        ("longest ride times", stops(|a, b| a.link != b.link)),
        (
            "vehicle types",
            each_vehicle(ours).count() != each_vehicle(copy).count() || vehicles(|a, b| a.capacity != b.capacity),
        ),
        ("vehicle costs", vehicles(|a, b| (a.fixed_cost, a.distance_cost) != (b.fixed_cost, b.distance_cost))),
        ("shifts", vehicles(|a, b| (a.shift.opens(), a.shift.closes()) != (b.shift.opens(), b.shift.closes()))),
        ("longest durations", vehicles(|a, b| a.longest_duration != b.longest_duration)),
        ("longest distances", vehicles(|a, b| a.longest_distance != b.longest_distance)),
        ("routes that end away from their start", vehicles(|a, b| a.end_depot() != b.end_depot())),
    ])
}

/// A type with no count is written as one vehicle for each customer, which comes to the same.
fn each_vehicle(instance: &Instance) -> impl Iterator<Item = &VehicleType> {
    let enough = instance.customers.len().max(1);
    instance.fleet.iter().flat_map(move |kind| std::iter::repeat_n(kind, kind.count.unwrap_or(enough)))
}

fn lost_labels(ours: &Instance, copy: &Instance) -> Vec<&'static str> {
    let names = ours.depots.iter().map(|depot| &depot.name).chain(ours.customers.iter().map(|stop| &stop.name));
    those_that_hold([
        ("the instance's name", ours.name != copy.name),
        (
            "the ids (places are numbered instead)",
            (0..ours.node_count()).any(|node| ours.node_id(node) != copy.node_id(node)),
        ),
        ("the depot's position among the places", file_order(ours) != file_order(copy)),
        ("the names of places", names.into_iter().any(|name| !name.is_empty())),
        (
            "the names of vehicles",
            !ours.fleet.iter().map(|kind| &kind.name).eq(copy.fleet.iter().map(|kind| &kind.name)),
        ),
        ("the clock (times are plain minutes)", ours.clock),
        ("that x and y are longitude and latitude", ours.space == Space::Geographic),
        ("the source of the road travel", ours.is_on_roads()),
        (
            "the rounding (give it with --rounding)",
            matches!(copy.travel, Travel::Straight(_)) && ours.travel != copy.travel,
        ),
    ])
}

fn those_that_hold<const N: usize>(claims: [(&'static str, bool); N]) -> Vec<&'static str> {
    claims.into_iter().filter_map(|(what, holds)| holds.then_some(what)).collect()
}
