//! What the map, the chart, the lists and the tables have in common.

use super::dragging::Dragging;
use super::playback::Playback;
use super::selection::Selection;
use crate::model::Vehicle;

/// What a right click was on.
#[derive(Clone, Copy)]
pub(super) enum Clicked {
    Stop(usize),
    Route(Vehicle),
}

#[derive(Default)]
pub(super) struct Interaction {
    pub selection: Selection,
    pub dragging: Dragging,
    pub playback: Playback,
    /// Set by the view that was right-clicked in this frame.
    pub menu_for: Option<Clicked>,
}
