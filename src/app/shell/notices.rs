//! Messages: a short one that fades, and errors and warnings that wait to be read.

use std::collections::VecDeque;

use eframe::egui;

use crate::app::widgets;
use crate::error::Error;
use crate::model::words;
use crate::note::{Note, NoteKind};

/// Long enough to read two lines.
const SHOWN_SECONDS: f64 = 5.0;

#[derive(Default)]
pub(in crate::app) struct Notices {
    /// The text, and when it was first drawn.
    notice: Option<(String, Option<f64>)>,
    failures: VecDeque<(&'static str, String)>,
}

impl Notices {
    pub fn tell(&mut self, text: String) {
        self.notice = Some((text, None));
    }

    pub fn fail(&mut self, title: &'static str, error: &Error) {
        self.failures.push_back((title, error.to_string()));
    }

    /// Shows those of the notes that are warnings, if there are any.
    pub fn warn(&mut self, title: &'static str, notes: &[Note]) {
        let warnings = notes.iter().filter(|note| note.kind == NoteKind::Warning);
        let lines: Vec<String> = warnings.map(|note| words::capitalised(&note.text)).collect();
        self.failures.extend((!lines.is_empty()).then(|| (title, lines.join("\n"))));
    }

    pub fn show(&mut self, ctx: &egui::Context) {
        if let Some((text, since)) = &mut self.notice {
            let left = *since.get_or_insert(ctx.time()) + SHOWN_SECONDS - ctx.time();
            let area = egui::Area::new(egui::Id::unique("notice")).anchor(egui::Align2::CENTER_BOTTOM, [0.0, -24.0]);
            area.order(egui::Order::Tooltip).interactable(false).show(ctx, |ui| {
                let frame = egui::Frame::popup(ui.style()).fill(ui.visuals().strong_text_color()).inner_margin(10);
                frame.show(ui, |ui| {
                    ui.set_max_width(600.0);
                    ui.colored_label(ui.visuals().panel_fill, text.as_str());
                });
            });
            ctx.request_repaint_after_secs(left.max(0.0) as f32);
            self.notice.take_if(|_| left <= 0.0);
        }
        if let Some((title, message)) = self.failures.front() {
            let mut read = false;
            let dismissed = widgets::dialog(ctx, title, 560.0, |ui| {
                egui::ScrollArea::vertical()
                    .max_height(300.0)
                    .show(ui, |ui| ui.add(egui::Label::new(message).selectable(true)));
                widgets::dialog_buttons(ui, |ui| read = widgets::default_button(ui, "OK"));
            });
            if read || dismissed {
                self.failures.pop_front();
            }
        }
    }
}
