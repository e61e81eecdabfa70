//! The map of a whole plan, and of one route.

use std::collections::BTreeSet;

use maud::Markup;

use super::day::Day;
use super::heading::{HEADING, headed};
use super::map_canvas::{Canvas, cross, diamond, flag, hollow, length, pair_line, ring, square};
use crate::drawing::text::{fitted, text_width};
use crate::drawing::{Anchor, Ink, Mark, Paint, Position, Svg, Text};
use crate::model::{Instance, Point, Route, Schedule, words};

const SIZE: [f32; 2] = [1200.0, 860.0];
const LEGEND_WIDTH: f32 = 270.0;
const LEGEND_ROW: f32 = 21.0;
/// Past this many stops, names, numbers and arrows would hide the routes.
const MOST_LABELLED: usize = 150;
/// Past this many, the legend alone names the routes.
const MOST_ROUTES_NAMED: usize = 40;

const OPTIONAL: &str = "optional, left out";

pub(super) fn overview(day: &Day<'_>) -> Markup {
    let (instance, [width, height]) = (day.instance, SIZE);
    let mut svg = headed(day, "Map", SIZE);
    let lines: Vec<_> = day.routes().map(|(route, _)| day.shapes.legs(instance, route)).collect();
    let places: Vec<Point> = instance.locations().chain(lines.iter().flatten().flatten().copied()).collect();
    let mut map = Canvas::new(day, &mut svg, &places, [0.0, HEADING], [width - LEGEND_WIDTH, height - HEADING]);
    let stops = instance.customers.len();
    let radius = (60.0 / (stops as f32).sqrt()).clamp(1.0, 5.5);

    map.draw_pairs(0..stops);
    for ((route, _), legs) in day.routes().zip(&lines) {
        map.draw_route(route, legs, (radius / 2.4).max(0.6), stops <= MOST_LABELLED);
    }
    for (route, schedule) in day.routes() {
        let (vehicle, paint) = (instance.vehicle_name(route.vehicle), Paint::filled(Ink::of(route.vehicle)));
        for visit in &schedule.visits {
            let (at, customer) = (map.position_of(visit.customer), &instance.customers[visit.customer]);
            let tip = format!("{}: {vehicle}, {}", customer.mention(), instance.show_time(visit.start));
            map.svg.draw_with_tooltip(Mark::Circle(at, radius, paint), &tip);
        }
        map.flag_stops(schedule, radius);
        if stops <= MOST_LABELLED {
            map.draw_breaks(route, schedule, radius);
        }
    }
    for &stop in &day.report.unserved {
        let (at, size) = (map.position_of(stop), radius.max(1.5));
        let (mark, fate) =
            if instance.is_optional(stop) { (hollow(at, size), OPTIONAL) } else { (cross(at, size), "unserved") };
        map.svg.draw_with_tooltip(mark, &format!("{}: {fate}", instance.customers[stop].mention()));
    }
    (0..stops).filter(|_| stops <= MOST_LABELLED).for_each(|stop| map.reserve(map.position_of(stop), radius));
    map.draw_depots(0..instance.depots.len());
    if (2..=MOST_ROUTES_NAMED).contains(&day.report.vehicles) {
        day.routes().for_each(|(route, _)| name_route(&mut map, instance, route, radius));
    }
    if stops <= MOST_LABELLED {
        // Darker than the names of streets, where there are any.
        let name_ink = if day.base_map().is_some() { Ink::Strong } else { Ink::Weak };
        for (stop, customer) in instance.customers.iter().enumerate() {
            map.name(map.position_of(stop), radius, day.name_of(customer), |text| text.inked(name_ink));
        }
    }
    map.name_streets(&[]);
    map.draw_edges();
    legend(day, &mut svg, [width - LEGEND_WIDTH + 10.0, HEADING + 20.0], height - HEADING - 40.0);
    svg.finish()
}

/// Colours repeat, and not every eye tells them apart. The name goes by the stop farthest out.
fn name_route(map: &mut Canvas<'_>, instance: &Instance, route: &Route, radius: f32) {
    let base = map.projection.position(instance.location(instance.fleet[route.vehicle.type_index].start));
    let positions = route.stops().map(|stop| map.position_of(stop));
    if let Some(farthest) = positions.max_by(|&a, &b| length(base, a).total_cmp(&length(base, b))) {
        let style = |text: Text| text.bold().inked(Ink::of(route.vehicle));
        map.name(farthest, radius, &instance.vehicle_name(route.vehicle), style);
    }
}

/// One route, with its stops numbered in the order of the visits.
pub(super) fn of_route(day: &Day<'_>, route: &Route, schedule: &Schedule, size: [f32; 2]) -> Markup {
    let instance = day.instance;
    let mut svg = Svg::new(size, &format!("Map of {}", instance.vehicle_name(route.vehicle)));
    let legs = day.shapes.legs(instance, route);
    let mut map = Canvas::new(day, &mut svg, &legs.concat(), [0.0, 0.0], size);
    let (ink, is_numbered) = (Ink::of(route.vehicle), route.stops().count() <= MOST_LABELLED);
    let radius = match route.stops().count() {
        _ if !is_numbered => 1.5,
        ..=25 => 9.0,
        26..=33 => 7.5,
        _ => 6.0,
    };
    map.draw_pairs(route.stops());
    map.draw_route(route, &legs, if is_numbered { 2.2 } else { 1.0 }, is_numbered);
    let depots: BTreeSet<usize> = route.nodes(instance).filter(|&node| node < instance.depots.len()).collect();
    let depots = depots.iter().copied();
    if is_numbered {
        let positions: Vec<Position> = route.stops().map(|stop| map.position_of(stop)).collect();
        let mut taken: Vec<Position> =
            depots.clone().map(|depot| map.projection.position(instance.location(depot))).collect();
        let badges: Vec<Position> = positions.iter().map(|&at| clear_position(at, radius, &mut taken, size)).collect();
        for (&at, &badge) in positions.iter().zip(&badges).filter(|(at, badge)| at != badge) {
            map.svg.draw(Mark::line([at, badge], Ink::Weak, 0.8));
            map.svg.draw(Mark::Circle(at, 2.0, Paint::filled(Ink::Strong)));
        }
        for (&badge, number) in badges.iter().zip(1..) {
            map.svg.draw(Mark::Circle(badge, radius, Paint::filled(Ink::Paper).outlined(ink, 1.8)));
            map.svg.draw(Text::new(badge, radius + 1.0, format!("{number}")).anchored(Anchor::Middle).bold());
            map.reserve(badge, radius);
        }
    } else {
        route.stops().for_each(|stop| map.svg.draw(Mark::Circle(map.position_of(stop), radius, Paint::filled(ink))));
    }
    map.flag_stops(schedule, radius);
    let breaks = map.draw_breaks(route, schedule, radius);
    map.draw_depots(depots);
    breaks.into_iter().for_each(|at| map.name(at, 6.0, "break", |text| text.inked(Ink::Weak)));
    map.name_streets(&legs.concat());
    map.draw_edges();
    svg.finish()
}

/// The nearest position to `at` where a number hides no other.
fn clear_position(at: Position, radius: f32, taken: &mut Vec<Position>, size: [f32; 2]) -> Position {
    let rings = (1..=5_u8).flat_map(|ring| (0..8 * ring).map(move |step| (f32::from(ring), f32::from(step))));
    let around = rings.map(|(ring, step)| {
        let (sin, cos) = (step / ring * std::f32::consts::FRAC_PI_4).sin_cos();
        [at[0] + (ring + 0.6) * radius * cos, at[1] - (ring + 0.6) * radius * sin]
    });
    let is_clear = |position: &Position| {
        (0..2).all(|axis| (radius..=size[axis] - radius).contains(&position[axis]))
            && taken.iter().all(|other| length(*other, *position) >= 2.0 * radius + 1.0)
    };
    let position = [at].into_iter().chain(around).find(is_clear).unwrap_or(at);
    taken.push(position);
    position
}

fn legend(day: &Day<'_>, svg: &mut Svg, [left, top]: Position, height: f32) {
    let instance = day.instance;
    let has_breaks = day.routes().any(|(_, schedule)| !schedule.breaks.is_empty());
    type Draw = fn(Position) -> Mark;
    let marks: [(bool, &str, Draw); 7] = [
        (!instance.depots.is_empty(), "depot", square),
        (instance.pairs().next().is_some(), "pickup and its delivery", |[x, y]| {
            pair_line([[x - 9.0, y], [x + 9.0, y]])
        }),
        (has_breaks && instance.customers.len() <= MOST_LABELLED, "break", |at| diamond(at, Ink::Weak)),
        (day.report.late_stops() > 0, "late, as allowed", flag),
        (day.report.missing() > 0, "unserved", |at| cross(at, 5.0)),
        (!day.report.skipped.is_empty(), OPTIONAL, |at| hollow(at, 5.0)),
        (!day.report.violations.is_empty(), "breaks a constraint", |at| ring(at, 6.0)),
    ];
    let entry = |y, text: &str| Text::new([left + 26.0, y], 12.0, text);
    let mut rows = (0_u16..).map(|row| top + f32::from(row) * LEGEND_ROW);
    let room = (height / LEGEND_ROW) as usize - marks.iter().filter(|(is_shown, ..)| *is_shown).count() - 2;
    for ((route, schedule), y) in day.routes().take(room).zip(&mut rows) {
        svg.draw(Mark::line([[left, y], [left + 18.0, y]], Ink::of(route.vehicle), 4.0));
        let figures =
            format!("{} · {}", words::count(route.stops().count(), "stop"), instance.show_distance(schedule.distance));
        let name_width = LEGEND_WIDTH - 62.0 - text_width(&figures, 11.0);
        svg.draw(entry(y, &fitted(&instance.vehicle_title(route.vehicle), 12.0, name_width)));
        svg.draw(Text::new([left + LEGEND_WIDTH - 30.0, y], 11.0, figures).anchored(Anchor::End).inked(Ink::Weak));
    }
    if let (more @ 1.., Some(y)) = (day.report.vehicles.saturating_sub(room), rows.next()) {
        svg.draw(entry(y, &format!("and {more} more")).inked(Ink::Weak));
    }
    for ((_, name, draw), y) in marks.into_iter().filter(|(is_shown, ..)| *is_shown).zip(rows) {
        svg.draw(draw([left + 9.0, y]));
        svg.draw(entry(y, name));
    }
}
