//! The rows that are stops and depots.

use std::collections::{HashMap, HashSet};

use super::header::Header;
use super::list::List;
use super::record::{DROP_WINDOW, Record, WINDOW};
use super::remarks::Remarks;
use super::role::{Purpose, Role};
use super::row_type::RowType;
use super::{number, rows, vocabulary};
use crate::error::quoted;
use crate::model::{Customer, Load, Point, words};

/// A stop or a depot, with the row that it came from.
pub(super) struct StopRow<'a> {
    pub record: Record<'a>,
    pub row_type: RowType,
    /// Its demand may be negative until the pairs are made.
    pub stop: Customer,
    /// Its position among the file's places, which is its row in a matrix with no labels.
    pub position: usize,
    /// Whether it is the second place of a row that holds a whole trip.
    pub is_drop_off: bool,
    /// Which of the numbered columns each of its windows came from.
    pub window_columns: Vec<usize>,
    /// The row of another sheet that gave it its window.
    pub window_from: Option<Record<'a>>,
}

impl<'a> StopRow<'a> {
    pub fn new(record: Record<'a>, row_type: RowType, stop: Customer) -> Self {
        Self { record, row_type, stop, position: 0, is_drop_off: false, window_columns: Vec::new(), window_from: None }
    }

    pub fn is_depot(&self) -> bool {
        self.row_type == RowType::Depot
    }

    pub fn is_sound(&self) -> bool {
        self.record.is_sound() && self.window_from.as_ref().is_none_or(Record::is_sound)
    }

    /// Hands in its faults, and says whether there were none.
    pub fn report(&mut self, remarks: &mut Remarks) -> bool {
        self.record.report(remarks) & self.window_from.as_mut().is_none_or(|record| record.report(remarks))
    }

    pub fn mention(&self) -> String {
        format!("{} ({})", quoted(self.stop.label()), self.record.mention())
    }

    pub fn fault_window(&mut self, window: usize, cause: String) {
        let roles = if self.is_drop_off { DROP_WINDOW } else { WINDOW };
        let nth = self.window_columns.get(window).copied().unwrap_or(0);
        self.window_from.as_mut().unwrap_or(&mut self.record).at(nth, |record| record.fault(&roles, cause));
    }
}

/// The places of a sheet of stops or depots.
pub(super) fn read<'a>(list: &'a List<'a>, default_service: f64, remarks: &mut Remarks) -> Vec<StopRow<'a>> {
    let records = rows::records(list, remarks);
    let row_types = row_types(list, &records, remarks);
    let mut places = Vec::new();
    for (mut record, row_type) in records.into_iter().zip(row_types) {
        let windows = record.all_windows();
        let stop = Customer {
            name: name(&record),
            location: record.location().unwrap_or_default(),
            demand: record.load(Role::Demand, Load::default()),
            returns: record.load(Role::Returns, Load::default()),
            windows: windows.iter().map(|(_, window)| *window).collect(),
            service: record.amount(Role::Service).unwrap_or(default_service),
            ..Customer::new(record.text(Role::Id), 0.0, 0.0)
        };
        let is_trip = row_type != RowType::Depot && record.has_drop_off();
        let drop_off = is_trip.then(|| {
            let mut record = record.again();
            let (location, window) = (record.drop_location().unwrap_or_default(), record.windows(DROP_WINDOW));
            let stop = Customer {
                location,
                windows: window.into_iter().collect(),
                demand: 0.0.into(),
                returns: 0.0.into(),
                ..stop.clone()
            };
            StopRow { is_drop_off: true, ..StopRow::new(record, RowType::Delivery, stop) }
        });
        let place = StopRow::new(record, if is_trip { RowType::Pickup } else { row_type }, stop);
        places.push(StopRow { window_columns: windows.iter().map(|(nth, _)| *nth).collect(), ..place });
        places.extend(drop_off);
    }
    places
}

/// For want of a column of names, a stop is called by its street or town.
fn name(record: &Record) -> String {
    let role = [Role::Name, Role::Address, Role::Town].into_iter().find(|&role| record.list.layout.has(role));
    match role {
        Some(Role::Address) if record.list.layout.has(Role::HouseNumber) => {
            format!("{} {}", record.text(Role::Address), record.text(Role::HouseNumber)).trim().into()
        }
        role => role.map(|role| record.text(role)).unwrap_or_default(),
    }
}

fn row_types(list: &List, records: &[Record], remarks: &mut Remarks) -> Vec<RowType> {
    let Some(column) = list.layout.column(Role::Type) else {
        let is_depots = list.layout.purpose == Purpose::Depots;
        let is_depot = |record: &Record| is_depots || RowType::is_start(record.cell(Role::Visit));
        return records.iter().map(|row| if is_depot(row) { RowType::Depot } else { RowType::Customer }).collect();
    };
    let texts: Vec<String> = records.iter().map(|record| record.text(Role::Type)).collect();
    let count = |letter: &str| texts.iter().filter(|text| text.eq_ignore_ascii_case(letter)).count();
    let has_load = |record: &Record| number::loosely(record.cell(Role::Demand)).is_some_and(|load| load != 0.0);
    let mut under_d = records.iter().zip(&texts).filter(|(_, text)| text.eq_ignore_ascii_case("d"));
    // With no load, beside rows that are neither D nor P and have one, D is the depot even where P is in use.
    let is_other = |(record, text): (&Record, &String)| has_load(record) && RowType::named(text).is_none();
    let d_is_idle = under_d.all(|(record, _)| !has_load(record)) && records.iter().zip(&texts).any(is_other);
    let d_is_delivery = !d_is_idle && (count("p") > 0 || (count("d") > 1 && count("d") * 2 > texts.len()));
    let is_flag = Header::new(&list.layout.columns[column].header).mentions(vocabulary::DEPOT);
    let mut unknown = Vec::new();
    let mut seen = HashSet::new();
    let row_types = texts.iter().map(|text| match RowType::named(text) {
        _ if is_flag && RowType::is_yes(text) => RowType::Depot,
        _ if d_is_delivery && text.eq_ignore_ascii_case("d") => RowType::Delivery,
        Some(row_type) => row_type,
        None => {
            unknown.extend((!is_flag && !text.is_empty() && seen.insert(text)).then(|| quoted(text)));
            RowType::Customer
        }
    });
    let row_types = row_types.collect();
    if !unknown.is_empty() {
        remarks.note(format!("rows of type {} are read as customers", words::few(&unknown)));
    }
    row_types
}

/// Numbers the places that have no id, passing over the ids that are `taken`.
pub(super) fn assign_ids(places: &mut [StopRow], taken: &HashSet<&str>, remarks: &mut Remarks) {
    let given: HashSet<String> = places.iter().map(|place| place.stop.id.clone()).collect();
    let free = |prefix: &'static str| {
        let given = &given;
        (1..)
            .map(move |number| format!("{prefix}{number}"))
            .filter(move |id| !given.contains(id) && !taken.contains(&**id))
    };
    let (mut for_stops, mut for_depots) = (free(""), free("D"));
    let mut numbered = Vec::new();
    for index in 0..places.len() {
        if places[index].stop.id.is_empty() {
            let id = match &places[index] {
                place if place.is_drop_off => Some(places[index - 1].stop.id.clone()),
                place if place.is_depot() => for_depots.next(),
                _ => for_stops.next(),
            };
            places[index].stop.id = id.unwrap_or_default();
            numbered.push(format!("{} is {}", places[index].record.mention(), places[index].stop.id));
        }
    }
    if !numbered.is_empty() {
        remarks.note(format!("places with no id are numbered: {}", words::few(&numbered)));
    }
}

/// Finds places by id, and failing that by name.
pub(super) fn index<'p>(places: &'p [StopRow]) -> HashMap<&'p str, usize> {
    let listed = || places.iter().enumerate().rev();
    // Of a depot and a customer with one id, the customer is meant.
    let ids = listed().filter(|(_, place)| place.is_depot()).chain(listed().filter(|(_, place)| !place.is_depot()));
    let names = listed().map(|(index, place)| (place.stop.name.as_str(), index));
    names.chain(ids.map(|(index, place)| (place.stop.id.as_str(), index))).filter(|(key, _)| !key.is_empty()).collect()
}

/// A spreadsheet may have made `007` into `7` on one sheet and not on another.
pub(super) fn look_up(index: &HashMap<&str, usize>, key: &str) -> Option<usize> {
    let bare = key.strip_suffix(".0").unwrap_or(key).trim_start_matches('0');
    let is_number = !bare.is_empty() && bare.bytes().all(|byte| byte.is_ascii_digit());
    let padded = (bare.len()..12).filter(|_| is_number).map(|width| format!("{bare:0>width$}"));
    index.get(key).copied().or_else(|| padded.into_iter().find_map(|key| index.get(&*key).copied()))
}

/// Marks each row whose id an earlier row has, or the open instance.
pub(super) fn refuse_repeats(places: &mut [StopRow], taken: &HashSet<&str>) {
    let mut first_rows = HashMap::new();
    for place in places.iter_mut().filter(|place| place.record.is_sound()) {
        let id = quoted(&place.stop.id);
        if !place.is_depot() && taken.contains(place.stop.id.as_str()) {
            place.record.fault(&[Role::Id], format!("the open instance has a stop {id} already"));
        } else if let Some(first) = first_rows.get(&(place.is_depot(), place.stop.id.clone())) {
            place.record.fault(&[Role::Id], format!("the id {id} is used in row {first} already"));
        } else {
            first_rows.insert((place.is_depot(), place.stop.id.clone()), place.record.row.number);
        }
    }
}

/// The depots that a sheet repeats in columns of each stop's row.
pub(super) fn depots_in_columns<'a>(places: &mut [StopRow<'a>]) -> Vec<StopRow<'a>> {
    let roles = [Role::DepotLongitude, Role::DepotLatitude];
    let mut seen = HashSet::new();
    let mut depots = Vec::new();
    for place in places.iter_mut().filter(|place| roles.iter().any(|&role| !place.record.cell(role).is_blank())) {
        if let Some(Point { x, y }) =
            place.record.point(roles).filter(|at| seen.insert((at.x.to_bits(), at.y.to_bits())))
        {
            depots.push(StopRow::new(place.record.again(), RowType::Depot, Customer::new("", x, y)));
        }
    }
    depots
}
