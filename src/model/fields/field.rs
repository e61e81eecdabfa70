//! The description of one field.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use super::member::Member;
use super::value::{Unit, Value};
use crate::model::{Instance, limits, words};

/// Most words are fixed, but those of a field that repeats can be made for the instance.
type Words = Cow<'static, str>;
type Phrase<R> = fn(&Instance, &R) -> Option<String>;

/// A customer, a pair, a depot or a vehicle type.
pub(crate) trait Record: Clone + 'static {
    /// In the order in which they are written.
    fn fields(instance: &Instance) -> Vec<Field<Self>>;
    fn all(instance: &Instance) -> impl Iterator<Item = &Self>;
    /// One of which nothing has been said. It gives each field its default.
    fn blank() -> Self;

    /// Without the optional fields of features that the day does not use.
    fn fields_in_use(instance: &Instance) -> Vec<Field<Self>> {
        let mut fields = Self::fields(instance);
        let in_use = fields.iter().filter(|field| !field.is_optional || field.is_used(instance));
        let features: Vec<Words> = in_use.map(|field| field.feature.clone()).collect();
        fields.retain(|field| features.contains(&field.feature));
        fields
    }
}

/// One value of a record, as one cell holds it.
pub(crate) struct Field<R> {
    member: Member<R>,
    /// As it reads after "the" in a sentence.
    pub name: Words,
    pub unit: Unit,
    pub tooltip: &'static str,
    /// Its key in JSON.
    pub key: Words,
    /// What a day has, if it uses the field. Fields that share a feature come into sight together.
    pub feature: Words,
    /// Whether it stays out of sight until a day uses it.
    pub is_optional: bool,
    pub is_required: bool,
    limits: RangeInclusive<f64>,
    title: Option<Words>,
    header: Option<Words>,
    implied: Option<fn(&R) -> Value<'_>>,
    phrase: Option<Phrase<R>>,
}

impl<R> Member<R> {
    /// An optional field that is never negative. Its key, title, header and feature follow from the two names.
    pub(super) fn field(self, name: impl Into<Words>, unit: Unit, tooltip: &'static str) -> Field<R> {
        let name = name.into();
        Field {
            key: self.name.into(),
            member: self,
            feature: name.clone(),
            name,
            unit,
            tooltip,
            is_optional: true,
            is_required: false,
            limits: 0.0..=limits::MAGNITUDE,
            title: None,
            header: None,
            implied: None,
            phrase: None,
        }
    }
}

/// What a description may add to [`Member::field`].
impl<R> Field<R> {
    pub(super) fn always_shown(self) -> Self {
        Self { is_optional: false, ..self }
    }

    pub(super) fn required(self) -> Self {
        Self { is_required: true, ..self.always_shown() }
    }

    pub(super) fn with_limits(self, limits: RangeInclusive<f64>) -> Self {
        Self { limits, ..self }
    }

    pub(super) fn with_key(self, key: impl Into<Words>) -> Self {
        Self { key: key.into(), ..self }
    }

    pub(super) fn with_feature(self, feature: impl Into<Words>) -> Self {
        Self { feature: feature.into(), ..self }
    }

    pub(super) fn with_title(self, title: impl Into<Words>) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    pub(super) fn with_header(self, header: impl Into<Words>) -> Self {
        Self { header: Some(header.into()), ..self }
    }

    /// What it stands for while it is empty.
    pub(super) fn with_implied(self, implied: fn(&R) -> Value<'_>) -> Self {
        Self { implied: Some(implied), ..self }
    }

    pub(super) fn with_phrase(self, phrase: Phrase<R>) -> Self {
        Self { phrase: Some(phrase), ..self }
    }

    /// For a field that the phrase of another covers.
    pub(super) fn without_phrase(self) -> Self {
        self.with_phrase(|_, _| None)
    }
}

impl<R: Record> Field<R> {
    /// Above its column in the grid.
    pub fn title(&self) -> String {
        self.title.as_deref().map_or_else(|| words::capitalised(&self.name), String::from)
    }

    /// Above its column in a spreadsheet, without the unit.
    pub fn header(&self) -> String {
        self.header.as_deref().map_or_else(|| words::capitalised(&self.key.replace('_', " ")), String::from)
    }

    /// The value as it was given.
    pub fn get<'a>(&self, record: &'a R) -> Value<'a> {
        match (self.member.read)(record).get(self.member.part) {
            Value::Number(position) if self.unit == Unit::Depot => Value::Depot(position as usize),
            value => value,
        }
    }

    /// The value, or what its absence stands for.
    pub fn effective<'a>(&self, record: &'a R) -> Value<'a> {
        match (self.get(record), self.implied) {
            (Value::Empty, Some(implied)) => implied(record),
            (value, _) => value,
        }
    }

    /// Refuses a value beyond the limits. An empty one restores the default.
    pub fn set(&self, record: &mut R, value: Value<'_>) -> Result<(), String> {
        self.verify(value)?;
        let blank = R::blank();
        let value = if value == Value::Empty { self.get(&blank) } else { value };
        (self.member.write)(record).set(self.member.part, value);
        Ok(())
    }

    pub fn verify(&self, value: Value<'_>) -> Result<(), String> {
        let (name, least, most) = (&self.name, self.limits.start(), self.limits.end());
        let is_blank = value == Value::Empty || matches!(value, Value::Text(text) if text.trim().is_empty());
        match (value, self.unit) {
            (Value::Empty, Unit::Coordinate) => Err("a place needs both coordinates".into()),
            _ if is_blank && self.is_required => Err(format!("the {name} is empty")),
            (Value::Number(number), Unit::Coordinate) if !self.limits.contains(&number) => {
                Err(format!("{name} {number} is out of range ({least} to {most})"))
            }
            (Value::Number(number), _) if !self.limits.contains(&number) => {
                Err(format!("the {name} {}", limits::complaint(number, &self.limits)))
            }
            (Value::Number(number), Unit::Count) if number.fract() != 0.0 => {
                Err(format!("the {name} is not a whole number ({number})"))
            }
            _ => Ok(()),
        }
    }

    /// Whether the record has another value than the default.
    pub fn is_set(&self, record: &R) -> bool {
        self.get(record) != self.get(&R::blank())
    }

    pub fn is_used(&self, instance: &Instance) -> bool {
        let blank = R::blank();
        let default = self.get(&blank);
        R::all(instance).any(|record| self.get(record) != default)
    }

    /// What there is to say of it in a line about the record, such as "fixed cost 40".
    pub fn phrase(&self, instance: &Instance, record: &R) -> Option<String> {
        if let Some(phrase) = self.phrase {
            return phrase(instance, record);
        }
        let shown = match (self.get(record), self.unit) {
            _ if self.is_optional && !self.is_set(record) => return None,
            // The line begins with the labels.
            (Value::Empty | Value::Text(_), _) => return None,
            (Value::Number(minutes), Unit::Duration) => instance.show_duration(minutes),
            (Value::Number(distance), Unit::Distance) => instance.show_distance(distance),
            (Value::Number(time), Unit::Earliest | Unit::Latest) => instance.show_time(time),
            (Value::Number(number), _) => number.to_string(),
            (Value::Depot(depot), _) => instance.depots.get(depot)?.label().into(),
            (Value::LastStop, _) => "the last stop".into(),
        };
        Some(format!("{} {shown}", self.name))
    }
}
