//! Where the addresses of a table are. Finding them is for the caller.

use std::collections::HashMap;

use crate::model::Point;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Location {
    Sure(Point),
    /// With what makes it so, as part of a sentence.
    Doubtful(Point, String),
    Unknown(String),
}

/// By the text of the address.
pub(crate) type Locations = HashMap<String, Location>;
