//! The map of a whole plan, and of one route.

use super::canvas::{Canvas, cross, length, pair_line, ring, square};
use super::day::Day;
use super::svg::{CENTRED, FAINT, HEADING, INK, Spot, Svg, TO_THE_LEFT, colour_of, fill, fitted, text_width};
use crate::model::{Instance, Point, Route, Schedule, words};

const SIZE: [f64; 2] = [1200.0, 860.0];
const LEGEND_WIDTH: f64 = 270.0;
const LEGEND_ROW: f64 = 21.0;
/// Past this many stops, names, numbers and arrows would hide the routes.
const MOST_LABELLED: usize = 150;
const MOST_ROUTES_NAMED: usize = 40;

pub(super) fn overview(day: &Day<'_>) -> String {
    let (instance, [width, height]) = (day.instance, SIZE);
    let mut svg = Svg::new(width, height, &format!("Map of {}", instance.name));
    svg.heading(&instance.name, &day.headline());
    let lines: Vec<_> = day.routes().map(|(route, _)| day.shapes.legs(instance, route)).collect();
    let places: Vec<Point> = instance.locations().chain(lines.iter().flatten().flatten().copied()).collect();
    let mut map = Canvas::new(day, &mut svg, &places, [0.0, HEADING], [width - LEGEND_WIDTH, height - HEADING]);
    let stops = instance.customers.len();
    let radius = (60.0 / (stops as f64).sqrt()).clamp(1.0, 5.5);

    map.draw_pairs(0..stops);
    for ((route, _), legs) in day.routes().zip(&lines) {
        map.draw_route(route, legs, (radius / 2.4).max(0.6), stops <= MOST_LABELLED);
    }
    for (route, schedule) in day.routes() {
        let (vehicle, style) = (instance.vehicle_name(route.vehicle), fill(&colour_of(route.vehicle)));
        for visit in &schedule.visits {
            let (at, customer) = (map.spot_of(visit.customer), &instance.customers[visit.customer]);
            let tip = format!("{}: {vehicle}, {}", customer.mention(), instance.show_time(visit.start));
            map.svg.with_tip(&tip, |svg| svg.circle(at, radius, &style));
        }
        map.ring_violations(schedule, radius);
    }
    for &stop in &day.report.unserved {
        let (at, tip) = (map.spot_of(stop), format!("{}: unserved", instance.customers[stop].mention()));
        map.svg.with_tip(&tip, |svg| cross(svg, at, radius.max(1.5)));
    }
    (0..stops).filter(|_| stops <= MOST_LABELLED).for_each(|stop| map.reserve(map.spot_of(stop), radius));
    map.draw_depots(0..instance.depots.len());
    if (2..=MOST_ROUTES_NAMED).contains(&day.report.vehicles) {
        day.routes().for_each(|(route, _)| name_route(&mut map, instance, route, radius));
    }
    if stops <= MOST_LABELLED {
        for (stop, customer) in instance.customers.iter().enumerate() {
            let name = if stops <= 40 { customer.label() } else { customer.id() };
            map.name(map.spot_of(stop), radius, name, &fill(FAINT));
        }
    }
    map.draw_edges();
    legend(day, &mut svg, [width - LEGEND_WIDTH + 10.0, HEADING + 20.0], height - HEADING - 40.0);
    svg.finish()
}

/// Colours repeat, and not every eye tells them apart. The name goes by the stop farthest out.
fn name_route(map: &mut Canvas<'_>, instance: &Instance, route: &Route, radius: f64) {
    let base = map.projection.spot(instance.location(instance.fleet[route.vehicle.kind].start));
    let spots = route.stops.iter().map(|&stop| map.spot_of(stop));
    if let Some(farthest) = spots.max_by(|&a, &b| length(base, a).total_cmp(&length(base, b))) {
        let style = format!(r#"font-weight="700" {}"#, fill(&colour_of(route.vehicle)));
        map.name(farthest, radius, &instance.vehicle_name(route.vehicle), &style);
    }
}

/// One route, with its stops numbered in the order of the visits.
pub(super) fn of_route(day: &Day<'_>, route: &Route, schedule: &Schedule, size: [f64; 2]) -> String {
    let instance = day.instance;
    let mut svg = Svg::new(size[0], size[1], &format!("Map of {}", instance.vehicle_name(route.vehicle)));
    let legs = day.shapes.legs(instance, route);
    let mut map = Canvas::new(day, &mut svg, &legs.concat(), [0.0, 0.0], size);
    let (colour, is_numbered) = (colour_of(route.vehicle), route.stops.len() <= MOST_LABELLED);
    let radius = match route.stops.len() {
        _ if !is_numbered => 1.5,
        ..=25 => 9.0,
        26..=33 => 7.5,
        _ => 6.0,
    };
    map.draw_pairs(route.stops.iter().copied());
    map.draw_route(route, &legs, if is_numbered { 2.2 } else { 1.0 }, is_numbered);
    let kind = &instance.fleet[route.vehicle.kind];
    let depots = [kind.start].into_iter().chain(kind.end_depot().filter(|&end| end != kind.start));
    if is_numbered {
        let spots: Vec<Spot> = route.stops.iter().map(|&stop| map.spot_of(stop)).collect();
        let mut taken: Vec<Spot> = depots.clone().map(|depot| map.projection.spot(instance.location(depot))).collect();
        let badges: Vec<Spot> = spots.iter().map(|&at| clear_spot(at, radius, &mut taken, size)).collect();
        for (&at, &badge) in spots.iter().zip(&badges).filter(|(at, badge)| at != badge) {
            map.svg.line(&[at, badge], FAINT, 0.8, "");
            map.svg.circle(at, 2.0, &fill(INK));
        }
        for (&badge, number) in badges.iter().zip(1..) {
            map.svg.circle(badge, radius, &format!(r#"fill="white" stroke="{colour}" stroke-width="1.8""#));
            map.svg.text(badge, radius + 1.0, &format!(r#"{CENTRED} font-weight="700""#), &format!("{number}"));
            map.reserve(badge, radius);
        }
    } else {
        route.stops.iter().for_each(|&stop| map.svg.circle(map.spot_of(stop), radius, &fill(&colour)));
    }
    map.ring_violations(schedule, radius);
    map.draw_depots(depots);
    map.draw_edges();
    svg.finish()
}

/// The nearest spot to `at` where a number hides no other.
fn clear_spot(at: Spot, radius: f64, taken: &mut Vec<Spot>, size: [f64; 2]) -> Spot {
    let rings = (1..=5).flat_map(|ring| (0..8 * ring).map(move |step| (f64::from(ring), f64::from(step))));
    let around = rings.map(|(ring, step)| {
        let (sin, cos) = (step / ring * std::f64::consts::FRAC_PI_4).sin_cos();
        [at[0] + (ring + 0.6) * radius * cos, at[1] - (ring + 0.6) * radius * sin]
    });
    let is_clear = |spot: &Spot| {
        (0..2).all(|axis| (radius..=size[axis] - radius).contains(&spot[axis]))
            && taken.iter().all(|other| length(*other, *spot) >= 2.0 * radius + 1.0)
    };
    let spot = [at].into_iter().chain(around).find(is_clear).unwrap_or(at);
    taken.push(spot);
    spot
}

fn legend(day: &Day<'_>, svg: &mut Svg, [left, top]: Spot, height: f64) {
    let instance = day.instance;
    type Draw = fn(&mut Svg, Spot);
    let marks: [(bool, &str, Draw); 4] = [
        (!instance.depots.is_empty(), "depot", square),
        (instance.pairs().next().is_some(), "pickup and its delivery", |svg, [x, y]| {
            pair_line(svg, [[x - 9.0, y], [x + 9.0, y]]);
        }),
        (!day.report.unserved.is_empty(), "unserved", |svg, at| cross(svg, at, 5.0)),
        (!day.report.violations.is_empty(), "breaks a constraint", |svg, at| ring(svg, at, 6.0)),
    ];
    let mut rows = (0..).map(|row| top + f64::from(row) * LEGEND_ROW);
    let room = (height / LEGEND_ROW) as usize - marks.len() - 2;
    for ((route, schedule), y) in day.routes().take(room).zip(&mut rows) {
        let colour = colour_of(route.vehicle);
        svg.line(&[[left, y], [left + 18.0, y]], &colour, 4.0, "");
        let figures =
            format!("{} · {}", words::count(route.stops.len(), "stop"), instance.show_distance(schedule.distance));
        let name_width = LEGEND_WIDTH - 62.0 - text_width(&figures, 11.0);
        svg.text([left + 26.0, y], 12.0, "", &fitted(&instance.vehicle_name(route.vehicle), 12.0, name_width));
        svg.text([left + LEGEND_WIDTH - 30.0, y], 11.0, &format!("{TO_THE_LEFT} {}", fill(FAINT)), &figures);
    }
    if let (more @ 1.., Some(y)) = (day.report.vehicles.saturating_sub(room), rows.next()) {
        svg.text([left + 26.0, y], 12.0, &fill(FAINT), &format!("and {more} more"));
    }
    for ((_, name, draw), y) in marks.into_iter().filter(|(is_shown, ..)| *is_shown).zip(rows) {
        draw(svg, [left + 9.0, y]);
        svg.text([left + 26.0, y], 12.0, "", name);
    }
}
