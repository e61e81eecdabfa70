//! Every change that can be made to a scenario.

use std::sync::Arc;

use super::names::Verdict;
use super::now::Event;
use super::{fleet, history, loads, places, routes};
use crate::error::quoted;
use crate::model::{
    Customer, Depot, Instance, Load, LoadKind, Plan, Policy, RoadOptions, Route, Space, Travel, Vehicle, VehicleType,
    words,
};
use crate::roads;
use crate::scenario::{Alternative, Scenario};
use crate::solver::Settings;

/// Customers, depots, vehicle types and alternatives are named by their position.
#[derive(Clone, Debug)]
pub(crate) enum Edit {
    SetSettings(Settings),
    SetPlan {
        plan: Plan,
        label: String,
    },
    SetGeneral {
        name: String,
        speed: f64,
        clock: bool,
    },
    SetPolicy(Policy),
    /// At the position after the last, it adds a kind.
    SetLoadKind(usize, LoadKind),
    /// With every amount and capacity of it.
    RemoveLoadKind(usize),
    /// Into so many orders, the rest of which come last and unplanned.
    SplitOrder(usize, usize),
    /// New roads also drop the shapes that the old ones gave the plan.
    SetTravel(Travel),
    /// The travel stays as it is until the roads are measured again.
    SetRoadOptions(RoadOptions),
    /// It comes last, unpaired and unplanned.
    AddCustomer(Customer),
    /// A paired customer keeps its partner, who takes the same load and longest ride.
    SetCustomer(usize, Customer),
    /// A partner that is left becomes a plain stop.
    RemoveCustomers(Vec<usize>),
    AddDepot(Depot),
    SetDepot(usize, Depot),
    /// Its vehicles go to the nearest depot that is left.
    RemoveDepot(usize),
    AddVehicleType(VehicleType),
    /// With a lower count, routes that are left without a vehicle become unplanned.
    SetVehicleType(usize, VehicleType),
    /// Stops that were assigned to its vehicles become free.
    RemoveVehicleType(usize),
    Pair {
        pickup: usize,
        delivery: usize,
        load: Load,
        longest_ride: Option<f64>,
    },
    Unpair(usize),
    /// Gives a vehicle exactly this route, taking its stops from wherever they are.
    SetRoute(Route),
    LockRoute(Vehicle, bool),
    Pin(Vec<usize>, bool),
    Unplan(Vec<usize>),
    /// Something has happened on the day.
    Now(Event),
    KeepAlternative(String),
    RestoreAlternative(usize),
    RemoveAlternative(usize),
    /// All of them as one step, or none.
    Several {
        edits: Vec<Edit>,
        label: String,
    },
}

/// What an edit overwrites, so that a later edit of the same thing can replace it in the history.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Subject {
    Settings,
    General,
    Policy,
    LoadKind(usize),
    Travel,
    RoadOptions,
    Plan,
    TransferTime,
    Customer(usize),
    Depot(usize),
    VehicleType(usize),
}

impl Edit {
    pub(super) fn subject(&self) -> Option<Subject> {
        match *self {
            Self::SetSettings(_) => Some(Subject::Settings),
            Self::SetGeneral { .. } => Some(Subject::General),
            Self::SetPolicy(_) => Some(Subject::Policy),
            Self::SetLoadKind(index, _) => Some(Subject::LoadKind(index)),
            Self::SetTravel(_) => Some(Subject::Travel),
            Self::SetRoadOptions(_) => Some(Subject::RoadOptions),
            Self::SetPlan { .. } => Some(Subject::Plan),
            Self::Now(Event::TransferTime(_)) => Some(Subject::TransferTime),
            Self::SetCustomer(index, _) => Some(Subject::Customer(index)),
            Self::SetDepot(index, _) => Some(Subject::Depot(index)),
            Self::SetVehicleType(index, _) => Some(Subject::VehicleType(index)),
            _ => None,
        }
    }

    /// Returns the edit's name for the history. After a refusal, `scenario` is fit only to be dropped.
    pub(super) fn apply_to(self, scenario: &mut Scenario) -> Result<String, String> {
        let label = self.label(scenario)?;
        let before = self.may_change_history(scenario)?.then(|| (scenario.instance.clone(), scenario.plan.clone()));
        self.change(scenario)?;
        if let Some((instance, plan)) = before {
            history::verify_kept((&instance, &plan), (&scenario.instance, &scenario.plan))?;
        }
        history::settle(&scenario.instance, &mut scenario.plan).map(|()| label)
    }

    /// Whether history has to be compared before and after. An edit that renumbers what history names is judged here.
    fn may_change_history(&self, Scenario { instance, plan, .. }: &Scenario) -> Result<bool, String> {
        match self {
            _ if plan.now.is_none() => Ok(false),
            Self::Now(_) | Self::RestoreAlternative(_) | Self::Several { .. } => Ok(false),
            Self::RemoveCustomers(gone) => history::verify_open(instance, plan, gone).map(|()| false),
            Self::RemoveDepot(_) | Self::RemoveVehicleType(_) => Err(history::under_way()),
            _ => Ok(true),
        }
    }

    fn change(self, scenario: &mut Scenario) -> Verdict {
        let Scenario { instance, plan, settings, alternatives, .. } = scenario;
        let own = Arc::make_mut;
        match self {
            Self::SetSettings(new) => {
                new.validate().map_err(|error| error.to_string())?;
                *settings = new;
            }
            Self::SetPlan { plan: new, .. } => *plan = routes::adopted(instance, new)?,
            Self::SetGeneral { name, speed, clock } => {
                let instance = own(instance);
                (instance.name, instance.speed, instance.clock) = (name, speed, clock);
                instance.verify_speed()?;
            }
            Self::SetPolicy(policy) => {
                own(instance).policy = policy;
                instance.verify_policy()?;
            }
            Self::SetLoadKind(index, kind) => loads::set_kind(own(instance), index, kind)?,
            Self::RemoveLoadKind(index) => loads::remove_kind(own(instance), index)?,
            Self::SplitOrder(customer, parts) => drop(loads::split(own(instance), customer, parts)?),
            Self::SetTravel(travel) => {
                set_travel(own(instance), travel)?;
                if instance.is_on_roads() {
                    scenario.shapes = roads::shapes_after_switch(scenario);
                }
            }
            Self::SetRoadOptions(options) => own(instance).road_options = options.verify().map(|()| options)?,
            Self::AddCustomer(customer) => places::add_customer(own(instance), customer)?,
            Self::SetCustomer(index, customer) => places::set_customer(own(instance), index, customer)?,
            Self::RemoveCustomers(gone) => places::remove_customers(own(instance), Arc::make_mut(plan), &gone),
            Self::AddDepot(depot) => places::add_depot(own(instance), depot)?,
            Self::SetDepot(index, depot) => places::set_depot(own(instance), index, depot)?,
            Self::RemoveDepot(index) => places::remove_depot(own(instance), Arc::make_mut(plan), index),
            Self::AddVehicleType(vehicle_type) => fleet::add(own(instance), vehicle_type)?,
            Self::SetVehicleType(index, vehicle_type) => {
                fleet::set(own(instance), Arc::make_mut(plan), index, vehicle_type)?
            }
            Self::RemoveVehicleType(index) => fleet::remove(own(instance), Arc::make_mut(plan), index),
            Self::Pair { pickup, delivery, load, longest_ride } => {
                places::pair(own(instance), pickup, delivery, load, longest_ride)?;
            }
            Self::Unpair(customer) => places::unpair(own(instance), customer),
            Self::SetRoute(route) => routes::set(instance, Arc::make_mut(plan), route)?,
            Self::LockRoute(vehicle, locked) => routes::lock(instance, Arc::make_mut(plan), vehicle, locked)?,
            Self::Pin(stops, pinned) => routes::pin(instance, Arc::make_mut(plan), &stops, pinned)?,
            Self::Unplan(stops) => routes::unplan(instance, Arc::make_mut(plan), &stops)?,
            Self::Now(event) => event.apply_to(scenario)?,
            Self::KeepAlternative(name) => {
                let name = name.trim().to_owned();
                verify_alternative_name(alternatives, &name)?;
                alternatives.push(Alternative { name, instance: instance.clone(), plan: plan.clone() });
            }
            Self::RestoreAlternative(index) => {
                (*instance, *plan) = (alternatives[index].instance.clone(), alternatives[index].plan.clone());
            }
            Self::RemoveAlternative(index) => drop(alternatives.remove(index)),
            Self::Several { edits, .. } => edits.into_iter().try_for_each(|edit| edit.apply_to(scenario).map(drop))?,
        }
        Ok(())
    }

    /// Looking up the names also refuses a position that has gone out of date.
    fn label(&self, scenario: &Scenario) -> Result<String, String> {
        let instance = &scenario.instance;
        let gone = |what: &str| format!("that {what} is no longer there");
        let stop = |index: usize| instance.customers.get(index).map(Customer::mention).ok_or_else(|| gone("stop"));
        let stops = |list: &[usize]| match list {
            [only] => stop(*only),
            _ if list.iter().all(|&index| index < instance.customers.len()) => Ok(words::count(list.len(), "stop")),
            _ => Err(gone("stop")),
        };
        let depot = |index: usize| instance.depots.get(index).map(Depot::mention).ok_or_else(|| gone("depot"));
        let vehicle_type = |index: usize| {
            instance.fleet.get(index).map(|vehicle_type| &vehicle_type.name).ok_or_else(|| gone("vehicle type"))
        };
        let vehicle = |vehicle: Vehicle| vehicle_type(vehicle.type_index).map(|_| instance.vehicle_name(vehicle));
        let alternative = |index: usize| {
            scenario.alternatives.get(index).map(|kept| quoted(&kept.name)).ok_or_else(|| gone("alternative"))
        };
        Ok(match self {
            Self::SetPlan { label, .. } | Self::Several { label, .. } => label.clone(),
            Self::SetSettings(_) => "Change the settings".into(),
            Self::SetGeneral { .. } => "Change the name, speed or clock".into(),
            Self::SetPolicy(_) => "Change the rules of the day".into(),
            Self::SetLoadKind(index, _) if *index == instance.load_count() => "Add a kind of load".into(),
            Self::SetLoadKind(index, _) if *index < instance.load_count() => "Change a kind of load".into(),
            Self::RemoveLoadKind(index) if *index < instance.load_count() => "Delete a kind of load".into(),
            Self::SetLoadKind(..) | Self::RemoveLoadKind(_) => return Err(gone("kind of load")),
            Self::SplitOrder(index, _) => format!("Split {}", stop(*index)?),
            Self::SetTravel(_) => "Change the travel".into(),
            Self::SetRoadOptions(_) => "Change the choice of roads".into(),
            Self::AddCustomer(customer) => format!("Add {}", customer.mention()),
            Self::SetCustomer(index, _) => format!("Change {}", stop(*index)?),
            Self::RemoveCustomers(list) => format!("Delete {}", stops(list)?),
            Self::AddDepot(new) => format!("Add {}", new.mention()),
            Self::SetDepot(index, _) => format!("Change {}", depot(*index)?),
            Self::RemoveDepot(index) => format!("Delete {}", depot(*index)?),
            Self::AddVehicleType(new) => format!("Add vehicle type {}", new.name),
            Self::SetVehicleType(index, _) => format!("Change vehicle type {}", vehicle_type(*index)?),
            Self::RemoveVehicleType(index) => format!("Delete vehicle type {}", vehicle_type(*index)?),
            Self::Pair { pickup, delivery, .. } => format!("Pair {} with {}", stop(*pickup)?, stop(*delivery)?),
            Self::Unpair(index) => format!("Unpair {}", stop(*index)?),
            Self::SetRoute(route) => {
                format!("Give {} to {}", stops(&Vec::from_iter(route.stops()))?, vehicle(route.vehicle)?)
            }
            Self::LockRoute(driver, true) => format!("Lock {}", vehicle(*driver)?),
            Self::LockRoute(driver, false) => format!("Unlock {}", vehicle(*driver)?),
            Self::Pin(list, true) => format!("Pin {}", stops(list)?),
            Self::Pin(list, false) => format!("Unpin {}", stops(list)?),
            Self::Unplan(list) => format!("Unplan {}", stops(list)?),
            Self::Now(event) => event.label(instance)?,
            Self::KeepAlternative(name) => format!("Keep alternative {}", quoted(name.trim())),
            Self::RestoreAlternative(index) => format!("Restore alternative {}", alternative(*index)?),
            Self::RemoveAlternative(index) => format!("Delete alternative {}", alternative(*index)?),
        })
    }
}

pub(super) fn set_travel(instance: &mut Instance, travel: Travel) -> Verdict {
    instance.travel = travel;
    instance.assign_tables();
    if instance.is_on_roads() && instance.space != Space::Geographic {
        return Err("roads need places with a latitude and a longitude".into());
    }
    if instance.space == Space::Sketch && matches!(instance.travel, Travel::Straight(_)) {
        instance.space = Space::Plane;
    }
    instance.validate_draft().map_err(|error| error.to_string())
}

fn verify_alternative_name(alternatives: &[Alternative], name: &str) -> Verdict {
    if name.is_empty() {
        return Err("the name is empty".into());
    }
    match alternatives.iter().any(|kept| kept.name == name) {
        true => Err(format!("another alternative is called {}", quoted(name))),
        false => Ok(()),
    }
}
