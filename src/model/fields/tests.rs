use std::collections::HashSet;

use super::{Field, Record, Unit, Value};
use crate::model::{Customer, Depot, Instance, Link, VehicleType};

impl<R: Record> Field<R> {
    /// A valid value that is not the default, for an instance with two depots.
    pub(crate) fn example(&self) -> Value<'static> {
        match self.unit {
            Unit::Label => Value::Text("example"),
            Unit::Count => Value::Number(7.0),
            Unit::Coordinate | Unit::Load | Unit::Cost | Unit::Distance | Unit::Duration => Value::Number(12.5),
            Unit::Earliest => Value::Number(540.0),
            Unit::Latest => Value::Number(900.0),
            Unit::Depot => Value::Depot(1),
        }
    }
}

fn assert_fields_are_distinct<R: Record>() {
    let fields = R::fields(&Instance::empty(""));
    for field in &fields {
        let mut record = R::blank();
        field.set(&mut record, field.example()).unwrap();
        assert_eq!(field.get(&record), field.example());
        let changed: Vec<&str> = fields.iter().filter(|other| other.is_set(&record)).map(|other| &*other.key).collect();
        assert_eq!(changed, [&*field.key]);
        assert_eq!(field.set(&mut record, Value::Empty).is_err(), field.is_required, "{}", field.name);
        assert_eq!(field.is_set(&record), field.is_required, "{}", field.name);
    }
    let namings: [fn(&Field<R>) -> String; 3] = [|field| field.key.to_string(), Field::title, Field::header];
    for naming in namings {
        assert_eq!(fields.iter().map(naming).collect::<HashSet<_>>().len(), fields.len());
    }
}

#[test]
fn each_field_has_its_own_names_and_value_and_empties_to_its_default() {
    assert_fields_are_distinct::<Customer>();
    assert_fields_are_distinct::<Link>();
    assert_fields_are_distinct::<Depot>();
    assert_fields_are_distinct::<VehicleType>();
}

#[test]
fn a_count_is_a_whole_number_within_its_limits() {
    let fields = VehicleType::fields(&Instance::empty(""));
    let count = fields.iter().find(|field| field.key == "count").unwrap();
    let refusal = |number| count.set(&mut VehicleType::new("van"), Value::Number(number)).unwrap_err();
    assert_eq!(refusal(-1.0), "the count is negative (-1)");
    assert_eq!(refusal(2.5), "the count is not a whole number (2.5)");
    assert_eq!(refusal(1e6), "the count is above the limit of 100000");
}

#[test]
fn a_day_uses_a_field_once_any_record_departs_from_its_default() {
    let fleet = vec![VehicleType::new("van"), VehicleType::new("bike").with_costs(0.0, 0.0)];
    let instance = Instance { fleet, ..Instance::empty("") };
    let used = VehicleType::fields(&instance).into_iter().filter(|field| field.is_used(&instance));
    assert_eq!(used.map(|field| field.key).collect::<Vec<_>>(), ["name", "distance_cost"]);
}
