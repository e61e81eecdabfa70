//! Windows, breaks, reloads and release times together, against an oracle that tries every choice.

use super::random::Dice;
use crate::model::{Activity, AnyBreach, Instance, Route, Schedule, Scheduled, Window};

const SLACK: f64 = 1e-5;

/// A call, worked out from the instance alone.
struct Call {
    driving: f64,
    windows: Vec<(f64, f64)>,
    stay: f64,
}

fn spans(windows: &[Window], late: f64) -> Vec<(f64, f64)> {
    let all: Vec<_> = windows.iter().map(|window| (window.opens(), window.closes() + late)).collect();
    if all.is_empty() { vec![(0.0, f64::INFINITY)] } else { all }
}

/// The departure, each activity, and the end. `None` if a leg has no way.
fn calls(instance: &Instance, route: &Route) -> Option<Vec<Call>> {
    let vehicles = &instance.fleet[route.vehicle.type_index];
    let (opens, closes) = instance.working_hours(vehicles);
    let release = |from: usize| {
        let trip = route.activities[from..].iter().map_while(|activity| activity.customer());
        trip.filter_map(|stop| instance.customers[stop].release).fold(0.0, f64::max)
    };
    let mut calls = vec![Call { driving: 0.0, windows: vec![(opens.max(release(0)), f64::INFINITY)], stay: 0.0 }];
    for (leg, (from, to)) in route.legs(instance).enumerate() {
        let (windows, stay) = match route.activities.get(leg) {
            None => (vec![(0.0, closes)], 0.0),
            Some(&Activity::Reload(depot)) => {
                let hours = instance.depots[depot].hours;
                (
                    vec![(hours.opens().max(release(leg + 1) - vehicles.reload_time), hours.closes())],
                    vehicles.reload_time,
                )
            }
            Some(&Activity::Stop(stop)) => {
                let customer = &instance.customers[stop];
                let setup = if instance.is_same_place(from, to) { 0.0 } else { customer.setup };
                (spans(&customer.windows, customer.most_late), setup + customer.service)
            }
        };
        calls.push(Call { driving: instance.leg_of(vehicles, from, to)?.1, windows, stay });
    }
    if vehicles.end_depot().is_none() {
        calls.push(Call { driving: 0.0, windows: vec![(0.0, closes)], stay: 0.0 });
    }
    Some(calls)
}

/// The earliest end, with `left` of the leg to the first call still to drive, and these breaks still to take.
fn earliest_end(calls: &[Call], now: f64, left: f64, breaks: &[(f64, Vec<(f64, f64)>)], takes_all: bool) -> f64 {
    let due = |windows: &[(f64, f64)]| windows.iter().fold(0.0, |due, window| window.1.max(due));
    let Some((call, later)) = calls.split_first() else {
        let is_excused = breaks.iter().all(|(_, windows)| !takes_all && now <= due(windows) + 1e-8);
        return if is_excused { now } else { f64::INFINITY };
    };
    let starts = |windows: &[(f64, f64)], time: f64| -> Vec<f64> {
        windows
            .iter()
            .map(|window| (time.max(window.0), window.1))
            .filter(|(start, closes)| *start <= closes + 1e-8)
            .map(|(start, _)| start)
            .collect()
    };
    let next_leg = later.first().map_or(0.0, |next| next.driving);
    let serving = starts(&call.windows, now + left)
        .into_iter()
        .map(|start| earliest_end(later, start + call.stay, next_leg, breaks, takes_all));
    let resting = breaks.first().into_iter().flat_map(|(minutes, windows)| {
        let rest = move |start: f64| {
            earliest_end(calls, start + minutes, (left - (start - now)).max(0.0), &breaks[1..], takes_all)
        };
        starts(windows, now).into_iter().map(rest)
    });
    serving.chain(resting).fold(f64::INFINITY, f64::min)
}

fn random_route(dice: &mut Dice, instance: &Instance) -> Route {
    let vehicle = instance.vehicle_for(&[], dice.below(instance.fleet.len()));
    let mut stops: Vec<usize> = (0..instance.customers.len()).filter(|&stop| stop == 0 || dice.one_in(2)).collect();
    stops.sort_by_key(|&stop| instance.customers[stop].start_range().0 as u64);
    let mut route = Route::new(vehicle, stops);
    if let Some(&depot) =
        instance.fleet[vehicle.type_index].reload_depots.first().filter(|_| route.activities.len() > 1)
    {
        route.activities.insert(1 + dice.below(route.activities.len() - 1), Activity::Reload(depot));
    }
    route
}

fn is_about_time(violation: &AnyBreach) -> bool {
    use AnyBreach::{Breaks, LongestDuration, Rides, Shift, Windows};
    matches!(violation, Windows(_) | Shift(_) | Breaks(_) | Rides(_) | LongestDuration(_))
}

#[test]
fn a_timetable_is_found_whenever_some_choice_of_windows_and_breaks_has_one() {
    let mut outcomes = [0, 0];
    for seed in 0..6_000 {
        let mut dice = Dice::new(seed);
        let instance = dice.working_day(6, 2);
        let route = random_route(&mut dice, &instance);
        let Some(calls) = calls(&instance, &route).filter(|_| instance.has_exact_timetables()) else { continue };
        let vehicles = &instance.fleet[route.vehicle.type_index];
        let mut breaks: Vec<_> = vehicles.breaks.iter().collect();
        breaks.sort_by(|a, b| a.windows.span().closes().total_cmp(&b.windows.span().closes()));
        let owed: Vec<_> = breaks.iter().map(|rest| (rest.minutes, spans(&rest.windows, 0.0))).collect();
        let takes_all = instance.policy.takes_every_break;
        let ends = (0..=if takes_all { 0 } else { owed.len() }).map(|excused| {
            let after = breaks[..excused].last().map_or(0.0, |rest| rest.windows.span().closes());
            earliest_end(&calls[1..], calls[0].windows[0].0.max(after), calls[1].driving, &owed[excused..], takes_all)
        });
        let end = ends.fold(f64::INFINITY, f64::min);

        let schedule = Schedule::of(&instance, &route);
        assert_eq!(!schedule.violations.iter().any(is_about_time), end.is_finite(), "seed {seed}");
        let may_end_later = vehicles.has_costs() && vehicles.hourly_cost + vehicles.overtime_cost > 0.0
            || instance.customers.iter().any(|customer| customer.most_late > 0.0);
        assert!(end.is_infinite() || may_end_later || (schedule.end - end).abs() < SLACK, "seed {seed}");
        outcomes[usize::from(end.is_finite())] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 300), "{outcomes:?}");
}

#[test]
fn the_times_of_a_route_that_breaks_nothing_can_be_driven() {
    let mut breaks_taken = 0;
    for seed in 0..6_000 {
        let mut dice = Dice::new(seed);
        let instance = dice.working_day(6, 2);
        let route = random_route(&mut dice, &instance);
        let (schedule, vehicles) = (Schedule::of(&instance, &route), &instance.fleet[route.vehicle.type_index]);
        let Some(calls) = calls(&instance, &route).filter(|_| !schedule.violations.iter().any(is_about_time)) else {
            continue;
        };
        let is_within = |windows: &[(f64, f64)], time: f64| {
            windows.iter().any(|&(from, to)| (from - SLACK..=to + SLACK).contains(&time))
        };
        let (mut call, mut free, mut driven) = (1, schedule.departure, 0.0);
        assert!(is_within(&calls[0].windows, free), "seed {seed}");
        for activity in schedule.activities() {
            let (arrival, start, end) = activity.times();
            assert!(free <= arrival + SLACK && arrival <= start + SLACK, "seed {seed}");
            (driven, free) = (driven + arrival - free, end);
            if let Scheduled::Break(taken) = activity {
                let rest = &vehicles.breaks[taken.index];
                assert!(
                    is_within(&spans(&rest.windows, 0.0), start) && (end - start - rest.minutes).abs() < SLACK,
                    "seed {seed}"
                );
                breaks_taken += 1;
            } else {
                assert!(
                    (driven - calls[call].driving).abs() < SLACK && (end - start - calls[call].stay).abs() < SLACK,
                    "seed {seed}"
                );
                assert!(is_within(&calls[call].windows, start), "seed {seed}");
                (call, driven) = (call + 1, 0.0);
            }
        }
        assert!(
            driven + schedule.end - free >= calls[call].driving - SLACK
                && is_within(&calls[call].windows, schedule.end),
            "seed {seed}"
        );
        assert!(vehicles.longest_duration.is_none_or(|longest| schedule.duration() <= longest + SLACK), "seed {seed}");
        for (index, rest) in vehicles.breaks.iter().enumerate() {
            let is_on_duty = (schedule.departure + SLACK..schedule.end - SLACK).contains(&rest.windows.span().closes());
            let is_taken = schedule.breaks.iter().any(|taken| taken.index == index);
            assert!(is_taken || !(is_on_duty || instance.policy.takes_every_break), "seed {seed}");
        }
    }
    assert!(breaks_taken > 300, "{breaks_taken}");
}
