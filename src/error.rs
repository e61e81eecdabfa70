//! The one error type: what went wrong, and where.

use std::path::{Path, PathBuf};
use std::{fmt, io};

/// Why a file, an instance or a setting was refused. Its message names the place and the cause.
///
/// # Examples
/// ```
/// let error: tournee::Error = tournee::read("monday.vrp").unwrap_err();
/// assert_eq!(error.kind(), tournee::ErrorKind::Io(std::io::ErrorKind::NotFound));
/// assert_eq!(error.to_string(), "monday.vrp: cannot be read: there is no such file");
/// ```
#[derive(Clone, Debug, thiserror::Error)]
pub struct Error {
    kind: ErrorKind,
    file: Option<PathBuf>,
    causes: Vec<String>,
}

/// What an [`Error`] finds fault with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file cannot be read or written, for this reason.
    Io(io::ErrorKind),
    /// A file or a text is malformed or holds what is not supported, or a format cannot hold what is to be written.
    Format,
    /// An instance that is being built has a value out of range, or an instance lacks a depot or vehicles.
    Instance,
    /// A plan was made for another instance.
    Plan,
    /// A setting is out of range, or does not suit the instance.
    Settings,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// What is at fault. Unlike the message, it stays the same from release to release.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Any other error is one of [`ErrorKind::Format`], as most are.
    pub(crate) fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self::listing(vec![cause.to_string()])
    }

    pub(crate) fn at_line(line: usize, cause: impl fmt::Display) -> Self {
        Self::new(format!("line {line}: {cause}"))
    }

    pub(crate) fn listing(causes: Vec<String>) -> Self {
        Self { kind: ErrorKind::Format, file: None, causes }
    }

    /// Names the file, unless a more precise one is already named.
    pub(crate) fn in_file(mut self, file: &Path) -> Self {
        self.file.get_or_insert_with(|| file.to_owned());
        self
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::new(&error).of_kind(ErrorKind::Io(error.kind()))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{}: ", file.display())?;
        }
        if let [cause] = self.causes.as_slice() {
            return f.write_str(cause);
        }
        write!(f, "{} problems", self.causes.len())?;
        self.causes.iter().try_for_each(|cause| write!(f, "\n  {cause}"))
    }
}

/// Quotes a piece of the user's input, cut short so that a binary file cannot flood the screen.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown: String = text.chars().take(LONGEST).filter(|c| !c.is_control()).collect();
    let cut = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("\"{shown}{cut}\"")
}
