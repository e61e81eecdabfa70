//! The sums that the slacks keep of a route, on a day with returns, backhauls or several kinds of load.

use crate::model::rules::backhauls::role;
use crate::model::{BackhaulOrder, TOLERANCE};
use crate::solver::problem::Problem;

/// What each node adds to the sums, and what each class allows.
pub(super) struct Sums {
    /// How many sums there are: the returns of each kind, and the demands of each after the first.
    count: usize,
    by_node: Vec<f64>,
    by_class: Vec<f64>,
    backhauls: BackhaulOrder,
    /// By node, where backhauls come last: whether it delivers, and whether it collects.
    roles: Vec<(bool, bool)>,
}

/// One route's sums.
#[derive(Default)]
pub(super) struct Totals {
    sums: Vec<f64>,
    /// The positions of its last delivery, or 0, and of its first collection, or its end.
    last_delivery: usize,
    first_collection: usize,
}

impl Sums {
    pub fn new(problem: &Problem) -> Option<Self> {
        let (instance, kinds) = (&problem.instance, problem.instance.load_count());
        if kinds == 1 && !instance.customers.iter().any(|customer| customer.returns.is_some()) {
            return None;
        }
        let count = 2 * kinds - 1;
        let mut by_node = vec![0.0; problem.depots * count];
        for customer in &instance.customers {
            by_node.extend(customer.returns[..kinds].iter().chain(&customer.demand[1..kinds]));
        }
        let limits = |class: usize| {
            let limit = move |kind| {
                if problem.classes[class].reloads {
                    f64::INFINITY
                } else {
                    problem.vehicle_type(class).load_limit(kind)
                }
            };
            (0..kinds).chain(1..kinds).map(move |kind| limit(kind) + TOLERANCE)
        };
        // Each trip has an order of its own, which is left to the walk.
        let backhauls = if problem.has_reloads() { BackhaulOrder::Mixed } else { instance.policy.backhauls };
        let mut roles = vec![(false, false); problem.depots];
        roles.extend(instance.customers.iter().map(|customer| role(backhauls, customer)));
        Some(Self { count, by_node, by_class: (0..problem.classes.len()).flat_map(limits).collect(), backhauls, roles })
    }

    #[inline]
    fn of(&self, node: usize) -> &[f64] {
        &self.by_node[node * self.count..][..self.count]
    }

    #[inline]
    fn limits(&self, class: usize) -> &[f64] {
        &self.by_class[class * self.count..][..self.count]
    }

    pub fn has_room_for_all(&self, class: usize, nodes: &[usize]) -> bool {
        let total = |sum: usize| nodes.iter().map(|&node| self.of(node)[sum]).sum::<f64>();
        self.limits(class).iter().enumerate().all(|(sum, &limit)| total(sum) <= limit)
    }

    pub fn sorts_backhauls(&self) -> bool {
        self.backhauls != BackhaulOrder::Mixed
    }

    pub fn collects(&self, node: usize) -> bool {
        self.roles[node].1
    }
}

impl Totals {
    #[inline]
    pub fn copy_from(&mut self, other: &Self) {
        if !other.sums.is_empty() {
            self.sums.clone_from(&other.sums);
        }
        (self.last_delivery, self.first_collection) = (other.last_delivery, other.first_collection);
    }

    /// Adds a route up, and says whether it keeps the order of backhauls.
    pub fn set(&mut self, sums: &Sums, nodes: impl Iterator<Item = usize>) -> bool {
        self.sums.clear();
        self.sums.resize(sums.count, 0.0);
        (self.last_delivery, self.first_collection) = (0, 1);
        for (node, at) in nodes.zip(1..) {
            self.insert(sums, node, at);
        }
        let is_alone = sums.backhauls == BackhaulOrder::LastAndNeverAlone && self.last_delivery == 0;
        !sums.sorts_backhauls() || (self.last_delivery <= self.first_collection && !is_alone)
    }

    #[inline]
    pub fn insert(&mut self, sums: &Sums, node: usize, at: usize) {
        self.sums.iter_mut().zip(sums.of(node)).for_each(|(sum, own)| *sum += own);
        let (delivers, collects) = sums.roles[node];
        self.last_delivery += usize::from(self.last_delivery >= at);
        self.first_collection += usize::from(self.first_collection >= at);
        self.last_delivery = self.last_delivery.max(if delivers { at } else { 0 });
        self.first_collection = self.first_collection.min(if collects { at } else { usize::MAX });
    }

    pub fn are_within(&self, sums: &Sums, class: usize) -> bool {
        self.sums.iter().zip(sums.limits(class)).all(|(sum, limit)| sum <= limit)
    }

    #[inline]
    pub fn have_room(&self, sums: &Sums, class: usize, node: usize) -> bool {
        self.sums.iter().zip(sums.of(node)).zip(sums.limits(class)).all(|((sum, own), limit)| sum + own <= *limit)
    }

    /// The first and the last position that a single stop may go before.
    #[inline]
    pub fn positions(&self, sums: &Sums, node: usize) -> (usize, usize) {
        let (delivers, collects) = if sums.sorts_backhauls() { sums.roles[node] } else { (false, false) };
        let needs_a_delivery = sums.backhauls == BackhaulOrder::LastAndNeverAlone && !delivers;
        let first = if collects { 1 + self.last_delivery.max(usize::from(needs_a_delivery)) } else { 1 };
        (first, if delivers { self.first_collection } else { usize::MAX })
    }
}
