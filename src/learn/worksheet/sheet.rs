//! A whole worksheet: the instance, the questions, and the steps that the key retells.

use std::sync::Arc;

use super::question::{Question, Table};
use super::{building, improving};
use crate::error::{Error, Result};
use crate::learn::sentence::sentence_with_gain;
use crate::learn::slide::MarkedPlan;
use crate::model::rules::{RuleId, RuleSet};
use crate::model::words::{count, number};
use crate::model::{Customer, Instance, Plan, VehicleType, Window};
use crate::solver::Named;
use crate::solver::events::Phase;
use crate::solver::trace::Trace;

/// More would not fit a map and two pages.
const MOST_CUSTOMERS: usize = 100;
/// Annealing alone makes thousands.
const MOST_STEPS_OF_A_PHASE: usize = 40;
/// Those that the tables state in full, or that forbid nothing.
const STATED_RULES: RuleSet = RuleSet::of(&[
    RuleId::Capacity,
    RuleId::Windows,
    RuleId::Shift,
    RuleId::Ways,
    RuleId::Once,
    RuleId::Rates,
    RuleId::PaidTime,
]);

pub(crate) struct Worksheet {
    /// What it takes to see the same iteration in Learn.
    pub settings: String,
    pub introduction: String,
    pub fleet: Table,
    pub customers: Table,
    pub questions: Vec<Question>,
    /// With no routes, after construction, and at the end.
    pub maps: [MarkedPlan; 3],
    /// The sentences of each phase.
    pub steps: Vec<(Phase, Vec<String>)>,
}

impl Worksheet {
    pub fn verify_size(instance: &Instance) -> Result<()> {
        match instance.customers.len() {
            ..=MOST_CUSTOMERS => Ok(()),
            more => {
                Err(Error::new(format!("a worksheet takes at most {MOST_CUSTOMERS} customers, and this has {more}")))
            }
        }
    }

    /// Every figure of it is one that the solver worked out in this iteration.
    pub fn of(trace: &Trace) -> Result<Self> {
        Self::verify_size(&trace.setup.instance)?;
        // Minutes are easier to add than clock times, and the map and the tables know a customer by its id.
        let mut instance = Instance { clock: false, ..(*trace.setup.instance).clone() };
        instance.customers.iter_mut().for_each(|customer| customer.name.clear());
        let instance = &Arc::new(instance);
        let kinds = [
            building::seed_lists,
            building::finalists,
            building::positions,
            building::restricted_list,
            improving::first_move,
            improving::annealing,
            improving::relinking,
            improving::result,
        ];
        let questions: Vec<Question> = kinds.iter().filter_map(|ask| ask(trace, instance)).collect();
        if questions.is_empty() {
            return Err(Error::new("there is nothing to ask: no customer is left that a vehicle can serve"));
        }
        let plans = [Plan::default(), trace.plan_at(trace.built_at()), trace.plan_at(trace.end())];
        let phases = Phase::ALL.into_iter().filter(|&phase| !trace.span(phase).is_empty());
        Ok(Self {
            settings: settings(trace),
            introduction: introduction(&trace.setup.instance),
            fleet: fleet(instance),
            customers: customers(trace, instance),
            questions,
            maps: plans.map(|plan| MarkedPlan::plain(instance, plan)),
            steps: phases.map(|phase| (phase, sentences(trace, instance, phase))).collect(),
        })
    }

    pub fn name(&self) -> &str {
        &self.maps[0].instance.name
    }
}

fn settings(trace: &Trace) -> String {
    let (setup, settings) = (&trace.setup, &trace.setup.settings);
    let parts = [
        Some(format!("seed {}, iteration {}", settings.seed, setup.iteration + 1)),
        Some(settings.rcl_label()),
        (settings.bias != Default::default()).then(|| format!("{} bias", settings.bias.name())),
        Some(format!("weights {}", settings.normalised_weights().map(|weight| number(weight, 3)).join(", "))),
        Some(format!("{}, {}", settings.ranking.name(), settings.improver.name())),
        settings.relinks.then(|| "path relinking".into()),
        Some(format!("objective {}", settings.objective.name())),
        (!setup.script.is_empty()).then(|| "steered on the way".into()),
    ];
    Vec::from_iter(parts.into_iter().flatten()).join(" · ")
}

fn introduction(instance: &Instance) -> String {
    let has_returns = instance.customers.iter().any(|customer| customer.returns.is_some());
    let is_plain = RuleSet::used_by(instance).without(STATED_RULES).is_empty() && !has_returns;
    format!(
        "The questions follow one iteration of GRASP. Each customer is served once, by a vehicle that has room for \
         its demand. Service must start within the window, and a vehicle that is early waits. Times are in minutes{}, \
         and the tables are rounded, so a last digit may differ.{}",
        if instance.clock { " after midnight" } else { "" },
        if is_plain { "" } else { " This instance has further rules, which may forbid a position or delay a stop." },
    )
}

fn fleet(instance: &Instance) -> Table {
    let row = |vehicles: &VehicleType| {
        let (opens, closes) = instance.working_hours(vehicles);
        let limit = |kind: usize| vehicles.capacity[kind].map_or("any".into(), |most| instance.show_amount(kind, most));
        vec![
            vehicles.name.clone(),
            vehicles.count.map_or("any".into(), |count| count.to_string()),
            Vec::from_iter((0..instance.load_count()).map(limit)).join(", "),
            instance.depots[vehicles.start].label().into(),
            instance.show_window(Window::between(opens, closes)),
        ]
    };
    Table::new("Vehicles", &["type", "number", "capacity", "depot", "hours"], instance.fleet.iter().map(row))
}

fn customers(trace: &Trace, instance: &Instance) -> Table {
    let row = |(index, customer): (usize, &Customer)| {
        let mut load = instance.show_load(&customer.link.map_or(customer.demand, |link| link.load));
        if let Some(link) = customer.link {
            load +=
                &format!(" {} {}", if link.is_pickup { "for" } else { "from" }, instance.customers[link.partner].id);
        }
        if customer.returns.is_some() {
            load += &format!("; {} back", instance.show_load(&customer.returns));
        }
        let trip = instance.leg(trace.nearest_depot(index), instance.node_of(index));
        let trip = trip.map_or("no way".into(), |(_, time)| number(time, 2));
        vec![customer.id.clone(), load, instance.show_windows(&customer.windows), number(customer.service, 2), trip]
    };
    let rows = instance.customers.iter().enumerate().map(row);
    Table::new("Customers", &["id", "demand", "window", "service", "t from depot"], rows)
}

fn sentences(trace: &Trace, instance: &Instance, phase: Phase) -> Vec<String> {
    let tell = |at: usize| sentence_with_gain(instance, &trace.frames[at], trace.score_at(at));
    let untold = trace.span(phase).len().saturating_sub(MOST_STEPS_OF_A_PHASE);
    let rest = (untold > 0).then(|| format!("… and {}, which Learn shows.", count(untold, "more step")));
    trace.span(phase).take(MOST_STEPS_OF_A_PHASE).map(tell).chain(rest).collect()
}
