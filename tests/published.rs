//! The public benchmark files, and the solutions published for them.

mod program;

use std::fs;

use program::tournee;

const BENCHMARKS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/benchmarks");

fn assert_checks_out(file: &str, rounding: &str, cost: f64) -> serde_json::Value {
    let instance = format!("{BENCHMARKS}/{file}");
    let plan = format!("{}.sol", instance.rsplit_once('.').unwrap().0);
    let result = tournee(&["check", &instance, &plan, "--rounding", rounding, "--json"]).json(0);
    assert!((result["cost"].as_f64().unwrap() - cost).abs() < 0.0051, "{file}: {}, not {cost}", result["cost"]);
    result
}

#[test]
#[ignore = "needs ../shared"]
fn check_reproduces_the_cost_of_every_published_solution() {
    let table = fs::read_to_string(format!("{BENCHMARKS}/best_known.csv")).unwrap();
    // The set solomon-fleet has figures but no routes.
    let rows: Vec<&str> = table.lines().skip(1).filter(|row| !row.starts_with("solomon-fleet")).collect();
    assert!(rows.len() >= 110);
    for set in ["reloads,", "skills,", "backhauls,", "prizes,"] {
        assert!(rows.iter().any(|row| row.starts_with(set)), "{set}");
    }
    for row in rows {
        let [_, file, rounding, _, vehicles, cost] = row.split(',').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let result = assert_checks_out(file, rounding, cost.parse().unwrap());
        assert_eq!(result["vehicles"].to_string(), vehicles, "{file}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn check_reproduces_the_solutions_of_the_odd_files() {
    let published = [("A-n32-k5", 784.0), ("E-n13-k4", 247.0), ("F-n72-k4", 237.0), ("ORTEC-n242-k12", 123_750.0)];
    for (name, cost) in published {
        assert_checks_out(&format!("formats/{name}.vrp"), "nearest", cost);
    }
    assert_checks_out("formats/CMT6.vrp", "exact", 555.43);
}

#[test]
#[ignore = "needs ../shared"]
fn a_converted_instance_keeps_its_reloads_skills_backhauls_and_prizes() {
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("copy.vrp");
    for name in ["reloads/R205R0.25", "skills/PR10", "backhauls/X-n548-50-k25", "prizes/R1_10_1"] {
        let original = format!("{BENCHMARKS}/{name}.vrp");
        assert_eq!(tournee(&["convert", &original, copy.to_str().unwrap()]).status, Some(0), "{name}");
        assert!(tournee::read(&original).unwrap() == tournee::read(&copy).unwrap(), "{name}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_odd_file_opens_and_solves() {
    let paths = fs::read_dir(format!("{BENCHMARKS}/formats")).unwrap().map(|entry| entry.unwrap().path());
    let instances: Vec<_> = paths.filter(|path| path.extension().unwrap() != "sol").collect();
    assert!(instances.len() >= 11);
    for path in instances {
        let run = tournee(&["solve", path.to_str().unwrap(), "--iterations", "1", "--json"]);
        assert_eq!(run.json(0)["feasible"], true, "{}", path.display());
    }
}
