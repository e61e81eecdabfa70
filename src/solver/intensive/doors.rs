//! Which orders share a door. They would fill each other's lists of neighbours, and a ruin that takes only some of
//! them changes nothing.

use crate::model::Instance;

/// So many of a door's orders stand for it among a customer's neighbours.
const LISTED: usize = 3;

#[derive(Clone, Copy)]
struct Member {
    /// The first node at its door, how many are there, and its number among them.
    door: usize,
    count: usize,
    rank: usize,
}

pub(super) struct Doors {
    /// By node.
    members: Vec<Member>,
    /// The mean number of orders at a door.
    pub crowding: f64,
}

impl Doors {
    pub fn new(instance: &Instance) -> Self {
        let mut members: Vec<Member> =
            (0..=instance.node_count()).map(|door| Member { door, count: 1, rank: 0 }).collect();
        let mut nodes: Vec<usize> = (instance.depots.len()..instance.node_count()).collect();
        nodes.sort_by_key(|&node| (instance.location(node).x.to_bits(), instance.location(node).y.to_bits()));
        let mut doors = 0;
        for group in nodes.chunk_by(|&one, &other| instance.is_same_place(one, other)) {
            (0..)
                .zip(group)
                .for_each(|(rank, &node)| members[node] = Member { door: group[0], count: group.len(), rank });
            doors += 1;
        }
        Self { members, crowding: nodes.len() as f64 / f64::from(doors.max(1)) }
    }

    #[inline]
    pub fn is_shared(&self, one: usize, other: usize) -> bool {
        self.members[one].door == self.members[other].door
    }

    /// Whether a node is among the neighbours of `asker`, if near enough. Each asker gets other orders of a door.
    pub fn stands_for_its_door(&self, node: usize, asker: usize) -> bool {
        let Member { count, rank, .. } = self.members[node];
        let first = if self.is_shared(node, asker) { self.members[asker].rank } else { asker % count };
        (rank + count - first) % count < LISTED
    }
}
