//! Priorities in words.

use super::spelling::words;
use super::vocabulary::{NO, PRIORITIES, YES, has};

/// Among classes, A is high and C is low. Elsewhere C is critical.
pub(super) fn named(text: &str, is_class: bool) -> Option<f64> {
    let word = words(text).concat();
    let level = match word.as_str() {
        "a" | "b" | "c" if is_class => Some(usize::from(b'c' - word.as_bytes()[0])),
        // N is for normal as well as for no, and both are the usual case.
        _ if has(NO, &word) => Some(0),
        _ if has(YES, &word) => Some(2),
        _ => PRIORITIES.iter().position(|(_, names)| has(names, &word)),
    };
    level.map(|level| PRIORITIES[level].0)
}
