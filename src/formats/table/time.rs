//! Times of day, timestamps and windows in cells.

use super::date::{self, Date, NO_SUCH_DATE};
use super::number;
use super::role::Unit;
use super::sheet::Cell;
use super::spelling::words;
use super::vocabulary::{self, UNLIMITED};
use crate::error::quoted;
use crate::model::clock::{self, DAY};

#[derive(Clone, Copy)]
pub(super) enum Moment {
    /// A number, whose column says what it counts.
    Bare(f64),
    Clock(f64),
    Dated(Date, f64),
}

/// Reads a date with a time, which is taken as written whatever its zone.
fn timestamp(text: &str) -> Option<Moment> {
    let in_digits = text.split_once(['T', 't', ' ']).and_then(|(date, time)| Some((date::in_digits(date)?, time)));
    let (date, time) = in_digits.or_else(|| {
        let (date, time) = text.split_at(text[..text.find(':')?].rfind(' ')? + 1);
        Some((date::in_words(date)?, time))
    })?;
    let (time, zone) = time.split_at(time.find(['+', '-', 'Z', 'z']).unwrap_or(time.len()));
    // In "2026-03-02 08:30-10:30", what follows the dash is the window's end.
    let is_zone = zone.len() <= 6 && (!zone.starts_with('-') || time.matches(':').count() == 2 || text.contains('T'));
    let minutes = clock::parse(time.trim_end_matches("UTC"))?;
    (zone.is_empty() || is_zone).then_some(Moment::Dated(date, minutes))
}

fn is_open(cell: &Cell) -> bool {
    let is_word = |text: &str| text.starts_with(char::is_alphabetic) && vocabulary::has_phrase(UNLIMITED, &words(text));
    cell.is_blank() || matches!(cell, Cell::Text(text) if is_word(text) || text.eq_ignore_ascii_case("nan"))
}

fn moment_in(text: &str) -> Option<Moment> {
    let text = text.trim();
    let named = match text.to_lowercase().as_str() {
        "noon" | "midi" | "mittag" => Some(DAY / 2.0),
        "midnight" | "minuit" | "mitternacht" => Some(0.0),
        _ => None,
    };
    let bare = || number::parse(text, number::Marks::default()).ok().or_else(|| text.replace(',', ".").parse().ok());
    let clock = named.or_else(|| clock::parse(text)).map(Moment::Clock);
    clock.or_else(|| timestamp(text)).or_else(|| bare().filter(|value: &f64| value.is_finite()).map(Moment::Bare))
}

/// One end of a window, or nothing if it is left open.
pub(super) fn moment(cell: &Cell) -> Result<Option<Moment>, String> {
    let moment = match cell {
        _ if is_open(cell) => return Ok(None),
        Cell::Number(number) => Some(Moment::Bare(*number)),
        Cell::Days(days) => Some(of_days(*days)),
        _ => moment_in(&cell.text()),
    };
    moment.map(Some).ok_or_else(|| format!("{} is not a time such as 08:30", quoted(&cell.text())))
}

fn of_days(days: f64) -> Moment {
    match date::is_date(days) {
        true => Moment::Dated([Some(days as i64); 2], Unit::Days.standard(days.fract())),
        false => Moment::Clock(Unit::Days.standard(days)),
    }
}

/// Both ends in one cell: `8:30-10:30`, `de 8h à 10h`, `9-11am`, `after 14:00`, `-12:00`.
fn window(cell: &Cell) -> Result<[Option<Moment>; 2], String> {
    if is_open(cell) {
        return Ok([None; 2]);
    }
    let text = cell.text();
    let ends = (text.len() < 100).then(|| both_ends(&text.to_lowercase())).flatten();
    ends.ok_or_else(|| {
        format!("{} is not a window such as 08:30-10:30, \"from 08:30\" or \"until 10:30\"", quoted(&text))
    })
}

/// One window, or several: `9:00-12:00, 14:00-17:00`, `9h-12h et 14h-17h`.
pub(super) fn windows(cell: &Cell) -> Result<Vec<[Option<Moment>; 2]>, String> {
    let refusal = match window(cell) {
        Ok(ends) => return Ok(vec![ends]),
        Err(refusal) => refusal,
    };
    let text = cell.text().to_lowercase();
    (text.len() < 200).then(|| several(&text)).flatten().ok_or(refusal)
}

fn several(mut text: &str) -> Option<Vec<[Option<Moment>; 2]>> {
    const JOINING: [&str; 10] = ["and ", "or ", "et ", "ou ", "und ", "oder ", "u. ", "y ", "o ", "e "];
    let is_gap = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '/' | '&' | '|' | '+');
    let mut windows = Vec::new();
    while !text.is_empty() {
        let cuts = [text.len()].into_iter().chain(text.rmatch_indices(is_gap).map(|(at, _)| at));
        let mut ranges = cuts.filter_map(|cut| Some((both_ends(&text[..cut])?, cut)));
        let (ends, cut) =
            ranges.find(|(ends, cut)| ends.iter().all(Option::is_some) && text[..*cut].contains(['-', '–', ' ']))?;
        windows.push(ends);
        text = text[cut..].trim_start_matches(is_gap);
        text = JOINING.iter().find_map(|word| text.strip_prefix(word)).unwrap_or(text);
    }
    Some(windows)
}

fn both_ends(text: &str) -> Option<[Option<Moment>; 2]> {
    const FROM: &str = "from |after |between |à partir de |a partir de |a partir das |après |dès |de |entre |\
        ab |von |nach |zwischen |desde |después de |das |após |>=|>|≥";
    const UNTIL: &str = "until |till |by |before |to |avant |jusqu'à |jusqu’à |bis |vor |hasta |antes de |\
        antes das |até |<=|<|≤";
    const BETWEEN: &str = "-|–|—|..|~|→| to | and | until | à | a | et | bis | und | y | hasta | às | as \
        | até | e |/|;|,| ";
    let text = text.trim_matches(['[', ']', '(', ')']).replace(" las ", " ");
    let after = |list: &str| list.split('|').find_map(|word| text.strip_prefix(word));
    if let Some(end) = after(UNTIL) {
        return Some([None, Some(moment_in(end.trim_start_matches("às "))?)]);
    }
    let range = after(FROM).unwrap_or(&text);
    if let Some(start) = moment_in(range).filter(|_| after(FROM).is_some()) {
        return Some([Some(start), None]);
    }
    let end = |text: &str| if text.trim().is_empty() { Some(None) } else { moment_in(text).map(Some) };
    BETWEEN.split('|').flat_map(|mark| range.match_indices(mark)).find_map(|(at, mark)| {
        let (first, second) = (range[..at].trim(), &range[at + mark.len()..]);
        let ends = [end(first)?, end(second)?];
        Some(match ends {
            [Some(start), Some(Moment::Clock(end))] => [Some(lend_suffix(first, start, second, end)), ends[1]],
            [Some(Moment::Dated(..)), Some(Moment::Bare(_))] => return None,
            _ => ends,
        })
    })
}

/// In `1-3pm` and `8.30-12 Uhr`, the end's suffix serves the start too.
fn lend_suffix(first: &str, start: Moment, second: &str, end: f64) -> Moment {
    let suffix = &second[second.trim_end_matches(|c: char| !c.is_ascii_digit()).len()..];
    let lent = first.ends_with(|c: char| c.is_ascii_digit()).then(|| clock::parse(&format!("{first}{suffix}")));
    match (lent.flatten(), start) {
        (Some(minutes), _) if minutes <= end => Moment::Clock(minutes),
        (_, Moment::Bare(hours)) if hours <= 24.0 && hours.fract() == 0.0 => Moment::Clock(hours * 60.0),
        _ => start,
    }
}

/// The ends that a cell of either kind holds, for guesses about a column.
pub(super) fn moments(cell: &Cell) -> Vec<Moment> {
    let one = moment(cell).map(|moment| vec![[moment, None]]);
    one.or_else(|_| windows(cell)).into_iter().flatten().flatten().flatten().collect()
}

/// Turns dates into days after the first that a file names.
#[derive(Clone, Copy, Default)]
pub(super) struct Calendar {
    /// Which reading of each [`Date`] holds.
    pub order: usize,
    pub first: i64,
    pub last: i64,
}

impl Calendar {
    /// Whether 02/03 is in February or March, the dates of one plan lie close together.
    pub fn of(moments: &[Moment]) -> Self {
        let dates = moments.iter().filter_map(|moment| match moment {
            Moment::Dated(date, _) => Some(*date),
            Moment::Bare(_) | Moment::Clock(_) => None,
        });
        let reading = |order: usize| {
            let days = dates.clone().filter_map(|date| date[order]);
            let calendar =
                Self { order, first: days.clone().min().unwrap_or(0), last: days.clone().max().unwrap_or(0) };
            ((usize::MAX - days.count(), calendar.last - calendar.first), calendar)
        };
        std::cmp::min_by_key(reading(0), reading(1), |reading| reading.0).1
    }

    pub fn minutes(self, moment: Moment, unit: Option<Unit>) -> Result<f64, String> {
        match (moment.in_unit(unit), unit) {
            (Moment::Clock(minutes), _) => Ok(minutes),
            (Moment::Dated(NO_SUCH_DATE, _), _) => Err("there is no such date".into()),
            (Moment::Dated(date, minutes), _) => match date[self.order] {
                Some(day) => Ok((day - self.first) as f64 * DAY + minutes),
                None => Err("the date has its day and month in another order than the others".into()),
            },
            (Moment::Bare(value), Some(Unit::ClockDigits)) if !is_clock_digits(value) => {
                Err(format!("{value} is not a time such as 830 or 8.30"))
            }
            (Moment::Bare(value), Some(unit)) => Ok(unit.standard(value)),
            (Moment::Bare(0.0), None) => Ok(0.0),
            (Moment::Bare(value), None) => {
                Err(format!("{value} among clock times may be hours or minutes: write it as a time such as 08:30"))
            }
        }
    }
}

impl Moment {
    /// A bare count of days may hold a date.
    pub fn in_unit(self, unit: Option<Unit>) -> Self {
        match (self, unit) {
            (Self::Bare(days), Some(Unit::Days)) => of_days(days),
            _ => self,
        }
    }
}

pub(super) fn is_clock_digits(value: f64) -> bool {
    let digits = if value <= 24.0 { value * 100.0 } else { value };
    (digits - digits.round()).abs() < 1e-6 && (0.0..=2400.0).contains(&digits) && digits.round() % 100.0 < 60.0
}
