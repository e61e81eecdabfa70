//! From times to positions across the chart.

use crate::model::{Report, Window, clock, words};

/// Room for a time between two ticks.
const BETWEEN_TICKS: f32 = 70.0;
/// The room at each end, as a share of the day.
const MARGIN: f64 = 0.015;
/// The minutes between ticks that divide an hour or a day.
const CLOCK_STEPS: [f64; 11] = [1.0, 2.0, 5.0, 10.0, 15.0, 30.0, 60.0, 120.0, 180.0, 360.0, 720.0];

/// From the first departure to the last return, if there is a route.
pub(crate) fn working_day(report: &Report) -> Option<(f64, f64)> {
    let routes = report.driven();
    routes.map(|route| (route.departure, route.end)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

#[derive(Clone, Copy)]
pub(crate) struct TimeAxis {
    pub first: f64,
    pub last: f64,
    pub left: f32,
    pub right: f32,
}

impl TimeAxis {
    /// Holds the working day, if there is one.
    pub fn of(report: &Report, [left, right]: [f32; 2]) -> Option<Self> {
        let (start, end) = working_day(report)?;
        let margin = ((end - start) * MARGIN).max(1.0);
        Some(Self { first: (start - margin).max(0.0), last: end + margin, left, right: right.max(left + 1.0) })
    }

    pub fn x(self, time: f64) -> f32 {
        self.left + ((time - self.first) / (self.last - self.first)).clamp(0.0, 1.0) as f32 * (self.right - self.left)
    }

    pub fn overlaps(self, window: Window) -> bool {
        window.opens() <= self.last && window.closes() >= self.first
    }

    pub fn time(self, x: f32) -> f64 {
        self.first + f64::from(((x - self.left) / (self.right - self.left)).clamp(0.0, 1.0)) * (self.last - self.first)
    }

    /// Round times, by the clock or as plain numbers.
    pub fn ticks(self, by_the_clock: bool) -> impl Iterator<Item = f64> {
        let most = ((self.right - self.left) / BETWEEN_TICKS).max(1.0);
        let least = (self.last - self.first) / f64::from(most);
        let step = match CLOCK_STEPS.into_iter().find(|&step| step >= least) {
            _ if !by_the_clock => words::round_figure(2.0 * least),
            Some(step) => step,
            None => clock::DAY * words::round_figure(2.0 * least / clock::DAY),
        };
        let first = (self.first / step).ceil();
        // The count is bounded, since a step may be lost in the rounding of a vast time.
        let times = (0..=2 * most as u32).map(move |tick| (first + f64::from(tick)) * step);
        times.take_while(move |&time| time <= self.last)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_fall_on_hours_days_or_round_numbers() {
        // There is room for four steps.
        let ticks = |first, last, clock| Vec::from_iter(TimeAxis { first, last, left: 0.0, right: 280.0 }.ticks(clock));
        assert_eq!(ticks(470.0, 670.0, true), [480.0, 540.0, 600.0, 660.0]);
        assert_eq!(ticks(470.0, 670.0, false), [500.0, 600.0]);
        assert_eq!(ticks(0.0, 4400.0, true), [0.0, 1440.0, 2880.0, 4320.0]);
    }
}
