//! Scales, with round numbers along them.

use super::figure::{Figure, MARGIN, width_of};
use crate::drawing::{Anchor, Ink, Position};
use crate::model::{Instance, Objective, words};

pub(super) struct Axis {
    title: String,
    low: f64,
    high: f64,
    scale: Scale,
}

enum Scale {
    Linear,
    Whole,
    Logarithmic,
    /// One row for each name, from the top down.
    Rows(Vec<String>),
}

/// The name of what an objective plots, with its unit.
pub(super) fn measure_title(instance: &Instance, objective: Objective) -> String {
    match (objective.measure(instance), instance.distance_unit()) {
        (name @ "distance", Some(unit)) => format!("{name} ({unit})"),
        (name, _) => name.into(),
    }
}

fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let finite = values.into_iter().filter(|value| value.is_finite());
    finite.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.0, 1.0))
}

impl Axis {
    /// Holds all of `values`, with a little room at each end.
    pub fn linear(title: impl Into<String>, values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = extent(values);
        let room =
            if high - low > 1e-6 * (1.0 + high.abs()) { (high - low) * 0.05 } else { (high.abs() * 0.01).max(1.0) };
        Self { title: title.into(), low: low - room, high: high + room, scale: Scale::Linear }
    }

    pub fn whole(title: &str, values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = extent(values);
        Self { title: title.into(), low: low - 0.5, high: high + 0.5, scale: Scale::Whole }
    }

    /// For times, which differ by orders of magnitude.
    pub fn seconds(values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = extent(values.into_iter().map(Self::logarithm));
        let low = (low - 0.1).min(high - 1.0);
        Self { title: "seconds (logarithmic)".into(), low, high: high + 0.05, scale: Scale::Logarithmic }
    }

    pub fn rows(names: Vec<String>) -> Self {
        Self { title: String::new(), low: names.len() as f64 - 0.5, high: -0.5, scale: Scale::Rows(names) }
    }

    fn logarithm(seconds: f64) -> f64 {
        seconds.max(1e-6).log10()
    }

    fn share(&self, value: f64) -> f32 {
        let value = if matches!(self.scale, Scale::Logarithmic) { Self::logarithm(value) } else { value };
        ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0) as f32
    }

    /// About `most` labelled values, or fewer.
    fn ticks(&self, most: f32) -> Vec<(f64, String)> {
        let most = f64::from(most).max(2.0);
        let round = |powers: std::ops::RangeInclusive<i32>| {
            powers.flat_map(|power| [1.0, 2.0, 5.0].map(|lead| lead * 10_f64.powi(power)))
        };
        let values: Vec<f64> = match &self.scale {
            Scale::Rows(names) => {
                let rows = names.iter().enumerate().step_by((names.len() as f64 / most).ceil().max(1.0) as usize);
                return rows.map(|(row, name)| (row as f64, name.clone())).collect();
            }
            Scale::Logarithmic => {
                let sparse = (self.high - self.low) * 3.0 > most;
                let all = round(self.low.floor() as i32..=self.high.ceil() as i32).step_by(if sparse { 3 } else { 1 });
                all.filter(|value| (self.low..=self.high).contains(&value.log10())).collect()
            }
            Scale::Linear | Scale::Whole => {
                let finest = if matches!(self.scale, Scale::Whole) { 0 } else { -7 };
                let span = self.high - self.low;
                let step = round(finest..=30).find(|step| span / step <= most).unwrap_or(span);
                ((self.low / step).ceil() as i64..=(self.high / step).floor() as i64)
                    .map(|count| count as f64 * step)
                    .collect()
            }
        };
        values.into_iter().map(|value| (value, words::number(value, 7))).collect()
    }
}

/// The part of a figure that the data fills.
pub(super) struct Frame {
    x: Axis,
    y: Axis,
    left: f32,
    top: f32,
    pub width: f32,
    pub height: f32,
}

impl Frame {
    /// Draws the axes and the grid in the room that `figure` has left.
    pub fn new(figure: &mut Figure, x: Axis, y: Axis) -> Self {
        let has_rows = matches!(y.scale, Scale::Rows(_));
        let top = figure.top + if has_rows { 4.0 } else { 22.0 };
        let height = (figure.size[1] - top - 44.0).max(10.0);
        let upward = y.ticks(height / if has_rows { 14.0 } else { 26.0 });
        let left = MARGIN + 8.0 + upward.iter().map(|(_, label)| width_of(label)).fold(0.0, f32::max);
        let width = (figure.size[0] - left - 24.0).max(10.0);
        let frame = Self { x, y, left, top, width, height };
        let (right, bottom) = (left + width, top + height);
        for (value, label) in upward {
            let [_, level] = frame.at(0.0, value);
            figure.text([left - 8.0, level], label, Anchor::End, if has_rows { Ink::Strong } else { Ink::Weak });
            let level = if has_rows { frame.at(0.0, value - 0.5)[1] } else { level };
            figure.line([[left, level], [right, level]], Ink::Grid, 1.0);
        }
        for (value, label) in frame.x.ticks(width / 56.0) {
            let [across, _] = frame.at(value, 0.0);
            figure.line([[across, top], [across, bottom]], Ink::Grid, 1.0);
            figure.text([across, bottom + 12.0], label, Anchor::Middle, Ink::Weak);
        }
        figure.line([[left, top], [left, bottom], [right, bottom]], Ink::Weak, 1.0);
        figure.text([left + width / 2.0, bottom + 31.0], &frame.x.title, Anchor::Middle, Ink::Strong);
        figure.text([MARGIN, top - 13.0], &frame.y.title, Anchor::Start, Ink::Strong);
        frame
    }

    pub fn at(&self, x: f64, y: f64) -> Position {
        [self.left + self.width * self.x.share(x), self.top + self.height * (1.0 - self.y.share(y))]
    }
}
