//! The map of a plan with a step marked on it, as Learn draws it.

use super::day::Day;
use super::map_canvas::Canvas;
use crate::desk::Review;
use crate::drawing::{Anchor, Ink, Mark, Paint, Position, Stroke, Svg, Text};
use crate::learn::{Leg, MarkedPlan};
use crate::model::{Instance, Point};
use crate::scenario::{Scenario, Shapes};

const ADDED: Ink = Ink::Tint([0x00, 0x87, 0x63]);
const GUIDE: Ink = Ink::Tint([0x1a, 0x6b, 0xc4]);
pub(super) const RING: Paint = Paint::HOLLOW.outlined(Ink::Strong, 2.0);
/// A mark this large has room for an id of so many characters.
const ROOMY: f32 = 6.5;
const LONGEST_INNER_ID: usize = 3;

/// The marks of a leg, given its course and the width of a route.
pub(super) type LegStyle = fn(Vec<Position>, f32) -> Vec<Mark>;

/// Each kind of marked leg, from the lowest layer up, with its name in a key.
pub(super) fn layers(marked: &MarkedPlan) -> [(&'static str, &[Leg], LegStyle); 3] {
    [
        ("the guide's", &marked.guide, |line, width| vec![Mark::line(line, GUIDE, width + 8.0)]),
        ("removed", &marked.removed, |line, width| {
            let dashes = Stroke { ink: Ink::Alarm, width, dash: Some(6.0) };
            vec![Mark::line(line.clone(), Ink::Paper, width + 1.0), Mark::Line(line, dashes)]
        }),
        ("added", &marked.added, |line, width| {
            vec![Mark::line(line.clone(), ADDED, width + 8.0), Mark::line(line, Ink::Strong, width)]
        }),
    ]
}

pub(super) fn draw(svg: &mut Svg, marked: &MarkedPlan, shapes: &Shapes, corner: Position, size: Position) {
    let (instance, plan) = (&*marked.instance, &marked.plan);
    let scenario = Scenario {
        instance: marked.instance.clone(),
        plan: plan.clone(),
        shapes: shapes.clone(),
        ..Scenario::new(Instance::empty(""))
    };
    let review = Review::of(&scenario);
    let day = Day::of(&review, None);
    // Only the places set the frame, so that it stays still from one step to the next.
    let mut map = Canvas::new(&day, svg, &Vec::from_iter(instance.locations()), corner, size);
    let radius = (0.14 * size[0].min(size[1]) / (instance.customers.len() as f32).sqrt()).clamp(1.5, 15.0);
    let width = (radius / 4.5).max(1.0);

    map.draw_pairs(0..instance.customers.len());
    for (route, _) in day.routes() {
        map.draw_route(route, &shapes.legs(instance, route), width, radius >= ROOMY);
    }
    for (_, legs, style) in layers(marked) {
        for &(from, to) in legs {
            let course: Vec<Point> = shapes.leg_by_any(instance, [from, to]);
            let line = course.into_iter().map(|point| map.projection.position(point)).collect();
            style(line, width).into_iter().for_each(|mark| map.svg.draw(mark));
        }
    }
    let holds_ids = radius >= ROOMY && instance.customers.iter().all(|it| it.id.chars().count() <= LONGEST_INNER_ID);
    for (stop, placement) in plan.placements(instance.customers.len()).into_iter().enumerate() {
        let (at, ink) = (map.position_of(stop), placement.map(|(route, _)| Ink::of(plan.routes[route].vehicle)));
        let paint = Paint::filled(Ink::Paper).outlined(ink.unwrap_or(Ink::Weak), ink.map_or(1.0, |_| width));
        map.svg.draw(Mark::Circle(at, radius, paint));
        if holds_ids {
            let id = &instance.customers[stop].id;
            let size = (radius * if id.chars().count() < LONGEST_INNER_ID { 1.15 } else { 0.9 }).round();
            map.svg.draw(Text::new(at, size, id).anchored(Anchor::Middle).bold());
        }
        map.reserve(at, radius);
    }
    review.report.routes.iter().for_each(|schedule| map.flag_stops(schedule, radius));
    for &stop in &marked.ringed {
        map.svg.draw(Mark::Circle(map.position_of(stop), radius + 4.5, RING));
    }
    map.draw_depots(0..instance.depots.len());
    for (stop, customer) in instance.customers.iter().enumerate().filter(|_| !holds_ids) {
        map.name(map.position_of(stop), radius, &customer.id, |text| text);
    }
    // The sentence knows these by name.
    for &stop in marked.ringed.iter().filter(|&&stop| !instance.customers[stop].name.is_empty()) {
        map.name(map.position_of(stop), radius + 7.0, &instance.customers[stop].name, Text::bold);
    }
    map.draw_edges();
}
