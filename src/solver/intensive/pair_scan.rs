//! Finding the two positions of a pair in one route.

use super::search_data::SearchData;
use super::working_route::{WorkingRoute, later};

/// Calls `found` with the least price and the two positions, for each that keeps the windows and the
/// load and costs less than `to_beat`. It answers with the next price to beat.
#[inline]
pub(super) fn for_each_pair_position(
    data: &SearchData<'_>,
    route: &WorkingRoute,
    class: usize,
    pickup: usize,
    mut to_beat: f64,
    mut found: impl FnMut(f64, (usize, usize)) -> f64,
) {
    let (stops, delivery) = (&route.stops[..], data.problem.partner(pickup).unwrap_or(pickup));
    let (from, to, nodes) = (&data.sites[pickup], &data.sites[delivery], &data.problem.nodes);
    let class = &data.problem.classes[class];
    let room = class.capacity - nodes[pickup].link.map_or(0.0, |link| link.load);
    let mut load_before = route.demand;
    for at in 1..stops.len() {
        let (before, after) = (&stops[at - 1], &stops[at]);
        if before.departure > from.closes {
            break;
        }
        load_before += nodes[before.node()].load_change;
        if load_before > room || (data.is_timed && data.is_metric && after.latest < from.opens) {
            continue;
        }
        let there = class.legs.both(before.node(), pickup);
        let start = later(before.departure + there.1, from.opens);
        if start > from.closes {
            continue;
        }
        let (mut here, mut clock, mut load) = (pickup, start + from.service, load_before);
        let mut detour = class.least_price(there);
        for (next, delivery_at) in stops[at..].iter().zip(at..) {
            let (drop, onward) = (class.legs.both(here, delivery), class.legs.both(delivery, next.node()));
            let start = later(clock + drop.1, to.opens);
            if start <= to.closes && (!data.is_timed || start + to.service + onward.1 <= next.latest) {
                let total = detour + class.least_price((drop.0 + onward.0 - next.leg, drop.1 + onward.1 - next.drive));
                if total < to_beat {
                    to_beat = found(total, (at, delivery_at));
                }
            }
            let (leg, drive) =
                if delivery_at == at { class.legs.both(pickup, next.node()) } else { (next.leg, next.drive) };
            let passed = &data.sites[next.node()];
            (detour, load) = (
                detour + class.least_price((leg - next.leg, drive - next.drive)),
                load + nodes[next.node()].load_change,
            );
            // Where the delivery may be a short cut, only this stop's own window is sure to be missed.
            let latest = if data.is_metric { next.latest } else { passed.closes };
            if (data.is_timed && clock + drive > latest) || load > room || detour >= to_beat {
                break;
            }
            (here, clock) = (next.node(), later(clock + drive, passed.opens) + passed.service);
            if clock > to.closes {
                break;
            }
        }
    }
}
