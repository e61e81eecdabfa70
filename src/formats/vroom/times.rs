//! VROOM counts seconds, from any moment that the user likes. A day counts minutes from a midnight.

use super::document::{Json, Parsed};
use crate::model::clock::{DAY, HOUR};
use crate::model::{Instance, Window, Windows, limits};
use crate::note::Note;

pub(crate) const SECONDS_A_MINUTE: f64 = 60.0;
/// VROOM's last second, which files give where there is no limit.
const NEVER: f64 = u32::MAX as f64;
/// No plan spans three years, so times past this count from 1970.
const FIRST_TIMESTAMP: f64 = 1e8;
/// In minutes: how long before the first window a vehicle with no hours of its own may set out, at least.
const HEAD_START: f64 = 6.0 * HOUR;

pub(super) fn minutes(seconds: Json) -> Parsed<f64> {
    Ok(seconds.amount()? / SECONDS_A_MINUTE)
}

/// Still in the file's seconds, until [`settle`] has seen them all.
pub(super) fn window(window: Json) -> Parsed<Window> {
    let (start, end) = window.pair("[start, end]", Json::amount)?;
    if end < start {
        return Err(format!("ends ({end}) before it starts ({start})"));
    }
    Ok(Window { earliest: Some(start), latest: (end < NEVER).then_some(end) })
}

pub(super) fn windows(windows: Json) -> Parsed<Windows> {
    Ok(windows.list(limits::WINDOWS, window)?.into_iter().collect())
}

/// Turns every window into minutes. Timestamps come to count from a midnight just before the first of them.
pub(super) fn settle(instance: &mut Instance) -> Option<Note> {
    let epoch = midnight_before(instance);
    let minutes = |seconds: f64| (seconds - epoch).max(0.0) / SECONDS_A_MINUTE;
    let convert =
        |window: &Window| Window { earliest: window.earliest.map(minutes), latest: window.latest.map(minutes) };
    let convert_all = |windows: &mut Windows| *windows = windows.iter().map(convert).collect();
    instance.customers.iter_mut().for_each(|stop| convert_all(&mut stop.windows));
    for vehicles in &mut instance.fleet {
        vehicles.shift = convert(&vehicles.shift);
        vehicles.breaks.iter_mut().for_each(|rest| convert_all(&mut rest.windows));
    }
    instance.epoch = epoch as u32;
    (epoch > 0.0).then(|| {
        Note::assumption(format!(
            "Times are timestamps. They are shown in UTC, and the day begins at 00:00, or {epoch}."
        ))
    })
}

/// 0 unless the times are timestamps.
fn midnight_before(instance: &Instance) -> f64 {
    let breaks = instance.fleet.iter().flat_map(|vehicles| &vehicles.breaks).map(|rest| &rest.windows);
    let windows = instance.customers.iter().map(|stop| &stop.windows).chain(breaks).flat_map(|windows| windows.iter());
    let windows = windows.chain(instance.fleet.iter().map(|vehicles| &vehicles.shift));
    // A window may open at 0 to say that it has always been open.
    let is_timestamp = |seconds: &f64| *seconds >= FIRST_TIMESTAMP;
    let ends = windows.flat_map(|window| [window.earliest.filter(is_timestamp), window.latest]).flatten();
    let Some(first) = ends.reduce(f64::min).filter(is_timestamp) else { return 0.0 };
    let all_have_hours = instance.fleet.iter().all(|vehicles| is_timestamp(&vehicles.shift.opens()));
    let first = first.min(NEVER) - if all_have_hours { 0.0 } else { HEAD_START * SECONDS_A_MINUTE };
    first - first % (DAY * SECONDS_A_MINUTE)
}
