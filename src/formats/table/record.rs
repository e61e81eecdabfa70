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
use crate::model::{Load, Window, clock, limits};

pub(super) struct Record<'a> {
    pub list: &'a List<'a>,
    pub row: &'a Row,
    /// Which of several windows, breaks or loads is being read.
    nth: usize,
    /// Each with its column, if it has one.
    faults: Vec<(Vec<usize>, String)>,
    warnings: Vec<String>,
}

impl<'a> Record<'a> {
    pub fn new(list: &'a List<'a>, row: &'a Row) -> Self {
        Self { list, row, nth: 0, faults: Vec::new(), warnings: Vec::new() }
    }

    pub fn mention(&self) -> String {
        self.list.sheet.at(format_args!("row {}", self.row.number))
    }

    /// The same row, with no faults yet.
    pub fn again(&self) -> Self {
        Self::new(self.list, self.row)
    }

    /// Does `work` on the columns of one window, break or load.
    pub fn at<T>(&mut self, nth: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        self.nth = nth;
        let outcome = work(self);
        self.nth = 0;
        outcome
    }

    fn column(&self, role: Role) -> Option<usize> {
        self.list.column(role, self.nth)
    }

    fn unit(&self, role: Role) -> Option<Unit> {
        self.list.layout.columns[self.column(role)?].unit
    }

    pub fn is_sound(&self) -> bool {
        self.faults.is_empty()
    }

    /// Records a fault in the columns that have these roles.
    pub fn fault(&mut self, roles: &[Role], cause: impl Into<String>) {
        self.faults.push((roles.iter().filter_map(|&role| self.column(role)).collect(), cause.into()));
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
        self.column(role).map_or(&Cell::Empty, |column| self.row.cell(column))
    }

    pub fn text(&self, role: Role) -> String {
        self.cell(role).text().into_owned()
    }

    pub fn checked<T>(&mut self, role: Role, value: Result<T, String>) -> Option<T> {
        value.map_err(|cause| self.fault(&[role], cause)).ok()
    }

    /// The number, and the unit that the cell or else its column gives it.
    fn quantity(&self, role: Role) -> Result<(f64, Option<Unit>), String> {
        let unit = self.unit(role);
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
        let marks = self.column(role).map(|column| self.list.marks[column]).unwrap_or_default();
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

    pub fn says_unlimited(&self, role: Role) -> bool {
        role.is_limit()
            && matches!(self.cell(role), Cell::Text(text) if vocabulary::has_phrase(UNLIMITED, &words(text)))
    }

    /// Each kind of load that the row gives, or else what `usual` has. Only a demand may be negative.
    pub fn load(&mut self, role: Role, usual: Load) -> Load {
        let mut load = usual;
        for kind in 0..self.list.load_units.len().max(1) {
            let given = self.at(kind, |it| if role == Role::Demand { it.signed(role) } else { it.amount(role) });
            load[kind] = given.unwrap_or(usual[kind]);
        }
        load
    }

    pub fn signed(&mut self, role: Role) -> Option<f64> {
        let cell = self.cell(role);
        if cell.is_blank() || self.says_unlimited(role) {
            return None;
        }
        let kept = self.list.load_units.get(self.nth).copied().flatten().filter(|_| role.is_load());
        let value = self.quantity(role).and_then(|(value, unit)| match (unit, kept) {
            (Some(unit), Some(kept)) if unit.is_volume() != kept.is_volume() => Err(format!(
                "{} is another kind of load than the others, which are in {}",
                quoted(&cell.text()),
                kept.label()
            )),
            (Some(unit), Some(kept)) if unit != kept => Ok(unit.standard(value) / kept.standard(1.0)),
            (None | Some(Unit::Tonnes), _) if role == Role::LadenWeight => Ok(value),
            (Some(unit), _) if role == Role::LadenWeight => Ok(unit.standard(value) / Unit::Tonnes.standard(1.0)),
            (Some(unit), _) if role == Role::DistanceCost => Ok(value / unit.standard(1.0)),
            (Some(unit), _) if !role.is_load() => Ok(unit.standard(value)),
            _ => Ok(value),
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

    fn minutes(&mut self, role: Role, moment: Moment) -> Option<f64> {
        let minutes = self.list.calendar.minutes(moment, self.unit(role)).and_then(|minutes| {
            let refusal = || format!("{} is out of range for a time", quoted(&self.text(role)));
            Some(minutes).filter(|minutes| (0.0..=limits::MAGNITUDE).contains(minutes)).ok_or_else(refusal)
        });
        self.checked(role, minutes)
    }

    pub fn time(&mut self, role: Role) -> Option<f64> {
        let moment = self.checked(role, time::moment(self.cell(role)))??;
        self.minutes(role, moment)
    }

    /// The windows in the columns for a start, an end, or both. They may still end before they start.
    pub fn windows(&mut self, [earliest, latest, both]: [Role; 3]) -> Vec<Window> {
        let listed = self.checked(both, time::windows(self.cell(both))).unwrap_or_else(|| vec![[None; 2]]);
        let mut apart =
            [earliest, latest].map(|role| Some((role, self.checked(role, time::moment(self.cell(role)))??)));
        let window = |together: [Option<Moment>; 2]| {
            let [opening, closing] = [0, 1].map(|end| apart[end].take().or(together[end].map(|moment| (both, moment))));
            let [earliest, latest] = [opening, closing].map(|end| end.and_then(|(role, at)| self.minutes(role, at)));
            // "Until 00:00" is the midnight to come.
            let is_midnight = earliest.is_some_and(|it| it > 0.0) && matches!(closing, Some((_, Moment::Clock(0.0))));
            Window { earliest, latest: if is_midnight { Some(clock::DAY) } else { latest } }
        };
        listed.into_iter().map(window).collect()
    }

    /// Those of all the numbered columns, each with the number of its columns.
    pub fn all_windows(&mut self) -> Vec<(usize, Window)> {
        let nths = 0..self.list.layout.series_length(Role::Window);
        let windows = nths.flat_map(|nth| self.at(nth, |it| it.windows(WINDOW)).into_iter().map(move |it| (nth, it)));
        windows.filter(|(_, window)| *window != Window::default()).collect()
    }
}

pub(super) const WINDOW: [Role; 3] = [Role::Earliest, Role::Latest, Role::Window];
pub(super) const DROP_WINDOW: [Role; 3] = [Role::DropEarliest, Role::DropLatest, Role::DropWindow];
