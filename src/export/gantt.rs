//! The Gantt chart: a lane for each route.

use super::day::Day;
use super::svg::{ALARM, CENTRED, FAINT, HEADING, INK, RULE, Svg, TO_THE_LEFT, colour_of, fill, fitted, text_width};
use crate::model::{Instance, Schedule, Violation, clock, words};

const WIDTH: f64 = 1200.0;
/// The times are drawn between these, with names to the left and loads to the right.
const LEFT: f64 = 150.0;
const RIGHT: f64 = WIDTH - 120.0;
const TOP: f64 = HEADING + 26.0;
const LANE: f64 = 40.0;
const BAR: f64 = 16.0;

struct Axis {
    first: f64,
    last: f64,
    step: f64,
}

impl Axis {
    fn of(day: &Day<'_>) -> Self {
        let first = day.routes().map(|(_, schedule)| schedule.departure).reduce(f64::min).unwrap_or(0.0);
        let last = day.routes().map(|(_, schedule)| schedule.end).fold(first + 1.0, f64::max);
        let most = (last - first) / 7.0;
        let step = match day.instance.clock {
            true if most < clock::DAY => [720.0, 360.0, 180.0, 120.0, 60.0, 30.0, 15.0, 10.0, 5.0]
                .into_iter()
                .find(|&step| step <= most)
                .unwrap_or(1.0),
            true => clock::DAY * words::round_figure(most / clock::DAY),
            false => words::round_figure(most),
        };
        Self { first: (first / step).floor() * step, last: (last / step).ceil() * step, step }
    }

    fn x(&self, time: f64) -> f64 {
        LEFT + (RIGHT - LEFT) * ((time - self.first) / (self.last - self.first)).clamp(0.0, 1.0)
    }
}

pub(super) fn chart(day: &Day<'_>) -> String {
    let (instance, axis) = (day.instance, Axis::of(day));
    let bottom = TOP + LANE * day.report.vehicles.max(1) as f64;
    let mut svg = Svg::new(WIDTH, bottom + 50.0, &format!("Gantt chart of {}", instance.name));
    svg.heading(&instance.name, &day.headline());
    if day.report.vehicles == 0 {
        svg.text([24.0, TOP], 13.0, "", "There are no routes.");
        return svg.finish();
    }
    let faint = fill(FAINT);
    for tick in 0..=((axis.last - axis.first) / axis.step).round() as usize {
        let time = axis.first + tick as f64 * axis.step;
        svg.line(&[[axis.x(time), TOP - 4.0], [axis.x(time), bottom]], RULE, 1.0, "");
        svg.text([axis.x(time), TOP - 14.0], 11.0, &format!("{CENTRED} {faint}"), &instance.show_time(time));
    }
    svg.text([WIDTH - 24.0, TOP - 14.0], 11.0, &format!("{TO_THE_LEFT} {faint}"), "peak load");
    for ((_, schedule), row) in day.routes().zip(0..) {
        lane(&mut svg, instance, &axis, schedule, TOP + LANE * (f64::from(row) + 0.5));
    }
    legend(&mut svg, bottom + 26.0, !day.report.violations.is_empty());
    svg.finish()
}

fn lane(svg: &mut Svg, instance: &Instance, axis: &Axis, schedule: &Schedule, y: f64) {
    let (colour, kind) = (colour_of(schedule.vehicle), &instance.fleet[schedule.vehicle.kind]);
    let name = instance.vehicle_name(schedule.vehicle);
    let violations: Vec<String> = schedule.violations.iter().map(|violation| violation.describe(instance)).collect();
    match violations.is_empty() {
        true => svg.text([24.0, y], 12.0, "", &fitted(&name, 12.0, LEFT - 32.0)),
        false => svg.with_tip(&words::few(&violations), |svg| {
            svg.text([24.0, y], 12.0, &fill(ALARM), &format!("{} (!)", fitted(&name, 12.0, LEFT - 50.0)));
        }),
    }
    let capacity = kind.capacity.map(|capacity| format!(" / {}", words::number(capacity, 1))).unwrap_or_default();
    let is_overloaded = matches!(schedule.violations.first(), Some(Violation::Overload { .. }));
    let style = format!("{TO_THE_LEFT} {}", fill(if is_overloaded { ALARM } else { FAINT }));
    svg.text([WIDTH - 24.0, y], 11.0, &style, &(words::number(schedule.peak_load(), 1) + &capacity));

    driving(svg, [axis.x(schedule.departure), axis.x(schedule.end)], y, &colour);
    // Windows that overlap are told apart by their height. On a crowded lane they would be a blur.
    let shows_windows = schedule.visits.len() <= 30;
    let mut written_to = 0.0;
    for (visit, position) in schedule.visits.iter().zip(0..) {
        let customer = &instance.customers[visit.customer];
        let [arrival, start, departure] = [visit.arrival, visit.start, visit.departure].map(|time| axis.x(time));
        if start - arrival > 0.5 {
            waiting(svg, [arrival, start], y, &colour);
        }
        if shows_windows
            && customer.window.latest.is_some_and(|closes| closes < axis.last || customer.window.opens() > axis.first)
        {
            let level = y + BAR / 2.0 + 3.0 + 2.5 * f64::from(position % 3);
            window(svg, [customer.window.opens(), customer.window.closes()].map(|time| axis.x(time)), start, y, level);
        }
        let is_broken = schedule.violations.iter().any(|violation| violation.customer() == Some(visit.customer));
        let (times, open) = (instance.show_time(visit.start), instance.show_window(customer.window));
        svg.with_tip(&format!("{}: {times} (window: {open})", customer.mention()), |svg| {
            service(svg, [start, departure], y, &colour, is_broken);
        });
        let (id, middle) = (fitted(customer.id(), 9.0, 60.0), start.midpoint(departure));
        if middle - text_width(&id, 9.0) / 2.0 > written_to {
            written_to = middle + text_width(&id, 9.0) / 2.0 + 3.0;
            svg.text([middle, y - BAR / 2.0 - 5.0], 9.0, CENTRED, &id);
        }
    }
}

fn driving(svg: &mut Svg, [from, to]: [f64; 2], y: f64, colour: &str) {
    svg.line(&[[from, y], [to, y]], colour, 2.5, "");
}

fn waiting(svg: &mut Svg, [from, to]: [f64; 2], y: f64, colour: &str) {
    svg.rect([from, y - 3.5], [to - from, 7.0], &format!(r#"fill="white" stroke="{colour}" stroke-dasharray="2 2""#));
}

fn service(svg: &mut Svg, [from, to]: [f64; 2], y: f64, colour: &str, is_broken: bool) {
    let style = if is_broken { format!(r#"fill="{ALARM}" stroke="{INK}" stroke-width="1.5""#) } else { fill(colour) };
    svg.rect([from, y - BAR / 2.0], [(to - from - 0.5).max(1.5), BAR], &style);
}

/// A line under the lane, tied to the start of the service.
fn window(svg: &mut Svg, [opens, closes]: [f64; 2], start: f64, y: f64, level: f64) {
    let tie = start.clamp(opens, closes);
    svg.line(&[[opens, level], [closes, level], [tie, level], [start, y + BAR / 2.0]], "#9aa3ad", 0.8, "");
}

fn legend(svg: &mut Svg, y: f64, has_violations: bool) {
    let mut left = LEFT;
    let mut entry = |name: &str, draw: &dyn Fn(&mut Svg, [f64; 2])| {
        draw(svg, [left, left + 22.0]);
        svg.text([left + 28.0, y], 12.0, "", name);
        left += 52.0 + text_width(name, 12.0);
    };
    entry("driving", &|svg, span| driving(svg, span, y, FAINT));
    entry("waiting", &|svg, span| waiting(svg, span, y, FAINT));
    entry("service", &|svg, span| service(svg, span, y, FAINT, false));
    entry("window", &|svg, span| window(svg, span, span[0] + 8.0, y - 13.0, y + 2.0));
    if has_violations {
        entry("breaks a constraint", &|svg, span| service(svg, span, y, FAINT, true));
    }
}
