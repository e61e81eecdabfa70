//! The first screen, the template and the sample town.

use eframe::egui::{Key, Modifiers, vec2};

use super::driver::Driver;
use crate::addresses::AddressBook;
use crate::app::command::{Command, FileCommand};
use crate::model::{Report, Window};

impl Driver {
    fn import_template(&mut self) {
        let template = self.folder.path().join("orders.xlsx");
        self.click("Save a template…");
        self.choose_file(&template);
        self.wait_for("Exported");
        self.click("Open a spreadsheet…");
        self.choose_file(&template);
        self.wait_for("6 sure");
        self.wait_for_reading();
        self.rect_of("5 stops, 1 depot");
        assert!(!self.sees("warning") && !self.sees("bad row"));
        self.press(Modifiers::NONE, Key::Enter);
        self.wait_until(|driver| driver.scenario().instance.is_in_sample_town());
    }
}

#[test]
fn the_template_reads_back_with_no_warning_and_is_planned_on_the_sample_town() {
    let mut driver = Driver::new();
    driver.import_template();
    assert!(!driver.sees("Plan your own orders"));
    let bakery = &driver.scenario().instance.customers[0];
    assert_eq!((bakery.demand[0], bakery.windows.span(), bakery.service), (40.0, Window::between(480.0, 600.0), 10.0));
    assert_eq!(bakery.details.get("Phone"), "01632 960001");
    driver.solve("Run");
    let sheets = driver.folder.path().join("drivers.html");
    driver.click("Driver sheets (HTML)…");
    driver.choose_file(&sheets);
    driver.wait_until(|_| sheets.exists());
    let page = std::fs::read_to_string(sheets).unwrap();
    assert!(page.contains("12 High Street, Orrenford") && !page.contains("© OpenStreetMap"));
}

#[test]
fn real_orders_after_the_template_get_neither_its_depot_nor_its_map() {
    let mut driver = Driver::new();
    driver.import_template();
    driver.paste("Name\tAddress\nInn\t8 Mill Lane, York\nGrocer\t3 Quay Street, York\n");
    driver.wait_for("Choose a map to find the addresses on");
    assert!(driver.sees("Depot and fleet"));
    driver.press(Modifiers::NONE, Key::Enter);
    driver.wait_for("Choose a map extract");
}

#[test]
fn an_order_is_added_to_the_sample_town_by_address_and_the_day_reopens_from_another_folder() {
    let mut driver = Driver::new();
    driver.click("Try the sample town");
    let stops = driver.scenario().instance.customers.len();
    driver.click("Add by address");
    driver.enter("8 Market Street");
    driver.wait_for("Found at the house");
    driver.press(Modifiers::NONE, Key::Enter);
    driver.solve("Run");
    let (saved, elsewhere) = (driver.folder.path().join("day.ron"), tempfile::tempdir().unwrap());
    driver.send(Command::File(FileCommand::SaveTo(saved.clone())));
    driver.wait_for("Saved");
    let moved = elsewhere.path().join("day.ron");
    std::fs::copy(saved, &moved).unwrap();

    let mut driver = Driver::new();
    driver.send(Command::OpenPath(moved));
    driver.wait_until(|driver| driver.app().roads.street_names().contains(&"Highfield"));
    let day = driver.scenario();
    assert!(day.instance.customers.len() == stops + 1 && Report::of(&day.instance, &day.plan).is_feasible());
    assert!(day.instance.is_in_sample_town() && !day.instance.has_estimated_travel());
}

#[test]
fn a_moved_stop_goes_into_the_address_book_only_when_asked() {
    let mut driver = Driver::new();
    let book = driver.folder.path().join("book.csv");
    driver.harness.state_mut().as_mut().unwrap().preferences.address_book = Some(book.clone());
    let rows = "Name\tHouse number\tStreet\tTown\nYard\t41\tAnvil Way\tOrrenford\nInn\t9\tEastgate\tOrrenford\n";
    driver.paste(rows);
    driver.wait_for("2 sure");
    driver.wait_for_reading();
    driver.click("Import");
    let inn = driver.scenario().instance.customers.len() - 1;
    driver.click("Move places");
    driver.drag(driver.mark(inn), driver.mark(inn) + vec2(40.0, 0.0));
    assert!(driver.sees("Remember this place") && !book.exists());
    driver.send(Command::Undo);
    assert!(!driver.sees("Remember this place"));
    driver.drag(driver.mark(inn), driver.mark(inn) + vec2(40.0, 0.0));
    driver.click_containing("Remember this place");
    driver.wait_for("Kept 1 place");
    let kept = AddressBook::open(&book).unwrap().get("Eastgate 9, Orrenford").unwrap();
    assert!(kept.great_circle_km(driver.scenario().instance.customers[inn].location) < 0.001);
    driver.paste(rows);
    driver.wait_for("1 from the address book");
}

#[test]
fn a_benchmark_shows_nothing_that_is_meant_for_a_real_day() {
    let mut driver = Driver::with_sample("small");
    assert!(!driver.sees("Plan your own orders"));
    driver.solve("Run");
    driver.click("Routes");
    for text in ["Find a stop", "Add by address", "% full", "Driver sheets", "Set the time"] {
        assert!(!driver.sees(text), "{text}");
    }
}
