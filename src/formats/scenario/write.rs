//! From the model to the file's types.
//!
//! Every struct is taken apart without `..`, so that a new member does not compile until it is saved.

use std::num::NonZeroUsize;

use super::{history, roads, types, version};
use crate::model::{
    Activity, BackhaulOrder, Break, Customer, Depot, End, Instance, Link, ListedVehicle, LoadKind, Matrix, Plan, Point,
    Policy, Rounding, Route, Source, Space, Table, Travel, Vehicle, VehicleType, Window, Windows,
};
use crate::scenario::{Alternative, Scenario};
use crate::solver::{Alpha, Named, Settings};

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
    let (shapes, more_shapes) = roads::write_shapes(scenario);
    types::File {
        version: version::CURRENT,
        instance: main,
        settings: settings(chosen),
        plan: plan(current, own),
        alternatives: alternatives.collect(),
        matrices: matrices.into_iter().map(matrix).collect(),
        shapes,
        more_shapes,
    }
}

fn unless<T: PartialEq>(default: T, value: T) -> Option<T> {
    (value != default).then_some(value)
}

fn instance<'a>(instance: &'a Instance, matrices: &mut Vec<&'a Matrix>) -> types::Instance {
    let Instance {
        name,
        depots,
        customers,
        fleet,
        space,
        travel,
        speed,
        clock,
        epoch,
        load_kinds,
        policy,
        road_options,
        stand_ins: _,
    } = instance;
    let Policy { backhauls, balance, takes_every_break } = *policy;
    let (rounding, matrix) = match travel {
        Travel::Straight(rounding) => (unless(Rounding::EXACT, *rounding), None),
        Travel::Matrix(matrix) => {
            if !matrices.contains(&matrix) {
                matrices.push(matrix);
            }
            (None, matrices.iter().position(|&known| known == matrix))
        }
    };
    let pairs = instance.pairs().map(|(pickup, Link { partner, is_pickup: _, load, longest_ride })| {
        let (pickup, delivery) = (customers[pickup].id.clone(), customers[partner].id.clone());
        let (load, loads) = one_or_each(&*load, instance);
        types::Pair { pickup, delivery, load, loads, longest_ride }
    });
    types::Instance {
        name: name.clone(),
        space: match space {
            Space::Plane => types::Space::Plane,
            Space::Geographic => types::Space::Geographic,
            Space::Sketch => types::Space::Sketch,
        },
        clock: *clock,
        epoch: *epoch,
        speed: unless(Instance::UNIT_SPEED, *speed),
        rounding: rounding.map(|rounding| rounding.to_string()),
        matrix: matrix.map(|index| index + 1),
        load_kinds: load_kinds.iter().cloned().map(|LoadKind { name, unit }| types::LoadKind { name, unit }).collect(),
        backhauls: match backhauls {
            BackhaulOrder::Mixed => types::Backhauls::Mixed,
            BackhaulOrder::Last => types::Backhauls::Last,
            BackhaulOrder::LastAndNeverAlone => types::Backhauls::LastAndNeverAlone,
        },
        balance,
        takes_every_break,
        roads: roads::write_options(road_options),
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

fn time(minutes: Option<f64>, instance: &Instance) -> Option<types::Time> {
    minutes.map(|minutes| types::Time { minutes, as_clock: instance.clock })
}

fn times(Window { earliest, latest }: Window, instance: &Instance) -> [Option<types::Time>; 2] {
    [earliest, latest].map(|end| time(end, instance))
}

/// The ends of the only window, or else a list.
fn one_or_more(windows: &Windows, instance: &Instance) -> ([Option<types::Time>; 2], Vec<types::Window>) {
    if windows.len() <= 1 {
        return (times(windows.at(0), instance), Vec::new());
    }
    let each = windows.iter().map(|&window| times(window, instance));
    ([None; 2], each.map(|[earliest, latest]| types::Window { earliest, latest }).collect())
}

/// The amount of the only kind of load, or else a list, unless there is nothing to say.
fn one_or_each<T: Copy + Default + PartialEq>(amounts: &[T], instance: &Instance) -> (T, Vec<T>) {
    match instance.load_count() > 1 && amounts.iter().any(|amount| *amount != T::default()) {
        true => (T::default(), amounts[..instance.load_count()].into()),
        false => (amounts[0], Vec::new()),
    }
}

fn vehicle(Vehicle { type_index, number }: Vehicle, instance: &Instance) -> types::Vehicle {
    types::Vehicle { vehicle_type: instance.fleet[type_index].name.clone(), number: number + 1 }
}

fn depot(depot: &Depot, instance: &Instance) -> types::Depot {
    let Depot { id, name, location, hours, listed_after } = depot.clone();
    let ([x, y, lat, lon], [earliest, latest]) = (position(location, instance), times(hours, instance));
    types::Depot { id, name, x, y, lat, lon, earliest, latest, listed_after }
}

fn customer(customer: &Customer, instance: &Instance) -> types::Customer {
    // The pairs are a list of their own.
    let Customer {
        id,
        name,
        location,
        demand,
        returns,
        windows,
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
        link: _,
    } = customer.clone();
    let ([x, y, lat, lon], ([earliest, latest], windows)) =
        (position(location, instance), one_or_more(&windows, instance));
    let ((demand, demands), (returns, returns_by_kind)) =
        (one_or_each(&*demand, instance), one_or_each(&*returns, instance));
    types::Customer {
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
        windows,
        service,
        setup,
        most_late,
        lateness_cost: unless(1.0, lateness_cost),
        release: time(release, instance),
        skills,
        vehicle: assigned.map(|assigned| vehicle(assigned, instance)),
        usual_vehicle: usual_vehicle.map(|usual| vehicle(usual, instance)),
        change_cost: unless(Customer::USUAL_CHANGE_COST, change_cost),
        priority,
        prize,
        details: details.iter().map(|(header, text)| (header.into(), text.into())).collect(),
    }
}

fn vehicle_type(vehicles: &VehicleType, instance: &Instance) -> types::VehicleType {
    let VehicleType {
        name,
        count,
        roster,
        drivers,
        off,
        capacity,
        fixed_cost,
        distance_cost,
        hourly_cost,
        overtime_after,
        overtime_cost,
        driving_cost,
        task_cost,
        shift,
        breaks,
        longest_duration,
        longest_driving,
        longest_distance,
        most_stops,
        skills,
        start,
        end,
        reload_depots,
        reload_time,
        most_reloads,
        speed_factor,
        profile,
        table,
    } = vehicles.clone();
    let types::Profile { profile, height, width, length, weight } = roads::write_profile(profile);
    let (capacity, capacities) = one_or_each(&capacity, instance);
    let breaks = breaks.into_iter().map(|Break { minutes, windows, id, description }| {
        let ([earliest, latest], windows) = one_or_more(&windows, instance);
        types::Break { minutes, earliest, latest, windows, id, description }
    });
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
        roster: roster
            .into_iter()
            .map(|ListedVehicle { id, description }| types::ListedVehicle { id, description })
            .collect(),
        drivers,
        off: off.into_iter().map(|number| NonZeroUsize::MIN.saturating_add(number)).collect(),
        capacity,
        capacities,
        fixed_cost,
        distance_cost: unless(1.0, distance_cost),
        hourly_cost,
        overtime_after,
        overtime_cost,
        driving_cost,
        task_cost,
        earliest,
        latest,
        breaks: breaks.collect(),
        longest_duration,
        longest_driving,
        longest_distance,
        most_stops,
        skills,
        start_depot: id(start).filter(|_| instance.depots.len() > 1),
        end_depot,
        open_route,
        reload_depots: reload_depots.into_iter().filter_map(id).collect(),
        reload_time,
        most_reloads,
        speed_factor: unless(1.0, speed_factor),
        profile,
        height,
        width,
        length,
        weight,
        // On roads, it follows from the profile.
        table: unless(0, table)
            .filter(|_| !instance.is_on_roads())
            .map(|table| NonZeroUsize::MIN.saturating_add(table)),
    }
}

/// Only the rows that places use, in the order of the places, unless their file knows them by their rows.
fn matrix(matrix: &Matrix) -> types::Matrix {
    let Matrix { table: first, more_tables, rows, has_given_rows, source, basis: _ } = matrix;
    let nodes = 0..rows.len();
    let given_rows = rows.iter().map(|&row| if row == Matrix::ESTIMATED { 0 } else { row }).filter(|_| *has_given_rows);
    let rows = |cells: &Vec<f64>| {
        if *has_given_rows {
            return cells.chunks(first.size.max(1)).map(Vec::from).collect();
        }
        let row = |from| nodes.clone().map(|to| matrix.cell(from, to).map_or(0.0, |cell| cells[cell])).collect();
        nodes.clone().map(row).collect()
    };
    let table = |Table { size: _, distance, time }: &Table| types::Table {
        distance: rows(distance),
        time: time.as_ref().map(rows).unwrap_or_default(),
    };
    let types::Table { distance, time } = table(first);
    let (extract, osrm) = match source.clone() {
        Source::File => (None, None),
        Source::Extract(path) => (Some(path), None),
        Source::Osrm(address) => (None, Some(address)),
    };
    types::Matrix {
        extract,
        extract_from_here: None,
        osrm,
        measured: roads::write_basis(matrix),
        estimated: matrix.estimated().map(|node| node + 1).collect(),
        rows: given_rows.collect(),
        distance,
        time,
        more_tables: more_tables.iter().map(|other| table(other)).collect(),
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
        alpha,
        bias,
        relinks,
        stop_chance,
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
        alpha: if let Some(Alpha::Fixed(alpha)) = alpha { Some(alpha) } else { None },
        reactive: alpha == Some(Alpha::Reactive),
        bias: choice(default.bias, bias),
        relink: relinks,
        stop_chance,
    }
}

fn plan(Plan { routes, pinned, now }: &Plan, instance: &Instance) -> types::Plan {
    let id = |&stop: &usize| instance.customers[stop].id.clone();
    let route = |Route { vehicle: driver, activities, locked, log }: &Route| {
        let (mut stops, mut reloads) = (Vec::new(), Vec::new());
        for activity in activities {
            match activity {
                Activity::Stop(stop) => stops.push(id(stop)),
                Activity::Reload(depot) => {
                    reloads.push(types::Reload { after: stops.len(), depot: instance.depots[*depot].id.clone() });
                }
            }
        }
        let types::Vehicle { vehicle_type, number } = vehicle(*driver, instance);
        let log = log.as_ref().map(|log| history::write_log(log, activities, instance));
        types::Route { vehicle_type, number, locked: *locked, stops, reloads, log }
    };
    let now = now.as_ref().map(|now| history::write_now(now, instance));
    types::Plan { routes: routes.iter().map(route).collect(), pinned: pinned.iter().map(id).collect(), now }
}
