//! A plan as the views show it.

use std::sync::Arc;

use crate::model::{Instance, Plan, Report, Schedule, Vehicle, Visit};

/// A plan with its check, worked out again only when the routes or the instance change. It is cheap to clone.
#[derive(Clone)]
pub(super) struct Shown {
    pub instance: Arc<Instance>,
    pub plan: Arc<Plan>,
    pub report: Arc<Report>,
    /// Each customer's route and position.
    pub placements: Arc<[Option<(usize, usize)>]>,
}

impl Shown {
    pub fn new(instance: &Arc<Instance>, plan: &Arc<Plan>) -> Self {
        let (report, placements) = (Report::of(instance, plan), plan.placements(instance.customers.len()));
        Self { instance: instance.clone(), plan: plan.clone(), report: report.into(), placements: placements.into() }
    }

    pub fn is_of(&self, instance: &Arc<Instance>, plan: &Arc<Plan>) -> bool {
        Arc::ptr_eq(&self.instance, instance) && Arc::ptr_eq(&self.plan, plan)
    }

    pub fn update(&mut self, instance: &Arc<Instance>, plan: &Arc<Plan>) {
        let is_alike = || self.plan.routes == plan.routes && self.plan.now == plan.now;
        if Arc::ptr_eq(&self.instance, instance) && (Arc::ptr_eq(&self.plan, plan) || is_alike()) {
            self.plan = plan.clone();
        } else {
            *self = Self::new(instance, plan);
        }
    }

    pub fn visit(&self, customer: usize) -> Option<(&Schedule, &Visit)> {
        let (route, position) = self.placements.get(customer).copied()??;
        let schedule = &self.report.routes[route];
        Some((schedule, &schedule.visits[position]))
    }

    pub fn vehicle_of(&self, customer: usize) -> Option<Vehicle> {
        self.visit(customer).map(|(schedule, _)| schedule.vehicle)
    }
}
