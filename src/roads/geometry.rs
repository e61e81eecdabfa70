//! Lines and outlines on the ground, over distances at which it is flat.

use std::collections::HashMap;
use std::hash::Hash;

use crate::model::Point;

pub(crate) const METRES_A_DEGREE: f64 = 111_195.0;

pub(crate) fn length_km(line: impl Iterator<Item = Point> + Clone) -> f64 {
    line.clone().zip(line.skip(1)).map(|(from, to)| from.great_circle_km(to)).sum()
}

/// The south-west and north-east corners of the least box round the points.
pub(crate) fn bounds(points: impl IntoIterator<Item = Point>) -> [Point; 2] {
    let nothing = [f64::MAX, f64::MIN].map(|far| Point { x: far, y: far });
    points.into_iter().fold(nothing, |[low, high], point| {
        [
            Point { x: low.x.min(point.x), y: low.y.min(point.y) },
            Point { x: high.x.max(point.x), y: high.y.max(point.y) },
        ]
    })
}

pub(crate) fn segments_cross(one: [Point; 2], other: [Point; 2]) -> bool {
    let is_left = |[a, b]: [Point; 2], point: Point| (b.x - a.x) * (point.y - a.y) > (b.y - a.y) * (point.x - a.x);
    is_left(one, other[0]) != is_left(one, other[1]) && is_left(other, one[0]) != is_left(other, one[1])
}

fn sides(outline: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    outline.iter().zip(outline.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

/// By the even-odd rule.
pub(crate) fn encloses(outline: &[Point], point: Point) -> bool {
    let passes_to_the_east = |[a, b]: &[Point; 2]| {
        (a.y > point.y) != (b.y > point.y) && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x)
    };
    sides(outline).filter(passes_to_the_east).count() % 2 == 1
}

/// Whether any of the line is within the outline.
pub(crate) fn enters(line: &[Point], outline: &[Point]) -> bool {
    line.first().is_some_and(|&start| encloses(outline, start))
        || line.windows(2).any(|ends| sides(outline).any(|side| segments_cross([ends[0], ends[1]], side)))
}

pub(crate) fn is_ring<T: PartialEq>(line: &[T]) -> bool {
    line.len() > 3 && line.first() == line.last()
}

/// Joins lines that share an end. Each result runs the way of the first line in it.
pub(crate) fn joined<T: Copy + Eq + Hash>(mut lines: Vec<Vec<T>>) -> Vec<Vec<T>> {
    lines.retain(|line| line.len() >= 2);
    let mut ending_at: HashMap<T, Vec<usize>> = HashMap::new();
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| !is_ring(line)) {
        [line[0], line[line.len() - 1]].into_iter().for_each(|end| ending_at.entry(end).or_default().push(index));
    }
    let mut chains = Vec::new();
    for index in 0..lines.len() {
        let mut chain = std::mem::take(&mut lines[index]);
        for _each_end in 0..2 {
            while let Some(&end) = chain.last().filter(|_| !is_ring(&chain))
                && let Some(next) = ending_at.get_mut(&end).and_then(Vec::pop)
            {
                let mut next = std::mem::take(&mut lines[next]);
                if next.first() != Some(&end) {
                    next.reverse();
                }
                chain.extend(next.into_iter().skip(1));
            }
            chain.reverse();
        }
        chains.extend((!chain.is_empty()).then_some(chain));
    }
    chains
}
