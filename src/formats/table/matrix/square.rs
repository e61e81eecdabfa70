//! A matrix as a square or half of one, with or without labels.

use super::reader::{LISTED, Reader, is_no_way};
use crate::error::{Error, Result, quoted};
use crate::formats::table::number::{self, Evidence, Marks};
use crate::formats::table::remarks::Remarks;
use crate::formats::table::role::{Role, Unit};
use crate::formats::table::sheet::{Cell, Row, Sheet, column_letter};
use crate::model::{clock, limits, words};

/// The rows of numbers, each node's row among them, and its column.
type Found<'a> = (&'a [Row], Vec<usize>, Vec<usize>);

impl Reader<'_> {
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

    fn find_nodes<'s>(&self, sheet: &'s Sheet, remarks: &mut Remarks) -> Result<Found<'s>, String> {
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

    pub fn square(&self, sheet: &Sheet, role: Role, unit: Option<Unit>, remarks: &mut Remarks) -> Result<Vec<f64>> {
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
        Cell::Number(number) if *number <= limits::MAGNITUDE => standard(*number),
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
