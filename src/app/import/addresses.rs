//! The rows of a table that have only an address: where they are looked for, and how that went.

use eframe::egui::{RichText, Ui};

use crate::addresses::{Findings, Match};
use crate::app::addresses::{Lookup, Review};
use crate::app::context::Context;
use crate::app::widgets;
use crate::formats::table::AddressRow;

#[derive(Default)]
pub(super) struct Addresses {
    pub rows: Vec<AddressRow>,
    pub lookup: Lookup,
    pub review: Option<Review>,
    has_been_reviewed: bool,
}

impl Addresses {
    pub fn findings(&self) -> Findings {
        self.lookup.findings(self.rows.iter().map(|row| row.address.as_str()))
    }

    /// How many rows have a match that passes, where a row that nobody could look for has none.
    fn count(&self, test: impl Fn(Option<Match>) -> bool) -> usize {
        self.rows.iter().filter(|row| test(self.lookup.settled(&row.address).map(|found| found.matched))).count()
    }

    /// What the table is waiting for, if no address has been looked for yet.
    pub fn waiting_for(&self) -> Option<&'static str> {
        let is_unsought = !self.rows.is_empty() && self.count(|matched| matched.is_some()) == 0;
        is_unsought.then(|| match self.lookup.status() {
            Some(_) => "Finding the addresses…",
            None => "Choose a map to find the addresses on",
        })
    }

    /// How many rows the user should see before importing.
    pub fn unreviewed(&self) -> usize {
        if self.has_been_reviewed { 0 } else { self.count(|matched| matched.is_some_and(|it| !it.is_sure())) }
    }

    pub fn begin_review(&mut self) {
        self.review = (!self.rows.is_empty()).then(|| Review::new(&self.rows, &self.lookup));
    }

    pub fn end_review(&mut self, cx: &mut Context<'_>) {
        (self.review, self.has_been_reviewed) = (None, true);
        self.lookup.keep_corrections(cx);
    }

    /// Whether a depot has been typed, and is still to be looked for on the map.
    pub fn awaits_depot(&self) -> bool {
        let is_unsought = |row: &AddressRow| row.row.is_none() && self.lookup.settled(&row.address).is_none();
        self.lookup.extract().is_some() && self.rows.iter().any(is_unsought)
    }

    /// A depot that is being typed is not searched for at each key.
    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>, is_typing_depot: bool) {
        let whole = self.rows.iter().filter(|row| row.row.is_some() || !is_typing_depot);
        self.lookup.want(ui.ctx(), whole.map(|row| row.address.as_str()));
        if self.rows.is_empty() {
            return;
        }
        let visuals = ui.visuals();
        let counts = [
            (self.count(|it| it.is_some_and(Match::is_sure)), "sure", visuals.text_color()),
            (self.count(|it| matches!(it, Some(Match::Street | Match::Ambiguous))), "doubtful", visuals.warn_fg_color),
            (self.count(|it| it == Some(Match::None)), "not found", visuals.error_fg_color),
        ];
        let mut is_asked = false;
        self.lookup.show_sources(ui, cx, |ui| {
            if counts.iter().any(|(count, ..)| *count > 0) {
                ui.label(widgets::bold("Addresses:"));
                for (count, what, colour) in counts.into_iter().filter(|(count, ..)| *count > 0) {
                    ui.label(RichText::new(format!("{count} {what}")).color(colour));
                }
                is_asked = ui.button("See them on the map").clicked();
            }
        });
        if is_asked {
            self.begin_review();
        }
        ui.separator();
    }
}
