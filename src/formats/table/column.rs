//! A column, and what it is read as.

use super::role::{Role, Unit};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Column {
    pub header: String,
    pub role: Option<Role>,
    pub unit: Option<Unit>,
    /// The role that it would have had, were another column not likelier.
    pub passed_over: Option<Role>,
}

impl Column {
    pub fn new(header: String, role: Option<Role>) -> Self {
        Self { header, role, unit: None, passed_over: None }
    }

    /// Whether nothing is made of it but, at most, text.
    pub fn is_unused(&self) -> bool {
        self.role.is_none_or(|role| role == Role::Text)
    }
}
