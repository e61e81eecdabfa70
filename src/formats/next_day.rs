//! A new day's orders, with the depots, fleet, costs, roads and settings of an earlier day.

use std::collections::{BTreeSet, HashMap};

use super::table::{self, Answers, Import, Purpose, Remarks, SheetLayout, Workbook};
use crate::error::{Error, Result, quoted};
use crate::model::fields::notation;
use crate::model::{Customer, Depot, End, Instance, Matrix, Point, Rounding, Source, Space, Travel, Vehicle, words};
use crate::note::Note;
use crate::scenario::Scenario;

/// In kilometres. Orders that are all farther than this from every depot are likely for another town.
const FAR: f64 = 200.0;

/// The day that the next is to be like.
#[derive(Clone)]
pub(crate) struct Like {
    pub earlier: Scenario,
    /// With one, customers keep the drivers that they had, unless a change saves more.
    pub change_cost: Option<f64>,
}

impl Like {
    /// Customers keep their drivers if they did on that day.
    pub fn new(earlier: Scenario) -> Self {
        let kept = earlier.instance.customers.iter().filter(|stop| stop.usual_vehicle.is_some());
        Self { change_cost: commonest(kept.map(|stop| stop.change_cost)).filter(|&cost| cost > 0.0), earlier }
    }

    /// Why a table's orders cannot join it, if that shows before they are read.
    pub fn obstacle(&self, layouts: &[SheetLayout]) -> Option<&'static str> {
        let stops = layouts.iter().find(|layout| layout.purpose == Purpose::Stops && layout.is_located());
        self.obstacle_to(stops.map(SheetLayout::is_geographic))
    }

    fn obstacle_to(&self, are_on_earth: Option<bool>) -> Option<&'static str> {
        let earlier = &self.earlier.instance;
        match (are_on_earth, earlier.space == Space::Geographic) {
            _ if earlier.verify_complete().is_err() => Some("the earlier day has no depot or no vehicles to keep"),
            (Some(true), false) => Some("the orders are on the earth, and the earlier day is not"),
            (Some(false), true) => Some("the earlier day is on the earth, and the orders are not"),
            _ => None,
        }
    }

    /// Reads a table's orders in the earlier day's units, and gives the whole new day.
    pub fn import(&self, workbook: &Workbook, layouts: &[SheetLayout], answers: &Answers) -> Result<Import> {
        self.obstacle(layouts).map_or(Ok(()), |cause| Err(Error::new(cause)))?;
        let earlier = &self.earlier.instance;
        let answers = Answers { service: answers.service.or(usual_service(earlier)), ..answers.clone() };
        let setting = Instance { travel: Travel::Straight(Rounding::EXACT), ..earlier.without_customers() };
        let Import { instance, mut remarks, given } = table::import(workbook, layouts, &answers, Some(&setting))?;
        if instance.customers.is_empty() && remarks.bad_rows() == 0 {
            return Err(Error::new("there are no orders under the header"));
        }
        if given.capacity || given.vehicles || given.speed {
            remarks.warnings.push("the table's vehicles and speed are left out: the earlier day's are kept".into());
        }
        let instance = self.with_orders(Instance { fleet: setting.fleet, ..instance }, &mut remarks)?;
        Ok(Import { instance, remarks, given })
    }

    /// The new day's scenario, which has no plan yet.
    pub fn scenario(&self, day: Instance) -> Scenario {
        Scenario { settings: self.earlier.settings.clone(), ..Scenario::new(day) }
    }

    /// Of `orders`, only the customers count, and any matrix that was given with them.
    pub fn with_orders(&self, orders: Instance, remarks: &mut Remarks) -> Result<Instance> {
        self.obstacle_to(Some(orders.space == Space::Geographic)).map_or(Ok(()), |cause| Err(Error::new(cause)))?;
        let earlier = &self.earlier.instance;
        let mut day = Instance {
            name: orders.name.clone(),
            epoch: orders.epoch,
            clock: earlier.clock || orders.clock,
            ..earlier.without_customers()
        };
        day.depots.iter_mut().for_each(|depot| depot.listed_after = 0);
        drop_depots(&mut day, &self.earlier.plan.breakdown_depots());
        call_everybody_in(&mut day, remarks);
        take_load_kinds(&mut day, &orders)?;
        let taken = take_customers(&mut day, &orders, remarks)?;
        match &orders.travel {
            Travel::Matrix(matrix) if matrix.source == Source::File => take_matrix(&mut day, &orders, matrix, &taken)?,
            _ => find_rows(&mut day, earlier)?,
        }
        day.assign_tables();
        self.change_cost.into_iter().for_each(|cost| self.keep_drivers(&mut day, cost, remarks));
        remarks.warnings.extend(doubt_distance(&day));
        let kept = format!("the depots, fleet, costs, travel and settings are those of {}", quoted(&earlier.name));
        remarks.notes.insert(0, Note::assumption(kept));
        day.validate_draft().map(|()| day)
    }

    /// A customer is known by its place, or by its id and name together: an id alone may be an order's number.
    fn keep_drivers(&self, day: &mut Instance, change_cost: f64, remarks: &mut Remarks) {
        let Scenario { instance: earlier, plan, .. } = &self.earlier;
        let is_absent = |vehicle: &Vehicle| {
            !earlier.is_at_work(*vehicle)
                || plan.now.as_ref().is_some_and(|now| now.out_of_service.contains_key(vehicle))
        };
        let drivers =
            earlier.customers.iter().zip(plan.placements(earlier.customers.len())).filter_map(|(stop, place)| {
                let served_by =
                    place.map(|(route, _)| plan.routes[route].vehicle).filter(|&vehicle| earlier.has_vehicle(vehicle));
                // One who stands in for the usual driver does not take over.
                Some((stop, stop.usual_vehicle.filter(is_absent).or(served_by).or(stop.usual_vehicle)?))
            });
        let (mut by_place, mut by_place_and_name, mut by_id_and_name) =
            (HashMap::new(), HashMap::new(), HashMap::new());
        for (stop, usual) in drivers {
            let place = (earlier.space != Space::Sketch).then(|| spot(stop.location));
            by_place.extend(place.map(|place| (place, usual)));
            by_place_and_name.extend(place.map(|place| ((place, stop.name.clone()), usual)));
            if !stop.name.is_empty() || place.is_none() {
                by_id_and_name.insert((stop.id.clone(), stop.name.clone()), usual);
            }
        }
        for stop in day.customers.iter_mut().filter(|stop| stop.usual_vehicle.is_none()) {
            let known = (by_place_and_name.get(&(spot(stop.location), stop.name.clone())))
                .or_else(|| by_id_and_name.get(&(stop.id.clone(), stop.name.clone())))
                .or_else(|| by_place.get(&spot(stop.location)));
            if let Some(&usual) = known {
                (stop.usual_vehicle, stop.change_cost) = (Some(usual), change_cost);
            }
        }
        let known = day.customers.iter().filter(|stop| stop.usual_vehicle.is_some()).count();
        let all = words::count(day.customers.len(), "stop");
        match known {
            0 => remarks.warnings.push("no stop keeps its driver: none is on a route of the earlier day".into()),
            _ => remarks.notes.push(Note::assumption(format!(
                "a usual driver is known for {known} of {all}, and is kept unless a change saves more than {change_cost}"
            ))),
        }
    }
}

/// The service time that most of a day's stops have.
pub(crate) fn usual_service(day: &Instance) -> Option<f64> {
    commonest(day.customers.iter().map(|stop| stop.service))
}

fn commonest(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values.chunk_by(|one, next| one == next).max_by_key(|alike| alike.len()).map(|alike| alike[0])
}

fn spot(point: Point) -> [u64; 2] {
    [point.x, point.y].map(f64::to_bits)
}

/// For those that only marked where a vehicle broke down.
fn drop_depots(day: &mut Instance, gone: &BTreeSet<usize>) {
    for &depot in gone.iter().rev() {
        day.depots.remove(depot);
        if let Travel::Matrix(matrix) = &mut day.travel {
            matrix.rows.remove(depot);
        }
    }
    for vehicles in &mut day.fleet {
        vehicles.reload_depots.retain(|depot| !gone.contains(depot));
        let end = if let End::Depot(end) = &mut vehicles.end { Some(end) } else { None };
        for depot in vehicles.reload_depots.iter_mut().chain(end).chain([&mut vehicles.start]) {
            *depot = depot.saturating_sub(gone.range(..=*depot).count());
        }
    }
}

fn call_everybody_in(day: &mut Instance, remarks: &mut Remarks) {
    let back: Vec<String> = day.vehicles_off().map(|vehicle| day.vehicle_title(vehicle)).collect();
    day.fleet.iter_mut().for_each(|vehicles| vehicles.off.clear());
    remarks.notes.extend((!back.is_empty()).then(|| Note::assumption(format!("no longer off: {}", words::few(&back)))));
}

/// The orders may bring further kinds, of which the vehicles then carry any amount.
fn take_load_kinds(day: &mut Instance, orders: &Instance) -> Result<()> {
    if orders.load_kinds.starts_with(&day.load_kinds) {
        day.load_kinds.clone_from(&orders.load_kinds);
    } else if !day.load_kinds.starts_with(&orders.load_kinds) {
        return Err(Error::new("the orders have other kinds of load than the earlier day"));
    }
    Ok(())
}

/// Whether a row that was read as an order is a depot that the day has already. Two signs of three settle it.
fn stands_for(stop: &Customer, depot: &Depot) -> bool {
    let is_called_so = stop.id == depot.id || (!stop.name.is_empty() && stop.name == depot.name);
    let signs = [stop.location == depot.location, is_called_so, !(stop.demand + stop.returns).is_some()];
    stop.link.is_none() && signs.into_iter().filter(|&holds| holds).count() >= 2
}

/// Returns the position among the orders of each that is taken.
fn take_customers(day: &mut Instance, orders: &Instance, remarks: &mut Remarks) -> Result<Vec<usize>> {
    let is_order = |&stop: &usize| !day.depots.iter().any(|depot| stands_for(&orders.customers[stop], depot));
    let (taken, depots): (Vec<usize>, Vec<usize>) = (0..orders.customers.len()).partition(is_order);
    for stop in depots {
        let label = quoted(orders.customers[stop].label());
        remarks.notes.push(Note::assumption(format!("{label} is taken for the depot, and is no order")));
    }
    let is_kept = |other: &Depot| day.depots.iter().any(|own| own.location == other.location || own.id == other.id);
    for depot in orders.depots.iter().filter(|depot| !is_kept(depot)) {
        remarks.warnings.push(format!("the depot {} is left out: the earlier day's are kept", quoted(depot.label())));
    }
    for &stop in &taken {
        let mut stop = orders.customers[stop].clone();
        let ours = |vehicle: Vehicle| notation::vehicle(day, &orders.vehicle_name(vehicle));
        let refusal = |cause| Error::new(format!("{}: {cause}", stop.mention()));
        stop.vehicle = stop.vehicle.map(ours).transpose().map_err(refusal)?;
        stop.usual_vehicle = stop.usual_vehicle.and_then(|usual| ours(usual).ok());
        stop.link.iter_mut().for_each(|link| link.partner = taken.partition_point(|&other| other < link.partner));
        day.customers.push(stop);
    }
    Ok(taken)
}

/// The orders' own matrix must have the day's depots in it.
fn take_matrix(day: &mut Instance, orders: &Instance, matrix: &Matrix, taken: &[usize]) -> Result<()> {
    let only = (day.depots.len() == 1 && orders.depots.len() == 1).then_some(0);
    let mut nodes = Vec::new();
    for depot in &mut day.depots {
        let listed = orders.depots.iter().position(|other| other.id == depot.id);
        let as_stop = || Some(orders.node_of(orders.customers.iter().position(|stop| stands_for(stop, depot))?));
        let lacking = || Error::new(format!("the orders' matrix lacks the depot {}", quoted(depot.label())));
        let node = listed.or_else(as_stop).or(only).ok_or_else(lacking)?;
        if orders.space == Space::Sketch {
            depot.location = orders.location(node);
        }
        nodes.push(node);
    }
    nodes.extend(taken.iter().map(|&stop| orders.node_of(stop)));
    let rows = nodes.into_iter().map(|node| matrix.rows[node]).collect();
    (day.space, day.travel) = (orders.space, Travel::Matrix(Matrix { rows, ..matrix.clone() }));
    Ok(())
}

/// Gives each stop its row in the earlier day's matrix. On roads, a new place waits to be measured.
fn find_rows(day: &mut Instance, earlier: &Instance) -> Result<()> {
    let Travel::Matrix(matrix) = &mut day.travel else { return Ok(()) };
    let of_customers = matrix.rows.split_off(day.depots.len());
    let known: HashMap<_, usize> = earlier.customers.iter().map(|stop| spot(stop.location)).zip(of_customers).collect();
    for stop in &day.customers {
        let row = known.get(&spot(stop.location)).copied().or(earlier.is_on_roads().then_some(Matrix::ESTIMATED));
        let cause = || format!("the earlier day's matrix lacks {}: give one with the orders", stop.mention());
        matrix.rows.push(row.ok_or_else(|| Error::new(cause()))?);
    }
    Ok(())
}

fn doubt_distance(day: &Instance) -> Option<String> {
    let from_depots = |stop: usize| (0..day.depots.len()).map(move |depot| day.straight_line(depot, day.node_of(stop)));
    let nearest = (0..day.customers.len()).flat_map(from_depots).reduce(f64::min)?;
    (day.space == Space::Geographic && nearest > FAR)
        .then(|| format!("the nearest order is {nearest:.0} km from the depot that is kept"))
}
