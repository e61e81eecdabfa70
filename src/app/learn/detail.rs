//! The panel that says why a step went as it did.

use eframe::egui::{self, Ui};

use super::choosing::Role;
use super::scene::Scene;
use super::{candidates, memory, moves, positions, seeds, time_axis};
use crate::app::widgets::scrolled;
use crate::solver::events::Step;
use crate::solver::memory_steps::Relink;
use crate::solver::trace::{Change, PricedPosition};

/// Gives the customer that was clicked.
pub(super) fn show(ui: &mut Ui, scene: &mut Scene, role: Role) -> Option<usize> {
    let trace = scene.trace.clone();
    let step = &trace.frames[scene.position].step;
    let examined = scene.examined().filter(|_| !role.is_asked());
    let (place, route) = subject(scene, role, examined);
    // Where pointing at a list fills it, its room is kept, so that the list stays under the pointer.
    if route.is_some() || examined.is_some() || matches!(step, Step::Insert(_)) {
        // A student who is asked needs the list more than the axis.
        let share = if role.takes_answer() { 0.4 } else { 0.5 };
        let panel = egui::Panel::bottom("time axis").resizable(false).exact_size(ui.available_height() * share);
        let frame = egui::Frame::new().inner_margin(egui::Margin { top: 4, ..Default::default() });
        let price = place.and_then(|place| place.price).filter(|_| role != Role::Predict);
        panel.frame(frame).show(ui, |ui| time_axis::show(ui, scene, route.as_ref(), price));
    }
    ui.add_space(2.0);
    match (examined, step) {
        (Some(customer), _) => positions::show(ui, scene, customer),
        (_, Step::Insert(insertion)) => return candidates::show(ui, scene, insertion, role),
        (_, Step::Seed(seeding)) => return scrolled(ui, |ui| seeds::show(ui, scene, seeding)),
        (_, Step::Memory(step)) => scrolled(ui, |ui| memory::show(ui, scene, step)),
        (_, Step::Relink(Relink::NoGuide(members))) => scrolled(ui, |ui| memory::show_guides(ui, scene, members, None)),
        (_, Step::Relink(Relink::Guide { members, drawn, .. })) => {
            scrolled(ui, |ui| memory::show_guides(ui, scene, members, Some(*drawn)));
        }
        _ => scrolled(ui, |ui| moves::show(ui, scene, step)),
    }
    None
}

/// The insertion that the time axis is about, if any, and its route.
fn subject(scene: &Scene, role: Role, examined: Option<usize>) -> (Option<PricedPosition>, Option<Change>) {
    let planned = scene.selected.and_then(|customer| scene.shown.vehicle_of(customer));
    if let Some(route) =
        planned.and_then(|vehicle| scene.shown.plan.route_of(vehicle)).filter(|_| scene.preview.is_none())
    {
        let changes = scene.frame().filter(|_| !role.is_asked()).map_or(&[][..], |frame| &frame.changes);
        let changed = changes.iter().find(|change| change.vehicle == route.vehicle && !change.after.is_empty());
        let same = || route.clone().into();
        return (
            None,
            changed.cloned().or_else(|| Some(Change { vehicle: route.vehicle, before: same(), after: same() })),
        );
    }
    let usual = || match examined {
        Some(customer) => scene.best_place(customer).or_else(|| scene.places(customer).first().copied()),
        None => scene.insertion().filter(|_| !role.is_asked()).map(|insertion| PricedPosition::from(&insertion.chosen)),
    };
    let place = scene.preview.or_else(usual);
    (place, place.map(|place| place.change(scene.instance(), &scene.shown.plan)))
}
