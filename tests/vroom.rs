//! VROOM's formats through the real binary.

mod program;

use program::tournee;

const DAY: &str = "tests/fixtures/vroom-day.json";

#[test]
fn a_day_is_solved_for_its_cost_and_the_output_checks_out() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("plan.vroom.json");
    let solved = tournee(&["solve", DAY, "--iterations", "2", "--json", "--out", out.to_str().unwrap()]).json(0);
    let cost = solved["cost"].as_f64().unwrap();
    // No worse than the plan in the fixtures.
    assert!(solved["search"]["objective"] == "cost" && cost <= 4630.0, "{solved}");
    let written: serde_json::Value = serde_json::from_slice(&std::fs::read(&out).unwrap()).unwrap();
    assert_eq!(written["summary"]["cost"], cost.round());
    assert_eq!(tournee(&["check", DAY, out.to_str().unwrap(), "--json"]).json(0)["cost"], cost);
}

#[test]
fn inspect_lists_the_tasks() {
    let customers = &tournee(&["inspect", DAY, "--json"]).json(0)["customers"];
    assert_eq!(customers[0]["windows"], serde_json::json!([[500, 540], [840, 900]]));
    assert_eq!(customers[3]["id"], "pickup-1");
}
