//! Turning a table into an instance.

mod addition;
mod addresses;
mod corrections;
mod dialog;
mod preview;
mod questions;
mod sheets;
mod summary;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use eframe::egui;

use super::command::Command;
use super::context::Context;
use super::job::Job;
use crate::formats::table::{self, Workbook};
use dialog::{Dialog, Ending};
use sheets::Sheets;

#[derive(Default)]
pub(super) struct Import {
    arrived: Option<Workbook>,
    guessing: Option<Job<Sheets>>,
    dialog: Option<Dialog>,
    /// One whose instance waits on "Save your changes?". It comes back if that is cancelled.
    set_aside: Option<Dialog>,
}

impl Import {
    pub fn open(&mut self, workbook: Workbook) {
        self.arrived = Some(workbook);
    }

    pub fn leave_document(&mut self) {
        self.set_aside = None;
    }

    /// `is_leaving` says whether the document is waiting to be replaced.
    pub fn show(&mut self, ctx: &egui::Context, cx: &mut Context<'_>, is_leaving: bool) {
        if let Some(dialog) = self.set_aside.take_if(|_| !is_leaving) {
            self.dialog = Some(dialog.unread());
        }
        if let Some(workbook) = self.arrived.take() {
            let guess =
                move |_: &_| Ok(Sheets { layouts: table::guess_layout(&workbook), workbook: Arc::new(workbook) });
            self.guessing = Some(Job::spawn(ctx, guess));
        }
        match Job::take(&mut self.guessing) {
            Some(Ok(sheets)) => self.dialog = Some(Dialog::new(ctx, sheets)),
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
