//! From the file's types to the model.
//!
//! Every struct is taken apart and built without `..`, so that a new key or member does not compile until it is read.

use std::collections::HashSet;
use std::sync::Arc;

use super::fault::Fault;
use super::index::{Index, Indexed, vehicle};
use super::{history, roads, types};
use crate::error::{Result, quoted};
use crate::model::{
    Activity, BackhaulOrder, Break, Customer, Depot, End, Instance, ListedVehicle, Load, LoadKind, Matrix, Plan, Point,
    Policy, Rounding, Route, Source, Space, Table, Travel, VehicleType, Window, Windows, limits, words,
};
use crate::scenario::{Alternative, Scenario};
use crate::solver::{Alpha, Named, Settings, time_limit};

pub(super) fn scenario(file: types::File, text: &str) -> Result<Scenario> {
    convert(file).map_err(|fault| fault.located(text))
}

fn convert(file: types::File) -> Result<Scenario, Fault> {
    let types::File {
        version: _,
        instance: own,
        settings: chosen,
        plan: current,
        alternatives,
        matrices,
        shapes,
        more_shapes,
    } = file;
    let numbered = matrices.into_iter().zip(1..);
    let matrices = numbered.map(|(given, number)| {
        matrix(given).map_err(|cause| Fault::at("matrices", format!("matrix {number}: {cause}")))
    });
    let matrices = matrices.collect::<Result<Vec<_>, _>>()?;
    let others = alternatives.iter().filter_map(|alternative| alternative.instance.as_ref());
    let used: HashSet<usize> = others.chain([&own]).filter_map(|instance| instance.matrix).collect();
    if let Some(idle) = (1..=matrices.len()).find(|number| !used.contains(number)) {
        return Err(Fault::at(
            "matrices",
            format!("no instance uses matrix {idle}: give one the key `matrix: {idle}`"),
        ));
    }
    let main = instance(own, &matrices)?;
    let alternative = |types::Alternative { name, instance: own, plan: given }| {
        let own = own.map(|own| instance(own, &matrices)).transpose().map_err(|fault| fault.in_alternative(&name))?;
        let indexed = own.as_ref().unwrap_or(&main);
        let plan = plan(given, indexed).map_err(|fault| fault.in_alternative(&name))?;
        Ok(Alternative { name, instance: indexed.instance.clone(), plan })
    };
    Ok(Scenario {
        settings: settings(chosen)?,
        plan: plan(current, &main)?,
        alternatives: alternatives.into_iter().map(alternative).collect::<Result<_, Fault>>()?,
        shapes: roads::read_shapes(shapes, more_shapes)?,
        instance: main.instance,
    })
}

fn instance(given: types::Instance, matrices: &[Matrix]) -> Result<Indexed, Fault> {
    let types::Instance {
        name,
        space,
        clock,
        epoch,
        speed,
        rounding,
        matrix,
        load_kinds,
        backhauls,
        balance,
        takes_every_break,
        roads,
        depots,
        fleet,
        customers,
        pairs,
    } = given;
    if customers.len() > limits::CUSTOMERS {
        return Err(Fault::at(
            "customers",
            format!("there are more customers than the limit of {}", limits::CUSTOMERS),
        ));
    }
    let mut instance = Instance {
        space: match space {
            types::Space::Plane => Space::Plane,
            types::Space::Geographic => Space::Geographic,
            types::Space::Sketch => Space::Sketch,
        },
        travel: travel(rounding, matrix, matrices)?,
        speed: speed.unwrap_or(Instance::UNIT_SPEED),
        clock,
        epoch,
        name,
        depots: Vec::new(),
        customers: Vec::new(),
        fleet: Vec::new(),
        load_kinds: load_kinds.into_iter().map(|types::LoadKind { name, unit }| LoadKind { name, unit }).collect(),
        policy: Policy {
            backhauls: match backhauls {
                types::Backhauls::Mixed => BackhaulOrder::Mixed,
                types::Backhauls::Last => BackhaulOrder::Last,
                types::Backhauls::LastAndNeverAlone => BackhaulOrder::LastAndNeverAlone,
            },
            balance,
            takes_every_break,
        },
        road_options: roads::read_options(roads).map_err(|cause| Fault::at("roads", cause))?,
        stand_ins: None,
    };
    instance.verify_load_names().map_err(|cause| Fault::at("load_kinds", cause))?;
    instance.verify_policy().map_err(|cause| Fault::at("balance", cause))?;
    for types::Depot { id, name, x, y, lat, lon, earliest, latest, listed_after } in depots {
        let fault = |cause| Fault::of("depots", &id, format!("depot {}: {cause}", quoted(&id)));
        let location = position([x, y, lat, lon], instance.space).map_err(fault)?;
        let depot = Depot { id: id.clone(), name, location, hours: window(earliest, latest), listed_after };
        instance.verify_depot(&depot).map_err(fault)?;
        instance.depots.push(depot);
    }
    let depots = Index::new("depots", "depot", instance.depots.iter().map(|depot| &depot.id))?;
    for given in fleet {
        instance.fleet.push(vehicle_type(given, &depots, &instance)?);
    }
    let fleet = Index::new("fleet", "vehicle type", instance.fleet.iter().map(|vehicles| &vehicles.name))?;
    for given in customers {
        instance.customers.push(customer(given, &fleet, &instance)?);
    }
    let customers = Index::new("customers", "customer", instance.customers.iter().map(|customer| &customer.id))?;
    for types::Pair { pickup, delivery, load, loads, longest_ride } in pairs {
        let fault = |cause| Fault::of("pairs", &pickup, format!("the pair from {}: {cause}", quoted(&pickup)));
        let load = self::load(("load", load), ("loads", &loads), &instance).map_err(fault)?;
        let (pickup, delivery) = (customers.find("pairs", &pickup)?, customers.find("pairs", &delivery)?);
        if let Some(end) =
            [pickup, delivery].into_iter().find(|&end| pickup == delivery || instance.customers[end].link.is_some())
        {
            let id = &instance.customers[end].id;
            return Err(Fault::of("pairs", id, format!("customer {} is named twice in the pairs", quoted(id))));
        }
        instance.link(pickup, delivery, load, longest_ride);
    }
    if instance.is_on_roads() {
        instance.assign_tables();
    }
    instance.validate_draft()?;
    Ok(Indexed { instance: Arc::new(instance), depots, customers, fleet })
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

fn windows(only: Window, several: Vec<types::Window>) -> Result<Windows, String> {
    if only != Window::default() && !several.is_empty() {
        return Err("give either windows, or earliest and latest".into());
    }
    let several = several.into_iter().map(|types::Window { earliest, latest }| window(earliest, latest));
    Ok(several.chain([only]).collect())
}

/// From the key that gives the first kind of load, or the one that gives each.
fn amounts<T: Copy + Default + PartialEq>(
    (first_key, first): (&str, T),
    (each_key, each): (&str, &[T]),
    instance: &Instance,
) -> Result<[T; limits::LOAD_KINDS], String> {
    let given = match each.len() {
        0 => &[first],
        _ if first != T::default() => return Err(format!("give either {first_key} or {each_key}")),
        count if count == instance.load_count() => each,
        count => {
            let count = words::count(count, "value");
            return Err(format!(
                "{each_key} has {count}, not one for each of the load_kinds ({})",
                instance.load_count()
            ));
        }
    };
    Ok(std::array::from_fn(|kind| given.get(kind).copied().unwrap_or_default()))
}

fn load(first: (&str, f64), each: (&str, &[f64]), instance: &Instance) -> Result<Load, String> {
    amounts(first, each, instance).map(Load::of)
}

fn customer(given: types::Customer, fleet: &Index, instance: &Instance) -> Result<Customer, Fault> {
    let types::Customer {
        id,
        name,
        x,
        y,
        lat,
        lon,
        demand,
        demands,
        returns,
        returns_by_kind,
        earliest,
        latest,
        windows: several,
        service,
        setup,
        most_late,
        lateness_cost,
        release,
        skills,
        vehicle: assigned,
        usual_vehicle,
        change_cost,
        priority,
        prize,
        details,
    } = given;
    let fault = |cause| Fault::of("customers", &id, format!("customer {}: {cause}", quoted(&id)));
    let customer = Customer {
        id: id.clone(),
        name,
        location: position([x, y, lat, lon], instance.space).map_err(fault)?,
        demand: load(("demand", demand), ("demands", &demands), instance).map_err(fault)?,
        returns: load(("returns", returns), ("returns_by_kind", &returns_by_kind), instance).map_err(fault)?,
        windows: windows(window(earliest, latest), several).map_err(fault)?,
        service,
        setup,
        most_late,
        lateness_cost: lateness_cost.unwrap_or(1.0),
        release: release.map(|time| time.minutes),
        skills,
        vehicle: assigned.map(|assigned| vehicle("customers", assigned, fleet)).transpose()?,
        usual_vehicle: usual_vehicle.map(|usual| vehicle("customers", usual, fleet)).transpose()?,
        change_cost: change_cost.unwrap_or(Customer::USUAL_CHANGE_COST),
        priority,
        prize,
        details: details.into_iter().collect(),
        link: None,
    };
    instance.verify_customer(&customer).and_then(|()| instance.verify_assignment(&customer)).map_err(fault)?;
    Ok(customer)
}

fn vehicle_type(given: types::VehicleType, depots: &Index, instance: &Instance) -> Result<VehicleType, Fault> {
    let types::VehicleType {
        name,
        count,
        roster,
        drivers,
        off,
        capacity,
        capacities,
        fixed_cost,
        distance_cost,
        hourly_cost,
        overtime_after,
        overtime_cost,
        driving_cost,
        task_cost,
        earliest,
        latest,
        breaks,
        longest_duration,
        longest_driving,
        longest_distance,
        most_stops,
        skills,
        start_depot,
        end_depot,
        open_route,
        reload_depots,
        reload_time,
        most_reloads,
        speed_factor,
        profile,
        height,
        width,
        length,
        weight,
        table,
    } = given;
    let breaks =
        breaks.into_iter().map(|types::Break { minutes, earliest, latest, windows: several, id, description }| {
            Ok(Break { minutes, windows: windows(window(earliest, latest), several)?, id, description })
        });
    let fault = |cause: &str| Fault::of("fleet", &name, format!("vehicle type {}: {cause}", quoted(&name)));
    let depot = |id: &Option<String>| id.as_ref().map(|id| depots.find("fleet", id)).transpose();
    let vehicles = VehicleType {
        name: name.clone(),
        count,
        roster: roster
            .into_iter()
            .map(|types::ListedVehicle { id, description }| ListedVehicle { id, description })
            .collect(),
        drivers,
        off: off.into_iter().map(|number| number.get() - 1).collect(),
        capacity: amounts(("capacity", capacity), ("capacities", &capacities), instance)
            .map_err(|cause| fault(&cause))?,
        fixed_cost,
        distance_cost: distance_cost.unwrap_or(1.0),
        hourly_cost,
        overtime_after,
        overtime_cost,
        driving_cost,
        task_cost,
        shift: window(earliest, latest),
        breaks: breaks.collect::<Result<_, String>>().map_err(|cause| fault(&cause))?,
        longest_duration,
        longest_driving,
        longest_distance,
        most_stops,
        skills,
        start: depot(&start_depot)?.unwrap_or(0),
        end: match (depot(&end_depot)?, open_route) {
            (None, false) => End::Start,
            (None, true) => End::LastStop,
            (Some(depot), false) => End::Depot(depot),
            (Some(_), true) => return Err(fault("an open route has no end_depot")),
        },
        reload_depots: reload_depots.iter().map(|id| depots.find("fleet", id)).collect::<Result<_, _>>()?,
        reload_time,
        most_reloads,
        speed_factor: speed_factor.unwrap_or(1.0),
        profile: roads::read_profile(types::Profile { profile, height, width, length, weight })
            .map_err(|cause| fault(&cause))?,
        table: table.map_or(0, |number| number.get() - 1),
    };
    instance.verify_vehicle(&vehicles).map_err(|cause| fault(&cause))?;
    Ok(vehicles)
}

fn matrix(given: types::Matrix) -> Result<Matrix, String> {
    let types::Matrix { extract, extract_from_here: _, osrm, measured, estimated, rows, distance, time, more_tables } =
        given;
    let size = distance.len();
    if size > limits::MATRIX_PLACES {
        return Err(format!("{size} places is above the limit of {}", limits::MATRIX_PLACES));
    }
    let cells = |key: &str, rows: Vec<Vec<f64>>| match rows.iter().position(|row| row.len() != size) {
        Some(row) => Err(format!("row {} of {key} has {} values, not {size}", row + 1, rows[row].len())),
        None if rows.len() != size => Err(format!("{key} has {} rows, not {size}", rows.len())),
        None => Ok(rows.concat()),
    };
    let source = match (extract, osrm) {
        (None, None) => Source::File,
        (Some(path), None) => Source::Extract(path),
        (None, Some(address)) => Source::Osrm(address),
        (Some(_), Some(_)) => return Err("it cannot come from both an extract and OSRM".into()),
    };
    let table = |types::Table { distance, time }| -> Result<Table, String> {
        let time = (!time.is_empty()).then(|| cells("time", time)).transpose()?;
        Ok(Table { size, distance: cells("distance", distance)?, time })
    };
    let mut matrix = Matrix::new(table(types::Table { distance, time })?, source);
    for (other, number) in more_tables.into_iter().zip(2..) {
        matrix.more_tables.push(Arc::new(table(other).map_err(|cause| format!("table {number}: {cause}"))?));
    }
    if let Some(row) = rows.iter().find(|&&row| row >= size) {
        return Err(format!("rows has {row}, but the matrix has {}, counted from 0", words::count(size, "row")));
    } else if !rows.is_empty() {
        (matrix.rows, matrix.has_given_rows) = (rows, true);
    }
    matrix.basis = Arc::new(roads::read_basis(measured, &matrix)?);
    for number in estimated {
        *matrix.rows.get_mut(number.wrapping_sub(1)).ok_or(format!("there is no row {number}"))? = Matrix::ESTIMATED;
    }
    Ok(matrix)
}

pub(super) fn settings(given: types::Settings) -> Result<Settings, Fault> {
    fn choice<T: Named>(key: &str, name: Option<String>, default: T) -> Result<T, Fault> {
        name.map_or(Ok(default), |name| T::named(&name).map_err(|error| Fault::at(key, format!("{key} {error}"))))
    }
    let types::Settings {
        method,
        objective,
        improve,
        lambda,
        weights,
        ranking,
        seed_routes,
        iterations,
        time,
        seed,
        threads,
        alpha,
        reactive,
        bias,
        relink,
        stop_chance,
    } = given;
    if reactive && alpha.is_some() {
        return Err(Fault::at("reactive", "reactive GRASP draws its own α: leave out alpha, or reactive"));
    }
    let default = Settings::default();
    let settings = Settings {
        method: choice("method", method, default.method)?,
        objective: choice("objective", objective, default.objective)?,
        improver: choice("improve", improve, default.improver)?,
        lambda: lambda.unwrap_or(default.lambda),
        weights: weights.unwrap_or(default.weights),
        ranking: choice("ranking", ranking, default.ranking)?,
        seed_routes,
        iterations,
        time_limit: time.map(time_limit).transpose().map_err(|error| Fault::at("settings", error))?,
        seed: seed.unwrap_or(default.seed),
        threads,
        alpha: alpha.map(Alpha::Fixed).or(reactive.then_some(Alpha::Reactive)),
        bias: choice("bias", bias, default.bias)?,
        relinks: relink,
        stop_chance,
    };
    settings.validate().map_err(|error| Fault::at("settings", error))?;
    Ok(settings)
}

fn plan(given: types::Plan, indexed: &Indexed) -> Result<Arc<Plan>, Fault> {
    let (types::Plan { routes, pinned, now }, Indexed { instance, depots, customers, fleet }) = (given, indexed);
    let route = |types::Route { vehicle_type, number, locked, stops, reloads, log }| {
        let vehicle = vehicle("routes", types::Vehicle { vehicle_type, number }, fleet)?;
        // Each activity with how many stops come before it, by which a stable sort puts the reloads in their places.
        let mut placed = Vec::new();
        for types::Reload { after, depot } in reloads {
            if after > stops.len() {
                let has = words::count(stops.len(), "stop");
                return Err(Fault::of(
                    "routes",
                    &depot,
                    format!("a reload comes after stop {after} of a route with {has}"),
                ));
            }
            placed.push((after, Activity::Reload(depots.find("routes", &depot)?)));
        }
        for (before, id) in stops.iter().enumerate() {
            placed.push((before, Activity::Stop(customers.find("routes", id)?)));
        }
        placed.sort_by_key(|&(before, _)| before);
        let activities: Vec<Activity> = placed.into_iter().map(|(_, activity)| activity).collect();
        let log = log.map(|log| history::read_log(log, &activities, indexed)).transpose()?;
        Ok(Route { vehicle, activities, locked, log })
    };
    let plan = Plan {
        routes: routes.into_iter().map(route).collect::<Result<_, _>>()?,
        pinned: pinned.iter().map(|id| customers.find("pinned", id)).collect::<Result<_, _>>()?,
        now: now.map(|now| history::read_now(now, indexed)).transpose()?,
    };
    plan.verify_for(instance).map_err(|_| Fault::at("routes", "there are routes, but no depot"))?;
    plan.verify_history(instance).map_err(|cause| Fault::at("plan", cause))?;
    Ok(Arc::new(plan))
}
