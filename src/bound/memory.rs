//! The ng-routes of Baldacci, Mingozzi and Roberti: a path may come back to a stop only once it has forgotten it, and it
//! forgets a stop at the first node whose neighbourhood lacks it.

use crate::model::Instance;

/// Larger neighbourhoods allow fewer cycles, and make pricing slower. They grow where a cycle is seen.
const FIRST_NEIGHBOURS: usize = 8;
/// Where most stops have no window, nearly every set of neighbours can be met in every order.
const FIRST_NEIGHBOURS_WITHOUT_WINDOWS: usize = 3;
const MOST_NEIGHBOURS: usize = 24;

/// The stops that a path remembers: a bit for each neighbour of its last node. The first is that node itself.
pub(super) type Memory = u32;

pub(super) struct Neighbourhoods {
    neighbours: Vec<Vec<usize>>,
    /// For each stop, the bit of every other in its memory, or 0.
    bits: Vec<Memory>,
}

impl Neighbourhoods {
    pub fn new(instance: &Instance) -> Self {
        let count = instance.customers.len();
        let mut all = Self { neighbours: vec![Vec::new(); count], bits: vec![0; count * count] };
        let with_windows = instance.customers.iter().filter(|customer| customer.start_range().1.is_finite()).count();
        let is_small_or_timed = count <= FIRST_NEIGHBOURS || 2 * with_windows > count;
        let size = if is_small_or_timed { FIRST_NEIGHBOURS } else { FIRST_NEIGHBOURS_WITHOUT_WINDOWS };
        for stop in 0..count {
            let distance = |other: usize| instance.distance(instance.node_of(stop), instance.node_of(other));
            let mut others = Vec::from_iter((0..count).filter(|&other| other != stop).map(|it| (distance(it), it)));
            let nearest = others.len().min(size - 1);
            if nearest < others.len() {
                others.select_nth_unstable_by(nearest, |a, b| a.0.total_cmp(&b.0));
            }
            all.add(stop, stop);
            others[..nearest].iter().for_each(|&(_, other)| all.add(stop, other));
        }
        all
    }

    fn add(&mut self, stop: usize, neighbour: usize) {
        if self.bit(stop, neighbour) == 0 {
            self.bits[stop * self.neighbours.len() + neighbour] = 1 << self.neighbours[stop].len();
            self.neighbours[stop].push(neighbour);
        }
    }

    /// A depot has no neighbours, and is nobody's.
    #[inline]
    fn bit(&self, node: usize, other: usize) -> Memory {
        let count = self.neighbours.len();
        if node < count && other < count { self.bits[node * count + other] } else { 0 }
    }

    #[inline]
    pub fn remembers(&self, memory: Memory, node: usize, other: usize) -> bool {
        memory & self.bit(node, other) != 0
    }

    /// What is still remembered on arriving at `to`, without `to` itself.
    #[inline]
    pub fn carried(&self, mut memory: Memory, from: usize, to: usize) -> Memory {
        let mut kept = 0;
        while memory != 0 {
            kept |= self.bit(to, self.neighbours[from][memory.trailing_zeros() as usize]);
            memory &= memory - 1;
        }
        kept
    }

    /// A path that has come to `node` remembers it too.
    #[inline]
    pub fn with_own(&self, memory: Memory, node: usize) -> Memory {
        memory | Memory::from(node < self.neighbours.len())
    }

    /// The neighbours of a node that are among `visited`.
    pub fn among(&self, node: usize, visited: &[bool]) -> Memory {
        let neighbours = self.neighbours.get(node).into_iter().flatten();
        neighbours.enumerate().fold(0, |memory, (bit, &stop)| memory | Memory::from(visited[stop]) << bit)
    }

    pub fn allow(&self, route: &[u16]) -> bool {
        !self.cycles(route).any(|(stop, between)| between.iter().all(|&node| self.bit(node.into(), stop) != 0))
    }

    /// Forbids the cycles of a route, where there is room to remember them. Says whether it forbade any.
    pub fn forbid_cycles(&mut self, route: &[u16]) -> bool {
        let mut has_grown = false;
        for (stop, between) in self.cycles(route) {
            let forgetful = Vec::from_iter(between.iter().map(|&it| it.into()).filter(|&it| self.bit(it, stop) == 0));
            if forgetful.iter().all(|&node| self.neighbours.get(node).is_some_and(|own| own.len() < MOST_NEIGHBOURS)) {
                has_grown |= !forgetful.is_empty();
                forgetful.into_iter().for_each(|node| self.add(node, stop));
            }
        }
        has_grown
    }

    /// Each stop that comes again, with the nodes before it does.
    fn cycles<'a>(&self, route: &'a [u16]) -> impl Iterator<Item = (usize, &'a [u16])> + use<'a> {
        let count = self.neighbours.len();
        route.iter().zip(1..).filter(move |&(&node, _)| usize::from(node) < count).filter_map(|(&stop, next)| {
            let length = route[next..].iter().position(|&later| later == stop)?;
            Some((stop.into(), &route[next..next + length]))
        })
    }
}
