//! A time of day in the file.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::model::{Instance, clock};

/// Minutes, written as a number or as a clock time.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Time {
    pub minutes: f64,
    as_clock: bool,
}

impl Time {
    pub fn of(minutes: f64, instance: &Instance) -> Self {
        Self { minutes, as_clock: instance.clock }
    }
}

impl Serialize for Time {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // A clock shows whole minutes only.
        let shown = self.as_clock.then(|| clock::show(self.minutes));
        match shown.filter(|shown| clock::parse(shown) == Some(self.minutes)) {
            Some(shown) => serializer.serialize_str(&shown),
            None => serializer.serialize_f64(self.minutes),
        }
    }
}

impl<'de> Deserialize<'de> for Time {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(TimeVisitor)
    }
}

struct TimeVisitor;

impl de::Visitor<'_> for TimeVisitor {
    type Value = Time;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number of minutes or a clock time such as \"08:30\"")
    }

    fn visit_f64<E>(self, minutes: f64) -> Result<Time, E> {
        Ok(Time { minutes, as_clock: false })
    }

    fn visit_u64<E: de::Error>(self, minutes: u64) -> Result<Time, E> {
        self.visit_f64(minutes as f64)
    }

    fn visit_i64<E: de::Error>(self, minutes: i64) -> Result<Time, E> {
        self.visit_f64(minutes as f64)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Time, E> {
        let minutes = clock::parse(text).ok_or_else(|| E::invalid_value(de::Unexpected::Str(text), &self))?;
        Ok(Time { minutes, as_clock: true })
    }
}
