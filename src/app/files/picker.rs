//! Asking for a file: with the desktop's dialog, or with our own where there is none.

use std::path::PathBuf;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use eframe::egui;

use super::browser::Browser;
use crate::app::command::Command;
use crate::app::job::Job;

/// A missing desktop dialog answers exactly like a cancelled one, but sooner than a person can.
const QUICKER_THAN_A_PERSON: Duration = Duration::from_millis(600);

pub(in crate::app) type Reply = Box<dyn FnOnce(PathBuf) -> Option<Command> + Send>;

#[derive(Clone)]
pub(in crate::app) struct Request {
    pub(super) title: &'static str,
    /// With none, every file is offered.
    pub(super) extensions: Vec<&'static str>,
    /// The name proposed for a file to be written.
    pub(super) save_as: Option<String>,
}

impl Request {
    pub fn open(title: &'static str, extensions: &[&'static str]) -> Self {
        Self { title, extensions: extensions.to_vec(), save_as: None }
    }

    /// The chosen path always ends in `extension`.
    pub fn save(title: &'static str, name: &str, extension: &'static str) -> Self {
        let stem: String =
            name.chars().map(|c| if c.is_alphanumeric() || "-_ ".contains(c) { c } else { '-' }).collect();
        Self { title, extensions: vec![extension], save_as: Some(format!("{}.{extension}", stem.trim())) }
    }

    pub(super) fn completed(&self, path: PathBuf) -> PathBuf {
        let (Some(_), Some(extension)) = (&self.save_as, self.extensions.first()) else { return path };
        let name = super::file_name(&path);
        if name.to_lowercase().ends_with(&format!(".{extension}")) {
            return path;
        }
        let last = format!(".{}", extension.rsplit('.').next().unwrap_or(extension));
        path.with_file_name(format!("{}.{extension}", name.trim_end_matches(&last)))
    }
}

/// Where the answer to [`Commands::pick`](crate::app::command::Commands::pick) arrives.
pub(in crate::app) struct Picked(mpsc::Receiver<PathBuf>);

impl Picked {
    pub fn channel() -> (Reply, Self) {
        let (sender, receiver) = mpsc::channel();
        (Box::new(move |path| sender.send(path).ok().and(None)), Self(receiver))
    }

    /// The chosen file, once. Nothing ever comes if the user cancels.
    pub fn poll(&self) -> Option<PathBuf> {
        self.0.try_recv().ok()
    }
}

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
