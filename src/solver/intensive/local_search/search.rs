//! Which stops are looked at, and which move is made next.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::between::{self, Goal};
use super::changes::Changes;
use super::moves::{Choice, Move};
use super::records::Records;
use super::scales::Scales;
use super::survey::View;
use super::vehicles;
use super::within::{self, Reordering};
use crate::solver::intensive::recording;
use crate::solver::intensive::vector_block::LANES;
use crate::solver::intensive::working_plan::WorkingPlan;
use crate::solver::intensive::working_route::WorkingRoute;

/// Moves are priced in single precision, so two of them can seem to gain by undoing each other.
const MOST_MOVES: usize = 200;
/// Within a route, warp weighs this many times what it does between routes.
const REORDERING_MARKUP: f32 = 3.0;

/// Which of a route's stops are looked at, and with which neighbours.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    takes_every_stop: bool,
    skipped: usize,
}

pub(super) const WHOLE_ROUTE: Scope = Scope { takes_every_stop: true, skipped: 0 };
const NEAR: Scope = Scope { takes_every_stop: false, skipped: 0 };
/// Where the search looks, in turn, when no move near the changes takes an excess away.
const WIDER: [Scope; 3] =
    [Scope { takes_every_stop: false, skipped: LANES }, WHOLE_ROUTE, Scope { takes_every_stop: true, skipped: LANES }];

pub(in crate::solver::intensive) struct LocalSearch {
    level: Level,
    records: Records,
    scales: Scales,
    changes: Changes,
    /// The slots that are yet to be looked at, and the best move of each that has been.
    pending: Vec<usize>,
    offers: Vec<(usize, f32, Move)>,
    moves: usize,
    lists: [Vec<usize>; 2],
}

impl LocalSearch {
    pub fn new(plan: &WorkingPlan<'_>, scales: Scales) -> Self {
        let mut search = Self {
            level: Level::new(),
            records: Records::new(plan.data),
            scales,
            changes: Changes::new(plan.data.sites.len()),
            pending: (0..plan.routes.slots()).collect(),
            offers: Vec::new(),
            moves: 0,
            lists: Default::default(),
        };
        search.catch_up(plan);
        search
    }

    /// Undoes a step, whether or not it got as far as the local search.
    pub fn undo(&mut self, plan: &mut WorkingPlan<'_>) {
        self.pending.clone_from(&plan.routes.touched);
        plan.undo();
        self.catch_up(plan);
    }

    /// Writes the records of the pending routes.
    fn catch_up(&mut self, plan: &WorkingPlan<'_>) {
        for slot in self.pending.drain(..) {
            self.records.write(plan.data, slot, &plan.routes[slot], |_, _, _| ());
        }
    }

    /// Says whether the routes that the step has touched end up feasible.
    pub fn run(&mut self, plan: &mut WorkingPlan<'_>) -> bool {
        self.changes.clear();
        self.moves = 0;
        let is_sound =
            self.make_feasible(plan).and_then(|()| self.descend(plan)).is_some() && in_excess(plan).is_none();
        recording::note_search(plan, is_sound);
        self.offers.clear();
        self.pending.clear();
        is_sound
    }

    fn make_feasible(&mut self, plan: &mut WorkingPlan<'_>) -> Option<()> {
        (0..plan.routes.touched.len()).for_each(|index| self.note(plan, plan.routes.touched[index]));
        self.tidy(plan)?;
        while let Some(slot) = in_excess(plan) {
            let chosen = self.best_offer(plan, Goal::Feasibility).or_else(|| self.last_resort(plan, slot))?;
            self.make(plan, chosen)?;
        }
        Some(())
    }

    fn descend(&mut self, plan: &mut WorkingPlan<'_>) -> Option<()> {
        self.offers.clear();
        self.pending.clone_from(&plan.routes.touched);
        // A step that costs nothing has most likely come back to the plan that it left, which no move improves.
        while plan.routes.change().0.abs() > plan.fitness().noise()
            && let Some(chosen) = self.best_offer(plan, Goal::Descent)
        {
            self.make(plan, chosen)?;
        }
        self.shrink_vehicles(plan);
        Some(())
    }

    fn shrink_vehicles(&mut self, plan: &mut WorkingPlan<'_>) {
        for index in (0..plan.routes.touched.len()).filter(|_| plan.data.has_siblings) {
            let slot = plan.routes.touched[index];
            if let Some((class, _)) = plan.cheaper_vehicle(slot) {
                plan.routes.hand_over(slot, class);
                self.note(plan, slot);
            }
        }
    }

    fn best_offer(&mut self, plan: &mut WorkingPlan<'_>, goal: Goal) -> Option<Move> {
        let has_overloads = plan.routes.touched.iter().any(|&slot| plan.routes[slot].excess.load > 0.0);
        while let Some(slot) = self.pending.pop() {
            let is_over = plan.routes[slot].excess.is_any();
            if goal == Goal::Feasibility && !is_over && !has_overloads {
                continue;
            }
            let mut choice = self.look(plan, slot, goal, NEAR);
            if goal == Goal::Feasibility && is_over && plan.data.has_siblings {
                vehicles::look(plan, &self.records, &self.scales, slot, &mut choice);
            }
            self.offers.extend(choice.chosen.map(|chosen| (slot, choice.score, chosen)));
        }
        self.offers.iter().min_by(|a, b| a.1.total_cmp(&b.1)).map(|&(.., chosen)| chosen)
    }

    /// At most one vehicle is added in a step, since more would hardly ever pay.
    fn last_resort(&mut self, plan: &mut WorkingPlan<'_>, slot: usize) -> Option<Move> {
        WIDER.into_iter().find_map(|scope| self.look(plan, slot, Goal::Feasibility, scope).chosen).or_else(|| {
            let mut choice = Choice { score: f32::INFINITY, chosen: None };
            if plan.routes.driven <= plan.routes.driven_as_kept {
                vehicles::look(plan, &self.records, &self.scales, slot, &mut choice);
            }
            choice.chosen
        })
    }

    fn make(&mut self, plan: &mut WorkingPlan<'_>, chosen: Move) -> Option<()> {
        for slot in chosen.make(&mut plan.routes, &mut self.lists)? {
            self.note(plan, slot);
        }
        self.count_move()?;
        self.tidy(plan)
    }

    fn count_move(&mut self) -> Option<()> {
        self.moves += 1;
        (self.moves < MOST_MOVES).then_some(())
    }

    /// Takes in that a route has changed.
    fn note(&mut self, plan: &WorkingPlan<'_>, slot: usize) {
        self.records.write(plan.data, slot, &plan.routes[slot], |stop, old, new| self.changes.note(stop, old, new));
        let stale = self.offers.extract_if(.., |(.., offer)| offer.slots().contains(&slot));
        for slot in stale.map(|(owner, ..)| owner).chain([slot]) {
            if !self.pending.contains(&slot) {
                self.pending.push(slot);
            }
        }
    }

    /// Reorders routes around the stops that have changed, for as long as that gains.
    fn tidy(&mut self, plan: &mut WorkingPlan<'_>) -> Option<()> {
        while let Some((slot, reordering)) = self.next_reordering(plan) {
            let (route, nodes) = (&plan.routes[slot], &mut self.lists[0]);
            nodes.clear();
            nodes.extend(route.nodes());
            reordering.apply(nodes);
            plan.routes.set(slot, route.class, nodes).then_some(())?;
            self.note(plan, slot);
            self.count_move()?;
        }
        Some(())
    }

    #[inline(never)]
    fn next_reordering(&mut self, plan: &WorkingPlan<'_>) -> Option<(usize, Reordering)> {
        match plan.data.is_timed {
            true => dispatch!(self.level, simd => self.next_reordering_with::<_, true>(simd, plan)),
            false => dispatch!(self.level, simd => self.next_reordering_with::<_, false>(simd, plan)),
        }
    }

    #[inline(always)]
    fn next_reordering_with<S: Simd, const TIMED: bool>(
        &mut self,
        simd: S,
        plan: &WorkingPlan<'_>,
    ) -> Option<(usize, Reordering)> {
        let view = View { simd, data: plan.data, records: &self.records, scales: &self.scales };
        while let Some(stop) = self.changes.next_untidy() {
            let slot = plan.routes.slot_of[stop] as usize;
            let route = &plan.routes[slot];
            let lateness_price =
                REORDERING_MARKUP * self.scales.time / plan.data.problem.classes[route.class].per_distance as f32;
            if let Some(reordering) = within::look::<S, TIMED>(view, route, stop, lateness_price) {
                return Some((slot, reordering));
            }
        }
        None
    }

    /// The best move between a route and any other.
    #[inline(never)]
    pub(super) fn look(&self, plan: &mut WorkingPlan<'_>, slot: usize, goal: Goal, scope: Scope) -> Choice {
        if plan.data.is_timed {
            return dispatch!(self.level, simd => self.look_with::<_, true>(simd, plan, slot, goal, scope));
        }
        plan.routes.lay_out(slot);
        dispatch!(self.level, simd => self.look_with::<_, false>(simd, plan, slot, goal, scope))
    }

    #[inline(always)]
    fn look_with<S: Simd, const TIMED: bool>(
        &self,
        simd: S,
        plan: &WorkingPlan<'_>,
        slot: usize,
        goal: Goal,
        scope: Scope,
    ) -> Choice {
        let (view, route) =
            (View { simd, data: plan.data, records: &self.records, scales: &self.scales }, &plan.routes[slot]);
        let score = if goal == Goal::Feasibility { f32::INFINITY } else { -self.scales.least_cost };
        let mut choice = Choice { score, chosen: None };
        for stop in route.nodes() {
            if self.is_worth_a_look(route, stop, scope) {
                between::look::<S, TIMED>(view, route, stop, scope.skipped, goal, &mut choice);
            }
        }
        choice
    }

    /// A late route looks to the stops that it would be less late without.
    #[inline(always)]
    fn is_worth_a_look(&self, route: &WorkingRoute, stop: usize, scope: Scope) -> bool {
        let is_in_scope = scope.takes_every_stop || self.changes.has(stop);
        if route.warp == 0.0 {
            return is_in_scope;
        }
        let delays = self.records.warps(route, stop).without < route.warp as f32 - self.scales.least_time;
        delays || (is_in_scope && route.excess.load > 0.0)
    }
}

/// A route that the step has left over a limit.
fn in_excess(plan: &WorkingPlan<'_>) -> Option<usize> {
    plan.routes.touched.iter().copied().find(|&slot| plan.routes[slot].excess.is_any())
}
