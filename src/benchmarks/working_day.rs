//! A large day with several rules at once, and how even `--balance 1` makes an ordinary one.

use std::time::Duration;

use super::measure::{peak_memory, timed};
use crate::model::{Customer, Depot, Instance, Objective, Report, VehicleType};
use crate::solver::{Outcome, Random, Settings, solve};

const LARGE_DAY: usize = 1_000;
const ORDINARY_DAYS: [usize; 3] = [60, 100, 200];
const STOPS_PER_VAN: usize = 12;

pub(super) fn run() {
    let (report, milliseconds) = timed(|| solved(&day(LARGE_DAY), 1.9).report);
    let (missing, broken) = (report.unserved.len(), report.violations.len());
    println!(
        "  {LARGE_DAY} stops: {milliseconds:.0} ms, {missing} unserved, {broken} broken, peak memory {}",
        peak_memory()
    );
    for stops in ORDINARY_DAYS {
        let mut day = day(stops);
        let plain = solved(&day, 2.0).report;
        day.policy.balance = 1.0;
        let even = solved(&day, 2.0).report;
        let [before, after] = [&plain, &even].map(spread);
        let dearer = 100.0 * (even.cost / plain.cost - 1.0);
        println!(
            "  {stops} stops: work differs by {before:.1} % of the mean, and with balance by {after:.1} %, at {dearer:+.1} % cost"
        );
    }
}

pub(super) fn solved(day: &Instance, seconds: f64) -> Outcome {
    let time_limit = Some(Duration::from_secs_f64(seconds));
    let settings = Settings { time_limit, threads: Some(1), objective: Objective::Cost, ..Settings::default() };
    solve(day, &settings).expect("a generated day can be solved")
}

/// The longest work less the shortest, in percent of the mean.
fn spread(report: &Report) -> f64 {
    let work = || report.routes.iter().map(|route| route.work);
    100.0 * (work().fold(0.0, f64::max) - work().fold(f64::INFINITY, f64::min)) * report.vehicles as f64
        / work().sum::<f64>()
}

/// Shops in a town 30 km across, which close at noon, with weight and volume, and vans that stop for lunch.
pub(super) fn day(stops: usize) -> Instance {
    let mut random = Random::new(1, stops as u64);
    let van = VehicleType::new("Van")
        .with_count(stops / STOPS_PER_VAN)
        .with_capacities([1_000.0, 9.0])
        .with_shift(420.0, 1_080.0);
    let van = van.with_costs(40.0, 0.4).with_hourly_cost(25.0).with_break(45.0, [(690.0, 780.0)]);
    let town = Instance::builder("town").speed(30.0).load_kind("weight", "kg").load_kind("volume", "m³");
    let mut town = town.depot(Depot::new("D", 15.0, 15.0)).vehicles(van);
    for id in 0..stops {
        let shop = Customer::new(id.to_string(), 30.0 * random.unit(), 30.0 * random.unit())
            .with_service(5.0 + 10.0 * random.unit());
        let (opens, reopens) = (420.0 + 60.0 * random.below(3) as f64, 840.0 + 60.0 * random.below(2) as f64);
        let loads = [10.0 + 70.0 * random.unit(), 0.1 + 0.6 * random.unit()];
        town = town.customer(shop.with_demands(loads).with_windows([(opens, 720.0), (reopens, 1_020.0)]));
    }
    town.build().expect("a generated day is valid")
}
