//! The plain check: the truth for everything that is shown or written.

use std::collections::HashSet;

use super::rules::AnyBreach;
use super::rules::once::Misuse;
use super::rules::priority::Stakes;
use super::{Instance, Objective, Plan, Schedule, Score, Walk, underway};
use crate::error::Error;

/// What a plan costs, and what it breaks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The total distance.
    pub distance: f64,
    /// How many vehicles are used.
    pub vehicles: usize,
    /// The cost of every route, and the prizes of the optional customers that are left out.
    pub cost: f64,
    /// The schedule of each route.
    pub routes: Vec<Schedule>,
    /// The customers on no route, by position in [`Instance::customers`].
    pub unserved: Vec<usize>,
    /// Those of them that are optional, and so are no failure.
    pub skipped: Vec<usize>,
    /// Each broken constraint, in words for a person. The wording may change between releases:
    /// [`Schedule::violations`] gives the same ones as values.
    pub violations: Vec<String>,
    /// Those that could not be served on a day under way. No plan can mend that, so they do not count as unserved.
    pub(crate) failed: Vec<usize>,
    pub(crate) waiting: f64,
    /// Under the default objective.
    score: Score,
}

/// Recomputes a plan's schedule and cost, apart from the solver.
///
/// ```
/// use tournee::{Customer, Depot, Instance, Settings, VehicleType};
///
/// let day = |capacity| {
///     let van = VehicleType::new("van").with_capacity(capacity);
///     let shop = Customer::new("shop", 3.0, 4.0).with_demand(8.0);
///     Instance::builder("day").depot(Depot::new("D", 0.0, 0.0)).vehicles(van).customer(shop).build()
/// };
/// let mut settings = Settings::default();
/// settings.iterations = Some(1);
/// let plan = tournee::solve(&day(10.0)?, &settings)?.plan;
///
/// let with_a_smaller_van = tournee::check(&day(5.0)?, &plan)?;
/// assert_eq!((with_a_smaller_van.distance, with_a_smaller_van.routes[0].visits[0].arrival), (10.0, 5.0));
/// assert!(!with_a_smaller_van.is_feasible());
/// # Ok::<(), tournee::Error>(())
/// ```
///
/// # Errors
/// If the plan was made for another instance, and names stops or vehicle types that this one lacks.
/// One that names none is judged as a plan for this instance.
pub fn check(instance: &Instance, plan: &Plan) -> Result<Report, Error> {
    plan.verify_for(instance)?;
    Ok(Report::of(instance, plan))
}

impl Report {
    pub(crate) fn of(instance: &Instance, plan: &Plan) -> Self {
        let (mut walk, mut score) = (Walk::new(instance), Score::of_nothing(instance, Objective::default()));
        let (mut routes, mut violations) = (Vec::new(), Vec::new());
        let mut served = vec![false; instance.customers.len()];
        let mut driven = HashSet::new();
        let schedules = underway::schedules(instance, plan)
            .unwrap_or_else(|| plan.routes.iter().map(|route| Schedule::by(&mut walk, instance, route)).collect());
        for (route, mut schedule) in plan.routes.iter().zip(schedules) {
            let vehicle = route.vehicle;
            let repeats = route.stops().filter(|&customer| std::mem::replace(&mut served[customer], true));
            schedule.violations.extend(repeats.map(|customer| AnyBreach::Once(Misuse::ServedAgain(customer))));
            if !route.is_empty() && (!driven.insert(vehicle) || !instance.has_vehicle(vehicle)) {
                schedule.violations.push(AnyBreach::Once(Misuse::NoSuchVehicle));
            }
            violations.extend(schedule.violations.iter().map(|violation| violation.describe_on(instance, vehicle)));
            score = score.with(&schedule);
            routes.push(schedule);
        }
        let failed = Vec::from_iter(plan.now.iter().flat_map(|now| now.failed.iter().copied()));
        failed.iter().for_each(|&customer| served[customer] = true);
        let unserved: Vec<usize> = (0..served.len()).filter(|&customer| !served[customer]).collect();
        score.unserved = Stakes::of(instance, unserved.iter().copied());
        let skipped = unserved.iter().copied().filter(|&customer| instance.is_optional(customer)).collect();
        let (Score { distance, vehicles, cost, .. }, waiting) =
            (score, routes.iter().map(Schedule::waiting).fold(0.0, |sum, own| sum + own));
        Self {
            distance,
            vehicles,
            cost: cost + score.unserved.prizes,
            routes,
            unserved,
            skipped,
            violations,
            failed,
            waiting,
            score,
        }
    }

    /// Whether every customer that is not optional is served, and no constraint is broken.
    pub fn is_feasible(&self) -> bool {
        self.missing() == 0 && self.violations.is_empty()
    }

    /// How many customers that are not optional are on no route.
    pub(crate) fn missing(&self) -> usize {
        self.score.unserved.stops
    }

    /// Passengers' extra ride time and waiting.
    pub(crate) fn passenger_time(&self) -> f64 {
        self.score.passenger_time
    }

    pub(crate) fn score(&self, objective: Objective) -> Score {
        Score { objective, ..self.score }
    }
}
