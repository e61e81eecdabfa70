//! `tournee convert`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::day::Day;
use super::print;
use crate::error::Result;
use crate::output;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// By extension: .ron (scenario), .vrp (VRPLIB), .txt (Solomon, or Li & Lim for pairs), .csv, .xlsx
    #[arg(index = 2)]
    out: PathBuf,
    #[command(flatten)]
    day: Day,
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode> {
    output::verify_instance_path(&arguments.out)?;
    output::verify_spares_input(&arguments.out, &arguments.day.file)?;
    let (mut scenario, mut notes, _) = arguments.day.load_draft()?;
    arguments.day.measure_roads(&mut scenario, &mut notes)?.add_shapes(&mut scenario)?;
    print::notes(&notes);
    let left_out = output::write_instance(&arguments.out, &scenario)?;
    if !left_out.is_empty() {
        print::to_stderr(&format!("warning: this format leaves out {}", left_out.join("; ")));
    }
    Ok(ExitCode::SUCCESS)
}
