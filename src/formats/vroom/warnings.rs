//! Warnings about a file's entries, with one sentence for all the entries that share a cause.

use crate::model::words;
use crate::note::Note;

/// A file with more causes than this has some fault throughout, which the first of them will show.
const MOST_CAUSES: usize = 50;

#[derive(Default)]
pub(super) struct Warnings {
    /// Each cause, the first entry that it holds for, and how many more.
    causes: Vec<(String, String, usize)>,
    unlisted: usize,
}

impl Warnings {
    pub fn add(&mut self, entry: &str, cause: impl Into<String>) {
        let cause = cause.into();
        match self.causes.iter().position(|(known, ..)| *known == cause) {
            Some(index) => self.causes[index].2 += 1,
            None if self.causes.len() == MOST_CAUSES => self.unlisted += 1,
            None => self.causes.push((cause, entry.into(), 0)),
        }
    }

    pub fn into_notes(self) -> impl Iterator<Item = Note> {
        let sentence = |(cause, first, more): (String, String, usize)| {
            let others = if more > 0 { format!(" and {more} more") } else { String::new() };
            let stop = if cause.ends_with('?') { "" } else { "." };
            format!("{first}{others}: {cause}{stop}")
        };
        let rest =
            (self.unlisted > 0).then(|| format!("{} not listed.", words::count(self.unlisted, "further warning")));
        self.causes.into_iter().map(sentence).chain(rest).map(Note::warning)
    }
}
