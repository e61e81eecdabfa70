//! What the window remembers between starts, apart from panel sizes, which egui keeps.

use std::path::{Path, PathBuf};

use eframe::egui;
use serde::{Deserialize, Serialize};

use super::plan::Drawer;
use super::solving::Speed;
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

    pub fn remember_file(&mut self, path: &Path) {
        const KEPT: usize = 8;
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        self.recent_files.retain(|recent| *recent != path);
        self.recent_files.insert(0, path);
        self.recent_files.truncate(KEPT);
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
