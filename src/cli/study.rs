//! `tournee study`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use indicatif::{ProgressBar, ProgressStyle};

use super::input::Input;
use super::print;
use super::progress::catch_interrupt;
use super::tuning::{Tuning, seconds};
use crate::error::{Error, Result};
use crate::formats;
use crate::output;
use crate::samples::{self, Sample};
use crate::scenario::Scenario;
use crate::solver::Method;
use crate::study::plot::{self, PAGE};
use crate::study::{Findings, Progress, Recipe, Study, Subject, Sweep, generate};

#[derive(clap::Args)]
#[command(mut_arg("method", |flag| flag.help("The paper's GRASP, or the strongest search there is here [default: classic]")))]
#[command(mut_arg("time", |flag| flag.help("Stop each run after this long")))]
#[command(mut_arg("iterations", |flag| flag.help("Stop each run after this many iterations [default: 100]")))]
#[command(mut_arg("seed", |flag| flag.help("The first seed; the others count up from it [default: 1]")))]
#[command(mut_arg("threads", |flag| flag.help("How many runs go at once [default: one for each core]")))]
pub(super) struct Arguments {
    /// The instances, in any format that `solve` reads
    #[arg(value_name = "FILE", required_unless_present_any = ["sample", "generate"])]
    files: Vec<PathBuf>,
    /// Study a built-in sample (repeatable)
    #[arg(long, value_name = "NAME", value_parser = sample())]
    sample: Vec<&'static Sample>,
    /// Study a generated instance (repeatable). Parts that are left out are as in
    /// customers=50,clustering=0.5,tightness=0.5,seed=1
    #[arg(long, value_name = "RECIPE", value_parser = Recipe::parse)]
    generate: Vec<Recipe>,
    /// What to vary: lambda[=1,2,3,5,10], weights[=STEPS], improve[=exchange,tabu], objective,
    /// alpha[=0.1,reactive], bias[=random,linear], relink or stop-chance[=0.01,0.001]
    #[arg(long, value_name = "SETTING[=VALUES]", value_parser = Sweep::parse)]
    sweep: Option<Sweep>,
    /// How many seeds each instance and setting is run with
    #[arg(long, value_name = "N", default_value_t = 10)]
    seeds: usize,
    /// For the time-to-target plot: how near to the best plan a run must come
    #[arg(long, value_name = "PERCENT", default_value_t = Findings::USUAL_TARGET, value_parser = percent)]
    target: f64,
    /// Measure gaps against a proven bound, for which each instance gets this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    bound: Option<Duration>,
    /// Write what the end of the name says (repeatable): a table, .summary.csv, .settings.csv, .runs.csv or
    /// .front.csv; a plot, .boxes, .triangle, .target or .front with .svg or .png; or the best plan, .ron or .sol
    #[arg(long, value_name = "FILE")]
    out: Vec<PathBuf>,
    #[command(flatten)]
    tuning: Tuning,
    #[command(flatten)]
    input: Input,
}

fn sample() -> impl TypedValueParser<Value = &'static Sample> {
    let keys = PossibleValuesParser::new(samples::ALL.iter().map(|sample| sample.key));
    keys.try_map(|key| samples::by_key(&key).ok_or("there is no such sample"))
}

fn percent(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|percent| (0.0..=100.0).contains(percent)).ok_or("expected a number from 0 to 100")
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode> {
    let sweep = arguments.sweep.clone().unwrap_or_default();
    let study = Study { subjects: arguments.subjects()?, sweep, seeds: arguments.seeds };
    study.validate()?;
    let outputs: Vec<_> = arguments.out.iter().map(|out| arguments.output(out, &study)).collect::<Result<_>>()?;
    let findings =
        follow(study, arguments.bound)?.ok_or_else(|| Error::new("interrupted before any run had finished"))?;

    let mut faults: Vec<Error> = outputs.iter().filter_map(|write| write(&findings).err()).collect();
    faults.extend(print::out(&report(&findings)).err());
    let mut bests = (0..findings.study.subjects.len()).filter_map(|subject| findings.best(subject));
    let status = ExitCode::from(u8::from(bests.any(|best| best.score.unserved.stops > 0)));
    Ok(faults.iter().fold(status, |_, fault| print::failure(fault)))
}

type Output<'a> = Box<dyn Fn(&Findings) -> Result<()> + 'a>;

impl Arguments {
    fn subjects(&self) -> Result<Vec<Subject>> {
        let files = self.files.iter().map(|path| self.input.load(path, None));
        let generated = self.generate.iter().map(|recipe| Scenario::new(generate(recipe)));
        let made = self.sample.iter().map(|sample| sample.load()).chain(generated);
        let made = made.map(|mut scenario| self.input.adjust(&mut scenario).map(|notes| (scenario, notes)));
        let (mut subjects, mut notes) = (Vec::new(), Vec::new());
        for loaded in files.chain(made) {
            let (Scenario { instance, mut settings, .. }, assumed) = loaded?;
            // An iteration of the intensive method is another thing, and its time limit would be paid by every run.
            if std::mem::replace(&mut settings.method, Method::Classic) != Method::Classic {
                (settings.iterations, settings.time_limit) = (None, None);
            }
            self.tuning.apply(&mut settings)?;
            for note in assumed.into_iter().chain(self.tuning.idle_flag(&settings)) {
                if !notes.contains(&note) {
                    notes.push(note);
                }
            }
            subjects.push(Subject { instance, settings });
        }
        print::notes(&notes);
        Ok(subjects)
    }

    /// What the name of `path` asks for. Whatever cannot be written is refused before the study runs.
    fn output<'a>(&'a self, path: &'a Path, study: &Study) -> Result<Output<'a>> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let mut pieces = name.rsplit('.').map(str::to_owned);
        let (extension, word) = (pieces.next().unwrap_or_default(), pieces.next().unwrap_or_default());
        let refusal = |cause| Err(Error::new(cause).in_file(path));
        let is_plot = matches!(extension.as_str(), "svg" | "png");
        let is_plan = matches!(extension.as_str(), "ron" | "sol");
        if !is_plot && !is_plan && extension != "csv" {
            return refusal("a study writes .csv, .svg, .png, .ron or .sol");
        }
        if (is_plan || (is_plot && word == "front")) && study.subjects.len() > 1 {
            return refusal("this is about one instance, and the study has several");
        }
        if is_plot && word == "triangle" && !matches!(study.sweep, Sweep::Weights(_)) {
            return refusal("the triangle needs --sweep weights");
        }
        output::verify_result_path(path)?;
        if self.files.iter().any(|file| output::is_same_file(path, file)) {
            return refusal("this would replace a file that is being studied: choose another name");
        }
        self.files.iter().try_for_each(|file| self.input.table.verify_spared(path, file))?;
        Ok(Box::new(move |findings| {
            if let Some(best) = findings.best(0).filter(|_| is_plan) {
                return output::write_result(path, &findings.scenario(best)).map(drop);
            }
            let bytes = match (is_plot, word.as_str()) {
                (false, "settings") => findings.settings_table().csv(),
                (false, "runs") => findings.runs_table().csv(),
                (false, "front") => findings.front_table().csv(),
                (false, _) => findings.summary_table().csv(),
                (true, "triangle") => plot::triangle(findings, PAGE).picture(&extension),
                (true, "target") => plot::time_to_target(findings, self.target, PAGE).picture(&extension),
                (true, "front") => plot::front(findings, 0, None, PAGE).picture(&extension),
                (true, _) => plot::boxes(findings, PAGE).picture(&extension),
            };
            formats::write_atomically(path, &bytes.map_err(|error| error.in_file(path))?)
        }))
    }
}

/// Runs the study until it ends or Ctrl-C is pressed, with a progress bar if stderr is a terminal.
fn follow(study: Study, bound_time: Option<Duration>) -> Result<Option<Findings>> {
    /// Short, because the end of the study is noticed no sooner.
    const REDRAW_INTERVAL: Duration = Duration::from_millis(50);
    let progress = Arc::new(Progress::default());
    let interrupted = progress.clone();
    catch_interrupt(move || interrupted.cancel());
    let style = ProgressStyle::with_template("{bar:30} {pos} of {len} runs, {eta} left");
    let bar = ProgressBar::new(study.runs() as u64).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    std::thread::scope(|scope| {
        let running = scope.spawn(|| study.run_and_bound(bound_time, &progress));
        while !bar.is_hidden() && !running.is_finished() {
            bar.set_position(progress.runs() as u64);
            std::thread::sleep(REDRAW_INTERVAL);
        }
        bar.finish_and_clear();
        running.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn report(findings: &Findings) -> String {
    let (summary, settings) = (findings.summary_table().aligned(), findings.settings_table().aligned());
    let verdict = findings.verdict().map_or_else(String::new, |verdict| verdict + "\n");
    format!("{}\n\n{summary}\n{settings}\n{}\n{verdict}", findings.caption(), findings.settings_note())
}
