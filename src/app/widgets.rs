//! Small pieces that every view shares, so that the window looks like one product.

use eframe::egui::{self, Align, Button, Color32, Layout, Response, RichText, Sense, Ui, vec2};
use egui_material_icons::MaterialIcon;

use super::job::Status;
use super::theme;
use crate::drawing::text::LEAST_VISIBLE;
use crate::model::words;
use crate::solver::events::Phase;

pub(super) fn bold(text: impl Into<String>) -> RichText {
    RichText::new(text).family(theme::bold_family())
}

/// A small heading inside a panel.
pub(super) fn section(ui: &mut Ui, title: &str) {
    ui.add_space(4.0);
    ui.label(bold(title).strong());
}

/// Secondary text, wrapped.
pub(super) fn hint(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.add(egui::Label::new(RichText::new(text).weak().size(12.5)).wrap())
}

pub(super) fn problem(ui: &mut Ui, text: &str) -> Response {
    ui.add(egui::Label::new(RichText::new(words::capitalised(text)).color(ui.visuals().error_fg_color)).wrap())
}

pub(super) fn warning(ui: &mut Ui, text: &str) {
    ui.add(
        egui::Label::new(RichText::new(words::capitalised(text)).size(12.5).color(ui.visuals().warn_fg_color)).wrap(),
    );
}

/// On one line, and with an ellipsis after `most` letters.
pub(super) fn shortened(text: &str, most: usize) -> String {
    let letters = text.chars().take(most).map(|letter| if letter.is_control() { ' ' } else { letter });
    letters.chain(text.chars().nth(most).map(|_| '…')).collect()
}

/// A bar for work in the background. Says whether its button was pressed.
pub(super) fn progress(ui: &mut Ui, (stage, share): Status, button: &str) -> bool {
    ui.ctx().request_repaint_after_secs(0.1);
    let row = ui.horizontal(|ui| {
        ui.add(egui::ProgressBar::new(share).text(stage).desired_width((ui.available_width() - 70.0).min(320.0)));
        ui.button(button).clicked()
    });
    row.inner
}

pub(super) fn with_icon(icon: MaterialIcon, label: &str) -> String {
    format!("{} {label}", icon.codepoint)
}

/// The one obvious button of a view, to be sized or added by the caller.
pub(super) fn primary_button(label: impl Into<String>) -> Button<'static> {
    Button::new(bold(label).color(Color32::WHITE)).fill(theme::ACCENT).min_size(vec2(0.0, 26.0))
}

pub(super) fn primary(ui: &mut Ui, label: &str) -> Response {
    ui.add(primary_button(label))
}

/// A dialog's primary button, which Enter presses unless another control has the focus.
pub(super) fn default_button(ui: &mut Ui, label: &str) -> bool {
    let enter = ui.memory(|memory| memory.focused().is_none())
        && ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, egui::Key::Enter));
    primary(ui, label).clicked() || enter
}

/// A button that shows an icon alone. `name` is its tooltip, and what a screen reader says.
pub(super) fn icon_button(ui: &mut Ui, icon: MaterialIcon, name: &str) -> Response {
    icon_toggle(ui, icon, name, false)
}

pub(super) fn icon_toggle(ui: &mut Ui, icon: MaterialIcon, name: &str, on: bool) -> Response {
    let padding = std::mem::replace(&mut ui.spacing_mut().button_padding, vec2(4.0, 1.0));
    let response = ui.add(Button::new(RichText::new(icon.codepoint).size(16.0)).selected(on));
    ui.spacing_mut().button_padding = padding;
    response.accessible_name(name).on_hover_text(name).on_disabled_hover_text(name)
}

/// A headline figure, large, over its caption.
pub(super) fn figure(ui: &mut Ui, caption: &str, value: &str, colour: Option<Color32>) {
    ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = -3.0;
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        ui.label(bold(value).size(22.0).color(colour.unwrap_or(ui.visuals().strong_text_color())));
        ui.label(RichText::new(caption).small().weak());
    });
    ui.add_space(14.0);
}

pub(super) fn swatch(ui: &mut Ui, colour: Color32) {
    let (rect, _) = ui.allocate_exact_size(vec2(12.0, 12.0), Sense::hover());
    ui.painter().rect_filled(rect, 3.0, colour);
}

/// The three phases in a row, with the current one lit. Relinking takes the place of improvement while it lasts.
pub(super) fn phases(ui: &mut Ui, current: Option<Phase>) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        for phase in [Phase::Seeds, Phase::Construction, current.unwrap_or_default().max(Phase::Improvement)] {
            let (fill, text) = match current == Some(phase) {
                true => (theme::phase_colour(phase), bold(phase.name()).color(Color32::WHITE)),
                false => (ui.visuals().faint_bg_color, RichText::new(phase.name()).weak()),
            };
            egui::Frame::new()
                .fill(fill)
                .corner_radius(10)
                .inner_margin(egui::Margin::symmetric(9, 2))
                .show(ui, |ui| ui.label(text.size(12.5)));
        }
    });
}

/// A change in something that is better when lower.
pub(super) fn change(ui: &Ui, amount: f64, what: &str) -> RichText {
    let colour = match amount {
        _ if amount < -LEAST_VISIBLE => theme::good_colour(ui.visuals()),
        _ if amount >= LEAST_VISIBLE => ui.visuals().error_fg_color,
        _ => ui.visuals().weak_text_color(),
    };
    RichText::new(format!("{} {what}", words::signed(amount)).trim_end()).color(colour)
}

/// What a run took. One that was cut short may have finished no iteration.
pub(super) fn effort(iterations: usize, seconds: f64) -> String {
    let time = format!("{} s", words::nonzero(seconds));
    if iterations == 0 { time } else { format!("{} in {time}", words::count(iterations, "iteration")) }
}

/// Fills the space that is left, and scrolls to whatever Tab reaches out of view.
pub(super) fn scrolled<T>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> T) -> T {
    let area = egui::ScrollArea::vertical().auto_shrink(false).min_scrolled_height(24.0);
    let shown = area.show(ui, |ui| {
        let inner = contents(ui);
        follow_focus(ui);
        inner
    });
    shown.inner
}

/// At the end of a scroll area's contents: scrolls to whatever Tab has reached out of view.
pub(super) fn follow_focus(ui: &Ui) {
    if let Some(control) = ui.memory(|memory| memory.focused()).and_then(|id| ui.ctx().read_response(id))
        && control.gained_focus()
        && !control.interact_rect.contains_rect(control.rect)
        && ui.min_rect().contains(control.rect.center())
    {
        ui.scroll_to_rect(control.rect, None);
    }
}

/// A plot that stays as it is, whatever the pointer does.
pub(super) fn fixed(plot: egui_plot::Plot<'_>) -> egui_plot::Plot<'_> {
    plot.allow_drag(false).allow_zoom(false).allow_scroll(false).allow_boxed_zoom(false).show_x(false).show_y(false)
}

/// A row of tabs.
pub(super) fn tabs<T: Copy + PartialEq>(ui: &mut Ui, current: &mut T, choices: &[(T, &str)]) -> bool {
    let mut clicked = false;
    for &(choice, label) in choices {
        clicked |= ui.selectable_value(current, choice, label).clicked();
    }
    clicked
}

/// A modal dialog. Says whether Escape dismissed it.
pub(super) fn dialog(ctx: &egui::Context, title: &str, width: f32, contents: impl FnOnce(&mut Ui)) -> bool {
    let frame = egui::Frame::popup(&ctx.global_style()).inner_margin(16);
    let shown = egui::Modal::new(egui::Id::unique(title)).frame(frame).show(ctx, |ui| {
        ui.set_width(width.min(ctx.content_rect().width() - 64.0));
        ui.heading(title);
        ui.add_space(4.0);
        contents(ui);
    });
    shown.is_top_modal
        && !shown.any_popup_open
        && ctx.input_mut(|input| input.consume_key(egui::Modifiers::NONE, egui::Key::Escape))
}

/// A dialog's buttons, from the right: add the primary one first.
pub(super) fn dialog_buttons(ui: &mut Ui, buttons: impl FnOnce(&mut Ui)) {
    ui.add_space(8.0);
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), buttons));
}

/// A dialog's main field, which takes the focus until it has had it. Says whether Enter was pressed in it.
pub(super) fn dialog_field(ui: &mut Ui, label: &str, hint: &str, text: &mut String, has_had_focus: &mut bool) -> bool {
    let id = egui::Id::unique(label);
    if !*has_had_focus {
        focus_and_select(ui.ctx(), id, text);
    }
    let field = ui.horizontal(|ui| {
        let label = ui.label(label);
        let field = egui::TextEdit::singleline(text).id(id).hint_text(hint);
        ui.add(field.desired_width(f32::INFINITY)).labelled_by(label.id)
    });
    // A dialog cannot hold the focus while it is being measured, or until it is the one on top.
    *has_had_focus |= !ui.is_sizing_pass() && ui.memory(|memory| memory.has_focus(id));
    field.inner.lost_focus() && ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, egui::Key::Enter))
}

/// Gives a text field the focus, with all of its text selected, ready to be typed over. Call it before
/// adding the field, so that what is typed in this very frame is not lost.
pub(super) fn focus_and_select(ctx: &egui::Context, field: egui::Id, text: &str) {
    use egui::text::{CCursor, CCursorRange};
    ctx.memory_mut(|memory| memory.request_focus(field));
    let mut state = egui::TextEdit::load_state(ctx, field).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
    state.store(ctx, field);
}
