//! Solving in the background, with a progress bar and a way to end it.

use std::sync::Arc;
use std::time::{Duration, Instant};

use eframe::egui::{self, Align, Layout, ProgressBar, Ui};

use crate::app::job::Job;
use crate::error::Result;
use crate::study::Progress;

/// Unlike a bare job, one that is cancelled still hands over what it has.
pub(super) struct Task<T> {
    job: Job<T>,
    pub progress: Arc<Progress>,
    pub began: Instant,
}

impl<T: Send + 'static> Task<T> {
    pub fn spawn(ctx: &egui::Context, work: impl FnOnce(&Progress) -> Result<T> + Send + 'static) -> Self {
        let progress = Arc::new(Progress::default());
        let shared = progress.clone();
        Self { job: Job::spawn(ctx, move |_| work(&shared)), progress, began: Instant::now() }
    }

    pub fn poll(&self) -> Option<Result<T>> {
        self.job.poll()
    }

    /// `share` is from 0 to 1, and `ending` is the label of the button.
    pub fn show(&self, ui: &mut Ui, share: f32, ending: &str) {
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if ui.add_enabled(!self.progress.is_cancelled(), egui::Button::new(ending)).clicked() {
                    self.progress.cancel();
                }
                ui.add(ProgressBar::new(share).desired_height(10.0));
            });
        });
        ui.ctx().request_repaint_after(Duration::from_millis(100));
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
