//! Changes that get a stop served. Each is tried with the plain check before it is offered.

use crate::desk::Edit;
use crate::desk::trial::Trial;
use crate::model::{Customer, Depot, Instance, Link, Plan, Schedule, VehicleType, Violation, words};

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
    instance: &'a Instance,
    copy: Instance,
}

impl<'a> Workshop<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        Self { instance, copy: instance.clone() }
    }

    /// What it takes to drive `trial`: one more vehicle, a lock opened, and each limit that it passes
    /// loosened. Loosening harms no other route.
    pub fn remedy(&mut self, plan: &Plan, request: &[usize], trial: &Trial, locked: bool) -> Option<Remedy> {
        let (instance, vehicle) = (self.instance, trial.vehicle());
        let (kind, name) = (&instance.fleet[vehicle.kind], instance.vehicle_name(vehicle));
        let (mut changes, mut edits) = (Vec::new(), Vec::new());
        if locked {
            changes.push(format!("unlock {name}"));
            edits.push(Edit::LockRoute(vehicle, false));
        }
        if !kind.has_number(vehicle.number) {
            self.copy.fleet[vehicle.kind].count = Some(vehicle.number + 1);
            changes.push(format!("one more {}", kind.name));
        }
        let mut loosened = trial.faults.len() + changes.len() <= MOST_CHANGES;
        for &fault in trial.faults.iter().take(MOST_CHANGES) {
            let change = self.loosen(request, trial, fault);
            loosened &= change.is_some();
            changes.extend(change);
        }
        let tolerated = &trial.schedule.violations;
        let mended = |fault: &Violation| fault.is_within(tolerated) && !fault.is_within(&trial.faults);
        let works =
            loosened && (trial.fits() || Schedule::of(&self.copy, vehicle, &trial.stops).violations.iter().all(mended));
        let changed = self.take_back(plan, trial)?;
        if !works {
            return None;
        }
        edits.extend(changed);
        edits.push(Edit::SetRoute(vehicle, trial.stops.clone()));
        let description = match changes.is_empty() {
            true => format!("put it on {}", trial.describe_place(instance, request)),
            false => changes.join(" and "),
        };
        let label = format!("Serve {}", instance.customers[request[0]].mention());
        Some(Remedy { description, edit: Edit::Several { edits, label } })
    }

    fn loosen(&mut self, request: &[usize], trial: &Trial, fault: Violation) -> Option<String> {
        let (instance, copy) = (self.instance, &mut self.copy);
        let kind = &mut copy.fleet[trial.vehicle().kind];
        // Up to the next figure that is shown in full.
        let round_up = |value: f64, steps: f64| (value * steps - 1e-9).ceil() / steps;
        let minutes = |value: f64| round_up(value, if instance.clock { 1.0 } else { 10.0 });
        Some(match fault {
            Violation::Late { customer, by } => {
                let stop = &mut copy.customers[customer];
                let closes = *stop.window.latest.insert(minutes(stop.window.closes() + by));
                let whose = if request == [customer] { String::new() } else { format!("keep {} ", stop.mention()) };
                format!("{whose}open until {}", instance.show_time(closes))
            }
            Violation::Overload { load, .. } => {
                let capacity = *kind.capacity.insert(round_up(load, 1000.0));
                format!("a capacity of {} for every {}", words::number(capacity, 3), kind.name)
            }
            Violation::LateEnd { .. } => {
                let end = minutes(trial.schedule.end);
                let mut changes = Vec::new();
                if let Some(depot) = kind.end_depot().map(|depot| &mut copy.depots[depot])
                    && depot.hours.closes() < end
                {
                    depot.hours.latest = Some(end);
                    changes.push(format!("keep {} open", depot.mention()));
                }
                if kind.shift.closes() < end {
                    kind.shift.latest = Some(end);
                    changes.push(format!("let every {} work", kind.name));
                }
                format!("{} until {}", changes.join(" and "), instance.show_time(end))
            }
            Violation::TooLong { by } => {
                let longest = *kind.longest_duration.insert(minutes(kind.longest_duration? + by));
                format!("a longest duration of {} for every {}", instance.show_duration(longest), kind.name)
            }
            Violation::TooFar { .. } => {
                let longest = *kind.longest_distance.insert(round_up(trial.schedule.distance, 10.0));
                format!("a longest distance of {} for every {}", instance.show_distance(longest), kind.name)
            }
            Violation::LongRide { pickup, by } => {
                let Link { partner, load, longest_ride, .. } = copy.customers[pickup].link?;
                let longest = minutes(longest_ride? + by);
                copy.link(pickup, partner, load, Some(longest));
                format!("a ride of {} from {}", instance.show_duration(longest), copy.customers[pickup].mention())
            }
            _ => return None,
        })
    }

    /// Restores the copy, and returns the edits that make the same changes, unless one would be refused.
    fn take_back(&mut self, plan: &Plan, trial: &Trial) -> Option<Vec<Edit>> {
        fn restore<T: Clone + PartialEq>(copy: &mut [T], original: &[T], index: usize) -> Option<T> {
            (copy[index] != original[index]).then(|| std::mem::replace(&mut copy[index], original[index].clone()))
        }
        let (instance, copy, index) = (self.instance, &mut self.copy, trial.vehicle().kind);
        let (mut edits, mut valid) = (Vec::new(), true);
        if let Some(kind) = restore::<VehicleType>(&mut copy.fleet, &instance.fleet, index) {
            // Setting a type takes away the routes of vehicles that it does not have.
            let mut driven = plan.routes.iter().map(|route| route.vehicle).filter(|vehicle| vehicle.kind == index);
            valid &= instance.verify_vehicle(&kind).is_ok() && driven.all(|vehicle| kind.has_number(vehicle.number));
            edits.push(Edit::SetVehicleType(index, kind));
        }
        if let Some(index) = instance.fleet[index].end_depot()
            && let Some(depot) = restore::<Depot>(&mut copy.depots, &instance.depots, index)
        {
            valid &= instance.verify_depot(&depot).is_ok();
            edits.push(Edit::SetDepot(index, depot));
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
