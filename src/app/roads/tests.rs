use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use eframe::egui::{Event, Key, Modifiers, accesskit::Role, pos2};
use egui_kittest::kittest::Queryable;

use crate::app::command::Command;
use crate::app::incoming::Incoming;
use crate::app::tests::driver::Driver;
use crate::desk::Edit;
use crate::model::{Customer, Depot, Mode, Plan, Profile, Route, Vehicle, VehicleType};
use crate::roads::tests::stand_in::{StandIn, json_answer, osrm};
use crate::roads::tests::{Town, at, instance};
use crate::scenario::Scenario;

/// A depot and one stop, either side of a block, with the travel controls in view.
fn opened() -> Driver {
    let plan = Plan { routes: vec![Route::new(Vehicle { type_index: 0, number: 0 }, vec![0])], ..Plan::default() };
    let mut driver =
        Driver::with(Scenario { plan: Arc::new(plan), ..Scenario::new(instance(&[(-0.5, 0.0), (4.5, 0.0)])) });
    driver.harness.set_size([1280.0, 1400.0].into());
    driver.settle();
    driver.click("Settings");
    driver
}

fn choose_extract(driver: &mut Driver, bytes: &[u8]) -> PathBuf {
    let path = driver.folder.path().join("town.osm.pbf");
    std::fs::write(&path, bytes).unwrap();
    driver.click("Roads from a map extract…");
    driver.choose_file(&path);
    path
}

fn type_into(driver: &mut Driver, label: &str, text: &str) {
    driver.harness.get_by_role_and_label(Role::TextInput, label).focus();
    driver.settle();
    driver.press(Modifiers::COMMAND, Key::A);
    driver.harness.event(Event::Text(text.into()));
    driver.settle();
    assert_eq!(driver.harness.get_by_role_and_label(Role::TextInput, label).value().as_deref(), Some(text));
}

fn is_drawn_on_roads(driver: &Driver) -> bool {
    let Scenario { instance, shapes, .. } = driver.scenario();
    shapes.leg_by_any(instance, [1, 0]).len() > 2
}

fn on_extract() -> (Driver, PathBuf) {
    let mut driver = opened();
    let path = choose_extract(&mut driver, &Town::block(&[("oneway", "yes"), ("name", "Long Acre")]).osm.to_pbf());
    driver.wait_until(is_drawn_on_roads);
    (driver, path)
}

fn move_stop(driver: &mut Driver, to: (f64, f64)) {
    let moved = Customer { location: at(to), ..driver.scenario().instance.customers[0].clone() };
    driver.send(Command::Edit(Edit::SetCustomer(0, moved)));
}

fn there_and_back(driver: &Driver) -> [f64; 2] {
    [driver.scenario().instance.distance(0, 1), driver.scenario().instance.distance(1, 0)]
}

fn reopen(driver: &mut Driver) {
    let saved = driver.scenario().clone();
    driver.send(Command::Load(Incoming::untitled(saved)));
    driver.click_containing("Don't save");
}

#[test]
fn an_extract_gives_road_travel_and_streets_until_straight_lines_are_chosen() {
    let (mut driver, _) = on_extract();
    assert_eq!(there_and_back(&driver), [0.5, 0.7]);
    assert!(driver.sees("roads from town.osm.pbf"));
    let has_streets = |driver: &Driver| {
        driver.harness.ctx.tex_manager().read().allocated().any(|(_, texture)| texture.name == "streets")
    };
    driver.wait_until(has_streets);
    driver.wait_until(|driver| driver.app().roads.street_names().contains(&"Long Acre"));
    driver.click("Straight lines");
    assert!(!driver.scenario().instance.is_on_roads() && !has_streets(&driver));
    driver.send(Command::Undo);
    assert!(is_drawn_on_roads(&driver));
}

#[test]
fn a_moved_stop_is_measured_again_within_the_same_undo_step() {
    let (mut driver, _) = on_extract();
    move_stop(&mut driver, (2.0, 4.0));
    driver.wait_until(is_drawn_on_roads);
    assert_eq!(there_and_back(&driver), [0.35; 2]);
    assert!(driver.sees("Stop \"1\" is 300 m from the nearest road"));
    driver.send(Command::Undo);
    assert_eq!(there_and_back(&driver), [0.5, 0.7]);
    assert!(!driver.sees("Far from a road"));
    driver.send(Command::Redo);
    assert_eq!(there_and_back(&driver), [0.35; 2]);
    assert!(driver.sees("Far from a road: 1 stop"));
}

#[test]
fn a_depot_moved_off_the_extract_stays_an_estimate_and_says_why() {
    let (mut driver, _) = on_extract();
    let move_depot = |driver: &mut Driver, to| {
        let moved = Depot { location: at(to), ..driver.scenario().instance.depots[0].clone() };
        driver.send(Command::Edit(Edit::SetDepot(0, moved)));
    };
    move_depot(&mut driver, (2.0, 90.0));
    driver.wait_for("does not cover 1 stop");
    assert!(driver.sees("Legs to and from 0 are straight-line estimates"));
    move_depot(&mut driver, (2.0, 1.0));
    driver.wait_until(is_drawn_on_roads);
    assert!(!driver.sees("does not cover"));
}

#[test]
fn a_damaged_extract_changes_nothing() {
    let (mut driver, _) = on_extract();
    let before = driver.scenario().clone();
    choose_extract(&mut driver, b"not a map");
    driver.wait_for("not an OpenStreetMap extract");
    assert_eq!(*driver.scenario(), before);
}

#[test]
fn a_scenario_finds_its_extract_again_and_opens_the_same_without_it() {
    let (mut driver, path) = on_extract();
    reopen(&mut driver);
    move_stop(&mut driver, (2.0, 1.0));
    driver.wait_until(is_drawn_on_roads);
    std::fs::remove_file(path).unwrap();
    reopen(&mut driver);
    driver.wait_for("not on this machine");
    assert!(is_drawn_on_roads(&driver));
    assert_eq!(there_and_back(&driver), [0.35; 2]);

    let elsewhere = driver.folder.path().join("elsewhere.osm.pbf");
    std::fs::write(&elsewhere, Town::block(&[]).osm.to_pbf()).unwrap();
    driver.click("The map is missing. Look for it…");
    driver.choose_file(&elsewhere);
    driver.wait_for("roads from elsewhere.osm.pbf");
    assert!(!driver.sees("The map is missing"));
}

#[test]
fn a_changed_profile_is_measured_and_drawn_within_the_same_undo_step() {
    let mut driver = opened();
    choose_extract(&mut driver, &Town::block(&[("maxheight", "3")]).osm.to_pbf());
    let goes_round = |driver: &Driver| {
        let Scenario { instance, shapes, .. } = driver.scenario();
        shapes.leg_by_any(instance, [0, 1]).iter().any(|point| point.y > at((0.0, 0.5)).y)
    };
    driver.wait_until(is_drawn_on_roads);
    let lorries = VehicleType { profile: Profile::of(Mode::Lorry), ..driver.scenario().instance.fleet[0].clone() };
    driver.send(Command::Edit(Edit::SetVehicleType(0, lorries)));
    driver.wait_until(goes_round);
    assert_eq!(there_and_back(&driver), [0.7; 2]);
    driver.send(Command::Undo);
    assert!(there_and_back(&driver) == [0.5; 2] && !goes_round(&driver));
}

#[test]
fn an_area_is_drawn_on_the_map_avoided_and_removed() {
    let (mut driver, _) = on_extract();
    driver.click("Draw an area to avoid");
    // The stop is at the east end of the south side, and the middle of the map is above the middle of that.
    let middle = pos2(driver.rect_of("Map").center().x, driver.mark(0).y);
    for corner in [(-30.0, -30.0), (30.0, -30.0), (0.0, 30.0), (-30.0, -30.0)] {
        driver.click_at(middle + corner.into());
    }
    driver.wait_until(|driver| there_and_back(driver) == [0.7; 2]);
    driver.click("Stop avoiding area 1");
    driver.wait_until(|driver| there_and_back(driver) == [0.5, 0.7]);
}

#[test]
fn a_stop_beyond_the_longest_walk_is_unserved_until_its_remedy_is_taken() {
    let (mut driver, _) = on_extract();
    driver.send(Command::Edit(Edit::Unplan(vec![0])));
    move_stop(&mut driver, (2.0, 7.2));
    driver.wait_until(|driver| there_and_back(driver) == [f64::INFINITY; 2]);
    driver.click_containing("Unserved");
    driver.wait_for("1 is 620 m from the nearest road that a van can reach, beyond the longest walk of 500 m");
    driver.click("Allow a walk of 650 m from the road");
    driver.wait_until(|driver| there_and_back(driver) == [0.35; 2]);
}

fn use_server(driver: &mut Driver, server: &StandIn) {
    driver.click("Roads from an OSRM server…");
    type_into(driver, "Server address", &server.address);
    assert_eq!(server.requests(), []);
    driver.click("Use this server");
}

#[test]
fn the_server_that_a_scenario_names_is_left_alone_until_the_user_connects() {
    let (mut driver, server) = (opened(), StandIn::new(|url| json_answer(&osrm(url, 100))));
    use_server(&mut driver, &server);
    driver.wait_until(is_drawn_on_roads);
    let asked = server.requests().len();
    reopen(&mut driver);
    move_stop(&mut driver, (2.0, 1.0));
    driver.harness.run_steps(10);
    assert!(driver.app().roads.updater.router_for(&driver.scenario().instance).is_none());
    assert_eq!(server.requests().len(), asked);
    driver.click("Connect to this server");
    driver.wait_until(is_drawn_on_roads);
    assert_eq!(there_and_back(&driver), [0.35; 2]);
}

#[test]
fn an_alternative_keeps_its_shapes_when_other_roads_are_chosen() {
    let (mut driver, server) = (opened(), StandIn::new(|url| json_answer(&osrm(url, 100))));
    use_server(&mut driver, &server);
    driver.wait_until(is_drawn_on_roads);
    driver.send(Command::Edit(Edit::KeepAlternative("by server".into())));
    move_stop(&mut driver, (2.0, 1.0));
    driver.wait_until(is_drawn_on_roads);
    choose_extract(&mut driver, &Town::block(&[]).osm.to_pbf());
    driver.wait_until(|driver| driver.sees("roads from town.osm.pbf") && is_drawn_on_roads(driver));
    driver.send(Command::Edit(Edit::RestoreAlternative(0)));
    assert!(is_drawn_on_roads(&driver) && driver.sees("Connect to this server"));
}

#[test]
fn measuring_can_be_cancelled_or_overtaken_by_an_edit() {
    for cancels in [true, false] {
        let (release, held) = std::sync::mpsc::channel::<()>();
        let server = StandIn::new(move |url| {
            held.recv().ok();
            json_answer(&osrm(url, 100))
        });
        let mut driver = opened();
        use_server(&mut driver, &server);
        driver.wait_until(|_| !server.requests().is_empty());
        move_stop(&mut driver, (2.0, 1.0));
        if cancels {
            driver.click("Cancel");
        }
        drop(release);
        driver.wait_until(|driver| {
            if cancels { driver.app().roads.updater.status().is_none() } else { is_drawn_on_roads(driver) }
        });
        assert_eq!(there_and_back(&driver) == [0.35; 2], !cancels);
    }
}

#[test]
fn tiles_are_fetched_only_once_turned_on_and_then_come_from_the_disk() {
    let tile = resvg::tiny_skia::Pixmap::new(256, 256).unwrap().encode_png().unwrap();
    let is_up = Arc::new(AtomicBool::new(true));
    let answers = is_up.clone();
    let server = StandIn::new(move |_| if answers.load(SeqCst) { (200, tile.clone()) } else { (404, Vec::new()) });
    let mut driver = opened();
    driver.harness.state_mut().as_mut().unwrap().roads.tiles.cache = Some(driver.folder.path().into());
    driver.click("Tile server");
    type_into(&mut driver, "Tile address", &server.address);
    assert!(driver.sees("must hold {z}, {x} and {y}"));
    type_into(&mut driver, "Tile address", &format!("{}/{{z}}/{{x}}/{{y}}.png", server.address));
    assert_eq!(server.requests(), []);

    let has_tiles = |driver: &Driver| driver.app().roads.tiles.has_painted;
    driver.click("Map tiles from the web");
    driver.wait_until(has_tiles);
    let (first, agent) = server.requests().remove(0);
    assert!(agent.starts_with("Tournee/"));
    let numbers: Vec<f64> =
        first.trim_end_matches(".png").split('/').skip(1).map(|part| part.parse().unwrap()).collect();
    let [x, y] = [numbers[1], numbers[2]].map(|index| index / numbers[0].exp2() * 360.0 - 180.0);
    assert!((x - 10.0).abs() < 0.01 && y.abs() < 0.01, "{first}");

    // Turning them off drops what is in memory, so with the server down only the disk is left.
    driver.click("Map tiles from the web");
    assert!(!has_tiles(&driver));
    is_up.store(false, SeqCst);
    driver.click("Map tiles from the web");
    driver.wait_until(has_tiles);
}

#[test]
fn the_map_makes_room_for_a_road_that_goes_far_round() {
    let (mut driver, _) = on_extract();
    let (centre, mut shapes) = (driver.rect_of("Map").center(), driver.scenario().shapes.clone());
    assert!(driver.mark(0).x > centre.x);
    let [depot, stop] = [0, 1].map(|node| driver.scenario().instance.location(node));
    shapes.insert(Default::default(), vec![depot, at((40.0, 0.0)), stop]);
    driver.send(Command::SetShapes(shapes));
    assert!(driver.mark(0).x < centre.x);
}
