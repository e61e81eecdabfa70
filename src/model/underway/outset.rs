//! Where and when a vehicle that is out can go on, and what it has left of its limits.

use crate::model::{Activity, Break, BreakTaken, End, Instance, Log, Now, Route, VehicleType, Window};

/// A break that fell due during a delay is taken at once: within so many minutes.
const AT_ONCE: f64 = 1.0;
/// The timetable owes no break that is due at the very moment of leaving.
const HAIR: f64 = 1e-3;

pub(super) struct Outset {
    pub node: usize,
    pub free: f64,
    /// Whether it is at a depot, and can still take on goods there.
    pub can_load: bool,
    /// Whether its route was to end here, so that any more work is a second outing.
    pub has_ended: bool,
    /// The depot that keeps it from a second outing.
    pub kept_in_by: Option<usize>,
    /// What it takes while it waits for that.
    pub idle_breaks: Vec<BreakTaken>,
    /// Each with its position among the breaks of its type.
    pub owed: Vec<(usize, Break)>,
}

impl Outset {
    /// `is_depot` tells a true depot from the place of a breakdown.
    pub fn of(day: &Instance, route: &Route, log: &Log, now: &Now, is_depot: impl Fn(usize) -> bool) -> Self {
        let vehicles = &day.fleet[route.vehicle.type_index];
        let last = route.activities[..log.calls.len()].last();
        let home = vehicles.end_depot().filter(|_| log.end.is_some());
        let is_to_reload = matches!(last, Some(&Activity::Reload(depot)) if is_depot(depot))
            && log.calls.last().is_some_and(|call| !call.has_begun(now.time));
        let mut outset = Self {
            node: home.or(last.map(|activity| activity.node(day))).unwrap_or(vehicles.start),
            free: log.free.max(now.time),
            can_load: home.is_some() || is_to_reload,
            has_ended: log.end.is_some(),
            kept_in_by: None,
            idle_breaks: Vec::new(),
            owed: Vec::new(),
        };
        let loading_time = if home.is_some() { vehicles.reload_time } else { 0.0 };
        outset.free = outset.free.max(home.map_or(0.0, |depot| day.depots[depot].hours.opens()));
        outset.settle_breaks(day, vehicles, log, loading_time);
        outset.kept_in_by = home.filter(|depot| {
            let is_allowed = vehicles.reload_depots.is_empty() || vehicles.reload_depots.contains(depot);
            let has_one_left = vehicles.most_reloads.is_none_or(|most| reloads(route, log, &is_depot) < most);
            !(is_allowed && has_one_left && outset.free <= day.depots[*depot].hours.closes())
        });
        outset.free += loading_time;
        outset
    }

    /// Whether it is back at its depot, or on the way there, so that any more work starts with a reload.
    pub fn is_home(&self) -> bool {
        self.has_ended && self.can_load
    }

    fn settle_breaks(&mut self, day: &Instance, vehicles: &VehicleType, log: &Log, loading_time: f64) {
        let due = |rest: &Break| rest.windows.span().closes();
        let is_owed = |(index, rest): &(usize, Break)| {
            log.breaks.iter().all(|taken| taken.index != *index)
                && (day.policy.takes_every_break || due(rest) > log.departure.unwrap_or(0.0) + HAIR)
        };
        let mut owed: Vec<(usize, Break)> = vehicles.breaks.iter().cloned().enumerate().filter(is_owed).collect();
        owed.sort_by(|one, other| due(&one.1).total_cmp(&due(&other.1)));
        let mut arrival = log.end.unwrap_or(self.free);
        for (index, mut rest) in owed {
            if self.has_ended && due(&rest) <= self.free + loading_time + HAIR {
                let start = rest.windows.first_start(arrival, 0.0);
                let (end, share_driven) = (start + rest.minutes, if self.is_home() { 1.0 } else { 0.0 });
                self.idle_breaks.push(BreakTaken { index, arrival, start, end, leg: log.calls.len(), share_driven });
                (arrival, self.free) = (end, self.free.max(end));
                continue;
            }
            if due(&rest) <= self.free + HAIR {
                rest.windows = Window::between(arrival, arrival + AT_ONCE).into();
                arrival += rest.minutes;
            }
            self.owed.push((index, rest));
        }
    }

    /// The vehicle's type, less all that it has used up. `start` is the depot that stands for [`Self::node`].
    pub fn vehicle_type(
        &self,
        day: &Instance,
        (route, log): (&Route, &Log),
        start: usize,
        is_depot: impl Fn(usize) -> bool,
    ) -> VehicleType {
        let vehicles = &day.fleet[route.vehicle.type_index];
        let (distance, driving) = route.travelled(day, log.calls.len() + usize::from(self.is_home()));
        let on_duty = self.free - log.departure.unwrap_or(self.free);
        let left = |limit: Option<f64>, used: f64| limit.map(|limit| (limit - used).max(0.0));
        let stops = route.activities[..log.calls.len()].iter().filter_map(|activity| activity.customer()).count();
        let reloads = reloads(route, log, &is_depot) + usize::from(self.is_home());
        VehicleType {
            start,
            end: vehicles.end_depot().map_or(End::LastStop, End::Depot),
            fixed_cost: 0.0,
            shift: Window { earliest: Some(self.free), ..vehicles.shift },
            longest_duration: left(vehicles.longest_duration, on_duty),
            overtime_after: left(vehicles.overtime_after, on_duty),
            longest_distance: left(vehicles.longest_distance, distance),
            longest_driving: left(vehicles.longest_driving, driving),
            most_stops: self.kept_in_by.map(|_| 0).or(vehicles.most_stops.map(|most| most.saturating_sub(stops))),
            most_reloads: vehicles.most_reloads.map(|most| most.saturating_sub(reloads)),
            // Even a vehicle that was to make one trip can come back for an urgent order.
            reload_depots: match vehicles.reload_depots.is_empty() {
                true => vec![vehicles.start],
                false => vehicles.reload_depots.clone(),
            },
            breaks: self.owed.iter().map(|(_, rest)| rest.clone()).collect(),
            ..vehicles.clone()
        }
    }
}

fn reloads(route: &Route, log: &Log, is_depot: &impl Fn(usize) -> bool) -> usize {
    let is_reload = |activity: &&Activity| matches!(activity, Activity::Reload(depot) if is_depot(*depot));
    route.activities[..log.calls.len()].iter().filter(is_reload).count()
}
