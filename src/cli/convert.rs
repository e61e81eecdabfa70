//! `tournee convert`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::input::Input;
use super::print;
use super::roads::RoadFlags;
use crate::error::Result;
use crate::output;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The instance, in any format that `solve` reads
    file: PathBuf,
    /// By extension: .ron (scenario), .vrp (VRPLIB), .txt (Solomon, or Li & Lim for pairs), .csv, .xlsx
    out: PathBuf,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    roads: RoadFlags,
}

pub(super) fn run(arguments: &Arguments) -> Result<ExitCode> {
    output::verify_instance_path(&arguments.out)?;
    output::verify_spares_input(&arguments.out, &arguments.file)?;
    let (mut scenario, mut notes) = arguments.input.load(&arguments.file, arguments.roads.roads.as_deref())?;
    arguments.roads.apply(&arguments.input, &mut scenario, &mut notes)?.add_shapes(&mut scenario)?;
    print::notes(&notes);
    let left_out = output::write_instance(&arguments.out, &scenario)?;
    if !left_out.is_empty() {
        print::to_stderr(&format!("warning: this format leaves out {}", left_out.join("; ")));
    }
    Ok(ExitCode::SUCCESS)
}
