//! The fields of customers, pairs and depots.

use super::field::{Field, Record, Topic};
use super::member::{Member, members};
use super::value::{MORE_WINDOWS, Unit};
use crate::model::{Customer, Depot, Instance, Link, Point, Space, limits};

const NAME_TOOLTIP: &str = "Shown on the map and the driver sheets.";

impl Record for Customer {
    fn fields(instance: &Instance) -> Vec<Field<Self>> {
        // A link is a record of its own, and the details have the headers of the file that they came from.
        members!(Customer {
            id, name, location, demand, returns, windows, service, most_late, lateness_cost, release, setup, skills,
            vehicle, usual_vehicle, change_cost, priority, prize,
        } except { link, details });
        let [first_axis, second_axis] = coordinates(&location, instance.space);
        let mut fields = vec![
            id.field("id", Unit::Label, "Unique among customers.").required(),
            name.field("name", Unit::Label, NAME_TOOLTIP).always_shown(),
            first_axis.with_phrase(|instance, stop| Some(position(instance, stop.location))),
            second_axis,
        ];
        fields.extend(Field::for_each_kind(instance, || {
            demand
                .field("demand", Unit::Load, "Goods brought from the depot.")
                .always_shown()
                .with_feature("demands")
                .with_phrase(|instance, stop| {
                    (stop.demand.is_some() || stop.link.is_none())
                        .then(|| format!("demand {}", instance.show_load(&stop.demand)))
                })
        }));
        fields.extend(Field::for_each_kind(instance, || {
            returns
                .field("load handed back", Unit::Load, "Goods handed back, which ride to the next depot.")
                .with_title("Returns")
                .with_feature("goods handed back")
                .with_phrase(|instance, stop| {
                    (stop.returns.is_some()).then(|| format!("hands back {}", instance.show_load(&stop.returns)))
                })
        }));
        let window_tooltip = "Service must start in this window. Either end may be empty.";
        let [earliest, latest] = window_ends(&windows, ["start of the window", "end of the window"], window_tooltip)
            .map(|end| end.always_shown().with_feature("windows"));
        fields.extend([
            earliest.with_title("Earliest").with_phrase(|instance, stop| Some(instance.show_windows(&stop.windows))),
            latest.with_title("Latest"),
            windows
                .part(MORE_WINDOWS)
                .field("more windows", Unit::Windows, "Others in which service may start: 14:00-16:00; from 18:00.")
                .with_key("more_windows")
                .with_feature("several windows")
                .without_phrase(),
            service
                .field("service time", Unit::Duration, "How long the vehicle stays.")
                .always_shown()
                .with_title("Service")
                .with_phrase(|instance, stop| Some(format!("service {}", instance.show_duration(stop.service)))),
            setup
                .field("setup time", Unit::Duration, "For parking. Spent once for orders in a row at one place.")
                .with_title("Setup")
                .with_feature("setup times"),
            most_late
                .field("allowed lateness", Unit::Duration, "How long after a window service may still start.")
                .with_title("Most late")
                .with_feature("lateness"),
            lateness_cost
                .field("cost per minute late", Unit::Cost, "The cost of each minute that service starts late.")
                .with_title("Cost per min. late")
                .with_feature("lateness"),
            release
                .field("release time", Unit::Earliest, "The order cannot leave the depot before then.")
                .with_title("Release")
                .with_feature("release times"),
            skills.field("skills", Unit::Skills, "What its vehicle must have, with commas between: fridge, tail lift."),
            vehicle
                .field("assigned vehicle", Unit::Vehicle, "The only vehicle that may serve it, such as Van 2.")
                .with_title("Assigned to")
                .with_header("Assigned vehicle")
                .with_feature("assigned vehicles"),
            usual_vehicle
                .field("usual vehicle", Unit::Vehicle, "The vehicle or driver that serves it, unless a change pays.")
                .with_feature("usual drivers"),
            change_cost
                .field("cost of a change", Unit::Cost, "Another vehicle takes it only if that saves more than this.")
                .with_title("Change cost")
                .with_feature("usual drivers")
                .with_topic(Topic::Service),
            priority
                .field("priority", Unit::Count, "When not all fits, stops with a higher priority are served first.")
                .with_limits(0.0..=limits::PRIORITY as f64)
                .with_feature("priorities")
                .with_topic(Topic::Service),
            prize
                .field("prize", Unit::Cost, "Makes the stop optional: what it costs to leave it out.")
                .with_feature("optional stops")
                .with_topic(Topic::Service),
        ]);
        fields
    }

    fn all(instance: &Instance) -> impl Iterator<Item = &Self> {
        instance.customers.iter()
    }

    fn blank() -> Self {
        Self::new("", 0.0, 0.0)
    }
}

impl Record for Link {
    fn fields(instance: &Instance) -> Vec<Field<Self>> {
        members!(Link { load, longest_ride } except { partner, is_pickup });
        let loads = Field::for_each_kind(instance, || {
            load.field("pair's load", Unit::Load, "What is carried from the pickup to the delivery.")
                .always_shown()
                .with_title("Pair load")
                .with_header("Pair load")
                .without_phrase()
        });
        let longest_ride = longest_ride
            .field("longest ride", Unit::Duration, "Makes the pair a passenger.")
            .with_feature("longest ride times");
        loads.chain([longest_ride]).collect()
    }

    fn all(instance: &Instance) -> impl Iterator<Item = &Self> {
        instance.customers.iter().filter_map(|customer| customer.link.as_ref())
    }

    fn blank() -> Self {
        Self { partner: 0, is_pickup: true, load: 0.0.into(), longest_ride: None }
    }
}

impl Record for Depot {
    fn fields(instance: &Instance) -> Vec<Field<Self>> {
        // Where a depot is listed shows in the order of the rows.
        members!(Depot { id, name, location, hours } except { listed_after });
        let [first_axis, second_axis] = coordinates(&location, instance.space);
        let hours_tooltip = "No vehicle leaves before it opens or returns after it closes. Either may be empty.";
        let [opens, closes] =
            window_ends(&hours, ["start of the depot's day", "end of the depot's day"], hours_tooltip)
                .map(|end| end.always_shown().with_feature("depot hours"));
        vec![
            id.field("id", Unit::Label, "Vehicle types name their depots by it.").required(),
            name.field("name", Unit::Label, NAME_TOOLTIP).always_shown(),
            first_axis.with_phrase(|instance, depot| Some(position(instance, depot.location))),
            second_axis,
            opens
                .with_title("Opens")
                .with_phrase(|instance, depot| Some(format!("open {}", instance.show_window(depot.hours)))),
            closes.with_title("Closes"),
        ]
    }

    fn all(instance: &Instance) -> impl Iterator<Item = &Self> {
        instance.depots.iter()
    }

    fn blank() -> Self {
        Self::new("", 0.0, 0.0)
    }
}

/// The two fields of a window. The phrase of the first is to speak for both.
pub(super) fn window_ends<R>(window: &Member<R>, names: [&'static str; 2], tooltip: &'static str) -> [Field<R>; 2] {
    [
        window.part(0).field(names[0], Unit::Earliest, tooltip).with_key("earliest"),
        window.part(1).field(names[1], Unit::Latest, tooltip).with_key("latest").without_phrase(),
    ]
}

/// The two fields of a point, in the order in which people give them.
fn coordinates<R>(point: &Member<R>, space: Space) -> [Field<R>; 2] {
    let axis = |part, name: &'static str, limit: f64| {
        let tooltip = "Where it is. The Move tool on the map changes it too.";
        point.part(part).field(name, Unit::Coordinate, tooltip).required().with_limits(-limit..=limit).without_phrase()
    };
    match space {
        Space::Geographic => [
            axis(1, "latitude", 90.0).with_key("lat").with_header("Latitude"),
            axis(0, "longitude", 180.0).with_key("lon").with_header("Longitude"),
        ],
        Space::Plane | Space::Sketch => {
            [(0, "x"), (1, "y")].map(|(part, name)| axis(part, name, limits::MAGNITUDE).with_key(name).with_title(name))
        }
    }
}

fn position(instance: &Instance, Point { x, y }: Point) -> String {
    match instance.space {
        Space::Geographic => format!("lat {y}, lon {x}"),
        Space::Plane => format!("x {x}, y {y}"),
        Space::Sketch => "no coordinates".into(),
    }
}
