//! The command line.

mod addresses;
mod amount;
mod bar;
mod bound;
mod budget;
mod check;
mod convert;
mod day;
mod doubts;
mod handouts;
mod input;
mod inspect;
mod lesson;
mod like;
mod locate;
mod manual;
mod now;
mod print;
mod progress;
mod roads;
mod rules;
mod solve;
mod study;
mod table;
mod tuning;

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use clap::{CommandFactory, Parser, Subcommand, ValueHint};

use crate::error::{Error, Result, quoted};
use crate::formats::text::closest;
use crate::panic_guard::silence_caught_panics;

/// Vehicle routing with time windows, by GRASP. With no command, the window opens.
#[derive(Parser)]
#[command(name = "tournee", version, args_conflicts_with_subcommands = true, max_term_width = 110)]
#[command(after_help = "Exit status: 0 for success; 1 if the plan leaves a customer unserved or breaks a \
                        constraint; 2 for bad input or usage.")]
struct Arguments {
    /// The file to open in the window [default: a built-in sample]
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Plan routes, with no display
    Solve(Box<solve::Arguments>),
    /// Recompute a plan's cost, and list what it violates
    Check(Box<check::Arguments>),
    /// Prove a lower bound on the cost of any plan
    Bound(Box<bound::Arguments>),
    /// Show what was read, and every assumption made
    Inspect(Box<inspect::Arguments>),
    /// Write the instance in another format
    Convert(Box<convert::Arguments>),
    /// Find each row's address on a map
    Locate(Box<locate::Arguments>),
    /// Repeat runs over seeds and settings, and write a table
    Study(Box<study::Arguments>),
    /// Run a lesson file, and say whether its claims hold
    Lesson(lesson::Arguments),
    /// Write questions on one iteration of the classic method, with their answer key
    Worksheet(Box<handouts::WorksheetArguments>),
    /// Draw one step of the classic method, to fill a slide
    Slide(Box<handouts::SlideArguments>),
    /// Print a script that completes these commands in a shell
    Completions { shell: clap_complete::Shell },
    /// Write a manual page for each of these commands, for `man`
    ManPages {
        /// Where to write them. It is made if it is missing
        #[arg(value_hint = ValueHint::DirPath)]
        folder: PathBuf,
    },
}

/// Runs the `tournee` program on the process's arguments.
///
/// # Examples
/// ```standalone_crate
/// # use std::process::Command;
/// use std::process::ExitCode;
///
/// fn main() -> ExitCode {
/// #   // With no argument the window would open, so the example runs itself again with one.
/// #   if std::env::args().len() == 1 {
/// #       let run = Command::new(std::env::current_exe().unwrap()).arg("--version").output().unwrap();
/// #       assert!(run.status.success() && run.stdout.starts_with(b"tournee "));
/// #       return ExitCode::SUCCESS;
/// #   }
///     tournee::run_command_line()
/// }
/// ```
pub fn run_command_line() -> ExitCode {
    let began = Instant::now();
    silence_caught_panics();
    let arguments = Arguments::parse();
    let status = match arguments.command {
        None => open_window(arguments.file),
        Some(Command::Solve(arguments)) => solve::run(&arguments, began),
        Some(Command::Check(arguments)) => check::run(&arguments),
        Some(Command::Bound(arguments)) => bound::run(&arguments, began),
        Some(Command::Inspect(arguments)) => inspect::run(&arguments),
        Some(Command::Convert(arguments)) => convert::run(&arguments),
        Some(Command::Locate(arguments)) => locate::run(&arguments),
        Some(Command::Study(arguments)) => study::run(&arguments),
        Some(Command::Lesson(arguments)) => lesson::run(&arguments),
        Some(Command::Worksheet(arguments)) => handouts::worksheet(&arguments),
        Some(Command::Slide(arguments)) => handouts::slide(&arguments),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "tournee", &mut script);
            print::out(&String::from_utf8_lossy(&script)).map(|()| ExitCode::SUCCESS)
        }
        Some(Command::ManPages { folder }) => manual::write_pages(Arguments::command(), &folder),
    };
    status.unwrap_or_else(|error| print::failure(&error))
}

fn open_window(file: Option<PathBuf>) -> Result<ExitCode> {
    if let Some(word) = file.as_ref().filter(|file| !file.exists()).and_then(|file| file.to_str())
        && let Some(meant) = closest(word, Arguments::command().get_subcommands().map(clap::Command::get_name))
    {
        return Err(Error::new(format!("{} is no file and no command: did you mean {meant}?", quoted(word))));
    }
    #[cfg(feature = "gui")]
    return crate::app::run(file).map(|()| ExitCode::SUCCESS);
    #[cfg(not(feature = "gui"))]
    Err(Error::new("this build has no window: use `tournee solve FILE`, or see `tournee --help`"))
}
