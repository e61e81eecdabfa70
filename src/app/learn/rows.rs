//! Painted rows, of which the lists of the step view are made.

use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{
    self, Align2, Color32, FontId, ProgressBar, Rangef, Rect, Response, RichText, Sense, Ui, pos2, vec2,
};
use egui_plot::{AxisHints, GridInput, GridMark, Plot};

use crate::app::{theme, widgets};
use crate::model::words;
use crate::solver::trace::Price;

pub(super) const HEIGHT: f32 = 22.0;
pub(super) const TEXT: f32 = 13.5;
pub(super) const HEAT: Color32 = Color32::from_rgb(0xe0, 0x4a, 0x1c);
pub(super) const TERMS: [(&str, Color32); 3] = [
    ("detour", Color32::from_rgb(0x2f, 0x7e, 0xc7)),
    ("load", Color32::from_rgb(0xe8, 0xb0, 0x2e)),
    ("delay", Color32::from_rgb(0xc9, 0x4f, 0x7c)),
];

pub(super) struct Row<'a> {
    ui: &'a Ui,
    pub rect: Rect,
    pub response: Response,
    pub font: FontId,
}

impl<'a> Row<'a> {
    /// `name` is what a screen reader says.
    pub fn new(ui: &'a mut Ui, height: f32, sense: Sense, name: String) -> Self {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), sense);
        if response.gained_focus() {
            response.scroll_to_me(Some(egui::Align::Center));
        }
        if sense.senses_click() && (response.hovered() || response.has_focus()) {
            ui.painter().rect_filled(rect, 3.0, ui.visuals().widgets.hovered.bg_fill);
        }
        Self { ui, rect, response: response.accessible_name(name), font: FontId::proportional(TEXT) }
    }

    pub fn painter(&self) -> &egui::Painter {
        self.ui.painter()
    }

    pub fn visuals(&self) -> &egui::Visuals {
        self.ui.visuals()
    }

    pub fn is_pointed_at(&self) -> bool {
        self.response.hovered() || self.response.has_focus()
    }

    pub fn tint(&self, colour: Color32) {
        self.painter().rect_filled(self.rect, 0.0, colour.gamma_multiply(0.16));
    }

    /// Picks the row out as the one that was chosen.
    pub fn outline(&mut self, colour: Color32) {
        self.painter().rect_stroke(self.rect, 3.0, (2.0, colour), egui::StrokeKind::Inside);
        self.font.family = theme::bold_family();
    }

    /// Part of the row's width. A negative edge counts from the right.
    pub fn columns(&self, from: f32, to: f32) -> Rangef {
        let x = |edge: f32| edge + if edge < 0.0 { self.rect.right() } else { self.rect.left() };
        Rangef::new(x(from), x(to).max(x(from)))
    }

    pub fn text(&self, x: Rangef, text: &str, colour: Option<Color32>) {
        self.write(x, Align2::LEFT_CENTER, text, colour);
    }

    pub fn number(&self, x: Rangef, text: &str, colour: Option<Color32>) {
        self.write(x, Align2::RIGHT_CENTER, text, colour);
    }

    /// Columns that end at these shares of the width. The first is set to the left, and the others to the right.
    pub fn cells<const N: usize>(&self, texts: [&str; N], ends: [f32; N]) {
        let mut left = 6.0;
        for (index, (text, end)) in texts.into_iter().zip(ends).enumerate() {
            let right = end * self.rect.width() - if index == 0 { 0.0 } else { 5.0 };
            self.write(
                self.columns(left, right),
                if index == 0 { Align2::LEFT_CENTER } else { Align2::RIGHT_CENTER },
                text,
                None,
            );
            left = right;
        }
    }

    fn write(&self, x: Rangef, side: Align2, text: &str, colour: Option<Color32>) {
        let colour = colour.unwrap_or(self.ui.visuals().text_color());
        let mut job = LayoutJob::simple_singleline(text.into(), self.font.clone(), colour);
        job.wrap = TextWrapping::truncate_at_width(x.span());
        let galley = self.painter().layout_job(job);
        let place = side.align_size_within_rect(galley.size(), Rect::from_x_y_ranges(x, self.rect.y_range()));
        if galley.elided {
            self.response.clone().on_hover_text(text);
        }
        self.painter().galley(place.min, galley, colour);
    }

    pub fn dot(&self, x: f32, colour: Color32) {
        self.painter().circle_filled(pos2(self.rect.left() + x, self.rect.center().y), 4.5, colour);
    }

    pub fn bar(&self, x: Rangef, colour: Color32) {
        self.painter().rect_filled(Rect::from_x_y_ranges(x, self.rect.y_range().shrink(5.0)), 1.0, colour);
    }

    /// W1·c1, W2·c2 and W3·c3 end to end, where a cost of `longest` fills `x`.
    pub fn stacked_bar(&self, x: Rangef, price: Price, weights: [f64; 3], longest: f64) {
        let mut left = x.min;
        for (term, (_, colour)) in TERMS.into_iter().enumerate() {
            let share = (price.terms[term] * weights[term] / longest.max(1e-9)).max(0.0) as f32;
            let right = (left + share * x.span()).min(x.max);
            self.bar(Rangef::new(left, right), colour);
            left = right;
        }
    }
}

/// The heads of columns of [`Row::cells`].
pub(super) fn titles<const N: usize>(ui: &mut Ui, texts: [&str; N], ends: [f32; N]) {
    let mut row = Row::new(ui, HEIGHT, Sense::hover(), texts.join(", "));
    row.font.size = 12.0;
    row.cells(texts, ends);
}

/// A plot that is only looked at, in the room that is left at the foot of a panel.
pub(super) fn plot<'a>(ui: &Ui, plot: Plot<'a>) -> Plot<'a> {
    let plot = widgets::fixed(plot).height(ui.available_height().clamp(100.0, 240.0) - 4.0).show_grid(false);
    let axis = AxisHints::new_y().label_spacing(10.0..=16.0);
    plot.y_grid_spacer(few_marks()).custom_y_axes(vec![axis])
}

pub(super) fn thermometer(ui: &mut Ui, temperature: f64, hottest: f64) {
    let share = (temperature / hottest) as f32;
    ui.add(ProgressBar::new(share).desired_height(8.0).fill(theme::ACCENT.lerp_to_gamma(HEAT, share.sqrt())));
}

/// Three to six round figures along an axis.
pub(super) fn few_marks() -> impl Fn(GridInput) -> Vec<GridMark> {
    egui_plot::uniform_grid_spacer(|input| [words::round_figure((input.bounds.1 - input.bounds.0).max(1e-9) / 2.5); 3])
}

pub(super) fn legend(ui: &mut Ui) {
    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = 16.0;
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.horizontal(|ui| {
            for (number, (name, colour)) in (1..).zip(TERMS) {
                widgets::swatch(ui, colour);
                ui.label(RichText::new(format!("W{number}·c{number} {name}")).small());
            }
        });
    });
}

/// Rows with no gaps between them, of which only those in view are laid out.
pub(super) fn list(ui: &mut Ui, id: &str, rows: usize, mut row: impl FnMut(&mut Ui, usize)) {
    ui.spacing_mut().item_spacing.y = 0.0;
    let scroll = egui::ScrollArea::vertical().id_salt(id).auto_shrink(false).min_scrolled_height(HEIGHT);
    scroll.show_rows(ui, HEIGHT, rows, |ui, visible| visible.for_each(|index| row(ui, index)));
}

pub(super) fn cost(cost: f64) -> String {
    format!("{cost:.3}").replace('-', "−")
}

/// Marks what brings a new reload with it.
pub(super) fn with_reload(text: &str, has_reload: bool) -> String {
    if has_reload { widgets::with_icon(egui_material_icons::icons::ICON_WAREHOUSE, text) } else { text.into() }
}
