//! Depots and customers.

use std::collections::BTreeSet;

use super::{Details, Load, Vehicle, Window, Windows};

/// A position: x and y, or longitude and latitude.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn straight_distance(self, to: Self) -> f64 {
        let (dx, dy) = (self.x - to.x, self.y - to.y);
        (dx * dx + dy * dy).sqrt()
    }

    pub fn great_circle_km(self, to: Self) -> f64 {
        const EARTH_RADIUS_KM: f64 = 6371.0088;
        let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
        let across = self.y.to_radians().cos() * to.y.to_radians().cos();
        let h = haversine(to.y - self.y) + across * haversine(to.x - self.x);
        2.0 * EARTH_RADIUS_KM * h.sqrt().min(1.0).asin()
    }

    pub fn towards(self, to: Self, share: f64) -> Self {
        Self { x: self.x + (to.x - self.x) * share, y: self.y + (to.y - self.y) * share }
    }
}

/// A place where routes start and end.
///
/// ```
/// let from_six_to_eight = tournee::Depot::new("Yard", 0.0, 0.0).with_hours(360.0, 1200.0);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Depot {
    pub(crate) id: String,
    pub(crate) name: String,
    pub(crate) location: Point,
    pub(crate) hours: Window,
    /// How many customers its file lists before it: `.sol` numbers stops by position in the file.
    pub(crate) listed_after: usize,
}

impl Depot {
    /// A depot that never closes.
    pub fn new(id: impl Into<String>, x: f64, y: f64) -> Self {
        Self { id: id.into(), name: String::new(), location: Point { x, y }, hours: Window::default(), listed_after: 0 }
    }

    /// No vehicle leaves before `opens` or returns after `closes`.
    #[must_use]
    pub fn with_hours(mut self, opens: f64, closes: f64) -> Self {
        self.hours = Window::between(opens, closes);
        self
    }

    /// The id, unique among depots.
    pub fn id(&self) -> &str {
        &self.id
    }

    pub(crate) fn label(&self) -> &str {
        if self.name.is_empty() { &self.id } else { &self.name }
    }

    /// The label as part of a sentence, where a bare id would not say what it is.
    pub(crate) fn mention(&self) -> String {
        let is_plain = !self.name.is_empty() || self.id.to_lowercase().contains("depot");
        if is_plain { self.label().to_owned() } else { format!("depot {}", self.id) }
    }
}

/// One end of a pair. Both ends hold the same load and ride limit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Link {
    pub partner: usize,
    pub is_pickup: bool,
    pub load: Load,
    /// A pair with a longest ride time is a passenger.
    pub longest_ride: Option<f64>,
}

/// A stop to be served once, by one vehicle.
///
/// ```
/// let bakery = tournee::Customer::new("bakery", 3.0, 4.0).with_demand(40.0).with_window(420.0, 480.0);
/// assert_eq!(bakery.id(), "bakery");
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Customer {
    pub(crate) id: String,
    pub(crate) name: String,
    pub(crate) location: Point,
    /// Goods brought from the depot.
    pub(crate) demand: Load,
    /// Goods handed back, which ride to the next depot.
    pub(crate) returns: Load,
    pub(crate) windows: Windows,
    /// How many minutes after a window service may start, and what each of them costs.
    pub(crate) most_late: f64,
    pub(crate) lateness_cost: f64,
    pub(crate) release: Option<f64>,
    pub(crate) setup: f64,
    pub(crate) skills: BTreeSet<String>,
    /// The only one that may serve it.
    pub(crate) vehicle: Option<Vehicle>,
    /// The one that serves it as a rule, and what it costs if another does.
    pub(crate) usual_vehicle: Option<Vehicle>,
    pub(crate) change_cost: f64,
    pub(crate) priority: usize,
    /// Makes it optional.
    pub(crate) prize: Option<f64>,
    pub(crate) service: f64,
    pub(crate) link: Option<Link>,
    pub(crate) details: Details,
}

impl Customer {
    pub(crate) const USUAL_CHANGE_COST: f64 = 5.0;

    /// A customer with no demand, no window and no service time.
    pub fn new(id: impl Into<String>, x: f64, y: f64) -> Self {
        Self {
            id: id.into(),
            name: String::new(),
            location: Point { x, y },
            demand: Load::default(),
            returns: Load::default(),
            windows: Windows::default(),
            most_late: 0.0,
            lateness_cost: 1.0,
            release: None,
            setup: 0.0,
            skills: BTreeSet::new(),
            vehicle: None,
            usual_vehicle: None,
            change_cost: Self::USUAL_CHANGE_COST,
            priority: 0,
            prize: None,
            service: 0.0,
            link: None,
            details: Details::default(),
        }
    }

    /// Goods brought from the depot.
    #[must_use]
    pub fn with_demand(mut self, demand: f64) -> Self {
        self.demand = demand.into();
        self
    }

    /// Goods handed back, which stay on board to the next depot.
    #[must_use]
    pub fn with_returns(mut self, returns: f64) -> Self {
        self.returns = returns.into();
        self
    }

    /// Goods brought from the depot: an amount of each [kind of load](crate::InstanceBuilder::load_kind).
    #[must_use]
    pub fn with_demands<const KINDS: usize>(mut self, demands: [f64; KINDS]) -> Self {
        self.demand = Load::of(demands);
        self
    }

    /// Goods handed back: an amount of each kind of load.
    #[must_use]
    pub fn with_returns_of<const KINDS: usize>(mut self, returns: [f64; KINDS]) -> Self {
        self.returns = Load::of(returns);
        self
    }

    /// When service must start, in minutes. A vehicle that is early waits. `latest` may be infinite.
    #[must_use]
    pub fn with_window(mut self, earliest: f64, latest: f64) -> Self {
        self.windows = Window::between(earliest, latest).into();
        self
    }

    /// How long the vehicle stays.
    #[must_use]
    pub fn with_service(mut self, minutes: f64) -> Self {
        self.service = minutes;
        self
    }

    /// The id, unique among customers.
    pub fn id(&self) -> &str {
        &self.id
    }

    pub(crate) fn label(&self) -> &str {
        if self.name.is_empty() { &self.id } else { &self.name }
    }

    /// The label as part of a sentence, where a bare id would read as a number.
    pub(crate) fn mention(&self) -> String {
        if self.name.is_empty() { format!("stop {}", self.id) } else { self.name.clone() }
    }

    /// How the load of one kind on board changes here.
    #[inline]
    pub(crate) fn load_change(&self, kind: usize) -> f64 {
        let paired =
            self.link.as_ref().map_or(0.0, |link| if link.is_pickup { link.load[kind] } else { -link.load[kind] });
        self.returns[kind] - self.demand[kind] + paired
    }

    /// The first and the last moment at which service may start, allowed lateness included.
    #[inline]
    pub(crate) fn start_range(&self) -> (f64, f64) {
        let span = self.windows.span();
        (span.opens(), span.closes() + self.most_late)
    }
}
