//! Routes as VROOM lists them, in its output and in the `steps` of its input. Only the order of the tasks is read: times
//! are worked out again, and so are the places of breaks.

use std::collections::HashMap;

use super::document::{Json, Object};
use super::ids::{Ids, TaskKind};
use super::warnings::Warnings;
use crate::error::{Error, Result, quoted};
use crate::formats::sol::{MOST_STEPS, Solution};
use crate::formats::text::unknown;
use crate::model::{Activity, Instance, Plan, Route, drop_empty_trips, limits};

const STEP_TYPES: [&str; 8] = ["start", "job", "pickup", "delivery", "break", "reload", "transfer", "end"];

pub(super) struct RouteReader<'a> {
    instance: &'a Instance,
    ids: Ids,
    customer_of: HashMap<(TaskKind, u64), usize>,
    room: usize,
}

impl<'a> RouteReader<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let ids = Ids::of(instance);
        let customers = instance.customers.iter().enumerate();
        let customer_of = customers.map(|(index, stop)| ((TaskKind::of(stop), ids.task(index)), index)).collect();
        Self { instance, ids, customer_of, room: MOST_STEPS }
    }

    /// Without `warnings`, the other keys of a step are results, which nobody expects to be honoured.
    pub fn route(&mut self, id: u64, steps: Json, mut warnings: Option<&mut Warnings>) -> Result<Route> {
        let fault = |cause: String| Error::new(format!("vehicle {id}: {cause}"));
        let vehicle = self.ids.find_vehicle(id).ok_or_else(|| fault("the day has no such vehicle".into()))?;
        let steps = steps.items(MOST_STEPS).map_err(|complaint| fault(format!("steps {complaint}")))?;
        let too_many = || fault(format!("the plan has more steps than the limit of {MOST_STEPS}"));
        self.room = self.room.checked_sub(steps.len()).ok_or_else(too_many)?;
        let mut activities = Vec::new();
        for (index, step) in steps.into_iter().enumerate() {
            let mut step = step.object(format!("vehicle {id}, steps[{index}]"))?;
            activities.extend(self.activity(&mut step)?);
            if let Some(warnings) = &mut warnings {
                step.finish(warnings);
            }
        }
        drop_empty_trips(&mut activities, |activity| activity.customer().is_none());
        Ok(Route::of(vehicle, activities))
    }

    fn activity(&self, step: &mut Object) -> Result<Option<Activity>> {
        let (name, id) = (step.require("type", Json::text)?, step.take("id", Json::whole)?);
        if let Some(kind) = TaskKind::ALL.into_iter().find(|kind| kind.name() == name) {
            // Older versions call the id `job`.
            let id = id.or(step.take("job", Json::whole)?).ok_or_else(|| step.missing("id"))?;
            let customer = self.customer_of.get(&(kind, id));
            return Ok(Some(Activity::Stop(*customer.ok_or_else(|| step.error(format!("there is no {name} {id}")))?)));
        }
        match name.as_str() {
            "reload" | "transfer" => {
                let id = step.require("depot", Json::text)?;
                let depot = self.instance.depots.iter().position(|depot| depot.id == id);
                Ok(Some(Activity::Reload(
                    depot.ok_or_else(|| step.error(format!("there is no depot {}", quoted(&id))))?,
                )))
            }
            other if STEP_TYPES.contains(&other) => Ok(None),
            other => Err(step.error(unknown("type", other, STEP_TYPES))),
        }
    }
}

pub(in crate::formats) fn read(text: &str, instance: &Instance) -> Result<Solution> {
    let mut file = Object::of_file(text)?;
    if let Some(error) = file.take("error", Json::text)? {
        return Err(file.error(format!("it holds an error, and no plan: {}", quoted(&error))));
    }
    let (mut reader, mut routes) = (RouteReader::new(instance), Vec::new());
    for (index, route) in file.require("routes", |list| list.items(limits::VEHICLES))?.into_iter().enumerate() {
        let mut route = route.object(format!("routes[{index}]"))?;
        let steps = route.take("steps", Ok)?.ok_or_else(|| route.error("it has no steps, as VROOM's output would"))?;
        routes.push(reader.route(route.require("vehicle", Json::whole)?, steps, None)?);
    }
    routes.retain(|route| !route.is_empty());
    // VROOM rounds the cost of each route, so its total seldom agrees to the cent.
    Ok(Solution { plan: Plan { routes, ..Plan::default() }, stated_cost: None })
}
