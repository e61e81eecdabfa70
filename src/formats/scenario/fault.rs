//! Faults that show only after parsing, when the lines are no longer known.

use crate::error::{Error, quoted};
use crate::formats::text::lines;

/// A cause, and words by which to find its line: the last of them, after each of the others.
pub(super) struct Fault {
    cause: String,
    landmarks: Vec<String>,
    /// Whether it is the second line with the last words.
    is_repeat: bool,
}

impl Fault {
    pub fn at(key: &str, cause: impl ToString) -> Self {
        Self { cause: cause.to_string(), landmarks: vec![format!("{key}:")], is_repeat: false }
    }

    /// In the item of the list `key` that has this id.
    pub fn of(key: &str, id: &str, cause: impl ToString) -> Self {
        Self { cause: cause.to_string(), landmarks: vec![format!("{key}:"), format!("{id:?}")], is_repeat: false }
    }

    /// In the second item of the list `key` that has this id.
    pub fn repeat(key: &str, what: &str, id: &str) -> Self {
        Self { is_repeat: true, ..Self::of(key, id, format!("{what} {}: listed twice", quoted(id))) }
    }

    pub fn in_alternative(mut self, name: &str) -> Self {
        self.landmarks.splice(..0, ["alternatives:".into(), format!("{name:?}")]);
        Self { cause: format!("alternative {}: {}", quoted(name), self.cause), ..self }
    }

    pub fn located(self, text: &str) -> Error {
        let mut lines = lines(text).peekable();
        for words in &self.landmarks {
            while lines.next_if(|line| !line.text.contains(words)).is_some() {}
        }
        let first = lines.next().filter(|_| !self.landmarks.is_empty());
        let second =
            self.landmarks.last().filter(|_| self.is_repeat).and_then(|id| lines.find(|line| line.text.contains(id)));
        match second.or(first) {
            Some(line) => line.error(self.cause),
            None => Error::new(self.cause),
        }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self { cause: error.to_string(), landmarks: Vec::new(), is_repeat: false }
    }
}
