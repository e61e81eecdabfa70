//! The base map of an extract that the document is not on.

use std::path::{Path, PathBuf};

use eframe::egui;

use super::streets::Streets;
use crate::app::canvas::Canvas;
use crate::app::job::Job;
use crate::roads::Router;

#[derive(Default)]
pub(super) struct Preview {
    extract: Option<PathBuf>,
    opening: Option<Job<Router>>,
    router: Option<Router>,
    streets: Streets,
    was_painted: bool,
}

impl Preview {
    /// Lets go of the extract once nothing shows it.
    pub fn begin_frame(&mut self) {
        if !std::mem::take(&mut self.was_painted) && self.extract.is_some() {
            *self = Self::default();
        }
    }

    pub fn paint(&mut self, ui: &egui::Ui, canvas: &Canvas, extract: &Path) {
        if self.extract.as_deref() != Some(extract) {
            let path = extract.to_owned();
            let opening = Job::with_progress(ui.ctx(), move |progress| Router::from_extract(&path, progress));
            *self = Self { extract: Some(extract.into()), opening: Some(opening), ..Self::default() };
        }
        // Whoever chose the extract tells what is wrong with it.
        if let Some(Ok(router)) = Job::take(&mut self.opening) {
            self.router = Some(router);
        }
        self.was_painted = true;
        self.streets.begin_frame(self.router.as_ref().and_then(Router::base_map));
        self.streets.paint(ui, canvas, std::iter::empty());
    }
}
