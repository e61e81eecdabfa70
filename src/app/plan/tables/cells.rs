//! Values in cells: how they show and sort.

use std::cmp::Ordering;

use crate::model::fields::{Unit, Value};
use crate::model::{Instance, clock, words};

pub(super) struct Cell {
    pub text: String,
    /// What it sorts by, if not its text.
    number: Option<f64>,
}

impl Cell {
    pub fn of(instance: &Instance, unit: Unit, value: Value<'_>) -> Self {
        match value {
            Value::Number(time) if unit.is_time_of_day() => Self::time(instance, time),
            Value::Number(minutes) if unit == Unit::Duration => Self::duration(instance, minutes),
            Value::Number(number) => Self::shown(number, |number| words::number(number, 6)),
            other => Self::text(other.text(instance)),
        }
    }

    /// Text that is a number, such as most ids, sorts as one.
    pub fn text(text: impl Into<String>) -> Self {
        let text = text.into();
        Self { number: text.parse().ok(), text }
    }

    fn shown(number: impl Into<Option<f64>>, show: impl Fn(f64) -> String) -> Self {
        let number = number.into();
        Self { text: number.map(show).unwrap_or_default(), number }
    }

    pub fn time(instance: &Instance, time: impl Into<Option<f64>>) -> Self {
        Self::shown(time, |time| if instance.clock { clock::show(time) } else { words::number(time, 2) })
    }

    fn duration(instance: &Instance, minutes: f64) -> Self {
        let whole = |minutes: f64| instance.clock && minutes.fract() == 0.0;
        Self::shown(
            minutes,
            |minutes| if whole(minutes) { clock::show_duration(minutes) } else { words::number(minutes, 2) },
        )
    }

    /// Numbers first, then text, then empty cells.
    pub fn order(&self, other: &Self) -> Ordering {
        let rank = |value: &Self| (value.number.is_none(), value.text.is_empty());
        let by_number = self.number.unwrap_or(0.0).total_cmp(&other.number.unwrap_or(0.0));
        let letters = |value: &Self| value.text.chars().flat_map(char::to_lowercase).collect::<String>();
        rank(self)
            .cmp(&rank(other))
            .then(by_number)
            .then_with(|| if self.number.is_some() { Ordering::Equal } else { letters(self).cmp(&letters(other)) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_sort_by_size_and_empty_cells_last() {
        let mut values = ["", "b", "10", "A", "9"].map(Cell::text);
        values.sort_by(Cell::order);
        assert_eq!(values.map(|value| value.text), ["9", "10", "A", "b", ""]);
    }
}
