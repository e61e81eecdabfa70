//! Shows a table of results, and exports it.

use eframe::egui::{self, Align, Label, Layout, Ui};
use egui_extras::{Column, TableBuilder};

use crate::app::command::Commands;
use crate::app::file_request::Request;
use crate::app::widgets;
use crate::formats;
use crate::study::Table;

const ROW: f32 = 22.0;
const HEADER: f32 = 26.0;

fn meaning(header: &str) -> Option<&'static str> {
    Some(match header {
        "D*" => "The distance of the best plan.",
        "V*" => "The vehicles that the best plan uses.",
        "Z*" => "The cost of the best plan: fixed costs, plus the cost of its distance.",
        "seconds" => "The time that one run took, on average, on one core.",
        "incomplete" => "Runs that left more customers unserved than the best plan does. They have no gap.",
        "gap %" => "How far above the instance's proven bound, or else the best plan that this study found for it.",
        "bound" => "It is proved that no plan which serves every stop does better.",
        "difference" => "In points of gap. Below zero, this setting did better.",
        "95 % margin" => "A difference smaller than this may be chance.",
        _ => return None,
    })
}

/// With all its rows in view.
pub(super) fn height(table: &Table) -> f32 {
    HEADER + ROW * table.rows.len() as f32 + 2.0
}

pub(super) fn show(ui: &mut Ui, id: &str, table: &Table) {
    let cell = |ui: &mut Ui, column: usize, text: egui::RichText| {
        let layout = if table.is_numeric(column) {
            Layout::right_to_left(Align::Center)
        } else {
            Layout::left_to_right(Align::Center)
        };
        ui.with_layout(layout, |ui| ui.add(Label::new(text).truncate())).inner
    };
    egui::ScrollArea::horizontal().id_salt(id).show(ui, |ui| {
        ui.spacing_mut().item_spacing = egui::vec2(14.0, 0.0);
        let mut builder = TableBuilder::new(ui).id_salt(id).striped(true).min_scrolled_height(0.0);
        for (column, header) in table.headers.iter().enumerate() {
            // A few rows from all over tell the width well enough, and anything longer is cut short.
            let some = table.rows.iter().step_by(table.rows.len().div_ceil(200).max(1));
            let letters = some.map(|row| row[column].shown().chars().count()).fold(header.len(), usize::max);
            let letter = if table.is_numeric(column) { 7.8 } else { 6.8 };
            builder = builder.column(Column::exact((letters as f32 * letter + 8.0).min(240.0)));
        }
        let headed = builder.header(HEADER, |mut row| {
            for (column, header) in table.headers.iter().enumerate() {
                row.col(|ui| {
                    let response = cell(ui, column, widgets::bold(*header));
                    meaning(header).map(|meaning| response.on_hover_text(meaning));
                });
            }
        });
        headed.body(|body| {
            body.rows(ROW, table.rows.len(), |mut row| {
                for (column, value) in table.rows[row.index()].iter().enumerate() {
                    row.col(|ui| drop(cell(ui, column, value.shown().into())));
                }
            });
        });
    });
}

/// An entry of an export menu.
pub(super) fn export_entry(ui: &mut Ui, commands: &mut Commands, name: &str, table: impl FnOnce() -> Table) {
    if ui.button(format!("{name} as CSV…")).clicked() {
        let (table, request) = (table(), Request::save("Export the table", &name.to_lowercase(), "csv"));
        commands.export(request, move |path| formats::write_atomically(path, &table.csv()?));
    }
}
