//! Opening the native window.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::time::Duration;

use eframe::egui;

use super::state::App;
use crate::error::{Error, Result};

const APP_ID: &str = "tournee";

pub(crate) fn run(file: Option<PathBuf>) -> Result<()> {
    let mut viewport = egui::ViewportBuilder::default()
        .with_app_id(APP_ID)
        .with_title("Tournée")
        .with_inner_size([1280.0, 720.0])
        .with_min_inner_size([850.0, 480.0]);
    let icon = crate::drawing::png_from_svg(include_str!("../../../assets/tournee.svg"));
    if let Some(icon) = icon.ok().and_then(|png| eframe::icon_data::from_png_bytes(&png).ok()) {
        viewport = viewport.with_icon(icon);
    }
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let recovery = eframe::storage_dir(APP_ID).map(|folder| folder.join("unsaved"));
    let opened = std::cell::Cell::new(false);
    let create: eframe::AppCreator<'_> = Box::new(|creation| {
        opened.set(true);
        Ok(Box::new(App::new(&creation.egui_ctx, file, recovery)))
    });
    // The windowing libraries panic, rather than fail, when a system library is missing.
    let cause = match catch_unwind(AssertUnwindSafe(|| eframe::run_native(APP_ID, options, create))) {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(eframe::Error::WinitEventLoop(_))) if !opened.get() => "there is no display".into(),
        Ok(Err(error)) => error.to_string(),
        Err(panic) => crate::app::job::panic_message(&panic),
    };
    Err(Error::new(match opened.get() {
        true => format!("the window failed: {cause}\nUnsaved work is offered at the next start."),
        false => format!(
            "the window cannot be opened: {cause}\nIt needs a display with OpenGL. To plan without one, run `tournee solve FILE`."
        ),
    }))
}

impl eframe::App for App {
    fn logic(&mut self, ctx: &egui::Context, _frame: &mut eframe::Frame) {
        if ctx.input(|input| input.viewport().visible() == Some(false)) {
            self.catch_up(ctx);
        }
    }

    fn ui(&mut self, ui: &mut egui::Ui, _frame: &mut eframe::Frame) {
        self.show(ui);
    }

    fn auto_save_interval(&self) -> Duration {
        Duration::from_secs(5)
    }

    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.panel_fill.to_normalized_gamma_f32()
    }
}
