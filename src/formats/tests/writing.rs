use super::*;
use crate::formats::{convert, sol};
use crate::model::{Plan, Report, Rounding, Route, Vehicle, Window};

fn route(kind: usize, number: usize, stops: &[usize]) -> Route {
    Route::new(Vehicle { type_index: kind, number }, stops.to_vec())
}

fn plan(routes: &[Route]) -> Plan {
    Plan { routes: routes.to_vec(), ..Plan::default() }
}

fn converted(extension: &str, instance: Instance) -> Result<(Instance, Vec<&'static str>)> {
    convert::as_benchmark(extension, &instance).map(|(bytes, left_out)| (read(bytes), left_out))
}

#[test]
fn identical_vehicles_are_written_with_no_gaps() {
    // 30 + 40 + 50, and 40 + 40.
    let text = sol::write(&read(SOLOMON), &plan(&[route(0, 0, &[0, 1]), route(0, 2, &[2])]));
    assert_eq!(text, "Route #1: 1 2\nRoute #2: 3\nCost 200\n");
}

#[test]
fn vehicles_that_differ_keep_their_line_and_stops_their_position_in_the_file() {
    let (instance, plan) = (read(TWO_DEPOTS), plan(&[route(0, 0, &[0]), route(1, 0, &[2])]));
    // Each route has a fixed cost of 5; they are 2 × 5 and 2 × 10 long.
    let text = sol::write(&instance, &plan);
    assert_eq!(text, "Route #1: 1\nRoute #2:\nRoute #3: 4\nRoute #4:\nCost 40\n");
    assert_eq!(sol::read(&text, &instance).unwrap().plan, plan);
}

#[test]
fn types_with_no_count_keep_their_routes_through_a_sol_file() {
    let mut instance = read(TWO_DEPOTS);
    instance.fleet.iter_mut().for_each(|kind| kind.count = None);
    let plan = plan(&[route(0, 2, &[0]), route(2, 1, &[1, 2])]);
    assert_eq!(sol::read(&sol::write(&instance, &plan), &instance).unwrap().plan, plan);
}

#[test]
fn other_programs_plans_are_read() {
    let instance = read(SOLOMON);
    let texts =
        ["Authors : A, B\nSolution\nRoute 1 : 1 2\nRoute 2 : 3", "route #0: 0 1 2 0\r\rROUTE #5: 0, 3, 0\rTime 2"];
    for text in texts {
        assert_eq!(sol::read(text, &instance).unwrap().plan, plan(&[route(0, 0, &[0, 1]), route(0, 1, &[2])]));
    }
}

#[test]
fn a_stop_served_twice_and_a_vehicle_too_many_are_read_and_then_reported() {
    let instance = read(SOLOMON);
    let plan = sol::read("Route #1: 1\nRoute #2: 2\nRoute #3: 3\nRoute #4: 1", &instance).unwrap().plan;
    let expected = ["Vehicle 4: stop 1 is served more than once", "Vehicle 4: the fleet has no such vehicle"];
    assert_eq!(Report::of(&instance, &plan).violations, expected);
}

#[test]
fn each_benchmark_format_reads_back_what_it_wrote() {
    for (extension, text) in [("txt", SOLOMON), ("vrp", TWO_DEPOTS), ("vrp", TRIANGLE), ("vrp", TRIPS)] {
        assert_eq!(converted(extension, read(text)).unwrap(), (read(text), vec![]));
    }
    assert_eq!(converted("txt", read(LI_LIM)).unwrap().0.customers, read(LI_LIM).customers);
}

#[test]
fn vrplib_holds_every_benchmark_and_every_rounding() {
    for text in BENCHMARKS {
        for rounding in [Rounding::EXACT, Rounding::NEAREST, Rounding::DIMACS] {
            let mut instance = read(text);
            instance.set_rounding(rounding);
            let (copy, _) = converted("vrp", instance.clone()).unwrap();
            assert_eq!((copy.pairs().count(), &copy.fleet), (instance.pairs().count(), &instance.fleet));
            assert_eq!(copy.travel, instance.travel);
        }
    }
}

#[test]
fn a_format_that_would_change_the_problem_is_refused() {
    let changed = |change: fn(&mut Instance)| {
        let mut instance = read(LI_LIM);
        change(&mut instance);
        instance
    };
    let cases = [
        ("txt", read(TWO_DEPOTS), "several depots"),
        ("txt", read(TRIANGLE), "matrix"),
        ("vrp", changed(|instance| instance.speed = 30.0), "driving times"),
        ("vrp", changed(|instance| instance.fleet[0].shift = Window::between(5.0, 90.0)), "shifts"),
        ("vrp", changed(|instance| instance.link(1, 3, 7.0, Some(60.0))), "longest ride times"),
        ("txt", changed(|instance| instance.customers[0].returns[0] = 1.0), "goods handed back"),
    ];
    for (extension, instance, lost) in cases {
        let message = converted(extension, instance).unwrap_err().to_string();
        assert!(message.contains(&format!("cannot hold this instance's {lost}")), "{message}");
    }
}

#[test]
fn labels_that_a_format_leaves_out_are_listed() {
    let mut instance = read(SOLOMON);
    (instance.customers[0].name, instance.clock) = ("Bakery".into(), true);
    let expected =
        ["the ids (places are numbered instead)", "the names of places", "the clock (times are plain minutes)"];
    assert_eq!(converted("vrp", instance).unwrap().1, expected);
}
