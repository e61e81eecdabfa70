//! The vocabulary, made ready for looking up the words of a header.

use std::collections::HashSet;
use std::sync::LazyLock;

use super::role::Role;
use super::vocabulary::{
    self, AMOUNT_FILLERS, BREAK, COUNTS, FILLERS, MODELS, OTHER_SUBJECTS, ROLES, TIME_FILLERS, UNITS,
};

/// How many of the first phrases for a name or a type are just that word, in one language or another.
const PLAIN_WORDS: usize = 4;

pub(super) struct Phrase {
    pub role: Role,
    pub words: Vec<&'static str>,
    pub is_sure: bool,
    pub rank: usize,
}

impl Phrase {
    /// Whether it still suggests its role in a header with words that are not known.
    pub fn bears_other_words(&self) -> bool {
        match self.role {
            Role::Id => self.rank == 0,
            Role::Name | Role::Type => self.rank < PLAIN_WORDS,
            Role::Window => !vocabulary::has("time heure zeit hora hours", self.words[0]),
            Role::Position | Role::Priority => true,
            role if role.is_load() || role.is_address() || role.is_time_of_day() || role == Role::Service => true,
            role => self.words.len() > 1 && !role.is_text(),
        }
    }
}

fn phrases(role: Role, list: &'static str, is_sure: bool) -> impl Iterator<Item = Phrase> {
    let listed = list.split(',').filter(|phrase| !phrase.is_empty()).enumerate();
    listed.map(move |(rank, phrase)| Phrase { role, words: phrase.split_whitespace().collect(), is_sure, rank })
}

pub(super) static PHRASES: LazyLock<Vec<Phrase>> = LazyLock::new(|| {
    ROLES
        .iter()
        .flat_map(|&(role, sure, likely)| phrases(role, sure, true).chain(phrases(role, likely, false)))
        .collect()
});
pub(super) static FLEET_PHRASES: LazyLock<Vec<Phrase>> =
    LazyLock::new(|| phrases(Role::Count, COUNTS, false).chain(phrases(Role::Name, MODELS, false)).collect());
pub(super) static IDLE: LazyLock<HashSet<&str>> = LazyLock::new(|| {
    let lists = [FILLERS, TIME_FILLERS, AMOUNT_FILLERS].into_iter().chain(UNITS.iter().map(|(_, names)| *names));
    lists.flat_map(str::split_whitespace).collect()
});
pub(super) static KNOWN: LazyLock<HashSet<&str>> = LazyLock::new(|| {
    PHRASES.iter().flat_map(|phrase| &phrase.words).chain(IDLE.iter()).copied().chain(BREAK.split(' ')).collect()
});

/// The word of a header that `word` is one slip of the finger from. Short words differ by a letter too often.
pub(super) fn respelt(word: &str) -> Option<&'static str> {
    let is_near = |known: &&str| {
        let is_changed = known.len() == word.len() && strsim::levenshtein(known, word) == 1;
        known.len() >= 5 + usize::from(is_changed)
            && known.chars().next() == word.chars().next()
            && strsim::osa_distance(known, word) == 1
    };
    let is_unknown = word.len() >= 4 && !KNOWN.contains(word) && !vocabulary::has(OTHER_SUBJECTS, word);
    let phrases =
        PHRASES.iter().filter(|phrase| is_unknown && (!phrase.role.is_text() || phrase.role == Role::Address));
    phrases.flat_map(|phrase| phrase.words.iter().copied()).find(is_near)
}

/// Cuts `kundennummer` or `xcoord` into known words.
pub(super) fn compound(word: &str, parts: usize) -> Option<Vec<String>> {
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
