//! Lines, shapes and text, apart from any medium.

use crate::model::Vehicle;
use crate::palette;

/// Across and down, from the top left corner.
pub(crate) type Position = [f32; 2];

/// A colour, or a role whose colour depends on the theme.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ink {
    Strong,
    Weak,
    Grid,
    Paper,
    /// For what breaks a constraint.
    Alarm,
    /// For what is allowed, at a price.
    Caution,
    Colour([u8; 3]),
    /// The colour, mostly transparent.
    Tint([u8; 3]),
}

impl Ink {
    pub const TINT_OPACITY: f32 = 0.3;

    pub fn of(vehicle: Vehicle) -> Self {
        Self::Colour(palette::vehicle_colour(vehicle))
    }

    /// Its colour on white paper.
    pub fn printed(self) -> [u8; 3] {
        match self {
            Self::Strong => [0x1c, 0x21, 0x28],
            Self::Weak => [0x5b, 0x64, 0x70],
            Self::Grid => [0xdd, 0xe1, 0xe6],
            Self::Paper => [0xff; 3],
            Self::Alarm => [0xc8, 0x10, 0x2e],
            Self::Caution => [0xb8, 0x6a, 0x00],
            Self::Colour(colour) | Self::Tint(colour) => colour,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stroke {
    pub ink: Ink,
    pub width: f32,
    /// The length of its dashes, if it has any.
    pub dash: Option<f32>,
}

impl Stroke {
    pub const BETWEEN_DASHES: f32 = 3.0;

    pub const fn new(ink: Ink, width: f32) -> Self {
        Self { ink, width, dash: None }
    }
}

/// How a closed shape is filled and outlined.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Paint {
    pub fill: Option<Ink>,
    /// Its ink and width.
    pub outline: Option<(Ink, f32)>,
}

impl Paint {
    pub const HOLLOW: Self = Self { fill: None, outline: None };

    pub const fn filled(ink: Ink) -> Self {
        Self { fill: Some(ink), outline: None }
    }

    pub const fn outlined(self, ink: Ink, width: f32) -> Self {
        Self { outline: Some((ink, width)), ..self }
    }
}

/// The part of a text that is at its position.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Text {
    /// Halfway up the line.
    pub at: Position,
    pub size: f32,
    pub text: String,
    pub anchor: Anchor,
    pub ink: Ink,
    pub is_bold: bool,
}

impl Text {
    pub fn new(at: Position, size: f32, text: impl Into<String>) -> Self {
        Self { at, size, text: text.into(), anchor: Anchor::Start, ink: Ink::Strong, is_bold: false }
    }

    pub fn anchored(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    pub fn inked(self, ink: Ink) -> Self {
        Self { ink, ..self }
    }

    pub fn bold(self) -> Self {
        Self { is_bold: true, ..self }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Mark {
    Line(Vec<Position>, Stroke),
    /// Convex, and clockwise.
    Polygon(Vec<Position>, Paint),
    /// Its top left and bottom right, and the radius of its corners.
    Rectangle([Position; 2], f32, Paint),
    /// Its centre and radius.
    Circle(Position, f32, Paint),
    Text(Text),
}

impl Mark {
    pub fn line(points: impl Into<Vec<Position>>, ink: Ink, width: f32) -> Self {
        Self::Line(points.into(), Stroke::new(ink, width))
    }
}

impl From<Text> for Mark {
    fn from(text: Text) -> Self {
        Self::Text(text)
    }
}
