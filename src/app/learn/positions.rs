//! Every position for one free customer: its cost, or what forbids it.

use eframe::egui::{self, Align, Layout, Sense, Ui};
use egui_material_icons::icons::ICON_CLOSE;

use super::rows::{self, Row};
use super::scene::Scene;
use crate::app::{theme, widgets};
use crate::model::rules::{Subject, Voice};
use crate::model::{Breach, words};
use crate::solver::trace::PricedPosition;

pub(super) fn show(ui: &mut Ui, scene: &mut Scene, customer: usize) {
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if scene.selected == Some(customer)
                && widgets::icon_button(ui, ICON_CLOSE, "Back to the step (Escape)").clicked()
            {
                scene.selected = None;
            }
            let title = egui::RichText::new(format!("Positions: {}", scene.request_name(customer))).heading();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(egui::Label::new(title).truncate()));
        });
    });
    let mut places = scene.places(customer);
    let cost = |place: &PricedPosition| place.price.map_or(f64::INFINITY, |price| price.cost);
    places.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
    let longest = places.iter().map(cost).take_while(|cost| cost.is_finite()).last();
    match longest {
        Some(_) => rows::legend(ui),
        None if places.is_empty() => drop(widgets::hint(ui, "There is no route yet.")),
        None => drop(widgets::hint(ui, "Every position is forbidden.")),
    }
    let (weights, fault) = (scene.weights(), ui.visuals().error_fg_color);
    rows::list(ui, "positions", places.len(), |ui, index| {
        let place = places[index];
        let (from, to) = scene.neighbours(&place);
        let between = format!("{} – {}", scene.node_id(from), to.map_or("end", |to| scene.node_id(to)));
        let obstacle = place.price.is_none().then(|| place.obstacle(scene.instance(), &scene.shown.plan)).flatten();
        let verdict = match place.price {
            Some(price) => rows::cost(price.cost),
            None => obstacle.map_or("forbidden".into(), |obstacle| {
                obstacle
                    .say(Voice::Brief, Subject { instance: scene.instance(), vehicle: place.vehicle, newcomers: &[] })
            }),
        };
        let row = Row::new(ui, rows::HEIGHT, Sense::click(), format!("Position {between}: {verdict}"));
        row.dot(8.0, theme::vehicle_colour(place.vehicle));
        row.text(row.columns(17.0, 112.0), &between, None);
        match place.price {
            Some(price) => {
                row.stacked_bar(row.columns(115.0, -52.0), price, weights, longest.unwrap_or(1.0));
                row.number(row.columns(-50.0, -5.0), &verdict, None);
            }
            None => row.text(row.columns(115.0, -2.0), &verdict, Some(fault)),
        }
        if row.is_pointed_at() {
            scene.hovered = Some(place);
        }
        if let Some(obstacle) = obstacle {
            row.response.on_hover_text(words::capitalised(&obstacle.describe(scene.instance(), place.vehicle)));
        }
    });
}
