//! Running a decoder that panics on some damaged files.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

thread_local!(static IS_CONTAINED: Cell<bool> = const { Cell::new(false) });

/// Gives `None` if `decode` panics.
pub(crate) fn contained<T>(decode: impl FnOnce() -> T) -> Option<T> {
    let before = IS_CONTAINED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(decode));
    IS_CONTAINED.set(before);
    outcome.ok()
}

/// Keeps such panics off stderr. The hook is the whole process's, so the library never sets it for a caller.
pub(crate) fn silence_contained_panics() {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if !IS_CONTAINED.get() {
            report(panic);
        }
    }));
}
