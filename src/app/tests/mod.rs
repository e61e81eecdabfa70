//! Tests that drive the real app by its accessible labels, as a user would.

pub(super) mod driver;
