//! Edits of the kinds of load, and splitting an order into smaller ones.

use super::names::Verdict;
use crate::model::{Customer, Instance, Load, LoadKind, Matrix, Travel};

/// At the position after the last, it adds a kind.
pub(super) fn set_kind(instance: &mut Instance, index: usize, kind: LoadKind) -> Verdict {
    instance.load_kinds.resize(instance.load_count().max(index + 1), LoadKind::default());
    instance.load_kinds[index] = kind;
    tidy(instance);
    instance.verify_load_names()
}

pub(super) fn remove_kind(instance: &mut Instance, index: usize) -> Verdict {
    fn close_up<T: Default>(amounts: &mut [T]) {
        amounts[0] = T::default();
        amounts.rotate_left(1);
    }
    if instance.load_count() == 1 {
        return Err("a day has at least one kind of load".into());
    }
    instance.load_kinds.remove(index);
    for Customer { demand, returns, link, .. } in &mut instance.customers {
        [demand, returns]
            .into_iter()
            .chain(link.as_mut().map(|link| &mut link.load))
            .for_each(|load| close_up(&mut load[index..]));
    }
    instance.fleet.iter_mut().for_each(|vehicles| close_up(&mut vehicles.capacity[index..]));
    tidy(instance);
    Ok(())
}

/// One kind with no name has a single form, so that equal days compare equal.
fn tidy(instance: &mut Instance) {
    if instance.load_kinds == [LoadKind::default()] {
        instance.load_kinds.clear();
    }
}

/// One of so many parts. Whole numbers stay whole, since they may count pallets, and the first parts are the larger.
pub(super) fn share(whole: &Customer, part: usize, parts: usize) -> Customer {
    let (index, count) = (part as f64, parts as f64);
    let of = |load: Load| {
        Load::from_fn(|kind| {
            if load[kind].fract() == 0.0 { ((load[kind] - index) / count).ceil().max(0.0) } else { load[kind] / count }
        })
    };
    let mut share = Customer {
        demand: of(whole.demand),
        returns: of(whole.returns),
        prize: whole.prize.map(|prize| prize / count),
        ..whole.clone()
    };
    share.link.iter_mut().for_each(|link| link.load = of(link.load));
    share
}

/// The order keeps its first part, and the others come last, at the same place. Gives each part's request.
pub(super) fn split(instance: &mut Instance, customer: usize, parts: usize) -> Result<Vec<Vec<usize>>, String> {
    let request = instance.request(customer);
    let wholes: Vec<Customer> = request.iter().map(|&end| instance.customers[end].clone()).collect();
    let mut requests = vec![request.clone()];
    for part in 1..parts {
        let first = instance.customers.len();
        for (whole, &end) in wholes.iter().zip(&request) {
            let node = instance.node_of(end);
            if let Travel::Matrix(Matrix { rows, .. }) = &mut instance.travel {
                rows.push(rows[node]);
            }
            let id = instance.fresh_part_id(&whole.id);
            instance.customers.push(Customer { id, ..share(whole, part, parts) });
        }
        if let Some(link) = instance.customers[first].link {
            instance.link(first, first + 1, link.load, link.longest_ride);
        }
        requests.push((first..instance.customers.len()).collect());
    }
    request.iter().zip(&wholes).for_each(|(&end, whole)| instance.customers[end] = share(whole, 0, parts));
    instance.verify_sizes().map(|()| requests)
}
