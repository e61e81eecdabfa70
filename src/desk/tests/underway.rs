//! Random days, with every rule, that go wrong at random and are planned again.

use super::document;
use super::replay::{follow_the_clock, follow_the_goods};
use crate::desk::{Document, Edit, Event, Target, explain_unserved, preview_move};
use crate::formats::scenario::{from_text, to_text};
use crate::model::tests::random::Dice;
use crate::model::{AnyBreach, Objective, Report, Vehicle};
use crate::scenario::Scenario;
use crate::solver::{Method, Settings, Start, solve_from};

const STOPS: usize = 9;

fn planned(dice: &mut Dice) -> Option<Document> {
    let instance = dice.working_day(STOPS, 4);
    let plan = dice.plan(&instance);
    (!plan.routes.is_empty()).then(|| document(&instance, &plan))
}

fn report(document: &Document) -> Report {
    Report::of(&document.scenario().instance, &document.scenario().plan)
}

/// Each stop that starts before a time, with its vehicle and its start.
fn started(report: &Report, time: f64) -> Vec<(Vehicle, usize, f64)> {
    let visits = report.routes.iter().flat_map(|route| route.visits.iter().map(move |visit| (route.vehicle, visit)));
    visits.filter(|(_, visit)| visit.start < time).map(|(by, visit)| (by, visit.customer, visit.start)).collect()
}

fn plan_again(document: &mut Document, seed: u64) {
    let method = if seed.is_multiple_of(4) { Method::Intensive } else { Method::Classic };
    let settings =
        Settings { method, iterations: Some(1), threads: Some(1), objective: Objective::Cost, ..Settings::default() };
    let Scenario { instance, plan, .. } = document.scenario();
    let plan = solve_from(instance, &settings, plan, Start::Afresh, &()).unwrap().plan;
    document.apply(Edit::SetPlan { plan, label: "Plan again".into() }).unwrap();
}

fn some_vehicle(dice: &mut Dice, document: &Document) -> Vehicle {
    let routes = &document.scenario().plan.routes;
    routes.get(dice.below(routes.len().max(1))).map_or(Vehicle { type_index: 0, number: 0 }, |route| route.vehicle)
}

#[test]
fn setting_the_time_changes_no_route_and_breaks_nothing() {
    for seed in 0..400 {
        println!("seed {seed}");
        let mut dice = Dice::new(seed);
        let Some(mut document) = planned(&mut dice) else { continue };
        let morning = report(&document);
        // The last of these goes back.
        for time in [dice.between(0, 120), dice.between(120, 300), dice.between(0, 120)] {
            let before = report(&document);
            document.apply(Edit::Now(Event::Time(time + 0.5))).unwrap();
            let after = report(&document);
            assert_eq!(started(&after, time), started(&before, time));
            assert_eq!((&after.violations, &after.unserved), (&morning.violations, &morning.unserved));
            assert!((after.distance - morning.distance).abs() < 1e-6);
            follow_the_goods(&document.scenario().instance, &after);
        }
    }
}

#[test]
fn after_breakdowns_history_stands_and_an_independent_replay_agrees() {
    let (mut transfers, mut reloads) = (0, 0);
    for seed in 0..160 {
        println!("seed {seed}");
        let (mut dice, mut time) = (Dice::new(seed), 0.5);
        let Some(mut document) = planned(&mut dice) else { continue };
        for round in 0..3 {
            time += dice.between(10, 60);
            let before = report(&document);
            document.apply(Edit::Now(Event::Time(time))).unwrap();
            document.apply(Edit::Now(Event::TransferTime(dice.between(0, 5)))).unwrap();
            let mishap = match round {
                1 => Edit::AddCustomer(dice.customer("urgent".into())),
                _ => Edit::Now(Event::OutOfService(some_vehicle(&mut dice, &document))),
            };
            // A given matrix takes no new place.
            document.apply(mishap).ok();
            plan_again(&mut document, seed);
            let (after, Scenario { instance, plan, .. }) = (report(&document), document.scenario());
            assert_eq!(started(&after, time), started(&before, time));
            // Where a detour can be a short cut, losing a stop can break a route.
            assert!(after.violations.is_empty() || !instance.is_metric(), "{:?}", after.violations);
            follow_the_goods(instance, &after);
            after
                .driven()
                .filter(|route| route.violations.is_empty())
                .for_each(|route| follow_the_clock(instance, route));
            for (&vehicle, &since) in &plan.now.as_ref().unwrap().out_of_service {
                let mut calls = after.routes.iter().filter(|it| it.vehicle == vehicle).flat_map(|it| it.activities());
                assert!(calls.all(|activity| activity.times().1 <= since));
            }
            for reload in after.routes.iter().flat_map(|route| &route.reloads) {
                *(if reload.from.is_some() { &mut transfers } else { &mut reloads }) += 1;
            }
        }
        assert_eq!(from_text(&to_text(document.scenario())).unwrap().plan, document.scenario().plan);
    }
    assert!(transfers > 20 && reloads > 20, "{transfers} transfers and {reloads} reloads");
}

#[test]
fn no_mark_move_or_remedy_changes_history_or_delivers_what_is_not_carried() {
    let (mut moves, mut remedies) = (0, 0);
    for seed in 0..200 {
        println!("seed {seed}");
        let (mut dice, mut time) = (Dice::new(seed), 0.5);
        let Some(mut document) = planned(&mut dice) else { continue };
        for _ in 0..3 {
            time += dice.between(10, 60);
            document.apply(Edit::Now(Event::Time(time))).unwrap();
            let (stop, vehicle) = (dice.below(STOPS), some_vehicle(&mut dice, &document));
            let late = Event::Late(vehicle, dice.between(1, 60));
            let event = [Event::Done(stop), Event::Failed(stop), late, Event::OutOfService(vehicle)][dice.below(4)];
            if let Err(refusal) = document.apply(Edit::Now(event)) {
                assert!(!refusal.to_string().contains("log"), "{event:?}: {refusal}");
            }
            let history = started(&report(&document), time);
            for _ in 0..3 {
                let (stop, target) = (dice.below(STOPS), Target::Best(some_vehicle(&mut dice, &document)));
                let Scenario { instance, plan, .. } = document.scenario();
                let Ok(preview) = preview_move(instance, plan, Objective::Distance, &[stop], target) else { continue };
                document.apply(Edit::SetPlan { plan: preview.plan, label: "Move".into() }).unwrap();
                moves += 1;
            }
            let explanations = explain_unserved(&document.scenario().instance, &document.scenario().plan);
            if let Some((stop, remedy)) = explanations.iter().find_map(|it| Some((it.customer, it.remedies.first()?))) {
                document.apply(remedy.edit.clone()).unwrap();
                assert!(!report(&document).unserved.contains(&stop));
                remedies += 1;
            }
            let after = report(&document);
            assert_eq!(started(&after, time), history);
            let mut violations = after.routes.iter().flat_map(|route| &route.violations);
            assert!(!violations.any(|violation| matches!(violation, AnyBreach::Underway(_))), "{:?}", after.violations);
            follow_the_goods(&document.scenario().instance, &after);
        }
        assert_eq!(from_text(&to_text(document.scenario())).unwrap().plan, document.scenario().plan);
    }
    assert!(moves > 100 && remedies > 50, "{moves} moves and {remedies} remedies");
}
