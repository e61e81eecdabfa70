//! Clock times and durations, as people read and type them. Both are minutes inside.

use super::words;

pub(crate) const HOUR: f64 = 60.0;
pub(crate) const DAY: f64 = 24.0 * HOUR;

/// `08:30`, or `01:15+1` on the next day.
pub(crate) fn show(minutes: f64) -> String {
    if !minutes.is_finite() {
        return "never".into();
    }
    let whole = minutes.round().max(0.0) as u64;
    let time = format!("{:02}:{:02}", whole / 60 % 24, whole % 60);
    match whole / (24 * 60) {
        0 => time,
        days => format!("{time}+{days}"),
    }
}

pub(crate) fn show_duration(minutes: f64) -> String {
    match minutes.round() as u64 {
        0 => format!("{} min", words::nonzero(minutes)),
        whole @ 1..60 => format!("{whole} min"),
        whole => format!("{} h {:02}", whole / 60, whole % 60),
    }
}

/// Reads `8:30`, `8h30`, `8h`, `8:30 PM`, `8pm`, `08:30:00`, `8.30 Uhr` and `01:15+1`. A bare number
/// is not a clock time.
pub(crate) fn parse(text: &str) -> Option<f64> {
    let compact: String = text.to_lowercase().chars().filter(|c| !c.is_whitespace()).collect();
    let compact = compact.replace("a.m.", "am").replace("p.m.", "pm");
    let (time, days) = match compact.split_once('+') {
        Some((time, days)) => (time, f64::from(days.parse::<u16>().ok()?)),
        None => (compact.as_str(), 0.0),
    };
    let suffix = ["am", "pm", "uhr", "hrs", "hs", "h"].into_iter().find(|suffix| time.ends_with(suffix));
    let digits = &time[..time.len() - suffix.map_or(0, str::len)];
    let digits = digits.strip_suffix("min").unwrap_or(digits);
    let separators: &[char] = match (digits.contains([':', 'h']), suffix) {
        (true, _) => &[':', 'h'],
        (false, Some(_)) => &['.'],
        (false, None) => return None,
    };
    // "8:3" may be a slip for 8:30, but a program that writes 8:3:0 means three minutes past.
    let has_seconds = digits.matches(':').count() == 2;
    let mut parts = digits.split(separators);
    let mut hours = f64::from(parts.next()?.parse::<u8>().ok().filter(|&hours| hours < 48)?);
    let mut sixtieths = || match parts.next() {
        None => Some(0.0),
        Some(part) if part.bytes().take_while(u8::is_ascii_digit).count() == 2 || (has_seconds && part.len() == 1) => {
            part.parse::<f64>().ok().filter(|value| (0.0..60.0).contains(value))
        }
        Some(_) => None,
    };
    let minutes = sixtieths()? + sixtieths()? / 60.0;
    if let Some(half @ ("am" | "pm")) = suffix {
        if !(1.0..=12.0).contains(&hours) {
            return None;
        }
        hours = hours % 12.0 + if half == "pm" { 12.0 } else { 0.0 };
    }
    parts.next().is_none().then_some(days * DAY + hours * 60.0 + minutes)
}

/// Reads `10 min`, `90 s`, `1.5 h`, `1h30`, `0:10` and `00:10:00`. A bare number has no unit, and is
/// left to the caller.
pub(crate) fn parse_duration(text: &str) -> Option<f64> {
    let lower = text.trim().to_lowercase();
    let (amount, unit) = lower.split_at(lower.find(|c: char| c.is_alphabetic() || c == '\'').unwrap_or(lower.len()));
    let minutes_each = match unit.trim_end_matches('.') {
        "'" | "m" | "mn" | "min" | "mins" | "minute" | "minutes" | "minuten" | "minutos" => 1.0,
        "s" | "sec" | "secs" | "seconds" | "sek" | "seg" => 1.0 / 60.0,
        "h" | "hr" | "hrs" | "hour" | "hours" | "std" if !amount.contains(':') => 60.0,
        _ => return parse(&lower),
    };
    Some(amount.trim().replace(',', ".").parse::<f64>().ok()? * minutes_each)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clock_times_read_as_people_type_them() {
        for text in ["8:30", "8h30", "8 h 30", "8:30 AM", "8:30 a.m.", "08:30:00", "8.30 Uhr", "8.30am", "08:30h"] {
            assert_eq!(parse(text), Some(510.0), "{text}");
        }
        assert_eq!(parse("12:15 AM"), Some(15.0));
        assert_eq!(parse("9:5:0"), Some(545.0));
        assert_eq!(parse("12pm"), Some(720.0));
        assert_eq!(parse(&show(1515.0)), Some(1515.0));
    }

    #[test]
    fn what_is_no_clock_time_is_refused() {
        for text in ["", "510", "8.30", "8:75", "8:3", "13 PM", "h", "8:30:00:00", "-1:00", "8:é0", "noonish"] {
            assert_eq!(parse(text), None, "{text}");
        }
    }

    #[test]
    fn durations_read_with_their_unit() {
        for text in ["90 min", "1h30", "1,5 h", "5400 s", "1:30", "01:30:00", &show_duration(90.0)] {
            assert_eq!(parse_duration(text), Some(90.0), "{text}");
        }
    }
}
