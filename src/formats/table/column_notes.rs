//! What an import says about the columns of a list.

use std::collections::HashSet;

use super::header::Header;
use super::list::List;
use super::remarks::Remarks;
use super::role::{Role, Unit};
use super::sheet::Cell;
use super::time::{self, Moment};
use super::vocabulary;
use crate::error::quoted;
use crate::model::words;

/// Says how each column of a list is read, or that it is not.
pub(super) fn write(list: &List, remarks: &mut Remarks) {
    let (sheet, layout) = (list.sheet, list.layout);
    match layout.header {
        None => remarks.warn(format!("{} has no header: check what each column is read as", sheet.title())),
        Some(header) => remarks.on_titles(sheet, header),
    }
    let is_clock = |cell: &Cell| matches!(time::moment(cell), Ok(Some(Moment::Clock(_))));
    let mut read = Vec::new();
    for (index, column) in layout.columns.iter().enumerate() {
        let place = sheet.at(layout.mention(index));
        let cells = || list.body().iter().map(|row| row.cell(index)).filter(|cell| **cell != Cell::Empty);
        let Some(role) = column.role else {
            let days = || cells().map(Cell::text).collect::<HashSet<_>>().len();
            match column.passed_over.and_then(|role| Some((role, layout.column(role)?))) {
                _ if column.header.is_empty() && cells().next().is_none() => {}
                Some((role, rival)) if !role.is_text() => {
                    let (rival, role) = (layout.mention(rival), role.label().to_lowercase());
                    remarks.warn(format!("{place} is ignored: it could be the {role}, but {rival} is read as that"));
                }
                _ if Header::new(&column.header).mentions(vocabulary::DATE) && days() > 1 => {
                    remarks.warn(format!("{place} is ignored: its {} dates are all planned as one day", days()));
                }
                _ if cells().take(20).any(is_clock) => {
                    remarks.warn(format!("{place} is ignored, though it holds times of day"));
                }
                _ => remarks.note(format!("{place} is ignored")),
            }
            continue;
        };
        let unit = column.unit.map(|unit| format!(" in {}", unit.label())).unwrap_or_default();
        read.push(format!("{} from {}{unit}", role.key(), layout.mention(index)));
        let is_degrees = role.is_coordinate() && layout.is_geographic();
        let is_plain = !(role.is_text() || role.is_time_of_day() || is_degrees);
        for (text, value) in list.ambiguous(index).filter(|_| is_plain) {
            remarks.doubts_decimal_mark |= value.is_none_or(|value| value.abs() >= 1000.0);
            if let Some(value) = value.filter(|value| value.abs() >= 1000.0) {
                remarks.warn(format!("{place}: {} is read as {value}, with a mark for thousands", quoted(text)));
                break;
            }
        }
        let is_guessed = role.is_time_of_day() && Header::new(&column.header).unit(role).is_none();
        if let Some(unit) = column.unit.filter(|&unit| is_guessed && unit != Unit::Minutes) {
            remarks.warn(format!("{place}: its plain numbers are read as {}, and not as minutes", unit.label()));
        }
        let blanks = list.body().iter().filter(|row| row.cell(index).is_blank()).count();
        if blanks > 0 && matches!(role, Role::Demand | Role::Service) {
            remarks.note(format!("{place} is blank in {}", words::count(blanks, "row")));
        }
    }
    remarks.note(format!("{} gives {}", sheet.title(), read.join(", ")));
}
