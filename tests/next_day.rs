//! Tomorrow's orders, from the command line.

mod program;

use program::tournee;
use serde_json::json;

#[test]
fn like_keeps_the_fleet_the_objective_and_the_drivers() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let (monday, tuesday, saved) = (file("monday.csv"), file("tuesday.csv"), file("monday.ron"));
    std::fs::write(&monday, "name,x,y,demand\nDepot,0,0,0\nMill,10,0,6\nInn,11,0,6\n").unwrap();
    std::fs::write(&tuesday, "name,x,y,demand\nInn,11,0,2\nMill,10,0,2\n").unwrap();
    let fleet = ["--vehicles", "3", "--capacity", "10", "--hourly-cost", "60", "--iterations", "1"];
    assert_eq!(tournee(&[&["solve", &monday, "--out", &saved], &fleet[..]].concat()).status, Some(0));

    // One van drives 22 and two drive 42, each unit at 1 and a minute's pay.
    let solve = |flags: &[&str]| tournee(&[&["solve", &tuesday, "--like", &saved, "--json"], flags].concat());
    let figures = |flags: &[&str]| {
        let result = solve(flags).json(0);
        json!([result["vehicles"], result["cost"], result["search"]["objective"]])
    };
    assert_eq!(figures(&[]), json!([1, 44, "cost"]));
    assert_eq!(figures(&["--keep-drivers", "41"]), json!([2, 84, "cost"]));
    assert_eq!(figures(&["--keep-drivers", "39"]), json!([1, 83, "cost"]));
    assert_eq!(solve(&["--off", "Vehicle 1", "--off", "vehicle 2"]).json(0)["routes"][0]["vehicle"], "Vehicle 3");
    assert!(solve(&["--off", "Bus"]).stderr.contains("--off: the fleet has no vehicle \"Bus\""));
    assert!(tournee(&["solve", &tuesday, "--like", &monday]).stderr.contains("convert it to .ron first"));
}
