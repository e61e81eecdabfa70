use std::time::Duration;

use super::version::CURRENT;
use super::{from_text, syntax, to_text};
use crate::model::{
    Activity, Customer, Depot, End, Instance, Matrix, Objective, Point, Report, Rounding, Route, Source, Space, Travel,
    Vehicle, VehicleType, Window,
};
use crate::samples;
use crate::scenario::Scenario;
use crate::solver::{Alpha, Bias, Improver, Method, Ranking, Settings};

/// Every release must open this file as it stands.
const VERSION_1: &str = include_str!("../../../tests/fixtures/version-1.ron");

const VERSION_2: &str = include_str!("../../../tests/fixtures/version-2.ron");

fn refusal(text: &str) -> String {
    from_text(text).unwrap_err().to_string()
}

#[test]
fn the_version_1_fixture_gives_its_places_and_fleet() {
    let instance = from_text(VERSION_1).unwrap().instance;
    assert_eq!((instance.name(), instance.space, instance.clock), ("Harbour round", Space::Geographic, true));
    assert_eq!(instance.speed, 30.0);
    let yard = Depot { name: "Hill yard".into(), listed_after: 1, ..Depot::new("yard", 7.41, 43.74) };
    assert_eq!(instance.depots[1], yard.with_hours(360.0, 1500.0));
    let cafe = Customer::new("007", 7.421, 43.735).with_demand(12.0).with_returns(2.5).with_service(10.0);
    assert_eq!(instance.customers[0], Customer { name: "Café \"Le Phare\"".into(), ..cafe.with_window(510.0, 630.5) });
    assert_eq!(instance.customers[1].windows.span(), Window { earliest: Some(540.0), latest: None });
    let (pickup, link) = instance.pairs().next().unwrap();
    assert_eq!((pickup, link.partner, link.load[0], link.longest_ride), (1, 2, 1.0, Some(25.0)));
    let van = VehicleType::new("Van").with_count(2).with_capacity(40.0).with_costs(50.0, 0.4).with_shift(480.0, 1020.0);
    assert_eq!(instance.fleet[0], van.with_longest_duration(240.0).with_longest_distance(80.0).with_depots(0, Some(1)));
    assert_eq!((instance.fleet[1].count, instance.fleet[1].start, instance.fleet[1].end), (None, 0, End::LastStop));
}

#[test]
fn the_version_1_fixture_gives_its_travel() {
    let Scenario { instance, shapes, alternatives, .. } = from_text(VERSION_1).unwrap();
    assert_eq!((instance.distance(0, 2), instance.distance(2, 0), instance.time(0, 2)), (1.5, 1.75, 4.0));
    assert_eq!(instance.distance(1, 3), f64::INFINITY);
    let Travel::Matrix(matrix) = &instance.travel else { panic!("the travel is a matrix") };
    assert_eq!((&matrix.source, matrix.rows[4]), (&Source::Extract("maps/harbour.osm.pbf".into()), Matrix::ESTIMATED));
    assert_eq!(shapes.leg_by_any(&instance, [0, 2])[1], Point { x: 7.4205, y: 43.733 });
    assert_eq!(alternatives[1].instance.travel, Travel::Straight(Rounding::DIMACS));
    assert_eq!(alternatives[2].instance.travel_description(), "roads from OSRM at http://localhost:5000");
    assert_eq!(alternatives[2].instance.space, Space::Sketch);
}

#[test]
fn the_version_1_fixture_gives_its_settings_and_plans() {
    let Scenario { instance, settings, plan, alternatives, .. } = from_text(VERSION_1).unwrap();
    let expected = Settings {
        method: Method::Classic,
        improver: Improver::Tabu,
        lambda: 5,
        weights: [0.5, 0.25, 0.25],
        ranking: Ranking::Regret,
        seed_routes: Some(2),
        iterations: Some(40),
        time_limit: Some(Duration::from_millis(2500)),
        seed: 99,
        threads: Some(1),
        objective: Objective::Cost,
        ..Settings::default()
    };
    assert_eq!(settings, expected);
    assert_eq!(plan.routes[0], Route { locked: true, ..Route::new(Vehicle { type_index: 0, number: 1 }, [0]) });
    assert_eq!((Vec::from_iter(plan.routes[1].stops()), plan.pinned.first()), (vec![1, 2], Some(&1)));
    assert_eq!((alternatives[0].name.as_str(), &alternatives[0].instance), ("One van", &instance));
    assert_eq!(Vec::from_iter(alternatives[0].plan.routes[0].stops()), [0, 1, 2]);
    // From (0, 0) to (3, 4) and back.
    assert_eq!(Report::of(&alternatives[1].instance, &alternatives[1].plan).distance, 10.0);
}

#[test]
fn what_a_version_1_file_leaves_out_keeps_its_meaning() {
    let Settings { method, improver, lambda, weights, ranking, seed, objective, .. } =
        from_text("(version: 1, instance: ())").unwrap().settings;
    assert_eq!((method, improver, ranking), (Method::Intensive, Improver::Exchange, Ranking::Cheapest));
    assert_eq!((lambda, weights, seed, objective), (3, [0.8, 0.1, 0.1], 1, Objective::Distance));
}

#[test]
fn the_variants_of_grasp_are_saved_and_checked() {
    let with = |settings: &str| format!("(version: {CURRENT}, instance: (), settings: ({settings}))");
    let cases = [("alpha: 0.25", Alpha::Fixed(0.25)), ("reactive: true", Alpha::Reactive)];
    for (key, alpha) in cases {
        let scenario = from_text(&with(&format!("{key}, bias: \"linear\", relink: true, stop_chance: 0.01"))).unwrap();
        let (alpha, stop_chance) = (Some(alpha), Some(0.01));
        assert_eq!(
            scenario.settings,
            Settings { alpha, bias: Bias::Linear, relinks: true, stop_chance, ..Settings::default() }
        );
        assert_eq!(from_text(&to_text(&scenario)).unwrap().settings, scenario.settings);
    }
    for (settings, cause) in [
        ("alpha: 1.5", "from 0 to 1"),
        ("alpha: 0.1, reactive: true", "draws its own α"),
        ("bias: \"steep\"", "not one of random"),
        ("stop_chance: 0", "the chance to stop at"),
    ] {
        assert!(refusal(&with(settings)).contains(cause), "{settings}");
    }
}

#[test]
fn every_version_has_a_fixture_that_opens_whole() {
    for number in 1..=CURRENT {
        let path = format!("{}/tests/fixtures/version-{number}.ron", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
        assert_eq!(syntax::version(&text), Some(number), "{path}");
        // Nothing of it is lost if it is saved again just as it was, but for the number.
        let saved = text.replacen(&format!("version: {number},"), &format!("version: {CURRENT},"), 1);
        // Only a scenario that is saved in a folder has paths from there.
        let saved: String = saved.split_inclusive('\n').filter(|line| !line.contains("extract_from_here")).collect();
        assert_eq!(to_text(&from_text(&text).unwrap()), saved, "{path}");
    }
}

#[test]
fn the_versions_on_either_side_of_the_known_ones_are_refused() {
    assert_eq!(refusal("(version: 0, instance: ())"), "there is no version 0 of the scenario format");
    // A number in hexadecimal is found only by the parser.
    for next in [format!("{}", CURRENT + 1), format!("{:#x}", CURRENT + 1)] {
        let message = refusal(&format!("(version: {next}, instance: ())"));
        assert!(message.ends_with(&format!("reads up to version {CURRENT}")), "{message}");
    }
}

#[test]
fn every_sample_and_an_empty_draft_read_back_equal() {
    for scenario in samples::ALL.iter().map(|sample| sample.load()).chain([Scenario::new(Instance::empty(""))]) {
        assert_eq!(from_text(&to_text(&scenario)).unwrap(), scenario);
    }
}

#[test]
fn awkward_names_and_numbers_read_back_equal() {
    let mut instance = Instance::empty("a\\\"), [weights: // r#\"\n\t\0É");
    instance.customers.push(Customer::new("None", 0.1 + 0.2, -1e-300).with_window(1.0 / 3.0, 1.1_f32.into()));
    instance.clock = true;
    let scenario = Scenario::new(instance);
    assert_eq!(from_text(&to_text(&scenario)).unwrap(), scenario);
}

#[test]
fn a_vanishing_time_limit_can_be_saved_and_opened_again() {
    let scenario = from_text("(version: 1, instance: (), settings: (time: 1e-320))").unwrap();
    assert_eq!(from_text(&to_text(&scenario)).unwrap(), scenario);
}

#[test]
fn rows_and_shapes_that_nothing_uses_are_not_saved() {
    let mut scenario = from_text(VERSION_1).unwrap();
    (scenario.plan, scenario.alternatives) = Default::default();
    let instance = std::sync::Arc::make_mut(&mut scenario.instance);
    instance.customers.truncate(1);
    let Travel::Matrix(matrix) = &mut instance.travel else { panic!("the travel is a matrix") };
    matrix.rows = vec![0, 1, 3];
    let text = to_text(&scenario);
    assert!(text.contains("[0.0, 2.0, 3.0],") && !text.contains("shapes"), "{text}");
    assert_eq!(from_text(&text).unwrap().instance, scenario.instance);
}

#[test]
fn a_newer_version_is_refused_before_anything_else_is_read() {
    let message = refusal("(breaks: {(version: 1): <?>}, Version: /* since 2031 */ 7, instance: 5");
    assert!(message.starts_with("this is a version 7 scenario, from a newer Tournée"), "{message}");
}

#[test]
fn letter_case_and_line_ends_make_no_difference_outside_strings() {
    let shouted = VERSION_1.replace("demand:", "DEMAND:").replace("true", "TRUE").replace("geographic", "Geographic");
    for line_end in ["\r", "\r\n", "\n\n\u{a0}"] {
        assert_eq!(from_text(&shouted.replace('\n', line_end)).unwrap(), from_text(VERSION_1).unwrap());
    }
}

#[test]
fn each_fault_is_named_with_its_line() {
    let faults = [
        ("demand: 12.0", "demnad: 12.0", "unknown key \"demnad\": did you mean demand?"),
        ("demand: 12.0", "demand: -1", "customer \"007\": the demand is negative"),
        ("demand: 12.0", "demand: nan", "the demand is not a number"),
        ("id: \"clinic\"", "id: \"007\"", "customer \"007\": listed twice"),
        ("lat: 43.735", "lat: inf", "latitude inf is out of range"),
        ("lat: 43.735", "y: 43.735", "needs lat and lon"),
        ("\"08:30\"", "\"8:75\"", "a clock time"),
        ("space: geographic", "space: geografic", "did you mean geographic?"),
        ("end_depot: \"yard\"", "end_depot: \"shed\"", "there is no depot \"shed\""),
        ("delivery: \"clinic\"", "delivery: \"home\"", "named twice in the pairs"),
        ("[\"home\", \"clinic\"]", "[\"home\", \"zoo\"]", "there is no customer \"zoo\""),
        ("stops: [\"a\"]", "stops: [\"007\"]", "alternative \"On a plane\": there is no customer"),
        ("\"tabu\"", "\"taboo\"", "improve \"taboo\" is not one of"),
    ];
    assert_named_with_their_lines(VERSION_1, &faults);
}

#[test]
fn each_fault_in_a_working_day_is_named_with_its_line() {
    let faults = [
        ("[400.0, 4.0]", "[400.0]", "demands has 1 value, not one for each of the load_kinds (2)"),
        ("[400.0, 4.0]", "[400.0, -4.0]", "the demand (pallets) is negative"),
        ("demands:", "demand: 1, demands:", "give either demand or demands"),
        ("setup: 5.0", "latest: 5.0", "give either windows, or earliest and latest"),
        ("number: 2), priority", "number: 3), priority", "assigned to Lorry 3, which the fleet does not have"),
        ("priority: 10", "priority: 1001", "the priority is above the limit of 1000"),
        ("speed_factor: 0.8", "speed_factor: 0", "the speed factor is below the limit of 0.01"),
        ("\"13:00\"", "\"11:00\"", "the break's window ends (11:00) before it starts (11:30)"),
        ("reload_depots: [\"D\"]", "reload_depots: [\"E\"]", "there is no depot \"E\""),
        ("after: 1,", "after: 4,", "a reload comes after stop 4 of a route with 3 stops"),
        ("balance: 0.5", "balance: 2", "the balance must be from 0 to 1"),
        ("load_kinds: [", "load_kinds: [(), (), (), (), (), (), (),", "9 kinds of load is above the limit of 8"),
        ("load_kinds: [", "load_kinds: [(name: \"weight\"),", "another kind of load is called \"weight\""),
    ];
    assert_named_with_their_lines(VERSION_2, &faults);
}

#[test]
fn the_version_2_fixture_gives_a_working_day() {
    let scenario = from_text(VERSION_2).unwrap();
    let kept = scenario.alternatives.iter().find(|kept| kept.name == "A working day").unwrap();
    let (instance, lorry) = (&kept.instance, &kept.instance.fleet[0]);
    let [first, second, third] = [0, 1, 2].map(Activity::Stop);
    assert_eq!(kept.plan.routes[0].activities, [first, Activity::Reload(0), second, third]);
    assert_eq!(instance.show_load(&instance.customers[0].demand), "400 kg, 4 pallets");
    assert_eq!(instance.show_break(&lorry.breaks[1]), "15 min (by 15:00 or 16:00–17:00)");
    assert_eq!(instance.customers[0].vehicle, Some(Vehicle { type_index: 0, number: 1 }));
    // The second table has 12 minutes, and the speed factor is 0.8.
    assert_eq!((&lorry.capacity[..2], instance.leg_of(lorry, 0, 1)), (&[None, Some(6.0)][..], Some((6.0, 15.0))));
}

#[test]
fn the_version_2_fixture_gives_a_lorrys_roads() {
    let scenario = from_text(VERSION_2).unwrap();
    let instance = &scenario.alternatives.iter().find(|kept| kept.name == "By lorry").unwrap().instance;
    assert_eq!((instance.fleet[0].profile.height, instance.road_options.allows_ferries), (Some(3.8), false));
    assert_eq!((instance.road_options.avoided.len(), instance.walk_to(0, 0)), (1, Some(40.0)));
    assert_eq!(scenario.shapes.leg_by_any(instance, [0, 1])[1], Point { x: 7.425, y: 43.732 });
}

/// Each fault is the text that it replaces, its own text, and its cause.
fn assert_named_with_their_lines(fixture: &str, faults: &[(&str, &str, &str)]) {
    for (good, bad, cause) in faults {
        let line = 1 + fixture.lines().position(|line| line.contains(good)).unwrap();
        let message = refusal(&fixture.replacen(good, bad, 1));
        assert!(message.starts_with(&format!("line {line}: ")) && message.contains(cause), "{bad}: {message}");
    }
}

#[test]
fn deep_nesting_is_refused() {
    let message = refusal(&format!("(version: 1, instance: {}", "[(".repeat(100_000)));
    assert!(message.contains("more levels of nesting than the limit of 32"), "{message}");
}
