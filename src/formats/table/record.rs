//! One row of a list, read by role. What is wrong with the row stays with it.

use super::header::unit_named;
use super::list::List;
use super::number;
use super::remarks::Remarks;
use super::role::{Role, Unit};
use super::sheet::{Cell, Row};
use super::spelling::words;
use super::time::{self, Moment};
use super::vocabulary::{self, UNLIMITED};
use crate::error::quoted;
use crate::model::{Window, clock, limits};

pub(super) struct Record<'a> {
    pub list: &'a List<'a>,
    pub row: &'a Row,
    /// Each with its column, if it has one.
    faults: Vec<(Vec<usize>, String)>,
    warnings: Vec<String>,
}

impl<'a> Record<'a> {
    pub fn new(list: &'a List<'a>, row: &'a Row) -> Self {
        Self { list, row, faults: Vec::new(), warnings: Vec::new() }
    }

    pub fn mention(&self) -> String {
        self.list.sheet.at(format_args!("row {}", self.row.number))
    }

    /// The same row, with no faults yet.
    pub fn again(&self) -> Self {
        Self::new(self.list, self.row)
    }

    pub fn is_sound(&self) -> bool {
        self.faults.is_empty()
    }

    /// Records a fault in the columns that have these roles.
    pub fn fault(&mut self, roles: &[Role], cause: impl Into<String>) {
        self.faults.push((roles.iter().filter_map(|&role| self.list.layout.column(role)).collect(), cause.into()));
    }

    pub fn warn(&mut self, warning: String) {
        self.warnings.push(warning);
    }

    /// Hands in its faults, and says whether there were none.
    pub fn report(&mut self, remarks: &mut Remarks) -> bool {
        let is_sound = self.is_sound();
        for warning in std::mem::take(&mut self.warnings) {
            remarks.warn(format!("{}: {warning}", self.mention()));
        }
        for (columns, cause) in std::mem::take(&mut self.faults) {
            let columns: Vec<String> = columns.into_iter().map(|column| self.list.layout.mention(column)).collect();
            let columns = if columns.is_empty() { String::new() } else { format!(", {}", columns.join(" and ")) };
            remarks.fault(self.list.sheet, self.row.number, format!("{}{columns}: {cause}", self.mention()));
        }
        is_sound
    }

    pub fn cell(&self, role: Role) -> &'a Cell {
        self.list.layout.column(role).map_or(&Cell::Empty, |column| self.row.cell(column))
    }

    pub fn text(&self, role: Role) -> String {
        self.cell(role).text().into_owned()
    }

    pub fn checked<T>(&mut self, role: Role, value: Result<T, String>) -> Option<T> {
        value.map_err(|cause| self.fault(&[role], cause)).ok()
    }

    /// The number, and the unit that the cell or else its column gives it.
    fn quantity(&self, role: Role) -> Result<(f64, Option<Unit>), String> {
        let unit = self.list.unit(role);
        let cell = self.cell(role);
        if let Cell::Number(number) = cell {
            return if number.is_finite() { Ok((*number, unit)) } else { Err(number::not_a_number(&cell.text())) };
        }
        let text = cell.text();
        let (digits, suffix) = number::split_unit(&text);
        let own = unit_named(&suffix.to_lowercase().replace('/', ""), role);
        if digits.is_empty() || (!suffix.is_empty() && own.is_none()) {
            return Err(number::not_a_number(&text));
        }
        let marks = self.list.layout.column(role).map(|column| self.list.marks[column]).unwrap_or_default();
        Ok((number::parse(digits, marks)?, own.or(unit)))
    }

    /// A load, duration, cost or limit, in the instance's units. Nothing if the cell is blank or at fault.
    pub fn amount(&mut self, role: Role) -> Option<f64> {
        let value = self.signed(role)?;
        let verdict = match value {
            _ if value < 0.0 => Err(format!("{} is negative", quoted(&self.text(role)))),
            _ if value > limits::MAGNITUDE => Err(format!("{value:e} is above the limit of {}", limits::MAGNITUDE)),
            _ => Ok(value),
        };
        self.checked(role, verdict)
    }

    pub fn signed(&mut self, role: Role) -> Option<f64> {
        let cell = self.cell(role);
        let is_limit = matches!(
            role,
            Role::Count
                | Role::Capacity
                | Role::LongestDuration
                | Role::LongestDistance
                | Role::LongestRide
                | Role::MostStops
        );
        if cell.is_blank() || (is_limit && vocabulary::has_phrase(UNLIMITED, &words(&cell.text()))) {
            return None;
        }
        let is_load = role.is_load();
        let value = self.quantity(role).map(|(value, unit)| match (unit, self.list.load_unit) {
            (Some(unit), Some(kept)) if is_load && unit != kept => unit.standard(value) / kept.standard(1.0),
            (Some(unit), _) if role == Role::DistanceCost => value / unit.standard(1.0),
            (Some(unit), _) if !is_load => unit.standard(value),
            _ => value,
        });
        let value = match cell {
            Cell::Days(days) if role.is_duration() && *days < 10.0 => Ok(Unit::Days.standard(*days)),
            Cell::Text(text) if role.is_duration() && !number::is_ambiguous(text) => value.or_else(|_| {
                let minutes = clock::parse_duration(text).filter(|minutes| minutes.is_finite());
                minutes.ok_or_else(|| format!("{} is not a duration such as 10 or 00:10", quoted(text)))
            }),
            _ => value,
        };
        self.checked(role, value)
    }

    /// A window from the columns for its start, its end, or both. It may still end before it starts.
    pub fn window(&mut self, [earliest, latest, both]: [Role; 3]) -> Window {
        let together = self.checked(both, time::window(self.cell(both))).unwrap_or_default();
        let mut end = |role: Role, shared: Option<Moment>| {
            let own = self.checked(role, time::moment(self.cell(role)))?;
            let (role, moment) = own.map(|moment| (role, moment)).or(shared.map(|moment| (both, moment)))?;
            let minutes = self.list.calendar.minutes(moment, self.list.unit(role)).and_then(|minutes| {
                let refusal = || format!("{} is out of range for a time", quoted(&self.text(role)));
                Some(minutes).filter(|minutes| (0.0..=limits::MAGNITUDE).contains(minutes)).ok_or_else(refusal)
            });
            self.checked(role, minutes)
        };
        let window = Window { earliest: end(earliest, together[0]), latest: end(latest, together[1]) };
        let closing = time::moment(self.cell(latest)).ok().flatten().or(together[1]);
        match window.opens() > 0.0 && matches!(closing, Some(Moment::Clock(0.0))) {
            // "Until 00:00" is the midnight to come.
            true => Window { latest: Some(clock::DAY), ..window },
            false => window,
        }
    }
}

pub(super) const WINDOW: [Role; 3] = [Role::Earliest, Role::Latest, Role::Window];
pub(super) const DROP_WINDOW: [Role; 3] = [Role::DropEarliest, Role::DropLatest, Role::DropWindow];
