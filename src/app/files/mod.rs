//! Opening, saving and exporting, none of which may lose work or hold up the window.

mod browser;
mod dialogs;
mod flow;
mod new_day;
mod picker;
mod recovery;
mod state;

pub(super) use new_day::opening;
pub(super) use state::Files;
