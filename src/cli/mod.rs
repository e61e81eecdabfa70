//! The command line.

mod roads;
mod study;
mod table;

/// Runs the `tournee` program on the process's arguments.
pub fn run_command_line() -> std::process::ExitCode {
    std::process::ExitCode::from(2)
}
