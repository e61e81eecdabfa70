//! Values in cells: how they show, sort and read back.

use std::cmp::Ordering;

use crate::error::quoted;
use crate::model::fields::{Field, Unit, Value};
use crate::model::{Instance, clock, words};

/// In place of a depot, for a route that ends at its last stop.
const NOWHERE: &str = "none";

pub(super) struct Cell {
    pub text: String,
    /// What it sorts by, if not its text.
    number: Option<f64>,
}

impl Cell {
    pub fn of(instance: &Instance, unit: Unit, value: Value<'_>) -> Self {
        match value {
            Value::Empty => Self::text(""),
            Value::Text(text) => Self::text(text),
            Value::Number(time) if unit.is_time_of_day() => Self::time(instance, time),
            Value::Number(minutes) if unit == Unit::Duration => Self::duration(instance, minutes),
            Value::Number(number) => Self::shown(number, |number| words::number(number, 6)),
            Value::Depot(depot) => Self::text(instance.depots.get(depot).map_or("", |depot| &depot.id)),
            Value::LastStop => Self::text(NOWHERE),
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

/// Reads what was typed in a field's cell. The field itself checks its limits.
pub(super) fn parse<'a, R>(instance: &Instance, field: &Field<R>, text: &'a str) -> Result<Value<'a>, String> {
    match field.unit {
        Unit::Label => Ok(Value::Text(text)),
        Unit::Count => optional(text, decimal, "a whole number").map(Value::from),
        Unit::Coordinate | Unit::Load | Unit::Cost | Unit::Distance => {
            optional(text, decimal, "a number").map(Value::from)
        }
        Unit::Duration => duration(text).map(Value::from),
        Unit::Earliest | Unit::Latest => time(instance, text).map(Value::from),
        Unit::Depot => depot(instance, text, !field.is_required),
    }
}

fn depot(instance: &Instance, text: &str, may_be_nowhere: bool) -> Result<Value<'static>, String> {
    let by_id = instance.depots.iter().position(|depot| depot.id == text);
    match by_id.or_else(|| instance.depots.iter().position(|depot| depot.name == text)) {
        _ if text.is_empty() => Ok(Value::Empty),
        Some(depot) => Ok(Value::Depot(depot)),
        None if may_be_nowhere && text.eq_ignore_ascii_case(NOWHERE) => Ok(Value::LastStop),
        None => Err(format!("no depot has the id {}", quoted(text))),
    }
}

/// An empty cell is no value.
fn optional(text: &str, read: impl Fn(&str) -> Option<f64>, expected: &str) -> Result<Option<f64>, String> {
    if text.is_empty() {
        Ok(None)
    } else {
        read(text).map(Some).ok_or_else(|| format!("{} is not {expected}", quoted(text)))
    }
}

fn decimal(text: &str) -> Option<f64> {
    text.replace(',', ".").replace('−', "-").parse().ok().filter(|number: &f64| number.is_finite())
}

fn duration(text: &str) -> Result<Option<f64>, String> {
    optional(text, |text| decimal(text).or_else(|| clock::parse_duration(text)), "a duration, such as 15 or 1h30")
}

/// With clock times, `8`, `830` and `8.30` are times of day too.
fn time(instance: &Instance, text: &str) -> Result<Option<f64>, String> {
    let of_day = |text: &str| match text.len() {
        3 | 4 if text.bytes().all(|byte| byte.is_ascii_digit()) => {
            clock::parse(&format!("{}:{}", &text[..text.len() - 2], &text[text.len() - 2..]))
        }
        _ => clock::parse(text).or_else(|| clock::parse(&format!("{text}h"))),
    };
    match instance.clock {
        true => optional(text, of_day, "a time, such as 8:30 or 2 pm"),
        false => optional(text, |text| decimal(text).or_else(|| clock::parse(text)), "a number of minutes"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_of_day_read_as_people_type_them() {
        let day = Instance { clock: true, ..Instance::empty("day") };
        for (text, minutes) in
            [("8", 480.0), ("830", 510.0), ("1430", 870.0), ("8.30", 510.0), ("8h30", 510.0), ("2 pm", 840.0)]
        {
            assert_eq!(time(&day, text), Ok(Some(minutes)), "{text}");
        }
        assert_eq!(time(&day, ""), Ok(None));
        assert!(time(&day, "875").is_err());
    }

    #[test]
    fn numbers_sort_by_size_and_empty_cells_last() {
        let mut values = ["", "b", "10", "A", "9"].map(Cell::text);
        values.sort_by(Cell::order);
        assert_eq!(values.map(|value| value.text), ["9", "10", "A", "b", ""]);
    }
}
