//! From the model to the file's types.

use std::collections::HashSet;

use super::{VERSION, types};
use crate::model::{
    Customer, Depot, End, Instance, Matrix, Plan, Point, Rounding, Route, Source, Space, Travel, VehicleType, Window,
};
use crate::scenario::Scenario;
use crate::solver::{Named, Settings};

pub(super) fn file(scenario: &Scenario) -> types::File {
    let mut matrices = Vec::new();
    let main = instance(&scenario.instance, &mut matrices);
    let alternatives = scenario.alternatives.iter().map(|alternative| types::Alternative {
        name: alternative.name.clone(),
        instance: (alternative.instance != scenario.instance).then(|| instance(&alternative.instance, &mut matrices)),
        plan: plan(&alternative.plan, &alternative.instance),
    });
    types::File {
        version: VERSION,
        instance: main,
        settings: settings(&scenario.settings),
        plan: plan(&scenario.plan, &scenario.instance),
        alternatives: alternatives.collect(),
        matrices: matrices.into_iter().map(matrix).collect(),
        shapes: shapes(scenario),
    }
}

fn unless<T: PartialEq>(default: T, value: T) -> Option<T> {
    (value != default).then_some(value)
}

fn instance<'a>(instance: &'a Instance, matrices: &mut Vec<&'a Matrix>) -> types::Instance {
    let (rounding, matrix) = match &instance.travel {
        Travel::Straight(rounding) => (unless(Rounding::EXACT, *rounding), None),
        Travel::Matrix(matrix) => {
            if !matrices.contains(&matrix) {
                matrices.push(matrix);
            }
            (None, matrices.iter().position(|&known| known == matrix))
        }
    };
    let pairs = instance.pairs().map(|(pickup, link)| types::Pair {
        pickup: instance.customers[pickup].id.clone(),
        delivery: instance.customers[link.partner].id.clone(),
        load: link.load,
        longest_ride: link.longest_ride,
    });
    types::Instance {
        name: instance.name.clone(),
        space: match instance.space {
            Space::Plane => types::Space::Plane,
            Space::Geographic => types::Space::Geographic,
            Space::Sketch => types::Space::Sketch,
        },
        clock: instance.clock,
        speed: unless(Instance::UNIT_SPEED, instance.speed),
        rounding: rounding.map(|rounding| rounding.to_string()),
        matrix: matrix.map(|index| index + 1),
        depots: instance.depots.iter().map(|place| depot(place, instance)).collect(),
        fleet: instance.fleet.iter().map(|kind| vehicle_type(kind, instance)).collect(),
        customers: instance.customers.iter().map(|place| customer(place, instance)).collect(),
        pairs: pairs.collect(),
    }
}

/// x, y, lat and lon, of which a place has two.
fn position(Point { x, y }: Point, instance: &Instance) -> [Option<f64>; 4] {
    if instance.space == Space::Geographic { [None, None, Some(y), Some(x)] } else { [Some(x), Some(y), None, None] }
}

fn times(window: Window, instance: &Instance) -> [Option<types::Time>; 2] {
    [window.earliest, window.latest].map(|end| end.map(|minutes| types::Time { minutes, as_clock: instance.clock }))
}

fn depot(depot: &Depot, instance: &Instance) -> types::Depot {
    let Depot { id, name, location, hours, listed_after } = depot.clone();
    let ([x, y, lat, lon], [earliest, latest]) = (position(location, instance), times(hours, instance));
    types::Depot { id, name, x, y, lat, lon, earliest, latest, listed_after }
}

fn customer(customer: &Customer, instance: &Instance) -> types::Customer {
    let Customer { id, name, location, demand, returns, window, service, link: _ } = customer.clone();
    let ([x, y, lat, lon], [earliest, latest]) = (position(location, instance), times(window, instance));
    types::Customer { id, name, x, y, lat, lon, demand, returns, earliest, latest, service }
}

fn vehicle_type(kind: &VehicleType, instance: &Instance) -> types::VehicleType {
    let id = |depot: usize| instance.depots.get(depot).map(|depot| depot.id.clone());
    let [earliest, latest] = times(kind.shift, instance);
    types::VehicleType {
        name: kind.name.clone(),
        count: kind.count,
        capacity: kind.capacity,
        fixed_cost: kind.fixed_cost,
        distance_cost: unless(1.0, kind.distance_cost),
        earliest,
        latest,
        longest_duration: kind.longest_duration,
        longest_distance: kind.longest_distance,
        start_depot: id(kind.start).filter(|_| instance.depots.len() > 1),
        end_depot: if let End::Depot(depot) = kind.end { id(depot) } else { None },
        open_route: kind.end == End::LastStop,
    }
}

/// Only the rows that places use, in the order of the places.
fn matrix(matrix: &Matrix) -> types::Matrix {
    let nodes = 0..matrix.rows.len();
    let rows = |cells: &Vec<f64>| {
        let row = |from| nodes.clone().map(|to| matrix.cell(from, to).map_or(0.0, |cell| cells[cell])).collect();
        nodes.clone().map(row).collect()
    };
    let (extract, osrm) = match matrix.source.clone() {
        Source::File => (None, None),
        Source::Extract(path) => (Some(path), None),
        Source::Osrm(address) => (None, Some(address)),
    };
    types::Matrix {
        extract,
        osrm,
        estimated: matrix.estimated().map(|node| node + 1).collect(),
        distance: rows(&matrix.table.distance),
        time: matrix.table.time.as_ref().map(rows).unwrap_or_default(),
    }
}

fn settings(settings: &Settings) -> types::Settings {
    fn choice<T: Named>(default: T, value: T) -> Option<String> {
        unless(default, value).map(|value| value.name().into())
    }
    let default = Settings::default();
    types::Settings {
        method: choice(default.method, settings.method),
        objective: choice(default.objective, settings.objective),
        improve: choice(default.improver, settings.improver),
        lambda: unless(default.lambda, settings.lambda),
        weights: unless(default.weights, settings.weights),
        ranking: choice(default.ranking, settings.ranking),
        seed_routes: settings.seed_routes,
        iterations: settings.iterations,
        // A limit below a nanosecond has become zero, which would not read back.
        time: settings.time_limit.map(|limit| limit.as_secs_f64().max(1e-10)),
        seed: unless(default.seed, settings.seed),
        threads: settings.threads,
    }
}

fn plan(plan: &Plan, instance: &Instance) -> types::Plan {
    let id = |stop: usize| instance.customers[stop].id.clone();
    let route = |route: &Route| types::Route {
        vehicle_type: instance.fleet[route.vehicle.type_index].name.clone(),
        number: route.vehicle.number + 1,
        locked: route.locked,
        stops: route.stops().map(id).collect(),
    };
    types::Plan {
        routes: plan.routes.iter().map(route).collect(),
        pinned: plan.pinned.iter().copied().map(id).collect(),
    }
}

/// The shape of each leg that any plan drives, once.
fn shapes(scenario: &Scenario) -> Vec<Vec<f64>> {
    let alternatives = scenario.alternatives.iter().map(|alternative| (&alternative.instance, &alternative.plan));
    let mut seen = HashSet::new();
    let mut shapes = Vec::new();
    for (instance, plan) in [(&scenario.instance, &scenario.plan)].into_iter().chain(alternatives) {
        for route in &plan.routes {
            let path = route.nodes(instance).map(|node| instance.location(node));
            let courses = path.clone().zip(path.skip(1)).filter_map(|(from, to)| scenario.shapes.get(from, to));
            let new = courses.filter(|course| seen.insert(course.as_ptr()));
            shapes.extend(new.map(|course| course.iter().flat_map(|point| [point.x, point.y]).collect()));
        }
    }
    shapes
}
