//! One grid as CSV.

use super::grid::{Grid, Value};
use super::instance::{FieldWriter, places};
use crate::error::{Error, Result};
use crate::formats::table::delimited::guarded;
use crate::formats::table::matrix::nodes_in_file_order;
use crate::model::fields::{self, Record, Unit};
use crate::model::{BackhaulOrder, Instance, Policy, Rounding, Travel, VehicleType, clock, words};

pub(crate) fn grid_csv(grid: &Grid) -> Result<Vec<u8>> {
    // Without the mark, Excel takes the text for a Windows code page.
    let mut writer = ::csv::Writer::from_writer("\u{feff}".as_bytes().to_vec());
    writer.write_record(&grid.header).map_err(Error::new)?;
    for row in &grid.rows {
        let cells = row.iter().map(|value| match value {
            Value::Empty => String::new(),
            Value::Text(text) => guarded(text),
            Value::Number(number) => number.to_string(),
            Value::Figure(number) => words::number(*number, 2),
            Value::Clock(minutes) => clock::show(*minutes),
        });
        writer.write_record(cells).map_err(Error::new)?;
    }
    writer.into_inner().map_err(Error::new)
}

/// The instance as CSV, or a refusal that names what CSV cannot hold. Each depot's row describes its vehicles.
pub(crate) fn instance_csv(instance: &Instance) -> Result<Vec<u8>> {
    let beyond = beyond_csv(instance);
    if !beyond.is_empty() {
        return Err(Error::new(format!("CSV cannot hold {}: write .xlsx or .ron instead", beyond.join(", nor "))));
    }
    // The file's name stands for the instance's. The headers and cells of the places show the space, the clock
    // and the kinds of load. A policy has been refused.
    let Instance {
        fleet,
        speed,
        travel,
        name: _,
        space: _,
        clock: _,
        epoch: _,
        depots: _,
        customers: _,
        load_kinds: _,
        policy: _,
        road_options: _,
        stand_ins: _,
    } = instance;
    let nodes = nodes_in_file_order(instance);
    let row_of = |depot: usize| nodes.iter().position(|&node| node == depot);
    let rows: Vec<_> = fleet.iter().filter_map(|vehicles| Some((row_of(vehicles.start)?, vehicles))).collect();
    let mut grid = places(instance);
    if !rows.is_empty() {
        let mut fields = VehicleType::fields_in_use(instance);
        fields.retain(|field| field.unit.is_amount());
        FieldWriter::new(instance).fill(&mut grid, &fields, &rows);
        grid.fill("Speed", rows.iter().map(|&(row, _)| (row, Value::from(*speed))));
        if let Travel::Straight(rounding) = travel
            && *rounding != Rounding::EXACT
        {
            grid.fill("Rounding", rows.iter().map(|&(row, _)| (row, Value::from(rounding.to_string()))));
        }
    }
    grid_csv(&grid)
}

/// Of a vehicle type, a depot's row has room for the amounts alone.
fn beyond_csv(instance: &Instance) -> Vec<String> {
    let (fleet, depots) = (&instance.fleet, instance.depots.len());
    let mut beyond = Vec::new();
    if matches!(instance.travel, Travel::Matrix(_)) {
        beyond.push("a matrix".into());
    }
    let Policy { backhauls, balance, takes_every_break } = instance.policy;
    let of_the_day = [
        ("backhauls that come last", backhauls != BackhaulOrder::Mixed),
        ("a balance", balance > 0.0),
        ("breaks that are always taken", takes_every_break),
        // The vehicles' names are not kept.
        ("assigned vehicles", instance.customers.iter().any(|stop| stop.vehicle.is_some())),
        ("usual drivers", instance.customers.iter().any(|stop| stop.usual_vehicle.is_some())),
    ];
    beyond.extend(of_the_day.into_iter().filter(|(_, is_used)| *is_used).map(|(what, _)| what.into()));
    let is_one_a_depot = (depots..=depots.max(1)).contains(&fleet.len())
        && fleet.iter().enumerate().all(|(depot, vehicles)| vehicles.start == depot);
    if !is_one_a_depot {
        beyond.push("a fleet that is not one vehicle type at each depot".into());
    }
    for field in VehicleType::fields(instance) {
        let is_told_by_the_row = field.unit == Unit::Label || field.key == "start_depot";
        if !field.unit.is_amount() && !is_told_by_the_row && field.is_used(instance) {
            beyond.push(field.feature.into());
        } else if is_one_a_depot
            && field.unit.is_amount()
            && field.is_used(instance)
            && fleet.iter().any(|vehicles| field.get(vehicles) == fields::Value::Empty)
        {
            // The reader would give a depot that has no value the value of another.
            beyond.push(format!("a {} at only some depots", field.name));
        }
    }
    beyond.dedup();
    beyond
}
