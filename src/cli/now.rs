//! The flags that say what has happened so far.

use super::amount::amount;
use crate::desk::{Document, Edit, Event};
use crate::error::{Error, Result, quoted};
use crate::model::Instance;
use crate::model::fields::notation;
use crate::scenario::Scenario;

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "A day under way")]
pub(super) struct NowFlags {
    /// What the plan starts before this time has happened
    #[arg(long, value_name = "HH:MM")]
    now: Option<String>,
    /// This stop has been served by now (repeatable)
    #[arg(long, value_name = "ID")]
    done: Vec<String>,
    /// This stop could not be served, and is not tried again (repeatable)
    #[arg(long, value_name = "ID")]
    failed: Vec<String>,
    /// This vehicle is behind its plan, as in "Van 2=20" (repeatable)
    #[arg(long, value_name = "VEHICLE=MINUTES")]
    late: Vec<String>,
    /// This vehicle does nothing more, and another fetches its goods (repeatable)
    #[arg(long, value_name = "VEHICLE")]
    out_of_service: Vec<String>,
    /// How long moving goods between vehicles takes [default: 10 with clock times, else 0]
    #[arg(long, value_name = "MINUTES", value_parser = amount, allow_negative_numbers = true)]
    transfer_time: Option<f64>,
}

impl NowFlags {
    pub fn apply(&self, scenario: &mut Scenario) -> Result<()> {
        // Other flags may have changed the fleet or the depots under it.
        scenario.plan.verify_history(&scenario.instance).map_err(Error::new)?;
        if *self == Self::default() {
            return Ok(());
        }
        let mut document = Document::new(scenario.clone());
        for (flag, event) in self.events(scenario) {
            let applied = event.map_err(Error::new).and_then(|event| document.apply(Edit::Now(event)));
            applied.map_err(|cause| Error::new(format!("{flag}: {cause}")))?;
        }
        scenario.clone_from(document.scenario());
        Ok(())
    }

    fn events(&self, Scenario { instance, plan, .. }: &Scenario) -> Vec<(&'static str, Result<Event, String>)> {
        let earlier = plan.now.as_ref().map(|now| now.time);
        let time = match self.now.as_deref().map(|text| notation::time(instance, text.trim())) {
            _ if plan.routes.is_empty() && earlier.is_none() => {
                Err("there is no plan to follow: solve the day with --out DAY.ron first, and give that file".into())
            }
            Some(Ok(time)) if let Some(earlier) = earlier.filter(|&earlier| earlier > time) => {
                Err(format!("the scenario is at {} already", instance.show_time(earlier)))
            }
            Some(time) => time,
            None => earlier.ok_or_else(|| "give the time at which this has happened".into()),
        };
        // Whoever moves the time on has passed on the plan as it stood.
        let has_moved_on = earlier.is_some_and(|earlier| time.as_ref().is_ok_and(|&time| time > earlier));
        let mut events = Vec::from_iter(has_moved_on.then_some(("--now", Ok(Event::AllTold))));
        events.push(("--now", time.map(Event::Time)));
        events.extend(self.transfer_time.map(|minutes| ("--transfer-time", Ok(Event::TransferTime(minutes)))));
        events.extend(self.done.iter().map(|id| ("--done", stop(instance, id).map(Event::Done))));
        events.extend(self.failed.iter().map(|id| ("--failed", stop(instance, id).map(Event::Failed))));
        events.extend(self.late.iter().map(|text| ("--late", delay(instance, text))));
        let broken = self.out_of_service.iter().map(|name| notation::vehicle(instance, name.trim()));
        events.extend(broken.map(|vehicle| ("--out-of-service", vehicle.map(Event::OutOfService))));
        events
    }
}

fn stop(instance: &Instance, id: &str) -> Result<usize, String> {
    let found = instance.customers.iter().position(|customer| customer.id == id);
    found.ok_or_else(|| format!("no customer has the id {}", quoted(id)))
}

fn delay(instance: &Instance, text: &str) -> Result<Event, String> {
    let (vehicle, minutes) = text
        .rsplit_once('=')
        .ok_or_else(|| format!("{} is not a vehicle and its minutes, as in \"Van 2=20\"", quoted(text)))?;
    Ok(Event::Late(notation::vehicle(instance, vehicle.trim())?, notation::duration(minutes.trim())?))
}
