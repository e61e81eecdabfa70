//! One route in the layout that ruin and recreate works on.

use super::sieve::Block;
use super::terrain::Terrain;

/// The start, a customer or the end.
#[derive(Clone, Copy, Default)]
pub(super) struct Stop {
    pub node: u32,
    pub flat: [f32; 2],
    /// The distance from the stop before.
    pub leg: f64,
    /// The driving time from the stop before.
    pub drive: f64,
    /// The earliest that the vehicle can leave.
    pub departure: f64,
    /// The latest arrival that keeps this and every later stop on time.
    pub latest: f64,
    /// The driving and service from the start until leaving here, where durations are limited.
    pub busy: f64,
}

/// A drive from one stop to another by way of a third.
#[derive(Clone, Copy)]
pub(super) struct Detour {
    /// The distance and the driving time of each leg.
    pub there: (f64, f64),
    pub onward: (f64, f64),
}

/// What a route's shortest duration follows from.
pub(super) struct Span {
    pub busy: f64,
    pub earliest_return: f64,
    pub latest_departure: f64,
}

impl Span {
    fn duration(&self) -> f64 {
        later(self.busy, self.earliest_return - self.latest_departure)
    }
}

impl Stop {
    #[inline]
    pub fn node(&self) -> usize {
        self.node as usize
    }

    #[inline]
    fn at(terrain: &Terrain<'_>, node: usize) -> Self {
        Self { node: node as u32, flat: terrain.sites[node].flat, ..Self::default() }
    }
}

#[derive(Default)]
pub(super) struct Path {
    pub kind: usize,
    /// With the start and the end.
    pub stops: Vec<Stop>,
    pub demand: f64,
    pub distance: f64,
    /// What the route adds to the objective, and the demand above its capacity. Its owner sets both.
    pub cost: f64,
    pub excess: f64,
    /// The stops as the sieve reads them, if `is_laid_out`.
    pub blocks: Vec<Block>,
    is_laid_out: bool,
}

impl Path {
    /// The number of customers, which are at positions `1..=len`.
    #[inline]
    pub fn len(&self) -> usize {
        self.stops.len().saturating_sub(2)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.stops.len() <= 2
    }

    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.stops.iter().skip(1).take(self.len()).map(Stop::node)
    }

    /// Copies a route that is about to change, and takes its blocks, which would be out of date.
    #[inline]
    pub fn preserve(&mut self, other: &mut Self) {
        let mut stops = std::mem::take(&mut self.stops);
        stops.clone_from(&other.stops);
        let blocks = std::mem::replace(&mut other.blocks, std::mem::take(&mut self.blocks));
        *self = Self { stops, blocks, ..*other };
        other.is_laid_out = false;
    }

    /// Brings the blocks up to date. The last gap of an open route is left out of them.
    #[inline]
    pub fn lay_out(&mut self, terrain: &Terrain<'_>) {
        if !std::mem::replace(&mut self.is_laid_out, true) {
            let placed = self.stops.len() - usize::from(self.is_open(terrain));
            Block::fill(&mut self.blocks, &self.stops[..placed], terrain);
        }
    }

    #[inline]
    pub fn is_open(&self, terrain: &Terrain<'_>) -> bool {
        terrain.problem.kinds[self.kind].end == terrain.problem.legs.nowhere()
    }

    #[inline]
    pub fn span(&self) -> Span {
        let [first, last, end] = [1, self.stops.len() - 2, self.stops.len() - 1].map(|position| &self.stops[position]);
        Span {
            busy: last.busy + end.drive,
            earliest_return: last.departure + end.drive,
            latest_departure: first.latest - first.drive,
        }
    }

    #[inline(always)]
    pub fn detour(&self, terrain: &Terrain<'_>, node: usize, at: usize) -> Detour {
        Detour { there: terrain.leg(self.stops[at - 1].node(), node), onward: terrain.leg(node, self.stops[at].node()) }
    }

    /// Whether a customer before position `at` keeps every window, and the limits if they are tested here.
    #[inline(always)]
    pub fn has_time_for(
        &self,
        terrain: &Terrain<'_>,
        node: usize,
        at: usize,
        Detour { there, onward }: Detour,
    ) -> bool {
        let (site, before, after) = (&terrain.sites[node], &self.stops[at - 1], &self.stops[at]);
        let (start, outward) = (later(before.departure + there.1, site.opens), site.service + onward.1);
        let is_on_time = !terrain.is_timed || (start <= site.closes && start + outward <= after.latest);
        if !is_on_time || !terrain.has_limits {
            return is_on_time;
        }
        let (old, kind) = (self.span(), &terrain.problem.kinds[self.kind]);
        let new = Span {
            busy: old.busy + there.1 + outward - after.drive,
            earliest_return: later(old.earliest_return, start + outward + (old.busy - before.busy - after.drive)),
            latest_departure: earlier(
                old.latest_departure,
                earlier(after.latest - outward, site.closes) - there.1 - before.busy,
            ),
        };
        new.duration() <= kind.longest_duration
            && self.distance + there.0 + onward.0 - after.leg <= kind.longest_distance
    }

    /// Says whether the route is on time.
    pub fn set(&mut self, terrain: &Terrain<'_>, kind: usize, nodes: &[usize]) -> bool {
        let vehicle = &terrain.problem.kinds[kind];
        self.kind = kind;
        self.stops.clear();
        self.stops.push(Stop { departure: vehicle.opens, ..Stop::at(terrain, vehicle.start) });
        self.stops.extend(nodes.iter().map(|&node| Stop::at(terrain, node)));
        self.stops.push(Stop { latest: vehicle.closes, ..Stop::at(terrain, vehicle.end) });
        (1..self.stops.len()).for_each(|position| self.join(terrain, position));
        self.total(terrain)
    }

    /// Drops the customers that are to go, and says whether the rest are on time.
    pub fn remove(&mut self, terrain: &Terrain<'_>, goes: impl Fn(usize) -> bool) -> bool {
        let (mut kept, mut after_gap) = (1, false);
        let end = self.stops.len() - 1;
        for position in 1..=end {
            if position < end && goes(self.stops[position].node()) {
                after_gap = true;
                continue;
            }
            self.stops[kept] = self.stops[position];
            if std::mem::take(&mut after_gap) {
                self.join(terrain, kept);
            }
            kept += 1;
        }
        self.stops.truncate(kept);
        self.total(terrain)
    }

    /// Puts a customer before position `at`.
    #[inline]
    pub fn insert(&mut self, terrain: &Terrain<'_>, at: usize, node: usize, detour: Option<Detour>) {
        let Detour { there, onward } = detour.unwrap_or_else(|| self.detour(terrain, node, at));
        self.distance += there.0 + onward.0 - self.stops[at].leg;
        (self.stops[at].leg, self.stops[at].drive) = onward;
        self.stops.insert(at, Stop { leg: there.0, drive: there.1, ..Stop::at(terrain, node) });
        self.demand += terrain.sites[node].demand;
        self.is_laid_out = false;
        if terrain.is_timed {
            self.retime(terrain, at, at);
        }
    }

    #[inline(always)]
    fn join(&mut self, terrain: &Terrain<'_>, position: usize) {
        let (leg, drive) = terrain.leg(self.stops[position - 1].node(), self.stops[position].node());
        (self.stops[position].leg, self.stops[position].drive) = (leg, drive);
    }

    fn total(&mut self, terrain: &Terrain<'_>) -> bool {
        self.is_laid_out = false;
        if self.is_empty() {
            // An idle vehicle drives nowhere, even if its two depots differ.
            (self.stops[1].leg, self.stops[1].drive, self.distance, self.demand) = (0.0, 0.0, 0.0, 0.0);
            return true;
        }
        let add = |(distance, demand), stop: &Stop| (distance + stop.leg, demand + terrain.sites[stop.node()].demand);
        (self.distance, self.demand) = self.stops.iter().fold((0.0, 0.0), add);
        if !terrain.is_timed {
            return true;
        }
        self.retime(terrain, 1, self.len());
        let kind = &terrain.problem.kinds[self.kind];
        self.stops.windows(2).all(|leg| leg[0].departure + leg[1].drive <= leg[1].latest)
            && (!terrain.has_limits
                || (self.span().duration() <= kind.longest_duration && self.distance <= kind.longest_distance))
    }

    /// Recomputes the times of `first..=last`, and beyond them as far as anything changes.
    #[inline]
    fn retime(&mut self, terrain: &Terrain<'_>, first: usize, last: usize) {
        let end = self.stops.len() - 1;
        if terrain.has_limits {
            let mut busy = self.stops[first - 1].busy;
            for stop in &mut self.stops[first..end] {
                busy += stop.drive + terrain.sites[stop.node()].service;
                stop.busy = busy;
            }
        }
        let mut clock = self.stops[first - 1].departure;
        for (stop, position) in self.stops[first..end].iter_mut().zip(first..) {
            let site = &terrain.sites[stop.node()];
            clock = later(clock + stop.drive, site.opens) + site.service;
            if position > last && clock == stop.departure {
                break;
            }
            stop.departure = clock;
        }
        let mut leave_by = self.stops[last + 1].latest - self.stops[last + 1].drive;
        for (index, stop) in self.stops[1..=last].iter_mut().enumerate().rev() {
            let site = &terrain.sites[stop.node()];
            let latest = earlier(leave_by - site.service, site.closes);
            if index + 1 < first && latest == stop.latest {
                break;
            }
            (stop.latest, leave_by) = (latest, latest - stop.drive);
        }
    }
}

/// `f64::max` without its care for NaN, which triples its cost.
#[inline(always)]
pub(super) fn later<T: PartialOrd>(a: T, b: T) -> T {
    if a > b { a } else { b }
}

#[inline(always)]
fn earlier(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
