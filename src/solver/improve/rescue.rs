//! Making room for the customers that construction left out.

use super::chain;
use super::descent::Descent;
use super::leaving_out::LeavingOut;
use crate::solver::events::Step;
use crate::solver::search::Search;

/// With a fleet that is far too small, nearly every attempt fails, and a failure is the slow case.
const MOST_FAILURES: usize = 10;

pub(super) fn serve_left_out(search: &mut Search<'_>, descent: &mut Descent) {
    let mut failed = Vec::new();
    let mut leaving_out = LeavingOut::new(search.problem);
    while search.rescue() || make_room_for_one(search, &mut failed) || leaving_out.step(search) {
        descent.run(search);
    }
}

fn make_room_for_one(search: &mut Search<'_>, failed: &mut Vec<usize>) -> bool {
    for request in search.solution.unplanned(search.problem) {
        if failed.len() == MOST_FAILURES || search.watcher.should_stop() {
            break;
        }
        if failed.contains(&request)
            || search.problem.is_optional(request)
            || !search.inserter.evaluator.can_serve_alone(search.problem, request)
        {
            continue;
        }
        if chain::push(search, request).is_some() || trade_vehicles(search, request) {
            search.announce(|search| Step::Rescue(search.customer(request)));
            return true;
        }
        failed.push(request);
    }
    false
}

/// Looks for two vehicles of different types, one of which may be idle, that can take `request` if
/// they exchange their routes.
fn trade_vehicles(search: &mut Search<'_>, request: usize) -> bool {
    let problem = search.problem;
    let routes: Vec<(usize, Vec<usize>)> =
        search.solution.routes.iter().map(|route| (route.class, route.stops().collect())).collect();
    for (taker, (taker_class, given_up)) in routes.iter().enumerate() {
        if search.watcher.should_stop() {
            break;
        }
        for (other, (other_class, taken_over)) in routes.iter().enumerate() {
            if taker_class != other_class
                && search.inserter.evaluator.cost(problem, *other_class, given_up).is_some()
                && let Some(stops) = chain::with_request(search, taker, taken_over.clone(), request)
            {
                search.solution.set(problem, taker, &stops);
                search.solution.set(problem, other, given_up);
                return true;
            }
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use crate::model::tests::{instance_of, plan_of};
    use crate::model::{Customer, Instance, Plan, VehicleType};
    use crate::solver::{Settings, solve_with};

    fn stops<const N: usize>(demands: [f64; N]) -> impl Iterator<Item = Customer> {
        demands.into_iter().zip(0..).map(|(demand, id)| Customer::new(id.to_string(), 10.0, 0.0).with_demand(demand))
    }

    /// All stops are on one point, so no move gains and descent leaves `start` as it is.
    fn serves_all(instance: &Instance, start: &Plan) -> bool {
        let settings = Settings { iterations: Some(1), ..Settings::classic() };
        solve_with(instance, &settings, Some(start), &()).unwrap().report.is_feasible()
    }

    #[test]
    fn a_stop_that_fits_nowhere_pushes_a_lighter_one_on() {
        // Each van has room for 2. The 4 takes the place of the 2, which joins the 8.
        let vans = VehicleType::new("van").with_count(2).with_capacity(10.0);
        assert!(serves_all(&instance_of([vans], stops([6.0, 2.0, 8.0, 4.0])), &plan_of(&[&[0, 1], &[2]])));
    }

    #[test]
    fn a_route_hands_over_the_only_vehicle_that_can_serve_a_stop() {
        let fleet = [("lorry", 10.0), ("van", 6.0)]
            .map(|(name, capacity)| VehicleType::new(name).with_count(1).with_capacity(capacity));
        assert!(serves_all(&instance_of(fleet, stops([2.0, 2.0, 2.0, 9.0])), &plan_of(&[&[0, 1, 2]])));
    }
}
