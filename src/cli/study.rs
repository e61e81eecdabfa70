//! `tournee study`.

use crate::error::{Error, Result};

#[derive(clap::Args)]
pub(super) struct Arguments {}

pub(super) fn run(_arguments: &Arguments) -> Result<std::process::ExitCode> {
    Err(Error::new("studies cannot be run yet"))
}
