//! Tests that drive the real app by its accessible labels, as a user would.

mod crash;
mod desk;
pub(super) mod driver;
mod editing;
mod files;
mod keyboard;
mod newcomer;
mod optimality;
mod planning;
mod rules_in_tables;
mod solving;
mod underway;
mod whole_day;
mod working_day;

use super::command::Command;
use crate::desk::Edit;
use crate::model::{Customer, Depot, Instance, Plan, Route, Vehicle, VehicleType};
use crate::scenario::Scenario;
use crate::solver::Settings;

pub(super) fn van(number: usize) -> Vehicle {
    Vehicle { type_index: 0, number }
}

/// Stops 1 to 3 lie east of the depot on van 1, and 4 to 6 west on van 2. Each has a demand of 10,
/// a van takes 40, and a third van stands idle.
pub(super) fn two_routes() -> Scenario {
    let mut day = Instance::builder("Two routes").depot(Depot::new("D", 0.0, 0.0).with_hours(480.0, 1080.0));
    for (id, (x, y)) in (1..).zip([(10.0, -5.0), (20.0, 0.0), (10.0, 5.0), (-10.0, 5.0), (-20.0, 0.0), (-10.0, -5.0)]) {
        day = day.customer(Customer::new(id.to_string(), x, y).with_demand(10.0).with_service(10.0));
    }
    let instance = day.vehicles(VehicleType::new("van").with_count(3).with_capacity(40.0)).build().unwrap();
    let routes = vec![Route::new(van(0), vec![0, 1, 2]), Route::new(van(1), vec![3, 4, 5])];
    Scenario {
        plan: Plan { routes, ..Plan::default() }.into(),
        settings: Settings { iterations: Some(5), ..Settings::classic() },
        ..Scenario::new(Instance { clock: true, ..instance })
    }
}

impl driver::Driver {
    fn stops_of(&self, vehicle: Vehicle) -> Vec<usize> {
        self.scenario().plan.route_of(vehicle).map_or_else(Vec::new, |route| route.stops().collect::<Vec<_>>())
    }

    /// Presses a button that starts a solve, and waits for its end. The work is counted and not timed,
    /// so that the plan is the same on any machine.
    pub(in crate::app) fn solve(&mut self, button: &str) {
        if self.scenario().settings.iterations.is_none() {
            let settings = Settings { iterations: Some(1), ..self.scenario().settings.clone() };
            self.send(Command::Edit(Edit::SetSettings(settings)));
        }
        self.click(button);
        self.wait_until(|driver| !driver.app().solving.is_active() && driver.app().waiting_run.is_none());
    }

    /// Types over a cell, which is named by its column and the id of its row.
    fn fill(&mut self, cell: &str, text: &str) {
        self.click(cell);
        self.enter(text);
    }
}
