//! The flags that carry an earlier day over to this one.

use std::path::PathBuf;
use std::sync::Arc;

use super::amount::amount;
use crate::error::{Error, Result};
use crate::formats::next_day::Like;
use crate::formats::{self, Opened};
use crate::model::fields::notation;
use crate::scenario::Scenario;

#[derive(clap::Args)]
#[command(next_help_heading = "A recurring day")]
pub(super) struct LikeFlags {
    /// Take the depots, fleet, costs, roads and settings from this scenario, and only the orders from FILE
    #[arg(long, value_name = "DAY.ron", conflicts_with = "depot")]
    pub like: Option<PathBuf>,
    /// Customers stay with the driver who has them in the plan of --like, or else of FILE, unless a change saves more
    /// than COST; 0 lets go of them [default: as on that day]
    #[arg(long, value_name = "COST", value_parser = amount, allow_negative_numbers = true)]
    keep_drivers: Option<f64>,
    /// A vehicle that is off for the day, as in "Van 2", or its driver's name (repeatable)
    #[arg(long, value_name = "VEHICLE")]
    off: Vec<String>,
}

impl LikeFlags {
    pub fn open(&self) -> Result<Option<Like>> {
        let Some(path) = &self.like else { return Ok(None) };
        let refusal = |cause: String| Error::new(format!("--like {}: {cause}", path.display()));
        let like = match formats::open(path).map_err(|error| Error::new(format!("--like {error}")))? {
            Opened::Scenario(scenario) | Opened::Instance { scenario, .. } => Like::new(scenario),
            Opened::Table(_) => return Err(refusal("a table holds no settings: convert it to .ron first".into())),
        };
        let change_cost = self.keep_drivers.or(like.change_cost).filter(|&cost| cost > 0.0);
        Ok(Some(Like { change_cost, ..like }))
    }

    /// What is left to do once the day is read.
    pub fn apply(&self, scenario: &mut Scenario) -> Result<()> {
        let (instance, plan) = (Arc::make_mut(&mut scenario.instance), &scenario.plan);
        if let Some(cost) = self.keep_drivers.filter(|_| self.like.is_none()) {
            if plan.routes.is_empty() && instance.customers.iter().all(|stop| stop.usual_vehicle.is_none()) {
                return Err(Error::new("--keep-drivers needs an earlier plan: give --like DAY.ron"));
            }
            instance.keep_with_drivers(plan, cost);
            let kept = instance.customers.iter_mut().filter(|stop| stop.usual_vehicle.is_some());
            kept.for_each(|stop| stop.change_cost = cost);
        }
        for name in &self.off {
            let vehicle = notation::vehicle(instance, name).map_err(|cause| Error::new(format!("--off: {cause}")))?;
            instance.fleet[vehicle.type_index].off.insert(vehicle.number);
        }
        Ok(())
    }
}
