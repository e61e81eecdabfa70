//! `tournee bound`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::budget::search_time;
use super::day::DayFlags;
use super::print;
use super::progress::{catch_interrupt, is_interrupted, spinner};
use super::tuning::{choice, seconds};
use crate::bound::{self, Bound, Gap, NoBound};
use crate::error::{Error, Result};
use crate::formats::read_plan;
use crate::model::{Objective, Report, Score, words};
use crate::output::json::computed;
use crate::scenario::Scenario;
use crate::solver::Named;

/// For giving back the memory, and printing.
const ENDING_TIME: Duration = Duration::from_millis(50);

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The instance, in any format that `solve` reads
    file: PathBuf,
    /// A plan to hold against the bound, as a .sol file or VROOM's output [default: the scenario's own]
    #[arg(value_name = "PLAN.sol")]
    plan: Option<PathBuf>,
    /// Stop after this long, reading included [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time: Option<Duration>,
    /// What to bound [default: what `solve` would minimise]
    #[arg(long, value_parser = choice::<Objective>(), ignore_case = true)]
    objective: Option<Objective>,
    /// Print the result as JSON, and nothing else, on stdout
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    day: DayFlags,
}

pub(super) fn run(arguments: &Arguments, began: Instant) -> Result<ExitCode> {
    let (mut scenario, mut notes) = arguments.day.load(&arguments.file)?;
    let objective = arguments.objective.unwrap_or(scenario.settings.objective);
    scenario.settings.objective = objective;
    notes.extend(arguments.day.input.idle_costs(objective));
    if let Some(path) = &arguments.plan {
        if scenario.plan.now.is_some() {
            let refusal = "a day that is under way has no bound to hold this plan against";
            return Err(Error::new(refusal).in_file(path));
        }
        scenario.plan = Arc::new(read_plan(path, &scenario.instance)?);
    }
    arguments.day.measure_roads(&mut scenario, &mut notes)?;
    print::notes(&notes);

    let Scenario { instance, plan, .. } = &scenario;
    let score = (!plan.routes.is_empty()).then(|| Report::of(instance, plan).score(objective));
    let time = search_time(arguments.time.unwrap_or(bound::USUAL_TIME), began.elapsed(), ENDING_TIME);
    let (deadline, line) = (Instant::now() + time, spinner());
    catch_interrupt(|| ());
    let should_stop = || is_interrupted() || Instant::now() >= deadline;
    let result = bound::prove_for(&scenario, &should_stop, &|value| {
        line.set_message(format!("{} at least {}", objective.headline_name(), Bound::at(value).shown()));
    });
    line.finish_and_clear();

    let result = result.map(|bound| score.map_or(bound, |score| bound.reached_by(score)));
    let finding = Finding { scenario: &scenario, result, score, seconds: began.elapsed().as_secs_f64() };
    if arguments.json { print::json(&finding.json()) } else { print::out(&finding.text()) }.map(|()| ExitCode::SUCCESS)
}

struct Finding<'a> {
    scenario: &'a Scenario,
    result: Result<Bound, NoBound>,
    /// Of the plan, if one was given.
    score: Option<Score>,
    seconds: f64,
}

impl Finding<'_> {
    fn gap(&self) -> Option<Gap> {
        self.result.as_ref().ok()?.gap(&self.score?)
    }

    fn relaxed(&self) -> Vec<&'static str> {
        let is_open = self.result.as_ref().is_ok_and(|bound| bound.optimum.is_none());
        if is_open { bound::relaxed_rules(&self.scenario.instance) } else { Vec::new() }
    }

    fn json(&self) -> Value {
        let bound = self.result.as_ref().ok();
        json!({
            "bound": bound.map(|bound| computed(bound.value)),
            "optimal": bound.is_some_and(|bound| bound.optimum.is_some()),
            "reason": self.result.as_ref().err().map(ToString::to_string),
            "objective": self.scenario.settings.objective.name(),
            "relaxed": self.relaxed(),
            "gap": self.gap().map(Gap::percent).filter(|percent| percent.is_finite()).map(computed),
            "seconds": computed(self.seconds),
        })
    }

    fn text(&self) -> String {
        let instance = &self.scenario.instance;
        let measure = self.scenario.settings.objective.measure(instance);
        let verdict = match &self.result {
            Ok(bound) if bound.optimum.is_some() => format!("{measure} {}, which is the optimum", bound.shown()),
            Ok(bound) => format!("{measure} at least {}, for any plan that serves every stop", bound.shown()),
            Err(reason) => format!("none: {reason}"),
        };
        let mut facts = vec![("Bound", verdict)];
        if let Some(score) = self.score.filter(|_| self.result.is_ok()) {
            let standing = self.gap().map_or(Gap::NONE.into(), |gap| gap.to_string());
            facts.push(("Plan", format!("{measure} {}: {standing}", words::number(score.headline(), 2))));
        }
        facts.extend(Some(self.relaxed()).filter(|rules| !rules.is_empty()).map(|rules| ("Relaxed", rules.join(", "))));
        facts.extend([("Travel", instance.travel_description()), ("Time", format!("{:.2} s", self.seconds))]);
        format!("{}: {}\n\n{}", instance.name, words::count(instance.customers.len(), "customer"), print::facts(&facts))
    }
}
