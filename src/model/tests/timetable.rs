//! The timetable against shortest paths through its difference constraints.

use super::assert_close;
use super::random::Dice;
use crate::model::timetable::{Call, Timetable};

fn random_calls(dice: &mut Dice) -> (Vec<Call>, f64) {
    let mut calls = vec![Call { opens: dice.between(0, 20), ..Call::new(0.0, 0.0) }];
    let mut waiting_for_a_ride = Vec::new();
    for call in 1..=1 + dice.below(8) {
        let opens = dice.sometimes(2, 15 * call, 30 * call).unwrap_or(0.0);
        let closes = dice.sometimes(2, 0, 90).map_or(f64::INFINITY, |width| opens.max(15.0 * call as f64) + width);
        let pickup = (!waiting_for_a_ride.is_empty() && dice.one_in(2))
            .then(|| waiting_for_a_ride.remove(dice.below(waiting_for_a_ride.len())));
        waiting_for_a_ride.extend(pickup.is_none().then_some(call));
        let ride = pickup.map(|pickup| (pickup, dice.between(10, 70)));
        calls.push(Call { opens, closes, service: dice.between(0, 5), driving: dice.between(0, 15), ride });
    }
    let closes = dice.sometimes(2, 150, 300).unwrap_or(f64::INFINITY);
    calls.push(Call { closes, ..Call::new(dice.between(0, 15), 0.0) });
    (calls, dice.sometimes(2, 40, 200).unwrap_or(f64::INFINITY))
}

/// `bounds[a][b]` is the most by which b can start after a. The last index is time zero.
fn constraints(calls: &[Call], longest_duration: f64) -> Vec<Vec<f64>> {
    let zero = calls.len();
    let mut bounds = vec![vec![f64::INFINITY; zero + 1]; zero + 1];
    let mut bound = |from: usize, to: usize, most: f64| bounds[from][to] = most.min(bounds[from][to]);
    bound(0, zero - 1, longest_duration);
    for (index, call) in calls.iter().enumerate() {
        bound(zero, index, call.closes);
        bound(index, zero, -call.opens);
        if index > 0 {
            bound(index, index - 1, -calls[index - 1].service - call.driving);
        }
        if let Some((pickup, longest)) = call.ride {
            bound(pickup, index, calls[pickup].service + longest);
        }
    }
    bounds
}

/// Floyd and Warshall. `None` if the constraints contradict each other.
fn tightened(mut bounds: Vec<Vec<f64>>) -> Option<Vec<Vec<f64>>> {
    let size = bounds.len();
    for via in 0..size {
        for (from, to) in (0..size * size).map(|cell| (cell / size, cell % size)) {
            bounds[from][to] = bounds[from][to].min(bounds[from][via] + bounds[via][to]);
        }
    }
    (0..size).all(|index| bounds[index][index] >= 0.0).then_some(bounds)
}

fn settled(calls: &[Call], longest_duration: f64) -> Option<Vec<f64>> {
    let mut timetable = Timetable::default();
    timetable.calls = calls.to_vec();
    timetable.longest_duration = Some(longest_duration);
    let is_kept = timetable.solve();
    is_kept.then_some(timetable.starts)
}

#[test]
fn a_timetable_is_found_exactly_when_one_exists_and_keeps_every_limit() {
    let mut outcomes = [0, 0];
    for seed in 0..5000 {
        let (calls, longest_duration) = random_calls(&mut Dice::new(seed));
        let bounds = constraints(&calls, longest_duration);
        let starts = settled(&calls, longest_duration);
        assert_eq!(starts.is_some(), tightened(bounds.clone()).is_some(), "seed {seed}");
        outcomes[usize::from(starts.is_some())] += 1;
        let Some(mut starts) = starts else { continue };
        starts.push(0.0);
        for (from, row) in bounds.iter().enumerate() {
            assert!(row.iter().zip(&starts).all(|(most, start)| start - starts[from] <= *most), "seed {seed}");
        }
    }
    assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?}");
}

#[test]
fn a_route_ends_as_early_as_it_can_and_then_leaves_as_late_as_it_can() {
    for seed in 0..5000 {
        let (mut calls, longest_duration) = random_calls(&mut Dice::new(seed));
        let Some(starts) = settled(&calls, longest_duration) else { continue };
        let zero = calls.len();
        let earliest = tightened(constraints(&calls, longest_duration)).unwrap();
        // Neither the end nor a passenger's drop-off may be put off.
        for (index, call) in
            calls.iter_mut().enumerate().filter(|(index, call)| call.ride.is_some() || index + 1 == zero)
        {
            call.closes = -earliest[index][zero];
            assert_close(starts[index], call.closes);
        }
        assert_close(starts[0], tightened(constraints(&calls, longest_duration)).unwrap()[zero][0]);
    }
}
