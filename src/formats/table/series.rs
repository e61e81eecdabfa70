//! Several columns with one role: the lines of an address, and numbered windows, breaks and loads.

use std::collections::BTreeSet;

use super::column::Column;
use super::header::Header;
use super::role::{Measure, Role};
use super::vocabulary::{DATE, VAGUE_LOADS};

/// Whether a column may have the role that another has already.
pub(super) fn is_beside(role: Role, header: &Header, holder: &Header) -> bool {
    let is_numbered = header.number().unwrap_or(1) != holder.number().unwrap_or(1);
    let specific = |header: &Header| header.measure().filter(|&measure| measure != Measure::Quantity);
    match role {
        Role::Address => is_numbered,
        _ if role.is_shared() => true,
        // The loads of several days are not carried together.
        _ if role.is_load() && header.mentions(DATE) => false,
        _ if role.is_load() && (is_numbered || header.load_name.is_some() || holder.load_name.is_some()) => true,
        // Beside its capacity, a vehicle's weight may be its own.
        Role::Capacity if header.measure() == Some(Measure::Weight) && holder.measure().is_none() => false,
        _ if role.is_load() => {
            let is_vague = header.measure().is_none() && header.mentions(VAGUE_LOADS);
            specific(header) != specific(holder) && !is_vague
        }
        _ => !role.series().is_empty() && (is_numbered || header == holder),
    }
}

/// Says which window, break or load each column belongs to. `order` has the likeliest columns first.
pub(super) fn number_series(columns: &mut [Column], headers: &[Header], order: &[usize]) {
    for &role in Role::ALL.iter().filter(|role| role.series().first() == Some(role)) {
        let mut members = order.to_vec();
        members.retain(|&at| columns[at].role.is_some_and(|own| role.series().contains(&own)));
        if !role.is_load()
            || members.iter().any(|&at| headers[at].number().is_some() || headers[at].load_name.is_some())
        {
            members.sort_unstable();
        }
        let number = |at: usize| if role.is_load() { 1 } else { headers[at].number().unwrap_or(1) };
        let roles: Vec<Option<Role>> = columns.iter().map(|column| column.role).collect();
        let (members, roles) = (&members, &roles);
        let like = |rank: usize| members[..rank].iter().filter(move |&&it| roles[it] == roles[members[rank]]);
        // In "TW1" and "TW2", the numbers are the two ends of one window.
        if (0..members.len()).all(|rank| like(rank).next().is_none()) {
            continue;
        }
        let key = |rank: usize| {
            (number(members[rank]), like(rank).filter(|&&it| number(it) == number(members[rank])).count())
        };
        let keys: Vec<(usize, usize)> = (0..members.len()).map(key).collect();
        for (&at, own) in members.iter().zip(&keys) {
            columns[at].nth = keys.iter().filter(|other| *other < own).collect::<BTreeSet<_>>().len();
        }
    }
}
