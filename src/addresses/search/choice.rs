//! Chooses among the readings of an address, and among the streets that each may mean.

use std::cmp::Reverse;

use super::fit::Verdict;
use super::placing::{MOST_CANDIDATES, Placing};
use super::reading::{Reading, Typed};
use crate::addresses::found::{Found, Match};
use crate::addresses::index::Index;
use crate::addresses::name::Likeness;
use crate::addresses::text;
use crate::error::quoted;

/// Two spellings this close to each other are of one street.
const SAME_STREET_KM: f64 = 0.15;
/// Names with fewer letters are near too many others, with one wrong letter and with two.
const LEAST_LETTERS: [usize; 3] = [1, 4, 8];

/// A reading, placed on the streets whose names have one likeness to it.
struct Attempt<'a> {
    address: &'a str,
    reading: &'a Reading,
    likeness: Likeness,
    placing: Placing<'a>,
    found: Found,
}

impl Attempt<'_> {
    /// Why it is only a suggestion, if it is.
    fn objection(&self) -> Option<String> {
        let is_exact = self.likeness <= Likeness::Shortened && self.found.matched != Match::Street;
        match (self.placing.verdict(), &self.reading.unknown) {
            _ if self.likeness == Likeness::Remote || (self.reading.stray.is_some() && !is_exact) => {
                Some(NO_STREET.into())
            }
            (Verdict::Elsewhere, _) if self.likeness >= Likeness::Slip => Some(NO_STREET.into()),
            (Verdict::Elsewhere, Some(words)) => {
                Some(format!("the map has no town {}", quoted(&as_typed(words, self.address))))
            }
            (Verdict::Elsewhere, None) => Some("the map has that street only in another town or postcode".into()),
            _ => None,
        }
    }

    /// The least is the best.
    fn rank(&self) -> impl Ord + use<> {
        let reading = self.reading;
        (
            self.objection().is_some(),
            reading.stray.is_some(),
            reading.number.is_none(),
            Reverse(self.placing.verdict()),
            self.likeness,
            Reverse(reading.street_words),
            self.found.matched,
        )
    }

    /// What was found, made less sure by what is doubtful in the reading.
    fn concluded(&self) -> Found {
        let lowered = |matched: Match, doubt: String| Found { matched, doubt, ..self.found.clone() };
        match (self.objection(), &self.reading.stray) {
            (Some(objection), _) => lowered(Match::None, objection),
            (None, Some(word)) => {
                lowered(Match::Ambiguous, format!("{} is not understood", quoted(&as_typed(word, self.address))))
            }
            _ if self.likeness == Likeness::Close => lowered(Match::Ambiguous, SPELT_OTHERWISE.into()),
            _ if self.placing.verdict() == Verdict::Unconfirmed => {
                lowered(Match::Ambiguous, "the map does not confirm its town and postcode".into())
            }
            _ => self.found.clone(),
        }
    }
}

/// The words as the address spells them.
fn as_typed(words: &str, address: &str) -> String {
    let typed = |word| {
        let mut own = address.split(|c: char| !c.is_alphanumeric()).take(text::MOST_CHARACTERS);
        own.find(|own| text::joined(&text::tokens(own), "") == word).unwrap_or(word)
    };
    words.split(' ').map(typed).collect::<Vec<_>>().join(" ")
}

const NO_STREET: &str = "the map has no such street";
const SPELT_OTHERWISE: &str = "the street is spelt otherwise on the map";

fn attempts<'a>(index: &'a Index, address: &'a str, reading: &'a Reading, edits: usize) -> Vec<Attempt<'a>> {
    let is_clear = reading.stray.is_none() && !reading.is_unlikely;
    if reading.street.plain.len() < LEAST_LETTERS[edits] || (edits > 0 && !is_clear) {
        return Vec::new();
    }
    let mut streets = index.streets.like(&reading.street, edits);
    if edits == 0 && reading.ends_in_dot {
        streets.extend(index.streets.completing(&reading.street).map(|street| (Likeness::Shortened, street)));
    }
    streets.retain(|(likeness, _)| is_clear || *likeness <= Likeness::Shortened);
    streets.sort_unstable_by_key(|&(likeness, street)| (street, likeness));
    streets.dedup_by_key(|(_, street)| *street);
    streets.sort_unstable();
    let attempt = |alike: &[(Likeness, u32)]| {
        let placing = Placing::new(index, reading, &alike.iter().map(|(_, street)| *street).collect::<Vec<_>>())?;
        Some(Attempt { address, reading, likeness: alike[0].0, found: placing.found(), placing })
    };
    streets.chunk_by(|one, other| one.0 == other.0).filter_map(attempt).collect()
}

pub(crate) fn search(index: &Index, address: &str) -> Found {
    let readings = Typed::new(address, index).readings();
    let mut tried: Vec<Attempt> = Vec::new();
    for edits in 0..LEAST_LETTERS.len() {
        tried.extend(readings.iter().flat_map(|reading| attempts(index, address, reading, edits)));
        tried.sort_by_cached_key(Attempt::rank);
        let enough = if edits == 0 { Match::House } else { Match::Ambiguous };
        if tried.first().is_some_and(|best| best.concluded().matched <= enough) {
            break;
        }
    }
    let Some((best, others)) = tried.split_first() else { return Found::nothing(NO_STREET) };
    let mut found = best.concluded();
    let is_same_reading = |other: &&Attempt| std::ptr::eq(other.reading, best.reading);
    // A name that is right for a street elsewhere is no slip.
    if best.likeness >= Likeness::WithoutType
        && found.matched < Match::Ambiguous
        && others.iter().filter(is_same_reading).any(|other| other.likeness == Likeness::Same)
    {
        (found.matched, found.doubt) = (Match::Ambiguous, SPELT_OTHERWISE.into());
    }
    let is_house = |other: &&Attempt| other.concluded().matched == Match::House;
    if matches!(found.matched, Match::Between | Match::Street)
        && let Some(other) = others.iter().filter(is_same_reading).find(is_house)
    {
        // The map itself often spells one street in two ways.
        if other.found.place().is_some_and(|house| best.placing.passes(house.point, SAME_STREET_KM)) {
            return other.concluded();
        }
        (found.matched, found.doubt) = (Match::Ambiguous, "a street with a similar name has that number".into());
    }
    if !found.matched.is_sure() {
        let is_rival = |other: &&Attempt| {
            let is_close = other.likeness < Likeness::Remote || best.objection().is_some();
            is_close && other.reading.stray.is_none() && other.reading.number.is_some()
        };
        for candidate in others.iter().filter(is_rival).flat_map(|other| &other.found.candidates) {
            if found.candidates.len() < MOST_CANDIDATES && !found.candidates.contains(candidate) {
                found.candidates.push(candidate.clone());
            }
        }
    }
    found
}
