//! The search's full test of one route, for the constraints that no summary covers.

use super::problem::Problem;
use crate::model::{Call, TOLERANCE, Timetable};

/// Holds scratch space, so that judging allocates nothing.
#[derive(Clone, Default)]
pub(crate) struct Judge {
    on_board: Vec<usize>,
    timetable: Timetable,
}

/// The measures of a feasible route.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Verdict {
    /// What the route adds to the objective.
    pub cost: f64,
    pub passenger_time: f64,
}

impl Judge {
    /// Tests every constraint in one walk over `stops`, which leave out the depots.
    pub fn assess(&mut self, problem: &Problem, kind: usize, stops: &[usize]) -> Option<Verdict> {
        if stops.is_empty() {
            return Some(Verdict::default());
        }
        let vehicle = &problem.kinds[kind];
        let (mut here, mut clock, mut distance) = (vehicle.start, vehicle.opens, 0.0);
        let (mut demand, mut change, mut peak_change) = (0.0, 0.0, 0.0_f64);
        let (mut waited, mut slack) = (0.0, f64::INFINITY);
        self.on_board.clear();
        for &stop in stops {
            let node = &problem.nodes[stop];
            let (leg, driving) = problem.legs.both(here, stop);
            let arrival = clock + driving;
            let start = arrival.max(node.opens);
            if start > node.closes || node.pin.is_some_and(|pin| pin != kind) {
                return None;
            }
            match node.link {
                Some(link) if link.is_pickup => self.on_board.push(stop),
                Some(link) => {
                    let boarded = self.on_board.iter().position(|&pickup| pickup == link.partner)?;
                    self.on_board.swap_remove(boarded);
                }
                None => {}
            }
            waited += start - arrival;
            slack = slack.min(waited + node.closes - start);
            demand += node.demand;
            change += node.load_change;
            peak_change = peak_change.max(change);
            distance += leg;
            (here, clock) = (stop, start + node.service);
        }
        clock += problem.legs.time(here, vehicle.end);
        distance += problem.legs.distance(here, vehicle.end);
        let feasible = self.on_board.is_empty()
            && demand + peak_change <= vehicle.capacity
            && clock <= vehicle.closes
            && clock - vehicle.opens - waited.min(slack) <= vehicle.longest_duration
            && distance <= vehicle.longest_distance;
        if !feasible {
            return None;
        }
        let passenger_time = if problem.has_passengers { self.time_rides(problem, kind, stops)? } else { 0.0 };
        Some(Verdict { cost: vehicle.cost(distance) + problem.passenger_weight * passenger_time, passenger_time })
    }

    /// Passengers' extra ride time and waiting, if some timetable keeps every longest ride.
    fn time_rides(&mut self, problem: &Problem, kind: usize, stops: &[usize]) -> Option<f64> {
        let vehicle = &problem.kinds[kind];
        let timetable = &mut self.timetable;
        timetable.calls.clear();
        timetable.calls.push(Call::terminus(vehicle.opens, f64::INFINITY, 0.0));
        let mut here = vehicle.start;
        for (position, &stop) in stops.iter().enumerate() {
            let node = &problem.nodes[stop];
            let ride = node.link.filter(|link| !link.is_pickup).and_then(|link| {
                let longest = link.longest_ride?;
                Some((1 + stops[..position].iter().rposition(|&pickup| pickup == link.partner)?, longest))
            });
            let driving = problem.legs.time(here, stop);
            timetable.calls.push(Call {
                opens: node.opens,
                closes: node.closes - TOLERANCE,
                service: node.service,
                driving,
                ride,
            });
            here = stop;
        }
        timetable.calls.push(Call::terminus(0.0, vehicle.closes - TOLERANCE, problem.legs.time(here, vehicle.end)));
        if !timetable.settle(vehicle.longest_duration - TOLERANCE) {
            return None;
        }
        let rides = timetable.calls.iter().enumerate().filter_map(|(call, stop)| Some((stop.ride?.0, call)));
        let lost = rides.map(|(pickup, drop_off)| {
            let (from, to) = (stops[pickup - 1], stops[drop_off - 1]);
            let wait = problem.nodes[from].ready.map_or(0.0, |ready| timetable.starts[pickup] - ready);
            wait + (timetable.ride_time(pickup, drop_off) - problem.legs.time(from, to)).max(0.0)
        });
        Some(lost.sum())
    }
}
