//! A number as it is typed in the dialog.

use eframe::egui::{self, TextEdit, Ui};

use crate::model::limits;

pub(super) const WIDE: f32 = 150.0;
pub(super) const NARROW: f32 = 96.0;

/// Blank is an answer too.
#[derive(Default)]
pub(super) struct Field(String);

/// What a field takes.
pub(super) struct Quantity {
    pub accepts: fn(f64) -> bool,
    pub refusal: &'static str,
}

pub(super) const AMOUNT: Quantity =
    Quantity { accepts: |value| (0.0..=limits::MAGNITUDE).contains(&value), refusal: "a number" };

pub(super) fn text_field(ui: &mut Ui, label: &str, text: &mut String, blank: &str, width: f32) -> egui::Response {
    let label = ui.label(label);
    let size = [width, ui.spacing().interact_size.y];
    ui.add_sized(size, TextEdit::singleline(text).hint_text(blank).align(egui::Align2::LEFT_CENTER))
        .labelled_by(label.id)
}

/// Ends a field's row with its unit, or with what it should have been.
pub(super) fn end_row(ui: &mut Ui, unit: &str, refusal: Option<&str>) {
    match refusal {
        None => ui.weak(unit),
        Some(refusal) => ui.colored_label(ui.visuals().error_fg_color, format!("not {refusal}")),
    };
    ui.end_row();
}

impl Field {
    pub fn filled(value: f64) -> Self {
        Self(value.to_string())
    }

    pub fn value(&self, quantity: &Quantity) -> Option<f64> {
        self.0.trim().replace(',', ".").parse().ok().filter(|&value| (quantity.accepts)(value))
    }

    pub fn is_sound(&self, quantity: &Quantity) -> bool {
        self.0.trim().is_empty() || self.value(quantity).is_some()
    }

    /// A row of a grid. `blank` is what holds if nothing is typed.
    pub fn show(&mut self, ui: &mut Ui, label: &str, quantity: &Quantity, blank: &str, unit: &str) {
        text_field(ui, label, &mut self.0, blank, WIDE);
        end_row(ui, unit, (!self.is_sound(quantity)).then_some(quantity.refusal));
    }

    /// A row for an amount, of which blank is none.
    pub fn show_amount(&mut self, ui: &mut Ui, label: &str, unit: &str) {
        text_field(ui, label, &mut self.0, "0", NARROW);
        end_row(ui, unit, (!self.is_sound(&AMOUNT)).then_some(AMOUNT.refusal));
    }
}
