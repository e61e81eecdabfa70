//! Numbers as people read them.

/// At most `decimals` decimals, with no trailing zeros.
pub(crate) fn number(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    let text = if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
    if text == "-0" { "0".into() } else { text.into() }
}

/// One decimal, or as many more as it takes for a small amount not to read as nothing.
pub(crate) fn nonzero(value: f64) -> String {
    (1..=7).map(|decimals| number(value, decimals)).find(|text| text != "0").unwrap_or_else(|| "0".into())
}

/// A change, with its sign.
pub(crate) fn signed(change: f64) -> String {
    let size = number(change.abs(), 2);
    let sign = if size == "0" {
        "±"
    } else if change < 0.0 {
        "−"
    } else {
        "+"
    };
    format!("{sign}{size}")
}

/// "350 m", "1.2 km".
pub(crate) fn metres(metres: f64) -> String {
    if metres < 1e3 { format!("{} m", number(metres, 0)) } else { format!("{} km", number(metres / 1e3, 2)) }
}

/// "1 route", "2 routes".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The first few items, and how many more there are.
pub(crate) fn few<T: AsRef<str>>(items: &[T]) -> String {
    const SHOWN: usize = 5;
    let first: Vec<&str> = items.iter().take(SHOWN).map(AsRef::as_ref).collect();
    match items.len().saturating_sub(SHOWN) {
        0 => first.join(", "),
        more => format!("{} and {more} more", first.join(", ")),
    }
}

pub(crate) fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// The largest 1, 2 or 5 times a power of ten that is at most `value`: for scale bars and axes.
pub(crate) fn round_figure(value: f64) -> f64 {
    let power = 10_f64.powf(value.log10().floor());
    [5.0, 2.0].into_iter().map(|digit| digit * power).find(|&round| round <= value).unwrap_or(power)
}
