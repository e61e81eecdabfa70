//! One state of a scenario, kept as its difference from a neighbouring state.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

use crate::model::{Customer, Depot, Instance, Log, Plan, Route, Travel, Vehicle, VehicleType};
use crate::scenario::{Alternative, Scenario, Shapes};
use crate::solver::Settings;

/// A part of the list of customers.
#[derive(Debug)]
enum Piece {
    /// These customers of the neighbouring state.
    Shared(Range<usize>),
    Own(Box<Customer>),
}

#[derive(Debug)]
pub(super) struct Snapshot {
    /// The instance without its customers, and those in pieces. `None` if it is the neighbour's.
    instance: Option<(Instance, Vec<Piece>)>,
    settings: Settings,
    plan: Arc<Plan>,
    alternatives: Vec<Alternative>,
    /// `None` if the neighbour's travel has the same source, so that shapes found since then stay.
    shapes: Option<Shapes>,
    /// Roughly the memory that it holds and its neighbour does not.
    pub bytes: usize,
}

impl Snapshot {
    pub fn of(state: &Scenario, neighbour: &Scenario) -> Self {
        let mut bytes = size_of::<Self>();
        if !Arc::ptr_eq(&state.plan, &neighbour.plan) {
            bytes += plan_bytes(&state.plan, &neighbour.plan);
        }
        let instance = (!Arc::ptr_eq(&state.instance, &neighbour.instance)).then(|| {
            let Instance { depots, customers, fleet, travel, .. } = &*state.instance;
            let pieces = pieces(customers, &neighbour.instance.customers);
            bytes += pieces.iter().filter(|piece| matches!(piece, Piece::Own(_))).count() * size_of::<Customer>();
            bytes += size_of_val(pieces.as_slice()) + travel_bytes(travel, &neighbour.instance.travel);
            bytes += depots.len() * size_of::<Depot>() + fleet.len() * size_of::<VehicleType>();
            (state.instance.without_customers(), pieces)
        });
        let (settings, alternatives) = (state.settings.clone(), state.alternatives.clone());
        let shapes =
            (state.instance.travel.source() != neighbour.instance.travel.source()).then(|| state.shapes.clone());
        Self { instance, settings, plan: state.plan.clone(), alternatives, shapes, bytes }
    }

    pub fn restore(self, neighbour: &Scenario) -> Scenario {
        let instance = self.instance.map(|(mut instance, pieces)| {
            for piece in pieces {
                match piece {
                    Piece::Shared(range) => instance.customers.extend_from_slice(&neighbour.instance.customers[range]),
                    Piece::Own(customer) => instance.customers.push(*customer),
                }
            }
            Arc::new(instance)
        });
        Scenario {
            instance: instance.unwrap_or_else(|| neighbour.instance.clone()),
            settings: self.settings,
            plan: self.plan,
            alternatives: self.alternatives,
            shapes: self.shapes.unwrap_or_else(|| neighbour.shapes.clone()),
        }
    }
}

/// Like `==`, but does not look inside what the two share.
pub(super) fn is_same(one: &Scenario, other: &Scenario) -> bool {
    fn same<T: PartialEq>(one: &Arc<T>, other: &Arc<T>) -> bool {
        Arc::ptr_eq(one, other) || one == other
    }
    let same_alternative = |(one, other): (&Alternative, &Alternative)| {
        one.name == other.name && same(&one.plan, &other.plan) && same(&one.instance, &other.instance)
    };
    one.settings == other.settings
        && one.alternatives.len() == other.alternatives.len()
        && one.alternatives.iter().zip(&other.alternatives).all(same_alternative)
        && same(&one.plan, &other.plan)
        && same(&one.instance, &other.instance)
}

fn pieces(customers: &[Customer], neighbours: &[Customer]) -> Vec<Piece> {
    // Most edits leave every customer in its place, and need no index.
    let mut by_id: Option<HashMap<&str, usize>> = None;
    let mut pieces = Vec::new();
    let mut next = 0;
    for customer in customers {
        if neighbours.get(next).is_none_or(|neighbour| neighbour.id != customer.id) {
            let by_id = by_id.get_or_insert_with(|| neighbours.iter().map(Customer::id).zip(0..).collect());
            let Some(&found) = by_id.get(customer.id()) else {
                pieces.push(Piece::Own(Box::new(customer.clone())));
                continue;
            };
            next = found;
        }
        match pieces.last_mut() {
            _ if neighbours[next] != *customer => pieces.push(Piece::Own(Box::new(customer.clone()))),
            Some(Piece::Shared(range)) if range.end == next => range.end += 1,
            _ => pieces.push(Piece::Shared(next..next + 1)),
        }
        next += 1;
    }
    pieces.shrink_to_fit();
    pieces
}

fn plan_bytes(plan: &Plan, neighbour: &Plan) -> usize {
    let shared: HashSet<_> = neighbour.routes.iter().filter_map(|route| route.log.as_ref()).map(Arc::as_ptr).collect();
    let own_logs = plan.routes.iter().filter_map(|route| route.log.as_ref());
    let logs = own_logs
        .filter(|log| !shared.contains(&Arc::as_ptr(log)))
        .map(|log| size_of::<Log>() + size_of_val(log.calls.as_slice()) + size_of_val(log.loaded.as_slice()));
    let routes = plan.routes.iter().map(|route| size_of::<Route>() + size_of_val(route.activities.as_slice()));
    let told = plan.now.as_ref().map(|now| &now.told);
    let told = told.filter(|told| neighbour.now.as_ref().is_none_or(|now| !Arc::ptr_eq(told, &now.told)));
    routes.chain(logs).sum::<usize>() + told.map_or(0, |told| told.len() * size_of::<(usize, Vehicle, f64)>())
}

fn travel_bytes(travel: &Travel, neighbour: &Travel) -> usize {
    let Travel::Matrix(matrix) = travel else { return 0 };
    let shared = matches!(neighbour, Travel::Matrix(other) if Arc::ptr_eq(&matrix.table, &other.table));
    let cells: usize =
        matrix.tables().map(|table| table.distance.len() + table.time.as_ref().map_or(0, Vec::len)).sum();
    size_of_val(matrix.rows.as_slice()) + if shared { 0 } else { cells * size_of::<f64>() }
}
