use std::sync::Arc;

use serde_json::{Value, json};

use super::{polyline::polyline, result};
use crate::desk::Review;
use crate::formats::{self, Opened, scenario};
use crate::model::{Plan, Point, Route, Vehicle};
use crate::scenario::Scenario;

fn fixture(name: &str) -> Scenario {
    match formats::open(format!("tests/fixtures/{name}").as_ref()).unwrap() {
        Opened::Instance { scenario, .. } | Opened::Scenario(scenario) => scenario,
        Opened::Table(_) => panic!("{name} was taken for a table"),
    }
}

fn planned(name: &str, (type_index, number): (usize, usize), stops: &[usize]) -> Scenario {
    let routes = vec![Route::new(Vehicle { type_index, number }, stops.to_vec())];
    Scenario { plan: Arc::new(Plan { routes, ..Plan::default() }), ..fixture(name) }
}

fn output(scenario: &Scenario) -> Value {
    result(&Review::of(scenario))
}

/// One key of each step of the first route.
fn along(output: &Value, key: &str) -> Value {
    output["routes"][0]["steps"].as_array().unwrap().iter().map(|step| step[key].clone()).collect()
}

#[test]
fn a_day_from_vroom_gets_its_ids_and_units_back() {
    let scenario = planned("vroom-day.json", (0, 1), &[0, 1, 2]);
    let output = output(&scenario);
    // 1000 fixed, 1800 s of driving, 18 km at 20, and 660 s of tasks at a half. The break is service too.
    let summary = json!({
        "cost": 3490, "routes": 1, "unassigned": 2, "delivery": [5, 40], "pickup": [1, 5], "setup": 120, "service": 2340,
        "duration": 1800, "waiting_time": 11820, "priority": 10, "distance": 18000, "violations": [],
    });
    assert_eq!(output["summary"], summary);
    let unassigned =
        json!([{"type": "pickup", "id": 1, "location_index": 2}, {"type": "delivery", "id": 8, "location_index": 3}]);
    assert_eq!(output["unassigned"], unassigned);
    assert_eq!((&output["routes"][0]["vehicle"], &output["routes"][0]["description"]), (&json!(9), &json!("Van")));
    assert_eq!(along(&output, "type"), json!(["start", "job", "job", "break", "job", "end"]));
    assert_eq!(along(&output, "id"), json!([null, 1, 2, 5, 3, null]));
    assert_eq!(along(&output, "description"), json!([null, "Bakery", null, "Lunch", null, null]));
    assert_eq!(along(&output, "load"), json!([[5, 40], [2, 10], [3, 15], [3, 15], [1, 5], [1, 5]]));
    let arrivals = along(&output, "arrival");
    assert_eq!([0, 1, 2, 5].map(|step| arrivals[step].as_i64().unwrap()), [31_800, 32_400, 32_820, 47_880]);

    let reopened = scenario::from_text(&scenario::to_text(&scenario)).unwrap();
    assert_eq!(self::output(&reopened), output);
}

#[test]
fn timestamps_come_back_and_a_route_with_no_start_starts_at_its_first_stop() {
    let output = output(&planned("vroom-streets.json", (1, 0), &[0]));
    assert_eq!(along(&output, "location"), json!([[2.0, 47.1], [2.0, 47.1], [2.0, 47.0]]));
    // A minute of setup, and 11.12 km at 40 km/h.
    assert_eq!(along(&output, "arrival"), json!([1_700_038_800, 1_700_038_800, 1_700_038_800 + 60 + 1_001]));
    assert_eq!(
        (along(&output, "location_index"), along(&output, "load")),
        (json!([null, null, null]), json!([null, null, null]))
    );
}

#[test]
fn broken_rules_have_vrooms_causes() {
    let output = output(&planned("vroom-day.json", (1, 0), &[2, 0, 4]));
    let causes: Vec<&Value> =
        output["summary"]["violations"].as_array().unwrap().iter().map(|own| &own["cause"]).collect();
    for cause in ["skills", "load", "max_tasks", "precedence"] {
        assert!(causes.contains(&&json!(cause)), "{cause}: {causes:?}");
    }
    assert_eq!(along(&output, "violations")[2][0]["cause"], "skills");
}

#[test]
fn any_day_is_written_and_its_plan_read_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("Plan.VROOM.json");
    for scenario in [fixture("version-1.ron"), fixture("version-2.ron"), formats::tests::awkward()] {
        crate::output::write_result(&path, &scenario).unwrap();
        let contents =
            |plan: &Plan| -> Vec<_> { plan.routes.iter().map(|own| (own.vehicle, own.activities.clone())).collect() };
        assert_eq!(contents(&formats::read_plan(&path, &scenario.instance).unwrap()), contents(&scenario.plan));
    }
}

#[test]
fn an_id_that_is_no_number_gets_a_free_one() {
    let mut scenario = planned("square.txt", (0, 1), &[0, 1, 2]);
    Arc::make_mut(&mut scenario.instance).customers[1].id = "007".into();
    let output = output(&scenario);
    assert_eq!((along(&output, "id"), &output["routes"][0]["vehicle"]), (json!([null, 1, 2, 3, null]), &json!(2)));
    assert_eq!(along(&output, "description"), json!([null, null, "007", null, null]));
}

#[test]
fn a_polyline_has_five_bits_to_a_letter() {
    // A step north is 1, doubled: '?' + 2. A step west is the complement of -2: '?' + 1. 16 steps, doubled, take two letters.
    let [first, second] = [Point { x: -0.000_01, y: 0.000_01 }, Point { x: -0.000_01, y: 0.000_17 }];
    assert_eq!(polyline(&[vec![first, second], vec![second]]), "A@_@?");
}
