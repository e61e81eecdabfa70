//! The stops that a step has given new neighbours on their routes. The local search looks at no others.

use super::records::{Links, are_alike};

pub(super) struct Changes {
    /// By node, what its links were before the step, if they have been changed at all.
    originals: Vec<Option<Links>>,
    noted: Vec<usize>,
    /// By node, whether they differ from those now.
    differs: Vec<bool>,
    /// The stops whose places on their own routes are yet to be looked at.
    untidy: Vec<usize>,
    is_untidy: Vec<bool>,
}

impl Changes {
    pub fn new(nodes: usize) -> Self {
        let (differs, is_untidy) = (vec![false; nodes], vec![false; nodes]);
        Self { originals: vec![None; nodes], noted: Vec::new(), differs, untidy: Vec::new(), is_untidy }
    }

    pub fn clear(&mut self) {
        self.untidy.clear();
        for stop in self.noted.drain(..) {
            (self.originals[stop], self.differs[stop], self.is_untidy[stop]) = (None, false, false);
        }
    }

    #[inline]
    pub fn note(&mut self, stop: usize, old: Links, new: Links) {
        let original = *self.originals[stop].get_or_insert_with(|| {
            self.noted.push(stop);
            old
        });
        self.differs[stop] = !are_alike(original, new);
        if self.differs[stop] && !std::mem::replace(&mut self.is_untidy[stop], true) {
            self.untidy.push(stop);
        }
    }

    #[inline]
    pub fn has(&self, stop: usize) -> bool {
        self.differs[stop]
    }

    #[inline]
    pub fn next_untidy(&mut self) -> Option<usize> {
        self.untidy.pop().inspect(|&stop| self.is_untidy[stop] = false)
    }
}
