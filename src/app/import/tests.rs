use eframe::egui::accesskit::Role;
use eframe::egui::{self, Key, Modifiers};
use egui_kittest::kittest::Queryable;

use crate::addresses::tests::map::{Map, metres};
use crate::app::command::{Command, FileCommand, NewPlace};
use crate::app::tests::driver::Driver;
use crate::model::{Objective, Window};

const ROWS: &str = "Ref\tShop\tLat\tLon\tCrates\tStay\nn1\tMill\t47.21\t-1.55\t3\t120\nn2\tInn\t47.22\t-1.56\t4\t60\n";

impl Driver {
    pub(in crate::app) fn paste(&mut self, rows: &str) {
        self.harness.event(egui::Event::Paste(rows.into()));
        self.wait_for("Import a table");
        self.wait_for_reading();
    }

    pub(in crate::app) fn wait_for_reading(&mut self) {
        self.wait_until(|driver| {
            let choices = |dialog: &super::Dialog| Some(dialog.choices(&driver.scenario().instance));
            driver.app().import.dialog.as_ref().is_some_and(|it| it.reading.is_none() && it.read_with == choices(it))
        });
    }

    fn pick(&mut self, list: &str, choice: &str) {
        self.click(list);
        self.harness.get_by_role_and_label(Role::Button, choice).click_accesskit();
        self.settle();
        self.wait_for_reading();
    }

    pub(in crate::app) fn answer(&mut self, question: &str, text: &str) {
        self.harness.get_by_role_and_label(Role::TextInput, question).focus();
        self.settle();
        self.harness.event(egui::Event::Text(text.into()));
        self.settle();
        self.wait_for_reading();
    }

    fn stops(&self) -> Vec<(&str, f64)> {
        self.scenario().instance.customers.iter().map(|stop| (stop.id.as_str(), stop.service)).collect()
    }
}

#[test]
fn pasted_rows_become_an_instance_with_the_answers_to_what_they_lack() {
    let mut driver = Driver::new();
    driver.paste(ROWS);
    assert!(driver.sees("No depot yet") && driver.sees("carries as text column F \"Stay\""));
    driver.pick("Pick a row", "n2 Inn");
    for (question, answer) in [("Vehicles", "2"), ("Capacity", "7,5"), ("Speed", "25"), ("Service time", "4")] {
        driver.answer(question, answer);
    }
    driver.click("Import");
    let instance = &driver.scenario().instance;
    assert_eq!((instance.depots[0].label(), driver.stops()), ("Inn", vec![("n1", 4.0)]));
    assert_eq!((instance.fleet[0].count, instance.fleet[0].capacity[0], instance.speed), (Some(2), Some(7.5), 25.0));
}

#[test]
fn an_answer_that_is_no_number_holds_the_import_back() {
    let mut driver = Driver::new();
    driver.paste(ROWS);
    driver.answer("Vehicles", "2.5");
    driver.click("Import");
    assert!(driver.sees("not a whole number") && driver.sees("Import a table"));
}

#[test]
fn a_corrected_role_and_unit_are_remembered_for_the_same_headers() {
    let mut driver = Driver::new();
    driver.paste(ROWS);
    driver.pick("Role of column F", "Service time");
    driver.pick("Unit of column F", "seconds");
    driver.click("Import");
    assert_eq!(driver.stops(), [("n1", 2.0), ("n2", 1.0)]);

    let saved = driver.harness.ctx.memory(|memory| ron::to_string(&memory.data)).unwrap();
    let mut next_start = Driver::new();
    next_start.harness.ctx.memory_mut(|memory| memory.data = ron::from_str(&saved).unwrap());
    next_start.paste(&ROWS.replace("120", "300"));
    next_start.click("Import");
    assert_eq!(next_start.stops(), [("n1", 5.0), ("n2", 1.0)]);
}

#[test]
fn bad_rows_are_listed_and_left_out_only_on_request() {
    let mut driver = Driver::new();
    driver.paste(&ROWS.replace("\t4\t", "\tfour\t"));
    assert!(driver.sees("Row 3, column E \"Crates\": \"four\" is not a number"));
    driver.press(Modifiers::NONE, Key::Enter);
    driver.click("Import without 1 bad row");
    assert_eq!(driver.stops(), [("n1", 5.0)]);
}

#[test]
fn rows_are_added_to_the_open_instance_in_one_undo_step() {
    let mut driver = Driver::new();
    driver.paste(&ROWS.replace("\nn", "\nold"));
    driver.click("Import");
    let before = driver.scenario().instance.clone();
    driver.paste(&format!("{ROWS}{}\tTwin\t47.2\t-1.5\t1\t\n", before.customers[0].id));
    driver.click("Added to the open one");
    driver.wait_for_reading();
    assert!(driver.sees("the open instance has a stop"));
    driver.click("Add without 1 bad row");
    assert_eq!(driver.stops()[before.customers.len()..], [("n1", 5.0), ("n2", 5.0)]);
    driver.send(Command::Undo);
    assert_eq!(driver.scenario().instance, before);
}

#[test]
fn a_matrix_comes_from_a_second_file() {
    let mut driver = Driver::new();
    let path = driver.folder.path().join("legs.csv");
    std::fs::write(&path, ",n1,n2\nn1,0,1500\nn2,2500,0\n").unwrap();
    driver.paste(ROWS);
    driver.click("Add a matrix…");
    driver.choose_file(&path);
    driver.wait_for("may be in metres");
    driver.pick("Unit of the matrix", "metres");
    driver.click("Import");
    let instance = &driver.scenario().instance;
    assert_eq!([instance.distance(0, 1), instance.distance(1, 0)], [1.5, 2.5]);
}

#[test]
fn the_answers_come_back_if_the_question_about_unsaved_work_is_cancelled() {
    let mut driver = Driver::new();
    driver.paste(ROWS);
    driver.click("Import");
    driver.paste(ROWS);
    driver.answer("Service time", "4");
    driver.click("Import");
    assert!(driver.sees("Save your changes?") && !driver.sees("Import a table"));
    driver.click("Cancel");
    driver.wait_for_reading();
    driver.click("Import");
    driver.click("Don't save");
    assert_eq!(driver.stops(), [("n1", 4.0), ("n2", 4.0)]);
    assert!(!driver.sees("Import a table"));
}

#[test]
fn a_table_with_several_days_asks_which() {
    let mut driver = Driver::new();
    driver.paste("id\tx\ty\tday\na\t1\t1\tMonday\nb\t2\t2\tTuesday\n");
    assert!(driver.sees("It holds 2 days"));
    driver.pick("Day to plan", "Tuesday");
    driver.click("Import");
    assert_eq!(driver.stops(), [("b", 0.0)]);
}

const ADDRESSES: &str = "id\taddress\nDepot\t1 Mill Lane, York\na\t5 Mill Lane\nb\t7 Mill Lane, York\nc\t3 Lost Way\n";

impl Driver {
    /// On a map with a Mill Lane in York, and another 2 km north of it.
    fn with_map() -> Self {
        let mut driver = Self::new();
        let mut map = Map::default();
        map.street("Mill Lane", [0, 0], "addr:city=York").street("Mill Lane", [0, 2000], "addr:city=Upton");
        let preferences = &mut driver.harness.state_mut().as_mut().unwrap().preferences;
        preferences.address_map = Some(map.save(driver.folder.path()));
        preferences.address_book = Some(driver.folder.path().join("book.csv"));
        driver
    }

    fn metres(&self) -> Vec<[i64; 2]> {
        self.scenario().instance.locations().map(metres).collect()
    }
}

#[test]
fn doubtful_addresses_are_reviewed_once_and_need_no_review_tomorrow() {
    let mut driver = Driver::with_map();
    driver.paste(ADDRESSES);
    driver.wait_for("Check 2 addresses");
    driver.wait_for_reading();
    driver.click("Check 2 addresses…");
    assert!(driver.sees("the map has it in several places"));
    driver.click("2  Mill Lane 5, Upton");
    driver.click("Next");
    let middle = driver.rect_of("Map of the address").center();
    driver.click_at(middle);
    let pin = driver.rect_of("Pin").center();
    driver.drag(pin, pin + egui::vec2(0.0, 60.0));
    assert!((driver.rect_of("Pin").center().y - pin.y - 60.0).abs() < 2.0);
    driver.click("Done");
    driver.wait_for("Kept 2 places");
    driver.wait_for_reading();
    driver.click("Import");
    let today = driver.metres();
    assert_eq!(today[..3], [[20, 0], [100, 2000], [140, 0]]);
    driver.wait_until(|driver| driver.scenario().instance.is_on_roads());

    driver.paste(&ADDRESSES.to_uppercase());
    driver.wait_for("4 sure");
    driver.wait_for_reading();
    driver.click("Import");
    driver.click("Don't save");
    assert_eq!(driver.metres(), today);
}

#[test]
fn addresses_wait_for_a_map_and_go_to_a_server_only_when_the_user_says_so() {
    let server = crate::roads::tests::stand_in::StandIn::new(|_| (200, "[]".into()));
    let mut driver = Driver::new();
    let extract = Map::default().street("Mill Lane", [0, 0], "addr:city=York").save(driver.folder.path());
    driver.paste(ADDRESSES);
    driver.wait_for("Choose a map to find the addresses on");
    driver.click("Choose a map");
    driver.choose_file(&extract);
    driver.wait_for("1 not found");
    driver.click("Ask a server too");
    driver.answer("Nominatim server", &server.address);
    assert!(driver.sees("will leave this machine") && server.requests().is_empty());
    driver.click("Send them there");
    driver.wait_until(|_| !server.requests().is_empty());
    assert!(server.requests()[0].0.starts_with("/search?q=3%20Lost%20Way&"));
}

#[test]
fn a_typed_address_places_a_depot_or_a_customer() {
    let mut driver = Driver::with_map();
    for (purpose, address, button) in [
        (NewPlace::FirstDepot, "1 Mill Lane, York", "Start the day"),
        (NewPlace::InOpenDay, "9 mill ln york", "Add a customer"),
    ] {
        driver.send(Command::AskAddress(purpose));
        driver.enter(address);
        driver.wait_for("Found at the house");
        driver.click(button);
    }
    assert_eq!(driver.metres(), [[20, 0], [180, 0]]);
}

#[test]
fn carried_columns_are_in_the_table_of_customers_its_filter_and_the_stops_card() {
    let mut driver = Driver::new();
    driver.paste("id\tx\ty\tPhone\nDepot\t0\t0\t\na\t1\t1\t0612 34\nb\t2\t3\t0798 76\n");
    driver.click("Import");
    driver.click_at(driver.mark(0));
    assert!(driver.sees("Phone 0612 34"));
    driver.click("Select nothing");
    driver.click("Customers");
    driver.click("Filter");
    driver.enter("0798");
    assert!(driver.sees("Id of b") && !driver.sees("Id of a"));
}

#[test]
fn added_rows_keep_to_the_open_days_units_and_may_bring_a_new_load() {
    let mut driver = Driver::new();
    driver.paste("id\tx\ty\tWeight (kg)\nDepot\t0\t0\t\na\t1\t1\t60\n");
    driver.click("Import");
    driver.paste("id\tx\ty\tPallets\tWeight (t)\nb\t2\t2\t3\t0.5\n");
    driver.click("Added to the open one");
    driver.wait_for_reading();
    driver.click("Add");
    let instance = &driver.scenario().instance;
    assert_eq!(instance.show_load(&instance.customers[1].demand), "500 kg, 3 pallets");
}

const MONDAY: &str = "Ref\tShop\tLat\tLon\tCrates\tBy\nDepot\t\t47.2\t-1.5\t\t\n1\tMill\t47.21\t-1.55\t3\t07:30\n";
const TUESDAY: &str = "Ref\tShop\tLat\tLon\tCrates\n1\tInn\t47.22\t-1.56\t4\n2\tMill\t47.21\t-1.55\t1\n";

#[test]
fn a_first_import_fills_in_costs_a_break_and_hours_that_reach_every_window() {
    let mut driver = Driver::new();
    driver.paste(MONDAY);
    driver.answer("Working hours", " or so");
    driver.click("Import");
    assert!(driver.sees("not as in 8-17"));
    driver.answer("Working hours", "");
    (0.." or so".len()).for_each(|_| driver.press(Modifiers::NONE, Key::Backspace));
    driver.click("Import");
    let vans = &driver.scenario().instance.fleet[0];
    assert_eq!([vans.fixed_cost, vans.distance_cost, vans.hourly_cost], [50.0, 0.35, 25.0]);
    assert_eq!(
        (vans.shift, vans.breaks[0].windows.span()),
        (Window::between(360.0, 1020.0), Window::between(570.0, 690.0))
    );
    assert_eq!(driver.scenario().settings.objective, Objective::Cost);

    driver.paste("id\tx\ty\nDepot\t0\t0\na\t1\t1\n");
    assert!(driver.sees("Depot and fleet") && !driver.sees("Costs and hours"));
}

#[test]
fn the_next_morning_keeps_the_fleet_and_drivers_of_the_day_last_saved() {
    let mut driver = Driver::new();
    driver.paste(MONDAY);
    driver.click("Drivers take a break");
    driver.click("Import");
    driver.solve("Run");
    let (monday, path) = (driver.scenario().clone(), driver.folder.path().join("monday.ron"));
    driver.send(Command::File(FileCommand::SaveTo(path.clone())));
    driver.wait_for("Saved");

    let mut next_start = Driver::new();
    next_start.harness.state_mut().as_mut().unwrap().preferences.remember_file(&path);
    next_start.paste(TUESDAY);
    assert!(next_start.sees("Kept from monday.ron") && !next_start.sees("Costs and hours"));
    next_start.click("Customers stay with their driver");
    next_start.wait_for_reading();
    next_start.click("Import");
    let (day, settings) = (&next_start.scenario().instance, &next_start.scenario().settings);
    assert_eq!(
        (&day.fleet, &day.depots, settings),
        (&monday.instance.fleet, &monday.instance.depots, &monday.settings)
    );
    let usual = Vec::from_iter(day.customers.iter().map(|stop| stop.usual_vehicle));
    assert!(day.fleet[0].breaks.is_empty() && usual == [None, Some(monday.plan.routes[0].vehicle)]);
}

#[test]
fn a_run_waits_for_the_roads_to_the_new_days_stops() {
    let mut driver = Driver::with_map();
    driver.paste("id\taddress\nDepot\t1 Mill Lane, York\na\t5 Mill Lane, York\n");
    driver.wait_for("2 sure");
    driver.wait_for_reading();
    driver.click("Import");
    driver.solve("Run");
    driver.paste("id\taddress\nb\t9 Mill Lane, York\n");
    driver.wait_for("1 sure");
    driver.wait_for_reading();
    driver.click("Import");
    driver.click("Don't save");
    driver.solve("Run");
    let day = driver.scenario();
    assert!(day.instance.is_on_roads() && !day.instance.has_estimated_travel() && day.plan.routes.len() == 1);
    assert_eq!(driver.metres(), [[20, 0], [180, 0]]);
}
