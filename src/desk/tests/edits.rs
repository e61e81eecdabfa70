//! What each edit does to the rest of the scenario, and what it refuses.

use super::{document, east};
use crate::desk::{Document, Edit, difference};
use crate::model::tests::random::Dice;
use crate::model::tests::{assert_close, instance_of, plan_of, van};
use crate::model::{Depot, Instance, Matrix, Plan, Route, Source, Space, Travel, VehicleType};
use crate::roads::legs_without_shape;
use crate::scenario::Shapes;

fn four_stops() -> Instance {
    let stops = [east("a", 1.0), east("b", 2.0), east("c", 3.0), east("d", 4.0)];
    instance_of([VehicleType::new("van").with_count(3)], stops)
}

fn on_a_matrix(source: Source) -> Instance {
    let travel = Travel::Matrix(Matrix::new(Dice::new(1).table(5), source));
    Instance { travel, space: Space::Geographic, ..four_stops() }
}

fn refusal(document: &mut Document, edit: Edit) -> String {
    document.apply(edit).unwrap_err().to_string()
}

#[test]
fn a_refusal_says_why_in_a_few_words() {
    let mut document = document(&four_stops(), &plan_of(&[&[0, 1]]));
    document.apply(Edit::LockRoute(van(0), true)).unwrap();
    document.apply(Edit::Pair { pickup: 2, delivery: 3, load: 1.0.into(), longest_ride: None }).unwrap();
    let cases = [
        (Edit::SetCustomer(0, east("b", 1.0)), "another customer has the id \"b\""),
        (Edit::AddCustomer(east("e", 1.0).with_demand(-2.0)), "the demand is negative (-2)"),
        (Edit::AddVehicleType(VehicleType::new("van")), "another vehicle type is called \"van\""),
        (
            Edit::Pair { pickup: 0, delivery: 3, load: 1.0.into(), longest_ride: None },
            "stop d is already paired with stop c",
        ),
        (Edit::Unplan(vec![1]), "van 1 is locked"),
        (Edit::SetVehicleType(0, VehicleType::new("van").with_count(0)), "van 1 is locked"),
        (Edit::RemoveCustomers(vec![0, 4]), "that stop is no longer there"),
    ];
    for (edit, reason) in cases {
        assert_eq!(refusal(&mut document, edit), reason);
    }
}

#[test]
fn deleting_a_stop_renumbers_the_plan_the_pins_the_pairs_and_the_matrix() {
    let mut before = on_a_matrix(Source::File);
    before.link(2, 3, 1.0, None);
    before.depots[0].listed_after = 2;
    let mut document = document(&before, &Plan { pinned: [0, 3].into(), ..plan_of(&[&[1, 2, 3], &[0]]) });
    document.apply(Edit::RemoveCustomers(vec![0])).unwrap();
    let (after, plan) = (&document.scenario().instance, &document.scenario().plan);
    assert_eq!(**plan, Plan { pinned: [2].into(), ..plan_of(&[&[0, 1, 2]]) });
    assert_eq!((after.request(2), after.depots[0].listed_after), (vec![1, 2], 1));
    assert_eq!([after.distance(0, 1), after.distance(3, 2)], [before.distance(0, 2), before.distance(4, 3)]);
}

#[test]
fn a_given_matrix_takes_no_new_place_and_names_the_way_out() {
    let mut document = document(&on_a_matrix(Source::File), &Plan::default());
    assert!(refusal(&mut document, Edit::AddCustomer(east("e", 5.0))).contains("straight lines"));
    assert!(refusal(&mut document, Edit::AddDepot(Depot::new("E", 5.0, 0.0))).contains("straight lines"));
}

#[test]
fn a_place_added_or_moved_on_roads_is_estimated_until_it_is_measured() {
    let source = Source::Extract("town.osm.pbf".into());
    let before = on_a_matrix(source.clone());
    let mut document = document(&before, &Plan::default());
    document.apply(Edit::SetCustomer(0, east("a", 1.5))).unwrap();
    document.apply(Edit::AddDepot(Depot::new("E", 5.0, 0.0))).unwrap();
    let after = document.scenario().instance.clone();
    assert_eq!(after.travel_description(), "roads from town.osm.pbf, with straight-line estimates for 2 places");
    assert_close(after.distance(1, 2), after.location(1).great_circle_km(after.location(2)));
    assert_eq!(after.distance(3, 4), before.distance(2, 3));

    document.settle_travel(Travel::Matrix(Matrix::new(Dice::new(2).table(6), source))).unwrap();
    document.undo();
    assert_eq!(document.scenario().instance.depots.len(), 1);
    document.redo();
    assert!(!document.scenario().instance.has_estimated_travel());
}

#[test]
fn other_roads_leave_an_alternative_its_shapes_and_undo_brings_back_the_rest() {
    let (instance, kept, plan) =
        (on_a_matrix(Source::Extract("old.osm.pbf".into())), plan_of(&[&[0, 1]]), plan_of(&[&[2, 3]]));
    let mut document = document(&instance, &kept);
    document.apply(Edit::KeepAlternative("before".into())).unwrap();
    document.apply(Edit::SetPlan { plan: plan.clone(), label: "Solve".into() }).unwrap();
    let mut shapes = Shapes::default();
    for plan in [&kept, &plan] {
        legs_without_shape(&instance, plan, &shapes)
            .into_iter()
            .for_each(|leg| shapes.insert(Default::default(), leg.nodes.map(|node| instance.location(node)).into()));
    }
    document.set_shapes(shapes);
    let missing = |document: &Document| {
        [&kept, &plan].map(|plan| legs_without_shape(&instance, plan, &document.scenario().shapes).len())
    };
    document.apply(Edit::SetTravel(on_a_matrix(Source::Extract("new.osm.pbf".into())).travel)).unwrap();
    assert_eq!(missing(&document), [0, 3]);
    document.undo();
    assert_eq!(missing(&document), [0, 0]);
}

#[test]
fn a_smaller_fleet_keeps_as_many_routes_as_it_can() {
    let mut plan = plan_of(&[&[], &[0], &[1]]);
    plan.tidy();
    let mut document = document(&four_stops(), &plan);
    for (count, expected) in [(2, plan_of(&[&[1], &[0]])), (1, plan_of(&[&[1]]))] {
        document.apply(Edit::SetVehicleType(0, VehicleType::new("van").with_count(count))).unwrap();
        assert_eq!(*document.scenario().plan, expected);
    }
}

#[test]
fn the_vehicles_of_a_deleted_depot_go_to_the_nearest_one() {
    let mut document = document(&four_stops(), &plan_of(&[&[0]]));
    let (far, near) = (Depot::new("far", 9.0, 0.0), Depot::new("near", 2.0, 0.0));
    for edit in [Edit::AddDepot(far), Edit::AddDepot(near), Edit::RemoveDepot(0)] {
        document.apply(edit).unwrap();
    }
    let instance = &document.scenario().instance;
    assert_eq!(instance.depots[instance.fleet[0].start].id, "near");
}

#[test]
fn fresh_names_are_free() {
    let instance = instance_of([VehicleType::new("van")], [east("007", 1.0), east("D2", 2.0)]);
    assert_eq!(
        [instance.fresh_customer_id(), instance.fresh_depot_id(), instance.fresh_vehicle_name()],
        ["8", "D3", "van B"]
    );
}

#[test]
fn alternatives_are_compared_by_id() {
    let mut document = document(&four_stops(), &plan_of(&[&[0, 1, 2], &[3]]));
    let edits = [
        Edit::KeepAlternative("before".into()),
        Edit::RemoveCustomers(vec![0]),
        Edit::AddCustomer(east("e", 5.0)),
        Edit::SetRoute(Route::new(van(0), [2, 1, 0])),
        Edit::KeepAlternative("after".into()),
    ];
    edits.into_iter().for_each(|edit| document.apply(edit).unwrap());
    let kept = &document.scenario().alternatives;
    let difference = difference(&kept[0], &kept[1]);
    // Out to 3 and out to 4, and then only out to 4.
    assert_eq!((difference.distance, difference.vehicles, difference.unserved), ([14.0, 8.0], [2, 1], [0, 1]));
    let moves: Vec<_> =
        difference.moved.iter().map(|moved| format!("{}: {} > {}", moved.id, moved.from, moved.to)).collect();
    assert_eq!(moves, ["a: van 1 > absent", "d: van 2 > van 1", "e: absent > unserved"]);
    assert_eq!(difference.reordered, ["van 1"]);
}
