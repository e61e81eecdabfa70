//! Guesses the role of each column, from its header and its cells.

use super::column::Column;
use super::contents::{self, SAMPLE_ROWS, fits, is_degrees, mostly, sample, weighed};
use super::header::{Guess, Header, Side, TEXT_MARK};
use super::number;
use super::role::{Measure, Purpose, Role};
use super::row_type::RowType;
use super::series::{is_beside, number_series};
use super::sheet::{Cell, Row};
use super::spelling::words;
use super::time::{self, Moment};
use super::units::guess_units;
use super::vocabulary::{self, BARE_NUMBER, OTHER_SUBJECTS, PICKUP, VAGUE_LOADS};

/// Columns beyond these are no part of a list of places, and are not looked at.
pub(super) const WIDEST: usize = 300;

pub(super) fn guess(purpose: Purpose, texts: Vec<String>, rows: &[Row]) -> Vec<Column> {
    let headers: Vec<Header> = texts.iter().map(|text| Header::new(text)).collect();
    let mut guesses: Vec<Vec<Guess>> = Vec::new();
    for (column, header) in headers.iter().enumerate() {
        if texts[column].starts_with(TEXT_MARK) {
            guesses.push(Vec::new());
            continue;
        }
        let mut own: Vec<Guess> =
            header.guesses(purpose).into_iter().filter_map(|guess| weighed(guess, header, rows, column)).collect();
        own.sort_by_key(|guess| -guess.score);
        guesses.push(own);
    }
    if matches!(purpose, Purpose::Stops | Purpose::Vehicles) {
        tell_sides_apart(&headers, &mut guesses);
    }
    weigh_rivals(&headers, &mut guesses, rows);
    let mut columns: Vec<Column> = texts.into_iter().map(|header| Column::new(header, None)).collect();
    let mut order: Vec<usize> = (0..columns.len()).filter(|&column| !guesses[column].is_empty()).collect();
    order.sort_by_key(|&column| -guesses[column][0].score);
    for &column in &order {
        let is_free = |role: &Role| {
            let mut holders = (0..columns.len()).filter(|&other| columns[other].role == Some(*role));
            let is_numeric =
                || mostly(rows, column, 1.0, |cell| fits(*role, cell)) || headers[column].load_name.is_some();
            let may_repeat = || purpose != Purpose::Settings && (!role.is_load() || is_numeric());
            holders.all(|other| is_beside(*role, &headers[column], &headers[other]) && may_repeat())
        };
        let best = guesses[column][0];
        // "A" opens a window beside "B", and closes one beside "De".
        let second = guesses[column].iter().filter(|guess| best.role == Role::Earliest && guess.role == Role::Latest);
        let second = second.map(|guess| guess.role).next();
        columns[column].role = [best.role].into_iter().chain(second).find(is_free);
        columns[column].passed_over = columns[column].role.is_none().then_some(best.role);
    }
    settle_addresses(purpose, &mut columns, rows);
    settle(purpose, &mut columns, rows);
    number_series(&mut columns, &headers, &order);
    guess_units(&mut columns, rows);
    columns
}

/// Scores anew the columns that could have one role, by what sets them apart.
fn weigh_rivals(headers: &[Header], guesses: &mut [Vec<Guess>], rows: &[Row]) {
    let best: Vec<Option<Role>> = guesses.iter().map(|own| own.first().map(|guess| guess.role)).collect();
    for (column, own) in guesses.iter_mut().enumerate() {
        let Some(guess) = own.first_mut() else { continue };
        let mut rivals = (0..headers.len()).filter(|&other| other != column && best[other] == best[column]);
        let (header, filled) = (&headers[column], |column| sample(rows, column).count());
        let is_weight = |header: &Header| header.measure() == Some(Measure::Weight);
        match guess.role {
            role if role.is_coordinate() && rivals.clone().any(|other| filled(other) > 2 * filled(column)) => {
                guess.score -= 1500;
            }
            Role::Id
                if !contents::is_unique(rows, column) && rivals.clone().any(|it| contents::is_unique(rows, it)) =>
            {
                guess.score -= 200;
            }
            Role::Demand
                if header.mentions(PICKUP)
                    && header.load_name.is_none()
                    && rivals.clone().any(|other| !headers[other].mentions(PICKUP)) =>
            {
                guess.role = Role::Returns;
            }
            // Beside a weight, "Load" or "Carga" is more likely the number of a truckload.
            Role::Demand if header.mentions(VAGUE_LOADS) && header.measure().is_none() && header.number().is_none() => {
                guess.score -= 1500 * i32::from(rivals.any(|other| is_weight(&headers[other])));
            }
            _ => {}
        }
    }
}

/// Finds the parts of an address that their headers do not name.
fn settle_addresses(purpose: Purpose, columns: &mut [Column], rows: &[Row]) {
    let find = |columns: &[Column], roles: &[Role]| {
        columns.iter().position(|column| column.role.is_some_and(|role| roles.contains(&role)))
    };
    if purpose == Purpose::Stops && find(columns, &[Role::Address, Role::Latitude, Role::Y, Role::Position]).is_none() {
        let is_free = |at: &usize| columns[*at].role.is_none_or(|role| matches!(role, Role::Name | Role::Town));
        let is_ours = |at: &usize| !Header::new(&columns[*at].header).mentions(OTHER_SUBJECTS);
        let mut free = (0..columns.len()).filter(is_free).filter(is_ours);
        if let Some(column) = free.find(|&at| mostly(rows, at, 0.5, contents::is_address)) {
            columns[column].role = Some(Role::Address);
        }
    }
    // Next to streets that have no numbers, "No." is the number of the house.
    let Some(street) = find(columns, &[Role::Address]).filter(|_| find(columns, &[Role::HouseNumber]).is_none()) else {
        return;
    };
    let is_number = |at: &usize| {
        let counts_rows = sample(rows, *at).zip(1..).all(|(cell, count)| cell.text() == count.to_string());
        let words = columns.get(*at).map(|column| words(&column.header).concat());
        words.is_some_and(|word| vocabulary::has(BARE_NUMBER, &word))
            && mostly(rows, *at, 0.5, |cell| fits(Role::HouseNumber, cell))
            && !(counts_rows && *at == 0)
    };
    let has_numbers = mostly(rows, street, 0.5, |cell| cell.text().contains(|c: char| c.is_ascii_digit()));
    if let Some(column) = [street + 1, street.wrapping_sub(1)].into_iter().find(is_number).filter(|_| !has_numbers)
        && columns[column].role.replace(Role::HouseNumber) == Some(Role::Id)
    {
        let next = columns.iter_mut().find(|other| other.role.is_none() && other.passed_over == Some(Role::Id));
        next.into_iter().for_each(|other| other.role = Some(Role::Id));
    }
}

/// Where a row holds two places, gives the second one's columns their own roles.
fn tell_sides_apart(headers: &[Header], guesses: &mut [Vec<Guess>]) {
    let sides_of = |roles: &[Role]| -> Vec<Option<Side>> {
        let is_placing = |own: &[Guess]| own.first().is_some_and(|guess| roles.contains(&guess.role));
        headers.iter().zip(&*guesses).filter(|(_, own)| is_placing(own)).map(|(header, _)| header.side()).collect()
    };
    let sides = Some(sides_of(&[Role::Latitude, Role::Y])).filter(|sides| !sides.is_empty());
    let sides = sides.unwrap_or_else(|| sides_of(&[Role::Address]));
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
            role if role.is_address() && is_drop => Role::DropAddress,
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
    let is_unique = |column| contents::is_unique(rows, column);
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
        let holds_codes =
            |column| sample(rows, column).filter(|cell| is_code(cell)).count() * 2 > rows.len().min(SAMPLE_ROWS);
        let coded = (0..columns.len()).find(|&at| is_naming(&columns[at]) && holds_codes(at) && is_unique(at));
        if let Some(column) = coded {
            columns[column].role = Some(Role::Id);
            let next_name = columns.iter_mut().find(|column| column.role.is_none() && is_naming(column));
            next_name.into_iter().for_each(|column| column.role = Some(Role::Name));
        }
    }
    // A profit makes a stop optional only in a sheet that says which need not be visited.
    let is_profit = |&at: &usize| Header::new(&columns[at].header).mentions("profit");
    if let (Some(profit), None) = (find(columns, Role::Prize).filter(is_profit), find(columns, Role::Visit)) {
        columns[profit].role = None;
    }
    let has = |columns: &[Column], roles: [Role; 2]| roles.iter().all(|&role| find(columns, role).is_some());
    let mut spare = Vec::new();
    if has(columns, [Role::Latitude, Role::Longitude]) {
        spare.extend([Role::X, Role::Y, Role::Position]);
    } else if has(columns, [Role::X, Role::Y]) {
        spare.extend([Role::Latitude, Role::Longitude, Role::Position]);
    }
    let number = |role| find(columns, role).map(|at| Header::new(&columns[at].header).number().unwrap_or(1));
    if has(columns, [Role::Earliest, Role::Latest]) && number(Role::Window) == number(Role::Earliest) {
        spare.push(Role::Window);
    }
    for column in columns {
        if let Some(role) = column.role.take_if(|role| spare.contains(role)) {
            column.passed_over = Some(role);
        }
    }
}

/// For rows with no header: two columns of degrees, and around them what the cells suggest.
pub(super) fn guess_from_cells(width: usize, rows: &[Row]) -> Vec<Column> {
    let all = |column, test: &dyn Fn(&Cell) -> bool| sample(rows, column).count() > 0 && sample(rows, column).all(test);
    let is_clock = |cell: &Cell| matches!(time::moment(cell), Ok(Some(Moment::Clock(_) | Moment::Dated(..))));
    let mut columns: Vec<Column> = Vec::new();
    for column in 0..width {
        let roles: &[Role] =
            if sample(rows, column).filter(|cell| is_degrees(cell)).count() * 2 > rows.len().min(SAMPLE_ROWS) {
                &[Role::Latitude, Role::Longitude]
            } else if all(column, &is_clock) {
                &[Role::Earliest, Role::Latest]
            } else if all(column, &|cell| RowType::named(&cell.text()).is_some()) && column > 0 {
                &[Role::Type]
            } else if all(column, &|cell| number::loosely(cell).is_none() && fits(Role::Window, cell)) {
                &[Role::Window]
            } else if mostly(rows, column, 0.5, contents::is_address) {
                &[Role::Address]
            } else if columns.last().is_some_and(|last| last.role == Some(Role::Address))
                && all(column, &|cell| fits(Role::Town, cell))
            {
                &[Role::Town]
            } else if column == 0 && all(column, &|cell| !cell.text().contains(' ')) {
                &[Role::Id]
            } else if all(column, &|cell| number::loosely(cell).is_none()) {
                &[Role::Name]
            } else {
                &[]
            };
        let role = roles.iter().copied().find(|&role| columns.iter().all(|other| other.role != Some(role)));
        columns.push(Column::new(String::new(), role));
    }
    columns
}
