//! One route in the layout that ruin and recreate works on.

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

    /// Like `clone_from`, which a derive would not spare from allocating.
    #[inline]
    pub fn copy_from(&mut self, other: &Self) {
        let mut stops = std::mem::take(&mut self.stops);
        stops.clone_from(&other.stops);
        *self = Self { stops, ..*other };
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
    pub fn insert(&mut self, terrain: &Terrain<'_>, at: usize, node: usize) {
        let replaced = self.stops[at].leg;
        self.stops.insert(at, Stop::at(terrain, node));
        self.join(terrain, at);
        self.join(terrain, at + 1);
        self.distance += self.stops[at].leg + self.stops[at + 1].leg - replaced;
        self.demand += terrain.sites[node].demand;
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
        self.stops.windows(2).all(|leg| leg[0].departure + leg[1].drive <= leg[1].latest)
    }

    /// Recomputes the times of `first..=last`, and beyond them as far as anything changes.
    #[inline]
    fn retime(&mut self, terrain: &Terrain<'_>, first: usize, last: usize) {
        let end = self.stops.len() - 1;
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
