//! What the plan as it stands could do for one unserved stop.

use super::shortage::over;
use super::suitability::Suitability;
use crate::desk::insertion::{Miss, Receiver};
use crate::desk::trial::{Tester, Trial};
use crate::model::{Instance, Load, Objective, Plan, Schedule, Vehicle};

/// How many of the nearest misses are kept, of each kind.
const MOST_MISSES_TRIED: usize = 6;
/// How many idle vehicles are tried once the effort is spent.
const MOST_TYPES_TRIED: usize = 16;

#[derive(Default)]
pub(super) struct Findings {
    /// The cheapest position on an open route or an idle vehicle.
    pub fit: Option<Trial>,
    /// What that adds to the cost.
    pub fit_cost: f64,
    pub locked_fit: Option<Trial>,
    /// On open routes and idle vehicles, the nearest first.
    pub misses: Vec<Trial>,
    /// Alone on a vehicle that the fleet does not have yet: the cheapest fit, or else the nearest miss.
    pub extra: Option<Trial>,
    /// Whether the routes were searched, and not only the idle vehicles.
    pub is_thorough: bool,
    /// Roughly how many stops were walked.
    pub effort: usize,
}

pub(super) struct Survey<'a> {
    instance: &'a Instance,
    tester: Tester<'a>,
    pub plan: &'a Plan,
    routes: Vec<Receiver<'a>>,
    /// The next vehicle of each type, which the fleet may not have.
    next_vehicles: Vec<Vehicle>,
    idle: Vec<Vehicle>,
}

impl<'a> Survey<'a> {
    pub fn new(tester: Tester<'a>, plan: &'a Plan) -> Self {
        let instance = tester.instance;
        let real = plan.routes.iter().filter(|route| instance.has_vehicle(route.vehicle));
        let routes: Vec<_> = real.map(|route| Receiver::new(tester, route.clone())).collect();
        let extra = |type_index: usize| Vehicle { type_index, number: instance.fleet[type_index].count.unwrap_or(0) };
        let mut next_vehicles: Vec<Vehicle> = (0..instance.fleet.len()).map(extra).collect();
        let idle = plan.idle_vehicles(instance);
        idle.iter().rev().for_each(|&vehicle| next_vehicles[vehicle.type_index] = vehicle);
        Self { instance, tester, plan, routes, next_vehicles, idle }
    }

    pub fn has_idle_vehicle(&self) -> bool {
        !self.idle.is_empty()
    }

    /// False only if the load alone rules out every suitable vehicle.
    pub fn may_have_room(&self, request: &[usize], types: Suitability) -> bool {
        let customers = || request.iter().map(|&stop| &self.instance.customers[stop]);
        let added = customers().fold([Load::default(); 2], |sum, stop| [sum[0] + stop.demand, sum[1] + stop.returns]);
        let ends = |schedule: &Schedule| {
            [schedule.start_load, schedule.visits.last().map_or_else(Load::default, |visit| visit.loads)]
        };
        let driven = self.routes.iter().map(|receiver| (receiver.route.vehicle, ends(&receiver.schedule)));
        driven.chain(self.idle.iter().map(|&vehicle| (vehicle, [Load::default(); 2]))).any(|(vehicle, [start, end])| {
            let (load, vehicles) = ((start + added[0]).max(end + added[1]), &self.instance.fleet[vehicle.type_index]);
            types.includes(vehicle.type_index)
                && (0..self.instance.load_count()).all(|kind| over(load[kind], vehicles.day_capacity(kind)) == 0.0)
        })
    }

    pub fn look(&self, request: &[usize], types: Suitability, thoroughly: bool) -> Findings {
        let mut findings = Findings { is_thorough: thoroughly, ..Findings::default() };
        let cost = |trial: &Trial| trial.schedule.cost;
        let assigned = request
            .iter()
            .filter_map(|&stop| self.instance.customers[stop].vehicle)
            .filter(|vehicle| self.idle.contains(vehicle));
        let mut vehicles: Vec<Vehicle> = assigned.chain(self.next_vehicles.iter().copied()).collect();
        vehicles.sort_by_key(|&vehicle| (!types.includes(vehicle.type_index), !self.instance.has_vehicle(vehicle)));
        if !thoroughly {
            vehicles.truncate(MOST_TYPES_TRIED);
        }
        findings.effort += 10 * vehicles.len();
        let mut alone: Vec<Trial> = vehicles.into_iter().map(|vehicle| self.tester.alone(vehicle, request)).collect();
        alone.sort_by(|a, b| a.miss(self.instance).total_cmp(&b.miss(self.instance)).then(cost(a).total_cmp(&cost(b))));
        let (idle, extra): (Vec<_>, Vec<_>) =
            alone.into_iter().partition(|trial| self.instance.has_vehicle(trial.vehicle()));
        findings.extra = extra.into_iter().next();
        let unskilled =
            idle.iter().skip(1).find(|trial| Miss::of(trial, request) == Some(Miss::OnlyUnskilled)).cloned();
        match idle.into_iter().next() {
            Some(trial) if trial.fits() => (findings.fit_cost, findings.fit) = (trial.schedule.cost, Some(trial)),
            trial => findings.misses.extend(trial.into_iter().chain(unskilled)),
        }
        if thoroughly {
            self.search_routes(request, &mut findings);
        }
        findings.misses.sort_by(|a, b| a.miss(self.instance).total_cmp(&b.miss(self.instance)));
        findings
    }

    fn search_routes(&self, request: &[usize], findings: &mut Findings) {
        let mut nearest = Miss::ALL.map(|_| Vec::new());
        let mut cheapest = findings.fit.as_ref().map_or(f64::INFINITY, |alone| alone.schedule.cost);
        for receiver in &self.routes {
            let mut options = receiver.options(request, Objective::Cost, 1);
            findings.effort += options.effort;
            match (options.fits.pop(), receiver.route.locked) {
                (Some(fit), true) => drop(findings.locked_fit.get_or_insert(fit)),
                (Some(fit), false) if fit.schedule.cost - receiver.schedule.cost <= cheapest => {
                    (cheapest, findings.fit) = (fit.schedule.cost - receiver.schedule.cost, Some(fit));
                }
                (None, false) => {
                    for (all, own) in nearest.iter_mut().zip(options.nearest) {
                        all.extend(own.map(|(miss, gap)| (miss, gap, receiver)));
                    }
                }
                _ => {}
            }
        }
        findings.fit_cost = cheapest;
        for mut misses in nearest.into_iter().rev() {
            misses.sort_by(|a, b| a.0.total_cmp(&b.0));
            let trials =
                misses.into_iter().take(MOST_MISSES_TRIED).map(|(_, gap, receiver)| receiver.try_gap(request, gap));
            findings.misses.extend(trials);
        }
    }
}
