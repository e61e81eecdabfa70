//! A small day under way, with its figures worked out by hand.

use super::document;
use crate::desk::{Changes, Document, Edit, Event, Target, dangers, preview_move};
use crate::model::tests::{east, instance_of, plan_of, van};
use crate::model::{Activity, Customer, Depot, End, Instance, Objective, Plan, Report, Route, Scheduled, VehicleType};
use crate::scenario::Scenario;
use crate::solver::{Settings, Start, solve_from};

/// Each stop takes 10 minutes and a load of 10. Van 1 starts a, b and c at 10, 30 and 50, 10 apart to the east, and is
/// back at 90. Van 2 does the same with d, e and f to the west. Stop c closes at 55.
fn day(vans: VehicleType) -> Instance {
    let places = [("a", 10.0), ("b", 20.0), ("c", 30.0), ("d", -10.0), ("e", -20.0), ("f", -30.0)];
    let mut stops = places.map(|(id, x)| east(id, x).with_demand(10.0).with_service(10.0));
    stops[2] = stops[2].clone().with_window(0.0, 55.0);
    instance_of([vans], stops)
}

fn vans(count: usize) -> VehicleType {
    VehicleType::new("van").with_count(count).with_capacity(50.0)
}

struct Desk(Document);

impl Desk {
    fn at(time: f64, instance: Instance) -> Self {
        let mut desk = Self(document(&instance, &plan_of(&[&[0, 1, 2], &[3, 4, 5]])));
        desk.mark(Event::Time(time));
        desk
    }

    #[track_caller]
    fn mark(&mut self, event: Event) {
        self.0.apply(Edit::Now(event)).unwrap();
    }

    #[track_caller]
    fn refusal(&mut self, edit: Edit) -> String {
        self.0.apply(edit).unwrap_err().to_string()
    }

    fn report(&self) -> Report {
        Report::of(&self.0.scenario().instance, &self.0.scenario().plan)
    }

    fn plan_again(&mut self) {
        let Scenario { instance, plan, .. } = self.0.scenario();
        let settings = Settings { iterations: Some(2), threads: Some(1), ..Settings::default() };
        let plan = solve_from(instance, &settings, plan, Start::Afresh, &()).unwrap().plan;
        self.0.apply(Edit::SetPlan { plan, label: "Plan again".into() }).unwrap();
    }

    /// Each activity and its start.
    fn day_of(&self, number: usize) -> String {
        let (report, instance) = (self.report(), &self.0.scenario().instance);
        let route = report.routes.iter().find(|route| route.vehicle == van(number)).unwrap();
        let name = |activity| match activity {
            Scheduled::Stop(visit) => instance.customers[visit.customer].id(),
            Scheduled::Reload(reload) => reload.kind(),
            Scheduled::Break(_) => "break",
        };
        let each = route.activities().map(|activity| format!("{} {:.0}", name(activity), activity.times().1));
        format!("{}, end {:.0}", Vec::from_iter(each).join(", "), route.end)
    }

    fn changes(&self) -> Vec<String> {
        let Scenario { instance, plan, .. } = self.0.scenario();
        let changes = Changes::of(instance, plan, &self.report());
        [changes.for_drivers(instance), changes.for_customers(instance)].concat()
    }
}

#[test]
fn a_delay_shows_at_once_which_stops_are_in_danger_and_whom_to_ring() {
    let mut desk = Desk::at(25.0, day(vans(2)));
    assert_eq!((desk.day_of(0).as_str(), desk.changes().len()), ("a 10, b 30, c 50, end 90", 0));
    desk.mark(Event::Late(van(0), 20.0));
    assert_eq!(desk.day_of(0), "a 10, b 50, c 70, end 110");
    let late = Vec::from_iter(dangers(&desk.report()).iter().map(|(_, visit)| (visit.customer, visit.late)));
    assert_eq!(late, [(2, 15.0)]);
    assert_eq!(desk.changes(), ["stop b: 30 becomes 50", "stop c: 50 becomes 70"]);
    desk.mark(Event::AllTold);
    assert!(desk.changes().is_empty());
}

#[test]
fn a_delay_during_service_lasts_when_the_time_moves_on() {
    let mut desk = Desk::at(15.0, day(vans(2)));
    desk.mark(Event::Late(van(1), 7.0));
    for time in [15.0, 22.0, 30.0, 200.0] {
        desk.mark(Event::Time(time));
        assert_eq!(desk.day_of(1), "d 10, e 37, f 57, end 97", "at {time}");
    }
}

#[test]
fn a_stop_that_is_done_early_lets_the_van_go_on_from_there() {
    let mut desk = Desk::at(32.0, day(vans(2)));
    desk.mark(Event::Done(1));
    assert_eq!(desk.day_of(0), "a 10, b 30, c 42, end 82");
    // Van 2 was to be on its way to e, and has served f instead.
    desk.mark(Event::Time(25.0));
    desk.mark(Event::Done(5));
    assert_eq!(desk.day_of(1), "d 10, f 20, e 35, end 65");
}

#[test]
fn the_goods_of_a_failed_stop_ride_home_and_nobody_tries_it_again() {
    let mut desk = Desk::at(32.0, day(vans(2)));
    desk.mark(Event::Failed(1));
    desk.mark(Event::Failed(5));
    desk.plan_again();
    let report = desk.report();
    assert_eq!([desk.day_of(0), desk.day_of(1)], ["a 10, b 30, c 42, end 82", "d 10, e 30, end 60"]);
    assert_eq!(Vec::from_iter(report.routes.iter().map(|route| route.visits.last().unwrap().load)), [10.0, 10.0]);
    assert_eq!((report.is_feasible(), report.failed), (true, vec![1, 5]));
}

#[test]
fn an_urgent_order_takes_a_call_at_the_depot_or_a_fresh_vehicle() {
    let urgent = || Edit::AddCustomer(Customer::new("u", 0.0, 5.0).with_demand(5.0).with_window(0.0, 40.0));
    let mut desk = Desk::at(15.0, day(vans(2)));
    desk.0.apply(urgent()).unwrap();
    let mut by_hand = desk.0.scenario().plan.route_or_empty(van(1));
    by_hand.activities.push(Activity::Stop(6));
    desk.0.apply(Edit::SetRoute(by_hand)).unwrap();
    assert_eq!(desk.report().violations[0], "van 2: the goods for stop u are not on board");
    desk.0.undo();
    desk.plan_again();
    assert_eq!(desk.day_of(1), "d 10, reload 30, u 35, e 56, f 76, end 116");
    // The goods for e and f stay on board through the reload.
    assert_eq!(desk.report().routes[1].reloads[0].loads[0], 25.0);

    let mut desk = Desk::at(35.0, day(vans(3)));
    desk.0.apply(urgent()).unwrap();
    desk.plan_again();
    assert_eq!([desk.day_of(1), desk.day_of(2)], ["d 10, e 30, f 50, end 90", "u 40, end 45"]);
}

#[test]
fn another_van_fetches_the_goods_from_where_the_broken_one_stands() {
    // Van 2 is halfway from d to e. Van 1 must first serve c, until 60, and is then 45 away.
    let mut instance = day(vans(2));
    instance.customers[4] = instance.customers[4].clone().with_window(0.0, 120.0);
    let mut desk = Desk::at(25.0, instance.clone());
    desk.mark(Event::OutOfService(van(1)));
    desk.mark(Event::TransferTime(5.0));
    assert_eq!((desk.day_of(1).as_str(), desk.report().unserved), ("d 10, end 25", vec![4, 5]));
    desk.plan_again();
    assert_eq!(desk.day_of(0), "a 10, b 30, c 50, transfer 105, e 115, f 135, end 175");
    let report = desk.report();
    assert_eq!((report.is_feasible(), report.distance, report.vehicles), (true, 120.0 + 15.0, 2));
    let drivers =
        ["van 1: fetches 2 orders from van 2 at 105; takes on stop e, stop f", "van 2: gives up stop e, stop f"];
    assert_eq!(desk.changes(), [drivers, ["stop e: 30 becomes 115", "stop f: 50 becomes 135"]].concat());

    let refusal = desk.refusal(Edit::Now(Event::Time(20.0)));
    assert_eq!(refusal, "van 2 was taken out of service at 25, so the time cannot be earlier");
    desk.mark(Event::Clear);
    assert_eq!(*desk.0.scenario().plan, plan_of(&[&[0, 1, 2, 4, 5], &[3]]));
    assert_eq!(*desk.0.scenario().instance, instance);
}

#[test]
fn a_van_with_room_for_all_calls_at_the_broken_one_once() {
    // Van 2 stands at d, which van 1 passes again on its way home.
    let mut desk = Desk::at(10.0, day(vans(2)));
    desk.mark(Event::OutOfService(van(1)));
    desk.mark(Event::TransferTime(5.0));
    desk.plan_again();
    assert_eq!((desk.report().is_feasible(), desk.report().routes[0].count_of("transfer")), (true, 1));
}

#[test]
fn a_break_is_taken_once_and_one_that_a_delay_has_passed_is_taken_at_once() {
    let with_break = || day(vans(2).with_break(4.0, [(20.0, 20.0)]));
    for time in [15.0, 22.0, 26.0, 60.0] {
        let mut desk = Desk::at(time, with_break());
        desk.plan_again();
        assert_eq!(desk.day_of(0), "a 10, break 20, b 34, c 54, end 94", "at {time}");
    }
    let mut desk = Desk::at(15.0, with_break());
    desk.mark(Event::Late(van(1), 10.0));
    assert_eq!(desk.day_of(1), "d 10, break 30, e 44, f 64, end 104");
}

#[test]
fn a_passenger_on_board_is_set_down_within_the_longest_ride() {
    // From a, left at 20, to b. The urgent stop would be on time only before b, which would make the ride 20.
    let mut instance = day(vans(2));
    instance.link(0, 1, 1.0, Some(15.0));
    let mut desk = Desk::at(15.0, instance);
    desk.0
        .apply(Edit::AddCustomer(east("u", 15.0).with_service(10.0).with_window(0.0, 26.0).with_priority(9)))
        .unwrap();
    desk.plan_again();
    assert_eq!((desk.day_of(0).as_str(), desk.report().unserved), ("a 10, b 30, c 50, end 90", vec![6]));
}

#[test]
fn planning_again_leaves_a_route_alone_for_a_small_saving() {
    // Going to the farthest stop last is 1.5 longer than the best order, and a stop costs 11 on average.
    let stops = [("a", 10.0, 0.0), ("b", 20.0, 1.0), ("c", 20.0, -1.0), ("d", 21.0, 0.0)];
    let instance = instance_of([vans(2)], stops.map(|(id, x, y)| Customer::new(id, x, y)));
    let mut desk = Desk(document(&instance, &plan_of(&[&[0, 1, 2, 3]])));
    desk.mark(Event::Time(5.0));
    let before = desk.0.revision();
    desk.plan_again();
    assert_eq!(desk.0.revision(), before);
}

#[test]
fn a_promised_time_is_kept_if_that_costs_little() {
    // The new stop, 30 minutes long, lies on the way to c. Serving it last is 2.4 longer, and moves nobody.
    let stops = [("a", 10.0, 0.0), ("c", 30.0, 0.0), ("e", 30.0, 1.0), ("u", 15.0, 0.0)];
    let mut instance = instance_of([vans(1)], stops.map(|(id, x, y)| Customer::new(id, x, y)));
    (instance.customers[3].service, instance.fleet[0].end) = (30.0, End::Depot(1));
    instance.depots.push(Depot::new("far", 16.0, 1.0));
    let mut desk = Desk(document(&instance, &plan_of(&[&[0, 1, 2]])));
    desk.mark(Event::Time(5.0));
    desk.plan_again();
    assert_eq!(desk.day_of(0), "a 10, c 30, e 31, u 46, end 77");
}

#[test]
fn no_planned_stop_is_given_up_for_one_that_has_to_be_fetched() {
    // Van 1 may make one stop more. Fetching e in place of serving c would be 19 shorter, and serve no more.
    let mut instance = day(vans(2).with_most_stops(3));
    instance.customers[4].location.x = 0.0;
    instance.customers[3].location.x = -1.0;
    let mut desk = Desk::at(11.5, instance);
    desk.mark(Event::OutOfService(van(1)));
    desk.plan_again();
    assert_eq!((desk.day_of(0).as_str(), desk.report().unserved), ("a 10, b 30, c 50, end 90", vec![4, 5]));
}

#[test]
fn no_edit_changes_what_has_happened() {
    let mut desk = Desk::at(25.0, day(vans(2)));
    let called = "van 1 has been to stop b or is on its way there, and what has happened cannot be changed";
    assert_eq!([Edit::Unplan(vec![1]), Edit::RemoveCustomers(vec![1])].map(|edit| desk.refusal(edit)), [called; 2]);
    let moved = Edit::SetCustomer(0, east("a", 11.0).with_demand(10.0));
    let fewer = Edit::SetVehicleType(0, vans(1));
    let other = Edit::SetPlan { plan: Plan::default(), label: String::new() };
    for edit in [Edit::SetRoute(Route::new(van(0), [2, 1, 0])), moved, fewer, other, Edit::RemoveDepot(0)] {
        assert!(desk.refusal(edit).ends_with("what has happened cannot be changed"));
    }
    let Scenario { instance, plan, .. } = desk.0.scenario();
    let refusal = |stop, target| preview_move(instance, plan, Objective::Distance, &[stop], target).unwrap_err();
    assert_eq!([refusal(1, Target::Unplanned), refusal(2, Target::Exact(van(0), 1))], [called, "that time has passed"]);
    assert!(refusal(2, Target::Best(van(1))).contains("lack the goods for stop c, which are on van 1"));

    desk.0.apply(Edit::RemoveCustomers(vec![2])).unwrap();
    assert_eq!([desk.day_of(0), desk.day_of(1)], ["a 10, b 30, end 60", "d 10, e 30, f 50, end 90"]);
}
