//! VRPLIB and TSPLIB files, with the additions of LKH-3 and PyVRP.

mod access;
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
use crate::model::BackhaulOrder;
use keys::{Keys, TYPES};
use nodes::Nodes;

const UNSUPPORTED_TYPES: &[(&str, &str)] =
    &[("PVRP", "visits over several days"), ("SOP", "precedences"), ("EVRP", "batteries")];

/// How a type's name begins, and the section without which a file would be read as another problem.
const DEFINING_SECTIONS: [(&str, &str); 4] = [
    ("VRPB", "BACKHAUL_SECTION"),
    ("SDVRP", access::SECTION),
    ("PCVRP", "PRIZE_SECTION"),
    ("MTVRP", "VEHICLES_RELOAD_DEPOT_SECTION"),
];

pub(super) fn read(text: &str) -> Result<Listing> {
    let keys = Keys::read(text)?;
    let kind = problem_type(&keys)?;
    let mut listing = Listing::new();
    listing.instance.name = keys.value("NAME").map_or("", |name| name.text().trim_matches('"')).into();
    if kind.starts_with("VRPB") {
        listing.instance.policy.backhauls = BackhaulOrder::LastAndNeverAlone;
    }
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
    let lacking = DEFINING_SECTIONS.iter().find(|(start, key)| name.starts_with(start) && keys.section(key).is_none());
    if let Some((start, key)) = lacking {
        let other = if *start == "SDVRP" { "split deliveries are not supported" } else { "it may have been cut short" };
        return Err(line.error(format!("a file of this TYPE needs a {key}: {other}")));
    }
    let refusal = || line.error(unknown("or unsupported TYPE", &name, TYPES.iter().copied()));
    TYPES.iter().copied().find(|kind| *kind == name).ok_or_else(refusal)
}
