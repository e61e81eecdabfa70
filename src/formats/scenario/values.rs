//! Windows, loads and defaults, which several records write in one way.

use super::time::Time;
use super::types;
use crate::model::{Instance, Load, Window, Windows, limits, words};

pub(super) fn unless<T: PartialEq>(default: T, value: T) -> Option<T> {
    (value != default).then_some(value)
}

pub(super) fn times(Window { earliest, latest }: Window, instance: &Instance) -> [Option<Time>; 2] {
    [earliest, latest].map(|end| end.map(|minutes| Time::of(minutes, instance)))
}

pub(super) fn window(earliest: Option<Time>, latest: Option<Time>) -> Window {
    Window { earliest: earliest.map(|time| time.minutes), latest: latest.map(|time| time.minutes) }
}

/// The ends of the only window, or else a list.
pub(super) fn one_or_more(windows: &Windows, instance: &Instance) -> ([Option<Time>; 2], Vec<types::Window>) {
    if windows.len() <= 1 {
        return (times(windows.at(0), instance), Vec::new());
    }
    let each = windows.iter().map(|&window| times(window, instance));
    ([None; 2], each.map(|[earliest, latest]| types::Window { earliest, latest }).collect())
}

pub(super) fn windows(only: Window, several: Vec<types::Window>) -> Result<Windows, String> {
    if only != Window::default() && !several.is_empty() {
        return Err("give either windows, or earliest and latest".into());
    }
    let several = several.into_iter().map(|types::Window { earliest, latest }| window(earliest, latest));
    Ok(several.chain([only]).collect())
}

/// The amount of the only kind of load, or else a list, unless there is nothing to say.
pub(super) fn one_or_each<T: Copy + Default + PartialEq>(amounts: &[T], instance: &Instance) -> (T, Vec<T>) {
    match instance.load_count() > 1 && amounts.iter().any(|amount| *amount != T::default()) {
        true => (T::default(), amounts[..instance.load_count()].into()),
        false => (amounts[0], Vec::new()),
    }
}

/// From the key that gives the first kind of load, or the one that gives each.
pub(super) fn amounts<T: Copy + Default + PartialEq>(
    (first_key, first): (&str, T),
    (each_key, each): (&str, &[T]),
    instance: &Instance,
) -> Result<[T; limits::LOAD_KINDS], String> {
    let given = match each.len() {
        0 => &[first],
        _ if first != T::default() => return Err(format!("give either {first_key} or {each_key}")),
        count if count == instance.load_count() => each,
        count => {
            let count = words::count(count, "value");
            return Err(format!(
                "{each_key} has {count}, not one for each of the load_kinds ({})",
                instance.load_count()
            ));
        }
    };
    Ok(std::array::from_fn(|kind| given.get(kind).copied().unwrap_or_default()))
}

pub(super) fn load(first: (&str, f64), each: (&str, &[f64]), instance: &Instance) -> Result<Load, String> {
    amounts(first, each, instance).map(Load::of)
}
