//! Writing an instance as VRPLIB.

use std::fmt::Display;

use super::travel::is_rounded;
use crate::formats::li_lim::pair_columns;
use crate::formats::listing::{as_place, each_vehicle, file_order, is_allowed, written_limit};
use crate::model::clock::HOUR;
use crate::model::{BackhaulOrder, Customer, Direction, End, Instance, Rounding, Space, Travel, VehicleType, limits};

type Property = fn(&VehicleType) -> f64;

/// Vehicles times customers. Longer lists of allowed customers are left out, which has the instance refused.
const MOST_ALLOWED_ENTRIES: usize = 10_000_000;

/// Writes what the format can hold of a complete instance.
pub(in crate::formats) fn write(instance: &Instance, name: &str) -> String {
    let order = file_order(instance);
    let mut number_of = vec![0; order.len()];
    order.iter().zip(1..).for_each(|(&node, number)| number_of[node] = number);
    let places: Vec<Customer> = order.iter().map(|&node| as_place(instance, node)).collect();
    let has_windows =
        places.iter().any(|place| place.windows.span().opens() > 0.0 || place.windows.span().latest.is_some());
    let kind = problem_type(instance, has_windows);

    let mut file = File::default();
    file.key("NAME", name);
    file.key("TYPE", kind);
    file.key("DIMENSION", order.len());
    let fleet_sections = file.fleet(instance, &number_of);
    file.travel(instance, kind, &order);
    if instance.space != Space::Sketch {
        file.section("NODE_COORD", places.iter().map(|place| format!("{} {}", place.location.x, place.location.y)));
    }
    if kind == "PDPTW" {
        let number_of = |partner| number_of[instance.node_of(partner)];
        file.section("PICKUP_AND_DELIVERY", places.iter().map(|place| pair_columns(place, number_of)));
    } else {
        file.section("DEMAND", places.iter().map(|place| place.demand[0]));
        if places.iter().any(|place| place.service > 0.0) {
            file.section("SERVICE_TIME", places.iter().map(|place| place.service));
        }
        if has_windows {
            let ends = |place: &Customer| {
                format!("{} {}", place.windows.span().opens(), written_limit(place.windows.span().latest))
            };
            file.section("TIME_WINDOW", places.iter().map(ends));
        }
    }
    if kind.starts_with("VRPB") || places.iter().any(|place| place.returns.is_some()) {
        file.section("BACKHAUL", places.iter().map(|place| place.returns[0]));
    }
    if places.iter().any(|place| place.release.is_some()) {
        file.section("RELEASE_TIME", places.iter().map(|place| place.release.unwrap_or(0.0)));
    }
    if places.iter().any(|place| place.prize.is_some()) {
        file.section("PRIZE", places.iter().map(|place| place.prize.unwrap_or(0.0)));
    }
    let depots: String = number_of[..instance.depots.len()].iter().map(|number| format!("{number}\n")).collect();
    format!("{}{}DEPOT_SECTION\n{depots}-1\nEOF\n", file.0, fleet_sections.0)
}

fn problem_type(instance: &Instance, has_windows: bool) -> &'static str {
    let [plain, timed] = if instance.pairs().next().is_some() {
        ["PDPTW", "PDPTW"]
    } else if instance.fleet[0].end == End::LastStop {
        ["OVRP", "OVRPTW"]
    } else if instance.policy.backhauls == BackhaulOrder::LastAndNeverAlone {
        ["VRPB", "VRPBTW"]
    } else if has_reloads(instance) {
        let has_releases = instance.customers.iter().any(|customer| customer.release.is_some());
        ["MTVRP", if has_releases { "MTVRPTWR" } else { "MTVRPTW" }]
    } else if lists_allowed_customers(instance) {
        ["SDVRP", "SDVRPTW"]
    } else if instance.customers.iter().any(|customer| customer.prize.is_some()) {
        ["PCVRP", "PCVRPTW"]
    } else if instance.customers.iter().any(|customer| customer.returns.is_some()) {
        ["VRPSPD", "VRPSPDTW"]
    } else if instance.depots.len() > 1 {
        ["MDVRP", "MDVRPTW"]
    } else if instance.fleet.len() > 1 {
        ["HFVRP", "HFVRPTW"]
    } else {
        ["CVRP", "VRPTW"]
    };
    if has_windows { timed } else { plain }
}

fn has_reloads(instance: &Instance) -> bool {
    instance.fleet.iter().any(|vehicles| !vehicles.reload_depots.is_empty())
}

fn lists_allowed_customers(instance: &Instance) -> bool {
    instance.customers.iter().any(|customer| !customer.skills.is_empty() || customer.vehicle.is_some())
        && each_vehicle(instance).nth(MOST_ALLOWED_ENTRIES / instance.customers.len()).is_none()
}

fn spaced(numbers: impl Iterator<Item = usize>) -> String {
    numbers.map(|number| number.to_string()).collect::<Vec<_>>().join(" ")
}

#[derive(Default)]
struct File(String);

impl File {
    fn key(&mut self, key: &str, value: impl Display) {
        self.0 += &format!("{key} : {value}\n");
    }

    fn section(&mut self, name: &str, rows: impl Iterator<Item = impl Display>) {
        self.0 += &format!("{name}_SECTION\n");
        self.0.extend(rows.zip(1..).map(|(row, number)| format!("{number} {row}\n")));
    }

    /// Writes what all vehicles share, and returns the sections for the rest, which must follow every key.
    fn fleet(&mut self, instance: &Instance, number_of: &[usize]) -> Self {
        // One more than can be read is enough to have the file refused.
        let vehicles = each_vehicle(instance).take(limits::VEHICLES + 1);
        let types = vehicles.clone().map(|vehicle| &instance.fleet[vehicle.type_index]);
        let has_lists = instance.depots.len() > 1 || has_reloads(instance) || lists_allowed_customers(instance);
        if has_lists || instance.fleet.len() > 1 || instance.fleet[0].count.is_some() {
            self.key("VEHICLES", vehicles.clone().count());
        }
        let properties: [(&str, Property); 7] = [
            ("CAPACITY", |kind| written_limit(kind.capacity[0])),
            ("VEHICLES_MAX_DURATION", |kind| written_limit(kind.longest_duration)),
            ("VEHICLES_MAX_DISTANCE", |kind| written_limit(kind.longest_distance)),
            ("VEHICLES_FIXED_COST", |kind| kind.fixed_cost),
            ("VEHICLES_UNIT_DISTANCE_COST", |kind| kind.distance_cost),
            ("VEHICLES_UNIT_DURATION_COST", |kind| kind.hourly_cost / HOUR),
            ("VEHICLES_MAX_RELOADS", |kind| written_limit(kind.most_reloads.map(|most| most as f64))),
        ];
        let mut sections = Self::default();
        for (key, value) in properties {
            let first = value(&instance.fleet[0]);
            if instance.fleet.iter().any(|kind| value(kind) != first) {
                sections.section(key, types.clone().map(value));
            } else if first != value(&VehicleType::new("")) {
                self.key(key, first);
            }
        }
        if instance.depots.len() > 1 {
            sections.section("VEHICLES_DEPOT", types.clone().map(|kind| number_of[kind.start]));
        }
        if has_reloads(instance) {
            let depots = |kind: &VehicleType| match kind.reload_depots.is_empty() {
                true => "0".into(),
                false => spaced(kind.reload_depots.iter().map(|&depot| number_of[depot])),
            };
            sections.section("VEHICLES_RELOAD_DEPOT", types.map(depots));
        }
        if lists_allowed_customers(instance) {
            let allowed = |vehicle| {
                let customers = (0..instance.customers.len()).filter(|&stop| is_allowed(instance, vehicle, stop));
                spaced(customers.map(|stop| number_of[instance.node_of(stop)]))
            };
            sections.section("VEHICLES_ALLOWED_CLIENTS", vehicles.map(allowed));
        }
        sections
    }

    fn travel(&mut self, instance: &Instance, kind: &str, order: &[usize]) {
        let rounding = match instance.travel {
            Travel::Straight(rounding) if instance.space == Space::Plane => rounding,
            _ => return self.matrix(instance, order),
        };
        // EUC_2D is the name that other programs know, but it is rounded in some types and exact in others.
        let plain = if is_rounded(kind) { Rounding::NEAREST } else { Rounding::EXACT };
        let name = match rounding.direction {
            _ if rounding == plain => "EUC_2D",
            None => "EXACT_2D",
            Some(Direction::Nearest) => "EUC_2D",
            Some(Direction::Down) => "FLOOR_2D",
            Some(Direction::Up) => "CEIL_2D",
        };
        if rounding != plain && rounding.direction.is_some() {
            self.key("SCALE", rounding.scale);
        }
        self.key("EDGE_WEIGHT_TYPE", name);
    }

    fn matrix(&mut self, instance: &Instance, order: &[usize]) {
        self.key("EDGE_WEIGHT_TYPE", "EXPLICIT");
        self.key("EDGE_WEIGHT_FORMAT", "FULL_MATRIX");
        self.0 += "EDGE_WEIGHT_SECTION\n";
        // Too large a matrix is left out, and the file is refused for its DIMENSION when it is read back.
        for &from in order.iter().filter(|_| order.len() <= limits::MATRIX_PLACES) {
            let weight = |&to: &usize| instance.distance(from, to).min(limits::MAGNITUDE).to_string();
            self.0 += &(order.iter().map(weight).collect::<Vec<_>>().join(" ") + "\n");
        }
    }
}
