//! The tabs of the panel at the left.

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Sidebar {
    #[default]
    Settings,
    Routes,
    Unserved,
    /// Only on a day under way.
    Now,
}
