//! The fields of a vehicle type.

use super::field::{Field, Record, Topic};
use super::member::{Member, members};
use super::places::window_ends;
use super::value::{Unit, Value};
use crate::model::{Instance, Size, Space, Travel, VehicleType, Window, limits, words};

impl Record for VehicleType {
    fn fields(instance: &Instance) -> Vec<Field<Self>> {
        members!(VehicleType {
            name,
            count,
            drivers,
            off,
            capacity,
            fixed_cost,
            distance_cost,
            hourly_cost,
            overtime_after,
            overtime_cost,
            driving_cost,
            task_cost,
            shift,
            breaks,
            longest_duration,
            longest_driving,
            longest_distance,
            most_stops,
            skills,
            start,
            end,
            reload_depots,
            reload_time,
            most_reloads,
            speed_factor,
            profile,
            table,
        } except { roster });
        let shift_tooltip = "A route starts and ends within the shift. Either end may be empty.";
        let [shift_start, shift_end] = window_ends(&shift, ["start of the shift", "end of the shift"], shift_tooltip)
            .map(|end| end.with_feature("shifts"));
        let end_tooltip =
            "The id of a depot, or \"none\" for a route that ends at its last stop. Empty for where it starts.";
        let mut fields = vec![
            name.field("name", Unit::Label, "Its vehicles are numbered after it: van 1, van 2.").required(),
            count
                .field("count", Unit::Count, "Empty for as many as are needed.")
                .always_shown()
                .with_limits(0.0..=limits::VEHICLES as f64)
                .with_header("Vehicles")
                .with_phrase(count_phrase),
        ];
        fields.extend(Field::for_each_kind(instance, || {
            capacity
                .field("capacity", Unit::Load, "The most on board on any leg. Empty for no limit.")
                .always_shown()
                .with_feature("capacities")
                .with_phrase(capacity_phrase)
        }));
        fields.extend([
            fixed_cost.field("fixed cost", Unit::Cost, "The cost of using one at all.").with_feature("vehicle costs"),
            distance_cost
                .field("cost per distance", Unit::Cost, "The cost of each unit of distance.")
                .with_title("Cost per dist.")
                .with_feature("vehicle costs"),
            hourly_cost
                .field("hourly cost", Unit::Cost, "The cost of each hour on duty, with waiting and breaks.")
                .with_feature("paid hours"),
            overtime_after
                .field("overtime after", Unit::Duration, "The time on duty after which the overtime cost applies.")
                .with_feature("overtime")
                .with_topic(Topic::Costs),
            overtime_cost
                .field("overtime cost", Unit::Cost, "The cost of each hour of overtime, in place of the hourly cost.")
                .with_feature("overtime"),
            driving_cost
                .field("driving cost", Unit::Cost, "The cost of each hour of driving.")
                .with_feature("driving and task rates"),
            task_cost
                .field("task cost", Unit::Cost, "The cost of each hour of setup and service.")
                .with_feature("driving and task rates"),
            shift_start.with_title("Shift from").with_header("Shift start").with_phrase(shift_phrase),
            shift_end.with_title("Shift to").with_header("Shift end"),
            breaks
                .field(
                    "breaks",
                    Unit::Breaks,
                    "The length of each, and when it may start: 45 @ 11:30-13:00; 15 @ 15:00-16:00.",
                )
                .with_phrase(breaks_phrase),
            longest_duration
                .field(
                    "longest duration",
                    Unit::Duration,
                    "From departure to the end of the route. Empty for no limit.",
                )
                .with_title("Longest time")
                .with_feature("longest durations")
                .with_topic(Topic::Limits),
            longest_driving
                .field("longest driving time", Unit::Duration, "On one route. Empty for no limit.")
                .with_title("Longest driving")
                .with_feature("longest driving times")
                .with_topic(Topic::Limits),
            longest_distance
                .field("longest distance", Unit::Distance, "The longest distance of one route. Empty for no limit.")
                .with_title("Longest dist.")
                .with_feature("longest distances"),
            most_stops
                .field("most stops", Unit::Count, "On one route. Empty for no limit.")
                .with_feature("limits on stops"),
            drivers
                .field("drivers", Unit::Drivers, "Their names, in the order of the vehicles. A dash skips a vehicle.")
                .with_feature("drivers' names"),
            off.field("off today", Unit::Numbers, "Which of these vehicles stay at home, counted from 1: 2, 3.")
                .with_header("Off today")
                .with_feature("vehicles that are off"),
            skills.field(
                "skills",
                Unit::Skills,
                "What it has that stops may need, with commas between: fridge, tail lift.",
            ),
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
            reload_depots
                .field(
                    "reload depots",
                    Unit::Depots,
                    "The ids of the depots where it may load again. Empty for one trip.",
                )
                .with_title("Reloads at")
                .with_feature("reloads")
                .with_topic(Topic::Loads),
            reload_time.field("reload time", Unit::Duration, "How long each reload takes.").with_feature("reloads"),
            most_reloads
                .field("most reloads", Unit::Count, "On one route. Empty for no limit.")
                .with_feature("reloads"),
            speed_factor
                .field("speed factor", Unit::Factor, "It divides every driving time: 0.8 is slower, and 1.2 faster.")
                .with_limits(limits::SPEED_FACTOR)
                .with_feature("speed factors"),
        ]);
        if instance.space == Space::Geographic {
            fields.extend(profile_fields(&profile));
        }
        // On roads, the table follows from the profile.
        if let Travel::Matrix(matrix) = &instance.travel
            && !matrix.more_tables.is_empty()
            && !instance.is_on_roads()
        {
            let table = table.field("matrix", Unit::Ordinal, "Which of the day's matrices it travels by, from 1.");
            fields.push(table.with_key("matrix").with_limits(1.0..=limits::MAGNITUDE).with_feature("several matrices"));
        }
        fields
    }

    fn all(instance: &Instance) -> impl Iterator<Item = &Self> {
        instance.fleet.iter()
    }

    fn blank() -> Self {
        Self::new("")
    }
}

fn profile_fields(profile: &Member<VehicleType>) -> [Field<VehicleType>; 5] {
    /// Beyond any vehicle on a road, so a measure in centimetres or kilograms is refused.
    const MOST: Size = Size { height: 10.0, width: 10.0, length: 100.0, weight: 500.0 };
    let tooltip = "It keeps to roads that allow this. Empty for what is usual for its profile.";
    let measure = |part, name: &'static str, unit, most| {
        let (field, title) =
            (profile.part(part).field(name, Unit::Size, tooltip), format!("{} ({unit})", words::capitalised(name)));
        field
            .with_key(name)
            .with_title(title)
            // A plain "Weight" would be read as a load.
            .with_header(format!("{} {name} ({unit})", if name == "weight" { "Laden" } else { "Vehicle" }))
            .with_limits(0.0..=most)
            .with_feature("vehicle sizes")
    };
    [
        profile
            .field("profile", Unit::Mode, "Which roads it may use, and how fast: van, car, lorry, bicycle or foot.")
            .with_feature("road profiles")
            .with_phrase(|_, vehicles| {
                (vehicles.profile.mode != Default::default())
                    .then(|| format!("profile {}", vehicles.profile.mode.name()))
            }),
        measure(1, "height", "m", MOST.height),
        measure(2, "width", "m", MOST.width),
        measure(3, "length", "m", MOST.length),
        measure(4, "weight", "t", MOST.weight),
    ]
}

fn count_phrase(_: &Instance, vehicles: &VehicleType) -> Option<String> {
    Some(vehicles.count.map_or("as many as needed".into(), |count| words::count(count, "vehicle")))
}

fn capacity_phrase(instance: &Instance, vehicles: &VehicleType) -> Option<String> {
    let limit = |kind: usize| Some(format!("{}{}", vehicles.capacity[kind]?, instance.load_unit(kind)));
    let limits: Vec<String> = (0..instance.load_count()).filter_map(limit).collect();
    Some(if limits.is_empty() { "no limit on load".into() } else { format!("capacity {}", limits.join(" and ")) })
}

fn breaks_phrase(instance: &Instance, vehicles: &VehicleType) -> Option<String> {
    let each: Vec<String> = vehicles.breaks.iter().map(|rest| format!("break {}", instance.show_break(rest))).collect();
    (!each.is_empty()).then(|| each.join(", "))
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
