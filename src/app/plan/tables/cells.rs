//! Values in cells: how they show, sort and read back.

use std::cmp::Ordering;

use super::{Column, Record};
use crate::error::quoted;
use crate::model::{Instance, Point, Space, Window, clock, words};

pub(super) struct Value {
    pub text: String,
    /// What it sorts by, if not its text.
    number: Option<f64>,
}

impl Value {
    /// Text that is a number, such as most ids, sorts as one.
    pub fn text(text: impl Into<String>) -> Self {
        let text = text.into();
        Self { number: text.parse().ok(), text }
    }

    fn shown(number: impl Into<Option<f64>>, show: impl Fn(f64) -> String) -> Self {
        let number = number.into();
        Self { text: number.map(show).unwrap_or_default(), number }
    }

    pub fn number(number: impl Into<Option<f64>>) -> Self {
        Self::shown(number, |number| words::number(number, 6))
    }

    pub fn time(instance: &Instance, time: impl Into<Option<f64>>) -> Self {
        Self::shown(time, |time| if instance.clock { clock::show(time) } else { words::number(time, 2) })
    }

    pub fn duration(instance: &Instance, minutes: impl Into<Option<f64>>) -> Self {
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

pub(super) fn number(text: &str) -> Result<Option<f64>, String> {
    optional(text, decimal, "a number")
}

pub(super) fn duration(text: &str) -> Result<Option<f64>, String> {
    optional(text, |text| decimal(text).or_else(|| clock::parse_duration(text)), "a duration, such as 15 or 1h30")
}

/// With clock times, `8`, `830` and `8.30` are times of day too.
pub(super) fn time(instance: &Instance, text: &str) -> Result<Option<f64>, String> {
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

pub(super) fn location_columns<R: Record>(
    instance: &Instance,
    read: fn(&R) -> Point,
    write: fn(&mut R) -> &mut Point,
) -> [Column; 2] {
    type Axis = fn(&mut Point) -> &mut f64;
    let (x, y): (Axis, Axis) = (|point| &mut point.x, |point| &mut point.y);
    let axes =
        if instance.space == Space::Geographic { [("Latitude", y), ("Longitude", x)] } else { [("x", x), ("y", y)] };
    axes.map(|(title, axis)| {
        R::field(
            title,
            if title.len() > 1 { 82.0 } else { 58.0 },
            "Where it is. The Move tool on the map changes it too.",
            move |_, record| Value::number(*axis(&mut read(record))),
            move |_, record, text| {
                *axis(write(record)) = number(text)?.ok_or("a place needs both coordinates")?;
                Ok(())
            },
        )
    })
}

/// `titles` are for the two ends.
pub(super) fn window_columns<R: Record>(
    titles: [&'static str; 2],
    tooltip: &'static str,
    read: fn(&R) -> Window,
    write: fn(&mut R) -> &mut Window,
) -> [Column; 2] {
    type End = fn(&mut Window) -> &mut Option<f64>;
    let ends: [(&str, End); 2] = [(titles[0], |window| &mut window.earliest), (titles[1], |window| &mut window.latest)];
    ends.map(|(title, end)| {
        R::field(
            title,
            72.0,
            tooltip,
            move |instance, record| Value::time(instance, *end(&mut read(record))),
            move |instance, record, text| {
                *end(write(record)) = time(instance, text)?;
                Ok(())
            },
        )
    })
}

pub(super) fn text_column<R: Record>(
    title: &'static str,
    width: f32,
    tooltip: &'static str,
    read: fn(&R) -> &str,
    write: fn(&mut R) -> &mut String,
) -> Column {
    R::field(
        title,
        width,
        tooltip,
        move |_, record| Value::text(read(record)),
        move |_, record, text| {
            *write(record) = text.into();
            Ok(())
        },
    )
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
        let mut values = ["", "b", "10", "A", "9"].map(Value::text);
        values.sort_by(Value::order);
        assert_eq!(values.map(|value| value.text), ["9", "10", "A", "b", ""]);
    }
}
