//! Distances and driving times: as a square, half a square, or a row for each leg.

mod square;

use std::collections::HashMap;

use super::layout::SheetLayout;
use super::list::List;
use super::number::Decimal;
use super::places::look_up;
use super::remarks::Remarks;
use super::role::{Purpose, Role};
use super::sheet::{Cell, Sheet, Workbook};
use crate::error::{Error, Result, quoted};
use crate::model::{Instance, Matrix, Source, Space, Table, Travel, limits};

/// Where the instance's nodes stand among the places of its file, some of which may have been left out.
pub(crate) struct FileOrder {
    pub positions: Vec<Option<usize>>,
    pub places: usize,
}

impl FileOrder {
    pub fn of(instance: &Instance) -> Self {
        let mut positions = vec![None; instance.node_count()];
        nodes_in_file_order(instance)
            .into_iter()
            .enumerate()
            .for_each(|(position, node)| positions[node] = Some(position));
        Self { places: positions.len(), positions }
    }
}

pub(super) fn nodes_in_file_order(instance: &Instance) -> Vec<usize> {
    let mut nodes: Vec<usize> = (0..instance.node_count()).collect();
    // A depot's place among the customers gives way to the order of the depots, which the fleet relies on.
    let mut after: Vec<usize> = instance.depots.iter().map(|depot| depot.listed_after).collect();
    (1..after.len()).for_each(|depot| after[depot] = after[depot].max(after[depot - 1]));
    nodes.sort_by_key(|&node| after.get(node).map_or_else(|| (node - after.len(), true), |&after| (after, false)));
    nodes
}

struct Reader<'a> {
    instance: &'a Instance,
    order: &'a FileOrder,
    /// Nodes by id and by name.
    index: HashMap<&'a str, usize>,
    decimal: Option<Decimal>,
}

/// Gives the instance the travel of the workbook's matrices, if it has any.
pub(crate) fn apply(
    workbook: &Workbook,
    layouts: &[SheetLayout],
    decimal: Option<Decimal>,
    order: &FileOrder,
    instance: &mut Instance,
    remarks: &mut Remarks,
) -> Result<()> {
    let sheets = workbook.sheets.iter().zip(layouts).filter(|(_, layout)| layout.purpose.is_travel());
    let size = instance.node_count();
    if size > limits::MATRIX_PLACES && sheets.clone().next().is_some() {
        return Err(Error::new(format!("{size} places in a matrix is above the limit of {}", limits::MATRIX_PLACES)));
    }
    let names = instance.depots.iter().map(|depot| &depot.name).chain(instance.customers.iter().map(|stop| &stop.name));
    let ids = (0..size).map(|node| (instance.node_id(node), node));
    let index = names.map(String::as_str).zip(0..).chain(ids).filter(|(key, _)| !key.is_empty()).collect();
    let reader = Reader { instance, order, index, decimal };
    let mut found: [Option<(&Sheet, Vec<f64>)>; 2] = [None, None];
    for (sheet, layout) in sheets {
        for (role, slot) in [Role::Distance, Role::Time].into_iter().zip(&mut found) {
            let values = match layout.purpose {
                Purpose::Legs if layout.has(role) => reader.legs(sheet, layout, role, remarks)?,
                purpose if purpose.matrix_role() == Some(role) => reader.square(sheet, role, layout.unit, remarks)?,
                _ => continue,
            };
            if let Some((earlier, _)) = slot.replace((sheet, values)) {
                remarks.note(format!("{} is ignored in favour of {}", earlier.title(), sheet.title()));
            }
        }
    }
    let (distance, time) = match found.map(|slot| slot.map(|(_, values)| values)) {
        [None, None] => return Ok(()),
        [Some(distance), time] => (distance, time),
        [None, Some(time)] if instance.space == Space::Sketch => {
            remarks.note("there is no distance matrix, so distances are the driving times at the speed");
            (time.iter().map(|minutes| minutes / instance.pace()).collect(), Some(time))
        }
        [None, time] => {
            remarks.note("there is no distance matrix, so distances stay as they were without one");
            ((0..size * size).map(|cell| instance.distance(cell / size, cell % size)).collect(), time)
        }
    };
    instance.travel = Travel::Matrix(Matrix::new(Table { size, distance, time }, Source::File));
    Ok(())
}

impl Reader<'_> {
    fn node(&self, cell: &Cell) -> Option<usize> {
        look_up(&self.index, &cell.text())
    }

    fn legs(&self, sheet: &Sheet, layout: &SheetLayout, role: Role, remarks: &mut Remarks) -> Result<Vec<f64>> {
        let size = self.instance.node_count();
        let list = List::new(sheet, layout, self.decimal);
        let mut values = vec![f64::NAN; size * size];
        let mut own = Remarks::default();
        for mut record in list.records(&mut own) {
            if let (Some(from), Some(to)) = (self.node(record.cell(Role::From)), self.node(record.cell(Role::To))) {
                let value = if is_no_way(record.cell(role)) { Some(f64::INFINITY) } else { record.amount(role) };
                let earlier = std::mem::replace(&mut values[from * size + to], value.unwrap_or(f64::NAN));
                if !earlier.is_nan() && value != Some(earlier) {
                    record.fault(&[role], format!("an earlier row gives {earlier} for the same leg"));
                }
                record.report(&mut own);
            }
        }
        if own.bad_rows() > 0 {
            return Err(Error::listing(own.faults().take(LISTED).cloned().collect()));
        }
        if role == Role::Distance || !layout.has(Role::Distance) {
            remarks.notes.append(&mut own.notes);
            remarks.warnings.append(&mut own.warnings);
        }
        self.completed(values, sheet, |_, _| sheet.title().into(), remarks)
    }

    /// Fills the gaps, which are NaN: the diagonal with nothing, and a missing half from the other.
    fn completed(
        &self,
        mut values: Vec<f64>,
        sheet: &Sheet,
        place: impl Fn(usize, usize) -> String,
        remarks: &mut Remarks,
    ) -> Result<Vec<f64>> {
        let size = self.instance.node_count();
        let legs = (0..size).flat_map(|from| (0..size).map(move |to| (from, to)));
        let is_half = legs
            .clone()
            .all(|(from, to)| from == to || values[from * size + to].is_nan() || values[to * size + from].is_nan());
        let mut causes = Vec::new();
        for (from, to) in legs {
            let (own, opposite) = (from * size + to, to * size + from);
            if from == to && !values[own].is_finite() {
                values[own] = 0.0;
            } else if values[own].is_nan() && is_half {
                values[own] = values[opposite];
            }
            if values[own].is_nan() && causes.len() < LISTED {
                let [start, end] = [from, to].map(|node| quoted(self.instance.node_id(node)));
                causes.push(format!(
                    "{}: the leg from {start} to {end} is missing (write \"no way\" if there is none)",
                    place(from, to)
                ));
            }
        }
        if is_half && size > 1 {
            remarks.note(format!("{} gives each leg one way, and the way back is taken to be the same", sheet.title()));
        }
        if causes.is_empty() { Ok(values) } else { Err(Error::listing(causes)) }
    }
}

/// A matrix that is wrong throughout would otherwise give millions of causes.
const LISTED: usize = 100;

pub(super) const NO_WAY: &str = "no way";

fn is_no_way(cell: &Cell) -> bool {
    let words = [NO_WAY, "inf", "infinity", "∞", "x"];
    matches!(cell, Cell::Text(text) if words.iter().any(|word| text.eq_ignore_ascii_case(word)))
}
