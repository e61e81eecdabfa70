//! Box plots of each setting's costs.

use super::axes::{Axis, Frame, measure_title};
use super::figure::{Figure, Hotspot, series_colour};
use crate::drawing::{Ink, Position};
use crate::model::words;
use crate::study::Findings;

const STAGES: [&str; 3] = ["after construction", "after improvement", "best of each run"];

/// Orange and green, as the window colours these phases, and then blue.
fn colour(stage: usize) -> [u8; 3] {
    series_colour((stage + 1) % 3)
}

/// A box holds the middle half of its plans, and its whiskers reach the least and the greatest.
pub(crate) fn boxes(findings: &Findings, size: Position) -> Figure {
    let mut figure = Figure::new(size, "Cost after construction and after improvement", &findings.caption());
    figure.legend(&STAGES, |figure, stage, [x, y]| {
        figure.rectangle(
            [x - 11.0, y - 5.0],
            [x + 11.0, y + 5.0],
            Ink::Tint(colour(stage)),
            Ink::Colour(colour(stage)),
        );
    });
    let first = &findings.study.subjects[0];
    let (title, unit) = match findings.is_of_one_instance() {
        true => (measure_title(&first.instance, first.settings.objective), ""),
        false if !findings.bounds.is_empty() => ("gap to the proven bound of each instance (%)".into(), " %"),
        false => ("gap to the best plan of each instance (%)".into(), " %"),
    };
    let standings = &findings.standings;
    let values = standings.iter().flat_map(|standing| standing.spreads).flatten().flat_map(|spread| spread.quartiles);
    let names = standings.iter().map(|standing| standing.variant.label()).collect();
    let frame = Frame::new(&mut figure, Axis::linear(title, values), Axis::rows(names));
    let pitch = (frame.height / standings.len() as f32 / 3.6).min(40.0);
    for (row, standing) in standings.iter().enumerate() {
        for (stage, spread) in standing.spreads.iter().enumerate() {
            let Some(spread) = spread else { continue };
            let [least, lower, median, upper, most] = spread.quartiles.map(|value| frame.at(value, 0.0)[0]);
            let y = frame.at(0.0, row as f64)[1] + (stage as f32 - 1.0) * pitch;
            let (ink, half) = (Ink::Colour(colour(stage)), pitch * 0.38);
            for (end, edge) in [(least, lower), (most, upper)] {
                figure.line([[end, y], [edge, y]], ink, 1.2);
                figure.line([[end, y - half / 2.0], [end, y + half / 2.0]], ink, 1.2);
            }
            if upper - lower >= 1.0 {
                figure.rectangle([lower, y - half], [upper, y + half], Ink::Tint(colour(stage)), ink);
            }
            figure.line([[median, y - half], [median, y + half]], ink, 3.0);
            let [low, q1, middle, q3, high] = spread.quartiles.map(|value| words::number(value, 2) + unit);
            let plans = words::count(spread.count, "plan");
            figure.hotspots.push(Hotspot {
                centre: [(least + most) / 2.0, y],
                size: [most - least + 12.0, pitch],
                name: format!("{}, {}", standing.variant.label(), STAGES[stage]),
                detail: format!("Median {middle}\nMiddle half {q1} to {q3}\n{plans}, from {low} to {high}"),
            });
        }
    }
    figure
}
