//! The way in to the searches.

use std::time::{Duration, Instant};

use super::problem::Problem;
use super::replanning::{Replanning, WholeDay};
use super::run::{Monitor, Run};
use super::settings::{Method, Settings};
use super::solution::Solution;
use super::{classic, intensive};
use crate::error::{Error, ErrorKind, Result};
use crate::model::{Instance, Plan, Remainder, Report, Score};

/// The result of a solve.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The best plan found.
    pub plan: Plan,
    /// Its cost and schedule, from the plain check.
    pub report: Report,
    /// How many iterations were finished.
    pub iterations: usize,
    /// How long the solve took.
    pub elapsed: Duration,
}

/// Follows a solve, and can end it. Its methods are called from the solver's threads.
pub trait Observer: Sync {
    /// Called with each plan that is at least as good as all before it.
    fn improved(&self, _plan: &Plan) {}

    /// Asked often. Once it is true, the solve returns its best plan so far.
    fn should_stop(&self) -> bool {
        false
    }
}

impl Observer for () {}

struct Observed<'a>(&'a dyn Observer);

impl Monitor for Observed<'_> {
    fn should_stop(&self, _is_lead: bool) -> bool {
        self.0.should_stop()
    }

    fn new_best(&self, plan: &Plan, _score: Score, _seconds: f64) {
        self.0.improved(plan);
    }
}

/// What a solve makes of the plan that is already there. Locks and pins hold in every case.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Start {
    Afresh,
    /// Starts from the plan.
    Improve,
    /// Keeps every planned stop on its vehicle, and plans the rest.
    FitIn,
}

/// Plans routes. Customers that cannot be served are left out, and listed in the report.
///
/// ```
/// use tournee::{Customer, Depot, Instance, Settings, VehicleType};
///
/// let corners = [("a", 0.0, 10.0), ("b", 10.0, 0.0), ("c", 10.0, 10.0)];
/// let square = Instance::builder("square").depot(Depot::new("D", 0.0, 0.0)).vehicles(VehicleType::new("van"));
/// let square = corners.into_iter().fold(square, |day, (id, x, y)| day.customer(Customer::new(id, x, y))).build()?;
///
/// let mut settings = Settings::default();
/// settings.iterations = Some(1);
/// let outcome = tournee::solve(&square, &settings)?;
/// assert_eq!((outcome.report.distance, outcome.report.vehicles), (40.0, 1));
/// # Ok::<(), tournee::Error>(())
/// ```
///
/// # Errors
/// If a setting is out of range, or the instance has no depot or no vehicles.
pub fn solve(instance: &Instance, settings: &Settings) -> Result<Outcome, Error> {
    solve_with(instance, settings, None, &())
}

/// Like [`solve`], with an observer, and from a plan to improve on if one is given.
///
/// ```
/// use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
/// # use tournee::{Customer, Depot, Instance, Observer, Plan, Settings, VehicleType};
/// # let instance = Instance::builder("one stop").depot(Depot::new("D", 0.0, 0.0)).vehicles(VehicleType::new("van"));
/// # let instance = instance.customer(Customer::new("a", 3.0, 4.0)).build()?;
///
/// struct FirstPlanWillDo(AtomicBool);
///
/// impl Observer for FirstPlanWillDo {
///     fn improved(&self, _plan: &Plan) {
///         self.0.store(true, Relaxed);
///     }
///
///     fn should_stop(&self) -> bool {
///         self.0.load(Relaxed)
///     }
/// }
///
/// let outcome = tournee::solve_with(&instance, &Settings::default(), None, &FirstPlanWillDo(false.into()))?;
/// assert!(outcome.report.is_feasible());
/// # Ok::<(), tournee::Error>(())
/// ```
///
/// # Errors
/// As [`solve`], and if `start` was made for another instance.
pub fn solve_with(
    instance: &Instance,
    settings: &Settings,
    start: Option<&Plan>,
    observer: &dyn Observer,
) -> Result<Outcome, Error> {
    match start {
        Some(plan) => solve_from(instance, settings, plan, Start::Improve, &Observed(observer)),
        None => solve_from(instance, settings, &Plan::default(), Start::Afresh, &Observed(observer)),
    }
}

/// On a day under way, it plans the rest, and never afresh.
pub(crate) fn solve_from(
    instance: &Instance,
    settings: &Settings,
    current: &Plan,
    start: Start,
    monitor: &dyn Monitor,
) -> Result<Outcome> {
    let Some(remainder) = Remainder::of(instance, current) else {
        return search(instance, settings, current, start, monitor);
    };
    let replanning = Replanning::new(remainder, settings.objective);
    let (remainder, start) = (&replanning.remainder, if start == Start::Afresh { Start::Improve } else { start });
    let outcome = search(&remainder.instance, settings, &remainder.plan, start, &WholeDay { remainder, monitor })?;
    let plan = replanning.finish(outcome.plan);
    Ok(Outcome { report: Report::of(instance, &plan), plan, ..outcome })
}

fn search(
    instance: &Instance,
    settings: &Settings,
    current: &Plan,
    start: Start,
    monitor: &dyn Monitor,
) -> Result<Outcome> {
    let began = Instant::now();
    let (problem, solution) = prepare(instance, settings, current, start)?;
    let run = Run::new(instance, &problem, settings, &solution, monitor, began);
    if !problem.requests.is_empty() {
        match settings.method {
            Method::Classic => classic::solve(&run),
            Method::Intensive => intensive::solve(&run),
        }
    }
    let elapsed = run.elapsed();
    let (mut plan, iterations) = run.into_result();
    plan.return_to_usual_drivers(instance);
    plan.renumber_like(current, instance);
    plan.pinned.clone_from(&current.pinned);
    Ok(Outcome { report: Report::of(instance, &plan), plan, iterations, elapsed })
}

pub(super) fn prepare(
    instance: &Instance,
    settings: &Settings,
    current: &Plan,
    start: Start,
) -> Result<(Problem, Solution)> {
    settings.validate().map_err(|error| error.of_kind(ErrorKind::Settings))?;
    instance.verify_complete()?;
    current.verify_for(instance)?;
    if settings.method == Method::Classic && instance.customers.len() > classic::MOST_CUSTOMERS {
        let most = classic::MOST_CUSTOMERS;
        let cause = format!("the classic method takes at most {most} customers: use the intensive method");
        return Err(Error::new(cause).of_kind(ErrorKind::Settings));
    }
    // A trace of a day under way is of the whole day, from nothing.
    let mut current = if current.now.is_some() { Plan::default() } else { current.clone() };
    current.drop_repeats(instance);
    if start == Start::FitIn {
        current.pinned = current.routes.iter().flat_map(|route| route.stops()).collect();
    }
    let problem = Problem::new(instance, settings.objective, &current);
    let solution = match start {
        Start::Afresh | Start::FitIn => Solution::anchored(&problem),
        Start::Improve => Solution::from_plan(&problem, &current),
    };
    Ok((problem, solution))
}
