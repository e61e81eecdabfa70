//! From laid-out sheets to an instance.

use std::sync::Arc;

use super::answers::{Answers, Given, USUAL_SPEED};
use super::days::{ChosenDay, Days};
use super::layout::SheetLayout;
use super::list::{List, verify_lengths};
use super::loads;
use super::matrix::{self, FileOrder};
use super::plausibility;
use super::reading::Reading;
use super::remarks::Remarks;
use super::role::Purpose;
use super::settings::{self, OwnSettings};
use super::time::{Calendar, Moment};
use super::workbook::Workbook;
use crate::error::{Error, Result, quoted};
use crate::model::{Instance, Matrix, Profile, Source, Space, Travel, words};
use crate::note::Note;

#[derive(Clone, Debug)]
pub(crate) struct Import {
    /// Without the bad rows, and perhaps without a depot.
    pub instance: Instance,
    pub remarks: Remarks,
    pub given: Given,
}

/// Reads the workbook. If its stops are to be added to an `open` instance, their ids must be new there.
pub(crate) fn import(
    workbook: &Workbook,
    layouts: &[SheetLayout],
    answers: &Answers,
    open: Option<&Instance>,
) -> Result<Import> {
    let day = Days::of(workbook, layouts).choose(answers.day.as_deref())?;
    let sheets = || workbook.sheets.iter().zip(layouts).filter(|(sheet, _)| day.has_sheet(sheet));
    let settings = || sheets().filter(|(_, layout)| layout.purpose == Purpose::Settings).map(|(sheet, _)| sheet);
    let single_settings: Vec<_> = settings().map(settings::as_lists).collect::<Result<_>>()?;
    let listing = sheets().filter(|(_, layout)| !layout.purpose.is_travel() && !layout.columns.is_empty());
    let listing = listing.chain(single_settings.iter().flatten().map(|(sheet, layout)| (sheet, layout)));
    let mut lists: Vec<List> = listing.map(|(sheet, layout)| List::new(sheet, layout, answers.decimal)).collect();
    lists.iter_mut().for_each(|list| list.keep_to(&day));
    verify_lengths(&lists)?;
    let moments: Vec<Moment> = lists.iter().flat_map(List::moments).collect();
    let calendar = Calendar::of(&moments);
    let own_settings = settings().find_map(OwnSettings::read);
    lists
        .iter_mut()
        .for_each(|list| (list.calendar, list.is_ours) = (calendar, own_settings.is_some() && open.is_none()));
    let (mut instance, mut remarks) = (Instance::empty(&workbook.name), Remarks::default());
    let own_rules = settings().find(|sheet| settings::is_ours(sheet)).map(settings::rules).transpose()?;
    let known_kinds = open.map(|open| &open.load_kinds).or(own_rules.as_ref().map(|(kinds, _)| kinds));
    instance.load_kinds = loads::settle(&mut lists, known_kinds.map(Vec::as_slice), &mut remarks);
    instance.policy = own_rules.map(|(_, policy)| policy).unwrap_or_default();
    let has_matrix = sheets().any(|(_, layout)| layout.purpose.is_travel());
    for list in lists.iter_mut().filter(|list| list.layout.has_coordinates() || !has_matrix) {
        list.locations = Some(&answers.locations);
    }

    let mut reading =
        Reading { lists: &lists, answers, open, own_settings, instance, remarks, given: Given::default() };
    reading.remarks.notes.extend(workbook.notes.iter().map(Note::assumption));
    reading.note_unread_sheets(workbook, layouts);
    reading.set_space(has_matrix)?;
    note_day(&day, workbook, layouts, &lists, &mut reading.remarks);
    reading.set_clock(&moments, calendar);
    let (order, mentions) = reading.read_lists()?;
    let Reading { mut instance, mut remarks, mut given, own_settings, .. } = reading;
    matrix::apply(&sheets().collect::<Vec<_>>(), answers.decimal, &order, &mut instance, &mut remarks)?;
    given.speed |= instance.has_time_matrix();
    match own_settings {
        Some(own_settings) => restore(own_settings, &order, &mut instance, &mut remarks),
        None => {
            if instance.space == Space::Sketch {
                crate::formats::sketch::lay_out(&mut instance);
                remarks.note("there are no coordinates, so the map is only a sketch of the matrix");
            }
            plausibility::check(&instance, &mentions, &mut remarks);
            if open.is_none() {
                note_assumptions(&instance, given, answers, &mut remarks);
            }
        }
    }
    remarks.condense();
    match open {
        // Its stops may be assigned to the vehicles of the open day, which checks them when they are added.
        Some(_) => instance.verify_sizes().map_err(Error::new)?,
        None => instance.validate_draft()?,
    }
    Ok(Import { instance, remarks, given })
}

fn note_day(day: &ChosenDay, workbook: &Workbook, layouts: &[SheetLayout], lists: &[List], remarks: &mut Remarks) {
    let Some((label, _)) = &day.day else { return };
    let others = || workbook.sheets.iter().zip(layouts).filter(|(sheet, _)| !day.has_sheet(sheet));
    let mut left_out: Vec<String> = others().map(|(sheet, _)| sheet.title().into()).collect();
    let rows: usize = lists.iter().map(|list| list.other_rows().count()).sum();
    left_out.extend((rows > 0).then(|| words::count(rows, "row")));
    if !left_out.is_empty() {
        remarks.note(format!("the day is {}, so these are left out: {}", quoted(label), words::few(&left_out)));
    }
    let lists_vehicles = |layout: &SheetLayout| layout.purpose == Purpose::Vehicles;
    let has_vehicles = lists.iter().any(|list| lists_vehicles(list.layout) && !list.body().is_empty());
    if !has_vehicles && layouts.iter().any(lists_vehicles) {
        remarks.warn(format!("the file has vehicles only for other days than {}", quoted(label)));
    }
}

/// Gives the matrix of a workbook of ours its origin back.
fn restore(own_settings: OwnSettings, order: &FileOrder, instance: &mut Instance, remarks: &mut Remarks) {
    if own_settings.lacks_matrix {
        remarks.warn("the matrix was too large for this workbook, so travel is in straight lines");
    }
    let profiles = instance.profiles();
    if let (Travel::Matrix(matrix), Space::Geographic) = (&mut instance.travel, instance.space) {
        matrix.source = own_settings.source;
        let is_estimated =
            |position: &Option<usize>| position.is_some_and(|at| own_settings.estimated.contains(&(at + 1)));
        for (row, _) in matrix.rows.iter_mut().zip(&order.positions).filter(|(_, position)| is_estimated(position)) {
            *row = Matrix::ESTIMATED;
        }
        // The roads were measured for each profile, in the order of the fleet.
        let has_profiles = matches!(matrix.source, Source::Extract(_)) && profiles != [Profile::default()];
        if has_profiles && profiles.len() == matrix.tables().count() {
            Arc::make_mut(&mut matrix.basis).profiles = profiles;
        } else if has_profiles {
            remarks.warn("the vehicles' profiles are not those of the matrices, so the roads need measuring again");
        }
    }
    instance.assign_tables();
}

fn note_assumptions(instance: &Instance, given: Given, answers: &Answers, remarks: &mut Remarks) {
    let speed = match instance.space {
        Space::Geographic => format!("no speed is given, so vehicles drive at {USUAL_SPEED} km/h"),
        Space::Plane | Space::Sketch => "no speed is given, so a unit of distance takes a minute".into(),
    };
    let has_loads = instance.customers.iter().any(|stop| (stop.demand + stop.returns).is_some() || stop.link.is_some());
    let assumptions = [
        (has_loads, Note::assumption("no stop has a demand")),
        (
            given.capacity || answers.capacity.is_some(),
            Note::assumption("no capacity is given, so a vehicle can carry any load"),
        ),
        (
            given.vehicles || answers.vehicles.is_some(),
            Note::assumption("no number of vehicles is given, so there are as many as needed"),
        ),
        (given.speed || answers.speed.is_some(), Note::on_speed(speed)),
        (
            given.service || answers.service.is_some(),
            Note::assumption("no service time is given, so stops take no time"),
        ),
    ];
    remarks.notes.extend(assumptions.into_iter().filter(|(is_given, _)| !is_given).map(|(_, note)| note));
}
