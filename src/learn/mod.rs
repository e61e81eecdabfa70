//! What the Learn workspace says about the solver's steps, and its lessons.

mod lesson;
mod pseudocode;
mod sentence;
#[cfg(test)]
mod tests;
mod trial;

pub(crate) use lesson::{LESSONS, Lesson, Measure};
pub(crate) use pseudocode::{Cue, pseudocode};
pub(crate) use sentence::{sentence, sentence_with_gain};
pub(crate) use trial::Trial;
