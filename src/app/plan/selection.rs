//! The one selection and hover that the map, the chart, the lists and the tables share.

use std::collections::BTreeSet;
use std::sync::Arc;

use eframe::egui::{self, Ui};

use crate::app::context::Context;
use crate::app::shown::Shown;
use crate::desk::Edit;
use crate::model::{Instance, Vehicle};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Hover {
    pub stop: Option<usize>,
    pub route: Option<Vehicle>,
}

#[derive(Default)]
pub(super) struct Selection {
    pub stops: BTreeSet<usize>,
    pub route: Option<Vehicle>,
    pub depot: Option<usize>,
    /// From the last frame, so that every view sees the same.
    pub hovered: Hover,
    /// Set by whichever view is under the pointer.
    pub hovering: Hover,
    /// Whether it changed in the last frame, so that views scroll to it.
    pub is_fresh: bool,
    has_changed: bool,
    instance: Option<Arc<Instance>>,
}

impl Selection {
    pub fn begin_frame(&mut self, ctx: &egui::Context, shown: &Shown) {
        if self.hovered != self.hovering || self.has_changed {
            ctx.request_repaint();
        }
        self.hovered = std::mem::take(&mut self.hovering);
        self.is_fresh = std::mem::take(&mut self.has_changed);
        let (now, customers) = (&shown.instance, shown.instance.customers.len());
        // Deleting customers, or undoing that, moves the others to new positions.
        if let Some(before) = self.instance.replace(now.clone()).filter(|before| before.customers.len() != customers) {
            let added = before.customers.len()..customers;
            let id =
                |instance: &Instance, stop: usize| instance.customers.get(stop).map(|customer| customer.id.clone());
            self.stops.retain(|&stop| added.contains(&stop) || id(&before, stop) == id(now, stop));
        }
        self.stops.retain(|&stop| stop < customers);
        self.hovered.stop.take_if(|stop| *stop >= customers);
        self.depot.take_if(|depot| *depot >= now.depots.len());
        self.route = match self.only_stop() {
            Some(stop) => shown.vehicle_of(stop),
            None => self.route.filter(|&vehicle| shown.plan.route_of(vehicle).is_some()),
        };
    }

    pub fn only_stop(&self) -> Option<usize> {
        self.stops.first().copied().filter(|_| self.stops.len() == 1)
    }

    /// Selected, or under the pointer in some view.
    pub fn is_picked(&self, stop: usize) -> bool {
        self.stops.contains(&stop) || self.hovered.stop == Some(stop)
    }

    pub fn clear(&mut self) {
        (self.stops, self.route, self.depot) = (BTreeSet::new(), None, None);
    }

    pub fn set_stops(&mut self, stops: impl IntoIterator<Item = usize>) {
        self.clear();
        self.stops.extend(stops);
        self.has_changed = true;
    }

    /// With Ctrl or Shift, a click adds the stop to the selection or takes it out.
    pub fn click_stop(&mut self, ui: &Ui, stop: usize) {
        if !ui.input(|input| input.modifiers.command || input.modifiers.shift) {
            self.set_stops([stop]);
        } else if !self.stops.remove(&stop) {
            self.stops.insert(stop);
            self.has_changed = true;
        }
    }

    /// Clicking the selected route again lets go of it.
    pub fn click_route(&mut self, vehicle: Vehicle) {
        let was_selected = self.route == Some(vehicle);
        self.clear();
        (self.route, self.has_changed) = ((!was_selected).then_some(vehicle), true);
    }

    pub fn click_depot(&mut self, depot: usize) {
        self.clear();
        self.depot = Some(depot);
    }

    /// What a drag that starts on `stop` carries: the selection, if the stop is part of it.
    pub fn carried_with(&self, stop: usize) -> Vec<usize> {
        if self.stops.contains(&stop) { self.stops.iter().copied().collect() } else { vec![stop] }
    }

    pub fn delete(&mut self, cx: &mut Context<'_>) {
        if let Some(depot) = self.depot {
            cx.commands.edit(Edit::RemoveDepot(depot));
        } else if !self.stops.is_empty() {
            cx.commands.edit(Edit::RemoveCustomers(self.stops.iter().copied().collect()));
        }
        self.clear();
    }
}
