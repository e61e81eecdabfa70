//! The lists L and F, and the two finalists for a seed.

use eframe::egui::{Rangef, Sense, Ui};

use super::rows::{self, Row};
use super::scene::Scene;
use crate::app::{theme, widgets};
use crate::model::words;
use crate::solver::events::{Keyed, Phase, Seeding};

/// Gives the customer that was clicked.
pub(super) fn show(ui: &mut Ui, scene: &Scene, seeding: &Seeding) -> Option<usize> {
    ui.heading(format!("Seed {} of {}", seeding.number.0, seeding.number.1));
    let from = if scene.instance().depots.len() > 1 { "its nearest depot" } else { "the depot" };
    let (far, urgent) = seeding.finalists.map_or((seeding.chosen, None), |(far, urgent)| (far.0, Some(urgent.0)));
    let lists = [
        ("L: farthest", format!("t, the driving time from {from}"), &seeding.farthest, Some(far)),
        ("F: most urgent", "b / t, with b the end of its window".into(), &seeding.urgent, urgent),
    ];
    let mut clicked = None;
    ui.columns(2, |columns| {
        for (ui, (title, key, list, drawn)) in columns.iter_mut().zip(lists) {
            widgets::section(ui, title);
            ui.vertical(|ui| {
                ui.set_min_height(36.0);
                widgets::hint(ui, key);
            });
            clicked = clicked.or(show_list(ui, scene, list, seeding.lambda, drawn));
        }
    });
    widgets::hint(ui, format!("Shaded: the first λ = {} of each list. Outlined: drawn from them.", seeding.lambda));
    if let Some((far, urgent)) = seeding.finalists {
        widgets::section(ui, "Finalists: distance to the nearest seed");
        for (list, (customer, gap)) in [("L", far), ("F", urgent)] {
            let (name, distance) =
                (format!("{list}: {}", scene.request_name(customer)), scene.instance().show_distance(gap));
            let mut row = Row::new(ui, rows::HEIGHT + 2.0, Sense::hover(), format!("Finalist from {name}, {distance}"));
            let (colour, bar) = (theme::phase_colour(Phase::Seeds), row.columns(135.0, -76.0));
            if customer == seeding.chosen {
                row.outline(colour);
            }
            row.text(row.columns(6.0, 132.0), &name, None);
            let share = (gap / far.1.max(urgent.1).max(1e-9)).min(1.0) as f32;
            row.bar(Rangef::new(bar.min, bar.min + bar.span() * share), colour);
            row.number(row.columns(-74.0, -5.0), &distance, None);
        }
        widgets::hint(ui, "The farther one wins, so that the routes start spread out.");
    }
    clicked
}

fn show_list(ui: &mut Ui, scene: &Scene, list: &[Keyed], lambda: usize, drawn: Option<usize>) -> Option<usize> {
    ui.spacing_mut().item_spacing.y = 0.0;
    let (colour, mut clicked) = (theme::phase_colour(Phase::Seeds), None);
    for (index, &(customer, key)) in list.iter().enumerate() {
        let (name, key) =
            (scene.request_name(customer), if key.is_finite() { words::number(key, 2) } else { "∞".into() });
        let mut row = Row::new(ui, rows::HEIGHT, Sense::click(), format!("{name}, key {key}"));
        if index < lambda {
            row.tint(colour);
        }
        if drawn == Some(customer) {
            row.outline(colour);
        }
        row.text(row.columns(5.0, -50.0), &name, None);
        row.number(row.columns(-52.0, -5.0), &key, None);
        clicked = clicked.or(row.response.clicked().then_some(customer));
    }
    clicked
}
