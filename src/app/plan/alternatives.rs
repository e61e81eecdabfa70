#[derive(Default)]
pub(super) struct Alternatives;
impl Alternatives { pub fn show(&mut self, _: &mut eframe::egui::Ui, _: &mut crate::app::context::Context<'_>, _: &mut super::selection::Selection) {} }
