//! One table on screen: its order, its filter and the cell being edited. Only visible rows are built.

use std::collections::BTreeMap;

use eframe::egui::{self, Key, Modifiers, Sense, Ui};
use egui_extras::TableBuilder;
use egui_material_icons::icons::ICON_WARNING;

use super::cells::Cell;
use super::columns::Column;
use crate::app::context::Context;
use crate::app::shown::Shown;
use crate::app::widgets;
use crate::desk::Document;

const ROW: f32 = 22.0;
const TITLE_SIZE: f32 = 12.5;
/// Beside a title, for its padding and the arrow that shows the order.
const TITLE_MARGIN: f32 = 20.0;

pub(super) struct Rows<'a> {
    pub count: usize,
    /// The warning of each row that has one.
    pub doubts: &'a BTreeMap<usize, String>,
    pub is_selected: &'a dyn Fn(usize) -> bool,
    pub hovered: Option<usize>,
    /// A row to scroll to.
    pub reveal: Option<usize>,
}

#[derive(Default)]
pub(super) struct Touched {
    pub hovered: Option<usize>,
    pub clicked: Option<usize>,
}

struct Editing {
    row: usize,
    column: usize,
    text: String,
    /// Why the text was refused. It stays in the cell until it is put right or given up.
    refusal: Option<String>,
    wants_focus: bool,
}

/// A column, and whether it is in descending order.
type Sort = Option<(usize, bool)>;

#[derive(Default)]
pub(super) struct Grid {
    pub filter: String,
    /// The title of a column to scroll to.
    pub reveal_column: Option<String>,
    /// The titles of the columns that `sort` and `editing` count.
    titles: Vec<String>,
    sort: Sort,
    editing: Option<Editing>,
    /// The rows that pass the filter, in order, and what that was worked out for.
    order: Vec<usize>,
    ordered_for: Option<(Shown, usize, String, Sort)>,
}

impl Grid {
    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>, columns: &[Column], rows: &Rows<'_>) -> Touched {
        self.follow_columns(columns);
        self.put_in_order(cx, columns, rows.count);
        let mut touched = Touched::default();
        let order = std::mem::take(&mut self.order);
        let reveal =
            self.editing.as_ref().filter(|editing| editing.wants_focus).map(|editing| editing.row).or(rows.reveal);
        egui::ScrollArea::horizontal().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing = egui::vec2(4.0, 0.0);
            ui.spacing_mut().interact_size.y = ROW;
            let widths: Vec<f32> = columns.iter().map(|column| first_width(ui, column)).collect();
            let mut table = TableBuilder::new(ui)
                .striped(true)
                .resizable(true)
                .min_scrolled_height(ROW)
                .cell_layout(egui::Layout::left_to_right(egui::Align::Center));
            for width in widths {
                table = table.column(egui_extras::Column::initial(width).at_least(36.0).clip(true));
            }
            if let Some(line) = reveal.and_then(|row| order.iter().position(|&other| other == row)) {
                table = table.scroll_to_row(line, None);
            }
            let table = table.header(ROW, |mut header| {
                (0..columns.len()).for_each(|index| drop(header.col(|ui| self.show_title(ui, index, &columns[index]))))
            });
            table.body(|body| {
                body.rows(ROW, order.len(), |mut line| {
                    let row = order[line.index()];
                    line.set_selected((rows.is_selected)(row));
                    line.set_hovered(rows.hovered == Some(row));
                    for column in 0..columns.len() {
                        line.col(|ui| {
                            if let Some(doubt) = rows.doubts.get(&row) {
                                mark_doubt(ui, doubt, column == 0);
                            }
                            self.show_cell(ui, cx, columns, (row, column), &mut touched);
                        });
                    }
                });
            });
        });
        self.order = order;
        touched
    }

    /// Keeps the order and the open cell with their columns when others come into sight.
    fn follow_columns(&mut self, columns: &[Column]) {
        let titles = std::mem::replace(&mut self.titles, columns.iter().map(|column| column.title.clone()).collect());
        let moved = |index: usize| columns.iter().position(|column| column.title == titles[index]);
        self.sort = self.sort.and_then(|(index, descending)| Some((moved(index)?, descending)));
        self.editing =
            self.editing.take().and_then(|editing| Some(Editing { column: moved(editing.column)?, ..editing }));
    }

    fn put_in_order(&mut self, cx: &Context<'_>, columns: &[Column], count: usize) {
        let shown = cx.shown;
        if let Some((earlier, earlier_count, filter, sort)) = &self.ordered_for {
            if *earlier_count != count {
                self.editing = None;
            }
            // Rows stay put under a cell that is being edited, and under a running solver.
            let holds_still = self.editing.is_some() || cx.solving.is_active();
            if (*earlier_count, filter, *sort) == (count, &self.filter, self.sort)
                && (holds_still || earlier.is_of(&shown.instance, &shown.plan))
            {
                return;
            }
        }
        let wanted = self.filter.trim().to_lowercase();
        let matches = |&row: &usize| {
            wanted.is_empty()
                || columns.iter().any(|column| (column.read)(shown, row).text.to_lowercase().contains(&wanted))
        };
        self.order = (0..count).filter(matches).collect();
        if let Some((column, descending)) = self.sort {
            let mut keyed: Vec<(Cell, usize)> =
                self.order.iter().map(|&row| ((columns[column].read)(shown, row), row)).collect();
            keyed.sort_by(|a, b| if descending { b.0.order(&a.0) } else { a.0.order(&b.0) });
            self.order = keyed.into_iter().map(|(_, row)| row).collect();
        }
        self.ordered_for = Some((shown.clone(), count, self.filter.clone(), self.sort));
    }

    /// A click sorts up, then down, then goes back to the order of the file.
    fn show_title(&mut self, ui: &mut Ui, index: usize, column: &Column) {
        let direction = self.sort.filter(|(sorted, _)| *sorted == index).map(|(_, descending)| descending);
        let arrow = direction.map_or("", |descending| if descending { "↓" } else { "↑" });
        ui.spacing_mut().button_padding.x = 3.0;
        let title = ui.add(
            egui::Button::new(widgets::bold(format!("{arrow}{}", column.title)).size(TITLE_SIZE))
                .frame_when_inactive(false),
        );
        if self.reveal_column.take_if(|wanted| *wanted == column.title).is_some() {
            title.scroll_to_me(None);
        }
        if title.accessible_name(format!("Sort by {}", column.title)).on_hover_text(column.tooltip).clicked() {
            self.sort = (direction != Some(true)).then_some((index, direction.is_some()));
        }
    }

    fn show_cell(
        &mut self,
        ui: &mut Ui,
        cx: &mut Context<'_>,
        columns: &[Column],
        (row, index): (usize, usize),
        touched: &mut Touched,
    ) {
        let column = &columns[index];
        let name = format!("{} of {}", column.title, (columns[0].read)(cx.shown, row).text);
        if self.editing.as_ref().is_some_and(|editing| (editing.row, editing.column) == (row, index)) {
            return self.show_editor(ui, cx, columns, &name);
        }
        let text = (column.read)(cx.shown, row).text;
        let cell = ui
            .interact(ui.available_rect_before_wrap(), ui.make_persistent_id((row, index)), Sense::click())
            .accessible_name(name);
        let ink = if column.write.is_some() { ui.visuals().text_color() } else { ui.visuals().weak_text_color() };
        let painted = ui.painter().text(
            cell.rect.left_center() + egui::vec2(3.0, 0.0),
            egui::Align2::LEFT_CENTER,
            &text,
            egui::FontId::proportional(13.0),
            ink,
        );
        let cell = if painted.right() > cell.rect.right() { cell.on_hover_text(&text) } else { cell };
        if cell.has_focus() || (cell.hovered() && column.write.is_some()) {
            ui.painter().rect_stroke(cell.rect, 3.0, ui.visuals().widgets.hovered.bg_stroke, egui::StrokeKind::Inside);
        }
        if cell.gained_focus() {
            cell.scroll_to_me(None);
        }
        if cell.hovered() {
            touched.hovered = Some(row);
        }
        if cell.clicked() {
            touched.clicked = Some(row);
            if column.write.is_some() && ui.input(|input| input.modifiers.is_none()) {
                self.commit(cx, columns);
                self.editing = Some(Editing { row, column: index, text, refusal: None, wants_focus: true });
            }
        }
    }

    fn show_editor(&mut self, ui: &mut Ui, cx: &mut Context<'_>, columns: &[Column], name: &str) {
        let Some(editing) = &mut self.editing else { return };
        let id = egui::Id::unique(("cell being edited", editing.row, editing.column));
        let has_focus = ui.memory(|memory| memory.has_focus(id));
        let key = |modifiers, key| has_focus && ui.input_mut(|input| input.consume_key(modifiers, key));
        let (back, onward) = (key(Modifiers::SHIFT, Key::Tab), key(Modifiers::NONE, Key::Tab));
        let is_new = std::mem::take(&mut editing.wants_focus);
        if is_new {
            widgets::focus_and_select(ui.ctx(), id, &editing.text);
        }
        let field = egui::TextEdit::singleline(&mut editing.text)
            .id(id)
            .hint_text(columns[editing.column].example)
            .lock_focus(true)
            .desired_width(f32::INFINITY)
            .margin(egui::vec2(2.0, 1.0));
        let field = ui.add(field).accessible_name(name);
        if is_new {
            field.scroll_to_me(None);
        }
        editing.refusal.take_if(|_| field.changed());
        if let Some(refusal) = &editing.refusal {
            ui.painter().rect_stroke(
                field.rect,
                3.0,
                egui::Stroke::new(2.0, ui.visuals().error_fg_color),
                egui::StrokeKind::Inside,
            );
            egui::Tooltip::always_open(ui.ctx().clone(), field.layer_id, id, field.rect).width(280.0).show(|ui| {
                widgets::problem(ui, refusal);
                widgets::hint(ui, "Escape keeps the old value.");
            });
        }
        let (row, column) = (editing.row, editing.column);
        if ui.input(|input| input.key_pressed(Key::Escape)) {
            self.editing = None;
        } else if (back || onward || field.lost_focus()) && self.commit(cx, columns) {
            let editable = |other: &usize| columns[*other].write.is_some();
            let next = if back { (0..column).rfind(editable) } else { (column + 1..columns.len()).find(editable) };
            let text = |column: usize| (columns[column].read)(cx.shown, row).text;
            self.editing = next.filter(|_| back || onward).map(|column| Editing {
                row,
                column,
                text: text(column),
                refusal: None,
                wants_focus: true,
            });
        } else if let Some(editing) = &mut self.editing {
            editing.wants_focus = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        }
    }

    /// Sends the edit if the document would take it, and otherwise keeps the reason.
    fn commit(&mut self, cx: &mut Context<'_>, columns: &[Column]) -> bool {
        let Some(editing) = &mut self.editing else { return true };
        let column = &columns[editing.column];
        let Some(write) = column.write.as_ref().filter(|_| editing.text != (column.read)(cx.shown, editing.row).text)
        else {
            return true;
        };
        let tried = write(&cx.shown.instance, editing.row, &editing.text).and_then(|edit| {
            Document::new(cx.scenario.clone()).apply(edit.clone()).map_err(|error| error.to_string())?;
            cx.commands.edit(edit);
            Ok(())
        });
        editing.refusal = tried.err();
        editing.refusal.is_none()
    }
}

/// Tints a cell of the row. Its first cell also gets a sign, whose tooltip is the warning.
fn mark_doubt(ui: &mut Ui, doubt: &str, is_first: bool) {
    let colour = ui.visuals().warn_fg_color;
    ui.painter().rect_filled(ui.max_rect().expand2(ui.spacing().item_spacing / 2.0), 0.0, colour.gamma_multiply(0.14));
    if is_first {
        let sign = egui::Label::new(egui::RichText::new(ICON_WARNING.codepoint).color(colour)).selectable(false);
        ui.add(sign).on_hover_text(doubt);
    }
}

/// Room for the column's values and for its title.
fn first_width(ui: &Ui, column: &Column) -> f32 {
    let title = egui::WidgetText::from(widgets::bold(&column.title).size(TITLE_SIZE));
    let title = title.into_galley(ui, Some(egui::TextWrapMode::Extend), f32::INFINITY, egui::TextStyle::Button);
    column.width.max(title.size().x + TITLE_MARGIN)
}
