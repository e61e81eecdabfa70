//! The separate networks of a map. A component is a set of public roads in which each can be reached from every other.

use std::cmp::Reverse;

use super::cost::{Adjacency, Step};
use super::graph::{Graph, Phase};

const NONE: u32 = u32::MAX;

/// Components are numbered from the longest.
pub(super) struct Components {
    /// Of each vertex: its own component, or else the longest that it can be reached from.
    reached_from: Vec<u32>,
    /// Likewise, the longest that it leads to.
    leads_to: Vec<u32>,
}

impl Components {
    pub fn new(graph: &Graph) -> Self {
        let roots = strongly_connected(graph);
        let mut lengths = vec![0; roots.len()];
        for (&root, vertex) in roots.iter().zip(0..).filter(|&(_, vertex)| graph.turns.phase(vertex) == Phase::Public) {
            let inner = graph.forward.at(vertex).iter().filter(|step| roots[step.vertex as usize] == root);
            lengths[root as usize] += inner.map(|step| u64::from({ step.cost }.centimetres())).sum::<u64>();
        }
        let mut by_length: Vec<usize> = (0..roots.len()).filter(|&root| lengths[root] > 0).collect();
        by_length.sort_by_key(|&root| Reverse(lengths[root]));
        let mut numbers = vec![NONE; roots.len()];
        by_length.into_iter().zip(0..).for_each(|(root, number)| numbers[root] = number);
        let own: Vec<u32> = roots.iter().map(|&root| numbers[root as usize]).collect();
        Self {
            reached_from: spread(&own, &graph.forward, &graph.backward),
            leads_to: spread(&own, &graph.backward, &graph.forward),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.reached_from.iter().all(|&component| component == NONE)
    }

    /// The longest component from which a place can be reached, and to which it leads back.
    pub fn serving(&self, entries: &[Step], exits: &[Step]) -> Option<u32> {
        let returns = |component: &u32| exits.iter().any(|exit| self.leads_to[exit.vertex as usize] == *component);
        entries
            .iter()
            .map(|entry| self.reached_from[entry.vertex as usize])
            .filter(returns)
            .min()
            .filter(|&component| component != NONE)
    }
}

/// Gives each vertex that has no component the least that comes to it `along` the steps.
fn spread(own: &[u32], along: &Adjacency, against: &Adjacency) -> Vec<u32> {
    let is_outside = |vertex: &u32| own[*vertex as usize] == NONE;
    let (mut found, mut pending) = (own.to_vec(), Vec::from_iter((0..along.count()).filter(is_outside)));
    while let Some(vertex) = pending.pop() {
        let least = against.at(vertex).iter().map(|step| found[step.vertex as usize]).min().unwrap_or(NONE);
        if least < found[vertex as usize] {
            found[vertex as usize] = least;
            pending.extend(along.at(vertex).iter().map(|step| step.vertex).filter(is_outside));
        }
    }
    found
}

/// Names each vertex's strongly connected component by one of its vertices, in Kosaraju's two passes.
fn strongly_connected(graph: &Graph) -> Vec<u32> {
    let count = graph.forward.count();
    let (mut seen, mut finished) = (vec![false; count as usize], Vec::with_capacity(count as usize));
    let mut discover = |vertex: u32| !std::mem::replace(&mut seen[vertex as usize], true);
    let mut path = Vec::new();
    for root in 0..count {
        path.extend(discover(root).then(|| (root, graph.forward.span(root))));
        while let Some((vertex, steps)) = path.last_mut() {
            if let Some(next) =
                steps.map(|step| graph.forward.items()[step as usize].vertex).find(|&next| discover(next))
            {
                path.push((next, graph.forward.span(next)));
            } else {
                finished.push(*vertex);
                path.pop();
            }
        }
    }
    let (mut roots, mut pending) = (vec![NONE; count as usize], Vec::new());
    for root in finished.into_iter().rev() {
        let mut claim =
            |vertex: &u32| (roots[*vertex as usize] == NONE).then(|| roots[*vertex as usize] = root).is_some();
        pending.extend(Some(root).filter(&mut claim));
        while let Some(vertex) = pending.pop() {
            pending.extend(graph.backward.at(vertex).iter().map(|step| step.vertex).filter(&mut claim));
        }
    }
    roots
}
