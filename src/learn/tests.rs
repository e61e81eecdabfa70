use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::*;
use crate::bound::Bound;
use crate::model::Report;
use crate::samples;
use crate::solver::events::Step;
use crate::solver::trace::{Setup, Trace};
use crate::solver::{Alpha, Bias, Improver, Method, Named, Settings};

fn trace(sample: &str, settings: Settings) -> Trace {
    let setup = Setup::new(samples::by_key(sample).unwrap().load().instance, settings);
    Trace::record(setup, &AtomicBool::new(false)).unwrap()
}

#[test]
fn every_claim_of_every_lesson_holds_and_not_by_the_luck_of_one_seed() {
    for (lesson, seed) in LESSONS.iter().flat_map(|lesson| (1..=3).map(move |seed| (lesson, seed))) {
        let trials = lesson.run(seed, &AtomicBool::new(false)).unwrap();
        for claim in &lesson.claims {
            assert!(claim.finding(&trials).is_some_and(|text| !text.contains('{')), "seed {seed}: {claim:?}");
        }
        let answers: Vec<usize> = (0..trials.len()).filter(|&option| lesson.is_answer(option, &trials)).collect();
        assert_eq!(answers, [lesson.claims[0].low.1], "{}, seed {seed}", lesson.title);
    }
}

#[test]
fn a_claim_that_a_run_does_not_bear_out_is_not_made() {
    let mut trials = LESSONS[0].run(1, &AtomicBool::new(false)).unwrap();
    trials.reverse();
    assert_eq!(LESSONS[0].claims[0].finding(&trials), None);
}

#[test]
fn a_lesson_rounds_no_bound_up_and_no_limit_on_a_gap_down() {
    let mut trial = LESSONS[0].run(1, &AtomicBool::new(false)).unwrap().remove(0);
    trial.iterations.iter_mut().for_each(|iteration| iteration.improved.distance = 100.0);
    trial.bound = Some(Bound::at(99.97));
    assert_eq!([Measure::Bound.of(&trial), Measure::Gap.of(&trial)], [99.9, 0.1]);
}

#[test]
fn a_lesson_on_plans_as_built_says_so_if_they_left_stops_out() {
    let (on_best, on_built) = (&LESSONS[0], &LESSONS[1]);
    let mut trials = on_best.run(1, &AtomicBool::new(false)).unwrap();
    trials[1].iterations[0].constructed.unserved.stops = 1;
    assert_eq!(on_best.caveat(&trials), None);
    assert!(on_built.caveat(&trials).unwrap().starts_with("Some plans of λ = 3 leave stops out"));
}

#[test]
fn every_step_of_every_improver_lights_one_line_and_has_one_sentence() {
    for (sample, &(improver, name)) in
        ["small", "pairs"].iter().flat_map(|s| Improver::NAMES.iter().map(move |i| (s, i)))
    {
        assert_every_step_is_explained(&trace(sample, Settings { improver, ..Settings::classic() }), name);
    }
}

#[test]
fn so_does_every_step_of_every_variant() {
    let variants = Settings { bias: Bias::Linear, relinks: true, stop_chance: Some(0.1), ..Settings::classic() };
    for (sample, alpha) in [("small", Some(Alpha::Reactive)), ("pairs", Some(Alpha::Fixed(0.5))), ("heating-oil", None)]
    {
        for iteration in 0..4 {
            let setup =
                Setup::new(samples::by_key(sample).unwrap().load().instance, Settings { alpha, ..variants.clone() });
            let trace = Trace::record(Setup { iteration, ..setup }, &AtomicBool::new(false)).unwrap();
            assert_every_step_is_explained(&trace, sample);
        }
    }
}

fn assert_every_step_is_explained(trace: &Trace, name: &str) {
    for frame in &trace.frames {
        let lit = pseudocode(&trace.setup, frame).into_iter().filter(|line| line.2);
        assert_eq!(lit.count(), 1, "{name}: {:?}", frame.step);
        let text = sentence(&trace.setup.instance, &frame.step);
        assert!(text.starts_with(char::is_uppercase) && text.ends_with('.') && !text.contains("nothing to"), "{text}");
    }
}

#[test]
fn the_sentence_of_an_insertion_gives_its_rank_and_its_sum() {
    let trace = trace("by-hand", Settings::classic());
    let mut steps = trace.frames.iter().map(|frame| &frame.step);
    let Some(Step::Insert(mut insertion)) = steps.find(|step| matches!(step, Step::Insert(_))).cloned() else {
        panic!("construction inserts somebody");
    };
    insertion.chosen = insertion.ranked[1].clone();
    (insertion.chosen.terms, insertion.chosen.cost) = ([0.8, 0.5, 1.0], 0.79);
    let text = sentence(&trace.setup.instance, &Step::Insert(insertion));
    assert!(text.contains("(rank 2) is drawn from the best 3"), "{text}");
    assert!(text.ends_with("at a cost of 0.8×0.8 + 0.1×0.5 + 0.1×1 = 0.79."), "{text}");
}

#[test]
fn what_is_offered_for_stops_left_out_serves_them_and_can_be_traced() {
    let (setup, cancelled) = (tight_fleet(3), AtomicBool::new(false));
    let examine = |setup: &Setup| {
        let trace = Trace::record(setup.clone(), &cancelled).unwrap();
        LeftOut::examine(setup, &trace.plan_at(trace.end()), Duration::from_secs(3600), &cancelled).unwrap()
    };
    let found = examine(&setup);
    assert!(found.may_be_avoidable && found.offers.len() > 1);
    assert_eq!(found.offers[0].description, "Use the intensive method: serves every stop");
    for Offer { settings, iteration, plan, .. } in found.offers {
        let report = Report::of(&setup.instance, &plan);
        assert!(report.is_feasible());
        if settings.method == Method::Classic {
            let trace = Trace::record(Setup { settings, iteration, ..setup.clone() }, &cancelled).unwrap();
            assert!((trace.score_at(trace.end()).distance - report.distance).abs() < 1e-6);
        }
    }
    // Two vehicles cannot carry the load, which is no fault of the method.
    let found = examine(&tight_fleet(2));
    assert!(!found.may_be_avoidable && found.offers.is_empty());
    assert!(found.example.unwrap().reason.contains("the fleet is too small"));
}

/// With three vehicles, the first iteration of this seed leaves one stop out.
pub(crate) fn tight_fleet(vehicles: usize) -> Setup {
    let mut instance = samples::by_key("small").unwrap().load().instance;
    Arc::make_mut(&mut instance).fleet[0].count = Some(vehicles);
    Setup::new(instance, Settings { seed: 4, iterations: Some(1), ..Settings::classic() })
}
