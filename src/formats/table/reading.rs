//! The steps that turn the lists of a workbook into depots, a fleet and customers.

use std::collections::{HashMap, HashSet};

use super::answers::{Answers, Given, USUAL_SPEED};
use super::depots::{self, DepotChoice};
use super::fleet::Describer;
use super::layout::SheetLayout;
use super::list::List;
use super::matrix::FileOrder;
use super::night::{self, NightShift};
use super::pairs::{self, Pair};
use super::record::Record;
use super::remarks::Remarks;
use super::role::{Purpose, Role, Unit};
use super::settings::{self, OwnSettings};
use super::stop_rules::{self, Fleet};
use super::stops::{self, StopRow};
use super::time::{Calendar, Moment};
use super::workbook::Workbook;
use super::{fleet, rows, space, supplement};
use crate::error::{Error, Result, quoted};
use crate::model::{Depot, Instance, Space, VehicleType, Window, limits, words};

pub(super) struct Reading<'a> {
    pub lists: &'a [List<'a>],
    pub answers: &'a Answers,
    pub open: Option<&'a Instance>,
    pub own_settings: Option<OwnSettings>,
    pub instance: Instance,
    pub remarks: Remarks,
    pub given: Given,
}

impl<'a> Reading<'a> {
    fn lists_of(&self, purposes: &'a [Purpose]) -> impl Iterator<Item = &'a List<'a>> + use<'a> {
        let lists = self.lists;
        purposes.iter().flat_map(move |purpose| lists.iter().filter(move |list| list.layout.purpose == *purpose))
    }

    pub fn note_unread_sheets(&mut self, workbook: &Workbook, layouts: &[SheetLayout]) {
        for (sheet, layout) in
            workbook.sheets.iter().zip(layouts).filter(|(_, layout)| layout.purpose == Purpose::Ignored)
        {
            match layout.passed_over {
                true => self.remarks.warn(format!("{} is ignored, though it looks like more stops", sheet.title())),
                false => self.remarks.note(format!("{} is ignored", sheet.title())),
            }
        }
    }

    pub fn set_space(&mut self, has_matrix: bool) -> Result<()> {
        let lists: Vec<&List> = self.lists_of(&[Purpose::Stops, Purpose::Depots]).collect();
        let space = space::of(&lists, has_matrix, self.open)?;
        let is_sketch =
            self.own_settings.as_ref().is_some_and(|own_settings| own_settings.space == Space::Sketch) && has_matrix;
        self.instance.space = if is_sketch { Space::Sketch } else { space };
        Ok(())
    }

    pub fn set_clock(&mut self, moments: &[Moment], calendar: Calendar) {
        let has_unit = |list: &List| {
            [Role::Earliest, Role::Latest, Role::Window]
                .iter()
                .any(|&role| list.unit(role).is_some_and(|unit| unit != Unit::Minutes))
        };
        let has_clock =
            moments.iter().any(|moment| !matches!(moment, Moment::Bare(_))) || self.lists.iter().any(has_unit);
        let guessed = has_clock || self.instance.space == Space::Geographic;
        self.instance.clock = self.own_settings.as_ref().map_or(guessed, |own_settings| own_settings.clock);
        match calendar.last - calendar.first {
            0 if calendar.first == 0 => {}
            0 => self.remarks.note("timestamps are read as times of their one day, with no regard to time zones"),
            days => self
                .remarks
                .warn(format!("the timestamps span {} days, and count from midnight of the first", days + 1)),
        }
    }

    /// Reads all but the matrices. Returns where each node stands in the file, and its name with its row.
    pub fn read_lists(&mut self) -> Result<(FileOrder, Vec<String>)> {
        let mut usual = VehicleType::new("Vehicle");
        (usual.capacity[0], usual.count) = (self.answers.capacity, self.answers.vehicles);
        let usual_speed = if self.instance.space == Space::Geographic { USUAL_SPEED } else { Instance::UNIT_SPEED };
        self.instance.speed = self.answers.speed.unwrap_or(usual_speed);
        let describer = &Describer::new(self.lists, &self.instance);
        let service = self.read_settings(describer, &mut usual);
        let has = |role| self.lists.iter().any(|list| list.layout.has(role));
        let has_vehicles = self.lists_of(&[Purpose::Vehicles]).next().is_some();
        self.given = Given {
            capacity: has(Role::Capacity),
            vehicles: has_vehicles || has(Role::Count),
            speed: has(Role::Speed),
            service: has(Role::Service),
            everything: self.own_settings.is_some(),
        };

        let (mut places, outside, count) = self.read_places(service)?;
        self.read_fleet_columns(describer, &mut places, &mut usual);
        let (rows, mut mentions, mut positions) = self.take_depots(&mut places, outside);
        let mut ids = HashMap::new();
        for list in self.lists_of(&[Purpose::Vehicles]) {
            let mut records = rows::records(list, &mut self.remarks);
            fleet::warn_if_mixed(list, Role::Speed, &mut self.remarks);
            records.iter_mut().rev().for_each(|record| self.read_travel(record));
            ids.extend(fleet::read(
                records,
                (describer, &usual),
                self.answers.depot.is_some(),
                &mut self.instance,
                &mut self.remarks,
            ));
        }
        // The rows of vehicles may have added depots.
        mentions.extend(self.instance.depots[mentions.len()..].iter().map(Depot::mention));
        positions.resize(mentions.len(), None);
        if !has_vehicles {
            fleet::at_each_depot((describer, &usual), rows, &mut self.instance);
        }
        if has_vehicles && self.own_settings.is_none() {
            fleet::reload_at_home(&mut self.instance, &mut self.remarks);
        }
        ids.retain(|_, _| self.open.is_none());
        let is_listed = has_vehicles || self.open.is_some();
        let fleet = Fleet { instance: self.open.unwrap_or(&self.instance), is_listed, ids: &ids };
        stop_rules::read(&mut places, self.lists, &self.instance, &fleet, &mut self.remarks);
        let pairs = pairs::make(&mut places, &mut self.remarks);
        self.take_customers(&mut places, &pairs);
        if self.instance.customers.is_empty()
            && self.remarks.bad_rows() == 0
            && self.own_settings.is_none()
            && self.open.is_none()
        {
            return Err(Error::new("there are no customers under the header"));
        }
        let customers = || places.iter().filter(|place| !place.is_depot());
        mentions.extend(customers().map(StopRow::mention));
        positions.extend(customers().map(|place| Some(place.position)));
        for (depot, position) in self.instance.depots.iter_mut().zip(&positions) {
            depot.listed_after = customers().take_while(|place| Some(place.position) < *position).count();
        }
        Ok((FileOrder { positions, places: count }, mentions))
    }

    /// Returns the service time of a stop that has none of its own.
    fn read_settings(&mut self, describer: &Describer, usual: &mut VehicleType) -> f64 {
        let mut service = self.answers.service;
        for list in self.lists_of(&[Purpose::Settings]) {
            let mut record = Record::new(list, list.body()[0]);
            match list.layout.columns.last().and_then(|column| column.role) {
                None if self.own_settings.is_some() => {}
                None => self.remarks.note(settings::ignored(list.sheet, list.layout)),
                Some(Role::Name) if self.own_settings.is_some() => self.instance.name = record.text(Role::Name),
                Some(Role::Name) => self.remarks.note(settings::ignored(list.sheet, list.layout)),
                Some(role) => {
                    self.remarks.note(format!("{} gives the {}", record.mention(), role.label().to_lowercase()))
                }
            }
            service = record.amount(Role::Service).or(service);
            describer.describe(usual, &mut record, &self.instance);
            self.read_travel(&mut record);
            record.report(&mut self.remarks);
        }
        service.unwrap_or(0.0)
    }

    fn read_travel(&mut self, record: &mut Record) {
        match record.amount(Role::Speed) {
            Some(speed) if limits::SPEED.contains(&speed) => self.instance.speed = speed,
            Some(speed) => record.fault(&[Role::Speed], format!("a speed of {speed} is out of range")),
            None => {}
        }
        if !record.cell(Role::Rounding).is_blank() {
            match record.text(Role::Rounding).parse() {
                Ok(rounding) => self.instance.set_rounding(rounding),
                Err(error) => record.fault(&[Role::Rounding], format!("{error}")),
            }
        }
    }

    /// The places with the depots among them marked, a depot that is none of them, and how many the file lists.
    fn read_places(&mut self, service: f64) -> Result<(Vec<StopRow<'a>>, Option<Depot>, usize)> {
        let lists = self.lists_of(&[Purpose::Depots, Purpose::Stops]);
        let mut places: Vec<StopRow> = lists.flat_map(|list| stops::read(list, service, &mut self.remarks)).collect();
        let repeated = stops::depots_in_columns(&mut places);
        places.splice(..0, repeated);
        places.iter_mut().enumerate().for_each(|(position, place)| place.position = position);
        let count = places.len();
        let guesses_depot = self.own_settings.is_none() && self.open.is_none() && !places.iter().any(StopRow::is_depot);
        let has_loads_elsewhere = self.lists_of(&[Purpose::Supplement]).any(|list| list.layout.has(Role::Demand));
        let is_named = |choice: &DepotChoice| {
            choice.point(&self.instance).is_err() && !self.answers.locations.contains_key(&choice.0)
        };
        let guesses_depot = guesses_depot && !self.answers.depot.as_ref().is_some_and(is_named);
        if guesses_depot && !has_loads_elsewhere {
            depots::guess(&mut places, &mut self.remarks);
        }
        stops::assign_ids(&mut places, &self.taken_ids(), &mut self.remarks);
        let of_other_days = |list: &'a List| list.other_rows().map(move |row| Record::new(list, row).text(Role::Id));
        let absent: HashSet<String> = self.lists_of(&[Purpose::Stops]).flat_map(of_other_days).collect();
        for list in self.lists_of(&[Purpose::Supplement]) {
            supplement::add(&mut places, list, &absent, &mut self.remarks);
        }
        if guesses_depot && has_loads_elsewhere {
            depots::guess(&mut places, &mut self.remarks);
        }
        let choice = self.answers.depot.as_ref().filter(|_| self.open.is_none());
        let outside = choice.map(|choice| {
            depots::choose(choice, &mut places, &self.instance, &self.answers.locations, &mut self.remarks)
        });
        Ok((places, outside.transpose()?.flatten(), count))
    }

    fn taken_ids(&self) -> HashSet<&'a str> {
        self.open.iter().flat_map(|open| &open.customers).map(|customer| customer.id.as_str()).collect()
    }

    /// A list of places may describe the fleet too, in its first row or in each.
    fn read_fleet_columns(&mut self, describer: &Describer, places: &mut [StopRow], usual: &mut VehicleType) {
        for place in places.iter_mut().rev() {
            describer.describe(usual, &mut place.record, &self.instance);
            self.read_travel(&mut place.record);
        }
        let is_one_fleet = places.iter().filter(|place| place.is_depot()).count() < 2;
        for list in self.lists_of(&[Purpose::Depots, Purpose::Stops]) {
            let roles = Role::OF_ANY_VEHICLE.iter().copied().filter(|_| is_one_fleet).chain([Role::Speed]);
            roles.for_each(|role| fleet::warn_if_mixed(list, role, &mut self.remarks));
        }
    }

    /// Moves the sound depots into the instance. Returns the row, mention and position of each.
    fn take_depots(
        &mut self,
        places: &mut Vec<StopRow<'a>>,
        outside: Option<Depot>,
    ) -> (Vec<Record<'a>>, Vec<String>, Vec<Option<usize>>) {
        let (mut depots, stops): (Vec<_>, Vec<_>) = std::mem::take(places).into_iter().partition(StopRow::is_depot);
        *places = stops;
        stops::refuse_repeats(&mut depots, &HashSet::new());
        let (mut rows, mut mentions, mut positions) = (Vec::new(), Vec::new(), Vec::new());
        for mut place in depots {
            let mut hours = place.stop.windows.span();
            if place.stop.windows.len() > 1 {
                self.remarks.warn(format!("the depot {} is taken to stay open between its windows", place.mention()));
            }
            if self.instance.clock && night::unwrap_hours(&mut hours) {
                self.remarks.note(format!("the depot {} closes on the next day", place.mention()));
            }
            place.stop.windows = hours.into();
            if let Err(cause) = self.instance.verify_window("depot's day", hours) {
                place.fault_window(0, cause);
            }
            if place.stop.demand.is_some()
                || (place.stop.service != 0.0 && !place.record.cell(Role::Service).is_blank())
            {
                self.remarks.note(format!("the demand and service time of the depot {} are ignored", place.mention()));
            }
            if place.report(&mut self.remarks) {
                mentions.push(place.mention());
                positions.push(Some(place.position));
                let StopRow { stop, record, .. } = place;
                self.instance.depots.push(Depot {
                    id: stop.id,
                    name: stop.name,
                    location: stop.location,
                    hours: stop.windows.span(),
                    listed_after: 0,
                });
                rows.push(record);
            }
        }
        if let Some(depot) = outside {
            mentions.push("the depot".into());
            positions.push(None);
            self.instance.depots.push(depot);
        }
        (rows, mentions, positions)
    }

    /// Copies the sound customers into the instance, and drops the others.
    fn take_customers(&mut self, places: &mut Vec<StopRow>, pairs: &[Pair]) {
        let base = self.open.unwrap_or(&self.instance);
        let hours = base.fleet.iter().map(|kind| kind.shift).chain(base.depots.iter().map(|depot| depot.hours));
        let windows: Vec<Window> = places.iter().flat_map(|place| place.stop.windows.iter().copied()).collect();
        let is_dated = self.lists.iter().any(|list| list.calendar.last > list.calendar.first);
        let night = NightShift::of(&hours.collect::<Vec<_>>(), &windows)
            .filter(|_| self.instance.clock && self.own_settings.is_none() && !is_dated);
        let mut moved = Vec::new();
        for place in places.iter_mut() {
            let mut windows = place.stop.windows.to_vec();
            let rolled = windows.iter_mut().map(|window| night.is_some_and(|night| night.roll_over(window)));
            moved.extend((rolled.filter(|&is_moved| is_moved).count() > 0).then(|| quoted(&place.stop.id)));
            for (at, &window) in windows.iter().enumerate() {
                self.instance.verify_window("window", window).unwrap_or_else(|cause| place.fault_window(at, cause));
            }
            if windows.len() > limits::WINDOWS {
                place.fault_window(0, format!("{} windows is above the limit of {}", windows.len(), limits::WINDOWS));
            }
            place.stop.windows = windows.into_iter().collect();
            base.doubt_customer(&place.stop).into_iter().for_each(|doubt| place.record.warn(doubt));
        }
        if !moved.is_empty() {
            self.remarks.note(format!("in this night shift, windows end on the next day at {}", words::few(&moved)));
        }
        stops::refuse_repeats(places, &self.taken_ids());
        pairs::spread_faults(places, pairs);
        places.retain_mut(|place| place.report(&mut self.remarks));
        self.instance.customers = places.iter().map(|place| place.stop.clone()).collect();
        let index: HashMap<usize, usize> = places.iter().map(|place| place.position).zip(0..).collect();
        for pair in pairs {
            if let [Some(&pickup), Some(&delivery)] = pair.ends.map(|end| index.get(&end)) {
                self.instance.link(pickup, delivery, pair.load, pair.longest_ride);
            }
        }
    }
}
