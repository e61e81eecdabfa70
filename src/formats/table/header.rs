//! What a header says about its column.

use super::phrases::{FLEET_PHRASES, IDLE, KNOWN, PHRASES, Phrase, compound, respelt};
use super::role::{Measure, Purpose, Role, Unit};
use super::spelling::words;
use super::vocabulary::{
    self, AMOUNT_FILLERS, BREAK, DROP_SIDE, IDENTIFIERS, MEASURES, ORDER_WORDS, OTHER_SUBJECTS, PICKUP_SIDE, SHEETS,
    TIME_FILLERS, TIME_WORDS, UNITS, VAGUE_LOADS,
};

/// Before a header, it says that the column is only text, whatever it looks like.
pub(super) const TEXT_MARK: &str = "Text: ";

/// How many of the phrases for a name mean nothing else.
const NAMES_PROPER: usize = 20;

/// A role that a header may have. The greater `score` is the likelier.
#[derive(Clone, Copy)]
pub(super) struct Guess {
    pub role: Role,
    /// Whether the header alone settles it, whatever the cells hold.
    pub is_sure: bool,
    /// Whether the header is misspelt or has unknown words, so that nearly all the cells must bear it out.
    pub is_loose: bool,
    pub score: i32,
}

/// The end of a trip, or the other place, that a header speaks of.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Pickup,
    Drop,
    Depot,
}

#[derive(PartialEq)]
pub(super) struct Header {
    words: Vec<String>,
    /// How many of the words come before any bracket. The rest are remarks.
    main: usize,
    /// The words that stand for misspelt ones.
    pub respelt: Vec<&'static str>,
    /// As in `Demand: weight (kg)`. It is any text, and none of `words`.
    pub load_name: Option<String>,
}

impl Header {
    pub fn new(text: &str) -> Self {
        let (load_name, text) = match text.split_once(": ") {
            Some((role, rest)) if Role::ALL.iter().any(|own| own.is_load() && own.is_called(role)) => {
                let name = bracketed(rest).map_or(rest, |(name, _)| name);
                (Some(name.to_owned()), format!("{role}{}", &rest[name.len()..]))
            }
            _ => (None, text.to_owned()),
        };
        let text = text.replace("km/h", "kmh").replace('#', " no ");
        let split = |text: &str| -> Vec<String> {
            let whole = words(&text.to_lowercase());
            // In "LaTiTuDe", capitals start no words.
            let words = if whole.iter().all(|word| KNOWN.contains(word.as_str())) { whole } else { words(text) };
            // "Latset" is a slip and not "lat set", but "custno" is not "custo" with a letter too many.
            let parts = |word: &String| {
                compound(word, if respelt(word).is_some_and(|meant| meant.len() == word.len()) { 1 } else { 3 })
            };
            words.into_iter().flat_map(|word| parts(&word).unwrap_or_else(|| vec![word])).collect()
        };
        let (main, remarks) = text.split_at(text.find(['(', '[']).filter(|&at| at > 0).unwrap_or(text.len()));
        let (mut main, mut corrections) = (split(main), Vec::new());
        for word in &mut main {
            if let Some(meant) = respelt(word) {
                *word = meant.into();
                corrections.push(meant);
            }
        }
        Self { main: main.len(), words: [main, split(remarks)].concat(), respelt: corrections, load_name }
    }

    /// Which of several like columns it is: 2 in `Window 2 start` and in `Afternoon`.
    pub fn number(&self) -> Option<usize> {
        // "Más tarde" is the latest, and no afternoon.
        self.words[..self.main].iter().find_map(|word| ordinal(word)).filter(|_| !self.mentions("mas mais"))
    }

    pub fn measure(&self) -> Option<Measure> {
        let by_unit =
            self.unit(Role::Demand).map(|unit| if unit.is_volume() { Measure::Volume } else { Measure::Weight });
        let name = words(self.load_name.as_deref().unwrap_or(""));
        let is_named = |list: &str| self.mentions(list) || vocabulary::has_any(list, &name);
        by_unit.or_else(|| Some(MEASURES.iter().find(|(_, list)| is_named(list))?.0))
    }

    /// Whether it has a word of any phrase of a role that is `wanted`, however the rest of it reads.
    pub fn hints_at(&self, wanted: impl Fn(Role) -> bool) -> bool {
        let is_telling = |phrase: &&Phrase| phrase.words.iter().any(|word| word.len() > 3 || phrase.is_sure);
        let has = |phrase: &Phrase| phrase.words.iter().all(|word| self.words.iter().any(|own| own == word));
        PHRASES.iter().filter(|phrase| wanted(phrase.role)).filter(is_telling).any(has)
    }

    pub fn mentions(&self, list: &str) -> bool {
        vocabulary::has_any(list, &self.words)
    }

    /// Whether it is nothing but a unit, as in a row of units under the headers.
    pub fn is_unit(&self) -> bool {
        let is_unit = |word: &String| UNITS.iter().any(|(_, names)| vocabulary::has(names, word));
        self.words.iter().all(|word| is_unit(word) || vocabulary::has("hh mm ss deg degrees", word))
    }

    pub fn unit(&self, role: Role) -> Option<Unit> {
        let (main, remarks) = self.words.split_at(self.main);
        // In "opening hours" and "tw min", these words are no units.
        // Nor is the article in "poids de l'envoi".
        let no_units = if role.is_time_of_day() { "hours hour heures horas min" } else { "l" };
        let is_meant = |word: &&String| !vocabulary::has(no_units, word);
        remarks.iter().chain(main.iter().rev().filter(is_meant)).find_map(|word| unit_named(word, role))
    }

    /// In the name of a file or sheet, a lone letter is a unit only where one is expected: `dist_m`, not `m-legs`.
    pub fn unit_in_name(&self, role: Role) -> Option<Unit> {
        let is_expected = |at: usize| {
            let announces =
                |word: &String| word == "in" || SHEETS[..2].iter().any(|(_, list)| vocabulary::has(list, word));
            at >= self.main || self.words[at].len() > 1 || self.words[..at].last().is_some_and(announces)
        };
        (0..self.words.len()).rev().filter(|&at| is_expected(at)).find_map(|at| unit_named(&self.words[at], role))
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
        if vocabulary::has_any(BREAK, &self.words[..self.main]) {
            return self.as_break().into_iter().filter(|guess| purpose.roles().contains(&guess.role)).collect();
        }
        let roles = purpose.roles();
        let counts = FLEET_PHRASES.iter().filter(|_| matches!(purpose, Purpose::Vehicles | Purpose::Settings));
        let mut guesses: Vec<Guess> = PHRASES.iter().chain(counts).filter_map(|phrase| self.matching(phrase)).collect();
        guesses.extend(self.by_unit());
        if purpose == Purpose::Vehicles {
            // What a vehicle weighs or holds is what it can carry, unless another column says that outright.
            for guess in guesses.iter_mut().filter(|guess| guess.role == Role::Demand) {
                *guess = Guess { role: Role::Capacity, is_sure: false, score: guess.score - 300, ..*guess };
            }
        }
        guesses.retain(|guess| roles.contains(&guess.role));
        // "Vehicle id" does not name a stop, nor "depot id" a vehicle.
        let is_about_other = match purpose {
            Purpose::Stops | Purpose::Supplement => {
                self.mentions(vocabulary::VEHICLE) || self.mentions(vocabulary::DEPOT)
            }
            Purpose::Vehicles => self.mentions(vocabulary::DEPOT),
            _ => false,
        };
        let is_own =
            |role: Role| matches!(role, Role::Id | Role::Name) || (role.is_address() && purpose != Purpose::Vehicles);
        guesses.retain(|guess| !is_about_other || !is_own(guess.role));
        guesses.sort_by_key(|guess| -guess.score);
        guesses
    }

    /// The other words of a break's header say which part of it the column holds. With none, the cells do.
    fn as_break(&self) -> Vec<Guess> {
        let mut words = self.words[..self.main].to_vec();
        words.retain(|word| !vocabulary::has(BREAK, word));
        let rest = Self { main: words.len(), words, respelt: Vec::new(), load_name: None };
        let roles: &[Role] = match rest.guesses(Purpose::Stops).first().map(|guess| guess.role) {
            _ if rest.mentions("duration length duree dauer lange duracion duracao") => &[Role::BreakLength],
            Some(Role::Earliest) => &[Role::BreakEarliest],
            Some(Role::Latest) => &[Role::BreakLatest],
            _ if rest.mentions(OTHER_SUBJECTS) => &[],
            _ => &[Role::Breaks, Role::BreakWindow, Role::BreakLength],
        };
        roles
            .iter()
            .zip(0..)
            .map(|(&role, rank)| Guess { role, is_sure: false, is_loose: false, score: 1500 - rank })
            .collect()
    }

    /// A unit may say more than the words: `kg` is a load, and `Estimated time (min)` the time at a stop.
    fn by_unit(&self) -> Option<Guess> {
        let has_unit = |role| {
            let named = self.words.iter().filter(|word| word.len() > 1 || self.is_unit());
            named.filter_map(|word| unit_named(word, role)).next().is_some()
        };
        let (role, is_loose) = match self.mentions(OTHER_SUBJECTS) {
            false if has_unit(Role::Demand) => (Role::Demand, !self.is_unit()),
            false if has_unit(Role::Service) && self.mentions(TIME_WORDS) => (Role::Service, true),
            _ => return None,
        };
        Some(Guess { role, is_sure: false, is_loose, score: if is_loose { 400 } else { 1000 } })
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
            _ if ordinal(word).is_some() => true,
            _ if vocabulary::has(TIME_FILLERS, word) => is_about_time,
            _ if vocabulary::has(AMOUNT_FILLERS, word) => !phrase.role.is_text() || phrase.role == Role::Day,
            _ if word.len() > 1 && unit_named(word, Role::Demand).is_some() => !phrase.role.is_text(),
            _ if phrase.role.is_address() => IDLE.contains(word) || is_side(word) || is_of_address(word),
            _ => IDLE.contains(word) || (phrase.role.is_coordinate() && is_side(word)),
        };
        let unknown = others().filter(|word| !is_idle(word)).count();
        // A single letter or a preposition is a header only by itself, or with a word for time.
        let is_slight = matches!(phrase.words[..], ["a" | "b" | "e" | "l" | "q" | "de" | "das" | "min" | "max"]);
        let is_timed = |word: &String| vocabulary::has("time tw window heure hora zeit creneau horaire", word);
        let is_alone = others().all(is_timed) && (main.len() > 1 || !matches!(phrase.words[..], ["min" | "max"]));
        let is_misplaced = is_slight && phrase.role != Role::Time && !is_alone;
        let is_respelt = phrase.words.iter().any(|word| self.respelt.contains(word));
        let is_loose = unknown > 0 || is_respelt;
        let says = |list| others().any(|word| vocabulary::has(list, word));
        let is_vague_load =
            phrase.role.is_load() && matches!(phrase.words[..], [only] if vocabulary::has(VAGUE_LOADS, only));
        let is_other_subject = match phrase.role {
            Role::Day => says(ORDER_WORDS),
            _ => {
                is_vague_load
                    && main.len() == 2
                    && says(IDENTIFIERS)
                    && !vocabulary::has("units items cases", phrase.words[0])
            }
        };
        let is_foreign = |word: &String| vocabulary::has(OTHER_SUBJECTS, word) && !is_idle(word);
        let is_too_loose = is_loose && (is_vague_load || !phrase.bears_other_words() || others().any(is_foreign));
        if (is_too_loose && !phrase.is_sure) || is_misplaced || is_other_subject {
            return None;
        }
        // "Customer no." is an id and "delivery window" a window, though each word is a header too.
        // A place or an order is the name only for want of anything better.
        let is_last_resort = phrase.role == Role::Name && phrase.rank >= NAMES_PROPER;
        let telling = phrase.words.iter().filter(|word| !IDLE.contains(*word) && !is_last_resort).count();
        let is_noun = telling == 0 && matches!(phrase.role, Role::Name | Role::Type | Role::Returns);
        let is_vague = is_noun || (telling == 0 && phrase.role == Role::Demand && others().next().is_some());
        let is_bare = others().next().is_none();
        let score = 1000 + 200 * (phrase.words.len() + telling) as i32 + 100 * i32::from(phrase.is_sure)
            - 700 * unknown.min(1) as i32
            - 100 * unknown.min(4) as i32
            - 400 * i32::from(is_respelt)
            - 150 * i32::from(is_vague)
            + 20 * i32::from(is_bare && phrase.role == Role::Count)
            - phrase.rank as i32;
        let is_plain_name = is_bare && phrase.rank == 0 && !phrase.role.is_text() && phrase.role != Role::Position;
        Some(Guess {
            role: phrase.role,
            is_sure: !is_loose && (phrase.is_sure || is_plain_name),
            is_loose: is_loose && !phrase.is_sure,
            score,
        })
    }
}

/// `Weight (kg)` as its two parts.
pub(super) fn bracketed(text: &str) -> Option<(&str, &str)> {
    let (before, inside) = text.strip_suffix([')', ']'])?.rsplit_once(['(', '['])?;
    Some((before.trim_end(), inside))
}

/// A small number, or the half of the day that numbers a window.
fn ordinal(word: &str) -> Option<usize> {
    let halves = ["morning matin vormittag vormittags manana manha", "afternoon nachmittag nachmittags tarde"];
    let half = || Some(1 + halves.iter().position(|list| vocabulary::has(list, word))?);
    word.parse().ok().filter(|&number| number < 20).or_else(half)
}

/// "Street and house number" and "PLZ Ort" hold two parts of an address.
fn is_of_address(word: &str) -> bool {
    PHRASES.iter().any(|phrase| phrase.role.is_address() && phrase.words.contains(&word) && word != "code")
}

/// "Start" and "to" may be about a window, and name an end of a trip only if no other word does.
fn is_either_end(word: &str) -> bool {
    vocabulary::has("from start von to end", word)
}

pub(super) fn unit_named(word: &str, role: Role) -> Option<Unit> {
    let word = &word.replace('³', "3");
    let fitting = UNITS.iter().filter(|(unit, _)| role.units().contains(unit));
    fitting.into_iter().find(|(_, names)| vocabulary::has(names, word)).map(|(unit, _)| *unit)
}
