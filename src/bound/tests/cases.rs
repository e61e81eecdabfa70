//! Days whose bounds can be worked out by hand, and the samples.

use super::{prove_within, proved};
use crate::bound::{Bound, Gap, NoBound, relaxed_rules};
use crate::model::tests::{assert_close, east, instance_of, plan_of};
use crate::model::{Customer, Instance, Objective, Report, Rounding, VehicleType};
use crate::samples;
use crate::solver::{Settings, solve};

/// Three stops on a line, of which a van takes two. The best plan is 2 × 10 + 2 × 30 = 80.
fn line(vans: VehicleType) -> Instance {
    let stops = [("a", 10.0), ("b", 20.0), ("c", 30.0)].map(|(id, x)| east(id, x).with_demand(5.0));
    instance_of([vans.with_capacity(10.0)], stops)
}

#[test]
fn a_plan_stands_against_the_bound_only_if_it_is_whole() {
    let instance = line(VehicleType::new("van"));
    let bound = proved(&instance, Objective::Distance).unwrap();
    let gap = |bound: Bound, routes: &[&[usize]]| {
        bound.gap(&Report::of(&instance, &plan_of(routes)).score(Objective::Distance)).map(|gap| gap.to_string())
    };
    assert_eq!(bound.value, 80.0);
    assert_eq!(gap(bound, &[&[0], &[1, 2]]).unwrap(), "optimal");
    assert_eq!(gap(bound, &[&[0, 1], &[2]]).unwrap(), "25 % above the optimum");
    // 80 / 78.6 is 1.0178, and a limit is never rounded down.
    assert_eq!(gap(Bound::at(78.6), &[&[0], &[1, 2]]).unwrap(), "at most 1.8 % above the optimum");
    assert_eq!(gap(Bound::at(79.99), &[&[0], &[1, 2]]).unwrap(), "at most 0.1 % above the optimum");
    assert_eq!([gap(Bound::at(50.0), &[&[1, 2]]), gap(Bound::at(50.0), &[&[0, 1, 2]])], [None, None]);
    assert_eq!(Bound::at(78.619).shown(), "78.61");
}

#[test]
fn each_objective_has_its_own_bound_or_a_reason() {
    let instance = line(VehicleType::new("van").with_costs(100.0, 2.0).with_hourly_cost(60.0));
    assert_close(proved(&instance, Objective::Distance).unwrap().value, 80.0);
    // Two vans, 80 units at 2, and 80 minutes at 1.
    assert_close(proved(&instance, Objective::Cost).unwrap().value, 440.0);
    assert_eq!(proved(&instance, Objective::Vehicles), Err(NoBound::FewestVehicles));
    assert_eq!(proved(&instance, Objective::Service), Err(NoBound::FewestVehicles));
    assert_eq!(relaxed_rules(&instance), ["paid waiting and overtime"]);
}

#[test]
fn there_is_no_bound_where_no_plan_serves_every_stop() {
    assert_eq!(proved(&line(VehicleType::new("van").with_count(1)), Objective::Distance), Err(NoBound::NoPlan(None)));
    let too_far = proved(&line(VehicleType::new("van").with_longest_distance(50.0)), Objective::Distance);
    assert_eq!(too_far, Err(NoBound::NoPlan(Some("stop c".into()))));
    assert!(matches!(proved(&Instance::empty("draft"), Objective::Distance), Err(NoBound::Incomplete(_))));
    assert_eq!(proved(&instance_of([VehicleType::new("van")], []), Objective::Distance).unwrap().value, 0.0);
}

#[test]
fn an_optional_stop_counts_as_its_detour_or_its_prize() {
    let day = |prize| instance_of([VehicleType::new("van")], [east("a", 10.0), east("b", 30.0).with_prize(prize)]);
    assert_close(proved(&day(15.0), Objective::Distance).unwrap().value, 35.0);
    assert_close(proved(&day(45.0), Objective::Distance).unwrap().value, 60.0);
}

/// With no load, no time and no distance between them, nothing but their number keeps a path from circling for ever.
#[test]
fn many_stops_at_one_door_have_a_bound() {
    let mut instance =
        instance_of([VehicleType::new("van")], (0..12).map(|id| Customer::new(id.to_string(), 3.0, 4.0)));
    instance.set_rounding(Rounding::NEAREST);
    assert_eq!(prove_within(&instance, Objective::Distance, 6_000).0.unwrap().value, 10.0);
}

/// Nor does anything here but the end of the shift.
#[test]
fn stops_with_no_window_and_no_load_have_an_optimum() {
    let stops = (1..=9).map(|x| east(&x.to_string(), f64::from(x)).with_service(10.0));
    let instance = instance_of([VehicleType::new("van").with_shift(0.0, 120.0)], stops);
    assert!(proved(&instance, Objective::Distance).is_ok_and(|bound| bound.optimum.is_some() && bound.value == 18.0));
}

#[test]
fn a_proof_that_is_stopped_keeps_what_it_has() {
    let instance = samples::by_key("small").unwrap().load().instance;
    assert_eq!(prove_within(&instance, Objective::Distance, 0).0, Err(NoBound::NothingProved));
    let stopped_after = |turns| {
        let (result, told) = prove_within(&instance, Objective::Distance, turns);
        assert_eq!(result, Ok(Bound::at(*told.last().unwrap())));
        told[told.len() - 1]
    };
    assert!(stopped_after(100) < stopped_after(5_000));
}

#[test]
fn every_sample_of_up_to_25_customers_is_proved_optimal() {
    let small = samples::ALL.iter().map(|sample| sample.load()).filter(|it| it.instance.customers.len() <= 25);
    let mut count = 0;
    for scenario in small {
        let (instance, objective) = (&scenario.instance, scenario.settings.objective);
        let bound = proved(instance, objective).unwrap();
        let found = solve(instance, &Settings { objective, iterations: Some(2), ..Settings::classic() }).unwrap();
        assert!(bound.optimum.is_some(), "{}", instance.name);
        assert!(matches!(bound.gap(&found.report.score(objective)), Some(Gap::Optimal | Gap::Exactly(_))));
        count += 1;
    }
    assert!(count >= 5);
}
