//! Opening a file, whatever its format.

use std::path::Path;
use std::sync::Arc;

use super::disk::read_bytes;
use super::listing::Listing;
use super::recognise::{self, Format};
use super::table::Workbook;
use super::{cordeau, li_lim, scenario, sol, solomon, text, vroom, vrplib};
use crate::error::{Error, Result};
use crate::model::{Instance, Plan};
use crate::note::Note;
use crate::scenario::Scenario;

/// What a file turned out to hold.
pub(crate) enum Opened {
    Scenario(Scenario),
    /// A benchmark or VROOM file, with every assumption that reading it took.
    Instance {
        scenario: Scenario,
        notes: Vec<Note>,
        format: &'static str,
    },
    /// Cells whose meaning is yet to be settled.
    Table(Workbook),
}

impl Opened {
    /// The name of the format that was found.
    pub fn format(&self) -> &'static str {
        match self {
            Self::Scenario(_) => Format::Scenario.name(),
            Self::Instance { format, .. } => format,
            Self::Table(workbook) => workbook.format,
        }
    }
}

/// Reads a file of any format, which is recognised from the content.
pub(crate) fn open(path: &Path) -> Result<Opened> {
    open_file(path, true)
}

/// `can_warn` says whether anybody will see the notes.
fn open_file(path: &Path, can_warn: bool) -> Result<Opened> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    open_in(path.parent(), &name, &read_bytes(path)?, can_warn).map_err(|error| error.in_file(path))
}

/// `name` is for an instance whose file gives it none.
pub(super) fn open_bytes(name: &str, bytes: &[u8]) -> Result<Opened> {
    open_in(None, name, bytes, true)
}

fn open_in(folder: Option<&Path>, name: &str, bytes: &[u8], can_warn: bool) -> Result<Opened> {
    if Workbook::is_binary(bytes) {
        return Workbook::read(name, bytes).map(Opened::Table);
    }
    let decoded = text::decode(bytes)?;
    let (assumption, text) = (decoded.assumption(), decoded.text);
    let format = recognise::format(&text)?;
    let (mut scenario, mut notes) = match format {
        Format::Scenario => return scenario::from_text_in(folder, &text).map(Opened::Scenario),
        Format::Table => {
            drop(text);
            return Workbook::read(name, bytes).map(Opened::Table);
        }
        Format::Vroom => vroom::read(&text, can_warn)?,
        Format::Solomon => benchmark(solomon::read(&text)?)?,
        Format::Vrplib => benchmark(vrplib::read(&text)?)?,
        Format::LiLim => benchmark(li_lim::read(&text)?)?,
        Format::Cordeau => benchmark(cordeau::read(&text)?)?,
    };
    if scenario.instance.name.is_empty() {
        Arc::make_mut(&mut scenario.instance).name = name.into();
    }
    notes.extend(assumption);
    Ok(Opened::Instance { scenario, notes, format: format.name() })
}

fn benchmark(listing: Listing) -> Result<(Scenario, Vec<Note>)> {
    let (instance, mut notes) = listing.finish()?;
    Ok((Scenario::for_instance(instance, &mut notes), notes))
}

/// Reads a `.sol` file or VROOM's output, which is recognised from the content.
pub(crate) fn open_plan(path: &Path, instance: &Instance) -> Result<sol::Solution> {
    instance.verify_complete()?;
    let read = |text: &str| {
        if recognise::is_json(text) { vroom::read_plan(text, instance) } else { sol::read(text, instance) }
    };
    text::decode(&read_bytes(path)?).and_then(|decoded| read(&decoded.text)).map_err(|error| error.in_file(path))
}

/// Reads the instance of a Solomon, VRPLIB, Li & Lim, Cordeau, VROOM or scenario file. The format is
/// recognised from the content. To minimise what VROOM does, solve under [`Objective::Cost`](crate::Objective::Cost).
///
/// # Errors
/// If the file cannot be read, is malformed, or holds a constraint that is not supported. A
/// spreadsheet is refused too, since reading one takes assumptions that a person should see:
/// `tournee convert` turns it into a scenario.
///
/// # Examples
/// ```
/// let instance = tournee::read("tests/fixtures/square.txt")?;
/// assert_eq!((instance.name(), instance.customers().len()), ("Square", 3));
/// # Ok::<(), tournee::Error>(())
/// ```
pub fn read(path: impl AsRef<Path>) -> Result<Instance, Error> {
    let path = path.as_ref();
    match open_file(path, false)? {
        Opened::Scenario(scenario) | Opened::Instance { scenario, .. } => Ok(Arc::unwrap_or_clone(scenario.instance)),
        Opened::Table(_) => {
            Err(Error::new("this is a table: turn it into a scenario with `tournee convert`").in_file(path))
        }
    }
}

/// Reads a `.sol` file, or VROOM's output. The plan may break constraints: [`check`](crate::check) lists them.
///
/// # Errors
/// If the file cannot be read, is malformed, or names a stop that `instance` lacks.
///
/// # Examples
/// ```
/// let instance = tournee::read("tests/fixtures/square.txt")?;
/// let plan = tournee::read_plan("tests/fixtures/square.sol", &instance)?;
/// assert!(tournee::check(&instance, &plan)?.is_feasible());
/// # Ok::<(), tournee::Error>(())
/// ```
pub fn read_plan(path: impl AsRef<Path>, instance: &Instance) -> Result<Plan, Error> {
    Ok(open_plan(path.as_ref(), instance)?.plan)
}
