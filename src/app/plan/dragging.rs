//! Carrying stops from one route to another. Any view may start a drag or offer a place to drop.

use std::cmp::Ordering;

use eframe::egui::{self, Ui};

use crate::app::context::Context;
use crate::app::shown::Shown;
use crate::app::{facts, widgets};
use crate::desk::{self, Edit, Preview, Target};
use crate::drawing::text::LEAST_VISIBLE;
use crate::model::{Instance, Objective, Plan, Vehicle, words};

/// A longer tooltip would hide the map under the pointer.
const MOST_VIOLATIONS_LISTED: usize = 4;

struct Drag {
    /// The plan that the stops were picked up from.
    from: Shown,
    stops: Vec<usize>,
    /// Offered in this frame by the view under the pointer.
    offered: Option<Target>,
    /// What dropping would do, worked out again only when the target changes.
    previewed: Option<(Target, Result<Preview, String>)>,
}

#[derive(Default)]
pub(super) struct Dragging(Option<Drag>);

impl Dragging {
    pub fn start(&mut self, cx: &Context<'_>, stops: Vec<usize>) {
        if !cx.solving.is_active() {
            self.0 = Some(Drag { from: cx.shown.clone(), stops, offered: None, previewed: None });
        }
    }

    pub fn is_active(&self) -> bool {
        self.0.is_some()
    }

    /// Says whether there was a drag to cancel.
    pub fn cancel(&mut self) -> bool {
        self.0.take().is_some()
    }

    pub fn offer(&mut self, target: Target) {
        self.0.iter_mut().for_each(|drag| drag.offered = Some(target));
    }

    /// Offers the route's best position, or with Alt held, the one before the stop or reload at `index`.
    pub fn offer_route(&mut self, ui: &Ui, vehicle: Vehicle, index: usize) {
        self.offer(if ui.input(|input| input.modifiers.alt) {
            Target::Exact(vehicle, index)
        } else {
            Target::Best(vehicle)
        });
    }

    /// The vehicle that the stops would go to, and the plan that would come of it.
    pub fn preview(&self) -> Option<(Vehicle, &Preview)> {
        match self.0.as_ref()?.previewed.as_ref()? {
            (Target::Best(vehicle) | Target::Exact(vehicle, _), Ok(preview)) => Some((*vehicle, preview)),
            _ => None,
        }
    }

    /// Ends a drag whose plan has changed under it, as by Undo.
    pub fn begin_frame(&mut self, cx: &Context<'_>) {
        self.0.take_if(|drag| cx.solving.is_active() || !drag.from.is_of(&cx.shown.instance, &cx.shown.plan));
    }

    pub fn end_frame(&mut self, ctx: &egui::Context, cx: &mut Context<'_>) {
        let Some(drag) = &mut self.0 else { return };
        let Shown { instance, plan, .. } = cx.shown;
        let target = drag.offered.take();
        if target != drag.previewed.as_ref().map(|(target, _)| *target) {
            drag.previewed = target.map(|target| {
                (target, desk::preview_move(instance, plan, cx.scenario.settings.objective, &drag.stops, target))
            });
            ctx.request_repaint();
        }
        let what = facts::mention(instance, &drag.stops);
        if ctx.input(|input| input.pointer.primary_down()) {
            ctx.set_cursor_icon(egui::CursorIcon::Grabbing);
            let layer = egui::LayerId::background();
            let tooltip =
                egui::Tooltip::always_open(ctx.clone(), layer, egui::Id::unique("drag"), egui::PopupAnchor::Pointer);
            tooltip.gap(20.0).show(|ui| drag.describe(ui, cx.shown, &what));
            return;
        }
        match self.0.take().and_then(|drag| drag.previewed) {
            Some((Target::Exact(..) | Target::Unplanned, Ok(preview))) if preview.plan == **plan => {}
            Some((_, preview)) => carry_out(cx, preview, &what),
            None => {}
        }
    }
}

/// Makes the move, or says why not.
pub(super) fn carry_out(cx: &mut Context<'_>, preview: Result<Preview, String>, what: &str) {
    match preview {
        Ok(Preview { plan, .. }) if plan != *cx.shown.plan => {
            cx.commands.edit(Edit::SetPlan { plan, label: format!("Move {what}") })
        }
        Ok(_) => cx.commands.notice("Not moved: that is already the best position on this route."),
        Err(reason) => cx.commands.notice(format!("Not moved: {reason}")),
    }
}

impl Drag {
    fn describe(&self, ui: &mut Ui, shown: &Shown, what: &str) {
        ui.set_max_width(300.0);
        let instance = &shown.instance;
        let Some((target, outcome)) = &self.previewed else {
            ui.label(widgets::bold(words::capitalised(what)));
            widgets::hint(ui, "Drop on a route, on the map, the chart or the list.");
            return;
        };
        let place = match *target {
            Target::Best(vehicle) => format!("to its best position on {}", instance.vehicle_name(vehicle)),
            Target::Exact(vehicle, _) => format!("to exactly here on {}", instance.vehicle_name(vehicle)),
            Target::Unplanned => "off its route".into(),
        };
        ui.label(widgets::bold(words::capitalised(&format!("{what} {place}"))));
        match outcome {
            Ok(preview) => {
                ui.horizontal(|ui| show_changes(ui, instance, preview));
                match reloads(&preview.plan).cmp(&reloads(&shown.plan)) {
                    Ordering::Greater => drop(widgets::hint(ui, "It brings a reload with it.")),
                    Ordering::Less => drop(widgets::hint(ui, "A reload is no longer needed.")),
                    Ordering::Equal => {}
                }
                preview
                    .violations
                    .iter()
                    .take(MOST_VIOLATIONS_LISTED)
                    .for_each(|violation| drop(widgets::problem(ui, violation)));
            }
            Err(reason) => drop(widgets::problem(ui, reason)),
        }
        if matches!(target, Target::Best(_)) {
            widgets::hint(ui, "Hold Alt to drop it exactly here.");
        }
    }
}

fn reloads(plan: &Plan) -> usize {
    plan.routes.iter().map(|route| route.activities.len() - route.stops().count()).sum()
}

/// The one change that the objective cares for most, for where there is no room for the others.
pub(super) fn main_change(ui: &Ui, instance: &Instance, preview: &Preview, objective: Objective) -> egui::RichText {
    match objective {
        Objective::Cost if instance.has_costs() => widgets::change(ui, preview.cost_change, "cost"),
        Objective::Vehicles | Objective::Service if preview.vehicle_change != 0 => {
            widgets::change(ui, preview.vehicle_change as f64, "vehicle")
        }
        _ => widgets::change(ui, preview.distance_change, instance.distance_unit().unwrap_or("distance")),
    }
}

/// The change in distance, and in cost and vehicles where those say something more.
pub(super) fn show_changes(ui: &mut Ui, instance: &Instance, preview: &Preview) {
    ui.label(widgets::change(ui, preview.distance_change, instance.distance_unit().unwrap_or("distance")));
    if (preview.cost_change - preview.distance_change).abs() > LEAST_VISIBLE {
        ui.label(widgets::change(ui, preview.cost_change, "cost"));
    }
    if preview.vehicle_change != 0 {
        ui.label(widgets::change(ui, preview.vehicle_change as f64, "vehicle"));
    }
}
