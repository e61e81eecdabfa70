//! VRPLIB and TSPLIB files, with the additions of LKH-3 and PyVRP.

mod fleet;
mod keys;
mod nodes;
mod travel;
mod write;

pub(super) use keys::is_distinctive;
pub(super) use write::write;

use super::listing::Listing;
use super::text::unknown;
use crate::error::Result;
use keys::{Keys, TYPES};
use nodes::Nodes;

const UNSUPPORTED_TYPES: &[(&str, &str)] = &[
    ("VRPB", "backhauls that must follow all deliveries"),
    ("VRPBTW", "backhauls that must follow all deliveries"),
    ("SDVRP", "split or site-dependent deliveries"),
    ("SDVRPTW", "split or site-dependent deliveries"),
    ("PCVRPTW", "optional customers with prizes"),
    ("MTVRPTWR", "reloads"),
    ("PVRP", "visits over several days"),
    ("SOP", "precedences"),
    ("EVRP", "batteries"),
];

pub(super) fn read(text: &str) -> Result<Listing> {
    let keys = Keys::read(text)?;
    let kind = problem_type(&keys)?;
    let mut listing = Listing::new();
    listing.instance.name = keys.value("NAME").map_or("", |name| name.text().trim_matches('"')).into();
    let nodes = Nodes::read(&keys, kind, &mut listing)?;
    travel::read(&keys, kind, &nodes, &mut listing)?;
    fleet::read(&keys, kind, &nodes, &mut listing)?;
    Ok(listing)
}

/// One of `TYPES`, or nothing if the file does not say.
fn problem_type(keys: &Keys) -> Result<&'static str> {
    let Some((name, line)) = keys.choice("TYPE") else { return Ok("") };
    if let Some((_, meaning)) = UNSUPPORTED_TYPES.iter().find(|(kind, _)| *kind == name) {
        return Err(line.error(format!("{meaning} (TYPE {name}) are not supported")));
    }
    let refusal = || line.error(unknown("or unsupported TYPE", &name, TYPES.iter().copied()));
    TYPES.iter().copied().find(|kind| *kind == name).ok_or_else(refusal)
}
