//! A small day with a plan, in which everything happens that a picture or a page must show.

use super::{east, van};
use crate::model::{Activity, Customer, Depot, Instance, Plan, Route, VehicleType};

/// Van 1 leaves at 08:00, and takes a minute for each kilometre:
///
/// | time | what |
/// |---|---|
/// | 08:30–08:45 | stop a, of which 5 min are setup |
/// | 09:15–09:35 | a reload |
/// | 09:50–10:20 | its break, 15 km along the 60 to stop b |
/// | 11:05–11:15 | stop b, 5 min after the first of its windows |
/// | 12:15 | back, with 15 min of overtime |
///
/// Stop c is optional, and left out.
pub(crate) fn full_day() -> (Instance, Plan) {
    let vans = VehicleType::new("van").with_count(2).with_capacities([900.0, 6.0]).with_skills(["fridge"]);
    let vans = vans.with_reloads([0], 20.0, None).with_break(30.0, [(590.0, 590.0)]);
    let a = east("a", 30.0).with_demands([400.0, 4.0]).with_returns_of([50.0, 1.0]).with_window(510.0, 510.0);
    let b = Customer::new("b", 0.0, 60.0).with_demands([600.0, 3.0]).with_windows([(600.0, 660.0), (900.0, 960.0)]);
    let day = Instance::builder("A full day")
        .load_kind("weight", "kg")
        .load_kind("pallets", "")
        .depot(Depot::new("D", 0.0, 0.0).with_hours(480.0, 840.0))
        .vehicles(vans.with_hourly_cost(30.0).with_overtime(240.0, 60.0))
        .customer(a.with_setup(5.0).with_service(10.0).with_skills(["fridge"]).with_priority(3).with_vehicle(0, 0))
        .customer(b.with_service(10.0).with_lateness(15.0, 2.0).with_release(540.0))
        .customer(east("c", -80.0).with_demands([10.0, 1.0]).with_prize(7.0));
    let route = Route::of(van(0), [Activity::Stop(0), Activity::Reload(0), Activity::Stop(1)]);
    (Instance { clock: true, ..day.build().unwrap() }, Plan { routes: vec![route], ..Plan::default() })
}
