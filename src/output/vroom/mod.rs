//! A plan as VROOM's output. `docs/vroom.md` lists where it differs.

mod polyline;
#[cfg(test)]
mod tests;

use serde_json::{Value, json};

use super::json::computed;
use crate::desk::Review;
use crate::formats::json::{given, joined};
use crate::formats::vroom::{ANYWHERE, Ids, METRES_A_KM, SECONDS_A_MINUTE, TaskKind, estimated_km};
use crate::model::{AnyBreach, Breach, Instance, Load, Matrix, Point, Route, Schedule, Scheduled, Space, Travel};
use crate::scenario::Scenario;
use polyline::polyline;

pub(super) const SUFFIX: &str = ".vroom.json";

pub(crate) fn result(review: &Review<'_>) -> Value {
    let (scenario, report) = (review.scenario, &review.report);
    let writer = Writer::new(scenario);
    let driven = scenario.plan.routes.iter().zip(&report.routes).filter(|(route, _)| !route.is_empty());
    let routes: Vec<Value> = driven.clone().map(|(route, schedule)| writer.route(route, schedule)).collect();
    let unassigned = Vec::from_iter(report.unserved.iter().copied().chain(report.cancelled()));
    let counts = json!({"cost": writer.cost(report.cost), "routes": routes.len(), "unassigned": unassigned.len()});
    let schedules: Vec<&Schedule> = driven.map(|(_, schedule)| schedule).collect();
    json!({
        "code": 0,
        "summary": joined([counts, writer.loads_moved(&schedules), totals(&routes, writer.has_distances)]),
        "unassigned": unassigned.into_iter().map(|customer| writer.task(customer)).collect::<Value>(),
        "routes": routes,
    })
}

/// Sums of whole numbers, so that the parts add up as they are written.
fn sum(parts: &[Value], key: &str) -> i64 {
    parts.iter().filter_map(|part| part[key].as_i64()).fold(0, i64::saturating_add)
}

fn totals(routes: &[Value], has_distances: bool) -> Value {
    let keys = ["setup", "service", "duration", "waiting_time", "priority"].into_iter();
    let sums = keys.chain(has_distances.then_some("distance")).map(|key| (key, json!(sum(routes, key))));
    let violations = routes.iter().filter_map(|route| route["violations"].as_array()).flatten();
    sums.chain([("violations", violations.cloned().collect())]).collect()
}

fn seconds(minutes: f64) -> i64 {
    (minutes * SECONDS_A_MINUTE).round() as i64
}

/// An object with one key, or with none.
fn optional(key: &str, value: Option<impl Into<Value>>) -> Value {
    value.into_iter().map(|value| (key, value)).collect()
}

fn described(description: &str) -> Value {
    optional("description", (!description.is_empty()).then_some(description))
}

/// When a step is reached, started and left, how much of its stay is setup, and how far along the route it is.
struct Passage {
    times: (f64, f64, f64),
    setup: f64,
    /// The distance and the driving time since the start.
    driven: (f64, f64),
    load: Load,
}

struct Writer<'a> {
    scenario: &'a Scenario,
    instance: &'a Instance,
    ids: Ids,
    is_from_vroom: bool,
    has_loads: bool,
    has_distances: bool,
}

impl<'a> Writer<'a> {
    fn new(scenario: &'a Scenario) -> Self {
        let instance = &*scenario.instance;
        let has_capacity = instance.fleet.iter().any(|vehicles| vehicles.capacity.iter().any(Option::is_some));
        let has_goods = instance.customers.iter().any(|stop| {
            stop.demand.is_some() || stop.returns.is_some() || stop.link.is_some_and(|link| link.load.is_some())
        });
        let are_estimated = |matrix: &Matrix| {
            matrix.tables().any(|table| {
                let estimates = table.time.iter().flatten().map(|&minutes| estimated_km(minutes));
                estimates.eq(table.distance.iter().copied())
            })
        };
        Self {
            scenario,
            instance,
            ids: Ids::of(instance),
            is_from_vroom: instance.fleet.iter().any(|vehicles| !vehicles.roster.is_empty()),
            has_loads: has_capacity || has_goods,
            has_distances: !matches!(&instance.travel, Travel::Matrix(matrix) if are_estimated(matrix)),
        }
    }

    /// VROOM's costs are whole numbers. Those of other days may be money.
    fn cost(&self, cost: f64) -> Value {
        given(if self.is_from_vroom { cost.round() } else { (cost * 100.0).round() / 100.0 })
    }

    fn amounts(&self, key: &str, load: Load) -> Value {
        let amounts = load[..self.instance.load_count()].iter().map(|&amount| computed(amount));
        optional(key, self.has_loads.then(|| amounts.collect::<Value>()))
    }

    fn loads_moved(&self, schedules: &[&Schedule]) -> Value {
        let (mut delivered, mut collected) = (Load::default(), Load::default());
        for visit in schedules.iter().flat_map(|schedule| &schedule.visits) {
            let stop = &self.instance.customers[visit.customer];
            (delivered, collected) = (delivered + stop.demand, collected + stop.returns);
            match stop.link {
                Some(link) if link.is_pickup => collected = collected + link.load,
                Some(link) => delivered = delivered + link.load,
                None => {}
            }
        }
        joined([self.amounts("delivery", delivered), self.amounts("pickup", collected)])
    }

    fn place(&self, node: usize) -> Value {
        let Point { x, y } = self.instance.location(node);
        let row = match &self.instance.travel {
            Travel::Matrix(matrix) if matrix.has_given_rows => Some(matrix.rows[node]),
            _ => None,
        };
        joined([
            optional("location", (self.instance.space != Space::Sketch).then(|| json!([x, y]))),
            optional("location_index", row.filter(|&row| row != Matrix::ESTIMATED)),
        ])
    }

    fn task(&self, customer: usize) -> Value {
        let stop = &self.instance.customers[customer];
        let task = json!({"type": TaskKind::of(stop).name(), "id": self.ids.task(customer)});
        joined([task, described(&Ids::description(stop)), self.place(self.instance.node_of(customer))])
    }

    fn route(&self, route: &Route, schedule: &Schedule) -> Value {
        let vehicle = route.vehicle;
        let listed = self.instance.fleet[vehicle.type_index].roster.get(vehicle.number);
        let description = listed.map_or_else(|| self.instance.vehicle_name(vehicle), |own| own.description.clone());
        let steps = self.steps(route, schedule);
        let end = &steps[steps.len() - 1];
        let figures = json!({
            "setup": sum(&steps, "setup"),
            "service": sum(&steps, "service"),
            "duration": end["duration"],
            "waiting_time": sum(&steps, "waiting_time"),
            "priority": route.stops().map(|stop| self.instance.customers[stop].priority).sum::<usize>(),
        });
        let geometry = self.instance.is_on_roads().then(|| polyline(&self.scenario.shapes.legs(self.instance, route)));
        joined([
            json!({"vehicle": self.ids.vehicle(vehicle), "cost": self.cost(schedule.cost)}),
            described(&description),
            self.loads_moved(&[schedule]),
            figures,
            optional("distance", end.get("distance").cloned()),
            json!({"steps": steps, "violations": self.violations(schedule, |_| true)}),
            optional("geometry", geometry),
        ])
    }

    fn steps(&self, route: &Route, schedule: &Schedule) -> Vec<Value> {
        let vehicles = &self.instance.fleet[route.vehicle.type_index];
        let nodes: Vec<usize> = route.nodes(self.instance).collect();
        // The distance and the driving time up to each node, and up to the end once more for an open route.
        let mut reached = vec![(0.0, 0.0)];
        for (leg, (from, to)) in route.legs(self.instance).enumerate() {
            let (distance, time) = self.instance.leg_of(vehicles, from, to).unwrap_or_default();
            reached.push((reached[leg].0 + distance, reached[leg].1 + time));
        }
        reached.push(reached[nodes.len() - 1]);
        let along = |leg: usize, share: f64| {
            let (from, to) = (reached[leg], reached[leg + 1]);
            (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share)
        };
        let terminus = |name: &str, node: usize, time: f64, driven, load| {
            let passage = Passage { times: (time, time, time), setup: 0.0, driven, load };
            self.step(joined([json!({"type": name}), self.place(node)]), &passage, json!([]))
        };

        let has_no_start = self.instance.depots[vehicles.start].id == ANYWHERE && reached[1] == (0.0, 0.0);
        let mut load = schedule.start_load;
        let mut steps = vec![terminus("start", nodes[usize::from(has_no_start)], schedule.departure, reached[0], load)];
        let break_ids = Ids::breaks(vehicles);
        for activity in schedule.activities() {
            let (what, driven, setup, violations) = match activity {
                Scheduled::Stop(visit) => {
                    load = visit.loads;
                    let own = self.violations(schedule, |violation| violation.customer() == Some(visit.customer));
                    (self.task(visit.customer), reached[visit.leg + 1], visit.setup, own)
                }
                Scheduled::Reload(reload) => {
                    load = reload.loads;
                    let what = json!({"type": reload.kind(), "depot": self.instance.depots[reload.depot].id});
                    (joined([what, self.place(reload.depot)]), reached[reload.leg + 1], 0.0, json!([]))
                }
                Scheduled::Break(rest) => {
                    let what = json!({"type": "break", "id": break_ids[rest.index]});
                    let what = joined([what, described(&vehicles.breaks[rest.index].description)]);
                    (what, along(rest.leg, rest.share_driven), 0.0, json!([]))
                }
            };
            steps.push(self.step(what, &Passage { times: activity.times(), setup, driven, load }, violations));
        }
        steps.push(terminus("end", nodes[nodes.len() - 1], schedule.end, reached[nodes.len()], load));
        steps
    }

    fn step(&self, what: Value, passage: &Passage, violations: Value) -> Value {
        let Passage { times: (arrival, start, end), setup, driven: (distance, driving), load } = *passage;
        let times = json!({
            "arrival": i64::from(self.instance.epoch) + seconds(arrival),
            "waiting_time": seconds(start) - seconds(arrival),
            "setup": seconds(setup),
            "service": seconds(end - start - setup),
            "duration": seconds(driving),
        });
        let distance = optional("distance", self.has_distances.then(|| (distance * METRES_A_KM).round() as i64));
        joined([what, times, distance, self.amounts("load", load), json!({"violations": violations})])
    }

    fn violations(&self, schedule: &Schedule, is_wanted: impl Fn(AnyBreach) -> bool) -> Value {
        let entry = |violation: AnyBreach| {
            let cause = cause(violation);
            let delay = violation.excess().filter(|_| cause == "delay").map(|late| seconds(late.value - late.limit));
            let description = violation.describe(self.instance, schedule.vehicle);
            joined([json!({"cause": cause}), optional("duration", delay), described(&description)])
        };
        schedule.violations.iter().copied().filter(|&violation| is_wanted(violation)).map(entry).collect()
    }
}

/// VROOM's word for it. A rule that VROOM lacks has none.
fn cause(violation: AnyBreach) -> &'static str {
    match violation {
        AnyBreach::Windows(_) | AnyBreach::Shift(_) => "delay",
        AnyBreach::Capacity(_) => "load",
        AnyBreach::MostStops(_) => "max_tasks",
        AnyBreach::Skills(_) | AnyBreach::Assignment(_) => "skills",
        AnyBreach::Pairs(_) => "precedence",
        AnyBreach::Breaks(_) => "missing_break",
        AnyBreach::LongestDriving(_) => "max_travel_time",
        AnyBreach::LongestDistance(_) => "max_distance",
        _ => "other",
    }
}
