//! The planner's edits, and advice on them. All advice comes from the walk.

mod difference;
mod document;
mod edit;
mod finding;
mod fleet;
mod history;
mod insertion;
mod loads;
mod moving;
mod names;
mod now;
mod places;
mod review;
mod routes;
mod snapshot;
#[cfg(test)]
mod tests;
mod trial;
mod unserved;
pub(crate) mod whole_route;

pub(crate) use difference::{Difference, difference};
pub(crate) use document::Document;
pub(crate) use edit::Edit;
pub(crate) use finding::StopFinder;
pub(crate) use moving::{Offer, Preview, Target, other_positions, preview_move};
pub(crate) use now::{Changes, Event, dangers};
pub(crate) use review::Review;
pub(crate) use unserved::{Explanation, IMPOSSIBLE, NOT_PLACED_YET, explain_unserved, impossible_customers};
