//! VROOM's input as a whole.

use std::sync::Arc;

use super::document::Object;
use super::ids::TaskKind;
use super::matrices::Matrices;
use super::places::{self, ANYWHERE};
use super::plan::RouteReader;
use super::reading::Reading;
use super::vehicles::{self, Fleet, NO_START};
use super::warnings::Warnings;
use super::{tasks, times};
use crate::error::{Error, Result};
use crate::model::{Instance, Objective, Plan};
use crate::note::Note;
use crate::scenario::Scenario;

/// Unless the caller `can_warn`, a rule that is not kept is refused.
pub(in crate::formats) fn read(text: &str, can_warn: bool) -> Result<(Scenario, Vec<Note>)> {
    let mut file = Object::of_file(text)?;
    if file.has("routes") {
        return Err(Error::new("this is a plan, not an instance: open the instance that it was made for"));
    }
    if !["vehicles", "jobs", "shipments"].iter().any(|key| file.has(key)) {
        return Err(Error::new(
            "the only JSON that is read is VROOM's input, and this has no vehicles, jobs or shipments",
        ));
    }
    let mut reading = Reading { matrices: Matrices::take(&mut file)?, ..Reading::default() };
    let Fleet { types: fleet, steps } = vehicles::read(&mut file, &mut reading)?;
    let mut instance = Instance { fleet, clock: true, ..Instance::empty("") };
    instance.policy.takes_every_break = instance.fleet.iter().any(|vehicles| !vehicles.breaks.is_empty());
    let tasks = tasks::read(&mut file, &mut instance, &mut reading)?;
    let Reading { matrices, places, loads, mut warnings, .. } = reading;
    file.finish(&mut warnings);

    let mut notes = vec![Note::assumption("This is VROOM's input, so the default objective is its cost.")];
    instance.load_kinds = loads.kinds();
    notes.extend(times::settle(&mut instance));
    let tables = matrices.into_tables(&mut notes);
    places.settle(&mut instance, tables, &mut notes)?;
    notes.extend(start_anywhere(&mut instance)?);
    verify(&instance, &tasks, &mut warnings)?;

    let (mut reader, mut plan) = (RouteReader::new(&instance), Plan::default());
    for (id, steps) in steps {
        plan.routes.push(reader.route(id, steps, Some(&mut warnings))?);
    }
    if let Some(warning) = warnings.unkept_rule().filter(|_| !can_warn) {
        return Err(Error::new(format!("{warning} Take it out to go on without it")));
    }
    plan.tidy();
    if !plan.routes.is_empty() {
        notes.push(Note::assumption("The vehicles' steps are the plan. Only a solve that resumes starts from them."));
    }
    notes.extend(warnings.into_notes());
    let mut scenario = Scenario { plan: Arc::new(plan), ..Scenario::new(instance) };
    scenario.settings.objective = Objective::Cost;
    Ok((scenario, notes))
}

fn start_anywhere(instance: &mut Instance) -> Result<Option<Note>> {
    if instance.fleet.iter().all(|vehicles| vehicles.start != NO_START) {
        return Ok(None);
    }
    let depot = places::add_anywhere(instance)?;
    instance.fleet.iter_mut().filter(|vehicles| vehicles.start == NO_START).for_each(|vehicles| vehicles.start = depot);
    Ok(Some(Note::assumption(format!(
        "Vehicles with no start leave from the depot {ANYWHERE}, which is no distance from any stop, except on roads."
    ))))
}

/// The model's own refusals and doubts, with each entry called what the file calls it.
fn verify(instance: &Instance, tasks: &[(TaskKind, u64)], warnings: &mut Warnings) -> Result<()> {
    let refusal = |entry: &str, cause| Error::new(format!("{entry}: {cause}"));
    for vehicles in &instance.fleet {
        let entries: Vec<String> = vehicles.roster.iter().map(|listed| format!("vehicle {}", listed.id)).collect();
        instance.verify_vehicle(vehicles).map_err(|cause| refusal(&entries[0], cause))?;
        if let Some(doubt) = instance.doubt_vehicle(vehicles) {
            entries.iter().for_each(|entry| warnings.add(entry, &doubt));
        }
    }
    for (customer, (kind, id)) in instance.customers.iter().zip(tasks) {
        let entry = format!("{} {id}", kind.name());
        instance.verify_customer(customer).map_err(|cause| refusal(&entry, cause))?;
        instance.doubt_customer(customer).into_iter().for_each(|doubt| warnings.add(&entry, doubt));
    }
    instance.validate_draft()
}
