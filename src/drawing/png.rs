//! SVG to PNG.

use resvg::{tiny_skia, usvg};

use crate::error::{Error, Result};

/// Pixels for each unit of the drawing, so that it stays sharp on a slide or a page.
const SHARPNESS: f32 = 2.0;
/// 128 MB of memory. A larger picture is drawn less sharply.
const MOST_PIXELS: f32 = 32e6;

struct NotoSans;

impl usvg::FontResolver for NotoSans {
    fn select_font(&self, font: &usvg::Font) -> Option<usvg::FontKey> {
        Some(usvg::FontKey((font.weight() >= 600).into()))
    }

    fn select_fallback(&self, _: char, _: &usvg::Font, _: &[usvg::FontKey]) -> Option<usvg::FontKey> {
        None
    }

    fn load(&self, key: usvg::FontKey) -> Option<usvg::FontData> {
        Some(usvg::FontData::new(if key.0 == 0 { notosans::REGULAR_TTF } else { notosans::BOLD_TTF }, 0))
    }
}

/// Draws an SVG document of ours as a PNG. All text is set in the one font that we carry.
pub(crate) fn png_from_svg(svg: &str) -> Result<Vec<u8>> {
    let refusal = |cause: &dyn std::fmt::Display| Error::new(format!("the picture could not be drawn: {cause}"));
    let resolvers = usvg::Resolvers { font: &NotoSans, ..usvg::Resolvers::default() };
    let tree = usvg::Tree::from_str(svg, &usvg::Options::default(), &resolvers).map_err(|error| refusal(&error))?;
    let (width, height) = (tree.size().width(), tree.size().height());
    let scale = SHARPNESS.min((MOST_PIXELS / (width * height)).sqrt());
    let pixmap = tiny_skia::Pixmap::new((width * scale).ceil() as u32, (height * scale).ceil() as u32);
    let mut pixmap = pixmap.ok_or_else(|| refusal(&"it has no size"))?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    pixmap.encode_png().map_err(|error| refusal(&error))
}
