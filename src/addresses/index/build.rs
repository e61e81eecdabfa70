//! From the features of a map to the tables of its index.

use std::collections::{BTreeSet, HashMap};

use rayon::prelude::*;

use super::features::{Features, Road};
use super::localities::{self, Localities, Stated};
use super::tables::{Spot, Street, Tables, Texts};
use crate::addresses::name::Name;
use crate::model::Point;
use crate::roads::pbf::Position;

/// A road gets a spot this often, so that one in each square of [`SQUARE_DEGREES`] is likely.
const SPOT_EVERY_KM: f64 = 0.1;
/// However long a piece of road claims to be.
const MOST_SPOTS_A_LEG: f64 = 50.0;
/// Spots of one name hang together if their squares, of about 200 m, touch.
const SQUARE_DEGREES: f64 = 0.0018;
const SPOTS_AT_ONCE: usize = 1 << 16;

/// The spots of each street, where the spellings that differ only in case, accents and spaces are one street.
#[derive(Default)]
struct Streets {
    by_name: HashMap<String, usize>,
    by_key: HashMap<String, usize>,
    list: Vec<(String, Vec<Spot>)>,
}

impl Streets {
    fn named(&mut self, name: &str) -> usize {
        self.by_name.get(name).copied().unwrap_or_else(|| {
            let street = *self.by_key.entry(Name::of(name).plain).or_insert(self.list.len());
            if street == self.list.len() {
                self.list.push((name.into(), Vec::new()));
            }
            self.by_name.insert(name.into(), street);
            street
        })
    }
}

fn spot(point: Point) -> Spot {
    Spot { position: Position::of(point), number: 0, locality: 0, stretch: 0, interpolated: 0 }
}

/// Its ends, and points between them at even steps.
fn points_of(road: &Road) -> Vec<Point> {
    let mut points: Vec<Point> = road.line.first().copied().into_iter().collect();
    let mut since = 0.0;
    for leg in road.line.windows(2) {
        let length = leg[0].great_circle_km(leg[1]);
        let step = SPOT_EVERY_KM.max(length / MOST_SPOTS_A_LEG);
        let mut at = step - since;
        while at < length {
            points.push(leg[0].towards(leg[1], at / length));
            at += step;
        }
        since = (length - (at - step)).min(SPOT_EVERY_KM);
    }
    points.extend(road.line.last().filter(|_| road.line.len() > 1));
    points
}

pub(super) fn tables(features: &Features) -> Tables {
    let (mut tables, mut texts, mut numbers) = (Tables::default(), Texts::default(), Texts::default());
    let localities = Localities::new(features, &mut texts, &mut tables);
    let mut streets = Streets::default();
    let mut loose: Vec<(usize, Spot, Stated)> = Vec::new();
    // Roads come first, since their spelling of a name is the more careful.
    let mut other_names = Vec::new();
    for road in &features.roads {
        let (street, points) = (streets.named(&road.names[0]), points_of(road));
        let start = points.first().map(|&start| Position::of(start));
        other_names.extend(road.names[1..].iter().filter_map(|name| Some((streets.named(name), street, start?))));
        loose.extend(points.into_iter().map(|point| (street, spot(point), Stated::default())));
    }
    for (house, stated) in features.houses.iter().zip(&localities.stated) {
        let [number, street, ..] = house.address.parts();
        if !street.is_empty() {
            let spot =
                Spot { number: numbers.id(number), interpolated: house.is_interpolated.into(), ..spot(house.point) };
            loose.push((streets.named(street), spot, *stated));
        }
    }
    let mut known = HashMap::new();
    for batch in loose.chunks(SPOTS_AT_ONCE) {
        let found: Vec<_> = batch.par_iter().map(|(_, spot, stated)| localities.of(spot.point(), *stated)).collect();
        for (&(street, spot, _), ids) in batch.iter().zip(found) {
            streets.list[street].1.push(Spot { locality: localities::intern(ids, &mut known, &mut tables), ..spot });
        }
    }
    streets.list.par_iter_mut().for_each(|(_, spots)| mark_stretches(spots));
    share_spots(&other_names, &mut streets.list);

    let mut stretches = 0;
    for (name, spots) in streets.list {
        let first = tables.spots.len() as u32;
        tables.spots.extend(spots.iter().map(|spot| Spot { stretch: stretches + spot.stretch, ..*spot }));
        stretches += spots.last().map_or(0, |last| last.stretch + 1);
        tables.streets.push(Street { name: texts.id(&name), spots: [first, tables.spots.len() as u32] });
    }
    tables.numbers = numbers.list.iter().map(|number| texts.id(number)).collect();
    tables.countries = features.countries.iter().map(|name| texts.id(name)).collect();
    Tables { texts: texts.list, ..tables }
}

/// Gives another name of a road the houses of that road's stretch, which have only its main name.
fn share_spots(other_names: &[(usize, usize, Position)], streets: &mut [(String, Vec<Spot>)]) {
    let stretch_at = |street: usize, start| Some(streets[street].1.iter().find(|spot| spot.position == start)?.stretch);
    let distinct = other_names.iter().filter(|(other, main, _)| other != main);
    let shares: BTreeSet<_> =
        distinct.filter_map(|&(other, main, start)| Some((other, main, stretch_at(main, start)?))).collect();
    let copy = |&(other, main, stretch): &(usize, usize, u32)| {
        (other, streets[main].1.iter().filter(|spot| spot.stretch == stretch).copied().collect::<Vec<_>>())
    };
    let copies: Vec<_> = shares.iter().map(copy).collect();
    for (other, spots) in &copies {
        streets[*other].1.extend(spots);
    }
    for other in copies.iter().map(|(other, _)| *other).collect::<BTreeSet<_>>() {
        mark_stretches(&mut streets[other].1);
    }
}

/// Numbers the stretches from zero, and sorts the spots by them.
fn mark_stretches(spots: &mut [Spot]) {
    let scale = spots.first().map_or(1.0, |spot| spot.point().y.to_radians().cos());
    let square = |spot: &Spot| [spot.point().x * scale, spot.point().y].map(|at| (at / SQUARE_DEGREES).floor() as i32);
    let mut squares: HashMap<[i32; 2], Option<u32>> = spots.iter().map(|spot| (square(spot), None)).collect();
    let mut count = 0;
    for spot in spots.iter_mut() {
        let own = square(spot);
        if squares[&own].is_none() {
            let mut reached = vec![own];
            while let Some([x, y]) = reached.pop() {
                if let Some(stretch @ None) = squares.get_mut(&[x, y]) {
                    *stretch = Some(count);
                    reached.extend((0..9).map(|around| [x + around % 3 - 1, y + around / 3 - 1]));
                }
            }
            count += 1;
        }
        spot.stretch = squares[&own].unwrap_or(0);
    }
    spots.sort_by_key(|spot| (spot.stretch, spot.locality));
}
