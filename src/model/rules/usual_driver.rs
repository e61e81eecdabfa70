//! A stop may have a usual vehicle, and so a usual driver. Any other may serve it, at the stop's cost of a change. Under
//! every objective that is added to the distance, or to the other costs, so the stop moves only if that saves more.
//! Nothing is paid while the usual vehicle is off.

use std::collections::{BTreeMap, HashMap};
use std::convert::Infallible;

use super::rule::{Charges, Itinerary, Rule, Stage};
use crate::model::timetable::Timetable;
use crate::model::{Customer, Instance, Plan, TOLERANCE, Vehicle};

impl Customer {
    /// Names the vehicle that usually serves it, as in [`with_vehicle`](Self::with_vehicle). Any other may, at this cost.
    #[must_use]
    pub fn with_usual_vehicle(mut self, vehicle_type: usize, number: usize, change_cost: f64) -> Self {
        (self.usual_vehicle, self.change_cost) = (Some(Vehicle { type_index: vehicle_type, number }), change_cost);
        self
    }
}

impl Instance {
    /// Its usual vehicle, if serving it with another costs anything.
    #[inline]
    pub(crate) fn preferred_vehicle(&self, stop: &Customer) -> Option<Vehicle> {
        stop.usual_vehicle.filter(|&usual| stop.change_cost > 0.0 && self.is_at_work(usual))
    }

    /// What it costs that this vehicle serves it.
    #[inline]
    pub(crate) fn cost_of_change(&self, stop: &Customer, vehicle: Vehicle) -> f64 {
        if self.preferred_vehicle(stop).is_some_and(|usual| usual != vehicle) { stop.change_cost } else { 0.0 }
    }

    pub(crate) fn has_usual_drivers(&self) -> bool {
        self.customers.iter().any(|stop| self.preferred_vehicle(stop).is_some())
    }

    /// Makes the vehicle that serves each stop in `plan` its usual one. A stop on no route keeps what it has.
    pub(crate) fn keep_with_drivers(&mut self, plan: &Plan, change_cost: f64) {
        for (stop, vehicle) in plan.routes.iter().flat_map(|route| route.stops().map(|stop| (stop, route.vehicle))) {
            let usual = self.has_vehicle(vehicle).then_some(vehicle);
            (self.customers[stop].usual_vehicle, self.customers[stop].change_cost) = (usual, change_cost);
        }
    }
}

impl Plan {
    /// Swaps whole routes between identical vehicles while that lowers the cost of changes. A search moves a few
    /// stops at a time, and may end with the right routes on the wrong vehicles.
    pub(crate) fn return_to_usual_drivers(&mut self, instance: &Instance) {
        let savings: Vec<BTreeMap<Vehicle, f64>> = (self.routes.iter())
            .map(|route| {
                let mut saved = BTreeMap::new();
                for stop in route.stops().map(|stop| &instance.customers[stop]) {
                    let alike = |usual: &Vehicle| usual.type_index == route.vehicle.type_index;
                    if let Some(usual) = instance.preferred_vehicle(stop).filter(alike) {
                        *saved.entry(usual).or_insert(0.0) += stop.change_cost;
                    }
                }
                saved
            })
            .collect();
        let saving = |route: usize, vehicle: Vehicle| savings[route].get(&vehicle).copied().unwrap_or(0.0);
        let is_free: Vec<bool> = self.routes.iter().map(|route| !self.is_tied(route, instance)).collect();
        let mut driven: HashMap<Vehicle, usize> = self.routes.iter().map(|route| route.vehicle).zip(0..).collect();
        let mut has_gained = true;
        while std::mem::take(&mut has_gained) {
            for route in (0..savings.len()).filter(|&route| is_free[route]) {
                for &wanted in savings[route].keys() {
                    let (own, holder) = (self.routes[route].vehicle, driven.get(&wanted).copied());
                    let lost = holder.map_or(0.0, |holder| saving(holder, wanted) - saving(holder, own));
                    let gain = saving(route, wanted) - saving(route, own) - lost;
                    if gain > TOLERANCE && holder.is_none_or(|holder| is_free[holder]) {
                        driven.remove(&own);
                        for (moved, vehicle) in holder.map(|holder| (holder, own)).into_iter().chain([(route, wanted)])
                        {
                            self.routes[moved].vehicle = vehicle;
                            driven.insert(vehicle, moved);
                        }
                        has_gained = true;
                    }
                }
            }
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct UsualDriver;

impl Rule for UsualDriver {
    type Breach = Infallible;
    const STAGE: Stage = Stage::Sequence;
    const CHARGES: bool = true;

    fn applies(instance: &Instance) -> bool {
        instance.has_usual_drivers()
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn charge(&mut self, route: &Itinerary<'_>, _: &Timetable, charges: &mut Charges) {
        for (.., stop) in route.stops() {
            charges.penalty += route.instance.cost_of_change(stop, route.vehicle);
        }
    }
}
