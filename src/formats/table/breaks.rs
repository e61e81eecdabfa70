//! A vehicle's breaks, from columns for their length and their times.

use super::record::Record;
use super::role::Role;
use crate::model::{Break, Instance, Window, Windows};

const WINDOW: [Role; 3] = [Role::BreakEarliest, Role::BreakLatest, Role::BreakWindow];
/// For a break with no time, of a vehicle with no shift.
const LUNCHTIME: [f64; 2] = [11.5 * 60.0, 13.5 * 60.0];

pub(super) fn read(record: &mut Record, shift: Window, instance: &Instance) -> Vec<Break> {
    let count = record.list.layout.series_length(Role::BreakLength);
    (0..count).filter_map(|nth| record.at(nth, |record| one(record, shift, instance))).collect()
}

fn one(record: &mut Record, shift: Window, instance: &Instance) -> Option<Break> {
    let length = record.amount(Role::BreakLength);
    let windows: Windows = record.windows(WINDOW).into_iter().collect();
    if let Some(cause) = windows.iter().find_map(|&window| instance.verify_window("break", window).err()) {
        record.fault(&WINDOW, cause);
        return None;
    }
    let span = windows.at(0).latest.zip(windows.at(0).earliest).map(|(end, start)| end - start);
    let (minutes, windows) = match (length, span) {
        (Some(0.0), _) => return None,
        (None, _) if windows.is_empty() => return None,
        // Times with no length, or just as far apart, are those of the break itself.
        (None, Some(span)) => (span, Window::between(windows[0].opens(), windows[0].opens()).into()),
        (Some(length), Some(span)) if length == span && !record.list.layout.has(Role::BreakWindow) => {
            (span, Window::between(windows[0].opens(), windows[0].opens()).into())
        }
        (None, None) => {
            record.fault(&WINDOW, "the break has no length");
            return None;
        }
        (Some(length), _) if windows.is_empty() => {
            let thirds =
                shift.earliest.zip(shift.latest).map(|(from, to)| [1.0, 2.0].map(|n| from + (to - from) * n / 3.0));
            let [earliest, latest] = thirds.unwrap_or(LUNCHTIME).map(f64::round);
            let window = Window::between(earliest, latest);
            record.warn(format!("the break has no time, so it is to start {}", instance.show_window(window)));
            (length, window.into())
        }
        // A start alone is when it is taken.
        (Some(length), None) if windows[0].latest.is_none() => {
            (length, Window::between(windows[0].opens(), windows[0].opens()).into())
        }
        (Some(length), _) => (length, windows),
    };
    Some(Break { minutes, windows, id: None, description: String::new() })
}
