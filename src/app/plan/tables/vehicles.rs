//! The columns of the table of vehicle types.

use super::cells::{self, Value};
use super::{Column, Record};
use crate::desk::Edit;
use crate::error::quoted;
use crate::model::{Instance, VehicleType};

const NOWHERE: &str = "none";

impl Record for VehicleType {
    fn all(instance: &Instance) -> &[Self] {
        &instance.fleet
    }

    fn edit(self, row: usize) -> Edit {
        Edit::SetVehicleType(row, self)
    }
}

fn depot(instance: &Instance, text: &str) -> Result<usize, String> {
    let by_id = instance.depots.iter().position(|depot| depot.id == text);
    let by_name = || instance.depots.iter().position(|depot| depot.name == text && !text.is_empty());
    by_id.or_else(by_name).ok_or_else(|| format!("no depot has the id {}", quoted(text)))
}

fn depot_id(instance: &Instance, depot: usize) -> Value {
    Value::text(instance.depots.get(depot).map_or("", |depot| &depot.id))
}

pub(super) fn columns() -> Vec<Column> {
    let number =
        |title, width, tooltip, read: fn(&VehicleType) -> Option<f64>, write: fn(&mut VehicleType, Option<f64>)| {
            VehicleType::field(
                title,
                width,
                tooltip,
                move |_, kind| Value::number(read(kind)),
                move |_, kind, text| cells::number(text).map(|number| write(kind, number)),
            )
        };
    let mut columns = vec![
        cells::text_column(
            "Name",
            100.0,
            "Its vehicles are numbered after it: van 1, van 2.",
            |kind: &VehicleType| &kind.name,
            |kind| &mut kind.name,
        ),
        VehicleType::field(
            "Count",
            56.0,
            "Empty for as many as are needed.",
            |_, kind| Value::number(kind.count.map(|count| count as f64)),
            |_, kind, text| {
                kind.count = (!text.is_empty())
                    .then(|| text.parse())
                    .transpose()
                    .map_err(|_| format!("{} is not a whole number", quoted(text)))?;
                Ok(())
            },
        ),
        number(
            "Capacity",
            72.0,
            "The most on board on any leg. Empty for no limit.",
            |kind| kind.capacity,
            |kind, capacity| kind.capacity = capacity,
        ),
        number(
            "Fixed cost",
            80.0,
            "The cost of using one at all.",
            |kind| Some(kind.fixed_cost),
            |kind, cost| kind.fixed_cost = cost.unwrap_or(0.0),
        ),
        number(
            "Cost per dist.",
            100.0,
            "The cost of each unit of distance.",
            |kind| Some(kind.distance_cost),
            |kind, cost| kind.distance_cost = cost.unwrap_or(1.0),
        ),
    ];
    let tooltip = "A route starts and ends within the shift. Either end may be empty.";
    columns.extend(cells::window_columns(
        ["Shift from", "Shift to"],
        tooltip,
        |kind: &VehicleType| kind.shift,
        |kind| &mut kind.shift,
    ));
    columns.extend([
        VehicleType::field(
            "Longest time",
            98.0,
            "From departure to the end of the route. Empty for no limit.",
            |instance, kind| Value::duration(instance, kind.longest_duration),
            |_, kind, text| cells::duration(text).map(|minutes| kind.longest_duration = minutes),
        ),
        number(
            "Longest dist.",
            98.0,
            "The longest distance of one route. Empty for no limit.",
            |kind| kind.longest_distance,
            |kind, distance| kind.longest_distance = distance,
        ),
        VehicleType::field(
            "Starts at",
            70.0,
            "The id of its depot.",
            |instance, kind| depot_id(instance, kind.start),
            |instance, kind, text| depot(instance, text).map(|start| kind.start = start),
        ),
        VehicleType::field(
            "Ends at",
            66.0,
            "The id of a depot, or \"none\" for a route that ends at its last stop. Empty for where it starts.",
            |instance, kind| kind.end_depot().map_or(Value::text(NOWHERE), |end| depot_id(instance, end)),
            |instance, kind, text| {
                let end = match depot(instance, text) {
                    Err(_) if text.is_empty() => Some(kind.start),
                    Err(_) if text.eq_ignore_ascii_case(NOWHERE) => None,
                    found => Some(found?),
                };
                *kind = kind.clone().with_depots(kind.start, end);
                Ok(())
            },
        ),
    ]);
    columns
}
