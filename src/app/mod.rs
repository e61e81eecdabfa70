//! The window: three workspaces on one document. Each group of modules below uses only the groups before it.

// Tools.
mod canvas;
mod job;
mod painting;
mod theme;
mod variants;
mod widgets;

// What views share, and what they can ask for.
mod command;
mod facts;
mod file_request;
mod incoming;
mod keys;
mod preferences;
mod recovery_copy;
mod shown;

// Work in the background, and the context through which views see it.
mod context;
mod roads;
mod solving;

// Parts of several views.
mod addresses;
mod exports;
mod left_out;
mod map;
mod tuning;

// The workspaces and the dialogs.
mod by_address;
mod compare;
mod files;
mod import;
mod learn;
mod plan;

mod shell;
#[cfg(test)]
mod tests;

#[cfg(feature = "benchmarks")]
pub(crate) use shell::benchmark;
pub(crate) use shell::run;
