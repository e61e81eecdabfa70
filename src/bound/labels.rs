//! Pricing: the ng-routes of least reduced cost, by growing paths from both ends and joining them halfway.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::memory::{Memory, Neighbourhoods};
use super::network::{Network, Site, Usage};
use super::watch::{Stopped, Watch};

/// In one direction, waiting ones included. This bounds the memory.
const MOST_LABELS: usize = 1_500_000;
/// A quick pass tries so many of each node's legs.
const PROMISING_LEGS: usize = 12;
/// A few routes through each node make for more variety than the best of all.
const ROUTES_PER_NODE: usize = 2;
const NO_PARENT: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effort {
    /// Few legs, and a path gives way to any cheaper one that is no further on.
    Rough,
    /// Few legs.
    Quick,
    /// It misses nothing, and so only this proves a bound.
    Exact,
}

/// A path from the start, or back from the end.
#[derive(Clone, Copy)]
struct Label {
    cost: f64,
    usage: Usage,
    memory: Memory,
    /// Its last step, in the trail.
    step: u32,
}

struct Waiting {
    progress: f64,
    node: u16,
    /// Its step is still that of its parent.
    label: Label,
}

impl Ord for Waiting {
    fn cmp(&self, other: &Self) -> Ordering {
        other.progress.total_cmp(&self.progress).then(other.label.cost.total_cmp(&self.label.cost))
    }
}

impl PartialOrd for Waiting {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Waiting {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Waiting {}

/// The paths in one direction that no other dominates.
pub(super) struct Paths {
    /// For each node, the cheapest first.
    labels: Vec<Vec<Label>>,
    /// Each step's node, and the step before it.
    trail: Vec<(u16, u32)>,
}

impl Paths {
    /// From the last node back, without the depot that the path grew from.
    fn nodes(&self, step: u32) -> impl Iterator<Item = u16> {
        let steps = std::iter::successors(Some(self.trail[step as usize]), |it| self.trail.get(it.1 as usize).copied());
        steps.filter(|&(_, parent)| parent != NO_PARENT).map(|(node, _)| node)
    }

    #[inline]
    fn dominate(&self, node: usize, label: &Label, effort: Effort) -> bool {
        let mut cheaper = self.labels[node].iter().take_while(|other| other.cost <= label.cost);
        cheaper.any(|other| {
            effort == Effort::Rough || (other.memory & !label.memory == 0 && other.usage.is_within(&label.usage))
        })
    }
}

/// What grows along every route, so that a route can be cut in two by it.
#[derive(Clone, Copy)]
enum Yardstick {
    Time,
    Load,
    Limit,
}

/// Where the paths from the two ends meet. Any point is right, and the best gives both the same work.
pub(super) struct Halfway {
    yardstick: Yardstick,
    point: f64,
    nudge: f64,
}

impl Halfway {
    pub fn of(network: &Network) -> Self {
        let (opens, day_ends) =
            (network.forward[network.start()].windows[0].0, network.forward[network.end()].closes());
        let sites = Vec::from_iter(network.forward[..network.customers].iter().filter(|site| !site.windows.is_empty()));
        let closings = Vec::from_iter(sites.iter().map(|site| site.closes()).filter(|&closes| closes < day_ends));
        let closes = closings.iter().copied().fold(opens, f64::max);
        let is_loaded = network.follows_load
            && network.capacity.is_finite()
            && network.reload_depots.is_empty()
            && 2 * sites.iter().filter(|site| site.unloads > 0.0).count() > sites.len();
        let (yardstick, from, to) = match 2 * closings.len() > sites.len() {
            true => (Yardstick::Time, opens, closes),
            false if is_loaded => (Yardstick::Load, 0.0, network.capacity),
            false if network.allowance.is_finite() => (Yardstick::Limit, 0.0, network.allowance),
            false => (Yardstick::Time, opens, day_ends),
        };
        Self { yardstick, point: (from + to) / 2.0, nudge: (to - from) / 50.0 }
    }

    /// Of a path from the start.
    #[inline]
    fn progress(&self, usage: &Usage) -> f64 {
        match self.yardstick {
            Yardstick::Time => usage.time,
            Yardstick::Load => usage.peak,
            Yardstick::Limit => usage.spent,
        }
    }

    /// The most progress with which a path can come to the first node of this path to the end.
    #[inline]
    fn room(&self, network: &Network, node: usize, tail: &Usage) -> f64 {
        match self.yardstick {
            Yardstick::Time => -tail.time,
            Yardstick::Load => network.capacity - tail.collected + network.forward[node].unloads,
            Yardstick::Limit => network.allowance - tail.spent,
        }
    }
}

/// One class's network, at some duals.
pub(super) struct Pricing<'a> {
    pub network: &'a Network,
    pub neighbourhoods: &'a Neighbourhoods,
    /// For each node, the nodes that may follow and the reduced cost of going there.
    pub onward: Vec<Vec<(usize, f64)>>,
    effort: Effort,
}

pub(super) struct Priced {
    /// With their reduced costs.
    pub routes: Vec<(f64, Vec<u16>)>,
    /// How many labels it took.
    pub work: usize,
}

impl<'a> Pricing<'a> {
    /// `reward` gives what the duals take off a leg.
    pub fn new(
        network: &'a Network,
        neighbourhoods: &'a Neighbourhoods,
        reward: impl Fn(usize, usize) -> f64,
        effort: Effort,
    ) -> Self {
        let onward = (0..network.size()).map(|from| {
            let legs = (0..network.size()).map(|to| (to, network.leg(from, to).cost - reward(from, to)));
            let mut legs = Vec::from_iter(legs.filter(|(_, cost)| cost.is_finite()));
            let stops = legs.partition_point(|&(to, _)| to < network.customers);
            if effort != Effort::Exact && from < network.customers && stops > PROMISING_LEGS {
                legs[..stops].select_nth_unstable_by(PROMISING_LEGS, |a, b| a.1.total_cmp(&b.1));
                legs.drain(PROMISING_LEGS..stops);
            }
            legs
        });
        Self { network, neighbourhoods, onward: onward.collect(), effort }
    }

    /// Some of the routes whose reduced cost is below `threshold`. An exact pass finds the least of all.
    pub fn best_routes(&self, threshold: f64, halfway: &mut Halfway, watch: &Watch<'_>) -> Result<Priced, Stopped> {
        let network = self.network;
        let tails = self.tails(halfway, halfway.point, watch)?;
        let mut best = vec![[(threshold, NO_PARENT, NO_PARENT); ROUTES_PER_NODE]; network.size()];
        let heads = self.grow(&network.forward, &self.onward, network.start(), watch, |from, head, to, cost| {
            let usage = network.extend(&head.usage, network.leg(from, to), &network.forward[to])?;
            let progress = halfway.progress(&usage);
            if to != network.end() && progress <= halfway.point {
                return Some((progress, usage));
            }
            let kept = &mut best[if to < network.customers { to } else { from }];
            let memory = || self.neighbourhoods.carried(head.memory, from, to);
            if let Some(tail) = self.cheapest_tail(&tails, (from, to), &head.usage, memory, kept[0].0 - cost) {
                kept[0] = (cost + tail.cost, head.step, tail.step);
                kept.sort_by(|a, b| b.0.total_cmp(&a.0));
            }
            None
        })?;
        if self.effort != Effort::Rough && halfway.nudge.is_finite() {
            halfway.point += if heads.trail.len() > tails.trail.len() { -halfway.nudge } else { halfway.nudge };
        }
        let routes = best.iter().flatten().filter(|(_, head, _)| *head != NO_PARENT).map(|&(cost, head, tail)| {
            let mut nodes = Vec::from_iter(heads.nodes(head));
            nodes.reverse();
            nodes.extend(tails.nodes(tail));
            (cost, nodes)
        });
        Ok(Priced { routes: routes.collect(), work: heads.trail.len() + tails.trail.len() })
    }

    /// Every path to the end, however long.
    pub fn all_tails(&self, watch: &Watch<'_>) -> Result<Paths, Stopped> {
        self.tails(&Halfway::of(self.network), f64::NEG_INFINITY, watch)
    }

    /// Whether a path that goes on by this leg can reach the end for less than `budget`.
    pub fn can_finish(&self, tails: &Paths, leg: (usize, usize), head: &Usage, visited: &[bool], budget: f64) -> bool {
        self.cheapest_tail(tails, leg, head, || self.neighbourhoods.among(leg.1, visited), budget).is_some()
    }

    #[inline]
    fn cheapest_tail<'t>(
        &self,
        tails: &'t Paths,
        (from, to): (usize, usize),
        head: &Usage,
        memory: impl FnOnce() -> Memory,
        budget: f64,
    ) -> Option<&'t Label> {
        let mut cheap_enough = tails.labels[to].iter().take_while(|tail| tail.cost < budget).peekable();
        cheap_enough.peek()?;
        let (memory, leg) = (memory(), self.network.leg(from, to));
        cheap_enough.find(|tail| tail.memory & memory == 0 && self.network.can_join(head, leg, &tail.usage))
    }

    /// The paths to the end that a path with more than so much progress might join.
    fn tails(&self, halfway: &Halfway, progress: f64, watch: &Watch<'_>) -> Result<Paths, Stopped> {
        let network = self.network;
        let mut inward = vec![Vec::new(); network.size()];
        for (from, legs) in self.onward.iter().enumerate().take(network.start()) {
            legs.iter().for_each(|&(to, cost)| inward[to].push((from, cost)));
        }
        self.grow(&network.backward, &inward, network.end(), watch, |to, tail, from, _| {
            let usage = network.extend(&tail.usage, network.leg(from, to), &network.backward[from])?;
            let room = halfway.room(network, from, &usage);
            (room >= progress).then_some((-room, usage))
        })
    }

    /// `extend` is given a node, a label there, the next node and the cost with it. It gives the new label's place in
    /// the queue and its usage, if there is to be one.
    fn grow(
        &self,
        sites: &[Site],
        legs: &[Vec<(usize, f64)>],
        origin: usize,
        watch: &Watch<'_>,
        mut extend: impl FnMut(usize, &Label, usize, f64) -> Option<(f64, Usage)>,
    ) -> Result<Paths, Stopped> {
        let mut paths = Paths { labels: vec![Vec::new(); sites.len()], trail: Vec::new() };
        let label = Label { cost: 0.0, usage: Usage::at_first(&sites[origin]), memory: 0, step: NO_PARENT };
        let mut queue = BinaryHeap::from([Waiting { progress: 0.0, node: origin as u16, label }]);
        let mut turns = 0_usize..;
        while let Some(Waiting { node, mut label, .. }) = queue.pop() {
            if turns.next().is_some_and(|turn| turn % 64 == 0) {
                watch.go_on()?;
            }
            if paths.trail.len() + queue.len() > MOST_LABELS {
                return Err(Stopped);
            }
            let here = usize::from(node);
            if paths.dominate(here, &label, self.effort) {
                continue;
            }
            paths.trail.push((node, label.step));
            label.step = paths.trail.len() as u32 - 1;
            let position = paths.labels[here].partition_point(|other| other.cost <= label.cost);
            paths.labels[here].insert(position, label);
            for &(next, cost) in &legs[here] {
                if !self.neighbourhoods.remembers(label.memory, here, next)
                    && let Some((progress, usage)) = extend(here, &label, next, label.cost + cost)
                {
                    let memory = self.neighbourhoods.carried(label.memory, here, next);
                    let memory = self.neighbourhoods.with_own(memory, next);
                    let longer = Label { cost: label.cost + cost, usage, memory, step: label.step };
                    if !paths.dominate(next, &longer, self.effort) {
                        queue.push(Waiting { progress, node: next as u16, label: longer });
                    }
                }
            }
        }
        Ok(paths)
    }
}
