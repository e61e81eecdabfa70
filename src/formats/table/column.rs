//! A column, and what it is read as.

use super::role::{Role, Unit};
use crate::error::Result;
use crate::model::limits;

/// A role, and which of several columns with that role it is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slot {
    pub role: Role,
    pub nth: usize,
}

impl From<Role> for Slot {
    fn from(role: Role) -> Self {
        Self { role, nth: 0 }
    }
}

impl Slot {
    /// `demand`, or `demand-2`.
    pub fn from_key(key: &str) -> Result<Self> {
        let stem = key.trim_end_matches(|c: char| c.is_ascii_digit());
        let number = key[stem.len()..].parse::<usize>().ok().filter(|number| (1..=limits::WINDOWS).contains(number));
        match Role::from_key(stem).ok().filter(|role| !role.series().is_empty()).zip(number) {
            Some((role, number)) => Ok(Self { role, nth: number - 1 }),
            None => Role::from_key(key).map(Self::from),
        }
    }

    fn numbered(self, text: &str, gap: char) -> String {
        if self.nth == 0 { text.into() } else { format!("{text}{gap}{}", self.nth + 1) }
    }

    pub fn key(self) -> String {
        self.numbered(self.role.key(), '-')
    }

    pub fn label(self) -> String {
        self.numbered(self.role.label(), ' ')
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Column {
    pub header: String,
    pub role: Option<Role>,
    /// Which window, break or load it belongs to, from 0.
    pub nth: usize,
    pub unit: Option<Unit>,
    /// The role that it would have had, were another column not likelier.
    pub passed_over: Option<Role>,
}

impl Column {
    pub fn new(header: String, role: Option<Role>) -> Self {
        Self { header, role, nth: 0, unit: None, passed_over: None }
    }

    pub fn read_as(&mut self, slot: Option<Slot>) {
        (self.role, self.nth, self.passed_over) = (slot.map(|it| it.role), slot.map_or(0, |it| it.nth), None);
    }

    pub fn slot(&self) -> Option<Slot> {
        self.role.map(|role| Slot { role, nth: self.nth })
    }

    /// Whether nothing is made of it but, at most, text.
    pub fn is_unused(&self) -> bool {
        self.role.is_none_or(|role| role == Role::Text)
    }
}
