//! Getting one tile: from the disk while the server's expiry allows, and otherwise from the server.

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use eframe::egui::ColorImage;
use serde::{Deserialize, Serialize};
use ureq::http::HeaderMap;

use crate::formats::write_atomically;

/// Far above any real tile, and low enough that a wrong address cannot fill the memory.
const MOST_BYTES: u64 = 4 << 20;
const MOST_PIXELS_A_SIDE: u32 = 1024;
/// Where the server names no expiry. OpenStreetMap's usage policy asks for at least a week.
const USUAL_LIFE_SECONDS: u64 = 7 * 24 * 3600;

/// The first line of a tile's file. The picture follows.
#[derive(Serialize, Deserialize)]
struct Stamp {
    url: String,
    /// In seconds since 1970.
    expires: u64,
    etag: Option<String>,
}

pub(super) fn tile(agent: &ureq::Agent, url: &str, file: Option<PathBuf>) -> Option<ColorImage> {
    let kept = file.as_deref().and_then(|file| read(file, url));
    if let Some((stamp, _, picture)) = &kept
        && stamp.expires > seconds(SystemTime::now())
    {
        return Some(picture.clone());
    }
    let etag = kept.as_ref().and_then(|(stamp, ..)| stamp.etag.clone());
    let request = etag.iter().fold(agent.get(url), |request, etag| request.header("If-None-Match", etag));
    let renewed = request.call().ok().and_then(|mut response| {
        let (bytes, etag) = match response.status().as_u16() {
            200 => (response.body_mut().with_config().limit(MOST_BYTES).read_to_vec().ok()?, None),
            304 => (kept.as_ref()?.1.clone(), etag),
            _ => return None,
        };
        let (picture, headers) = (decode(&bytes)?, response.headers());
        if let Some((file, expires)) = file.zip(expiry(headers, seconds(SystemTime::now()))) {
            let etag = header(headers, "ETag").map(String::from).or(etag);
            write(&file, &Stamp { url: url.into(), expires, etag }, &bytes);
        }
        Some(picture)
    });
    // An old tile is better than none.
    renewed.or(kept.map(|(.., picture)| picture))
}

fn seconds(time: SystemTime) -> u64 {
    time.duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs())
}

fn header<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a str> {
    headers.get(name)?.to_str().ok()
}

/// By RFC 9111, section 4.2. Nothing if the answer may not be kept.
fn expiry(headers: &HeaderMap, now: u64) -> Option<u64> {
    let control = header(headers, "Cache-Control").unwrap_or_default().to_ascii_lowercase();
    let directive = |name| control.split(',').find_map(|directive| directive.trim().strip_prefix(name));
    let age = header(headers, "Age").and_then(|age| age.parse().ok()).unwrap_or(0);
    let by_age = directive("max-age=").map(|life| now.saturating_add(life.parse().unwrap_or(0)).saturating_sub(age));
    let by_date = header(headers, "Expires").map(|date| httpdate::parse_http_date(date).map_or(0, seconds));
    let expires = directive("no-cache").map(|_| 0).or(by_age).or(by_date).unwrap_or(now + USUAL_LIFE_SECONDS);
    directive("no-store").is_none().then_some(expires)
}

fn decode(bytes: &[u8]) -> Option<ColorImage> {
    let mut reader = image::ImageReader::new(Cursor::new(bytes)).with_guessed_format().ok()?;
    let mut limits = image::Limits::default();
    (limits.max_image_width, limits.max_image_height) = (Some(MOST_PIXELS_A_SIDE), Some(MOST_PIXELS_A_SIDE));
    reader.limits(limits);
    let picture = reader.decode().ok()?.into_rgba8();
    Some(ColorImage::from_rgba_unmultiplied([picture.width() as usize, picture.height() as usize], &picture))
}

fn read(file: &Path, url: &str) -> Option<(Stamp, Vec<u8>, ColorImage)> {
    let content = std::fs::read(file).ok()?;
    let (stamp, bytes) = content.split_at(content.iter().position(|&byte| byte == b'\n')? + 1);
    let stamp = serde_json::from_slice(stamp).ok().filter(|stamp: &Stamp| stamp.url == url)?;
    Some((stamp, bytes.to_vec(), decode(bytes)?))
}

/// A tile that cannot be kept is only fetched again.
fn write(file: &Path, stamp: &Stamp, bytes: &[u8]) -> Option<()> {
    std::fs::create_dir_all(file.parent()?).ok()?;
    write_atomically(file, &[&serde_json::to_vec(stamp).ok()?, b"\n".as_slice(), bytes].concat()).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tile_lasts_as_long_as_its_server_says() {
        let expiry = |headers: &[(&str, &str)]| {
            expiry(&headers.iter().map(|(name, value)| (name.parse().unwrap(), value.parse().unwrap())).collect(), 1000)
        };
        let noon = ("Expires", "Thu, 01 Jan 1970 12:00:00 GMT");
        assert_eq!(expiry(&[("Cache-Control", "public, Max-Age=60"), ("Age", "10"), noon]), Some(1050));
        assert_eq!(expiry(&[noon]), Some(43_200));
        assert_eq!(expiry(&[("Cache-Control", "no-cache, max-age=60")]), Some(0));
        assert_eq!(expiry(&[("Cache-Control", "no-store")]), None);
        assert_eq!(expiry(&[]), Some(1000 + USUAL_LIFE_SECONDS));
    }

    #[test]
    fn a_huge_or_broken_picture_is_no_tile() {
        let png = |side| resvg::tiny_skia::Pixmap::new(side, 1).unwrap().encode_png().unwrap();
        assert_eq!(decode(&png(512)).unwrap().size, [512, 1]);
        assert!(decode(&png(2048)).is_none() && decode(&png(512)[..40]).is_none());
    }
}
