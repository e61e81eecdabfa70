//! Vehicles against distance.

use super::axes::{Axis, Frame, measure_title};
use super::figure::{Figure, Hotspot, outlined, series_colour};
use crate::drawing::{Anchor, Ink, Mark, Position};
use crate::model::{Objective, words};
use crate::study::Findings;
use crate::study::findings::length;

fn dot(at: Position, is_dominated: bool) -> Mark {
    let ink = Ink::Colour(series_colour(0));
    match is_dominated {
        true => Mark::Circle(at, 5.5, outlined(Ink::Paper, Ink::Weak)),
        false => Mark::Circle(at, 7.0, outlined(ink, ink)),
    }
}

/// Its hotspots are the points of [`Findings::front`], in order. The one with `chosen` vehicles is ringed.
pub(crate) fn front(findings: &Findings, subject: usize, chosen: Option<usize>, size: Position) -> Figure {
    let instance = &findings.study.subjects[subject].instance;
    let mut figure = Figure::new(size, "Vehicles against distance", &instance.name);
    let points = findings.front(subject);
    if points.is_empty() {
        return figure.left_empty("No run on this instance has a plan to show.");
    }
    figure.legend(&["on the front", "beaten"], |figure, index, at| figure.marks.push(dot(at, index == 1)));
    let scores = points.iter().map(|point| point.found.score);
    let x = Axis::whole("vehicles", scores.clone().map(|score| score.vehicles as f64));
    // Leaves room above the longest for its label.
    let (least, most) = scores
        .clone()
        .fold((f64::MAX, 0.0_f64), |(least, most), score| (least.min(length(score)), most.max(length(score))));
    let y = Axis::linear(measure_title(instance, Objective::Distance), [least, most + (most - least) * 0.06]);
    let frame = Frame::new(&mut figure, x, y);
    let places: Vec<Position> = scores.map(|score| frame.at(score.vehicles as f64, length(score))).collect();
    let on_front = points.iter().zip(&places).filter(|(point, _)| !point.is_dominated);
    figure.line(on_front.map(|(_, at)| *at).collect::<Vec<_>>(), Ink::Colour(series_colour(0)), 2.0);
    let has_room = frame.width / points.len() as f32 > 50.0;
    for (point, at) in points.iter().zip(places) {
        let (score, trial) = (point.found.score, point.found.trial);
        if chosen == Some(score.vehicles) {
            figure.marks.push(Mark::Circle(at, 10.5, outlined(Ink::Paper, Ink::Strong)));
        }
        figure.marks.push(dot(at, point.is_dominated));
        if has_room {
            let ink = if point.is_dominated { Ink::Weak } else { Ink::Strong };
            figure.text([at[0], at[1] - 20.0], words::number(length(score), 1), Anchor::Middle, ink);
        }
        figure.hotspots.push(Hotspot {
            centre: at,
            size: [26.0; 2],
            name: format!("{}, {}", words::count(score.vehicles, "vehicle"), instance.show_distance(score.distance)),
            detail: format!("Setting: {}. Seed: {}.", findings.label(trial), findings.seed(trial)),
        });
    }
    figure
}
