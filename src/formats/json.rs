//! Instances as JSON. Scripts depend on every key here, and on the key of every field.

use serde_json::{Value, json};

use crate::model::fields::{self, Field, Record, Unit};
use crate::model::{BackhaulOrder, Break, Customer, Depot, Instance, Link, Load, Policy, Travel, VehicleType, Window};
use crate::note::Note;

/// What was read, and what was assumed.
pub(crate) fn instance(instance: &Instance, notes: &[Note]) -> Value {
    let link_fields = Link::fields(instance);
    let pairs = instance.pairs().map(|(pickup, link)| {
        let ends = json!({"pickup": instance.customers[pickup].id, "delivery": instance.customers[link.partner].id});
        joined([ends, record(instance, &link_fields, &link), json!({"loads": load(instance, &link.load)})])
    });
    let of_customer = |stop: &Customer| {
        let (demands, returns) = (load(instance, &stop.demand), load(instance, &stop.returns));
        json!({
            "demands": demands, "returns_by_kind": returns, "windows": windows(&stop.windows), "details": details(stop),
            "change_cost": stop.usual_vehicle.map(|_| given(stop.change_cost)),
        })
    };
    let of_vehicles = |vehicles: &VehicleType| {
        let capacities = vehicles.capacity[..instance.load_count()].iter().map(|limit| limit.map(given));
        json!({"capacities": capacities.collect::<Value>()})
    };
    let Policy { backhauls, balance, takes_every_break } = instance.policy;
    let parts = json!({
        "depots": records(instance, |_: &Depot| json!({})),
        "customers": records(instance, of_customer),
        "pairs": pairs.collect::<Value>(),
        "fleet": records(instance, of_vehicles),
        "speed": (!instance.has_time_matrix()).then(|| given(instance.speed)),
        "clock": instance.clock,
        "load_kinds": load_kinds(instance),
        "backhauls_last": backhauls != BackhaulOrder::Mixed,
        "balance": given(balance),
        "takes_every_break": takes_every_break,
    });
    joined([parts, travel(instance), json!({"assumptions": notes.iter().map(Note::to_string).collect::<Value>()})])
}

/// `lists` gives the keys that depend on several fields, in the place of any field's own.
fn records<R: Record>(instance: &Instance, lists: impl Fn(&R) -> Value) -> Value {
    let fields = R::fields(instance);
    R::all(instance).map(|each| joined([record(instance, &fields, each), lists(each)])).collect()
}

/// Every field has its key, whether or not the day uses it. Further loads and windows are in lists with the first.
fn record<R: Record>(instance: &Instance, fields: &[Field<R>], record: &R) -> Value {
    let id = |&depot: &usize| json!(instance.depots.get(depot).map(|depot| &depot.id));
    let of_break = |rest: &Break| json!({"minutes": given(rest.minutes), "windows": windows(&rest.windows)});
    let value = |field: &Field<R>| match field.effective(record) {
        fields::Value::Empty
            if matches!(field.unit, Unit::Depots | Unit::Skills | Unit::Drivers | Unit::Numbers | Unit::Breaks) =>
        {
            json!([])
        }
        fields::Value::Empty | fields::Value::LastStop => Value::Null,
        fields::Value::Number(number) => given(number),
        fields::Value::Text(text) => json!(text),
        fields::Value::Depot(depot) => id(&depot),
        fields::Value::Vehicle(vehicle) => json!(instance.vehicle_name(vehicle)),
        fields::Value::Depots(depots) => depots.iter().map(id).collect(),
        fields::Value::Skills(skills) => json!(skills),
        fields::Value::Drivers(drivers) => json!(drivers),
        fields::Value::Numbers(numbers) => numbers.iter().map(|number| number + 1).collect(),
        fields::Value::Windows(more) => windows(more),
        fields::Value::Breaks(breaks) => breaks.iter().map(of_break).collect(),
    };
    let fields = fields.iter().filter(|field| field.unit != Unit::Windows && field.load_kind().unwrap_or(0) == 0);
    fields.map(|field| (field.key.to_string(), value(field))).collect()
}

/// By header.
pub(crate) fn details(stop: &Customer) -> Value {
    stop.details.iter().collect()
}

fn windows(windows: &[Window]) -> Value {
    windows.iter().map(|window| json!([window.earliest.map(given), window.latest.map(given)])).collect()
}

fn load(instance: &Instance, load: &Load) -> Value {
    load[..instance.load_count()].iter().copied().map(given).collect()
}

/// A name and a unit for each position in the lists of loads.
pub(crate) fn load_kinds(instance: &Instance) -> Value {
    let kinds = (0..instance.load_count()).map(|kind| instance.load_kind(kind));
    kinds.map(|kind| json!({"name": kind.name, "unit": kind.unit})).collect()
}

pub(crate) fn travel(instance: &Instance) -> Value {
    let rounding = match instance.travel {
        Travel::Straight(rounding) => Some(rounding.to_string()),
        Travel::Matrix(_) => None,
    };
    let credit = instance.road_credit().map_or(Value::Null, |credit| json!({"attribution": credit}));
    joined([json!({"travel": instance.travel_description(), "rounding": rounding}), credit])
}

/// One object with the keys of all these, in their order.
pub(crate) fn joined<const N: usize>(objects: [Value; N]) -> Value {
    let entries = |object| if let Value::Object(entries) = object { Some(entries) } else { None };
    Value::Object(objects.into_iter().filter_map(entries).flatten().collect())
}

/// A number as it is, but with no `.0`.
pub(crate) fn given(value: f64) -> Value {
    if value == (value as i64) as f64 { json!(value as i64) } else { json!(value) }
}
