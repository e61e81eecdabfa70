//! A day under way, through the real binary.

mod program;

use std::path::Path;

use program::tournee;
use serde_json::{Value, json};

/// The vans leave at 08:00, and drive a kilometre a minute. Van 1 is at a, b and c at 08:10, 08:30 and 08:50, and van 2
/// at d, e and f.
const DAY: &str = r#"(version: 3, instance: (clock: true,
    depots: [(id: "D", x: 0, y: 0, earliest: "08:00")],
    fleet: [(name: "Van", count: 2, capacity: 50)],
    customers: [
        (id: "a", x: 10, y: 0, demand: 10, service: 10), (id: "b", x: 20, y: 0, demand: 10, service: 10),
        (id: "c", x: 30, y: 0, demand: 10, service: 10, latest: "08:55"), (id: "d", x: -10, y: 0, demand: 10, service: 10),
        (id: "e", x: -20, y: 0, demand: 10, service: 10, latest: "10:10"), (id: "f", x: -30, y: 0, demand: 10, service: 10),
    ]),
    settings: (iterations: 2),
    plan: (routes: [
        (vehicle_type: "Van", number: 1, stops: ["a", "b", "c"]), (vehicle_type: "Van", number: 2, stops: ["d", "e", "f"]),
    ]),
)"#;

fn file(folder: &Path, name: &str, text: &str) -> String {
    let path = folder.join(name);
    std::fs::write(&path, text).unwrap();
    path.to_str().unwrap().into()
}

fn each(list: &Value, key: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

#[test]
fn a_breakdown_is_planned_for_saved_checked_and_exported() {
    let folder = tempfile::tempdir().unwrap();
    let (day, later) = (file(folder.path(), "day.ron", DAY), file(folder.path(), "later.ron", ""));
    let result =
        tournee(&["solve", &day, "--now", "08:25", "--out-of-service", "Van 2", "--out", &later, "--json"]).json(0);
    let [first, second] = [0, 1].map(|route| &result["routes"][route]);
    assert_eq!(each(&first["activities"], "type"), json!(["stop", "stop", "stop", "transfer", "stop", "stop"]));
    assert_eq!(each(&first["stops"], "status"), json!(["done", "planned", "planned", "planned", "planned"]));
    let transfer = &first["activities"][3];
    let facts = ["from", "orders", "x", "start", "departure", "loads"].map(|key| transfer[key].clone());
    assert_eq!(json!(facts), json!(["Van 2", ["e", "f"], -15, 585, 595, [20]]));
    assert_eq!((&second["end"], &second["end_depot"]), (&json!(505), &transfer["id"]));
    assert_eq!(each(&result["changes"]["customers"], "start"), json!([600, 620]));

    let checked = tournee(&["check", &later, "--json"]).json(0);
    assert_eq!((&checked["routes"], &checked["changes"]), (&result["routes"], &result["changes"]));

    for name in ["plan.csv", "plan.html", "plan.geojson", "plan.vroom.json", "plan.gantt.svg"] {
        let out = file(folder.path(), name, "");
        assert_eq!(tournee(&["solve", &later, "--out", &out]).status, Some(0));
        assert!(std::fs::read_to_string(&out).unwrap().to_lowercase().contains("transfer"), "{name}");
    }

    let page = std::fs::read_to_string(folder.path().join("plan.html")).unwrap();
    for text in [
        "Take over the goods for</small> <bdi>stop e, stop f",
        "From Van 2, to leave at 09:55",
        "Out of service",
        ">done<",
    ] {
        assert!(page.contains(text), "{text}");
    }

    // The check finds goods that were never fetched, and refuses a history that the route contradicts.
    let saved = std::fs::read_to_string(&later).unwrap();
    let transfer = saved.find("reloads:").map(|at| &saved[at..=at + saved[at..].find("],").unwrap() + 1]).unwrap();
    let unfetched = tournee(&["check", &file(folder.path(), "unfetched.ron", &saved.replace(transfer, "")), "--json"]);
    assert_eq!(unfetched.json(1)["violations"][0], "Van 1: the goods for stop e are not on board");
    let swapped = file(folder.path(), "swapped.ron", &saved.replace(r#"stops: ["a", "b""#, r#"stops: ["b", "a""#));
    assert!(
        tournee(&["check", &swapped]).stderr.contains(r#"call 1 of a log is at "a", but its route does not go there"#)
    );
}

#[test]
fn the_check_shows_what_a_delay_endangers() {
    let folder = tempfile::tempdir().unwrap();
    let day = file(folder.path(), "day.ron", DAY);
    let result = tournee(&["check", &day, "--now", "8:25", "--late", "Van 1=20", "--failed", "f", "--json"]).json(1);
    assert_eq!(result["in_danger"], json!([{"id": "c", "vehicle": "Van 1", "late": 15}]));
    assert_eq!((&result["failed"], &result["unserved"]), (&json!(["f"]), &json!([])));
}

#[test]
fn what_cannot_have_happened_is_refused_by_its_flag() {
    let folder = tempfile::tempdir().unwrap();
    let day = file(folder.path(), "day.ron", DAY);
    for (arguments, cause) in [
        (&["tests/fixtures/square.txt", "--now", "10"][..], "--now: there is no plan to follow"),
        (&[&day, "--out-of-service", "Van 1"], "--now: give the time"),
        (&[&day, "--now", "noonish"], "--now: \"noonish\" is not a time"),
        (&[&day, "--now", "9:00", "--out-of-service", "Van 7"], "--out-of-service: the fleet has no vehicle \"Van 7\""),
        (&[&day, "--now", "9:00", "--done", "z"], "--done: no customer has the id \"z\""),
        (&[&day, "--now", "12:00", "--late", "Van 1=5"], "--late: Van 1 has ended its day"),
    ] {
        let run = tournee(&[&["solve"], arguments].concat());
        assert!(run.status == Some(2) && run.stderr.contains(cause), "{run:?}");
    }
}
