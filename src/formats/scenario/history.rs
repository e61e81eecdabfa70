//! What has happened on a day under way, to and from the file's types.

use std::sync::Arc;

use super::fault::Fault;
use super::index::{Indexed, read_vehicle, write_vehicle};
use super::time::Time;
use super::types;
use crate::error::quoted;
use crate::model::{Activity, BreakTaken, Instance, Log, LoggedCall, Now};

fn ids<'a>(stops: impl IntoIterator<Item = &'a usize>, instance: &Instance) -> Vec<String> {
    stops.into_iter().map(|&stop| instance.customers[stop].id.clone()).collect()
}

pub(super) fn write_now(now: &Now, instance: &Instance) -> types::Now {
    let Now { time: minutes, failed, out_of_service, transfer_time, told } = now;
    let out_of_service = out_of_service.iter().map(|(&vehicle, &since)| {
        let types::Vehicle { vehicle_type, number } = write_vehicle(vehicle, instance);
        types::OutOfService { vehicle_type, number, since: Time::of(since, instance) }
    });
    let told = told.iter().map(|(&stop, &(vehicle, start))| {
        let types::Vehicle { vehicle_type, number } = write_vehicle(vehicle, instance);
        types::Told { id: instance.customers[stop].id.clone(), vehicle_type, number, start: Time::of(start, instance) }
    });
    types::Now {
        time: Time::of(*minutes, instance),
        transfer_time: *transfer_time,
        failed: ids(failed, instance),
        out_of_service: out_of_service.collect(),
        told: told.collect(),
    }
}

pub(super) fn write_log(log: &Log, activities: &[Activity], instance: &Instance) -> types::Log {
    let Log { departure, loaded, calls, breaks, free, end, stands_at } = log;
    let time = |minutes: f64| Time::of(minutes, instance);
    let calls = calls.iter().zip(activities).map(|(LoggedCall { arrival, start, departure, loaded }, activity)| {
        types::LoggedCall {
            at: instance.node_id(activity.node(instance)).into(),
            arrival: time(*arrival),
            start: time(*start),
            departure: time(*departure),
            loaded: ids(loaded, instance),
        }
    });
    let breaks =
        breaks.iter().map(|&BreakTaken { index, arrival, start, end, leg, share_driven }| types::LoggedBreak {
            number: index + 1,
            after: leg,
            arrival: time(arrival),
            start: time(start),
            end: time(end),
            share_driven,
        });
    types::Log {
        departure: departure.map(time),
        loaded: ids(loaded, instance),
        calls: calls.collect(),
        breaks: breaks.collect(),
        free: if *free > 0.0 { time(*free) } else { Time::default() },
        end: end.map(time),
        stands_at: stands_at.map(|depot| instance.depots[depot].id.clone()),
    }
}

pub(super) fn read_now(given: types::Now, Indexed { customers, fleet, .. }: &Indexed) -> Result<Arc<Now>, Fault> {
    let types::Now { time, transfer_time, failed, out_of_service, told } = given;
    let out_of_service = out_of_service.into_iter().map(|types::OutOfService { vehicle_type, number, since }| {
        Ok((read_vehicle("out_of_service", types::Vehicle { vehicle_type, number }, fleet)?, since.minutes))
    });
    let told = told.into_iter().map(|types::Told { id, vehicle_type, number, start }| {
        let vehicle = read_vehicle("told", types::Vehicle { vehicle_type, number }, fleet)?;
        Ok((customers.find("told", &id)?, (vehicle, start.minutes)))
    });
    Ok(Arc::new(Now {
        time: time.minutes,
        transfer_time,
        failed: failed.iter().map(|id| customers.find("failed", id)).collect::<Result<_, _>>()?,
        out_of_service: out_of_service.collect::<Result<_, Fault>>()?,
        told: Arc::new(told.collect::<Result<_, Fault>>()?),
    }))
}

pub(super) fn read_log(given: types::Log, activities: &[Activity], indexed: &Indexed) -> Result<Arc<Log>, Fault> {
    let (types::Log { departure, loaded, calls, breaks, free, end, stands_at }, instance) = (given, &indexed.instance);
    let stops = |ids: Vec<String>| ids.iter().map(|id| indexed.customers.find("loaded", id)).collect::<Result<_, _>>();
    let calls =
        calls.into_iter().zip(0..).map(|(types::LoggedCall { at, arrival, start, departure, loaded }, index)| {
            if activities.get(index).is_none_or(|activity: &Activity| instance.node_id(activity.node(instance)) != at) {
                let cause =
                    format!("call {} of a log is at {}, but its route does not go there then", index + 1, quoted(&at));
                return Err(Fault::of("calls", &at, cause));
            }
            let [arrival, start, departure] = [arrival, start, departure].map(|time| time.minutes);
            Ok(LoggedCall { arrival, start, departure, loaded: stops(loaded)? })
        });
    let breaks = breaks.into_iter().map(|types::LoggedBreak { number, after, arrival, start, end, share_driven }| {
        let index = number.checked_sub(1).ok_or_else(|| Fault::at("log", "there is no break 0: they count from 1"))?;
        let [arrival, start, end] = [arrival, start, end].map(|time| time.minutes);
        Ok(BreakTaken { index, arrival, start, end, leg: after, share_driven })
    });
    Ok(Arc::new(Log {
        departure: departure.map(|time| time.minutes),
        loaded: stops(loaded)?,
        calls: calls.collect::<Result<_, Fault>>()?,
        breaks: breaks.collect::<Result<_, Fault>>()?,
        free: free.minutes,
        end: end.map(|time| time.minutes),
        stands_at: stands_at.map(|id| indexed.depots.find("stands_at", &id)).transpose()?,
    }))
}
