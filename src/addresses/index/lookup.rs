//! The index in memory, and what the search asks of it.

use std::collections::HashSet;
use std::path::Path;

use rayon::prelude::*;

use super::features::Features;
use super::interpolation::Room;
use super::tables::{Spot, Tables, TextId, TownId};
use super::{build, extract};
use crate::addresses::dictionary::Dictionary;
use crate::addresses::house_number::HouseNumber;
use crate::addresses::name::{Form, Likeness, Name};
use crate::addresses::text::{self, Token};
use crate::addresses::vocabulary::JOINED_TYPES;
use crate::error::Result;
use crate::model::Point;
use crate::roads::cache::ExtractCache;
use crate::roads::{Progress, pbf};

/// Change it with the tables, or with what goes into them.
const CACHED_AS: &str = "addresses-1";

/// Names, found by any of their forms.
pub(crate) struct Names {
    names: Vec<Name>,
    plain: Dictionary,
    literal: Dictionary,
    short: Dictionary,
    last_words: Dictionary,
}

impl Names {
    fn new(texts: Vec<&str>) -> Self {
        let names: Vec<Name> = texts.into_par_iter().map(Name::of).collect();
        let by = |key: Form| Dictionary::new(names.iter().map(key).zip(0..));
        let last_words = by(|name| name.last_word().unwrap_or(""));
        Self {
            plain: by(|name| &name.plain),
            literal: by(|name| &name.literal),
            short: by(|name| &name.short),
            last_words,
            names,
        }
    }

    pub fn same(&self, typed: &Name) -> Vec<u32> {
        self.plain.get(&typed.plain).chain(self.short.get(&typed.short)).collect()
    }

    /// The names of which `Hauptg.` or `Hauptst.` may be the start.
    pub fn completing(&self, typed: &Name) -> impl Iterator<Item = u32> {
        let rests = JOINED_TYPES.map(text::folded).into_iter().flat_map(|ending| {
            let cuts = (1..ending.len()).filter(|&cut| typed.plain.ends_with(&ending[..cut]));
            cuts.map(|cut| format!("{}{}", typed.plain, &ending[cut..])).collect::<Vec<_>>()
        });
        rests.flat_map(|whole| self.plain.get(&whole).collect::<Vec<_>>())
    }

    /// The names with `edits` wrong letters, or with none, those that differ in whole words too.
    pub fn like(&self, typed: &Name, edits: usize) -> Vec<(Likeness, u32)> {
        let name = |at: u32| &self.names[at as usize];
        if edits == 0 {
            let by_words = self.last_words.get(typed.last_word().unwrap_or(""));
            let by_words = by_words.filter_map(|at| Some((name(at).likeness_by_words(typed)?, at)));
            return self.same(typed).into_iter().map(|at| (Likeness::Same, at)).chain(by_words).collect();
        }
        let forms: [(&Dictionary, Form); 3] = [
            (&self.plain, |name| &name.plain),
            (&self.literal, |name| &name.literal),
            (&self.short, |name| &name.short),
        ];
        // Two letters of a short form may be a whole word.
        let near = forms.into_iter().take(if edits == 1 { forms.len() } else { 1 }).flat_map(|(dictionary, form)| {
            let likeness = move |at| if edits == 1 { name(at).likeness_by_slip(typed, form) } else { Likeness::Remote };
            dictionary.near(form(typed), edits).map(move |at| (likeness(at), at))
        });
        near.collect()
    }
}

/// The addresses of one map.
pub(crate) struct Index {
    tables: Tables,
    pub streets: Names,
    pub towns: Names,
    countries: HashSet<String>,
    numbers: Vec<Vec<HouseNumber>>,
    /// Of each locality, as [`text::postcode`] gives it.
    postcodes: Vec<String>,
    known_postcodes: HashSet<String>,
    postcode_shapes: HashSet<String>,
}

/// `aa99aa` for `SW1 2AB`.
fn shape(tokens: &[Token]) -> String {
    text::joined(tokens, "").chars().map(|c| if c.is_ascii_digit() { '9' } else { 'a' }).collect()
}

impl Index {
    /// From the cache, or else from the extract itself.
    pub fn open(extract: &Path, progress: Progress<'_>) -> Result<Self> {
        Self::through(&ExtractCache::open(extract, progress)?, extract, progress)
    }

    pub fn through(cache: &ExtractCache, extract: &Path, progress: Progress<'_>) -> Result<Self> {
        let build = || {
            let room = Room::for_extract(extract.metadata().map_or(0, |metadata| metadata.len()));
            let features = pbf::read(extract, progress, |file| extract::read(file, room))?;
            (progress.report)("Indexing the addresses", 0.0);
            Ok(build::tables(&features))
        };
        cache.get_or_prepare(CACHED_AS, build).map(Self::new)
    }

    pub fn of(features: &Features) -> Self {
        Self::new(build::tables(features))
    }

    fn new(tables: Tables) -> Self {
        let text = |id: TextId| tables.texts[id as usize].as_str();
        let postcodes: Vec<Vec<Token>> =
            tables.localities.iter().map(|locality| text::tokens(text(locality.postcode))).collect();
        let is_likely = |shape: &String| (4..=9).contains(&shape.len()) && shape.matches('a').count() <= 4;
        Self {
            streets: Names::new(tables.streets.iter().map(|street| text(street.name)).collect()),
            towns: Names::new(tables.town_names.iter().map(|[name, _]| text(*name)).collect()),
            countries: tables.countries.iter().map(|&name| Name::of(text(name)).plain).collect(),
            numbers: tables.numbers.par_iter().map(|&number| HouseNumber::listed(text(number))).collect(),
            postcode_shapes: postcodes.iter().map(|tokens| shape(tokens)).filter(is_likely).collect(),
            known_postcodes: postcodes.iter().map(|tokens| text::postcode(tokens)).collect(),
            postcodes: postcodes.iter().map(|tokens| text::postcode(tokens)).collect(),
            tables,
        }
    }

    pub fn house_count(&self) -> usize {
        self.tables.spots.iter().filter(|spot| spot.number != 0).count()
    }

    fn text(&self, id: TextId) -> &str {
        &self.tables.texts[id as usize]
    }

    pub fn spots(&self, street: u32) -> &[Spot] {
        let [first, end] = self.tables.streets[street as usize].spots;
        &self.tables.spots[first as usize..end as usize]
    }

    pub fn numbers(&self, spot: &Spot) -> &[HouseNumber] {
        &self.numbers[spot.number as usize]
    }

    pub fn postcode(&self, spot: &Spot) -> &str {
        &self.postcodes[spot.locality as usize]
    }

    pub fn towns_of(&self, spot: &Spot) -> &[TownId] {
        let [first, end] = self.tables.localities[spot.locality as usize].towns;
        &self.tables.locality_towns[first as usize..end as usize]
    }

    /// The town of one of the names in [`Self::towns`].
    pub fn town_named(&self, name: u32) -> TownId {
        self.tables.town_names[name as usize][1]
    }

    /// The centres of a town whose extent is not known, each with its reach in kilometres.
    pub fn centres(&self, town: TownId) -> impl Iterator<Item = (Point, f64)> {
        let first = self.tables.centres.partition_point(|centre| centre.town < town);
        let own = self.tables.centres[first..].iter().take_while(move |centre| centre.town == town);
        own.map(|centre| (centre.position.point(), f64::from(centre.reach_km)))
    }

    pub fn is_country(&self, name: &Name) -> bool {
        self.countries.contains(&name.plain)
    }

    pub fn has_postcode(&self, tokens: &[Token]) -> bool {
        self.known_postcodes.contains(&text::postcode(tokens))
    }

    /// Whether the map has postcodes with the same pattern of letters and digits.
    pub fn has_postcodes_like(&self, tokens: &[Token]) -> bool {
        self.postcode_shapes.contains(&shape(tokens))
    }

    /// As the map has it, with the spot's own number or another.
    pub fn label(&self, street: u32, spot: &Spot, number: Option<&str>) -> String {
        let number = number.unwrap_or(self.text(self.tables.numbers[spot.number as usize]));
        let postcode = self.text(self.tables.localities[spot.locality as usize].postcode);
        let town = self.towns_of(spot).first().map_or("", |&town| self.text(town));
        let parts = [[self.text(self.tables.streets[street as usize].name), number], [postcode, town]];
        let parts = parts.map(|part| part.join(" ").trim().to_owned());
        parts.join(", ").trim_end_matches(", ").into()
    }
}
