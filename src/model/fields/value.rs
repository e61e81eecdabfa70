//! What a field holds, and how the members of the model's structs store it.

use crate::model::{Capacity, End, Load, Point, Window, Windows};

/// What a field measures. It decides how a value is typed, shown and written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unit {
    /// An id or a name, which no plan depends on.
    Label,
    Coordinate,
    /// A whole number.
    Count,
    Load,
    Cost,
    Distance,
    /// Minutes.
    Duration,
    /// The time at which a window opens.
    Earliest,
    /// The time at which a window closes.
    Latest,
    /// One of the instance's depots.
    Depot,
}

impl Unit {
    pub fn is_time_of_day(self) -> bool {
        matches!(self, Self::Earliest | Self::Latest)
    }

    /// Whether it says how much or how many, and not where or when.
    pub fn is_amount(self) -> bool {
        matches!(self, Self::Count | Self::Load | Self::Cost | Self::Distance | Self::Duration)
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
}

impl Value<'_> {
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

/// Each window has two parts.
impl Stored for Windows {
    fn get(&self, part: usize) -> Value<'_> {
        let window = self.at(part / 2);
        [window.earliest, window.latest][part % 2].into()
    }

    fn set(&mut self, part: usize, value: Value<'_>) {
        let mut window = self.at(part / 2);
        window.set(part % 2, value);
        Windows::set(self, part / 2, window);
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
