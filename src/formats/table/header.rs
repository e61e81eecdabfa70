//! What a header says about its column.

use std::collections::HashSet;
use std::sync::LazyLock;

use super::role::{Purpose, Role, Unit};
use super::spelling::words;
use super::vocabulary::{
    self, AMOUNT_FILLERS, COUNTS, DROP_SIDE, FILLERS, MODELS, PICKUP_SIDE, ROLES, TIME_FILLERS, UNITS,
};

/// How many of the phrases for a name mean nothing else.
const NAMES_PROPER: usize = 20;

struct Phrase {
    role: Role,
    words: Vec<&'static str>,
    is_sure: bool,
    rank: usize,
}

fn phrases(role: Role, list: &'static str, is_sure: bool) -> impl Iterator<Item = Phrase> {
    let listed = list.split(',').filter(|phrase| !phrase.is_empty()).enumerate();
    listed.map(move |(rank, phrase)| Phrase { role, words: phrase.split_whitespace().collect(), is_sure, rank })
}

static PHRASES: LazyLock<Vec<Phrase>> = LazyLock::new(|| {
    ROLES
        .iter()
        .flat_map(|&(role, sure, likely)| phrases(role, sure, true).chain(phrases(role, likely, false)))
        .collect()
});
static FLEET_PHRASES: LazyLock<Vec<Phrase>> =
    LazyLock::new(|| phrases(Role::Count, COUNTS, false).chain(phrases(Role::Name, MODELS, false)).collect());
static IDLE: LazyLock<HashSet<&str>> = LazyLock::new(|| {
    let lists = [FILLERS, TIME_FILLERS, AMOUNT_FILLERS].into_iter().chain(UNITS.iter().map(|(_, names)| *names));
    lists.flat_map(str::split_whitespace).collect()
});
static KNOWN: LazyLock<HashSet<&str>> =
    LazyLock::new(|| PHRASES.iter().flat_map(|phrase| &phrase.words).chain(IDLE.iter()).copied().collect());

/// Cuts `kundennummer` or `xcoord` into known words.
fn compound(word: &str, parts: usize) -> Option<Vec<String>> {
    if KNOWN.contains(word) {
        return Some(vec![word.into()]);
    }
    let is_part = |part: &str| part.len() > 2 || ["x", "y", "id", "nr", "no", "tw", "kg"].contains(&part);
    (1..word.len()).rev().filter(|&cut| parts > 1 && word.is_char_boundary(cut)).find_map(|cut| {
        let (head, tail) = word.split_at(cut);
        let rest = (is_part(head) && is_part(tail) && KNOWN.contains(head)).then(|| compound(tail, parts - 1))??;
        Some([vec![head.to_owned()], rest].concat())
    })
}

/// A role that a header may have. The greater `score` is the likelier.
#[derive(Clone, Copy)]
pub(super) struct Guess {
    pub role: Role,
    /// Whether the header alone settles it, whatever the cells hold.
    pub is_sure: bool,
    pub score: i32,
}

/// The end of a trip, or the other place, that a header speaks of.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Pickup,
    Drop,
    Depot,
}

pub(super) struct Header {
    words: Vec<String>,
    /// How many of the words come before any bracket. The rest are remarks.
    main: usize,
}

impl Header {
    pub fn new(text: &str) -> Self {
        let text = text.to_owned().replace("km/h", "kmh").replace('#', " no ");
        let split = |text: &str| -> Vec<String> {
            let whole = words(&text.to_lowercase());
            // In "LaTiTuDe", capitals start no words.
            let words = if whole.iter().all(|word| KNOWN.contains(word.as_str())) { whole } else { words(text) };
            words.into_iter().flat_map(|word| compound(&word, 3).unwrap_or_else(|| vec![word])).collect()
        };
        let (main, remarks) = text.split_at(text.find(['(', '[']).filter(|&at| at > 0).unwrap_or(text.len()));
        let main = split(main);
        Self { main: main.len(), words: [main, split(remarks)].concat() }
    }

    pub fn mentions(&self, list: &str) -> bool {
        vocabulary::has_any(list, &self.words)
    }

    /// Whether it is nothing but a unit, as in a row of units under the headers.
    pub fn is_unit(&self) -> bool {
        let is_unit = |word: &String| UNITS.iter().any(|(_, names)| vocabulary::has(names, word));
        self.words.iter().all(|word| is_unit(word) || vocabulary::has("hh mm ss deg degrees m3", word))
    }

    pub fn unit(&self, role: Role) -> Option<Unit> {
        let (main, remarks) = self.words.split_at(self.main);
        // In "opening hours" and "tw min", these words are no units.
        let is_meant = |word: &&String| !role.is_time_of_day() || !vocabulary::has("hours hour heures horas min", word);
        remarks.iter().chain(main.iter().rev().filter(is_meant)).find_map(|word| unit_named(word, role))
    }

    pub fn side(&self) -> Option<Side> {
        let named = |list: &str| self.words.iter().any(|word| vocabulary::has(list, word) && !is_either_end(word));
        let sides = [(Side::Depot, vocabulary::DEPOT), (Side::Pickup, PICKUP_SIDE), (Side::Drop, DROP_SIDE)];
        let plain = sides.into_iter().find(|(_, list)| named(list));
        plain
            .or_else(|| sides.into_iter().find(|(_, list)| self.words.len() > 1 && self.mentions(list)))
            .map(|side| side.0)
    }

    /// The roles that it may have among those of a sheet, likeliest first.
    pub fn guesses(&self, purpose: Purpose) -> Vec<Guess> {
        let roles = purpose.roles();
        let counts = FLEET_PHRASES.iter().filter(|_| matches!(purpose, Purpose::Vehicles | Purpose::Settings));
        let phrases = PHRASES.iter().chain(counts).filter(|phrase| roles.contains(&phrase.role));
        let mut guesses: Vec<Guess> = phrases.filter_map(|phrase| self.matching(phrase)).collect();
        // "Vehicle id" does not name a stop, nor "depot id" a vehicle.
        let is_about_other = match purpose {
            Purpose::Stops | Purpose::Supplement => {
                self.mentions(vocabulary::VEHICLE) || self.mentions(vocabulary::DEPOT)
            }
            Purpose::Vehicles => self.mentions(vocabulary::DEPOT),
            _ => false,
        };
        guesses.retain(|guess| !is_about_other || !matches!(guess.role, Role::Id | Role::Name));
        let is_mass = self.is_unit() && self.unit(Role::Demand).is_some();
        if is_mass && roles.contains(&Role::Demand) {
            guesses.push(Guess { role: Role::Demand, is_sure: false, score: 1000 });
        }
        guesses.sort_by_key(|guess| -guess.score);
        guesses
    }

    fn matching(&self, phrase: &Phrase) -> Option<Guess> {
        let main = &self.words[..self.main];
        if !phrase.words.iter().all(|word| main.iter().any(|own| own == word)) {
            return None;
        }
        let others = || main.iter().filter(|word| !phrase.words.contains(&word.as_str()));
        let is_side = |word: &str| vocabulary::has(PICKUP_SIDE, word) || vocabulary::has(DROP_SIDE, word);
        let is_about_time = phrase.role.is_time_of_day() || phrase.role.is_duration();
        let is_idle = |word: &str| match word {
            _ if vocabulary::has(TIME_FILLERS, word) => is_about_time,
            _ if vocabulary::has(AMOUNT_FILLERS, word) => !phrase.role.is_text(),
            _ => IDLE.contains(word) || (phrase.role.is_coordinate() && is_side(word)),
        };
        let unknown = others().filter(|word| !is_idle(word)).count();
        // A single letter or a preposition is a header only by itself, or with a word for time.
        let is_slight = matches!(phrase.words[..], ["a" | "b" | "e" | "l" | "q" | "de" | "das" | "min" | "max"]);
        let is_timed = |word: &String| vocabulary::has("time tw window heure hora zeit creneau horaire", word);
        let is_alone = others().all(is_timed) && (main.len() > 1 || !matches!(phrase.words[..], ["min" | "max"]));
        let is_misplaced = is_slight && phrase.role != Role::Time && !is_alone;
        if (unknown > 0 && !phrase.is_sure) || is_misplaced {
            return None;
        }
        // "Customer no." is an id and "delivery window" a window, though each word is a header too.
        // An address or a town is the name only for want of anything better.
        let is_last_resort = phrase.role == Role::Name && phrase.rank >= NAMES_PROPER;
        let telling = phrase.words.iter().filter(|word| !IDLE.contains(*word) && !is_last_resort).count();
        let is_noun = telling == 0 && matches!(phrase.role, Role::Name | Role::Type | Role::Returns);
        let is_vague = is_noun || (telling == 0 && phrase.role == Role::Demand && others().next().is_some());
        let is_bare = others().next().is_none();
        let score = 1000 + 200 * (phrase.words.len() + telling) as i32 + 100 * i32::from(phrase.is_sure)
            - 700 * unknown.min(2) as i32
            - 150 * i32::from(is_vague)
            + 20 * i32::from(is_bare && phrase.role == Role::Count)
            - phrase.rank as i32;
        let is_plain_name = is_bare && phrase.rank == 0 && !phrase.role.is_text() && phrase.role != Role::Position;
        Some(Guess { role: phrase.role, is_sure: unknown == 0 && (phrase.is_sure || is_plain_name), score })
    }
}

/// "Start" and "to" may be about a window, and name an end of a trip only if no other word does.
fn is_either_end(word: &str) -> bool {
    vocabulary::has("from start von to end", word)
}

pub(super) fn unit_named(word: &str, role: Role) -> Option<Unit> {
    let fitting = UNITS.iter().filter(|(unit, _)| role.units().contains(unit));
    fitting.into_iter().find(|(_, names)| vocabulary::has(names, word)).map(|(unit, _)| *unit)
}
