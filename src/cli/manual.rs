//! `tournee man-pages`.

use std::path::Path;
use std::process::ExitCode;

use clap_mangen::Man;

use crate::error::{Error, Result};
use crate::formats::write_atomically;

/// A page for the program, and one for each of its commands.
pub(super) fn write_pages(program: clap::Command, folder: &Path) -> Result<ExitCode> {
    let refusal = |cause: std::io::Error| Error::new(format!("cannot be written: {cause}")).in_file(folder);
    std::fs::create_dir_all(folder).map_err(refusal)?;
    let mut program = program.disable_help_subcommand(true);
    // This gives each command its whole name, as in `tournee solve`.
    program.build();
    for command in program.get_subcommands().chain([&program]) {
        let page = Man::new(command.clone()).source(concat!("Tournée ", env!("CARGO_PKG_VERSION")));
        let mut text = Vec::new();
        page.render(&mut text).map_err(refusal)?;
        write_atomically(&folder.join(page.get_filename()), &text)?;
    }
    Ok(ExitCode::SUCCESS)
}
