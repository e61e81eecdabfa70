//! A file with several days, in a column or on several sheets, and the one of them that is planned.

use super::day::{self, Day};
use super::layout::SheetLayout;
use super::role::{Purpose, Role};
use super::sheet::{Cell, Row, Sheet};
use super::time::{Calendar, Moment};
use super::workbook::Workbook;
use crate::error::{Error, Result, quoted};
use crate::model::words;

/// The answer that plans every day's stops together.
pub(crate) const ALL_DAYS: &str = "all";
/// A column with more is no list of days to choose from.
const MOST_DAYS: usize = 400;

/// The days that have stops.
#[derive(Clone, Default)]
pub(crate) struct Days {
    /// Each as the file first writes it.
    listed: Vec<(String, Day)>,
    order: usize,
}

/// Says which sheets and rows belong to the chosen day. Those that name no day belong to all.
#[derive(Clone, Default)]
pub(super) struct ChosenDay {
    pub day: Option<(String, Day)>,
    order: usize,
}

impl Days {
    pub fn of(workbook: &Workbook, layouts: &[SheetLayout]) -> Self {
        let mut named: Vec<(String, Day)> = Vec::new();
        for (sheet, layout) in workbook.sheets.iter().zip(layouts).filter(|(_, it)| it.purpose == Purpose::Stops) {
            let own = Day::in_name(&sheet.name).filter(|_| workbook.sheets.len() > 1);
            named.extend(own.map(|day| (sheet.name.clone(), day)));
            let Some(column) = layout.column(Role::Day) else { continue };
            let mut seen = std::collections::HashSet::new();
            let cells = sheet.rows[layout.body..].iter().map(|row| row.cell(column));
            for cell in cells.filter(|cell| !cell.is_blank() && seen.insert(cell.text())) {
                for day in Day::listed(cell) {
                    if named.len() < MOST_DAYS && named.iter().all(|(_, other)| *other != day) {
                        named.push((label(cell, &day), day));
                    }
                }
            }
        }
        let dates = named.iter().filter_map(|(_, day)| if let Day::Date(date) = day { Some(*date) } else { None });
        let order = Calendar::of(&dates.map(|date| Moment::Dated(date, 0.0)).collect::<Vec<_>>()).order;
        let mut listed: Vec<(String, Day)> = Vec::new();
        for (label, day) in named {
            let is_same =
                |other: &Day| std::mem::discriminant(other) == std::mem::discriminant(&day) && other.is(&day, order);
            if !listed.iter().any(|(_, other)| is_same(other)) {
                listed.push((label, day));
            }
        }
        Self { listed, order }
    }

    /// What there is to choose from: nothing, unless there are several.
    pub fn choices(&self) -> Vec<String> {
        self.listed.iter().filter(|_| self.listed.len() > 1).map(|(label, _)| label.clone()).collect()
    }

    /// Refuses an answer that is none of the days, and the lack of one where there are several.
    pub fn verify(&self, answer: Option<&str>) -> Result<()> {
        self.choose(answer).map(drop)
    }

    pub(super) fn choose(&self, answer: Option<&str>) -> Result<ChosenDay> {
        let labels = || words::few(&self.listed.iter().map(|(label, _)| quoted(label)).collect::<Vec<_>>());
        let day = match (answer.map(str::trim), &self.listed[..]) {
            (Some(ALL_DAYS), _) | (None, []) => None,
            (None, [only]) => Some(only),
            (None, days) => return Err(Error::new(format!("it holds {} days ({}): choose one", days.len(), labels()))),
            (Some(answer), []) => return Err(Error::new(format!("it names no days, so {} is none", quoted(answer)))),
            (Some(answer), days) => {
                let meant = Day::listed(&Cell::from_text(answer));
                let mut fitting = days.iter().filter(|(_, day)| meant.iter().any(|meant| meant.is(day, self.order)));
                let only = fitting.next().filter(|_| fitting.next().is_none());
                let day = days.iter().find(|(label, _)| label.eq_ignore_ascii_case(answer)).or(only);
                Some(day.ok_or_else(|| Error::new(format!("{} is not one of its days: {}", quoted(answer), labels())))?)
            }
        };
        Ok(ChosenDay { day: day.cloned(), order: self.order })
    }
}

/// The cell as it stands, but for a time of day, or other days that it lists.
fn label(cell: &Cell, day: &Day) -> String {
    let text = cell.text();
    match day {
        Day::Weekday(_) => {
            let mut parts = text.split([',', ';', '/', '+', '&', ' ']);
            parts.find(|part| Day::listed(&Cell::from_text(part)).contains(day)).unwrap_or(&text).into()
        }
        _ => day::without_time(&text).into(),
    }
}

impl ChosenDay {
    fn excludes(&self, days: &[Day]) -> bool {
        self.day.as_ref().is_some_and(|(_, own)| !days.is_empty() && days.iter().all(|day| !day.is(own, self.order)))
    }

    pub fn has_sheet(&self, sheet: &Sheet) -> bool {
        sheet.mention.is_none() || !self.excludes(Day::in_name(&sheet.name).as_slice())
    }

    pub fn has_row(&self, layout: &SheetLayout, row: &Row) -> bool {
        layout.column(Role::Day).is_none_or(|column| !self.excludes(&Day::listed(row.cell(column))))
    }
}
