//! The remedy for an order that no vehicle can carry: several smaller ones.

use super::remedy::Remedy;
use crate::desk::Edit;
use crate::desk::insertion::Receiver;
use crate::desk::loads::{share, split};
use crate::desk::trial::{Tester, Trial};
use crate::model::{AnyBreach, Instance, Objective, Plan, words};

/// An order of more loads than this is more likely a slip in its units.
const MOST_PARTS: usize = 20;

/// Splits the order into the fewest parts that some vehicle can serve, and plans as many of them as fit.
pub(super) fn splitting(tester: Tester<'_>, plan: &Plan, request: &[usize]) -> Option<Remedy> {
    let mut day = tester.instance.clone();
    let alone = |day: &Instance, type_index| {
        Tester { instance: day, ..tester }.alone(day.vehicle_for(request, type_index), request)
    };
    let only_overloads =
        |trial: Trial| !trial.fits() && trial.faults.iter().all(|fault| matches!(fault, AnyBreach::Capacity(_)));
    let types: Vec<usize> = (0..day.fleet.len())
        .filter(|&index| day.fleet[index].count_at_work() != Some(0) && only_overloads(alone(&day, index)))
        .collect();
    let parts = (2..=MOST_PARTS).find(|&parts| {
        request.iter().for_each(|&end| day.customers[end] = share(&tester.instance.customers[end], 0, parts));
        types.iter().any(|&index| alone(&day, index).fits())
    })?;
    request.iter().for_each(|&end| day.customers[end].clone_from(&tester.instance.customers[end]));

    let requests = split(&mut day, request[0], parts).ok()?;
    let (tester, mut plan) = (Tester { instance: &day, ..tester }, plan.clone());
    let mut edits = vec![Edit::SplitOrder(request[0], parts)];
    for part in &requests {
        let open = plan
            .routes
            .iter()
            .filter(|route| !route.locked && day.has_vehicle(route.vehicle))
            .map(|route| route.vehicle);
        let offers = open.chain(plan.idle_vehicles(&day)).filter_map(|vehicle| {
            let receiver = Receiver::new(tester, plan.route_or_empty(vehicle));
            let fit = receiver.options(part, Objective::Cost, 1).fits.pop()?;
            Some((fit.schedule.cost - receiver.schedule.cost, fit.route))
        });
        let Some((_, route)) = offers.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
        plan.routes.retain(|other| other.vehicle != route.vehicle);
        plan.routes.push(route.clone());
        edits.push(Edit::SetRoute(route));
    }
    let largest = &day.customers[request[0]];
    let load = largest.demand.max(largest.returns) + largest.link.map(|link| link.load).unwrap_or_default();
    let mut description = format!("split it into {parts} orders of up to {}", day.show_load(&load));
    match edits.len() - 1 {
        0 => return None,
        placed if placed < parts => description += &format!(", with room for {} now", words::count(placed, "order")),
        _ => {}
    }
    Some(Remedy { description, edit: Edit::Several { edits, label: format!("Split {}", largest.mention()) } })
}
