//! Road travel from the command line, on a real network.

use std::path::Path;
use std::process::{Command, Output};

use serde_json::Value;

const DAY: &str = "../shared/spreadsheets/same-day/clean.csv";
const MONACO: &str = "../shared/maps/monaco.osm.pbf";

fn tournee(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_tournee")).args(arguments).output().unwrap()
}

fn solve(arguments: &[&str]) -> Value {
    let output = tournee(&[&["solve", "--json", "--iterations", "20"], arguments].concat());
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let assumes_a_speed = String::from_utf8_lossy(&output.stderr).contains("km/h");
    assert!(!(assumes_a_speed && arguments.contains(&"--roads")));
    serde_json::from_slice(&output.stdout).unwrap()
}

fn text(path: &Path) -> &str {
    path.to_str().unwrap()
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
        let output = tournee(&[&["solve", DAY, "--capacity", "50", "--out", text(&out)], flags].concat());
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && message.contains(expected) && !out.exists(), "{message}");
    }
}
