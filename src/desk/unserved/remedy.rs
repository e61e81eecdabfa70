//! Changes that get a stop served. Each is tried with the walk before it is offered.

use crate::desk::Edit;
use crate::desk::trial::{Tester, Trial};
use crate::model::rules::Subject;
use crate::model::{AnyBreach, Breach, Customer, Depot, Instance, Plan, VehicleType};

/// A remedy that needs more changes than this is no help.
const MOST_CHANGES: usize = 3;

/// A change that has been tried, and gets the customer served.
#[derive(Clone, Debug)]
pub(crate) struct Remedy {
    pub description: String,
    /// Makes the change, and places the stop.
    pub edit: Edit,
}

/// Tries changes on a copy of the instance, and takes them back.
pub(super) struct Workshop<'a> {
    tester: Tester<'a>,
    copy: Instance,
}

impl<'a> Workshop<'a> {
    pub fn new(tester: Tester<'a>) -> Self {
        Self { tester, copy: tester.instance.clone() }
    }

    /// What it takes to drive `trial`: one more vehicle, a lock opened, and each limit that it passes
    /// loosened. Loosening harms no other route.
    pub fn remedy(&mut self, plan: &Plan, request: &[usize], trial: &Trial, locked: bool) -> Option<Remedy> {
        let (instance, vehicle) = (self.tester.instance, trial.vehicle());
        let (vehicle_type, name) = (&instance.fleet[vehicle.type_index], instance.vehicle_name(vehicle));
        let (mut changes, mut edits) = (Vec::new(), Vec::new());
        if locked {
            changes.push(format!("unlock {name}"));
            edits.push(Edit::LockRoute(vehicle, false));
        }
        if !vehicle_type.has_number(vehicle.number) {
            self.copy.fleet[vehicle.type_index].count = Some(vehicle.number + 1);
            changes.push(format!("one more {}", vehicle_type.name));
        }
        let mut loosened = trial.faults.len() + changes.len() <= MOST_CHANGES;
        for &fault in trial.faults.iter().take(MOST_CHANGES) {
            let change = fault.loosen(&mut self.copy, Subject { instance, vehicle, newcomers: request });
            loosened &= change.is_some();
            changes.extend(change);
        }
        let tolerated = &trial.schedule.violations;
        let mended = |fault: &AnyBreach| fault.is_within(tolerated) && !fault.is_within(&trial.faults);
        let works = loosened
            && (trial.fits()
                || Tester { instance: &self.copy, ..self.tester }.schedule(&trial.route).violations.iter().all(mended));
        let changed = self.take_back(plan, trial)?;
        if !works {
            return None;
        }
        edits.extend(changed);
        edits.push(Edit::SetRoute(trial.route.clone()));
        let description = match changes.is_empty() {
            true => format!("put it on {}", trial.describe_position(instance, request)),
            false => changes.join(" and "),
        };
        let label = format!("Serve {}", instance.customers[request[0]].mention());
        Some(Remedy { description, edit: Edit::Several { edits, label } })
    }

    /// Restores the copy, and returns the edits that make the same changes, unless one would be refused.
    fn take_back(&mut self, plan: &Plan, trial: &Trial) -> Option<Vec<Edit>> {
        fn restore<T: Clone + PartialEq>(copy: &mut [T], original: &[T], index: usize) -> Option<T> {
            (copy[index] != original[index]).then(|| std::mem::replace(&mut copy[index], original[index].clone()))
        }
        let (instance, copy, index) = (self.tester.instance, &mut self.copy, trial.vehicle().type_index);
        let (mut edits, mut valid) = (Vec::new(), true);
        if let Some(vehicle_type) = restore::<VehicleType>(&mut copy.fleet, &instance.fleet, index) {
            // Setting a type takes away the routes of vehicles that it does not have.
            let mut driven =
                plan.routes.iter().map(|route| route.vehicle).filter(|vehicle| vehicle.type_index == index);
            valid &= instance.verify_vehicle(&vehicle_type).is_ok()
                && driven.all(|vehicle| vehicle_type.is_at_work(vehicle.number));
            edits.push(Edit::SetVehicleType(index, vehicle_type));
        }
        for index in trial.schedule.reloads.iter().map(|reload| reload.depot).chain(instance.fleet[index].end_depot()) {
            if let Some(depot) = restore::<Depot>(&mut copy.depots, &instance.depots, index) {
                valid &= instance.verify_depot(&depot).is_ok();
                edits.push(Edit::SetDepot(index, depot));
            }
        }
        for stop in trial.faults.iter().filter_map(|fault| fault.customer()).flat_map(|stop| instance.request(stop)) {
            if let Some(customer) = restore::<Customer>(&mut copy.customers, &instance.customers, stop) {
                valid &= instance.verify_customer(&customer).is_ok();
                edits.push(Edit::SetCustomer(stop, customer));
            }
        }
        valid.then_some(edits)
    }
}
