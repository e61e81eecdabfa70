//! A plot as plain marks, with its title and legend.

use crate::drawing::text::{fitted, text_width};
use crate::drawing::{Anchor, Ink, Mark, Paint, Position, Svg, Text, png_from_svg};
use crate::error::Result;
use crate::model::Vehicle;
use crate::palette;

/// The size of an exported plot.
pub(crate) const PAGE: Position = [900.0, 560.0];
pub(super) const MARGIN: f32 = 16.0;
const TEXT: f32 = 12.5;

/// A part of a plot that has something to say to the pointer.
#[derive(Clone, Debug)]
pub(crate) struct Hotspot {
    pub centre: Position,
    pub size: Position,
    pub name: String,
    pub detail: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub size: Position,
    pub title: String,
    pub marks: Vec<Mark>,
    pub hotspots: Vec<Hotspot>,
    /// How far down the title and legend reach.
    pub(super) top: f32,
}

/// The colour of the series with this number.
pub(crate) fn series_colour(number: usize) -> [u8; 3] {
    palette::vehicle_colour(Vehicle { type_index: 0, number })
}

pub(super) fn width_of(text: &str) -> f32 {
    text_width(text, TEXT)
}

pub(super) fn outlined(fill: Ink, outline: Ink) -> Paint {
    Paint::filled(fill).outlined(outline, 1.2)
}

impl Figure {
    pub fn svg(&self) -> String {
        let mut svg = Svg::new(self.size, &self.title);
        self.marks.iter().for_each(|mark| svg.draw(mark.clone()));
        svg.finish().into_string()
    }

    /// The bytes of a file whose extension is `png` or `svg`.
    pub fn picture(&self, extension: &str) -> Result<Vec<u8>> {
        if extension == "png" { png_from_svg(&self.svg()) } else { Ok(self.svg().into_bytes()) }
    }

    pub(super) fn new(size: Position, title: &str, subtitle: &str) -> Self {
        let mut figure = Self { size, title: title.into(), marks: Vec::new(), hotspots: Vec::new(), top: 32.0 };
        figure.marks.push(Text::new([MARGIN, 18.0], 15.0, title).bold().into());
        if !subtitle.is_empty() {
            figure.text([MARGIN, 38.0], fitted(subtitle, TEXT, size[0] - MARGIN), Anchor::Start, Ink::Weak);
            figure.top += 20.0;
        }
        figure
    }

    pub(super) fn text(&mut self, at: Position, text: impl Into<String>, anchor: Anchor, ink: Ink) {
        self.marks.push(Text::new(at, TEXT, text).anchored(anchor).inked(ink).into());
    }

    pub(super) fn line(&mut self, points: impl Into<Vec<Position>>, ink: Ink, width: f32) {
        self.marks.push(Mark::line(points, ink, width));
    }

    pub(super) fn rectangle(&mut self, top_left: Position, bottom_right: Position, fill: Ink, outline: Ink) {
        self.marks.push(Mark::Rectangle([top_left, bottom_right], 0.0, outlined(fill, outline)));
    }

    /// Names in rows under the title. `key` draws the sample of one entry about a point.
    pub(super) fn legend(&mut self, names: &[&str], key: impl Fn(&mut Self, usize, Position)) {
        const ROW: f32 = 19.0;
        let mut left = MARGIN;
        for (index, name) in names.iter().enumerate() {
            let name = fitted(name, TEXT, 260.0);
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
