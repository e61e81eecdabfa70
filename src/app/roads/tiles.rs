//! A base map of web tiles. Nothing is requested until the user turns them on.

use std::path::PathBuf;

use eframe::egui::{self, Color32, Ui};
use egui_plot::PlotPoint;
use serde::{Deserialize, Serialize};
use walkers::sources::{Attribution, TileSource};
use walkers::{HeaderValue, HttpOptions, HttpTiles, MaxParallelDownloads, Tile, TileId, TilePiece, Tiles};

use super::OSM_CREDIT;
use super::controls::warn;
use crate::app::map::Canvas;
use crate::app::widgets;
use crate::roads::{USER_AGENT, verify_address};

const TILE_POINTS: f64 = 256.0;
const DEEPEST_ZOOM: f64 = 19.0;
/// Walkers keeps 256 tiles. With more on the screen, it would drop and fetch them for ever.
const MOST_TILES_A_MAP: f64 = 60.0;
const PLACEHOLDERS: [&str; 3] = ["{z}", "{x}", "{y}"];

/// The user's own choice, remembered between starts. A scenario has no say in it.
#[derive(Clone, Serialize, Deserialize)]
struct Choice {
    is_on: bool,
    address: String,
    credit: String,
}

impl Choice {
    fn id() -> egui::Id {
        egui::Id::unique("map tiles")
    }

    fn load(ctx: &egui::Context) -> Self {
        ctx.data_mut(|data| data.get_persisted(Self::id())).unwrap_or_else(|| Self {
            is_on: false,
            address: "https://tile.openstreetmap.org/{z}/{x}/{y}.png".into(),
            credit: OSM_CREDIT.into(),
        })
    }

    fn verify(&self) -> Result<(), String> {
        if !PLACEHOLDERS.iter().all(|placeholder| self.address.contains(placeholder)) {
            return Err("it must hold {z}, {x} and {y}".into());
        }
        verify_address(&self.tile_url(TileId { x: 0, y: 0, zoom: 0 }))
    }
}

impl TileSource for Choice {
    fn tile_url(&self, tile: TileId) -> String {
        let values = PLACEHOLDERS.into_iter().zip([tile.zoom.into(), tile.x, tile.y]);
        values.fold(self.address.trim().into(), |url: String, (placeholder, value)| {
            url.replace(placeholder, &value.to_string())
        })
    }

    /// Walkers would need a fixed text. The map shows the user's instead.
    fn attribution(&self) -> Attribution {
        Attribution { text: "", url: "", logo_light: None, logo_dark: None }
    }
}

pub(super) struct WebTiles {
    pub cache: Option<PathBuf>,
    fetcher: Option<HttpTiles>,
    pub has_painted: bool,
}

impl Default for WebTiles {
    fn default() -> Self {
        let cache = directories::ProjectDirs::from("", "", "tournee").map(|folders| folders.cache_dir().join("tiles"));
        Self { cache, fetcher: None, has_painted: false }
    }
}

impl WebTiles {
    pub fn show_controls(&mut self, ui: &mut Ui) {
        let mut choice = Choice::load(ui.ctx());
        let verdict = choice.verify();
        let tooltip = format!("Fetches pictures of the area in view from {}", choice.address);
        ui.add_enabled(verdict.is_ok(), egui::Checkbox::new(&mut choice.is_on, "Map tiles from the web"))
            .on_hover_text(tooltip);
        if choice.is_on && !self.has_painted {
            widgets::hint(ui, "No tile has arrived yet. If none does, check the network and the address.");
        }
        egui::CollapsingHeader::new("Tile server").show_unindented(ui, |ui| {
            let mut field = |label, text| {
                let label = ui.label(label);
                ui.add(egui::TextEdit::singleline(text).desired_width(f32::INFINITY)).labelled_by(label.id).changed()
            };
            // A half-typed address must not be contacted.
            choice.is_on &= !field("Tile address", &mut choice.address);
            field("Credit on the map", &mut choice.credit);
        });
        if let Err(cause) = verdict {
            warn(ui, &format!("the tile address cannot be used: {cause}"));
        }
        if !choice.is_on {
            (self.fetcher, self.has_painted) = (None, false);
        }
        ui.data_mut(|data| data.insert_persisted(Choice::id(), choice));
    }

    /// Gives the credit that the map must then show.
    pub fn paint(&mut self, ui: &Ui, canvas: &Canvas) -> Option<String> {
        let choice = Some(Choice::load(ui.ctx())).filter(|choice| choice.is_on)?;
        let fetcher = self.fetcher.get_or_insert_with(|| {
            let options = HttpOptions {
                cache: self.cache.clone(),
                user_agent: Some(HeaderValue::from_static(USER_AGENT)),
                max_parallel_downloads: MaxParallelDownloads(2),
                ..HttpOptions::default()
            };
            HttpTiles::with_options(choice.clone(), options, ui.ctx().clone())
        });
        // Muted, so that the routes stand out.
        let tint = Color32::WHITE.gamma_multiply(if ui.visuals().dark_mode { 0.3 } else { 0.7 });
        for (id, rect) in tiles_in_view(canvas) {
            if let Some(TilePiece { tile: Tile::Raster(texture), uv }) = fetcher.at(id) {
                canvas.painter.rect_filled(rect, 0.0, canvas.background);
                canvas.painter.image(texture.id(), rect, uv, tint);
                self.has_painted = true;
            }
        }
        if fetcher.stats().in_progress > 0 {
            // A failed download frees a place in the queue without waking the window.
            ui.ctx().request_repaint_after_secs(0.25);
        }
        Some(choice.credit)
    }
}

/// Tiles count east from 180° W, and south from the top of the square that Web Mercator makes of the world.
fn tiles_in_view(canvas: &Canvas) -> impl Iterator<Item = (TileId, egui::Rect)> {
    let bounds = canvas.transform.bounds();
    let natural = TILE_POINTS * bounds.width() / f64::from(canvas.rect().width());
    let wanted = natural.max((2.0 * bounds.width() * bounds.height() / MOST_TILES_A_MAP).sqrt());
    let zoom = (360.0 / wanted).log2().round().clamp(0.0, DEEPEST_ZOOM);
    let degrees = 360.0 / zoom.exp2();
    let range =
        |from: f64, to: f64| ((180.0 + from) / degrees) as u32..((180.0 + to) / degrees).ceil().min(zoom.exp2()) as u32;
    let (columns, rows) = (range(bounds.min()[0], bounds.max()[0]), range(-bounds.max()[1], -bounds.min()[1]));
    let corner = move |x: u32, y: u32| PlotPoint::new(f64::from(x) * degrees - 180.0, 180.0 - f64::from(y) * degrees);
    let places = rows.flat_map(move |y| columns.clone().map(move |x| (x, y)));
    places.map(move |(x, y)| {
        (TileId { x, y, zoom: zoom as u8 }, canvas.transform.rect_from_values(&corner(x, y), &corner(x + 1, y + 1)))
    })
}
