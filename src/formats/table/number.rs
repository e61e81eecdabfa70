//! Numbers and coordinates as each country writes them.

use super::sheet::{Cell, Sheet};
use crate::error::quoted;
use crate::model::Point;

/// What stands before the decimals.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Decimal {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

impl Decimal {
    fn marks(self) -> (char, char) {
        match self {
            Self::Point => ('.', ','),
            Self::Comma => (',', '.'),
        }
    }

    fn read(self, text: &str) -> Option<f64> {
        let (decimal, thousands) = self.marks();
        let (whole, fraction) = text.split_at(text.find(decimal).unwrap_or(text.len()));
        let mut groups = whole.trim_start_matches(['-', '+']).split([thousands, ' ', '\'']);
        let first = groups.next()?;
        let may_lead = (1..=3).contains(&first.len()) && !first.starts_with('0');
        let is_digits = |group: &str| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
        if !groups.all(|group| may_lead && is_digits(group)) || fraction.contains(thousands) {
            return None;
        }
        let plain = format!("{}{}", whole.replace([thousands, ' ', '\''], ""), fraction.replace(',', "."));
        plain.parse().ok().filter(|value: &f64| value.is_finite())
    }
}

/// With typographic spaces and minus signs, and full-width digits, as ASCII.
fn plain(text: &str) -> String {
    let ascii = |c: char| match c {
        '\u{a0}' | '\u{202f}' | '\u{2009}' => ' ',
        '−' | '–' => '-',
        '\u{ff01}'..='\u{ff5e}' => char::from((c as u32 - 0xfee0) as u8),
        _ => c,
    };
    text.chars().map(ascii).collect()
}

/// The value with a decimal point, and with a decimal comma.
fn readings(text: &str) -> [Option<f64>; 2] {
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return [text.parse().ok().filter(|value: &f64| value.is_finite()); 2];
    }
    let text = plain(text).replace('’', "'");
    [Decimal::Point.read(&text), Decimal::Comma.read(&text)]
}

/// Which decimal marks some cells prove to be in use.
#[derive(Clone, Copy, Default)]
pub(super) struct Evidence {
    point: bool,
    comma: bool,
}

impl Evidence {
    pub fn add(&mut self, cell: &Cell) {
        if let Cell::Text(text) = cell
            && text.contains(['.', ','])
        {
            let [point, comma] = readings(split_unit(text).0).map(|value| value.is_some());
            self.point |= point && !comma;
            self.comma |= comma && !point;
        }
    }

    pub fn and(self, other: Self) -> Self {
        Self { point: self.point || other.point, comma: self.comma || other.comma }
    }

    pub fn verdict(self) -> Option<Decimal> {
        (self.point != self.comma).then_some(if self.point { Decimal::Point } else { Decimal::Comma })
    }
}

/// How to settle a number such as `1,250`, which reads both ways.
#[derive(Clone, Copy, Default)]
pub(super) struct Marks {
    decimal: Option<Decimal>,
    /// Whether the other mark may be taken to part thousands.
    has_thousands: bool,
}

impl Marks {
    /// `known` is what the user said or the column itself proves. Other columns prove less, since
    /// coordinates are often pasted in from elsewhere, unless the separator agrees with them.
    pub fn settle(known: Option<Decimal>, others: Evidence, sheet: &Sheet) -> Self {
        let usual = match sheet.separator {
            Some(',' | ' ') => Some(Decimal::Point),
            Some(';') => Some(Decimal::Comma),
            _ => None,
        };
        let decimal = known.or(others.verdict()).or(usual.filter(|_| !others.point && !others.comma));
        let is_agreed = others.verdict().is_some() && (others.verdict() == usual || sheet.separator == Some('\t'));
        Self { decimal, has_thousands: known.is_some() || is_agreed }
    }
}

pub(super) fn is_ambiguous(text: &str) -> bool {
    matches!(readings(text), [Some(point), Some(comma)] if point != comma)
}

pub(super) fn parse(text: &str, marks: Marks) -> Result<f64, String> {
    match readings(text) {
        [Some(point), Some(comma)] if point != comma => {
            let settled = marks.decimal.filter(|decimal| marks.has_thousands || text.contains(decimal.marks().0));
            let (low, high) = (point.min(comma), point.max(comma));
            let doubt = || format!("{} is ambiguous ({low} or {high}): say which the decimal mark is", quoted(text));
            settled.map(|decimal| if decimal == Decimal::Point { point } else { comma }).ok_or_else(doubt)
        }
        [Some(value), _] | [_, Some(value)] => Ok(value),
        [None, None] => Err(not_a_number(text)),
    }
}

pub(super) fn not_a_number(text: &str) -> String {
    format!("{} is not a number", quoted(text))
}

/// The value under any reading, for guesses about a column.
pub(super) fn loosely(cell: &Cell) -> Option<f64> {
    match cell {
        Cell::Number(number) => Some(*number),
        Cell::Text(text) => readings(split_unit(text).0).into_iter().flatten().reduce(f64::min),
        Cell::Empty | Cell::Days(_) => None,
    }
}

/// Parts `12 kg` into its number and its unit, and drops a sign of currency.
pub(super) fn split_unit(text: &str) -> (&str, &str) {
    let text = text.trim_matches(['€', '$', '£']).trim();
    let cubed = text.strip_suffix(['3', '³']).filter(|rest| rest.ends_with('m') || rest.ends_with("ft"));
    let number = cubed.unwrap_or(text).trim_end_matches(|c: char| c.is_alphabetic() || c == '/');
    (number.trim_end(), &text[number.len()..])
}

/// Reads `43.7283`, `43,728`, `43.7283° N` and `43°43'42"N`. Degrees never have thousands.
pub(super) fn degrees(text: &str) -> Option<f64> {
    let text = plain(text).replace(',', ".").to_uppercase();
    if let Ok(value) = text.parse::<f64>() {
        return value.is_finite().then_some(value);
    }
    // O is west in French, Spanish and Portuguese, but east in German.
    let amount = text.trim_matches(['N', 'S', 'E', 'W', ' ']);
    let is_negative = amount.starts_with('-') || text.starts_with(['S', 'W']) || text.ends_with(['S', 'W']);
    let parts = amount.trim_start_matches('-').split(['°', 'º', '\'', '′', '’', '"', '″']);
    let parts: Vec<f64> =
        parts.map(str::trim).filter(|part| !part.is_empty()).map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let (whole, sixtieths) = parts.split_first()?;
    let value = whole + sixtieths.iter().zip([60.0, 3600.0]).map(|(part, per)| part / per).sum::<f64>();
    let is_sound = value.is_finite() && sixtieths.len() <= 2 && sixtieths.iter().all(|part| (0.0..60.0).contains(part));
    is_sound.then_some(if is_negative { -value } else { value })
}

/// Reads `43.73, 7.42` with the latitude first, or `POINT(7.42 43.73)` with it last.
pub(crate) fn position(text: &str) -> Option<Point> {
    let upper = text.to_uppercase();
    let pair = upper.trim_start_matches("POINT").trim_matches(['(', ')', '[', ']', ' ']);
    let mut cuts = [";", ", ", "/", " ", ","].into_iter().filter_map(|mark| pair.split_once(mark));
    let (first, second) = cuts.find_map(|(first, second)| Some((degrees(first.trim())?, degrees(second.trim())?)))?;
    Some(if upper.starts_with("POINT") { Point { x: first, y: second } } else { Point { x: second, y: first } })
}
