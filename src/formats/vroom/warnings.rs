//! Warnings about a file's entries, with one sentence for all the entries that share a cause.

use crate::error::quoted;
use crate::formats::text::closest;
use crate::model::words;
use crate::note::Note;

/// A file with more causes than this has some fault throughout, which the first of them will show.
const MOST_CAUSES: usize = 50;
/// The keys by which VROOM forbids plans that we allow.
const UNKEPT_RULES: [&str; 4] = ["max_load", "service_at", "service_after", "service_before"];

struct Warning {
    cause: String,
    /// What follows the cause, up to the end of the sentence.
    ending: String,
    first_entry: String,
    other_entries: usize,
    is_unkept_rule: bool,
}

impl Warning {
    fn sentence(&self) -> String {
        let others = if self.other_entries > 0 { format!(" and {} more", self.other_entries) } else { String::new() };
        format!("{}{others}: {}{}", self.first_entry, self.cause, self.ending)
    }
}

#[derive(Default)]
pub(super) struct Warnings {
    listed: Vec<Warning>,
    unlisted: usize,
}

impl Warnings {
    pub fn add(&mut self, entry: &str, cause: impl Into<String>) {
        self.count(entry, cause.into(), false, &|| ".".into());
    }

    /// For a key that nothing has read. `known` are those that it may be a misspelling of.
    pub fn add_key(&mut self, entry: &str, key: &str, known: &[&str]) {
        let is_unkept_rule = UNKEPT_RULES.contains(&key);
        let ending = || match closest(key, known.iter().copied()) {
            _ if is_unkept_rule => ", so a plan may break it.".into(),
            Some(meant) => format!(": did you mean {meant}?"),
            None => ".".into(),
        };
        self.count(entry, format!("the key {} is not honoured", quoted(key)), is_unkept_rule, &ending);
    }

    fn count(&mut self, entry: &str, cause: String, is_unkept_rule: bool, ending: &dyn Fn() -> String) {
        if let Some(known) = self.listed.iter_mut().find(|known| known.cause == cause) {
            known.other_entries += 1;
        } else if self.listed.len() >= MOST_CAUSES && !is_unkept_rule {
            self.unlisted += 1;
        } else {
            let (ending, first_entry) = (ending(), entry.into());
            self.listed.push(Warning { cause, ending, first_entry, other_entries: 0, is_unkept_rule });
        }
    }

    /// The first warning that a plan may break a rule of the file.
    pub fn unkept_rule(&self) -> Option<String> {
        self.listed.iter().find(|warning| warning.is_unkept_rule).map(Warning::sentence)
    }

    /// Those of rules that are not kept come first.
    pub fn into_notes(mut self) -> impl Iterator<Item = Note> {
        self.listed.sort_by_key(|warning| !warning.is_unkept_rule);
        let rest =
            (self.unlisted > 0).then(|| format!("{} not listed.", words::count(self.unlisted, "further warning")));
        self.listed.into_iter().map(|warning| warning.sentence()).chain(rest).map(Note::warning)
    }
}
