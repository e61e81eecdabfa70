//! From the model to the file's types.
//!
//! Every struct is taken apart without `..`, so that a new member does not compile until it is saved.

use std::collections::HashSet;

use super::{types, version};
use crate::model::{
    Activity, Customer, Depot, End, Instance, Link, Matrix, Plan, Point, Rounding, Route, Source, Space, Table, Travel,
    Vehicle, VehicleType, Window,
};
use crate::scenario::{Alternative, Scenario};
use crate::solver::{Named, Settings};

pub(super) fn file(scenario: &Scenario) -> types::File {
    let Scenario { instance: own, settings: chosen, plan: current, alternatives, shapes: _ } = scenario;
    let mut matrices = Vec::new();
    let main = instance(own, &mut matrices);
    let alternatives =
        alternatives.iter().map(|Alternative { name, instance: other, plan: kept }| types::Alternative {
            name: name.clone(),
            instance: (other != own).then(|| instance(other, &mut matrices)),
            plan: plan(kept, other),
        });
    types::File {
        version: version::CURRENT,
        instance: main,
        settings: settings(chosen),
        plan: plan(current, own),
        alternatives: alternatives.collect(),
        matrices: matrices.into_iter().map(matrix).collect(),
        shapes: shapes(scenario),
    }
}

fn unless<T: PartialEq>(default: T, value: T) -> Option<T> {
    (value != default).then_some(value)
}

fn instance<'a>(instance: &'a Instance, matrices: &mut Vec<&'a Matrix>) -> types::Instance {
    let Instance { name, depots, customers, fleet, space, travel, speed, clock, .. } = instance;
    let (rounding, matrix) = match travel {
        Travel::Straight(rounding) => (unless(Rounding::EXACT, *rounding), None),
        Travel::Matrix(matrix) => {
            if !matrices.contains(&matrix) {
                matrices.push(matrix);
            }
            (None, matrices.iter().position(|&known| known == matrix))
        }
    };
    let pairs = instance.pairs().map(|(pickup, Link { partner, is_pickup: _, load, longest_ride })| types::Pair {
        pickup: customers[pickup].id.clone(),
        delivery: customers[partner].id.clone(),
        load: load[0],
        longest_ride,
    });
    types::Instance {
        name: name.clone(),
        space: match space {
            Space::Plane => types::Space::Plane,
            Space::Geographic => types::Space::Geographic,
            Space::Sketch => types::Space::Sketch,
        },
        clock: *clock,
        speed: unless(Instance::UNIT_SPEED, *speed),
        rounding: rounding.map(|rounding| rounding.to_string()),
        matrix: matrix.map(|index| index + 1),
        depots: depots.iter().map(|place| depot(place, instance)).collect(),
        fleet: fleet.iter().map(|vehicles| vehicle_type(vehicles, instance)).collect(),
        customers: customers.iter().map(|place| customer(place, instance)).collect(),
        pairs: pairs.collect(),
    }
}

/// x, y, lat and lon, of which a place has two.
fn position(Point { x, y }: Point, instance: &Instance) -> [Option<f64>; 4] {
    if instance.space == Space::Geographic { [None, None, Some(y), Some(x)] } else { [Some(x), Some(y), None, None] }
}

fn times(Window { earliest, latest }: Window, instance: &Instance) -> [Option<types::Time>; 2] {
    [earliest, latest].map(|end| end.map(|minutes| types::Time { minutes, as_clock: instance.clock }))
}

fn depot(depot: &Depot, instance: &Instance) -> types::Depot {
    let Depot { id, name, location, hours, listed_after } = depot.clone();
    let ([x, y, lat, lon], [earliest, latest]) = (position(location, instance), times(hours, instance));
    types::Depot { id, name, x, y, lat, lon, earliest, latest, listed_after }
}

fn customer(customer: &Customer, instance: &Instance) -> types::Customer {
    let Customer { id, name, location, demand, returns, windows, service, .. } = customer.clone();
    let (demand, returns, window) = (demand[0], returns[0], windows.span());
    let ([x, y, lat, lon], [earliest, latest]) = (position(location, instance), times(window, instance));
    types::Customer { id, name, x, y, lat, lon, demand, returns, earliest, latest, service }
}

fn vehicle_type(vehicles: &VehicleType, instance: &Instance) -> types::VehicleType {
    let VehicleType {
        name,
        count,
        capacity,
        fixed_cost,
        distance_cost,
        shift,
        longest_duration,
        longest_distance,
        most_stops,
        start,
        end,
        ..
    } = vehicles.clone();
    let capacity = capacity[0];
    let id = |depot: usize| instance.depots.get(depot).map(|depot| depot.id.clone());
    let [earliest, latest] = times(shift, instance);
    let (end_depot, open_route) = match end {
        End::Start => (None, false),
        End::Depot(depot) => (id(depot), false),
        End::LastStop => (None, true),
    };
    types::VehicleType {
        name,
        count,
        capacity,
        fixed_cost,
        distance_cost: unless(1.0, distance_cost),
        earliest,
        latest,
        longest_duration,
        longest_distance,
        most_stops,
        start_depot: id(start).filter(|_| instance.depots.len() > 1),
        end_depot,
        open_route,
    }
}

/// Only the rows that places use, in the order of the places.
fn matrix(matrix: &Matrix) -> types::Matrix {
    let Matrix { table, rows, source, .. } = matrix;
    let Table { size: _, distance, time } = &**table;
    let nodes = 0..rows.len();
    let rows = |cells: &Vec<f64>| {
        let row = |from| nodes.clone().map(|to| matrix.cell(from, to).map_or(0.0, |cell| cells[cell])).collect();
        nodes.clone().map(row).collect()
    };
    let (extract, osrm) = match source.clone() {
        Source::File => (None, None),
        Source::Extract(path) => (Some(path), None),
        Source::Osrm(address) => (None, Some(address)),
    };
    types::Matrix {
        extract,
        osrm,
        estimated: matrix.estimated().map(|node| node + 1).collect(),
        distance: rows(distance),
        time: time.as_ref().map(rows).unwrap_or_default(),
    }
}

fn settings(settings: &Settings) -> types::Settings {
    fn choice<T: Named>(default: T, value: T) -> Option<String> {
        unless(default, value).map(|value| value.name().into())
    }
    /// In seconds. A limit below a nanosecond has become zero, which would not read back.
    const SHORTEST_LIMIT: f64 = 1e-10;
    let Settings {
        method,
        objective,
        improver,
        lambda,
        weights,
        ranking,
        seed_routes,
        iterations,
        time_limit,
        seed,
        threads,
    } = settings.clone();
    let default = Settings::default();
    types::Settings {
        method: choice(default.method, method),
        objective: choice(default.objective, objective),
        improve: choice(default.improver, improver),
        lambda: unless(default.lambda, lambda),
        weights: unless(default.weights, weights),
        ranking: choice(default.ranking, ranking),
        seed_routes,
        iterations,
        time: time_limit.map(|limit| limit.as_secs_f64().max(SHORTEST_LIMIT)),
        seed: unless(default.seed, seed),
        threads,
    }
}

fn plan(Plan { routes, pinned }: &Plan, instance: &Instance) -> types::Plan {
    let id = |&stop: &usize| instance.customers[stop].id.clone();
    let route = |Route { vehicle: Vehicle { type_index, number }, activities, locked }: &Route| types::Route {
        vehicle_type: instance.fleet[*type_index].name.clone(),
        number: number + 1,
        locked: *locked,
        stops: activities.iter().filter_map(|activity| Activity::customer(*activity)).map(|stop| id(&stop)).collect(),
    };
    types::Plan { routes: routes.iter().map(route).collect(), pinned: pinned.iter().map(id).collect() }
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
