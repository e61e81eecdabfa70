//! The Gantt chart as a picture: a lane for each route, with what a page cannot show on hover.

use maud::Markup;

use super::day::Day;
use super::heading::{HEADING, MARGIN, headed};
use crate::drawing::gantt::{self, Band, BarKind, TimeAxis};
use crate::drawing::text::{fitted, text_width};
use crate::drawing::{Anchor, Ink, Mark, Svg, Text};
use crate::model::{Gauge, Instance, Schedule, Window, words};
use crate::palette::vehicle_colour;

const WIDTH: f32 = 1200.0;
/// The times are drawn between these, with names to the left and loads to the right.
const LEFT: f32 = 150.0;
const RIGHT: f32 = WIDTH - 120.0;
const TOP: f32 = HEADING + 26.0;
const LANE: f32 = 40.0;
const BAR: f32 = 16.0;
/// On a lane with more stops, their windows would be a blur.
const MOST_WINDOWS: usize = 30;

pub(super) fn chart(day: &Day<'_>) -> Markup {
    let instance = day.instance;
    let bottom = TOP + LANE * day.report.vehicles.max(1) as f32;
    let mut svg = headed(day, "Gantt chart", [WIDTH, bottom + 50.0]);
    let Some(axis) = TimeAxis::of(day.report, [LEFT, RIGHT]) else {
        svg.draw(Text::new([MARGIN, TOP], 13.0, "There are no routes."));
        return svg.finish();
    };
    let caption = |x, text: &str, anchor| Text::new([x, TOP - 14.0], 11.0, text).anchored(anchor).inked(Ink::Weak);
    for time in axis.ticks(instance.clock) {
        svg.draw(Mark::line([[axis.x(time), TOP - 4.0], [axis.x(time), bottom]], Ink::Grid, 1.0));
        svg.draw(caption(axis.x(time), &instance.show_time(time), Anchor::Middle));
    }
    svg.draw(caption(WIDTH - MARGIN, "peak load", Anchor::End));
    for (row, (_, schedule)) in day.routes().enumerate() {
        let y = TOP + LANE * (row as f32 + 0.5);
        draw_name_and_load(&mut svg, day, schedule, y);
        draw_windows(&mut svg, instance, axis, schedule, y);
        draw_bars(&mut svg, day, axis, schedule, y);
    }
    draw_key(&mut svg, day, bottom + 26.0);
    svg.finish()
}

fn draw_name_and_load(svg: &mut Svg, day: &Day<'_>, schedule: &Schedule, y: f32) {
    let instance = day.instance;
    let name = instance.vehicle_title(schedule.vehicle);
    let violations = day.violations(schedule);
    if violations.is_empty() {
        svg.draw(Text::new([MARGIN, y], 12.0, fitted(&name, 12.0, LEFT - 32.0)));
    } else {
        let name = Text::new([MARGIN, y], 12.0, format!("{} (!)", fitted(&name, 12.0, LEFT - 50.0)));
        svg.draw_with_tooltip(name.inked(Ink::Alarm), &words::few(&violations));
    }
    let gauge = Gauge::of(instance, schedule);
    let fullest = gauge.fullest();
    let load = Text::new(
        [WIDTH - MARGIN, y],
        11.0,
        fitted(&gauge.show_peak(fullest.kind, "/", 1), 11.0, WIDTH - MARGIN - RIGHT),
    );
    let load = load.anchored(Anchor::End).inked(if fullest.is_over { Ink::Alarm } else { Ink::Weak });
    svg.draw_with_tooltip(load, &gauge.show_peaks().replace('\n', ", "));
}

fn draw_bars(svg: &mut Svg, day: &Day<'_>, axis: TimeAxis, schedule: &Schedule, y: f32) {
    const SIZE: f32 = 9.0;
    let instance = day.instance;
    let mut written_to = 0.0;
    for bar in gantt::bars(instance, schedule) {
        let mark = bar.mark(axis, Band { middle: y, height: BAR }, vehicle_colour(schedule.vehicle));
        let [from, to] = [bar.from, bar.to].map(|time| instance.show_time(time));
        let Some(customer) = bar.serves.map(|stop| &instance.customers[stop]) else {
            match bar.kind {
                BarKind::Driving => svg.draw(mark),
                kind => svg.draw_with_tooltip(mark, &format!("{}: {from}–{to}", kind.name())),
            }
            continue;
        };
        let window = instance.show_windows(&customer.windows);
        svg.draw_with_tooltip(mark, &format!("{}: {from} (window: {window})", customer.mention()));
        let (name, middle) = (fitted(day.name_of(customer), SIZE, 60.0), axis.x(bar.from.midpoint(bar.to)));
        if middle - text_width(&name, SIZE) / 2.0 > written_to {
            written_to = middle + text_width(&name, SIZE) / 2.0 + 3.0;
            svg.draw(Text::new([middle, y - BAR / 2.0 - 7.0], SIZE, name).anchored(Anchor::Middle));
        }
    }
}

fn draw_windows(svg: &mut Svg, instance: &Instance, axis: TimeAxis, schedule: &Schedule, y: f32) {
    for (position, visit) in schedule.visits.iter().enumerate().filter(|_| schedule.visits.len() <= MOST_WINDOWS) {
        let windows = &instance.customers[visit.customer].windows;
        // The tie goes to the window that opened last.
        let opened = windows.iter().map(|open| open.opens()).filter(|&opens| opens <= visit.start + 1e-3);
        let used = opened.fold(0.0, f64::max);
        let binds = |open: &&Window| open.latest.is_some_and(|closes| closes < axis.last || open.opens() > axis.first);
        // Windows that overlap are told apart by their height.
        let level = y + BAR / 2.0 + 3.0 + 2.5 * (position % 3) as f32;
        for open in windows.iter().filter(binds).filter(|open| axis.overlaps(**open)) {
            let start = (open.opens() == used).then(|| axis.x(visit.start));
            svg.draw(window([axis.x(open.opens()), axis.x(open.closes())], start, y, level));
        }
    }
}

/// A line under the lane, tied to the start of any service in it.
fn window([opens, closes]: [f32; 2], start: Option<f32>, y: f32, level: f32) -> Mark {
    let mut points = vec![[opens, level], [closes, level]];
    points.extend(start.into_iter().flat_map(|start| [[start.max(opens).min(closes), level], [start, y + BAR / 2.0]]));
    Mark::line(points, Ink::Colour([0x9a, 0xa3, 0xad]), 0.8)
}

fn draw_key(svg: &mut Svg, day: &Day<'_>, y: f32) {
    let kinds = gantt::kinds_in(day.instance, day.report);
    let width: f32 =
        kinds.iter().map(|kind| kind.name()).chain(["window"]).map(|name| 28.0 + text_width(name, 12.0)).sum();
    // A long key starts further left, and closes up.
    let gap = ((WIDTH - 2.0 * MARGIN - width) / kinds.len() as f32).min(24.0);
    let mut left = (WIDTH - MARGIN - width - gap * kinds.len() as f32).min(LEFT);
    let mut entry = |name: &str, sample: &dyn Fn([f32; 2]) -> Mark| {
        svg.draw(sample([left, left + 22.0]));
        svg.draw(Text::new([left + 28.0, y], 12.0, name));
        left += 28.0 + gap + text_width(name, 12.0);
    };
    for kind in kinds {
        entry(kind.name(), &|across| kind.sample(across, Band { middle: y, height: BAR }));
    }
    entry("window", &|across| window(across, Some(across[0] + 8.0), y - 13.0, y + 2.0));
}
