//! The elite set, beside this iteration's plan.

use eframe::egui::{Sense, Ui};

use super::rows::{self, Row};
use super::scene::Scene;
use crate::app::{theme, widgets};
use crate::model::{Objective, Score};
use crate::solver::events::Phase;
use crate::solver::memory_steps::Member;

/// `marked` picks a member out, with a word for why.
pub(super) fn show(ui: &mut Ui, scene: &Scene, members: &[Member], marked: Option<(usize, &str)>) {
    let own = scene.trace.score_at(scene.position);
    ui.spacing_mut().item_spacing.y = 0.0;
    let titles = ["from iteration", own.objective.measure(scene.instance()), "legs away"];
    rows::titles(ui, titles, COLUMNS);
    let own_rank = members.partition_point(|member| !own.beats(&member.score));
    for index in 0..=members.len() {
        if index == own_rank {
            let mut row = Row::new(ui, rows::HEIGHT, Sense::hover(), format!("This plan: {}", figure(own)));
            row.tint(theme::phase_colour(Phase::Improvement));
            row.font.family = theme::bold_family();
            row.cells(["this plan", &figure(own), ""], COLUMNS);
        }
        let Some(Member { iteration, score, difference }) = members.get(index) else { continue };
        let name = format!("Elite plan of iteration {}: {}, {difference} legs away", iteration + 1, figure(*score));
        let (mut row, mut origin) = (Row::new(ui, rows::HEIGHT, Sense::hover(), name), (iteration + 1).to_string());
        if let Some((_, word)) = marked.filter(|(member, _)| *member == index) {
            row.outline(theme::phase_colour(Phase::Relinking));
            origin = format!("{origin}: {word}");
        }
        row.cells([&origin, &figure(*score), &difference.to_string()], COLUMNS);
    }
    ui.add_space(6.0);
    widgets::hint(
        ui,
        match members.is_empty() {
            true => "The set fills as iterations end: go on to a later one.",
            false => {
                "The set keeps plans that are good and unlike each other. The more legs away, the likelier a guide."
            }
        },
    );
}

/// Where each ends, as a share of the width.
const COLUMNS: [f32; 3] = [0.33, 0.76, 1.0];

/// With whatever ranks before the headline figure.
fn figure(score: Score) -> String {
    let vehicles = (score.objective == Objective::Vehicles).then(|| format!("{} veh.", score.vehicles));
    let unserved = (score.unserved.stops > 0).then(|| format!("{} out", score.unserved.stops));
    Vec::from_iter(unserved.into_iter().chain(vehicles).chain([format!("{:.1}", score.headline())])).join(", ")
}
