//! Every position for one free customer: its cost, or what forbids it.

use eframe::egui::{self, Align, Layout, Sense, Ui};
use egui_material_icons::icons::ICON_CLOSE;

use super::rows::{self, Row};
use super::scene::Scene;
use crate::app::{theme, widgets};
use crate::model::rules::reloads::NewReload;
use crate::model::rules::{Subject, Voice};
use crate::model::{AnyBreach, Breach, words};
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
        let (place, obstacle) = if place.price.is_some() { (place, None) } else { nearest_miss(scene, place) };
        let has_reload = place.reload.is_some();
        let verdict = match place.price {
            Some(price) => rows::cost(price.cost),
            None => obstacle.map_or("forbidden".into(), |obstacle| {
                obstacle
                    .say(Voice::Brief, Subject { instance: scene.instance(), vehicle: place.vehicle, newcomers: &[] })
            }),
        };
        let reloading = if has_reload { ", with a reload" } else { "" };
        let row = Row::new(ui, rows::HEIGHT, Sense::click(), format!("Position {between}{reloading}: {verdict}"));
        row.dot(8.0, theme::vehicle_colour(place.vehicle));
        row.text(row.columns(17.0, 112.0), &rows::with_reload(&between, has_reload), None);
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
            let fact = obstacle.describe(scene.instance(), place.vehicle);
            let fact = if has_reload { format!("the load needs a reload, and with one {fact}") } else { fact };
            row.response.on_hover_text(words::capitalised(&fact));
        } else if has_reload {
            row.response.on_hover_text("It brings a new reload with it.");
        }
    });
}

/// What forbids a position. Where a new reload would make room, that is whatever forbids the reload.
fn nearest_miss(scene: &Scene, place: PricedPosition) -> (PricedPosition, Option<AnyBreach>) {
    let instance = scene.instance();
    let judged = |place: PricedPosition| (place, place.obstacle(instance, &scene.shown.plan));
    let is_full = |(_, obstacle): &(_, Option<AnyBreach>)| matches!(obstacle, Some(AnyBreach::Capacity(_)));
    let (plain, vehicles) = (judged(place), &instance.fleet[place.vehicle.type_index]);
    if !is_full(&plain) || !vehicles.may_reload() || instance.customers[place.customer].link.is_some() {
        return plain;
    }
    let ((from, to), depots) = (scene.neighbours(&place), instance.depots.len());
    let reloads = NewReload::choices(vehicles, from < depots, to.is_none_or(|to| to < depots));
    let mut misses = reloads.map(|reload| judged(PricedPosition { reload: Some(reload), ..place }));
    misses.find(|miss| miss.1.is_some() && !is_full(miss)).unwrap_or(plain)
}
