//! The columns of the depot table.

use super::{Column, Record, cells};
use crate::desk::Edit;
use crate::model::{Depot, Instance, Point, Window};

impl Record for Depot {
    fn all(instance: &Instance) -> &[Self] {
        &instance.depots
    }

    fn edit(self, row: usize) -> Edit {
        Edit::SetDepot(row, self)
    }
}

/// Keeps the hours of the last depot, or a working day.
pub(in crate::app) fn new_depot(instance: &Instance, Point { x, y }: Point) -> Depot {
    let working_day = if instance.clock { Window::between(8.0 * 60.0, 18.0 * 60.0) } else { Window::default() };
    Depot {
        hours: instance.depots.last().map_or(working_day, |last| last.hours),
        ..Depot::new(instance.fresh_depot_id(), x, y)
    }
}

pub(super) fn columns(instance: &Instance) -> Vec<Column> {
    let mut columns = vec![
        cells::text_column(
            "Id",
            52.0,
            "Vehicle types name their depots by it.",
            |depot: &Depot| &depot.id,
            |depot| &mut depot.id,
        ),
        cells::text_column(
            "Name",
            160.0,
            "Shown on the map and the driver sheets.",
            |depot: &Depot| &depot.name,
            |depot| &mut depot.name,
        ),
    ];
    let tooltip = "No vehicle leaves before it opens or returns after it closes. Either may be empty.";
    columns.extend(cells::window_columns(
        ["Opens", "Closes"],
        tooltip,
        |depot: &Depot| depot.hours,
        |depot| &mut depot.hours,
    ));
    columns.extend(cells::location_columns(instance, |depot: &Depot| depot.location, |depot| &mut depot.location));
    columns
}
