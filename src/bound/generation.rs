//! Column generation: the master problem over all ng-routes, tightened by cuts and by forbidding its cycles.

use std::rc::Rc;

use super::cuts;
use super::labels::{Effort, Halfway, Pricing};
use super::master::{Certificate, Column, Duals, Master};
use super::memory::Neighbourhoods;
use super::network::Network;
use super::watch::{Stopped, Watch};
use crate::model::{Instance, Objective};

const MOST_CUTS: usize = 200;
/// Tightening ends once so many rounds together have raised the bound by less than this share.
const STALL: (usize, f64) = (4, 2e-4);

/// The relaxed problem.
pub(super) struct Relaxation<'a> {
    pub instance: &'a Instance,
    pub objective: Objective,
    pub networks: Vec<Network>,
    pub neighbourhoods: Neighbourhoods,
    pub left_out: Vec<Rc<Column>>,
    /// The usual cost of a stop.
    pub unit: f64,
}

impl Relaxation<'_> {
    pub fn master(&self) -> Master {
        Master::new(self.instance.customers.len(), &self.networks, self.unit)
    }

    /// No plan's relaxed cost is higher: each stop has a leg to it, and at most one from it to a depot.
    pub fn ceiling(&self) -> f64 {
        let dearest = |stop: usize| {
            let legs = self.networks.iter().flat_map(|network| {
                (0..network.size())
                    .flat_map(move |other| [network.leg(other, stop).cost, network.leg(stop, other).cost])
            });
            legs.filter(|cost| cost.is_finite()).fold(0.0, f64::max)
        };
        let prizes: f64 = self.left_out.iter().map(|column| column.cost).sum();
        prizes + 2.0 * (0..self.instance.customers.len()).map(dearest).sum::<f64>()
    }

    /// The best certificate, or `None` if it proves that there is no plan.
    pub fn solve(&mut self, watch: &Watch<'_>) -> Result<Option<Certificate>, Stopped> {
        let mut generation = Generation {
            master: self.master(),
            halfways: self.networks.iter().map(Halfway::of).collect(),
            ceiling: self.ceiling(),
            best: None,
            work: Work::default(),
        };
        let mut bounds = Vec::new();
        loop {
            generation.converge(self, watch)?;
            let (master, bound) = (&mut generation.master, generation.best.as_ref().map_or(0.0, |best| best.bound));
            if bound > generation.ceiling {
                return Ok(None);
            }
            bounds.push(bound);
            let has_stalled =
                bounds.iter().rev().nth(STALL.0).is_some_and(|earlier| bound - earlier <= STALL.1 * bound);
            if has_stalled || !self.tighten(master, watch)? {
                self.networks.iter_mut().for_each(|network| network.follows_load = true);
                return generation.best.ok_or(Stopped).map(Some);
            }
        }
    }

    /// Rules out the present mix, if it can.
    fn tighten(&mut self, master: &mut Master, watch: &Watch<'_>) -> Result<bool, Stopped> {
        let mut has_changed = false;
        for (column, _) in master.mix() {
            has_changed |= self.neighbourhoods.forbid_cycles(&column.nodes);
            if let Some(network) = self.networks.get_mut(column.class).filter(|it| it.is_overloaded(&column.nodes)) {
                (network.follows_load, has_changed) = (true, true);
            }
        }
        if master.cut_count() < MOST_CUTS {
            let mix = master.mix().map(|(column, share)| (column.nodes.as_slice(), share));
            for cut in cuts::violated(self.instance, mix, watch)? {
                master.add_cut(Rc::new(cut));
                has_changed = true;
            }
        }
        master.ban(|Column { class, nodes, .. }| {
            !self.neighbourhoods.allow(nodes) || self.networks.get(*class).is_some_and(|it| it.is_overloaded(nodes))
        });
        Ok(has_changed)
    }
}

/// In labels, so that a proof goes the same way on every machine.
#[derive(Default)]
struct Work {
    since_exact: usize,
    of_last_exact: usize,
}

struct Generation {
    master: Master,
    halfways: Vec<Halfway>,
    ceiling: f64,
    best: Option<Certificate>,
    work: Work,
}

impl Generation {
    /// Adds columns until none is of use.
    fn converge(&mut self, relaxation: &Relaxation<'_>, watch: &Watch<'_>) -> Result<(), Stopped> {
        let mut has_new_columns = false;
        while self.best.as_ref().is_none_or(|best| best.bound <= self.ceiling) {
            let (duals, has_moved) = self.master.solve(watch)?;
            // Columns that the programme does not take up gain no more than rounding.
            let is_stuck = has_new_columns && !has_moved;
            let mut pass = self.price(relaxation, &duals, Effort::Rough, watch)?;
            if pass.columns.is_empty() || is_stuck {
                if self.master.tighten() {
                    has_new_columns = false;
                    continue;
                }
                pass = self.price(relaxation, &duals, Effort::Quick, watch)?;
            }
            // An early exact pass is dear, and is made only for a better bound to show meanwhile.
            let is_promising = pass.estimate > watch.best().unwrap_or(0.0) * 1.002
                && self.work.since_exact > 2 * self.work.of_last_exact;
            if pass.columns.is_empty() || is_stuck || is_promising {
                pass = self.price(relaxation, &duals, Effort::Exact, watch)?;
            }
            if pass.columns.is_empty() || is_stuck {
                break;
            }
            pass.columns.into_iter().for_each(|column| self.master.add(column));
            has_new_columns = true;
        }
        Ok(())
    }

    fn price(
        &mut self,
        relaxation: &Relaxation<'_>,
        duals: &Duals,
        effort: Effort,
        watch: &Watch<'_>,
    ) -> Result<Pass, Stopped> {
        let mut least = Vec::from_iter(duals.of_classes.iter().map(|dual| dual - self.master.tolerance()));
        let (thresholds, rewards) = (least.clone(), duals.rewards());
        let (mut columns, mut work) = (Vec::new(), 0);
        for (class, (network, halfway)) in relaxation.networks.iter().zip(&mut self.halfways).enumerate() {
            let pricing = Pricing::new(network, &relaxation.neighbourhoods, &rewards, effort);
            let priced = pricing.best_routes(thresholds[class], halfway, watch)?;
            work += priced.work;
            for (reduced_cost, nodes) in priced.routes {
                least[class] = least[class].min(reduced_cost);
                columns.push(Rc::new(Column { class, cost: network.cost(&nodes), nodes }));
            }
        }
        for column in relaxation.left_out.iter().filter(|it| duals.reduced_cost(it) < thresholds[it.class]) {
            least[column.class] = least[column.class].min(duals.reduced_cost(column));
            columns.push(column.clone());
        }
        let certificate = self.master.certify(duals, least);
        let estimate = certificate.bound;
        self.work.since_exact += work;
        if effort == Effort::Exact {
            self.work = Work { since_exact: 0, of_last_exact: work };
            if estimate <= self.ceiling {
                watch.proved(estimate);
            }
            if self.best.as_ref().is_none_or(|best| estimate > best.bound) {
                self.best = Some(certificate);
            }
        }
        Ok(Pass { columns, estimate })
    }
}

struct Pass {
    columns: Vec<Rc<Column>>,
    /// The bound, if the pass missed nothing.
    estimate: f64,
}
