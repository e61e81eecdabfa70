//! The way from a record to one of its members.

use super::value::Stored;

/// A member of the struct `R`, or one part of it.
pub(super) struct Member<R> {
    pub name: &'static str,
    pub part: usize,
    pub read: fn(&R) -> &dyn Stored,
    pub write: fn(&mut R) -> &mut dyn Stored,
}

impl<R> Member<R> {
    pub fn part(&self, part: usize) -> Self {
        Self { part, ..*self }
    }
}

/// Binds the name of each member of a struct to its [`Member`]. As in a pattern, none may be left out: those that are
/// no field for the user come after `except`.
macro_rules! members {
    ($record:ident { $($member:ident),+ $(,)? } $(except { $($other:ident),+ })?) => {
        let _ = |$record { $($member: _,)+ $($($other: _,)+)? }: $record| ();
        $(let $member = $crate::model::fields::member::Member::<$record> {
            name: stringify!($member),
            part: 0,
            read: |record| &record.$member,
            write: |record| &mut record.$member,
        };)+
    };
}
pub(super) use members;
