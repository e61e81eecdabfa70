//! What the plan as it stands could do for one unserved stop.

use super::Suitability;
use crate::desk::insertion::{Host, Place, over};
use crate::desk::trial::Trial;
use crate::model::{Instance, Plan, Vehicle};

/// How many places of each kind of promise the plain check tries.
const MOST_FITS_TRIED: usize = 200;
const MOST_MISSES_TRIED: usize = 6;
const MOST_TYPES_TRIED: usize = 16;

#[derive(Default)]
pub(super) struct Findings {
    /// The cheapest place on an open route or an idle vehicle.
    pub fit: Option<Trial>,
    pub locked_fit: Option<Trial>,
    /// On open routes and idle vehicles, the nearest first.
    pub misses: Vec<Trial>,
    /// Alone on a vehicle that the fleet does not have yet: the cheapest fit, or else the nearest miss.
    pub extra: Option<Trial>,
    /// Whether the routes were searched, and not only the idle vehicles.
    pub is_thorough: bool,
    /// Roughly how many legs were looked at.
    pub effort: usize,
}

pub(super) struct Survey<'a> {
    instance: &'a Instance,
    pub plan: &'a Plan,
    routes: Vec<(Host<'a>, bool)>,
    /// The next vehicle of each type, which the fleet may not have.
    next_vehicles: Vec<Vehicle>,
    /// For each type, the lightest load with which one of its vehicles starts, and ends.
    lightest: Vec<(f64, f64)>,
}

impl<'a> Survey<'a> {
    pub fn new(instance: &'a Instance, plan: &'a Plan) -> Self {
        let real =
            plan.routes.iter().filter(|route| instance.fleet[route.vehicle.kind].has_number(route.vehicle.number));
        let routes: Vec<_> =
            real.map(|route| (Host::new(instance, route.vehicle, route.stops.clone()), route.locked)).collect();
        let extra = |kind: usize| Vehicle { kind, number: instance.fleet[kind].count.unwrap_or(0) };
        let mut next_vehicles: Vec<Vehicle> = (0..instance.fleet.len()).map(extra).collect();
        let mut lightest = vec![(f64::INFINITY, f64::INFINITY); instance.fleet.len()];
        for vehicle in plan.idle_vehicles(instance) {
            (next_vehicles[vehicle.kind], lightest[vehicle.kind]) = (vehicle, (0.0, 0.0));
        }
        for (host, _) in &routes {
            let (start, end) = &mut lightest[host.vehicle().kind];
            *start = start.min(host.schedule.start_load);
            *end = end.min(host.schedule.visits.last().map_or(0.0, |visit| visit.load));
        }
        Self { instance, plan, routes, next_vehicles, lightest }
    }

    pub fn has_idle_vehicle(&self) -> bool {
        self.next_vehicles.iter().any(|&vehicle| self.exists(vehicle))
    }

    /// False only if the load alone rules out every suitable vehicle.
    pub fn may_have_room(&self, request: &[usize], types: Suitability) -> bool {
        let customers = request.iter().map(|&stop| &self.instance.customers[stop]);
        let (demand, returns) = customers.fold((0.0, 0.0), |sum, stop| (sum.0 + stop.demand, sum.1 + stop.returns));
        self.lightest.iter().zip(&self.instance.fleet).zip(0..).any(|(((start, end), kind), index)| {
            let load = (start + demand).max(end + returns);
            types.includes(index) && load.is_finite() && over(load, kind.load_limit()) == 0.0
        })
    }

    pub fn look(&self, request: &[usize], types: Suitability, thoroughly: bool) -> Findings {
        let mut findings = Findings { is_thorough: thoroughly, ..Findings::default() };
        let cost = |trial: &Trial| trial.schedule.cost;
        let mut vehicles = self.next_vehicles.clone();
        vehicles.sort_by_key(|&vehicle| (!types.includes(vehicle.kind), !self.exists(vehicle)));
        if !thoroughly {
            vehicles.truncate(MOST_TYPES_TRIED);
        }
        findings.effort += 10 * vehicles.len();
        let mut alone: Vec<Trial> =
            vehicles.into_iter().map(|vehicle| Trial::of(self.instance, vehicle, request.to_vec(), &[])).collect();
        alone.sort_by(|a, b| a.miss(self.instance).total_cmp(&b.miss(self.instance)).then(cost(a).total_cmp(&cost(b))));
        let (idle, extra): (Vec<_>, Vec<_>) = alone.into_iter().partition(|trial| self.exists(trial.vehicle()));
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
        let (mut promising, mut missing, mut only_late) = (Vec::new(), Vec::new(), Vec::new());
        for (host, locked) in &self.routes {
            let places = host.places(request);
            findings.effort += 2 * places.len();
            promising.extend(places.iter().filter(|place| place.miss() == 0.0).map(|&place| (host, *locked, place)));
            let nearest = |wanted: fn(&&Place) -> bool| {
                let places = places.iter().filter(|place| !locked && place.miss() > 0.0).filter(wanted);
                places.min_by(|a, b| a.miss().total_cmp(&b.miss())).map(|&place| (host, place))
            };
            missing.extend(nearest(|_| true));
            only_late.extend(nearest(|place| place.strain == 0.0));
        }
        let price = |host: &Host<'_>, place: &Place| {
            self.instance.fleet[host.vehicle().kind].distance_cost * place.added_distance
        };
        promising.sort_by(|a, b| a.1.cmp(&b.1).then(price(a.0, &a.2).total_cmp(&price(b.0, &b.2))));
        for (host, locked, place) in promising.into_iter().take(MOST_FITS_TRIED) {
            let trial = host.try_place(request, &place);
            findings.effort += 2 * trial.stops.len();
            if !trial.fits() {
                findings.misses.extend((!locked).then_some(trial));
            } else if locked {
                findings.locked_fit = Some(trial);
                break;
            } else {
                let added = trial.schedule.cost - host.schedule.cost;
                findings.fit = findings.fit.take().filter(|alone| alone.schedule.cost < added).or(Some(trial));
                return;
            }
        }
        for mut places in [missing, only_late] {
            places.sort_by(|a, b| a.1.miss().total_cmp(&b.1.miss()));
            for (host, place) in places.into_iter().take(MOST_MISSES_TRIED) {
                let trial = host.try_place(request, &place);
                findings.effort += 2 * trial.stops.len();
                if trial.fits() { findings.fit = Some(trial) } else { findings.misses.push(trial) }
            }
        }
    }

    fn exists(&self, vehicle: Vehicle) -> bool {
        self.instance.fleet[vehicle.kind].has_number(vehicle.number)
    }
}
