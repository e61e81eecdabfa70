//! From the file's types to the model.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::fault::Fault;
use super::types;
use crate::error::{Result, quoted};
use crate::model::{
    Customer, Depot, End, Instance, Matrix, Plan, Point, Rounding, Route, Source, Space, Table, Travel, Vehicle,
    VehicleType, Window, limits,
};
use crate::scenario::{Alternative, Scenario, Shapes};
use crate::solver::{Named, Settings, time_limit};

/// Positions by id or name.
struct Index(&'static str, HashMap<String, usize>);

impl Index {
    /// `key` is the list that holds the ids.
    fn new<'a>(key: &str, what: &'static str, ids: impl Iterator<Item = &'a String>) -> Result<Self, Fault> {
        let mut positions = HashMap::new();
        match ids.zip(0..).find(|&(id, position)| positions.insert(id.clone(), position).is_some()) {
            Some((id, _)) => Err(Fault::repeat(key, what, id)),
            None => Ok(Self(what, positions)),
        }
    }

    /// `key` is the list in which `id` is used.
    fn find(&self, key: &str, id: &str) -> Result<usize, Fault> {
        self.1.get(id).copied().ok_or_else(|| Fault::of(key, id, format!("there is no {} {}", self.0, quoted(id))))
    }
}

/// An instance, with what its plans need to refer to it.
struct Indexed {
    instance: Arc<Instance>,
    customers: Index,
    fleet: Index,
}

pub(super) fn scenario(file: types::File, text: &str) -> Result<Scenario> {
    convert(file).map_err(|fault| fault.located(text))
}

fn convert(file: types::File) -> Result<Scenario, Fault> {
    let numbered = file.matrices.into_iter().zip(1..);
    let matrices = numbered.map(|(given, number)| {
        matrix(given).map_err(|cause| Fault::at("matrices", format!("matrix {number}: {cause}")))
    });
    let matrices = matrices.collect::<Result<Vec<_>, _>>()?;
    let others = file.alternatives.iter().filter_map(|alternative| alternative.instance.as_ref());
    let used: HashSet<usize> = others.chain([&file.instance]).filter_map(|instance| instance.matrix).collect();
    if let Some(idle) = (1..=matrices.len()).find(|number| !used.contains(number)) {
        return Err(Fault::at(
            "matrices",
            format!("no instance uses matrix {idle}: give one the key `matrix: {idle}`"),
        ));
    }
    let main = instance(file.instance, &matrices)?;
    let alternative = |types::Alternative { name, instance: own, plan: given }| {
        let own = own.map(|own| instance(own, &matrices)).transpose().map_err(|fault| fault.in_alternative(&name))?;
        let indexed = own.as_ref().unwrap_or(&main);
        let plan = plan(given, indexed).map_err(|fault| fault.in_alternative(&name))?;
        Ok(Alternative { name, instance: indexed.instance.clone(), plan })
    };
    Ok(Scenario {
        settings: settings(file.settings)?,
        plan: plan(file.plan, &main)?,
        alternatives: file.alternatives.into_iter().map(alternative).collect::<Result<_, Fault>>()?,
        shapes: shapes(file.shapes)?,
        instance: main.instance,
    })
}

fn instance(given: types::Instance, matrices: &[Matrix]) -> Result<Indexed, Fault> {
    if given.customers.len() > limits::CUSTOMERS {
        return Err(Fault::at(
            "customers",
            format!("there are more customers than the limit of {}", limits::CUSTOMERS),
        ));
    }
    let mut instance = Instance {
        space: match given.space {
            types::Space::Plane => Space::Plane,
            types::Space::Geographic => Space::Geographic,
            types::Space::Sketch => Space::Sketch,
        },
        travel: travel(given.rounding, given.matrix, matrices)?,
        speed: given.speed.unwrap_or(Instance::UNIT_SPEED),
        clock: given.clock,
        ..Instance::empty(given.name)
    };
    for types::Depot { id, name, x, y, lat, lon, earliest, latest, listed_after } in given.depots {
        let fault = |cause| Fault::of("depots", &id, format!("depot {}: {cause}", quoted(&id)));
        let location = position([x, y, lat, lon], instance.space).map_err(fault)?;
        let depot = Depot { id: id.clone(), name, location, hours: window(earliest, latest), listed_after };
        instance.verify_depot(&depot).map_err(fault)?;
        instance.depots.push(depot);
    }
    for types::Customer { id, name, x, y, lat, lon, demand, returns, earliest, latest, service } in given.customers {
        let fault = |cause| Fault::of("customers", &id, format!("customer {}: {cause}", quoted(&id)));
        let (location, window) = (position([x, y, lat, lon], instance.space).map_err(fault)?, window(earliest, latest));
        let customer = Customer { id: id.clone(), name, location, demand, returns, window, service, link: None };
        instance.verify_customer(&customer).map_err(fault)?;
        instance.customers.push(customer);
    }
    let depots = Index::new("depots", "depot", instance.depots.iter().map(|depot| &depot.id))?;
    for kind in given.fleet {
        let kind = vehicle_type(kind, &depots, &instance)?;
        instance.fleet.push(kind);
    }
    let customers = Index::new("customers", "customer", instance.customers.iter().map(|customer| &customer.id))?;
    for pair in given.pairs {
        let (pickup, delivery) = (customers.find("pairs", &pair.pickup)?, customers.find("pairs", &pair.delivery)?);
        if let Some(end) =
            [pickup, delivery].into_iter().find(|&end| pickup == delivery || instance.customers[end].link.is_some())
        {
            let id = &instance.customers[end].id;
            return Err(Fault::of("pairs", id, format!("customer {} is named twice in the pairs", quoted(id))));
        }
        instance.link(pickup, delivery, pair.load, pair.longest_ride);
    }
    let fleet = Index::new("fleet", "vehicle type", instance.fleet.iter().map(|kind| &kind.name))?;
    instance.validate_draft()?;
    Ok(Indexed { instance: Arc::new(instance), customers, fleet })
}

fn travel(rounding: Option<String>, matrix: Option<usize>, matrices: &[Matrix]) -> Result<Travel, Fault> {
    match (rounding, matrix) {
        (None, None) => Ok(Travel::Straight(Rounding::EXACT)),
        (Some(name), None) => name.parse().map(Travel::Straight).map_err(|error| Fault::at("rounding", error)),
        (Some(_), Some(_)) => Err(Fault::at("rounding", "a rounding applies to straight lines, not to a matrix")),
        (None, Some(number)) => match matrices.get(number.wrapping_sub(1)) {
            Some(matrix) => Ok(Travel::Matrix(matrix.clone())),
            None => Err(Fault::at("matrix", format!("there is no matrix {number}"))),
        },
    }
}

fn position(coordinates: [Option<f64>; 4], space: Space) -> Result<Point, String> {
    match (coordinates, space) {
        ([None, None, Some(y), Some(x)], Space::Geographic)
        | ([Some(x), Some(y), None, None], Space::Plane | Space::Sketch) => Ok(Point { x, y }),
        (_, Space::Geographic) => Err("a place in geographic space needs lat and lon, and no x or y".into()),
        _ => Err("a place needs x and y; lat and lon need `space: geographic`".into()),
    }
}

fn window(earliest: Option<types::Time>, latest: Option<types::Time>) -> Window {
    Window { earliest: earliest.map(|time| time.minutes), latest: latest.map(|time| time.minutes) }
}

fn vehicle_type(given: types::VehicleType, depots: &Index, instance: &Instance) -> Result<VehicleType, Fault> {
    let fault = |cause: &str| Fault::of("fleet", &given.name, format!("vehicle type {}: {cause}", quoted(&given.name)));
    let depot = |id: &Option<String>| id.as_ref().map(|id| depots.find("fleet", id)).transpose();
    let kind = VehicleType {
        name: given.name.clone(),
        count: given.count,
        capacity: given.capacity,
        fixed_cost: given.fixed_cost,
        distance_cost: given.distance_cost.unwrap_or(1.0),
        shift: window(given.earliest, given.latest),
        longest_duration: given.longest_duration,
        longest_distance: given.longest_distance,
        start: depot(&given.start_depot)?.unwrap_or(0),
        end: match (depot(&given.end_depot)?, given.open_route) {
            (None, false) => End::Start,
            (None, true) => End::LastStop,
            (Some(depot), false) => End::Depot(depot),
            (Some(_), true) => return Err(fault("an open route has no end_depot")),
        },
    };
    instance.verify_vehicle(&kind).map_err(|cause| fault(&cause))?;
    Ok(kind)
}

fn matrix(given: types::Matrix) -> Result<Matrix, String> {
    let size = given.distance.len();
    if size > limits::MATRIX_PLACES {
        return Err(format!("{size} places is above the limit of {}", limits::MATRIX_PLACES));
    }
    let cells = |key: &str, rows: Vec<Vec<f64>>| match rows.iter().position(|row| row.len() != size) {
        Some(row) => Err(format!("row {} of {key} has {} values, not {size}", row + 1, rows[row].len())),
        None if rows.len() != size => Err(format!("{key} has {} rows, not {size}", rows.len())),
        None => Ok(rows.concat()),
    };
    let source = match (given.extract, given.osrm) {
        (None, None) => Source::File,
        (Some(path), None) => Source::Extract(path),
        (None, Some(address)) => Source::Osrm(address),
        (Some(_), Some(_)) => return Err("it cannot come from both an extract and OSRM".into()),
    };
    let time = (!given.time.is_empty()).then(|| cells("time", given.time)).transpose()?;
    let mut matrix = Matrix::new(Table { size, distance: cells("distance", given.distance)?, time }, source);
    for number in given.estimated {
        *matrix.rows.get_mut(number.wrapping_sub(1)).ok_or(format!("there is no row {number}"))? = Matrix::ESTIMATED;
    }
    Ok(matrix)
}

fn settings(given: types::Settings) -> Result<Settings, Fault> {
    fn choice<T: Named>(key: &str, name: Option<String>, default: T) -> Result<T, Fault> {
        name.map_or(Ok(default), |name| T::named(&name).map_err(|error| Fault::at(key, format!("{key} {error}"))))
    }
    let default = Settings::default();
    let settings = Settings {
        method: choice("method", given.method, default.method)?,
        objective: choice("objective", given.objective, default.objective)?,
        improver: choice("improve", given.improve, default.improver)?,
        lambda: given.lambda.unwrap_or(default.lambda),
        weights: given.weights.unwrap_or(default.weights),
        ranking: choice("ranking", given.ranking, default.ranking)?,
        seed_routes: given.seed_routes,
        iterations: given.iterations,
        time_limit: given.time.map(time_limit).transpose().map_err(|error| Fault::at("settings", error))?,
        seed: given.seed.unwrap_or(default.seed),
        threads: given.threads,
    };
    settings.validate().map_err(|error| Fault::at("settings", error))?;
    Ok(settings)
}

fn plan(given: types::Plan, Indexed { instance, customers, fleet }: &Indexed) -> Result<Arc<Plan>, Fault> {
    let route = |route: types::Route| {
        if !(1..=limits::MAGNITUDE as usize).contains(&route.number) {
            return Err(Fault::at("routes", format!("there is no vehicle {}: they count from 1", route.number)));
        }
        let vehicle = Vehicle { type_index: fleet.find("routes", &route.vehicle_type)?, number: route.number - 1 };
        let stops = route.stops.iter().map(|id| customers.find("routes", id)).collect::<Result<Vec<_>, _>>()?;
        Ok(Route { locked: route.locked, ..Route::new(vehicle, stops) })
    };
    let plan = Plan {
        routes: given.routes.into_iter().map(route).collect::<Result<_, _>>()?,
        pinned: given.pinned.iter().map(|id| customers.find("pinned", id)).collect::<Result<_, _>>()?,
    };
    plan.verify_for(instance).map_err(|_| Fault::at("routes", "there are routes, but no depot"))?;
    Ok(Arc::new(plan))
}

fn shapes(given: Vec<Vec<f64>>) -> Result<Shapes, Fault> {
    let mut shapes = Shapes::default();
    for (values, number) in given.into_iter().zip(1..) {
        let (points, rest) = values.as_chunks();
        if points.len() < 2 || !rest.is_empty() || !values.iter().all(|value| value.abs() <= limits::MAGNITUDE) {
            return Err(Fault::at("shapes", format!("shape {number} must be two or more points, as x, y, x, y")));
        }
        shapes.insert(points.iter().map(|&[x, y]| Point { x, y }).collect());
    }
    Ok(shapes)
}
