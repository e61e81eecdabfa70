//! Changes to one route as a whole.

use super::document;
use crate::desk::{Edit, Event, whole_route};
use crate::formats::next_day::Like;
use crate::model::tests::{east, instance_of, plan_of, van};
use crate::model::{Instance, Objective, Plan, VehicleType};
use crate::scenario::Scenario;

/// Stops 0 to 5 lie on a line, a unit apart.
fn line() -> Instance {
    instance_of([VehicleType::new("van").with_count(3)], (0..6).map(|id| east(&id.to_string(), 1.0 + f64::from(id))))
}

fn after(instance: &Instance, plan: &Plan, edit: Edit) -> (Instance, Plan) {
    let mut document = document(instance, plan);
    document.apply(edit).unwrap();
    (Instance::clone(&document.scenario().instance), Plan::clone(&document.scenario().plan))
}

#[test]
fn a_reversed_route_still_picks_up_before_it_delivers() {
    let (mut instance, plan) = (line(), plan_of(&[&[0, 1, 2, 3]]));
    instance.link(0, 2, 1.0, None);
    assert_eq!(after(&instance, &plan, whole_route::reversal(&instance, &plan.routes[0])).1, plan_of(&[&[3, 0, 1, 2]]));
}

#[test]
fn two_vehicles_swap_their_routes_with_their_pins() {
    let (instance, pinned) = (line(), [0, 2].into());
    let plan = Plan { pinned, ..plan_of(&[&[0, 1], &[2]]) };
    let swapped = after(&instance, &plan, whole_route::handover(&instance, &plan, &plan.routes[0], van(1))).1;
    assert_eq!(swapped, Plan { pinned: plan.pinned.clone(), ..plan_of(&[&[2], &[0, 1]]) });
}

#[test]
fn improving_a_route_mends_it_and_takes_no_stop_from_anywhere_else() {
    let (mut instance, plan) = (line(), plan_of(&[&[3, 0, 4], &[1, 2]]));
    // Each is reached in time only on the way out.
    (0..5).for_each(|stop| {
        instance.customers[stop] = instance.customers[stop].clone().with_window(0.0, 1.5 + stop as f64)
    });
    let improved = |plan: &Plan| whole_route::improvement(&instance, plan, van(0), Objective::Distance).unwrap();
    let better = after(&instance, &plan, improved(&plan).unwrap()).1;
    assert_eq!(better, plan_of(&[&[0, 3, 4], &[1, 2]]));
    assert!(improved(&better).is_none());
}

#[test]
fn a_vehicle_that_goes_off_leaves_its_stops_and_customers_follow_their_driver() {
    let (mut instance, plan) = (line(), plan_of(&[&[0], &[1]]));
    instance.keep_with_drivers(&plan, 1.0);
    instance.fleet[0].drivers = vec!["Early".into()];
    let (instance, plan) = after(&instance, &plan, whole_route::day_off(&instance, van(0), true));
    assert_eq!((plan.routes.len(), plan.idle_vehicles(&instance)), (1, vec![van(2)]));
    let (instance, plan) = after(&instance, &plan, whole_route::driver_naming(&instance, van(2), " Early "));
    let (instance, _) = after(&instance, &plan, whole_route::driver_naming(&instance, van(0), ""));
    assert_eq!(instance.fleet[0].drivers, ["", "", "Early"]);
    assert_eq!([0, 1].map(|stop| instance.customers[stop].usual_vehicle), [Some(van(2)), Some(van(1))]);
}

#[test]
fn on_a_day_under_way_only_the_rest_of_a_route_is_reversed_or_improved() {
    let (instance, plan) = after(&line(), &plan_of(&[&[0, 4, 2, 3], &[1]]), Edit::Now(Event::Time(0.5)));
    let stops_after = |edit| Vec::from_iter(after(&instance, &plan, edit).1.routes[0].stops());
    assert_eq!(stops_after(whole_route::reversal(&instance, &plan.routes[0])), [0, 3, 2, 4]);
    let improved =
        stops_after(whole_route::improvement(&instance, &plan, van(0), Objective::Distance).unwrap().unwrap());
    assert!(improved[0] == 0 && improved.len() == 4 && !improved.ends_with(&[4, 2, 3]), "{improved:?}");
}

#[test]
fn the_day_after_a_breakdown_has_no_depot_where_the_vehicle_stood() {
    let mut instance = line();
    instance.customers[5].demand = 1.0.into();
    let (instance, plan) = after(&instance, &plan_of(&[&[2, 5]]), Edit::Now(Event::Time(1.0)));
    let (instance, plan) = after(&instance, &plan, Edit::Now(Event::OutOfService(van(0))));
    assert_eq!(instance.depots.len(), 2);
    let like = Like::new(Scenario { plan: plan.into(), ..Scenario::new(instance) });
    let next = like.with_orders(line(), &mut Default::default()).unwrap();
    assert_eq!((next.depots, next.fleet), (line().depots, line().fleet));
}
