//! The colour of each vehicle, the same in the window and in every export.

use crate::model::Vehicle;

/// Hues that colour-blind eyes can tell apart, at a lightness that shows on white and on black.
const COLOURS: [[u8; 3]; 10] = [
    [0x1f, 0x7f, 0xd1],
    [0xe6, 0x91, 0x00],
    [0x00, 0x9e, 0x73],
    [0xcc, 0x6a, 0xa7],
    [0xd5, 0x56, 0x12],
    [0x45, 0xb5, 0xe0],
    [0x85, 0x68, 0xd9],
    [0x9b, 0xa3, 0x1c],
    [0xa0, 0x6e, 0x4e],
    [0x5f, 0x8f, 0x96],
];

pub(crate) fn vehicle_colour(vehicle: Vehicle) -> [u8; 3] {
    // Types start far apart, so that the first few vehicles of each differ.
    const FIRST_OF_TYPE: [usize; 10] = [0, 4, 7, 2, 9, 5, 1, 8, 3, 6];
    COLOURS[(FIRST_OF_TYPE[vehicle.type_index % 10] + vehicle.number % 10) % 10]
}
