//! What the cells of a column say about its role.

use std::collections::HashSet;

use super::day::Day;
use super::header::{Guess, Header, unit_named};
use super::role::Role;
use super::row_type::{self, RowType};
use super::sheet::{Cell, Row};
use super::spelling::words;
use super::time::{self, Moment};
use super::vocabulary::{STREET_ENDINGS, STREET_WORDS};
use super::{number, priority, vocabulary};
use crate::model::{Mode, clock};

/// How many rows a guess about a column goes by.
pub(super) const SAMPLE_ROWS: usize = 2_000;

pub(super) fn sample(rows: &[Row], column: usize) -> impl Iterator<Item = &Cell> + Clone {
    rows.iter().take(SAMPLE_ROWS).map(move |row| row.cell(column)).filter(|cell| !cell.is_blank())
}

pub(super) fn fits(role: Role, cell: &Cell) -> bool {
    let is_number = || number::loosely(cell).is_some();
    match role {
        Role::Window | Role::BreakWindow => time::windows(cell).is_ok(),
        Role::Profile => Mode::named(&cell.text()).is_ok(),
        Role::Breaks => cell.text().contains(['@', ';']),
        Role::Priority => {
            is_number() || priority::named(&cell.text(), false).or(priority::named(&cell.text(), true)).is_some()
        }
        Role::Position => !is_number() && number::position(&cell.text()).is_some(),
        Role::StartDepot | Role::EndDepot => !matches!(time::moment(cell), Ok(Some(Moment::Clock(_)))),
        Role::Address | Role::DropAddress | Role::Town => {
            let text = cell.text();
            !text.contains('@') && text.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() > 2)
        }
        Role::HouseNumber => cell.text().len() <= 10 && cell.text().starts_with(|c: char| c.is_ascii_digit()),
        Role::Postcode => cell.text().contains(|c: char| c.is_ascii_digit()),
        Role::Day => !Day::listed(cell).is_empty(),
        Role::Type => RowType::named(&cell.text()).is_some() || cell.text().len() == 1,
        _ if role.is_text() => true,
        _ if role.is_limit() && vocabulary::has_phrase(vocabulary::UNLIMITED, &words(&cell.text())) => true,
        _ if role.is_time_of_day() => {
            time::moment(cell).is_ok() && !matches!(cell, Cell::Days(days) if *days > 1000.0 && days.fract() == 0.0)
        }
        _ if role.is_duration() => {
            is_number() || matches!(cell, Cell::Days(_)) || clock::parse_duration(&cell.text()).is_some()
        }
        _ => is_number() || (role.is_coordinate() && number::degrees(&cell.text()).is_some()),
    }
}

pub(super) fn holds_clock_time(cell: &Cell) -> bool {
    cell.text().as_bytes().windows(4).any(|run| matches!(run, [b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9']))
}

pub(super) fn is_clock(cell: &Cell) -> bool {
    let is_timed = |moment: &Moment| !matches!(moment, Moment::Bare(_));
    fits(Role::Earliest, cell) == time::moment(cell).is_ok() && time::moments(cell).iter().any(is_timed)
}

pub(super) fn is_degrees(cell: &Cell) -> bool {
    let decimals = cell.text().rsplit_once(['.', ',']).map_or(0, |(_, decimals)| decimals.len());
    decimals >= 3 && number::degrees(&cell.text()).is_some_and(|degrees| degrees.abs() <= 180.0)
}

/// Such as `12 kg`.
pub(super) fn is_load(cell: &Cell) -> bool {
    number::loosely(cell).is_some()
        && unit_named(&number::split_unit(&cell.text()).1.to_lowercase(), Role::Demand).is_some()
}

/// Such as `12 Mill Lane`.
pub(super) fn is_address(cell: &Cell) -> bool {
    let words = words(&cell.text());
    let is_street =
        |word: &String| vocabulary::has(STREET_WORDS, word) || STREET_ENDINGS.iter().any(|end| word.ends_with(end));
    words.iter().any(is_street) && words.iter().any(|word| word.parse::<u32>().is_ok())
}

/// Whether there are cells, and at least this share of the first ones pass.
pub(super) fn mostly(rows: &[Row], column: usize, share: f64, test: impl Fn(&Cell) -> bool) -> bool {
    let cells = sample(rows, column).take(50);
    let passed = cells.clone().filter(|cell| test(cell)).count();
    passed > 0 && passed as f64 >= share * cells.count() as f64
}

pub(super) fn is_unique(rows: &[Row], column: usize) -> bool {
    let mut seen = HashSet::new();
    sample(rows, column).all(|cell| seen.insert(cell.text()))
}

/// What it takes for the cells to make up for a header that is not wholly understood.
fn bears_out_loosely(role: Role, rows: &[Row], column: usize) -> bool {
    let suits = |cell: &Cell| fits(role, cell) && (!role.is_time_of_day() || is_clock(cell));
    mostly(rows, column, 0.9, suits) && (role != Role::Id || is_unique(rows, column))
}

/// The guess, scored anew by what the cells hold, or nothing if they belie it.
pub(super) fn weighed(mut guess: Guess, header: &Header, rows: &[Row], column: usize) -> Option<Guess> {
    let cells = sample(rows, column);
    let count = cells.clone().count();
    let is_range = |cell: &Cell| {
        time::moment(cell).is_err() && matches!(time::windows(cell).as_deref(), Ok([[Some(_), Some(_)], ..]))
    };
    let is_borne_out = match guess.role {
        role if guess.is_loose && !bears_out_loosely(role, rows, column) => false,
        Role::Visit => cells.clone().any(|cell| row_type::says_left_out(cell, header) || RowType::is_start(cell)),
        role @ (Role::Day | Role::Priority) => mostly(rows, column, 0.8, |cell| fits(role, cell)),
        // The second line of an address may be anything.
        Role::Address if header.number().is_some_and(|line| line > 1) => true,
        role @ (Role::Address | Role::HouseNumber) => count == 0 || mostly(rows, column, 0.5, |cell| fits(role, cell)),
        Role::Earliest | Role::Latest if mostly(rows, column, 0.9, is_range) => false,
        Role::Type if header.mentions(vocabulary::DEPOT) => {
            let is_flag = |cell: &Cell| cell.text().len() <= 10 && number::loosely(cell).is_none_or(|flag| flag <= 1.0);
            let marked = cells.clone().filter(|cell| RowType::is_yes(&cell.text())).count();
            cells.clone().all(is_flag) && marked > 0 && marked < rows.len()
        }
        Role::Type => cells.clone().any(|cell| RowType::named(&cell.text()).is_some()),
        // "Vehicle number" over 1, 2, 3 numbers the vehicles, and does not count them.
        Role::Count
            if count > 1
                && header.mentions("number num numero")
                && !header.mentions("of vehicles vehiculos veiculos") =>
        {
            let numbers: Vec<f64> = cells.clone().filter_map(number::loosely).collect();
            numbers.windows(2).any(|pair| pair[1] != pair[0] + 1.0)
        }
        // Times in a form that is not read make bad rows. Were their column ignored, the windows would be lost.
        Role::Earliest | Role::Latest | Role::BreakEarliest | Role::BreakLatest
            if cells.clone().take(50).any(holds_clock_time) =>
        {
            true
        }
        role => count == 0 || cells.clone().take(50).any(|cell| fits(role, cell)),
    };
    if guess.role == Role::Id && !is_unique(rows, column) {
        guess.score -= 100;
    }
    if count == 0 || !is_borne_out {
        guess.score -= 500;
    }
    (is_borne_out || guess.is_sure).then_some(guess)
}
