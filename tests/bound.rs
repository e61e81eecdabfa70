//! `tournee bound`, on the real binary.

mod program;

use program::tournee;
use serde_json::json;

const BY_HAND: &str = "sample_instances/by-hand.ron";

#[test]
fn it_proves_the_optimum_and_holds_a_plan_against_it() {
    let folder = tempfile::tempdir().unwrap();
    let plan = folder.path().join("plan.sol");
    let plan = plan.to_str().unwrap();
    let solved = tournee(&["solve", BY_HAND, "--iterations", "50", "--json", "--out", plan]).json(0);

    let result = tournee(&["bound", BY_HAND, "--time", "600", "--json"]).json(0);
    assert_eq!([&result["bound"], &result["optimal"], &result["gap"]], [&solved["cost"], &json!(true), &json!(null)]);
    let text = tournee(&["bound", BY_HAND, plan, "--time", "600"]).stdout;
    assert!(text.contains("distance 394.08, which is the optimum") && text.contains("394.08: optimal"), "{text}");
}

#[test]
fn it_takes_the_input_flags_and_says_why_there_is_no_bound() {
    let cases = [(["--objective", "vehicles"], "vehicles first"), (["--capacity", "25"], "stop A can never be served")];
    for (flags, reason) in cases {
        let result = tournee(&[&["bound", BY_HAND, "--json"], &flags[..]].concat()).json(0);
        assert_eq!([&result["bound"], &result["optimal"]], [&json!(null), &json!(false)]);
        assert!(result["reason"].as_str().unwrap().contains(reason), "{result}");
    }
    let folder = tempfile::tempdir().unwrap();
    let day = folder.path().join("day.ron");
    let day = day.to_str().unwrap();
    tournee(&["solve", BY_HAND, "--out", day, "--json"]).json(0);
    tournee(&["solve", day, "--now", "70", "--iterations", "1", "--out", day, "--json"]).json(0);
    assert!(tournee(&["bound", day]).stdout.contains("none: the day is under way"));
    let refused = tournee(&["bound", day, "plan.sol"]);
    assert!(refused.status == Some(2) && refused.stderr.contains("has no bound to hold this plan"), "{refused:?}");

    let refused = tournee(&["bound", BY_HAND, "--time", "0"]);
    assert!(refused.status == Some(2) && refused.stderr.contains("must be above 0"), "{refused:?}");
}
