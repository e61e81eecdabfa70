//! Lines along which the map gives only some of the house numbers (`addr:interpolation`).

use super::features::{Address, House};
use crate::addresses::house_number::{Door, HouseNumber};
use crate::model::Point;

/// Between two numbered nodes. More is a mistake in the map.
const MOST_HOUSES: u32 = 500;
/// What the houses of all lines may take up, so that a small extract cannot ask for a vast index.
#[derive(Clone, Copy)]
pub(super) struct Room {
    bytes: u64,
}

impl Room {
    const LEAST_BYTES: u64 = 512 << 20;
    const BYTES_A_BYTE_OF_EXTRACT: u64 = 16;
    /// While the index is built, and beside its text.
    const BYTES_A_HOUSE: usize = 400;

    pub fn for_extract(bytes: u64) -> Self {
        Self { bytes: Self::LEAST_BYTES + Self::BYTES_A_BYTE_OF_EXTRACT * bytes }
    }

    fn take(&mut self, parts: [&str; 5]) {
        let size = Self::BYTES_A_HOUSE + parts.iter().map(|part| part.len()).sum::<usize>();
        self.bytes = self.bytes.saturating_sub(size as u64);
    }
}

/// Adds the houses of a line, some of whose nodes have an address. `shared` is what the line says of them all.
pub(super) fn add_houses(
    line: &[(Point, Option<&Address>)],
    (step, shared): &(String, Address),
    houses: &mut Vec<House>,
    room: &mut Room,
) {
    let door = |address: &Address| Some(HouseNumber::listed(address.parts()[0]).first()?.first);
    let numbered = line.iter().enumerate().filter_map(|(at, (_, address))| Some((at, (*address)?, door((*address)?)?)));
    for pair in numbered.collect::<Vec<_>>().windows(2) {
        if room.bytes == 0 {
            return;
        }
        let [(start, from, first), (end, to, last)] = [pair[0], pair[1]];
        let points: Vec<Point> = line[start..=end].iter().map(|(point, _)| *point).collect();
        let sources = [from, to, shared].map(Address::parts);
        let mut parts: [&str; 5] = std::array::from_fn(|part| {
            sources.iter().map(|source| source[part]).find(|text| !text.is_empty()).unwrap_or("")
        });
        let mut between = doors_between(first, last, step);
        // An end that names no street is not a house of its own.
        let ends = [(first, 0.0, sources[0]), (last, 1.0, sources[1])];
        between.extend(ends.iter().filter(|(.., own)| own[1].is_empty()).map(|&(door, share, _)| (door, share)));
        let numbers: Vec<String> = between.iter().map(|(door, _)| door.to_string()).collect();
        for (number, (_, share)) in numbers.iter().zip(between) {
            parts[0] = number;
            room.take(parts);
            houses.push(House { address: Address::new(parts), point: along(&points, share), is_interpolated: true });
        }
    }
}

/// Each with its share of the way from the first to the last.
fn doors_between(first: Door, last: Door, step: &str) -> Vec<(Door, f64)> {
    let is_alphabetic = step == "alphabetic" && first.number == last.number;
    let step = match step {
        "odd" | "even" => 2,
        "all" => 1,
        _ if is_alphabetic => 1,
        _ => step.parse().unwrap_or(0),
    };
    let rank = |door: Door| if is_alphabetic { door.letter.map_or(u32::from('a') - 1, u32::from) } else { door.number };
    let (from, to) = (rank(first), rank(last));
    if step == 0 || from.abs_diff(to) / step > MOST_HOUSES {
        return Vec::new();
    }
    let door = |rank| match is_alphabetic {
        true => Door { letter: char::from_u32(rank), ..first },
        false => Door { number: rank, letter: None },
    };
    let ranks = (from.min(to)..from.max(to)).step_by(step as usize).skip(1);
    ranks.map(|rank| (door(rank), f64::from(rank.abs_diff(from)) / f64::from(from.abs_diff(to)))).collect()
}

fn along(line: &[Point], share: f64) -> Point {
    let length = |leg: &[Point]| leg[0].great_circle_km(leg[1]);
    let mut left = share * line.windows(2).map(length).sum::<f64>();
    for leg in line.windows(2) {
        if left < length(leg) {
            return leg[0].towards(leg[1], left / length(leg));
        }
        left -= length(leg);
    }
    line[line.len() - 1]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_more_numbers_are_filled_in_once_the_room_is_used_up() {
        let ends = ["1", "11", "21"].map(|number| Address::new([number, "Mill Lane", "", "", ""]));
        let line = ends.each_ref().map(|address| (Point::default(), Some(address)));
        let count = |bytes| {
            let mut houses = Vec::new();
            add_houses(&line, &("odd".into(), Address::new([""; 5])), &mut houses, &mut Room { bytes });
            houses.len()
        };
        assert_eq!([10_000, 1_000, 0].map(count), [8, 4, 0]);
    }
}
