//! One position in a trace: the plan before a step, and what the user is looking at.

use std::sync::Arc;

use eframe::egui::{self, Key};

use crate::app::keys;
use crate::app::shown::Shown;
use crate::model::{Instance, Plan};
use crate::solver::events::{Insertion, Phase, Step};
use crate::solver::trace::{Frame, PricedPosition, Setup, Trace};

pub(super) struct Scene {
    pub trace: Arc<Trace>,
    pub position: usize,
    pub shown: Shown,
    pub selected: Option<usize>,
    /// The insertion that the pointer was on in the last frame, in a list or on the map.
    pub preview: Option<PricedPosition>,
    /// The one that it is on in this frame.
    pub hovered: Option<PricedPosition>,
    /// Another iteration, that a panel asks to have traced in place of this one.
    pub asked_for: Option<Setup>,
}

impl Scene {
    pub fn new(trace: Arc<Trace>, position: usize, selected: Option<usize>) -> Self {
        let shown = Shown::new(&trace.setup.instance, &Arc::new(trace.plan_at(position)));
        Self { trace, position, shown, selected, preview: None, hovered: None, asked_for: None }
    }

    pub fn begin_frame(&mut self, ctx: &egui::Context) {
        let hovered = self.hovered.take();
        if std::mem::replace(&mut self.preview, hovered) != hovered {
            ctx.request_repaint();
        }
        if keys::are_free(ctx) && ctx.input(|input| input.key_pressed(Key::Escape)) {
            self.selected = None;
        }
    }

    pub fn instance(&self) -> &Instance {
        &self.shown.instance
    }

    /// The step on show, or `None` at the result.
    pub fn frame(&self) -> Option<&Frame> {
        self.trace.frames.get(self.position)
    }

    pub fn insertion(&self) -> Option<&Insertion> {
        if let Step::Insert(insertion) = &self.frame()?.step { Some(insertion) } else { None }
    }

    /// While the step on show leads towards it.
    pub fn guide(&self) -> Option<&Plan> {
        self.trace.guide().filter(|_| self.trace.path().contains(&self.position)).map(|plan| &**plan)
    }

    pub fn is_free(&self, customer: usize) -> bool {
        self.shown.placements[customer].is_none()
    }

    pub fn toggle(&mut self, customer: usize) {
        self.selected = Some(customer).filter(|_| self.selected != Some(customer));
    }

    /// The insertion whose λ and weights apply here.
    pub fn governing_insertion(&self) -> Option<usize> {
        let is_seeding = self.frame().is_some_and(|frame| frame.phase == Phase::Seeds);
        (!is_seeding).then(|| self.trace.next_insertion(self.position).unwrap_or(usize::MAX))
    }

    pub fn weights(&self) -> [f64; 3] {
        self.trace.setup.tuning_at(self.governing_insertion().unwrap_or(0)).1
    }

    pub fn places(&self, customer: usize) -> Vec<PricedPosition> {
        self.trace.positions(&self.shown.plan, customer, self.weights())
    }

    pub fn best_place(&self, customer: usize) -> Option<PricedPosition> {
        let priced = self.places(customer).into_iter().filter_map(|place| Some((place.price?.cost, place)));
        priced.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, place)| place)
    }

    /// The free customer whose positions are listed: the selected one, or one that fits nowhere.
    pub fn examined(&self) -> Option<usize> {
        let stuck = match &self.frame()?.step {
            Step::Stuck(stuck) => stuck.first().copied(),
            Step::Open(customer) | Step::GiveUp(customer) => Some(*customer),
            _ => None,
        };
        self.selected.filter(|&customer| self.is_free(customer)).or(stuck)
    }

    /// The nodes before and after a place. An open route has none after its last stop.
    pub fn neighbours(&self, place: &PricedPosition) -> (usize, Option<usize>) {
        let route = self.shown.plan.route_or_empty(place.vehicle);
        let mut path = route.nodes(self.instance()).skip(place.before.0);
        (path.next().unwrap_or(0), path.next())
    }

    /// What the map calls a place.
    pub fn node_id(&self, node: usize) -> &str {
        let instance = self.instance();
        match node.checked_sub(instance.depots.len()) {
            Some(customer) => &instance.customers[customer].id,
            None if instance.depots.len() == 1 => "depot",
            None => instance.depots[node].label(),
        }
    }

    /// A customer as a list names it, with its delivery if it is a pair's pickup.
    pub fn request_name(&self, customer: usize) -> String {
        let customers = &self.instance().customers;
        match self.instance().request(customer)[..] {
            [pickup, delivery] => format!("{} → {}", customers[pickup].id, customers[delivery].id),
            _ if customers[customer].name.is_empty() => format!("Stop {}", customers[customer].id),
            _ => format!("{} {}", customers[customer].id, customers[customer].name),
        }
    }
}
