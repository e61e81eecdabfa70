//! Tests of both methods, against the plain check.

mod classic;
mod degenerate;
mod locks;
mod properties;
mod working_day;

use super::{Improver, Method, Named, Ranking, Settings};
use crate::model::Objective;

/// The intensive method, and the classic one with each improver: short runs on one thread.
fn every_solver(seed: u64) -> impl Iterator<Item = Settings> {
    let objective = Objective::NAMES[seed as usize % Objective::NAMES.len()].0;
    let ranking = if seed.is_multiple_of(3) { Ranking::Regret } else { Ranking::Cheapest };
    let common = Settings { seed, objective, ranking, threads: Some(1), iterations: Some(2), ..Settings::classic() };
    let intensive = Settings { method: Method::Intensive, iterations: Some(1), ..common.clone() };
    Improver::NAMES.iter().map(move |&(improver, _)| Settings { improver, ..common.clone() }).chain([intensive])
}

/// Enough to find a failing case again.
fn case(settings: &Settings) -> String {
    format!("seed {}, {:?}, {:?}, {:?}", settings.seed, settings.method, settings.improver, settings.objective)
}
