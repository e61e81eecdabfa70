//! The instance, in lists that the reader takes back without a guess.

use super::{Grid, Value, in_distance_unit};
use crate::formats::table::matrix::{NO_WAY, nodes_in_file_order};
use crate::formats::table::settings::{self, CLOCKS, SPACES};
use crate::model::{Customer, End, Instance, Source, Space, Travel, VehicleType, Window};

/// Two matrices of this size stay within the limits of the reader.
const MATRIX_PLACES: usize = 1_500;

pub(super) fn kind(customer: &Customer) -> &'static str {
    customer.link.map_or("customer", |link| if link.is_pickup { "pickup" } else { "delivery" })
}

/// The two ends of a window under their headers: as clock times, unless these would lose something.
struct Ends {
    as_clock: bool,
}

impl Ends {
    fn of(instance: &Instance) -> Self {
        let hours = instance.depots.iter().map(|depot| depot.hours).chain(instance.fleet.iter().map(|kind| kind.shift));
        let windows = hours.chain(instance.customers.iter().map(|customer| customer.window));
        let mut times = windows.flat_map(|window| [window.earliest, window.latest]).flatten();
        Self { as_clock: instance.clock && times.all(|time| time.fract() == 0.0 && time < 1e6) }
    }

    fn cells(&self, window: Window, headers: [[&'static str; 2]; 2]) -> [(&'static str, Value); 2] {
        let [earliest, latest] = headers[usize::from(!self.as_clock)];
        let cell =
            |time: Option<f64>| time.map_or(Value::Empty, if self.as_clock { Value::Clock } else { Value::Number });
        [(earliest, cell(window.earliest)), (latest, cell(window.latest))]
    }
}

/// Depots and customers in the order of their file, by which `.sol` numbers them.
pub(super) fn places(instance: &Instance) -> Grid {
    let ends = Ends::of(instance);
    let mut grid = Grid::default();
    for node in nodes_in_file_order(instance) {
        let index = node.checked_sub(instance.depots.len());
        let customer = index.map(|index| &instance.customers[index]);
        let (name, window) = customer.map_or_else(
            || (&instance.depots[node].name, instance.depots[node].hours),
            |stop| (&stop.name, stop.window),
        );
        let at = instance.location(node);
        let link = customer.and_then(|customer| customer.link);
        let pair =
            link.zip(index).map(|(link, own)| format!("P{}", 1 + if link.is_pickup { own } else { link.partner }));
        let [earliest, latest] = ends.cells(window, [["Earliest", "Latest"], ["Earliest (min)", "Latest (min)"]]);
        let [first, second] = match instance.space {
            Space::Geographic => [("Latitude", at.y.into()), ("Longitude", at.x.into())],
            Space::Plane | Space::Sketch => [("X", at.x.into()), ("Y", at.y.into())],
        };
        grid.push(vec![
            ("Id", instance.node_id(node).into()),
            ("Name", name.as_str().into()),
            ("Type", customer.map_or("depot", kind).into()),
            first,
            second,
            ("Demand", customer.map_or(0.0, |stop| stop.demand).into()),
            ("Returns", customer.map(|stop| stop.returns).filter(|&returns| returns > 0.0).into()),
            earliest,
            latest,
            ("Service (min)", customer.map_or(0.0, |stop| stop.service).into()),
            ("Pair", pair.into()),
            ("Pair load", link.map(|link| link.load).into()),
            ("Longest ride (min)", link.and_then(|link| link.longest_ride).into()),
        ]);
    }
    if grid.header.is_empty() {
        let axes = if instance.space == Space::Geographic { ["Latitude", "Longitude"] } else { ["X", "Y"] };
        grid.header = ["Id", axes[0], axes[1]].map(String::from).into();
    }
    grid.without_empty(&["Name", "Returns", "Pair", "Pair load", "Longest ride (min)"])
}

/// What is said of a vehicle type in the workbook and in CSV alike.
pub(super) fn limits(kind: &VehicleType) -> Vec<(&'static str, Value)> {
    vec![
        ("Vehicles", kind.count.map_or("unlimited".into(), Value::from)),
        ("Capacity", kind.capacity.map_or("unlimited".into(), Value::from)),
        ("Fixed cost", kind.fixed_cost.into()),
        ("Distance cost", kind.distance_cost.into()),
        ("Longest duration (min)", kind.longest_duration.into()),
        ("Longest distance", kind.longest_distance.into()),
    ]
}

pub(super) const OPTIONAL_LIMITS: [&str; 2] = ["Longest duration (min)", "Longest distance"];

pub(super) fn vehicles(instance: &Instance) -> Grid {
    let ends = Ends::of(instance);
    let depot = |index: usize| Value::from(instance.depots.get(index).map(|depot| depot.id.as_str()));
    let mut grid = Grid::default();
    for kind in &instance.fleet {
        let end = match kind.end {
            End::Start => Value::Empty,
            End::Depot(index) => depot(index),
            End::LastStop => "last stop".into(),
        };
        let shift = ends.cells(kind.shift, [["Shift start", "Shift end"], ["Shift start (min)", "Shift end (min)"]]);
        let depots = [("Start depot", depot(kind.start)), ("End depot", end)];
        grid.push([&[("Name", kind.name.as_str().into())], &limits(kind)[..], &shift, &depots].concat());
    }
    if grid.header.is_empty() {
        grid.header = ["Name", "Vehicles", "Capacity"].map(String::from).into();
    }
    grid
}

pub(super) fn is_matrix_too_large(instance: &Instance) -> bool {
    matches!(instance.travel, Travel::Matrix(_)) && instance.node_count() > MATRIX_PLACES
}

pub(super) fn settings(instance: &Instance) -> Grid {
    let space = SPACES.iter().find(|(space, _)| *space == instance.space).map(|(_, name)| *name);
    let clock = CLOCKS.iter().find(|(clock, _)| *clock == instance.clock).map(|(_, name)| *name);
    let speed = if instance.distance_unit().is_some() { "Speed (km/h)" } else { "Speed (distance an hour)" };
    let mut rows: Vec<(&str, Value)> = vec![
        ("Name", instance.name.as_str().into()),
        (settings::COORDINATES, space.into()),
        (settings::TIMES, clock.into()),
        (speed, instance.speed.into()),
    ];
    match &instance.travel {
        Travel::Straight(rounding) => rows.push(("Rounding", rounding.to_string().into())),
        Travel::Matrix(_) if is_matrix_too_large(instance) => {
            rows.push((settings::NO_MATRIX, format!("a workbook holds one of up to {MATRIX_PLACES} places").into()));
        }
        Travel::Matrix(matrix) => {
            match &matrix.source {
                Source::File => {}
                Source::Extract(path) => rows.push((settings::EXTRACT, path.as_str().into())),
                Source::Osrm(address) => rows.push((settings::OSRM, address.as_str().into())),
            }
            let numbered = nodes_in_file_order(instance).into_iter().zip(1..);
            let estimated = numbered.filter(|&(node, _)| matrix.cell(node, node).is_none());
            let estimated: Vec<String> = estimated.map(|(_, row): (_, usize)| row.to_string()).collect();
            rows.extend((!estimated.is_empty()).then(|| (settings::ESTIMATED, estimated.join(" ").into())));
        }
    }
    let mut grid = Grid::default();
    rows.into_iter().for_each(|(key, value)| grid.push(vec![("Setting", key.into()), ("Value", value)]));
    grid
}

/// The matrices that the instance has, each with the name of its sheet.
pub(super) fn matrices(instance: &Instance) -> Vec<(&'static str, Grid)> {
    let nodes = nodes_in_file_order(instance);
    let square = |corner: String, leg: fn(&Instance, usize, usize) -> f64| {
        let entry = |value: f64| if value.is_finite() { value.into() } else { NO_WAY.into() };
        let row = |&from: &usize| {
            let entries = nodes.iter().map(|&to| entry(leg(instance, from, to)));
            [instance.node_id(from).into()].into_iter().chain(entries).collect()
        };
        let header = [corner].into_iter().chain(nodes.iter().map(|&node| instance.node_id(node).into())).collect();
        Grid { header, rows: nodes.iter().map(row).collect() }
    };
    let mut sheets = Vec::new();
    if matches!(instance.travel, Travel::Matrix(_)) && !is_matrix_too_large(instance) {
        sheets.push(("Distances", square(in_distance_unit("Distance", instance), Instance::distance)));
        sheets.extend(instance.has_time_matrix().then(|| ("Times", square("Time (min)".into(), Instance::time))));
    }
    sheets
}
