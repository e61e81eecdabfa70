//! The file, in every version. Each name and default here is promised for ever: a version only adds optional keys.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;

use serde::{Deserialize, Serialize};

use super::time::Time;

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A record that refuses unknown keys. Those after the `;` may be left out, and are when they are empty.
macro_rules! record {
    ($name:ident { $($needed:ident: $needed_type:ty),*; $($(#[$about:meta])* $optional:ident: $type:ty,)* }) => {
        #[derive(Default, PartialEq, Serialize, Deserialize)]
        #[serde(deny_unknown_fields)]
        pub(super) struct $name {
            $(pub $needed: $needed_type,)*
            $($(#[$about])* #[serde(default, skip_serializing_if = "is_default")] pub $optional: $type,)*
        }
    };
}

record!(File {
    version: u64, instance: Instance;
    settings: Settings,
    plan: Plan,
    alternatives: Vec<Alternative>,
    /// Apart from the instances, so that those with the same travel share one.
    matrices: Vec<Matrix>,
    /// The course of each leg, as x, y, x, y and so on.
    shapes: Vec<Vec<f64>>,
    /// Those of other vehicles than a usual van, or on other choices of roads.
    more_shapes: Vec<Shapes>,
});

record!(Shapes {
    ;
    vehicle: Profile,
    roads: Roads,
    shapes: Vec<Vec<f64>>,
});

record!(Profile {
    ;
    profile: Option<String>,
    height: Option<f64>,
    width: Option<f64>,
    length: Option<f64>,
    weight: Option<f64>,
});

record!(Roads {
    ;
    no_ferries: bool,
    /// In metres.
    longest_walk: Option<f64>,
    avoid: Vec<Vec<Corner>>,
});

record!(Corner {
    lat: f64, lon: f64;
});

// What a matrix of roads was measured for.
record!(Measured {
    ;
    roads: Roads,
    /// Of each table.
    profiles: Vec<Profile>,
    /// For each table, the metres from the road to each place.
    walks: Vec<Vec<f64>>,
});

record!(Instance {
    ;
    name: String,
    space: Space,
    clock: bool,
    /// The Unix time of minute 0.
    epoch: u32,
    speed: Option<f64>,
    rounding: Option<String>,
    /// Which of the file's matrices gives the travel, from 1.
    matrix: Option<usize>,
    load_kinds: Vec<LoadKind>,
    backhauls: Backhauls,
    balance: f64,
    takes_every_break: bool,
    roads: Roads,
    depots: Vec<Depot>,
    fleet: Vec<VehicleType>,
    customers: Vec<Customer>,
    pairs: Vec<Pair>,
});

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Space {
    #[default]
    Plane,
    Geographic,
    Sketch,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Backhauls {
    #[default]
    Mixed,
    Last,
    LastAndNeverAlone,
}

record!(LoadKind {
    ;
    name: String,
    unit: String,
});

record!(Window {
    ;
    earliest: Option<Time>,
    latest: Option<Time>,
});

record!(Depot {
    id: String;
    name: String,
    x: Option<f64>,
    y: Option<f64>,
    lat: Option<f64>,
    lon: Option<f64>,
    earliest: Option<Time>,
    latest: Option<Time>,
    listed_after: usize,
});

record!(Customer {
    id: String;
    name: String,
    x: Option<f64>,
    y: Option<f64>,
    lat: Option<f64>,
    lon: Option<f64>,
    demand: f64,
    /// In place of `demand`, with several kinds of load. The other loads have such lists too.
    demands: Vec<f64>,
    returns: f64,
    returns_by_kind: Vec<f64>,
    earliest: Option<Time>,
    latest: Option<Time>,
    /// In place of `earliest` and `latest`, where there are several.
    windows: Vec<Window>,
    service: f64,
    setup: f64,
    most_late: f64,
    lateness_cost: Option<f64>,
    release: Option<Time>,
    skills: BTreeSet<String>,
    vehicle: Option<Vehicle>,
    usual_vehicle: Option<Vehicle>,
    change_cost: Option<f64>,
    priority: usize,
    prize: Option<f64>,
    details: Vec<(String, String)>,
});

record!(Vehicle {
    vehicle_type: String, number: usize;
});

record!(Pair {
    pickup: String, delivery: String;
    load: f64,
    loads: Vec<f64>,
    longest_ride: Option<f64>,
});

record!(VehicleType {
    name: String;
    count: Option<usize>,
    roster: Vec<ListedVehicle>,
    drivers: Vec<String>,
    /// The numbers, from 1, of those that are off for the day.
    off: Vec<NonZeroUsize>,
    capacity: Option<f64>,
    capacities: Vec<Option<f64>>,
    fixed_cost: f64,
    distance_cost: Option<f64>,
    hourly_cost: f64,
    overtime_after: Option<f64>,
    overtime_cost: f64,
    driving_cost: f64,
    task_cost: f64,
    earliest: Option<Time>,
    latest: Option<Time>,
    breaks: Vec<Break>,
    longest_duration: Option<f64>,
    longest_driving: Option<f64>,
    longest_distance: Option<f64>,
    most_stops: Option<usize>,
    skills: BTreeSet<String>,
    start_depot: Option<String>,
    end_depot: Option<String>,
    open_route: bool,
    reload_depots: Vec<String>,
    reload_time: f64,
    most_reloads: Option<usize>,
    speed_factor: Option<f64>,
    profile: Option<String>,
    height: Option<f64>,
    width: Option<f64>,
    length: Option<f64>,
    weight: Option<f64>,
    /// Which table of the matrix it travels by, from 1.
    table: Option<NonZeroUsize>,
});

record!(ListedVehicle {
    id: u64;
    description: String,
});

record!(Break {
    minutes: f64;
    earliest: Option<Time>,
    latest: Option<Time>,
    windows: Vec<Window>,
    id: Option<u64>,
    description: String,
});

record!(Matrix {
    ;
    extract: Option<String>,
    /// The path of the extract from the scenario's folder.
    extract_from_here: Option<String>,
    osrm: Option<String>,
    measured: Measured,
    /// The rows, from 1, of places that were added or moved after the roads were measured.
    estimated: Vec<usize>,
    /// The row of each place, from 0, if the matrix is kept as its file gave it.
    rows: Vec<usize>,
    distance: Vec<Vec<f64>>,
    time: Vec<Vec<f64>>,
    /// Tables 2 and on, for vehicle types that travel differently.
    more_tables: Vec<Table>,
});

record!(Table {
    distance: Vec<Vec<f64>>;
    time: Vec<Vec<f64>>,
});

record!(Settings {
    ;
    method: Option<String>,
    objective: Option<String>,
    improve: Option<String>,
    lambda: Option<usize>,
    weights: Option<[f64; 3]>,
    ranking: Option<String>,
    seed_routes: Option<usize>,
    iterations: Option<usize>,
    /// In seconds.
    time: Option<f64>,
    seed: Option<u64>,
    threads: Option<usize>,
    alpha: Option<f64>,
    reactive: bool,
    bias: Option<String>,
    relink: bool,
    stop_chance: Option<f64>,
});

record!(Plan {
    ;
    routes: Vec<Route>,
    pinned: Vec<String>,
    now: Option<Now>,
});

record!(Now {
    time: Time;
    transfer_time: f64,
    failed: Vec<String>,
    out_of_service: Vec<OutOfService>,
    told: Vec<Told>,
});

record!(OutOfService {
    vehicle_type: String, number: usize, since: Time;
});

record!(Told {
    id: String, vehicle_type: String, number: usize, start: Time;
});

record!(Route {
    vehicle_type: String, number: usize;
    locked: bool,
    stops: Vec<String>,
    reloads: Vec<Reload>,
    log: Option<Log>,
});

record!(Log {
    ;
    departure: Option<Time>,
    loaded: Vec<String>,
    calls: Vec<LoggedCall>,
    breaks: Vec<LoggedBreak>,
    free: Time,
    end: Option<Time>,
    stands_at: Option<String>,
});

record!(LoggedCall {
    at: String, arrival: Time, start: Time, departure: Time;
    loaded: Vec<String>,
});

// `number` counts its type's breaks from 1, and `after` the calls before it.
record!(LoggedBreak {
    number: usize, after: usize, arrival: Time, start: Time, end: Time;
    share_driven: f64,
});

// `after` counts the stops before it.
record!(Reload {
    after: usize, depot: String;
});

record!(Alternative {
    name: String;
    /// Left out when it is the scenario's own.
    instance: Option<Instance>,
    plan: Plan,
});
