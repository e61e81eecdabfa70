//! Instances as JSON. Scripts depend on every key here, and on the key of every field.

use serde_json::{Value, json};

use crate::model::fields::{self, Field, Record};
use crate::model::{Customer, Depot, Instance, Link, Travel, VehicleType};
use crate::note::Note;

/// What was read, and what was assumed.
pub(crate) fn instance(instance: &Instance, notes: &[Note]) -> Value {
    let link_fields = Link::fields(instance);
    let pairs = instance.pairs().map(|(pickup, link)| {
        let ends = json!({"pickup": instance.customers[pickup].id, "delivery": instance.customers[link.partner].id});
        joined([ends, record(instance, &link_fields, &link)])
    });
    let parts = json!({
        "depots": records::<Depot>(instance),
        "customers": records::<Customer>(instance),
        "pairs": pairs.collect::<Value>(),
        "fleet": records::<VehicleType>(instance),
        "speed": (!instance.has_time_matrix()).then(|| given(instance.speed)),
        "clock": instance.clock,
    });
    joined([parts, travel(instance), json!({"assumptions": notes.iter().map(Note::to_string).collect::<Value>()})])
}

fn records<R: Record>(instance: &Instance) -> Value {
    let fields = R::fields(instance);
    R::all(instance).map(|each| record(instance, &fields, each)).collect()
}

/// Every field has its key, whether or not the day uses it.
fn record<R: Record>(instance: &Instance, fields: &[Field<R>], record: &R) -> Value {
    let value = |field: &Field<R>| match field.effective(record) {
        fields::Value::Empty | fields::Value::LastStop => Value::Null,
        fields::Value::Number(number) => given(number),
        fields::Value::Text(text) => json!(text),
        fields::Value::Depot(depot) => json!(instance.depots.get(depot).map(|depot| &depot.id)),
    };
    fields.iter().map(|field| (field.key.to_string(), value(field))).collect()
}

pub(crate) fn travel(instance: &Instance) -> Value {
    let rounding = match instance.travel {
        Travel::Straight(rounding) => Some(rounding.to_string()),
        Travel::Matrix(_) => None,
    };
    json!({"travel": instance.travel_description(), "rounding": rounding})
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
