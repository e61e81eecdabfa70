//! Vehicles against distance.

use super::axes::{Axis, Frame, measure_title};
use super::figure::{Anchor, At, Drawing, Ink, Mark, Spot, series_colour};
use crate::model::{Objective, words};
use crate::study::Findings;

fn dot(at: At, is_dominated: bool) -> Mark {
    let ink = Ink::Colour(series_colour(0));
    match is_dominated {
        true => Mark::Dot { at, radius: 5.5, fill: Ink::Paper, outline: Ink::Weak },
        false => Mark::Dot { at, radius: 7.0, fill: ink, outline: ink },
    }
}

/// Its spots are the points of [`Findings::front`], in order. The one with `chosen` vehicles is ringed.
pub(crate) fn front(findings: &Findings, subject: usize, chosen: Option<usize>, size: At) -> Drawing {
    let instance = &findings.study.subjects[subject].instance;
    let mut drawing = Drawing::new(size, "Vehicles against distance", &instance.name);
    let points = findings.front(subject);
    if points.is_empty() {
        return drawing.left_empty("No run on this instance has a plan to show.");
    }
    drawing.legend(&["on the front", "beaten"], |drawing, index, at| drawing.marks.push(dot(at, index == 1)));
    let scores = points.iter().map(|point| point.found.score);
    let x = Axis::whole("vehicles", scores.clone().map(|score| score.vehicles as f64));
    // Leaves room above the longest for its label.
    let (least, most) = scores
        .clone()
        .fold((f64::MAX, 0.0_f64), |(least, most), score| (least.min(score.distance), most.max(score.distance)));
    let y = Axis::linear(measure_title(instance, Objective::Distance), [least, most + (most - least) * 0.06]);
    let frame = Frame::new(&mut drawing, x, y);
    let places: Vec<At> = scores.map(|score| frame.at(score.vehicles as f64, score.distance)).collect();
    let on_front = points.iter().zip(&places).filter(|(point, _)| !point.is_dominated);
    drawing.line(on_front.map(|(_, at)| *at).collect::<Vec<_>>(), Ink::Colour(series_colour(0)), 2.0);
    let has_room = frame.width / points.len() as f32 > 50.0;
    for (point, at) in points.iter().zip(places) {
        let (score, trial) = (point.found.score, point.found.trial);
        if chosen == Some(score.vehicles) {
            drawing.marks.push(Mark::Dot { at, radius: 10.5, fill: Ink::Paper, outline: Ink::Strong });
        }
        drawing.marks.push(dot(at, point.is_dominated));
        if has_room {
            let ink = if point.is_dominated { Ink::Weak } else { Ink::Strong };
            drawing.text([at[0], at[1] - 20.0], words::number(score.distance, 1), Anchor::Middle, ink);
        }
        drawing.spots.push(Spot {
            centre: at,
            size: [26.0; 2],
            name: format!("{}, {}", words::count(score.vehicles, "vehicle"), instance.show_distance(score.distance)),
            detail: format!("Setting: {}. Seed: {}.", findings.label(trial), findings.seed(trial)),
        });
    }
    drawing
}
