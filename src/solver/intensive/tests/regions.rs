//! Reheating regions of a plan.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use super::{counted, scattered};
use crate::model::{Objective, Plan, Report};
use crate::solver::intensive::completion::complete;
use crate::solver::intensive::reheating::reheat;
use crate::solver::intensive::reporter::Reporter;
use crate::solver::intensive::search_data::SearchData;
use crate::solver::intensive::stored_plan::{StoredPlan, to_plan};
use crate::solver::intensive::team::Team;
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
