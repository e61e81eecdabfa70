//! Tomorrow's orders, in today's setting.

use std::sync::Arc;

use crate::formats::next_day::Like;
use crate::formats::table::{Answers, Import, Workbook, guess_layout};
use crate::model::tests::{east, instance_of, plan_of, van};
use crate::model::{Instance, LoadKind, Matrix, Objective, Source, Space, Table, Travel, VehicleType};
use crate::scenario::Scenario;

/// The mill is on van 1, and the inn and the farm on van 3. Van 2 is off.
fn monday() -> Scenario {
    let vans = VehicleType::new("van").with_count(3).with_capacity(900.0).with_costs(80.0, 0.4);
    let vans = VehicleType { drivers: vec!["Early".into(), "Relief".into()], off: [1].into(), ..vans };
    let stops = [("1", "Mill", 1.0), ("2", "Inn", 2.0), ("3", "Farm", 3.0)];
    let stops = stops.map(|(id, name, x)| crate::Customer { name: name.into(), ..east(id, x).with_service(7.0) });
    let load_kinds = vec![LoadKind { name: "weight".into(), unit: "kg".into() }];
    let mut day = Scenario::new(Instance { load_kinds, ..instance_of([vans], stops) });
    (day.plan, day.settings.objective) = (Arc::new(plan_of(&[&[0], &[], &[1, 2]])), Objective::Cost);
    day
}

fn next(like: &Like, rows: &str) -> Result<Import, String> {
    let book = Workbook::read("Tuesday", rows.as_bytes()).unwrap();
    like.import(&book, &guess_layout(&book), &Answers::default()).map_err(|error| error.to_string())
}

const TUESDAY: &str = "id,name,x,y,Weight (t)\nD,,0,0,\n1,Inn,2,0,0.5\n2,School,9,9,0.1\n3,Farm,3.5,0,0.2\n";

#[test]
fn the_orders_are_new_and_all_else_is_kept_but_the_days_off() {
    let like = Like::new(monday());
    let Scenario { instance: day, settings, plan, .. } = like.scenario(next(&like, TUESDAY).unwrap().instance);
    let stops = Vec::from_iter(day.customers.iter().map(|stop| (stop.label(), stop.demand[0], stop.service)));
    assert_eq!(stops, [("Inn", 500.0, 7.0), ("School", 100.0, 7.0), ("Farm", 200.0, 7.0)]);
    assert_eq!(day.fleet, [VehicleType { off: [].into(), ..monday().instance.fleet[0].clone() }]);
    assert_eq!((&day.depots, &*day.name, settings), (&monday().instance.depots, "Tuesday", monday().settings));
    assert!(plan.routes.is_empty() && !day.has_usual_drivers());
    assert_eq!(next(&like, "id,name,x,y,demand\n").unwrap_err(), "there are no orders under the header");
}

#[test]
fn customers_keep_their_drivers_by_their_place_or_name_and_not_by_an_order_number() {
    let like = Like { change_cost: Some(12.0), ..Like::new(monday()) };
    let tuesday = next(&like, TUESDAY).unwrap().instance;
    let usual = |day: &Instance| Vec::from_iter(day.customers.iter().map(|stop| stop.usual_vehicle));
    assert_eq!(usual(&tuesday), [Some(van(2)), None, Some(van(2))]);

    // The inn's driver is off, and one who stands in does not become its usual one.
    let mut tuesday = Scenario { plan: Arc::new(plan_of(&[&[0, 1, 2]])), ..like.scenario(tuesday) };
    Arc::make_mut(&mut tuesday.instance).fleet[0].off.insert(2);
    let wednesday =
        next(&Like::new(tuesday), "name,x,y,Usual driver\nSchool,9,9,\nInn,2,0,\nFarm,3,0,relief\n").unwrap();
    assert_eq!(usual(&wednesday.instance), [0, 2, 1].map(|number| Some(van(number))));
    assert_eq!(wednesday.instance.customers[0].change_cost, 12.0);
}

#[test]
fn known_places_keep_their_rows_and_a_new_one_needs_roads() {
    let with = |source: Source, space| {
        let mut day = monday();
        let matrix = Matrix::new(Table { size: 4, distance: (0..16).map(f64::from).collect(), time: None }, source);
        day.instance = Arc::new(Instance { travel: Travel::Matrix(matrix), space, ..Instance::clone(&day.instance) });
        Like::new(day)
    };
    let on_roads = with(Source::Extract("town.osm.pbf".into()), Space::Geographic);
    let day = next(&on_roads, "name,lat,lon\nFarm,0,3\nSchool,0.1,0.1\n").unwrap().instance;
    assert!(matches!(&day.travel, Travel::Matrix(matrix) if matrix.rows == [0, 3, Matrix::ESTIMATED]));
    assert_eq!(next(&on_roads, TUESDAY).unwrap_err(), "the earlier day is on the earth, and the orders are not");
    let refusal = next(&with(Source::File, Space::Plane), TUESDAY).unwrap_err();
    assert_eq!(refusal, "the earlier day's matrix lacks School: give one with the orders");
}

#[test]
fn orders_bring_their_own_matrix_and_pairs() {
    let mut orders = instance_of([VehicleType::new("any")], [east("D", 0.0), east("a", 1.0), east("b", 2.0)]);
    orders.link(2, 1, 1.0, None);
    let table = Table { size: 4, distance: (0..16).map(f64::from).collect(), time: None };
    orders.travel = Travel::Matrix(Matrix::new(table, Source::File));
    let day = Like::new(monday()).with_orders(orders, &mut Default::default()).unwrap();
    assert_eq!((day.request(0), day.distance(0, 1), day.distance(2, 1)), (vec![1, 0], 2.0, 14.0));
}

#[test]
fn a_sheet_of_vehicles_names_drivers_and_says_who_is_off() {
    let mut book = Workbook::read("orders", b"id,x,y,demand\nDepot,0,0,0\na,1,1,1\n").unwrap();
    let fleet =
        "Vehicle;Count;Capacity;Driver;Off\nTruck;1;9;Shift, late;yes\nVan;3;5;Early, -, Relief;2\nBike;1;1;;no\n";
    book.sheets.extend(Workbook::read("vehicles", fleet.as_bytes()).unwrap().sheets);
    let day = crate::formats::table::import(&book, &guess_layout(&book), &Answers::default(), None).unwrap().instance;
    let off = Vec::from_iter(day.vehicles_off().map(|vehicle| day.vehicle_title(vehicle)));
    assert_eq!(off, ["Truck 1 · Shift, late", "Van 2"]);
    assert_eq!(day.fleet[1].drivers, ["Early", "", "Relief"]);
}
