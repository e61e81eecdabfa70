//! Reheating regions of a plan, and quenching one, until a stop is asked for.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use super::{counted, scattered};
use crate::model::{Objective, Plan, Report};
use crate::solver::intensive::annealing::quench;
use crate::solver::intensive::budget::Budget;
use crate::solver::intensive::completion::complete;
use crate::solver::intensive::cooling::Cooling;
use crate::solver::intensive::penalties::Pricing;
use crate::solver::intensive::reheating::reheat;
use crate::solver::intensive::reporter::Reporter;
use crate::solver::intensive::search_data::SearchData;
use crate::solver::intensive::step::RuinAndRecreate;
use crate::solver::intensive::stored_plan::{StoredPlan, to_plan};
use crate::solver::intensive::team::Team;
use crate::solver::intensive::working_plan::WorkingPlan;
use crate::solver::problem::Problem;
use crate::solver::run::Run;
use crate::solver::solution::Solution;
use crate::solver::{Monitor, Random};

/// Asks for a stop after the lead has asked so many times.
struct Countdown(AtomicUsize);

impl Monitor for Countdown {
    fn should_stop(&self, is_lead: bool) -> bool {
        is_lead && self.0.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).is_err()
    }
}

#[test]
fn reheated_regions_join_into_a_better_plan_that_keeps_its_fleet_and_its_cost() {
    for threads in [1, 3] {
        let mut instance = scattered(200);
        instance.fleet[0].count = Some(24);
        instance.customers[7].demand[0] = 99.0;
        let problem = Problem::new(&instance, Objective::Distance, &Plan::default());
        let (settings, start, countdown) = (counted(1, threads), Solution::anchored(&problem), Countdown(3_000.into()));
        let run = Run::new(&instance, &problem, &settings, &start, &countdown, Instant::now());
        let data = &SearchData::new(&problem);
        let mut team = Team { data, reporter: Reporter::new(&run, 0, 0), random: Random::new(1, 0), threads };
        let rough = complete(&team, &StoredPlan::of(&problem, &start));
        let reheated = reheat(&mut team, rough.clone(), f64::INFINITY);
        let report = Report::of(&instance, &to_plan(&problem, &reheated.routes));
        assert_eq!((report.violations.len(), &report.unserved[..], &reheated.missing[..]), (0, &[7][..], &[8][..]));
        assert_eq!(reheated.routes.len() + reheated.spare[0], 24);
        assert!((report.distance - reheated.cost).abs() < 1e-6 && reheated.cost < rough.cost);
    }
}

#[test]
fn a_stop_is_followed_by_a_quench_only_in_a_timed_cooling() {
    let instance = scattered(60);
    let problem = Problem::new(&instance, Objective::Distance, &Plan::default());
    let (settings, start, countdown) = (counted(1, 1), Solution::anchored(&problem), Countdown(1_000.into()));
    let run = Run::new(&instance, &problem, &settings, &start, &countdown, Instant::now());
    let data = &SearchData::new(&problem);
    let team = Team { data, reporter: Reporter::new(&run, 0, 0), random: Random::new(1, 0), threads: 1 };
    let rough = complete(&team, &StoredPlan::of(&problem, &start));
    countdown.0.store(0, Relaxed);
    // The coolings are so long that the real clock does not move their progress.
    for (steps, from, is_quenched) in [(f64::INFINITY, -1e6, true), (f64::INFINITY, -1e3, true), (1e9, -1e6, false)] {
        let budget = Budget { steps, from, until: 1e6 };
        let (mut plan, mut search) = (WorkingPlan::new(data, &rough), RuinAndRecreate::new(data, Random::new(1, 0)));
        let (cooling, mut pricing) = (Cooling::new(data, &rough, budget, 1, false), Pricing::new(data, &rough));
        let quenched = quench(&mut plan, &mut search, &team.reporter, budget, cooling, &mut pricing);
        let report = quenched.map(|plan| Report::of(&instance, &to_plan(&problem, &plan.routes)));
        assert_eq!(report.map(|report| report.is_feasible()), is_quenched.then_some(true));
    }
}
