//! What is said of each unserved stop.
//!
//! A wrong reason is worse than none. So `impossible` and `fleet-too-small` are said only with a
//! proof, a stop with a prize is `optional`, and all else is `not-placed-yet`.

use std::collections::{BTreeSet, HashMap};

use super::obstacle::Prover;
use super::remedy::{Remedy, Workshop};
use super::shortage::Group;
use super::splitting::splitting;
use super::suitability::Suitability;
use super::survey::{Findings, Survey};
use super::underway::Translator;
use super::walking;
use crate::desk::Edit;
use crate::desk::insertion::Miss;
use crate::desk::moving::Lifted;
use crate::desk::trial::{Tester, Trial};
use crate::model::rules::priority::Stakes;
use crate::model::{AnyBreach, Instance, Plan, Remainder, Role, words};

pub(crate) const IMPOSSIBLE: &str = "impossible";
pub(crate) const FLEET_TOO_SMALL: &str = "fleet-too-small";
pub(crate) const NOT_PLACED_YET: &str = "not-placed-yet";
pub(crate) const OPTIONAL: &str = "optional";

/// How many stops the searches of routes may walk: under a second, or a few with breaks. Later stops are only
/// tried on empty vehicles.
const MOST_EFFORT: usize = 8_000_000;
/// Optional stops are often left out by the hundred, and need no remedy.
const MOST_EFFORT_FOR_OPTIONAL: usize = MOST_EFFORT / 4;
/// Trying a split copies the day, which takes about as long as walking this many stops for each customer.
const SPLITTING_EFFORT: usize = 50;
/// On a day under way each remedy is tried again on the whole day, for so many customers in all.
const MOST_RETRIED: usize = 20_000;
/// This many groups of vehicle types get their arithmetic even when the effort is spent.
const FEW_GROUPS: usize = 8;
/// How many of the nearest misses are tried for a remedy: of those that are only late, and of the others.
const LATE_MISSES_TRIED: usize = 3;
const OTHER_MISSES_TRIED: usize = 6;

/// Why a customer is on no route.
#[derive(Clone, Debug)]
pub(crate) struct Explanation {
    pub customer: usize,
    /// `impossible`, `fleet-too-small`, `not-placed-yet` or `optional`.
    pub category: &'static str,
    pub reason: String,
    pub nearest_miss: Option<String>,
    pub remedies: Vec<Remedy>,
}

/// The customers that must be served and cannot be, each with the reason. Quick enough to say before a search.
pub(crate) fn impossible_customers(instance: &Instance) -> Vec<(usize, String)> {
    if instance.verify_complete().is_err() {
        return Vec::new();
    }
    let mut prover = Prover::new(instance);
    let impossible = Suitability::of_each(instance, &mut prover)
        .into_iter()
        .zip(0..)
        .filter(|&(types, stop)| types.is_none() && !instance.is_optional(stop));
    impossible.map(|(_, stop)| (stop, prover.reason(&instance.request(stop)))).collect()
}

/// One explanation for each customer that the plan leaves out.
pub(crate) fn explain_unserved(instance: &Instance, plan: &Plan) -> Vec<Explanation> {
    if let Some(remainder) = Remainder::of(instance, plan) {
        let (explanations, mut translator) = (explain_unserved(&remainder.instance, &remainder.plan), None);
        let mut tries = 0..MOST_RETRIED / instance.customers.len().max(1);
        let of_the_day = explanations.into_iter().filter_map(|own| {
            let customer = remainder.order_of_the_day(own.customer)?;
            let translator = translator.get_or_insert_with(|| Translator::new(instance, plan, &remainder));
            let remedies = own
                .remedies
                .into_iter()
                .zip(tries.by_ref())
                .map(|(remedy, _)| remedy)
                .filter_map(|remedy| translator.remedy(remedy))
                .collect();
            Some(Explanation { customer, remedies, ..own })
        });
        return of_the_day.collect();
    }
    let placements = plan.placements(instance.customers.len());
    let mut unserved: Vec<usize> = (0..placements.len()).filter(|&stop| placements[stop].is_none()).collect();
    if let Err(lack) = instance.verify_complete() {
        return unserved.into_iter().map(|stop| bare(stop, lack.to_string())).collect();
    }
    if unserved.is_empty() {
        return Vec::new();
    }
    let mut prover = Prover::new(instance);
    let suitability = Suitability::of_each(instance, &mut prover);
    let tester = Tester::new(instance);
    let (workshop, survey) = (Workshop::new(tester), Survey::new(tester, plan));
    let mut adviser = Adviser { instance, tester, prover, suitability, groups: HashMap::new(), workshop, effort: 0 };
    // The effort goes to those that matter first.
    unserved.sort_by_key(|&stop| instance.is_optional(stop));
    let mut explanations = Vec::new();
    for stop in unserved {
        let request = instance.request(stop);
        if request.iter().any(|&end| placements[end].is_some()) {
            explanations.push(adviser.explain_half_pair(plan, stop));
        } else if stop == request[0] {
            let explanation = adviser.explain(&survey, stop);
            explanations.extend(request.iter().map(|&customer| Explanation { customer, ..explanation.clone() }));
        }
    }
    explanations.sort_by_key(|explanation| explanation.customer);
    explanations
}

fn bare(customer: usize, reason: String) -> Explanation {
    Explanation { customer, category: NOT_PLACED_YET, reason, nearest_miss: None, remedies: Vec::new() }
}

struct Adviser<'a> {
    instance: &'a Instance,
    tester: Tester<'a>,
    prover: Prover<'a>,
    suitability: Vec<Suitability>,
    groups: HashMap<Suitability, Option<Group<'a>>>,
    workshop: Workshop<'a>,
    effort: usize,
}

impl Adviser<'_> {
    fn explain(&mut self, survey: &Survey<'_>, customer: usize) -> Explanation {
        let (instance, request, types) = (self.instance, self.instance.request(customer), self.suitability[customer]);
        let most_effort = if instance.is_optional(customer) { MOST_EFFORT_FOR_OPTIONAL } else { MOST_EFFORT };
        let findings = survey.look(&request, types, self.effort < most_effort);
        self.effort += findings.effort;
        let vehicle = |trial: &Trial| instance.vehicle_name(trial.vehicle());
        let (category, reason) = if instance.is_optional(customer) {
            (OPTIONAL, not_worth_it(instance, &request, &findings))
        } else if types.is_none() {
            (IMPOSSIBLE, self.prover.reason(&request) + walking::advice(instance, &request).unwrap_or_default())
        } else if let Some(fit) = &findings.fit {
            (NOT_PLACED_YET, format!("it fits on {} as the plan stands", vehicle(fit)))
        } else if let Some(fit) = &findings.locked_fit {
            (NOT_PLACED_YET, format!("it would fit on {}, which is locked", vehicle(fit)))
        } else if let Some(arithmetic) = self.shortage(survey, &request, findings.is_thorough) {
            (FLEET_TOO_SMALL, format!("the fleet is too small: {arithmetic}"))
        } else {
            (NOT_PLACED_YET, no_place_found(instance, survey, &findings))
        };
        let has_room_unskilled =
            findings.misses.iter().any(|miss| Miss::of(miss, &request) == Some(Miss::OnlyUnskilled));
        let is_blocked =
            !types.is_none() && category != OPTIONAL && findings.fit.is_none() && findings.locked_fit.is_none();
        let reason = if is_blocked && has_room_unskilled {
            let skills: BTreeSet<&String> = request.iter().flat_map(|&stop| &instance.customers[stop].skills).collect();
            format!("no vehicle with {} has room for it: {reason}", words::few(&Vec::from_iter(skills)))
        } else {
            reason
        };
        let nearest = findings.misses.first().filter(|_| findings.fit.is_none() && findings.is_thorough);
        let nearest = nearest.filter(|_| walking::advice(instance, &request).is_none());
        let nearest_miss = nearest.map(|miss| miss.describe_miss(instance, &request));
        let mut remedies = self.remedies(survey.plan, &request, &findings);
        remedies.extend(walking::remedies(instance, &request));
        if types.is_none() && findings.is_thorough {
            self.effort += SPLITTING_EFFORT * instance.customers.len();
            remedies.splice(0..0, splitting(self.tester, survey.plan, &request));
        }
        Explanation { customer, category, reason, nearest_miss, remedies }
    }

    /// Its partner is on a route. The two are placed afresh.
    fn explain_half_pair(&mut self, plan: &Plan, customer: usize) -> Explanation {
        const APART: &str = "the other end of its pair was planned without it";
        if self.effort >= MOST_EFFORT {
            return bare(customer, APART.into());
        }
        self.effort += 4 * self.instance.customers.len();
        let lifted = Lifted::new(self.tester, plan, &[customer]);
        let mut rest = match lifted.and_then(|lifted| lifted.verify_routes_left(None).map(|()| lifted.rest)) {
            Ok(rest) => rest,
            Err(hindrance) => return bare(customer, format!("{APART}, and {hindrance}")),
        };
        rest.tidy();
        let mut explanation = self.explain(&Survey::new(self.tester, &rest), customer);
        for remedy in &mut explanation.remedies {
            if let Edit::Several { edits, .. } = &mut remedy.edit {
                edits.insert(0, Edit::Unplan(vec![customer]));
            }
        }
        explanation
    }

    /// Capacity comes first only when it is what keeps this very stop off every vehicle.
    fn shortage(&mut self, survey: &Survey<'_>, request: &[usize], is_thorough: bool) -> Option<String> {
        let types = self.suitability[request[0]];
        if !self.groups.contains_key(&types) && (is_thorough || self.groups.len() < FEW_GROUPS) {
            self.effort += Group::effort(self.instance);
            self.groups.insert(types, Group::new(self.tester, &self.suitability, types));
        }
        let group = self.groups.get(&types)?.as_ref().filter(|group| group.has(request[0]))?;
        let may_have_room = survey.may_have_room(request, types);
        let plain = group.lack_of_vehicles().or_else(|| group.lack_of_room(request).filter(|_| !may_have_room));
        if plain.is_some() || !is_thorough {
            return plain;
        }
        let mut clash = |&stop: &usize| {
            let (proof, compared) = group.clash_of_windows(&self.prover.reach, stop);
            self.effort += compared;
            proof
        };
        request.iter().find_map(&mut clash).or_else(|| group.lack_of_hours()).or_else(|| {
            let arithmetic = group.lack_of_room(request)?;
            Some(format!("no place was found on the routes that have room for it, and in any case {arithmetic}"))
        })
    }

    fn remedies(&mut self, plan: &Plan, request: &[usize], findings: &Findings) -> Vec<Remedy> {
        let mut attempt = |trial: &Trial, locked| self.workshop.remedy(plan, request, trial, locked);
        if let Some(fit) = &findings.fit {
            return attempt(fit, false).into_iter().collect();
        }
        let [only_late, unskilled, others] = Miss::ALL.map(|kind| {
            findings.misses.iter().filter(|miss| Miss::of(miss, request) == Some(kind)).collect::<Vec<_>>()
        });
        let mut remedies = Vec::new();
        remedies.extend(findings.locked_fit.iter().find_map(|fit| attempt(fit, true)));
        let by_skill = unskilled.iter().find_map(|miss| attempt(miss, false));
        let is_needless =
            |miss: &Trial| by_skill.is_some() && miss.faults.iter().any(|fault| matches!(fault, AnyBreach::Skills(_)));
        let others: Vec<&Trial> = others.into_iter().filter(|miss| !is_needless(miss)).collect();
        remedies.extend(by_skill);
        remedies.extend(findings.extra.iter().filter(|extra| extra.fits()).find_map(|extra| attempt(extra, false)));
        remedies.extend(only_late.iter().take(LATE_MISSES_TRIED).find_map(|miss| attempt(miss, false)));
        // Other limits are worth loosening where that is the nearer miss, or the only way.
        let is_nearer =
            |miss: &&&Trial| only_late.first().is_none_or(|late| miss.miss(self.instance) < late.miss(self.instance));
        remedies.extend(others.iter().filter(is_nearer).take(OTHER_MISSES_TRIED).find_map(|miss| attempt(miss, false)));
        if remedies.is_empty() {
            remedies.extend(findings.extra.iter().find_map(|extra| attempt(extra, false)));
        }
        remedies
    }
}

fn not_worth_it(instance: &Instance, request: &[usize], findings: &Findings) -> String {
    let prize = words::number(Stakes::of(instance, request.iter().copied()).prizes, 2);
    match &findings.fit {
        Some(_) if findings.is_thorough => {
            format!("its prize is {prize}, and serving it would cost {}", words::number(findings.fit_cost, 2))
        }
        None if findings.is_thorough => format!("its prize is {prize}, and no place was found for it"),
        _ => format!("its prize is {prize}"),
    }
}

fn no_place_found(instance: &Instance, survey: &Survey<'_>, findings: &Findings) -> String {
    let fleet = if survey.has_idle_vehicle() {
        "no idle vehicle was found that can serve it alone"
    } else {
        "no vehicle is idle"
    };
    if !findings.is_thorough {
        return format!("{fleet}, and too many stops are unserved to try each on every route");
    }
    let plan = survey.plan;
    let routes = plan.routes.iter();
    let held = routes.flat_map(|route| route.stops().filter(|stop| route.locked || plan.pinned.contains(stop)));
    let held = held.filter(|&stop| instance.role(stop) != Role::Outset).count();
    let held = if held == 0 { String::new() } else { format!("; locks and pins hold {}", words::count(held, "stop")) };
    format!("no place was found on the routes as they stand, and {fleet}{held}")
}
