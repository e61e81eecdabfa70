//! The map of the Plan workspace: selecting, dragging stops, and adding and moving places.

use eframe::egui::{self, Align2, FontId, Pos2, Rect, Stroke, Ui, vec2};
use egui_material_icons::icons::{
    ICON_ADD_LOCATION, ICON_ARROW_SELECTOR_TOOL, ICON_BLOCK, ICON_OPEN_WITH, ICON_SEARCH, ICON_SIGNPOST, ICON_WAREHOUSE,
};

use super::correction::Correction;
use super::find::Find;
use super::interaction::{Clicked, Interaction};
use crate::app::canvas::Canvas;
use crate::app::command::{Command, NewPlace};
use crate::app::context::Context;
use crate::app::map::{Drawn, Hit, Map, Style, paint_names};
use crate::app::preferences::Drawer;
use crate::app::roads::AreaSketch;
use crate::app::widgets;
use crate::desk::Edit;
use crate::model::{Customer, Depot, Point, Space};
use crate::solver::events::Step;

#[derive(Clone, Copy, Default, PartialEq)]
enum Tool {
    #[default]
    Select,
    Move,
    AddCustomer,
    AddDepot,
    Avoid,
}

enum Gesture {
    /// The place follows the pointer, and the edit is made when it is let go.
    Moving(Hit),
    Boxing(Pos2),
}

#[derive(Default)]
pub(super) struct MapEditor {
    map: Map,
    tool: Tool,
    gesture: Option<Gesture>,
    sketch: AreaSketch,
    find: Find,
    correction: Option<Correction>,
    /// The stop last found, which wears its name for as long as it is selected.
    found: Option<usize>,
    has_been_shown: bool,
    /// Where each customer was last drawn.
    #[cfg(test)]
    pub marks: Vec<Pos2>,
}

impl MapEditor {
    pub fn put_tool_down(&mut self) {
        (self.tool, self.gesture, self.correction) = (Tool::Select, None, None);
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>, interaction: &mut Interaction) {
        let instance = &cx.shown.instance;
        let is_first_frame = !std::mem::replace(&mut self.has_been_shown, true);
        if instance.customers.is_empty() && (instance.depots.is_empty() || is_first_frame) {
            self.tool = if instance.depots.is_empty() { Tool::AddDepot } else { Tool::AddCustomer };
        }
        let selection = &interaction.selection;
        let style = Style {
            highlight: selection.hovered.route.or(selection.route).filter(|_| !interaction.dragging.is_active()),
            numbered: selection.route.filter(|_| !interaction.dragging.is_active()),
            selected: Some(&selection.stops),
            lets_grab: !cx.solving.is_active() && self.tool != Tool::Avoid,
            leaves_names: true,
            ..Style::default()
        };
        let drawn = self.map.show(ui, cx, "Map", cx.shown, style);
        #[cfg(test)]
        {
            self.marks =
                (0..instance.customers.len()).map(|customer| drawn.canvas.customer(instance, customer)).collect();
        }
        paint_emphasis(ui, cx, interaction, &drawn.canvas);
        interaction.playback.paint_vehicles(&drawn.canvas, cx);
        if let Some(Hit::Customer(customer)) = drawn.hovered {
            interaction.selection.hovering.stop = Some(customer);
        }
        if self.tool == Tool::Avoid {
            self.sketch_area(ui, cx, &drawn);
        } else {
            self.sketch = AreaSketch::default();
            if drawn.response.clicked() {
                self.click(ui, cx, interaction, &drawn);
            }
            match drawn.hovered.filter(|_| drawn.response.secondary_clicked()) {
                Some(Hit::Customer(stop)) => interaction.menu_for = Some(Clicked::Stop(stop)),
                Some(Hit::Leg(vehicle, _)) => interaction.menu_for = Some(Clicked::Route(vehicle)),
                Some(Hit::Depot(_)) | None => {}
            }
        }
        self.correction.take_if(|correction| correction.offer(ui, cx, &drawn.canvas));
        if self.correction.is_none() {
            cx.roads.offer_to_find_extract(ui, &drawn.canvas, instance, cx.commands);
        }
        self.drag(ui, cx, interaction, &drawn);
        self.show_found(ui, cx, interaction, &drawn.canvas);
        self.show_tools(ui, cx, &drawn.canvas);
        self.paint_caption(ui, cx, &drawn.canvas);
        paint_names(&drawn.canvas, cx.shown, ui.visuals());
    }

    fn show_found(&mut self, ui: &Ui, cx: &Context<'_>, interaction: &mut Interaction, canvas: &Canvas) {
        let instance = &cx.shown.instance;
        if let Some(stop) = self.find.show(ui, cx.shown, canvas) {
            interaction.selection.set_stops([stop]);
            self.map.bring_into_view(instance, instance.node_of(stop), canvas);
            self.found = Some(stop);
        }
        self.found.take_if(|stop| interaction.selection.only_stop() != Some(*stop));
        if let Some((stop, customer)) = self.found.and_then(|stop| Some((stop, instance.customers.get(stop)?))) {
            canvas.tag(
                canvas.customer(instance, stop) - vec2(0.0, 12.0),
                customer.label(),
                ui.visuals().hyperlink_color,
            );
        }
    }

    fn sketch_area(&mut self, ui: &Ui, cx: &mut Context<'_>, drawn: &Drawn) {
        let clicked = drawn.response.interact_pointer_pos().filter(|_| drawn.response.clicked());
        let corner = clicked.map(|pointer| tidy_point(&drawn.canvas, pointer));
        if self.sketch.update(ui, (&drawn.canvas, &drawn.response), corner, &cx.scenario.instance, cx.commands) {
            self.tool = Tool::Select;
        }
    }

    fn click(&mut self, ui: &Ui, cx: &mut Context<'_>, interaction: &mut Interaction, drawn: &Drawn) {
        let instance = &cx.shown.instance;
        let place = drawn.response.interact_pointer_pos().map(|pointer| tidy_point(&drawn.canvas, pointer));
        match (self.tool, drawn.hovered, place) {
            (_, Some(Hit::Customer(customer)), _) => interaction.selection.click_stop(ui, customer),
            (_, Some(Hit::Depot(depot)), _) => interaction.selection.click_depot(depot),
            (Tool::AddCustomer, _, Some(place)) => {
                self.map.hold_still();
                cx.commands.edit(Edit::AddCustomer(super::tables::new_customer(instance, place)));
                interaction.selection.set_stops([instance.customers.len()]);
                cx.preferences.drawer = Drawer::Customers;
            }
            (Tool::AddDepot, _, Some(place)) => {
                self.map.hold_still();
                cx.commands.edit(Edit::AddDepot(super::tables::new_depot(instance, place)));
                self.tool = if instance.customers.is_empty() { Tool::AddCustomer } else { Tool::Select };
            }
            (_, Some(Hit::Leg(vehicle, _)), _) => interaction.selection.click_route(vehicle),
            _ => interaction.selection.clear(),
        }
    }

    fn drag(&mut self, ui: &Ui, cx: &mut Context<'_>, interaction: &mut Interaction, drawn: &Drawn) {
        let (canvas, shown) = (&drawn.canvas, cx.shown);
        let (origin, shift) = ui.input(|input| (input.pointer.press_origin(), input.modifiers.shift));
        match (self.tool, drawn.grabbed) {
            (Tool::Select, Some(Hit::Customer(customer))) if !shown.plan.routes.is_empty() => {
                interaction.dragging.start(cx, interaction.selection.carried_with(customer))
            }
            (Tool::Select, Some(_)) => {
                cx.commands.notice("To move a place on the map, take the Move tool at the top left.")
            }
            (_, Some(place)) => self.gesture = Some(Gesture::Moving(place)),
            (_, None) if drawn.response.drag_started() && shift => self.gesture = origin.map(Gesture::Boxing),
            _ => {}
        }
        match drawn.hovered {
            Some(Hit::Leg(vehicle, index)) => interaction.dragging.offer_route(ui, vehicle, index),
            Some(Hit::Customer(customer)) => {
                if let Some((schedule, visit)) = shown.visit(customer) {
                    interaction.dragging.offer_route(ui, schedule.vehicle, visit.leg);
                }
            }
            _ => {}
        }
        let Some((gesture, pointer)) = self.gesture.as_ref().zip(ui.ctx().pointer_latest_pos()) else { return };
        let (instance, accent) = (&shown.instance, ui.visuals().hyperlink_color);
        let is_done = !drawn.response.dragged();
        match *gesture {
            Gesture::Boxing(corner) => {
                let area = Rect::from_two_pos(corner, pointer);
                canvas.painter.rect(
                    area,
                    0.0,
                    accent.gamma_multiply(0.12),
                    Stroke::new(1.0, accent),
                    egui::StrokeKind::Inside,
                );
                if is_done {
                    interaction.selection.set_stops(
                        (0..instance.customers.len())
                            .filter(|&customer| area.contains(canvas.customer(instance, customer))),
                    );
                }
            }
            Gesture::Moving(place) => {
                let location = tidy_point(canvas, canvas.rect().clamp(pointer));
                let moved = match place {
                    Hit::Customer(index) => instance
                        .customers
                        .get(index)
                        .map(|old| (old.location, Edit::SetCustomer(index, Customer { location, ..old.clone() }))),
                    Hit::Depot(index) => instance
                        .depots
                        .get(index)
                        .map(|old| (old.location, Edit::SetDepot(index, Depot { location, ..old.clone() }))),
                    Hit::Leg(..) => None,
                };
                if let Some((from, edit)) = moved {
                    self.map.hold_still();
                    canvas.dashed(&[canvas.screen_from_world(from), pointer], Stroke::new(1.5, accent));
                    canvas.ring(pointer, accent);
                    cx.commands.extend(is_done.then_some(Command::Edit(edit)));
                    if let (Hit::Customer(stop), true) = (place, is_done) {
                        self.correction = Correction::of(instance, stop, location);
                    }
                }
            }
        }
        self.gesture.take_if(|_| is_done);
    }

    fn show_tools(&mut self, ui: &mut Ui, cx: &mut Context<'_>, canvas: &Canvas) {
        let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(canvas.rect().shrink(8.0)));
        /// On a lower map, the last button would reach the scale bar.
        const ROOM_FOR_GAPS: f32 = 260.0;
        if canvas.rect().height() < ROOM_FOR_GAPS {
            ui.spacing_mut().item_spacing.y = 1.0;
        }
        let tools = [
            (Tool::Select, ICON_ARROW_SELECTOR_TOOL, "Select stops, and drag them between routes"),
            (Tool::Move, ICON_OPEN_WITH, "Move places"),
            (Tool::AddCustomer, ICON_ADD_LOCATION, "Add customers"),
            (Tool::AddDepot, ICON_WAREHOUSE, "Add a depot"),
        ];
        let is_on_extract = cx.shown.instance.extract().is_some();
        for (tool, icon, name) in
            tools.into_iter().chain(is_on_extract.then_some((Tool::Avoid, ICON_BLOCK, "Draw an area to avoid")))
        {
            if widgets::icon_toggle(ui, icon, name, self.tool == tool).clicked() {
                self.tool = tool;
            }
        }
        if canvas.space == Space::Geographic && widgets::icon_button(ui, ICON_SIGNPOST, "Add by address").clicked() {
            cx.commands.push(Command::AskAddress(NewPlace::InOpenDay));
        }
        let has_text = cx.shown.instance.customers.iter().any(|stop| !stop.name.is_empty());
        if (has_text || canvas.space == Space::Geographic)
            && widgets::icon_button(ui, ICON_SEARCH, "Find a stop (Ctrl+F)").clicked()
        {
            self.find.open();
        }
        canvas.reserve_area(ui.min_rect());
    }

    /// The solver's last step, or how to use the tool in hand.
    fn paint_caption(&self, ui: &mut Ui, cx: &Context<'_>, canvas: &Canvas) {
        let caption = match (cx.solving.step(), self.tool) {
            (Some(step), _) if is_slow(cx) => crate::learn::sentence(&cx.shown.instance, step),
            (_, Tool::Select) if let Some(waiting) = cx.roads.caption(ui.ctx()) => waiting,
            (_, Tool::Select) => return,
            (_, Tool::Move) => "Drag a customer or a depot to its new place.".into(),
            (_, Tool::AddCustomer) => "Click to add a customer. Escape when done.".into(),
            (_, Tool::AddDepot) => "Click to place a depot.".into(),
            (_, Tool::Avoid) => AreaSketch::HOW.into(),
        };
        let galley = canvas.painter.layout(
            caption.clone(),
            FontId::proportional(13.5),
            canvas.ink,
            (canvas.rect().width() - 130.0).max(100.0),
        );
        let text = Align2::CENTER_TOP.anchor_size(canvas.rect().center_top() + vec2(0.0, 10.0), galley.size());
        let visuals = ui.visuals();
        canvas.painter.rect(
            text.expand2(vec2(10.0, 4.0)),
            6.0,
            visuals.window_fill.gamma_multiply(0.92),
            visuals.window_stroke,
            egui::StrokeKind::Inside,
        );
        canvas.painter.galley(text.min, galley, canvas.ink);
        canvas.reserve_area(text.expand2(vec2(10.0, 4.0)));
        ui.interact(text, ui.make_persistent_id("caption"), egui::Sense::hover())
            .widget_info(|| egui::WidgetInfo::labeled(egui::accesskit::Role::Label, true, &caption));
    }
}

/// Whether single steps can be followed by eye.
fn is_slow(cx: &Context<'_>) -> bool {
    cx.solving.is_paused() || cx.preferences.speed.steps_per_second().is_some()
}

/// The stops of the solver's step or hovered in another view, the selected depot, and the route that a drop would make.
fn paint_emphasis(ui: &Ui, cx: &Context<'_>, interaction: &Interaction, canvas: &Canvas) {
    let (instance, accent) = (&cx.shown.instance, ui.visuals().hyperlink_color);
    interaction
        .selection
        .hovered
        .stop
        .into_iter()
        .for_each(|stop| canvas.ring(canvas.customer(instance, stop), canvas.ink));
    let stepped = cx.solving.step().filter(|_| is_slow(cx)).map(customers_of);
    stepped.into_iter().flatten().for_each(|stop| canvas.ring(canvas.customer(instance, stop), canvas.ink));
    // A depot that was added in this frame is selected before it exists.
    interaction
        .selection
        .depot
        .into_iter()
        .filter(|&depot| depot < instance.depots.len())
        .for_each(|depot| canvas.ring(canvas.node(instance, depot), accent));
    if let Some(route) = interaction.dragging.preview().and_then(|(vehicle, preview)| preview.plan.route_of(vehicle)) {
        let line: Vec<Pos2> = route.nodes(instance).map(|node| canvas.node(instance, node)).collect();
        canvas.dashed(&line, Stroke::new(2.0, canvas.ink));
    }
}

fn customers_of(step: &Step) -> Vec<usize> {
    match step {
        Step::Seed(seeding) => vec![seeding.chosen],
        Step::Insert(insertion) => vec![insertion.chosen.customer],
        Step::Open(customer) | Step::GiveUp(customer) | Step::Rescue(customer) => vec![*customer],
        Step::Stuck(customers) | Step::LeaveOut { customers, .. } | Step::Rebuild { removed: customers } => {
            customers.clone()
        }
        Step::Move(moved) => moved.runs.concat(),
        Step::Restore | Step::Relink(_) | Step::Memory(_) => Vec::new(),
    }
}

/// The point under the pointer, with no more digits than the zoom can show.
fn tidy_point(canvas: &Canvas, pointer: Pos2) -> Point {
    let scale = 10_f64.powf(canvas.transform.dpos_dvalue_x().log10().ceil().max(0.0));
    let Point { x, y } = canvas.world_from_screen(pointer);
    Point { x: (x * scale).round() / scale, y: (y * scale).round() / scale }
}
