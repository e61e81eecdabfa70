//! A small linear programme that columns and rows can be added to: the revised primal simplex method, with a dense
//! inverse and Devex pricing.
//!
//! Every row may miss its target at a price, so there is always a solution, and each dual lies between those prices.
//! No bound rests on its accuracy: any duals give a valid one.

use super::watch::{Stopped, Watch};

const LEAST_PIVOT: f64 = 1e-7;
const FEASIBILITY: f64 = 1e-10;
/// Targets are moved by up to this much, each differently, so that ties do not stall the method.
const PERTURBATION: f64 = 1e-6;
/// A smaller value is what the perturbation left, and counts as zero.
pub(super) const TRACE: f64 = 1e-4;
const PIVOTS_BETWEEN_INVERSIONS: usize = 400;

#[derive(Clone, Copy)]
pub(super) struct Row {
    pub target: f64,
    /// What each unit below the target costs, and each above it.
    pub shortfall: f64,
    pub excess: f64,
}

#[derive(Clone)]
enum Role<T> {
    Shortfall(usize),
    Excess(usize),
    Column(T),
    /// A column that stays only until it leaves the basis.
    Banned,
}

#[derive(Clone)]
struct Variable<T> {
    role: Role<T>,
    cost: f64,
    entries: Vec<(usize, f64)>,
    is_basic: bool,
    reduced_cost: f64,
    weight: f64,
}

impl<T> Variable<T> {
    fn new(role: Role<T>, cost: f64, entries: Vec<(usize, f64)>) -> Self {
        Self { role, cost, entries, is_basic: false, reduced_cost: 0.0, weight: 1.0 }
    }

    #[inline]
    fn dot(&self, by_row: &[f64]) -> f64 {
        self.entries.iter().map(|&(row, entry)| entry * by_row[row]).sum()
    }
}

/// Each column carries a `T`.
#[derive(Clone)]
pub(super) struct Simplex<T> {
    pub rows: Vec<Row>,
    variables: Vec<Variable<T>>,
    /// For each position of the basis: its variable, its value, and a row of the inverse.
    basis: Vec<usize>,
    values: Vec<f64>,
    inverse: Vec<f64>,
    pivots: usize,
}

impl<T> Simplex<T> {
    pub fn new() -> Self {
        let (rows, variables, basis, values, inverse) = Default::default();
        Self { rows, variables, basis, values, inverse, pivots: 0 }
    }

    /// `entry` gives what each present column has in the row.
    pub fn add_row(&mut self, row: Row, entry: impl Fn(&T) -> f64) {
        let index = self.rows.len();
        for variable in &mut self.variables {
            if let Role::Column(column) = &variable.role {
                variable.entries.extend(Some((index, entry(column))).filter(|&(_, entry)| entry != 0.0));
            }
        }
        self.rows.push(row);
        let shortfall = Variable::new(Role::Shortfall(index), 0.0, vec![(index, 1.0)]);
        self.variables.push(Variable { is_basic: true, ..shortfall });
        self.variables.push(Variable::new(Role::Excess(index), 0.0, vec![(index, -1.0)]));
    }

    pub fn add_column(&mut self, column: T, cost: f64, entries: Vec<(usize, f64)>) {
        self.variables.push(Variable::new(Role::Column(column), cost, entries));
    }

    pub fn ban(&mut self, is_banned: impl Fn(&T) -> bool) {
        for variable in &mut self.variables {
            if matches!(&variable.role, Role::Column(column) if is_banned(column)) {
                variable.role = Role::Banned;
            }
        }
        self.drop_idle(|variable| matches!(variable.role, Role::Banned));
    }

    /// Keeps about so many columns: those that came nearest to being of use in the last solution.
    pub fn trim(&mut self, kept: usize) {
        let is_column = |variable: &Variable<T>| matches!(variable.role, Role::Column(_));
        let mut costs = Vec::from_iter(self.variables.iter().filter(|it| is_column(it)).map(|it| it.reduced_cost));
        if costs.len() > kept + kept / 2 {
            let (_, &mut dearest, _) = costs.select_nth_unstable_by(kept, f64::total_cmp);
            self.drop_idle(|variable| is_column(variable) && variable.reduced_cost > dearest.max(0.0));
        }
    }

    fn drop_idle(&mut self, goes: impl Fn(&Variable<T>) -> bool) {
        let (mut new_indices, mut kept) = (Vec::with_capacity(self.variables.len()), 0);
        self.variables.retain(|variable| {
            let stays = variable.is_basic || !goes(variable);
            new_indices.push(kept);
            kept += usize::from(stays);
            stays
        });
        self.basis.iter_mut().for_each(|index| *index = new_indices[*index]);
    }

    /// The columns of the last solution, with their values.
    pub fn solution(&self) -> impl Iterator<Item = (&T, f64)> {
        self.in_use()
            .filter_map(|(role, value)| if let Role::Column(column) = role { Some((column, value)) } else { None })
    }

    /// The rows that miss their targets, and whether each falls short.
    pub fn misses(&self) -> impl Iterator<Item = (usize, bool)> {
        self.in_use().filter_map(|(role, _)| match *role {
            Role::Shortfall(row) => Some((row, true)),
            Role::Excess(row) => Some((row, false)),
            Role::Column(_) | Role::Banned => None,
        })
    }

    fn in_use(&self) -> impl Iterator<Item = (&Role<T>, f64)> {
        let basic = self.basis.iter().zip(&self.values).map(|(&index, &value)| (&self.variables[index].role, value));
        basic.filter(|&(_, value)| value > TRACE)
    }

    /// Goes on from the last basis until no reduced cost is below `-tolerance`. Gives the duals, and whether it moved.
    pub fn solve(&mut self, tolerance: f64, watch: &Watch<'_>) -> Result<(Vec<f64>, bool), Stopped> {
        self.price_misses();
        let mut has_moved = false;
        // Rounding could keep the method going for ever.
        for _ in 0..20 + self.rows.len() / 4 {
            if self.basis.len() != self.rows.len() || self.pivots >= PIVOTS_BETWEEN_INVERSIONS.max(self.rows.len()) {
                self.invert(watch)?;
            }
            let duals = self.duals();
            for variable in &mut self.variables {
                (variable.reduced_cost, variable.weight) = (variable.cost - variable.dot(&duals), 1.0);
            }
            let before = self.pivots;
            while self.pivots < before + PIVOTS_BETWEEN_INVERSIONS && self.pivot(tolerance) {
                watch.go_on()?;
            }
            if self.pivots == before {
                break;
            }
            has_moved = true;
        }
        self.drop_idle(|variable| matches!(variable.role, Role::Banned));
        Ok((self.duals(), has_moved))
    }

    /// A banned column costs more than missing its rows does.
    fn price_misses(&mut self) {
        for Variable { role, cost, entries, .. } in &mut self.variables {
            *cost = match *role {
                Role::Shortfall(row) => self.rows[row].shortfall,
                Role::Excess(row) => self.rows[row].excess,
                Role::Banned => entries.iter().map(|&(row, entry)| 1.01 * entry * self.rows[row].shortfall).sum(),
                Role::Column(_) => *cost,
            };
        }
    }

    fn duals(&self) -> Vec<f64> {
        let mut duals = vec![0.0; self.rows.len()];
        for (&index, row) in self.basis.iter().zip(self.inverse.chunks(self.rows.len())) {
            let cost = self.variables[index].cost;
            duals.iter_mut().zip(row).for_each(|(dual, entry)| *dual += cost * entry);
        }
        duals
    }

    /// A variable's column, in terms of the basis.
    fn direction(&self, index: usize) -> Vec<f64> {
        self.inverse.chunks(self.rows.len()).map(|row| self.variables[index].dot(row)).collect()
    }

    /// Brings one variable into the basis, if any would gain.
    fn pivot(&mut self, tolerance: f64) -> bool {
        let gains = self.variables.iter().enumerate().filter(|(_, it)| !it.is_basic && it.reduced_cost < -tolerance);
        let steepness = gains.map(|(index, it)| (it.reduced_cost * it.reduced_cost / it.weight, index));
        let Some((_, entering)) = steepness.max_by(|a, b| a.0.total_cmp(&b.0)) else { return false };
        let direction = self.direction(entering);
        // Harris's test: of the positions that all but tie, the one with the largest pivot.
        let blocking = || (0..direction.len()).filter(|&at| direction[at] > LEAST_PIVOT);
        let reach = blocking().map(|at| (self.values[at] + FEASIBILITY) / direction[at]).fold(f64::INFINITY, f64::min);
        let tied = blocking().filter(|&at| self.values[at] / direction[at] <= reach);
        let Some(position) = tied.max_by(|&a, &b| direction[a].total_cmp(&direction[b])) else { return false };

        let step = self.values[position] / direction[position];
        self.values.iter_mut().zip(&direction).for_each(|(value, rate)| *value = (*value - step * rate).max(0.0));
        self.values[position] = step;
        self.eliminate(position, &direction);
        let leaving = &mut self.variables[std::mem::replace(&mut self.basis[position], entering)];
        (leaving.is_basic, leaving.reduced_cost, leaving.weight) = (false, 0.0, 1.0);
        let Variable { reduced_cost, weight, .. } = self.variables[entering];
        (self.variables[entering].is_basic, self.variables[entering].reduced_cost) = (true, 0.0);
        let pivot_row = &self.inverse[position * self.rows.len()..][..self.rows.len()];
        for variable in self.variables.iter_mut().filter(|variable| !variable.is_basic) {
            let entry = variable.dot(pivot_row);
            variable.reduced_cost -= reduced_cost * entry;
            variable.weight = variable.weight.max(entry * entry * weight);
        }
        self.pivots += 1;
        true
    }

    fn eliminate(&mut self, position: usize, direction: &[f64]) {
        let size = self.rows.len();
        let pivot_row =
            Vec::from_iter(self.inverse[position * size..][..size].iter().map(|it| it / direction[position]));
        for (row, &factor) in self.inverse.chunks_mut(size).zip(direction).filter(|(_, factor)| factor.abs() > 1e-13) {
            row.iter_mut().zip(&pivot_row).for_each(|(entry, pivot)| *entry -= factor * pivot);
        }
        self.inverse[position * size..][..size].copy_from_slice(&pivot_row);
    }

    /// Works out the inverse and the values afresh. If rounding has spoilt the basis, it starts again from none.
    fn invert(&mut self, watch: &Watch<'_>) -> Result<(), Stopped> {
        let size = self.rows.len();
        self.inverse = (0..size * size).map(|cell| f64::from(cell % (size + 1) == 0)).collect();
        let (mut shortfalls, mut is_taken, mut columns) = (vec![0; size], vec![false; size], Vec::new());
        for (index, variable) in self.variables.iter_mut().enumerate() {
            let is_basic = std::mem::take(&mut variable.is_basic);
            match variable.role {
                Role::Shortfall(row) => (shortfalls[row], is_taken[row]) = (index, is_basic),
                Role::Excess(row) => is_taken[row] |= is_basic,
                Role::Column(_) | Role::Banned => columns.extend(is_basic.then_some(index)),
            }
        }
        self.basis.clone_from(&shortfalls);
        for index in columns {
            watch.go_on()?;
            let direction = self.direction(index);
            let free = (0..size).filter(|&at| !is_taken[at] && direction[at].abs() > LEAST_PIVOT);
            if let Some(position) = free.max_by(|&a, &b| direction[a].abs().total_cmp(&direction[b].abs())) {
                self.eliminate(position, &direction);
                (self.basis[position], is_taken[position]) = (index, true);
            }
        }
        let moved = |(row, index): (&Row, usize)| row.target + PERTURBATION * ((index as f64).sqrt() * 97.3).fract();
        let targets = Vec::from_iter(self.rows.iter().zip(1..).map(moved));
        self.values.clear();
        for (position, row) in self.inverse.chunks_mut(size).enumerate() {
            let mut value: f64 = row.iter().zip(&targets).map(|(entry, target)| entry * target).sum();
            if value < 0.0 && self.basis[position] == shortfalls[position] {
                // A row's excess is the variable after its shortfall.
                (self.basis[position], value) = (shortfalls[position] + 1, -value);
                row.iter_mut().for_each(|entry| *entry = -*entry);
            }
            self.values.push(value);
        }
        self.pivots = 0;
        if !self.values.iter().all(|&value| value >= -TRACE) {
            return self.invert(watch);
        }
        self.values.iter_mut().for_each(|value| *value = value.max(0.0));
        self.basis.iter().for_each(|&index| self.variables[index].is_basic = true);
        Ok(())
    }
}
