//! The scenario file.

use crate::error::{Error, Result};
use crate::scenario::Scenario;

pub(crate) fn from_text(_text: &str) -> Result<Scenario> {
    Err(Error::new("scenarios cannot be read yet"))
}

pub(super) fn to_bytes(_scenario: &Scenario) -> Result<Vec<u8>> {
    Err(Error::new("scenarios cannot be written yet"))
}
