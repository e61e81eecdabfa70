//! A day on roads, in every output.

use std::fs;
use std::path::Path;
use std::sync::Arc;

use super::figures::walking;
use super::write_result;
use crate::formats::{Opened, open};
use crate::model::tests::van;
use crate::model::{Instance, Matrix, Mode, Plan, Profile, Route, Schedule, Source, Travel, Vehicle, VehicleType};
use crate::roads::tests::{Town, at, instance};
use crate::roads::{Progress, Router, legs_without_shape};
use crate::scenario::Scenario;

/// A van and a lorry, each with a stop beyond a low bridge. The van's is 300 m from the road, and a third is too far.
fn day(extract: &Path) -> Scenario {
    fs::create_dir_all(extract.parent().unwrap()).unwrap();
    fs::write(extract, Town::block(&[("maxheight", "3"), ("name", "Arch <Lane>")]).osm.to_pbf()).unwrap();
    let mut day = instance(&[(-0.5, 0.0), (4.5, -3.0), (4.5, 0.0), (2.0, 9.0)]);
    day.fleet.push(VehicleType {
        profile: Profile { height: Some(3.5), ..Profile::of(Mode::Lorry) },
        ..VehicleType::new("lorry")
    });
    day.road_options.allows_ferries = false;
    day.road_options.avoided = vec![[(8.0, 8.0), (9.0, 8.0), (9.0, 9.0)].map(at).into()];
    let router = Router::from_extract(extract, Progress::unwatched()).unwrap();
    let mut day = Instance { travel: Travel::Matrix(router.measure(&day, Progress::unwatched()).unwrap()), ..day };
    day.assign_tables();
    let routes = [0, 1].map(|index| Route::new(Vehicle { type_index: index, number: 0 }, vec![index])).into();
    let mut scenario = Scenario { plan: Arc::new(Plan { routes, ..Plan::default() }), ..Scenario::new(day) };
    let legs = legs_without_shape(&scenario.instance, &scenario.plan, &scenario.shapes);
    let courses = router.courses(&scenario.instance, &legs, Progress::unwatched()).unwrap();
    courses.lines.into_iter().for_each(|(set, line)| scenario.shapes.insert(set, line));
    scenario
}

fn opened(path: &Path) -> Scenario {
    let Ok(Opened::Scenario(scenario)) = open(path) else { panic!("this is no scenario") };
    scenario
}

#[test]
fn a_scenario_keeps_each_profiles_roads_and_finds_its_map_after_a_move() {
    let machine = tempfile::tempdir().unwrap();
    let [here, there] = ["here", "there"].map(|name| machine.path().join(name));
    let scenario = day(&here.join("maps/town.osm.pbf"));
    fs::create_dir(here.join("days")).unwrap();
    write_result(&here.join("days/monday.ron"), &scenario).unwrap();
    assert_eq!(opened(&here.join("days/monday.ron")), scenario);

    fs::rename(&here, &there).unwrap();
    let source = |folder: &Path| Source::Extract(folder.join("maps/town.osm.pbf").to_str().unwrap().into());
    assert_eq!(opened(&there.join("days/monday.ron")).instance.travel.source(), Some(&source(&there)));
    fs::remove_dir_all(there.join("maps")).unwrap();
    assert_eq!(opened(&there.join("days/monday.ron")), scenario);
}

#[test]
fn every_output_has_the_walk_the_credit_and_the_reason() {
    let folder = tempfile::tempdir().unwrap();
    let scenario = day(&folder.path().join("town.osm.pbf"));
    let written = |name: &str| {
        write_result(&folder.path().join(name), &scenario).unwrap();
        let Ok(Opened::Table(book)) = open(&folder.path().join(name)) else {
            return fs::read_to_string(folder.path().join(name)).unwrap();
        };
        let rows = book.sheets.iter().flat_map(|sheet| &sheet.rows);
        rows.flat_map(|row| &row.cells).map(|cell| format!("{}|", cell.text())).collect()
    };
    let reason = "3 is 800 m from the nearest road that a van can reach, beyond the longest walk of 500 m";
    let cases: [(_, &[&str]); 6] = [
        ("day.json", &["\"walk_metres\": 300", reason, "allow a walk of 800 m"]),
        ("day.geojson", &["\"walk_metres\":300"]),
        ("day.xlsx", &["Walk (m)|", "|300|", reason]),
        ("day.csv", &["Walk (m)|", "|300|", reason]),
        ("day.html", &[">300 m<", "Arch &lt;Lane&gt;", reason]),
        ("day.svg", &["Arch &lt;Lane&gt;"]),
    ];
    for (name, parts) in cases {
        let text = written(name);
        for part in parts.iter().chain(&["© OpenStreetMap contributors"]) {
            assert!(text.contains(part), "{name} lacks {part}");
        }
    }
}

#[test]
fn two_orders_at_one_door_share_a_walk_even_after_a_stop_whose_walk_is_unknown() {
    let folder = tempfile::tempdir().unwrap();
    let mut day = Arc::unwrap_or_clone(day(&folder.path().join("town.osm.pbf")).instance);
    day.customers.push(day.customers[0].clone());
    let Travel::Matrix(matrix) = &mut day.travel else { panic!("the day is on roads") };
    matrix.rows.push(matrix.rows[1]);
    matrix.rows[2] = Matrix::ESTIMATED;
    let walked = |stops: [usize; 3]| walking(&day, &Schedule::of(&day, &Route::new(van(0), stops))).round();
    assert_eq!([walked([1, 0, 3]), walked([0, 1, 3])], [600.0, 1200.0]);
}
