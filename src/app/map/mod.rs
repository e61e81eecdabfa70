//! The map: one widget for plain and geographic instances, in every workspace.

mod camera;
mod hit;
mod marks;
mod names;
mod scale_bar;
mod spread;
mod tooltip;
mod zoom_buttons;

use eframe::egui::{self, Key, Pos2, Rect, Response, Sense, Ui, vec2};
pub(super) use hit::Hit;
pub(super) use marks::{Style, id_fits};
pub(super) use names::paint_names;
pub(super) use tooltip::{at_pointer, describe, describe_activity};

use super::canvas::Canvas;
use super::context::Context;
use super::shown::Shown;
use super::{keys, widgets};
use crate::model::{Instance, Point, Space};
use crate::scenario::Scenario;
use camera::Camera;
use spread::Spread;

/// In points: a few presses of an arrow cross the map.
const PAN_BY_KEY: f32 = 60.0;
/// Scrolling this many points zooms by a factor of e, so that a notch of a wheel is a small step.
const SCROLL_TO_ZOOM: f32 = 250.0;

const BACKDROP_RADIUS: f32 = 3.0;

pub(super) struct Drawn {
    pub response: Response,
    /// For drawing on top.
    pub canvas: Canvas,
    pub hovered: Option<Hit>,
    /// What a drag that began in this frame took hold of.
    pub grabbed: Option<Hit>,
}

/// Until it is panned or zoomed, a map keeps every place in view.
#[derive(Clone, Default)]
pub(super) struct Map {
    camera: Option<Camera>,
    last_used: Option<Camera>,
    is_panning: bool,
    /// What to keep in view, if not every place.
    focus: Vec<Point>,
    spread: Spread,
}

impl Map {
    pub fn fit(&mut self) {
        self.camera = None;
    }

    pub fn look_at(&mut self, points: Vec<Point>) {
        (self.focus, self.camera) = (points, None);
    }

    /// Centres a place, and zooms in until it stands clear of its neighbours, unless it is in plain sight already.
    pub fn bring_into_view(&mut self, instance: &Instance, node: usize, canvas: &Canvas) {
        /// With this many places in view, marks have room for their names.
        const NEIGHBOURS: usize = 12;
        const MARGIN: f32 = 60.0;
        let (rect, at) = (canvas.rect(), canvas.screen_from_world(instance.location(node)));
        let is_plain = canvas.radius >= marks::ROOMY && rect.shrink(MARGIN).contains(at);
        let Some(mut camera) = self.last_used.filter(|_| !is_plain) else { return };
        let gaps = instance.locations().map(|place| canvas.screen_from_world(place).distance(at));
        let mut gaps = Vec::from_iter(gaps.filter(|&gap| gap > 0.0));
        gaps.sort_by(f32::total_cmp);
        camera.pan(rect.center() - at);
        let zoom = gaps.get(NEIGHBOURS).map_or(1.0, |gap| rect.size().min_elem() / 2.0 / gap);
        camera.zoom(zoom.max(1.0), rect.center(), rect);
        self.camera = Some(camera);
    }

    /// Stops following the places, so that the view stays put while they are edited.
    pub fn hold_still(&mut self) {
        self.camera = self.last_used;
    }

    /// Fills the space that is left in `ui`. `name` is for screen readers, and must be unique.
    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>, name: &str, shown: &Shown, style: Style<'_>) -> Drawn {
        let instance = &shown.instance;
        let rect = Rect::from_min_size(ui.cursor().min, ui.available_size_before_wrap().max(vec2(64.0, 64.0)));
        let mut camera = self.camera.unwrap_or_else(|| match self.focus.is_empty() {
            true => Camera::fitting(instance.space, extent(instance, cx.scenario), rect),
            false => Camera::fitting(instance.space, self.focus.iter().copied(), rect),
        });
        self.last_used = Some(camera);
        let transform = camera.transform(rect);
        let background = ui.visuals().extreme_bg_color;
        ui.painter().rect_filled(rect, 0.0, background);
        let response = grid(name, rect, ui, instance.space)
            .show(ui, |plot| plot.set_plot_bounds(*transform.bounds()))
            .response
            .accessible_name(name);

        let mut canvas = Canvas {
            painter: ui.painter_at(rect),
            transform,
            space: instance.space,
            radius: 0.0,
            background,
            ink: ui.visuals().strong_text_color(),
            occupied: Default::default(),
            offsets: if style.is_backdrop { Default::default() } else { self.spread.offsets(instance) },
        };
        let mut places: Vec<Pos2> = instance.locations().map(|point| canvas.screen_from_world(point)).collect();
        canvas.radius = marks::radius(&places, rect, cx.preferences.presentation);
        canvas.offsets.keys().for_each(|&node| places[node] = canvas.node(instance, node));
        if style.is_backdrop {
            canvas.radius = canvas.radius.min(BACKDROP_RADIUS);
            cx.roads.paint_extract(ui, &canvas, style.extract);
        } else if instance.space == Space::Geographic {
            cx.roads.paint_base_map(ui, &canvas, instance);
        }
        let pointer = ui.ctx().pointer_latest_pos().filter(|_| response.contains_pointer());
        let scene = marks::Scene {
            canvas: &canvas,
            shown,
            shapes: &cx.scenario.shapes,
            places: &places,
            style,
            visuals: ui.visuals(),
        };
        let leg = scene.paint_routes(pointer);
        scene.paint_places();
        let hovered = pointer.and_then(|pointer| scene.place_at(pointer)).or(leg).filter(|_| !style.is_backdrop);

        let mut grabbed = None;
        if response.drag_started() {
            let (origin, shift) = ui.input(|input| (input.pointer.press_origin(), input.modifiers.shift));
            let may_grab = style.lets_grab && response.drag_started_by(egui::PointerButton::Primary);
            grabbed = origin.filter(|_| may_grab).and_then(|origin| scene.place_at(origin));
            self.is_panning = grabbed.is_none() && !(may_grab && shift);
        }
        if let Some(hit) = hovered.filter(|_| !ui.input(|input| input.pointer.any_down())) {
            at_pointer(&response, |ui| describe(ui, shown, hit));
        }
        scale_bar::paint(&canvas, instance, ui.visuals());
        let (zoom, fit) = zoom_buttons::show(ui, &canvas);
        if !style.leaves_names {
            paint_names(&canvas, shown, ui.visuals());
        }
        if zoom != 1.0 {
            camera.zoom(zoom, rect.center(), rect);
        }
        self.navigate(ui, &response, &mut camera);
        if fit || (keys::are_free(ui.ctx()) && ui.input(|input| input.key_pressed(Key::F) && input.modifiers.is_none()))
        {
            self.fit();
        } else if Some(camera) != self.last_used {
            self.camera = Some(camera);
        }
        if self.camera.is_some_and(|camera| Some(camera) != self.last_used) || fit {
            ui.ctx().request_repaint();
        }
        Drawn { response, canvas, hovered, grabbed }
    }

    fn navigate(&self, ui: &Ui, response: &Response, camera: &mut Camera) {
        if self.is_panning && response.dragged() {
            camera.pan(response.drag_delta());
            ui.ctx().set_cursor_icon(egui::CursorIcon::Grabbing);
        }
        if response.has_focus() {
            let arrows = egui::EventFilter { horizontal_arrows: true, vertical_arrows: true, ..Default::default() };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, arrows));
            let presses = |key| PAN_BY_KEY * ui.input(|input| input.num_presses(key)) as f32;
            let [left, right, up, down] = [Key::ArrowLeft, Key::ArrowRight, Key::ArrowUp, Key::ArrowDown].map(presses);
            camera.pan(vec2(left - right, up - down));
        }
        let factor = ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y / SCROLL_TO_ZOOM).exp());
        if let Some(pointer) = response.hover_pos().filter(|_| factor != 1.0) {
            camera.zoom(factor, pointer, response.rect);
        }
    }
}

/// The places, and the roads that the document's plan takes. The plan on show may change with every
/// frame, and the view must not.
fn extent<'a>(instance: &'a Instance, document: &'a Scenario) -> impl Iterator<Item = Point> + 'a {
    let is_on_roads = instance.is_on_roads() && std::ptr::eq(instance, &*document.instance);
    let routes = document.plan.routes.iter().filter(move |_| is_on_roads);
    instance.locations().chain(routes.flat_map(|route| document.shapes.legs(instance, route)).flatten())
}

/// The plot gives the grid; the camera does the panning and zooming, which a drag on a stop must not.
fn grid(name: &str, rect: Rect, ui: &Ui, space: Space) -> egui_plot::Plot<'static> {
    widgets::fixed(egui_plot::Plot::new(name))
        .width(rect.width())
        .height(rect.height())
        .sense(Sense::click_and_drag())
        .show_background(false)
        .show_axes(false)
        .show_grid(space == Space::Plane)
        .grid_color(ui.visuals().widgets.noninteractive.bg_stroke.color.gamma_multiply(0.7))
        .grid_spacing(24.0..=400.0)
        .allow_double_click_reset(false)
}
