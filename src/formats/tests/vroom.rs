use super::*;
use crate::formats::{scenario, vroom};
use crate::model::{Load, Objective, Report, Window};

fn opened(text: &str) -> (Scenario, Vec<String>) {
    let Opened::Instance { scenario, notes, .. } = open_bytes("day", text.as_bytes()).unwrap() else {
        panic!("{text}")
    };
    (scenario, notes.iter().map(ToString::to_string).collect())
}

fn warnings(text: &str) -> Vec<String> {
    opened(text).1.iter().filter_map(|note| note.strip_prefix("Warning: ")).map(String::from).collect()
}

fn report(day: &str, plan: &str) -> Report {
    let instance = read(day);
    Report::of(&instance, &vroom::read_plan(plan, &instance).unwrap().plan)
}

/// VROOM's output, with one route that has these jobs.
fn jobs_of(vehicle: u64, jobs: &[u64]) -> String {
    let steps: Vec<_> = jobs.iter().map(|id| serde_json::json!({"type": "job", "id": id})).collect();
    serde_json::json!({"routes": [{"vehicle": vehicle, "steps": steps}]}).to_string()
}

#[test]
fn tasks_become_customers_and_pairs() {
    let instance = read(VROOM_DAY);
    let ids: Vec<&str> = instance.customers.iter().map(Customer::id).collect();
    assert_eq!(ids, ["1", "2", "3", "pickup-1", "8"]);
    let bakery = Customer {
        name: "Bakery".into(),
        location: instance.customers[1].location,
        windows: [Window::between(500.0, 540.0), Window::between(840.0, 900.0)].into_iter().collect(),
        ..Customer::new("1", 0.0, 0.0).with_setup(2.0).with_service(5.0).with_demands([3.0, 30.0])
    };
    assert_eq!(instance.customers[0], bakery.with_skills(["1"]).with_priority(10));
    let loads = (instance.customers[1].returns, instance.customers[2].demand);
    assert_eq!(loads, (Load::of([1.0, 5.0]), Load::of([2.0, 10.0])));
    let pairs: Vec<_> = instance.pairs().map(|(pickup, link)| (pickup, link.partner, link.load)).collect();
    assert_eq!(pairs, [(3, 4, Load::of([1.0, 10.0]))]);
    assert_eq!((instance.customers[3].priority, instance.customers[4].priority), (5, 5));
    assert_eq!((instance.space, instance.load_count()), (Space::Sketch, 2));
    assert_eq!(warnings(VROOM_DAY), [""; 0]);
}

#[test]
fn equal_vehicles_make_one_type_and_are_known_by_their_ids() {
    let instance = read(VROOM_DAY);
    let names =
        [(0, 0), (0, 1), (1, 0)].map(|(type_index, number)| instance.vehicle_name(Vehicle { type_index, number }));
    assert_eq!(names, ["Van 17", "Van 9", "Vehicle B 4"]);
    let [van, bike] = &instance.fleet[..] else { panic!("{:?}", instance.fleet) };
    assert_eq!((van.count, van.end, van.shift), (Some(2), End::Start, Window::between(480.0, 1020.0)));
    assert_eq!((bike.end, bike.most_stops), (End::LastStop, Some(2)));
    assert_eq!((bike.longest_driving, bike.longest_distance), (Some(120.0), Some(30.0)));
    assert!(instance.policy.takes_every_break);
    assert_eq!(crate::model::fields::notation::vehicle(&instance, "Van 9"), Ok(Vehicle { type_index: 0, number: 1 }));
}

#[test]
fn the_objective_is_vrooms_cost() {
    assert_eq!(opened(VROOM_DAY).0.settings.objective, Objective::Cost);
    // 1000 fixed, 2700 s of driving, 27 km at 20, and 780 s of tasks at a half: the second job at a door has no setup.
    let van = report(VROOM_DAY, VROOM_PLAN);
    assert!(van.is_feasible() && (van.cost - 4630.0).abs() < 1e-6, "{van:?}");
    // The bike's own 900 s at half the speed, at a half for each second, and no way back.
    assert!((report(VROOM_DAY, &jobs_of(4, &[2])).cost - 900.0).abs() < 1e-6);
}

#[test]
fn a_scenario_keeps_ids_rows_and_the_epoch() {
    for day in [VROOM_DAY, VROOM_STREETS] {
        let (scenario, _) = opened(day);
        assert_eq!(scenario::from_text(&scenario::to_text(&scenario)).unwrap(), scenario);
    }
    let copy = read(scenario::to_text(&opened(VROOM_DAY).0));
    assert!(copy.is_same_place(copy.node_of(0), copy.node_of(1)));
}

#[test]
fn timestamps_count_from_a_midnight() {
    let instance = read(VROOM_STREETS);
    assert_eq!((instance.epoch, instance.fleet[0].shift), (1_700_006_400, Window::between(480.0, 960.0)));
    assert_eq!(instance.customers[1].windows.span(), Window::between(0.0, f64::INFINITY));
    // A vehicle with no hours needs time to reach a window that opens just after midnight.
    let day = edited(VROOM_STREETS, ", \"time_window\": [1700035200, 1700064000]", "");
    assert_eq!(read(edited(&day, "1700038800", "1700006460")).epoch, 1_700_006_400 - 86_400);
}

#[test]
fn a_vehicle_with_no_start_begins_at_its_first_stop() {
    // A tenth of a degree of latitude is 11.12 km.
    let [round_trip, one_way] = [1, 2].map(|vehicle| report(VROOM_STREETS, &jobs_of(vehicle, &[20, 10])));
    assert!((round_trip.distance - 44.48).abs() < 0.01 && (one_way.distance - 22.24).abs() < 0.01);
    let day = edited(VROOM_DAY, "\"bike\", \"start_index\"", "\"bike\", \"end_index\"");
    let route = &report(&day, &jobs_of(4, &[2])).routes[0];
    assert_eq!((route.driving, route.visits[0].setup), (30.0, 2.0));
}

#[test]
fn an_older_file_has_one_matrix_of_durations() {
    let day = r#"{"vehicles": [{"id": 0, "start_index": 0, "end_index": 1}], "jobs": [{"id": 0, "location_index": 2}],
        "matrix": [[0, null, 100], [70, 0, 50], [90, 30, 0]]}"#;
    assert!((report(day, &jobs_of(0, &[0])).cost - 130.0).abs() < 1e-6);
    assert_eq!(read(day).leg(0, 1), None);
}

#[test]
fn coordinates_beside_a_matrix_draw_the_picture() {
    let day = r#"{"vehicles": [{"id": 0, "start_index": 0, "start": [2, 47]}], "matrix": [[0, 5], [5, 0]],
        "jobs": [{"id": 1, "location_index": 1, "location": [2, 48]}, {"id": 2, "location_index": 1}]}"#;
    let instance = read(day);
    assert_eq!((instance.space, instance.customers[1].location.y), (Space::Geographic, 48.0));
    assert_eq!(read(edited(day, "48", "480")).space, Space::Plane);
}

#[test]
fn the_steps_of_vehicles_are_a_plan() {
    let steps = r#""id": 9, "steps": [{"type": "start"}, {"type": "job", "id": 3, "service_at": 47000}],"#;
    let day = edited(VROOM_DAY, "\"id\": 9,", steps);
    assert_eq!(opened(&day).0.plan.routes, [Route::new(Vehicle { type_index: 0, number: 1 }, [2])]);
    assert_eq!(
        warnings(&day),
        ["vehicle 9, steps[1]: the key \"service_at\" is not honoured, so a plan may break it."]
    );
}

#[test]
fn times_by_type_are_honoured_where_the_vehicles_agree() {
    let day = edited(VROOM_STREETS, "\"service\": 600", r#""service": 600, "service_per_type": {"slow": 900}"#);
    let one_slow = edited(&day, "\"id\": 1,", r#""id": 1, "type": "slow","#);
    let both_slow = edited(&one_slow, "\"id\": 2,", r#""id": 2, "type": "slow","#);
    let found = [&day, &one_slow, &both_slow].map(|day| (read(day).customers[1].service, warnings(day).len()));
    assert_eq!(found, [(10.0, 0), (15.0, 1), (15.0, 0)]);
}

#[test]
fn a_key_that_is_not_honoured_or_makes_no_sense_is_warned_of() {
    let cases = [
        ("\"jobs\"", "\"options\": {\"g\": true}, \"jobs\"", "the file: the key \"options\" is not honoured."),
        ("\"setup\"", "\"setpu\"", "job 1: the key \"setpu\" is not honoured: did you mean setup?"),
        ("\"service\": 1800", "\"max_load\": [1, 1]", "vehicle 17, break 5: the key \"max_load\" is not honoured, so"),
        ("\"per_hour\"", "\"per_stop\"", "vehicle 4, costs: the key \"per_stop\" is not honoured."),
        ("\"id\": 8,", "\"id\": 8, \"skills\": [2],", "delivery 8: the key \"skills\" is not honoured."),
        ("\"priority\": 5", "\"service\": 5", "shipments[0]: the key \"service\" is not honoured."),
        ("\"distances\"", "\"costs\"", "the matrices of \"car\": the key \"costs\" is not honoured."),
        ("\"priority\": 5", "\"skills\": [7]", "pickup 1 and 1 more: it needs skill 7, which no vehicle has."),
        ("[[43200, 46800]]", "[[3600, 7200]]", "vehicle 17: its break of 30 min (01:00–02:00) is outside its working"),
    ];
    for (good, bad, expected) in cases {
        let found = warnings(&edited(VROOM_DAY, good, bad));
        assert!(found.first().is_some_and(|warning| warning.starts_with(expected)), "{bad}: {found:?}");
    }
}

#[test]
fn a_rule_that_is_not_kept_comes_first_among_any_number_of_warnings_and_the_library_refuses_it() {
    let unknown: String = (0..60).map(|number| format!("\"a{number}\": 0, ")).collect();
    let harmless = edited(VROOM_DAY, "\"service\": 1800", &format!("{unknown}\"service\": 1800"));
    let binding = edited(&harmless, "\"service\": 1800", "\"max_load\": [1, 1], \"service\": 1800");
    let expected = "vehicle 17, break 5: the key \"max_load\" is not honoured, so a plan may break it.";
    assert_eq!(warnings(&binding)[0], expected);
    let file = tempfile::NamedTempFile::new().unwrap();
    let [harmless, binding] = [harmless, binding].map(|text| {
        std::fs::write(&file, text).unwrap();
        crate::read(file.path())
    });
    assert!(harmless.is_ok() && binding.unwrap_err().to_string().contains(expected));
}

#[test]
fn a_bad_day_is_refused_with_the_entry_and_cause() {
    let cases = [
        ("[3, 30]", "[3]", "job 1: delivery has 1 amount, but the capacity of vehicle 17 has 2"),
        ("[3, 30]", "[3, -30]", "job 1: delivery[1] must be 0 or more, not -30"),
        ("\"service\": 300", "\"service\": \"5 min\"", "job 1: service must be a number, not the text \"5 min\""),
        ("[50400, 54000]", "[54000, 50400]", "job 1: time_windows[1] ends (50400) before it starts (54000)"),
        ("[[46800, 50400]]", "[46800, 50400]", "job 3: time_windows[0] must be two numbers, [start, end]"),
        ("\"id\": 2,", "\"id\": 1,", "job 1: another job has the same id"),
        ("\"id\": 2,", "\"Id\": 2,", "jobs[1]: id is missing (there is \"Id\")"),
        ("\"id\": 2,", "\"id\": 2, \"id\": 6,", "jobs[1]: the key \"id\" is given twice"),
        ("\"id\": 9,", "\"id\": 17,", "vehicle 17: another vehicle has the same id"),
        (
            "\"location_index\": 3",
            "\"location_index\": 4",
            "delivery 8: location_index is 4, but the matrix has 4 rows",
        ),
        ("\"location_index\": 3", "\"location\": [2, 47]", "delivery 8: location_index is missing"),
        ("\"bike\", \"start_index\": 0", "\"bike\"", "vehicle 4: it has neither a start nor an end"),
        ("\"bike\",", "\"foot\",", "vehicle 4: there is no matrix for its profile, \"foot\""),
        ("\"speed_factor\": 0.5", "\"speed_factor\": 0", "vehicle 4: the speed factor is below the limit"),
        ("[600, 0, 300, 900]", "[600, 0]", "the matrices of \"car\": durations[1] has 2 values, but there are 4 rows"),
        ("[600, 0, 300, 900]", "[600, 0, -3, 900]", "the matrices of \"car\": durations[1][2] must be 0 or more"),
        ("\"priority\": 5,", "\"priority\": 5", "line 20, column 6: this is not valid JSON"),
    ];
    assert_refused(VROOM_DAY, &cases);
    let cases = [
        ("[2.0, 47.1]", "[2.0, 147.1]", "job 10: location is not on Earth: it must be [longitude, latitude]"),
        (
            "\"location\": [2.0, 47.1]",
            "\"location_index\": 1",
            "job 10: location_index is given, but there is no matrix",
        ),
        ("\"vehicles\"", "\"vehicle\"", "the file: vehicles is missing (there is \"vehicle\")"),
        ("\"vehicles\"", "\"routes\"", "this is a plan"),
        ("{", "// Monday\n{", "line 1, column 1: this is not valid JSON"),
        ("{", "[{", "line 1, column 1: this is a list"),
        ("\n}", "", "line 10, column 1: the JSON ends too soon"),
    ];
    assert_refused(VROOM_STREETS, &cases);
}

#[test]
fn a_list_past_its_limit_is_refused_before_its_entries_are_read() {
    let list = |key: &str, length: usize| format!("\"{key}\": [{}0], \"was\":", "0,".repeat(length - 1));
    let cases = [
        ("jobs", 50_001, "the file: jobs has more entries than the limit of 50000"),
        ("vehicles", 100_001, "the file: vehicles has more entries than the limit of 100000"),
        ("durations", 3_001, "the matrices of \"car\": durations has more entries than the limit of 3000"),
        ("capacity", 9, "vehicle 17: capacity has more entries than the limit of 8"),
        ("breaks", 9, "vehicle 17: breaks has more entries than the limit of 8"),
    ];
    for (key, length, expected) in cases {
        assert_refused(VROOM_DAY, &[(&format!("\"{key}\":"), &list(key, length), expected)]);
    }
    let nested = format!("\"deep\": {}{}, \"jobs\"", "[".repeat(100_000), "]".repeat(100_000));
    assert_eq!(warnings(&edited(VROOM_DAY, "\"jobs\"", &nested)), ["the file: the key \"deep\" is not honoured."]);
}

#[test]
fn a_bad_plan_is_refused_with_the_entry_and_cause() {
    let cases = [
        (jobs_of(5, &[1]), "vehicle 5: the day has no such vehicle"),
        (jobs_of(18, &[1]), "vehicle 18: the day has no such vehicle"),
        (jobs_of(9, &[1, 8]), "vehicle 9, steps[1]: there is no job 8"),
        (edited(VROOM_PLAN, "pickup", "pikcup"), "vehicle 9, steps[3]: unknown type \"pikcup\": did you mean pickup?"),
        (r#"{"code": 2, "error": "Invalid jobs."}"#.into(), "the file: it holds an error, and no plan"),
    ];
    for (text, expected) in cases {
        let message = vroom::read_plan(&text, &read(VROOM_DAY)).err().unwrap().to_string();
        assert!(message.starts_with(expected), "{message}");
    }
}
