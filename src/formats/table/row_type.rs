//! What a type column says that a row is.

use super::header::Header;
use super::sheet::Cell;
use super::spelling::words;
use super::vocabulary::{CUSTOMER, DELIVERY, DEPOT, LEFT_OUT, NO, PICKUP, YES, has, has_any, has_phrase};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum RowType {
    Customer,
    Depot,
    Pickup,
    Delivery,
}

impl RowType {
    /// A lone `D` is a depot here. Beside `P`, it is for the caller to read it as a delivery.
    pub fn named(text: &str) -> Option<Self> {
        let words = words(text);
        if words == ["d"] || has_phrase("start, starting location, distribution center, distribution centre", &words) {
            return Some(Self::Depot);
        }
        let types =
            [(Self::Pickup, PICKUP), (Self::Delivery, DELIVERY), (Self::Customer, CUSTOMER), (Self::Depot, DEPOT)];
        types.into_iter().find(|(_, list)| words.len() <= 2 && has_any(list, &words)).map(|(row_type, _)| row_type)
    }

    /// Whether a cell that says if its row is visited calls it the start.
    pub fn is_start(cell: &Cell) -> bool {
        has_phrase("starting location", &words(&cell.text()))
    }

    pub fn is_yes(text: &str) -> bool {
        has(YES, &words(text).concat())
    }
}

/// Whether a cell says that its row is not to be planned. Under "Status", a plain no says nothing.
pub(super) fn says_left_out(cell: &Cell, header: &Header) -> bool {
    let words = words(&cell.text());
    has_phrase(LEFT_OUT, &words) || (has(NO, &words.concat()) && !header.mentions("status statut estado"))
}
