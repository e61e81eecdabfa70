//! The Compare workspace: kept runs, studies, and the generator of instances.

mod chart;
mod design;
mod generator;
mod instances;
mod parts;
mod results;
mod runs;
mod side_by_side;
mod table;
mod task;
#[cfg(test)]
mod tests;

use eframe::egui::{self, Ui};

use super::context::Context;
use super::widgets;
use parts::empty_page;

#[derive(Clone, Copy, Default, PartialEq)]
enum Page {
    #[default]
    Study,
    Runs,
    Generator,
}

#[derive(Default)]
pub(super) struct Compare {
    page: Page,
    design: design::Design,
    results: Option<results::Results>,
    runs: runs::Runs,
    side_by_side: side_by_side::SideBySide,
    generator: generator::Generator,
}

impl Compare {
    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        self.runs.receive(cx.commands);
        if let Some(findings) = self.design.receive(ui.ctx(), cx.commands) {
            self.results = Some(results::Results::new(findings));
        }
        let sidebar =
            egui::Panel::left("compare sidebar").resizable(true).default_size(300.0).size_range(290.0..=480.0);
        sidebar.show(ui, |ui| {
            ui.add_space(6.0);
            let pages = [(Page::Study, "Study"), (Page::Runs, "Kept runs"), (Page::Generator, "Generator")];
            ui.horizontal(|ui| widgets::tabs(ui, &mut self.page, &pages));
            ui.separator();
            ui.push_id(self.page as usize, |ui| match self.page {
                Page::Study => self.design.show(ui, cx),
                Page::Runs => self.runs.show(ui, cx),
                Page::Generator => self.generator.show_controls(ui, cx, &mut self.design.instances),
            });
        });
        egui::CentralPanel::no_frame().show(ui, |ui| {
            ui.painter().rect_filled(ui.max_rect(), 0.0, ui.visuals().extreme_bg_color);
            match (self.page, &mut self.results) {
                (Page::Study, Some(results)) => results.show(ui, cx),
                (Page::Study, None) if self.design.is_running() => {
                    empty_page(
                        ui,
                        "The study is running",
                        "You can work on meanwhile. Cancel shows the runs that have finished.",
                    );
                }
                (Page::Study, None) => empty_page(
                    ui,
                    "Which setting is best?",
                    "One run proves little, because another seed gives another plan. A study repeats each setting \
                     over many seeds, and shows which differences are more than chance. Choose what to vary, and \
                     press Start study.",
                ),
                (Page::Runs, _) => self.side_by_side.show(ui, cx, &self.runs),
                (Page::Generator, _) => self.generator.show_preview(ui, cx),
            }
        });
    }
}
