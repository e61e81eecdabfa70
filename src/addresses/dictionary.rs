//! Finds the entries whose key is a text, or nearly.

use std::ops::RangeInclusive;

use rayon::prelude::*;

pub(crate) struct Dictionary {
    /// In order of length, and then of key.
    entries: Vec<Entry>,
    /// The [`signature`] of each entry's key, apart so that a scan stays in the cache.
    signatures: Vec<u64>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    length: usize,
    key: Box<str>,
    value: u32,
}

/// Whether each letter occurs an odd number of times. One edit changes at most two bits.
fn signature(key: &str) -> u64 {
    key.chars().fold(0, |bits, letter| bits ^ (1 << (u32::from(letter) % 64)))
}

impl Dictionary {
    pub fn new<'a>(entries: impl Iterator<Item = (&'a str, u32)>) -> Self {
        let entry = |(key, value): (&str, u32)| Entry { length: key.chars().count(), key: key.into(), value };
        let mut entries: Vec<Entry> = entries.filter(|(key, _)| !key.is_empty()).map(entry).collect();
        entries.par_sort_unstable();
        entries.dedup();
        Self { signatures: entries.iter().map(|entry| signature(&entry.key)).collect(), entries }
    }

    pub fn get<'a>(&'a self, key: &'a str) -> impl Iterator<Item = u32> + 'a {
        let length = key.chars().count();
        let first = self.entries.partition_point(|entry| (entry.length, &*entry.key) < (length, key));
        self.entries[first..].iter().take_while(move |entry| &*entry.key == key).map(|entry| entry.value)
    }

    /// Those exactly `edits` away, where an edit drops, adds or changes a letter, or swaps two neighbours.
    pub fn near<'a>(&'a self, key: &'a str, edits: usize) -> impl Iterator<Item = u32> + 'a {
        let (length, own) = (key.chars().count(), signature(key));
        let lengths: RangeInclusive<usize> = length.saturating_sub(edits)..=length + edits;
        let first = self.entries.partition_point(|entry| entry.length < *lengths.start());
        let end = self.entries.partition_point(|entry| entry.length <= *lengths.end());
        let alike = (first..end).filter(move |&at| (self.signatures[at] ^ own).count_ones() as usize <= 2 * edits);
        let alike = alike.map(|at| &self.entries[at]);
        alike.filter(move |entry| strsim::osa_distance(&entry.key, key) == edits).map(|entry| entry.value)
    }
}
