//! The names of places, set where they are least in the way.

use eframe::egui::{Align2, FontId, Pos2, Rect, Vec2, Visuals, vec2};

use super::marks::{ROOMY, id_fits};
use crate::app::canvas::Canvas;
use crate::app::shown::Shown;
use crate::app::widgets;

/// A longer name would seldom find room between the marks.
const MOST_LETTERS: usize = 28;

/// Each goes beside its mark, where it covers least. One that would cover a mark, another name or
/// anything reserved is left out.
pub(in crate::app) fn paint_names(canvas: &Canvas, shown: &Shown, visuals: &Visuals) {
    if canvas.radius < ROOMY {
        return;
    }
    let (instance, view, occupied) = (&shown.instance, canvas.rect(), canvas.occupied.borrow());
    let places: Vec<Pos2> = (0..instance.node_count()).map(|node| canvas.node(instance, node)).collect();
    let depots = instance.depots.iter().enumerate();
    let depots = depots.filter(|(_, depot)| instance.depots.len() > 1 || !depot.name.is_empty());
    let customers = (instance.depots.len()..).zip(&instance.customers);
    let customers = customers.filter(|(_, customer)| !customer.name.is_empty() || !id_fits(&customer.id));
    let named = depots.map(|(node, depot)| (node, depot.label())).chain(customers.map(|(node, it)| (node, it.label())));
    let marks = places.iter().filter(|&&place| view.contains(place));
    let mut taken: Vec<Rect> =
        marks.map(|&place| Rect::from_center_size(place, Vec2::splat(2.0 * canvas.radius))).collect();
    taken.extend(&occupied.areas);
    for (node, name) in named.filter(|&(node, _)| view.contains(places[node])) {
        let text = widgets::shortened(name, MOST_LETTERS);
        let galley = canvas.painter.layout_no_wrap(text, FontId::proportional(11.5), visuals.text_color());
        let spots = SIDES.map(|side| {
            let away = side.to_sign().normalized() * (canvas.radius + 5.0);
            side.anchor_size(places[node] - away, galley.size())
        });
        let crossings = |lines: &[[Pos2; 2]], spot: Rect| lines.iter().filter(|&&line| crosses(line, spot)).count();
        let is_clear = |spot: &Rect| {
            view.contains_rect(*spot)
                && !taken.iter().any(|other| other.intersects(*spot))
                && crossings(&occupied.lines, spot.expand(2.0)) == 0
        };
        let around = spots.into_iter().fold(Rect::NOTHING, Rect::union);
        let near = Vec::from_iter(occupied.beneath.iter().copied().filter(|&line| crosses(line, around)));
        if let Some(spot) = spots.into_iter().filter(is_clear).min_by_key(|&spot| crossings(&near, spot)) {
            canvas.painter.rect_filled(spot.expand2(vec2(1.0, -1.0)), 3.0, canvas.background.gamma_multiply(0.75));
            canvas.painter.galley(spot.min, galley, canvas.ink);
            taken.push(spot.expand2(vec2(4.0, 0.0)));
        }
    }
}

/// The side of the name that faces its mark, in order of preference.
const SIDES: [Align2; 8] = [
    Align2::LEFT_CENTER,
    Align2::RIGHT_CENTER,
    Align2::CENTER_TOP,
    Align2::CENTER_BOTTOM,
    Align2::LEFT_TOP,
    Align2::RIGHT_TOP,
    Align2::LEFT_BOTTOM,
    Align2::RIGHT_BOTTOM,
];

fn crosses([from, to]: [Pos2; 2], rect: Rect) -> bool {
    let across = (to - from).rot90();
    Rect::from_two_pos(from, to).intersects(rect)
        && (rect.center() - from).dot(across).abs() <= (rect.size() / 2.0).dot(across.abs())
}

#[cfg(test)]
mod tests {
    use eframe::egui::pos2;

    use super::*;

    #[test]
    fn a_line_crosses_a_name_only_if_it_passes_through() {
        let name = Rect::from_min_max(pos2(0.0, 0.0), pos2(40.0, 10.0));
        assert!(crosses([pos2(20.0, -500.0), pos2(21.0, 500.0)], name));
        assert!(!crosses([pos2(30.0, -20.0), pos2(60.0, 10.0)], name));
        assert!(!crosses([pos2(50.0, 5.0), pos2(90.0, 5.0)], name));
    }
}
