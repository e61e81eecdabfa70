//! What a new customer or depot starts with.

use crate::model::{Customer, Depot, Instance, Point, Window};

/// The demand, and the minutes of service, of a day's first customer.
const FIRST_ORDER: (f64, f64) = (10.0, 10.0);

/// Takes its demand and service time from the last customer, as the next order is likely similar.
pub(in crate::app) fn new_customer(instance: &Instance, Point { x, y }: Point) -> Customer {
    let (demand, service) =
        instance.customers.last().map_or((FIRST_ORDER.0.into(), FIRST_ORDER.1), |last| (last.demand, last.service));
    Customer { demand, service, ..Customer::new(instance.fresh_customer_id(), x, y) }
}

/// Keeps the hours of the last depot, or a working day.
pub(in crate::app) fn new_depot(instance: &Instance, Point { x, y }: Point) -> Depot {
    let working_day = if instance.clock { Window::between(8.0 * 60.0, 18.0 * 60.0) } else { Window::default() };
    Depot {
        hours: instance.depots.last().map_or(working_day, |last| last.hours),
        ..Depot::new(instance.fresh_depot_id(), x, y)
    }
}
