//! A flag's value that is a time, a load or a cost.

use crate::model::limits;

pub(super) fn amount(text: &str) -> Result<f64, String> {
    let value = text.parse().ok().filter(|value| (0.0..=limits::MAGNITUDE).contains(value));
    value.ok_or_else(|| format!("expected a number from 0 to {}", limits::MAGNITUDE))
}
