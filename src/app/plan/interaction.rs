//! What the map, the chart, the lists and the tables have in common.

use super::dragging::Dragging;
use super::playback::Playback;
use super::selection::Selection;

#[derive(Default)]
pub(super) struct Interaction {
    pub selection: Selection,
    pub dragging: Dragging,
    pub playback: Playback,
}
