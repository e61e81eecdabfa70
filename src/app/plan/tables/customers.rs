//! The columns of the customer table.

use super::cells::{self, Value};
use super::{Column, Record};
use crate::desk::Edit;
use crate::error::quoted;
use crate::model::{Customer, Instance, Link, Point};

impl Record for Customer {
    fn all(instance: &Instance) -> &[Self] {
        &instance.customers
    }

    fn edit(self, row: usize) -> Edit {
        Edit::SetCustomer(row, self)
    }
}

/// Takes its demand and service time from the last customer, as the next order is likely similar.
pub(in crate::app::plan) fn new_customer(instance: &Instance, Point { x, y }: Point) -> Customer {
    let (demand, service) = instance.customers.last().map_or((10.0, 10.0), |last| (last.demand, last.service));
    Customer::new(instance.fresh_customer_id(), x, y).with_demand(demand).with_service(service)
}

pub(super) fn columns(instance: &Instance) -> Vec<Column> {
    let amount = |title, width, tooltip, read: fn(&Customer) -> f64, write: fn(&mut Customer) -> &mut f64| {
        Customer::field(
            title,
            width,
            tooltip,
            move |_, customer| Value::number(read(customer)),
            move |_, customer, text| {
                *write(customer) = cells::number(text)?.unwrap_or(0.0);
                Ok(())
            },
        )
    };
    let mut columns = vec![
        cells::text_column(
            "Id",
            52.0,
            "Unique among customers.",
            |customer: &Customer| &customer.id,
            |customer| &mut customer.id,
        ),
        cells::text_column(
            "Name",
            160.0,
            "Shown on the map and the driver sheets.",
            |customer: &Customer| &customer.name,
            |customer| &mut customer.name,
        ),
        amount(
            "Demand",
            70.0,
            "Goods brought from the depot.",
            |customer| customer.demand,
            |customer| &mut customer.demand,
        ),
    ];
    let tooltip = "Service must start in this window. Either end may be empty.";
    columns.extend(cells::window_columns(
        ["Earliest", "Latest"],
        tooltip,
        |customer: &Customer| customer.window,
        |customer| &mut customer.window,
    ));
    columns.extend([
        Customer::field(
            "Service",
            66.0,
            "How long the vehicle stays.",
            |instance, customer| Value::duration(instance, customer.service),
            |_, customer, text| {
                customer.service = cells::duration(text)?.unwrap_or(0.0);
                Ok(())
            },
        ),
        Column::new("Vehicle", 84.0, "Which vehicle serves it.", |shown, row| {
            Value::text(
                shown.vehicle_of(row).map_or("unplanned".into(), |vehicle| shown.instance.vehicle_name(vehicle)),
            )
        }),
        Column::new("Starts", 62.0, "When service starts.", |shown, row| {
            Value::time(&shown.instance, shown.visit(row).map(|(_, visit)| visit.start))
        }),
    ]);
    columns.extend(cells::location_columns(
        instance,
        |customer: &Customer| customer.location,
        |customer| &mut customer.location,
    ));
    columns.push(amount(
        "Returns",
        68.0,
        "Goods handed back, which ride to the end of the route.",
        |customer| customer.returns,
        |customer| &mut customer.returns,
    ));
    columns.extend(pair_columns());
    columns
}

fn pair_columns() -> [Column; 3] {
    let link = |instance: &Instance, row: usize| instance.customers[row].link;
    let from_pickup = move |instance: &Instance, row| link(instance, row).filter(|link| link.is_pickup);
    let relink = move |instance: &Instance, row: usize, change: &dyn Fn(&mut Link)| {
        let mut link = link(instance, row).ok_or("first name the other stop under \"Deliver to\"")?;
        change(&mut link);
        let (pickup, delivery) = if link.is_pickup { (row, link.partner) } else { (link.partner, row) };
        Ok(Edit::Pair { pickup, delivery, load: link.load, longest_ride: link.longest_ride })
    };
    [
        Column::new(
            "Deliver to",
            82.0,
            "Makes this stop a pickup: the id of the stop that the same vehicle then delivers to.",
            move |shown, row| {
                Value::text(
                    from_pickup(&shown.instance, row).map_or("", |link| &shown.instance.customers[link.partner].id),
                )
            },
        )
        .editable(move |instance, pickup, text| {
            if text.trim().is_empty() {
                return Ok(Edit::Unpair(pickup));
            }
            let delivery = instance.customers.iter().position(|customer| customer.id == text.trim());
            let delivery = delivery.ok_or_else(|| format!("no customer has the id {}", quoted(text)))?;
            let (load, longest_ride) =
                link(instance, pickup).map_or((1.0, None), |link| (link.load, link.longest_ride));
            Ok(Edit::Pair { pickup, delivery, load, longest_ride })
        }),
        Column::new("Pair load", 76.0, "What is carried from the pickup to the delivery.", move |shown, row| {
            Value::number(link(&shown.instance, row).map(|link| link.load))
        })
        .editable(move |instance, row, text| {
            cells::number(text.trim()).and_then(|load| relink(instance, row, &|link| link.load = load.unwrap_or(0.0)))
        }),
        Column::new("Longest ride", 98.0, "Makes the pair a passenger.", move |shown, row| {
            Value::duration(&shown.instance, link(&shown.instance, row).and_then(|link| link.longest_ride))
        })
        .editable(move |instance, row, text| {
            cells::duration(text.trim()).and_then(|ride| relink(instance, row, &|link| link.longest_ride = ride))
        }),
    ]
}
