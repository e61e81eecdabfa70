//! Letting routes be overloaded during annealing, at a price that adapts, as in hybrid genetic search
//! (Vidal and others, 2012).

use super::search_data::SearchData;
use super::stored_plan::StoredPlan;
use super::working_plan::WorkingPlan;

/// Overloads open ways between tightly packed plans. In a larger plan some route would always be
/// overloaded, unless the price were too high to be of use.
pub(super) const MOST_STOPS_WITH_OVERLOADS: usize = 400;
/// At first an overload costs this many times what the plan pays to carry as much.
const FIRST_MARKUP: f64 = 2.0;
/// How many steps pass between adjustments of the price: enough to measure a share.
const PRICING_PERIOD: u64 = 128;
/// The share of routes that may be overloaded at first without raising the price. It falls to none by
/// `END_OF_TOLERANCE`, which leaves the rest of the run to feasible plans.
const TOLERATED: f64 = 0.1;
const END_OF_TOLERANCE: f64 = 0.9;
/// The price is steered so that this share of the steps ends within the tolerated overloads. A small
/// gain keeps it from swinging.
const SHARE_WITHIN: f64 = 0.3;
const GAIN: f64 = 0.05;
/// Once the time is up, the price rises by this factor each period, to be rid of what is left.
const FINAL_RISE: f64 = 1.5;
/// The price stays within this factor of the first, from where it can come back.
const FARTHEST_DRIFT: f64 = 1e3;

/// What a unit of demand above capacity costs at first: infinity, where that may not be tried.
pub(super) fn first_overload_price(data: &SearchData<'_>, plan: &StoredPlan) -> f64 {
    let price = FIRST_MARKUP * plan.cost / plan.demand(data);
    let allowed = !data.walks_reorderings
        && data.worths.is_empty()
        && plan.missing.is_empty()
        && plan.stops() <= MOST_STOPS_WITH_OVERLOADS;
    if allowed && price > 0.0 { price } else { f64::INFINITY }
}

pub(super) struct OverloadPricing {
    first_price: f64,
    tolerated: usize,
    steps_within: u64,
}

impl OverloadPricing {
    pub fn new(first_price: f64) -> Self {
        Self { first_price, tolerated: 0, steps_within: 0 }
    }

    pub fn set_progress(&mut self, plan: &WorkingPlan<'_>, progress: f64) {
        self.tolerated = (TOLERATED * plan.routes.driven as f64 * (END_OF_TOLERANCE - progress)) as usize;
    }

    #[inline]
    pub fn count_step(&mut self, plan: &WorkingPlan<'_>) {
        self.steps_within += u64::from(plan.routes.overloaded <= self.tolerated);
    }

    pub fn adjust(&mut self, plan: &mut WorkingPlan<'_>, steps: u64, is_over: bool) {
        if steps.is_multiple_of(PRICING_PERIOD) && plan.overload_price.is_finite() {
            let within = std::mem::take(&mut self.steps_within) as f64 / PRICING_PERIOD as f64;
            let factor = if is_over { FINAL_RISE } else { 1.0 + GAIN * (SHARE_WITHIN - within) };
            let (least, most) = (self.first_price / FARTHEST_DRIFT, self.first_price * FARTHEST_DRIFT);
            plan.overload_price = (plan.overload_price * factor).clamp(least, most);
        }
    }
}
