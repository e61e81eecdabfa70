//! Adding a table's stops to the open instance.

use crate::desk::Edit;
use crate::error::quoted;
use crate::formats::table::{Import, SheetLayout};
use crate::model::{Instance, Travel, words};
use crate::note::Note;

/// Why nothing can be added, if that is so.
pub(super) fn obstacle(open: &Instance, layouts: &[SheetLayout]) -> Option<&'static str> {
    if matches!(open.travel, Travel::Matrix(_)) && !open.is_on_roads() {
        return Some("The open instance has a matrix, in which new stops would have no distances");
    }
    let has_matrix = layouts.iter().any(|layout| layout.purpose.is_travel());
    has_matrix.then_some("The table has a matrix, in which the open stops would have no distances")
}

/// Leaves out what the open instance has already, and says so.
pub(super) fn trim(import: &mut Import, open: &Instance) {
    let Import { instance, remarks, given } = import;
    instance.depots.retain(|depot| {
        let is_known = open.depots.iter().any(|own| own.id == depot.id || own.location == depot.location);
        if is_known {
            remarks
                .notes
                .push(Note::assumption(format!("the open instance has the depot {} already", quoted(depot.label()))));
        }
        !is_known
    });
    if given.capacity || given.vehicles || given.speed {
        remarks.warnings.push("the table's vehicles and speed are left out: the open instance keeps its own".into());
    }
}

/// One step of the history.
pub(super) fn edit(added: &Instance, open: &Instance) -> Edit {
    let first = open.customers.len();
    let depots = added.depots.iter().cloned().map(Edit::AddDepot);
    let customers = added.customers.iter().cloned().map(Edit::AddCustomer);
    let pairs = added.pairs().map(|(pickup, link)| Edit::Pair {
        pickup: first + pickup,
        delivery: first + link.partner,
        load: link.load,
        longest_ride: link.longest_ride,
    });
    let kinds = added.load_kinds.iter().cloned().enumerate().filter(|_| added.load_count() > open.load_count());
    let kinds = kinds.map(|(at, kind)| Edit::SetLoadKind(at, kind));
    let label = format!("Add {}", words::count(added.customers.len(), "stop"));
    Edit::Several { edits: kinds.chain(depots).chain(customers).chain(pairs).collect(), label }
}
