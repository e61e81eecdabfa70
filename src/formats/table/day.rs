//! A day, as a cell, a sheet's name or the user gives it.

use super::date::{self, Date, NO_SUCH_DATE};
use super::sheet::Cell;
use super::spelling::words;
use super::vocabulary::{self, DATE, MONTHS, SHEETS, WEEKDAYS};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Day {
    Date(Date),
    /// From Monday.
    Weekday(usize),
    /// `Day 2`, or a date with no year.
    Other(String),
}

impl Day {
    /// A vehicle or a standing order may have several: `Mon, Thu`.
    pub fn listed(cell: &Cell) -> Vec<Self> {
        let text = cell.text();
        let weekdays: Vec<Self> = words(&text).iter().filter_map(|word| weekday(word)).collect();
        match (written_date(&text), text.parse::<u8>()) {
            (Some(date), _) => vec![Self::Date(date)],
            // A date that has lost its format.
            _ if text.parse().is_ok_and(|days| date::THIS_CENTURY.contains(&days)) => {
                Self::listed(&Cell::Days(text.parse().unwrap_or_default()))
            }
            (None, Ok(number)) => vec![Self::Other(number.to_string())],
            _ if !weekdays.is_empty() && !text.contains(|c: char| c.is_ascii_digit()) => weekdays,
            _ => Self::in_name(&text).into_iter().collect(),
        }
    }

    /// That of `Lunes_Pedidos`, `Orders 2026-03-02` or `Day 2`.
    pub fn in_name(name: &str) -> Option<Self> {
        let mut words = words(name);
        words.retain(|word| !SHEETS.iter().any(|(_, list)| vocabulary::has(list, word)));
        let numbers: Vec<String> =
            words.iter().filter_map(|word| Some(word.parse::<u32>().ok()?.to_string())).collect();
        let is_month = |word: &String| {
            (3..=9).contains(&word.len()) && MONTHS.iter().flat_map(|it| it.split(' ')).any(|it| word.starts_with(it))
        };
        let full = date::in_digits(&numbers.join("-")).or_else(|| date::in_words(name));
        match numbers.len() {
            _ if full.is_some_and(|date| date != NO_SUCH_DATE) => full.map(Self::Date),
            0 => words.iter().filter(|word| word.len() > 2 || words.len() == 1).find_map(|word| weekday(word)),
            1 if vocabulary::has_any(DATE, &words) => Some(Self::Other(numbers.concat())),
            1 if words.iter().any(|word| is_month(word) || weekday(word).is_some()) => {
                Some(Self::Other(words.join(" ")))
            }
            2 if words.iter().all(|word| word.parse::<u8>().is_ok() || weekday(word).is_some()) => {
                Some(Self::Other(numbers.join(" ")))
            }
            _ => None,
        }
    }

    /// `order` says which reading of a date holds, where it has both.
    pub fn is(&self, other: &Self, order: usize) -> bool {
        let serial = |date: &Date| date[order].or(date[1 - order]);
        match (self, other) {
            (Self::Date(one), Self::Date(other)) => serial(one) == serial(other),
            (Self::Date(date), Self::Weekday(day)) | (Self::Weekday(day), Self::Date(date)) => {
                serial(date).is_some_and(|serial| date::weekday(serial) == *day)
            }
            _ => self == other,
        }
    }
}

fn weekday(word: &str) -> Option<Day> {
    WEEKDAYS.iter().position(|names| vocabulary::has(names, word)).map(Day::Weekday)
}

pub(super) fn without_time(text: &str) -> &str {
    text.find(':').and_then(|colon| text[..colon].rfind([' ', 'T'])).map_or(text, |end| &text[..end])
}

fn written_date(text: &str) -> Option<Date> {
    let date = without_time(text);
    date::in_digits(date).or_else(|| date::in_words(date))
}
