//! All that the window holds.

use std::path::PathBuf;

use eframe::egui;

use super::notices::Notices;
use crate::app::by_address::ByAddress;
use crate::app::command::{Command, Commands, Control};
use crate::app::compare::Compare;
use crate::app::files::Files;
use crate::app::import::Import;
use crate::app::learn::Learn;
use crate::app::plan::PlanView;
use crate::app::preferences::Preferences;
use crate::app::roads::Roads;
use crate::app::shown::Shown;
use crate::app::solving::Solving;
use crate::app::theme;
use crate::desk::Document;
use crate::samples;

pub(in crate::app) struct App {
    pub document: Document,
    pub shown: Shown,
    pub preferences: Preferences,
    pub commands: Commands,
    pub files: Files,
    pub solving: Solving,
    /// A run that was asked for while the roads were being measured.
    pub waiting_run: Option<Control>,
    pub notices: Notices,
    pub help_is_open: bool,
    pub plan: PlanView,
    pub learn: Learn,
    pub compare: Compare,
    pub import: Import,
    pub by_address: Option<ByAddress>,
    pub roads: Roads,
}

impl App {
    /// Opens on a sample, and then on `file`. Unsaved work is kept in `recovery_folder`.
    pub fn new(ctx: &egui::Context, file: Option<PathBuf>, recovery_folder: Option<PathBuf>) -> Self {
        theme::install(ctx);
        let document = Document::new(samples::by_key("delivery-day").unwrap_or(&samples::ALL[0]).load());
        let mut commands = Commands::default();
        commands.extend(file.map(Command::OpenPath));
        Self {
            shown: Shown::new(&document.scenario().instance, &document.scenario().plan),
            preferences: Preferences::load(ctx),
            commands,
            files: Files::new(document.revision(), recovery_folder),
            document,
            solving: Solving::default(),
            waiting_run: None,
            notices: Notices::default(),
            help_is_open: false,
            plan: PlanView::first_screen(),
            learn: Learn::default(),
            compare: Compare::default(),
            import: Import::default(),
            by_address: None,
            roads: Roads::default(),
        }
    }
}
