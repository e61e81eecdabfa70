//! The description of one field.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use super::member::Member;
use super::notation;
use super::value::{Unit, Value};
use crate::model::{Instance, LoadKind, Mode, limits, words};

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

/// What a feature is about, for finding it among the others.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Topic {
    Loads,
    Time,
    Service,
    Costs,
    Limits,
    Travel,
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
    pub topic: Topic,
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
    pub(super) fn field(&self, name: impl Into<Words>, unit: Unit, tooltip: &'static str) -> Field<R> {
        let name = name.into();
        Field {
            key: self.name.into(),
            member: self.part(self.part),
            feature: name.clone(),
            topic: match unit {
                Unit::Load => Topic::Loads,
                Unit::Duration | Unit::Earliest | Unit::Latest | Unit::Windows | Unit::Breaks => Topic::Time,
                Unit::Label | Unit::Skills | Unit::Vehicle | Unit::Drivers | Unit::Numbers => Topic::Service,
                Unit::Cost => Topic::Costs,
                Unit::Count | Unit::Distance => Topic::Limits,
                Unit::Coordinate
                | Unit::Ordinal
                | Unit::Factor
                | Unit::Depot
                | Unit::Depots
                | Unit::Size
                | Unit::Mode => Topic::Travel,
            },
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

    pub(super) fn with_topic(self, topic: Topic) -> Self {
        Self { topic, ..self }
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
    /// From the description of a load, one for each kind. The phrase of the first is to speak for all.
    pub(super) fn for_each_kind(instance: &Instance, describe: impl Fn() -> Self) -> impl Iterator<Item = Self> {
        (0..instance.load_count()).map(move |kind| match instance.load_kinds.get(kind) {
            Some(named) => describe().of_kind(kind, named, instance.load_count() > 1),
            None => describe(),
        })
    }

    fn of_kind(self, kind: usize, named: &LoadKind, is_one_of_several: bool) -> Self {
        let (number, name) = (kind + 1, &named.name);
        let (title, header) = (named.heading(&self.title(), kind), named.heading(&self.header(), kind));
        let name = match name.is_empty() {
            _ if !is_one_of_several => self.name.clone(),
            true => format!("{} (load {number})", self.name).into(),
            false => format!("{} ({name})", self.name).into(),
        };
        let field = Self { name, member: self.member.part(kind), ..self }.with_title(title).with_header(header);
        let key = format!("{}_{number}", field.key);
        if kind == 0 { field } else { field.with_key(key).without_phrase() }
    }

    /// Which kind of load it measures, if any.
    pub fn load_kind(&self) -> Option<usize> {
        (self.unit == Unit::Load).then_some(self.member.part)
    }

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
            Value::Number(position) if self.unit == Unit::Ordinal => Value::Number(position + 1.0),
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
        let value = match value {
            Value::Number(position) if self.unit == Unit::Ordinal => Value::Number(position - 1.0),
            value => value,
        };
        (self.member.write)(record).set(self.member.part, value);
        Ok(())
    }

    /// As [`Self::set`], from what was typed.
    pub fn set_text(&self, instance: &Instance, record: &mut R, text: &str) -> Result<(), String> {
        let mut set = |value: Value<'_>| self.set(record, value);
        match self.unit {
            Unit::Label => set(Value::Text(text)),
            _ if text.is_empty() => set(Value::Empty),
            Unit::Count | Unit::Ordinal => set(Value::Number(notation::number(text, "a whole number")?)),
            Unit::Coordinate | Unit::Factor | Unit::Load | Unit::Cost | Unit::Distance | Unit::Size => {
                set(Value::Number(notation::number(text, "a number")?))
            }
            Unit::Mode => set(Value::Text(text)),
            Unit::Duration => set(Value::Number(notation::duration(text)?)),
            Unit::Earliest | Unit::Latest => set(Value::Number(notation::time(instance, text)?)),
            Unit::Depot => match notation::depot(instance, text) {
                Err(_) if !self.is_required && text.eq_ignore_ascii_case(notation::NOWHERE) => set(Value::LastStop),
                depot => set(Value::Depot(depot?)),
            },
            Unit::Vehicle => set(Value::Vehicle(notation::vehicle(instance, text)?)),
            Unit::Depots => {
                let depots = notation::names(text).into_iter().map(|id| notation::depot(instance, &id));
                set(Value::Depots(&depots.collect::<Result<Vec<_>, _>>()?))
            }
            Unit::Skills => set(Value::Skills(&notation::names(text).into_iter().collect())),
            Unit::Drivers => set(Value::Drivers(&notation::drivers(text))),
            Unit::Numbers => set(Value::Numbers(&notation::numbers(text)?)),
            Unit::Windows => set(Value::Windows(&notation::windows(instance, text)?)),
            Unit::Breaks => set(Value::Breaks(&notation::breaks(instance, text)?)),
        }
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
            (Value::Number(number), Unit::Count | Unit::Ordinal) if number.fract() != 0.0 => {
                Err(format!("the {name} is not a whole number ({number})"))
            }
            (Value::Text(name), Unit::Mode) => Mode::named(name).map(drop),
            (Value::Skills(skills), _) if skills.iter().any(|skill| skill.trim().is_empty()) => {
                Err("a skill has no name".into())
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
            (other, _) => other.text(instance),
        };
        Some(format!("{} {shown}", self.name))
    }
}
