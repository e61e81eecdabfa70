//! Tests of both methods, against the plain check.

mod awkward_days;
mod classic;
mod degenerate;
mod locks;
mod properties;
mod variants;
mod working_day;

use super::{Alpha, Bias, Improver, Method, Named, Ranking, Settings};
use crate::model::Objective;

/// The intensive method, the classic one with each improver, and with its variants: short runs on one thread.
fn every_solver(seed: u64) -> impl Iterator<Item = Settings> {
    let objective = Objective::NAMES[seed as usize % Objective::NAMES.len()].0;
    let ranking = if seed.is_multiple_of(3) { Ranking::Regret } else { Ranking::Cheapest };
    let common = Settings { seed, objective, ranking, threads: Some(1), iterations: Some(2), ..Settings::classic() };
    let intensive = Settings { method: Method::Intensive, iterations: Some(1), ..common.clone() };
    let alpha = [None, Some(Alpha::Fixed(0.7)), Some(Alpha::Reactive)][seed as usize / 3 % 3];
    let bias = Bias::NAMES[seed as usize % Bias::NAMES.len()].0;
    let varied = Settings { alpha, bias, relinks: true, iterations: Some(4), ..common.clone() };
    Improver::NAMES.iter().map(move |&(improver, _)| Settings { improver, ..common.clone() }).chain([intensive, varied])
}

/// Enough to find a failing case again.
fn case(settings: &Settings) -> String {
    let Settings { seed, method, improver, objective, relinks, .. } = settings;
    format!("seed {seed}, {method:?}, {improver:?}, {objective:?}, relinks: {relinks}")
}
