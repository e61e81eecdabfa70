//! Edits of customers, pairs and depots.

use std::collections::BTreeSet;

use super::names::Verdict;
use super::names::verify_unique;
use super::{history, routes};
use crate::model::{Activity, Customer, Depot, End, Instance, Link, Load, Matrix, Plan, Point, Source, Travel};

pub(super) fn add_customer(instance: &mut Instance, mut customer: Customer) -> Verdict {
    customer.link = None;
    instance.verify_customer(&customer)?;
    instance.verify_assignment(&customer)?;
    verify_unique("customer has the id", &customer.id, instance.customers.iter().map(Customer::id), None)?;
    add_row(instance, instance.node_count())?;
    instance.customers.push(customer);
    instance.verify_sizes()
}

pub(super) fn set_customer(instance: &mut Instance, index: usize, mut customer: Customer) -> Verdict {
    customer.link = instance.customers[index].link.map(|old| {
        let new = customer.link.unwrap_or(old);
        Link { load: new.load, longest_ride: new.longest_ride, ..old }
    });
    instance.verify_customer(&customer)?;
    instance.verify_assignment(&customer)?;
    verify_unique("customer has the id", &customer.id, instance.customers.iter().map(Customer::id), Some(index))?;
    if let Some(link) = customer.link {
        instance.customers[link.partner].link = Some(Link { partner: index, is_pickup: !link.is_pickup, ..link });
    }
    note_move(instance, instance.node_of(index), customer.location);
    instance.customers[index] = customer;
    Ok(())
}

pub(super) fn remove_customers(instance: &mut Instance, plan: &mut Plan, gone: &[usize]) {
    let mut stays = vec![true; instance.customers.len()];
    gone.iter().for_each(|&customer| stays[customer] = false);
    let mut staying_before = vec![0; stays.len() + 1];
    for (index, &stays) in stays.iter().enumerate() {
        staying_before[index + 1] = staying_before[index] + usize::from(stays);
    }
    let renumbered = |customer: usize| stays[customer].then(|| staying_before[customer]);

    if let Travel::Matrix(matrix) = &mut instance.travel {
        let mut node_stays = std::iter::repeat_n(&true, instance.depots.len()).chain(&stays);
        matrix.rows.retain(|_| node_stays.next() == Some(&true));
    }
    let mut customer_stays = stays.iter();
    instance.customers.retain(|_| customer_stays.next() == Some(&true));
    for customer in &mut instance.customers {
        customer.link = customer.link.and_then(|link| Some(Link { partner: renumbered(link.partner)?, ..link }));
    }
    for depot in &mut instance.depots {
        depot.listed_after = staying_before[depot.listed_after.min(stays.len())];
    }
    for route in &mut plan.routes {
        let kept = route.activities.iter().filter_map(|activity| match *activity {
            Activity::Stop(customer) => renumbered(customer).map(Activity::Stop),
            reload @ Activity::Reload(_) => Some(reload),
        });
        route.activities = kept.collect();
        route.drop_empty_trips();
    }
    history::forget_customers(plan, renumbered);
    plan.pinned = plan.pinned.iter().copied().filter_map(renumbered).collect();
    routes::tidy(plan);
}

pub(super) fn pair(instance: &mut Instance, pickup: usize, delivery: usize, load: Load, ride: Option<f64>) -> Verdict {
    if pickup == delivery {
        return Err("a pair needs two different stops".into());
    }
    for (end, other_end) in [(pickup, delivery), (delivery, pickup)] {
        if let Some(link) = instance.customers[end].link.filter(|link| link.partner != other_end) {
            let [end, partner] = [end, link.partner].map(|stop| instance.customers[stop].mention());
            return Err(format!("{end} is already paired with {partner}"));
        }
    }
    instance.link(pickup, delivery, load, ride);
    instance.verify_customer(&instance.customers[pickup])
}

pub(super) fn unpair(instance: &mut Instance, customer: usize) {
    for end in instance.request(customer) {
        instance.customers[end].link = None;
    }
}

pub(super) fn add_depot(instance: &mut Instance, mut depot: Depot) -> Verdict {
    verify_depot(instance, &depot, None)?;
    depot.listed_after = instance.depots.last().map_or(0, |last| last.listed_after);
    add_row(instance, instance.depots.len())?;
    instance.depots.push(depot);
    instance.verify_sizes()
}

pub(super) fn set_depot(instance: &mut Instance, index: usize, depot: Depot) -> Verdict {
    verify_depot(instance, &depot, Some(index))?;
    note_move(instance, index, depot.location);
    instance.depots[index] = Depot { listed_after: instance.depots[index].listed_after, ..depot };
    Ok(())
}

pub(super) fn remove_depot(instance: &mut Instance, plan: &mut Plan, index: usize) {
    let others = (0..instance.depots.len()).filter(|&other| other != index);
    let heir = others.min_by(|&a, &b| instance.distance(index, a).total_cmp(&instance.distance(index, b)));
    let renumbered = |depot: usize| {
        let depot = if depot == index { heir.unwrap_or(0) } else { depot };
        depot - usize::from(depot > index)
    };
    for vehicle_type in &mut instance.fleet {
        vehicle_type.start = renumbered(vehicle_type.start);
        let reload_depots = vehicle_type.reload_depots.iter().map(|&depot| renumbered(depot));
        vehicle_type.reload_depots = reload_depots.collect::<BTreeSet<_>>().into_iter().collect();
        if let End::Depot(end) = vehicle_type.end {
            vehicle_type.end =
                if renumbered(end) == vehicle_type.start { End::Start } else { End::Depot(renumbered(end)) };
        }
    }
    for activity in plan.routes.iter_mut().flat_map(|route| &mut route.activities) {
        if let Activity::Reload(depot) = activity {
            *depot = renumbered(*depot);
        }
    }
    instance.depots.remove(index);
    if let Travel::Matrix(matrix) = &mut instance.travel {
        matrix.rows.remove(index);
    }
    if heir.is_none() {
        *plan = Plan::default();
    }
}

fn verify_depot(instance: &Instance, depot: &Depot, own_index: Option<usize>) -> Verdict {
    instance.verify_depot(depot)?;
    verify_unique("depot has the id", &depot.id, instance.depots.iter().map(|depot| depot.id.as_str()), own_index)
}

fn add_row(instance: &mut Instance, node: usize) -> Verdict {
    let Travel::Matrix(matrix) = &mut instance.travel else { return Ok(()) };
    if matrix.source == Source::File {
        return Err("the given matrix has no distances for a new place: \
                    switch the travel to straight lines, or add the place to the matrix's file"
            .into());
    }
    matrix.rows.insert(node, Matrix::ESTIMATED);
    Ok(())
}

/// Roads were measured from where a place was. A given matrix holds wherever it is drawn.
fn note_move(instance: &mut Instance, node: usize, to: Point) {
    if instance.is_on_roads()
        && instance.location(node) != to
        && let Travel::Matrix(matrix) = &mut instance.travel
    {
        matrix.rows[node] = Matrix::ESTIMATED;
    }
}
