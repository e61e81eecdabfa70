//! Lines that can be found by position.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::model::Point;
use crate::roads::cache::{Input, Output, Stored};
use crate::roads::geometry::bounds;
use crate::roads::grouped::Grouped;
use crate::roads::pbf::Position;

/// Neighbours share an entry of the index, which is then so small that it is quicker built than kept.
const LINES_AN_ENTRY: u32 = 32;

pub(crate) struct Lines {
    positions: Grouped<Position>,
    /// Each entry has the number of its first line.
    index: RTree<GeomWithData<Rectangle<[f64; 2]>, u32>>,
}

impl Lines {
    /// The lines should be in [`z_order`].
    pub(super) fn new(positions: Grouped<Position>) -> Self {
        let entry = |first: u32| {
            let last = (first + LINES_AN_ENTRY).min(positions.count()) - 1;
            let all = &positions.items()[positions.span(first).start as usize..positions.span(last).end as usize];
            let corner = |pick: fn(i32, i32) -> i32| {
                let corner = all.iter().copied().reduce(|a, b| Position { x: pick(a.x, b.x), y: pick(a.y, b.y) });
                corner.map(Position::point).map_or([0.0; 2], |point| [point.x, point.y])
            };
            GeomWithData::new(Rectangle::from_corners(corner(i32::min), corner(i32::max)), first)
        };
        let index = RTree::bulk_load((0..positions.count()).step_by(LINES_AN_ENTRY as usize).map(entry).collect());
        Self { positions, index }
    }

    /// Puts the lines in order, and gives what goes with each in the same order.
    pub(super) fn sorted<T>(mut lines: Vec<(Vec<Position>, T)>) -> (Self, Vec<T>) {
        lines.retain(|(line, _)| line.len() >= 2);
        lines.sort_by_cached_key(|(line, _)| z_order(line[0]));
        let mut positions = Grouped::default();
        let others = lines.into_iter().map(|(line, other)| (positions.push(line), other).1).collect();
        (Self::new(positions), others)
    }

    pub fn count(&self) -> u32 {
        self.positions.count()
    }

    /// It has at least two points.
    pub fn line(&self, number: u32) -> impl ExactSizeIterator<Item = Point> + Clone + use<'_> {
        self.positions.at(number).iter().map(|position| position.point())
    }

    /// The lines that may cross the box between two corners, and some that are only near it.
    pub fn near(&self, corners: [Point; 2]) -> impl Iterator<Item = u32> {
        let [low, high] = bounds(corners).map(|corner| [corner.x, corner.y]);
        let entries = self.index.locate_in_envelope_intersecting(AABB::from_corners(low, high));
        entries.flat_map(|entry| entry.data..(entry.data + LINES_AN_ENTRY).min(self.count()))
    }
}

impl Stored for Lines {
    fn write(&self, out: &mut Output<'_>) -> std::io::Result<()> {
        self.positions.write(out)
    }

    fn read(input: &mut Input<'_>) -> Option<Self> {
        let positions = Grouped::<Position>::read(input)?;
        (0..positions.count()).all(|line| positions.span(line).len() >= 2).then(|| Self::new(positions))
    }
}

/// Interleaves the bits of the two coordinates, so that what is near on the ground is mostly near in this order.
pub(super) fn z_order(position: Position) -> u64 {
    let spread = |coordinate: i32| {
        let masks = [
            0x0000_ffff_0000_ffff,
            0x00ff_00ff_00ff_00ff,
            0x0f0f_0f0f_0f0f_0f0f,
            0x3333_3333_3333_3333,
            0x5555_5555_5555_5555,
        ];
        let start = u64::from(coordinate.abs_diff(i32::MIN));
        masks
            .into_iter()
            .zip([16, 8, 4, 2, 1])
            .fold(start, |bits, (mask, shift): (u64, u32)| (bits | bits << shift) & mask)
    };
    spread(position.x) | spread(position.y) << 1
}
