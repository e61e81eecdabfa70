//! Quickest paths from one place to many: Dijkstra's method, with buckets instead of a heap.

use super::cost::{Adjacency, Cost, Step};

/// About the time of one short road.
const BUCKET_MILLISECONDS: u32 = 4096;
/// The buckets form a ring: what is due on a later lap stays where it is.
const RING: usize = 1024;

fn bucket(cost: Cost) -> usize {
    (cost.milliseconds() / BUCKET_MILLISECONDS) as usize
}

pub(super) struct Search<'a> {
    adjacency: &'a Adjacency,
    costs: Vec<Cost>,
    ring: Vec<Vec<Step>>,
    /// The vertices that were left, so that a short search is cleared up in a short time.
    visited: Vec<u32>,
}

impl<'a> Search<'a> {
    pub fn new(adjacency: &'a Adjacency) -> Self {
        let costs = vec![Cost::UNREACHED; adjacency.count() as usize];
        Self { adjacency, costs, ring: vec![Vec::new(); RING], visited: Vec::new() }
    }

    pub fn cost_of(&self, vertex: u32) -> Cost {
        self.costs[vertex as usize]
    }

    /// Of reaching a goal, by the best of its last steps.
    pub fn least_cost(&self, goal: &[Step]) -> Cost {
        goal.iter().map(|step| self.cost_of(step.vertex) + step.cost).min().unwrap_or(Cost::UNREACHED)
    }

    /// How much work the last search was.
    pub fn visits(&self) -> usize {
        self.visited.len()
    }

    /// Every vertex that can be reached from `starts`, in order, with its cost.
    pub fn reach(&mut self, starts: &[Step]) -> Vec<Step> {
        self.run(starts, [[].as_slice()]);
        self.visited.sort_unstable();
        self.visited.dedup();
        self.visited.iter().map(|&vertex| Step { vertex, cost: self.cost_of(vertex) }).collect()
    }

    /// Spreads from `starts` until the least cost of each goal is certain.
    pub fn run<'g>(&mut self, starts: &[Step], goals: impl IntoIterator<Item = &'g [Step]>) {
        self.clear();
        let mut waiting = 0;
        for &start in starts {
            if { start.cost } < self.cost_of(start.vertex) {
                self.costs[start.vertex as usize] = start.cost;
                self.ring[bucket(start.cost) % RING].push(start);
                waiting += 1;
            }
        }
        let mut goals = goals.into_iter().peekable();
        let (mut batch, mut later, mut bettered) = (Vec::new(), Vec::new(), Vec::new());
        for now in 0.. {
            if waiting > 0 && self.ring[now % RING].is_empty() {
                continue;
            }
            while goals.next_if(|goal| bucket(self.least_cost(goal)) < now).is_some() {}
            if goals.peek().is_none() || waiting == 0 {
                return;
            }
            // A short step lands in the same bucket, and may better a vertex already passed.
            while !self.ring[now % RING].is_empty() {
                batch.clear();
                std::mem::swap(&mut batch, &mut self.ring[now % RING]);
                later.extend(batch.extract_if(.., |step| bucket(step.cost) > now));
                waiting -= batch.len();
                for &step in self.relax(&mut batch, &mut bettered) {
                    self.ring[bucket(step.cost) % RING].push(step);
                    waiting += 1;
                }
            }
            self.ring[now % RING].append(&mut later);
        }
    }

    fn clear(&mut self) {
        let waiting = self.ring.iter_mut().flat_map(|bucket| bucket.drain(..)).map(|step| step.vertex);
        waiting.chain(self.visited.drain(..)).for_each(|vertex| self.costs[vertex as usize] = Cost::UNREACHED);
    }

    /// Takes every step out of the batch's vertices, and gives the costs that this bettered.
    ///
    /// Nearly all of a search's time is spent here, waiting for memory. The loops write first and count after,
    /// because a branch that cannot be foreseen would keep those waits from overlapping.
    fn relax<'b>(&mut self, batch: &mut [Step], bettered: &'b mut Vec<Step>) -> &'b [Step] {
        let mut current = 0;
        for index in 0..batch.len() {
            let reached = batch[index];
            batch[current] = reached;
            current += usize::from(self.cost_of(reached.vertex) == { reached.cost });
        }
        let batch = &batch[..current];
        self.visited.extend(batch.iter().map(|reached| reached.vertex));
        let steps: usize = batch.iter().map(|reached| prefetched(self.adjacency.at(reached.vertex)).len()).sum();
        bettered.resize(bettered.len().max(steps), Step { vertex: 0, cost: Cost::ZERO });
        let mut count = 0;
        for reached in batch {
            for step in self.adjacency.at(reached.vertex) {
                let (offered, known) = (reached.cost + step.cost, &mut self.costs[step.vertex as usize]);
                bettered[count] = Step { vertex: step.vertex, cost: offered };
                count += usize::from(offered < *known);
                *known = offered.min(*known);
            }
        }
        &bettered[..count]
    }
}

/// Reads both ends of the steps, to bring them into the cache.
fn prefetched(steps: &[Step]) -> &[Step] {
    std::hint::black_box(steps.first().zip(steps.last()).map_or(0, |(first, last)| first.vertex ^ last.vertex));
    steps
}

/// The least number of items for one task of a parallel loop, where each task sets up a search as large as the graph.
pub(super) fn task_size(items: usize) -> usize {
    const TASKS_A_THREAD: usize = 8;
    items.div_ceil(TASKS_A_THREAD * rayon::current_num_threads()).max(1)
}
