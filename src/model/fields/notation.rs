//! Values as people type them in one cell or flag. What is shown here reads back exactly.

use std::collections::BTreeSet;

use crate::error::quoted;
use crate::model::{Break, Instance, Vehicle, Window, clock, limits};

/// In place of a depot, for a route that ends at its last stop.
pub(crate) const NOWHERE: &str = "none";

fn expecting(what: &str, text: &str, found: Option<f64>) -> Result<f64, String> {
    found.ok_or_else(|| format!("{} is not {what}", quoted(text)))
}

fn decimal(text: &str) -> Option<f64> {
    text.replace(',', ".").replace('−', "-").parse().ok().filter(|number: &f64| number.is_finite())
}

pub(super) fn number(text: &str, what: &str) -> Result<f64, String> {
    expecting(what, text, decimal(text))
}

pub(crate) fn duration(text: &str) -> Result<f64, String> {
    expecting("a duration, such as 15 or 1h30", text, decimal(text).or_else(|| clock::parse_duration(text)))
}

/// With clock times, `8`, `830` and `8.30` are times of day too, and `510.5 min` is so long after midnight.
pub(crate) fn time(instance: &Instance, text: &str) -> Result<f64, String> {
    let of_day = || match text.len() {
        3 | 4 if text.bytes().all(|byte| byte.is_ascii_digit()) => {
            clock::parse(&format!("{}:{}", &text[..text.len() - 2], &text[text.len() - 2..]))
        }
        _ => clock::parse(text).or_else(|| clock::parse(&format!("{text}h"))),
    };
    let in_minutes = || decimal(text.strip_suffix(" min")?);
    match instance.clock {
        true => expecting("a time, such as 8:30 or 2 pm", text, in_minutes().or_else(of_day)),
        false => expecting("a number of minutes", text, decimal(text).or_else(|| clock::parse(text))),
    }
}

fn show_time(instance: &Instance, minutes: f64) -> String {
    let seconds = (minutes * 60.0).round();
    let whole = clock::show((seconds / 60.0).floor());
    let to_the_second = format!("{}:{:02}{}", &whole[..5], seconds % 60.0, &whole[5..]);
    let exact = [whole, to_the_second].into_iter().find(|shown| clock::parse(shown) == Some(minutes));
    if instance.clock { exact.unwrap_or_else(|| format!("{minutes} min")) } else { minutes.to_string() }
}

fn window(instance: &Instance, text: &str) -> Result<Window, String> {
    let ends = match (text.strip_prefix("from "), text.strip_prefix("by ")) {
        (_, Some(latest)) => Some(("", latest)),
        (Some(rest), _) => rest.split_once(" to ").or(Some((rest, ""))),
        (None, None) => text.split_once(['-', '–', '—']).or_else(|| text.split_once(" to ")),
    };
    let example = if instance.clock { "14:00-17:00" } else { "120-180" };
    let ends = ends.filter(|&ends| ends != ("", ""));
    let (earliest, latest) = ends.ok_or_else(|| format!("{} is not a window, such as {example}", quoted(text)))?;
    let end = |text: &str| (!text.is_empty()).then(|| time(instance, text)).transpose();
    Ok(Window { earliest: end(earliest.trim())?, latest: end(latest.trim())? })
}

/// `09:00-10:00; from 14:00`. A comma and a space, or the word "or", part them too.
pub(crate) fn windows(instance: &Instance, text: &str) -> Result<Vec<Window>, String> {
    let text = text.to_lowercase().replace(" or ", ";").replace(", ", ";");
    parts(&text).map(|part| window(instance, part)).collect()
}

fn show_each_window(instance: &Instance, windows: &[Window]) -> Vec<String> {
    let show = |window: &Window| match [window.earliest, window.latest].map(|end| Some(show_time(instance, end?))) {
        [Some(earliest), Some(latest)] => format!("{earliest}–{latest}"),
        [Some(earliest), None] => format!("from {earliest}"),
        [None, latest] => format!("by {}", latest.unwrap_or_default()),
    };
    windows.iter().map(show).collect()
}

pub(super) fn show_windows(instance: &Instance, windows: &[Window]) -> String {
    show_each_window(instance, windows).join("; ")
}

/// `45 min @ 11:30-13:00; 15 @ 15:00-15:30 or 16:00-17:00`.
pub(crate) fn breaks(instance: &Instance, text: &str) -> Result<Vec<Break>, String> {
    let one = |text: &str| {
        let (length, starts) = text.split_once('@').unwrap_or((text, ""));
        let example = if instance.clock { "45 @ 11:30-13:00" } else { "45 @ 180-300" };
        let minutes =
            duration(length.trim()).map_err(|_| format!("{} is not a break, such as {example}", quoted(text)))?;
        Ok(Break { minutes, windows: windows(instance, starts)?.into_iter().collect(), ..Break::default() })
    };
    parts(text).map(one).collect()
}

pub(super) fn show_breaks(instance: &Instance, breaks: &[Break]) -> String {
    let show = |rest: &Break| match show_each_window(instance, &rest.windows).join(" or ") {
        starts if starts.is_empty() => format!("{} min", rest.minutes),
        starts => format!("{} min @ {starts}", rest.minutes),
    };
    breaks.iter().map(show).collect::<Vec<_>>().join("; ")
}

fn parts(text: &str) -> impl Iterator<Item = &str> {
    text.split([';', '\n']).map(str::trim).filter(|part| !part.is_empty())
}

const BETWEEN_NAMES: [char; 3] = [',', ';', '\n'];

/// `gas, fridge`. A name that holds a comma or a semicolon stands in double quotes, as in CSV.
pub(crate) fn names(text: &str) -> Vec<String> {
    let mut is_quoted = false;
    let parts = text.split(|letter| {
        is_quoted ^= letter == '"';
        !is_quoted && BETWEEN_NAMES.contains(&letter)
    });
    let unquoted = |part: &str| match part.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) => inside.replace("\"\"", "\""),
        None => part.into(),
    };
    parts.map(str::trim).filter(|part| !part.is_empty()).map(unquoted).collect()
}

pub(super) fn show_names<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let show = |name: &str| match name.contains(BETWEEN_NAMES) || name.contains('"') || name.trim() != name {
        true => format!("\"{}\"", name.replace('"', "\"\"")),
        false => name.into(),
    };
    names.map(show).collect::<Vec<_>>().join(", ")
}

const NO_DRIVER: &str = "-";

/// `Anna, -, Carl`, in the order of the vehicles.
pub(super) fn drivers(text: &str) -> Vec<String> {
    names(text).into_iter().map(|name| if name == NO_DRIVER { String::new() } else { name }).collect()
}

pub(super) fn show_drivers(drivers: &[String]) -> String {
    show_names(drivers.iter().map(|name| if name.is_empty() { NO_DRIVER } else { name }))
}

/// `2, 3`: positions from 1.
pub(crate) fn numbers(text: &str) -> Result<BTreeSet<usize>, String> {
    let one = |part: &str| {
        let number = part.parse::<usize>().ok().filter(|number| (1..=limits::VEHICLES).contains(number));
        number.map(|number| number - 1).ok_or_else(|| format!("{} is not a vehicle's number, such as 2", quoted(part)))
    };
    text.split([',', ';', ' ', '\n']).filter(|part| !part.is_empty()).map(one).collect()
}

pub(super) fn show_numbers(numbers: &BTreeSet<usize>) -> String {
    numbers.iter().map(|number| (number + 1).to_string()).collect::<Vec<_>>().join(", ")
}

/// By its id, or else its name.
pub(super) fn depot(instance: &Instance, text: &str) -> Result<usize, String> {
    let by_id = instance.depots.iter().position(|depot| depot.id == text);
    let found = by_id.or_else(|| instance.depots.iter().position(|depot| depot.name == text));
    found.ok_or_else(|| format!("no depot has the id {}", quoted(text)))
}

/// `Van 2`, the name alone of a type that has one vehicle, or a driver's name.
pub(crate) fn vehicle(instance: &Instance, text: &str) -> Result<Vehicle, String> {
    let type_called = |name: &str| {
        let names = || instance.fleet.iter().map(|vehicles| &vehicles.name);
        let loosely = || names().position(|own| own.trim().to_lowercase() == name.trim().to_lowercase());
        names().position(|own| own == name).or_else(loosely)
    };
    let numbered = text.rsplit_once(' ').and_then(|(name, number)| {
        let type_index = type_called(name)?;
        Some(Vehicle { type_index, number: instance.fleet[type_index].number_shown_as(number.parse().ok()?)? })
    });
    let whole_type = type_called(text).map(|type_index| Vehicle { type_index, number: 0 });
    let only = whole_type.filter(|first| instance.fleet[first.type_index].count == Some(1));
    numbered
        .filter(|&vehicle| instance.has_vehicle(vehicle))
        .or(only)
        .or_else(|| instance.vehicle_driven_by(text))
        .ok_or_else(|| {
            let first = (!instance.fleet.is_empty()).then_some(Vehicle { type_index: 0, number: 0 });
            let example =
                whole_type.or(first).map(|first| format!(": name one as in {}", quoted(&instance.vehicle_name(first))));
            format!("the fleet has no vehicle {}{}", quoted(text), example.unwrap_or_default())
        })
}
