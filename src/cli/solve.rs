//! `tournee solve`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde_json::json;

use super::budget::{search_time, search_time_with_unserved, writing_time};
use super::day::DayFlags;
use super::now::NowFlags;
use super::print;
use super::progress::Progress;
use super::tuning::Tuning;
use crate::desk::{self, Review};
use crate::error::{Error, Result};
use crate::formats::{self, json::joined};
use crate::learn::{SHORT_SIGHT, may_be_avoidable};
use crate::model::{Instance, words};
use crate::output::{self, json};
use crate::scenario::Scenario;
use crate::solver::{self, Method, Named, Outcome, Settings, Start};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A scenario, a Solomon, VRPLIB, Li & Lim, Cordeau or VROOM file, or a table
    file: PathBuf,
    /// Write the plan, by extension: .sol, .ron, .json, .vroom.json, .csv, .xlsx, .html, .gpx, .geojson, .svg,
    /// .png; .each.html and .each.gpx add a file for each driver; .loading.html; .arrivals.csv or .xlsx (repeatable)
    #[arg(long, value_name = "FILE")]
    out: Vec<PathBuf>,
    /// Print the result as JSON, and nothing else, on stdout
    #[arg(long)]
    json: bool,
    /// Start from this plan, and improve it
    #[arg(long, value_name = "PLAN.sol", conflicts_with = "resume")]
    from: Option<PathBuf>,
    /// Start from the scenario's own plan, and improve it
    #[arg(long)]
    resume: bool,
    /// Keep every planned stop on its vehicle, and fit the others in
    #[arg(long, conflicts_with = "resume")]
    fit_in: bool,
    #[command(flatten)]
    tuning: Tuning,
    #[command(flatten)]
    now: NowFlags,
    #[command(flatten)]
    day: DayFlags,
}

pub(super) fn run(arguments: &Arguments, began: Instant) -> Result<ExitCode> {
    for out in &arguments.out {
        output::verify_result_path(out)?;
        arguments.day.input.table.verify_spared(out, &arguments.file)?;
    }
    let (mut scenario, mut notes) = arguments.day.load(&arguments.file)?;
    arguments.tuning.apply(&mut scenario.settings)?;
    notes.extend(arguments.tuning.idle_flag(&scenario.settings));
    notes.extend(arguments.day.input.idle_costs(scenario.settings.objective));
    let start = arguments.prepare_start(&mut scenario)?;
    let roads = arguments.day.measure_roads(&mut scenario, &mut notes)?;
    arguments.now.apply(&mut scenario).map_err(|error| error.in_file(&arguments.file))?;
    print::notes(&notes);
    warn_of_impossible_customers(&scenario.instance);

    let (mut settings, mut early_deadline) = (scenario.settings.clone(), None);
    if scenario.plan.now.is_some() && !arguments.tuning.has_time_limit() {
        settings.hurry(scenario.instance.customers.len());
    }
    if let Some(limit) = &mut settings.time_limit {
        // It is only an estimate, so it may take no more than half of the time.
        let shapes = if arguments.out.is_empty() { Duration::ZERO } else { roads.shaping_time.min(*limit / 2) };
        *limit = search_time(*limit, began.elapsed(), shapes + writing_time(&scenario.instance, &arguments.out));
        early_deadline = Some(Instant::now() + search_time_with_unserved(*limit));
    }
    let progress = Progress::start(settings.limits(scenario.instance.customers.len()), early_deadline);
    let outcome = solver::solve_from(&scenario.instance, &settings, &scenario.plan, start, &progress);
    let was_interrupted = progress.finish();
    let outcome = outcome?;
    scenario.plan = Arc::new(outcome.plan.clone());

    // From here on a fault costs only its own file: the plan still goes everywhere else.
    if !arguments.out.is_empty()
        && let Err(error) = roads.add_shapes(&mut scenario)
    {
        print::to_stderr(&format!("warning: legs are drawn straight, because their roads are unknown: {error}"));
    }
    let review = Review::with_report(&scenario, outcome.report.clone());
    let faults: Vec<Error> = arguments.out.iter().filter_map(|out| write(out, &review).err()).collect();
    if outcome.iterations > 0 {
        warn_of_short_sight(&review);
    }
    let printed = print_result(arguments.json, &review, &outcome, was_interrupted);
    Ok(faults.iter().chain(&printed.err()).fold(print::status(&outcome.report), |_, fault| print::failure(fault)))
}

fn write(out: &Path, review: &Review<'_>) -> Result<()> {
    for left_out in output::write_review(out, review)? {
        print::to_stderr(&format!("warning: {} leaves out {left_out}", out.display()));
    }
    Ok(())
}

impl Arguments {
    fn prepare_start(&self, scenario: &mut Scenario) -> Result<Start> {
        if let Some(path) = &self.from {
            if scenario.plan.now.is_some() {
                return Err(Error::new("--from would replace the plan of a day that is under way").in_file(&self.file));
            }
            if !scenario.plan.pinned.is_empty() || scenario.plan.routes.iter().any(|route| route.locked) {
                return Err(
                    Error::new("--from would replace a plan that has locks or pins: use --resume").in_file(&self.file)
                );
            }
            scenario.plan = Arc::new(formats::read_plan(path, &scenario.instance)?);
        } else if (self.resume || self.fit_in) && scenario.plan.routes.is_empty() {
            return Err(Error::new("there is no plan to start from: give one with --from PLAN.sol").in_file(&self.file));
        }
        Ok(match (self.fit_in, self.resume || self.from.is_some()) {
            (true, _) => Start::FitIn,
            (false, true) => Start::Improve,
            (false, false) => Start::Afresh,
        })
    }
}

fn warn_of_impossible_customers(instance: &Instance) {
    /// More would push the other notes off the screen.
    const LISTED: usize = 20;
    let impossible = desk::impossible_customers(instance);
    for (customer, reason) in impossible.iter().take(LISTED) {
        print::to_stderr(&format!(
            "warning: customer {} can never be served: {reason}",
            print::customer(instance, *customer)
        ));
    }
    if impossible.len() > LISTED {
        print::to_stderr(&format!("warning: {} more can never be served", impossible.len() - LISTED));
    }
}

fn warn_of_short_sight(review: &Review<'_>) {
    if review.scenario.settings.method == Method::Classic && may_be_avoidable(review.explanations()) {
        print::to_stderr(&format!("note: {SHORT_SIGHT} Try --method intensive, or else --ranking regret."));
    }
}

fn print_result(as_json: bool, review: &Review<'_>, outcome: &Outcome, was_interrupted: bool) -> Result<()> {
    let Settings { method, objective, seed, .. } = &review.scenario.settings;
    let seconds = outcome.elapsed.as_secs_f64();
    if as_json {
        let search = json!({"search": {
            "method": method.name(),
            "objective": objective.name(),
            "seed": seed,
            "iterations": outcome.iterations,
            "seconds": json::computed(seconds),
            "interrupted": was_interrupted,
        }});
        return print::json(&joined([json::result(review), search]));
    }
    let search = format!(
        "{}, objective {}, seed {seed}: {} in {seconds:.2} s{}",
        method.name(),
        objective.name(),
        words::count(outcome.iterations, "iteration"),
        if was_interrupted { ", interrupted" } else { "" },
    );
    print::out(&print::result(review, &[("Search", search)]))
}
