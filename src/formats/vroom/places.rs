//! Where tasks and vehicles are: by coordinates, by rows of a matrix, or both.

use std::collections::HashMap;
use std::sync::Arc;

use super::document::{Json, Object};
use super::matrices::resized;
use crate::error::{Error, Result};
use crate::formats::sketch;
use crate::formats::table::USUAL_SPEED;
use crate::model::{Depot, Instance, Matrix, Point, Source, Space, Table, Travel, limits};
use crate::note::Note;

/// The id of the depot of vehicles that have no start. It is no distance from any place.
pub(crate) const ANYWHERE: &str = "Anywhere";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Place {
    point: Option<Point>,
    row: Option<usize>,
}

impl Place {
    /// `rows` is the size of the matrix, if there is one.
    pub fn take(object: &mut Object, keys: [&'static str; 2], rows: Option<usize>) -> Result<Option<Self>> {
        let [point_key, row_key] = keys;
        let point = object.take(point_key, |point| point.pair("[longitude, latitude]", Json::number))?;
        let point = point.map(|(x, y)| Point { x, y });
        let Some(rows) = rows else {
            return match point {
                None if object.has(row_key) => Err(object.error(format!("{row_key} is given, but there is no matrix"))),
                Some(point) if !is_on_earth(point) => {
                    Err(object.error(format!("{point_key} is not on Earth: it must be [longitude, latitude]")))
                }
                _ => Ok(point.map(|_| Self { point, row: None })),
            };
        };
        match object.take(row_key, Json::count)? {
            Some(row) if row >= rows => {
                Err(object.error(format!("{row_key} is {row}, but the matrix has {rows} rows")))
            }
            None if point.is_some() => Err(object.missing(row_key)),
            row => Ok(row.map(|_| Self { point, row })),
        }
    }
}

fn is_on_earth(point: Point) -> bool {
    point.x.abs() <= 180.0 && point.y.abs() <= 90.0
}

#[derive(Default)]
pub(super) struct Places {
    depots: Vec<Place>,
    pub customers: Vec<Place>,
}

impl Places {
    /// Vehicles that start or end at one place share a depot.
    pub fn depot(&mut self, place: Place, vehicle: &Object) -> Result<usize> {
        if let Some(known) = self.depots.iter().position(|&known| known == place) {
            return Ok(known);
        }
        if self.depots.len() == limits::DEPOTS {
            return Err(vehicle.error(format!("there are more starts and ends than the limit of {}", limits::DEPOTS)));
        }
        self.depots.push(place);
        Ok(self.depots.len() - 1)
    }

    /// Gives the instance its depots, its positions and its travel.
    pub fn settle(self, instance: &mut Instance, tables: Vec<Table>, notes: &mut Vec<Note>) -> Result<()> {
        let id = |number| if self.depots.len() == 1 { "Depot".into() } else { format!("Depot {number}") };
        instance.depots = (1..=self.depots.len()).map(|number| Depot::new(id(number), 0.0, 0.0)).collect();
        instance.speed = USUAL_SPEED;
        let places = [self.depots, self.customers].concat();
        match tables.is_empty() {
            true => notes.push(Note::on_speed(format!("There is no matrix, so vehicles drive at {USUAL_SPEED} km/h."))),
            false => instance.travel = travel(tables, places.iter().filter_map(|place| place.row).collect()),
        }
        instance.verify_sizes().map_err(Error::new)?;

        let point_of_row: HashMap<_, _> = places.iter().filter_map(|place| place.row.zip(place.point)).collect();
        let point = |place: &Place| place.point.or_else(|| point_of_row.get(&place.row?).copied());
        let points = match places.iter().map(point).collect::<Option<Vec<Point>>>() {
            Some(points) => {
                instance.space = if points.iter().copied().all(is_on_earth) { Space::Geographic } else { Space::Plane };
                points
            }
            None => {
                let which = if point_of_row.is_empty() { "There are" } else { "Some places have" };
                notes.push(Note::assumption(format!(
                    "{which} no coordinates, so the picture is a sketch from the matrix."
                )));
                sketch::lay_out(instance);
                let drawn: HashMap<_, _> = places.iter().map(|place| place.row).zip(instance.locations()).collect();
                places.iter().map(|place| drawn[&place.row]).collect()
            }
        };
        instance.locations_mut().zip(points).for_each(|(location, point)| *location = point);
        Ok(())
    }
}

fn travel(tables: Vec<Table>, rows: Vec<usize>) -> Travel {
    let mut tables = tables.into_iter();
    let first = tables.next().unwrap_or(Table { size: 0, distance: Vec::new(), time: None });
    let more_tables = tables.map(Arc::new).collect();
    Travel::Matrix(Matrix { more_tables, rows, has_given_rows: true, ..Matrix::new(first, Source::File) })
}

/// Adds the depot [`ANYWHERE`], which takes a matrix, and draws it in the middle of the other places.
pub(super) fn add_anywhere(instance: &mut Instance) -> Result<usize> {
    let (depot, nodes) = (instance.depots.len(), instance.node_count());
    let rows = if let Travel::Matrix(matrix) = &instance.travel { matrix.table.size } else { 0 };
    if nodes.max(rows) >= limits::MATRIX_PLACES {
        return Err(Error::new(format!("a vehicle with no start needs fewer than {} places", limits::MATRIX_PLACES)));
    }
    if let Travel::Straight(_) = instance.travel {
        let distance = (0..nodes * nodes).map(|cell| instance.distance(cell / nodes, cell % nodes)).collect();
        instance.travel = Travel::Matrix(Matrix::new(Table { size: nodes, distance, time: None }, Source::File));
    }
    if let Travel::Matrix(matrix) = &mut instance.travel {
        let size = matrix.table.size;
        for table in [&mut matrix.table].into_iter().chain(&mut matrix.more_tables) {
            *table = Arc::new(resized(Table::clone(table), size + 1));
        }
        matrix.rows.insert(depot, size);
    }
    let mean = |along: fn(Point) -> f64| instance.locations().map(along).sum::<f64>() / nodes as f64;
    let mut middle = Point { x: mean(|point| point.x), y: mean(|point| point.y) };
    // On the very spot of a stop, it would save that stop's setup.
    let nudge = if middle.x > 0.0 { f64::next_down } else { f64::next_up };
    while instance.locations().any(|point| point == middle) {
        middle.x = nudge(middle.x);
    }
    instance.depots.push(Depot::new(ANYWHERE, middle.x, middle.y));
    Ok(depot)
}
