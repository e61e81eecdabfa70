//! The flags that give every vehicle, every stop or the whole day a rule.

use super::amount::amount;
use crate::error::{Error, Result, quoted};
use crate::model::fields::notation;
use crate::model::{BackhaulOrder, Break, Instance, VehicleType, words};
use crate::note::Note;

#[derive(clap::Args)]
#[command(next_help_heading = "Rules of the day")]
pub(super) struct RuleFlags {
    /// The cost of an hour on duty, for every vehicle type; it counts under --objective cost
    #[arg(long, value_name = "C", value_parser = amount, allow_negative_numbers = true)]
    hourly_cost: Option<f64>,
    /// After so many minutes on duty, each hour costs C instead
    #[arg(long, value_name = "MINUTES@C", value_parser = overtime)]
    overtime: Option<(f64, f64)>,
    /// A break for every vehicle type, and when it may start (repeatable)
    #[arg(long = "break", value_name = "MINUTES@HH:MM-HH:MM")]
    breaks: Vec<String>,
    /// Let every vehicle load again at its depot, which takes this many minutes
    #[arg(long, value_name = "MIN", value_parser = amount, allow_negative_numbers = true)]
    reload: Option<f64>,
    /// The setup (parking) time of every customer, spent once for orders in a row at one place
    #[arg(long, value_name = "MIN", value_parser = amount, allow_negative_numbers = true)]
    setup: Option<f64>,
    /// How many minutes after its window every customer may be served, at a cost for each
    #[arg(long, value_name = "MIN", value_parser = amount, allow_negative_numbers = true)]
    most_late: Option<f64>,
    /// How much it matters that the vehicles in use work equally long, from 0 (not at all) to 1
    #[arg(long, value_name = "W", value_parser = share, allow_negative_numbers = true)]
    balance: Option<f64>,
    /// Make all of a trip's deliveries before any collection
    #[arg(long)]
    backhauls_last: bool,
}

fn share(text: &str) -> Result<f64, &'static str> {
    amount(text).ok().filter(|&share| share <= 1.0).ok_or("expected a number from 0 to 1")
}

fn overtime(text: &str) -> Result<(f64, f64), String> {
    let (after, cost) = text.split_once('@').ok_or("expected minutes and an hourly cost, as in 480@45")?;
    Ok((amount(after)?, amount(cost)?))
}

impl RuleFlags {
    pub fn apply(&self, instance: &mut Instance, notes: &mut Vec<Note>) -> Result<()> {
        let breaks = self.breaks(instance).map_err(|cause| Error::new(format!("--break: {cause}")))?;
        let replaced = instance.fleet.iter().filter(|own| !own.breaks.is_empty() && own.breaks != breaks).count();
        if replaced > 0 && !breaks.is_empty() {
            let types = words::count(replaced, "vehicle type");
            notes.push(Note::assumption(format!("--break replaces the breaks of {types}.")));
        }
        for vehicles in &mut instance.fleet {
            vehicles.hourly_cost = self.hourly_cost.unwrap_or(vehicles.hourly_cost);
            if let Some((after, cost)) = self.overtime {
                (vehicles.overtime_after, vehicles.overtime_cost) = (Some(after), cost);
            }
            if !breaks.is_empty() {
                vehicles.breaks.clone_from(&breaks);
            }
            if self.reload.is_some() && vehicles.reload_depots.is_empty() {
                vehicles.reload_depots.push(vehicles.start);
            }
            vehicles.reload_time = self.reload.unwrap_or(vehicles.reload_time);
        }
        for stop in &mut instance.customers {
            (stop.setup, stop.most_late) = (self.setup.unwrap_or(stop.setup), self.most_late.unwrap_or(stop.most_late));
        }
        let policy = &mut instance.policy;
        policy.balance = self.balance.unwrap_or(policy.balance);
        if self.backhauls_last && policy.backhauls == BackhaulOrder::Mixed {
            policy.backhauls = BackhaulOrder::Last;
        }
        Ok(())
    }

    /// Their times are read as the instance's are: by the clock, or as plain minutes.
    fn breaks(&self, instance: &Instance) -> Result<Vec<Break>, String> {
        let mut breaks = Vec::new();
        for text in &self.breaks {
            let given = notation::breaks(instance, text)?;
            if given.is_empty() || given.iter().any(|rest| rest.windows.is_empty()) {
                return Err(format!("{} does not say when it may start, as 45@11:30-13:00 does", quoted(text)));
            }
            breaks.extend(given);
        }
        let vehicles = VehicleType { breaks, ..VehicleType::new("any") };
        instance.verify_vehicle(&vehicles).map(|()| vehicles.breaks)
    }

    /// Whether any flag counts under the objective cost alone.
    pub fn has_costs(&self) -> bool {
        self.hourly_cost.is_some_and(|cost| cost > 0.0) || self.overtime.is_some_and(|(_, cost)| cost > 0.0)
    }
}
