//! Running the real binary.

use std::process::{Command, Output};

use serde_json::Value;

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tournee"));
    command.args(arguments).current_dir(env!("CARGO_MANIFEST_DIR"));
    command.env("TOURNEE_CACHE", concat!(env!("CARGO_TARGET_TMPDIR"), "/cache"));
    command.env("TOURNEE_ADDRESS_BOOK", concat!(env!("CARGO_TARGET_TMPDIR"), "/no-address-book.csv"));
    command
}

#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

impl Run {
    /// All of stdout as JSON, from a run that must have ended with `status`.
    pub fn json(&self, status: i32) -> Value {
        assert_eq!(self.status, Some(status), "{}", self.stderr);
        serde_json::from_str(&self.stdout).unwrap()
    }
}

pub fn tournee(arguments: &[&str]) -> Run {
    command(arguments).output().unwrap().into()
}
