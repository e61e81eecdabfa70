//! What holds for every explanation, on random instances that mix every feature.

use super::document;
use crate::desk::unserved::{FLEET_TOO_SMALL, IMPOSSIBLE, NOT_PLACED_YET, OPTIONAL};
use crate::desk::{Target, explain_unserved, preview_move};
use crate::model::rules::RuleSet;
use crate::model::tests::brute_force::{best_score, feasible_routes};
use crate::model::tests::random::Dice;
use crate::model::{Instance, Objective, Plan, Report};

fn random_day(seed: u64, customers: usize) -> (Instance, Plan) {
    let mut dice = Dice::new(seed);
    let mut instance = dice.instance(customers);
    instance.clock = dice.one_in(2);
    if dice.one_in(2) {
        instance.fleet.iter_mut().for_each(|kind| kind.count = Some(kind.count.unwrap_or(1).min(1)));
        let ties = instance.customers.iter_mut().flat_map(|stop| [&mut stop.vehicle, &mut stop.usual_vehicle]);
        ties.for_each(|tie| _ = tie.take_if(|vehicle| vehicle.number > 0));
        instance.fleet.iter_mut().for_each(|kind| kind.off.retain(|&number| number == 0));
    }
    let mut plan = dice.plan(&instance);
    if dice.one_in(4) {
        // This may split a pair, or make a route late.
        plan.routes.iter_mut().for_each(|route| _ = route.activities.pop());
        plan.tidy();
    }
    dice.hold(&mut plan);
    (instance, plan)
}

#[test]
fn every_remedy_serves_its_stop_and_breaks_nothing() {
    let mut tried = 0;
    for seed in 0..400 {
        let (instance, plan) = random_day(seed, 12);
        let (before, explanations) = (Report::of(&instance, &plan), explain_unserved(&instance, &plan));
        assert_eq!(explanations.iter().map(|said| said.customer).collect::<Vec<_>>(), before.unserved);
        for (stop, remedy) in
            explanations.iter().flat_map(|said| said.remedies.iter().map(|remedy| (said.customer, remedy)))
        {
            let case = format!("seed {seed}, stop {stop}: {}", remedy.description);
            let mut document = document(&instance, &plan);
            document.apply(remedy.edit.clone()).expect(&case);
            let after = Report::of(&document.scenario().instance, &document.scenario().plan);
            assert!(
                after.unserved.iter().all(|other| *other != stop && (before.unserved.contains(other) || *other >= 12)),
                "{case}"
            );
            assert!(after.violations.len() <= before.violations.len(), "{case}: {:?}", after.violations);
            let unlocks = remedy.description.starts_with("unlock");
            let kept = |route| document.scenario().plan.routes.contains(route);
            assert!(unlocks || plan.routes.iter().filter(|route| route.locked).all(kept), "{case}");
            tried += 1;
        }
    }
    assert!(tried > 2000, "{tried}");
}

#[test]
fn brute_force_confirms_every_impossible_stop_and_every_fleet_that_is_too_small() {
    let (mut impossible, mut too_small) = (0, 0);
    for seed in 0..400 {
        let (mut instance, plan) = random_day(seed, 5);
        let explanations = explain_unserved(&instance, &plan);
        let routes = feasible_routes(&instance);
        let can_be_served = |stop: &usize| routes.iter().any(|route| route.serves(*stop));
        let is_exact =
            instance.is_metric() && RuleSet::used_by(&instance).without(RuleSet::monotone_in(&instance)).is_empty();
        for said in
            explanations.iter().filter(|said| said.category != OPTIONAL && !said.reason.contains("planned without it"))
        {
            let case = format!("seed {seed}: {}", said.reason);
            assert!(said.category != IMPOSSIBLE || !can_be_served(&said.customer), "{case}");
            // With the triangle inequality, no impossible stop goes unnoticed.
            assert!(!is_exact || said.category == IMPOSSIBLE || can_be_served(&said.customer), "{case}");
            impossible += usize::from(said.category == IMPOSSIBLE);
        }
        if explanations.iter().any(|said| said.category == FLEET_TOO_SMALL) {
            let with_this_fleet = best_score(&instance, Objective::Distance).unserved.stops;
            instance.fleet.iter_mut().for_each(|kind| kind.count = None);
            let with_any_fleet = best_score(&instance, Objective::Distance).unserved.stops;
            assert!(with_this_fleet > with_any_fleet, "seed {seed}: {explanations:#?}");
            too_small += 1;
        }
    }
    assert!(impossible > 50 && too_small > 20, "{impossible}, {too_small}");
}

#[test]
fn capacity_is_never_blamed_where_it_is_ample() {
    let mut explained = 0;
    for seed in 0..300 {
        let (mut instance, plan) = random_day(seed, 12);
        instance.fleet.iter_mut().for_each(|vehicles| {
            vehicles.capacity = std::array::from_fn(|kind| vehicles.capacity[kind].and(Some(1000.0)))
        });
        for said in explain_unserved(&instance, &plan) {
            let remedies: Vec<&str> = said.remedies.iter().map(|remedy| remedy.description.as_str()).collect();
            let all = format!("{} {:?} {remedies:?}", said.reason, said.nearest_miss);
            assert!(
                !["capacity", "carry", "heavy", " load"].iter().any(|word| all.contains(word)),
                "seed {seed}: {all}"
            );
            explained += 1;
        }
    }
    assert!(explained > 500, "{explained}");
}

#[test]
fn a_stop_is_said_to_fit_exactly_when_a_route_or_an_idle_vehicle_can_take_it() {
    for seed in 0..300 {
        let (instance, plan) = random_day(seed, 12);
        let vehicles: Vec<_> =
            plan.routes.iter().map(|route| route.vehicle).chain(plan.idle_vehicles(&instance)).collect();
        let explanations = explain_unserved(&instance, &plan);
        let is_whole =
            |stop| instance.request(stop).iter().all(|end| explanations.iter().any(|said| said.customer == *end));
        for said in explanations.iter().filter(|said| said.category != OPTIONAL && is_whole(said.customer)) {
            let takes = |&vehicle| {
                preview_move(&instance, &plan, Objective::Cost, &[said.customer], Target::Best(vehicle)).is_ok()
            };
            let said_to_fit =
                said.category == NOT_PLACED_YET && said.reason.starts_with("it fits") && said.remedies.len() == 1;
            assert_eq!(said_to_fit, vehicles.iter().any(takes), "seed {seed}: {}", said.reason);
        }
    }
}
