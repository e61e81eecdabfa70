//! Marks as an SVG document, dark on white. Its templates escape whatever they are given.

use maud::{Markup, html};

use super::marks::{Anchor, Ink, Mark, Paint, Position, Stroke, Text};
use super::text::printable;

/// How far the baseline lies below the middle of a line of text, as a share of its size.
const BASELINE: f32 = 0.36;

pub(crate) struct Svg {
    size: Position,
    title: String,
    elements: Vec<Markup>,
}

impl Svg {
    pub fn new(size: Position, title: &str) -> Self {
        let mut svg = Self { size, title: printable(title), elements: Vec::new() };
        svg.draw(Mark::Rectangle([[0.0; 2], size], 0.0, Paint::filled(Ink::Paper)));
        svg
    }

    pub fn draw(&mut self, mark: impl Into<Mark>) {
        self.elements.push(element(&mark.into()));
    }

    /// The mark shows `tooltip` under the pointer.
    pub fn draw_with_tooltip(&mut self, mark: impl Into<Mark>, tooltip: &str) {
        self.elements.push(html! { g { title { (printable(tooltip)) } (element(&mark.into())) } });
    }

    /// With a white edge, to be read over lines.
    pub fn draw_with_halo(&mut self, text: Text) {
        self.elements.push(html! {
            g stroke="white" stroke-width="3" paint-order="stroke" { (text_element(&text)) }
        });
    }

    /// As [`Self::draw_with_halo`], turned clockwise about its position by so many radians.
    pub fn draw_turned(&mut self, text: Text, angle: f32) {
        let turn = format!("rotate({:.1} {:.1} {:.1})", angle.to_degrees(), text.at[0], text.at[1]);
        self.draw_with_halo(text);
        let level = self.elements.pop().unwrap_or_default();
        self.elements.push(html! { g transform=(turn) { (level) } });
    }

    /// Many lines of one `width`, in little space. With no width they are areas, each filled by the even-odd rule.
    pub fn draw_all(&mut self, shapes: &[Vec<Position>], ink: Ink, width: Option<f32>) {
        let outline = |shape: &Vec<Position>| format!("M{}", point_list(shape));
        self.elements.push(match width {
            Some(width) => html! {
                path d=(String::from_iter(shapes.iter().map(outline))) fill="none" stroke=(hex(ink))
                    stroke-width=(rounded(width)) stroke-linecap="round" {}
            },
            None => {
                html! { g fill=(hex(ink)) fill-rule="evenodd" { @for shape in shapes { path d=(outline(shape)) {} } } }
            }
        });
    }

    /// A whole file, or an element of an HTML page.
    pub fn finish(self) -> Markup {
        let [width, height] = self.size.map(f32::round);
        html! {
            svg xmlns="http://www.w3.org/2000/svg" width=(width) height=(height) viewBox={ "0 0 " (width) " " (height) }
                role="img" font-family="'Noto Sans', Arial, sans-serif" stroke-linejoin="round" {
                title { (self.title) } "\n"
                @for element in &self.elements { (element) "\n" }
            }
            "\n"
        }
    }
}

/// "#1f7fd1".
pub(crate) fn hex(ink: Ink) -> String {
    let [red, green, blue] = ink.printed();
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// The value of `fill` or `stroke`.
fn colour(ink: Option<Ink>) -> String {
    ink.map_or("none".into(), hex)
}

fn opacity(ink: Option<Ink>) -> Option<f32> {
    matches!(ink, Some(Ink::Tint(_))).then_some(Ink::TINT_OPACITY)
}

/// No eye sees less than a tenth of a unit.
fn rounded(length: f32) -> f32 {
    (length * 10.0).round() / 10.0
}

fn point_list(points: &[Position]) -> String {
    let mut points: Vec<String> = points.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
    points.dedup();
    points.join(" ")
}

fn element(mark: &Mark) -> Markup {
    match mark {
        Mark::Line(points, Stroke { ink, width, dash }) => html! {
            polyline points=(point_list(points)) fill="none" stroke=(hex(*ink)) stroke-opacity=[opacity(Some(*ink))]
                stroke-width=(rounded(*width))
                stroke-dasharray=[dash.map(|dash| format!("{dash} {}", Stroke::BETWEEN_DASHES))] {}
        },
        Mark::Polygon(points, paint) => painted(*paint, html! { polygon points=(point_list(points)) {} }),
        &Mark::Rectangle([[left, top], [right, bottom]], corner, paint) => {
            let [x, y, width, height] = [left, top, right - left, bottom - top].map(rounded);
            let corner = (corner > 0.0).then_some(corner);
            painted(paint, html! { rect x=(x) y=(y) width=(width) height=(height) rx=[corner] {} })
        }
        &Mark::Circle([x, y], radius, paint) => {
            painted(paint, html! { circle cx=(rounded(x)) cy=(rounded(y)) r=(rounded(radius)) {} })
        }
        Mark::Text(text) => text_element(text),
    }
}

fn painted(Paint { fill, outline }: Paint, shape: Markup) -> Markup {
    let (stroke, width) = outline.unzip();
    html! {
        g fill=(colour(fill)) fill-opacity=[opacity(fill)]
            stroke=[stroke.map(hex)] stroke-opacity=[opacity(stroke)] stroke-width=[width] { (shape) }
    }
}

fn text_element(Text { at: [x, y], size, text, anchor, ink, is_bold }: &Text) -> Markup {
    let anchor = match anchor {
        Anchor::Start => None,
        Anchor::Middle => Some("middle"),
        Anchor::End => Some("end"),
    };
    html! {
        text x=(rounded(*x)) y=(rounded(y + BASELINE * size)) font-size=(size) font-weight=[is_bold.then_some(700)]
            text-anchor=[anchor] fill=(hex(*ink)) { (printable(text)) }
    }
}
