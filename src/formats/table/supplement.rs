//! A sheet that lists windows, loads or service times by the id of a stop.

use std::collections::{HashMap, HashSet};

use super::list::List;
use super::record::Record;
use super::remarks::Remarks;
use super::role::Role;
use super::row_type::RowType;
use super::rows;
use super::stops::{self, StopRow, look_up};
use crate::error::quoted;
use crate::model::{Window, limits, words};

/// Gives the places the windows, loads and service times that the sheet lists. The `absent` are of other days.
pub(super) fn add<'a>(places: &mut [StopRow<'a>], list: &'a List<'a>, absent: &HashSet<String>, remarks: &mut Remarks) {
    let records = rows::records(list, remarks);
    let index = stops::index(places);
    let depots = places.iter().zip(0..).filter(|(place, _)| place.is_depot());
    let depots: HashMap<&str, usize> = depots.map(|(place, at)| (place.stop.id.as_str(), at)).collect();
    let find = |record: &Record| {
        let (id, is_depot) = (record.text(Role::Id), RowType::named(&record.text(Role::Type)) == Some(RowType::Depot));
        look_up(&depots, &id).filter(|_| is_depot).or_else(|| look_up(&index, &id))
    };
    let found: Vec<Option<usize>> = records.iter().map(find).collect();
    let mut first_rows = HashMap::new();
    for (mut record, found) in records.into_iter().zip(found) {
        let Some(found) = found else {
            if !absent.contains(&record.text(Role::Id)) {
                record.fault(&[Role::Id], format!("no stop has the id {}", quoted(&record.text(Role::Id))));
            }
            record.report(remarks);
            continue;
        };
        let StopRow { stop, window_from, record: own, .. } = &mut places[found];
        let first_row = *first_rows.entry(found).or_insert(record.row.number);
        let windows: Vec<Window> = record.all_windows().into_iter().map(|(_, window)| window).collect();
        let before = (stop.demand, stop.returns, stop.service);
        stop.demand = record.load(Role::Demand, stop.demand);
        stop.returns = record.load(Role::Returns, stop.returns);
        stop.service = record.amount(Role::Service).unwrap_or(stop.service);
        // A stop may have a row for each of its windows.
        let is_further = first_row != record.row.number;
        if is_further && (windows.is_empty() || before != (stop.demand, stop.returns, stop.service)) {
            (stop.demand, stop.returns, stop.service) = before;
            record.fault(&[Role::Id], format!("{} is listed in row {first_row} already", quoted(&stop.id)));
            record.report(remarks);
        } else if !record.report(remarks) {
            own.fault(&[], format!("its details ({}) cannot be read", record.mention()));
        } else if !windows.is_empty() && stop.windows.len() <= limits::WINDOWS {
            // With more, the stop is a bad row whatever is added.
            let earlier = stop.windows.iter().filter(|_| is_further).copied();
            (stop.windows, *window_from) = (earlier.chain(windows).collect(), Some(record));
        }
    }
    let unlisted =
        places.iter().enumerate().filter(|(index, place)| !place.is_depot() && !first_rows.contains_key(index));
    let unlisted: Vec<String> = unlisted.map(|(_, place)| quoted(&place.stop.id)).collect();
    if !unlisted.is_empty() {
        remarks.note(format!("{} has no row for {}", list.sheet.title(), words::few(&unlisted)));
    }
}
