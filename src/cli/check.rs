//! `tournee check`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use super::day::DayFlags;
use super::now::NowFlags;
use super::print;
use crate::desk::Review;
use crate::error::{Error, Result};
use crate::formats::{open_plan, sol};
use crate::model::{Instance, Plan, Report, Rounding};
use crate::note::Note;
use crate::output::json;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The instance, in any format that `solve` reads
    file: PathBuf,
    /// The plan, as a .sol file or VROOM's output [default: the scenario's own]
    #[arg(value_name = "PLAN.sol")]
    plan: Option<PathBuf>,
    /// Print the result as JSON, and nothing else, on stdout
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    now: NowFlags,
    #[command(flatten)]
    day: DayFlags,
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode> {
    let (mut scenario, mut notes) = arguments.day.load(&arguments.file)?;
    let sol::Solution { plan, stated_cost } = match &arguments.plan {
        Some(_) if scenario.plan.now.is_some() => {
            return Err(Error::new("the day is under way, so no other plan can take the place of its own")
                .in_file(&arguments.file));
        }
        Some(path) => open_plan(path, &scenario.instance)?,
        None if scenario.plan.routes.is_empty() && scenario.plan.now.is_none() => {
            return Err(Error::new("it holds no plan: name a .sol file after it").in_file(&arguments.file));
        }
        None => sol::Solution { plan: Plan::clone(&scenario.plan), stated_cost: None },
    };
    scenario.plan = Arc::new(plan);
    arguments.day.measure_roads(&mut scenario, &mut notes)?;
    arguments.now.apply(&mut scenario).map_err(|error| error.in_file(&arguments.file))?;
    let review = Review::of(&scenario);
    notes.extend(stated_cost.and_then(|stated| disagreement(&review, stated)).map(Note::assumption));
    print::notes(&notes);
    match arguments.json {
        true => print::json(&json::result(&review))?,
        false => print::out(&print::result(&review, &[]))?,
    }
    Ok(print::status(&review.report))
}

/// Published costs most often differ from ours because they assume another rounding.
fn disagreement(review: &Review<'_>, stated: f64) -> Option<String> {
    /// A stated cost has two decimals, which may have been cut off rather than rounded.
    const LAST_DIGIT: f64 = 0.011;
    let agrees = |cost: f64| (cost - stated).abs() < LAST_DIGIT;
    if agrees(review.report.cost) {
        return None;
    }
    let mut other = Instance::clone(&review.scenario.instance);
    let rounding = [Rounding::EXACT, Rounding::NEAREST, Rounding::DIMACS].into_iter().find(|&rounding| {
        other.set_rounding(rounding);
        agrees(Report::of(&other, &review.scenario.plan).cost)
    });
    Some(match rounding {
        Some(rounding) => format!("The plan's file states a cost of {stated}, which --rounding {rounding} gives."),
        None => format!("The plan's file states another cost, {stated}."),
    })
}
