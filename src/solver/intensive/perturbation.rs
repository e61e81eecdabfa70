//! Changes to ruined routes that insertions alone could not make. The gaps leave them slack in time
//! and load, and recreation mends the seams.

use super::ruin::{Cut, LONGEST_EMPTIED};
use super::stop::Stop;
use super::totals::Sums;
use super::working_plan::WorkingPlan;
use crate::solver::random::Random;

#[derive(Clone, Copy)]
enum Change {
    SwapTails,
    OpenRoute,
    SplitRoute,
    EmptyRoute,
    Reverse,
    OtherVehicle,
    Nothing,
}

/// Out of a thousand steps. A swap of tails is cheap and often kept. The next four are seldom kept, and are
/// there to change the number of routes, or to undo a crossing.
const CHANGES: [(Change, usize); 7] = [
    (Change::SwapTails, 500),
    (Change::OpenRoute, 5),
    (Change::SplitRoute, 8),
    (Change::EmptyRoute, 4),
    (Change::Reverse, 15),
    (Change::OtherVehicle, 75),
    (Change::Nothing, 393),
];
/// Where vehicles differ in size, much depends on which are used.
const CHANGES_IN_A_MIXED_FLEET: [(Change, usize); 7] = [
    (Change::SwapTails, 350),
    (Change::OpenRoute, 5),
    (Change::SplitRoute, 90),
    (Change::EmptyRoute, 4),
    (Change::Reverse, 15),
    (Change::OtherVehicle, 280),
    (Change::Nothing, 256),
];

/// Where requests may stay out, none pays for a route alone. With this chance one is given a route all the same,
/// for its neighbours to join.
const OPENING_CHANCE: f64 = 0.03;

/// On a matrix, stops may fit or pay only together. In a small plan, so many steps try a few of them in a random order.
const CHAIN_CHANCE: f64 = 0.3;
const MOST_STOPS_CHAINED: usize = 30;
const LONGEST_CHAIN: usize = 5;

#[derive(Default)]
pub(super) struct Perturbation {
    /// The new stops of the one or two routes that change.
    lists: [Vec<usize>; 2],
}

impl Perturbation {
    /// Makes one change or none, and says whether every route is still feasible.
    pub fn run(&mut self, plan: &mut WorkingPlan<'_>, random: &mut Random, cuts: &[Cut]) -> bool {
        let classes = plan.data.problem.first_anchor_class();
        if !plan.worths.is_empty() && !plan.invited.is_empty() && random.unit() < OPENING_CHANCE {
            let (request, class) = (plan.invited[random.below(plan.invited.len())], random.below(classes));
            plan.open_for(&[request], class);
            return true;
        }
        if plan.data.blur.is_none() && plan.centres.len() <= MOST_STOPS_CHAINED && random.unit() < CHAIN_CHANCE {
            return self.insert_chain(plan, random, cuts);
        }
        let Some(&cut @ (slot, _)) = cuts.first() else { return true };
        self.lists.iter_mut().for_each(Vec::clear);
        match random.weighted(if plan.data.has_siblings { &CHANGES_IN_A_MIXED_FLEET } else { &CHANGES }) {
            Change::SwapTails if cuts.len() > 1 => {
                let other = cuts[1 + random.below(cuts.len() - 1)];
                self.swap_tails(plan, random, cut, other)
            }
            Change::OpenRoute if !plan.removed.is_empty() => {
                let (request, class) = (plan.removed[random.below(plan.removed.len())], random.below(classes));
                plan.open_for(&[request], class);
                true
            }
            Change::SplitRoute => self.split(plan, random, cut),
            Change::EmptyRoute if plan.routes[slot].len() <= LONGEST_EMPTIED => {
                plan.empty(slot);
                true
            }
            Change::Reverse => self.reverse(plan, random, cut),
            Change::OtherVehicle if classes > 1 => {
                let class = random.below(classes);
                self.change_vehicle(plan, random, cuts, class)
            }
            _ => true,
        }
    }

    /// 2-opt* (Potvin and Rousseau, 1995): gives each of two routes what follows the other's gap. Without
    /// windows, half the time the two heads are joined instead, and the two tails.
    fn swap_tails(
        &mut self,
        plan: &mut WorkingPlan<'_>,
        random: &mut Random,
        (a, cut_a): Cut,
        (b, cut_b): Cut,
    ) -> bool {
        let (data, first, second) = (plan.data, &plan.routes[a], &plan.routes[b]);
        if first.is_empty() || second.is_empty() {
            return true;
        }
        let (head_a, tail_a) = first.stops[1..=first.len()].split_at(cut_a - 1);
        let (head_b, tail_b) = second.stops[1..=second.len()].split_at(cut_b - 1);
        let reaches =
            |class, from: &Stop, to: &Stop| from.departure + data.leg(class, from.node(), to.node()).1 <= to.latest;
        if data.is_timed
            && !(reaches(first.class, &first.stops[cut_a - 1], &second.stops[cut_b])
                && reaches(second.class, &second.stops[cut_b - 1], &first.stops[cut_a]))
        {
            return true;
        }
        let [one, two] = &mut self.lists;
        if !data.has_windows && !data.sorts_backhauls() && random.below(2) == 0 {
            one.extend(head_a.iter().chain(head_b.iter().rev()).map(Stop::node));
            two.extend(tail_a.iter().rev().chain(tail_b).map(Stop::node));
        } else {
            one.extend(head_a.iter().chain(tail_b).map(Stop::node));
            two.extend(head_b.iter().chain(tail_a).map(Stop::node));
        }
        let classes = [first.class, second.class];
        !(could_carry(plan, classes[0], one) && could_carry(plan, classes[1], two))
            || self.set_both(plan, random, [a, b], classes)
    }

    /// Puts some of the removed requests into the first gap, or on a route of their own.
    fn insert_chain(&mut self, plan: &mut WorkingPlan<'_>, random: &mut Random, cuts: &[Cut]) -> bool {
        let [chain, nodes] = &mut self.lists;
        chain.clone_from(&plan.removed);
        (1..chain.len()).for_each(|last| chain.swap(last, random.below(last + 1)));
        chain.truncate(1 + random.below(LONGEST_CHAIN));
        let Some(&(slot, cut)) = cuts.first().filter(|cut| !plan.routes[cut.0].is_empty() && random.below(3) > 0)
        else {
            plan.open_for(chain, random.below(plan.data.problem.first_anchor_class()));
            return true;
        };
        nodes.clear();
        nodes.extend(plan.routes[slot].nodes());
        nodes.splice(cut - 1..cut - 1, chain.iter().flat_map(|&request| plan.data.stops_of(request)));
        let class = plan.routes[slot].class;
        plan.routes.evaluator.cost(plan.data.problem, class, nodes).is_none() || plan.routes.set(slot, class, nodes)
    }

    /// Gives what follows the gap a vehicle of its own.
    fn split(&mut self, plan: &mut WorkingPlan<'_>, random: &mut Random, (slot, cut): Cut) -> bool {
        let route = &plan.routes[slot];
        let class = route.class;
        if cut == 1 || cut > route.len() || !plan.may_open(class) {
            return true;
        }
        route.nodes().zip(1..).for_each(|(node, position)| self.lists[usize::from(position >= cut)].push(node));
        let new = plan.routes.open(class);
        self.set_both(plan, random, [slot, new], [class; 2])
    }

    /// 2-opt: turns round the stops between the gap and some other leg.
    fn reverse(&mut self, plan: &mut WorkingPlan<'_>, random: &mut Random, (slot, cut): Cut) -> bool {
        let (route, nodes) = (&plan.routes[slot], &mut self.lists[0]);
        let (class, other) = (route.class, random.below(route.len() + 1));
        nodes.extend(route.nodes());
        nodes[other.min(cut - 1)..other.max(cut - 1)].reverse();
        plan.routes.set(slot, class, nodes)
    }

    /// Hands the first cut route to another class of vehicle. If none is idle, one of its routes is taken in trade.
    fn change_vehicle(&mut self, plan: &mut WorkingPlan<'_>, random: &mut Random, cuts: &[Cut], class: usize) -> bool {
        let (routes, slot) = (&plan.routes, cuts[0].0);
        let own = routes[slot].class;
        if own == class || routes[slot].is_empty() {
            return true;
        }
        let from = random.below(routes.slots());
        if routes.spare[class] > 0 {
            self.lists[0].extend(routes[slot].nodes());
            return plan.routes.set(slot, class, &self.lists[0])
                && (plan.has_local_search || shed_excess(plan, random, slot));
        }
        let mut slots = cuts.iter().map(|cut| cut.0).chain(from..routes.slots()).chain(0..from);
        let Some(partner) = slots.find(|&other| routes[other].class == class && !routes[other].is_empty()) else {
            return true;
        };
        self.lists[0].extend(routes[partner].nodes());
        self.lists[1].extend(routes[slot].nodes());
        self.set_both(plan, random, [slot, partner], [own, class])
    }

    fn set_both(
        &mut self,
        plan: &mut WorkingPlan<'_>,
        random: &mut Random,
        slots: [usize; 2],
        classes: [usize; 2],
    ) -> bool {
        // Both are set whatever happens, since undoing finds a stop's slot again only in touched routes.
        let feasible = [0, 1].map(|side| plan.routes.set(slots[side], classes[side], &self.lists[side])) == [true; 2];
        feasible && relieve_overloads(plan, random)
    }
}

/// Whether a vehicle of this class, or a sibling, may have room for these stops.
fn could_carry(plan: &WorkingPlan<'_>, class: usize, nodes: &[usize]) -> bool {
    let (data, classes) = (plan.data, &plan.data.problem.classes);
    let larger = data.siblings[class].iter().rfind(|&&sibling| plan.routes.spare[sibling] > 0);
    let capacity = larger.map_or(0.0, |&sibling| classes[sibling].capacity).max(classes[class].capacity);
    let is_sorted = |sums: &Sums| !sums.sorts_backhauls() || nodes.is_sorted_by_key(|&node| sums.collects(node));
    nodes.iter().map(|&node| data.sites[node].demand).sum::<f64>() <= capacity
        && nodes.iter().all(|&node| data.problem.may_serve(class, node))
        && data.sums.as_ref().is_none_or(|sums| is_sorted(sums) && sums.has_room_for_all(class, nodes))
}

/// Finds a larger vehicle for each touched route that needs one, or else lightens it.
fn relieve_overloads(plan: &mut WorkingPlan<'_>, random: &mut Random) -> bool {
    (0..plan.routes.touched.len()).all(|index| {
        let slot = plan.routes.touched[index];
        if plan.routes[slot].excess.load > 0.0
            && let Some(larger) = plan.routes.idle_sibling_for(slot, 0.0)
        {
            plan.routes.hand_over(slot, larger);
        }
        shed_excess(plan, random, slot)
    })
}

/// Takes stops off one end of a route until it is within its capacity.
fn shed_excess(plan: &mut WorkingPlan<'_>, random: &mut Random, slot: usize) -> bool {
    let route = &plan.routes[slot];
    if route.excess.load == 0.0 {
        return true;
    }
    let (len, mut excess, from_start) = (route.len(), route.excess.load, random.below(2) == 0);
    for count in 1..=len.min(LONGEST_EMPTIED) {
        let position = if from_start { count } else { len + 1 - count };
        excess -= plan.data.sites[plan.routes[slot].stops[position].node()].demand;
        plan.remove(slot, position..position + 1);
        if excess <= 0.0 {
            break;
        }
    }
    plan.routes.drop_removed(slot) && plan.routes[slot].excess.load == 0.0
}
