//! What a type column says that a row is.

use super::spelling::words;
use super::vocabulary::{CUSTOMER, DELIVERY, DEPOT, PICKUP, YES, has, has_any};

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
        if words == ["d"] || ["start", "distribution center", "distribution centre"].contains(&words.join(" ").as_str())
        {
            return Some(Self::Depot);
        }
        let types =
            [(Self::Pickup, PICKUP), (Self::Delivery, DELIVERY), (Self::Customer, CUSTOMER), (Self::Depot, DEPOT)];
        types.into_iter().find(|(_, list)| words.len() <= 2 && has_any(list, &words)).map(|(row_type, _)| row_type)
    }

    pub fn is_yes(text: &str) -> bool {
        has(YES, &words(text).concat())
    }
}
