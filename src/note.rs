//! What reading a file, or applying a flag to it, has to tell the user.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NoteKind {
    /// Something was assumed or left out.
    Assumption,
    /// Which speed is used. It stops being true when roads give the driving times.
    Speed,
    /// Something was read, but looks like a mistake.
    Warning,
}

/// The text is for people. Code tells notes apart by their kind alone.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Note {
    pub kind: NoteKind,
    pub text: String,
}

impl Note {
    pub fn assumption(text: impl Into<String>) -> Self {
        Self { kind: NoteKind::Assumption, text: text.into() }
    }

    pub fn on_speed(text: impl Into<String>) -> Self {
        Self { kind: NoteKind::Speed, text: text.into() }
    }

    pub fn warning(text: impl Into<String>) -> Self {
        Self { kind: NoteKind::Warning, text: text.into() }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            NoteKind::Assumption | NoteKind::Speed => f.write_str(&self.text),
            NoteKind::Warning => write!(f, "Warning: {}", self.text),
        }
    }
}
