//! The variants of GRASP do what `docs/variants.md` says.

use std::collections::{BTreeSet, HashSet};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use crate::model::tests::assert_close;
use crate::model::tests::random::Dice;
use crate::model::{Instance, Objective, Plan, Report, Score};
use crate::samples;
use crate::solver::events::{Chooser, Phase, Step};
use crate::solver::memory_steps::{Recall, Relink};
use crate::solver::stopping::{LEAST_ITERATIONS, Prospect};
use crate::solver::trace::{Setup, Trace};
use crate::solver::{Alpha, Bias, Iteration, Monitor, Named, Random, Settings, Start, solve, solve_from};

fn small() -> Arc<Instance> {
    samples::by_key("small").unwrap().load().instance
}

fn trace(instance: &Arc<Instance>, settings: &Settings, iteration: usize) -> Trace {
    let setup = Setup { iteration, ..Setup::new(instance.clone(), settings.clone()) };
    Trace::record(setup, &AtomicBool::new(false)).unwrap()
}

#[derive(Default)]
struct Results(Mutex<Vec<Iteration>>);

impl Monitor for Results {
    fn iteration_done(&self, iteration: Iteration, _plan: &Plan) {
        self.0.lock().unwrap().push(iteration);
    }
}

/// The score that each iteration ends on, in order.
fn results(instance: &Instance, settings: &Settings) -> Vec<Score> {
    let results = Results::default();
    solve_from(instance, settings, &Plan::default(), Start::Afresh, &results).unwrap();
    let mut iterations = results.0.into_inner().unwrap();
    iterations.sort_by_key(|iteration| iteration.number);
    iterations.iter().map(|iteration| iteration.improved).collect()
}

#[test]
fn alpha_0_is_greedy() {
    for seed in 0..10 {
        let (instance, once) = (Dice::new(seed).instance(20), Settings { iterations: Some(1), ..Settings::classic() });
        let by_value = solve(&instance, &Settings { alpha: Some(Alpha::Fixed(0.0)), seed, ..once.clone() });
        assert_eq!(by_value.unwrap().plan, solve(&instance, &Settings { lambda: 1, ..once }).unwrap().plan);
    }
}

#[test]
fn the_rcl_by_value_holds_just_the_candidates_up_to_the_threshold() {
    for alpha in [0.1, 0.4, 1.0] {
        let trace = trace(&small(), &Settings { alpha: Some(Alpha::Fixed(alpha)), ..Settings::classic() }, 0);
        let mut sizes = BTreeSet::new();
        for frame in &trace.frames {
            let Step::Insert(insertion) = &frame.step else { continue };
            let Chooser::Draw { threshold: Some(threshold), .. } = insertion.chooser else { continue };
            // So few customers are all described.
            let costs = Vec::from_iter(insertion.ranked.iter().map(|candidate| candidate.cost));
            let cut = costs[0] + alpha * (costs[costs.len() - 1] - costs[0]) + 1e-12;
            assert_close(threshold.value(), cut);
            assert_eq!(insertion.restricted, costs.iter().filter(|&&cost| cost <= cut).count());
            assert_eq!(usize::from(threshold.spread.iter().sum::<u16>()), insertion.free);
            assert!(insertion.chosen.cost <= cut);
            sizes.insert(insertion.restricted);
        }
        assert!(sizes.len() > 1, "{alpha}");
    }
}

#[test]
fn a_biased_draw_takes_each_rank_as_often_as_its_weight() {
    // 1, 1/2 and 1/3 are as 6, 3 and 2.
    let (mut random, mut counts) = (Random::new(1, 0), [0_i32; 3]);
    (0..11_000).for_each(|_| counts[random.by_chance(Bias::Linear.chances(3))] += 1);
    assert!(counts.into_iter().zip([6000, 3000, 2000]).all(|(count, due)| (count - due).abs() < 200), "{counts:?}");

    let sum_of_ranks = |bias| {
        let trace = trace(&small(), &Settings { bias, lambda: 10, ..Settings::classic() }, 0);
        let ranks = trace.frames.iter().filter_map(|frame| match &frame.step {
            Step::Insert(insertion) => insertion.ranked.iter().position(|candidate| *candidate == insertion.chosen),
            _ => None,
        });
        ranks.sum::<usize>()
    };
    assert!(2 * sum_of_ranks(Bias::Exponential) < sum_of_ranks(Bias::Random));
}

#[test]
fn with_a_memory_each_iteration_is_the_same_on_any_number_of_threads_and_when_traced_again() {
    let (instance, alpha) = (small(), Some(Alpha::Reactive));
    let settings = Settings { alpha, relinks: true, iterations: Some(20), ..Settings::classic() };
    let [alone, together] =
        [1, 5].map(|threads| results(&instance, &Settings { threads: Some(threads), ..settings.clone() }));
    assert_eq!(alone, together);
    // The first of a round, its last, and one between.
    for (iteration, known) in [(8, 8), (15, 8), (19, 16)] {
        let trace = trace(&instance, &settings, iteration);
        assert_eq!(trace.score_at(trace.end()), alone[iteration]);
        assert_eq!(trace.past.alpha_chances.len(), iteration + 1);
        let Step::Memory(Recall::DrawAlpha { odds, .. }) = &trace.frames[0].step else { panic!("α is drawn first") };
        assert_eq!(Vec::from_iter(odds.iter().map(|odds| odds.chance)), trace.past.alpha_chances[known - 1]);
    }
}

#[test]
fn a_path_keeps_every_rule_comes_ever_closer_and_ends_on_the_guide() {
    let (mut moves, mut adoptions, mut gains) = (0, 0, 0);
    for seed in 0..120 {
        let instance = Arc::new(Dice::new(seed).instance(8 + seed as usize % 12));
        let objective = Objective::NAMES[seed as usize % Objective::NAMES.len()].0;
        let settings =
            Settings { seed, objective, alpha: Some(Alpha::Fixed(1.0)), relinks: true, ..Settings::classic() };
        let trace = trace(&instance, &settings, 2);
        let Some(guide) = trace.guide() else { continue };
        let legs = |plan: &Plan| HashSet::<_>::from_iter(plan.routes.iter().flat_map(|route| route.legs(&instance)));
        let missing = |position| legs(guide).difference(&legs(&trace.plan_at(position))).count();
        for position in trace.span(Phase::Relinking) {
            assert_eq!(Report::of(&instance, &trace.plan_at(position + 1)).violations, [""; 0], "seed {seed}");
        }
        for position in trace.path() {
            let step = &trace.frames[position].step;
            if matches!(step, Step::Move(_)) && !instance.fleet.iter().any(|vehicles| vehicles.may_reload()) {
                assert!(missing(position + 1) < missing(position), "seed {seed}, step {position}");
                moves += 1;
            }
            adoptions += usize::from(matches!(step, Step::Relink(Relink::Adopt(_))));
        }
        assert_eq!(legs(&trace.plan_at(trace.path().end)), legs(guide), "seed {seed}");
        let (improved, relinked) = (trace.score_at(trace.improved_at()), trace.score_at(trace.end()));
        assert!(!improved.beats(&relinked), "seed {seed}");
        gains += usize::from(relinked.beats(&improved));
    }
    assert!(moves > 20 && adoptions > 2 && gains > 2, "{moves} moves, {adoptions} adoptions, {gains} gains");
}

#[test]
fn relinking_leaves_no_iteration_worse_and_many_better() {
    let plain = Settings { iterations: Some(12), ..Settings::classic() };
    let [with, without] = [true, false].map(|relinks| results(&small(), &Settings { relinks, ..plain.clone() }));
    assert!(with.iter().zip(&without).all(|(with, without)| !without.beats(with)));
    assert!(with.iter().zip(&without).filter(|(with, without)| with.beats(without)).count() >= 4);
}

#[test]
fn the_run_stops_with_the_round_in_which_a_better_plan_becomes_unlikely() {
    let settings = Settings { stop_chance: Some(0.03), iterations: Some(1000), ..Settings::classic() };
    let scores = results(&small(), &settings);
    let prospect = |count: usize| scores[..count].iter().copied().fold(Prospect::default(), Prospect::with);
    let enough = (1..=scores.len()).find(|&count| prospect(count).is_below(0.03)).unwrap();
    assert!(enough >= LEAST_ITERATIONS && scores.len() == enough.next_multiple_of(8), "{enough}, {}", scores.len());
    let unstopped = Settings { iterations: Some(scores.len()), ..Settings::classic() };
    assert_eq!(scores, results(&small(), &unstopped));
}
