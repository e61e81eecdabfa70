//! The master problem: a mix of routes that serves each stop once, and the bound that follows from its duals.
//!
//! Its rows are the stops, then the classes of vehicles, then the cuts.

use std::rc::Rc;

use super::cuts::Cut;
use super::network::Network;
use super::simplex::{Row, Simplex};
use super::watch::{Stopped, Watch, cautious_sum};
use crate::model::Instance;

/// The duals start within so many times the usual cost of a stop, which steadies them, and may grow to the second.
const DUAL_RANGE: (f64, f64) = (2.0, 1e6);
/// For each row.
const COLUMNS_KEPT: usize = 8;

/// A route, or an optional request that is left out.
pub(super) struct Column {
    /// Those left out make a class of their own, after the vehicles'.
    pub class: usize,
    pub nodes: Vec<u16>,
    pub cost: f64,
}

impl Column {
    /// One for each optional request.
    pub fn left_out(instance: &Instance, class: usize, counts_prizes: bool) -> Vec<Rc<Self>> {
        let optional = (0..instance.customers.len()).filter(|&stop| instance.is_optional(stop));
        let requests = optional.filter_map(|stop| Some(instance.request(stop)).filter(|request| request[0] == stop));
        let columns = requests.map(|request| {
            let prizes = request.iter().filter_map(|&stop| instance.customers[stop].prize.filter(|_| counts_prizes));
            Rc::new(Self { class, cost: prizes.sum(), nodes: request.iter().map(|&stop| stop as u16).collect() })
        });
        columns.collect()
    }
}

#[derive(Clone)]
pub(super) struct Duals {
    pub of_stops: Vec<f64>,
    /// Never above zero. A route is of use if its reduced cost, which leaves this out, is below that of its class.
    pub of_classes: Vec<f64>,
    /// Those above zero.
    pub of_cuts: Vec<(Rc<Cut>, f64)>,
}

impl Duals {
    pub fn reduced_cost(&self, column: &Column) -> f64 {
        let stops: f64 = column.nodes.iter().filter_map(|&node| self.of_stops.get(usize::from(node))).sum();
        column.cost - stops - self.of_cuts.iter().map(|(cut, dual)| dual * cut.entries(&column.nodes)).sum::<f64>()
    }

    /// What the duals take off each leg, as a function of its two nodes.
    pub fn rewards(&self) -> impl Fn(usize, usize) -> f64 + use<> {
        let count = self.of_stops.len();
        let mut table = self.of_stops.repeat(count + 1);
        for (cut, dual) in &self.of_cuts {
            let members = Vec::from_iter((0..count).filter(|&stop| cut.has(stop)));
            for from in (0..=count).filter(|&from| !cut.has(from)) {
                members.iter().for_each(|to| table[from * count + to] += dual);
            }
        }
        move |from, to| if to < count { table[from.min(count) * count + to] } else { 0.0 }
    }
}

/// A plan costs `bound`, and at least each route's reduced cost above the least of its class.
#[derive(Clone)]
pub(super) struct Certificate {
    pub duals: Duals,
    /// Never above zero.
    pub least: Vec<f64>,
    pub bound: f64,
}

impl Certificate {
    pub fn surplus(&self, column: &Column) -> f64 {
        self.duals.reduced_cost(column) - self.least[column.class]
    }
}

#[derive(Clone)]
pub(super) struct Master {
    programme: Simplex<Rc<Column>>,
    customers: usize,
    /// How many columns of each class a plan can have.
    counts: Vec<f64>,
    cuts: Vec<Rc<Cut>>,
    /// The usual cost of a stop.
    unit: f64,
    dearest_miss: f64,
}

impl Master {
    pub fn new(customers: usize, networks: &[Network], unit: f64) -> Self {
        let counts = networks.iter().map(|network| network.vehicles.len()).chain([customers]);
        let counts = Vec::from_iter(counts.map(|count| count as f64));
        let (mut programme, price) = (Simplex::new(), DUAL_RANGE.0 * unit);
        let stops = vec![Row { target: 1.0, shortfall: price, excess: 0.0 }; customers];
        let classes = counts.iter().map(|&target| Row { target, shortfall: 0.0, excess: price });
        stops.into_iter().chain(classes).for_each(|row| programme.add_row(row, |_| 0.0));
        Self { programme, customers, counts, cuts: Vec::new(), unit, dearest_miss: price }
    }

    /// A column must be below its class's dual by this much to be of use.
    pub fn tolerance(&self) -> f64 {
        (1e-10 * self.unit).max(1e-12 * self.dearest_miss)
    }

    pub fn add(&mut self, column: Rc<Column>) {
        let mut stops = Vec::from_iter(self.stops_of(&column));
        stops.sort_unstable();
        let visits = stops.chunk_by(|a, b| a == b).map(|visits| (visits[0], visits.len() as f64));
        let cuts = (self.customers + self.counts.len()..).zip(self.cuts.iter().map(|cut| cut.entries(&column.nodes)));
        let entries = visits.chain([(self.customers + column.class, 1.0)]).chain(cuts.filter(|it| it.1 > 0.0));
        let (cost, entries) = (column.cost, entries.collect());
        self.programme.add_column(column, cost, entries);
    }

    pub fn stops_of<'c>(&self, column: &'c Column) -> impl Iterator<Item = usize> + Clone + use<'c> {
        let customers = self.customers;
        column.nodes.iter().map(|&node| usize::from(node)).filter(move |&node| node < customers)
    }

    pub fn add_cut(&mut self, cut: Rc<Cut>) {
        let row = Row { target: cut.least_entries, shortfall: DUAL_RANGE.0 * self.unit, excess: 0.0 };
        self.programme.add_row(row, |column| cut.entries(&column.nodes));
        self.cuts.push(cut);
    }

    pub fn cut_count(&self) -> usize {
        self.cuts.len()
    }

    pub fn ban(&mut self, is_banned: impl Fn(&Column) -> bool) {
        self.programme.ban(|column| is_banned(column));
    }

    /// The duals of the best mix, and whether it is another than before.
    pub fn solve(&mut self, watch: &Watch<'_>) -> Result<(Duals, bool), Stopped> {
        let (mut duals, has_moved) = self.programme.solve(self.tolerance() / 2.0, watch)?;
        self.programme.trim(COLUMNS_KEPT * self.programme.rows.len());
        duals.iter_mut().filter(|dual| !dual.is_finite()).for_each(|dual| *dual = 0.0);
        let of_cuts = self.cuts.iter().cloned().zip(duals.split_off(self.customers + self.counts.len()));
        let of_cuts = of_cuts.filter(|&(_, dual)| dual > self.tolerance()).collect();
        let of_classes = duals.split_off(self.customers).into_iter().map(|dual| dual.min(0.0)).collect();
        Ok((Duals { of_stops: duals, of_classes, of_cuts }, has_moved))
    }

    pub fn mix(&self) -> impl Iterator<Item = (&Rc<Column>, f64)> {
        self.programme.solution()
    }

    /// Raises the price of each miss that the mix makes and must not. Says whether it raised any.
    pub fn tighten(&mut self) -> bool {
        let mut has_raised = false;
        for (index, falls_short) in Vec::from_iter(self.programme.misses()) {
            let is_of_a_class = (self.customers..self.customers + self.counts.len()).contains(&index);
            let row = &mut self.programme.rows[index];
            let price = if falls_short { &mut row.shortfall } else { &mut row.excess };
            if (index < self.customers || is_of_a_class != falls_short) && *price < DUAL_RANGE.1 * self.unit {
                (*price, has_raised) = ((2.0 * *price).max(self.unit), true);
                self.dearest_miss = self.dearest_miss.max(*price);
            }
        }
        has_raised
    }

    /// The Lagrangian bound, which holds for any duals, given the least reduced cost of each class.
    pub fn certify(&self, duals: &Duals, least: impl IntoIterator<Item = f64>) -> Certificate {
        let least = Vec::from_iter(least.into_iter().map(|cost| cost.min(0.0)));
        let cuts = duals.of_cuts.iter().map(|(cut, dual)| cut.least_entries * dual);
        let routes = self.counts.iter().zip(&least).map(|(count, cost)| count * cost);
        let bound = cautious_sum(duals.of_stops.iter().copied().chain(cuts).chain(routes));
        Certificate { duals: duals.clone(), least, bound }
    }
}
