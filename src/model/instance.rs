//! The problem to be solved.

use std::collections::BTreeSet;
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use super::{
    Break, Customer, Depot, Link, Load, LoadKind, Point, Policy, RoadOptions, Rounding, Source, StandIns, Travel,
    Vehicle, VehicleType, Windows, clock, words,
};

/// What the coordinates mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Space {
    Plane,
    /// Longitude and latitude, with distances in kilometres.
    Geographic,
    /// Laid out from a matrix, for the picture alone.
    Sketch,
}

/// Depots, customers, a fleet, and the travel between places.
///
/// Read one with [`read`](crate::read) or build one with [`Instance::builder`].
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub(crate) name: String,
    pub(crate) depots: Vec<Depot>,
    pub(crate) customers: Vec<Customer>,
    pub(crate) fleet: Vec<VehicleType>,
    pub(crate) space: Space,
    /// Indexed by node: the depots, then the customers.
    pub(crate) travel: Travel,
    /// Distance per hour, with times in minutes: at 60, time equals distance.
    pub(crate) speed: f64,
    /// Whether times are minutes after midnight, shown as clock times.
    pub(crate) clock: bool,
    /// The Unix time of minute 0, if the file gave times as timestamps.
    pub(crate) epoch: u32,
    /// With none, there is one kind with no name.
    pub(crate) load_kinds: Vec<LoadKind>,
    pub(crate) policy: Policy,
    pub(crate) road_options: RoadOptions,
    /// Only in the rest of a day under way, which is never saved.
    pub(crate) stand_ins: Option<Arc<StandIns>>,
}

impl Instance {
    pub(crate) const UNIT_SPEED: f64 = 60.0;

    pub(crate) fn empty(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            depots: Vec::new(),
            customers: Vec::new(),
            fleet: Vec::new(),
            space: Space::Plane,
            travel: Travel::Straight(Rounding::EXACT),
            speed: Self::UNIT_SPEED,
            clock: false,
            epoch: 0,
            load_kinds: Vec::new(),
            policy: Policy::default(),
            road_options: RoadOptions::default(),
            stand_ins: None,
        }
    }

    /// Its travel is as it was, so it is whole again only with as many customers.
    pub(crate) fn without_customers(&self) -> Self {
        Self {
            name: self.name.clone(),
            depots: self.depots.clone(),
            customers: Vec::new(),
            fleet: self.fleet.clone(),
            travel: self.travel.clone(),
            load_kinds: self.load_kinds.clone(),
            road_options: self.road_options.clone(),
            stand_ins: self.stand_ins.clone(),
            ..*self
        }
    }

    /// The instance's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The customers. Plans and reports refer to them by position in this list.
    pub fn customers(&self) -> &[Customer] {
        &self.customers
    }

    /// The depots. Reloads refer to one by its position in this list.
    pub fn depots(&self) -> &[Depot] {
        &self.depots
    }

    /// The fleet. Schedules refer to a type by its position in this list.
    pub fn vehicle_types(&self) -> &[VehicleType] {
        &self.fleet
    }

    /// Changes how straight-line legs are rounded. A matrix is left as it is.
    pub fn set_rounding(&mut self, rounding: Rounding) {
        if let Travel::Straight(current) = &mut self.travel {
            *current = rounding;
        }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.depots.len() + self.customers.len()
    }

    pub(crate) fn node_of(&self, customer: usize) -> usize {
        self.depots.len() + customer
    }

    pub(crate) fn location(&self, node: usize) -> Point {
        match node.checked_sub(self.depots.len()) {
            Some(customer) => self.customers[customer].location,
            None => self.depots[node].location,
        }
    }

    pub(crate) fn locations(&self) -> impl Iterator<Item = Point> + Clone {
        (0..self.node_count()).map(|node| self.location(node))
    }

    pub(crate) fn locations_mut(&mut self) -> impl Iterator<Item = &mut Point> {
        let depots = self.depots.iter_mut().map(|depot| &mut depot.location);
        depots.chain(self.customers.iter_mut().map(|stop| &mut stop.location))
    }

    pub(crate) fn node_id(&self, node: usize) -> &str {
        match node.checked_sub(self.depots.len()) {
            Some(customer) => &self.customers[customer].id,
            None => &self.depots[node].id,
        }
    }

    /// By the first table, like [`Self::time`] and [`Self::leg`]. A route goes by [`Self::leg_of`].
    pub(crate) fn distance(&self, from: usize, to: usize) -> f64 {
        self.travel_by(0, from, to).0
    }

    /// The distance and the time by one table. Either is infinite where there is no way.
    #[inline]
    pub(crate) fn travel_by(&self, table: usize, from: usize, to: usize) -> (f64, f64) {
        let (distance, time) = match &self.travel {
            Travel::Matrix(matrix) => match (matrix.table_at(table), matrix.cell(from, to)) {
                (table, Some(cell)) => (table.distance[cell], table.time.as_ref().map(|times| times[cell])),
                (_, None) => (self.straight_line(from, to), None),
            },
            Travel::Straight(rounding) => (rounding.apply(self.straight_line(from, to)), None),
        };
        (distance, time.unwrap_or(distance * self.pace()))
    }

    pub(crate) fn straight_line(&self, from: usize, to: usize) -> f64 {
        let (from, to) = (self.location(from), self.location(to));
        match self.space {
            Space::Geographic => from.great_circle_km(to),
            Space::Plane | Space::Sketch => from.straight_distance(to),
        }
    }

    pub(crate) fn time(&self, from: usize, to: usize) -> f64 {
        self.travel_by(0, from, to).1
    }

    /// The distance and the time, unless there is no way.
    pub(crate) fn leg(&self, from: usize, to: usize) -> Option<(f64, f64)> {
        Some(self.travel_by(0, from, to)).filter(|(distance, time)| (distance + time).is_finite())
    }

    /// As vehicles of one type drive it.
    #[inline]
    pub(crate) fn leg_of(&self, vehicles: &VehicleType, from: usize, to: usize) -> Option<(f64, f64)> {
        let (distance, time) = self.travel_by(vehicles.table, from, to);
        (distance + time).is_finite().then(|| (distance, time / vehicles.speed_factor))
    }

    /// Whether every vehicle travels by the first table, at its speed.
    pub(crate) fn has_uniform_travel(&self) -> bool {
        self.fleet.iter().all(|vehicles| vehicles.table == 0 && vehicles.speed_factor == 1.0)
    }

    /// Whether no detour is ever a short cut.
    pub(crate) fn is_metric(&self) -> bool {
        self.travel == Travel::Straight(Rounding::EXACT)
    }

    pub(crate) fn is_same_place(&self, one: usize, other: usize) -> bool {
        let share_a_row = matches!(&self.travel, Travel::Matrix(matrix) if matrix.rows[one] == matrix.rows[other] && matrix.cell(one, other).is_some());
        share_a_row || (self.location(one) == self.location(other) && self.travel_by(0, one, other) == (0.0, 0.0))
    }

    /// Whether a timetable is found whenever there is one. With a longest ride or duration, the windows and
    /// breaks are chosen first, and another choice might have done.
    pub(crate) fn has_exact_timetables(&self) -> bool {
        !self.has_passengers() && self.fleet.iter().all(|vehicles| vehicles.longest_duration.is_none())
    }

    /// How many kinds of load there are.
    #[inline]
    pub(crate) fn load_count(&self) -> usize {
        self.load_kinds.len().max(1)
    }

    pub(crate) fn load_kind(&self, kind: usize) -> LoadKind {
        self.load_kinds.get(kind).cloned().unwrap_or_default()
    }

    pub(crate) fn detail_headers(&self) -> Vec<Arc<str>> {
        super::Details::headers(self.customers.iter().map(|customer| &customer.details))
    }

    /// Minutes per unit of distance.
    pub(crate) fn pace(&self) -> f64 {
        Self::UNIT_SPEED / self.speed
    }

    pub(crate) fn has_time_matrix(&self) -> bool {
        matches!(&self.travel, Travel::Matrix(matrix) if matrix.table.time.is_some())
    }

    pub(crate) fn is_on_roads(&self) -> bool {
        matches!(&self.travel, Travel::Matrix(matrix) if matrix.source != Source::File)
    }

    /// Whether places were added or moved after the roads were measured.
    pub(crate) fn has_estimated_travel(&self) -> bool {
        matches!(&self.travel, Travel::Matrix(matrix) if matrix.estimated().next().is_some())
    }

    /// The earliest departure and the latest end that a type's shift and depots allow.
    pub(crate) fn working_hours(&self, vehicle: &VehicleType) -> (f64, f64) {
        let closes = vehicle.end_depot().map_or(f64::INFINITY, |depot| self.depots[depot].hours.closes());
        let opens = self.depots[vehicle.start].hours.opens();
        (opens.max(vehicle.shift.opens()), closes.min(vehicle.shift.closes()))
    }

    pub(crate) fn link(&mut self, pickup: usize, delivery: usize, load: impl Into<Load>, longest_ride: Option<f64>) {
        let load = load.into();
        self.customers[pickup].link = Some(Link { partner: delivery, is_pickup: true, load, longest_ride });
        self.customers[delivery].link = Some(Link { partner: pickup, is_pickup: false, load, longest_ride });
    }

    /// Each pair once: its pickup, and the link from there.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (usize, Link)> {
        let links = self.customers.iter().enumerate().filter_map(|(index, customer)| Some((index, customer.link?)));
        links.filter(|(_, link)| link.is_pickup)
    }

    /// What must be planned together with this customer: itself, or its pair with the pickup first.
    pub(crate) fn request(&self, customer: usize) -> Vec<usize> {
        match self.customers[customer].link {
            None => vec![customer],
            Some(link) if link.is_pickup => vec![customer, link.partner],
            Some(link) => vec![link.partner, customer],
        }
    }

    pub(crate) fn has_passengers(&self) -> bool {
        self.pairs().any(|(_, link)| link.longest_ride.is_some())
    }

    pub(crate) fn has_vehicle(&self, vehicle: Vehicle) -> bool {
        self.fleet.get(vehicle.type_index).is_some_and(|vehicle_type| vehicle_type.has_number(vehicle.number))
    }

    pub(crate) fn vehicle_name(&self, vehicle: Vehicle) -> String {
        let vehicles = &self.fleet[vehicle.type_index];
        format!("{} {}", vehicles.name, vehicles.shown_number(vehicle.number))
    }

    pub(crate) fn driver(&self, vehicle: Vehicle) -> Option<&str> {
        self.fleet[vehicle.type_index].drivers.get(vehicle.number).map(String::as_str).filter(|name| !name.is_empty())
    }

    /// "Van 2 · Anna", or its name alone.
    pub(crate) fn vehicle_title(&self, vehicle: Vehicle) -> String {
        self.vehicle_name(vehicle) + &self.driver(vehicle).map(|driver| format!(" · {driver}")).unwrap_or_default()
    }

    /// The first whose driver has this name, in any case.
    pub(crate) fn vehicle_driven_by(&self, driver: &str) -> Option<Vehicle> {
        let plain = |name: &str| String::from_iter(name.trim().to_lowercase().nfc());
        let driver = Some(plain(driver)).filter(|driver| !driver.is_empty())?;
        self.fleet.iter().enumerate().find_map(|(type_index, vehicles)| {
            let number = vehicles.drivers.iter().position(|own| plain(own) == driver)?;
            vehicles.has_number(number).then_some(Vehicle { type_index, number })
        })
    }

    /// After a count was lowered: a vehicle that is gone is neither off, nor anybody's usual one.
    pub(crate) fn forget_lost_vehicles(&mut self) {
        for vehicles in &mut self.fleet {
            vehicles.off.retain(|&number| vehicles.count.is_none_or(|count| number < count));
        }
        for stop in &mut self.customers {
            stop.usual_vehicle.take_if(|usual| !self.fleet[usual.type_index].has_number(usual.number));
        }
    }

    /// Those that some rule tells apart from the rest of their type.
    pub(crate) fn distinct_vehicles(&self) -> BTreeSet<Vehicle> {
        let preferred = self.customers.iter().filter_map(|stop| self.preferred_vehicle(stop));
        preferred.chain(self.assigned_vehicles()).chain(self.vehicles_off()).collect()
    }

    /// Which kind of travel results are based on.
    pub(crate) fn travel_description(&self) -> String {
        match &self.travel {
            Travel::Straight(rounding) if self.space == Space::Geographic => {
                format!("great-circle lines, {rounding} rounding")
            }
            Travel::Straight(rounding) => format!("straight lines, {rounding} rounding"),
            Travel::Matrix(matrix) => {
                let source = match &matrix.source {
                    Source::File => "given matrix".into(),
                    Source::Extract(path) => format!("roads from {}", path.rsplit(['/', '\\']).next().unwrap_or(path)),
                    Source::Osrm(address) => format!("roads from OSRM at {address}"),
                };
                match matrix.estimated().count() {
                    0 => source,
                    places => format!("{source}, with straight-line estimates for {}", words::count(places, "place")),
                }
            }
        }
    }

    pub(crate) fn show_time(&self, time: f64) -> String {
        if self.clock { clock::show(time) } else { words::number(time, 1) }
    }

    pub(crate) fn show_duration(&self, minutes: f64) -> String {
        if self.clock { clock::show_duration(minutes) } else { words::nonzero(minutes) }
    }

    pub(crate) fn show_window(&self, window: super::Window) -> String {
        match (window.earliest, window.latest) {
            (Some(from), Some(to)) => format!("{}–{}", self.show_time(from), self.show_time(to)),
            (Some(from), None) => format!("from {}", self.show_time(from)),
            (None, Some(to)) => format!("by {}", self.show_time(to)),
            (None, None) => "any time".into(),
        }
    }

    pub(crate) fn show_windows(&self, windows: &Windows) -> String {
        let each = (0..windows.len().max(1)).map(|index| self.show_window(windows.at(index)));
        each.collect::<Vec<_>>().join(" or ")
    }

    /// "45 min (11:30–13:00)".
    pub(crate) fn show_break(&self, rest: &Break) -> String {
        format!("{} ({})", self.show_duration(rest.minutes), self.show_windows(&rest.windows))
    }

    /// What follows an amount of one kind: its unit, or where there are several kinds, at least its name.
    pub(crate) fn load_unit(&self, kind: usize) -> String {
        match self.load_kinds.get(kind) {
            Some(LoadKind { unit, .. }) if !unit.is_empty() => format!(" {unit}"),
            Some(LoadKind { name, .. }) if !name.is_empty() => format!(" {name}"),
            _ if self.load_count() > 1 => format!(" of load {}", kind + 1),
            _ => String::new(),
        }
    }

    /// "120 kg".
    pub(crate) fn show_amount(&self, kind: usize, amount: f64) -> String {
        words::number(amount, 3) + &self.load_unit(kind)
    }

    /// "120 kg, 3 pallets". A kind of which there is none is left out, unless there is nothing at all.
    pub(crate) fn show_load(&self, load: &Load) -> String {
        let is_some = |kind: &usize| words::number(load[*kind], 3) != "0";
        let is_empty = !(0..self.load_count()).any(|kind| is_some(&kind));
        let kinds = (0..self.load_count()).filter(|kind| is_empty || is_some(kind));
        kinds.map(|kind| self.show_amount(kind, load[kind])).collect::<Vec<_>>().join(", ")
    }

    /// Benchmarks have no unit of distance; a day with clock times is in kilometres.
    pub(crate) fn distance_unit(&self) -> Option<&'static str> {
        (self.clock || self.space == Space::Geographic).then_some("km")
    }

    pub(crate) fn show_distance(&self, distance: f64) -> String {
        let number = words::number(distance, 2);
        match self.distance_unit() {
            Some(unit) => format!("{number} {unit}"),
            None => number,
        }
    }
}
