//! Guesses what each sheet of a workbook holds.

use std::collections::HashSet;

use super::day::Day;
use super::header::Header;
use super::layout::{SheetLayout, caption, is_word};
use super::role::{Purpose, Role};
use super::settings;
use super::sheet::{Cell, Sheet};
use super::spelling::words;
use super::vocabulary::{self, SHEETS};
use super::workbook::Workbook;
use crate::error::quoted;

/// Whether the sheet ends in a square of numbers, whole or one half of it, with or without labels.
pub(super) fn is_square(sheet: &Sheet) -> bool {
    let width = sheet.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let last_rows = sheet.rows.iter().rev().take(width.saturating_sub(1).min(20));
    let cells = last_rows.flat_map(|row| row.cells.iter().skip(1).take(20)).filter(|cell| !cell.is_blank());
    let words = cells.clone().filter(|cell| is_word(cell)).count();
    width >= 2 && (width - 1..width + 4).contains(&sheet.rows.len()) && words * 4 < cells.count()
}

fn guess_sheet(sheet: &Sheet, is_alone: bool) -> SheetLayout {
    let stops = SheetLayout::new(sheet, Purpose::Stops);
    if is_alone {
        return stops;
    }
    let name = words(&sheet.name);
    let is_named = |purpose| SHEETS.iter().any(|(own, list)| *own == purpose && vocabulary::has_any(list, &name));
    let is_located = stops.is_located() && stops.header.is_some();
    let says_matrix = SHEETS[..2].iter().any(|(_, list)| caption(sheet).mentions(list));
    let has_window = stops.has_any(&[Role::Earliest, Role::Latest, Role::Window]);
    let lists_legs = || SheetLayout::new(sheet, Purpose::Legs).lists_legs();
    let purpose = if sheet.hidden {
        Purpose::Ignored
    } else if is_named(Purpose::Settings) {
        Purpose::Settings
    } else if is_named(Purpose::Depots) && !is_named(Purpose::Stops) && (is_located || !stops.has(Role::Capacity)) {
        Purpose::Depots
    } else if is_named(Purpose::Vehicles) || (stops.has(Role::Capacity) && !is_located && !stops.has(Role::Demand)) {
        if settings::is_listed_downwards(sheet) { Purpose::Settings } else { Purpose::Vehicles }
    } else if is_located && !(lists_legs() && (says_matrix || !stops.has_any(&[Role::Id, Role::Name, Role::Earliest])))
    {
        Purpose::Stops
    } else if lists_legs() || (says_matrix && !has_window && is_square(sheet)) {
        return SheetLayout::of_matrix(sheet, None);
    } else if stops.has_any(&[Role::Id, Role::Name]) && (has_window || stops.has_any(&[Role::Demand, Role::Service])) {
        Purpose::Supplement
    } else {
        Purpose::Ignored
    };
    if purpose == Purpose::Stops { stops } else { SheetLayout::new(sheet, purpose) }
}

/// A layout for each sheet of the workbook.
pub(crate) fn guess_layout(workbook: &Workbook) -> Vec<SheetLayout> {
    let sheets = &workbook.sheets;
    let is_ours = sheets.iter().any(settings::is_ours);
    let guess = |sheet: &Sheet| match sheet.name.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end() {
        _ if is_ours && super::write::PLAN_SHEETS.contains(&sheet.name.as_str()) => {
            SheetLayout::new(sheet, Purpose::Ignored)
        }
        // Their headers are ids, which may look like anything.
        "Distances" if is_ours => SheetLayout::new(sheet, Purpose::Distances),
        "Times" if is_ours => SheetLayout::new(sheet, Purpose::Times),
        _ => guess_sheet(sheet, sheets.len() == 1),
    };
    let mut layouts: Vec<SheetLayout> = sheets.iter().map(guess).collect();
    let is_named = |index: &usize| vocabulary::has_any(SHEETS[2].1, &words(&sheets[*index].name));
    let with = |purpose| (0..sheets.len()).filter(|&index| layouts[index].purpose == purpose).collect::<Vec<_>>();
    // With no sheet that is plainly the stops, the likeliest is read, so that the message can say what it lacks.
    let longest = || with(Purpose::Ignored).into_iter().rev().max_by_key(|&index| sheets[index].rows.len());
    let likely = [with(Purpose::Stops), with(Purpose::Supplement)].into_iter().find(|sheets| !sheets.is_empty());
    let chosen = likely.map(|likely| likely.iter().copied().find(is_named).unwrap_or(likely[0])).or_else(longest);
    // Where each sheet of stops is a day, all stay, and the user is asked which.
    let mut days = with(Purpose::Stops);
    days.retain(|&index| Day::in_name(&sheets[index].name).is_some());
    keep_stops(workbook, &mut layouts, &if days.len() > 1 { days } else { vec![chosen.unwrap_or(0)] });
    layouts
}

/// Makes one sheet the only list of stops.
pub(crate) fn choose_stops(workbook: &Workbook, layouts: &mut [SheetLayout], chosen: usize) {
    keep_stops(workbook, layouts, &[chosen]);
}

/// The words of a sheet's name that do not say what it holds: `north` in `North orders`.
fn group(sheet: &Sheet) -> Vec<String> {
    let mut words = words(&sheet.name);
    words.retain(|word| !SHEETS.iter().any(|(_, list)| vocabulary::has(list, word)));
    words
}

fn keep_stops(workbook: &Workbook, layouts: &mut [SheetLayout], chosen: &[usize]) {
    for (index, (sheet, layout)) in workbook.sheets.iter().zip(&mut *layouts).enumerate() {
        match (chosen.contains(&index), layout.purpose == Purpose::Stops) {
            (true, false) => *layout = SheetLayout::new(sheet, Purpose::Stops),
            (false, true) => *layout = SheetLayout { passed_over: true, ..SheetLayout::new(sheet, Purpose::Ignored) },
            _ => {}
        }
    }
    // The vehicles and depots of "North orders" are not those of the south.
    let own: Vec<Vec<String>> = chosen.iter().map(|&index| group(&workbook.sheets[index])).collect();
    let others = workbook.sheets.iter().zip(&*layouts).filter(|(_, layout)| layout.passed_over);
    let others: Vec<Vec<String>> =
        others.map(|(sheet, _)| group(sheet)).filter(|it| !it.is_empty() && !own.contains(it)).collect();
    for (sheet, layout) in workbook.sheets.iter().zip(&mut *layouts) {
        if matches!(layout.purpose, Purpose::Vehicles | Purpose::Depots) && others.contains(&group(sheet)) {
            *layout = SheetLayout::new(sheet, Purpose::Ignored);
        } else if layout.purpose == Purpose::Ignored && !group(sheet).is_empty() && own.contains(&group(sheet)) {
            let again = guess_sheet(sheet, false);
            *layout = if matches!(again.purpose, Purpose::Vehicles | Purpose::Depots) { again } else { layout.clone() };
        }
    }
    // The key of a supplement is whichever column names the most stops.
    let unpadded = |cell: &Cell| cell.text().trim_start_matches('0').to_owned();
    let mut known = HashSet::new();
    for (stops, layout) in chosen.iter().map(|&index| (&workbook.sheets[index], &layouts[index])) {
        for column in [Role::Id, Role::Name].into_iter().filter_map(|role| layout.column(role)) {
            known.extend(stops.rows[layout.body..].iter().map(|row| unpadded(row.cell(column))));
        }
    }
    for (sheet, layout) in
        workbook.sheets.iter().zip(layouts).filter(|(_, layout)| layout.purpose == Purpose::Supplement)
    {
        let is_free = |column: &usize| layout.columns[*column].role.is_none_or(|role| role == Role::Id);
        let hits = |column: usize| {
            let cells = sheet.rows[layout.body..].iter().map(|row| row.cell(column)).filter(|cell| !cell.is_blank());
            let is_customer = Header::new(&layout.columns[column].header).mentions(vocabulary::NAMES_CUSTOMER);
            (cells.filter(|cell| known.contains(&unpadded(cell))).count(), is_customer)
        };
        match (0..layout.columns.len()).rev().filter(is_free).max_by_key(|&column| hits(column)) {
            Some(key) if hits(key).0 > 0 => layout.assign(sheet, key, Some(Role::Id.into())),
            _ => *layout = SheetLayout { passed_over: true, ..SheetLayout::new(sheet, Purpose::Ignored) },
        }
    }
}

/// Adds the matrices of a second file as further sheets.
pub(crate) fn add_matrix(
    workbook: &mut Workbook,
    layouts: &mut Vec<SheetLayout>,
    file: Workbook,
    purpose: Option<Purpose>,
) {
    let is_alone = file.sheets.len() == 1;
    for mut sheet in file.sheets {
        let own = sheet.mention.take().map(|sheet| format!(", {sheet}")).unwrap_or_default();
        sheet.mention = Some(format!("matrix {}{own}", quoted(&file.name)));
        if is_alone {
            sheet.name.clone_from(&file.name);
        }
        let mut layout = SheetLayout::of_matrix(&sheet, purpose);
        if !is_alone && layout.purpose != Purpose::Legs && !is_square(&sheet) {
            layout = SheetLayout::new(&sheet, Purpose::Ignored);
        }
        layouts.push(layout);
        workbook.sheets.push(sheet);
    }
}
