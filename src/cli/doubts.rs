//! Warnings of what a file allows, and probably does not mean.

use crate::error::quoted;
use crate::model::Instance;
use crate::note::Note;

/// More would push the other notes off the screen.
const LISTED: usize = 10;

/// Adds one warning for each different doubt, unless the file's reader has given it already, with its row.
pub(super) fn warn(instance: &Instance, notes: &mut Vec<Note>) {
    let of_fleet =
        instance.fleet.iter().filter_map(|own| Some((instance.doubt_vehicle(own)?, "vehicle type", &own.name)));
    let of_stops =
        instance.customers.iter().filter_map(|own| Some((instance.doubt_customer(own)?, "customer", &own.id)));
    // Each doubt, the first that it is about, and how many more it is about.
    let mut listed: Vec<(String, String, usize)> = Vec::new();
    let mut unlisted = 0;
    for (doubt, what, name) in of_fleet.chain(of_stops) {
        match listed.iter().position(|(known, ..)| *known == doubt) {
            Some(index) => listed[index].2 += 1,
            None if notes.iter().any(|note| note.text.contains(&doubt)) => {}
            None if listed.len() < LISTED => listed.push((doubt, format!("{what} {}", quoted(name)), 0)),
            None => unlisted += 1,
        }
    }
    notes.extend(listed.into_iter().map(|(doubt, first, more)| match more {
        0 => Note::warning(format!("{first}: {doubt}")),
        _ => Note::warning(format!("{first} (and {more} more): {doubt}")),
    }));
    notes.extend((unlisted > 0).then(|| Note::warning(format!("{unlisted} more have such faults"))));
}
