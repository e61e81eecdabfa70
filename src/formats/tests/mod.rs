//! Tests of the text formats, and of all formats together. The scenario file and the tables have their own.

mod disk;
mod every_field;
mod fuzz;
mod next_day;
mod reading;
mod refusals;
mod vroom;
mod vrplib;
mod writing;

use std::sync::Arc;

use super::open::{Opened, open_bytes};
use crate::error::Result;
use crate::model::{Customer, Depot, End, Instance, Plan, Route, Space, Vehicle, VehicleType};
use crate::scenario::Scenario;

const SOLOMON: &str = include_str!("../../../tests/fixtures/square.txt");
const TWO_DEPOTS: &str = include_str!("../../../tests/fixtures/two-depots.vrp");
const TRIANGLE: &str = include_str!("../../../tests/fixtures/triangle.vrp");
const LI_LIM: &str = include_str!("../../../tests/fixtures/li-lim.txt");
const CORDEAU: &str = include_str!("../../../tests/fixtures/cordeau.txt");
const TRIPS: &str = include_str!("../../../tests/fixtures/trips.vrp");
const BENCHMARKS: [&str; 6] = [SOLOMON, TWO_DEPOTS, TRIANGLE, LI_LIM, CORDEAU, TRIPS];
const VROOM_DAY: &str = include_str!("../../../tests/fixtures/vroom-day.json");
const VROOM_STREETS: &str = include_str!("../../../tests/fixtures/vroom-streets.json");
const VROOM_PLAN: &str = include_str!("../../../tests/fixtures/vroom-plan.json");

fn try_read(bytes: impl AsRef<[u8]>) -> Result<Instance> {
    match open_bytes("unnamed", bytes.as_ref())? {
        Opened::Instance { scenario, .. } | Opened::Scenario(scenario) => Ok(Instance::clone(&scenario.instance)),
        Opened::Table(_) => panic!("this was taken for a table"),
    }
}

fn read(bytes: impl AsRef<[u8]>) -> Instance {
    try_read(bytes).unwrap()
}

/// The text with one piece replaced, which must be there.
fn edited(text: &str, from: &str, to: &str) -> String {
    assert!(text.contains(from), "{from}");
    text.replacen(from, to, 1)
}

/// Each case replaces one piece of `text`, and gives how the message must begin.
fn assert_refused(text: &str, cases: &[(&str, &str, &str)]) {
    for (good, bad, expected) in cases {
        let message = try_read(edited(text, good, bad)).unwrap_err().to_string();
        assert!(message.starts_with(expected), "{bad}: {message}");
    }
}

/// Uses every field of the model, with names that a reader or a spreadsheet might take for something else.
pub(crate) fn awkward() -> Scenario {
    let mut instance = Instance { space: Space::Geographic, clock: true, speed: 27.5, ..Instance::empty("=1+1") };
    let late = Depot { name: "Total".into(), listed_after: 2, ..Depot::new("1", 2.4, 48.9) };
    instance.depots = vec![Depot::new("open", 2.3, 48.8).with_hours(1320.0, 1800.0), late];
    let named = |name: &str, stop| Customer { name: name.into(), ..stop };
    instance.customers = vec![
        named(
            "=SUM(A1)",
            Customer::new("007", 2.31, 48.81).with_demand(1.125).with_returns(2.0).with_window(1400.0, 1500.0),
        ),
        named("Depot", Customer::new("1", 2.32, 48.82).with_window(60.0, 120.0).with_service(0.1)),
        named("'-<b>, \"x\"\nline", Customer::new("-", 2.33, 48.83).with_demand(3.0)),
        named("@home", Customer::new("7", 2.34, 48.84).with_window(0.0, f64::INFINITY)),
    ];
    instance.link(3, 2, 2.0, Some(45.0));
    let van =
        VehicleType::new("Van").with_count(2).with_capacity(9.5).with_costs(40.0, 0.35).with_shift(1330.0, 1700.0);
    instance.fleet = vec![
        van.with_longest_duration(300.0).with_longest_distance(80.0).with_depots(0, Some(1)),
        VehicleType::new("+Bike").with_depots(1, None),
        VehicleType { end: End::Depot(0), ..VehicleType::new("Total").with_count(0) },
    ];
    let plan =
        Plan { routes: vec![Route::new(Vehicle { type_index: 0, number: 0 }, vec![0, 3, 2])], ..Plan::default() };
    Scenario { plan: Arc::new(plan), ..Scenario::new(instance) }
}
