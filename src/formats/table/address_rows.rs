//! The addresses that a table holds, for whoever is to find them.

use std::collections::HashSet;

use super::answers::Answers;
use super::days::Days;
use super::layout::SheetLayout;
use super::list::{List, verify_lengths};
use super::record::Record;
use super::remarks::Remarks;
use super::role::{Purpose, Role};
use super::sheet::Sheet;
use super::stops::{self, StopRow};
use super::workbook::Workbook;
use super::{depots, rows};
use crate::error::Result;
use crate::model::Point;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct AddressRow {
    pub id: String,
    pub name: String,
    /// Empty for a stop that has no coordinates either.
    pub address: String,
    /// The position of its sheet, and its row's number. Nothing for a depot that the user typed.
    pub row: Option<(usize, usize)>,
    /// That which the row gives beside its address.
    pub position: Option<Point>,
    /// Whether it has an address, and no coordinates, sound or not.
    pub needs_locating: bool,
}

/// Those of the chosen day, or of all days if none is chosen.
pub(crate) fn address_rows(workbook: &Workbook, layouts: &[SheetLayout], answers: &Answers) -> Result<Vec<AddressRow>> {
    let day = Days::of(workbook, layouts).choose(answers.day.as_deref()).unwrap_or_default();
    let has_matrix = layouts.iter().any(|layout| layout.purpose.is_travel());
    let mut lists: Vec<List> = Vec::new();
    for purpose in [Purpose::Depots, Purpose::Stops, Purpose::Vehicles] {
        let sheets =
            workbook.sheets.iter().zip(layouts).filter(|(sheet, it)| it.purpose == purpose && day.has_sheet(sheet));
        let sheets = sheets.filter(|(_, layout)| layout.is_geographic() && (layout.has_coordinates() || !has_matrix));
        lists.extend(sheets.map(|(sheet, layout)| List::new(sheet, layout, answers.decimal)));
    }
    let typed = answers.depot.as_ref().filter(|choice| choice.may_be_address() && !lists.is_empty());
    if typed.is_none() && !lists.iter().any(|list| list.layout.has(Role::Address)) {
        return Ok(Vec::new());
    }
    lists.iter_mut().for_each(|list| list.keep_to(&day));
    verify_lengths(&lists)?;
    let unheard = &mut Remarks::default();
    let (vehicles, placing): (Vec<&List>, Vec<&List>) =
        lists.iter().partition(|it| it.layout.purpose == Purpose::Vehicles);
    let mut places: Vec<StopRow> = placing.into_iter().flat_map(|list| stops::read(list, 0.0, unheard)).collect();
    if !places.iter().any(StopRow::is_depot) {
        depots::guess(&mut places, unheard);
    }
    stops::assign_ids(&mut places, &HashSet::new(), unheard);

    let listed = |record: &Record, id: &str, name: &str, is_drop_off: bool| {
        let sheet = workbook.sheets.iter().position(|sheet| std::ptr::eq(sheet, record.list.sheet))?;
        let (address, has_coordinates) = match is_drop_off {
            true => (record.drop_address()?, record.has_drop_coordinates()),
            false if record.has_coordinates() || record.list.layout.purpose == Purpose::Vehicles => {
                (record.address()?, record.has_coordinates())
            }
            false => (record.address().unwrap_or_default(), false),
        };
        let mut record = record.again();
        let position = if is_drop_off { record.drop_location() } else { record.location() };
        let row = Some((sheet, record.row.number));
        let needs_locating = !has_coordinates && !address.is_empty();
        Some(AddressRow { id: id.into(), name: name.into(), address, row, position, needs_locating })
    };
    let mut found: Vec<AddressRow> =
        places.iter().filter_map(|it| listed(&it.record, &it.stop.id, &it.stop.name, it.is_drop_off)).collect();
    for record in vehicles.into_iter().flat_map(|list| rows::records(list, unheard)) {
        let [id, name] = [Role::Id, Role::Name].map(|role| record.text(role));
        found.extend([false, true].into_iter().filter_map(|is_end| listed(&record, &id, &name, is_end)));
    }
    found.extend(typed.filter(|choice| !places.iter().any(|place| choice.names(place))).map(|choice| AddressRow {
        id: "depot".into(),
        name: String::new(),
        address: choice.0.clone(),
        row: None,
        position: None,
        needs_locating: true,
    }));
    Ok(found)
}

/// Each row that has both an address and coordinates: its number, the address, and the position if that is sound.
pub(crate) fn placed_addresses(sheet: &Sheet, layout: &SheetLayout) -> Vec<(usize, String, Option<Point>)> {
    let list = List::new(sheet, layout, None);
    let records = list.body().iter().map(|row| Record::new(&list, row)).filter(Record::has_coordinates);
    records.filter_map(|mut record| Some((record.row.number, record.address()?, record.coordinates()))).collect()
}
