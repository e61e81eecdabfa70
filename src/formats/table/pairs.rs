//! Pickups and their deliveries, and goods that are handed back.

use std::collections::{BTreeMap, HashSet};

use super::remarks::Remarks;
use super::role::Role;
use super::row_type::RowType;
use super::stops::{self, StopRow};
use crate::error::quoted;
use crate::model::{Load, limits, words};

/// Its ends are known by [`StopRow::position`].
pub(super) struct Pair {
    pub ends: [usize; 2],
    pub load: Load,
    pub longest_ride: Option<f64>,
}

fn is_negative(load: Load) -> bool {
    load.iter().any(|&amount| amount < 0.0)
}

fn size(load: Load) -> Load {
    Load::from_fn(|kind| load[kind].abs())
}

/// What a row says of its partner: nothing, "none" or a key.
fn key(place: &StopRow, role: Role) -> Option<String> {
    let cell = place.record.cell(role);
    let is_none = cell.is_blank() || (role != Role::Pair && matches!(&*cell.text(), "0" | "-1"));
    (!is_none).then(|| cell.text().into_owned())
}

/// The rows that belong together: by a pair column, by naming each other, or as the two ends of one id.
fn groups(places: &mut [StopRow]) -> Vec<Vec<usize>> {
    let index = stops::index(places);
    let mut by_key: BTreeMap<(bool, String), Vec<usize>> = BTreeMap::new();
    let mut named = Vec::new();
    let mut unknown = Vec::new();
    for (at, place) in places.iter().enumerate().filter(|(_, place)| !place.is_depot()) {
        let partner = [Role::PickupId, Role::DeliveryId].into_iter().find_map(|role| Some((role, key(place, role)?)));
        if place.is_drop_off {
            named.push(vec![at - 1, at]);
        } else if places.get(at + 1).is_some_and(|next| next.is_drop_off) {
            continue;
        } else if let Some(key) = key(place, Role::Pair) {
            by_key.entry((true, key)).or_default().push(at);
        } else if let Some((role, id)) = partner {
            match stops::look_up(&index, &id).filter(|&other| other != at && !places[other].is_depot()) {
                Some(other) => named.push(if role == Role::PickupId { vec![other, at] } else { vec![at, other] }),
                None => unknown.push((at, role, id)),
            }
        } else if place.row_type != RowType::Customer {
            by_key.entry((false, place.stop.id.clone())).or_default().push(at);
        }
    }
    for (at, role, id) in unknown {
        places[at].record.fault(&[role], format!("no other stop has the id {}", quoted(&id)));
    }
    let mut seen = HashSet::new();
    named.retain(|ends| seen.insert((ends[0].min(ends[1]), ends[0].max(ends[1]))));
    let are_ends =
        |rows: &[usize]| matches!(rows, [first, second] if places[*first].row_type != places[*second].row_type);
    named.extend(by_key.into_iter().filter(|((is_pair, _), rows)| *is_pair || are_ends(rows)).map(|(_, rows)| rows));
    named
}

pub(super) fn make(places: &mut [StopRow], remarks: &mut Remarks) -> Vec<Pair> {
    const COLUMNS: [Role; 3] = [Role::Pair, Role::PickupId, Role::DeliveryId];
    let mut is_paired = vec![false; places.len()];
    let mut pairs = Vec::new();
    let mut by_order = Vec::new();
    for rows in groups(places) {
        let ends = match rows[..] {
            [first, second] if !is_paired[first] && !is_paired[second] => order(places, [first, second]),
            [_] => Err("no other row belongs to this pair".into()),
            _ => Err("more than two rows belong to this pair".into()),
        };
        rows.iter().for_each(|&row| is_paired[row] = true);
        match ends {
            Ok((ends, is_marked)) => {
                by_order.extend((!is_marked).then(|| quoted(&places[ends[0]].stop.id)));
                pairs.push(join(places, ends));
            }
            Err(cause) => rows.iter().for_each(|&row| places[row].record.fault(&COLUMNS, cause.clone())),
        }
    }
    if !by_order.is_empty() {
        remarks
            .note(format!("nothing marks which end of a pair is the pickup, so these are: {}", words::few(&by_order)));
    }
    let (mut handed_back, mut negative) = (Vec::new(), Vec::new());
    for (place, is_paired) in places.iter_mut().zip(is_paired) {
        let (demand, stop) = (place.stop.demand, &mut place.stop);
        if !is_paired && place.row_type == RowType::Pickup && demand.is_some() {
            (stop.returns, stop.demand) = (stop.returns + size(demand), Load::default());
            handed_back.push(quoted(&stop.id));
        } else if is_negative(demand) && !is_paired {
            stop.demand = demand.max(Load::default());
            stop.returns = stop.returns + (stop.demand - demand);
            negative.push(quoted(&stop.id));
        }
        if size(demand).max(stop.returns).iter().any(|&amount| amount > limits::MAGNITUDE) {
            place.record.fault(&[Role::Demand], format!("the load is above the limit of {}", limits::MAGNITUDE));
        }
    }
    if !negative.is_empty() {
        remarks.warn(format!("a negative demand is read as goods handed back at {}", words::few(&negative)));
    }
    if !handed_back.is_empty() {
        remarks.note(format!("the load of a pickup with no delivery rides to the depot: {}", words::few(&handed_back)));
    }
    pairs
}

/// The pickup first, and whether anything but the order of the rows says so.
fn order(places: &[StopRow], [first, second]: [usize; 2]) -> Result<([usize; 2], bool), String> {
    let says_pickup = |at: usize| match places[at].row_type {
        RowType::Pickup => Some(true),
        RowType::Delivery => Some(false),
        _ => is_negative(places[at].stop.demand).then_some(false),
    };
    match (says_pickup(first), says_pickup(second)) {
        (Some(one), Some(other)) if one == other => Err("a pair needs one pickup and one delivery".into()),
        (Some(false), _) | (_, Some(true)) => Ok(([second, first], true)),
        (one, other) => Ok(([first, second], one.or(other).is_some())),
    }
}

fn join(places: &mut [StopRow], ends: [usize; 2]) -> Pair {
    let longest_ride = ends.map(|end| places[end].record.amount(Role::LongestRide)).into_iter().flatten().next();
    let unsaid = Load::from_fn(|_| f64::NAN);
    let said = ends.into_iter().rev().fold(unsaid, |load, end| places[end].record.load(Role::PairLoad, load));
    // With no column of its own, the pair's load stands under the demand, or under the returns at the pickup.
    let load = if said.iter().any(|amount| !amount.is_nan()) {
        said.max(Load::default())
    } else {
        let [up, down] = ends.map(|end| size(std::mem::take(&mut places[end].stop.demand)));
        let up = if up.is_some() { up } else { std::mem::take(&mut places[ends[0]].stop.returns) };
        if let Some(kind) = (0..up.len()).find(|&kind| up[kind] != down[kind] && up[kind].min(down[kind]) > 0.0) {
            let cause = format!("{} is delivered, but {} is picked up", down[kind], up[kind]);
            places[ends[1]].record.at(kind, |record| record.fault(&[Role::Demand], cause));
        }
        up.max(down)
    };
    for end in ends {
        if is_negative(places[end].stop.demand) || load.iter().any(|&amount| amount > limits::MAGNITUDE) {
            places[end].record.fault(&[Role::Demand], "the load is out of range");
        }
    }
    if places[ends[0]].stop.id == places[ends[1]].stop.id {
        places[ends[0]].stop.id += " pickup";
        places[ends[1]].stop.id += " delivery";
    }
    Pair { ends: ends.map(|end| places[end].position), load, longest_ride }
}

/// One end of a pair is of no use without the other.
pub(super) fn spread_faults(places: &mut [StopRow], pairs: &[Pair]) {
    for pair in pairs {
        let [Ok(pickup), Ok(delivery)] = pair.ends.map(|end| places.binary_search_by_key(&end, |place| place.position))
        else {
            continue;
        };
        for (bad, other) in [(pickup, delivery), (delivery, pickup)] {
            if !places[bad].is_sound() && places[other].is_sound() {
                let cause = format!("the other end of its pair ({}) cannot be read", places[bad].record.mention());
                places[other].record.fault(&[], cause);
            }
        }
    }
}
