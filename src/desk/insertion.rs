//! Where a stop or a pair could go in one route. The positions are put in order of distance, and the walk
//! says which fit. No rule is known here.

use super::trial::{Tester, Trial, by_rank};
use crate::model::rules::reloads::NewReload;
use crate::model::rules::{HOPELESS, RuleSet};
use crate::model::{Activity, AnyBreach, Breach, Objective, Route, Schedule, Walk};

/// How many stops may be walked in the search of one route, which keeps a drag fluid. That covers every
/// position of a stop among 700, and of a pair among 100; beyond, the shortest detours are tried.
const MOST_WALKED: usize = 500_000;
const FEWEST_TRIED: usize = 8;

/// Before the activity at `at`, and for a pair's delivery, before the one at `delivery_at`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gap {
    pub at: usize,
    delivery_at: usize,
    reload: Option<NewReload>,
    added_distance: f64,
}

/// The kinds of miss that each lead to a remedy of their own.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Miss {
    /// Nothing is wrong but that the request itself is late.
    OnlyLate,
    /// Nothing is wrong but that the vehicle lacks a skill.
    OnlyUnskilled,
    Other,
}

impl Miss {
    pub const ALL: [Self; 3] = [Self::OnlyLate, Self::OnlyUnskilled, Self::Other];

    /// With one more fault.
    pub fn with(so_far: Option<Self>, fault: AnyBreach, request: &[usize]) -> Option<Self> {
        let own = match fault {
            AnyBreach::Windows(late) if request.contains(&late.customer) => Self::OnlyLate,
            AnyBreach::Skills(_) => Self::OnlyUnskilled,
            _ => Self::Other,
        };
        Some(if so_far.is_none_or(|kind| kind == own) { own } else { Self::Other })
    }

    pub fn of(trial: &Trial, request: &[usize]) -> Option<Self> {
        trial.faults.iter().fold(None, |kind, &fault| Self::with(kind, fault, request))
    }
}

/// What a route can do for a request.
#[derive(Default)]
pub(super) struct Options {
    /// The best that break nothing, best first.
    pub fits: Vec<Trial>,
    /// Of the rest, the nearest of each [`Miss`], in their order.
    pub nearest: [Option<(f64, Gap)>; Miss::ALL.len()],
    /// How many stops were walked.
    pub effort: usize,
}

/// A route that is to take more stops.
pub(super) struct Receiver<'a> {
    tester: Tester<'a>,
    pub route: Route,
    pub schedule: Schedule,
    /// A route that is already broken may take a stop that makes it no worse.
    pub tolerated: Vec<AnyBreach>,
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
        let (vehicles, activities) = (&instance.fleet[self.route.vehicle.type_index], &self.route.activities);
        let nodes: Vec<usize> = self.route.nodes(instance).collect();
        let length = |from: usize, to: Option<&usize>| {
            to.map_or(0.0, |&to| instance.travel_by(vehicles.table, from, to).0.min(HOPELESS))
        };
        let request: Vec<usize> = request.iter().map(|&stop| instance.node_of(stop)).collect();
        let detour = |at: usize, middle: &[usize]| {
            let (last, there) =
                middle.iter().fold((nodes[at], 0.0), |(here, sum), node| (*node, sum + length(here, Some(node))));
            there + length(last, nodes.get(at + 1)) - length(nodes[at], nodes.get(at + 1))
        };
        let by_distance = |a: &Gap, b: &Gap| a.added_distance.total_cmp(&b.added_distance);
        let ends = self.route.activities.len() + 1;
        let mut gaps: Vec<Gap> = (0..ends)
            .map(|at| Gap { at, reload: None, delivery_at: at, added_distance: detour(at, &request[..1]) })
            .collect();
        let is_depot = |index: usize| activities.get(index).is_none_or(|activity| activity.customer().is_none());
        for at in (0..ends).filter(|_| vehicles.may_reload()) {
            for reload in NewReload::choices(vehicles, is_depot(at.wrapping_sub(1)), is_depot(at)) {
                let mut middle = [request[0]; 2];
                middle[reload.position(0)] = reload.depot;
                gaps.push(Gap { at, delivery_at: at, reload: Some(reload), added_distance: detour(at, &middle) });
            }
        }
        gaps.sort_by(by_distance);
        if let [_, delivery] = *request {
            let deliveries: Vec<f64> = (0..ends).map(|at| detour(at, &[delivery])).collect();
            let with_delivery = |&pickup: &Gap| {
                let (at, deliveries) = (pickup.at, &deliveries);
                let later = (at + 1..ends).map(move |delivery_at| Gap {
                    delivery_at,
                    added_distance: pickup.added_distance + deliveries[delivery_at],
                    ..pickup
                });
                [Gap { added_distance: detour(at, &request), ..pickup }].into_iter().chain(later)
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
            let (mut kind, mut miss) = (None, 0.0);
            walk.report(instance, self.route.vehicle, &activities, |fault| {
                if !fault.is_within(&self.tolerated) {
                    (kind, miss) = (Miss::with(kind, fault, request), miss + fault.in_minutes(instance));
                }
            });
            options.effort += activities.len();
            match kind.map(|kind| &mut options.nearest[kind as usize]) {
                None => options.fits.push(self.try_activities(activities.clone())),
                Some(nearest) if nearest.is_none_or(|(least, _)| miss < least) => *nearest = Some((miss, gap)),
                Some(_) => {}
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
        let nearest = nearest.into_iter().flatten().min_by(|a, b| a.0.total_cmp(&b.0));
        fits.pop().unwrap_or_else(|| self.try_gap(request, nearest.expect("every route has a position").1))
    }

    fn write(&self, request: &[usize], gap: Gap, activities: &mut Vec<Activity>) {
        activities.clone_from(&self.route.activities);
        activities.splice(gap.delivery_at..gap.delivery_at, request[1..].iter().copied().map(Activity::Stop));
        activities.insert(gap.at, Activity::Stop(request[0]));
        if let Some(reload) = gap.reload {
            activities.insert(reload.position(gap.at), Activity::Reload(reload.depot));
        }
    }
}
