//! What the Learn workspace says about the solver's steps, and its lessons.

mod built_in;
mod left_out;
mod lesson;
mod lesson_file;
mod measure;
mod memory_sentence;
mod pseudocode;
mod race;
mod retelling;
mod sentence;
mod slide;
#[cfg(test)]
pub(crate) mod tests;
mod trial;
mod worksheet;

pub(crate) use built_in::{LESSON_TEXTS, LESSONS};
pub(crate) use left_out::{LeftOut, Offer, SHORT_SIGHT, may_be_avoidable};
pub(crate) use lesson::Lesson;
pub(crate) use lesson_file::open_lesson;
#[cfg(test)]
pub(crate) use lesson_file::read_lesson;
pub(crate) use measure::Measure;
pub(crate) use memory_sentence::percent;
pub(crate) use pseudocode::pseudocode;
pub(crate) use race::Race;
pub(crate) use retelling::{Act, Entry, Retelling, annealing_pseudocode, annealing_summary};
pub(crate) use sentence::{sentence, sentence_with_gain};
pub(crate) use slide::{Leg, MarkedPlan, Slide};
pub(crate) use trial::Trial;
pub(crate) use worksheet::{Question, Table, Worksheet};
