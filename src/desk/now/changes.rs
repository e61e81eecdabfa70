//! What drivers and customers have yet to hear, and which stops are in danger.

use std::collections::BTreeMap;

use crate::model::{Instance, Now, Plan, Report, Schedule, Vehicle, Visit, words};

/// How the plan differs from what was last told. Stops that have begun or failed are left aside.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Changes {
    pub drivers: Vec<DriverChange>,
    /// The soonest first.
    pub calls: Vec<CustomerCall>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct DriverChange {
    pub vehicle: Vehicle,
    pub added: Vec<usize>,
    pub removed: Vec<usize>,
    pub is_reordered: bool,
    /// All of that in words, with where to load what is added.
    pub lines: Vec<String>,
}

/// A start that has moved. A new order had none, and a stop that is off the plan has none.
#[derive(Debug, PartialEq)]
pub(crate) struct CustomerCall {
    pub customer: usize,
    pub was: Option<f64>,
    pub is: Option<f64>,
}

impl Changes {
    pub fn of(instance: &Instance, plan: &Plan, report: &Report) -> Self {
        let Some(now) = plan.now.as_deref() else { return Self::default() };
        let mut places = vec![None; instance.customers.len()];
        for route in &report.routes {
            route.visits.iter().for_each(|visit| places[visit.customer] = Some((route, visit)));
        }
        let is_open = |stop: &usize| {
            !now.failed.contains(stop) && places[*stop].is_none_or(|(route, visit)| !route.has_begun(visit))
        };
        let open = Vec::from_iter((0..places.len()).filter(is_open));
        let mut calls = Vec::from_iter(open.iter().map(|&customer| CustomerCall {
            customer,
            was: now.told.get(&customer).map(|&(_, start)| start),
            is: places[customer].map(|(_, visit)| visit.start),
        }));
        calls.retain(|call| {
            call.was.zip(call.is).map_or(call.was != call.is, |(was, is)| (is - was).abs() >= Now::WORTH_A_CALL)
        });
        let soonest = |call: &CustomerCall| call.was.into_iter().chain(call.is).fold(f64::INFINITY, f64::min);
        calls.sort_by(|one, other| soonest(one).total_cmp(&soonest(other)));

        // Each vehicle's route, and the stops that have left it.
        let mut vehicles = BTreeMap::from_iter(report.driven().map(|route| (route.vehicle, (Some(route), Vec::new()))));
        for (stop, &(vehicle, _)) in open.iter().filter_map(|&stop| Some((stop, now.told.get(&stop)?))) {
            if places[stop].is_none_or(|(route, _)| route.vehicle != vehicle) {
                vehicles.entry(vehicle).or_default().1.push(stop);
            }
        }
        let drivers = vehicles
            .into_iter()
            .map(|(vehicle, (schedule, removed))| DriverChange::of(instance, now, vehicle, schedule, removed));
        Self { drivers: drivers.filter(|driver| !driver.lines.is_empty()).collect(), calls }
    }

    /// A line for each.
    pub fn for_drivers(&self, instance: &Instance) -> Vec<String> {
        let line =
            |driver: &DriverChange| format!("{}: {}", instance.vehicle_title(driver.vehicle), driver.lines.join("; "));
        self.drivers.iter().map(line).collect()
    }

    pub fn for_customers(&self, instance: &Instance) -> Vec<String> {
        let line = |call: &CustomerCall| {
            format!("{}: {}", instance.customers[call.customer].mention(), call.describe(instance))
        };
        self.calls.iter().map(line).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.drivers.is_empty() && self.calls.is_empty()
    }
}

impl DriverChange {
    fn of(instance: &Instance, now: &Now, vehicle: Vehicle, schedule: Option<&Schedule>, removed: Vec<usize>) -> Self {
        let to_come =
            Vec::from_iter(schedule.into_iter().flat_map(Schedule::visits_to_come).map(|visit| visit.customer));
        let told_start = |stop: &usize| now.told.get(stop).filter(|told| told.0 == vehicle).map(|told| told.1);
        let added = Vec::from_iter(to_come.iter().copied().filter(|stop| told_start(stop).is_none()));
        let is_reordered = !to_come.iter().filter_map(told_start).is_sorted();
        let names =
            |stops: &[usize]| Vec::from_iter(stops.iter().map(|&stop| instance.customers[stop].mention())).join(", ");
        let mut lines = Vec::from_iter(schedule.into_iter().flat_map(|schedule| loadings(instance, schedule, &added)));
        lines.extend((!added.is_empty()).then(|| format!("takes on {}", names(&added))));
        lines.extend((!removed.is_empty()).then(|| format!("gives up {}", names(&removed))));
        lines.extend(is_reordered.then(|| format!("goes in a new order: {}", names(&to_come))));
        Self { vehicle, added, removed, is_reordered, lines }
    }
}

/// Where a vehicle gets the goods for stops that are new to it.
fn loadings(instance: &Instance, schedule: &Schedule, added: &[usize]) -> Vec<String> {
    let each = schedule.reloads.iter().filter_map(|reload| {
        let orders = schedule.loaded_at(instance, reload.leg + 1).iter().filter(|stop| added.contains(stop)).count();
        let (what, time) = (words::count(orders, "order"), instance.show_time(reload.start));
        (orders > 0).then(|| match reload.from {
            Some(giver) => format!("fetches {what} from {} at {time}", instance.vehicle_name(giver)),
            None => format!("loads {what} at {} at {time}", instance.depots[reload.depot].mention()),
        })
    });
    each.collect()
}

impl CustomerCall {
    /// "11:20 becomes 12:05".
    pub fn describe(&self, instance: &Instance) -> String {
        match [self.was, self.is].map(|time| time.map(|time| instance.show_time(time))) {
            [Some(was), Some(is)] => format!("{was} becomes {is}"),
            [Some(was), None] => format!("was {was}, now on no route"),
            [None, is] => format!("new, at {}", is.unwrap_or_default()),
        }
    }
}

/// The stops still to come that start after their windows, the soonest first.
pub(crate) fn dangers(report: &Report) -> Vec<(&Schedule, &Visit)> {
    let to_come = report.routes.iter().filter(|route| route.progress.is_some());
    let to_come = to_come.flat_map(|route| route.visits_to_come().map(move |visit| (route, visit)));
    let mut late = Vec::from_iter(to_come.filter(|(_, visit)| visit.late > 0.0));
    late.sort_by(|one, other| one.1.start.total_cmp(&other.1.start));
    late
}
