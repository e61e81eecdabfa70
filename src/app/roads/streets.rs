//! The extract's streets as a base map. They are drawn into a picture in the background, so that a frame
//! costs the same however many there are.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use eframe::egui::{self, Color32, ColorImage, Rect, TextureHandle, pos2};
use egui_plot::{PlotBounds, PlotPoint};
use resvg::tiny_skia::{LineCap, LineJoin, Paint, PathBuilder, Pixmap, Stroke, Transform};

use crate::app::canvas::{Canvas, plot_from_world};
use crate::app::job::Job;
use crate::model::{Point, Space};
use crate::roads::{Network, Rank};

/// Drawn beyond each edge of the map, as a share of its size, so that a short pan needs no new picture.
const MARGIN: f32 = 0.2;

/// How the roads of one rank look.
struct Pen {
    rank: Rank,
    /// They are left out when a point on the screen is more metres than this.
    coarsest: f32,
    metres_wide: f32,
    least_points_wide: f32,
    strength: u8,
}

/// In the order of drawing.
const PENS: [Pen; 4] = [
    Pen { rank: Rank::Service, coarsest: 10.0, metres_wide: 3.0, least_points_wide: 0.8, strength: 130 },
    Pen { rank: Rank::Street, coarsest: 50.0, metres_wide: 5.5, least_points_wide: 1.0, strength: 170 },
    Pen { rank: Rank::Main, coarsest: 400.0, metres_wide: 7.0, least_points_wide: 1.0, strength: 215 },
    Pen { rank: Rank::Trunk, coarsest: f32::INFINITY, metres_wide: 8.0, least_points_wide: 1.6, strength: 255 },
];

/// What a picture shows.
#[derive(Clone, Copy)]
struct View {
    bounds: PlotBounds,
    corners: [Point; 2],
    pixels: [usize; 2],
    pixels_per_point: f32,
    metres_per_point: f32,
}

#[derive(Default)]
struct Picture {
    shown: Option<(View, TextureHandle)>,
    drawing: Option<Job<(View, ColorImage)>>,
}

#[derive(Default)]
pub(super) struct Streets {
    network: Option<Arc<Network>>,
    /// One for each map on the screen, in the order in which they are painted.
    pictures: Vec<Picture>,
    painted: usize,
}

impl Streets {
    pub fn begin_frame(&mut self, network: Option<&Arc<Network>>) {
        if self.network.as_ref().map(Arc::as_ptr) != network.map(Arc::as_ptr) {
            *self = Self { network: network.cloned(), ..Self::default() };
        }
        self.painted = 0;
    }

    pub fn paint(&mut self, ctx: &egui::Context, canvas: &Canvas) {
        let Some(network) = &self.network else { return };
        self.painted += 1;
        self.pictures.resize_with(self.pictures.len().max(self.painted), Picture::default);
        let picture = &mut self.pictures[self.painted - 1];
        if let Some(Ok((view, image))) = Job::take(&mut picture.drawing) {
            picture.shown = Some((view, ctx.load_texture("streets", image, egui::TextureOptions::LINEAR)));
        }
        let mut is_current = false;
        if let Some((view, texture)) = &picture.shown {
            let [low, high] = [view.bounds.min(), view.bounds.max()].map(PlotPoint::from);
            let rect = canvas.transform.rect_from_values(&low, &high);
            canvas.painter.image(
                texture.id(),
                rect,
                Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)),
                canvas.ink.gamma_multiply(0.27),
            );
            let stretch = rect.width() * view.pixels_per_point / view.pixels[0] as f32;
            is_current = rect.contains_rect(canvas.rect()) && (stretch - 1.0).abs() < 0.02;
        }
        if !is_current && picture.drawing.is_none() {
            let (network, view) = (network.clone(), View::around(ctx, canvas));
            picture.drawing = Some(Job::spawn(ctx, move |cancelled| Ok((view, view.draw(&network, cancelled)))));
        }
    }
}

impl View {
    fn around(ctx: &egui::Context, canvas: &Canvas) -> Self {
        let rect = canvas.rect().expand2(canvas.rect().size() * MARGIN);
        let largest = ctx.input(|input| input.max_texture_side) as f32;
        let pixels_per_point = ctx.pixels_per_point().min(largest / rect.size().max_elem());
        let [low, high] =
            [rect.left_bottom(), rect.right_top()].map(|corner| canvas.transform.value_from_position(corner));
        let metres_per_degree = 111_195.0 * canvas.world_from_screen(rect.center()).y.to_radians().cos();
        Self {
            bounds: PlotBounds::from_min_max([low.x, low.y], [high.x, high.y]),
            corners: [rect.min, rect.max].map(|corner| canvas.world_from_screen(corner)),
            pixels: [rect.width(), rect.height()].map(|side| ((side * pixels_per_point) as usize).max(1)),
            pixels_per_point,
            metres_per_point: ((high.x - low.x) * metres_per_degree) as f32 / rect.width(),
        }
    }

    fn pixel(&self, point: Point) -> (f32, f32) {
        let (point, bounds) = (plot_from_world(Space::Geographic, point), self.bounds);
        let (right, down) =
            ((point.x - bounds.min()[0]) / bounds.width(), (bounds.max()[1] - point.y) / bounds.height());
        ((right * self.pixels[0] as f64) as f32, (down * self.pixels[1] as f64) as f32)
    }

    /// White on clear, to be tinted for the theme.
    fn draw(&self, network: &Network, cancelled: &AtomicBool) -> ColorImage {
        let Some(mut pixmap) = Pixmap::new(self.pixels[0] as u32, self.pixels[1] as u32) else {
            return ColorImage::default();
        };
        for pen in PENS.iter().filter(|pen| self.metres_per_point <= pen.coarsest) {
            // An opaque red, read back as opacity, keeps crossings from darkening.
            let mut paint = Paint::default();
            paint.set_color_rgba8(pen.strength, 0, 0, 255);
            let points_wide =
                (pen.metres_wide / self.metres_per_point).clamp(pen.least_points_wide, 3.0 * pen.metres_wide);
            let width = points_wide * self.pixels_per_point;
            let stroke = Stroke { width, line_cap: LineCap::Round, line_join: LineJoin::Round, ..Stroke::default() };
            let roads = network.streets_within(self.corners).filter(|(rank, _)| *rank == pen.rank);
            for (_, line) in roads.take_while(|_| !cancelled.load(Relaxed)) {
                let mut path = PathBuilder::new();
                for (x, y) in line.iter().map(|&point| self.pixel(point)) {
                    if path.is_empty() { path.move_to(x, y) } else { path.line_to(x, y) }
                }
                if let Some(path) = path.finish() {
                    pixmap.stroke_path(&path, &paint, &stroke, Transform::identity(), None);
                }
            }
        }
        let white = |opacity| Color32::from_rgba_premultiplied(opacity, opacity, opacity, opacity);
        ColorImage::new(self.pixels, pixmap.pixels().iter().map(|pixel| white(pixel.red())).collect())
    }
}
