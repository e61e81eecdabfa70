//! Jobs and shipments, as customers and pairs.

use std::collections::HashSet;

use super::document::{Json, Object};
use super::ids::{TaskKind, customer_id};
use super::reading::{Reading, description};
use super::times::{minutes, windows};
use crate::error::Result;
use crate::model::{Customer, Instance, limits};

/// Adds them to the instance. Returns each customer's kind and id.
pub(super) fn read(file: &mut Object, instance: &mut Instance, reading: &mut Reading) -> Result<Vec<(TaskKind, u64)>> {
    let mut tasks = Tasks { instance, reading, keys: Vec::new(), seen: HashSet::new() };
    let jobs = file.take("jobs", |list| list.items(limits::CUSTOMERS))?.unwrap_or_default();
    let most_shipments = (limits::CUSTOMERS - jobs.len()) / 2;
    let shipments = file.take("shipments", |list| list.items(most_shipments))?.unwrap_or_default();
    for (index, job) in jobs.into_iter().enumerate() {
        tasks.job(job.object(format!("jobs[{index}]"))?)?;
    }
    for (index, shipment) in shipments.into_iter().enumerate() {
        tasks.shipment(shipment.object(format!("shipments[{index}]"))?)?;
    }
    let Tasks { instance, keys, seen, .. } = tasks;
    for (customer, &(kind, id)) in instance.customers.iter_mut().zip(&keys) {
        let is_shared = TaskKind::ALL.into_iter().any(|other| other != kind && seen.contains(&(other, id)));
        customer.id = customer_id(kind, id, is_shared);
    }
    Ok(keys)
}

struct Tasks<'r, 'a> {
    instance: &'r mut Instance,
    reading: &'r mut Reading<'a>,
    keys: Vec<(TaskKind, u64)>,
    seen: HashSet<(TaskKind, u64)>,
}

impl Tasks<'_, '_> {
    fn job(&mut self, mut job: Object) -> Result<()> {
        let stop = self.task(&mut job, TaskKind::Job)?;
        let loads = &mut self.reading.loads;
        // `amount` is the older name, and counts only where neither of the newer ones is given.
        let demand_key =
            if job.has("amount") && !job.has("delivery") && !job.has("pickup") { "amount" } else { "delivery" };
        self.instance.customers.push(Customer {
            demand: loads.take(&mut job, demand_key)?.unwrap_or_default(),
            returns: loads.take(&mut job, "pickup")?.unwrap_or_default(),
            skills: self.reading.skills(&mut job)?,
            priority: priority(&mut job)?,
            ..stop
        });
        job.finish(&mut self.reading.warnings);
        Ok(())
    }

    /// Both ends have its priority, as VROOM counts it.
    fn shipment(&mut self, mut shipment: Object) -> Result<()> {
        let (skills, priority) = (self.reading.skills(&mut shipment)?, priority(&mut shipment)?);
        let load = self.reading.loads.take(&mut shipment, "amount")?.unwrap_or_default();
        let pickup = self.instance.customers.len();
        for kind in [TaskKind::Pickup, TaskKind::Delivery] {
            let mut end = shipment.part(kind.name())?.ok_or_else(|| shipment.missing(kind.name()))?;
            let stop = self.task(&mut end, kind)?;
            self.instance.customers.push(Customer { skills: skills.clone(), priority, ..stop });
            end.finish(&mut self.reading.warnings);
        }
        self.instance.link(pickup, pickup + 1, load, None);
        shipment.finish(&mut self.reading.warnings);
        Ok(())
    }

    /// What all three kinds have. The id and the position are filled in when every task is known.
    fn task(&mut self, task: &mut Object, kind: TaskKind) -> Result<Customer> {
        let id = task.identify(kind.name())?;
        if !self.seen.insert((kind, id)) {
            return Err(task.error(format!("another {} has the same id", kind.name())));
        }
        self.keys.push((kind, id));
        let place = self.reading.place(task, ["location", "location_index"])?;
        let needed = if self.reading.matrices.are_given() { "location_index" } else { "location" };
        self.reading.places.customers.push(place.ok_or_else(|| task.missing(needed))?);
        Ok(Customer {
            name: description(task)?,
            setup: self.time_spent(task, "setup", "setup_per_type")?,
            service: self.time_spent(task, "service", "service_per_type")?,
            windows: task.take("time_windows", windows)?.unwrap_or_default(),
            ..Customer::new("", 0.0, 0.0)
        })
    }

    /// A stop takes as long with any vehicle. Where types differ, the longest time keeps every plan valid.
    fn time_spent(&mut self, task: &mut Object, key: &'static str, key_per_type: &'static str) -> Result<f64> {
        let usual = task.take(key, minutes)?.unwrap_or(0.0);
        let Some(per_type) = task.part(key_per_type)?.map(Object::into_members) else { return Ok(usual) };
        let types = &self.reading.vehicle_types;
        let given = per_type.iter().filter(|(name, _)| types.contains(*name)).map(|(_, &seconds)| minutes(seconds));
        let mut times: Vec<f64> = (given.collect::<Result<_, _>>())
            .map_err(|complaint| task.error(format!("each time in {key_per_type} {complaint}")))?;
        times.extend((times.len() < types.len()).then_some(usual));
        let longest = times.iter().copied().reduce(f64::max).unwrap_or(usual);
        if times.iter().any(|&time| time != longest) {
            let cause = format!("the key \"{key_per_type}\" is not honoured: every vehicle takes the longest time");
            self.reading.warnings.add(&task.entry, cause);
        }
        Ok(longest)
    }
}

fn priority(task: &mut Object) -> Result<usize> {
    Ok(task.take("priority", Json::count)?.unwrap_or(0))
}
