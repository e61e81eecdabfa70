//! The intensive method: GRASP whose improvement is ruin and recreate under annealing, and whose
//! iterations learn from each other through an elite pool. `docs/intensive.md` describes it.

mod agenda;
mod annealing;
mod bridging;
mod budget;
mod cheapest_insertion;
mod completion;
mod construction;
mod cooling;
mod doors;
mod elite;
mod fleet_minimisation;
mod iteration;
mod lin_kernighan;
mod local_search;
mod long_routes;
mod pair_scan;
mod penalties;
mod perturbation;
mod recording;
mod recreate;
mod regions;
mod reheating;
mod reloading;
mod reporter;
mod rough_legs;
mod ruin;
mod scan;
mod search_data;
mod shortage;
mod step;
mod stop;
mod stored_plan;
mod team;
#[cfg(test)]
mod tests;
mod totals;
mod tour;
mod vector_block;
mod vector_scan;
mod vehicle_choice;
mod working_plan;
mod working_route;
mod working_routes;

use agenda::Agenda;
pub(crate) use annealing::quenching_time;
use elite::Elite;
use iteration::{Origin, Outset, iterate};
use reporter::Reporter;
use search_data::SearchData;
use stored_plan::{StoredPlan, to_plan};
use team::Team;

use super::random::Random;
use super::run::Run;

pub(super) fn solve(run: &Run<'_>) {
    let (data, bridges) = (&SearchData::new(run.problem), bridging::bridged(run.problem));
    let bridges = bridges.as_ref().map(|(problem, length)| (SearchData::new(problem), *length));
    let (start, agenda) = (StoredPlan::of(run.problem, run.start), Agenda::new(run, data));
    let is_timed = agenda.rounds.is_none();
    let mut elite = Elite::default();
    for round in 0.. {
        let now = run.elapsed().as_secs_f64();
        let Some(budget) = agenda.budget(round, now).filter(|_| round == 0 || !run.should_stop(0)) else { break };
        let has_regions = elite.plans.first().is_some_and(|best| reheating::has_regions(data, best));
        let for_regions = if has_regions { agenda.share_for_reheating(budget, run.threads) } else { 0.0 };
        let first = round * agenda.lanes;
        let lanes = run.iteration_limit.map_or(agenda.lanes, |limit| agenda.lanes.min(limit - first));
        let plans = run.on_threads(lanes, |lane| {
            let mut random = Random::new(run.settings.seed, (first + lane) as u64);
            let is_fresh =
                round < agenda.fresh_rounds || (agenda.recombines && elite.plans.len() < 2 && round % 2 == 0);
            let origin = match (is_fresh, agenda.recombines) {
                (true, _) => Origin::Start,
                (false, true) => Origin::Elite,
                (false, false) => Origin::Best,
            };
            let plan = match origin {
                Origin::Start => start.clone(),
                Origin::Elite => elite.recombine(data, &mut random),
                Origin::Best => elite.plans[0].clone(),
            };
            let enough_routes = elite.plans.first().filter(|_| is_timed).map_or(0, |best| best.routes.len());
            let reporter = Reporter::new(run, lane, first + lane);
            let team = Team { data, reporter, random, threads: run.threads / agenda.lanes };
            iterate(
                team,
                Outset { plan, origin, enough_routes },
                budget.share(1.0 - for_regions, now),
                bridges.as_ref().map(|(data, length)| (data, *length)),
            )
        });
        plans.into_iter().for_each(|plan| elite.admit(data, plan));
        if for_regions > 0.0 {
            let random = Random::new(run.settings.seed, !(round as u64));
            let mut team = Team { data, reporter: Reporter::new(run, 0, first), random, threads: run.threads };
            let mut plan = reheating::reheat(&mut team, elite.plans[0].clone(), budget.until);
            vehicle_choice::settle(data, &mut plan);
            run.offer(first, &to_plan(run.problem, &plan.routes));
            elite.admit(data, plan);
        }
    }
}
