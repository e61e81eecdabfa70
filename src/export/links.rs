//! The links of a driver's page. Only digits go into them, so no text of the user's can change where one leads.

use maud::{Markup, html};

use crate::model::Point;

/// Opens the phone's own navigation where there is one, and a web page elsewhere.
pub(super) fn navigation(place: Point) -> Markup {
    let target = format!("https://www.google.com/maps/dir/?api=1&destination={:.6}%2C{:.6}", place.y, place.x);
    html! { a.go href=(target) target="_blank" rel="noreferrer" { "Navigate" } }
}

/// The text as it is, with a link on each phone number in it.
pub(super) fn with_calls(text: &str) -> Markup {
    let (mut parts, mut rest) = (Vec::new(), text);
    while let Some(start) = rest.find(|letter: char| letter.is_ascii_digit() || matches!(letter, '+' | '(')) {
        let (before, from_here) = rest.split_at(start);
        let (number, after) = from_here.split_at(number_length(from_here));
        parts.push(html! { (before) @match dialled(number) {
            Some(digits) => { a.call href={ "tel:" (digits) } { (number) } }
            None => { (number) }
        } });
        rest = after;
    }
    html! { @for part in parts { (part) } (rest) }
}

/// In bytes, to its last digit. A slash ends a number that is long enough to be whole, and otherwise follows an area code.
fn number_length(text: &str) -> usize {
    const WHOLE: usize = 7;
    let (mut digits, mut length) = (0, 1);
    for (at, letter) in text.char_indices() {
        match letter {
            '0'..='9' => (digits, length) = (digits + 1, at + 1),
            '+' if digits == 0 => {}
            '/' if digits < WHOLE => {}
            ' ' | '\u{a0}' | '\u{202f}' | '-' | '–' | '.' | '(' | ')' => {}
            _ => break,
        }
    }
    length
}

fn dialled(number: &str) -> Option<String> {
    /// From a short local number to the longest that E.164 allows.
    const DIGITS: std::ops::RangeInclusive<usize> = 5..=15;
    let is_international = number.contains('+');
    // In "+49 (0)241", the zero is for calls from within the country.
    let number = if is_international { number.replace("(0)", "") } else { number.into() };
    let digits: String = number.chars().filter(char::is_ascii_digit).collect();
    DIGITS.contains(&digits.len()).then(|| if is_international { format!("+{digits}") } else { digits })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_number_in_a_cell_is_dialled_by_its_digits_alone() {
        let cases: [(&str, &[&str]); 7] = [
            ("+49 (0)241 / 55 01-0", &["+4924155010"]),
            ("(0241) 5501 / 0171 234567", &["02415501", "0171234567"]),
            ("06.12.34.56.78 ext. 12, or (+33) 1 23 45 67", &["0612345678", "+331234567"]),
            ("ring twice (2 dogs) +", &[]),
            ("javascript:alert(1234567)", &["1234567"]),
            ("*21*0123456#", &["0123456"]),
            ("1234567890123456", &[]),
        ];
        for (text, expected) in cases {
            let page = with_calls(text).into_string();
            let dialled = page.split("href=\"tel:").skip(1).filter_map(|rest| rest.split('"').next());
            assert_eq!(Vec::from_iter(dialled), expected, "{text}");
            assert_eq!(String::from_iter(page.split(['<', '>']).step_by(2)), text);
        }
    }
}
