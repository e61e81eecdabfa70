//! Where a row is: at its coordinates, or else at its address.

use super::location::Location;
use super::number;
use super::record::Record;
use super::role::Role;
use crate::error::quoted;
use crate::model::{Point, limits};

pub(super) const DROP_COORDINATES: [Role; 2] = [Role::DropLongitude, Role::DropLatitude];

/// An address as it is looked for, from the lines of each of its parts. It needs a street.
pub(super) fn address_line(lines_of: &dyn Fn(Role) -> Vec<String>) -> Option<String> {
    let mut lines = lines_of(Role::Address);
    let street = lines.first_mut()?;
    if let Some(number) = lines_of(Role::HouseNumber).pop() {
        let is_in_street = street.split([' ', ',']).any(|word| word == number);
        *street = if is_in_street { street.clone() } else { format!("{street} {number}") };
    }
    let town = [lines_of(Role::Postcode), lines_of(Role::Town)].concat().join(" ");
    lines.extend(Some(town).filter(|town| !town.is_empty()));
    Some(lines.join(", "))
}

impl Record<'_> {
    fn degrees(&mut self, role: Role, axis: &str, limit: f64) -> Option<f64> {
        let text = self.text(role);
        let value = number::degrees(&text).ok_or_else(|| number::not_a_number(&text)).and_then(|value| {
            let hint = if value.abs() > 180.0 { "is its decimal mark lost?" } else { "are the coordinates swapped?" };
            let refusal = || format!("{axis} {value} is out of range (-{limit} to {limit}): {hint}");
            Some(value).filter(|value| value.abs() <= limit).ok_or_else(refusal)
        });
        self.checked(role, value)
    }

    /// The place in two columns: longitude or x, and latitude or y.
    pub fn point(&mut self, [across, up]: [Role; 2]) -> Option<Point> {
        let is_geographic = self.list.layout.is_geographic();
        let missing: Vec<Role> = [up, across].into_iter().filter(|&role| self.cell(role).is_blank()).collect();
        if !missing.is_empty() {
            let what = if missing.len() == 2 { "the coordinates are" } else { "the coordinate is" };
            self.fault(&missing, format!("{what} missing"));
            return None;
        }
        let (y, x) = match is_geographic {
            true => (self.degrees(up, "latitude", 90.0), self.degrees(across, "longitude", 180.0)),
            false => (self.signed(up), self.signed(across)),
        };
        let point = Point { x: x?, y: y? };
        let is_near = point.x.abs().max(point.y.abs()) <= limits::MAGNITUDE;
        self.checked(
            up,
            is_near.then_some(point).ok_or_else(|| format!("it is above the limit of {}", limits::MAGNITUDE)),
        )
    }

    pub fn coordinates(&mut self) -> Option<Point> {
        let layout = self.list.layout;
        if layout.has(Role::Latitude) && layout.has(Role::Longitude) {
            return self.point([Role::Longitude, Role::Latitude]);
        }
        if !layout.has(Role::Position) {
            return layout.has_coordinates().then(|| self.point([Role::X, Role::Y]))?;
        }
        let text = self.text(Role::Position);
        let point = match number::position(&text) {
            Some(point) if point.y.abs() <= 90.0 && point.x.abs() <= 180.0 => Ok(point),
            Some(_) => Err(format!("{} is out of range for a latitude and a longitude", quoted(&text))),
            None if text.is_empty() => Err("the coordinates are missing".into()),
            None => Err(format!("{} is not a latitude and a longitude, such as 43.73, 7.42", quoted(&text))),
        };
        self.checked(Role::Position, point)
    }

    fn has_any(&self, roles: &[Role]) -> bool {
        roles.iter().any(|&role| !self.cell(role).is_blank())
    }

    pub fn has_coordinates(&self) -> bool {
        // Systems export zeros for what they have not placed.
        let is_zero = |role| number::loosely(self.cell(role)) == Some(0.0);
        let is_unplaced = is_zero(Role::Latitude) && is_zero(Role::Longitude) && self.address().is_some();
        self.has_any(&[Role::Latitude, Role::Longitude, Role::Position, Role::X, Role::Y]) && !is_unplaced
    }

    pub fn has_drop_coordinates(&self) -> bool {
        self.has_any(&DROP_COORDINATES)
    }

    /// The cells of all the columns with a role, each once.
    fn lines(&self, role: Role) -> Vec<String> {
        let cells = self.list.layout.columns_with(role).map(|column| self.row.cell(column));
        let mut lines: Vec<String> = Vec::new();
        for line in cells.filter(|cell| !cell.is_blank()).map(|cell| cell.text()) {
            if !lines.iter().any(|earlier| earlier.starts_with(&*line)) {
                lines.push(line.lines().map(str::trim).collect::<Vec<_>>().join(", "));
            }
        }
        lines
    }

    /// Its parts in one line, if it has a street.
    pub fn address(&self) -> Option<String> {
        address_line(&|role| self.lines(role))
    }

    pub fn drop_address(&self) -> Option<String> {
        Some(self.lines(Role::DropAddress).join(", ")).filter(|address| !address.is_empty())
    }

    fn look_up(&mut self, role: Role, address: &str) -> Option<Point> {
        match self.list.locations?.get(address) {
            Some(Location::Sure(point)) => return Some(*point),
            Some(Location::Doubtful(point, doubt)) => {
                self.warn(format!("the address {} is doubtful: {doubt}", quoted_address(address)));
                return Some(*point);
            }
            Some(Location::Unknown(cause)) => {
                self.fault(&[role], format!("the address {} is not found: {cause}", quoted_address(address)));
            }
            None => self.fault(&[role], format!("{} has no coordinates, and needs a map", quoted_address(address))),
        }
        None
    }

    /// The row's own place. Nothing if it is at fault, or the sheet places nothing.
    pub fn location(&mut self) -> Option<Point> {
        let layout = self.list.layout;
        match self.address().filter(|_| layout.is_geographic() && !self.has_coordinates()) {
            Some(address) => self.look_up(Role::Address, &address),
            None if layout.has_coordinates() => self.coordinates(),
            None if layout.is_located() && self.list.locations.is_some() => {
                self.checked(Role::Address, Err("the address is missing".into()))
            }
            None => None,
        }
    }

    /// Whether the row has a second place: where a trip or a vehicle's day ends.
    pub fn has_drop_off(&self) -> bool {
        self.has_drop_coordinates() || (self.list.layout.is_geographic() && self.drop_address().is_some())
    }

    pub fn drop_location(&mut self) -> Option<Point> {
        match self.drop_address().filter(|_| !self.has_drop_coordinates()) {
            Some(address) => self.look_up(Role::DropAddress, &address),
            None => self.point(DROP_COORDINATES),
        }
    }
}

/// Longer than other quotations, since the end of an address is what tells it from others.
pub(crate) fn quoted_address(address: &str) -> String {
    const LONGEST: usize = 120;
    let shown: String = address.chars().take(LONGEST).filter(|c| !c.is_control()).collect();
    format!("\"{shown}{}\"", if address.chars().nth(LONGEST).is_some() { "…" } else { "" })
}
