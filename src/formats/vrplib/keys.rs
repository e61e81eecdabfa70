//! A VRPLIB file as its keys and sections, before any of them is interpreted.

use std::collections::BTreeMap;
use std::iter::Take;

use crate::error::Result;
use crate::formats::text::{Field, Line, Lines, lines, unknown};

/// The values of `TYPE` that are read.
#[rustfmt::skip]
pub(super) const TYPES: &[&str] = &[
    "TSP", "ATSP", "TSPTW", "VRP", "CVRP", "ACVRP", "DCVRP", "ADCVRP", "OVRP", "VRPTW", "CVRPTW", "OVRPTW", "MDVRP",
    "MDVRPTW", "HFVRP", "HVRP", "HFVRPTW", "VRPSPD", "VRPSPDTW", "VRPMPD", "VRPMPDTW", "PDP", "PDPTW", "VRPB",
    "VRPBTW", "SDVRP", "SDVRPTW", "PCVRP", "PCVRPTW", "MTVRP", "MTVRPTW", "MTVRPTWR",
];

#[rustfmt::skip]
const KNOWN: &[&str] = &[
    "NAME", "COMMENT", "TYPE", "DIMENSION", "VEHICLES", "SALESMEN", "CAPACITY", "DISTANCE", "SERVICE_TIME", "SCALE",
    "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE",
    "VEHICLES_MAX_DURATION", "VEHICLES_MAX_DISTANCE", "VEHICLES_FIXED_COST", "VEHICLES_UNIT_DISTANCE_COST",
    "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION", "DEPOT_SECTION", "DEMAND_SECTION",
    "BACKHAUL_SECTION", "SERVICE_TIME_SECTION", "TIME_WINDOW_SECTION", "PICKUP_AND_DELIVERY_SECTION",
    "CAPACITY_SECTION", "VEHICLES_DEPOT_SECTION", "VEHICLES_MAX_DURATION_SECTION", "VEHICLES_MAX_DISTANCE_SECTION",
    "VEHICLES_FIXED_COST_SECTION", "VEHICLES_UNIT_DISTANCE_COST_SECTION", "RELEASE_TIME_SECTION", "PRIZE_SECTION",
    "VEHICLES_UNIT_DURATION_COST", "VEHICLES_UNIT_DURATION_COST_SECTION", "VEHICLES_MAX_RELOADS",
    "VEHICLES_MAX_RELOADS_SECTION", "VEHICLES_RELOAD_DEPOT_SECTION", "VEHICLES_ALLOWED_CLIENTS_SECTION", "EOF",
];

/// How other dialects' keys begin, and the constraint that each stands for.
const UNSUPPORTED: &[(&str, &str)] = &[
    ("MUTUALLY_EXCLUSIVE_GROUP", "groups of alternative customers"),
    ("FIXED_EDGES", "fixed edges"),
    ("EDGE_DATA", "incomplete graphs"),
    ("DRAFT_LIMIT", "draft limits"),
    ("DEMAND_DIMENSION", "several load dimensions"),
    ("GVRP_SET", "clusters"),
    ("RISK_THRESHOLD", "risk limits"),
    ("ENERGY_", "batteries"),
    ("STATIONS", "charging stations"),
];

#[derive(Clone)]
pub(super) struct Section<'a> {
    pub key: &'static str,
    pub heading: Line<'a>,
    pub length: usize,
    body: Lines<'a>,
}

impl<'a> Section<'a> {
    pub fn rows(&self) -> Take<Lines<'a>> {
        self.body.clone().take(self.length)
    }

    /// Every value, however they are spread over lines.
    pub fn values(&self) -> impl Iterator<Item = Field<'a>> + use<'a> {
        self.rows().flat_map(|line| line.words().map(move |word| line.field(word)))
    }

    /// The row of each of `count` vehicles, in the order of their numbers.
    pub fn vehicle_rows(&self, count: usize) -> Result<Vec<Line<'a>>> {
        self.verify_length("VEHICLES", count)?;
        let first = usize::from(self.values().next().is_none_or(|number| number.text() != "0"));
        let mut rows = vec![None; count];
        for row in self.rows() {
            let number = row.field(row.words().next().unwrap_or_default());
            let index = number.count("the vehicle number", count - 1 + first)?.checked_sub(first);
            if index.is_none_or(|index| rows[index].replace(row).is_some()) {
                return Err(number.refusal("vehicle", "is listed twice, or out of turn"));
            }
        }
        Ok(rows.into_iter().flatten().collect())
    }

    pub fn verify_length(&self, key: &str, expected: usize) -> Result<()> {
        match self.length == expected {
            true => Ok(()),
            false => Err(self.heading.error(format!("{} has {} rows, but {key} is {expected}", self.key, self.length))),
        }
    }
}

#[derive(Default)]
pub(super) struct Keys<'a> {
    values: BTreeMap<&'static str, Field<'a>>,
    sections: BTreeMap<&'static str, Section<'a>>,
}

impl<'a> Keys<'a> {
    pub fn read(text: &'a str) -> Result<Self> {
        let mut keys = Self::default();
        let mut lines = lines(text);
        while let Some(line) = lines.next() {
            if line.starts_with_number() {
                return Err(line.error("these values belong to no section"));
            }
            let (word, value) = split(line);
            let key = known_key(word).map_err(|cause| line.error(cause))?;
            let earlier = match key {
                "EOF" => match lines.next() {
                    Some(more) if !more.text.eq_ignore_ascii_case("EOF") => {
                        return Err(more.error("the file goes on after EOF"));
                    }
                    _ => break,
                },
                "COMMENT" => None,
                _ if key.ends_with("_SECTION") => {
                    if !value.is_empty() {
                        return Err(line.error(format!("the values of {key} must start on the next line")));
                    }
                    let length = lines.clone().take_while(|&row| is_row(row)).count();
                    let section = Section { key, heading: line, length, body: lines.clone() };
                    lines.by_ref().take(length).for_each(drop);
                    keys.sections.insert(key, section).map(|earlier| earlier.heading)
                }
                _ => keys.values.insert(key, line.field(value)).map(|earlier| earlier.0),
            };
            if let Some(earlier) = earlier {
                return Err(line.error(format!("{key} is already given on line {}", earlier.number)));
            }
        }
        Ok(keys)
    }

    pub fn value(&self, key: &str) -> Option<Field<'a>> {
        self.values.get(key).copied()
    }

    /// The first word of a value that names one of a few choices, in capitals.
    pub fn choice(&self, key: &str) -> Option<(String, Line<'a>)> {
        let line = self.value(key)?.0;
        Some((line.words().next()?.trim_matches('"').to_uppercase(), line))
    }

    pub fn section(&self, key: &str) -> Option<&Section<'a>> {
        self.sections.get(key)
    }
}

fn split(line: Line<'_>) -> (&str, &str) {
    let (key, value) = line.text.split_once(|c: char| c == ':' || c.is_whitespace()).unwrap_or((line.text, ""));
    (key, value.trim_start().trim_start_matches(':').trim_start())
}

/// A row of a matrix may begin with `inf`.
fn is_row(line: Line) -> bool {
    line.starts_with_number() || line.words().next().is_some_and(|word| word.parse::<f64>().is_ok())
}

fn known_key(word: &str) -> Result<&'static str, String> {
    if let Some(key) = KNOWN.iter().find(|key| key.eq_ignore_ascii_case(word)) {
        return Ok(key);
    }
    let begins_with = |start: &str| word.get(..start.len()).is_some_and(|head| head.eq_ignore_ascii_case(start));
    Err(match UNSUPPORTED.iter().find(|(start, _)| begins_with(start)) {
        Some((_, meaning)) => format!("{meaning} ({}) are not supported", crate::error::quoted(word)),
        None => unknown("key", word, KNOWN.iter().copied()),
    })
}

/// Whether the line would stand in no other format.
pub(in crate::formats) fn is_distinctive(line: Line) -> bool {
    let (word, value) = split(line);
    match known_key(word) {
        Ok("DIMENSION") => value.parse::<f64>().is_ok(),
        Ok("TYPE") => line.text.contains(':') && TYPES.iter().any(|kind| kind.eq_ignore_ascii_case(value)),
        Ok(key) => key.starts_with("EDGE_WEIGHT") || key.ends_with("_SECTION"),
        Err(_) => false,
    }
}
