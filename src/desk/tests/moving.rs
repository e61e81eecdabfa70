//! Moving stops by hand.

use super::east;
use crate::desk::{Preview, Target, other_positions, preview_move};
use crate::model::tests::random::Dice;
use crate::model::tests::{assert_close, instance_of, plan_of, van};
use crate::model::{Activity, Instance, Objective, Plan, Report, Route, Schedule, VehicleType};

fn moved(instance: &Instance, plan: &Plan, stops: &[usize], target: Target) -> Result<Preview, String> {
    preview_move(instance, plan, Objective::Distance, stops, target)
}

fn day() -> Instance {
    let urgent = east("c", -10.0).with_window(0.0, 10.0);
    let stops = [east("a", 10.0).with_window(0.0, 15.0), east("b", 20.0), urgent, east("d", 30.0)];
    instance_of([VehicleType::new("van").with_count(3).with_costs(100.0, 2.0)], stops)
}

fn assert_changes_match_the_check(instance: &Instance, plan: &Plan, preview: &Preview) {
    let [before, after] = [plan, &preview.plan].map(|plan| Report::of(instance, plan));
    assert_close(preview.distance_change, after.distance - before.distance);
    assert_close(preview.cost_change, after.cost - before.cost);
    assert_eq!(preview.vehicle_change, after.vehicles as isize - before.vehicles as isize);
    assert_eq!(preview.violations, after.violations);
}

#[test]
fn best_names_what_forbids_a_move_and_exact_makes_it_anyway() {
    let (instance, plan) = (day(), plan_of(&[&[0, 1], &[2]]));
    // After c at 10, a is reached at 30 and closes at 15.
    assert_eq!(moved(&instance, &plan, &[2], Target::Best(van(0))).unwrap_err(), "van 1 would be 15 late at stop a");
    let preview = moved(&instance, &plan, &[2], Target::Exact(van(0), 1)).unwrap();
    assert_eq!(preview.plan, plan_of(&[&[0, 2, 1]]));
    assert_eq!(preview.violations, ["van 1: stop c is late by 20"]);
    // 40 + 20 becomes 10 + 20 + 30 + 20.
    assert_eq!((preview.distance_change, preview.cost_change, preview.vehicle_change), (20.0, -60.0, -1));
}

#[test]
fn an_exact_position_counts_the_stops_as_they_stand() {
    let plan = plan_of(&[&[0, 1, 2, 3]]);
    assert_eq!(moved(&day(), &plan, &[1, 0], Target::Exact(van(0), 3)).unwrap().plan, plan_of(&[&[2, 0, 1, 3]]));
    assert_eq!(moved(&day(), &plan, &[1], Target::Exact(van(0), 99)).unwrap().plan, plan_of(&[&[0, 2, 3, 1]]));
}

#[test]
fn a_pair_changes_vehicle_together_but_each_end_moves_alone_within_its_route() {
    let (mut instance, plan) = (day(), plan_of(&[&[1, 0, 3]]));
    instance.link(1, 3, 1.0, None);
    assert_eq!(moved(&instance, &plan, &[3], Target::Exact(van(1), 0)).unwrap().plan, plan_of(&[&[0], &[1, 3]]));
    assert_eq!(moved(&instance, &plan, &[3], Target::Unplanned).unwrap().plan, plan_of(&[&[0]]));
    assert_eq!(moved(&instance, &plan, &[3], Target::Exact(van(0), 1)).unwrap().plan, plan_of(&[&[1, 3, 0]]));
}

#[test]
fn a_locked_route_neither_gives_nor_takes() {
    let mut plan = plan_of(&[&[0], &[1]]);
    plan.routes[0].locked = true;
    for (stop, target) in [(0, Target::Unplanned), (1, Target::Best(van(0))), (1, Target::Exact(van(0), 0))] {
        assert_eq!(moved(&day(), &plan, &[stop], target).unwrap_err(), "van 1 is locked");
    }
    assert!(other_positions(&day(), &plan, Objective::Distance, 1, 5).is_empty());
}

#[test]
fn a_broken_route_takes_a_stop_that_makes_it_no_worse() {
    let preview = moved(&day(), &plan_of(&[&[1, 0]]), &[3], Target::Best(van(0))).unwrap();
    assert_eq!(preview.plan, plan_of(&[&[1, 0, 3]]));
    assert_eq!(preview.violations, ["van 1: stop a is late by 15"]);
}

#[test]
fn best_is_the_best_of_every_position_that_breaks_nothing() {
    let mut outcomes = [0, 0];
    for seed in 0..150 {
        let mut dice = Dice::new(seed);
        // A move is weighed on its own route, and balance is a matter of all.
        let mut instance = dice.instance(10);
        instance.policy.balance = 0.0;
        let (plan, objective) = (dice.plan(&instance), [Objective::Distance, Objective::Service][seed as usize % 2]);
        let request = instance.request(dice.below(10));
        let rest = moved(&instance, &plan, &request, Target::Unplanned).unwrap().plan;
        for vehicle in plan.routes.iter().map(|route| route.vehicle).chain(plan.idle_vehicles(&instance)) {
            let others = rest.routes.iter().filter(|route| route.vehicle != vehicle);
            let is_sound = others.clone().all(|route| Schedule::of(&instance, route).violations.is_empty());
            let mut orders = vec![rest.route_or_empty(vehicle).activities];
            for &stop in &request {
                let depots = instance.fleet[vehicle.type_index].reload_depots.iter().filter(|_| stop == request[0]);
                let (new, reloads) = (Activity::Stop(stop), depots.map(|&depot| Activity::Reload(depot)));
                let runs: Vec<_> =
                    reloads.flat_map(|reload| [vec![reload, new], vec![new, reload]]).chain([vec![new]]).collect();
                let with_stop = |order: &Vec<Activity>| {
                    let at_each = |run: &Vec<Activity>| {
                        (0..=order.len()).map(|at| [&order[..at], run, &order[at..]].concat()).collect::<Vec<_>>()
                    };
                    runs.iter().flat_map(at_each).collect::<Vec<_>>()
                };
                orders = orders.iter().flat_map(with_stop).collect();
            }
            orders.retain(|order| order.split(|activity| activity.customer().is_none()).all(|trip| !trip.is_empty()));
            let scores = orders.into_iter().filter_map(|stops| {
                let routes = others.clone().cloned().chain([Route::of(vehicle, stops)]).collect();
                let report = Report::of(&instance, &Plan { routes, ..Plan::default() });
                (is_sound && report.violations.is_empty()).then(|| report.score(objective))
            });
            let scores: Vec<_> = scores.collect();
            let preview = preview_move(&instance, &plan, objective, &request[..1], Target::Best(vehicle));
            assert_eq!(preview.is_ok(), !scores.is_empty(), "seed {seed}: {preview:?}");
            outcomes[usize::from(preview.is_ok())] += 1;
            if let Ok(preview) = preview {
                assert_changes_match_the_check(&instance, &plan, &preview);
                let score = Report::of(&instance, &preview.plan).score(objective);
                assert!(
                    preview.violations.is_empty() && !scores.iter().any(|other| other.beats(&score)),
                    "seed {seed}"
                );
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}

#[test]
fn a_whole_route_can_be_handed_to_an_idle_twin() {
    let mut handed = 0;
    for seed in 0..100 {
        let mut dice = Dice::new(seed);
        let instance = dice.instance(14);
        let plan = dice.plan(&instance);
        let is_free = |route: &&Route| route.stops().all(|stop| instance.customers[stop].vehicle.is_none());
        for route in plan.routes.iter().filter(is_free) {
            for twin in
                plan.idle_vehicles(&instance).into_iter().filter(|twin| twin.type_index == route.vehicle.type_index)
            {
                let preview = moved(&instance, &plan, &Vec::from_iter(route.stops()), Target::Best(twin)).unwrap();
                assert_changes_match_the_check(&instance, &plan, &preview);
                assert!(preview.violations.is_empty() && preview.distance_change < 1e-6, "seed {seed}");
                handed += 1;
            }
        }
    }
    assert!(handed > 50, "{handed}");
}

#[test]
fn other_positions_are_different_sound_and_cheapest_first() {
    let offers = other_positions(&day(), &plan_of(&[&[0, 1, 3], &[2]]), Objective::Cost, 1, 3);
    let offered: Vec<_> = offers.iter().map(|offer| (offer.description.as_str(), offer.preview.cost_change)).collect();
    assert_eq!(
        offered,
        [("van 1, after stop d", 0.0), ("van 2, after stop c", 80.0), ("van 3, on a new route", 180.0)]
    );
    for seed in 0..100 {
        let mut dice = Dice::new(seed);
        let instance = dice.instance(10);
        let plan = dice.plan(&instance);
        let offers = other_positions(&instance, &plan, Objective::Cost, dice.below(10), 4);
        assert!(offers.is_sorted_by(|a, b| a.preview.cost_change <= b.preview.cost_change + 1e-6), "seed {seed}");
        for offer in offers {
            assert_changes_match_the_check(&instance, &plan, &offer.preview);
            assert!(offer.preview.violations.is_empty() && offer.preview.plan != plan, "seed {seed}");
        }
    }
}
