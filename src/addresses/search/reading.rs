//! What the rest of an address says, given which of its words are the street.

use std::ops::Range;

use crate::addresses::house_number::{Door, HouseNumber};
use crate::addresses::index::{Index, TownId};
use crate::addresses::name::{Likeness, Name};
use crate::addresses::text::{self, Gap, Token};
use crate::addresses::vocabulary::{
    CARE_OF, FLATS, FLOORS, INDOORS, NUMBER_SIGNS, ORDINAL_ENDINGS, TOWN_QUALIFIERS, has,
};

const LONGEST_STREET: usize = 9;
/// In tokens, for a town and for a postcode.
const LONGEST_TERM: usize = 6;

#[derive(Clone)]
pub(super) struct Number {
    pub written: HouseNumber,
    pub doors: Vec<Door>,
    /// With any sign such as "No.".
    span: Range<usize>,
    /// Zero if nothing suggests that it is a floor or a flat.
    suspicion: u8,
}

#[derive(Default)]
pub(super) struct Reading {
    pub street: Name,
    pub street_words: usize,
    pub ends_in_dot: bool,
    pub number: Option<Number>,
    /// For each town that is named after the street, those that it may be.
    pub towns: Vec<Vec<TownId>>,
    /// Those named before it, which may as well be the names of people.
    pub leading_towns: Vec<Vec<TownId>>,
    pub postcode: Option<String>,
    /// Words after the street that may be a town which the map lacks.
    pub unknown: Option<String>,
    /// A word or number that touches the street, and may be part of its name.
    pub stray: Option<String>,
    /// Whether the words of the street have a comma among them, or are a town's name in a town's position.
    pub is_unlikely: bool,
}

enum Term {
    Postcode,
    Town(Vec<TownId>),
    Country,
}

pub(super) struct Typed<'a> {
    index: &'a Index,
    tokens: Vec<Token>,
    /// For each token, the terms that start with it and where they end, the longest first.
    terms: Vec<Vec<(usize, Term)>>,
}

impl<'a> Typed<'a> {
    pub fn new(address: &str, index: &'a Index) -> Self {
        let mut tokens = text::tokens(address);
        // "c/o" is one word.
        while let Some(at) = tokens.windows(2).position(|it| it[0].text == "c" && it[1].text == "o") {
            tokens.remove(at + 1);
            tokens[at].text.push('o');
        }
        while let Some(at) = (0..tokens.len()).find(|&at| text::has_country_prefix(&tokens[at..])) {
            let prefix = tokens.remove(at);
            tokens[at].gap = prefix.gap;
        }
        let mut typed = Self { index, tokens, terms: Vec::new() };
        typed.terms = (0..typed.tokens.len()).map(|start| typed.terms_from(start)).collect();
        typed
    }

    /// The ends of the runs of tokens from `start` that stay within one part of the address, the longest first.
    fn ends(&self, start: usize) -> impl Iterator<Item = usize> + use<> {
        let more =
            self.tokens[start + 1..].iter().take(LONGEST_TERM - 1).take_while(|token| !token.starts_part()).count();
        (start + 1..=start + 1 + more).rev()
    }

    /// The token at `at`, if it is in the same part as the one before.
    fn continuing(&self, at: usize) -> Option<&Token> {
        self.tokens.get(at).filter(|token| !token.starts_part())
    }

    fn is_postcode(&self, span: Range<usize>) -> bool {
        let tokens = &self.tokens[span.clone()];
        let is_cut = |at: usize| self.tokens.get(at).is_some_and(|token| token.gap == Gap::Nothing);
        let is_number = matches!(tokens, [only] if only.is_number());
        let is_whole = is_number || (!is_cut(span.start) && !is_cut(span.end));
        let is_spaced_digits =
            tokens.iter().all(Token::is_number) && tokens.iter().skip(1).any(|it| it.gap != Gap::Dash);
        let is_usual = match tokens {
            [only] => is_number && (4..=6).contains(&only.text.len()),
            [first, second] => second.gap == Gap::Dash && first.text.len() >= 4 && second.text.len() >= 3,
            _ => false,
        };
        let is_shaped = !is_spaced_digits
            && (self.index.has_postcodes_like(tokens) || (is_usual && tokens.iter().all(Token::is_number)));
        let is_known = text::joined(tokens, "").len() >= 4 && self.index.has_postcode(tokens);
        is_whole && tokens.iter().any(Token::is_number) && (is_shaped || is_known)
    }

    fn terms_from(&self, start: usize) -> Vec<(usize, Term)> {
        let towns = &self.index.towns;
        let term = |end: usize| {
            let tokens = &self.tokens[start..end];
            if self.is_postcode(start..end) {
                return Some(Term::Postcode);
            }
            let name = Name::new(tokens);
            let mut names = if tokens[0].is_number() { Vec::new() } else { towns.same(&name) };
            if names.is_empty() && self.index.is_country(&name) {
                return Some(Term::Country);
            }
            let ends_run = self.continuing(end).is_none_or(Token::is_number);
            if names.is_empty() && ends_run && name.plain.len() > 3 && !tokens.iter().any(Token::is_number) {
                let slips = towns.like(&name, 1).into_iter().filter(|(likeness, _)| *likeness == Likeness::Slip);
                names.extend(slips.map(|(_, name)| name));
            }
            // "Frankfurt an der Oder" is not the map's Frankfurt.
            let is_qualified = self.continuing(end).is_some_and(|next| has(TOWN_QUALIFIERS, &next.text));
            let is_note = matches!(tokens, [only] if is_note(&only.text));
            let ids = names.iter().map(|&name| self.index.town_named(name));
            (!names.is_empty() && !is_qualified && !is_note).then(|| Term::Town(ids.collect()))
        };
        self.ends(start).filter_map(|end| Some((end, term(end)?))).collect()
    }

    pub fn readings(&self) -> Vec<Reading> {
        let starts = 0..self.tokens.len();
        let ends = |start: usize| start + 1..=self.tokens.len().min(start + LONGEST_STREET);
        let spans = starts.flat_map(|start| ends(start).map(move |end| start..end));
        spans.filter_map(|span| self.reading(span)).collect()
    }

    /// How likely the number in `span` is to be a flat or a floor: nothing if it surely is.
    fn suspicion(&self, span: &Range<usize>, street: &Range<usize>) -> Option<u8> {
        let first = &self.tokens[span.start];
        let before = span
            .start
            .checked_sub(1)
            .filter(|at| !first.starts_part() && !street.contains(at))
            .map(|at| &self.tokens[at].text);
        let ending = self.continuing(span.start + 1).filter(|next| next.gap == Gap::Nothing);
        let is_ordinal =
            first.is_ordinal || ending.is_some_and(|it| it.letters() > 1 && has(ORDINAL_ENDINGS, &it.text));
        let floor = self.continuing(span.end).filter(|next| has(FLOORS, &next.text));
        let is_floor = floor.is_some() && !self.continuing(span.end + 1).is_some_and(Token::is_number);
        let is_labelled = before.is_some_and(|word| has(FLATS, word));
        let is_flat = is_ordinal || is_labelled || (is_floor && floor.is_some_and(|word| word.gap == Gap::Dot));
        (!is_flat).then_some(2 * u8::from(is_floor || first.gap == Gap::Hash))
    }

    fn number_after(&self, street: &Range<usize>) -> Option<Number> {
        let start = street.end + usize::from(has(NUMBER_SIGNS, &self.tokens.get(street.end)?.text));
        let (written, length) = HouseNumber::read(&self.tokens[start..])?;
        let is_apart = self.tokens[street.end].starts_part();
        let is_postcode = |(end, term): &(usize, Term)| {
            let tokens = &self.tokens[start..*end];
            let precedes_town = self.continuing(*end).is_some_and(|next| next.letters() > 1 && !is_note(&next.text));
            let is_known = self.index.has_postcode(tokens) && (is_apart || precedes_town);
            matches!(term, Term::Postcode) && (tokens[0].text.len() > 4 || is_known || (is_apart && precedes_town))
        };
        let suspicion = self.suspicion(&(start..start + length), street)? + u8::from(is_apart);
        let number = Number { written, doors: written.doors(false), span: street.end..start + length, suspicion };
        (start > street.end || !self.terms[start].iter().any(is_postcode)).then_some(number)
    }

    fn number_before(&self, street: &Range<usize>) -> Option<Number> {
        let is_apart = self.tokens[street.start].starts_part();
        (street.start.saturating_sub(4)..street.start).find_map(|start| {
            let (written, length) = HouseNumber::read(&self.tokens[start..street.start])?;
            let span = Some(start..street.start).filter(|span| span.len() == length)?;
            let is_postcode = is_apart && length == 1 && self.is_postcode(span.clone()) && start > 0;
            let suspicion = self.suspicion(&span, street).filter(|_| !is_postcode)? + u8::from(is_apart);
            let sign = usize::from(start > 0 && has(NUMBER_SIGNS, &self.tokens[start - 1].text));
            Some(Number { written, doors: written.doors(true), span: start - sign..span.end, suspicion })
        })
    }

    fn reading(&self, street: Range<usize>) -> Option<Reading> {
        let words = &self.tokens[street.clone()];
        words.iter().find(|token| !token.is_number())?;
        let is_town = |(end, term): &(usize, Term)| *end == street.end && matches!(term, Term::Town(_));
        let mut reading = Reading {
            street: Name::new(words),
            street_words: street.len(),
            is_unlikely: words[1..].iter().any(Token::starts_part)
                || (self.terms[street.start].iter().any(is_town) && street.start > 1),
            ends_in_dot: self.tokens.get(street.end).is_some_and(|next| next.gap == Gap::Dot),
            ..Reading::default()
        };
        reading.number = match (self.number_before(&street), self.number_after(&street)) {
            (Some(before), Some(after)) if before.suspicion == after.suspicion => {
                reading.stray = Some(after.written.first.to_string());
                Some(before)
            }
            (before, after) => before.into_iter().chain(after).min_by_key(|number| number.suspicion),
        };
        let number = reading.number.as_ref().map_or(street.clone(), |number| number.span.clone());
        let block = street.start.min(number.start)..street.end.max(number.end);
        let mut unknown = self.read_terms(0..block.start, &mut reading);
        reading.leading_towns = std::mem::take(&mut reading.towns);
        let trailing = self.read_terms(block.end..self.tokens.len(), &mut reading);
        let possible_town: Vec<&str> = trailing.iter().filter(|it| it.1).map(|it| &*self.tokens[it.0].text).collect();
        reading.unknown = (!possible_town.is_empty()).then(|| possible_town.join(" "));
        unknown.extend(trailing);

        let is_unknown = |at: usize| unknown.iter().any(|(own, _)| *own == at);
        let precedes = |at: usize| self.continuing(at).is_some() && is_unknown(at - 1);
        let follows = |at: usize| self.continuing(at).is_some() && is_unknown(at);
        // In "Foo Street 5, Madrid", the number is not one of Madrid's.
        let is_anothers = match &reading.number {
            Some(_) if number.start < street.start => {
                precedes(number.start) && (self.tokens[street.start].starts_part() || !reading.street.has_type())
            }
            Some(_) => false,
            None => (0..self.tokens.len()).any(|at| {
                !block.contains(&at) && self.tokens[at].is_number() && self.terms[at].is_empty() && {
                    precedes(at) || follows(at + 1)
                }
            }),
        };
        let strays = [(precedes(street.start), street.start.saturating_sub(1)), (follows(street.end), street.end)];
        let stray = strays.into_iter().find(|(is_stray, _)| *is_stray).map(|(_, at)| self.tokens[at].text.clone());
        reading.stray = reading.stray.or(stray);
        (!is_anothers).then_some(reading)
    }

    /// Returns the positions of the words that are nothing known, each with whether it may be a town.
    fn read_terms(&self, span: Range<usize>, reading: &mut Reading) -> Vec<(usize, bool)> {
        let mut unknown: Vec<(usize, bool)> = Vec::new();
        let (mut at, mut is_in_note, mut is_part_a_note) = (span.start, false, false);
        let mut is_opening = false;
        while at < span.end {
            let token = &self.tokens[at];
            if token.starts_part() {
                (is_in_note, is_part_a_note, is_opening) = (false, false, true);
            }
            let before = at.checked_sub(1).filter(|_| !token.starts_part());
            let is_flat_number = before.is_some_and(|at| has(FLATS, &self.tokens[at].text));
            // "New York" is not the map's York.
            let is_cut = !is_in_note && before.is_some_and(|at| unknown.last().is_some_and(|last| last.0 == at));
            let is_meant = |(end, term): &&(usize, Term)| match term {
                Term::Postcode => *end <= span.end && !is_flat_number,
                Term::Town(_) | Term::Country => *end <= span.end && !is_cut,
            };
            match self.terms[at].iter().find(is_meant) {
                Some((end, term)) => {
                    match term {
                        Term::Postcode => reading.postcode = Some(text::postcode(&self.tokens[at..*end])),
                        Term::Town(towns) => reading.towns.push(towns.clone()),
                        Term::Country => {}
                    }
                    (at, is_in_note, is_part_a_note, is_opening) = (*end, false, false, false);
                    continue;
                }
                None if is_note(&token.text) => (is_in_note, is_part_a_note) = (true, is_part_a_note || is_opening),
                None if token.is_number() || token.gap == Gap::Nothing => {}
                // A short word is a state, a door or the like, unless it touches the street.
                None if token.letters() <= 2 && at != span.start && at + 1 != span.end => {}
                None => {
                    unknown.push((at, !is_part_a_note && token.letters() > 2));
                    is_opening = false;
                }
            }
            at += 1;
        }
        unknown
    }
}

fn is_note(word: &str) -> bool {
    [FLOORS, FLATS, CARE_OF, INDOORS].iter().any(|list| has(list, word))
}
