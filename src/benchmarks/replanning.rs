//! Planning the rest of a day again, after a breakdown and an urgent order.

use super::measure::timed;
use super::working_day::{day, solved};
use crate::desk::{Changes, Document, Edit, Event};
use crate::model::{Customer, Objective, Schedule};
use crate::scenario::Scenario;
use crate::solver::{Settings, Start, solve_from};

const STOPS: usize = 200;
const ELEVEN: f64 = 660.0;

pub(super) fn run() {
    let instance = day(STOPS);
    let morning = solved(&instance, 2.0);
    let to_come = |route: &&Schedule| route.visits.iter().filter(|visit| visit.start >= ELEVEN).count();
    let busiest = morning.report.routes.iter().max_by_key(to_come).expect("the day has routes").vehicle;
    let mut document = Document::new(Scenario { plan: morning.plan.into(), ..Scenario::new(instance) });
    let mut settings = Settings { threads: Some(1), objective: Objective::Cost, ..Settings::default() };
    settings.hurry(STOPS);
    let urgent = Customer::new("urgent", 20.0, 20.0).with_demands([50.0, 0.5]).with_window(ELEVEN, 900.0);
    let (outcome, milliseconds) = timed(|| {
        for edit in [Edit::Now(Event::Time(ELEVEN)), Edit::Now(Event::OutOfService(busiest)), Edit::AddCustomer(urgent)]
        {
            document.apply(edit).expect("these can happen on any planned day");
        }
        let Scenario { instance, plan, .. } = document.scenario();
        solve_from(instance, &settings, plan, Start::Improve, &()).expect("a generated day can be solved")
    });
    let changes = Changes::of(&document.scenario().instance, &outcome.plan, &outcome.report);
    println!(
        "  {STOPS} stops: {milliseconds:.0} ms, {} unserved, {} broken, {} of {} drivers to tell, {} customers to ring",
        outcome.report.missing(),
        outcome.report.violations.len(),
        changes.drivers.len(),
        outcome.report.vehicles,
        changes.calls.len(),
    );
}
