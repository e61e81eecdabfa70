//! Windows that run past midnight.

use crate::model::Window;
use crate::model::clock::DAY;

const NOON: f64 = DAY / 2.0;

/// The part of two days in which vehicles are out, if it takes in midnight.
#[derive(Clone, Copy)]
pub(super) struct NightShift {
    starts: f64,
    ends: f64,
}

/// Carries the end of a depot's day or a shift over to the next day if it comes before the start.
pub(super) fn unwrap_hours(hours: &mut Window) -> bool {
    let is_wrapped = hours.closes() < hours.opens() && hours.opens() < DAY;
    hours.latest = hours.latest.map(|latest| if is_wrapped { latest + DAY } else { latest });
    is_wrapped
}

impl NightShift {
    /// From the hours of depots and vehicles. If none are given, from a window that goes from evening to morning.
    pub fn of(hours: &[Window], windows: &[Window]) -> Option<Self> {
        let given = || hours.iter().filter(|hours| hours.latest.is_some());
        if given().next().is_some() {
            let starts = given().map(|hours| hours.opens()).fold(f64::INFINITY, f64::min);
            let ends = given().map(|hours| hours.closes()).fold(0.0, f64::max);
            return (starts < DAY && ends >= DAY).then_some(Self { starts, ends });
        }
        let is_overnight = |window: &Window| window.opens() >= 18.0 * 60.0 && window.closes() <= 8.0 * 60.0;
        let is_by_day =
            |window: &Window| window.latest.is_some_and(|latest| (9.0 * 60.0..17.0 * 60.0).contains(&latest));
        let starts = if windows.iter().any(is_by_day) { 0.0 } else { NOON };
        windows.iter().any(is_overnight).then_some(Self { starts, ends: DAY + 8.0 * 60.0 })
    }

    /// Moves what must mean the small hours to the next day. Says whether anything moved.
    pub fn roll_over(self, window: &mut Window) -> bool {
        let before = *window;
        let (opens, closes) = (window.opens(), window.closes());
        let fits_later = opens + DAY <= self.ends;
        if closes < opens {
            if (NOON..DAY).contains(&opens) && closes <= NOON {
                window.latest = Some(closes + DAY);
            }
        } else if fits_later
            && (closes < self.starts || (window.latest.is_none() && self.starts >= NOON && opens > 0.0))
        {
            *window = Window {
                earliest: window.earliest.map(|time| time + DAY),
                latest: window.latest.map(|time| time + DAY),
            };
        }
        *window != before
    }
}
