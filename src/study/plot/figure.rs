//! A plot as plain marks, with its title and legend.

use crate::model::Vehicle;
use crate::palette;

/// Across and down, from the top left corner.
pub(crate) type At = [f32; 2];

/// The size of an exported plot.
pub(crate) const PAGE: At = [900.0, 560.0];
pub(super) const MARGIN: f32 = 16.0;
const TEXT: f32 = 12.5;

/// A colour, or a role whose colour depends on the theme.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ink {
    Strong,
    Weak,
    Grid,
    Paper,
    Colour([u8; 3]),
    /// The colour, mostly transparent.
    Tint([u8; 3]),
}

impl Ink {
    pub const TINT_OPACITY: f32 = 0.3;
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Mark {
    /// `dash` is the length of its dashes, if it has any.
    Line {
        points: Vec<At>,
        ink: Ink,
        width: f32,
        dash: Option<f32>,
    },
    /// Convex, and clockwise.
    Polygon {
        points: Vec<At>,
        fill: Ink,
        outline: Ink,
    },
    Dot {
        at: At,
        radius: f32,
        fill: Ink,
        outline: Ink,
    },
    /// `at` is halfway up the text.
    Text {
        at: At,
        text: String,
        anchor: Anchor,
        ink: Ink,
        size: f32,
        bold: bool,
    },
}

/// A part of a plot that has something to say to the pointer.
#[derive(Clone, Debug)]
pub(crate) struct Spot {
    pub centre: At,
    pub size: At,
    pub name: String,
    pub detail: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Drawing {
    pub size: At,
    pub title: String,
    pub marks: Vec<Mark>,
    pub spots: Vec<Spot>,
    /// How far down the title and legend reach.
    pub(super) top: f32,
}

/// The colour of the series with this number.
pub(crate) fn series_colour(number: usize) -> [u8; 3] {
    palette::vehicle_colour(Vehicle { kind: 0, number })
}

/// Fonts are not at hand here, so this errs on the wide side.
pub(super) fn width_of(text: &str) -> f32 {
    text.chars().count() as f32 * TEXT * 0.55
}

fn shortened(text: &str, width: f32) -> String {
    let room = (width / width_of("x")).max(2.0) as usize;
    if text.chars().count() <= room { text.into() } else { text.chars().take(room - 1).chain(['…']).collect() }
}

impl Drawing {
    pub(super) fn new(size: At, title: &str, subtitle: &str) -> Self {
        let mut drawing = Self { size, title: title.into(), marks: Vec::new(), spots: Vec::new(), top: 32.0 };
        let (anchor, ink) = (Anchor::Start, Ink::Strong);
        drawing.marks.push(Mark::Text { at: [MARGIN, 18.0], text: title.into(), anchor, ink, size: 15.0, bold: true });
        if !subtitle.is_empty() {
            drawing.text([MARGIN, 38.0], shortened(subtitle, size[0]), anchor, Ink::Weak);
            drawing.top += 20.0;
        }
        drawing
    }

    pub(super) fn text(&mut self, at: At, text: impl Into<String>, anchor: Anchor, ink: Ink) {
        self.marks.push(Mark::Text { at, text: text.into(), anchor, ink, size: TEXT, bold: false });
    }

    pub(super) fn line(&mut self, points: impl Into<Vec<At>>, ink: Ink, width: f32) {
        self.marks.push(Mark::Line { points: points.into(), ink, width, dash: None });
    }

    pub(super) fn rectangle(&mut self, [left, top]: At, [right, bottom]: At, fill: Ink, outline: Ink) {
        let points = vec![[left, top], [right, top], [right, bottom], [left, bottom]];
        self.marks.push(Mark::Polygon { points, fill, outline });
    }

    /// Names in rows under the title. `key` draws the sample of one entry about a point.
    pub(super) fn legend(&mut self, names: &[&str], key: impl Fn(&mut Self, usize, At)) {
        const ROW: f32 = 19.0;
        let mut left = MARGIN;
        for (index, name) in names.iter().enumerate() {
            let name = shortened(name, 260.0);
            let width = 42.0 + width_of(&name);
            if left > MARGIN && left + width > self.size[0] {
                (left, self.top) = (MARGIN, self.top + ROW);
            }
            let middle = self.top + ROW / 2.0;
            key(self, index, [left + 13.0, middle]);
            self.text([left + 31.0, middle], name, Anchor::Start, Ink::Strong);
            left += width;
        }
        self.top += ROW + 4.0;
    }

    /// Says why there is nothing to plot.
    pub(super) fn left_empty(mut self, reason: &str) -> Self {
        self.text([self.size[0] / 2.0, (self.size[1] + self.top) / 2.0], reason, Anchor::Middle, Ink::Weak);
        self
    }
}
