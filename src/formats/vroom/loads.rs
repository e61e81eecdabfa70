//! Lists of amounts, which must be equally long throughout a file.

use super::document::{Json, Object};
use crate::error::Result;
use crate::model::{Load, LoadKind, limits, words};

/// The length of the first list, and where it stood.
#[derive(Default)]
pub(super) struct Loads(Option<(usize, String)>);

impl Loads {
    /// An empty list counts as missing.
    pub fn take(&mut self, object: &mut Object, key: &'static str) -> Result<Option<Load>> {
        let amounts = object.take(key, |list| list.list(limits::LOAD_KINDS, Json::amount))?.unwrap_or_default();
        if amounts.is_empty() {
            return Ok(None);
        }
        let (length, first) = self.0.get_or_insert_with(|| (amounts.len(), format!("the {key} of {}", object.entry)));
        if amounts.len() != *length {
            let own = words::count(amounts.len(), "amount");
            return Err(object.error(format!("{key} has {own}, but {first} has {length}")));
        }
        Ok(Some(Load::from_fn(|kind| amounts.get(kind).copied().unwrap_or(0.0))))
    }

    pub fn count(&self) -> usize {
        self.0.as_ref().map_or(0, |&(length, _)| length)
    }

    /// They have no names.
    pub fn kinds(&self) -> Vec<LoadKind> {
        if self.count() > 1 { vec![LoadKind::default(); self.count()] } else { Vec::new() }
    }
}
