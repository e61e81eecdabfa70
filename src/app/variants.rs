//! Controls for the variants of the classic method. Each adds rows to a two-column grid.

use eframe::egui::{self, Slider, Ui};

use super::tuning::{self, choice, optional, row};
use crate::solver::{Alpha, Bias, Ranking, Settings};

/// It does well on Solomon's instances.
const USUAL_ALPHA: f64 = 0.1;

/// λ, or α where it takes λ's place.
pub(super) fn greediness(ui: &mut Ui, settings: &mut Settings) {
    let tooltip = "The RCL holds every candidate within this share of the range from the best to the worst. \
                   At 0 it is pure greed, and at 1 pure chance.";
    match &mut settings.alpha {
        None => tuning::lambda(ui, settings),
        Some(Alpha::Fixed(alpha)) => row(ui, "α", tooltip, |ui| {
            ui.add(Slider::new(alpha, 0.0..=1.0).fixed_decimals(2).clamping(egui::SliderClamping::Edits))
        }),
        Some(Alpha::Reactive) => row(ui, "α", tooltip, |ui| ui.weak("drawn each time")),
    }
}

/// Folded away from somebody who keeps the paper's method.
pub(super) fn folded(ui: &mut Ui, settings: &mut Settings) {
    let is_varied = settings.has_variants() || settings.ranking != Ranking::Cheapest || settings.seed_routes.is_some();
    egui::CollapsingHeader::new("Variants of GRASP").default_open(is_varied).show_unindented(ui, |ui| {
        tuning::grid(ui, "variants", |ui| {
            all(ui, settings);
            tuning::ranking(ui, settings);
            tuning::seed_routes(ui, settings);
        });
    });
}

pub(super) fn all(ui: &mut Ui, settings: &mut Settings) {
    rcl(ui, settings);
    bias(ui, settings);
    relinking(ui, settings);
    stop_chance(ui, settings);
}

pub(super) fn rcl(ui: &mut Ui, settings: &mut Settings) {
    let by_value = settings.alpha.filter(|alpha| *alpha != Alpha::Reactive).or(Some(Alpha::Fixed(USUAL_ALPHA)));
    let kinds = [
        (None, "by size, λ", "The λ best. The paper's choice."),
        (
            by_value,
            "by value, α",
            "All that are within α of the best: few where one stands out, and many where they are close.",
        ),
        (
            Some(Alpha::Reactive),
            "reactive α",
            "Each iteration draws its α, and values that gave good plans become likelier.",
        ),
    ];
    row(ui, "RCL", "Which candidates each choice is drawn from.", |ui| {
        let current = kinds.iter().find(|(alpha, ..)| *alpha == settings.alpha).map_or("", |(_, label, _)| label);
        let menu = egui::ComboBox::from_id_salt("rcl").selected_text(current).show_ui(ui, |ui| {
            for (alpha, label, tooltip) in kinds {
                ui.selectable_value(&mut settings.alpha, alpha, label).on_hover_text(tooltip);
            }
        });
        menu.response
    });
}

pub(super) fn bias(ui: &mut Ui, settings: &mut Settings) {
    choice(
        ui,
        "Bias",
        "How much a draw from the RCL favours its better ranks.",
        &mut settings.bias,
        |bias| match bias {
            Bias::Random => "No bias: each is as likely as the others. The paper's choice.".into(),
            bias => format!("Rank r is drawn in proportion to {}.", bias.formula()),
        },
    );
}

pub(super) fn relinking(ui: &mut Ui, settings: &mut Settings) {
    let tooltip =
        "Keep an elite set of good plans, and look for a better one on the path from each new plan to one of them.";
    row(ui, "Relinking", tooltip, |ui| ui.checkbox(&mut settings.relinks, ""));
}

fn stop_chance(ui: &mut Ui, settings: &mut Settings) {
    let tooltip = "Stop once the chance that one more iteration beats the best is estimated to be below this.";
    let (before, (least, most)) =
        (settings.stop_chance.map(|chance| 100.0 * chance), Settings::STOP_CHANCES.into_inner());
    let mut percent = before;
    optional(ui, "Stop below", tooltip, &mut percent, 1.0, "at the limit", |field| {
        field.range(100.0 * least..=100.0 * most).speed(0.02).max_decimals(4).suffix(" %")
    });
    if percent != before {
        settings.stop_chance = percent.map(|percent| (percent / 100.0).clamp(least, most));
    }
}
