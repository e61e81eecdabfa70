use std::io::Read;
use std::sync::Arc;

use super::*;
use crate::desk::Review;
use crate::model::{
    Customer, Depot, End, Matrix, Plan, Rounding, Route, Source, Space, Table, Travel, Vehicle, VehicleType,
};
use crate::scenario::Scenario;

/// Uses every field of the model, with names that a reader or a spreadsheet might take for something else.
fn awkward() -> Scenario {
    let mut instance = Instance { space: Space::Geographic, clock: true, speed: 27.5, ..Instance::empty("=1+1") };
    let late = Depot { name: "Total".into(), listed_after: 2, ..Depot::new("1", 2.4, 48.9) };
    instance.depots = vec![Depot::new("open", 2.3, 48.8).with_hours(1320.0, 1800.0), late];
    let named = |name: &str, stop| Customer { name: name.into(), ..stop };
    instance.customers = vec![
        named(
            "=SUM(A1)",
            Customer::new("007", 2.31, 48.81).with_demand(1.125).with_returns(2.0).with_window(1400.0, 1500.0),
        ),
        named("Depot", Customer::new("1", 2.32, 48.82).with_window(60.0, 120.0).with_service(0.1)),
        named("'-<b>, \"x\"\nline", Customer::new("-", 2.33, 48.83).with_demand(3.0)),
        named("@home", Customer::new("7", 2.34, 48.84).with_window(0.0, f64::INFINITY)),
    ];
    instance.link(3, 2, 2.0, Some(45.0));
    let van =
        VehicleType::new("Van").with_count(2).with_capacity(9.5).with_costs(40.0, 0.35).with_shift(1330.0, 1700.0);
    instance.fleet = vec![
        van.with_longest_duration(300.0).with_longest_distance(80.0).with_depots(0, Some(1)),
        VehicleType::new("+Bike").with_depots(1, None),
        VehicleType { end: End::Depot(0), ..VehicleType::new("Total").with_count(0) },
    ];
    let plan =
        Plan { routes: vec![Route::new(Vehicle { type_index: 0, number: 0 }, vec![0, 3, 2])], ..Plan::default() };
    Scenario { plan: Arc::new(plan), ..Scenario::new(instance) }
}

pub(super) fn awkward_workbook() -> Vec<u8> {
    workbook(&Review::of(&awkward())).unwrap()
}

fn changed(change: impl FnOnce(&mut Instance)) -> Scenario {
    let mut scenario = awkward();
    change(Arc::make_mut(&mut scenario.instance));
    scenario
}

fn matrix(source: Source, has_times: bool) -> Matrix {
    let mut distance: Vec<f64> = (0..36).map(|cell| f64::from(cell % 7) / 3.0).collect();
    distance[8] = f64::INFINITY;
    Matrix::new(
        Table { size: 6, time: has_times.then(|| distance.iter().map(|km| km * 1.7).collect()), distance },
        source,
    )
}

#[test]
fn a_workbook_reads_back_as_the_same_instance() {
    let mut roads = matrix(Source::Extract("town.osm.pbf".into()), true);
    roads.rows[3] = Matrix::ESTIMATED;
    let variants = [
        awkward(),
        changed(|instance| instance.customers[0].window.earliest = Some(1_400.123_456_789)),
        changed(|instance| {
            (instance.space, instance.clock, instance.travel) =
                (Space::Plane, false, Travel::Straight(Rounding::DIMACS))
        }),
        changed(|instance| {
            (instance.space, instance.travel) = (Space::Sketch, Travel::Matrix(matrix(Source::File, false)))
        }),
        changed(|instance| instance.travel = Travel::Matrix(roads)),
        Scenario::new(Instance::empty("nothing yet")),
    ];
    for scenario in variants.into_iter().chain(crate::samples::ALL.iter().map(|sample| sample.load())) {
        let bytes = workbook(&Review::of(&scenario)).unwrap();
        assert_eq!(sound(read_bytes(&bytes).unwrap()), *scenario.instance);
    }
}

#[test]
fn a_workbook_shows_the_plan_and_holds_no_formula() {
    let bytes = workbook(&Review::of(&awkward())).unwrap();
    let sheets = Workbook::read("plan", &bytes).unwrap().sheets;
    let line = |sheet: usize, row: usize| {
        sheets[sheet].rows[row].filled().map(|cell| cell.text()).collect::<Vec<_>>().join("|")
    };
    assert_eq!(line(0, 1), "Travel|great-circle lines, exact rounding");
    assert!(
        line(1, 2).starts_with("Van 1|1|customer|007|=SUM(A1)|23:20|23:20|23:20|23:20|25:00|1.125|2|5|"),
        "{}",
        line(1, 2)
    );
    let reason = &crate::desk::explain_unserved(&awkward().instance, &awkward().plan)[0].reason;
    assert!(line(2, 1).starts_with("1|Depot|") && line(2, 1).contains(reason), "{}", line(2, 1));
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(bytes)).unwrap();
    for index in 0..archive.len() {
        let mut part = String::new();
        archive.by_index(index).unwrap().read_to_string(&mut part).unwrap();
        assert!(!part.contains("<f>") && !part.contains("<f "));
    }
}

#[test]
fn csv_guards_names_against_spreadsheets_and_lists_the_unserved() {
    let text = String::from_utf8(plan_csv(&Review::of(&awkward())).unwrap()).unwrap();
    assert!(text.contains("\nVan 1,1,customer,007,'=SUM(A1),23:20,") && text.contains(",'@home,"), "{text}");
    assert!(text.lines().last().unwrap().starts_with(",,unserved,1,Depot,"), "{text}");
}

#[test]
fn an_instance_as_csv_reads_back_or_is_refused_with_what_csv_cannot_hold() {
    let refusal = instance_csv(&awkward()).unwrap_err().to_string();
    assert!(refusal.contains("nor shifts, nor routes that end elsewhere"), "{refusal}");
    let scenario = changed(|instance| {
        instance.name = "day".into();
        instance.depots.pop();
        instance.customers[1].window = Window::between(1500.0, 1560.0);
        instance.fleet =
            vec![VehicleType::new("Vehicle").with_count(3).with_costs(5.0, 2.0).with_longest_duration(90.0)];
        instance.set_rounding(Rounding::NEAREST);
    });
    assert_eq!(sound(read_bytes(&instance_csv(&scenario).unwrap()).unwrap()), *scenario.instance);
}
