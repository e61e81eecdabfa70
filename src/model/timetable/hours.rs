//! The windows of a call or a break, and the starts that they allow.

use crate::model::TOLERANCE;

/// Windows close this much later here, so that what passes also passes the plain timetable.
pub(super) const GRACE: f64 = TOLERANCE / 2.0;
/// Absorbs the rounding between a pass forward and a pass back.
pub(super) const NOISE: f64 = TOLERANCE / 8.0;

#[derive(Clone, Copy)]
pub(super) struct Hours<'a> {
    /// Empty if `span` is the only one.
    pub several: &'a [(f64, f64)],
    pub span: (f64, f64),
    pub late: f64,
    pub never_closes: bool,
}

impl Hours<'_> {
    #[inline]
    fn windows(&self) -> &[(f64, f64)] {
        if self.several.is_empty() { std::slice::from_ref(&self.span) } else { self.several }
    }

    #[inline]
    fn last_moment(&self, closes: f64) -> f64 {
        if self.never_closes && closes == self.span.1 { f64::INFINITY } else { closes + self.late + GRACE }
    }

    /// The first start from `time` on, and its window: of two that allow it, the one that closes later.
    #[inline]
    pub fn first_start(&self, time: f64) -> Option<(f64, (f64, f64))> {
        let mut first: Option<(f64, (f64, f64))> = None;
        for &(opens, closes) in self.windows() {
            let start = if time > opens { time } else { opens };
            if time <= self.last_moment(closes) && first.is_none_or(|(best, other)| (start, other.1) < (best, closes)) {
                first = Some((start, (opens, closes)));
            }
        }
        first
    }

    /// The last start up to `time`.
    pub fn last_start(&self, time: f64) -> f64 {
        let opened = self.windows().iter().filter(|(opens, _)| *opens <= time + NOISE);
        opened.fold(f64::NEG_INFINITY, |last, &(_, closes)| last.max(time.min(self.last_moment(closes))))
    }
}
