//! A plot as a picture file, dark on white.

use super::figure::{Anchor, At, Drawing, Ink, Mark};
use crate::error::Result;
use crate::export::{escape, png_from_svg};

/// The attribute `fill` or `stroke`.
fn paint(attribute: &str, ink: Ink) -> String {
    let [red, green, blue] = match ink {
        Ink::Strong => [0x16, 0x1b, 0x22],
        Ink::Weak => [0x5d, 0x67, 0x73],
        Ink::Grid => [0xe2, 0xe5, 0xea],
        Ink::Paper => [0xff; 3],
        Ink::Colour(colour) | Ink::Tint(colour) => colour,
    };
    let opacity = if matches!(ink, Ink::Tint(_)) {
        format!(r#" {attribute}-opacity="{}""#, Ink::TINT_OPACITY)
    } else {
        String::new()
    };
    format!(r##"{attribute}="#{red:02x}{green:02x}{blue:02x}"{opacity}"##)
}

fn path(points: &[At]) -> String {
    points.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" ")
}

fn element(mark: &Mark) -> String {
    let filled = |fill: &Ink, outline: &Ink| {
        format!(r#"{} {} stroke-width="1.2""#, paint("fill", *fill), paint("stroke", *outline))
    };
    match mark {
        Mark::Line { points, ink, width, dash } => {
            let dash = dash.map_or_else(String::new, |dash| format!(r#" stroke-dasharray="{dash} 3""#));
            format!(
                r#"<polyline points="{}" fill="none" {} stroke-width="{width}"{dash}/>"#,
                path(points),
                paint("stroke", *ink)
            )
        }
        Mark::Polygon { points, fill, outline } => {
            format!(r#"<polygon points="{}" {}/>"#, path(points), filled(fill, outline))
        }
        Mark::Dot { at: [x, y], radius, fill, outline } => {
            format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" {}/>"#, filled(fill, outline))
        }
        Mark::Text { at: [x, y], text, anchor, ink, size, bold } => {
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            let (baseline, weight) = (y + size * 0.36, if *bold { 700 } else { 400 });
            let style =
                format!(r#"font-size="{size}" font-weight="{weight}" text-anchor="{anchor}" {}"#, paint("fill", *ink));
            format!(r#"<text x="{x:.1}" y="{baseline:.1}" {style}>{}</text>"#, escape(text))
        }
    }
}

impl Drawing {
    pub fn svg(&self) -> String {
        let [width, height] = self.size;
        let size = format!(r#"width="{width}" height="{height}""#);
        let mut lines = vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}" font-family="Noto Sans, sans-serif">"#
            ),
            format!("<title>{}</title>", escape(&self.title)),
            format!("<rect {size} {}/>", paint("fill", Ink::Paper)),
        ];
        lines.extend(self.marks.iter().map(element));
        lines.join("\n") + "\n</svg>\n"
    }

    /// The bytes of a file whose extension is `png` or `svg`.
    pub fn picture(&self, extension: &str) -> Result<Vec<u8>> {
        if extension == "png" { png_from_svg(&self.svg()) } else { Ok(self.svg().into_bytes()) }
    }
}
