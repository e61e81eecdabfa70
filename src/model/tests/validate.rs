//! What the builder refuses, and in which words.

use crate::model::{Customer, Depot, Instance, InstanceBuilder, VehicleType};

fn start() -> InstanceBuilder {
    Instance::builder("test").depot(Depot::new("D", 0.0, 0.0)).vehicles(VehicleType::new("van"))
}

#[test]
fn a_wrong_value_is_refused_with_its_place_and_cause() {
    let stop = || Customer::new("a", 0.0, 0.0);
    let cases = [
        (start().customer(stop().with_demand(-1.0)), "customer \"a\": the demand is negative"),
        (start().customer(stop().with_service(f64::NAN)), "the service time is not a number"),
        (start().customer(stop().with_returns(f64::INFINITY)), "above the limit"),
        (start().customer(stop().with_window(9.0, 8.0)), "the window ends (8) before it starts (9)"),
        (start().customer(Customer::new("a", f64::NAN, 0.0)), "x NaN is out of range"),
        (start().geographic().customer(Customer::new("a", 0.0, 91.0)), "latitude 91 is out of range"),
        (start().customer(stop()).customer(stop()), "listed twice"),
        (start().vehicles(VehicleType::new("truck").with_depots(1, None)), "its depot does not exist"),
        (start().speed(0.0), "the speed must be"),
        (start().customer(stop()).matrix(vec![0.0; 5], None), "a row and a column for each of 2 places"),
        (start().customer(stop()).matrix(vec![0.0, 1.0, -1.0, 0.0], None), "row 2, column 1 is negative"),
        (Instance::builder("empty"), "there is no depot"),
    ];
    for (builder, cause) in cases {
        let message = builder.build().unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn all_wrong_customers_are_listed_together() {
    let wrong = |id: &str| Customer::new(id, 0.0, 0.0).with_demand(-1.0);
    let message = start().customer(wrong("a")).customer(wrong("b")).build().unwrap_err().to_string();
    assert!(message.starts_with("2 problems") && message.contains("\"a\"") && message.contains("\"b\""), "{message}");
}
