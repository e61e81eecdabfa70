//! Names and sets of tags. Each is kept once, and known by its number.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use crate::roads::grouped::Grouped;
use crate::roads::pbf::Tags;

/// Between keys and values. OpenStreetMap allows it in neither.
const SEPARATOR: char = '\0';

#[derive(Default)]
pub(crate) struct Texts(pub(super) Grouped<u8>);

impl Texts {
    pub fn count(&self) -> u32 {
        self.0.count()
    }

    pub fn get(&self, number: u32) -> &str {
        str::from_utf8(self.0.at(number)).unwrap_or_default()
    }

    /// What `read` makes of a set of tags.
    pub fn with_tags<T>(&self, number: u32, read: impl FnOnce(Tags<'_>) -> T) -> T {
        let mut parts = self.get(number).split(SEPARATOR);
        read(Tags(&Vec::from_iter(std::iter::from_fn(|| parts.next().zip(parts.next())))))
    }
}

/// Numbers texts as they are met, from any thread.
#[derive(Default)]
pub(super) struct Numbering(Mutex<(HashMap<Box<str>, u32>, Texts)>);

impl Numbering {
    pub fn of_text(&self, text: &str) -> u32 {
        let (numbers, texts) = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        numbers.get(text).copied().unwrap_or_else(|| *numbers.entry(text.into()).or_insert(texts.0.push(text.bytes())))
    }

    pub fn of_tags<'a>(&self, tags: impl Iterator<Item = (&'a str, &'a str)>) -> u32 {
        let mut text = String::new();
        for part in tags.flat_map(|(key, value)| [key, value]) {
            text.extend(part.split(SEPARATOR));
            text.push(SEPARATOR);
        }
        self.of_text(&text)
    }

    pub fn finish(self) -> Texts {
        self.0.into_inner().unwrap_or_else(PoisonError::into_inner).1
    }
}
