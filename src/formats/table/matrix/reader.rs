//! What all shapes of matrix share, and the shape with a row for each leg.

use std::collections::HashMap;

use super::order::FileOrder;
use crate::error::{Error, Result, quoted};
use crate::formats::table::layout::SheetLayout;
use crate::formats::table::list::List;
use crate::formats::table::number::{self, Decimal};
use crate::formats::table::remarks::Remarks;
use crate::formats::table::role::Role;
use crate::formats::table::rows;
use crate::formats::table::sheet::{Cell, Sheet};
use crate::formats::table::stops::look_up;
use crate::model::{Instance, limits};

pub(super) struct Reader<'a> {
    pub instance: &'a Instance,
    pub order: &'a FileOrder,
    /// Nodes by id and by name.
    pub index: HashMap<&'a str, usize>,
    pub decimal: Option<Decimal>,
}

impl Reader<'_> {
    pub fn node(&self, cell: &Cell) -> Option<usize> {
        look_up(&self.index, &cell.text())
    }

    pub fn legs(&self, sheet: &Sheet, layout: &SheetLayout, role: Role, remarks: &mut Remarks) -> Result<Vec<f64>> {
        let size = self.instance.node_count();
        let list = List::new(sheet, layout, self.decimal);
        let mut values = vec![f64::NAN; size * size];
        let mut own = Remarks::default();
        for mut record in rows::records(&list, &mut own) {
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
            return Err(Error::listing(own.faults().into_iter().take(LISTED).collect()));
        }
        if role == Role::Distance || !layout.has(Role::Distance) {
            remarks.notes.append(&mut own.notes);
            remarks.warnings.append(&mut own.warnings);
        }
        self.completed(values, sheet, |_, _| sheet.title().into(), remarks)
    }

    /// Fills the gaps, which are NaN: the diagonal with nothing, and a missing half from the other.
    pub fn completed(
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
pub(super) const LISTED: usize = 100;

pub(crate) const NO_WAY: &str = "no way";

pub(super) fn is_no_way(cell: &Cell) -> bool {
    let words = [NO_WAY, "inf", "infinity", "∞", "x"];
    // Programs write their largest number for a leg that cannot be driven.
    let is_vast = number::loosely(cell).is_some_and(|value| value > limits::MAGNITUDE);
    is_vast || matches!(cell, Cell::Text(text) if words.iter().any(|word| text.eq_ignore_ascii_case(word)))
}
