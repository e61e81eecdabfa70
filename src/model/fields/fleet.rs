//! The fields of a vehicle type.

use super::field::{Field, Record};
use super::member::members;
use super::places::window_ends;
use super::value::{Unit, Value};
use crate::model::{Instance, VehicleType, Window, limits, words};

impl Record for VehicleType {
    fn fields(_: &Instance) -> Vec<Field<Self>> {
        members!(VehicleType {
            name,
            count,
            capacity,
            fixed_cost,
            distance_cost,
            shift,
            longest_duration,
            longest_distance,
            most_stops,
            start,
            end,
        } except { skills, breaks, reload_depots, reload_time, most_reloads, hourly_cost, overtime_after, overtime_cost, driving_cost, task_cost, speed_factor, longest_driving, table });
        let shift_tooltip = "A route starts and ends within the shift. Either end may be empty.";
        let [shift_start, shift_end] = window_ends(&shift, ["start of the shift", "end of the shift"], shift_tooltip)
            .map(|end| end.with_feature("shifts"));
        let end_tooltip =
            "The id of a depot, or \"none\" for a route that ends at its last stop. Empty for where it starts.";
        vec![
            name.field("name", Unit::Label, "Its vehicles are numbered after it: van 1, van 2.").required(),
            count
                .field("count", Unit::Count, "Empty for as many as are needed.")
                .always_shown()
                .with_limits(0.0..=limits::VEHICLES as f64)
                .with_header("Vehicles")
                .with_phrase(count_phrase),
            capacity
                .field("capacity", Unit::Load, "The most on board on any leg. Empty for no limit.")
                .always_shown()
                .with_feature("capacities")
                .with_phrase(capacity_phrase),
            fixed_cost.field("fixed cost", Unit::Cost, "The cost of using one at all.").with_feature("vehicle costs"),
            distance_cost
                .field("cost per distance", Unit::Cost, "The cost of each unit of distance.")
                .with_title("Cost per dist.")
                .with_feature("vehicle costs"),
            shift_start.with_title("Shift from").with_header("Shift start").with_phrase(shift_phrase),
            shift_end.with_title("Shift to").with_header("Shift end"),
            longest_duration
                .field(
                    "longest duration",
                    Unit::Duration,
                    "From departure to the end of the route. Empty for no limit.",
                )
                .with_title("Longest time")
                .with_feature("longest durations"),
            longest_distance
                .field("longest distance", Unit::Distance, "The longest distance of one route. Empty for no limit.")
                .with_title("Longest dist.")
                .with_feature("longest distances"),
            most_stops
                .field("most stops", Unit::Count, "On one route. Empty for no limit.")
                .with_feature("limits on stops"),
            start
                .field("start depot", Unit::Depot, "The id of its depot.")
                .required()
                .with_key("start_depot")
                .with_title("Starts at")
                .with_phrase(start_phrase),
            end.field("end depot", Unit::Depot, end_tooltip)
                .with_key("end_depot")
                .with_title("Ends at")
                .with_feature("routes that end elsewhere")
                .with_implied(|vehicles| Value::Depot(vehicles.start))
                .with_phrase(end_phrase),
        ]
    }

    fn all(instance: &Instance) -> impl Iterator<Item = &Self> {
        instance.fleet.iter()
    }

    fn blank() -> Self {
        Self::new("")
    }
}

fn count_phrase(_: &Instance, vehicles: &VehicleType) -> Option<String> {
    Some(vehicles.count.map_or("as many as needed".into(), |count| words::count(count, "vehicle")))
}

fn capacity_phrase(_: &Instance, vehicles: &VehicleType) -> Option<String> {
    Some(vehicles.capacity[0].map_or("no limit on load".into(), |capacity| format!("capacity {capacity}")))
}

fn shift_phrase(instance: &Instance, vehicles: &VehicleType) -> Option<String> {
    (vehicles.shift != Window::default()).then(|| format!("shift {}", instance.show_window(vehicles.shift)))
}

fn start_phrase(instance: &Instance, vehicles: &VehicleType) -> Option<String> {
    Some(format!("from depot {}", instance.depots.get(vehicles.start)?.label()))
}

fn end_phrase(instance: &Instance, vehicles: &VehicleType) -> Option<String> {
    match vehicles.end_depot() {
        None => Some("ending at the last stop".into()),
        Some(end) if end == vehicles.start => None,
        Some(end) => Some(format!("to depot {}", instance.depots.get(end)?.label())),
    }
}
