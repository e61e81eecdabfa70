//! Matrices, to the file's types and back.

use std::sync::Arc;

use super::{roads, types};
use crate::model::{Matrix, Source, Table, limits, words};

/// Only the rows that places use, in the order of the places, unless their file knows them by their rows.
pub(super) fn write(matrix: &Matrix) -> types::Matrix {
    let Matrix { table: first, more_tables, rows, has_given_rows, source, basis: _ } = matrix;
    let nodes = 0..rows.len();
    let given_rows = rows.iter().map(|&row| if row == Matrix::ESTIMATED { 0 } else { row }).filter(|_| *has_given_rows);
    let rows = |cells: &Vec<f64>| {
        if *has_given_rows {
            return cells.chunks(first.size.max(1)).map(Vec::from).collect();
        }
        let row = |from| nodes.clone().map(|to| matrix.cell(from, to).map_or(0.0, |cell| cells[cell])).collect();
        nodes.clone().map(row).collect()
    };
    let table = |Table { size: _, distance, time }: &Table| types::Table {
        distance: rows(distance),
        time: time.as_ref().map(rows).unwrap_or_default(),
    };
    let types::Table { distance, time } = table(first);
    let (extract, osrm) = match source.clone() {
        Source::File => (None, None),
        Source::Extract(path) => (Some(path), None),
        Source::Osrm(address) => (None, Some(address)),
    };
    types::Matrix {
        extract,
        extract_from_here: None,
        osrm,
        measured: roads::write_basis(matrix),
        estimated: matrix.estimated().map(|node| node + 1).collect(),
        rows: given_rows.collect(),
        distance,
        time,
        more_tables: more_tables.iter().map(|other| table(other)).collect(),
    }
}

pub(super) fn read(given: types::Matrix) -> Result<Matrix, String> {
    let types::Matrix { extract, extract_from_here: _, osrm, measured, estimated, rows, distance, time, more_tables } =
        given;
    let size = distance.len();
    if size > limits::MATRIX_PLACES {
        return Err(format!("{size} places is above the limit of {}", limits::MATRIX_PLACES));
    }
    let cells = |key: &str, rows: Vec<Vec<f64>>| match rows.iter().position(|row| row.len() != size) {
        Some(row) => Err(format!("row {} of {key} has {} values, not {size}", row + 1, rows[row].len())),
        None if rows.len() != size => Err(format!("{key} has {} rows, not {size}", rows.len())),
        None => Ok(rows.concat()),
    };
    let source = match (extract, osrm) {
        (None, None) => Source::File,
        (Some(path), None) => Source::Extract(path),
        (None, Some(address)) => Source::Osrm(address),
        (Some(_), Some(_)) => return Err("it cannot come from both an extract and OSRM".into()),
    };
    let table = |types::Table { distance, time }| -> Result<Table, String> {
        let time = (!time.is_empty()).then(|| cells("time", time)).transpose()?;
        Ok(Table { size, distance: cells("distance", distance)?, time })
    };
    let mut matrix = Matrix::new(table(types::Table { distance, time })?, source);
    for (other, number) in more_tables.into_iter().zip(2..) {
        matrix.more_tables.push(Arc::new(table(other).map_err(|cause| format!("table {number}: {cause}"))?));
    }
    if let Some(row) = rows.iter().find(|&&row| row >= size) {
        return Err(format!("rows has {row}, but the matrix has {}, counted from 0", words::count(size, "row")));
    } else if !rows.is_empty() {
        (matrix.rows, matrix.has_given_rows) = (rows, true);
    }
    matrix.basis = Arc::new(roads::read_basis(measured, &matrix)?);
    for number in estimated {
        *matrix.rows.get_mut(number.wrapping_sub(1)).ok_or(format!("there is no row {number}"))? = Matrix::ESTIMATED;
    }
    Ok(matrix)
}
