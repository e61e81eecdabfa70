//! What an import says about the columns of a list.

use std::collections::HashSet;

use super::column::Slot;
use super::columns::WIDEST;
use super::contents::SAMPLE_ROWS;
use super::header::{Header, TEXT_MARK};
use super::list::List;
use super::remarks::Remarks;
use super::role::{Role, Unit};
use super::sheet::Cell;
use super::vocabulary::{COUNTING_WORDS, DATE, NO_MEASURES, OTHER_SUBJECTS, TIME_WORDS};
use super::{contents, day, number};
use crate::error::quoted;
use crate::model::words;

/// Says how each column of a list is read, or that it is not.
pub(super) fn write(list: &List, remarks: &mut Remarks) {
    let (sheet, layout) = (list.sheet, list.layout);
    match layout.header {
        None => remarks.warn(format!("{} has no header: check what each column is read as", sheet.title())),
        Some(header) => remarks.on_titles(sheet, header),
    }
    if list.body().iter().any(|row| row.cells.len() > WIDEST) {
        remarks.warn(format!("{} has more than {WIDEST} columns, and the others are ignored", sheet.title()));
    }
    let mut carried = Vec::new();
    let mut read = Vec::new();
    for (index, column) in layout.columns.iter().enumerate() {
        let place = sheet.at(layout.mention(index));
        if list.nths[index].is_none() {
            continue;
        }
        let Some(role) = column.role.filter(|_| !column.is_unused()) else {
            match likely_use(list, index).filter(|_| !list.is_ours) {
                Some(doubt) if column.role.is_some() => remarks.warn(format!("{place} is only carried as text{doubt}")),
                Some(doubt) => remarks.warn(format!("{place} is ignored{doubt}")),
                None if column.role.is_some() => carried.push(layout.mention(index)),
                None if column.header.is_empty() && list.body().iter().all(|row| row.cell(index).is_blank()) => {}
                None => remarks.note(format!("{place} is ignored")),
            }
            continue;
        };
        if let [meant, ..] = Header::new(&column.header).respelt[..] {
            remarks.warn(format!(
                "{place} is taken for {}, and read as the {}",
                quoted(meant),
                role.label().to_lowercase()
            ));
        }
        let unit = column.unit.map(|unit| format!(" in {}", unit.label())).unwrap_or_default();
        read.push(format!("{} from {}{unit}", Slot { role, nth: column.nth }.key(), layout.mention(index)));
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
    if !carried.is_empty() {
        remarks.note(format!("{} carries as text {}", sheet.title(), carried.join(", ")));
    }
}

/// What an unused column looks like, if that is something that a plan depends on. It ends a sentence.
fn likely_use(list: &List, index: usize) -> Option<String> {
    let (layout, rows) = (list.layout, &list.sheet.rows[list.layout.body..]);
    let column = &layout.columns[index];
    let header = Header::new(Some(&column.header).filter(|header| !header.starts_with(TEXT_MARK))?);
    let holds = |test: fn(&Cell) -> bool| contents::mostly(rows, index, 0.5, test);
    let is_amount = holds(|cell| number::loosely(cell).is_some()) && !header.mentions(NO_MEASURES);
    let days = list.body().iter().map(|row| row.cell(index)).filter(|cell| !cell.is_blank());
    let days =
        days.take(SAMPLE_ROWS).map(|cell| day::without_time(&cell.text()).to_owned()).collect::<HashSet<_>>().len();
    let is_position = |cell: &Cell| contents::fits(Role::Position, cell) && cell.text().matches('.').count() == 2;
    let rival = column.passed_over.filter(|role| !role.is_text()).and_then(|role| Some((role, layout.column(role)?)));
    let looks_like = match rival {
        _ if days == 0 => return None,
        Some((role, rival)) => {
            let (rival, role) = (layout.mention(rival), role.label().to_lowercase());
            return Some(format!(": it could be the {role}, but {rival} is read as that"));
        }
        None if header.mentions(DATE) && days > 1 && holds(|cell| contents::fits(Role::Day, cell)) => {
            return Some(format!(": its {days} dates are all planned as one day"));
        }
        None if holds(contents::is_clock) => return Some(", though it holds times of day".into()),
        None if header.guesses(layout.purpose).iter().any(|it| it.role == Role::Priority && !it.is_loose) => {
            "a priority"
        }
        None if holds(contents::is_load) => "a load",
        None if is_amount
            && (header.hints_at(|it| it.is_time_of_day() || it.is_duration()) || header.mentions(TIME_WORDS)) =>
        {
            "a time"
        }
        None if is_amount && (header.hints_at(Role::is_load) || header.unit(Role::Demand).is_some()) => "a load",
        None if is_amount && header.mentions(COUNTING_WORDS) => "a load",
        None if holds(is_position) || column.passed_over.is_some_and(Role::is_coordinate) => "a position",
        None if is_amount && (header.hints_at(Role::is_coordinate) || holds(is_fine)) => "a position",
        None if header.hints_at(|role| role == Role::Window) && !header.mentions(OTHER_SUBJECTS) => "a time",
        None => return None,
    };
    Some(format!(", though it looks like {looks_like}"))
}

/// Degrees to ten metres or better, which few other numbers are given to.
fn is_fine(cell: &Cell) -> bool {
    contents::is_degrees(cell)
        && cell.text().rsplit_once(['.', ',']).is_some_and(|(_, end)| (4..=8).contains(&end.len()))
}
