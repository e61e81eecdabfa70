//! Asking for a file: with the desktop's dialog, or with our own where there is none.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use eframe::egui;

use super::browser::Browser;
use crate::app::command::{Command, Reply};
use crate::app::file_request::Request;
use crate::app::job::Job;

/// A missing desktop dialog answers exactly like a cancelled one, but sooner than a person can.
const QUICKER_THAN_A_PERSON: Duration = Duration::from_millis(600);

pub(super) struct Picker {
    /// The desktop's answer, and how long it took.
    native: Option<Job<(Option<PathBuf>, Duration)>>,
    browser: Browser,
    reply: Reply,
}

impl Picker {
    pub fn new(ctx: &egui::Context, request: Request, folder: Option<PathBuf>, built_in: bool, reply: Reply) -> Self {
        let folder = folder
            .and_then(|folder| std::path::absolute(folder).ok())
            .or_else(|| std::env::current_dir().ok())
            .unwrap_or_default();
        let browser = Browser::new(request.clone(), folder.clone());
        let ask = move |_: &_| {
            let began = Instant::now();
            let mut dialog = rfd::FileDialog::new().set_title(request.title).set_directory(folder);
            if !request.extensions.is_empty() {
                dialog = dialog.add_filter(request.extensions.join(", "), &request.extensions);
            }
            let path = match request.save_as {
                Some(name) => dialog.set_file_name(name).save_file(),
                None => dialog.pick_file(),
            };
            Ok((path, began.elapsed()))
        };
        Self { native: (!built_in).then(|| Job::spawn(ctx, ask)), browser, reply }
    }

    /// The user's answer once there is one, which is no file if they cancelled.
    pub fn show(&mut self, ctx: &egui::Context) -> Option<Option<PathBuf>> {
        match Job::take(&mut self.native) {
            Some(Ok((Some(path), _))) => self.browser.accept_from_desktop(path).map(Some),
            Some(Ok((None, took))) if took > QUICKER_THAN_A_PERSON => Some(None),
            _ if self.native.is_some() => None,
            _ => self.browser.show(ctx),
        }
    }

    pub fn reply(self, path: PathBuf) -> Option<Command> {
        (self.reply)(path)
    }
}
