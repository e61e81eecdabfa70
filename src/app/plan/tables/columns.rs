//! The columns of each table: one for each described field, and a few about the plan and the pairs.

use std::rc::Rc;
use std::sync::Arc;

use super::cells::Cell;
use crate::app::shown::Shown;
use crate::desk::Edit;
use crate::error::quoted;
use crate::model::fields::{Field, Record, Topic, Unit};
use crate::model::{Customer, Depot, Instance, Link, VehicleType};

/// The fields that a planner looks at most stand ahead of the plan's columns, in sight without scrolling.
const LEADING_KEYS: [&str; 7] = ["id", "name", "demand", "earliest", "latest", "more_windows", "service"];
const PAIRS: &str = "pairs";

/// The room that values take, in points. A title may ask for more.
const SHORT: f32 = 52.0;
const USUAL: f32 = 62.0;
const LONG: f32 = 84.0;
const VEHICLE_NAME: f32 = 100.0;
const NAME: f32 = 160.0;

type Read = Box<dyn Fn(&Shown, usize) -> Cell>;
type Change = Box<dyn Fn(&Instance, usize, &str) -> Result<Edit, String>>;

pub(super) struct Column {
    pub title: String,
    pub tooltip: &'static str,
    pub width: f32,
    /// The feature that brings the column into sight. With none, it is always there.
    pub feature: Option<String>,
    pub topic: Topic,
    /// Shown in an empty cell while it is edited, where the way to write a value is not plain.
    pub example: &'static str,
    pub read: Read,
    /// Turns typed text into an edit of a row. With none, the column is for reading only.
    pub write: Option<Change>,
}

impl Column {
    fn new(
        title: impl Into<String>,
        width: f32,
        tooltip: &'static str,
        read: impl Fn(&Shown, usize) -> Cell + 'static,
    ) -> Self {
        Self {
            title: title.into(),
            tooltip,
            width,
            feature: None,
            topic: Topic::Loads,
            example: "",
            read: Box::new(read),
            write: None,
        }
    }

    fn editable(self, write: impl Fn(&Instance, usize, &str) -> Result<Edit, String> + 'static) -> Self {
        Self { write: Some(Box::new(write)), ..self }
    }

    fn of<R: Row>(field: Field<R>) -> Self {
        let width = match field.unit {
            Unit::Label if field.key == "id" => SHORT,
            Unit::Label if field.is_required => VEHICLE_NAME,
            Unit::Label | Unit::Breaks | Unit::Drivers => NAME,
            Unit::Vehicle | Unit::Skills | Unit::Windows => VEHICLE_NAME,
            Unit::Coordinate | Unit::Duration | Unit::Earliest | Unit::Latest => USUAL,
            _ => SHORT,
        };
        let (title, tooltip, feature) =
            (field.title(), field.tooltip, field.is_optional.then(|| field.feature.to_string()));
        let example = match field.unit {
            Unit::Windows => "14:00-16:00",
            Unit::Breaks => "45 @ 11:30-13:00",
            Unit::Skills => "fridge, gas",
            Unit::Numbers => "2, 3",
            _ => "",
        };
        let (topic, field) = (field.topic, Rc::new(field));
        let edited = field.clone();
        let column = Self::new(title, width, tooltip, move |shown, row| match R::at(&shown.instance, row) {
            Ok(record) => Cell::of(&shown.instance, field.unit, field.effective(record)),
            Err(_) => Cell::text(""),
        });
        Self { feature, topic, example, ..column }.editable(move |instance, row, text| {
            let mut record = R::at(instance, row)?.clone();
            edited.set_text(instance, &mut record, text.trim())?;
            Ok(record.edit(row))
        })
    }
}

/// A record that a row of a table shows.
trait Row: Record {
    /// Or why the row has none.
    fn at(instance: &Instance, row: usize) -> Result<&Self, &'static str>;
    fn edit(self, row: usize) -> Edit;
}

impl Row for Customer {
    fn at(instance: &Instance, row: usize) -> Result<&Self, &'static str> {
        Ok(&instance.customers[row])
    }

    fn edit(self, row: usize) -> Edit {
        Edit::SetCustomer(row, self)
    }
}

impl Row for Link {
    fn at(instance: &Instance, row: usize) -> Result<&Self, &'static str> {
        instance.customers[row].link.as_ref().ok_or("first name the other stop under \"Deliver to\"")
    }

    fn edit(self, row: usize) -> Edit {
        let Self { partner, is_pickup, load, longest_ride } = self;
        let (pickup, delivery) = if is_pickup { (row, partner) } else { (partner, row) };
        Edit::Pair { pickup, delivery, load, longest_ride }
    }
}

impl Row for Depot {
    fn at(instance: &Instance, row: usize) -> Result<&Self, &'static str> {
        Ok(&instance.depots[row])
    }

    fn edit(self, row: usize) -> Edit {
        Edit::SetDepot(row, self)
    }
}

impl Row for VehicleType {
    fn at(instance: &Instance, row: usize) -> Result<&Self, &'static str> {
        Ok(&instance.fleet[row])
    }

    fn edit(self, row: usize) -> Edit {
        Edit::SetVehicleType(row, self)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Table {
    Customers,
    Depots,
    VehicleTypes,
}

impl Table {
    /// Those that are out of sight too.
    pub fn columns(self, instance: &Instance) -> Vec<Column> {
        match self {
            Self::Customers => {
                let [leading, others] = leading_and_others::<Customer>(instance);
                let of_pairs = [partner_column()].into_iter().chain(Link::fields(instance).into_iter().map(Column::of));
                let of_pairs = of_pairs.map(|column| Column { feature: Some(PAIRS.into()), ..column });
                let details = instance.detail_headers().into_iter().map(detail_column);
                leading.into_iter().chain(plan_columns()).chain(others).chain(of_pairs).chain(details).collect()
            }
            Self::Depots => leading_and_others::<Depot>(instance).into_iter().flatten().collect(),
            Self::VehicleTypes => VehicleType::fields(instance).into_iter().map(Column::of).collect(),
        }
    }

    pub fn row_count(self, instance: &Instance) -> usize {
        match self {
            Self::Customers => instance.customers.len(),
            Self::Depots => instance.depots.len(),
            Self::VehicleTypes => instance.fleet.len(),
        }
    }

    pub fn features_in_use(self, instance: &Instance) -> Vec<String> {
        fn of<R: Record>(instance: &Instance) -> Vec<String> {
            R::fields_in_use(instance).into_iter().map(|field| field.feature.into()).collect()
        }
        match self {
            Self::Customers => {
                of::<Customer>(instance).into_iter().chain(instance.pairs().next().map(|_| PAIRS.into())).collect()
            }
            Self::Depots => of::<Depot>(instance),
            Self::VehicleTypes => of::<VehicleType>(instance),
        }
    }
}

fn leading_and_others<R: Row>(instance: &Instance) -> [Vec<Column>; 2] {
    let mut fields = R::fields(instance);
    // The map shows positions better, so they give way to any rule.
    fields.sort_by_key(|field| field.unit == Unit::Coordinate);
    let parts = fields.into_iter().partition(|field| LEADING_KEYS.iter().any(|key| field.key.starts_with(key)));
    <[Vec<Field<R>>; 2]>::from(parts).map(|fields| fields.into_iter().map(Column::of).collect())
}

fn plan_columns() -> [Column; 2] {
    [
        Column::new("Vehicle", LONG, "Which vehicle serves it.", |shown, row| {
            Cell::text(shown.vehicle_of(row).map_or("unplanned".into(), |vehicle| shown.instance.vehicle_name(vehicle)))
        }),
        Column::new("Starts", USUAL, "When service starts.", |shown, row| {
            Cell::time(&shown.instance, shown.visit(row).map(|(_, visit)| visit.start))
        }),
    ]
}

fn detail_column(header: Arc<str>) -> Column {
    let shown_header = header.clone();
    let column = Column::new(&*header, NAME, "Carried from the table, as text.", move |shown, row| {
        Cell::text(shown.instance.customers[row].details.get(&shown_header).replace(['\n', '\r'], " "))
    });
    column.editable(move |instance, row, text| {
        let mut customer = instance.customers[row].clone();
        customer.details.set(&header, text.trim());
        Ok(customer.edit(row))
    })
}

fn partner_column() -> Column {
    let tooltip = "Makes this stop a pickup: the id of the stop that the same vehicle then delivers to.";
    let column = Column::new("Deliver to", SHORT, tooltip, |shown, row| {
        let customers = &shown.instance.customers;
        Cell::text(customers[row].link.filter(|link| link.is_pickup).map_or("", |link| &customers[link.partner].id))
    });
    column.editable(|instance, pickup, text| {
        if text.trim().is_empty() {
            return Ok(Edit::Unpair(pickup));
        }
        let partner = instance.customers.iter().position(|customer| customer.id == text.trim());
        let partner = partner.ok_or_else(|| format!("no customer has the id {}", quoted(text)))?;
        let carried = instance.customers[pickup].link.unwrap_or(Link { load: 1.0.into(), ..Link::blank() });
        Ok(Link { partner, is_pickup: true, ..carried }.edit(pickup))
    })
}
