//! Writing an instance in a benchmark format, with nothing lost unsaid.
//!
//! The text is read back, and the two instances are compared field by field. So no list of what each format can hold
//! has to be kept true, and a new field counts as lost until a format is taught to write it.

use super::listing::{each_vehicle, file_order, is_allowed};
use super::open::{Opened, open_bytes};
use super::{li_lim, solomon, vrplib};
use crate::error::{Error, Result};
use crate::model::fields::{Field, Record, Unit, Value};
use crate::model::{BackhaulOrder, Customer, Instance, LoadKind, Policy, Space, Travel, VehicleType, limits};

/// Refuses a format that would change the problem. Returns the text, and the labels that it leaves out.
pub(crate) fn as_benchmark(extension: &str, instance: &Instance) -> Result<(Vec<u8>, Vec<&'static str>)> {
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

fn lost_constraints(ours: &Instance, copy: &Instance) -> Vec<String> {
    // Without `..`, so that a new member must be compared here, or else among the labels.
    let Instance {
        depots,
        customers,
        fleet: _,
        space,
        travel,
        speed,
        name: _,
        clock: _,
        epoch: _,
        load_kinds,
        policy,
        road_options: _,
        stand_ins: _,
    } = ours;
    let Policy { backhauls, balance, takes_every_break } = *policy;
    let has_breaks = ours.fleet.iter().any(|vehicles| !vehicles.breaks.is_empty());
    let order_of_backhauls = match backhauls {
        BackhaulOrder::Last => "backhauls that come last, but may go alone",
        BackhaulOrder::Mixed | BackhaulOrder::LastAndNeverAlone => "backhauls that come last",
    };
    let has_as_many_vehicles = each_vehicle(ours).count() == each_vehicle(copy).count();
    if depots.len() != copy.depots.len() {
        return vec!["several depots".into()];
    }
    let mut legs = (0..ours.node_count()).flat_map(|from| (0..ours.node_count()).map(move |to| (from, to)));
    let is_copy_straight = matches!(copy.travel, Travel::Straight(_));
    let lacks_matrix = is_copy_straight && matches!(travel, Travel::Matrix(_));
    let lacks_times = match ours.has_time_matrix() {
        true => lacks_matrix || legs.any(|(from, to)| from != to && ours.time(from, to) != copy.time(from, to)),
        false => *speed != copy.speed,
    };
    let stops = customers.iter().zip(&copy.customers);
    let partner = |stop: &Customer| stop.link.map(|link| (link.partner, link.is_pickup));
    let of_the_whole = those_that_hold([
        ("matrix", lacks_matrix),
        ("great-circle distances", is_copy_straight && !lacks_matrix && *space == Space::Geographic),
        ("driving times, which differ from its distances", lacks_times),
        ("pairs", stops.clone().any(|(own, copied)| partner(own) != partner(copied))),
        ("vehicle types", !has_as_many_vehicles),
        ("several kinds of load", load_kinds.len() > copy.load_count()),
        (order_of_backhauls, backhauls != copy.policy.backhauls),
        ("balance", balance != copy.policy.balance),
        ("rule that every break is taken", has_breaks && takes_every_break != copy.policy.takes_every_break),
        ("skills or assigned vehicles", !allows_the_same(ours, copy)),
    ]);
    let at_lone_stops = lost_features(ours, stops.clone().filter(|(own, _)| own.link.is_none()));
    let at_paired_stops = lost_features(ours, stops.clone()).into_iter().filter(|lost| !at_lone_stops.contains(lost));
    let at_paired_stops = at_paired_stops.map(|lost| format!("{lost} at paired stops")).collect();
    [
        of_the_whole.into_iter().map(String::from).collect(),
        lost_features(ours, depots.iter().zip(&copy.depots)),
        at_lone_stops,
        at_paired_stops,
        lost_features(ours, stops.filter_map(|(own, copied)| own.link.as_ref().zip(copied.link.as_ref()))),
        lost_features(ours, type_of_each(ours).zip(type_of_each(copy))),
    ]
    .concat()
}

/// The features in which some record differs from its copy.
fn lost_features<'a, R: Record>(ours: &Instance, copies: impl Iterator<Item = (&'a R, &'a R)> + Clone) -> Vec<String> {
    // Positions matter through the travel alone, counts through the number of vehicles, and skills and assignments
    // through who may serve whom.
    let matters = |field: &Field<R>| {
        !matches!(field.unit, Unit::Label | Unit::Drivers | Unit::Coordinate)
            && !["count", "skills", "vehicle"].contains(&&*field.key)
    };
    let differs = |field: &Field<R>| copies.clone().any(|(own, copy)| meaning(field, own) != meaning(field, copy));
    let lost = R::fields(ours).into_iter().filter(matters).filter(differs);
    let mut features: Vec<String> = lost.map(|field| field.feature.into()).collect();
    features.dedup();
    features
}

/// Benchmark files cannot leave an end of a window out, and write the first or the last of all times instead.
fn meaning<'a, R: Record>(field: &Field<R>, record: &'a R) -> Value<'a> {
    match (field.effective(record), field.unit) {
        (Value::Empty, Unit::Earliest) => Value::Number(0.0),
        (Value::Empty, Unit::Latest) => Value::Number(limits::MAGNITUDE),
        (value, _) => value,
    }
}

fn type_of_each(instance: &Instance) -> impl Iterator<Item = &VehicleType> + Clone {
    each_vehicle(instance).map(|vehicle| &instance.fleet[vehicle.type_index])
}

/// Whether each vehicle may serve the same customers in both.
fn allows_the_same(ours: &Instance, copy: &Instance) -> bool {
    let assigned = ours.assigned_vehicles();
    let mut vehicles: Vec<_> = each_vehicle(ours).zip(each_vehicle(copy)).collect();
    vehicles.dedup_by_key(|(own, copied)| (own.type_index, copied.type_index, assigned.contains(own).then_some(*own)));
    let customers = 0..ours.customers.len().min(copy.customers.len());
    vehicles.into_iter().all(|(own, copied)| {
        customers.clone().all(|stop| is_allowed(ours, own, stop) == is_allowed(copy, copied, stop))
    })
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
            !ours.fleet.iter().map(|vehicles| &vehicles.name).eq(copy.fleet.iter().map(|vehicles| &vehicles.name)),
        ),
        ("the ids of vehicles", ours.fleet.iter().any(|vehicles| !vehicles.roster.is_empty())),
        ("the names of drivers", ours.fleet.iter().any(|vehicles| !vehicles.drivers.is_empty())),
        ("the name and unit of the load", ours.load_kinds.iter().any(|kind| *kind != LoadKind::default())),
        (
            "the names of skills (each vehicle lists its customers instead)",
            !ours.fleet.iter().map(|vehicles| &vehicles.skills).eq(copy.fleet.iter().map(|vehicles| &vehicles.skills))
                && ours.fleet.iter().any(|vehicles| !vehicles.skills.is_empty()),
        ),
        ("the date", ours.epoch != copy.epoch),
        ("the clock (times are plain minutes)", ours.clock),
        ("that x and y are longitude and latitude", ours.space == Space::Geographic),
        ("the source of the road travel", ours.is_on_roads()),
        (
            "the rounding (give it with --rounding)",
            matches!(copy.travel, Travel::Straight(_)) && ours.travel != copy.travel,
        ),
    ])
}

pub(crate) fn those_that_hold<const N: usize>(claims: [(&'static str, bool); N]) -> Vec<&'static str> {
    claims.into_iter().filter_map(|(what, holds)| holds.then_some(what)).collect()
}
