//! JSON that is taken apart only as it is read, so that a matrix never becomes a tree of values, a list that is too long
//! is refused before it is held, and each fault names its entry.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::{self, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::error::Category;
use serde_json::value::RawValue;

use super::warnings::Warnings;
use crate::error::{Error, Result, quoted};
use crate::formats::text::closest;

/// Of one object.
const MOST_KEYS: usize = 1_000;

/// A value, or what is wrong with it as the rest of a sentence that begins with its key.
pub(super) type Parsed<T> = Result<T, String>;

/// Well-formed text of any value.
#[derive(Clone, Copy)]
pub(super) struct Json<'a>(&'a str);

impl<'a> Json<'a> {
    pub fn is_null(self) -> bool {
        self.0 == "null"
    }

    fn expected(self, what: &str) -> String {
        let found = match self.0.as_bytes().first() {
            Some(b'[') => "a list".into(),
            Some(b'{') => "an object".into(),
            Some(b'"') => format!("the text {}", quoted(self.0.trim_matches('"'))),
            _ => quoted(self.0).replace('"', ""),
        };
        format!("must be {what}, not {found}")
    }

    pub fn number(self) -> Parsed<f64> {
        self.0.parse().ok().filter(|number: &f64| number.is_finite()).ok_or_else(|| self.expected("a number"))
    }

    /// A time, a load or a cost.
    pub fn amount(self) -> Parsed<f64> {
        self.number().and_then(|number| if number < 0.0 { Err(self.expected("0 or more")) } else { Ok(number.abs()) })
    }

    pub fn whole(self) -> Parsed<u64> {
        self.0.strip_suffix(".0").unwrap_or(self.0).parse().map_err(|_| self.expected("a whole number from 0"))
    }

    pub fn count(self) -> Parsed<usize> {
        self.whole().map(|count| usize::try_from(count).unwrap_or(usize::MAX))
    }

    pub fn text(self) -> Parsed<String> {
        serde_json::from_str(self.0).map_err(|_| self.expected("text"))
    }

    pub fn items(self, most: usize) -> Parsed<Vec<Self>> {
        if !self.0.starts_with('[') {
            return Err(self.expected("a list"));
        }
        let items = serde_json::Deserializer::from_str(self.0).deserialize_seq(Items { most });
        items.map_err(|_| format!("has more entries than the limit of {most}"))
    }

    pub fn list<T>(self, most: usize, parse: impl Fn(Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let parse = |(index, item)| parse(item).map_err(|complaint| within(index, &complaint));
        self.items(most)?.into_iter().enumerate().map(parse).collect()
    }

    /// `form` shows what the two numbers are.
    pub fn pair(self, form: &str, parse: fn(Self) -> Parsed<f64>) -> Parsed<(f64, f64)> {
        match self.items(2).as_deref() {
            Ok(&[first, second]) => Ok((parse(first)?, parse(second)?)),
            _ => Err(format!("must be two numbers, {form}")),
        }
    }

    /// `entry` names it in messages.
    pub fn object(self, entry: impl Into<String>) -> Result<Object<'a>> {
        let entry = entry.into();
        if !self.0.starts_with('{') {
            return Err(Error::new(format!("{entry} {}", self.expected("an object"))));
        }
        let members = serde_json::Deserializer::from_str(self.0).deserialize_map(Members);
        let members = members.map_err(|error| Error::new(format!("{entry}: {}", without_position(&error))))?;
        Ok(Object { entry, members, asked: Vec::new() })
    }
}

/// A complaint as it follows a key: an index joins the key, and words stand apart.
fn attached(complaint: &str) -> String {
    if complaint.starts_with('[') { complaint.into() } else { format!(" {complaint}") }
}

/// A complaint about one item of a list.
pub(super) fn within(index: usize, complaint: &str) -> String {
    format!("[{index}]{}", attached(complaint))
}

fn without_position(error: &serde_json::Error) -> String {
    let message = error.to_string();
    message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause).into()
}

/// The keys of an object that are yet to be read. A key whose value is `null` counts as missing.
pub(super) struct Object<'a> {
    pub entry: String,
    members: BTreeMap<String, Json<'a>>,
    asked: Vec<&'static str>,
}

impl<'a> Object<'a> {
    pub fn of_file(text: &'a str) -> Result<Self> {
        let mut reader = serde_json::Deserializer::from_str(text);
        let members = reader.deserialize_map(Members).and_then(|members| reader.end().map(|()| members));
        let members = members.map_err(|error| {
            let cause = match error.classify() {
                Category::Eof => "the JSON ends too soon: the file may have been cut short".into(),
                Category::Data if text.trim_start().starts_with('[') => {
                    "this is a list, and VROOM's files are objects".into()
                }
                Category::Data => without_position(&error),
                Category::Syntax | Category::Io => format!("this is not valid JSON: {}", without_position(&error)),
            };
            Error::new(format!("line {}, column {}: {cause}", error.line(), error.column().max(1)))
        })?;
        Ok(Self { entry: "the file".into(), members, asked: Vec::new() })
    }

    pub fn error(&self, cause: impl fmt::Display) -> Error {
        Error::new(format!("{}: {cause}", self.entry))
    }

    pub fn has(&self, key: &str) -> bool {
        self.members.contains_key(key)
    }

    pub fn take<T>(&mut self, key: &'static str, parse: impl FnOnce(Json<'a>) -> Parsed<T>) -> Result<Option<T>> {
        self.asked.push(key);
        let parsed = self.members.remove(key).map(parse).transpose();
        parsed.map_err(|complaint| self.error(format!("{key}{}", attached(&complaint))))
    }

    pub fn require<T>(&mut self, key: &'static str, parse: impl FnOnce(Json<'a>) -> Parsed<T>) -> Result<T> {
        self.take(key, parse)?.ok_or_else(|| self.missing(key))
    }

    pub fn missing(&self, key: &str) -> Error {
        let misspelt = self.members.keys().find(|given| closest(given, [key]).is_some());
        let hint = misspelt.map(|given| format!(" (there is {})", quoted(given)));
        self.error(format!("{key} is missing{}", hint.unwrap_or_default()))
    }

    /// An object within this one.
    pub fn part(&mut self, key: &'static str) -> Result<Option<Self>> {
        self.take(key, Ok)?.map(|part| part.object(format!("{}, {key}", self.entry))).transpose()
    }

    /// Reads the id, by which the entry is known from then on.
    pub fn identify(&mut self, noun: &str) -> Result<u64> {
        let id = self.require("id", Json::whole)?;
        self.entry = format!("{noun} {id}");
        Ok(id)
    }

    /// For an object whose keys are names of the user's own.
    pub fn into_members(self) -> BTreeMap<String, Json<'a>> {
        self.members
    }

    /// Warns of each key that nothing has read.
    pub fn finish(self, warnings: &mut Warnings) {
        self.members.keys().for_each(|key| warnings.add_key(&self.entry, key, &self.asked));
    }
}

struct Items {
    most: usize,
}

impl<'a> Visitor<'a> for Items {
    type Value = Vec<Json<'a>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element::<&RawValue>()? {
            if items.len() == self.most {
                return Err(de::Error::invalid_length(self.most + 1, &self));
            }
            items.push(Json(item.get()));
        }
        Ok(items)
    }
}

struct Members;

impl<'a> Visitor<'a> for Members {
    type Value = BTreeMap<String, Json<'a>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut object: A) -> Result<Self::Value, A::Error> {
        let mut members = BTreeMap::new();
        while let Some((key, value)) = object.next_entry::<String, &RawValue>()? {
            if members.contains_key(&key) {
                return Err(de::Error::custom(format!("the key {} is given twice", quoted(&key))));
            }
            if members.len() == MOST_KEYS {
                return Err(de::Error::custom(format!("there are more keys than the limit of {MOST_KEYS}")));
            }
            members.insert(key, Json(value.get()));
        }
        members.retain(|_, value| !value.is_null());
        Ok(members)
    }
}
