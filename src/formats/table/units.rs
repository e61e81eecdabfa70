//! Guesses what the numbers of a column count.

use super::column::Column;
use super::contents::sample;
use super::date::THIS_CENTURY;
use super::header::{Header, unit_named};
use super::number;
use super::role::{Role, Unit};
use super::sheet::{Cell, Row};
use super::time::{self, Moment};
use crate::model::clock;

pub(super) fn guess_units(columns: &mut [Column], rows: &[Row]) {
    for column in 0..columns.len() {
        columns[column].unit = guess_unit(columns, column, rows);
    }
}

pub(super) fn guess_unit(columns: &[Column], column: usize, rows: &[Row]) -> Option<Unit> {
    let role = columns[column].role?;
    let stated = Header::new(&columns[column].header).unit(role);
    let is_bare = |cell: &Cell| time::moments(cell).iter().any(|moment| matches!(moment, Moment::Bare(_)));
    if role.is_time_of_day() {
        return stated.or_else(|| unit_of_times(columns, rows)).filter(|_| sample(rows, column).any(is_bare));
    }
    if role.is_duration() {
        // A time that has lost its format is a small fraction with endless decimals.
        let is_fraction = |cell: &Cell| number::loosely(cell).is_some_and(|days| days < 0.1);
        let is_endless = |cell: &Cell| cell.text().len() > 7;
        let is_days = sample(rows, column).all(is_fraction) && sample(rows, column).any(is_endless);
        return stated.or(Some(if is_days { Unit::Days } else { Unit::Minutes }));
    }
    let in_cell = |cell: &Cell| unit_named(&number::split_unit(&cell.text()).1.to_lowercase(), role);
    stated.or_else(|| sample(rows, column).find_map(in_cell))
}

/// What the bare numbers of all the window columns count, or nothing if they stand among clock times.
fn unit_of_times(columns: &[Column], rows: &[Row]) -> Option<Unit> {
    let timed = (0..columns.len()).filter(|&column| columns[column].role.is_some_and(Role::is_time_of_day));
    let cells: Vec<&Cell> = timed.flat_map(|column| sample(rows, column)).collect();
    let moments: Vec<Moment> = cells.iter().flat_map(|cell| time::moments(cell)).collect();
    let bare = |moment: &Moment| if let Moment::Bare(value) = moment { Some(*value) } else { None };
    let values: Vec<f64> = moments.iter().filter_map(bare).collect();
    let all = |test: &dyn Fn(f64) -> bool| values.iter().all(|&value| test(value));
    let has_fractions = !all(&|value| value.fract() == 0.0);
    if has_fractions && (all(&|days| days <= 1.5) || all(&|days| THIS_CENTURY.contains(&days))) {
        return Some(Unit::Days);
    }
    if values.len() * 2 <= moments.len() {
        return None;
    }
    // On a plane, times are a benchmark's plain numbers. On the map, they are times of a working day.
    let is_plane = columns.iter().any(|column| column.role == Some(Role::X));
    let is_padded =
        cells.iter().any(|cell| cell.text().split(['-', '–', ' ']).any(|end| end.len() == 4 && end.starts_with('0')))
            && !has_fractions;
    let is_digits = all(&time::is_clock_digits);
    Some(match all(&|value| value <= 24.0) {
        _ if is_digits && is_padded => Unit::ClockDigits,
        _ if is_plane => Unit::Minutes,
        _ if all(&|value| value % 60.0 == 0.0) && !all(&|value| value <= 7.0 * clock::DAY) => Unit::Seconds,
        true if is_digits && !all(&|hours| (hours * 4.0).fract() == 0.0) => Unit::ClockDigits,
        true => Unit::Hours,
        false if is_digits && !all(&|value| value <= 1440.0) && all(&|value| value % 5.0 == 0.0) => Unit::ClockDigits,
        false => Unit::Minutes,
    })
}
