//! What a stop's row says of the rules that concern the fleet, and of how much the stop matters.

use std::collections::HashMap;

use super::described::{self, Described};
use super::details::Carried;
use super::list::List;
use super::record::Record;
use super::remarks::Remarks;
use super::role::{Purpose, Role};
use super::spelling::words;
use super::stops::StopRow;
use super::vocabulary::VEHICLE;
use super::{number, priority, vocabulary};
use crate::error::quoted;
use crate::model::fields::notation;
use crate::model::{Customer, Instance, Vehicle, limits};

/// The fleet that the stops are to be served by.
pub(super) struct Fleet<'a> {
    pub instance: &'a Instance,
    /// Whether the vehicles are the user's own, and not assumed.
    pub is_listed: bool,
    /// The position of each type by the id in its row, which may be a number plate.
    pub ids: &'a HashMap<String, usize>,
}

impl Fleet<'_> {
    fn vehicle(&self, text: &str) -> Result<Vehicle, String> {
        let by_id = self.ids.get(text).filter(|&&at| self.instance.fleet[at].count == Some(1));
        notation::vehicle(self.instance, text)
            .or_else(|cause| Ok(Vehicle { type_index: *by_id.ok_or(cause)?, number: 0 }))
    }
}

pub(super) fn read(places: &mut [StopRow], lists: &[List], instance: &Instance, fleet: &Fleet, remarks: &mut Remarks) {
    let special = [Role::Service, Role::Skills, Role::AssignedVehicle, Role::UsualVehicle, Role::Priority];
    let described = Described::<Customer>::new(lists, instance, &special);
    let known = fleet.instance.fleet.iter().flat_map(|vehicles| &vehicles.skills);
    let mut spellings: HashMap<Vec<String>, String> = known.map(|skill| (words(skill), skill.clone())).collect();
    for list in lists.iter().filter(|list| list.layout.purpose == Purpose::Stops) {
        let (named, foreign): (Vec<Role>, Vec<Role>) = [Role::AssignedVehicle, Role::UsualVehicle]
            .into_iter()
            .partition(|&role| names_vehicles(list, role, fleet, remarks));
        let is_text = |role: Role| role.is_address() || matches!(role, Role::Text | Role::Day);
        let carried = Carried::of(list.layout, |role| is_text(role) || foreign.contains(&role));
        let has_classes = note_priorities(list, remarks);
        for StopRow { record, stop, is_drop_off, .. } in
            places.iter_mut().filter(|it| std::ptr::eq(it.record.list, list))
        {
            carried.add(record.row, &mut stop.details);
            let windows = stop.windows.clone();
            described.read(record, instance, stop);
            stop.priority = priority_in(record, has_classes).unwrap_or(0);
            let alike = |skill: String| match list.is_ours || words(&skill).is_empty() {
                true => skill,
                false => spellings.entry(words(&skill)).or_insert(skill).clone(),
            };
            stop.skills = described::skills(record).map(alike).collect();
            [stop.vehicle, stop.usual_vehicle] = [Role::AssignedVehicle, Role::UsualVehicle].map(|role| {
                let is_given = named.contains(&role) && !record.cell(role).is_blank();
                let vehicle = is_given.then(|| fleet.vehicle(&record.text(role)))?;
                record.checked(role, vehicle)
            });
            let must_be_visited = words(&record.text(Role::Visit)).first().is_some_and(|word| word == "must");
            stop.prize = stop.prize.filter(|_| !must_be_visited && !*is_drop_off);
            match is_drop_off {
                true => stop.windows = windows,
                false => stop.release = record.time(Role::Release),
            }
        }
    }
}

/// Whether the list's column of vehicles names any of the fleet. If not, it is about some other fleet, or a past plan.
fn names_vehicles(list: &List, role: Role, fleet: &Fleet, remarks: &mut Remarks) -> bool {
    let Some(column) = list.layout.column(role) else { return false };
    let mut named = list.body().iter().filter(|row| !row.cell(column).is_blank()).peekable();
    let Some(first) = named.peek().copied() else { return false };
    let place = list.sheet.at(list.layout.mention(column));
    if fleet.is_listed && named.any(|row| fleet.vehicle(&row.cell(column).text()).is_ok()) {
        let is_bare = words(&list.layout.columns[column].header).iter().all(|word| vocabulary::has(VEHICLE, word));
        if role == Role::AssignedVehicle && is_bare {
            remarks.warn(format!("{place} assigns each stop to its vehicle: ignore it to let the plan choose"));
        }
        return true;
    }
    let example = quoted(&first.cell(column).text());
    remarks.warn(format!("{place} is only carried as text: the fleet has no vehicle {example} (row {})", first.number));
    false
}

/// Says how the list's priorities are read, and returns whether they are the classes A, B and C.
fn note_priorities(list: &List, remarks: &mut Remarks) -> bool {
    let Some(column) = list.layout.column(Role::Priority).filter(|_| !list.is_ours) else { return false };
    let cells = || list.body().iter().map(|row| row.cell(column));
    let place = list.sheet.at(list.layout.mention(column));
    match cells().filter_map(number::loosely).reduce(f64::max) {
        // A short scale is as often meant the other way.
        Some(highest) if (2.0..=5.0).contains(&highest) => {
            remarks.warn(format!("{place}: {highest} is read as the most important"))
        }
        Some(_) => remarks.note(format!("{place}: a higher number is more important")),
        None => remarks.note(format!("{place}: low or blank is 0, normal 1, high 10 and critical 100")),
    }
    cells().any(|cell| matches!(&*cell.text().to_lowercase(), "a" | "b"))
}

fn priority_in(record: &mut Record, has_classes: bool) -> Option<usize> {
    let cell = Some(record.cell(Role::Priority)).filter(|cell| !cell.is_blank())?;
    let value = number::loosely(cell).or_else(|| priority::named(&cell.text(), has_classes));
    let value = value.filter(|value| value.fract() == 0.0 && (0.0..=limits::PRIORITY as f64).contains(value));
    let refusal = || {
        let text = quoted(&cell.text());
        format!("{text} is no priority: use low, normal, high, critical or a whole number up to {}", limits::PRIORITY)
    };
    record.checked(Role::Priority, value.map(|value| value as usize).ok_or_else(refusal))
}
