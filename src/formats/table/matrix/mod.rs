//! Distances and driving times: as a square, half a square, or a row for each leg.

mod order;
mod reader;
mod square;

pub(crate) use order::{FileOrder, nodes_in_file_order};
pub(crate) use reader::NO_WAY;
use reader::Reader;

use super::layout::SheetLayout;
use super::number::Decimal;
use super::remarks::Remarks;
use super::role::{Purpose, Role};
use super::sheet::Sheet;
use crate::error::{Error, Result};
use crate::model::{Instance, Matrix, Source, Space, Table, Travel, limits};

/// Gives the instance the travel of the workbook's matrices, if it has any.
pub(crate) fn apply(
    sheets: &[(&Sheet, &SheetLayout)],
    decimal: Option<Decimal>,
    order: &FileOrder,
    instance: &mut Instance,
    remarks: &mut Remarks,
) -> Result<()> {
    let sheets = sheets.iter().copied().filter(|(_, layout)| layout.purpose.is_travel());
    let size = instance.node_count();
    if size > limits::MATRIX_PLACES && sheets.clone().next().is_some() {
        return Err(Error::new(format!("{size} places in a matrix is above the limit of {}", limits::MATRIX_PLACES)));
    }
    let names = instance.depots.iter().map(|depot| &depot.name).chain(instance.customers.iter().map(|stop| &stop.name));
    let ids = (0..size).map(|node| (instance.node_id(node), node));
    let index = names.map(String::as_str).zip(0..).chain(ids).filter(|(key, _)| !key.is_empty()).collect();
    let reader = Reader { instance, order, index, decimal };
    let is_numbered = sheets.clone().any(|(sheet, _)| sheet.name == "Distances");
    let count = sheets.clone().map(|(sheet, _)| table_of(sheet, is_numbered) + 1).max().unwrap_or(0);
    let mut tables = Vec::new();
    for index in 0..count {
        let own = sheets.clone().filter(|(sheet, _)| table_of(sheet, is_numbered) == index);
        let missing =
            || Error::new(format!("there are {count} matrices by their names, but none is number {}", index + 1));
        match table(&reader, own, remarks)? {
            None if count > 1 => return Err(missing()),
            table => tables.extend(table),
        }
    }
    let mut tables = tables.into_iter();
    let Some(first) = tables.next() else { return Ok(()) };
    let mut matrix = Matrix::new(first, Source::File);
    matrix.more_tables = tables.map(Into::into).collect();
    instance.travel = Travel::Matrix(matrix);
    Ok(())
}

/// Beside a sheet called `Distances`, those called `Distances 2` and `Times 2` are a second matrix.
fn table_of(sheet: &Sheet, is_numbered: bool) -> usize {
    let number = ["Distances ", "Times "].iter().find_map(|stem| sheet.name.strip_prefix(stem)?.parse::<u8>().ok());
    number.filter(|_| is_numbered).map_or(0, |number| usize::from(number.saturating_sub(1)))
}

fn table<'a>(
    reader: &Reader,
    sheets: impl Iterator<Item = (&'a Sheet, &'a SheetLayout)>,
    remarks: &mut Remarks,
) -> Result<Option<Table>> {
    let (instance, size) = (reader.instance, reader.instance.node_count());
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
        [None, None] => return Ok(None),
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
    Ok(Some(Table { size, distance, time }))
}
