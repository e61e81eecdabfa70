//! The GRASP loop. With a memory, iterations run in rounds, and each knows only the rounds before its own:
//! what it does then depends on neither the number of threads nor their timing.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::iteration::{Iterated, iterate};
use super::memory::{Finding, Memory};
use crate::solver::events::{Phase, Step, Watcher};
use crate::solver::memory_steps::Recall;
use crate::solver::run::Run;

/// A longer round would use more cores, and learn later.
const LONGEST_ROUND: usize = 8;

pub(in crate::solver) fn solve(run: &Run<'_>) {
    let mut memory = Memory::new(run.settings);
    if !run.settings.has_memory() {
        run.on_threads(run.threads, |thread| {
            while let Some(number) = run.next_iteration(thread) {
                run_iteration(run, thread, number, &memory);
            }
        });
        return;
    }
    for round in rounds(run.iteration_limit.unwrap_or(usize::MAX)) {
        for finding in run_round(run, round, &memory) {
            memory.learn(run.problem, run.settings, finding);
        }
        if memory.has_enough || run.should_stop(0) {
            break;
        }
    }
}

/// Runs one iteration again for a watcher, after the earlier ones if it has a memory of them. `earlier` is told
/// what was learnt from those.
pub(in crate::solver) fn replay(
    run: &Run<'_>,
    number: usize,
    watcher: &mut dyn Watcher,
    mut earlier: impl FnMut(Recall),
) {
    let Run { problem, settings, start, .. } = *run;
    let (mut memory, mut same_round) = (Memory::new(settings), Vec::new());
    for round in rounds(if settings.has_memory() { number } else { 0 }) {
        if run.should_stop(0) {
            return;
        }
        let is_whole = round.len() == round_length(round.start);
        same_round = run_round(run, round, &memory);
        if is_whole {
            same_round.drain(..).flat_map(|finding| memory.learn(problem, settings, finding)).for_each(&mut earlier);
        }
    }
    let Iterated { solution, finding, .. } = iterate(problem, settings, start, number, &memory, watcher);
    same_round.into_iter().flat_map(|finding| memory.learn(problem, settings, finding)).for_each(earlier);
    watcher.enter(Phase::Memory);
    for step in finding.into_iter().flat_map(|finding| memory.learn(problem, settings, finding)) {
        watcher.step(problem, &solution, Step::Memory(step));
    }
}

/// They double at first, so that the second iteration already learns from the first.
fn round_length(first: usize) -> usize {
    first.clamp(1, LONGEST_ROUND)
}

fn rounds(iterations: usize) -> impl Iterator<Item = Range<usize>> {
    let firsts = std::iter::successors(Some(0), |&first| Some(first + round_length(first)));
    firsts
        .take_while(move |&first| first < iterations)
        .map(move |first| first..iterations.min(first + round_length(first)))
}

/// In the order of the iterations. The first is kept for the lead, so that it is the one that is seen.
fn run_round(run: &Run<'_>, round: Range<usize>, memory: &Memory) -> Vec<Finding> {
    let handed_out = AtomicUsize::new(round.start + 1);
    let by_thread = run.on_threads(run.threads.min(round.len()), |thread| {
        let others = std::iter::repeat_with(|| handed_out.fetch_add(1, Relaxed));
        let numbers = (thread == 0).then_some(round.start).into_iter().chain(others);
        let numbers = numbers.take_while(|&number| number < round.end && !run.should_stop(thread));
        Vec::from_iter(numbers.filter_map(|number| run_iteration(run, thread, number, memory)))
    });
    let mut findings: Vec<Finding> = by_thread.into_iter().flatten().collect();
    findings.sort_by_key(|finding| finding.plan.iteration);
    findings
}

fn run_iteration(run: &Run<'_>, thread: usize, number: usize, memory: &Memory) -> Option<Finding> {
    let Iterated { constructed, solution, finding } =
        iterate(run.problem, run.settings, run.start, number, memory, &mut run.watcher(thread, number));
    run.finish_iteration(number, &constructed, solution.to_plan(run.problem));
    finding
}
