//! The legs that a step removes and adds, drawn over a map.

use eframe::egui::{Align2, Color32, FontId, Pos2, Rect, Stroke, Visuals, vec2};

use crate::app::canvas::Canvas;
use crate::app::theme;
use crate::model::Instance;
use crate::scenario::Shapes;
use crate::solver::trace::{Change, changed_legs};

const SMALLEST_SPARED_MARK: f32 = 7.0;
/// Of each entry in the key.
const KEY_WIDTH: f32 = 98.0;

pub(super) struct Legs<'a> {
    canvas: &'a Canvas,
    instance: &'a Instance,
    shapes: &'a Shapes,
    pub removed: Color32,
    added: Color32,
}

impl<'a> Legs<'a> {
    pub fn new(canvas: &'a Canvas, instance: &'a Instance, shapes: &'a Shapes, visuals: &Visuals) -> Self {
        Self { canvas, instance, shapes, removed: visuals.error_fg_color, added: theme::good_colour(visuals) }
    }

    /// A leg's line. A straight one has a gap at each mark that it meets, so that ids stay readable.
    pub fn pieces(&self, from: usize, to: usize) -> Vec<Vec<Pos2>> {
        let (canvas, instance) = (self.canvas, self.instance);
        let course = self.shapes.leg_by_any(instance, [from, to]);
        let line: Vec<Pos2> = course.into_iter().map(|point| canvas.screen_from_world(point)).collect();
        let [start, end] = line[..] else { return vec![line] };
        if canvas.radius < SMALLEST_SPARED_MARK {
            return vec![line];
        }
        let (length, along, reach) = (start.distance(end), (end - start).normalized(), canvas.radius + 1.5);
        let gap = |location| {
            let offset = canvas.screen_from_world(location) - start;
            let (middle, half) = (offset.dot(along), (reach.powi(2) - offset.dot(along.rot90()).powi(2)).sqrt());
            (half > 0.0 && middle - half < length).then_some((middle - half, middle + half))
        };
        let mut gaps: Vec<(f32, f32)> = instance.locations().filter_map(gap).collect();
        gaps.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut pieces, mut reached) = (Vec::new(), 0.0);
        for (opens, closes) in gaps {
            if opens > reached {
                pieces.push(vec![start + along * reached, start + along * opens]);
            }
            reached = closes.max(reached);
        }
        pieces
    }

    pub fn changes(&self, changes: &[Change]) {
        let (canvas, width) = (self.canvas, self.canvas.line_width().max(2.0));
        let [removed, added] = changed_legs(self.instance, changes)
            .map(|legs| legs.into_iter().flat_map(|(from, to)| self.pieces(from, to)));
        for line in removed {
            canvas.reserve_line(&line);
            canvas.painter.line(line.clone(), Stroke::new(width + 1.5, canvas.background.gamma_multiply(0.85)));
            canvas.dashed(&line, Stroke::new(width, self.removed));
        }
        for line in added {
            canvas.reserve_line(&line);
            canvas.painter.line(line.clone(), Stroke::new(width + 8.0, self.added.gamma_multiply(0.25)));
            canvas.arrow(&line, Stroke::new(width, canvas.ink));
        }
    }

    /// Gives the number of its entries.
    pub fn key(&self) -> usize {
        let (canvas, added) = (self.canvas, self.key_entry(1, "added"));
        canvas.dashed(&self.key_entry(0, "removed"), Stroke::new(3.0, self.removed));
        canvas.painter.line_segment(added, Stroke::new(11.0, self.added.gamma_multiply(0.25)));
        canvas.painter.line_segment(added, Stroke::new(3.0, canvas.ink));
        2
    }

    /// Writes an entry's name, and gives the ends of its sample.
    pub fn key_entry(&self, number: usize, name: &str) -> [Pos2; 2] {
        let (canvas, font) = (self.canvas, FontId::proportional(12.5));
        let start = canvas.rect().left_top() + vec2(10.0 + KEY_WIDTH * number as f32, 11.0);
        let written = canvas.painter.text(start + vec2(32.0, 0.0), Align2::LEFT_CENTER, name, font, canvas.ink);
        canvas.reserve_area(written.union(Rect::from_pos(start)));
        [start, start + vec2(26.0, 0.0)]
    }
}
