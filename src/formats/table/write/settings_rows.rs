//! The rows of the Settings sheet that only a day with such rules has.

use super::grid::Value;
use crate::model::{BackhaulOrder, Instance, Policy};

pub(crate) const UNNAMED: &str = "unnamed";
pub(crate) const BACKHAULS: &str = "Backhauls";
pub(crate) const BACKHAUL_ORDERS: [(BackhaulOrder, &str); 2] =
    [(BackhaulOrder::Last, "last"), (BackhaulOrder::LastAndNeverAlone, "last and never alone")];
pub(crate) const BALANCE: &str = "Balance";
pub(crate) const BREAKS_TAKEN: &str = "Breaks taken";
pub(crate) const ALWAYS: &str = "always";

/// The keys of the name and of the unit of a kind of load.
pub(crate) fn load_keys(kind: usize) -> [String; 2] {
    [format!("Load {}", kind + 1), format!("Load {} unit", kind + 1)]
}

pub(super) fn of_rules(instance: &Instance) -> Vec<(String, Value)> {
    let Policy { backhauls, balance, takes_every_break } = instance.policy;
    let mut rows: Vec<(String, Value)> = Vec::new();
    for (index, kind) in instance.load_kinds.iter().enumerate() {
        let name = if kind.name.is_empty() { UNNAMED } else { &kind.name };
        rows.extend(load_keys(index).into_iter().zip([name.into(), kind.unit.as_str().into()]));
    }
    let order = BACKHAUL_ORDERS.iter().find(|(known, _)| *known == backhauls).map(|(_, name)| *name);
    rows.extend([
        (BACKHAULS.into(), order.into()),
        (BALANCE.into(), (balance > 0.0).then_some(balance).into()),
        (BREAKS_TAKEN.into(), takes_every_break.then_some(ALWAYS).into()),
    ]);
    rows.retain(|(_, value)| *value != Value::Empty);
    rows
}
