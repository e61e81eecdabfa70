//! SVG to PNG.

use std::sync::Arc;

use resvg::usvg::fontdb::Source;
use resvg::{tiny_skia, usvg};

use crate::error::{Error, Result};

/// Pixels for each unit of the drawing, so that it stays sharp on a slide or a page.
const SHARPNESS: f32 = 2.0;
/// 128 MB of memory. A larger picture is drawn less sharply.
const MOST_PIXELS: f32 = 32e6;

/// Sets all text in the one font that we carry, regular or bold.
fn options() -> usvg::Options<'static> {
    let mut options = usvg::Options::default();
    let [regular, bold] = [notosans::REGULAR_TTF, notosans::BOLD_TTF]
        .map(|font| options.fontdb_mut().load_font_source(Source::Binary(Arc::new(font))).first().copied());
    options.font_resolver = usvg::FontResolver {
        select_font: Box::new(move |font, _| if font.weight() >= 600 { bold } else { regular }),
        select_fallback: Box::new(|_, _, _| None),
    };
    options
}

/// Draws an SVG document of ours as a PNG.
pub(crate) fn png_from_svg(svg: &str) -> Result<Vec<u8>> {
    let refusal = |cause: &dyn std::fmt::Display| Error::new(format!("the picture could not be drawn: {cause}"));
    let tree = usvg::Tree::from_str(svg, &options()).map_err(|error| refusal(&error))?;
    let (width, height) = (tree.size().width(), tree.size().height());
    let scale = SHARPNESS.min((MOST_PIXELS / (width * height)).sqrt());
    let pixmap = tiny_skia::Pixmap::new((width * scale).ceil() as u32, (height * scale).ceil() as u32);
    let mut pixmap = pixmap.ok_or_else(|| refusal(&"it has no size"))?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    pixmap.encode_png().map_err(|error| refusal(&error))
}
