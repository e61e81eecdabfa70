//! The tiles that are in memory, and the downloads under way.

use std::collections::HashMap;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use eframe::egui::{self, ColorImage, Rect, TextureHandle, TextureId, TextureOptions, Vec2, pos2};

use super::download;
use crate::app::job::Job;
use crate::roads::{cache, web};

pub(super) const PLACEHOLDERS: [&str; 3] = ["{z}", "{x}", "{y}"];
/// 64 MB of usual tiles, and several screenfuls.
const MOST_TEXTURES: usize = 256;
/// Some ten thousand tiles.
const MOST_BYTES_ON_DISK: u64 = 256 << 20;
const EXTENSION: &str = "tile";
/// What OpenStreetMap's usage policy allows.
const DOWNLOADS_AT_ONCE: usize = 2;
const TIMEOUT: Duration = Duration::from_secs(20);
const MOST_REDIRECTS: u32 = 3;
/// Before a tile that failed is asked for again.
const RETRY_AFTER: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct TileId {
    pub x: u32,
    pub y: u32,
    pub zoom: u32,
}

impl TileId {
    pub fn url(self, address: &str) -> String {
        let values = PLACEHOLDERS.into_iter().zip([self.zoom, self.x, self.y]);
        values.fold(address.trim().into(), |url: String, (name, value)| url.replace(name, &value.to_string()))
    }
}

pub(super) struct Fetcher {
    address: String,
    folder: Option<PathBuf>,
    agent: ureq::Agent,
    /// With when each was last drawn.
    textures: HashMap<TileId, (TextureHandle, Instant)>,
    failures: HashMap<TileId, Instant>,
    downloads: Vec<(TileId, Job<Option<ColorImage>>)>,
}

impl Fetcher {
    pub fn new(address: &str, cache: Option<PathBuf>) -> Self {
        if let Some(folder) = cache.clone() {
            std::thread::spawn(move || cache::prune(&folder, EXTENSION, MOST_BYTES_ON_DISK));
        }
        Self {
            address: address.into(),
            folder: cache,
            agent: web::agent(&TileId { x: 0, y: 0, zoom: 0 }.url(address), TIMEOUT, MOST_REDIRECTS),
            textures: HashMap::new(),
            failures: HashMap::new(),
            downloads: Vec::new(),
        }
    }

    /// Takes in the downloads that have ended.
    pub fn receive(&mut self, ctx: &egui::Context) {
        self.downloads.retain(|(id, job)| {
            let Some(outcome) = job.poll() else { return true };
            if let Ok(Some(picture)) = outcome {
                self.textures.insert(*id, (ctx.load_texture("tile", picture, TextureOptions::LINEAR), Instant::now()));
            } else {
                self.failures.insert(*id, Instant::now());
            }
            false
        });
        self.failures.retain(|_, failed| failed.elapsed() < RETRY_AFTER);
        while self.textures.len() > MOST_TEXTURES
            && let Some((&oldest, _)) = self.textures.iter().min_by_key(|(_, (_, drawn))| *drawn)
        {
            self.textures.remove(&oldest);
        }
    }

    /// The tile, or while it loads the part of a coarser one that covers it.
    pub fn picture(&mut self, ctx: &egui::Context, id: TileId) -> Option<(TextureId, Rect)> {
        self.request(ctx, id);
        (0..=id.zoom).find_map(|up| {
            let (texture, drawn) =
                self.textures.get_mut(&TileId { x: id.x >> up, y: id.y >> up, zoom: id.zoom - up })?;
            *drawn = Instant::now();
            let (parts, side) = (1 << up, 0.5_f32.powi(up as i32));
            let corner = pos2((id.x % parts) as f32, (id.y % parts) as f32) * side;
            Some((texture.id(), Rect::from_min_size(corner, Vec2::splat(side))))
        })
    }

    /// There is no queue: what is still in view asks again when a download ends.
    fn request(&mut self, ctx: &egui::Context, id: TileId) {
        let is_known = self.textures.contains_key(&id)
            || self.failures.contains_key(&id)
            || self.downloads.iter().any(|(other, _)| *other == id);
        if !is_known && self.downloads.len() < DOWNLOADS_AT_ONCE {
            let (agent, url) = (self.agent.clone(), id.url(&self.address));
            let name =
                format!("{:08x}-{}-{}-{}.{EXTENSION}", crc32fast::hash(self.address.as_bytes()), id.zoom, id.x, id.y);
            let file = self.folder.as_ref().map(|folder| folder.join(name));
            self.downloads.push((id, Job::spawn(ctx, move |_| Ok(download::tile(&agent, &url, file)))));
        }
    }
}
