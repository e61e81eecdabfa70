//! A cycle of cities in an array, whose changes can be taken back.

pub(super) struct Tour {
    order: Vec<usize>,
    positions: Vec<usize>,
    /// The first position and the length of each reversal since the last [`Self::keep`].
    reversals: Vec<(usize, usize)>,
}

impl Tour {
    /// Visits the cities in the order of their numbers.
    pub fn new(cities: usize) -> Self {
        Self { order: (0..cities).collect(), positions: (0..cities).collect(), reversals: Vec::new() }
    }

    #[inline]
    pub fn position(&self, city: usize) -> usize {
        self.positions[city]
    }

    /// The city after this one, or the one before.
    #[inline]
    pub fn next(&self, city: usize, forward: bool) -> usize {
        let (at, last) = (self.positions[city], self.order.len() - 1);
        self.order[match forward {
            true => {
                if at == last {
                    0
                } else {
                    at + 1
                }
            }
            false => at.checked_sub(1).unwrap_or(last),
        }]
    }

    /// How many legs lead forward from one city to another.
    #[inline]
    fn legs_between(&self, from: usize, to: usize) -> usize {
        let (from, to) = (self.positions[from], self.positions[to]);
        if to >= from { to - from } else { to + self.order.len() - from }
    }

    /// Whether the way from `first` to `last`, in this direction, includes `city`.
    #[inline]
    pub fn is_between(&self, first: usize, city: usize, last: usize, forward: bool) -> bool {
        let (first, last) = if forward { (first, last) } else { (last, first) };
        self.legs_between(first, city) <= self.legs_between(first, last)
    }

    /// Turns round the cities from `first` to `last`. `outside` is the neighbour of `first` that stays.
    pub fn reverse(&mut self, outside: usize, first: usize, last: usize) {
        let (first, last) = if self.next(outside, true) == first { (first, last) } else { (last, first) };
        let (count, rest) = (self.legs_between(first, last) + 1, self.order.len() - self.legs_between(first, last) - 1);
        // Turning the rest round gives the same cycle.
        let reversal =
            if count <= rest { (self.positions[first], count) } else { (self.positions[self.next(last, true)], rest) };
        self.flip(reversal);
        self.reversals.push(reversal);
    }

    fn flip(&mut self, (mut low, count): (usize, usize)) {
        let size = self.order.len();
        let mut high = (low + count + size - 1) % size;
        for _ in 0..count / 2 {
            let (one, other) = (self.order[high], self.order[low]);
            (self.order[low], self.order[high]) = (one, other);
            (self.positions[one], self.positions[other]) = (low, high);
            low = if low + 1 == size { 0 } else { low + 1 };
            high = high.checked_sub(1).unwrap_or(size - 1);
        }
    }

    /// A mark for [`Self::undo_to`].
    pub fn changes(&self) -> usize {
        self.reversals.len()
    }

    pub fn undo_to(&mut self, mark: usize) {
        while self.reversals.len() > mark
            && let Some(reversal) = self.reversals.pop()
        {
            self.flip(reversal);
        }
    }

    pub fn keep(&mut self) {
        self.reversals.clear();
    }
}
