//! Distances and driving times: as a square, half a square, or a row for each leg.

use std::collections::HashMap;

use super::layout::SheetLayout;
use super::number::{self, Decimal, Evidence, Marks};
use super::places::look_up;
use super::record::List;
use super::remarks::Remarks;
use super::role::{Purpose, Role, Unit};
use super::sheet::{Cell, Row, Sheet, Workbook, column_letter};
use crate::error::{Error, Result, quoted};
use crate::model::{Instance, Matrix, Source, Space, Table, Travel, clock, limits, words};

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

    /// Each node's position among the labels.
    fn by_label(&self, labels: &[&Cell], what: &str) -> Result<Vec<usize>, String> {
        let nodes = 0..self.instance.node_count();
        // A depot and a customer may share an id, which only the order can tell apart.
        let in_order = |node: usize| {
            self.order.positions[node]
                .filter(|&at| labels.get(at).is_some_and(|label| label.text() == self.instance.node_id(node)))
        };
        if let Some(positions) = nodes.clone().map(in_order).collect::<Option<Vec<usize>>>() {
            return Ok(positions);
        }
        let mut positions = vec![None; nodes.len()];
        for (position, label) in labels.iter().enumerate() {
            if self.node(label).is_some_and(|node| positions[node].replace(position).is_some()) {
                return Err(format!("there is more than one {what} for {}", quoted(&label.text())));
            }
        }
        let missing: Vec<String> =
            nodes.filter(|&node| positions[node].is_none()).map(|node| quoted(self.instance.node_id(node))).collect();
        positions
            .into_iter()
            .collect::<Option<_>>()
            .ok_or_else(|| format!("there is no {what} for {}", words::few(&missing)))
    }

    fn by_order(&self, count: usize) -> Result<Vec<usize>, String> {
        let places = self.order.places;
        let positions = self.order.positions.iter().copied().collect::<Option<_>>().filter(|_| count == places);
        positions.ok_or_else(|| {
            format!("it has {count} rows for {} places, and no ids to match them by", self.instance.node_count())
        })
    }

    /// The rows of numbers, and each node's row among them and its column.
    fn find_nodes<'s>(
        &self,
        sheet: &'s Sheet,
        remarks: &mut Remarks,
    ) -> Result<(&'s [Row], Vec<usize>, Vec<usize>), String> {
        let width = sheet.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let is_title = |row: &&Row| {
            row.filled().count() == 1 && number::loosely(row.cell(0)).is_none() && row.cells.len() == 1 && width > 2
        };
        let titles = sheet.rows.iter().take_while(is_title).count().min(sheet.rows.len() - 1);
        remarks.on_titles(sheet, titles);
        let rows = &sheet.rows[titles..];
        // How many rows and columns of labels there are. Ids may be numbers, so the shape has to tell.
        let is_bare =
            rows.len() == self.order.places && rows.iter().all(|row| row.cell(0).is_blank() || is_entry(row.cell(0)));
        let has_corner = !is_entry(rows[0].cell(0))
            && rows[0].cells.iter().skip(1).zip(&rows[1..]).all(|(top, row)| top == row.cell(0));
        let (top, left) = match (rows.len(), is_bare && !(has_corner && self.node(rows[0].cell(1)).is_some())) {
            (height, _) if height == width + 1 && !rows[0].cell(0).is_blank() && !has_corner => (1, 0),
            (height, _) if height + 1 == width && self.node(rows[0].cell(0)).is_some() => (0, 1),
            (_, true) => (0, 0),
            (height, false)
                if height == width
                    && number::loosely(rows[0].cell(0)) == Some(0.0)
                    && rows.iter().enumerate().all(|(at, row)| row.cell(at) == rows[0].cell(0)) =>
            {
                (0, 0)
            }
            (_, false) => (1, 1),
        };
        let body = &rows[top..];
        let side: Vec<&Cell> = body.iter().map(|row| row.cell(0)).collect();
        let heads: Vec<&Cell> = rows[0].cells.iter().skip(left).collect();
        let labelled = match (top, left) {
            (1, 1) => self.by_label(&side, "row").and_then(|down| Ok((down, self.by_label(&heads, "column")?))),
            (1, _) => self.by_label(&heads, "column").map(|across| (across.clone(), across)),
            (_, 1) => self.by_label(&side, "row").map(|down| (down.clone(), down)),
            _ => Err(String::new()),
        };
        // Labels that only count the rows say no more than the order does.
        let labels = if top == 1 { &heads } else { &side };
        let counts_from =
            |first: usize| labels.iter().zip(first..).all(|(label, count)| label.text() == count.to_string());
        let (down, across) = match labelled {
            Ok(found) if found.0.iter().all(|&row| row < body.len()) => found,
            Err(cause) if top + left > 0 && !counts_from(0) && !counts_from(1) => return Err(cause),
            _ => {
                let order = self.by_order(body.len())?;
                remarks.note(format!("{} has no ids, so its rows are taken in the order of the places", sheet.title()));
                (order.clone(), order)
            }
        };
        Ok((body, down, across.into_iter().map(|column| column + left).collect()))
    }

    fn square(&self, sheet: &Sheet, role: Role, unit: Option<Unit>, remarks: &mut Remarks) -> Result<Vec<f64>> {
        let refusal = |cause| Error::new(format!("{}: {cause}", sheet.title()));
        let (body, down, across) = self.find_nodes(sheet, remarks).map_err(refusal)?;
        let mut evidence = Evidence::default();
        body.iter().take(100).flat_map(|row| &row.cells).for_each(|cell| evidence.add(cell));
        let marks = Marks::settle(self.decimal.or(evidence.verdict()), evidence, sheet);
        let mut values = Vec::with_capacity(down.len() * down.len());
        let mut causes = Vec::new();
        for row in down.iter().map(|&row| &body[row]) {
            for &column in &across {
                values.push(entry(row.cell(column), role, unit, marks).unwrap_or_else(|cause| {
                    if causes.len() < LISTED {
                        causes.push(format!(
                            "{}: {cause}",
                            sheet.at(format_args!("row {}, column {}", row.number, column_letter(column)))
                        ));
                    }
                    0.0
                }));
            }
        }
        if !causes.is_empty() {
            return Err(Error::listing(causes));
        }
        let usual = if role == Role::Time {
            Unit::Minutes.label()
        } else {
            self.instance.distance_unit().unwrap_or("the unit of x and y")
        };
        remarks.note(format!(
            "{} gives each leg's {}, in {}",
            sheet.title(),
            role.label().to_lowercase(),
            unit.map_or(usual, Unit::label)
        ));
        let place = |from: usize, to: usize| {
            sheet.at(format_args!("row {}, column {}", body[down[from]].number, column_letter(across[to])))
        };
        self.completed(values, sheet, place, remarks)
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
    matches!(cell, Cell::Text(text) if [NO_WAY, "inf", "infinity", "∞", "x"].iter().any(|word| text.eq_ignore_ascii_case(word)))
}

fn is_entry(cell: &Cell) -> bool {
    matches!(cell, Cell::Days(_))
        || is_no_way(cell)
        || number::loosely(cell).is_some()
        || clock::parse(&cell.text()).is_some()
}

/// NaN for a blank.
fn entry(cell: &Cell, role: Role, unit: Option<Unit>, marks: Marks) -> Result<f64, String> {
    let standard = |value| unit.map_or(value, |unit| unit.standard(value));
    let value = match cell {
        Cell::Number(number) => standard(*number),
        Cell::Days(days) if role == Role::Time => Unit::Days.standard(*days),
        _ if cell.is_blank() => return Ok(f64::NAN),
        _ if is_no_way(cell) => return Ok(f64::INFINITY),
        _ => {
            let duration = |cause| clock::parse_duration(&cell.text()).filter(|_| role == Role::Time).ok_or(cause);
            number::parse(&cell.text(), marks).map(standard).or_else(duration)?
        }
    };
    let refusal = || format!("{} is not between 0 and {}", quoted(&cell.text()), limits::MAGNITUDE);
    Some(value).filter(|value| (0.0..=limits::MAGNITUDE).contains(value)).ok_or_else(refusal)
}
