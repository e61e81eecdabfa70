//! How full a vehicle is: by the kind of load that fills it most.

use super::{Instance, Load, Schedule, TOLERANCE, VehicleType, words};

/// Measures the loads of one route.
pub(crate) struct Gauge<'a> {
    instance: &'a Instance,
    vehicles: &'a VehicleType,
    peak: Load,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Fullness {
    pub kind: usize,
    pub amount: f64,
    /// Of the capacity. Where there is none, or the route exceeds it, of the route's peak.
    pub share: f64,
    pub is_over: bool,
}

impl<'a> Gauge<'a> {
    pub fn of(instance: &'a Instance, schedule: &Schedule) -> Self {
        Self { instance, vehicles: &instance.fleet[schedule.vehicle.type_index], peak: schedule.peak_load() }
    }

    /// Whether the route has neither a load nor a capacity.
    pub fn is_idle(&self) -> bool {
        (0..self.instance.load_count()).all(|kind| self.full(kind) <= 0.0)
    }

    /// A kind with a capacity comes before any that has none, and an empty vehicle reads in the kind of its peak.
    pub fn read(&self, load: &Load) -> Fullness {
        let rank = |kind: usize| {
            let limit = self.vehicles.capacity[kind];
            let fills = |load: &Load| share(load[kind], limit.unwrap_or(self.peak[kind]));
            (limit.is_some() && load[kind] > TOLERANCE, fills(load), fills(&self.peak))
        };
        let fuller = |best: usize, kind: usize| if rank(kind) > rank(best) { kind } else { best };
        let kind = (1..self.instance.load_count()).fold(0, fuller);
        let amount = load[kind];
        let is_over = amount > self.vehicles.load_limit(kind) + TOLERANCE;
        Fullness { kind, amount, share: share(amount, self.full(kind)), is_over }
    }

    pub fn fullest(&self) -> Fullness {
        self.read(&self.peak)
    }

    /// "120 of 900 kg", with `between` for the "of".
    pub fn show_peak(&self, kind: usize, between: &str, decimals: usize) -> String {
        let limit = self.vehicles.capacity[kind].map(|limit| format!(" {between} {}", words::number(limit, decimals)));
        words::number(self.peak[kind], decimals) + &limit.unwrap_or_default() + &self.instance.load_unit(kind)
    }

    /// A line for the fullest kind, and for each other that the route carries.
    pub fn show_peaks(&self) -> String {
        let fullest = self.fullest().kind;
        let carried = (0..self.instance.load_count()).filter(|&kind| kind == fullest || self.peak[kind] > 0.0);
        Vec::from_iter(carried.map(|kind| self.show_peak(kind, "of", 3))).join("\n")
    }

    fn full(&self, kind: usize) -> f64 {
        self.vehicles.capacity[kind].unwrap_or(0.0).max(self.peak[kind])
    }
}

fn share(amount: f64, whole: f64) -> f64 {
    if amount > TOLERANCE { amount / whole } else { 0.0 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::tests::{east, van};
    use crate::model::{Depot, Route};

    #[test]
    fn the_fullest_kind_changes_along_a_route_and_one_with_no_limit_never_counts() {
        let day = Instance::builder("").load_kind("", "kg").load_kind("pallets", "").load_kind("", "m³");
        let day = day.depot(Depot::new("D", 0.0, 0.0));
        let day = day.vehicles(VehicleType::new("van").with_capacities([100.0, 4.0, f64::INFINITY]));
        let day = day.customer(east("a", 1.0).with_demands([10.0, 4.0, 7.0]));
        let day = day.customer(east("b", 2.0).with_demands([50.0, 1.0, 9.0])).build().unwrap();
        let schedule = Schedule::of(&day, &Route::new(van(0), [0, 1]));
        let gauge = Gauge::of(&day, &schedule);
        assert_eq!(gauge.fullest(), Fullness { kind: 1, amount: 5.0, share: 1.0, is_over: true });
        let after_a = Fullness { kind: 0, amount: 50.0, share: 0.5, is_over: false };
        assert_eq!(gauge.read(&schedule.visits[0].loads), after_a);
        assert_eq!(gauge.show_peaks(), "60 of 100 kg\n5 of 4 pallets\n16 m³");
        assert_eq!(day.show_load(&Load::of([0.0, 2.0])), "2 pallets");
    }
}
