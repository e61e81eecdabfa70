//! What a dispatcher can report.

use std::sync::Arc;

use super::{logging, marks, stranding};
use crate::desk::names::Verdict;
use crate::model::{Customer, Instance, Now, Vehicle, limits};
use crate::scenario::Scenario;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Event {
    /// What the plan starts before this time has happened.
    Time(f64),
    Done(usize),
    Failed(usize),
    /// By so many minutes more.
    Late(Vehicle, f64),
    OutOfService(Vehicle),
    TransferTime(f64),
    /// Drivers and customers know the plan as it stands.
    AllTold,
    /// Forgets all that has happened, and keeps the routes.
    Clear,
}

impl Event {
    /// Refuses a stop or a vehicle that is not there.
    pub(in crate::desk) fn label(self, instance: &Instance) -> Result<String, String> {
        let stop =
            |stop: usize| instance.customers.get(stop).map(Customer::mention).ok_or("that stop is no longer there");
        let name = |vehicle| instance.has_vehicle(vehicle).then(|| instance.vehicle_name(vehicle));
        let vehicle = |vehicle| name(vehicle).ok_or("the fleet has no such vehicle");
        Ok(match self {
            Self::Time(time) => format!("Set the time to {}", instance.show_time(time)),
            Self::Done(index) => format!("Mark {} done", stop(index)?),
            Self::Failed(index) => format!("Mark {} failed", stop(index)?),
            Self::Late(late, _) => format!("Mark {} late", vehicle(late)?),
            Self::OutOfService(broken) => format!("Take {} out of service", vehicle(broken)?),
            Self::TransferTime(_) => "Change the time of a transfer".into(),
            Self::AllTold => "Clear the list of changes".into(),
            Self::Clear => "Forget what has happened".into(),
        })
    }

    pub(in crate::desk) fn apply_to(self, scenario: &mut Scenario) -> Verdict {
        let Scenario { instance, plan, shapes, .. } = scenario;
        if let Self::Time(minutes) | Self::Late(_, minutes) | Self::TransferTime(minutes) = self
            && !(0.0..=limits::MAGNITUDE).contains(&minutes)
        {
            return Err(format!("a time must be from 0 to {} minutes, not {minutes}", limits::MAGNITUDE));
        }
        let plan = Arc::make_mut(plan);
        let mut now = match (&plan.now, self) {
            (Some(now), _) => Now::clone(now),
            (None, Self::Time(_)) => logging::begin(instance, plan)?,
            (None, _) => return Err("the time has not been set".into()),
        };
        match self {
            Self::Time(time) => logging::advance(instance, plan, &mut now, time)?,
            Self::Done(stop) => marks::done(instance, plan, &mut now, stop)?,
            Self::Failed(stop) => marks::failed(instance, plan, &mut now, stop)?,
            Self::Late(vehicle, minutes) => marks::late(instance, plan, &now, vehicle, minutes)?,
            Self::OutOfService(vehicle) => stranding::take_out_of_service(instance, shapes, plan, &mut now, vehicle)?,
            Self::TransferTime(minutes) => now.transfer_time = minutes,
            Self::AllTold => now.told = logging::as_planned(instance, plan),
            Self::Clear => {
                stranding::forget_history(instance, plan);
                return Ok(());
            }
        }
        plan.now = Some(Arc::new(now));
        Ok(())
    }
}
