//! The scenarios and the template of `sample_instances/`, built into the program.

use crate::error::{Error, Result};
use crate::formats;
use crate::formats::table::write::{Grid, Value, WorkbookWriter};
use crate::model::{Instance, clock};
use crate::scenario::Scenario;

/// A scenario that is ready to run.
#[derive(Debug)]
pub(crate) struct Sample {
    pub key: &'static str,
    pub title: &'static str,
    pub description: &'static str,
    text: &'static str,
}

macro_rules! sample {
    ($key:literal, $title:literal, $description:literal) => {
        Sample {
            key: $key,
            title: $title,
            description: $description,
            text: include_str!(concat!("../sample_instances/", $key, ".ron")),
        }
    };
}

pub(crate) const ALL: &[Sample] = &[
    sample!("delivery-day", "A delivery day", "30 shops with opening hours, served by a few vans"),
    sample!("town", "A town, on its streets", "Addresses, bridges and one-ways, in the invented town of Orrenford"),
    sample!("by-hand", "Eight, by hand", "Round numbers, to follow an iteration with pencil and paper"),
    sample!("small", "25 customers", "Small enough to watch every step"),
    sample!("clustered", "100 in clusters", "Customers in groups, with wide windows"),
    sample!("tight", "100 with tight windows", "Scattered customers, where time matters more than distance"),
    sample!("thousand", "1,000 customers", "A large instance, for the intensive method"),
    sample!("depots", "Three depots", "Each depot has its own hours and its own vans"),
    sample!(
        "mixed-fleet",
        "A mixed fleet",
        "Cargo bikes, vans on shifts, a lorry, and a courier who does not come back"
    ),
    sample!("returns", "Deliveries and returns", "Full crates go out and empties come back, in the same van"),
    sample!("pairs", "Pickup and delivery", "Each parcel is collected at one place and taken to another"),
    sample!("passengers", "Passengers", "Booked rides, each with a longest time on board"),
    sample!(
        "heating-oil",
        "Heating oil and boilers",
        "Tankers that reload, fitters with skills, lunch breaks and paid hours"
    ),
];

pub(crate) fn by_key(key: &str) -> Option<&'static Sample> {
    ALL.iter().find(|sample| sample.key == key)
}

impl Sample {
    pub fn load(&self) -> Scenario {
        formats::scenario::from_text(self.text).expect("a test reads every sample")
    }
}

/// A few orders in the sample town, as a workbook to type over.
pub(crate) fn template() -> Result<Vec<u8>> {
    let cell = |text: &str| match (text.parse(), clock::parse(text).filter(|_| text.contains(':'))) {
        (Ok(number), _) => Value::Number(number),
        (Err(_), Some(time)) => Value::Clock(time),
        (Err(_), None) => text.into(),
    };
    let mut table = csv::Reader::from_reader(include_bytes!("../sample_instances/orders.csv").as_slice());
    let header = table.headers().map_err(Error::new)?.iter().map(String::from).collect();
    let rows = table.records().flatten().map(|row| row.iter().map(cell).collect()).collect();
    let nothing = Instance::empty("");
    let mut workbook = WorkbookWriter::new(&nothing);
    workbook.add_list("Orders", Grid { header, rows })?;
    Ok(workbook.finish_without_instance()?.bytes)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::addresses::Sources;
    use crate::model::{Report, Travel};
    use crate::roads::{Progress, Router};
    use crate::solver::{Settings, solve};

    fn solved(sample: &Sample) -> Report {
        let Scenario { instance, settings, .. } = sample.load();
        let settings = Settings { objective: settings.objective, iterations: Some(1), ..Settings::classic() };
        solve(&instance, &settings).unwrap().report
    }

    #[test]
    fn every_sample_loads_with_no_plan_and_solves_with_nothing_unserved() {
        for sample in ALL {
            let Scenario { instance, plan, .. } = sample.load();
            assert!(plan.routes.is_empty() && instance.name == sample.title, "{}", sample.key);
            let report = solved(sample);
            assert!(report.is_feasible(), "{}: {:?} {:?}", sample.key, report.unserved, report.violations);
        }
    }

    /// `tournee convert sample_instances/town.ron new.ron --roads sample:orrenford` measures it again.
    #[test]
    fn the_town_sample_agrees_with_its_map() {
        let (saved, progress) = (by_key("town").unwrap().load().instance, Progress::unwatched());
        let router = Router::from_extract(saved.extract().unwrap(), progress).unwrap();
        let fresh = Instance { travel: Travel::Matrix(router.measure(&saved, progress).unwrap()), ..(*saved).clone() };
        for (from, to) in (0..saved.node_count()).flat_map(|from| (0..saved.node_count()).map(move |to| (from, to))) {
            assert!((fresh.time(from, to) - saved.time(from, to)).abs() < 0.1, "from {from} to {to}");
        }
        let addresses = saved.customers.iter().map(|stop| stop.details.get("Address"));
        let sources = Sources { extract: saved.extract().map(Into::into), ..Sources::default() };
        let findings = sources.find(addresses.clone(), progress).unwrap();
        for (stop, address) in saved.customers.iter().zip(addresses) {
            assert!(findings.found[address].place().unwrap().point.great_circle_km(stop.location) < 0.001, "{address}");
        }
        assert!(!findings.summary().unwrap().contains("OpenStreetMap"));
    }

    #[test]
    fn the_marks_of_the_teaching_samples_stand_apart() {
        for key in ["by-hand", "small"] {
            let instance = by_key(key).unwrap().load().instance;
            let gaps = (0..instance.node_count()).flat_map(|to| (0..to).map(move |from| (from, to)));
            assert!(gaps.map(|(from, to)| instance.distance(from, to)).all(|gap| gap >= 9.0), "{key}");
        }
    }

    #[test]
    fn the_heating_oil_sample_needs_its_rules() {
        let sample = by_key("heating-oil").unwrap();
        let (instance, report) = (sample.load().instance, solved(sample));
        assert!(report.routes.iter().any(|route| !route.reloads.is_empty() && !route.breaks.is_empty()));
        let visits = report.routes.iter().flat_map(|route| &route.visits);
        let mut of_two_windows = visits.filter(|visit| instance.customers[visit.customer].windows.len() > 1);
        assert!(of_two_windows.any(|visit| visit.start > instance.customers[visit.customer].windows[0].closes()));
    }

    #[test]
    fn the_fleet_samples_put_every_vehicle_type_to_work() {
        for sample in ["depots", "mixed-fleet", "heating-oil"].map(|key| by_key(key).unwrap()) {
            let kinds: BTreeSet<usize> = solved(sample).routes.iter().map(|route| route.vehicle.type_index).collect();
            assert_eq!(kinds.len(), sample.load().instance.fleet.len(), "{}", sample.key);
        }
    }
}
