//! What the Learn workspace says about the solver's steps.

mod sentence;

pub(crate) use sentence::sentence;
