//! How the local search weighs an excess, and what is too little for it to tell from rounding.

use crate::model::{Direction, Space, Travel};
use crate::solver::intensive::search_data::{SINGLE_PRECISION, SearchData};
use crate::solver::intensive::stored_plan::StoredPlan;

/// A move adds up to this many legs and takes as many away, each with an error of its own.
const LEGS_OF_A_MOVE: f64 = 4.0;
/// With errors over this share of a stop's distance or time, the search would miss too much. One huge figure in a
/// matrix does that, and so does a clock that counts from long ago.
const MOST_ERROR: f64 = 0.005;
/// A minute of warp weighs this share of what a minute's driving costs, and an overload what carrying it does.
const WARP_WEIGHT: f64 = 0.8;
/// A move that takes away a smaller share of an excess may only be rounding.
pub(super) const LEAST_RELIEF: f32 = 1e-3;

#[derive(Clone, Copy)]
pub(in crate::solver::intensive) struct Scales {
    /// What a unit of overload weighs, and a minute of time warp.
    pub load: f32,
    pub time: f32,
    pub least_distance: f32,
    pub least_cost: f32,
    pub least_time: f32,
    /// Minutes for a unit of a straight line, or of a matrix's times.
    pub pace: f32,
    pub(super) rounding: Option<Steps>,
}

/// A length is rounded to ⌊length · per_unit + lift⌋ · size.
#[derive(Clone, Copy)]
pub(super) struct Steps {
    pub per_unit: f32,
    pub lift: f32,
    pub size: f32,
}

impl Scales {
    /// `None` unless the local search suits the plan.
    pub fn new(data: &SearchData<'_>, plan: &StoredPlan) -> Option<Self> {
        if !data.suits_local_search || !plan.missing.is_empty() || plan.routes.len() < 2 {
            return None;
        }
        let (mut cost, mut distance, mut driving, mut busy) = (0.0, 0.0, 0.0, 0.0);
        for (class, from, to) in plan.legs(data) {
            let (leg, drive) = class.legs.both(from, to);
            (cost, distance, driving) = (cost + class.per_distance * leg, distance + leg, driving + drive);
            busy += drive + data.sites[to].service;
        }
        let (classes, stops) = (&data.problem.classes, plan.stops() as f64);
        let pace = if data.blur.is_some() { classes[0].legs.pace } else { classes[0].legs.slowness };
        let (leg_error, drive_error) = errors(data, plan, pace);
        // A window that closes long after the last route has ended does not matter.
        let openings = data.sites.iter().map(|site| site.opens).chain(classes.iter().map(|class| class.opens));
        let clock_error = SINGLE_PRECISION * (openings.fold(0.0, f64::max) + busy / plan.routes.len() as f64);
        let dearest = classes.iter().map(|class| class.per_distance).fold(0.0, f64::max);
        let weight = |amount: f64| Some((cost / amount) as f32).filter(|weight| weight.is_normal()).unwrap_or(1.0);
        let least_time = if data.is_timed { clock_error + 2.0 * drive_error } else { 0.0 };
        (leg_error * stops < MOST_ERROR * distance && least_time * stops <= MOST_ERROR * busy).then(|| Self {
            load: weight(plan.demand(data)),
            time: weight(driving / WARP_WEIGHT),
            least_distance: (LEGS_OF_A_MOVE * leg_error) as f32,
            least_cost: (LEGS_OF_A_MOVE * leg_error * dearest) as f32,
            least_time: least_time as f32,
            pace: pace as f32,
            rounding: Steps::of(&data.problem.instance.travel),
        })
    }

    /// The weight of an overload, which counts only above zero, and of a time warp.
    pub fn weigh(&self, overload: f64, warp: f32) -> f32 {
        overload.max(0.0) as f32 * self.load + warp * self.time
    }
}

/// How far the search may be out in the distance of a leg, and in its time.
fn errors(data: &SearchData<'_>, plan: &StoredPlan, pace: f64) -> (f64, f64) {
    let is_projected = data.problem.instance.space == Space::Geographic;
    let errors = plan.legs(data).map(|(class, from, to)| match data.rough_legs.first().map(|table| table.of(to)) {
        Some((distances, times)) => {
            (f64::from(distances.unit) / 2.0, f64::from(times.as_ref().unwrap_or(distances).unit) / 2.0 * pace)
        }
        None => {
            let [x, y] = data.sites[to].flat;
            let shortened = if is_projected { class.legs.distance(from, to) - data.gap(from, to) } else { 0.0 };
            let error = SINGLE_PRECISION * f64::from(x.abs().max(y.abs())) + shortened.abs();
            (error, error * pace)
        }
    });
    errors.fold((0.0, 0.0), |most, error| (error.0.max(most.0), error.1.max(most.1)))
}

impl Steps {
    fn of(travel: &Travel) -> Option<Self> {
        /// Keeps a length that is a whole number of steps from losing or gaining one.
        const NUDGE: f32 = 1e-4;
        let Travel::Straight(rounding) = travel else { return None };
        let lift = match rounding.direction? {
            Direction::Down => NUDGE,
            Direction::Nearest => 0.5,
            Direction::Up => 1.0 - NUDGE,
        };
        Some(Self { per_unit: rounding.scale as f32, lift, size: 1.0 / rounding.scale as f32 })
    }
}
