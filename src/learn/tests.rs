use std::sync::atomic::AtomicBool;

use super::*;
use crate::samples;
use crate::solver::events::Step;
use crate::solver::trace::{Setup, Trace};
use crate::solver::{Alpha, Bias, Improver, Named, Settings};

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
        let cue = Some(Cue::of(frame.phase, &frame.step));
        let lit = pseudocode(frame.phase, &trace.setup.settings, &trace.setup.instance)
            .into_iter()
            .filter(|line| line.2 == cue);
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
