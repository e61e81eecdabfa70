//! Where a stop or a pair could go in one route. The positions are put in order of distance, and the walk
//! says which fit. No rule is known here.

use super::trial::{Tester, Trial, by_rank};
use crate::model::rules::{HOPELESS, RuleSet};
use crate::model::{Activity, Breach, Objective, Route, Schedule, Violation, Walk};

/// How many stops may be walked in the search of one route, which keeps a drag fluid. That covers every
/// position of a stop among 700, and of a pair among 100; beyond, the shortest detours are tried.
const MOST_WALKED: usize = 500_000;
const FEWEST_TRIED: usize = 8;

/// Before the activity at `at`, and for a pair's delivery, before the one at `delivery_at`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gap {
    pub at: usize,
    delivery_at: usize,
    added_distance: f64,
}

/// What a route can do for a request.
#[derive(Default)]
pub(super) struct Options {
    /// The best that break nothing, best first.
    pub fits: Vec<Trial>,
    /// Of the rest, the nearest, and the nearest where nothing is wrong but that the request itself is late.
    pub nearest: Option<(f64, Gap)>,
    pub nearest_late: Option<(f64, Gap)>,
    /// How many stops were walked.
    pub effort: usize,
}

/// A route that is to take more stops.
pub(super) struct Receiver<'a> {
    tester: Tester<'a>,
    pub route: Route,
    pub schedule: Schedule,
    /// A route that is already broken may take a stop that makes it no worse.
    pub tolerated: Vec<Violation>,
}

impl<'a> Receiver<'a> {
    pub fn new(tester: Tester<'a>, route: Route) -> Self {
        let schedule = tester.schedule(&route);
        Self { tester, route, tolerated: schedule.violations.clone(), schedule }
    }

    /// How many positions may be tried.
    pub fn most_trials(&self) -> usize {
        (MOST_WALKED / (self.route.activities.len() + 1)).max(FEWEST_TRIED)
    }

    /// The positions for one stop, or for a pair with its pickup first: the shortest detour first.
    pub fn gaps(&self, request: &[usize]) -> Vec<Gap> {
        let instance = self.tester.instance;
        let nodes: Vec<usize> = self.route.nodes(instance).collect();
        let length = |from: usize, to: Option<&usize>| to.map_or(0.0, |&to| instance.distance(from, to).min(HOPELESS));
        let detour = |at: usize, stops: &[usize]| {
            let visit = |(here, sum): (usize, f64), &stop: &usize| {
                let node = instance.node_of(stop);
                (node, sum + length(here, Some(&node)))
            };
            let (last, there) = stops.iter().fold((nodes[at], 0.0), visit);
            there + length(last, nodes.get(at + 1)) - length(nodes[at], nodes.get(at + 1))
        };
        let by_distance = |a: &Gap, b: &Gap| a.added_distance.total_cmp(&b.added_distance);
        let ends = self.route.activities.len() + 1;
        let mut gaps: Vec<Gap> =
            (0..ends).map(|at| Gap { at, delivery_at: at, added_distance: detour(at, &request[..1]) }).collect();
        gaps.sort_by(by_distance);
        if let [_, delivery] = *request {
            let deliveries: Vec<f64> = (0..ends).map(|at| detour(at, &[delivery])).collect();
            let with_delivery = |&pickup: &Gap| {
                let (at, deliveries) = (pickup.at, &deliveries);
                let later = (at + 1..ends).map(move |delivery_at| Gap {
                    at,
                    delivery_at,
                    added_distance: pickup.added_distance + deliveries[delivery_at],
                });
                [Gap { added_distance: detour(at, request), ..pickup }].into_iter().chain(later)
            };
            gaps = gaps.iter().take(self.most_trials()).flat_map(with_delivery).collect();
            gaps.sort_by(by_distance);
        }
        gaps.truncate(self.most_trials());
        gaps
    }

    pub fn try_gap(&self, request: &[usize], gap: Gap) -> Trial {
        let mut activities = Vec::new();
        self.write(request, gap, &mut activities);
        self.try_activities(activities)
    }

    pub fn try_activities(&self, activities: Vec<Activity>) -> Trial {
        self.tester.trial(Route::of(self.route.vehicle, activities), &self.tolerated)
    }

    /// With at most `count` fits.
    pub fn options(&self, request: &[usize], objective: Objective, count: usize) -> Options {
        let Tester { instance, rules } = self.tester;
        // Within one route, only charges can make a longer way the better one.
        let enough = if rules.and(RuleSet::CHARGING).is_empty() { count } else { usize::MAX };
        let (mut walk, mut activities, mut options) = (Walk::under(rules), Vec::new(), Options::default());
        for gap in self.gaps(request) {
            self.write(request, gap, &mut activities);
            let (mut faults, mut miss, mut is_only_late) = (0, 0.0, true);
            walk.report(instance, self.route.vehicle, &activities, |fault| {
                if !fault.is_within(&self.tolerated) {
                    (faults, miss) = (faults + 1, miss + fault.in_minutes(instance));
                    is_only_late &= is_own_lateness(&fault, request);
                }
            });
            options.effort += activities.len();
            let is_nearer = |nearest: Option<(f64, Gap)>| faults > 0 && nearest.is_none_or(|(least, _)| miss < least);
            if is_nearer(options.nearest) {
                options.nearest = Some((miss, gap));
            }
            if is_only_late && is_nearer(options.nearest_late) {
                options.nearest_late = Some((miss, gap));
            }
            if faults == 0 {
                options.fits.push(self.try_activities(activities.clone()));
            }
            if options.fits.len() == enough {
                break;
            }
        }
        options.fits.sort_by(|a, b| by_rank(&a.added(&self.schedule, objective), &b.added(&self.schedule, objective)));
        options.fits.truncate(count);
        options
    }

    /// The best position that fits, or else the nearest miss.
    pub fn best(&self, request: &[usize], objective: Objective) -> Trial {
        let Options { mut fits, nearest, .. } = self.options(request, objective, 1);
        fits.pop().unwrap_or_else(|| self.try_gap(request, nearest.expect("every route has a position").1))
    }

    fn write(&self, request: &[usize], gap: Gap, activities: &mut Vec<Activity>) {
        activities.clone_from(&self.route.activities);
        activities.splice(gap.delivery_at..gap.delivery_at, request[1..].iter().copied().map(Activity::Stop));
        activities.insert(gap.at, Activity::Stop(request[0]));
    }
}

pub(super) fn is_own_lateness(fault: &Violation, request: &[usize]) -> bool {
    matches!(fault, Violation::Windows(late) if request.contains(&late.customer))
}
