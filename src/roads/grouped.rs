//! Many short lists in two flat arrays, which is how a region fits in memory and loads at once.

use std::ops::Range;

use bytemuck::Pod;

use super::cache::{Input, Output, Stored};

pub(crate) struct Grouped<T> {
    /// Where each list starts, and then where the last one ends.
    first: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Grouped<T> {
    fn default() -> Self {
        Self { first: vec![0], items: Vec::new() }
    }
}

impl<T> Grouped<T> {
    /// Adds a list, and gives its number.
    pub fn push(&mut self, list: impl IntoIterator<Item = T>) -> u32 {
        self.items.extend(list);
        self.first.push(self.items.len() as u32);
        self.count() - 1
    }

    /// Of lists.
    pub fn count(&self) -> u32 {
        self.first.len() as u32 - 1
    }

    /// Where a list is among [`Self::items`].
    pub fn span(&self, list: u32) -> Range<u32> {
        self.first[list as usize]..self.first[list as usize + 1]
    }

    pub fn at(&self, list: u32) -> &[T] {
        &self.items[self.first[list as usize] as usize..self.first[list as usize + 1] as usize]
    }

    /// The list that holds this one of [`Self::items`].
    pub fn list_of(&self, item: u32) -> u32 {
        self.first.partition_point(|&first| first <= item) as u32 - 1
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }
}

impl<T: Pod> Grouped<T> {
    /// Puts each item in the list that its key names, keeping their order.
    pub fn by_key(lists: u32, keyed: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut first = vec![0; lists as usize + 2];
        keyed.clone().for_each(|(key, _)| first[key as usize + 2] += 1);
        (2..first.len()).for_each(|list| first[list] += first[list - 1]);
        let mut items = vec![T::zeroed(); first.pop().unwrap_or(0) as usize];
        keyed.for_each(|(key, item)| {
            let next = &mut first[key as usize + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        Self { first, items }
    }

    pub fn checksum(&self) -> u32 {
        let mut checksum = crc32fast::Hasher::new();
        checksum.update(bytemuck::cast_slice(&self.first));
        checksum.update(bytemuck::cast_slice(&self.items));
        checksum.finalize()
    }
}

impl<T: Pod> Stored for Grouped<T> {
    fn write(&self, out: &mut Output<'_>) -> std::io::Result<()> {
        self.first.write(out)?;
        self.items.write(out)
    }

    fn read(input: &mut Input<'_>) -> Option<Self> {
        let (first, items): (Vec<u32>, Vec<T>) = (Stored::read(input)?, Stored::read(input)?);
        (first.is_sorted() && *first.first()? == 0 && *first.last()? as usize == items.len())
            .then_some(Self { first, items })
    }
}
