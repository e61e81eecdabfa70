//! Staircases laid over each other: convergence, and time to target.

use super::axes::{Axis, Frame, measure_title};
use super::figure::{Figure, Hotspot, outlined, series_colour};
use crate::drawing::{Ink, Mark, Position, Stroke};
use crate::model::{Instance, words};
use crate::study::{Findings, Record};

/// More could not be told apart.
const MOST_SETTINGS: usize = 8;
/// Of one curve; the rest would hide under these.
const MOST_HOTSPOTS: usize = 60;

/// What a convergence curve runs along.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Along {
    #[default]
    Iterations,
    Seconds,
}

struct Staircase {
    name: String,
    /// Chooses its colour and its dashes.
    number: usize,
    steps: Vec<[f64; 2]>,
    /// The last step runs on to here.
    end: f64,
}

impl Staircase {
    fn mark(&self, points: Vec<Position>) -> Mark {
        let dash = [None, Some(8.0), Some(3.0)][self.number % 3];
        Mark::Line(points, Stroke { ink: Ink::Colour(series_colour(self.number)), width: 2.2, dash })
    }

    fn across(&self) -> impl Iterator<Item = f64> {
        self.steps.iter().map(|[x, _]| *x).chain([self.end])
    }
}

fn draw(mut figure: Figure, curves: &[Staircase], x: Axis, y: Axis, describe: impl Fn([f64; 2]) -> String) -> Figure {
    let names: Vec<&str> = curves.iter().map(|curve| curve.name.as_str()).collect();
    figure.legend(&names, |figure, index, [x, y]| {
        figure.marks.push(curves[index].mark(vec![[x - 13.0, y], [x + 13.0, y]]))
    });
    let frame = Frame::new(&mut figure, x, y);
    for curve in curves {
        let Some(&[_, last]) = curve.steps.last() else { continue };
        let mut points: Vec<Position> = Vec::new();
        for [x, y] in curve.steps.iter().chain([&[curve.end, last]]).map(|&[x, y]| frame.at(x, y)) {
            points.extend(points.last().map(|&[_, level]| [x, level]));
            points.push([x, y]);
        }
        points.dedup_by(|a, b| (a[0] - b[0]).abs() + (a[1] - b[1]).abs() < 0.5);
        figure.marks.push(curve.mark(points));
        let ink = Ink::Colour(series_colour(curve.number));
        figure.marks.push(Mark::Circle(frame.at(curve.end, last), 3.5, outlined(ink, ink)));
        for &step in curve.steps.iter().rev().step_by(curve.steps.len().div_ceil(MOST_HOTSPOTS)) {
            let centre = frame.at(step[0], step[1]);
            figure.hotspots.push(Hotspot { centre, size: [14.0; 2], name: curve.name.clone(), detail: describe(step) });
        }
    }
    figure
}

/// The best so far of each run, given with its name and series number. All are measured by the
/// first one's objective.
pub(crate) fn convergence(
    instance: &Instance,
    runs: &[(&str, usize, &Record)],
    along: Along,
    size: Position,
) -> Figure {
    let figure = Figure::new(size, "Best plan so far", "");
    let Some(objective) = runs.first().map(|(.., record)| record.best.objective) else {
        return figure.left_empty("Tick a run to see its curve.");
    };
    let curve = |&(name, number, record): &(&str, usize, &Record)| {
        let (mut bests, end) = match along {
            Along::Iterations => {
                (record.bests_by_iteration(), record.iterations.last().map_or(1, |last| last.number + 1) as f64)
            }
            Along::Seconds => (record.bests.clone(), record.seconds),
        };
        bests.retain(|(_, score)| score.unserved.lost() <= record.best.unserved.lost());
        bests.iter_mut().for_each(|(_, score)| score.objective = objective);
        Staircase {
            name: name.into(),
            number,
            steps: bests.iter().map(|(x, score)| [*x, score.headline()]).collect(),
            end,
        }
    };
    let curves: Vec<Staircase> = runs.iter().map(curve).collect();
    let across = curves.iter().flat_map(Staircase::across);
    let x = if along == Along::Seconds { Axis::seconds(across) } else { Axis::whole("iteration", across) };
    let y =
        Axis::linear(measure_title(instance, objective), curves.iter().flat_map(|curve| &curve.steps).map(|[_, y]| *y));
    draw(figure, &curves, x, y, |[x, y]| match along {
        Along::Iterations => format!("{} at iteration {x}", words::number(y, 2)),
        Along::Seconds => format!("{} after {} s", words::number(y, 2), words::nonzero(x)),
    })
}

/// The share of each setting's runs that had come within `percent` of the best plan, over time.
pub(crate) fn time_to_target(findings: &Findings, percent: f64, size: Position) -> Figure {
    let mut shown: Vec<usize> = (0..findings.standings.len()).collect();
    let gap = |&variant: &usize| findings.standings[variant].gap.unwrap_or(f64::INFINITY);
    let mut caption = findings.caption();
    if shown.len() > MOST_SETTINGS {
        shown.sort_by(|a, b| gap(a).total_cmp(&gap(b)));
        shown.truncate(MOST_SETTINGS);
        caption += &format!("; the {MOST_SETTINGS} best settings");
    }
    let curve = |(number, variant)| {
        let (runs, times) = (findings.runs_of(variant), findings.times_to_target(variant, percent));
        let (count, end) = (runs.clone().count(), runs.map(|(_, record)| record.seconds).fold(0.0, f64::max));
        let mut steps = vec![[times.first().copied().unwrap_or(end), 0.0]];
        steps.extend((1..).zip(&times).map(|(reached, &time)| [time, 100.0 * f64::from(reached) / count as f64]));
        let name = format!("{} ({} of {count})", findings.standings[variant].variant.label(), times.len());
        (count > 0).then_some(Staircase { name, number, steps, end })
    };
    let curves: Vec<Staircase> = shown.into_iter().enumerate().filter_map(curve).collect();
    let title = format!("Time to come within {} % of the best plan", words::number(percent, 2));
    let x = Axis::seconds(curves.iter().flat_map(Staircase::across));
    let y = Axis::linear("runs that have reached the target (%)", [0.0, 100.0]);
    let describe = |[x, y]: [f64; 2]| format!("{} % of runs by {} s", words::number(y, 0), words::nonzero(x));
    draw(Figure::new(size, &title, &caption), &curves, x, y, describe)
}
