//! The commands, as a script would use them.

mod program;

use std::fs;
use std::process::Stdio;

use program::{Run, command, tournee};
use serde_json::json;

const SQUARE: &str = "tests/fixtures/square.txt";
const SCENARIO: &str = "tests/fixtures/version-1.ron";

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().into()
    }

    fn file(&self, name: &str, text: &str) -> String {
        fs::write(self.path(name), text).unwrap();
        self.path(name)
    }
}

fn solve(file: &str, flags: &[&str]) -> Run {
    tournee(&[&["solve", file, "--json", "--iterations", "2"], flags].concat())
}

fn assert_refused(run: &Run, cause: &str) {
    assert!(run.status == Some(2) && run.stdout.is_empty() && run.stderr.contains(cause), "{cause}: {run:?}");
}

#[test]
fn solve_finds_the_best_plan_and_check_agrees_with_what_it_wrote() {
    let folder = Folder::new();
    let (plan, scenario) = (folder.path("plan.sol"), folder.path("day.RON"));
    let solved = solve(SQUARE, &["--out", &plan, "--out", &scenario]).json(0);
    // Customer 3 fills a vehicle: 40 + 40. The other two share one: 30 + 40 + 50.
    assert_eq!((&solved["distance"], &solved["vehicles"], &solved["feasible"]), (&json!(200), &json!(2), &json!(true)));
    assert_eq!(solved["travel"], "straight lines, exact rounding");
    for checked in [tournee(&["check", SQUARE, &plan, "--json"]), tournee(&["check", &scenario, "--json"])] {
        assert_eq!(checked.json(0)["routes"], solved["routes"]);
    }
}

#[test]
fn every_kind_of_result_is_written() {
    let folder = Folder::new();
    let marks = [
        ("json", "\"routes\""),
        ("csv", ","),
        ("xlsx", "PK"),
        ("html", "<html"),
        ("geojson", "Feature"),
        ("svg", "<svg"),
    ];
    let paths = marks.map(|(extension, _)| folder.path(&format!("plan.{extension}")));
    solve(SCENARIO, &paths.iter().flat_map(|path| ["--out", path]).collect::<Vec<_>>()).json(0);
    for (path, (_, mark)) in paths.iter().zip(marks) {
        assert!(String::from_utf8_lossy(&fs::read(path).unwrap()).contains(mark), "{path}");
    }
}

#[test]
fn check_gives_times_and_loads() {
    let route = &tournee(&["check", SQUARE, "tests/fixtures/square.sol", "--json"]).json(0)["routes"][0];
    // 30 to the first stop, 5 there, and 40 more.
    assert_eq!(
        route["stops"][1],
        json!({"id": "2", "name": "", "details": {}, "arrival": 75, "start": 75, "departure": 80, "load": 0})
    );
    assert_eq!(
        (&route["vehicle"], &route["start_load"], &route["end"]),
        (&json!("Vehicle 1"), &json!(20), &json!(130))
    );
}

#[test]
fn check_lists_what_a_plan_breaks_and_exits_1() {
    let folder = Folder::new();
    let run = tournee(&["check", SQUARE, &folder.file("bad.sol", "Route #1: 3 1\nRoute #2: 1")]);
    assert_eq!(run.status, Some(1));
    for words in ["over the capacity of 20", "served more than once", "1 unserved customer", "exact rounding"] {
        assert!(run.stdout.contains(words), "{words}: {}", run.stdout);
    }
}

#[test]
fn an_impossible_customer_is_named_first_and_the_rest_are_still_planned() {
    let folder = Folder::new();
    let run = solve(SQUARE, &["--capacity", "12", "--out", &folder.path("plan.sol")]);
    let result = run.json(1);
    assert!(run.stderr.contains("customer 3 can never be served"), "{}", run.stderr);
    assert_eq!((&result["unserved"][0]["id"], &result["unserved"][0]["category"]), (&json!("3"), &json!("impossible")));
    assert_eq!(fs::read_to_string(folder.path("plan.sol")).unwrap().matches("Route").count(), 2);
}

#[test]
fn a_scenarios_settings_locks_and_pins_apply_unless_a_flag_overrides_them() {
    let result = solve(SCENARIO, &["--seed", "4"]).json(0);
    let search = &result["search"];
    assert_eq!((&search["method"], &search["seed"], &search["iterations"]), (&json!("classic"), &json!(4), &json!(2)));
    // The taxi would serve all three for less.
    let [van, taxi] = [0, 1].map(|route| &result["routes"][route]);
    assert_eq!(
        (&van["vehicle"], &van["stops"][0]["id"], &taxi["end_depot"]),
        (&json!("Van 2"), &json!("007"), &json!(null))
    );
    assert_eq!((&taxi["passengers"][0]["pickup"], &taxi["passengers"][0]["wait"]), (&json!("home"), &json!(0)));
}

#[test]
fn a_solve_can_improve_a_plan_or_fit_the_rest_into_it() {
    let folder = Folder::new();
    let apart = folder.file("apart.sol", "Route #1: 1\nRoute #2: 2");
    assert_eq!(solve(SQUARE, &["--from", &apart]).json(0)["distance"], 200);
    // Three round trips: 60 + 100 + 80.
    assert_eq!(solve(SQUARE, &["--from", &apart, "--fit-in"]).json(0)["distance"], 240);
    assert_refused(&solve(SQUARE, &["--resume"]), "there is no plan to start from");
}

#[test]
fn vehicles_with_costs_make_cost_the_objective() {
    let folder = Folder::new();
    let (benchmark, table) = ("tests/fixtures/two-depots.vrp", &folder.path("two-depots.xlsx"));
    assert_eq!(tournee(&["convert", benchmark, table]).status, Some(0));
    for (file, objective) in [(benchmark, "cost"), (table, "cost"), (SQUARE, "distance")] {
        assert_eq!(solve(file, &[]).json(0)["search"]["objective"], objective, "{file}");
    }
}

#[test]
fn the_same_seed_gives_the_same_plan_on_any_number_of_threads() {
    let routes = |threads| {
        let flags = ["--method", "classic", "--seed", "7", "--threads", threads];
        solve("tests/fixtures/two-depots.vrp", &flags).json(0)["routes"].clone()
    };
    assert_eq!(routes("1"), routes("2"));
}

#[test]
fn inspect_shows_the_overrides_and_a_missing_end_as_null() {
    let result = tournee(&["inspect", SCENARIO, "--json", "--service", "3", "--vehicles", "4"]).json(0);
    let home = json!({
        "id": "home", "name": "", "lat": 43.738, "lon": 7.427,
        "demand": 0, "returns": 0, "earliest": 540, "latest": null, "service": 3,
        "demands": [0], "returns_by_kind": [0], "windows": [[540, null]], "setup": 0, "most_late": 0, "lateness_cost": 1,
        "release": null, "skills": [], "vehicle": null, "priority": 0, "prize": null, "details": {},
        "usual_vehicle": null, "change_cost": null,
    });
    assert_eq!((&result["customers"][1], &result["fleet"][1]["count"]), (&home, &json!(4)));
    let with_usual_driver = tournee(&["inspect", "tests/fixtures/version-3.ron", "--json"]).json(0);
    assert_eq!(with_usual_driver["customers"][0]["change_cost"], 8);
    assert!(tournee(&["inspect", "tests/fixtures/triangle.vrp"]).stdout.contains("a sketch from its matrix"));
}

#[test]
fn convert_keeps_the_problem_says_what_it_leaves_out_or_refuses() {
    let folder = Folder::new();
    let run = tournee(&["convert", SQUARE, &folder.path("square.vrp")]);
    assert!(run.status == Some(0) && run.stderr.contains("leaves out the ids"), "{run:?}");
    assert_eq!(
        tournee(&["check", &folder.path("square.vrp"), "tests/fixtures/square.sol", "--json"]).json(0)["cost"],
        200
    );
    assert_refused(&tournee(&["convert", SCENARIO, &folder.path("day.vrp")]), "cannot hold");
    assert!(!fs::exists(folder.path("day.vrp")).unwrap());
}

#[test]
fn bad_usage_exits_2_with_the_cause() {
    let cases: [(&[&str], &str); 7] = [
        (&["--lambda", "0"], "must be at least 1"),
        (&["--weights", "0,0,0"], "all zero"),
        (&["--weights", "1,2"], "expected three numbers"),
        (&["--time", "nan"], "the time limit must be above 0"),
        (&["--capacity", "-1"], "expected a number from 0"),
        (&["--speed", "0"], "the speed must be between"),
        (&["--method", "clasic"], "classic"),
    ];
    for (flags, cause) in cases {
        assert_refused(&solve(SQUARE, flags), cause);
    }
    assert_refused(&solve("nowhere.txt", &[]), "nowhere.txt: cannot be read: there is no such file");
    assert_refused(&tournee(&["sovle"]), "did you mean solve?");
}

#[test]
fn a_bad_out_is_refused_before_the_search() {
    let folder = Folder::new();
    let orders = folder.file("orders.csv", "id,x,y\ndepot,0,0\na,1,1\n");
    let cases = [
        ("plan.pdf", "cannot be written: use .sol"),
        ("no/plan.sol", "does not exist"),
        ("orders.csv", "would replace"),
    ];
    for (out, cause) in cases {
        assert_refused(&tournee(&["solve", &orders, "--time", "1000", "--out", &folder.path(out)]), cause);
    }
    let other = folder.file("other.csv", "");
    for flag in ["--matrix", "--time-matrix", "--address-book"] {
        assert_refused(&tournee(&["solve", &orders, flag, &other, "--out", &other]), "would replace");
    }
    let study = ["study", &orders, "--sweep", "lambda=1,2", "--address-book", &other, "--out", &other];
    assert_refused(&tournee(&study), "would replace");
}

#[test]
fn degenerate_instances_are_solved() {
    let folder = Folder::new();
    let cases = [("", 0), ("2 3 4\n", 10), ("2 3 4\n3 3 4\n4 3 4\n", 10), ("2 0 0\n3 0 0\n4 0 0\n", 0)];
    for (customers, distance) in cases {
        let file = folder.file("odd.vrp", &format!("NODE_COORD_SECTION\n1 0 0\n{customers}"));
        for method in ["classic", "intensive"] {
            let result = solve(&file, &["--method", method, "--lambda", "1000000"]).json(0);
            assert_eq!(result["distance"], distance, "{method} on {customers}");
        }
    }
}

#[test]
fn a_closed_stdout_is_no_failure() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let run = Run::from(command(&["inspect", SQUARE]).stdout(writer).stderr(Stdio::piped()).output().unwrap());
    assert_eq!((run.status, run.stderr.as_str()), (Some(0), ""));
}

#[test]
#[cfg(unix)]
fn ctrl_c_writes_the_best_plan_so_far() {
    use std::io::Read;

    let folder = Folder::new();
    let arguments =
        ["solve", SQUARE, "--capacity", "12", "--time", "1000", "--json", "--out", &folder.path("plan.sol")];
    let mut child = command(&arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The warning about customer 3 comes just before the search.
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    std::thread::sleep(std::time::Duration::from_secs(1));
    std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let result = Run::from(child.wait_with_output().unwrap()).json(1);
    assert_eq!((&result["search"]["interrupted"], &result["distance"]), (&json!(true), &json!(160)));
    assert!(fs::read_to_string(folder.path("plan.sol")).unwrap().ends_with("Cost 160\n"));
}

#[test]
fn completions_know_the_flags() {
    assert!(tournee(&["completions", "bash"]).stdout.contains("--seed-routes"));
}

#[test]
fn each_command_has_a_manual_page_with_its_flags() {
    let folder = Folder::new();
    assert_eq!(tournee(&["man-pages", &folder.path("man/man1")]).status, Some(0));
    let page = |name: &str| fs::read_to_string(folder.path(&format!("man/man1/{name}.1"))).unwrap();
    assert!(page("tournee").contains(r"tournee\-solve(1)") && page("tournee-solve").contains(r"\-\-seed\-routes"));
    let check = page("tournee-check");
    assert!(check.find("fIFILE").unwrap() < check.find("PLAN.sol").unwrap(), "{check}");
    assert_refused(&tournee(&["man-pages", &folder.file("taken", "")]), "taken");
}

#[test]
fn the_variants_of_grasp_are_set_by_flags_saved_and_overridden() {
    let folder = Folder::new();
    let (first, second) = (folder.path("first.ron"), folder.path("second.ron"));
    let flags = "--method classic --alpha reactive --bias linear --relink --stop-chance 0.2 --json --out";
    let run = tournee(&[&["solve", SQUARE], &Vec::from_iter(flags.split(' '))[..], &[&first]].concat());
    // A chance of 1 / 17 is low enough, so it stops as soon as it may.
    assert_eq!(run.json(0)["search"]["iterations"], 16);
    let saved = fs::read_to_string(&first).unwrap();
    assert!(
        ["reactive: true", "bias: \"linear\"", "relink: true", "stop_chance: 0.2"]
            .iter()
            .all(|key| saved.contains(key))
    );

    solve(&first, &["--lambda", "2", "--no-relink", "--out", &second]).json(0);
    let saved = fs::read_to_string(&second).unwrap();
    assert!(saved.contains("bias") && !["reactive", "relink", "stop_chance"].iter().any(|key| saved.contains(key)));

    assert!(solve(SQUARE, &["--alpha", "0.1", "--relink"]).stderr.contains("--alpha, --relink have no effect"));
    for (flag, value, cause) in [
        ("--alpha", "-0.1", "from 0 to 1, or reactive"),
        ("--alpha", "nan", "from 0 to 1, or reactive"),
        ("--bias", "steep", "exponential"),
        ("--stop-chance", "5", "from 0.000001 to 0.5"),
    ] {
        assert_refused(&solve(SQUARE, &[flag, value]), cause);
    }
}
