//! `tournee lesson`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::AtomicBool;

use super::print;
use crate::error::Result;
use crate::learn::{Lesson, Trial, open_lesson};
use crate::model::words;
use crate::solver::Named;

#[derive(clap::Args)]
#[command(after_help = "Exit status: 0 if every claim holds; 1 if one does not; 2 for bad input or usage.")]
pub(super) struct Arguments {
    /// The lesson, as a .ron file
    file: PathBuf,
    /// How many seeds to try, from the lesson's own on, as "Run again" does in the window
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u64).range(1..=1000))]
    seeds: u64,
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode> {
    let lesson = open_lesson(&arguments.file)?;
    print::notes(lesson.assumption.as_slice());
    print::out(&format!("{}\n{}\n", lesson.title, lesson.question))?;
    let mut all_hold = true;
    for seed in (0..arguments.seeds).map(|repeat| lesson.seed.wrapping_add(repeat)) {
        let trials = lesson.run(seed, &AtomicBool::new(false))?;
        all_hold &= lesson.claims.iter().all(|claim| claim.finding(&trials).is_some());
        let verdict = lesson.answers(&trials).join(" and ");
        print::out(&format!("\nSeed {seed}: {verdict}\n  {}\n", findings(&lesson, &trials).join("\n  ")))?;
    }
    Ok(ExitCode::from(u8::from(!all_hold)))
}

fn findings(lesson: &Lesson, trials: &[Trial]) -> Vec<String> {
    let measure = lesson.measure;
    let figures = lesson.options.iter().zip(trials);
    let (name, unit) = (measure.name(), measure.unit());
    let figures = figures.map(|(option, trial)| format!("{}: {name} {}{unit}", option.label, measure.of(trial)));
    let claims = lesson.claims.iter().zip(1..).map(|(claim, number)| match claim.finding(trials) {
        Some(finding) => format!("Claim {number} holds: {finding}"),
        None => {
            let [low, high, _] = claim.figures(trials).map(|figure| words::number(figure, 1));
            format!("Claim {number} FAILS: low is {low}, and high is {high}.")
        }
    });
    figures.chain(claims).chain(lesson.caveat(trials)).collect()
}
