//! The scenario file: everything that a planner saves, as RON.

mod fault;
mod file;
mod fleet;
mod history;
mod index;
mod instance;
mod matrix;
mod places;
mod plan;
mod roads;
mod settings;
mod syntax;
#[cfg(test)]
mod tests;
mod time;
mod types;
mod values;
mod version;

use std::path::Path;

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::de::{self, DeserializeOwned};
use serde::{Deserialize, Deserializer};

use super::text::unknown;
use crate::error::{Error, Result};
use crate::model::limits;
use crate::scenario::Scenario;
use crate::solver::{Method, Named, Settings};

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

pub(crate) fn to_text(scenario: &Scenario) -> String {
    text_of(&file::write(scenario))
}

fn text_of(file: &types::File) -> String {
    let flat = options().to_string_pretty(file, PrettyConfig::new().depth_limit(0));
    let flat = flat.expect("the file's types are all plain data, which RON can hold");
    format!("// A Tournée scenario.\n{}\n", syntax::laid_out(&flat))
}

/// The text for a file at `path`, unless it is more than could be opened again.
pub(crate) fn to_bytes(scenario: &Scenario, path: &Path) -> Result<Vec<u8>> {
    let mut file = file::write(scenario);
    path.parent().into_iter().for_each(|folder| roads::add_relative_paths(&mut file, folder));
    let text = text_of(&file);
    let remedy = if scenario.alternatives.is_empty() { "" } else { ": remove an alternative" };
    let too_large = |limit| Error::new(format!("the scenario is too large to open again ({limit}){remedy}"));
    if text.len() as u64 > limits::FILE_BYTES {
        return Err(too_large(format!("the limit is {} MB", limits::FILE_BYTES >> 20)));
    }
    syntax::verify_size(&text).map_err(|error| too_large(error.to_string()))?;
    Ok(text.into_bytes())
}

pub(crate) fn from_text(text: &str) -> Result<Scenario> {
    from_text_in(None, text)
}

/// A map that the scenario names is looked for from `folder`.
pub(crate) fn from_text_in(folder: Option<&Path>, text: &str) -> Result<Scenario> {
    // First, since a later version may hold anything.
    syntax::version(text).map_or(Ok(()), version::verify_known)?;
    syntax::verify_size(text)?;
    let text = syntax::normalised(text);
    let mut file: types::File = options().from_str(&text).map_err(explain)?;
    folder.into_iter().for_each(|folder| roads::find_extracts(&mut file, folder));
    version::verify_known(file.version)?;
    file::read(file).map_err(|fault| fault.located(&text))
}

/// Reads another file that is written as a scenario is, with the same leniency and messages.
pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    syntax::verify_size(text)?;
    options().from_str(&syntax::normalised(text)).map_err(explain)
}

/// Reads a scenario's `settings` inside another file. They are for `method` unless they name one.
pub(crate) fn settings_for<'de, D: Deserializer<'de>>(method: Method, from: D) -> Result<Settings, D::Error> {
    let mut given = types::Settings::deserialize(from)?;
    given.method.get_or_insert_with(|| method.name().into());
    settings::read(given).map_err(|fault| de::Error::custom(fault.located("")))
}

fn explain(error: ron::error::SpannedError) -> Error {
    /// In characters. The parser may quote the file at any length.
    const LONGEST: usize = 200;
    let cause = match error.code {
        ron::Error::NoSuchStructField { expected, found, .. } => {
            format!("{} (the keys here are {})", unknown("key", &found, expected.iter().copied()), expected.join(", "))
        }
        ron::Error::NoSuchEnumVariant { expected, found, .. } => {
            format!("{} (the choices are {})", unknown("value", &found, expected.iter().copied()), expected.join(", "))
        }
        ron::Error::MissingStructField { field, .. } => format!("the key {field} is missing"),
        ron::Error::DuplicateStructField { field, .. } => format!("the key {field} is given twice"),
        ron::Error::Eof => "the file ends too soon: it may have been cut short".into(),
        ron::Error::ExpectedFloat => "expected a number".into(),
        ron::Error::ExpectedString => "expected text in double quotes".into(),
        ron::Error::ExpectedNamedStructLike(_) | ron::Error::ExpectedDifferentStructName { .. } => {
            "expected an opening parenthesis".into()
        }
        other => other.to_string().chars().take(LONGEST).collect(),
    };
    Error::at_line(error.span.end.line, cause)
}
