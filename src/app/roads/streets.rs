//! The extract as a base map. It is drawn into a picture in the background, so that a frame costs the same however
//! much there is. Only the names are painted on each frame, to stay sharp.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use eframe::egui::epaint::TextShape;
use eframe::egui::{self, Color32, ColorImage, FontId, Rect, TextureHandle, Ui, Vec2, emath::Rot2, pos2};
use egui_plot::PlotPoint;
use resvg::tiny_skia::{FillRule, LineCap, LineJoin, Paint, PathBuilder, Pixmap, Stroke, Transform};

use crate::app::canvas::Canvas;
use crate::app::job::Job;
use crate::roads::basemap::{BaseMap, Label, Layer, Theme, Viewport};

/// Drawn beyond each edge of the map, as a share of its size, so that a short pan needs no new picture.
const MARGIN: f32 = 0.2;
/// A picture that is stretched by less than this is sharp enough to keep.
const UNNOTICED_STRETCH: f32 = 0.02;
/// Shrunk to less than this, a picture's names would run into each other.
const LEAST_NAMED_STRETCH: f32 = 0.8;
/// Beside a stop, in points: room for its mark.
const STOP_CLEARANCE: f32 = 8.0;

/// What a picture shows.
#[derive(Clone, Copy)]
struct View {
    /// Top left and bottom right.
    corners: [PlotPoint; 2],
    /// In points.
    size: Vec2,
    viewport: Viewport,
    pixels_per_point: f32,
    theme: Theme,
}

#[derive(Default)]
struct Picture {
    shown: Option<(View, TextureHandle, Vec<Label>)>,
    drawing: Option<Job<(View, ColorImage, Vec<Label>)>>,
}

#[derive(Default)]
pub(super) struct Streets {
    base_map: Option<Arc<BaseMap>>,
    /// One for each map on the screen, in the order in which they are painted.
    pictures: Vec<Picture>,
    painted: usize,
}

impl Streets {
    pub fn begin_frame(&mut self, base_map: Option<&Arc<BaseMap>>) {
        if self.base_map.as_ref().map(Arc::as_ptr) != base_map.map(Arc::as_ptr) {
            *self = Self { base_map: base_map.cloned(), ..Self::default() };
        }
        self.painted = 0;
    }

    /// The names keep clear of `stops`.
    pub fn paint(&mut self, ui: &Ui, canvas: &Canvas, stops: impl Iterator<Item = egui::Pos2>) {
        let Some(base_map) = &self.base_map else { return };
        let theme = if ui.visuals().dark_mode { Theme::Dark } else { Theme::Light };
        self.painted += 1;
        self.pictures.resize_with(self.pictures.len().max(self.painted), Picture::default);
        let picture = &mut self.pictures[self.painted - 1];
        if let Some(Ok((view, image, labels))) = Job::take(&mut picture.drawing) {
            picture.shown = Some((view, ui.ctx().load_texture("streets", image, egui::TextureOptions::LINEAR), labels));
        }
        let mut is_current = false;
        if let Some((view, texture, labels)) = picture.shown.as_ref().filter(|(view, ..)| view.theme == theme) {
            let rect = canvas.transform.rect_from_values(&view.corners[0], &view.corners[1]);
            canvas.painter.image(
                texture.id(),
                rect,
                Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)),
                Color32::WHITE,
            );
            let stretch = rect.width() / view.size.x;
            for label in labels.iter().filter(|_| stretch > LEAST_NAMED_STRETCH) {
                paint_label(canvas, label, rect.min + Vec2::from(label.at) * stretch);
            }
            is_current = rect.contains_rect(canvas.rect()) && (stretch - 1.0).abs() < UNNOTICED_STRETCH;
        }
        if !is_current && picture.drawing.is_none() {
            let rect = canvas.rect().expand2(canvas.rect().size() * MARGIN);
            let (base_map, view) = (base_map.clone(), View::of(rect, ui.ctx(), canvas, theme));
            let taken = stops
                .filter(|&stop| rect.contains(stop))
                .map(|stop| ((stop - rect.min).into(), STOP_CLEARANCE))
                .collect();
            picture.drawing = Some(Job::spawn(ui.ctx(), move |cancelled| {
                let image = view.draw(&base_map.layers(&view.viewport, theme), cancelled);
                Ok((view, image, base_map.labels(&view.viewport, theme, taken, &[])))
            }));
        }
    }

    #[cfg(test)]
    pub fn names(&self) -> Vec<&str> {
        let labels = self.pictures.iter().flat_map(|picture| &picture.shown).flat_map(|(.., labels)| labels);
        labels.map(|label| label.text.as_str()).collect()
    }
}

fn paint_label(canvas: &Canvas, label: &Label, centre: egui::Pos2) {
    let [red, green, blue] = label.colour;
    let galley =
        canvas.painter.layout_no_wrap(label.text.clone(), FontId::proportional(label.size + 0.5), Color32::PLACEHOLDER);
    if canvas.rect().expand(galley.size().x).contains(centre) {
        let corner = centre - Rot2::from_angle(label.angle) * (galley.size() / 2.0);
        for share in [0.25, 0.5, 0.75] {
            let across = [0.0, galley.size().x].map(|x| egui::vec2(x, share * galley.size().y));
            canvas.prefer_clear(&across.map(|offset| corner + Rot2::from_angle(label.angle) * offset));
        }
        let text =
            |offset: Vec2, colour| TextShape::new(corner + offset, galley.clone(), colour).with_angle(label.angle);
        // An edge in the background's colour, to be read over lines.
        let edge =
            [Vec2::X, -Vec2::X, Vec2::Y, -Vec2::Y].map(|offset| text(offset, canvas.background.gamma_multiply(0.7)));
        canvas
            .painter
            .extend(edge.into_iter().chain([text(Vec2::ZERO, Color32::from_rgb(red, green, blue))]).map(Into::into));
    }
}

impl View {
    fn of(rect: Rect, ctx: &egui::Context, canvas: &Canvas, theme: Theme) -> Self {
        let (corners, largest) = ([rect.min, rect.max], ctx.input(|input| input.max_texture_side) as f32);
        Self {
            corners: corners.map(|corner| canvas.transform.value_from_position(corner)),
            size: rect.size(),
            viewport: Viewport::new(
                corners.map(|corner| canvas.world_from_screen(corner)),
                [[0.0; 2], rect.size().into()],
            ),
            pixels_per_point: ctx.pixels_per_point().min(largest / rect.size().max_elem()),
            theme,
        }
    }

    fn draw(&self, layers: &[Layer], cancelled: &AtomicBool) -> ColorImage {
        let pixels = [self.size.x, self.size.y].map(|side| ((side * self.pixels_per_point) as usize).max(1));
        let Some(mut pixmap) = Pixmap::new(pixels[0] as u32, pixels[1] as u32) else { return ColorImage::default() };
        let scale = Transform::from_scale(pixels[0] as f32 / self.size.x, pixels[1] as f32 / self.size.y);
        for Layer { colour: [red, green, blue], width, shapes } in layers {
            let mut paint = Paint::default();
            paint.set_color_rgba8(*red, *green, *blue, 255);
            let stroke = width.map(|width| Stroke {
                width,
                line_cap: LineCap::Round,
                line_join: LineJoin::Round,
                ..Stroke::default()
            });
            for shape in shapes.iter().take_while(|_| !cancelled.load(Relaxed)) {
                let mut path = PathBuilder::new();
                for &[x, y] in shape {
                    if path.is_empty() { path.move_to(x, y) } else { path.line_to(x, y) }
                }
                match (path.finish(), &stroke) {
                    (Some(path), Some(stroke)) => pixmap.stroke_path(&path, &paint, stroke, scale, None),
                    (Some(path), None) => pixmap.fill_path(&path, &paint, FillRule::EvenOdd, scale, None),
                    (None, _) => (),
                }
            }
        }
        ColorImage::from_rgba_premultiplied(pixels, pixmap.data())
    }
}
