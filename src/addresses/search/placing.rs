//! Places one reading of an address on the streets that bear its name.

use std::collections::HashSet;

use super::fit::{self, Fit, Verdict};
use super::reading::{Number, Reading};
use crate::addresses::found::{Candidate, Found, Match, Source};
use crate::addresses::house_number::Door;
use crate::addresses::index::{Index, Spot};
use crate::model::Point;

/// Things with one address are one place if they are this close, like a building and the shops in it.
const SAME_PLACE_KM: f64 = 0.1;
/// A number that is missing is placed between two that are no farther apart, so that it cannot be far out.
const NEIGHBOURS_KM: f64 = 0.12;
/// A street may be broken by a square or a railway for this long.
const SAME_STREET_KM: f64 = 1.0;
/// Where the map names no towns, streets of one name this far apart are taken to be in two.
const OTHER_TOWN_KM: f64 = 3.0;
pub(super) const MOST_CANDIDATES: usize = 6;

#[derive(Clone, Copy)]
struct Site<'a> {
    street: u32,
    spot: &'a Spot,
    fit: Fit,
}

impl Site<'_> {
    fn km_to(&self, point: Point) -> f64 {
        self.spot.point().great_circle_km(point)
    }
}

pub(super) struct Placing<'a> {
    index: &'a Index,
    number: Option<&'a Number>,
    /// Those with the best verdict.
    sites: Vec<Site<'a>>,
    best: Fit,
}

impl<'a> Placing<'a> {
    pub fn new(index: &'a Index, reading: &'a Reading, streets: &[u32]) -> Option<Self> {
        let spots = streets.iter().flat_map(|&street| index.spots(street).iter().map(move |spot| (street, spot)));
        let mut sites: Vec<Site> =
            spots.map(|(street, spot)| Site { street, spot, fit: fit::of(index, reading, spot) }).collect();
        let best = sites.iter().map(|site| site.fit).max()?;
        sites.retain(|site| site.fit.verdict == best.verdict);
        Some(Self { index, number: reading.number.as_ref(), sites, best })
    }

    pub fn verdict(&self) -> Verdict {
        self.best.verdict
    }

    fn likeliest(&self) -> impl Iterator<Item = &Site<'a>> {
        self.sites.iter().filter(|site| site.fit == self.best)
    }

    /// Whether the street runs by a point.
    pub fn passes(&self, point: Point, within_km: f64) -> bool {
        self.likeliest().any(|site| site.km_to(point) <= within_km)
    }

    /// Each stretch that suits the town and postcode best, with its sites.
    fn stretches(&self) -> impl Iterator<Item = &[Site<'a>]> {
        let stretches = self.sites.chunk_by(|one, other| one.spot.stretch == other.spot.stretch);
        stretches.filter(|sites| sites.iter().any(|site| site.fit == self.best))
    }

    fn candidate(&self, site: &Site, number: Option<&str>, point: Point) -> Candidate {
        Candidate { label: self.index.label(site.street, site.spot, number), point }
    }

    /// The houses with the number: as written if there are any, and otherwise those that include it.
    fn houses(&self, number: &Number) -> Vec<Site<'a>> {
        let rank = |site: &Site| {
            let own = self.index.numbers(site.spot);
            let has_door = own.iter().any(|own| number.doors.iter().any(|&door| own.covers(door)));
            let is_as_written = own == [number.written];
            (has_door || is_as_written).then_some((site.fit, !site.spot.is_interpolated(), is_as_written))
        };
        let best = self.sites.iter().filter_map(rank).max();
        self.sites.iter().filter(|site| best.is_some() && rank(site) == best).copied().collect()
    }

    /// One house for each place that they make up: the one nearest the others.
    fn places(mut houses: Vec<Site<'a>>) -> Vec<Site<'a>> {
        const WEIGHED: usize = 30;
        let mut places = Vec::new();
        while places.len() < MOST_CANDIDATES {
            let some = || houses.iter().take(WEIGHED);
            let spread = |site: &Site| some().map(|other| other.km_to(site.spot.point())).sum::<f64>();
            let Some(&middle) = some().min_by(|one, other| spread(one).total_cmp(&spread(other))) else { break };
            houses.retain(|house| house.km_to(middle.spot.point()) > SAME_PLACE_KM);
            places.push(middle);
        }
        places
    }

    /// The known doors of a stretch that are on the same side as `door`.
    fn doors<'s>(&'s self, sites: &'s [Site<'a>], door: Door) -> impl Iterator<Item = (Door, &'s Site<'a>)> {
        let numbers =
            sites.iter().flat_map(|site| self.index.numbers(site.spot).iter().map(move |it| (it.first, site)));
        numbers.filter(move |(own, _)| own.number % 2 == door.number % 2)
    }

    fn between(&self, sites: &[Site<'a>], door: Door) -> Option<(Site<'a>, Point)> {
        // A late letter is more often a direction or a flat than a door.
        Some(door).filter(|door| door.letter.is_none_or(|letter| letter <= 'h'))?;
        let (low, from) = self.doors(sites, door).filter(|(own, _)| *own < door).max_by_key(|(own, _)| *own)?;
        let (high, to) = self.doors(sites, door).filter(|(own, _)| *own > door).min_by_key(|(own, _)| *own)?;
        let (km, numbers) = (from.km_to(to.spot.point()), f64::from(high.number - low.number));
        // No street has more than a number a metre, so a wider gap is a mistake on the map.
        let is_close = km <= NEIGHBOURS_KM && numbers <= (km * 1000.0).max(10.0);
        let share = if numbers == 0.0 { 0.5 } else { f64::from(door.number - low.number) / numbers };
        is_close.then(|| (*from, from.spot.point().towards(to.spot.point(), share)))
    }

    /// The nearest number if one is close, and otherwise the middle of the stretch.
    fn on_street(&self, sites: &[Site<'a>]) -> Option<Candidate> {
        const CLOSE_NUMBERS: u32 = 20;
        let nearest = self.number.and_then(|number| {
            let door = number.doors[0];
            let gaps = self.doors(sites, door).map(|(own, site)| (own.number.abs_diff(door.number), site));
            gaps.filter(|(gap, _)| *gap <= CLOSE_NUMBERS).min_by_key(|(gap, _)| *gap)
        });
        if let Some((_, site)) = nearest {
            return Some(self.candidate(site, None, site.spot.point()));
        }
        let fitting = || sites.iter().filter(|site| site.fit == self.best);
        let mean = |mean: Point, (site, count): (&Site, u32)| mean.towards(site.spot.point(), 1.0 / f64::from(count));
        let middle = fitting().zip(1..).fold(Point::default(), mean);
        let site = fitting().min_by(|one, other| one.km_to(middle).total_cmp(&other.km_to(middle)))?;
        Some(self.candidate(site, Some(""), site.spot.point()))
    }

    fn is_in_other_town(&self, site: &Site, sites: &[Site]) -> bool {
        let own = self.index.towns_of(site.spot);
        let is_apart = |other: &Site| match (own, self.index.towns_of(other.spot)) {
            _ if other.spot.stretch == site.spot.stretch => false,
            (own @ [main, ..], others @ [other, ..]) => !own.contains(other) && !others.contains(main),
            _ => other.km_to(site.spot.point()) > OTHER_TOWN_KM,
        };
        let is_far = || sites.iter().all(|other| other.km_to(site.spot.point()) > SAME_STREET_KM);
        !self.best.is_in_named_town && sites.iter().all(is_apart) && is_far()
    }

    pub fn found(&self) -> Found {
        let found =
            |matched, candidates, doubt: &str| Found { matched, candidates, doubt: doubt.into(), source: Source::Map };
        let (matched, places) = self.number.map_or((Match::Street, Vec::new()), |number| self.numbered(number));
        let Some((site, first)) = places.first() else { return self.street_only() };
        let is_astray = site.fit != self.best
            && !self.stretches().any(|sites| sites[0].spot.stretch == site.spot.stretch)
            && !self.passes(first.point, SAME_STREET_KM);
        let taken: HashSet<u32> = places.iter().map(|(site, _)| site.spot.stretch).collect();
        let rivals = self.stretches().filter(|sites| !taken.contains(&sites[0].spot.stretch));
        let rivals = rivals.filter(|sites| is_astray || self.is_in_other_town(site, sites));
        let rivals = rivals.filter_map(|sites| self.on_street(sites));
        let candidates: Vec<Candidate> =
            places.iter().map(|(_, candidate)| candidate.clone()).chain(rivals).take(MOST_CANDIDATES).collect();
        match candidates.len() {
            1 => found(matched, candidates, ""),
            _ if places.len() > 1 => found(Match::Ambiguous, candidates, "the map has it in several places"),
            _ => found(Match::Ambiguous, candidates, "the map has several streets of that name"),
        }
    }

    /// Every place that the number gives.
    fn numbered(&self, number: &Number) -> (Match, Vec<(Site<'a>, Candidate)>) {
        let houses = Self::places(self.houses(number));
        if let Some(first) = houses.first() {
            let matched = if first.spot.is_interpolated() { Match::Between } else { Match::House };
            return (matched, houses.iter().map(|it| (*it, self.candidate(it, None, it.spot.point()))).collect());
        }
        let door = number.doors[0];
        let mut places: Vec<(Site, Candidate)> = Vec::new();
        for (site, point) in self.stretches().filter_map(|sites| self.between(sites, door)).take(MOST_CANDIDATES) {
            if places.iter().all(|(_, other)| other.point.great_circle_km(point) > SAME_PLACE_KM) {
                places.push((site, self.candidate(&site, Some(&door.to_string()), point)));
            }
        }
        (Match::Between, places)
    }

    fn street_only(&self) -> Found {
        let mut stretches: Vec<&[Site]> = self.stretches().collect();
        let door = self.number.map(|number| number.doors[0]);
        let gap =
            |sites| door.and_then(|door| self.doors(sites, door).map(|it| it.0.number.abs_diff(door.number)).min());
        stretches.sort_by_cached_key(|&sites| (gap(sites).unwrap_or(u32::MAX), std::cmp::Reverse(sites.len())));
        let mut apart: Vec<&[Site]> = Vec::new();
        for sites in stretches {
            let is_far = |other: &&[Site]| other.iter().all(|it| it.km_to(sites[0].spot.point()) > OTHER_TOWN_KM);
            let is_another = |other: &&[Site]| self.is_in_other_town(&sites[0], other) || is_far(other);
            if apart.len() < MOST_CANDIDATES && apart.iter().all(is_another) {
                apart.push(sites);
            }
        }
        let candidates: Vec<Candidate> = apart.iter().filter_map(|sites| self.on_street(sites)).collect();
        let (matched, doubt) = match door {
            _ if candidates.len() > 1 => (Match::Ambiguous, "the map has several streets of that name".into()),
            Some(door) => (Match::Street, format!("the map has the street, but no number {door}")),
            None => (Match::Street, "it has no house number".into()),
        };
        Found { matched, candidates, doubt, source: Source::Map }
    }
}
