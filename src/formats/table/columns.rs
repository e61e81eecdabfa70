//! Guesses the role and unit of each column, from its header and its cells.

use std::collections::HashSet;

use super::header::{Guess, Header, Side, unit_named};
use super::role::{Purpose, Role, Unit};
use super::row_type::RowType;
use super::sheet::{Cell, Row};
use super::spelling::words;
use super::time::{self, Moment};
use super::{number, vocabulary};
use crate::model::clock;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Column {
    pub header: String,
    pub role: Option<Role>,
    pub unit: Option<Unit>,
    /// The role that it would have had, were another column not likelier.
    pub passed_over: Option<Role>,
}

/// Columns beyond these are no part of a list of places, and are not looked at.
pub(super) const WIDEST: usize = 300;

fn sample(rows: &[Row], column: usize) -> impl Iterator<Item = &Cell> + Clone {
    rows.iter().take(2000).map(move |row| row.cell(column)).filter(|cell| !cell.is_blank())
}

fn fits(role: Role, cell: &Cell) -> bool {
    let is_number = || number::loosely(cell).is_some();
    match role {
        Role::Window => time::window(cell).is_ok(),
        Role::Position => !is_number() && number::position(&cell.text()).is_some(),
        Role::StartDepot | Role::EndDepot => !matches!(time::moment(cell), Ok(Some(Moment::Clock(_)))),
        _ if role.is_text() => true,
        Role::Count | Role::Capacity if vocabulary::has_phrase(vocabulary::UNLIMITED, &words(&cell.text())) => true,
        _ if role.is_time_of_day() => {
            time::moment(cell).is_ok() && !matches!(cell, Cell::Days(days) if *days > 1000.0 && days.fract() == 0.0)
        }
        _ if role.is_duration() => {
            is_number() || matches!(cell, Cell::Days(_)) || clock::parse_duration(&cell.text()).is_some()
        }
        _ => is_number() || (role.is_coordinate() && number::degrees(&cell.text()).is_some()),
    }
}

fn holds_clock_time(cell: &Cell) -> bool {
    cell.text().as_bytes().windows(4).any(|run| matches!(run, [b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9']))
}

/// The guess, scored anew by what the cells hold, or nothing if they belie it.
fn weighed(mut guess: Guess, header: &Header, rows: &[Row], column: usize) -> Option<Guess> {
    let cells = sample(rows, column);
    let count = cells.clone().count();
    let is_borne_out = match guess.role {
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
        Role::Earliest | Role::Latest if cells.clone().take(50).any(holds_clock_time) => true,
        role => count == 0 || cells.clone().take(50).any(|cell| fits(role, cell)),
    };
    if guess.role == Role::Id && cells.map(Cell::text).collect::<HashSet<_>>().len() < count {
        guess.score -= 100;
    }
    if count == 0 || !is_borne_out {
        guess.score -= 500;
    }
    (is_borne_out || guess.is_sure).then_some(guess)
}

pub(super) fn guess(purpose: Purpose, texts: Vec<String>, rows: &[Row]) -> Vec<Column> {
    let headers: Vec<Header> = texts.iter().map(|text| Header::new(text)).collect();
    let mut guesses: Vec<Vec<Guess>> = Vec::new();
    for (column, header) in headers.iter().enumerate() {
        let mut own: Vec<Guess> =
            header.guesses(purpose).into_iter().filter_map(|guess| weighed(guess, header, rows, column)).collect();
        own.sort_by_key(|guess| -guess.score);
        guesses.push(own);
    }
    if purpose == Purpose::Stops {
        tell_sides_apart(&headers, &mut guesses);
    }
    let blank = |header| Column { header, role: None, unit: None, passed_over: None };
    let mut columns: Vec<Column> = texts.into_iter().map(blank).collect();
    let mut order: Vec<usize> = (0..columns.len()).filter(|&column| !guesses[column].is_empty()).collect();
    order.sort_by_key(|&column| -guesses[column][0].score);
    for column in order {
        let is_free = |role: &Role| columns.iter().all(|other| other.role != Some(*role));
        let best = guesses[column][0];
        // "A" opens a window beside "B", and closes one beside "De".
        let second = guesses[column].iter().filter(|guess| best.role == Role::Earliest && guess.role == Role::Latest);
        let second = second.map(|guess| guess.role).next();
        columns[column].role = [best.role].into_iter().chain(second).find(is_free);
        columns[column].passed_over = columns[column].role.is_none().then_some(best.role);
    }
    settle(purpose, &mut columns, rows);
    guess_units(&mut columns, rows);
    columns
}

/// Where a row holds two places, gives the second one's columns their own roles.
fn tell_sides_apart(headers: &[Header], guesses: &mut [Vec<Guess>]) {
    let is_northing = |own: &[Guess]| own.first().is_some_and(|guess| matches!(guess.role, Role::Latitude | Role::Y));
    let sides: Vec<Option<Side>> =
        headers.iter().zip(&*guesses).filter(|(_, own)| is_northing(own)).map(|(header, _)| header.side()).collect();
    let has_trips = sides.contains(&Some(Side::Pickup)) && sides.contains(&Some(Side::Drop));
    let has_depot = sides.contains(&Some(Side::Depot)) && sides.len() > 1;
    for (header, own) in headers.iter().zip(guesses) {
        let Some(guess) = own.first_mut() else { continue };
        // A lone "end" or "to" closes the pickup's window.
        let is_drop = has_trips && header.side() == Some(Side::Drop);
        let names_drop =
            header.mentions("dropoff drop delivery destination arrivee livraison depose ziel liefer entrega");
        guess.role = match guess.role {
            Role::Latitude | Role::Y if is_drop => Role::DropLatitude,
            Role::Longitude | Role::X if is_drop => Role::DropLongitude,
            Role::Earliest if is_drop && names_drop => Role::DropEarliest,
            Role::Latest if is_drop && names_drop => Role::DropLatest,
            Role::Window if is_drop && names_drop => Role::DropWindow,
            Role::Latitude | Role::Y if has_depot && header.side() == Some(Side::Depot) => Role::DepotLatitude,
            Role::Longitude | Role::X if has_depot && header.side() == Some(Side::Depot) => Role::DepotLongitude,
            role => role,
        };
    }
}

/// Mends the guesses that only the other columns show to be wrong.
fn settle(purpose: Purpose, columns: &mut [Column], rows: &[Row]) {
    let find = |columns: &[Column], role| columns.iter().position(|column| column.role == Some(role));
    let numbers = |column| sample(rows, column).filter_map(number::loosely);
    let is_unique = |column| {
        let mut seen = HashSet::new();
        sample(rows, column).all(|cell| seen.insert(cell.text()))
    };
    // Li and Lim's layout: a negative demand, and the id of the other end under "pickup" and "delivery".
    let has_negatives = find(columns, Role::Demand).is_some_and(|column| numbers(column).any(|demand| demand < 0.0));
    let delivery = columns.iter().position(|column| column.header.eq_ignore_ascii_case("delivery"));
    if let (true, Some(pickup), Some(delivery)) = (has_negatives, find(columns, Role::Returns), delivery) {
        (columns[pickup].role, columns[delivery].role) = (Some(Role::PickupId), Some(Role::DeliveryId));
    }
    if let (None, Some(own)) = (find(columns, Role::Id), find(columns, Role::PickupId)) {
        columns[own].role = Some(Role::Id);
    }
    // "Shipment" or "trip" names a pair only where rows are marked as pickups.
    let is_pickup = |cell: &Cell| RowType::named(&cell.text()) == Some(RowType::Pickup);
    let has_pickups = has_negatives || find(columns, Role::Type).is_some_and(|kind| sample(rows, kind).any(is_pickup));
    if let Some(pair) = find(columns, Role::Pair).filter(|_| !has_pickups) {
        let is_id = find(columns, Role::Id).is_none() && is_unique(pair);
        let is_meant = Header::new(&columns[pair].header).mentions("pair paire paar pareja") && !is_id;
        columns[pair].role = if is_meant { Some(Role::Pair) } else { is_id.then_some(Role::Id) };
    }
    if find(columns, Role::Id).is_none() && purpose != Purpose::Vehicles {
        // Under "Customer", numbers and codes are ids.
        let is_code = |cell: &Cell| cell.text().contains(|c: char| c.is_ascii_digit()) && !cell.text().contains(' ');
        let is_naming = |column: &Column| column.role.or(column.passed_over) == Some(Role::Name);
        let holds_codes = |column| sample(rows, column).filter(|cell| is_code(cell)).count() * 2 > rows.len().min(2000);
        let coded = (0..columns.len()).find(|&at| is_naming(&columns[at]) && holds_codes(at) && is_unique(at));
        if let Some(column) = coded {
            columns[column].role = Some(Role::Id);
            let next_name = columns.iter_mut().find(|column| column.role.is_none() && is_naming(column));
            next_name.into_iter().for_each(|column| column.role = Some(Role::Name));
        }
    }
    let has = |columns: &[Column], roles: [Role; 2]| roles.iter().all(|&role| find(columns, role).is_some());
    let mut spare = Vec::new();
    if has(columns, [Role::Latitude, Role::Longitude]) {
        spare.extend([Role::X, Role::Y, Role::Position]);
    } else if has(columns, [Role::X, Role::Y]) {
        spare.extend([Role::Latitude, Role::Longitude, Role::Position]);
    }
    if has(columns, [Role::Earliest, Role::Latest]) {
        spare.push(Role::Window);
    }
    columns.iter_mut().for_each(|column| column.role = column.role.filter(|role| !spare.contains(role)));
}

/// For rows with no header: two columns of degrees, and around them what the cells suggest.
pub(super) fn guess_from_cells(width: usize, rows: &[Row]) -> Vec<Column> {
    let all = |column, test: &dyn Fn(&Cell) -> bool| sample(rows, column).count() > 0 && sample(rows, column).all(test);
    let is_degrees = |cell: &Cell| {
        let decimals = cell.text().rsplit_once(['.', ',']).map_or(0, |(_, decimals)| decimals.len());
        decimals >= 3 && number::degrees(&cell.text()).is_some_and(|degrees| degrees.abs() <= 180.0)
    };
    let is_clock = |cell: &Cell| matches!(time::moment(cell), Ok(Some(Moment::Clock(_) | Moment::Dated(..))));
    let mut columns: Vec<Column> = Vec::new();
    for column in 0..width {
        let roles: &[Role] = if sample(rows, column).filter(|cell| is_degrees(cell)).count() * 2 > rows.len().min(2000)
        {
            &[Role::Latitude, Role::Longitude]
        } else if all(column, &is_clock) {
            &[Role::Earliest, Role::Latest]
        } else if all(column, &|cell| RowType::named(&cell.text()).is_some()) && column > 0 {
            &[Role::Type]
        } else if all(column, &|cell| number::loosely(cell).is_none() && fits(Role::Window, cell)) {
            &[Role::Window]
        } else if column == 0 && all(column, &|cell| !cell.text().contains(' ')) {
            &[Role::Id]
        } else if all(column, &|cell| number::loosely(cell).is_none()) {
            &[Role::Name]
        } else {
            &[]
        };
        let role = roles.iter().copied().find(|&role| columns.iter().all(|other| other.role != Some(role)));
        columns.push(Column { header: String::new(), role, unit: None, passed_over: None });
    }
    columns
}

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
    if has_fractions && (all(&|days| days <= 1.5) || all(&|days| (36_526.0..73_051.0).contains(&days))) {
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
