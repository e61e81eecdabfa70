//! The questions that protect unsaved work.

use eframe::egui;

use super::state::Files;
use crate::app::command::{Command, Commands, FileCommand};
use crate::app::incoming::{Incoming, Origin};
use crate::app::job::Job;
use crate::app::widgets;
use crate::desk::Document;

impl Files {
    pub fn show_dialogs(&mut self, ctx: &egui::Context, document: &Document, commands: &mut Commands) {
        if let Some(picker) = &mut self.picker {
            if let Some(chosen) = picker.show(ctx) {
                // Cancelling the save also cancels whatever was waiting for it.
                self.leaving.take_if(|_| chosen.is_none());
                commands.extend(self.picker.take().zip(chosen).and_then(|(picker, path)| picker.reply(path)));
            }
        } else if self.leaving.as_ref().is_some_and(|leaving| !leaving.is_saving_first) {
            self.ask_to_save(ctx, document, commands);
        } else if self.asking_for_depot.is_some() {
            self.asking_for_depot.take_if(|question| question.show(ctx, commands));
        } else if self.reading.is_none() {
            self.offer_recovery(ctx);
        }
    }

    fn ask_to_save(&mut self, ctx: &egui::Context, document: &Document, commands: &mut Commands) {
        let mut cancelled = false;
        let dismissed = widgets::dialog(ctx, "Save your changes?", 400.0, |ui| {
            ui.label(format!("{} has changes that are not saved.", self.name(document)));
            widgets::dialog_buttons(ui, |ui| {
                if widgets::default_button(ui, "Save") {
                    self.leaving.iter_mut().for_each(|leaving| leaving.is_saving_first = true);
                    commands.push(Command::File(FileCommand::Save));
                }
                if ui.button("Don't save").clicked() {
                    commands.push(Command::Proceed);
                }
                cancelled = ui.button("Cancel").clicked();
            });
        });
        self.leaving.take_if(|_| cancelled || dismissed);
    }

    fn offer_recovery(&mut self, ctx: &egui::Context) {
        let Some(copy) = self.recovery.left_behind.last() else { return };
        let (mut recover, mut discard, mut later) = (false, false, false);
        let dismissed = widgets::dialog(ctx, "Recover unsaved work?", 440.0, |ui| {
            ui.label(format!("Tournée ended before your changes to {} were saved.", copy.name()));
            widgets::dialog_buttons(ui, |ui| {
                recover = widgets::default_button(ui, "Recover");
                discard = ui.button("Discard").clicked();
                later = ui.button("Ask me next time").clicked();
            });
        });
        let Some(copy) = self.recovery.left_behind.pop_if(|_| recover || discard || later || dismissed) else {
            return;
        };
        if recover {
            // Only one can be open; any others are offered at the next start.
            self.recovery.left_behind.clear();
            self.reading = Some(Job::spawn(ctx, move |_| {
                Ok(Command::Load(Box::new(Incoming {
                    extract: None,
                    scenario: copy.read()?,
                    origin: Origin::Recovered(copy),
                    notes: Vec::new(),
                })))
            }));
        } else if discard {
            copy.delete();
        }
    }
}
