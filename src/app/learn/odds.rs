//! Reactive GRASP: the chance of each α, and how it came to be.

use eframe::egui::{Align2, Color32, FontId, Mesh, Rangef, Rect, Sense, Ui, pos2, vec2};

use super::rows::{self, Row};
use super::scene::Scene;
use crate::app::{theme, widgets};
use crate::learn::percent;
use crate::model::words;
use crate::solver::events::Phase;
use crate::solver::memory_steps::AlphaOdds;

/// Where α, its tries and its mean end, as shares of the width. The chance has the rest.
const COLUMNS: [f32; 3] = [0.18, 0.33, 0.56];
/// About one for every two pixels across the chart.
const MOST_COLUMNS: usize = 150;
const LABEL_WIDTH: f32 = 34.0;

pub(super) fn show(ui: &mut Ui, scene: &Scene, odds: &[AlphaOdds], drawn: usize) {
    let spacing = std::mem::replace(&mut ui.spacing_mut().item_spacing.y, 0.0);
    rows::titles(ui, ["α", "tries", "mean", "chance"], [COLUMNS[0], COLUMNS[1], COLUMNS[2], 1.0]);
    let likeliest = odds.iter().map(|odds| odds.chance).fold(0.0, f64::max);
    for (index, AlphaOdds { alpha, tries, mean, chance }) in odds.iter().enumerate() {
        let (mean, share) = (mean.map_or("–".into(), |mean| format!("{mean:.1}")), percent(*chance));
        let mut row =
            Row::new(ui, rows::HEIGHT, Sense::hover(), format!("α = {alpha}: {tries} tries, mean {mean}, {share}"));
        if index == drawn {
            row.outline(theme::phase_colour(Phase::Seeds));
        }
        row.cells([&alpha.to_string(), &tries.to_string(), &mean], COLUMNS);
        let bar = row.columns(COLUMNS[2] * row.rect.width() + 4.0, -56.0);
        row.bar(Rangef::new(bar.min, bar.min + bar.span() * (chance / likeliest) as f32), colour(index, odds.len()));
        row.number(row.columns(-56.0, -5.0), &share, None);
    }
    ui.spacing_mut().item_spacing.y = spacing;
    ui.add_space(4.0);
    widgets::hint(ui, "Each chance is in proportion to (lowest mean / its mean) to the tenth power.");
    let known = odds.iter().map(|odds| odds.tries).sum();
    if known > 0 {
        widgets::section(ui, &format!("The chances through {}", words::count(known, "iteration")));
        show_history(ui, odds, &scene.trace.past.alpha_chances[..known]);
    }
}

/// From blue for greed to yellow for chance, which differ in lightness too.
fn colour(index: usize, count: usize) -> Color32 {
    let [greedy, random] = [Color32::from_rgb(0x23, 0x5a, 0xa8), Color32::from_rgb(0xf2, 0xc1, 0x3d)];
    greedy.lerp_to_gamma(random, index as f32 / (count - 1) as f32)
}

/// A band for each α, in the order of the table, as thick as its chance.
fn show_history(ui: &mut Ui, odds: &[AlphaOdds], history: &[Vec<f64>]) {
    let size = vec2(ui.available_width(), ui.available_height().clamp(100.0, 260.0) - 4.0);
    let (rect, response) = ui.allocate_exact_size(size, Sense::hover());
    response.accessible_name("The chances as they were learnt");
    let chart = Rect::from_min_max(rect.min, rect.max - vec2(LABEL_WIDTH, 0.0));
    let (even, columns) = (vec![1.0 / odds.len() as f64; odds.len()], history.len().min(MOST_COLUMNS));
    let chances =
        |column: usize| (column * history.len() / columns).checked_sub(1).map_or(&even, |last| &history[last]);
    let edge = |column: usize, bands_above: usize| {
        let above: f64 = chances(column)[..bands_above].iter().sum();
        chart.lerp_inside([column as f32 / columns as f32, above as f32])
    };
    for (band, AlphaOdds { alpha, .. }) in odds.iter().enumerate() {
        let mut mesh = Mesh::default();
        for column in 0..=columns {
            [band, band + 1]
                .into_iter()
                .for_each(|side| mesh.colored_vertex(edge(column, side), colour(band, odds.len())));
        }
        (0..2 * columns as u32).for_each(|corner| mesh.add_triangle(corner, corner + 1, corner + 2));
        ui.painter().add(mesh);
        ui.painter().line((0..=columns).map(|column| edge(column, band)).collect(), (1.5, ui.visuals().panel_fill));
        let (top, bottom) = (edge(columns, band).y, edge(columns, band + 1).y);
        if bottom - top >= 11.0 {
            let (place, font) = (pos2(chart.right() + 4.0, top.midpoint(bottom)), FontId::proportional(12.5));
            ui.painter().text(place, Align2::LEFT_CENTER, alpha, font, ui.visuals().text_color());
        }
    }
}
