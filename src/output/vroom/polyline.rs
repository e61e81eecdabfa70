//! A line on the globe as text.

use crate::model::Point;

/// Google's encoded polyline: each change of latitude and longitude, in steps of 0.00001°, five bits to a letter.
pub(super) fn polyline(legs: &[Vec<Point>]) -> String {
    const MORE_FOLLOWS: u8 = 0x20;
    const FIRST_LETTER: u8 = b'?';
    let mut points: Vec<[i64; 2]> =
        legs.iter().flatten().map(|point| [point.y, point.x].map(|degrees| (degrees * 1e5).round() as i64)).collect();
    points.dedup();
    let (mut text, mut last) = (String::new(), [0, 0]);
    for point in points {
        for change in [point[0] - last[0], point[1] - last[1]] {
            let mut bits = if change < 0 { !(change << 1) } else { change << 1 };
            while bits >= i64::from(MORE_FOLLOWS) {
                text.push(char::from(FIRST_LETTER + (MORE_FOLLOWS | (bits & 0x1f) as u8)));
                bits >>= 5;
            }
            text.push(char::from(FIRST_LETTER + bits as u8));
        }
        last = point;
    }
    text
}
