//! What is about to replace the document.

use std::path::PathBuf;

use super::recovery_copy::RecoveryCopy;
use crate::note::Note;
use crate::scenario::Scenario;

/// A scenario on its way to becoming the document.
pub(super) struct Incoming {
    pub scenario: Scenario,
    pub origin: Origin,
    /// What the reader assumed.
    pub notes: Vec<Note>,
    /// The map on which its addresses were found, and whose roads it is to take.
    pub extract: Option<PathBuf>,
}

pub(super) enum Origin {
    /// A sample, or something else that can be had again.
    Untitled,
    ScenarioFile(PathBuf),
    /// A file of another format, which has no settings and is never saved over.
    OtherFile(PathBuf),
    /// Work that no scenario file holds yet, such as imported rows.
    Unsaved,
    /// New orders with the fleet and the settings of an earlier day. No file holds them yet.
    NextDay,
    /// From a crash, with the file that it belonged to.
    Recovered(RecoveryCopy),
}

impl Incoming {
    pub fn untitled(scenario: Scenario) -> Box<Self> {
        Box::new(Self { scenario, origin: Origin::Untitled, notes: Vec::new(), extract: None })
    }
}
