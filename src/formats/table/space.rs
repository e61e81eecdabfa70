//! Which kind of coordinates the lists of places have.

use super::column::Column;
use super::header::Header;
use super::list::List;
use super::role::{Purpose, Role};
use super::sheet::{Row, Sheet};
use super::{number, purposes};
use crate::error::{Error, Result, quoted};
use crate::model::{Instance, Space};

/// All must agree, with each other and with the `open` instance that they are added to.
pub(super) fn of(lists: &[&List], has_matrix: bool, open: Option<&Instance>) -> Result<Space> {
    let space_of = |list: &List| match (list.layout.is_geographic(), list.layout.has_coordinates()) {
        (true, false) if has_matrix => Space::Sketch,
        (true, _) => Space::Geographic,
        (false, true) => Space::Plane,
        (false, false) => Space::Sketch,
    };
    let stops = lists.iter().find(|list| list.layout.purpose == Purpose::Stops);
    let stops = stops.ok_or_else(|| Error::new("no sheet is read as the stops"))?;
    let space = space_of(stops);
    let differ = |one: &str, space: Space, other: &str, own: Space| {
        Error::new(format!("{one} has {}, but {other} has {}", name(space), name(own)))
    };
    for list in lists {
        if space_of(list) == Space::Sketch && !(has_matrix && space == Space::Sketch) {
            return Err(no_coordinates(list));
        }
        if space_of(list) != space {
            return Err(differ(stops.sheet.title(), space, list.sheet.title(), space_of(list)));
        }
    }
    match open.filter(|open| open.space != space) {
        Some(open) => Err(differ(stops.sheet.title(), space, "the open instance", open.space)),
        None => Ok(space),
    }
}

fn name(space: Space) -> &'static str {
    match space {
        Space::Geographic => "latitude and longitude",
        Space::Plane => "x and y",
        Space::Sketch => "no coordinates",
    }
}

/// For a sheet that is no list with a row for each place.
fn other_layout(list: &List) -> Option<&'static str> {
    let sheet = list.sheet;
    let role_of = |row: &Row| Some(Header::new(&row.cell(0).text()).guesses(Purpose::Stops).first()?.role);
    let down: Vec<Role> = sheet.rows.iter().take(30).filter_map(role_of).collect();
    let is_named = |column: &Column| !column.is_unused() && !matches!(column.role, Some(Role::Id | Role::Name));
    if [[Role::Latitude, Role::Longitude], [Role::X, Role::Y]]
        .iter()
        .any(|both| both.iter().all(|it| down.contains(it)))
    {
        Some("it has a column for each place, so transpose it to have a row for each")
    } else if purposes::is_square(sheet) && sheet.rows.len() > 2 && has_zero_diagonal(sheet) {
        Some("it looks like a matrix, which goes with a table of the places")
    } else if list.layout.columns.iter().any(is_named) {
        None
    } else {
        (sheet.separator == Some(' '))
            .then_some("it is no table with separators, and no benchmark format that is known")
    }
}

fn has_zero_diagonal(sheet: &Sheet) -> bool {
    let width = sheet.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let mut diagonal = sheet.rows.iter().rev().zip((1..width).rev()).map(|(row, column)| row.cell(column));
    diagonal.all(|cell| cell.is_blank() || number::loosely(cell) == Some(0.0))
}

fn no_coordinates(list: &List) -> Error {
    let layout = list.layout;
    if let Some(cause) = other_layout(list) {
        return Error::new(format!("{} is in a layout that is not read: {cause}", list.sheet.title()));
    }
    let halves =
        [[Role::Latitude, Role::Longitude], [Role::Longitude, Role::Latitude], [Role::X, Role::Y], [Role::Y, Role::X]];
    let lacking = match halves.into_iter().find(|[half, _]| layout.has(*half)) {
        Some([half, other]) => {
            format!("has a column for {}, but none for {}", half.label().to_lowercase(), other.label().to_lowercase())
        }
        None => "has no columns of coordinates: it needs latitude and longitude, or x and y, or addresses, or else a distance matrix"
            .into(),
    };
    let headers: Vec<String> = layout
        .columns
        .iter()
        .filter(|column| !column.header.is_empty())
        .take(20)
        .map(|column| quoted(&column.header))
        .collect();
    let found = match layout.header {
        Some(header) => format!("the header in row {} has {}", list.sheet.rows[header].number, headers.join(", ")),
        None => "no row looks like a header".into(),
    };
    Error::new(format!("{} {lacking} ({found})", list.sheet.title()))
}
