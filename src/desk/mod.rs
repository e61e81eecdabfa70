//! The planner's edits, and advice on them.
