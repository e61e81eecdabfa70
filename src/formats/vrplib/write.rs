//! Writing an instance as VRPLIB.

use std::fmt::Display;

use crate::formats::li_lim::pair_columns;
use crate::formats::listing::{as_place, file_order, written_limit};
use crate::model::{Customer, Direction, End, Instance, Rounding, Space, Travel, VehicleType, limits};

type Property = fn(&VehicleType) -> f64;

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
    if places.iter().any(|place| place.returns.is_some()) {
        file.section("BACKHAUL", places.iter().map(|place| place.returns[0]));
    }
    let depots: String = number_of[..instance.depots.len()].iter().map(|number| format!("{number}\n")).collect();
    format!("{}{}DEPOT_SECTION\n{depots}-1\nEOF\n", file.0, fleet_sections.0)
}

fn problem_type(instance: &Instance, has_windows: bool) -> &'static str {
    let [plain, timed] = if instance.pairs().next().is_some() {
        ["PDPTW", "PDPTW"]
    } else if instance.fleet[0].end == End::LastStop {
        ["OVRP", "OVRPTW"]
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
        let count = |kind: &VehicleType| kind.count.unwrap_or(instance.customers.len().max(1));
        let vehicles = instance.fleet.iter().flat_map(|kind| std::iter::repeat_n(kind, count(kind)));
        // One more than can be read is enough to have the file refused.
        let vehicles = vehicles.take(limits::VEHICLES + 1);
        if instance.fleet.len() > 1 || instance.depots.len() > 1 || instance.fleet[0].count.is_some() {
            self.key("VEHICLES", vehicles.clone().count());
        }
        let properties: [(&str, Property); 5] = [
            ("CAPACITY", |kind| written_limit(kind.capacity[0])),
            ("VEHICLES_MAX_DURATION", |kind| written_limit(kind.longest_duration)),
            ("VEHICLES_MAX_DISTANCE", |kind| written_limit(kind.longest_distance)),
            ("VEHICLES_FIXED_COST", |kind| kind.fixed_cost),
            ("VEHICLES_UNIT_DISTANCE_COST", |kind| kind.distance_cost),
        ];
        let mut sections = Self::default();
        for (key, value) in properties {
            let first = value(&instance.fleet[0]);
            if instance.fleet.iter().any(|kind| value(kind) != first) {
                sections.section(key, vehicles.clone().map(value));
            } else if first != value(&VehicleType::new("")) {
                self.key(key, first);
            }
        }
        if instance.depots.len() > 1 {
            sections.section("VEHICLES_DEPOT", vehicles.map(|kind| number_of[kind.start]));
        }
        sections
    }

    fn travel(&mut self, instance: &Instance, kind: &str, order: &[usize]) {
        let rounding = match instance.travel {
            Travel::Straight(rounding) if instance.space == Space::Plane => rounding,
            _ => return self.matrix(instance, order),
        };
        // EUC_2D is the name that other programs know, but it is rounded in a CVRP and exact elsewhere.
        let plain = if kind == "CVRP" { Rounding::NEAREST } else { Rounding::EXACT };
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
