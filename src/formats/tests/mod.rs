//! Tests of the text formats. The scenario file and the tables have their own.

mod disk;
mod fuzz;
mod reading;
mod refusals;
mod writing;

use super::{Opened, open_bytes};
use crate::error::Result;
use crate::model::Instance;

const SOLOMON: &str = include_str!("../../../tests/fixtures/square.txt");
const TWO_DEPOTS: &str = include_str!("../../../tests/fixtures/two-depots.vrp");
const TRIANGLE: &str = include_str!("../../../tests/fixtures/triangle.vrp");
const LI_LIM: &str = include_str!("../../../tests/fixtures/li-lim.txt");
const CORDEAU: &str = include_str!("../../../tests/fixtures/cordeau.txt");
const BENCHMARKS: [&str; 5] = [SOLOMON, TWO_DEPOTS, TRIANGLE, LI_LIM, CORDEAU];

fn try_read(bytes: impl AsRef<[u8]>) -> Result<Instance> {
    match open_bytes("unnamed", bytes.as_ref())? {
        Opened::Instance { scenario, .. } | Opened::Scenario(scenario) => Ok(Instance::clone(&scenario.instance)),
        Opened::Table(_) => panic!("this was taken for a table"),
    }
}

fn read(bytes: impl AsRef<[u8]>) -> Instance {
    try_read(bytes).unwrap()
}

/// The text with one piece replaced, which must be there.
fn edited(text: &str, from: &str, to: &str) -> String {
    assert!(text.contains(from), "{from}");
    text.replacen(from, to, 1)
}
