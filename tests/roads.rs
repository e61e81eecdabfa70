//! Road travel from the command line, on a real network.

mod program;

use std::path::Path;

use program::tournee;
use serde_json::{Value, json};

const DAY: &str = "../shared/spreadsheets/same-day/clean.csv";
const MONACO: &str = "../shared/maps/monaco.osm.pbf";

fn solve(arguments: &[&str]) -> Value {
    let run = tournee(&[&["solve", "--json", "--iterations", "20"], arguments].concat());
    assert!(!(run.stderr.contains("km/h") && arguments.contains(&"--roads")));
    run.json(0)
}

fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn new_roads_leave_an_alternative_its_shapes_and_have_no_use_for_a_speed() {
    let folder = tempfile::tempdir().unwrap();
    let saved = folder.path().join("day.ron");
    solve(&[DAY, "--capacity", "50", "--roads", MONACO, "--out", text(&saved)]);
    let shapes = || {
        let scenario = std::fs::read_to_string(&saved).unwrap();
        scenario.split_once("shapes:").map(|(_, shapes)| shapes.lines().count())
    };
    let before = shapes().unwrap();
    // The plan becomes an alternative, and leaves the scenario none of its own.
    let scenario =
        std::fs::read_to_string(&saved).unwrap().replace("plan: (", "alternatives: [(name: \"Before\", plan: (");
    std::fs::write(&saved, scenario.replace("    matrices:", ")], matrices:")).unwrap();
    let run = tournee(&["convert", text(&saved), text(&saved), "--roads", MONACO, "--speed", "20"]);
    assert!(run.status == Some(0) && run.stderr.contains("--speed has no effect"), "{run:?}");
    assert_eq!(shapes(), Some(before));
}

#[test]
#[ignore = "needs ../shared"]
fn a_day_in_monaco_is_planned_along_the_streets_and_kept_without_the_extract() {
    let folder = tempfile::tempdir().unwrap();
    let [extract, saved, map] = ["monaco.osm.pbf", "day.ron", "day.geojson"].map(|name| folder.path().join(name));
    std::fs::write(&extract, std::fs::read(MONACO).unwrap()).unwrap();
    let straight = solve(&[DAY, "--capacity", "50"]);
    let driven =
        solve(&[DAY, "--capacity", "50", "--roads", text(&extract), "--out", text(&saved), "--out", text(&map)]);
    assert_eq!((&driven["feasible"], &driven["travel"]), (&true.into(), &"roads from monaco.osm.pbf".into()));
    let detour = driven["distance"].as_f64().unwrap() / straight["distance"].as_f64().unwrap();
    assert!((1.2..3.0).contains(&detour), "{detour}");

    let map: Value = serde_json::from_slice(&std::fs::read(map).unwrap()).unwrap();
    let geometries = map["features"].as_array().unwrap().iter().map(|feature| &feature["geometry"]);
    let lines = geometries.filter(|geometry| geometry["type"] == "LineString");
    let bends: Vec<usize> = lines.map(|line| line["coordinates"].as_array().unwrap().len()).collect();
    assert!(!bends.is_empty() && bends.iter().all(|&count| count > 50), "{bends:?}");

    std::fs::remove_file(extract).unwrap();
    let again = solve(&[text(&saved)]);
    assert_eq!((&again["distance"], &again["travel"]), (&driven["distance"], &driven["travel"]));
}

#[test]
#[ignore = "needs ../shared"]
fn an_extract_that_is_damaged_or_of_elsewhere_is_refused_and_nothing_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let [cut, flipped, out] = ["cut.osm.pbf", "flipped.osm.pbf", "day.ron"].map(|name| folder.path().join(name));
    let mut bytes = std::fs::read(MONACO).unwrap();
    let middle = bytes.len() / 2;
    std::fs::write(&cut, &bytes[..middle]).unwrap();
    bytes[middle] ^= 1;
    std::fs::write(&flipped, bytes).unwrap();
    let cases: [(&[&str], &str); 3] = [
        (&["--roads", text(&cut)], "cut.osm.pbf: the extract is damaged"),
        (&["--roads", text(&flipped)], "flipped.osm.pbf: the extract is damaged"),
        (&["--roads", MONACO, "--depot", "45.76,4.83"], "monaco.osm.pbf: the extract does not cover 1 stop"),
    ];
    for (flags, expected) in cases {
        let run = tournee(&[&["solve", DAY, "--capacity", "50", "--out", text(&out)], flags].concat());
        assert!(run.status == Some(2) && run.stderr.contains(expected) && !out.exists(), "{run:?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn flags_change_the_profile_and_the_choices_also_of_a_saved_day() {
    let folder = tempfile::tempdir().unwrap();
    let saved = folder.path().join("day.ron");
    let km = |arguments: &[&str]| solve(arguments)["distance"].as_f64().unwrap();
    let by_van = km(&[DAY, "--capacity", "50", "--roads", MONACO, "--out", text(&saved)]);
    let by_bicycle = km(&[DAY, "--capacity", "50", "--roads", MONACO, "--profile", "bicycle"]);
    assert_ne!(by_bicycle, by_van);
    assert_eq!(km(&[text(&saved), "--profile", "bicycle"]), by_bicycle);
    // Across the road along the harbour.
    assert_ne!(km(&[text(&saved), "--avoid", "43.7325,7.4195;43.7335,7.4225"]), by_van);
    let run = tournee(&["solve", text(&saved), "--iterations", "1", "--max-walk", "0"]);
    assert!(run.status == Some(1) && run.stdout.contains("Remedy: allow a walk of 50 m"), "{run:?}");
    for flags in [["--max-walk", "9000"], ["--vehicle-height", "350"], ["--avoid", "43,7"], ["--profile", "tram"]] {
        assert_eq!(tournee(&[&["solve", text(&saved)], &flags[..]].concat()).status, Some(2), "{flags:?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn each_vehicle_of_a_vroom_file_goes_by_its_own_profile() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("day.json");
    let vehicle = |id, profile| json!({"id": id, "profile": profile, "start": [7.4152, 43.7283], "skills": [id]});
    let job = |id| json!({"id": id, "location": [7.4209, 43.7351], "skills": [id]});
    let day = json!({"vehicles": [vehicle(1, "car"), vehicle(2, "foot-walking")], "jobs": [job(1), job(2)]});
    std::fs::write(&file, day.to_string()).unwrap();
    let plan = solve(&[text(&file), "--roads", MONACO]);
    let minutes = |route: &Value| route["end"].as_f64().unwrap() - route["departure"].as_f64().unwrap();
    assert!(minutes(&plan["routes"][1]) > 3.0 * minutes(&plan["routes"][0]), "{plan}");
}
