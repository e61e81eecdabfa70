//! The vehicles: from a sheet of their own, from columns beside the places, or assumed.

use std::collections::{HashMap, HashSet};

use super::described::{self, Described};
use super::list::List;
use super::record::{Record, WINDOW};
use super::remarks::Remarks;
use super::role::Role;
use super::spelling::words;
use super::vocabulary::{self, OPEN_ROUTE};
use super::{breaks, night};
use crate::error::quoted;
use crate::model::fields::notation;
use crate::model::{Depot, End, Instance, Point, Space, VehicleType, Windows, limits};

/// Reads what rows say about vehicles.
pub(super) struct Describer(Described<VehicleType>);

impl Describer {
    pub fn new(lists: &[List], instance: &Instance) -> Self {
        Self(Described::new(lists, instance, &[Role::EndDepot, Role::Skills, Role::Off]))
    }

    pub fn describe(&self, vehicle: &mut VehicleType, record: &mut Record, instance: &Instance) {
        self.0.read(record, instance, vehicle);
        for (kind, capacity) in vehicle.capacity.iter_mut().enumerate().take(instance.load_count()) {
            record.at(kind, |record| {
                *capacity =
                    record.amount(Role::Capacity).or(capacity.filter(|_| !record.says_unlimited(Role::Capacity)));
            });
        }
    }
}

/// The depot that a cell names. With one depot or none, any name will do for it.
fn depot_in(record: &mut Record, role: Role, depots: &[Depot], is_chosen: bool) -> Option<usize> {
    let text = record.text(role);
    let by_id = depots.iter().position(|depot| depot.id == text);
    let loosely =
        || depots.iter().position(|depot| [&depot.id, &depot.name].iter().any(|own| words(own) == words(&text)));
    if text.is_empty() || depots.is_empty() || is_chosen {
        return None;
    }
    let found = by_id.or_else(loosely);
    if found.is_none() && !record.cell(role).is_blank() {
        record.fault(&[role], format!("no depot is called {}", quoted(&text)));
    }
    found
}

/// The depot at a point that a vehicle's row gives. It is added if there is none there.
fn depot_at(point: Point, name: &str, instance: &mut Instance) -> usize {
    instance.depots.iter().position(|depot| depot.location == point).unwrap_or_else(|| {
        let taken: HashSet<&str> = instance.depots.iter().map(|depot| depot.id.as_str()).collect();
        let id = (1..).map(|number| format!("D{number}")).find(|id| !taken.contains(id.as_str())).unwrap_or_default();
        instance.depots.push(Depot { name: name.into(), ..Depot::new(id, point.x, point.y) });
        instance.depots.len() - 1
    })
}

/// Reads a sheet of vehicles into the instance. `usual` holds what is said of all vehicles elsewhere. Returns the
/// position of each type by the id in its row.
pub(super) fn read(
    records: Vec<Record>,
    (describer, usual): (&Describer, &VehicleType),
    is_depot_chosen: bool,
    instance: &mut Instance,
    remarks: &mut Remarks,
) -> HashMap<String, usize> {
    let mut ids = HashMap::new();
    let mut names: HashSet<String> = instance.fleet.iter().map(|kind| kind.name.clone()).collect();
    let mut homeless = 0;
    for mut record in records {
        // Such an instance is refused, and each further row would take longer than the last.
        if instance.verify_sizes().is_err() {
            break;
        }
        let given = [Role::Name, Role::Id].map(|role| record.text(role));
        let given: Vec<String> = given.into_iter().filter(|name| !name.is_empty()).collect();
        let stem = given.first().map_or(usual.name.as_str(), String::as_str);
        let mut candidates =
            given.iter().cloned().chain([stem.into()]).chain((2..).map(|number| format!("{stem} ({number})")));
        let name = candidates.find(|name| !names.contains(name)).unwrap_or_default();
        // A row is one vehicle, unless a column counts them.
        let count = Some(1).filter(|_| record.cell(Role::Count).is_blank());
        let shifts: Windows = record.all_windows().into_iter().map(|(_, window)| window).collect();
        if shifts.len() > 1 {
            record.fault(&WINDOW, "a vehicle has one shift: give the time between as a break");
        }
        let skills = described::skills(&record).collect();
        let mut vehicle = VehicleType { name, count, shift: shifts.span(), skills, ..usual.clone() };
        if instance.clock && night::unwrap_hours(&mut vehicle.shift) {
            remarks.note(format!("{}: the shift ends on the next day", record.mention()));
        }
        if let Err(cause) = instance.verify_window("shift", vehicle.shift) {
            record.fault(&WINDOW, cause);
        }
        let layout = record.list.layout;
        let space = if layout.is_geographic() { Space::Geographic } else { Space::Plane };
        let may_place = layout.is_located() && space == instance.space && !is_depot_chosen;
        let is_placed = may_place && (record.has_coordinates() || record.address().is_some());
        let start = match is_placed {
            true => record.location().map(|point| depot_at(point, &record.text(Role::StartDepot), instance)),
            false => depot_in(&mut record, Role::StartDepot, &instance.depots, is_depot_chosen),
        };
        homeless += usize::from(start.is_none());
        vehicle.start = start.unwrap_or(0);
        let end = record.text(Role::EndDepot);
        let is_open =
            vocabulary::has_phrase(OPEN_ROUTE, &words(&end)) && instance.depots.iter().all(|depot| depot.id != end);
        vehicle.end = match is_open {
            true => End::LastStop,
            false if may_place && record.has_drop_off() => {
                let depot = record.drop_location().map(|point| depot_at(point, &end, instance));
                depot.filter(|&depot| depot != vehicle.start).map_or(End::Start, End::Depot)
            }
            false => {
                depot_in(&mut record, Role::EndDepot, &instance.depots, is_depot_chosen).map_or(End::Start, End::Depot)
            }
        };
        describer.describe(&mut vehicle, &mut record, instance);
        read_drivers(&mut vehicle, &mut record);
        vehicle.breaks.extend(breaks::read(&mut record, vehicle.shift, instance));
        if record.is_sound() {
            if let Err(cause) = instance.verify_vehicle(&vehicle) {
                record.fault(&[], cause);
            }
            instance.doubt_vehicle(&vehicle).into_iter().for_each(|doubt| record.warn(doubt));
        }
        if record.report(remarks) {
            ids.insert(record.text(Role::Id), instance.fleet.len());
            names.insert(vehicle.name.clone());
            instance.fleet.push(vehicle);
        }
    }
    if homeless > 0 && instance.depots.len() > 1 {
        remarks
            .warn(format!("vehicles with no depot of their own are based at {}", quoted(instance.depots[0].label())));
    }
    ids
}

/// A row for one vehicle has one driver, whose name may hold a comma. Yes or no says whether all of a row are off.
fn read_drivers(vehicle: &mut VehicleType, record: &mut Record) {
    if vehicle.count == Some(1) && vehicle.drivers.len() > 1 && !record.list.is_ours {
        vehicle.drivers = vec![record.text(Role::Drivers)];
    }
    let text = record.text(Role::Off);
    let says = |list: &str| text != "1" && matches!(&words(&text)[..], [only] if vocabulary::has(list, only));
    let off = match vehicle.count {
        _ if record.cell(Role::Off).is_blank() || says(vocabulary::NO) => return,
        Some(count) if count <= limits::VEHICLES && (says(vocabulary::YES) || says("off")) => Ok((0..count).collect()),
        _ => notation::numbers(&text),
    };
    vehicle.off = record.checked(Role::Off, off).unwrap_or_default();
}

/// With no sheet of vehicles, each depot has its own, as its row describes them.
pub(super) fn at_each_depot(
    (describer, usual): (&Describer, &VehicleType),
    mut rows: Vec<Record>,
    instance: &mut Instance,
) {
    for start in 0..instance.depots.len().max(1) {
        let mut vehicle = VehicleType { start, ..usual.clone() };
        if let Some(record) = rows.get_mut(start) {
            describer.describe(&mut vehicle, record, instance);
        }
        if instance.depots.len() > 1 {
            vehicle.name = format!("{} at {}", vehicle.name, instance.depots[start].id);
        }
        instance.fleet.push(vehicle);
    }
}

/// A vehicle that may reload, and is not told where, does so at its own depot.
pub(super) fn reload_at_home(instance: &mut Instance, remarks: &mut Remarks) {
    for vehicles in instance.fleet.iter_mut().filter(|vehicles| vehicles.reload_depots.is_empty()) {
        if vehicles.most_reloads.map_or(vehicles.reload_time > 0.0, |most| most > 0) {
            vehicles.reload_depots.push(vehicles.start);
            remarks.note(format!("{} reloads at its own depot", quoted(&vehicles.name)));
        }
    }
}

/// Warns if a column that must hold one value for the whole fleet holds several.
pub(super) fn warn_if_mixed(list: &List, role: Role, remarks: &mut Remarks) {
    let Some(column) = list.layout.column(role) else { return };
    let mut cells = list.body().iter().map(|row| row.cell(column)).filter(|cell| !cell.is_blank());
    if let Some(first) = cells.next().filter(|first| cells.any(|cell| cell != *first)) {
        let place = list.sheet.at(list.layout.mention(column));
        remarks
            .warn(format!("{place} holds several values, and the first ({}) is used for all", quoted(&first.text())));
    }
}
