//! `tournee convert`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::day::DayFlags;
use super::print;
use crate::error::Result;
use crate::output;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The instance, in any format that `solve` reads
    file: PathBuf,
    /// By extension: .ron (scenario), .vrp (VRPLIB), .txt (Solomon, or Li & Lim for pairs), .csv, .xlsx
    out: PathBuf,
    #[command(flatten)]
    day: DayFlags,
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode> {
    output::verify_instance_path(&arguments.out)?;
    arguments.day.input.table.verify_spared(&arguments.out, &arguments.file)?;
    let (mut scenario, mut notes, _) = arguments.day.load_draft(&arguments.file)?;
    arguments.day.measure_roads(&mut scenario, &mut notes)?.add_shapes(&mut scenario)?;
    print::notes(&notes);
    let left_out = output::write_instance(&arguments.out, &scenario)?;
    if !left_out.is_empty() {
        print::to_stderr(&format!("warning: this format leaves out {}", left_out.join("; ")));
    }
    Ok(ExitCode::SUCCESS)
}
