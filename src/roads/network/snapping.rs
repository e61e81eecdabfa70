//! Finding the road from which each place is served.

use std::cmp::Reverse;
use std::collections::HashMap;

use rayon::prelude::*;

use super::anchors::{Anchor, Network, Spot};
use crate::model::{Point, RoadOptions};
use crate::roads::geometry::{METRES_A_DEGREE, length_km};

/// Roads are looked for in rings out to these distances, in metres, so that most places look at few.
const RINGS: [f64; 5] = [40.0, 150.0, 500.0, 1500.0, RoadOptions::LONGEST_WALK_LIMIT];
/// Neither the map nor an address is exact enough for water to count on a shorter walk than this, in metres.
const SURELY_DRY: f64 = 30.0;
/// With this many of the nearest roads across water, a place is taken to be cut off.
const MOST_WET_WALKS: usize = 200;

/// For each place, of which the first few are depots. Nothing for one that no road comes near.
///
/// Every place votes for the component of its nearest road. A depot takes the one with most votes among those within
/// a walk, so a scrap of road beside it does not cut it off. A stop takes the nearest road that a depot's vehicles reach.
pub(crate) fn anchors(network: &Network, places: &[Point], depots: usize, longest_walk: f64) -> Vec<Option<Anchor>> {
    let near = |place, metres| network.anchors_near(place, metres, |_| true);
    let mut anchors: Vec<_> =
        places.par_iter().map(|&place| near(place, RoadOptions::LONGEST_WALK_LIMIT).next()).collect();
    let mut votes: HashMap<u32, usize> = HashMap::new();
    anchors.iter().flatten().for_each(|anchor| *votes.entry(anchor.component).or_default() += 1);
    if votes.len() > 1 {
        // A short limit on walks to stops is no reason to shut a depot in.
        let depot_reach = longest_walk.max(RoadOptions::default().longest_walk);
        anchors[..depots].par_iter_mut().zip(places).for_each(|(anchor, &place)| {
            let best =
                near(place, depot_reach).min_by_key(|anchor| (Reverse(votes.get(&anchor.component)), anchor.component));
            *anchor = best.or(anchor.take());
        });
        let in_use: Vec<u32> = anchors[..depots].iter().flatten().map(|anchor| anchor.component).collect();
        let is_in_use = |anchor: &Anchor| in_use.contains(&anchor.component);
        anchors
            .par_iter_mut()
            .zip(places)
            .filter(|(anchor, _)| anchor.as_ref().is_some_and(|it| !is_in_use(it)))
            .for_each(|(anchor, &place)| {
                *anchor = network.anchors_near(place, RoadOptions::LONGEST_WALK_LIMIT, is_in_use).next()
            });
    }
    anchors
}

impl Network {
    /// From the nearest, those to which the straight walk crosses no water.
    fn anchors_near(
        &self,
        place: Point,
        metres: f64,
        is_wanted: impl Fn(&Anchor) -> bool,
    ) -> impl Iterator<Item = Anchor> {
        let rings = [f64::MIN].into_iter().chain(RINGS).zip(RINGS).take_while(move |&(inner, _)| inner < metres);
        let spots = rings.flat_map(move |(inner, outer)| self.spots_between(place, inner, outer.min(metres)));
        let anchors = spots
            .filter_map(|(gap, spot)| Some((gap, self.anchor(spot)?)))
            .filter(move |(_, anchor)| is_wanted(anchor));
        let dry = anchors.scan(0, move |wet_walks, (gap, anchor)| {
            let is_dry = gap < SURELY_DRY || !self.permits().map.scenery.is_water_between([place, anchor.kerb()]);
            *wet_walks += usize::from(!is_dry);
            (*wet_walks < MOST_WET_WALKS).then(|| is_dry.then_some(anchor))
        });
        dry.flatten()
    }

    /// The nearest spot of each road that takes stops, where that is beyond `inner` metres and within `outer`.
    fn spots_between(&self, place: Point, inner: f64, outer: f64) -> Vec<(f64, Spot)> {
        let (permits, lines) = (self.permits(), &self.permits().streets().lines);
        let scale = [place.y.to_radians().cos().max(f64::EPSILON) * METRES_A_DEGREE, METRES_A_DEGREE];
        let corners =
            [-outer, outer].map(|metres| Point { x: place.x + metres / scale[0], y: place.y + metres / scale[1] });
        let from_place = |point: Point| Point { x: (point.x - place.x) * scale[0], y: (point.y - place.y) * scale[1] };
        let nearest_spot = |road: u32| {
            let line = lines.line(road);
            let feet = line.clone().zip(line.clone().skip(1)).enumerate().map(|(segment, ends)| {
                let (a, b) = (from_place(ends.0), from_place(ends.1));
                let along = a.x * (a.x - b.x) + a.y * (a.y - b.y);
                let share = (along / a.straight_distance(b).powi(2).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
                (a.towards(b, share).straight_distance(Point::default()), segment, ends.0.towards(ends.1, share))
            });
            let (gap, segment, location) =
                feet.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|foot| inner < foot.0 && foot.0 <= outer)?;
            let share =
                length_km(line.clone().take(segment + 1).chain([location])) / length_km(line).max(f64::MIN_POSITIVE);
            Some((gap, Spot { road, share: share.min(1.0), location }))
        };
        let takes_stops = |&road: &u32| permits.is_usable(road) && permits.usage(road).allows_stopping;
        let mut spots: Vec<_> = lines.near(corners).filter(takes_stops).filter_map(nearest_spot).collect();
        spots.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.road.cmp(&b.1.road)));
        spots
    }
}
