//! Road travel and the base map, in the window.

mod areas;
mod controls;
mod credit;
mod preview;
mod state;
mod streets;
#[cfg(test)]
mod tests;
mod tiles;
mod updater;

pub(super) use areas::AreaSketch;
pub(super) use state::Roads;
