//! Figures of a checked plan that people read, and the days on which they matter.

use super::now::has_begun;
use super::{AnyBreach, Breach, BreakTaken, Instance, Objective, Report, Schedule, Scheduled, VehicleType, Visit};

impl Instance {
    /// Whether a plan can cost anything but its distance.
    pub(crate) fn has_costs(&self) -> bool {
        self.fleet.iter().any(VehicleType::has_costs) || self.has_penalties()
    }

    /// Whether anything is added to the distance under every objective, balance aside.
    fn has_penalties(&self) -> bool {
        self.allows_lateness() || self.has_prizes() || self.has_usual_drivers()
    }

    /// Whether the day pays for its hours, balances them, or has rules about them.
    pub(crate) fn hours_matter(&self) -> bool {
        let is_timed = |vehicles: &VehicleType| vehicles.longest_driving.is_some() || !vehicles.breaks.is_empty();
        self.pays_for_time() || self.policy.balance > 0.0 || self.fleet.iter().any(is_timed)
    }
}

impl Objective {
    /// What the headline of a score measures on this day, where it may be more than the figure in the report.
    pub(crate) fn measure(self, instance: &Instance) -> &'static str {
        let is_balanced = instance.policy.balance > 0.0;
        match self {
            Self::Distance | Self::Vehicles if is_balanced || instance.has_penalties() => "distance with penalties",
            Self::Cost if is_balanced => "cost with penalties",
            _ => self.headline_name(),
        }
    }
}

impl Schedule {
    pub(crate) fn is_broken_at(&self, visit: &Visit) -> bool {
        self.violations.iter().any(|violation| violation.customer() == Some(visit.customer))
    }

    /// Whether service starts after its window, by no more than the stop allows.
    pub(crate) fn is_late_as_allowed(&self, visit: &Visit) -> bool {
        let is_too_late = |it: &AnyBreach| matches!(it, AnyBreach::Windows(late) if late.customer == visit.customer);
        visit.late > 0.0 && !self.violations.iter().any(is_too_late)
    }

    pub(crate) fn late_visits(&self) -> impl Iterator<Item = &Visit> {
        self.visits.iter().filter(|visit| self.is_late_as_allowed(visit))
    }

    /// "at the bakery", or "on the way to the bakery".
    pub(crate) fn place_of(&self, instance: &Instance, rest: &BreakTaken) -> String {
        let vehicles = &instance.fleet[self.vehicle.type_index];
        let depot = |depot: usize| instance.depots[depot].mention();
        let end_of = |leg: usize| {
            let stop = self.visits.iter().find(|visit| visit.leg == leg);
            let reload = self.reloads.iter().find(|reload| reload.leg == leg).map(|reload| reload.depot);
            stop.map(|visit| instance.customers[visit.customer].mention())
                .or(reload.or(self.end_depot(instance)).map(depot))
        };
        let behind = || rest.leg.checked_sub(1).and_then(end_of).unwrap_or_else(|| depot(vehicles.start));
        match end_of(rest.leg).filter(|_| rest.share_driven > 0.0) {
            Some(ahead) if rest.is_on_the_way() => format!("on the way to {ahead}"),
            ahead => format!("at {}", ahead.unwrap_or_else(behind)),
        }
    }

    /// Never, unless the day is under way.
    pub(crate) fn has_begun(&self, visit: &Visit) -> bool {
        let logged = self.progress.as_ref().filter(|progress| visit.leg < progress.logged);
        logged.is_some_and(|progress| has_begun(visit.start, visit.departure, progress.now))
    }

    pub(crate) fn visits_to_come(&self) -> impl Iterator<Item = &Visit> {
        self.visits.iter().filter(|visit| !self.has_begun(visit) && !visit.has_failed)
    }

    /// "done" or "failed", for a stop that is history.
    pub(crate) fn outcome(&self, visit: &Visit) -> Option<&'static str> {
        if visit.has_failed { Some("failed") } else { self.has_begun(visit).then_some("done") }
    }

    /// The leg that the vehicle is on, and the share of it that is behind, if the vehicle is out.
    pub(crate) fn position(&self, time: f64) -> Option<(usize, f64)> {
        if !self.is_driven() || !(self.departure..=self.end).contains(&time) {
            return None;
        }
        // Each pairs a time with a share of the leg.
        let between = |(left, from): (f64, f64), (arrives, to): (f64, f64)| match time >= arrives {
            true => to,
            false => from + (to - from) * (time - left) / (arrives - left),
        };
        let (mut leg, mut set_off) = (0, (self.departure, 0.0));
        for activity in self.activities() {
            let (arrival, _, end) = activity.times();
            let rests_at = if let Scheduled::Break(rest) = activity { Some(rest.share_driven) } else { None };
            if time <= end {
                return Some((leg, between(set_off, (arrival, rests_at.unwrap_or(1.0)))));
            }
            (leg, set_off) = (leg + usize::from(rests_at.is_none()), (end, rests_at.unwrap_or(0.0)));
        }
        Some((leg, between(set_off, (self.end, 1.0))))
    }

    /// Of reloads or of transfers, by [`Reload::kind`](super::Reload::kind).
    pub(crate) fn count_of(&self, kind: &str) -> usize {
        self.reloads.iter().filter(|reload| reload.kind() == kind).count()
    }

    pub(crate) fn overtime(&self, instance: &Instance) -> f64 {
        instance.fleet[self.vehicle.type_index].overtime(self.duration())
    }
}

impl Report {
    /// The routes of the vehicles in use.
    pub(crate) fn driven(&self) -> impl Iterator<Item = &Schedule> + Clone {
        self.routes.iter().filter(|route| route.is_driven())
    }

    /// How many stops have another vehicle than their usual one.
    pub(crate) fn changes_of_driver(&self, instance: &Instance) -> usize {
        let served =
            self.routes.iter().flat_map(|route| route.visits.iter().map(|visit| (visit.customer, route.vehicle)));
        served
            .filter(|&(stop, vehicle)| instance.customers[stop].usual_vehicle.is_some_and(|usual| usual != vehicle))
            .count()
    }

    /// The failed stops that no vehicle went to.
    pub(crate) fn cancelled(&self) -> impl Iterator<Item = usize> {
        let visits = || self.routes.iter().flat_map(|route| &route.visits);
        self.failed.iter().copied().filter(move |&stop| visits().all(|visit| visit.customer != stop))
    }

    /// How many start late, as they allow.
    pub(crate) fn late_stops(&self) -> usize {
        self.routes.iter().flat_map(Schedule::late_visits).count()
    }

    /// The minutes of all vehicles together.
    pub(crate) fn duty(&self) -> f64 {
        self.routes.iter().fold(0.0, |sum, route| sum + route.duration())
    }

    /// The least and the most work of a vehicle in use.
    pub(crate) fn work_range(&self) -> Option<(f64, f64)> {
        let work = self.driven().map(|route| (route.work, route.work));
        work.reduce(|one, other| (one.0.min(other.0), one.1.max(other.1)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::tests::random::Dice;

    #[test]
    fn even_on_a_broken_route_no_stop_is_called_late_as_allowed_beyond_what_it_allows() {
        let mut late = 0;
        for seed in 0..400 {
            let mut dice = Dice::new(seed);
            let instance = dice.instance(10);
            let mut plan = dice.plan(&instance);
            plan.routes.iter_mut().take(1).for_each(|route| route.activities.reverse());
            for visit in Report::of(&instance, &plan).routes.iter().flat_map(Schedule::late_visits) {
                assert!(visit.late <= instance.customers[visit.customer].most_late + 1e-3, "seed {seed}: {visit:?}");
                late += 1;
            }
        }
        assert!(late > 0);
    }
}
