//! The temperatures of annealing. They are measured in the cost of an average leg, so that one set of
//! figures suits instances of every scale.

use super::budget::Budget;
use super::construction::NEARLY_FULL;
use super::search_data::SearchData;
use super::stored_plan::StoredPlan;

/// The first temperature for a new plan, which melts it; the first for one made of elite routes, which
/// keeps most of them; the first for a region that is reheated; and the last for all, at which almost no loss is kept.
const HOT: f64 = 1.7;
const WARM: f64 = 0.4;
const REHEATED: f64 = 1.0;
const COLD: f64 = 0.045;
/// The best plan seen is a lucky moment of a small plan, but a large one is never lucky everywhere at once. So past this
/// many stops the last temperature falls, by this power of their number.
const SMALL_PLAN: f64 = 250.0;
const SIZE_EXPONENT: f64 = 0.33;
/// The temperature falls geometrically with this power of the progress, since little is decided at the hottest.
const EARLY_FALL: f64 = 0.85;
/// A plan that is heated far needs many steps to settle again. With fewer steps per stop than this, the
/// first temperature falls by this power of their share, down to a floor.
const AMPLE_STEPS_PER_STOP: f64 = 2_000.0;
const HASTE_EXPONENT: f64 = 0.4;
const LEAST_HEAT: f64 = 0.1;
/// Windows leave fewer small moves, so it takes larger losses to get anywhere.
const HEAT_FOR_WINDOWS: f64 = 1.7;
/// More so on long routes: that grows by this power of their mean length, between these two.
const LENGTH_EXPONENT: f64 = 0.35;
const USUAL_ROUTE: f64 = 15.0;
const LONGEST_ROUTE: f64 = 60.0;
/// In temperatures. Under windows a hot plan sheds routes that a cool one would want, and cannot get back.
/// Where vehicles have a price, may serve only some stops, or are nearly full, it is closing a route that is hard, so
/// there is none.
const ROUTE_BONUS: f64 = 3.0;
/// Where customers stand close together their legs cost next to nothing, so a leg counts as at least this share of a
/// stop's part in all the driving.
const LEAST_LEG_SHARE: f64 = 0.05;

/// The first and last temperatures. A step that costs this much more is kept with chance 1/e.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cooling {
    pub hot: f64,
    pub cold: f64,
    /// Above this temperature no route is added.
    pub opening: f64,
    /// What each route is let off its cost, in temperatures.
    pub route_bonus: f64,
    /// The part of the cooling that one call of annealing goes through, from 0 to 1.
    pub stage: (f64, f64),
}

impl Cooling {
    /// `is_refined` says that the plan's routes are good already, and are not to be melted down.
    pub fn new(data: &SearchData<'_>, plan: &StoredPlan, budget: Budget, threads: usize, is_refined: bool) -> Self {
        let seconds = (budget.until - budget.from) * threads as f64;
        let steps_per_stop = budget.steps.min(seconds * data.steps_per_second()) / plan.stops().max(1) as f64;
        let patience = (steps_per_stop / AMPLE_STEPS_PER_STOP).powf(HASTE_EXPONENT).clamp(LEAST_HEAT, 1.0);
        Self::from_heat(data, plan, if is_refined { WARM } else { HOT * patience })
    }

    pub fn of_a_region(data: &SearchData<'_>, plan: &StoredPlan) -> Self {
        Self::from_heat(data, plan, REHEATED)
    }

    fn from_heat(data: &SearchData<'_>, plan: &StoredPlan, heat: f64) -> Self {
        let (driving, charges) = leg_costs(data, plan);
        let length =
            (plan.stops() as f64 / plan.routes.len().max(1) as f64).clamp(USUAL_ROUTE, LONGEST_ROUTE) / USUAL_ROUTE;
        let stiffness = if data.has_windows { HEAT_FOR_WINDOWS * length.powf(LENGTH_EXPONENT) } else { 1.0 };
        let keeps_its_routes = plan.demand(data)
            > NEARLY_FULL * plan.routes.len() as f64 * data.problem.largest_capacity()
            || data.has_admissions
            || data.problem.classes.iter().any(|class| class.fixed > 0.0);
        let route_bonus = if data.has_windows && !keeps_its_routes { ROUTE_BONUS } else { 0.0 };
        let hot = stiffness * heat * (driving + charges);
        let cold = COLD * (SMALL_PLAN / plan.stops() as f64).min(1.0).powf(SIZE_EXPONENT) * driving;
        Self { hot, cold, opening: f64::INFINITY, route_bonus, stage: (0.0, 1.0) }
    }

    /// How far the cooling has come, when this share of its stage is spent.
    pub fn progress(self, spent: f64) -> f64 {
        self.stage.0 * (1.0 - spent) + self.stage.1 * spent
    }

    pub fn at(self, progress: f64) -> f64 {
        self.hot * (self.cold / self.hot).powf(progress.powf(EARLY_FALL))
    }
}

/// What an average leg between customers adds to the objective by its driving, and an average stop by
/// its passengers' time.
pub(super) fn leg_costs(data: &SearchData<'_>, plan: &StoredPlan) -> (f64, f64) {
    let (mut between, mut legs, mut whole, mut fixed) = (0.0, 0, 0.0, 0.0);
    for route in &plan.routes {
        let class = &data.problem.classes[route.class];
        let inner: f64 = route.stops.windows(2).map(|leg| class.full_price(leg[0], leg[1])).sum();
        let outer = class.full_price(class.start, route.stops[0])
            + class.full_price(route.stops[route.stops.len() - 1], class.end);
        let is_a_drive = |leg: &&[usize]| !data.doors.is_shared(leg[0], leg[1]);
        (between, legs) = (between + inner, legs + route.stops.windows(2).filter(is_a_drive).count());
        (whole, fixed) = (whole + inner + outer, fixed + class.fixed);
    }
    let stops = plan.stops().max(1) as f64;
    let driving = (between / legs.max(1) as f64).max(LEAST_LEG_SHARE * whole / stops).max(1e-9);
    // Other charges than those for passengers hardly change from step to step.
    (driving, if data.problem.passenger_weight > 0.0 { (plan.cost - whole - fixed).max(0.0) / stops } else { 0.0 })
}
