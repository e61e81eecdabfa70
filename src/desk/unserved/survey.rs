//! What the plan as it stands could do for one unserved stop.

use super::shortage::over;
use super::suitability::Suitability;
use crate::desk::insertion::Receiver;
use crate::desk::trial::{Tester, Trial};
use crate::model::{Instance, Objective, Plan, Vehicle};

/// How many of the nearest misses are kept, and of those that are only late.
const MOST_MISSES_TRIED: usize = 6;
/// How many idle vehicles are tried once the effort is spent.
const MOST_TYPES_TRIED: usize = 16;

#[derive(Default)]
pub(super) struct Findings {
    /// The cheapest position on an open route or an idle vehicle.
    pub fit: Option<Trial>,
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
    /// For each type, the lightest load with which one of its vehicles starts, and ends.
    lightest: Vec<(f64, f64)>,
}

impl<'a> Survey<'a> {
    pub fn new(tester: Tester<'a>, plan: &'a Plan) -> Self {
        let instance = tester.instance;
        let real = plan.routes.iter().filter(|route| instance.has_vehicle(route.vehicle));
        let routes: Vec<_> = real.map(|route| Receiver::new(tester, route.clone())).collect();
        let extra = |type_index: usize| Vehicle { type_index, number: instance.fleet[type_index].count.unwrap_or(0) };
        let mut next_vehicles: Vec<Vehicle> = (0..instance.fleet.len()).map(extra).collect();
        let mut lightest = vec![(f64::INFINITY, f64::INFINITY); instance.fleet.len()];
        for vehicle in plan.idle_vehicles(instance) {
            (next_vehicles[vehicle.type_index], lightest[vehicle.type_index]) = (vehicle, (0.0, 0.0));
        }
        for Receiver { schedule, .. } in &routes {
            let (start, end) = &mut lightest[schedule.vehicle.type_index];
            *start = start.min(schedule.start_load);
            *end = end.min(schedule.visits.last().map_or(0.0, |visit| visit.load));
        }
        Self { instance, tester, plan, routes, next_vehicles, lightest }
    }

    pub fn has_idle_vehicle(&self) -> bool {
        self.next_vehicles.iter().any(|&vehicle| self.instance.has_vehicle(vehicle))
    }

    /// False only if the load alone rules out every suitable vehicle.
    pub fn may_have_room(&self, request: &[usize], types: Suitability) -> bool {
        let customers = request.iter().map(|&stop| &self.instance.customers[stop]);
        let (demand, returns) = customers.fold((0.0, 0.0), |sum, stop| (sum.0 + stop.demand, sum.1 + stop.returns));
        self.lightest.iter().zip(&self.instance.fleet).zip(0..).any(|(((start, end), vehicle_type), index)| {
            let load = (start + demand).max(end + returns);
            types.includes(index) && load.is_finite() && over(load, vehicle_type.load_limit()) == 0.0
        })
    }

    pub fn look(&self, request: &[usize], types: Suitability, thoroughly: bool) -> Findings {
        let mut findings = Findings { is_thorough: thoroughly, ..Findings::default() };
        let cost = |trial: &Trial| trial.schedule.cost;
        let mut vehicles = self.next_vehicles.clone();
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
        match idle.into_iter().next() {
            Some(trial) if trial.fits() => findings.fit = Some(trial),
            trial => findings.misses.extend(trial),
        }
        if thoroughly {
            self.search_routes(request, &mut findings);
        }
        findings.misses.sort_by(|a, b| a.miss(self.instance).total_cmp(&b.miss(self.instance)));
        findings
    }

    fn search_routes(&self, request: &[usize], findings: &mut Findings) {
        let (mut nearest, mut nearest_late) = (Vec::new(), Vec::new());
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
                    nearest.extend(options.nearest.map(|(miss, gap)| (miss, gap, receiver)));
                    nearest_late.extend(options.nearest_late.map(|(miss, gap)| (miss, gap, receiver)));
                }
                _ => {}
            }
        }
        for mut misses in [nearest, nearest_late] {
            misses.sort_by(|a, b| a.0.total_cmp(&b.0));
            let trials =
                misses.into_iter().take(MOST_MISSES_TRIED).map(|(_, gap, receiver)| receiver.try_gap(request, gap));
            findings.misses.extend(trials);
        }
    }
}
