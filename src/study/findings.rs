//! What a study found: its runs, and how its settings compare.

use std::collections::BTreeMap;

use super::design::{Study, Trial};
use super::finished::{FinishedRuns, Found};
use super::record::Record;
use super::statistics::{Estimate, Spread, mean};
use super::sweep::Variant;
use crate::bound::{Bound, Gap, NoBound};
use crate::model::{Score, words};
use crate::scenario::Scenario;

/// Two sums of the same legs, in another order, differ by less than this.
const ROUNDING_ERROR: f64 = 1e-9;

pub(crate) struct Findings {
    pub study: Study,
    pub(super) finished_runs: FinishedRuns,
    /// One for each subject, or none if they were not asked for.
    pub(super) bounds: Vec<Result<Bound, NoBound>>,
    /// One for each value of the swept setting.
    pub(super) standings: Vec<Standing>,
    /// The standing that the others are measured against.
    pub(super) baseline: usize,
}

/// How one setting did.
pub(super) struct Standing {
    pub variant: Variant,
    /// Of every iteration after construction, of the same after improvement, and of each run's best.
    pub spreads: [Option<Spread>; 3],
    /// The mean gap of its runs, in percent.
    pub gap: Option<f64>,
    /// Its gap minus the baseline's, pair by pair.
    pub difference: Option<Estimate>,
}

/// The shortest plan found with some number of vehicles.
pub(crate) struct FrontPoint<'a> {
    pub found: &'a Found,
    /// Whether a plan with fewer vehicles is no longer.
    pub is_dominated: bool,
}

/// The distance, with all that is weighed against it: a plan is no shorter for leaving out what is worth serving.
pub(super) fn length(score: Score) -> f64 {
    super::record::by_distance(score).headline()
}

impl Findings {
    /// How near to the best plan counts as reaching the target, in percent.
    pub const USUAL_TARGET: f64 = 3.0;

    pub(super) fn new(study: Study, finished_runs: FinishedRuns, bounds: Vec<Result<Bound, NoBound>>) -> Self {
        let variants = study.sweep.variants();
        let given = &study.subjects[0].settings;
        let baseline = variants.iter().position(|variant| variant.applied_to(given) == *given).unwrap_or(0);
        let mut findings = Self { study, finished_runs, bounds, standings: Vec::new(), baseline };
        findings.standings =
            variants.into_iter().enumerate().map(|(index, variant)| findings.standing(index, variant)).collect();
        findings
    }

    fn standing(&self, index: usize, variant: Variant) -> Standing {
        let spread = |scores: fn(&Record) -> Vec<Score>| {
            let each = self
                .runs_of(index)
                .flat_map(|(trial, record)| scores(record).into_iter().map(move |score| (trial, score)));
            Spread::of(each.filter_map(|(trial, score)| self.measure(trial.subject, &score)).collect())
        };
        let spreads = [
            spread(|record| record.iterations.iter().map(|iteration| iteration.constructed).collect()),
            spread(|record| record.iterations.iter().map(|iteration| iteration.improved).collect()),
            spread(|record| vec![record.best]),
        ];
        let (ours, theirs) = (self.paired_gaps(index), self.paired_gaps(self.baseline));
        let differences: Vec<f64> = ours.iter().filter_map(|(pair, gap)| Some(gap - theirs.get(pair)?)).collect();
        let difference = Estimate::of(&differences).filter(|_| index != self.baseline);
        Standing { variant, spreads, gap: mean(ours.into_values()), difference }
    }

    /// A setting's mean gap on each instance or, with only one instance, its gap with each seed.
    fn paired_gaps(&self, variant: usize) -> BTreeMap<usize, f64> {
        let mut gaps = BTreeMap::<usize, Vec<f64>>::new();
        for (trial, record) in self.runs_of(variant) {
            let pair = if self.is_of_one_instance() { trial.repeat } else { trial.subject };
            gaps.entry(pair).or_default().extend(self.gap(trial.subject, &record.best));
        }
        gaps.into_iter().filter_map(|(pair, gaps)| Some((pair, mean(gaps)?))).collect()
    }

    pub(super) fn runs_of(&self, variant: usize) -> impl Iterator<Item = (Trial, &Record)> + Clone {
        let runs = self.finished_runs.records.iter().map(|(trial, record)| (*trial, record));
        runs.filter(move |(trial, _)| trial.variant == variant)
    }

    pub fn is_of_one_instance(&self) -> bool {
        self.study.subjects.len() == 1
    }

    pub fn finished(&self) -> usize {
        self.finished_runs.records.len()
    }

    pub fn best(&self, subject: usize) -> Option<&Found> {
        self.finished_runs.best.get(&subject)
    }

    /// A plan that leaves more priority or customers unserved than the best is cheap for the wrong reason.
    pub(super) fn is_comparable(&self, subject: usize, score: &Score) -> bool {
        self.best(subject).is_some_and(|best| score.unserved.lost() <= best.score.unserved.lost())
    }

    /// The proven bound of a subject, if its runs can be measured against it.
    pub(super) fn bound(&self, subject: usize) -> Option<&Bound> {
        let (bound, best) = (self.bounds.get(subject)?.as_ref().ok()?, self.best(subject)?);
        (bound.value > 0.0 && bound.gap(&best.score).is_some()).then_some(bound)
    }

    /// How far above the bound of its instance, or else the best plan found for it, in percent.
    pub(super) fn gap(&self, subject: usize, score: &Score) -> Option<f64> {
        if let Some(bound) = self.bound(subject) {
            return bound.gap(score).map(Gap::percent);
        }
        let (ours, best) = (score.headline(), self.best(subject)?.score.headline());
        // The same routes, summed in another order, differ in their last digits.
        let gap = if (ours - best).abs() <= ROUNDING_ERROR * best { 0.0 } else { 100.0 * (ours - best) / best };
        (self.is_comparable(subject, score) && gap.is_finite()).then_some(gap)
    }

    /// What is plotted: the cost itself or, so that instances can share an axis, its gap.
    fn measure(&self, subject: usize, score: &Score) -> Option<f64> {
        match self.is_of_one_instance() {
            true => self.is_comparable(subject, score).then(|| score.headline()),
            false => self.gap(subject, score),
        }
    }

    /// When each run of a setting first came within `percent` of the best plan, soonest first.
    pub(super) fn times_to_target(&self, variant: usize, percent: f64) -> Vec<f64> {
        let time = |(trial, record): (Trial, &Record)| {
            let mut target = self.best(trial.subject)?.score;
            let Score { distance, cost, passenger_time, penalty, unserved, balance_price: price, .. } = &mut target;
            for figure in
                [distance, cost, passenger_time, penalty, &mut unserved.prizes, &mut price.distance, &mut price.cost]
            {
                *figure *= 1.0 + percent / 100.0;
            }
            record.bests.iter().find(|(_, score)| !target.beats(score)).map(|(seconds, _)| *seconds)
        };
        let mut times: Vec<f64> = self.runs_of(variant).filter_map(time).collect();
        times.sort_by(f64::total_cmp);
        times
    }

    /// From the fewest vehicles to the most.
    pub fn front(&self, subject: usize) -> Vec<FrontPoint<'_>> {
        let kept = self.finished_runs.shortest.range((subject, 0)..=(subject, usize::MAX)).map(|(_, found)| found);
        let mut shortest = f64::INFINITY;
        let points = kept.filter(|found| self.is_comparable(subject, &found.score)).map(|found| {
            let is_dominated = length(found.score) >= shortest;
            shortest = shortest.min(length(found.score));
            FrontPoint { found, is_dominated }
        });
        points.collect()
    }

    /// A plan on its instance, with the settings and seed that find it again.
    pub fn scenario(&self, found: &Found) -> Scenario {
        let subject = &self.study.subjects[found.trial.subject];
        let settings = subject.settings_of(self.standings[found.trial.variant].variant, found.trial.repeat);
        Scenario { settings, plan: found.plan.clone(), ..Scenario::new((*subject.instance).clone()) }
    }

    pub(super) fn label(&self, trial: Trial) -> String {
        self.standings[trial.variant].variant.label()
    }

    pub(super) fn seed(&self, trial: Trial) -> u64 {
        self.study.subjects[trial.subject].settings_of(Variant::AsGiven, trial.repeat).seed
    }

    /// What was studied, in one line.
    pub fn caption(&self) -> String {
        let instances = match self.study.subjects.as_slice() {
            [only] => only.instance.name.clone(),
            several => words::count(several.len(), "instance"),
        };
        let runs = match (self.finished(), self.study.runs()) {
            (finished, planned) if finished < planned => format!("cancelled after {finished} of {planned} runs"),
            (finished, _) => words::count(finished, "run"),
        };
        format!("{instances}, {}, {runs}", words::count(self.study.seeds, "seed"))
    }

    /// The setting with the smallest mean gap, if there is more than one.
    pub(super) fn leader(&self) -> Option<(&Standing, f64)> {
        let gaps = self.standings.iter().filter_map(|standing| Some((standing, standing.gap?)));
        gaps.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|_| self.standings.len() > 1)
    }

    /// Which setting did best, and whether chance could explain it.
    pub fn verdict(&self) -> Option<String> {
        let (leader, gap) = self.leader()?;
        let level =
            self.standings.iter().filter(|standing| standing.gap.is_some_and(|other| other - gap < ROUNDING_ERROR));
        let level: Vec<String> = level.map(|standing| standing.variant.label()).collect();
        if level.len() == self.standings.len() {
            return Some(
                "Every setting did equally well. Fewer iterations or a harder instance may tell them apart.".into(),
            );
        }
        let baseline = self.standings[self.baseline].variant.label();
        let lead = match leader.difference {
            Some(Estimate { mean, margin: Some(margin) }) if mean < -ROUNDING_ERROR => {
                let weight = if mean + margin < 0.0 { "more than chance explains" } else { "which may be chance" };
                format!(" It leads {baseline} by {:.2} ± {margin:.2} points, {weight}.", mean.abs())
            }
            None => {
                let is_close = |rival: &&Standing| {
                    rival.difference.is_some_and(|behind| behind.margin.is_none_or(|margin| behind.mean <= margin))
                };
                match self.standings.iter().filter(is_close).count() {
                    0 => String::new(),
                    close => format!(" Its lead over {} may be chance.", words::count(close, "other setting")),
                }
            }
            Some(_) => String::new(),
        };
        let ties =
            if level.len() > 1 { format!(" and {}", words::count(level.len() - 1, "other")) } else { String::new() };
        let (leader, laggard) = (leader.variant.label(), self.laggard().unwrap_or_default());
        Some(format!("The smallest mean gap is {gap:.2} %, with {leader}{ties}.{lead}{laggard}"))
    }

    /// The setting that is most surely behind the one in force, if any is.
    fn laggard(&self) -> Option<String> {
        let behind = self.standings.iter().filter_map(|standing| match standing.difference? {
            Estimate { mean, margin: Some(margin) } if mean - margin > ROUNDING_ERROR => Some((standing, mean, margin)),
            _ => None,
        });
        let (last, mean, margin) = behind.max_by(|a, b| (a.1 - a.2).total_cmp(&(b.1 - b.2)))?;
        let [last, baseline] = [last, &self.standings[self.baseline]].map(|standing| standing.variant.label());
        Some(format!(
            " With {last}, the gap is above that of {baseline} by {mean:.2} ± {margin:.2} points, more than chance explains."
        ))
    }
}
