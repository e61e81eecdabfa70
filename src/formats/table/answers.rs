//! What a table may lack, and the user can supply.

use super::depots::DepotChoice;
use super::location::Locations;
use super::number::Decimal;

/// The speed on the map when nobody gives one, in km/h.
pub(crate) const USUAL_SPEED: f64 = 40.0;

/// What the user says of what a table lacks. Only the depot overrides the table.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Answers {
    pub depot: Option<DepotChoice>,
    pub capacity: Option<f64>,
    pub vehicles: Option<usize>,
    pub speed: Option<f64>,
    pub service: Option<f64>,
    pub decimal: Option<Decimal>,
    /// Which day to plan, of a file with several.
    pub day: Option<String>,
    pub locations: Locations,
}

/// Which of the answers a table has no need of.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Given {
    pub capacity: bool,
    pub vehicles: bool,
    pub speed: bool,
    pub service: bool,
    /// A workbook of ours leaves nothing unsaid.
    pub everything: bool,
}
