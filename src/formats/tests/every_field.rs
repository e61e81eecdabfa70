//! Each field goes through each format, and comes back or is refused. A new field joins by being described.

use super::*;
use crate::formats::table::write::{WorkbookWriter, instance_csv};
use crate::formats::table::{Answers, guess_layout, import};
use crate::formats::{convert, scenario};
use crate::model::fields::{Record, Unit};
use crate::model::{BackhaulOrder, Link, Load, LoadKind, Policy};

/// Two depots with a vehicle type each, a lone stop and a pair.
fn plain() -> Instance {
    let mut instance = Instance::empty("day");
    instance.depots = vec![Depot::new("north", 0.0, 9.0), Depot::new("south", 1.0, -9.0)];
    instance.customers =
        vec![Customer::new("a", 3.0, 4.0), Customer::new("b", -3.0, 5.0), Customer::new("c", 6.0, 1.0)];
    instance.link(1, 2, 1.0, None);
    let vehicles = |name: &str, depot| VehicleType::new(name).with_depots(depot, Some(depot));
    instance.fleet = vec![vehicles("Vehicle at north", 0), vehicles("Vehicle at south", 1)];
    instance
}

/// For each field, its unit and name, and the plain instance with an example of it in the records that `pick` gives.
fn variants_of<R: Record>(pick: fn(&mut Instance) -> Vec<&mut R>) -> Vec<(Unit, String, Instance)> {
    let fields = R::fields(&plain()).into_iter();
    let variants = fields.map(|field| {
        let mut instance = plain();
        pick(&mut instance).into_iter().for_each(|record| field.set(record, field.example()).unwrap());
        (field.unit, field.name.into(), instance)
    });
    variants.collect()
}

fn variants() -> Vec<(Unit, String, Instance)> {
    [
        variants_of::<Depot>(|instance| vec![&mut instance.depots[0]]),
        variants_of::<Customer>(|instance| vec![&mut instance.customers[0]]),
        variants_of::<Link>(|instance| instance.customers.iter_mut().filter_map(|stop| stop.link.as_mut()).collect()),
        variants_of::<VehicleType>(|instance| vec![&mut instance.fleet[0]]),
        variants_of_the_day(),
    ]
    .concat()
}

fn variants_of_the_day() -> Vec<(Unit, String, Instance)> {
    let kinds = [("weight", "kg"), ("pallets", ""), ("", "m³")];
    let mut loaded = Instance {
        load_kinds: kinds.map(|(name, unit)| LoadKind { name: name.into(), unit: unit.into() }).into(),
        ..plain()
    };
    loaded.customers[0] = loaded.customers[0].clone().with_demands([400.0, 4.0, 2.5]).with_returns_of([0.0, 1.0]);
    loaded.link(1, 2, Load::of([80.0, 0.0, 0.5]), None);
    loaded.fleet = loaded.fleet.into_iter().map(|vehicles| vehicles.with_capacities([900.0, 6.0])).collect();
    let with = |name: &str, policy| (Unit::Factor, name.into(), Instance { policy, ..plain() });
    vec![
        (Unit::Load, "kinds of load".into(), loaded),
        with("backhauls", Policy { backhauls: BackhaulOrder::Last, ..Policy::default() }),
        with("balance", Policy { balance: 0.5, ..Policy::default() }),
    ]
}

fn read_table(bytes: &[u8]) -> Instance {
    let Ok(Opened::Table(book)) = open_bytes("day", bytes) else { panic!("this was not taken for a table") };
    import(&book, &guess_layout(&book), &Answers::default(), None).unwrap().instance
}

#[test]
fn a_scenario_holds_every_field() {
    for (_, name, instance) in variants() {
        assert_eq!(read(scenario::to_text(&Scenario::new(instance.clone()))), instance, "{name}");
    }
}

#[test]
fn a_workbook_holds_every_field() {
    for (_, name, instance) in variants() {
        assert_eq!(read_table(&WorkbookWriter::new(&instance).finish().unwrap().bytes), instance, "{name}");
    }
}

#[test]
fn csv_holds_each_field_or_is_refused() {
    // The reader names vehicle types after their depots.
    for (_, name, instance) in variants().into_iter().filter(|(unit, ..)| *unit != Unit::Label) {
        match instance_csv(&instance) {
            Ok(bytes) => assert_eq!(read_table(&bytes), instance, "{name}"),
            Err(refusal) => assert!(refusal.to_string().starts_with("CSV cannot hold"), "{name}: {refusal}"),
        }
    }
}

#[test]
fn csv_holds_every_amount_that_all_vehicles_have() {
    let variants = variants_of::<VehicleType>(|instance| instance.fleet.iter_mut().collect());
    for (_, name, instance) in variants.into_iter().filter(|(unit, ..)| unit.is_amount()) {
        assert_eq!(read_table(&instance_csv(&instance).unwrap()), instance, "{name}");
    }
}

#[test]
fn vrplib_holds_each_field_or_is_refused() {
    let unchanged = convert::as_benchmark("vrp", &plain()).unwrap();
    for (_, name, instance) in variants().into_iter().filter(|(unit, ..)| !matches!(unit, Unit::Label | Unit::Drivers))
    {
        match convert::as_benchmark("vrp", &instance) {
            Ok(written) => assert_ne!(written, unchanged, "the {name} is dropped in silence"),
            Err(refusal) => assert!(refusal.to_string().contains("cannot hold this instance's"), "{name}: {refusal}"),
        }
    }
}
