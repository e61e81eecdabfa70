//! What a right click on a stop or a route, or Shift+F10, offers, in any view.

use eframe::egui::containers::menu::menu_style;
use eframe::egui::{
    self, Align, Key, Layout, Modifiers, Popup, PopupAnchor, PopupKind, Pos2, Rect, SetOpenCommand, Ui, vec2,
};

use super::interaction::{Clicked, Interaction};
use super::selection::Selection;
use super::{now, reloading, stop_card};
use crate::app::command::Command;
use crate::app::context::Context;
use crate::app::file_request::Request;
use crate::app::job::Job;
use crate::app::shown::Shown;
use crate::app::{keys, widgets};
use crate::desk::{Edit, Review, whole_route};
use crate::model::{Route, Space, Vehicle, words};
use crate::output;

#[derive(Default)]
pub(super) struct ContextMenu {
    subject: Option<Clicked>,
    /// Gives each opening an id of its own, so that the click that opens one does not count as closing it.
    openings: usize,
    /// Where it stands, if a key opened it and not the pointer.
    corner: Option<Pos2>,
    wants_focus: bool,
    /// With the plan that the search began from.
    improving: Option<(Shown, Vehicle, Job<Option<Edit>>)>,
    naming: Option<Naming>,
}

struct Naming {
    vehicle: Vehicle,
    name: String,
    has_had_focus: bool,
}

impl ContextMenu {
    pub fn show(&mut self, ui: &Ui, cx: &mut Context<'_>, interaction: &mut Interaction, map: Rect) {
        self.receive_improvement(cx);
        self.naming.take_if(|naming| naming.show(ui.ctx(), cx));
        let selection = &mut interaction.selection;
        let is_by_key = keys::are_free(ui.ctx()) && ui.input_mut(|input| input.consume_key(Modifiers::SHIFT, Key::F10));
        let selected = selection.stops.first().copied().map(Clicked::Stop).or(selection.route.map(Clicked::Route));
        let clicked =
            interaction.menu_for.take().or(selected.filter(|_| is_by_key)).filter(|_| !cx.solving.is_active());
        if clicked.is_some() {
            (self.corner, self.wants_focus) = (is_by_key.then_some(map.left_top() + vec2(44.0, 8.0)), is_by_key);
        }
        match clicked {
            Some(Clicked::Stop(stop)) if !selection.stops.contains(&stop) => selection.set_stops([stop]),
            Some(Clicked::Route(vehicle)) if selection.route != Some(vehicle) => selection.click_route(vehicle),
            _ => {}
        }
        (self.subject, self.openings) = (clicked.or(self.subject), self.openings + usize::from(clicked.is_some()));
        let Some(subject) = self.subject else { return };
        let id = egui::Id::unique(("context menu", self.openings));
        let anchor = self.corner.map_or(PopupAnchor::PointerFixed, PopupAnchor::Position);
        let menu = Popup::new(id, ui.ctx().clone(), anchor, ui.layer_id())
            .kind(PopupKind::Menu)
            .layout(Layout::top_down_justified(Align::Min))
            .style(menu_style)
            .open_memory(clicked.map(|_| SetOpenCommand::Bool(true)));
        let shown = menu.show(|ui| {
            if self.wants_focus && !ui.is_sizing_pass() {
                self.wants_focus = false;
                keys::focus_next_control(ui.ctx());
            }
            match subject {
                Clicked::Stop(_) => offer_for_stops(ui, cx, selection),
                Clicked::Route(vehicle) => match cx.shown.plan.route_of(vehicle) {
                    Some(route) => self.offer_for_route(ui, cx, route),
                    None => ui.close(),
                },
            }
        });
        self.subject.take_if(|_| shown.is_none());
    }

    fn offer_for_route(&mut self, ui: &mut Ui, cx: &mut Context<'_>, route: &Route) {
        let (Shown { instance, .. }, vehicle) = (cx.shown, route.vehicle);
        title(ui, &instance.vehicle_title(vehicle));
        let schedule = cx.shown.report.routes.iter().find(|schedule| schedule.vehicle == vehicle);
        let in_service = cx.shown.plan.now.as_ref().filter(|now| !now.out_of_service.contains_key(&vehicle));
        if let Some((schedule, time)) = schedule.zip(in_service.map(|now| now.time)) {
            keys::submenu(ui, "Mark it", |ui| now::offer_for_vehicle(ui, cx, schedule, time));
        }
        ui.add_enabled_ui(!route.locked, |ui| {
            if ui.button("Improve only this route").clicked() {
                let (from, objective) = (cx.shown.clone(), cx.scenario.settings.objective);
                let search = move |_: &_| whole_route::improvement(&from.instance, &from.plan, vehicle, objective);
                self.improving = Some((cx.shown.clone(), vehicle, Job::spawn(ui.ctx(), search)));
                cx.commands.notice(format!("Improving {}…", instance.vehicle_name(vehicle)));
            }
            if ui.button("Reverse it").clicked() {
                cx.commands.edit(whole_route::reversal(instance, route));
            }
            if route.history().is_none() {
                keys::submenu(ui, "Give it to", |ui| offer_vehicles(ui, cx, route));
            }
            if ui.button("Take all its stops off").clicked() {
                cx.commands.edit(Edit::Unplan(route.stops().filter(|&stop| !cx.shown.plan.is_settled(stop)).collect()));
            }
        });
        if ui.button(if route.locked { "Unlock" } else { "Lock" }).clicked() {
            cx.commands.edit(Edit::LockRoute(vehicle, !route.locked));
        }
        ui.separator();
        if ui.button("Name its driver…").clicked() {
            let name = instance.driver(vehicle).unwrap_or("").into();
            self.naming = Some(Naming { vehicle, name, has_had_focus: false });
        }
        let off =
            ui.add_enabled(!route.locked && route.history().is_none(), egui::Button::new("Mark it off for the day"));
        if off.on_hover_text("Its stops become unplanned, until the next run.").clicked() {
            cx.commands.edit(whole_route::day_off(instance, vehicle, true));
        }
        ui.separator();
        offer_export(ui, cx, vehicle, "Export its driver sheet…", "html");
        if instance.space == Space::Geographic {
            offer_export(ui, cx, vehicle, "Export its GPX…", "gpx");
        }
    }

    fn receive_improvement(&mut self, cx: &mut Context<'_>) {
        let Some(outcome) = self.improving.as_ref().and_then(|(.., job)| job.poll()) else { return };
        let Some((from, vehicle, _)) = self.improving.take() else { return };
        let name = from.instance.vehicle_name(vehicle);
        match outcome {
            Err(error) => cx.commands.push(Command::Fail("The route could not be improved", error)),
            Ok(_) if !from.is_of(&cx.scenario.instance, &cx.scenario.plan) => {
                cx.commands.notice(format!("The plan changed meanwhile, so {name} was left as it is."));
            }
            Ok(None) => cx.commands.notice(format!("No better order was found for {name}.")),
            Ok(Some(edit)) => cx.commands.extend([Command::Notice(format!("Improved {name}.")), Command::Edit(edit)]),
        }
    }
}

fn title(ui: &mut Ui, text: &str) {
    const WIDEST: f32 = 240.0;
    ui.set_max_width(WIDEST);
    ui.add(egui::Label::new(widgets::bold(words::capitalised(text))).truncate().selectable(false));
    ui.separator();
}

/// For all that are selected.
fn offer_for_stops(ui: &mut Ui, cx: &mut Context<'_>, selection: &mut Selection) {
    let (stops, what) = stop_card::selected(cx.shown, selection);
    if stops.is_empty() {
        return ui.close();
    }
    title(ui, &what);
    if cx.shown.plan.now.is_some() {
        now::offer_marks(ui, cx, &stops, &what);
    }
    if stops.iter().all(|&stop| cx.shown.plan.is_settled(stop)) {
        return;
    }
    stop_card::show_actions(ui, cx, &stops, &what);
    if let [stop] = stops[..] {
        reloading::offer_after(ui, cx, stop);
    }
    ui.separator();
    if ui.button("Delete").clicked() {
        selection.delete(cx);
    }
}

fn offer_vehicles(ui: &mut Ui, cx: &mut Context<'_>, route: &Route) {
    let Shown { instance, plan, .. } = cx.shown;
    // A driver with a name is worth choosing, even among identical vehicles.
    let named = instance.fleet.iter().enumerate().flat_map(|(type_index, vehicles)| {
        (0..vehicles.drivers.len()).map(move |number| Vehicle { type_index, number })
    });
    let mut idle = Vec::from_iter(named.filter(|&other| instance.is_at_work(other) && plan.route_of(other).is_none()));
    idle.extend(plan.idle_vehicles(instance));
    idle.sort_unstable();
    idle.dedup();
    let busy =
        plan.routes.iter().filter(|other| !other.locked && other.history().is_none() && other.vehicle != route.vehicle);
    let choices =
        Vec::from_iter(idle.into_iter().map(|it| (it, "idle")).chain(busy.map(|it| (it.vehicle, "swap routes"))));
    if choices.is_empty() {
        ui.weak("No other vehicle is free");
    }
    egui::ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
        for (other, note) in choices {
            if ui.button(format!("{} ({note})", instance.vehicle_title(other))).clicked() {
                cx.commands.edit(whole_route::handover(instance, plan, route, other));
            }
        }
    });
}

fn offer_export(ui: &mut Ui, cx: &mut Context<'_>, vehicle: Vehicle, label: &str, extension: &'static str) {
    if ui.button(label).clicked() {
        let scenario = cx.scenario.clone();
        let name = format!("{} {}", scenario.instance.name, scenario.instance.vehicle_name(vehicle));
        let write = move |path: &std::path::Path| output::write_route(path, &Review::of(&scenario), vehicle);
        cx.commands.export(Request::save("Export", &name, extension), write);
    }
}

impl Naming {
    /// Says whether the dialog is over.
    fn show(&mut self, ctx: &egui::Context, cx: &mut Context<'_>) -> bool {
        let instance = &cx.scenario.instance;
        if !instance.has_vehicle(self.vehicle) {
            return true;
        }
        let (mut confirmed, mut cancelled) = (false, false);
        let dismissed =
            widgets::dialog(ctx, &format!("Who drives {}?", instance.vehicle_name(self.vehicle)), 360.0, |ui| {
                confirmed = widgets::dialog_field(
                    ui,
                    "Driver",
                    "nobody in particular",
                    &mut self.name,
                    &mut self.has_had_focus,
                );
                widgets::dialog_buttons(ui, |ui| {
                    confirmed |= widgets::primary(ui, "Name the driver").clicked();
                    cancelled = ui.button("Cancel").clicked();
                });
            });
        cx.commands
            .extend(confirmed.then(|| Command::Edit(whole_route::driver_naming(instance, self.vehicle, &self.name))));
        confirmed || cancelled || dismissed
    }
}
