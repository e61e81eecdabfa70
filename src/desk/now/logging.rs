//! Setting the time: what the plan has started by then goes into each route's log.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::desk::names::Verdict;
use crate::model::{Instance, Log, LoggedCall, Now, Plan, Report, Schedule, Scheduled, Vehicle};

/// In minutes, on a day with clock times. A benchmark's times have no unit.
const USUAL_TRANSFER_TIME: f64 = 10.0;

pub(super) fn begin(instance: &Instance, plan: &Plan) -> Result<Now, String> {
    if plan.routes.is_empty() {
        return Err("there is no plan yet, so nothing can have happened".into());
    }
    plan.verify_single(instance)?;
    let transfer_time = if instance.clock { USUAL_TRANSFER_TIME } else { 0.0 };
    Ok(Now { transfer_time, told: as_planned(instance, plan), ..Now::default() })
}

/// Each planned stop's vehicle and start.
pub(super) fn as_planned(instance: &Instance, plan: &Plan) -> Arc<BTreeMap<usize, (Vehicle, f64)>> {
    let report = Report::of(instance, plan);
    let visits = report.routes.iter().flat_map(|route| route.visits.iter().map(|visit| (route.vehicle, visit)));
    Arc::new(visits.map(|(vehicle, visit)| (visit.customer, (vehicle, visit.start))).collect())
}

/// The time may also go back, to mend a slip, but not to before a breakdown.
pub(super) fn advance(instance: &Instance, plan: &mut Plan, now: &mut Now, time: f64) -> Verdict {
    if let Some((&vehicle, &since)) = now.out_of_service.iter().find(|(_, since)| **since > time) {
        let (name, since) = (instance.vehicle_name(vehicle), instance.show_time(since));
        return Err(format!("{name} was taken out of service at {since}, so the time cannot be earlier"));
    }
    if plan.now.is_some() && time == now.time {
        return Ok(());
    }
    let report = Report::of(instance, plan);
    for (route, schedule) in plan.routes.iter_mut().zip(&report.routes) {
        if !now.out_of_service.contains_key(&route.vehicle) && !route.is_empty() {
            let earlier = route.log.as_deref().cloned().unwrap_or_default();
            route.log = Some(Arc::new(log_until(instance, schedule, &earlier, time)));
        }
    }
    now.time = time;
    Ok(())
}

/// A vehicle finishes the leg that it is on, so the call at its end is logged too.
fn log_until(instance: &Instance, schedule: &Schedule, earlier: &Log, time: f64) -> Log {
    if schedule.departure >= time {
        return Log { free: if earlier.departure.is_none() { earlier.free } else { 0.0 }, ..Log::default() };
    }
    let mut log = leaving(instance, schedule, schedule.departure);
    let mut is_on_a_leg = false;
    // A delay may have held it where the earlier log ended.
    let hold_up = |log: &mut Log| {
        if (log.calls.len(), log.breaks.len()) == (earlier.calls.len(), earlier.breaks.len()) && earlier.end.is_none() {
            log.free = log.free.max(earlier.free);
        }
    };
    for activity in schedule.activities() {
        hold_up(&mut log);
        let (arrival, start, departure) = activity.times();
        let stays_put = matches!(activity, Scheduled::Break(rest) if rest.share_driven == 0.0);
        if !(start < time || (!stays_put && (is_on_a_leg || log.free < time))) {
            return log;
        }
        (log.free, is_on_a_leg) = (departure, !stays_put && matches!(activity, Scheduled::Break(_)));
        let loaded = match activity {
            Scheduled::Break(rest) => {
                log.breaks.push(rest.clone());
                continue;
            }
            // What a depot loads is open until the vehicle is there.
            Scheduled::Reload(reload) if reload.from.is_some() || start < time || departure <= time => {
                schedule.loaded_at(instance, reload.leg + 1)
            }
            _ => Vec::new(),
        };
        log.calls.push(LoggedCall { arrival, start, departure, loaded });
    }
    hold_up(&mut log);
    if is_on_a_leg || log.free < time {
        let end = schedule.end.max(log.free);
        let held_until = if log.calls.len() == earlier.calls.len() { earlier.free } else { 0.0 };
        (log.end, log.free) = (Some(end), end.max(held_until));
    }
    log
}

/// The log of a vehicle that has just left, with the goods of its first trip.
pub(super) fn leaving(instance: &Instance, schedule: &Schedule, time: f64) -> Log {
    Log { departure: Some(time), loaded: schedule.loaded_at(instance, 0), free: time, ..Log::default() }
}

/// Takes out of a log what has not begun: the vehicle did not go where the plan had it go.
pub(super) fn keep_what_has_begun(log: &mut Log, now: f64) {
    log.calls.truncate(log.calls.iter().take_while(|call| call.has_begun(now)).count());
    log.breaks.retain(|rest| rest.start < now);
    log.end = None;
}
