//! Finds addresses in the background, and holds the user's corrections to what was found.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use eframe::egui;

use crate::addresses::{Findings, Found, Sources};
use crate::app::command::{Command, FileCommand, Picked};
use crate::app::context::Context;
use crate::app::job::{Job, Status};
use crate::model::Point;

#[derive(Default)]
pub(in crate::app) struct Lookup {
    /// What `findings` came from.
    sources: Sources,
    findings: Findings,
    asked: HashSet<String>,
    task: Option<Job<Findings>>,
    /// Why the last search came to nothing.
    pub(super) trouble: Option<String>,
    corrections: BTreeMap<String, Found>,
    /// Changes whenever an address may have moved.
    pub revision: u64,
    /// The extract that the user chose here, which outranks the document's.
    pub(super) extract: Option<PathBuf>,
    /// That of the day which the addresses are for.
    pub preferred: Option<PathBuf>,
    /// Set only by the user's saying so, each time.
    pub(super) server: Option<String>,
    pub(super) is_naming_server: bool,
    pub(super) picked_extract: Option<Picked>,
    pub(super) picked_book: Option<Picked>,
}

impl Lookup {
    pub fn extract(&self) -> Option<&Path> {
        self.sources.extract.as_deref()
    }

    pub(super) fn book(&self) -> Option<&Path> {
        self.sources.book.as_deref()
    }

    /// Called every frame.
    pub fn update(&mut self, cx: &mut Context<'_>) {
        if let Some(path) = self.picked_extract.as_ref().and_then(Picked::poll) {
            self.extract = Some(std::path::absolute(&path).unwrap_or(path));
            cx.preferences.address_map.clone_from(&self.extract);
            self.search_again();
        }
        if let Some(path) = self.picked_book.as_ref().and_then(Picked::poll) {
            cx.preferences.address_book = Some(std::path::absolute(&path).unwrap_or(path));
        }
        let open = &cx.scenario.instance;
        let real_map = || open.extract().filter(|_| !open.is_in_sample_town()).map(PathBuf::from);
        let in_use = self.preferred.clone().or_else(real_map);
        let sources = Sources {
            book: cx.preferences.address_book(),
            extract: self.extract.clone().or(in_use).or_else(|| cx.preferences.address_map.clone()),
            server: self.server.clone(),
        };
        if std::mem::replace(&mut self.sources, sources) != self.sources {
            self.search_again();
        }
        if let Some(outcome) = Job::take(&mut self.task) {
            self.revision += 1;
            match outcome {
                Ok(mut findings) => {
                    findings.found.extend(self.findings.found.drain());
                    findings.is_map_invented |= self.findings.is_map_invented;
                    self.findings = findings;
                }
                Err(error) => self.trouble = Some(error.to_string()),
            }
        }
    }

    pub(super) fn search_again(&mut self) {
        (self.findings, self.asked, self.task, self.trouble) = Default::default();
        self.revision += 1;
    }

    pub(super) fn cancel(&mut self) {
        (self.task, self.trouble) = (None, Some("the search was cancelled".into()));
    }

    /// Starts on those that have not been looked for. One search runs at a time, so ask again in each frame.
    pub fn want<'a>(&mut self, ctx: &egui::Context, addresses: impl Iterator<Item = &'a str>) {
        if self.task.is_some() {
            return;
        }
        let new: Vec<String> = addresses.filter(|address| !self.asked.contains(*address)).map(String::from).collect();
        if new.is_empty() {
            return;
        }
        self.asked.extend(new.iter().cloned());
        let sources = self.sources.clone();
        self.task =
            Some(Job::with_progress(ctx, move |progress| sources.find(new.iter().map(String::as_str), progress)));
    }

    /// Of the search in hand.
    pub fn status(&self) -> Option<Status> {
        self.task.as_ref().map(Job::status)
    }

    /// Before any correction.
    pub fn found(&self, address: &str) -> Option<&Found> {
        self.findings.found.get(address)
    }

    pub fn is_corrected(&self, address: &str) -> bool {
        self.corrections.contains_key(address)
    }

    /// With the user's correction, if there is one.
    pub fn settled(&self, address: &str) -> Option<&Found> {
        self.corrections.get(address).or_else(|| self.found(address))
    }

    pub fn point(&self, address: &str) -> Option<Point> {
        Some(self.settled(address)?.place()?.point)
    }

    /// With no point, takes the correction back.
    pub fn correct(&mut self, address: &str, point: Option<Point>) {
        match point {
            Some(point) => self.corrections.insert(address.into(), Found::corrected(address, point)),
            None => self.corrections.remove(address),
        };
        self.revision += 1;
    }

    /// Of these addresses, with the corrections.
    pub fn findings<'a>(&self, addresses: impl Iterator<Item = &'a str>) -> Findings {
        let found = addresses.filter_map(|address| Some((address.to_owned(), self.settled(address)?.clone())));
        Findings { found: found.collect(), warnings: self.findings.warnings.clone(), ..self.findings }
    }

    /// Writes the corrections to the address book, in the background.
    pub fn keep_corrections(&self, cx: &mut Context<'_>) {
        let points = self.corrections.iter().filter_map(|(address, it)| Some((address.clone(), it.place()?.point)));
        let points: Vec<(String, Point)> = points.collect();
        if let Some(book) = self.sources.book.clone().filter(|_| !points.is_empty()) {
            cx.commands.push(Command::File(FileCommand::CorrectAddresses(book, points)));
        }
    }
}
