//! What a field holds, and how the members of the model's structs store it.

use std::collections::BTreeSet;

use super::notation;
use crate::model::{Break, Capacity, End, Instance, Load, Mode, Point, Profile, Vehicle, Window, Windows};

/// What a field measures. It decides how a value is typed, shown and written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unit {
    /// An id or a name, which no plan depends on.
    Label,
    Coordinate,
    /// A whole number.
    Count,
    /// A position in a list, from 1.
    Ordinal,
    Factor,
    Load,
    Cost,
    Distance,
    /// Of a vehicle, in the metres or tonnes that its title names.
    Size,
    /// What a vehicle is on the roads.
    Mode,
    /// Minutes.
    Duration,
    /// The time at which a window opens.
    Earliest,
    /// The time at which a window closes.
    Latest,
    /// One of the instance's depots.
    Depot,
    /// One vehicle of the instance's fleet.
    Vehicle,
    Depots,
    Skills,
    /// A name for each vehicle of a type, which no plan depends on.
    Drivers,
    /// Some vehicles of a type, by their positions in it.
    Numbers,
    Windows,
    Breaks,
}

impl Unit {
    pub fn is_time_of_day(self) -> bool {
        matches!(self, Self::Earliest | Self::Latest)
    }

    /// Whether it says how much or how many, and not where or when.
    pub fn is_amount(self) -> bool {
        matches!(
            self,
            Self::Count | Self::Factor | Self::Load | Self::Cost | Self::Distance | Self::Size | Self::Duration
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value<'a> {
    Empty,
    Number(f64),
    Text(&'a str),
    /// By its position among the depots.
    Depot(usize),
    /// In place of the depot where a route ends.
    LastStop,
    Vehicle(Vehicle),
    // A list with nothing in it is `Empty`.
    Depots(&'a [usize]),
    Skills(&'a BTreeSet<String>),
    Drivers(&'a [String]),
    /// From 0.
    Numbers(&'a BTreeSet<usize>),
    Windows(&'a [Window]),
    Breaks(&'a [Break]),
}

impl Value<'_> {
    /// As it may be typed. A number has no unit.
    pub fn text(self, instance: &Instance) -> String {
        let id = |depot: usize| instance.depots.get(depot).map_or("", |depot| &depot.id);
        match self {
            Self::Empty => String::new(),
            Self::Number(number) => number.to_string(),
            Self::Text(text) => text.into(),
            Self::Depot(depot) => id(depot).into(),
            Self::LastStop => notation::NOWHERE.into(),
            Self::Vehicle(vehicle) => instance.vehicle_name(vehicle),
            Self::Depots(depots) => notation::show_names(depots.iter().copied().map(id)),
            Self::Skills(skills) => notation::show_names(skills.iter().map(String::as_str)),
            Self::Drivers(drivers) => notation::show_drivers(drivers),
            Self::Numbers(numbers) => notation::show_numbers(numbers),
            Self::Windows(windows) => notation::show_windows(instance, windows),
            Self::Breaks(breaks) => notation::show_breaks(instance, breaks),
        }
    }

    pub fn number(self) -> Option<f64> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }
}

impl From<Option<f64>> for Value<'_> {
    fn from(number: Option<f64>) -> Self {
        number.map_or(Self::Empty, Self::Number)
    }
}

/// The type of a member. One that holds several values, as a window holds two, numbers them as its parts.
pub(super) trait Stored {
    fn get(&self, part: usize) -> Value<'_>;
    /// The value is within its field's limits.
    fn set(&mut self, part: usize, value: Value<'_>);
}

impl Stored for String {
    fn get(&self, _: usize) -> Value<'_> {
        Value::Text(self)
    }

    fn set(&mut self, _: usize, value: Value<'_>) {
        *self = if let Value::Text(text) = value { text.into() } else { Self::new() };
    }
}

impl Stored for f64 {
    fn get(&self, _: usize) -> Value<'_> {
        Value::Number(*self)
    }

    fn set(&mut self, _: usize, value: Value<'_>) {
        *self = value.number().unwrap_or_default();
    }
}

impl Stored for usize {
    fn get(&self, _: usize) -> Value<'_> {
        Value::Number(*self as f64)
    }

    fn set(&mut self, _: usize, value: Value<'_>) {
        *self = if let Value::Depot(depot) = value { depot } else { value.number().unwrap_or_default() as Self };
    }
}

impl<T: Stored + Default> Stored for Option<T> {
    fn get(&self, part: usize) -> Value<'_> {
        self.as_ref().map_or(Value::Empty, |stored| stored.get(part))
    }

    fn set(&mut self, part: usize, value: Value<'_>) {
        match value {
            Value::Empty => *self = None,
            _ => self.get_or_insert_default().set(part, value),
        }
    }
}

impl Stored for Load {
    fn get(&self, kind: usize) -> Value<'_> {
        Value::Number(self[kind])
    }

    fn set(&mut self, kind: usize, value: Value<'_>) {
        self[kind].set(0, value);
    }
}

impl Stored for Capacity {
    fn get(&self, kind: usize) -> Value<'_> {
        self[kind].into()
    }

    fn set(&mut self, kind: usize, value: Value<'_>) {
        self[kind] = value.number();
    }
}

/// The part of [`Windows`] that is all but the first window, whose two ends are parts 0 and 1.
pub(super) const MORE_WINDOWS: usize = 2;

impl Stored for Windows {
    fn get(&self, part: usize) -> Value<'_> {
        match part {
            MORE_WINDOWS if self.len() > 1 => Value::Windows(&self[1..]),
            MORE_WINDOWS => Value::Empty,
            end => [self.at(0).earliest, self.at(0).latest][end].into(),
        }
    }

    fn set(&mut self, part: usize, value: Value<'_>) {
        let mut first = self.at(0);
        if part == MORE_WINDOWS {
            let more = if let Value::Windows(more) = value { more } else { &[] };
            *self = [first].iter().chain(more).copied().collect();
        } else {
            first.set(part, value);
            Windows::set(self, 0, first);
        }
    }
}

impl Stored for Option<Vehicle> {
    fn get(&self, _: usize) -> Value<'_> {
        self.map_or(Value::Empty, Value::Vehicle)
    }

    fn set(&mut self, _: usize, value: Value<'_>) {
        *self = if let Value::Vehicle(vehicle) = value { Some(vehicle) } else { None };
    }
}

impl Stored for Vec<usize> {
    fn get(&self, _: usize) -> Value<'_> {
        if self.is_empty() { Value::Empty } else { Value::Depots(self) }
    }

    fn set(&mut self, _: usize, value: Value<'_>) {
        *self = if let Value::Depots(depots) = value { depots.into() } else { Self::new() };
    }
}

impl Stored for BTreeSet<String> {
    fn get(&self, _: usize) -> Value<'_> {
        if self.is_empty() { Value::Empty } else { Value::Skills(self) }
    }

    fn set(&mut self, _: usize, value: Value<'_>) {
        *self = if let Value::Skills(skills) = value { skills.clone() } else { Self::new() };
    }
}

impl Stored for Vec<String> {
    fn get(&self, _: usize) -> Value<'_> {
        if self.is_empty() { Value::Empty } else { Value::Drivers(self) }
    }

    fn set(&mut self, _: usize, value: Value<'_>) {
        *self = if let Value::Drivers(drivers) = value { drivers.into() } else { Self::new() };
    }
}

impl Stored for BTreeSet<usize> {
    fn get(&self, _: usize) -> Value<'_> {
        if self.is_empty() { Value::Empty } else { Value::Numbers(self) }
    }

    fn set(&mut self, _: usize, value: Value<'_>) {
        *self = if let Value::Numbers(numbers) = value { numbers.clone() } else { Self::new() };
    }
}

impl Stored for Vec<Break> {
    fn get(&self, _: usize) -> Value<'_> {
        if self.is_empty() { Value::Empty } else { Value::Breaks(self) }
    }

    /// Ids and descriptions cannot be typed, so a break that is changed in place keeps its own.
    fn set(&mut self, _: usize, value: Value<'_>) {
        let old = std::mem::replace(self, if let Value::Breaks(breaks) = value { breaks.into() } else { Self::new() });
        if old.len() == self.len() {
            for (new, old) in self.iter_mut().zip(old) {
                (new.id, new.description) = (old.id, old.description);
            }
        }
    }
}

impl Stored for Point {
    fn get(&self, part: usize) -> Value<'_> {
        Value::Number([self.x, self.y][part])
    }

    fn set(&mut self, part: usize, value: Value<'_>) {
        [&mut self.x, &mut self.y][part].set(0, value);
    }
}

impl Stored for Window {
    fn get(&self, part: usize) -> Value<'_> {
        [self.earliest, self.latest][part].into()
    }

    fn set(&mut self, part: usize, value: Value<'_>) {
        *[&mut self.earliest, &mut self.latest][part] = value.number();
    }
}

/// Its mode, and then its height, width, length and weight.
impl Stored for Profile {
    fn get(&self, part: usize) -> Value<'_> {
        match part {
            0 => Value::Text(self.mode.name()),
            _ => [self.height, self.width, self.length, self.weight][part - 1].into(),
        }
    }

    fn set(&mut self, part: usize, value: Value<'_>) {
        match (part, value) {
            (0, Value::Text(name)) => self.mode = Mode::named(name).unwrap_or_default(),
            (0, _) => self.mode = Mode::default(),
            _ => *[&mut self.height, &mut self.width, &mut self.length, &mut self.weight][part - 1] = value.number(),
        }
    }
}

impl Stored for End {
    fn get(&self, _: usize) -> Value<'_> {
        match *self {
            Self::Start => Value::Empty,
            Self::Depot(depot) => Value::Depot(depot),
            Self::LastStop => Value::LastStop,
        }
    }

    fn set(&mut self, _: usize, value: Value<'_>) {
        *self = match value {
            Value::Depot(depot) => Self::Depot(depot),
            Value::LastStop => Self::LastStop,
            _ => Self::Start,
        };
    }
}
