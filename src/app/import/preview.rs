//! The cells of one sheet, under the role and unit of each column.

use eframe::egui::{self, ComboBox, RichText, Ui};
use egui_extras::{Column, TableBuilder};

use super::corrections;
use super::sheets::Sheets;
use crate::app::widgets;
use crate::formats::table::{Purpose, Remarks, Role, Sheet, SheetLayout, Slot, Unit, column_letter};

/// More than a column can show. Laying out the whole of a long cell would slow the frame.
const MOST_LETTERS: usize = 50;
/// The rows that are offered as the header, which is always near the top.
const HEADER_ROWS: usize = 40;
/// Enough to tell the width of a sheet in every frame.
const SAMPLED_ROWS: usize = 100;
const ROW: f32 = 20.0;
const HEADING: f32 = 78.0;
const COLUMN: f32 = 110.0;
/// Of a matrix, only the corner is shown.
const MATRIX_COLUMNS: usize = 30;

/// A drop-down list. Returns the choice if the user made one.
pub(super) fn choose<T: Copy + PartialEq>(
    ui: &mut Ui,
    name: &str,
    width: f32,
    current: T,
    choices: impl IntoIterator<Item = T>,
    label: impl Fn(T) -> RichText,
) -> Option<T> {
    let mut chosen = current;
    let list = ComboBox::from_id_salt(name).width(width).height(380.0).truncate().selected_text(label(current));
    let shown = list.show_ui(ui, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for choice in choices {
            // A list closes by itself after a click, but not after a screen reader's.
            if ui.selectable_value(&mut chosen, choice, label(choice)).clicked() {
                ui.close();
            }
        }
    });
    shown.response.accessible_name(name);
    (chosen != current).then_some(chosen)
}

fn short(text: &str) -> String {
    widgets::shortened(text, MOST_LETTERS)
}

/// Which sheet is shown, what it holds, and where its header is.
pub(super) fn sheet_choice(ui: &mut Ui, Sheets { workbook, layouts }: &mut Sheets, shown: &mut usize) {
    for (index, (sheet, layout)) in workbook.sheets.iter().zip(&*layouts).enumerate() {
        let name = widgets::bold(short(&sheet.name));
        ui.selectable_value(shown, index, if layout.purpose == Purpose::Ignored { name.italics() } else { name });
    }
    ui.add_space(8.0);
    let (sheet, layout) = (&workbook.sheets[*shown], &mut layouts[*shown]);
    ui.label("holds");
    let purposes = Purpose::ALL.iter().copied();
    let purpose = choose(ui, "What the sheet holds", 130.0, layout.purpose, purposes, |purpose| purpose.label().into());
    let mut changed = purpose.map(|purpose| SheetLayout::new(sheet, purpose));
    if let Some(role) = layout.purpose.matrix_role() {
        ui.label("in");
        let unit = layout.unit.unwrap_or(role.units()[0]);
        let chosen =
            choose(ui, "Unit of the matrix", COLUMN, unit, role.units().iter().copied(), |unit| unit.label().into());
        layout.unit = chosen.or(layout.unit);
    } else if !layout.columns.is_empty() {
        ui.label("under");
        let rows = [None].into_iter().chain((0..sheet.rows.len().min(HEADER_ROWS)).map(Some));
        let label =
            |row: Option<usize>| row.map_or("no header".into(), |row| format!("row {}", sheet.rows[row].number).into());
        let header = choose(ui, "Header", 90.0, layout.header, rows, label);
        changed = changed.or(header.map(|header| SheetLayout::with_header(sheet, layout.purpose, header)));
    }
    if let Some(changed) = changed {
        *layout = changed;
        corrections::recall(ui.ctx(), layout);
    }
    ui.add_space(8.0);
}

pub(super) fn cells(
    ui: &mut Ui,
    Sheets { workbook, layouts }: &mut Sheets,
    shown: usize,
    remarks: Option<&Remarks>,
    taken: f32,
) {
    let (sheet, layout) = (&workbook.sheets[shown], &mut layouts[shown]);
    let has_roles = !layout.columns.is_empty();
    let plain_width =
        || sheet.rows.iter().take(SAMPLED_ROWS).map(|row| row.cells.len()).max().unwrap_or(0).min(MATRIX_COLUMNS);
    let width = if has_roles { layout.columns.len() } else { plain_width() };
    // In a low window, the rows give way to the questions and messages below them.
    let rows_height = (ui.ctx().content_rect().height() - 560.0 - taken).clamp(3.0 * ROW, 16.0 * ROW);
    let (header_height, full_height) = (if has_roles { HEADING } else { ROW }, HEADING + rows_height);
    let address_width = (ui.available_width() - (COLUMN + 4.0) * width as f32).clamp(2.0 * COLUMN, 3.0 * COLUMN);
    egui::ScrollArea::horizontal().id_salt(shown).auto_shrink([false, true]).show(ui, |ui| {
        ui.set_min_height(full_height + 8.0);
        ui.spacing_mut().item_spacing = egui::vec2(4.0, 0.0);
        let table = TableBuilder::new(ui)
            .striped(true)
            .min_scrolled_height(full_height - header_height)
            .max_scroll_height(full_height - header_height)
            .cell_layout(egui::Layout::left_to_right(egui::Align::Center))
            .column(Column::exact(36.0));
        let is_address = |at: usize| layout.columns.get(at).is_some_and(|own| own.role == Some(Role::Address));
        let widths = (0..width).map(|at| if is_address(at) { address_width } else { COLUMN });
        let table = widths.fold(table, |table, width| table.column(Column::exact(width).clip(true)));
        let table = table.header(header_height, |mut header| {
            header.col(|_| {});
            for column in 0..width {
                header.col(|ui| drop(ui.vertical(|ui| heading(ui, sheet, layout, column))));
            }
        });
        let rows = &sheet.rows[layout.body..];
        table.body(|body| {
            body.rows(ROW, rows.len(), |mut line| {
                let row = &rows[line.index()];
                let is_bad = remarks.is_some_and(|remarks| remarks.is_bad(sheet, row.number));
                let mut put = |text: String, is_read: bool| {
                    line.col(|ui| {
                        let text = match RichText::new(text) {
                            text if is_bad => text.color(ui.visuals().error_fg_color),
                            text if is_read => text,
                            text => text.weak(),
                        };
                        ui.add(egui::Label::new(text).truncate());
                    });
                };
                put(format!("{}{}", row.number, if is_bad { " !" } else { "" }), false);
                for column in 0..width {
                    let is_read =
                        layout.columns.get(column).map_or(layout.purpose != Purpose::Ignored, |own| own.role.is_some());
                    put(short(&row.cell(column).text()), is_read);
                }
            });
        });
        widgets::follow_focus(ui);
    });
}

fn heading(ui: &mut Ui, sheet: &Sheet, layout: &mut SheetLayout, index: usize) {
    let letter = column_letter(index);
    let Some(column) = layout.columns.get(index) else {
        ui.weak(letter);
        return;
    };
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.spacing_mut().button_padding.x = 4.0;
    ui.add(egui::Label::new(widgets::bold(format!("{letter}  {}", short(&column.header)))).truncate());
    let (role, unit) = (column.slot(), column.unit);
    let roles = [None].into_iter().chain(layout.slots().into_iter().map(Some));
    let label = |role: Option<Slot>| role.map_or(RichText::new("Ignore").weak(), |role| role.label().into());
    if let Some(role) = choose(ui, &format!("Role of column {letter}"), COLUMN, role, roles, label) {
        return layout.assign(sheet, index, role);
    }
    let Some(role) = role.map(|slot| slot.role).filter(|role| !role.units().is_empty()) else { return };
    let plain = if role.is_time_of_day() { "clock times" } else { "as written" };
    let units = [None].into_iter().filter(|_| !role.is_duration()).chain(role.units().iter().copied().map(Some));
    let label = |unit: Option<Unit>| RichText::new(unit.map_or(plain, Unit::label)).size(12.5);
    if let Some(unit) = choose(ui, &format!("Unit of column {letter}"), COLUMN, unit, units, label) {
        layout.columns[index].unit = unit;
    }
}
