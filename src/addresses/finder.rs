//! Asks each source of addresses in turn, for those that the sources before it left open.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;

use rayon::prelude::*;

use super::book::AddressBook;
use super::found::{Found, Match, Source};
use super::index::Index;
use super::nominatim::Nominatim;
use super::search::search;
use crate::error::Result;
use crate::formats::table::{Location, Locations};
use crate::model::{self, words};
use crate::roads::Progress;

/// In one go. A public server is not meant for more.
const MOST_REQUESTS: usize = 250;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sources {
    pub book: Option<PathBuf>,
    pub extract: Option<PathBuf>,
    /// The address of a Nominatim server.
    pub server: Option<String>,
}

#[derive(Clone, Default)]
pub(crate) struct Findings {
    /// By the text of the address. With no map and no server, only those in the address book are here.
    pub found: HashMap<String, Found>,
    /// What went wrong with a source that could be done without.
    pub warnings: Vec<String>,
    /// The sample town owes OpenStreetMap no credit.
    pub is_map_invented: bool,
}

impl Sources {
    pub fn find<'a>(&self, addresses: impl Iterator<Item = &'a str>, progress: Progress<'_>) -> Result<Findings> {
        let mut open: Vec<&str> = addresses.collect::<BTreeSet<_>>().into_iter().collect();
        open.retain(|address| !address.is_empty());
        let mut findings = Findings::default();
        let server = self.server.as_deref().map(Nominatim::new).transpose()?;
        if let Some(path) = self.book.as_ref().filter(|_| !open.is_empty()) {
            let book = AddressBook::open(path)?;
            let listed = open.iter().filter_map(|&it| Some((it.into(), Found::corrected(it, book.get(it)?))));
            (findings.found, findings.warnings) = (listed.collect(), book.warning().into_iter().collect());
            open.retain(|address| !findings.found.contains_key(*address));
        }
        if let Some(path) = self.extract.as_ref().filter(|_| !open.is_empty()) {
            let index = Index::open(path, progress)?;
            findings.is_map_invented = model::Source::is_sample_map(path);
            if index.house_count() == 0 {
                findings.warnings.push(format!("{} has no house numbers", path.display()));
            }
            let stage = progress.stage("Finding the addresses", open.len());
            let found = open.par_iter().map(|&it| stage.advance(1).map(|()| (it.to_owned(), search(&index, it))));
            findings.found.extend(found.collect::<Result<Vec<_>>>()?);
        }
        if let Some(server) = server {
            findings.ask(&server, open, progress)?;
        }
        Ok(findings)
    }
}

impl Findings {
    /// Asks for what the map lacks. Where it has too much, a server could only add to the doubt.
    pub(super) fn ask(&mut self, server: &Nominatim, mut open: Vec<&str>, progress: Progress<'_>) -> Result<()> {
        open.retain(|it| self.found.get(*it).is_none_or(|found| matches!(found.matched, Match::Street | Match::None)));
        let stage = progress.stage("Asking the Nominatim server", open.len());
        let (mut requests, mut refusal, mut unasked) = (0, None, 0);
        for address in open {
            let mut answer = server.recall(address);
            if answer.is_none() && refusal.is_none() {
                requests += 1;
                match (requests <= MOST_REQUESTS).then(|| server.ask(address)) {
                    Some(Ok(found)) => answer = Some(found),
                    Some(Err(error)) => refusal = Some(error.to_string()),
                    None => refusal = Some(format!("at most {MOST_REQUESTS} requests go to Nominatim at a time")),
                }
            }
            unasked += usize::from(answer.is_none());
            let answer = answer.unwrap_or_else(|| Found::nothing("the Nominatim server did not say"));
            if self.found.get(address).is_none_or(|own| answer.matched < own.matched) {
                self.found.insert(address.into(), answer);
            }
            stage.advance(1)?;
        }
        self.warnings.extend(refusal.map(|cause| format!("{cause}, and {unasked} of the addresses got no answer")));
        Ok(())
    }

    pub fn locations(&self) -> Locations {
        let location = |found: &Found| match (found.place(), found.candidates.first()) {
            (Some(place), _) if found.matched.is_sure() => Location::Sure(place.point),
            (Some(place), _) => {
                Location::Doubtful(place.point, format!("{}, so it is put at {}", found.doubt, place.label))
            }
            (None, Some(guess)) => Location::Unknown(format!("{} (it has {})", found.doubt, guess.label)),
            (None, None) => Location::Unknown(found.doubt.clone()),
        };
        self.found.iter().map(|(address, found)| (address.clone(), location(found))).collect()
    }

    /// Where the positions came from, with the credit that OpenStreetMap asks for.
    pub fn summary(&self) -> Option<String> {
        let from =
            |source| self.found.values().filter(|found| found.source == source && found.place().is_some()).count();
        let sources = [Source::AddressBook, Source::Map, Source::Nominatim].into_iter().filter(|&it| from(it) > 0);
        let parts: Vec<String> =
            sources.map(|source| format!("{} from the {}", from(source), source.label())).collect();
        let is_owed = (from(Source::Map) > 0 && !self.is_map_invented) || from(Source::Nominatim) > 0;
        let credit = if is_owed { " (© OpenStreetMap contributors)" } else { "" };
        (!parts.is_empty()).then(|| format!("addresses placed: {}{credit}", words::few(&parts)))
    }
}
