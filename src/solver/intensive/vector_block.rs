//! A route's stops, laid out for the vector scan.

use super::search_data::SearchData;
use super::stop::Stop;

pub(super) const LANES: usize = 16;
/// A block shares its last stop with the next block.
pub(super) const GAPS: usize = LANES - 1;
pub(super) const LANE_NUMBERS: [f32; LANES] =
    [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0, 13.0, 14.0, 15.0];

/// A run of a route's stops, with a column for each field. Only those that the day needs are filled.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Block {
    pub x: [f32; LANES],
    pub y: [f32; LANES],
    pub node: [u32; LANES],
    /// The distance to the next stop, or less than zero where there is no gap to fill.
    pub leg: [f32; LANES],
    /// The driving time to the next stop.
    pub drive: [f32; LANES],
    pub departure: [f32; LANES],
    /// The latest arrival at the next stop.
    pub latest: [f32; LANES],
    pub busy: [f32; LANES],
}

impl Block {
    /// Lays out the gaps between these stops.
    #[inline]
    pub fn fill(blocks: &mut Vec<Self>, stops: &[Stop], data: &SearchData<'_>) {
        blocks.resize((stops.len() - 1).div_ceil(GAPS), Self::default());
        for (block, first) in blocks.iter_mut().zip((0..).step_by(GAPS)) {
            let stops = &stops[first..stops.len().min(first + LANES)];
            block.leg = [-1.0; LANES];
            let gaps = || (0..GAPS).zip(stops.iter().zip(&stops[1..]));
            if data.blur.is_some() {
                [block.x[0], block.y[0]] = stops[0].flat;
                for (lane, (_, after)) in gaps() {
                    ([block.x[lane + 1], block.y[lane + 1]], block.leg[lane]) = (after.flat, after.leg as f32);
                }
            } else {
                block.node[0] = stops[0].node;
                for (lane, (_, after)) in gaps() {
                    (block.node[lane + 1], block.leg[lane], block.drive[lane]) =
                        (after.node, after.leg as f32, after.drive as f32);
                }
            }
            if data.is_timed {
                for (lane, (before, after)) in gaps() {
                    (block.departure[lane], block.latest[lane]) = (before.departure as f32, after.latest as f32);
                }
            }
            if data.has_limits {
                gaps().for_each(|(lane, (before, _))| block.busy[lane] = before.busy as f32);
            }
        }
    }
}
