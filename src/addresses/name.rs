//! The name of a street or town in the forms by which it is looked up, and how alike two names are.

use super::text::{self, Gap, Token};
use super::vocabulary::{self, JOINED_TYPES, Meaning, ORDINAL_ENDINGS, PARTICLES};

/// How what was typed differs from a name on the map. The first is the closest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    /// But for case, accents, spaces and abbreviations.
    Same,
    /// `Rue V. Hugo`, `Rue Général Leclerc`.
    Shortened,
    /// `Alcalá` for `Calle de Alcalá`.
    WithoutType,
    Slip,
    /// One letter is off, but it may well be another name: `Bergweg` and `Burgweg`.
    Close,
    /// Only worth suggesting.
    Remote,
}

#[derive(Clone, Debug)]
struct Word {
    /// Folded, as it was written.
    text: String,
    /// The same for all of its abbreviations.
    key: String,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Name {
    /// All of its letters as written, folded.
    pub plain: String,
    /// The same with each `e` kept, since a slip beside one changes how a word is folded.
    pub literal: String,
    /// The plain form, with one symbol for each word that has abbreviations.
    pub short: String,
    /// The symbols of the words that say what kind of street it is.
    types: String,
    /// The other words, but for particles.
    words: Vec<Word>,
}

/// One of the texts of a name.
pub(super) type Form = fn(&Name) -> &str;

impl Name {
    pub fn of(text: &str) -> Self {
        Self::new(&text::tokens(text))
    }

    pub fn new(tokens: &[Token]) -> Self {
        let mut name = Self::default();
        for (at, token) in tokens.iter().enumerate() {
            name.plain += &text::folded(&token.text);
            name.literal += &token.text.replace("ss", "s");
            let word = token.text.as_str();
            if at > 0 && token.gap == Gap::Nothing && vocabulary::has(ORDINAL_ENDINGS, word) {
                continue;
            }
            let stem = JOINED_TYPES.iter().find_map(|ending| word.strip_suffix(ending)).unwrap_or(word);
            [stem, &word[stem.len()..]].into_iter().filter(|part| !part.is_empty()).for_each(|part| name.push(part));
        }
        name
    }

    fn push(&mut self, word: &str) {
        let text = text::folded(word);
        let key = match vocabulary::meaning(word) {
            Some(Meaning::StreetType(symbol)) => {
                self.types.push(symbol);
                return self.short.push(symbol);
            }
            Some(Meaning::Title(symbol)) => symbol.into(),
            Some(Meaning::Ordinal(number)) => number.to_string(),
            None => text.clone(),
        };
        self.short += &key;
        if !vocabulary::has(PARTICLES, word) {
            self.words.push(Word { text, key });
        }
    }

    pub fn has_type(&self) -> bool {
        !self.types.is_empty()
    }

    /// Usually a surname: the word that people leave whole.
    pub fn last_word(&self) -> Option<&str> {
        self.words.last().map(|word| word.key.as_str())
    }

    /// For a name that ends in the same word as `typed`.
    pub fn likeness_by_words(&self, typed: &Self) -> Option<Likeness> {
        let is_cut_from = |short: &Word, long: &Word| {
            short.key == long.key || (long.text.starts_with(&short.text) && !is_telling(long) && short.text.len() <= 5)
        };
        let mut own = self.words.iter();
        if !typed.words.iter().all(|word| own.any(|long| is_cut_from(word, long))) {
            return None;
        }
        let is_whole = typed.words.iter().map(|word| &word.key).eq(self.words.iter().map(|word| &word.key));
        Some(match typed.words.len() == self.words.len() {
            true if typed.types == self.types => Likeness::Shortened,
            true if is_whole && !typed.has_type() => Likeness::WithoutType,
            _ => Likeness::Remote,
        })
    }

    /// For a name of which one form is one edit from that of `typed`.
    pub fn likeness_by_slip(&self, typed: &Self, form: Form) -> Likeness {
        let (own, other) = (form(self), form(typed));
        let fixed = |form: &str| form.matches(|c: char| c.is_ascii_digit() || vocabulary::is_symbol(c)).collect();
        let fixed: [String; 2] = [own, other].map(fixed);
        let sorted = |form: &str| {
            let mut letters: Vec<char> = form.chars().collect();
            letters.sort_unstable();
            letters
        };
        let (own_letters, other_letters) = (sorted(own), sorted(other));
        let is_omission = other_letters.len() < own_letters.len();
        let has_telling_words_of = |one: &Self, another: &Self| {
            let mut telling = another.words.iter().filter(|word| is_telling(word));
            telling.all(|word| one.words.iter().any(|own| own.key == word.key))
        };
        if fixed[0] != fixed[1] || !has_telling_words_of(typed, self) {
            return Likeness::Remote;
        }
        if !is_omission && !has_telling_words_of(self, typed) {
            return Likeness::Remote;
        }
        // Real names differ by a letter more often when they are short, and more often by another letter than by
        // a missing one.
        let least_letters = match other_letters.len() > own_letters.len() {
            _ if is_omission || own_letters == other_letters => 3,
            true => 5,
            false if own.chars().zip(other.chars()).all(|(one, other)| are_confusable(one, other)) => 6,
            false => 9,
        };
        let distinctive: String = self.words.iter().map(|word| word.text.as_str()).collect();
        let is_in_type = typed.plain.starts_with(&distinctive) && self.has_type() && !typed.has_type();
        if is_in_type || distinctive.chars().count() >= least_letters { Likeness::Slip } else { Likeness::Close }
    }
}

/// The same letter, two vowels, or neighbours on an English, French or German keyboard.
fn are_confusable(one: char, other: char) -> bool {
    const ROWS: [&str; 7] = ["qwertyuiop", "asdfghjkl", "zxcvbnm", "azertzuiop", "qsdfghjklm", "yxcvbn", "wxcvbn"];
    const COLUMNS: [&str; 9] = ["qaz", "wsx", "edc", "rfv", "tgb", "yhn", "ujm", "ik", "ol"];
    let touch = |keys: &&str| [[one, other], [other, one]].iter().any(|pair| keys.contains(&String::from_iter(pair)));
    one == other
        || [one, other].iter().all(|&letter| "aeiouy".contains(letter))
        || ROWS.iter().chain(&COLUMNS).any(touch)
}

/// A number, a single letter or a Roman numeral, which is all that tells some streets apart.
fn is_telling(word: &Word) -> bool {
    word.text.len() == 1 || word.text.bytes().all(|byte| byte.is_ascii_digit() || b"ivx".contains(&byte))
}
