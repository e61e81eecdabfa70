//! The map before a step, with the step drawn over it.

use eframe::egui::{Pos2, Stroke, Ui, vec2};

use super::choosing::Role;
use super::legs::Legs;
use super::scene::Scene;
use super::{relinking, rows};
use crate::app::canvas::Canvas;
use crate::app::context::Context;
use crate::app::map::{Hit, Map, Style, paint_names};
use crate::app::theme;
use crate::solver::events::{Motive, Phase, Seeding, Step};
use crate::solver::trace::{Frame, legs_not_in};

/// More prices than this would cover the map.
const MOST_PRICES: usize = 8;

/// Gives the customer that was clicked.
pub(super) fn show(ui: &mut Ui, cx: &mut Context<'_>, map: &mut Map, scene: &mut Scene, role: Role) -> Option<usize> {
    let preview = scene.preview.map(|place| place.change(scene.instance(), &scene.shown.plan));
    let examined = scene.examined().filter(|_| !role.is_asked());
    let selected = scene.selected.into_iter().collect();
    let highlight = preview.as_ref().map(|change| change.vehicle).or_else(|| scene.shown.vehicle_of(scene.selected?));
    let style = Style { highlight, selected: Some(&selected), leaves_names: true, ..Style::default() };
    let drawn = map.show(ui, cx, "Map of the step", &scene.shown, style);
    let legs = Legs::new(&drawn.canvas, scene.instance(), &cx.scenario.shapes, ui.visuals());
    let overlay = Overlay { canvas: &drawn.canvas, scene, legs };
    let frame = scene.frame()?;
    overlay.guide();
    if let Some(change) = preview {
        overlay.legs.changes(&[change]);
    } else if !role.is_asked() && scene.selected.is_none_or(|selected| Some(selected) != examined) {
        overlay.legs.changes(&frame.changes);
    }
    if role != Role::Predict {
        overlay.step(frame, role);
    }
    if let Some(customer) = examined.filter(|_| scene.preview.is_none()) {
        overlay.positions(customer);
    }
    overlay.key();
    paint_names(&drawn.canvas, &scene.shown, ui.visuals());

    let hovered = drawn.hovered.and_then(|hit| if let Hit::Customer(customer) = hit { Some(customer) } else { None });
    if let Some(free) =
        hovered.filter(|&customer| scene.is_free(customer) && scene.insertion().is_some() && Some(customer) != examined)
    {
        scene.hovered = scene.best_place(free);
    }
    if drawn.response.clicked() && hovered.is_none() {
        scene.selected = None;
    }
    hovered.filter(|_| drawn.response.clicked())
}

struct Overlay<'a> {
    canvas: &'a Canvas,
    scene: &'a Scene,
    legs: Legs<'a>,
}

impl Overlay<'_> {
    fn at(&self, customer: usize) -> Pos2 {
        self.canvas.customer(self.scene.instance(), customer)
    }

    /// The guide's legs that the plan still lacks.
    fn guide(&self) {
        let Some(guide) = self.scene.guide() else { return };
        for (from, to) in legs_not_in(self.scene.instance(), guide, &self.scene.shown.plan) {
            self.legs
                .pieces(from, to)
                .into_iter()
                .for_each(|line| relinking::mark_leg(self.canvas, line, theme::phase_colour(Phase::Relinking)));
        }
    }

    fn step(&self, frame: &Frame, role: Role) {
        let (canvas, colour) = (self.canvas, theme::phase_colour(frame.phase));
        let ring = |customer: &usize| canvas.ring(self.at(*customer), colour);
        let tag = |customer: usize, text: &str| canvas.tag(self.at(customer), text, canvas.ink);
        match &frame.step {
            Step::Seed(seeding) => self.seeding(seeding),
            Step::Insert(insertion) => {
                insertion.ranked.iter().take(insertion.restricted).for_each(|candidate| ring(&candidate.customer));
                if !role.is_asked() && self.scene.preview.is_none() && self.scene.selected.is_none() {
                    tag(insertion.chosen.customer, "chosen");
                }
            }
            Step::Stuck(stuck) => stuck.iter().for_each(|&customer| canvas.ring(self.at(customer), self.legs.removed)),
            Step::Open(customer) | Step::GiveUp(customer) | Step::Rescue(customer) => ring(customer),
            Step::LeaveOut { customers, in_favour_of } => {
                customers.iter().for_each(|&customer| tag(customer, "left out"));
                in_favour_of.iter().for_each(ring);
            }
            Step::Move(moved) => {
                moved.runs.iter().flatten().for_each(|&customer| canvas.ring(self.at(customer), canvas.ink));
                match &moved.motive {
                    Motive::Tabu { list, .. } => list.iter().for_each(|&(customer, _)| tag(customer, "tabu")),
                    Motive::Chain { links, .. } => {
                        (1..).zip(links).for_each(|(number, link)| tag(link.0, &format!("link {number}")));
                    }
                    _ => {}
                }
            }
            _ => {}
        }
    }

    fn seeding(&self, seeding: &Seeding) {
        let (canvas, instance, colour) = (self.canvas, self.scene.instance(), theme::phase_colour(Phase::Seeds));
        let seeds =
            || self.scene.shown.plan.routes.iter().filter_map(|route| Some(instance.node_of(route.stops().next()?)));
        if let Some((far, urgent)) = seeding.finalists {
            for (customer, gap) in [far, urgent] {
                let node = instance.node_of(customer);
                let nearest =
                    seeds().min_by(|&a, &b| instance.distance(a, node).total_cmp(&instance.distance(b, node)));
                let Some(nearest) = nearest else { continue };
                let ends = [canvas.node(instance, nearest), self.at(customer)];
                canvas.reserve_line(&ends);
                canvas.dashed(&ends, Stroke::new(2.0, colour));
                // On a short line the figure would cover the two marks.
                if ends[0].distance(ends[1]) > 100.0 {
                    canvas.tag(
                        ends[0].lerp(ends[1], 0.5) + vec2(0.0, canvas.radius + 16.0),
                        &instance.show_distance(gap),
                        canvas.ink,
                    );
                }
                canvas.ring(ends[1], colour);
            }
        }
        canvas.ring(self.at(seeding.chosen), colour);
        for (name, list) in [("L", &seeding.farthest), ("F", &seeding.urgent)] {
            for &(customer, _) in list.iter().take(seeding.lambda) {
                // The trip that the keys are measured on.
                let trip = self.legs.pieces(self.scene.trace.nearest_depot(customer), instance.node_of(customer));
                for piece in trip {
                    canvas.painter.line(piece, Stroke::new(1.0, colour.gamma_multiply(0.35)));
                }
                canvas.tag(self.at(customer), name, canvas.ink);
            }
        }
    }

    /// A cross on each leg that the customer cannot go into, and a price on the cheapest others.
    fn positions(&self, customer: usize) {
        let (canvas, instance) = (self.canvas, self.scene.instance());
        let mut priced = Vec::new();
        for place in self.scene.places(customer) {
            let (from, to) = self.scene.neighbours(&place);
            // Short of halfway, so that the way out and the way back have a mark each.
            let spot = canvas.node(instance, from).lerp(canvas.node(instance, to.unwrap_or(from)), 0.33);
            match place.price {
                Some(price) => priced.push((price.cost, spot)),
                None => {
                    let arm = (canvas.radius * 0.45).max(2.0);
                    for corner in [vec2(arm, arm), vec2(arm, -arm)] {
                        canvas
                            .painter
                            .line_segment([spot - corner, spot + corner], Stroke::new(arm / 2.0, self.legs.removed));
                    }
                }
            }
        }
        priced.sort_by(|a, b| a.0.total_cmp(&b.0));
        for &(cost, spot) in priced.iter().take(MOST_PRICES).rev() {
            canvas.tag(spot + vec2(0.0, canvas.radius + 16.0), &rows::cost(cost), canvas.ink);
        }
    }

    fn key(&self) {
        let end = self.legs.key();
        if self.scene.guide().is_some() {
            let sample = self.legs.key_entry(end, "the guide's");
            relinking::mark_leg(self.canvas, sample.into(), theme::phase_colour(Phase::Relinking));
        }
    }
}
