//! A move: its kind, its legs and its gain, and what is special to the improver that made it.

use eframe::egui::{self, Color32, RichText, Sense, Ui};
use egui_plot::{Line, Plot, Points};

use super::relinking;
use super::rows::{self, Row};
use super::scene::Scene;
use crate::app::{theme, widgets};
use crate::model::words;
use crate::solver::NEIGHBOURHOODS;
use crate::solver::events::{Motive, Phase, Step};
use crate::solver::memory_steps::Relink;
use crate::solver::trace::changed_legs;

/// More would push the gain out of the panel.
const MOST_LEGS_LISTED: usize = 6;
/// About one for each pixel across the plot.
const MOST_POINTS: usize = 600;

pub(super) fn show(ui: &mut Ui, scene: &Scene, step: &Step) {
    ui.heading(match step {
        Step::Move(moved) => words::capitalised(moved.kind.name()),
        Step::Restore if scene.position >= scene.trace.improved_at() => "Back to the first plan".into(),
        Step::Restore => "Back to the best plan".into(),
        Step::LeaveOut { in_favour_of: Some(_), .. } => "Room for one that matters more".into(),
        Step::LeaveOut { .. } => "Not worth the prize".into(),
        Step::Relink(Relink::Adopt(_)) => "A whole route of the guide".into(),
        Step::Relink(Relink::Arrive) => "The rest of the way".into(),
        Step::Relink(_) => "Back to the best plan between".into(),
        _ => "One more served".into(),
    });
    show_gain(ui, scene);
    let changes = scene.frame().map_or(&[][..], |frame| &frame.changes);
    let [removed, added] = changed_legs(scene.instance(), changes);
    let colours = [ui.visuals().error_fg_color, theme::good_colour(ui.visuals())];
    ui.columns(2, |columns| {
        show_legs(&mut columns[0], scene, "Removed", &removed, colours[0]);
        show_legs(&mut columns[1], scene, "Added", &added, colours[1]);
    });
    if let Step::Move(moved) = step {
        show_motive(ui, scene, &moved.motive);
    }
    match scene.frame().map(|frame| frame.phase) {
        Some(Phase::Improvement) => show_curve(ui, scene),
        Some(Phase::Relinking) => relinking::show_path(ui, scene),
        _ => drop(widgets::hint(
            ui,
            "This move is part of construction: it may make room for a customer that fits nowhere.",
        )),
    }
}

fn show_gain(ui: &mut Ui, scene: &Scene) {
    let (before, after) = (scene.trace.score_at(scene.position), scene.trace.score_at(scene.position + 1));
    let gain = before.headline() - after.headline();
    let (word, colour) =
        if gain < -1e-9 { ("Loss", ui.visuals().error_fg_color) } else { ("Gain", theme::good_colour(ui.visuals())) };
    ui.horizontal_wrapped(|ui| {
        ui.label(widgets::bold(format!("{word} {}", words::number(gain.abs(), 2))).size(22.0).color(colour));
        ui.weak(format!("in {}", after.objective.measure(scene.instance())));
        if after.vehicles != before.vehicles {
            ui.label(widgets::change(ui, after.vehicles as f64 - before.vehicles as f64, "vehicle"));
        }
        if after.objective.measure(scene.instance()) != "distance" {
            ui.label(widgets::change(ui, after.distance - before.distance, "distance"));
        }
    });
}

fn show_legs(ui: &mut Ui, scene: &Scene, title: &str, legs: &[(usize, usize)], colour: Color32) {
    ui.spacing_mut().item_spacing.y = 0.0;
    let length = |&(from, to): &(usize, usize)| scene.instance().distance(from, to);
    let mut line = |text: &str, length: f64, is_title: bool| {
        let length = words::number(length, 2);
        let mut row = Row::new(ui, 19.0, Sense::hover(), format!("{text}: {length}"));
        if is_title {
            row.tint(colour);
            row.font.family = theme::bold_family();
        }
        row.text(row.columns(4.0, -50.0), text, is_title.then_some(colour));
        row.number(row.columns(-58.0, -4.0), &length, is_title.then_some(colour));
    };
    line(title, legs.iter().map(length).sum(), true);
    let (listed, rest) = legs.split_at(if legs.len() > MOST_LEGS_LISTED { MOST_LEGS_LISTED - 1 } else { legs.len() });
    for leg in listed {
        line(&format!("{} → {}", scene.node_id(leg.0), scene.node_id(leg.1)), length(leg), false);
    }
    if !rest.is_empty() {
        line(&format!("{} more", rest.len()), rest.iter().map(length).sum(), false);
    }
}

fn show_motive(ui: &mut Ui, scene: &Scene, motive: &Motive) {
    let (instance, colour) = (scene.instance(), theme::phase_colour(Phase::Improvement));
    match motive {
        Motive::Descent | Motive::Relinking { .. } => {}
        Motive::Annealing { temperature, hottest, chance } => {
            widgets::section(
                ui,
                &format!("Temperature {}, down from {}", words::nonzero(*temperature), words::nonzero(*hottest)),
            );
            rows::thermometer(ui, *temperature, *hottest);
            ui.label(format!("Chance of taking this move: {} %", words::nonzero(chance * 100.0)));
        }
        Motive::Tabu { list, .. } => {
            widgets::section(ui, "Tabu list: stops, and steps left to wait");
            ui.horizontal_wrapped(|ui| {
                for &(customer, steps) in list {
                    chip(ui, &format!("{} · {steps}", instance.customers[customer].id), None);
                }
                if list.is_empty() {
                    ui.weak("empty");
                }
            });
        }
        Motive::Vns { neighbourhood, shaking } => {
            widgets::section(ui, if *shaking { "Neighbourhood k: shaking" } else { "Neighbourhood k: descending" });
            ui.horizontal(|ui| {
                (1..=NEIGHBOURHOODS)
                    .for_each(|k| chip(ui, &format!("k = {k}"), (k == *neighbourhood).then_some(colour)));
            });
        }
        Motive::Chain { emptying, links } => {
            widgets::section(ui, &format!("The chain that empties {}", instance.vehicle_name(*emptying)));
            for (number, &(customer, vehicle)) in (1..).zip(links) {
                ui.horizontal(|ui| {
                    widgets::swatch(ui, theme::vehicle_colour(vehicle));
                    let text = format!(
                        "{number}. {} goes to {}",
                        scene.request_name(customer),
                        instance.vehicle_name(vehicle)
                    );
                    ui.add(egui::Label::new(text).truncate());
                });
            }
        }
    }
}

fn chip(ui: &mut Ui, text: &str, light: Option<Color32>) {
    let ink = light.map_or(ui.visuals().text_color(), |_| Color32::WHITE);
    let fill = light.unwrap_or(ui.visuals().widgets.inactive.bg_fill);
    ui.add(
        egui::Button::new(RichText::new(text).color(ink))
            .small()
            .fill(fill)
            .sense(Sense::hover())
            .wrap_mode(egui::TextWrapMode::Extend),
    );
}

/// The headline figure through the phase, and where this step leads.
fn show_curve(ui: &mut Ui, scene: &Scene) {
    let (trace, colour) = (&scene.trace, theme::phase_colour(Phase::Improvement));
    let span = trace.span(Phase::Improvement);
    let point = |position: usize| [(position - span.start) as f64, trace.score_at(position).headline()];
    let curve = |end: usize| -> Vec<[f64; 2]> {
        (span.start..end).step_by(span.len() / MOST_POINTS + 1).chain([end]).map(point).collect()
    };
    let name = words::capitalised(trace.setup.settings.objective.measure(scene.instance()));
    widgets::section(ui, &format!("{name}, step by step"));
    let shown = rows::plot(ui, Plot::new("improvement")).show(ui, |plot| {
        plot.line(Line::new("to come", curve(span.end)).color(colour.gamma_multiply(0.5)).width(1.5));
        plot.line(Line::new("so far", curve(scene.position + 1)).color(colour).width(2.0));
        plot.points(Points::new("now", vec![point(scene.position + 1)]).color(colour).radius(5.0));
    });
    shown.response.accessible_name(format!("{name} through the improvement"));
}
