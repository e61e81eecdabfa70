//! The `tournee` program.

fn main() -> std::process::ExitCode {
    tournee::run_command_line()
}
