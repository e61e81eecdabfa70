//! House numbers: `12`, `12 b`, `12bis`, `40-44`, `5a-c`, `3/12`, and on the map `12;14`.

use super::text::{self, Gap, Token};
use super::vocabulary::{self, FLOORS, LATIN_SUFFIXES};

/// A wider range is taken for its two ends only.
const WIDEST_RANGE: u32 = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Door {
    pub number: u32,
    pub letter: Option<char>,
}

impl std::fmt::Display for Door {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{}", self.number, String::from_iter(self.letter))
    }
}

/// One door, or two with a dash or a slash between them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct HouseNumber {
    pub first: Door,
    pub second: Option<(Gap, Door)>,
}

/// The door that the tokens start with, and how many of them it takes.
fn door(tokens: &[Token]) -> Option<(Door, usize)> {
    let number = tokens.first().filter(|token| token.text.len() <= 6)?.text.parse().ok()?;
    let is_suffix = |token: &&Token| match token.letters() {
        // The "c" of "c/o" is no suffix.
        1 => {
            let is_cut = tokens.get(2).is_some_and(|next| next.gap == Gap::Slash && !next.is_number());
            token.gap == Gap::Nothing || (token.gap <= Gap::Slash && !is_cut)
        }
        _ => !token.starts_part() && vocabulary::has(LATIN_SUFFIXES, &token.text),
    };
    // "12 bis 14" is German for a range, and its first door will do.
    let is_range = tokens.get(2).is_some_and(|next| next.gap == Gap::Space && next.is_number() && next.text.len() < 4);
    let suffix = tokens.get(1).filter(is_suffix).filter(|token| token.text != "bis" || !is_range);
    let letter = suffix.and_then(|token| token.text.chars().next());
    Some((Door { number, letter }, 1 + usize::from(letter.is_some())))
}

impl HouseNumber {
    /// The number that the tokens start with, and how many of them it takes.
    pub fn read(tokens: &[Token]) -> Option<(Self, usize)> {
        let (first, taken) = door(tokens)?;
        let rest = &tokens[taken..];
        if let (Some(_), Some(next)) =
            (first.letter, rest.first().filter(|it| it.gap == Gap::Dash && it.letters() == 1))
        {
            let last = Door { letter: next.text.chars().next(), ..first };
            return Some((Self { first, second: Some((Gap::Dash, last)) }, taken + 1));
        }
        let is_floor = rest.get(1).is_some_and(|next| vocabulary::has(FLOORS, &next.text) && !next.starts_part());
        let joins = |next: &&Token| {
            matches!(next.gap, Gap::Dash | Gap::Slash)
                && !next.is_ordinal
                && !is_floor
                && next.text.len() <= tokens[0].text.len().max(2) + 1
        };
        Some(match rest.first().filter(joins).zip(door(rest)) {
            Some((next, (second, more))) => (Self { first, second: Some((next.gap, second)) }, taken + more),
            None => (Self { first, second: None }, taken),
        })
    }

    /// All that a tag of the map lists.
    pub fn listed(tag: &str) -> Vec<Self> {
        let tokens = text::tokens(&tag.replace(['&', '+'], ","));
        let starts = (0..tokens.len()).filter(|&at| tokens[at].starts_part());
        starts.filter_map(|at| Some(Self::read(&tokens[at..])?.0)).collect()
    }

    fn range(self) -> Option<[Door; 2]> {
        let (_, last) = self.second.filter(|(gap, _)| *gap == Gap::Dash)?;
        (self.first < last && last.number - self.first.number <= WIDEST_RANGE).then_some([self.first, last])
    }

    /// Whether a house with this number on the map has that door.
    pub fn covers(self, door: Door) -> bool {
        let is_within = |[first, last]: [Door; 2]| {
            let is_on_its_side = door.number % 2 == first.number % 2 || first.number % 2 != last.number % 2;
            let is_alike = door.letter.is_none() || first.number == last.number;
            (first..=last).contains(&door) && is_on_its_side && is_alike
        };
        let is_second = |(gap, second): (Gap, Door)| second == door && (gap == Gap::Slash || second > self.first);
        door == self.first || self.second.is_some_and(is_second) || self.range().is_some_and(is_within)
    }

    /// The doors that a typed number may mean. Before the street, `3/12` is flat 3 of house 12.
    pub fn doors(self, is_before_street: bool) -> Vec<Door> {
        match (self.range(), self.second) {
            (Some(ends), _) => ends.into(),
            (None, Some((_, second))) if is_before_street => vec![second],
            _ => vec![self.first],
        }
    }
}
