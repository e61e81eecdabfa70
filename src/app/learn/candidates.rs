//! The free customers in the order of their ranking, with the RCL marked.

use eframe::egui::{Align, Color32, FontId, Layout, Sense, Ui};

use super::choosing::Role;
use super::rows::{self, Row};
use super::scene::Scene;
use super::threshold;
use crate::app::{theme, widgets};
use crate::model::words;
use crate::solver::Bias;
use crate::solver::events::{Candidate, Chooser, Insertion, Phase};
use crate::solver::trace::{Price, PricedPosition};

/// How many a student chooses among when the costs are hidden.
const OFFERED: usize = 8;
/// Names take the room that they need, down to this for the bars.
const SHORTEST_BAR: f32 = 64.0;

/// Gives the customer that was clicked.
pub(super) fn show(ui: &mut Ui, scene: &mut Scene, insertion: &Insertion, role: Role) -> Option<usize> {
    let mut listed: Vec<&Candidate> = insertion.ranked.iter().collect();
    let by_regret = insertion.chosen.regret.is_some();
    ui.horizontal(|ui| {
        ui.heading("Candidates");
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| match role {
            Role::Predict => ui.weak("in no order"),
            _ if by_regret => ui.weak("largest regret first").on_hover_text(
                "What a customer loses, summed over the other routes, by missing its best one. \
                 A route where it does not fit, counted with ×, outweighs any cost.",
            ),
            _ => ui.weak("cheapest first"),
        });
    });
    let (threshold, bias) = match insertion.chooser {
        Chooser::Draw { threshold, bias } => (threshold, bias),
        _ => (None, Bias::Random),
    };
    if role == Role::Predict {
        listed.truncate(OFFERED);
        listed.sort_by_key(|candidate| candidate.customer);
    } else {
        threshold.inspect(|threshold| threshold::show(ui, insertion, threshold));
        rows::legend(ui);
    }
    // The bars are scaled to the head of the list, where the choice is made.
    let longest = listed.iter().take(insertion.restricted.max(12)).map(|candidate| candidate.cost).fold(0.0, f64::max);
    let cut = threshold.filter(|_| !by_regret).map(|threshold| threshold.value());
    let longest = longest.max(cut.unwrap_or(0.0));
    let chances = Vec::from_iter(bias.chances(insertion.restricted).take(listed.len()));
    let unlisted = if role == Role::Predict { 0 } else { insertion.free - listed.len() };
    // Measured in bold, which the chosen one is.
    let bold = FontId::new(rows::TEXT, theme::bold_family());
    let width = |name| ui.painter().layout_no_wrap(name, bold.clone(), Color32::PLACEHOLDER).size().x;
    let label = |it: &&Candidate| rows::with_reload(&scene.request_name(it.customer), it.reload.is_some());
    let widest = listed.iter().map(label).map(width).fold(0.0, f32::max);
    let mut clicked = None;
    rows::list(ui, "candidates", listed.len() + usize::from(unlisted > 0), |ui, index| {
        let Some(candidate) = listed.get(index) else {
            widgets::hint(ui, format!("and {unlisted} more, on the map"));
            return;
        };
        let name = scene.request_name(candidate.customer);
        let mut row = Row::new(ui, rows::HEIGHT, Sense::click(), format!("Candidate {name}"));
        if role == Role::Predict {
            row.text(row.columns(6.0, -6.0), &name, None);
        } else {
            let phase = theme::phase_colour(Phase::Construction);
            if index < insertion.restricted {
                row.tint(phase);
            }
            if !role.is_asked() && candidate.customer == insertion.chosen.customer {
                row.outline(phase);
            }
            let rank = match chances.get(index) {
                None => (index + 1).to_string(),
                Some(_) if bias == Bias::Random => "RCL".into(),
                Some(chance) => format!("{:.0}%", 100.0 * chance),
            };
            paint(&mut row, &rank, (&name, widest), candidate, insertion, (longest, cut));
        }
        if row.is_pointed_at() {
            scene.hovered = Some(PricedPosition::from(*candidate));
        }
        if row.response.clicked() {
            clicked = Some(candidate.customer);
        }
    });
    clicked
}

fn paint(
    row: &mut Row<'_>,
    rank: &str,
    (name, widest): (&str, f32),
    candidate: &Candidate,
    insertion: &Insertion,
    (longest, cut): (f64, Option<f64>),
) {
    let (key, key_width) = match candidate.regret {
        None => (rows::cost(candidate.cost), 50.0),
        Some(regret) if regret.closed_routes == 0 => (words::number(regret.over_the_rest, 2), 76.0),
        Some(regret) => (format!("{}× + {:.2}", regret.closed_routes, regret.over_the_rest), 76.0),
    };
    let name_ends = (47.0 + widest).min(row.rect.width() - key_width - SHORTEST_BAR);
    row.dot(37.0, theme::vehicle_colour(candidate.vehicle));
    row.text(row.columns(45.0, name_ends), &rows::with_reload(name, candidate.reload.is_some()), None);
    let price = Price { terms: candidate.terms, cost: candidate.cost };
    let bars = row.columns(name_ends + 3.0, -key_width - 2.0);
    row.stacked_bar(bars, price, insertion.weights, longest);
    if let Some(cut) = cut {
        let x = bars.min + bars.span() * (cut / longest.max(1e-9)).max(0.0) as f32;
        row.painter().vline(x, row.rect.y_range(), (2.0, row.visuals().strong_text_color()));
    }
    row.number(row.columns(-key_width, -5.0), &key, None);
    row.font.size = 11.5;
    row.number(row.columns(1.0, 30.0), rank, None);
}
