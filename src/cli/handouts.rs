//! `tournee worksheet` and `tournee slide`, which both follow one iteration of the classic method.

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::AtomicBool;

use super::input::Input;
use super::print;
use super::tuning::Tuning;
use crate::error::{Error, Result};
use crate::learn::{Slide, Worksheet};
use crate::model::Instance;
use crate::scenario::{Scenario, Shapes};
use crate::solver::Method;
use crate::solver::trace::{Setup, Trace};
use crate::{export, formats, output};

#[derive(clap::Args)]
pub(super) struct WorksheetArguments {
    /// Where to write the worksheet and its answer key: an .html file
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Leave the answer key out, so that the file can be handed out
    #[arg(long)]
    no_key: bool,
    #[command(flatten)]
    followed: Followed,
}

#[derive(clap::Args)]
pub(super) struct SlideArguments {
    /// Where to write the picture: a .png or .svg file
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// The step to draw, counted through all phases [default: the result]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    step: Option<u32>,
    #[command(flatten)]
    followed: Followed,
}

#[derive(clap::Args)]
#[command(mut_args = hide_idle_flag)]
struct Followed {
    /// The instance, in any format that `solve` reads
    file: PathBuf,
    /// Which iteration of the run to follow. Relinking and reactive α have nothing to go on in the first
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=10_000))]
    iteration: u32,
    #[command(flatten)]
    tuning: Tuning,
    #[command(flatten)]
    input: Input,
}

/// These say how long a whole run takes, and by which method.
fn hide_idle_flag(flag: clap::Arg) -> clap::Arg {
    let is_idle = ["method", "time", "iterations", "threads"].contains(&flag.get_id().as_str());
    flag.hide(is_idle)
}

impl Followed {
    fn trace(&self, verify: fn(&Instance) -> Result<()>) -> Result<(Trace, Shapes)> {
        let (Scenario { instance, mut settings, shapes, .. }, notes) = self.input.load(&self.file, None)?;
        verify(&instance).map_err(|error| error.in_file(&self.file))?;
        settings.method = Method::Classic;
        self.tuning.apply(&mut settings)?;
        if settings.method != Method::Classic {
            return Err(Error::new("this command follows the classic method: see the intensive one in Learn"));
        }
        print::notes(&notes);
        let setup = Setup { iteration: self.iteration as usize - 1, ..Setup::new(instance, settings) };
        Ok((Trace::record(setup, &AtomicBool::new(false))?, shapes))
    }
}

pub(super) fn worksheet(WorksheetArguments { out, no_key, followed }: &WorksheetArguments) -> Result<ExitCode> {
    output::extension(out, &["html"])?;
    output::verify_spares_input(out, &followed.file)?;
    let (trace, shapes) = followed.trace(Worksheet::verify_size)?;
    let sheet = Worksheet::of(&trace).map_err(|error| error.in_file(&followed.file))?;
    formats::write_atomically(out, export::worksheet_page(&sheet, &shapes, !no_key).as_bytes())?;
    Ok(ExitCode::SUCCESS)
}

pub(super) fn slide(SlideArguments { out, step, followed }: &SlideArguments) -> Result<ExitCode> {
    let extension = output::extension(out, &["png", "svg"])?;
    output::verify_spares_input(out, &followed.file)?;
    let (trace, shapes) = followed.trace(|_| Ok(()))?;
    let position = match step.map(|step| step as usize) {
        None => trace.end(),
        Some(step) if step <= trace.end() => step - 1,
        Some(step) => return Err(Error::new(format!("there is no step {step}: this iteration has {}", trace.end()))),
    };
    formats::write_atomically(out, &export::slide_picture(&Slide::of_trace(&trace, position), &shapes, extension)?)?;
    Ok(ExitCode::SUCCESS)
}
