//! Turning a table into an instance.

mod addition;
mod addresses;
mod corrections;
mod destination;
mod dialog;
mod field;
mod preview;
mod questions;
mod sheets;
mod summary;
mod terms;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use eframe::egui;

use super::command::Command;
use super::context::Context;
use super::job::Job;
use crate::formats::has_extension;
use crate::formats::table::{self, Workbook};
use destination::Earlier;
use dialog::{Dialog, Ending};
use sheets::Sheets;

#[derive(Default)]
pub(super) struct Import {
    arrived: Option<Workbook>,
    guessing: Option<Job<(Sheets, Earlier)>>,
    dialog: Option<Dialog>,
    /// One whose instance waits on "Save your changes?". It comes back if that is cancelled.
    set_aside: Option<Dialog>,
    /// Whether the open day is the user's own, and not a sample.
    is_day_own: bool,
}

impl Import {
    pub fn open(&mut self, workbook: Workbook) {
        self.arrived = Some(workbook);
    }

    pub fn leave_document(&mut self, is_next_a_sample: bool) {
        (self.set_aside, self.is_day_own) = (None, !is_next_a_sample);
    }

    /// `is_leaving` says whether the document is waiting to be replaced.
    pub fn show(&mut self, ctx: &egui::Context, cx: &mut Context<'_>, is_leaving: bool) {
        if let Some(dialog) = self.set_aside.take_if(|_| !is_leaving) {
            self.dialog = Some(dialog.unread());
        }
        if let Some(workbook) = self.arrived.take() {
            let (open, is_sample) = (cx.scenario.clone(), !self.is_day_own);
            let last_used = cx.preferences.recent_files.iter().find(|path| has_extension(path, "ron")).cloned();
            let guess = move |_: &_| {
                let sheets = Sheets { layouts: table::guess_layout(&workbook), workbook: Arc::new(workbook) };
                Ok((sheets, Earlier::new(open, is_sample, last_used.as_deref())))
            };
            self.guessing = Some(Job::spawn(ctx, guess));
        }
        match Job::take(&mut self.guessing) {
            Some(Ok((sheets, earlier))) => self.dialog = Some(Dialog::new(ctx, sheets, earlier)),
            Some(Err(error)) => cx.commands.push(Command::Fail("That could not be opened", error)),
            None => {}
        }
        match self.dialog.as_mut().and_then(|dialog| dialog.show(ctx, cx)) {
            Some(Ending::Opening) => self.set_aside = self.dialog.take(),
            Some(Ending::Cancelled | Ending::Added) => self.dialog = None,
            None => {}
        }
    }
}
