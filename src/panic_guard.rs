//! A guard around decoders from other crates, which panic on some damaged files.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

thread_local!(static IS_GUARDED: Cell<bool> = const { Cell::new(false) });

/// Gives `None` if `decode` panics.
pub(crate) fn catch_panic<T>(decode: impl FnOnce() -> T) -> Option<T> {
    let before = IS_GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(decode));
    IS_GUARDED.set(before);
    outcome.ok()
}

/// Keeps such panics off stderr. The hook is the whole process's, so the library never sets it for a caller.
pub(crate) fn silence_caught_panics() {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if !IS_GUARDED.get() {
            report(panic);
        }
    }));
}
