//! What the window remembers between starts, apart from panel sizes, which egui keeps.

use std::path::{Path, PathBuf};

use eframe::egui;
use serde::{Deserialize, Serialize};

use crate::addresses::AddressBook;
use crate::formats::scenario;
use crate::model::Instance;
use crate::scenario::Scenario;
use crate::solver::Settings;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) enum Workspace {
    #[default]
    Plan,
    Learn,
    Compare,
}

impl Workspace {
    pub const ALL: [(Self, &'static str); 3] =
        [(Self::Plan, "Plan"), (Self::Learn, "Learn"), (Self::Compare, "Compare")];
}

/// What the panel under the map shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) enum Drawer {
    #[default]
    Schedule,
    Convergence,
    Customers,
    Depots,
    Vehicles,
    WhatIf,
}

/// A notch of the speed slider: each doubles the steps a second, and the last is flat out.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Speed(pub u8);

impl Speed {
    pub const FLAT_OUT: Self = Self(10);

    pub fn steps_per_second(self) -> Option<u32> {
        (self.0 < Self::FLAT_OUT.0).then(|| 1 << self.0)
    }
}

impl Default for Speed {
    fn default() -> Self {
        Self::FLAT_OUT
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Preferences {
    pub workspace: Workspace,
    /// Larger text and marks, for a projector.
    pub presentation: bool,
    pub speed: Speed,
    pub drawer: Drawer,
    pub drawer_is_closed: bool,
    pub built_in_file_dialog: bool,
    pub recent_files: Vec<PathBuf>,
    /// The extract on which addresses were last looked for.
    pub address_map: Option<PathBuf>,
    /// If it is not the usual one.
    pub address_book: Option<PathBuf>,
    /// The Nominatim server last named. Nothing is sent to it until the user says so again.
    pub address_server: String,
    /// The solver settings last chosen, as an empty scenario, whose format is stable.
    settings: String,
}

impl Preferences {
    fn id() -> egui::Id {
        egui::Id::unique("preferences")
    }

    pub fn load(ctx: &egui::Context) -> Self {
        ctx.data_mut(|data| data.get_persisted(Self::id())).unwrap_or_default()
    }

    pub fn store(&self, ctx: &egui::Context) {
        ctx.data_mut(|data| data.insert_persisted(Self::id(), self.clone()));
    }

    pub fn address_book(&self) -> Option<PathBuf> {
        self.address_book.clone().or_else(AddressBook::usual_path)
    }

    pub fn remember_file(&mut self, path: &Path) {
        const MOST_RECENT_FILES: usize = 8;
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        self.recent_files.retain(|recent| *recent != path);
        self.recent_files.insert(0, path);
        self.recent_files.truncate(MOST_RECENT_FILES);
    }

    pub fn remember_settings(&mut self, settings: &Settings) {
        self.settings =
            scenario::to_text(&Scenario { settings: settings.clone(), ..Scenario::new(Instance::empty("settings")) });
    }

    /// Gives a scenario that brings no settings the ones last chosen. Its objective belongs to it.
    pub fn apply_settings(&self, settings: &mut Settings) {
        if let Ok(last) = scenario::from_text(&self.settings) {
            *settings = Settings { objective: settings.objective, seed_routes: None, ..last.settings };
        }
    }
}
