//! Dates, as spreadsheets count them and as people write them.

use ::time::Month;

use super::spelling::words;
use super::vocabulary::MONTHS;

/// Days as spreadsheets count them, read with the day first and with the month first.
pub(super) type Date = [Option<i64>; 2];

/// A reading of digits or words that is in no calendar, such as 31 February.
pub(super) const NO_SUCH_DATE: Date = [None; 2];

/// As spreadsheets count its days.
pub(super) const THIS_CENTURY: std::ops::Range<f64> = 36_526.0..73_051.0;

/// 30 December 1899, from which spreadsheets count, as a Julian day.
const EPOCH: i64 = 2_415_019;

/// Whether a spreadsheet's count of days is a date, and not a time or a duration.
pub(super) fn is_date(days: f64) -> bool {
    (1000.0..1e6).contains(&days)
}

fn serial(year: u16, month: u16, day: u16) -> Option<i64> {
    let year = if year < 100 { year + 2000 } else { year };
    let month = Month::try_from(u8::try_from(month).ok()?).ok()?;
    let date = ::time::Date::from_calendar_date(year.into(), month, day.try_into().ok()?).ok()?;
    Some(i64::from(date.to_julian_day()) - EPOCH)
}

/// From Monday.
pub(super) fn weekday(serial: i64) -> usize {
    (serial + EPOCH).rem_euclid(7) as usize
}

/// A spreadsheet's date or time, as text.
pub(super) fn show_days(days: f64) -> String {
    let date = is_date(days).then(|| ::time::Date::from_julian_day((days as i64 + EPOCH) as i32).ok());
    match date.flatten() {
        Some(date) if days.fract() == 0.0 => date.to_string(),
        Some(date) => format!("{date} {}", show_days(days.fract())),
        None => {
            let seconds = (days * 86_400.0).round() as u64;
            let rest = if seconds.is_multiple_of(60) { String::new() } else { format!(":{:02}", seconds % 60) };
            format!("{:02}:{:02}{rest}", seconds / 3600, seconds / 60 % 60)
        }
    }
}

/// Reads `PT08H30M00S`, as a number of days.
pub(super) fn iso_duration(text: &str) -> Option<f64> {
    let parts = text.strip_prefix("PT")?.split_inclusive(['H', 'M', 'S']);
    let seconds = parts.map(|part| {
        let mut units = [('H', 3600.0), ('M', 60.0), ('S', 1.0)].into_iter();
        units.find_map(|(letter, seconds)| Some(part.strip_suffix(letter)?.parse::<f64>().ok()? * seconds))
    });
    Some(seconds.sum::<Option<f64>>()? / 86_400.0)
}

/// Reads `2026-03-02` or `02/03/2026`.
pub(super) fn in_digits(text: &str) -> Option<Date> {
    let parts: Vec<u16> =
        text.trim_end_matches(',').split(['-', '/', '.']).map(|part| part.parse().ok()).collect::<Option<_>>()?;
    Some(match <[u16; 3]>::try_from(parts).ok()? {
        [year, month, day] if year > 31 => [serial(year, month, day); 2],
        [first, second, year] => [serial(year, second, first), serial(year, first, second)],
    })
}

/// Reads `2 Mar 2026`, `March 2, 2026` or `lun. 02-mars-26`.
pub(super) fn in_words(text: &str) -> Option<Date> {
    let words = words(text);
    let month_of =
        |word: &String| MONTHS.iter().position(|starts| starts.split(' ').any(|start| word.starts_with(start)));
    // The last, since "mar" may be a Tuesday.
    let month = words.iter().rev().find_map(month_of)? as u16 + 1;
    let numbers: Vec<u16> = words.iter().filter_map(|word| word.parse().ok()).collect();
    let [first, second] = <[u16; 2]>::try_from(numbers).ok()?;
    let (year, day) = if first > 31 { (first, second) } else { (second, first) };
    Some([serial(year, month, day); 2])
}
