//! How a timed run is divided. No clock is read: each round is taken to end when it should.

use std::time::{Duration, Instant};

use super::scattered;
use crate::model::{Objective, Plan};
use crate::solver::Settings;
use crate::solver::intensive::agenda::Agenda;
use crate::solver::intensive::search_data::SearchData;
use crate::solver::problem::Problem;
use crate::solver::run::Run;
use crate::solver::solution::Solution;

#[test]
fn a_cooled_plan_is_soon_ready_and_is_never_long_out_of_date() {
    let runs = [(20, 3), (200, 10), (400, 60), (1_000, 1), (1_000, 30), (1_000, 3_600)];
    for ((customers, seconds), is_limited) in runs.into_iter().flat_map(|run| [(run, false), (run, true)]) {
        let mut instance = scattered(customers);
        // A longest duration rules the local search out.
        instance.fleet[0].longest_duration = is_limited.then_some(900.0);
        let (first, growth) = if is_limited { (1.0, 4.5) } else { (5.0, 8.5) };
        let problem = Problem::new(&instance, Objective::Distance, &Plan::default());
        let settings =
            Settings { time_limit: Some(Duration::from_secs(seconds)), threads: Some(1), ..Settings::default() };
        let start = Solution::anchored(&problem);
        let agenda = Agenda::new(
            &Run::new(&instance, &problem, &settings, &start, &(), Instant::now()),
            &SearchData::new(&problem),
        );
        let mut ends = vec![0.0];
        while let Some(budget) = agenda.budget(ends.len() - 1, ends[ends.len() - 1]) {
            ends.push(budget.until);
        }
        assert!(ends[1] <= first && ends[1..].windows(2).all(|two| two[1] < growth * two[0]), "{customers}: {ends:?}");
        assert!((seconds as f64 - 0.02..seconds as f64).contains(&ends[ends.len() - 1]), "{customers}: {ends:?}");
    }
}
