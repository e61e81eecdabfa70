//! The rules of a working day, as a script would give and read them.

mod program;

use program::{Run, tournee};
use serde_json::{Value, json};

/// The van leaves at 08:00, is 5 min late at a, rests from 08:45 to 09:05, reloads from 09:20 to 09:30, is at b at 09:50
/// and ends at 10:10. The cost is 100 km + 2 h × 30 + 10 min of overtime at 60 + 5 min late × 2 + the prize of 15.
const DAY: &str = "tests/fixtures/working-day.ron";
const SQUARE: &str = "tests/fixtures/square.txt";

fn run(command: &str, file: &str, flags: &str) -> Run {
    tournee(&[command, file].into_iter().chain(flags.split_whitespace()).collect::<Vec<_>>())
}

fn each(list: &Value, key: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

#[test]
fn activities_hold_breaks_and_reloads_and_an_optional_stop_left_out_is_no_failure() {
    for result in [run("check", DAY, "--json"), run("solve", DAY, "--json --iterations 1 --method classic")] {
        let result = result.json(0);
        let figures = ["feasible", "cost", "duration", "late", "prizes_left"].map(|key| &result[key]);
        assert_eq!(json!(figures), json!([true, 195, 130, 5, 15]));
        assert_eq!(each(&result["unserved"], "category"), json!(["optional"]));
        let route = &result["routes"][0];
        assert_eq!(each(&route["stops"], "id"), json!(["a", "b"]));
        assert_eq!(each(&route["activities"], "type"), json!(["stop", "break", "reload", "stop"]));
        assert_eq!(each(&route["activities"], "start"), json!([510, 525, 560, 590]));
        assert_eq!(each(&route["activities"], "late"), json!([5, 0, 0, 0]));
        assert_eq!(each(&route["activities"], "loads"), json!([[0, 0], [0, 0], [100, 2], [0, 0]]));
        assert_eq!(json!([route["peak_load"], route["peak_loads"], route["overtime"]]), json!([400, [400, 3], 10]));
    }
}

#[test]
fn the_summary_shows_hours_only_when_they_matter() {
    let text = run("check", DAY, "").stdout;
    let expected = [
        "load 400 kg, 3 pallets, 08:00–10:10, work 1 h 50): a [5 min late] [break 08:45] [reload at D] b",
        "Result         feasible, with 1 optional customer left out",
        "Hours          2 h 10 on duty, of which 10 min is overtime",
        "Cost           195, of which 15 is prizes left",
        "Optional, and left out\n  c: ",
    ];
    assert!(expected.iter().all(|line| text.contains(line)) && !text.contains("Unserved"), "{text}");
    assert!(!run("check", SQUARE, "tests/fixtures/square.sol").stdout.contains("Hours"));
}

#[test]
fn inspect_gives_every_load_and_window() {
    let day = run("inspect", DAY, "--json").json(0);
    let of_each = |key| each(&day["customers"], key);
    assert_eq!((of_each("demand"), of_each("demands")), (json!([400, 100, 0]), json!([[400, 3], [100, 2], [0, 0]])));
    assert_eq!(of_each("windows"), json!([[[null, 505]], [[360, 420], [540, 720]], []]));
    assert_eq!((of_each("skills"), of_each("vehicle")), (json!([["fridge"], [], []]), json!(["Van 1", null, null])));
    assert_eq!((of_each("priority"), &day["load_kinds"][0]["unit"]), (json!([5, 0, 0]), &json!("kg")));
    let text = run("inspect", DAY, "").stdout;
    let expected = ["Total demand   500 kg, 5 pallets", "capacity 1000 kg and 4 pallets", "06:00–07:00 or 09:00–12:00"];
    assert!(expected.iter().all(|line| text.contains(line)), "{text}");
}

#[test]
fn flags_give_every_vehicle_and_stop_their_rules() {
    let flags = "--json --hourly-cost 25 --overtime 480@40 --break 45@11:30-13:00 --break 15@15:00-16:00 --reload 12 \
        --setup 3 --most-late 7 --balance 0.5 --backhauls-last";
    for file in [DAY, SQUARE] {
        let day = run("inspect", file, flags).json(0);
        let (van, stop) = (&day["fleet"][0], &day["customers"][1]);
        let breaks = json!([{"minutes": 45, "windows": [[690, 780]]}, {"minutes": 15, "windows": [[900, 960]]}]);
        assert_eq!((&van["breaks"], &van["reload_depots"]), (&breaks, &json!([van["start_depot"]])));
        let amounts = ["hourly_cost", "overtime_after", "overtime_cost", "reload_time"].map(|key| &van[key]);
        assert_eq!(json!(amounts), json!([25, 480, 40, 12]));
        assert_eq!(
            json!([stop["setup"], stop["most_late"], day["balance"], day["backhauls_last"]]),
            json!([3, 7, 0.5, true])
        );
    }
}

#[test]
fn an_hourly_cost_makes_cost_the_default_objective() {
    let solve = |flags: &str| run("solve", SQUARE, &format!("--json --iterations 1 --method classic {flags}"));
    assert_eq!(solve("--hourly-cost 0").json(0)["search"]["objective"], "distance");
    assert_eq!(solve("--hourly-cost 30").json(0)["search"]["objective"], "cost");
    let overruled = solve("--hourly-cost 30 --objective distance");
    assert_eq!(overruled.json(0)["search"]["objective"], "distance");
    assert!(overruled.stderr.contains("only under --objective cost"), "{}", overruled.stderr);
}

#[test]
fn a_wrong_rule_is_refused_with_its_flag_and_cause() {
    for (flags, cause) in [
        ("--break lunch", "--break: \"lunch\" is not a break"),
        ("--break 45", "--break: \"45\" does not say when it may start"),
        ("--break 45@13:00-12:00", "--break: the break's window ends (12:00) before it starts (13:00)"),
        ("--break 45@12:75-13:00", "--break: \"12:75\" is not a time"),
        ("--balance 1.5", "from 0 to 1"),
        ("--hourly-cost -3", "expected a number from 0"),
        ("--overtime 480", "as in 480@45"),
    ] {
        let refused = run("check", DAY, flags);
        assert!(refused.status == Some(2) && refused.stderr.contains(cause), "{flags}: {refused:?}");
    }
}

#[test]
fn a_doubt_is_a_warning_and_no_failure() {
    let checked = run("check", DAY, "--break 30@05:00-06:00");
    let warning = "warning: vehicle type \"Van\": its break of 30 min (05:00–06:00) is outside its working hours";
    assert!(checked.status == Some(0) && checked.stderr.contains(warning), "{checked:?}");
}
