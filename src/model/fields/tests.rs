use std::collections::HashSet;

use super::{Field, Record, Unit, Value, notation};
use crate::model::{Break, Customer, Depot, Instance, Link, LoadKind, Space, Vehicle, VehicleType, Window};

const WINDOWS: [Window; 2] =
    [Window { earliest: Some(600.0), latest: Some(660.5) }, Window { earliest: Some(1500.123), latest: None }];

impl<R: Record> Field<R> {
    /// A valid value that is not the default, for an instance with two depots and a vehicle.
    pub(crate) fn example(&self) -> Value<'static> {
        match self.unit {
            Unit::Label => Value::Text("example"),
            Unit::Count | Unit::Ordinal => Value::Number(7.0),
            Unit::Coordinate | Unit::Factor | Unit::Load | Unit::Cost | Unit::Distance | Unit::Duration => {
                Value::Number(12.5)
            }
            Unit::Size => Value::Number(2.5),
            Unit::Mode => Value::Text("lorry"),
            Unit::Earliest => Value::Number(540.0),
            Unit::Latest => Value::Number(900.0),
            Unit::Depot => Value::Depot(1),
            Unit::Vehicle => Value::Vehicle(Vehicle { type_index: 0, number: 0 }),
            Unit::Depots => Value::Depots(&[1, 0]),
            Unit::Skills => Value::Skills(Box::leak(Box::new(["gas".into(), "6\" hose, long".into()].into()))),
            Unit::Drivers => Value::Drivers(vec!["early shift, north".into(), String::new(), "relief".into()].leak()),
            Unit::Numbers => Value::Numbers(Box::leak(Box::new([0, 2].into()))),
            Unit::Windows => Value::Windows(&WINDOWS),
            Unit::Breaks => {
                let lunch = Break { minutes: 45.5, windows: WINDOWS.into_iter().collect(), ..Break::default() };
                Value::Breaks(vec![lunch, Break { minutes: 10.0, ..Break::default() }].leak())
            }
        }
    }
}

/// Two depots, two vans, and three kinds of load.
fn day() -> Instance {
    let kind = |name: &str, unit: &str| LoadKind { name: name.into(), unit: unit.into() };
    Instance {
        depots: vec![Depot::new("a", 0.0, 0.0), Depot::new("b, c", 1.0, 0.0)],
        fleet: vec![VehicleType::new("Van").with_count(2)],
        load_kinds: vec![kind("weight", "kg"), kind("", ""), kind("", "m³")],
        clock: true,
        space: Space::Geographic,
        ..Instance::empty("")
    }
}

fn assert_fields_are_distinct<R: Record>() {
    let fields = R::fields(&day());
    // More windows need a first one.
    for field in fields.iter().filter(|field| field.unit != Unit::Windows) {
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

fn assert_text_reads_back<R: Record>(instance: &Instance, start: &R) {
    for field in R::fields(instance).iter().filter(|field| !(instance.clock && field.unit.is_time_of_day())) {
        let mut record = start.clone();
        field.set_text(instance, &mut record, &field.example().text(instance)).unwrap();
        assert_eq!(field.get(&record), field.example(), "{}", field.name);
    }
}

#[test]
fn each_value_reads_back_from_its_text() {
    for clock in [true, false] {
        let instance = Instance { clock, ..day() };
        assert_text_reads_back(&instance, &Customer::blank().with_window(0.0, 60.0));
        assert_text_reads_back(&instance, &VehicleType::blank());
    }
}

#[test]
fn each_kind_of_load_has_a_column_with_its_name_and_unit() {
    let loads = VehicleType::fields(&day()).into_iter().filter(|field| field.load_kind().is_some());
    let headers: Vec<String> = loads.map(|field| field.header()).collect();
    assert_eq!(headers, ["Capacity: weight (kg)", "Capacity 2", "Capacity 3 (m³)"]);
}

#[test]
fn times_of_day_read_as_people_type_them() {
    let times = [("8", 480.0), ("830", 510.0), ("1430", 870.0), ("8.30", 510.0), ("8h30", 510.0), ("2 pm", 840.0)];
    for (text, minutes) in times {
        assert_eq!(notation::time(&day(), text), Ok(minutes), "{text}");
    }
    assert!(notation::time(&day(), "875").is_err());
}

#[test]
fn windows_and_breaks_read_as_people_type_them() {
    let two = [Window::between(540.0, 600.0), Window::between(840.0, 1020.0)];
    for text in ["9-10; 14-17", "09:00 – 10:00, 2 pm to 5 PM", "From 9 to 10 or 14h-17h;"] {
        assert_eq!(notation::windows(&day(), text).unwrap(), two, "{text}");
    }
    let breaks = notation::breaks(&day(), "1h@9-10 or 14-17; 15 min @ by 18").unwrap();
    assert_eq!(Value::Breaks(&breaks).text(&day()), "60 min @ 09:00–10:00 or 14:00–17:00; 15 min @ by 18:00");
    assert_eq!(notation::windows(&day(), "14").unwrap_err(), "\"14\" is not a window, such as 14:00-17:00");
    assert_eq!(notation::breaks(&day(), "lunch").unwrap_err(), "\"lunch\" is not a break, such as 45 @ 11:30-13:00");
}

#[test]
fn a_vehicle_is_named_by_its_type_and_number() {
    let mut instance = day();
    instance.fleet.push(VehicleType::new("Tanker 7").with_count(1));
    assert_eq!(notation::vehicle(&instance, "van 2"), Ok(Vehicle { type_index: 0, number: 1 }));
    assert_eq!(notation::vehicle(&instance, "Tanker 7"), Ok(Vehicle { type_index: 1, number: 0 }));
    instance.fleet[0].drivers = notation::drivers("-, Früh");
    assert_eq!(notation::vehicle(&instance, "fru\u{308}h"), Ok(Vehicle { type_index: 0, number: 1 }));
    for text in ["Van", "-", "Van 0", "Van 3", "Bus 1"] {
        let refusal = format!("the fleet has no vehicle \"{text}\": name one as in \"Van 1\"");
        assert_eq!(notation::vehicle(&instance, text), Err(refusal));
    }
}
