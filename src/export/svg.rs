//! Writing SVG.

use crate::model::Vehicle;
use crate::palette::vehicle_colour;

pub(super) const INK: &str = "#1c2128";
pub(super) const FAINT: &str = "#5b6470";
pub(super) const RULE: &str = "#dde1e6";
pub(super) const ALARM: &str = "#c8102e";
/// The height of [`Svg::heading`].
pub(super) const HEADING: f64 = 72.0;

/// A position in a drawing, with y downwards.
pub(super) type Spot = [f64; 2];

/// A drawing on white. `style` is always attributes of our own, and never a user's text.
pub(super) struct Svg {
    width: f64,
    text: String,
}

impl Svg {
    pub fn new(width: f64, height: f64, title: &str) -> Self {
        let text = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}" "#
        );
        let mut svg = Self { width, text };
        svg.raw(&format!(r#"role="img" font-family="'Noto Sans', Arial, sans-serif" fill="{INK}">"#));
        svg.raw(&format!("<title>{}</title>", escape(title)));
        svg.rect([0.0, 0.0], [width, height], r#"fill="white""#);
        svg
    }

    pub fn finish(self) -> String {
        self.text + "</svg>\n"
    }

    pub fn heading(&mut self, title: &str, subtitle: &str) {
        self.text([24.0, 28.0], 20.0, r#"font-weight="700""#, &fitted(title, 21.0, self.width - 48.0));
        self.text([24.0, 53.0], 13.0, &fill(FAINT), &fitted(subtitle, 13.0, self.width - 48.0));
    }

    pub fn rect(&mut self, [x, y]: Spot, [width, height]: [f64; 2], style: &str) {
        self.raw(&format!(r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" {style}/>"#));
    }

    pub fn circle(&mut self, [x, y]: Spot, radius: f64, style: &str) {
        self.raw(&format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" {style}/>"#));
    }

    pub fn line(&mut self, spots: &[Spot], colour: &str, width: f64, style: &str) {
        let mut points: Vec<String> = spots.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
        points.dedup();
        let stroke = format!(r#"fill="none" stroke="{colour}" stroke-width="{width:.1}" stroke-linejoin="round""#);
        self.raw(&format!(r#"<polyline points="{}" {stroke} {style}/>"#, points.join(" ")));
    }

    /// `y` is the middle of the line of text.
    pub fn text(&mut self, [x, y]: Spot, size: f64, style: &str, text: &str) {
        let (baseline, text) = (y + 0.36 * size, escape(text));
        self.raw(&format!(r#"<text x="{x:.1}" y="{baseline:.1}" font-size="{size}" {style}>{text}</text>"#));
    }

    /// Text with a white edge, to be read over lines.
    pub fn label(&mut self, at: Spot, size: f64, style: &str, text: &str) {
        let edge = r#"stroke="white" stroke-width="3" stroke-linejoin="round" paint-order="stroke""#;
        self.text(at, size, &format!("{edge} {style}"), text);
    }

    /// What `draw` draws shows `tip` under the pointer.
    pub fn with_tip(&mut self, tip: &str, draw: impl FnOnce(&mut Self)) {
        self.raw(&format!("<g><title>{}</title>", escape(tip)));
        draw(self);
        self.raw("</g>");
    }

    fn raw(&mut self, markup: &str) {
        self.text.extend([markup, "\n"]);
    }
}

pub(super) const CENTRED: &str = r#"text-anchor="middle""#;
pub(super) const TO_THE_LEFT: &str = r#"text-anchor="end""#;

pub(super) fn fill(colour: &str) -> String {
    format!(r#"fill="{colour}""#)
}

pub(super) fn colour_of(vehicle: Vehicle) -> String {
    let [red, green, blue] = vehicle_colour(vehicle);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// An estimate, since the viewer chooses the font.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    text.chars().map(|letter| letter_width(letter) * size).sum()
}

fn letter_width(letter: char) -> f64 {
    match letter {
        ' ' | '.' | ',' | ':' | '\'' | 'i' | 'j' | 'l' | 'I' => 0.3,
        'm' | 'w' | 'M' | 'W' | '\u{2e80}'.. => 0.95,
        _ if letter.is_uppercase() => 0.68,
        _ => 0.58,
    }
}

/// Cuts text short to fit a width.
pub(super) fn fitted(text: &str, size: f64, width: f64) -> String {
    if text_width(text, size) <= width {
        return text.to_owned();
    }
    let mut used = size;
    let fits = |letter: &char| {
        used += letter_width(*letter) * size;
        used <= width
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

/// Keeps a user's text as text in HTML and SVG, between tags or in a quoted attribute.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            // XML has no way to write most of these.
            _ if letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}') => escaped.push(' '),
            _ => escaped.push(letter),
        }
    }
    escaped
}
