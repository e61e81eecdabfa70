//! When something may start.

use std::ops::Deref;

/// Either end may be missing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Window {
    pub earliest: Option<f64>,
    pub latest: Option<f64>,
}

impl Window {
    pub fn between(earliest: f64, latest: f64) -> Self {
        Self { earliest: Some(earliest), latest: Some(latest).filter(|&end| end != f64::INFINITY) }
    }

    #[inline]
    pub fn opens(self) -> f64 {
        self.earliest.unwrap_or(0.0)
    }

    #[inline]
    pub fn closes(self) -> f64 {
        self.latest.unwrap_or(f64::INFINITY)
    }
}

/// Any one of these will do, in whatever order they are given. With none, any time will.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Windows(Vec<Window>);

impl Windows {
    /// Of those that have opened by then, the one that closes last.
    pub fn used_at(&self, start: f64) -> Window {
        let opened = self.iter().filter(|window| window.opens() <= start + super::TOLERANCE);
        opened
            .max_by(|one, other| one.closes().total_cmp(&other.closes()))
            .or(self.first())
            .copied()
            .unwrap_or_default()
    }

    /// From the first opening to the last closing.
    #[inline]
    pub fn span(&self) -> Window {
        let wider = |span: Window, other: Window| Window {
            earliest: span.earliest.zip(other.earliest).map(|(one, other)| one.min(other)),
            latest: span.latest.zip(other.latest).map(|(one, other)| one.max(other)),
        };
        self.0.iter().copied().reduce(wider).unwrap_or_default()
    }

    /// The window at this position, or one with no ends.
    pub fn at(&self, index: usize) -> Window {
        self.0.get(index).copied().unwrap_or_default()
    }

    /// Past the last window this adds one, and a window with no ends is taken out.
    pub fn set(&mut self, index: usize, window: Window) {
        match self.0.get_mut(index) {
            Some(old) => *old = window,
            None => self.0.push(window),
        }
        self.0.retain(|window| *window != Window::default());
    }

    /// The first moment from `time` on that is in a window, or at most `most_late` after one. After the last, it is `time`.
    pub fn first_start(&self, time: f64, most_late: f64) -> f64 {
        let open = self.0.iter().filter(|window| time <= window.closes() + most_late);
        open.map(|window| window.opens().max(time)).reduce(f64::min).unwrap_or(time)
    }

    /// How long before `start` the nearest window closed, or 0 if it is within one.
    pub fn lateness(&self, start: f64, tolerance: f64) -> f64 {
        let opened = self.0.iter().filter(|window| window.opens() <= start + tolerance);
        opened.map(|window| start - window.closes()).reduce(f64::min).filter(|&late| late > tolerance).unwrap_or(0.0)
    }
}

impl FromIterator<Window> for Windows {
    fn from_iter<I: IntoIterator<Item = Window>>(windows: I) -> Self {
        Self(windows.into_iter().filter(|window| *window != Window::default()).collect())
    }
}

impl From<Window> for Windows {
    fn from(window: Window) -> Self {
        [window].into_iter().collect()
    }
}

impl Deref for Windows {
    type Target = [Window];

    fn deref(&self) -> &[Window] {
        &self.0
    }
}
