//! `tournee study`, as a script would run it.

use std::fs;
use std::path::Path;
use std::process::Command;

/// The exit status, and all that was printed.
fn tournee(folder: &Path, arguments: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tournee"));
    let output = command.current_dir(folder).args(arguments.split(' ')).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

fn rows(path: &Path) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_path(path).unwrap();
    reader.records().map(|record| record.unwrap().iter().map(String::from).collect()).collect()
}

#[test]
fn a_sweep_over_several_instances_writes_every_table_and_plot() {
    let folder = tempfile::tempdir().unwrap();
    let study = "study --sample by-hand --generate customers=12 --sweep weights=2 --seeds 2 --iterations 2";
    let outs = "--out a.csv --out a.settings.csv --out runs.csv --out a.png --out a.triangle.svg --out a.target.svg";
    let (status, printed) = tournee(folder.path(), &format!("{study} {outs}"));
    assert_eq!(status, 0, "{printed}");
    assert!(printed.starts_with("2 instances, 2 seeds, 24 runs"), "{printed}");

    let file = |name| folder.path().join(name);
    let summary = rows(&file("a.csv"));
    assert_eq!(summary[0][..5], ["instance", "customers", "D*", "V*", "Z*"]);
    assert_eq!([&summary[1][1], &summary[2][1]], ["8", "12"]);
    assert_eq!([rows(&file("a.settings.csv")).len(), rows(&file("runs.csv")).len()], [1 + 6, 1 + 24]);
    assert!(fs::read(file("a.png")).unwrap().starts_with(b"\x89PNG"));
    assert!(fs::read_to_string(file("a.triangle.svg")).unwrap().contains("W3 = 1"));
    assert!(fs::read_to_string(file("a.target.svg")).unwrap().contains("within 3 %"));
}

#[test]
fn the_best_run_is_saved_with_all_that_finds_it_again() {
    let folder = tempfile::tempdir().unwrap();
    let study = "study --generate customers=20,seed=4 --sweep lambda=2,6 --seeds 3 --iterations 2";
    assert_eq!(tournee(folder.path(), &format!("{study} --out best.ron --out best.csv")).0, 0);
    let solved: serde_json::Value = serde_json::from_str(&tournee(folder.path(), "solve best.ron --json").1).unwrap();
    assert_eq!(solved["search"]["method"], "classic");
    assert_eq!(format!("{:.2}", solved["distance"].as_f64().unwrap()), rows(&folder.path().join("best.csv"))[1][2]);

    let (status, printed) = tournee(folder.path(), "study best.ron --out best.ron");
    assert!(status == 2 && printed.contains("would replace"), "{printed}");
}

#[test]
fn an_unserved_customer_gives_status_one() {
    // Three customers of this sample have a demand of 30.
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(tournee(folder.path(), "study --sample by-hand --capacity 25 --seeds 1 --out a.csv").0, 1);
    assert_eq!(rows(&folder.path().join("a.csv"))[1][5], "3");
}

#[test]
fn bad_usage_is_refused_with_its_cause_before_anything_runs() {
    let folder = tempfile::tempdir().unwrap();
    let cases = [
        ("missing.txt", "missing.txt"),
        ("--generate clustering=2", "from 0 to 1"),
        ("--sample small --seeds 0", "at least 1"),
        ("--sample small --sweep lambda=3,x", "not \"x\""),
        ("--sample small --sweep lambda --method intensive", "classic method"),
        ("--sample small --out a.csv --out a.triangle.svg", "--sweep weights"),
        ("--sample small --sample tight --out a.front.png", "several"),
        ("--sample small --out a.xlsx", ".csv"),
    ];
    for (arguments, cause) in cases {
        let (status, printed) = tournee(folder.path(), &format!("study {arguments}"));
        assert!(status == 2 && printed.contains(cause), "{arguments}: {printed}");
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}
