//! A dispatcher's whole day: from a sheet of addresses to a breakdown, and the next morning.

use super::driver::Driver;
use crate::addresses::tests::map::{Map, metres};
use crate::app::command::{Command, FileCommand};
use crate::model::{Report, Vehicle};

const HEADERS: &str = "Order\tCustomer\tAddress\tPhone\tWeight (kg)\tService (min)\n";
/// No van can take more than three of these. One address has no number, and one is not on the map.
const MONDAY: &str = "\
1\tBakery\t2 Mill Lane, York\t0101\t100\t40
2\tInn\t8 Mill Lane, York\t0102\t100\t40
3\tSchool\tChurch Road, York\t0103\t100\t40
4\tGrocer\t3 Quay Street, York\t0104\t100\t40
5\tChandler\t9 Quay Street, York\t0105\t100\t40
6\tBoatyard\tThe Old Slipway\t0106\t100\t40
";
const TUESDAY: &str = "\
1\tBoatyard\tThe Old Slipway\t0106\t50\t20
2\tSchool\tChurch Road, York\t0103\t50\t20
";

/// Three streets, 1 km apart, that leave one main road.
fn town() -> Map {
    let (mut map, mut junctions) = (Map::default(), Vec::new());
    for (name, north) in [("Mill Lane", 0), ("Church Road", 1000), ("Quay Street", 2000)] {
        junctions.push(map.0.nodes.len() as i64 + 1);
        map.street(name, [0, north], "addr:city=York");
    }
    map.way(junctions, "highway=primary|name=High Road");
    map
}

impl Driver {
    fn report(&self) -> Report {
        Report::of(&self.scenario().instance, &self.scenario().plan)
    }

    fn import_monday(&mut self) {
        let (extract, book) = (town().save(self.folder.path()), self.folder.path().join("book.csv"));
        self.harness.state_mut().as_mut().unwrap().preferences.address_book = Some(book);
        self.paste(&format!("{HEADERS}{MONDAY}"));
        for (question, answer) in [("Depot", "1 Church Road, York"), ("Vehicles", "2"), ("Capacity", "300")] {
            self.answer(question, answer);
        }
        self.click("Choose a map");
        self.choose_file(&extract);
        self.wait_for("5 sure");
        self.wait_for_reading();
        assert!(!self.sees("km/h"), "the roads give the speed");
        self.click("Check 2 addresses…");
        self.click("The pin is right");
        self.click("Another spelling");
        self.enter("6 Quay Street");
        self.wait_for("0 still in doubt");
        self.click("Done");
        self.wait_for("Kept 2 places");
        self.wait_for_reading();
        self.click("Import");
    }

    /// Each stop that starts before a time, with its vehicle and its start.
    fn started_by(&self, time: f64) -> Vec<(Vehicle, usize, f64)> {
        let report = self.report();
        let visits =
            report.routes.iter().flat_map(|route| route.visits.iter().map(move |visit| (route.vehicle, visit)));
        visits.filter(|(_, visit)| visit.start < time).map(|(by, visit)| (by, visit.customer, visit.start)).collect()
    }
}

#[test]
fn from_a_sheet_of_addresses_to_a_breakdown_and_the_next_morning() {
    const HALF_PAST_EIGHT: f64 = 510.0;
    let mut driver = Driver::new();
    driver.import_monday();
    driver.solve("Run");
    let (morning, history) = (driver.scenario().instance.clone(), driver.started_by(HALF_PAST_EIGHT));
    assert!(morning.is_on_roads() && driver.report().is_feasible());
    assert_eq!((metres(morning.customers[5].location), history.len()), ([120, 2000], 2));

    driver.set_the_time("8:30");
    driver.click("Mark Vehicle 1");
    driver.click("Late by 20 min");
    assert!(driver.sees("Ring these customers"));
    driver.click("Mark Vehicle 2");
    driver.click("Out of service");
    driver.click("Add an urgent order…");
    driver.enter("5 Mill Lane, York");
    driver.wait_for("Found at the house");
    driver.click("Add a customer");
    assert!(driver.app().plan.selected_stops() == [6] && driver.sees("Id of") && driver.sees("3 stops on no route"));

    driver.solve("Plan again");
    let report = driver.report();
    assert!(report.is_feasible() && !driver.scenario().instance.has_estimated_travel(), "{:?}", report.violations);
    assert_eq!(driver.started_by(HALF_PAST_EIGHT), history);
    assert_eq!((report.routes[0].visits.len(), report.routes[0].count_of("reload")), (6, 1));
    assert!(driver.sees("from Vehicle 2") && driver.sees("Loads 1 order"));

    let saved = driver.folder.path().join("monday.ron");
    driver.send(Command::File(FileCommand::SaveTo(saved.clone())));
    driver.wait_for("Saved");
    let reopened = crate::formats::scenario::from_text(&std::fs::read_to_string(saved).unwrap()).unwrap();
    assert_eq!(Report::of(&reopened.instance, &reopened.plan), report);

    // The address book knows both of yesterday's doubtful addresses.
    driver.paste(&format!("{HEADERS}{TUESDAY}"));
    driver.wait_for("2 sure");
    driver.wait_for_reading();
    driver.click("Import");
    driver.solve("Run");
    let tuesday = driver.scenario();
    assert_eq!((&tuesday.instance.depots, &tuesday.instance.fleet), (&morning.depots, &morning.fleet));
    assert!(tuesday.instance.is_on_roads() && tuesday.plan.now.is_none() && driver.report().is_feasible());
}
