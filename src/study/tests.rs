use std::sync::Arc;

use super::design::Trial;
use super::finished::FinishedRuns;
use super::plot::{self, Along, PAGE};
use super::record::Plans;
use super::*;
use crate::drawing::{Mark, Text};
use crate::model::{Instance, Objective, Plan, Report, Score};
use crate::solver::{Improver, Method, Settings, solve};

fn subject(seed: u64) -> Subject {
    let instance = generate(&Recipe { customers: 20, clustering: 0.0, tightness: 0.8, seed });
    Subject { instance: Arc::new(instance), settings: Settings { iterations: Some(4), ..Settings::classic() } }
}

fn run(subjects: Vec<Subject>, sweep: &str, seeds: usize) -> Findings {
    Study { subjects, sweep: Sweep::parse(sweep).unwrap(), seeds }.run(&Progress::default()).unwrap().unwrap()
}

fn column(table: &Table, header: &str) -> Vec<String> {
    let column = table.headers.iter().position(|known| *known == header).unwrap();
    table.rows.iter().map(|row| row[column].shown()).collect()
}

/// A study of λ = 1 and 3 whose runs gave these vehicles, distances and unserved, seed by seed. The
/// run with the first seed took 1 s, the next 2 s, and so on.
fn given(results: [&[(usize, f64, usize)]; 2]) -> Findings {
    let mut finished_runs = FinishedRuns::default();
    for (variant, runs) in results.into_iter().enumerate() {
        for (repeat, &(vehicles, distance, unserved)) in runs.iter().enumerate() {
            let (best, seconds) = (
                Score {
                    vehicles,
                    distance,
                    unserved: crate::model::rules::priority::Stakes { stops: unserved, ..Default::default() },
                    ..Score::default()
                },
                repeat as f64 + 1.0,
            );
            let plans = Plans { best: Arc::default(), shortest: [(vehicles, (best, Arc::default()))].into() };
            let record = Record { best, seconds, bests: vec![(seconds, best)], ..Record::default() };
            finished_runs.add(Trial { subject: 0, variant, repeat }, record, plans);
        }
    }
    Findings::new(
        Study { subjects: vec![subject(1)], sweep: Sweep::Lambda(vec![1, 3]), seeds: results[0].len() },
        finished_runs,
        Vec::new(),
    )
}

#[test]
fn each_run_is_the_solve_that_its_setting_and_seed_give() {
    let subject = subject(1);
    let findings = run(vec![subject.clone()], "lambda=2,5", 3);
    assert_eq!(column(&findings.runs_table(), "seed"), ["1", "2", "3", "1", "2", "3"]);
    let alone = solve(&subject.instance, &Settings { lambda: 5, seed: 2, ..subject.settings }).unwrap();
    assert_eq!(column(&findings.runs_table(), "distance")[4], format!("{:.2}", alone.report.distance));

    let best = findings.scenario(findings.best(0).unwrap());
    assert_eq!(solve(&best.instance, &best.settings).unwrap().plan, *best.plan);
}

#[test]
fn a_study_finds_the_same_on_any_number_of_threads() {
    let [one, three] = [1, 3].map(|threads| {
        let mut subjects = vec![subject(1), subject(2)];
        subjects[0].settings.threads = Some(threads);
        run(subjects, "lambda=1,3", 3)
    });
    assert_eq!(one.front_table(), three.front_table());
    assert_eq!(column(&one.settings_table(), "difference"), column(&three.settings_table(), "difference"));
}

#[test]
fn settings_are_compared_seed_by_seed_with_the_one_in_force() {
    let findings =
        given([&[(3, 103.0, 0), (3, 114.0, 0), (3, 125.0, 0)], &[(3, 100.0, 0), (3, 110.0, 0), (3, 120.0, 0)]]);
    let table = findings.settings_table();
    assert_eq!(column(&table, "gap %"), ["14.00", "10.00"]);
    // The pairs differ by 3, 4 and 5, so the margin is 4.303 / √3, however far the seeds lie apart.
    assert_eq!(column(&table, "difference"), ["4.00", ""]);
    assert_eq!(column(&table, "95 % margin"), ["2.48", ""]);
    assert_eq!(
        findings.verdict().unwrap(),
        "The smallest mean gap is 10.00 %, with λ = 3. With λ = 1, the gap is above that of λ = 3 by 4.00 ± 2.48 \
         points, more than chance explains."
    );
}

#[test]
fn a_lead_within_its_margin_is_called_chance() {
    let verdict =
        |second| given([&[(3, 100.0, 0), (3, 100.0, 0)], &[(3, 110.0, 0), (3, second, 0)]]).verdict().unwrap();
    assert!(verdict(101.0).ends_with("which may be chance."));
    let baseline_ahead = given([&[(3, 110.0, 0), (3, 101.0, 0)], &[(3, 100.0, 0), (3, 100.0, 0)]]).verdict().unwrap();
    assert!(baseline_ahead.ends_with("Its lead over 1 other setting may be chance."));
    assert!(verdict(110.1).ends_with("more than chance explains."));
}

#[test]
fn settings_that_tie_have_no_winner() {
    let findings = given([&[(3, 100.0, 0)], &[(3, 100.0 + 1e-12, 0)]]);
    assert!(findings.verdict().unwrap().starts_with("Every setting did equally well."));
}

#[test]
fn a_run_that_leaves_customers_out_does_not_count_as_short() {
    let findings = given([&[(2, 50.0, 1), (3, 110.0, 0)], &[(3, 100.0, 0), (3, 100.0, 0)]]);
    assert_eq!(column(&findings.settings_table(), "incomplete"), ["1", "0"]);
    assert_eq!(column(&findings.settings_table(), "gap %"), ["10.00", "0.00"]);
    assert_eq!(column(&findings.summary_table(), "D*"), ["100.00"]);
    assert_eq!(column(&findings.front_table(), "vehicles"), ["3"]);
}

#[test]
fn the_front_leaves_out_what_fewer_vehicles_beat() {
    let findings =
        given([&[(3, 120.0, 0), (4, 105.0, 0), (5, 101.0, 0)], &[(3, 130.0, 0), (4, 100.0, 0), (6, 99.0, 0)]]);
    assert_eq!(column(&findings.front_table(), "vehicles"), ["3", "4", "6"]);
    assert_eq!(column(&findings.front_table(), "distance"), ["120.00", "100.00", "99.00"]);
}

#[test]
fn the_plans_on_the_front_are_what_it_says() {
    let findings = run(vec![subject(3)], "objective", 3);
    let front = findings.front(0);
    assert!(front.len() > 1);
    for point in front {
        let report = Report::of(&findings.study.subjects[0].instance, &point.found.plan);
        assert!(report.is_feasible());
        assert_eq!(report.score(Objective::Distance), point.found.score);
    }
}

#[test]
fn only_runs_that_come_within_the_target_have_a_time() {
    let findings = given([&[(3, 103.0, 0), (3, 101.0, 0), (3, 102.0, 0)], &[(3, 100.0, 0)]]);
    assert_eq!(findings.times_to_target(0, 2.0), [2.0, 3.0]);
    assert_eq!(findings.times_to_target(0, 0.0), [0.0; 0]);
}

#[test]
fn a_cancelled_study_keeps_the_runs_that_finished() {
    let (progress, study) =
        (Progress::default(), Study { subjects: vec![subject(1)], sweep: Sweep::Nothing, seeds: 100_000 });
    let findings = std::thread::scope(|scope| {
        let running = scope.spawn(|| study.run(&progress));
        while progress.runs() < 2 {
            std::thread::yield_now();
        }
        progress.cancel();
        running.join().unwrap().unwrap().unwrap()
    });
    assert!(findings.caption().contains("cancelled after"));
    assert!(column(&findings.runs_table(), "iterations").iter().all(|iterations| iterations == "4"));
}

#[test]
fn a_sweep_of_the_weights_covers_the_triangle() {
    let labels: Vec<String> = Sweep::Weights(2).variants().into_iter().map(|variant| variant.label()).collect();
    let mixes = ["1, 0, 0", "0.5, 0.5, 0", "0.5, 0, 0.5", "0, 1, 0", "0, 0.5, 0.5", "0, 0, 1"];
    assert_eq!(labels, mixes.map(|mix| format!("W = {mix}")));
}

#[test]
fn each_variant_of_grasp_is_swept_over_distinct_settings() {
    let cases = [
        ("alpha=0.25,Reactive", ["α = 0.25", "reactive α"]),
        ("bias=random,log", ["random", "log"]),
        ("relink", ["no relinking", "relinking"]),
        ("stop-chance=0.05,0.001", ["stop below 5 %", "stop below 0.1 %"]),
    ];
    for (text, labels) in cases {
        let variants = Sweep::parse(text).unwrap().variants();
        assert_eq!(Vec::from_iter(variants.iter().map(|variant| variant.label())), labels);
        assert_ne!(variants[0].applied_to(&Settings::classic()), variants[1].applied_to(&Settings::classic()));
    }
    let by_value = Sweep::parse("alpha").unwrap().variants()[1].applied_to(&Settings::classic());
    assert_eq!(Sweep::Lambda(vec![3]).variants()[0].applied_to(&by_value), Settings::classic());
    for text in ["alpha=2", "bias=steep", "relink=yes", "stop-chance=0", "stop-chance=often"] {
        assert!(Sweep::parse(text).is_err(), "{text}");
    }
}

#[test]
fn what_cannot_be_studied_is_refused_with_its_cause() {
    assert_eq!(Sweep::parse("improve=tabu,vns,tabu").unwrap(), Sweep::Improver(vec![Improver::Tabu, Improver::Vns]));
    for (text, cause) in
        [("lambda=0", "from 1 up"), ("lambda=", "at least one"), ("weights=99", "1 to 10"), ("x", "not one of")]
    {
        assert!(Sweep::parse(text).unwrap_err().to_string().contains(cause), "{text}");
    }
    let refusal =
        |subject, sweep, seeds| Study { subjects: vec![subject], sweep, seeds }.validate().unwrap_err().to_string();
    assert!(refusal(subject(1), Sweep::Weights(2), usize::MAX).contains("above the limit"));
    let intensive = Subject { settings: Settings { method: Method::Intensive, ..Settings::default() }, ..subject(1) };
    assert!(refusal(intensive, Sweep::Weights(2), 1).contains("classic method"));
    let blank = Subject { instance: Arc::new(Instance::empty("Blank")), ..subject(1) };
    assert_eq!(refusal(blank, Sweep::Nothing, 1), "\"Blank\": there is no depot");
}

#[test]
fn a_name_stays_text_in_tables_and_plots() {
    let mut subject = subject(1);
    Arc::make_mut(&mut subject.instance).name = "=SUM(1,2)<b>".into();
    let findings = run(vec![subject], "lambda=1,3", 1);
    assert!(String::from_utf8(findings.summary_table().csv().unwrap()).unwrap().contains("\n\"'=SUM(1,2)<b>\",20,"));
    assert!(plot::boxes(&findings, PAGE).svg().contains("=SUM(1,2)&lt;b&gt;"));
}

#[test]
fn every_plot_stays_on_its_page_even_with_nothing_to_spread_out() {
    let mut deserted = subject(1);
    Arc::make_mut(&mut deserted.instance).customers.clear();
    for findings in [
        run(vec![subject(1), subject(2)], "weights=3", 1),
        run(vec![subject(1)], "lambda=1", 1),
        run(vec![deserted], "weights=1", 1),
    ] {
        let Subject { instance, settings } = &findings.study.subjects[0];
        let (record, _) = Record::of_run(instance, settings, &Plan::default(), 10, &Progress::default()).unwrap();
        let curves = [Along::Iterations, Along::Seconds]
            .map(|along| plot::convergence(instance, &[("run", 0, &record)], along, PAGE));
        let plots = [
            plot::boxes(&findings, PAGE),
            plot::triangle(&findings, PAGE),
            plot::time_to_target(&findings, 1.0, PAGE),
            plot::front(&findings, 0, None, PAGE),
        ];
        for drawing in plots.iter().chain(&curves) {
            let mut points = drawing.marks.iter().flat_map(|mark| match mark {
                Mark::Line(points, _) | Mark::Polygon(points, _) => points.as_slice(),
                Mark::Rectangle(corners, ..) => corners,
                Mark::Circle(at, ..) | Mark::Text(Text { at, .. }) => std::slice::from_ref(at),
            });
            assert!(
                points.all(|[x, y]| (0.0..=PAGE[0]).contains(x) && (0.0..=PAGE[1]).contains(y)),
                "{}",
                drawing.title
            );
        }
    }
}

#[test]
fn gaps_can_be_measured_against_a_proven_bound() {
    let bounded = |objective| {
        let instance = crate::samples::by_key("small").unwrap().load().instance;
        let settings = Settings { objective, lambda: 1, iterations: Some(1), ..Settings::classic() };
        let study = Study { subjects: vec![Subject { instance, settings }], sweep: Sweep::Nothing, seeds: 1 };
        study.run_and_bound(Some(std::time::Duration::from_secs(600)), &Progress::default()).unwrap().unwrap()
    };
    let findings = bounded(Objective::Distance);
    assert_eq!(column(&findings.summary_table(), "bound"), ["660.38"]);
    let gap = 100.0 * (findings.best(0).unwrap().score.distance / 660.38 - 1.0);
    assert!(gap > 1.0 && (findings.standings[0].gap.unwrap() - gap).abs() < 0.01);
    assert!(findings.settings_note().contains("the proven optimum"));

    let findings = bounded(Objective::Vehicles);
    assert_eq!(findings.standings[0].gap, Some(0.0));
    assert!(findings.settings_note().contains("the best plan found for 25 customers (this objective ranks"));
}
