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
fn a_cooled_plan_is_ready_within_a_second_and_is_never_long_out_of_date() {
    for (customers, seconds) in [(20, 3), (200, 10), (400, 60), (1_000, 1), (1_000, 30), (1_000, 3_600)] {
        let instance = scattered(customers);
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
        assert!(ends[1] <= 1.0 && ends[1..].windows(2).all(|two| two[1] < 4.5 * two[0]), "{customers}: {ends:?}");
        assert!((seconds as f64 - 0.02..seconds as f64).contains(&ends[ends.len() - 1]), "{customers}: {ends:?}");
    }
}
