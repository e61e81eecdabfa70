//! Undo and redo.

use proptest::prelude::*;

use super::{document, east};
use crate::desk::document::MOST_STEPS;
use crate::desk::{Document, Edit, Event};
use crate::model::tests::random::{Dice, repeatable};
use crate::model::tests::{instance_of, van};
use crate::model::{
    Customer, Link, Matrix, Plan, Report, Rounding, Route, Source, Space, Travel, Vehicle, VehicleType,
};
use crate::scenario::Scenario;
use crate::solver::Settings;

/// Some are refused: they repeat an id, or name a position just past the end.
fn random_edit(dice: &mut Dice, scenario: &Scenario) -> Edit {
    let instance = &scenario.instance;
    let [stop, other] = [(); 2].map(|()| dice.below(instance.customers.len() + 1));
    let (depot, kind) = (dice.below(instance.depots.len() + 1), dice.below(instance.fleet.len() + 1));
    let (vehicle, kept) =
        (Vehicle { type_index: kind, number: dice.below(2) }, dice.below(scenario.alternatives.len() + 1));
    let (name, depots) = (dice.below(30).to_string(), instance.depots.len().max(1));
    match dice.below(24) {
        0 => Edit::SetSettings(Settings { lambda: dice.below(4), ..Settings::default() }),
        1 => Edit::SetPlan { plan: dice.plan(instance), label: "Solve".into() },
        2 => Edit::SetGeneral { name, speed: dice.between(0, 90), clock: dice.one_in(2) },
        3 => Edit::SetTravel(Travel::Straight(Rounding::EXACT)),
        4 => {
            let table = dice.table(instance.node_count());
            Edit::SetTravel(Travel::Matrix(Matrix::new(table, Source::Extract("town.osm.pbf".into()))))
        }
        5 | 6 => Edit::AddCustomer(dice.customer(name)),
        7 | 8 => Edit::SetCustomer(stop, dice.customer(name)),
        9 => Edit::RemoveCustomers(vec![stop, other]),
        10 => Edit::AddDepot(dice.depot(name)),
        11 => Edit::SetDepot(depot, dice.depot(name)),
        12 => Edit::RemoveDepot(depot),
        13 => Edit::AddVehicleType(dice.vehicle_type(name, depots, 3)),
        14 => Edit::SetVehicleType(kind, dice.vehicle_type(name, depots + 1, 3)),
        15 => Edit::RemoveVehicleType(kind),
        16 => Edit::Pair { pickup: stop, delivery: other, load: 3.0.into(), longest_ride: dice.sometimes(2, 10, 90) },
        17 => Edit::Several { edits: vec![Edit::Unpair(stop), Edit::Unplan(vec![other])], label: "Both".into() },
        18 => Edit::SetRoute(Route::new(vehicle, [stop])),
        19 => Edit::LockRoute(vehicle, !dice.one_in(3)),
        20 => Edit::Pin(vec![stop, other], !dice.one_in(3)),
        21 => Edit::KeepAlternative(name),
        22 => Edit::RestoreAlternative(kept),
        _ => Edit::RemoveAlternative(kept),
    }
}

fn assert_consistent(Scenario { instance, plan, .. }: &Scenario) {
    instance.validate_draft().unwrap();
    plan.verify_for(instance).unwrap();
    for (stop, link) in instance.customers.iter().zip(0..).filter_map(|(customer, stop)| Some((stop, customer.link?))) {
        let mirrored = Link { partner: stop, is_pickup: !link.is_pickup, ..link };
        assert_eq!(instance.customers[link.partner].link, Some(mirrored));
    }
    let report = Report::of(instance, plan);
    assert!(!report.violations.iter().any(|said| said.contains("no such vehicle") || said.contains("more than once")));
    assert!(report.unserved.iter().all(|stop| !plan.pinned.contains(stop)));
    assert!(instance.depots.iter().all(|depot| depot.listed_after <= instance.customers.len()));
}

proptest! {
    #![proptest_config(repeatable(256))]

    #[test]
    fn any_edits_fully_undone_restore_the_document_and_redone_return(seed: u64, count in 1..60_usize) {
        let mut dice = Dice::new(seed);
        let mut instance = dice.instance(10);
        (instance.space, instance.depots[0].listed_after) = (Space::Geographic, dice.below(11));
        let mut document = document(&instance, &dice.plan(&instance));
        let state = |document: &Document| (document.revision(), document.scenario().clone());
        let mut states = vec![state(&document)];
        for _ in 0..count {
            if states.len() > 1 && dice.one_in(8) {
                document.undo();
                states.pop();
            } else if document.apply(random_edit(&mut dice, document.scenario())).is_ok()
                && document.revision() != states[states.len() - 1].0
            {
                states.push(state(&document));
            }
            prop_assert_eq!(&state(&document), &states[states.len() - 1]);
            assert_consistent(document.scenario());
        }
        for earlier in states.iter().rev().skip(1) {
            document.undo();
            prop_assert_eq!(&state(&document), earlier);
        }
        prop_assert_eq!(document.undo_label(), None);
        for later in &states[1..] {
            document.redo();
            prop_assert_eq!(&state(&document), later);
        }
    }
}

fn row_of(customers: usize) -> Document {
    let customers = (0..customers).map(|number| east(&number.to_string(), number as f64));
    document(&instance_of([VehicleType::new("van")], customers), &Plan::default())
}

#[test]
fn a_drag_is_one_step_and_the_next_drag_another() {
    let mut document = row_of(2);
    for (stop, x) in [(0, 5.0), (0, 6.0), (1, 7.0), (1, 8.0)] {
        document.apply_merging(Edit::SetCustomer(stop, east(&stop.to_string(), x))).unwrap();
    }
    document.stop_merging();
    document.apply_merging(Edit::SetCustomer(1, east("1", 9.0))).unwrap();
    for expected in [[6.0, 8.0], [6.0, 1.0], [0.0, 1.0]] {
        document.undo();
        assert_eq!([0, 1].map(|stop| document.scenario().instance.customers[stop].location.x), expected);
    }
    assert_eq!((document.revision(), document.redo_label()), (0, Some("Change stop 0")));
}

#[test]
fn a_step_holds_what_changed_and_not_every_customer() {
    let mut document = row_of(10_000);
    document.apply(Edit::SetCustomer(5_000, east("moved", 1.0))).unwrap();
    document.apply(Edit::RemoveCustomers(vec![3, 4_000, 9_000])).unwrap();
    document.apply(Edit::AddCustomer(east("new", 1.0))).unwrap();
    assert!(document.history_bytes() < 50 * size_of::<Customer>(), "{}", document.history_bytes());
}

#[test]
fn under_way_a_step_counts_what_it_holds_and_a_mark_copies_no_other_route_s_history() {
    let mut document = row_of(2_000);
    let routes = (0..100).map(|number| Route::new(van(number), (number..2_000).step_by(100)));
    let plan = Plan { routes: routes.collect(), ..Plan::default() };
    document.apply(Edit::SetPlan { plan, label: "Plan".into() }).unwrap();
    let mut bytes_for = |event| {
        let before = document.history_bytes();
        document.apply(Edit::Now(event)).unwrap();
        document.history_bytes() - before
    };
    let routes_alone = bytes_for(Event::Time(1_000.0));
    assert!(bytes_for(Event::Late(van(0), 30.0)) < routes_alone + 2_000);
    assert!(bytes_for(Event::AllTold) >= routes_alone + 2_000 * 32);
    assert!(bytes_for(Event::Time(1_100.0)) > routes_alone + 1_000 * 48);
}

#[test]
fn the_oldest_steps_are_forgotten() {
    let mut document = row_of(1);
    for seed in 2..MOST_STEPS as u64 + 12 {
        document.apply(Edit::SetSettings(Settings { seed, ..Settings::default() })).unwrap();
    }
    while document.undo_label().is_some() {
        document.undo();
    }
    assert_eq!(document.scenario().settings.seed, 11);
}
