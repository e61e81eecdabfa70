//! The import dialog, which reads the table again whenever a choice changes.

use std::path::Path;
use std::sync::Arc;

use eframe::egui::{self, Ui};

use super::addresses::Addresses;
use super::destination::{Destination, Earlier, Mode};
use super::questions::Questions;
use super::sheets::Sheets;
use super::terms::Terms;
use super::{addition, corrections, preview, summary};
use crate::addresses::Findings;
use crate::app::command::{Command, Picked};
use crate::app::context::Context;
use crate::app::file_request::Request;
use crate::app::incoming::{Incoming, Origin};
use crate::app::job::Job;
use crate::app::preferences::Workspace;
use crate::app::widgets;
use crate::error::Result;
use crate::formats::next_day::Like;
use crate::formats::table::{self, AddressRow, Answers, Days, Import, Purpose, SheetLayout, Workbook};
use crate::model::{Instance, Source, words};
use crate::note::{Note, NoteKind};
use crate::roads;
use crate::scenario::Scenario;

/// What the row of controls for addresses takes from the preview.
const ADDRESSES_HEIGHT: f32 = 40.0;

pub(super) enum Ending {
    Cancelled,
    Added,
    Opening,
}

/// All that the user can change. The table is read again whenever it does.
#[derive(Clone, PartialEq)]
pub(super) struct Choices {
    layouts: Vec<SheetLayout>,
    answers: Answers,
    mode: Mode,
    change_cost: Option<f64>,
    /// Stands for where the addresses are.
    located: u64,
}

pub(super) struct Reading {
    days: Vec<String>,
    addresses: Vec<AddressRow>,
    import: Result<Import>,
}

pub(super) struct Dialog {
    sheets: Sheets,
    /// The one in the preview.
    sheet: usize,
    is_in_sample_town: bool,
    questions: Questions,
    addresses: Addresses,
    destination: Destination,
    terms: Terms,
    picked: Option<Picked>,
    opening_matrix: Option<Job<Sheets>>,
    pub(super) read_with: Option<Choices>,
    pub(super) reading: Option<Job<Reading>>,
    /// While `reading`, that of the choices before.
    outcome: Option<Result<Import>>,
}

impl Choices {
    fn read(self, workbook: &Workbook, open: &Instance, like: Option<&Like>, findings: &Findings) -> Reading {
        let Self { layouts, answers, mode, .. } = self;
        let (answers, open) =
            (Answers { locations: findings.locations(), ..answers }, (mode == Mode::Addition).then_some(open));
        let days = Days::of(workbook, &layouts);
        // The import refuses the same tables, and says why.
        let mut addresses = table::address_rows(workbook, &layouts, &answers).unwrap_or_default();
        addresses.retain(|row| row.needs_locating);
        let addresses = if days.verify(answers.day.as_deref()).is_ok() { addresses } else { Vec::new() };
        let import = match like {
            Some(like) => like.import(workbook, &layouts, &answers),
            None => table::import(workbook, &layouts, &answers, open),
        };
        let import = import.map(|mut import| {
            open.iter().for_each(|open| addition::trim(&mut import, open));
            import.remarks.warnings.extend(findings.warnings.iter().cloned());
            import.remarks.notes.extend(findings.summary().map(Note::assumption));
            import
        });
        Reading { days: days.choices(), addresses, import }
    }
}

impl Dialog {
    pub(super) fn new(ctx: &egui::Context, mut sheets: Sheets, earlier: Earlier) -> Self {
        sheets.layouts.iter_mut().for_each(|layout| corrections::recall(ctx, layout));
        let is_in_sample_town = sheets.are_in_sample_town();
        Self {
            is_in_sample_town,
            sheet: sheets.layouts.iter().position(|layout| layout.purpose == Purpose::Stops).unwrap_or(0),
            destination: Destination::new(earlier, &sheets.layouts, is_in_sample_town),
            sheets,
            questions: Questions::default(),
            addresses: Addresses::default(),
            terms: Terms::default(),
            picked: None,
            opening_matrix: None,
            read_with: None,
            reading: None,
            outcome: None,
        }
    }

    /// To be read again, since accepting it used up its outcome.
    pub(super) fn unread(self) -> Self {
        Self { read_with: None, ..self }
    }

    pub(super) fn show(&mut self, ctx: &egui::Context, cx: &mut Context<'_>) -> Option<Ending> {
        self.receive(ctx, cx);
        if let Some(review) = &mut self.addresses.review {
            let mut is_done = false;
            let show = |ui: &mut Ui| is_done = review.show(ui, cx, &mut self.addresses.lookup);
            if widgets::dialog(ctx, "Check the addresses", 1100.0, show) || is_done {
                self.addresses.end_review(cx);
            }
            return None;
        }
        let mut ending = None;
        let dismissed = widgets::dialog(ctx, "Import a table", 1100.0, |ui| {
            let height = ctx.content_rect().height() - 150.0;
            egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
                self.body(ui, cx);
                widgets::follow_focus(ui);
            });
            self.read_if_changed(ctx, &cx.scenario.instance);
            ending = self.buttons(ui, cx);
        });
        ending.or(dismissed.then_some(Ending::Cancelled))
    }

    fn receive(&mut self, ctx: &egui::Context, cx: &mut Context<'_>) {
        if let Some(path) = self.picked.as_ref().and_then(Picked::poll) {
            let Sheets { workbook, mut layouts } = self.sheets.clone();
            self.opening_matrix = Some(Job::spawn(ctx, move |_| {
                let mut workbook = Arc::unwrap_or_clone(workbook);
                table::add_matrix(&mut workbook, &mut layouts, Workbook::open(&path)?, None);
                Ok(Sheets { workbook: Arc::new(workbook), layouts })
            }));
        }
        match Job::take(&mut self.opening_matrix) {
            Some(Ok(Sheets { workbook, layouts })) => {
                self.sheet = self.sheets.layouts.len();
                self.sheets.layouts.extend(layouts.into_iter().skip(self.sheet));
                self.sheets.workbook = workbook;
            }
            Some(Err(error)) => cx.commands.push(Command::Fail("That matrix could not be opened", error)),
            None => {}
        }
        let joined = self.destination.joined(&cx.scenario.instance);
        let sample_map = self.is_in_sample_town.then_some(Path::new(Source::SAMPLE_MAP));
        self.addresses.lookup.preferred = joined.and_then(Instance::extract).or(sample_map).map(Path::to_owned);
        self.addresses.lookup.update(cx);
        if let Some(reading) = Job::take(&mut self.reading) {
            let outcome = reading.and_then(|Reading { days, addresses, import }| {
                self.questions.offer_days(days);
                self.addresses.rows = addresses;
                import.map(|import| self.without_idle_speed(import))
            });
            if let Ok(import) = &outcome {
                self.questions.learn_from(import);
                if self.read_with.as_ref().is_some_and(|choices| choices.mode == Mode::New) {
                    self.terms.learn_from(import);
                }
            }
            self.outcome = Some(outcome);
        }
    }

    /// Whether the new day is to drive on the map that its addresses are found on.
    fn takes_roads(&self, import: &Import) -> bool {
        let is_placed = !self.addresses.rows.is_empty() && import.instance.travel.source().is_none();
        is_placed
            && self.destination.mode == Mode::New
            && self.addresses.lookup.extract().is_some()
            && roads::verify_measurable(&import.instance).is_ok()
    }

    /// Roads give the speed, so none is asked for or assumed.
    fn without_idle_speed(&self, mut import: Import) -> Import {
        if self.takes_roads(&import) {
            import.given.speed = true;
            import.remarks.notes.retain(|note| note.kind != NoteKind::Speed);
        }
        import
    }

    /// One reading runs at a time, so that typing does not pile them up.
    fn read_if_changed(&mut self, ctx: &egui::Context, open: &Arc<Instance>) {
        let choices = self.choices(open);
        if self.reading.is_none() && self.read_with.as_ref() != Some(&choices) {
            self.read_with = Some(choices.clone());
            let (workbook, open) = (self.sheets.workbook.clone(), open.clone());
            let (findings, like) = (self.addresses.findings(), self.destination.like());
            self.reading = Some(Job::spawn(ctx, move |_| Ok(choices.read(&workbook, &open, like.as_ref(), &findings))));
        }
    }

    pub(super) fn choices(&self, open: &Instance) -> Choices {
        Choices {
            layouts: self.sheets.layouts.clone(),
            answers: self.questions.answers(self.destination.joined(open)),
            mode: self.destination.mode,
            change_cost: self.destination.change_cost(),
            located: self.addresses.lookup.revision,
        }
    }

    fn body(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        let import = self.outcome.as_ref().and_then(|outcome| outcome.as_ref().ok());
        let mode = self.destination.mode;
        ui.horizontal_wrapped(|ui| {
            preview::sheet_choice(ui, &mut self.sheets, &mut self.sheet);
            let button = ui.add_enabled(
                mode != Mode::Addition && self.opening_matrix.is_none(),
                egui::Button::new("Add a matrix…"),
            );
            if button.on_hover_text("Distances or driving times from a second file").clicked() {
                self.picked = Some(cx.commands.pick(Request::open("Open a matrix", &[])));
            }
        });
        ui.add_space(4.0);
        let waiting_for = self.addresses.waiting_for();
        let remarks = import.map(|import| &import.remarks).filter(|_| waiting_for.is_none());
        let taken = if self.addresses.rows.is_empty() { 0.0 } else { ADDRESSES_HEIGHT };
        preview::cells(ui, &mut self.sheets, self.sheet, remarks, taken);
        ui.separator();
        self.addresses.show(ui, cx, self.questions.is_typing_depot);
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                ui.set_width(360.0);
                match mode {
                    Mode::New => widgets::section(ui, "Depot and fleet"),
                    Mode::NextDay => self.destination.show_kept(ui),
                    Mode::Addition => {
                        widgets::section(ui, "Adding stops");
                        widgets::hint(ui, "The open instance keeps its fleet, its speed and its routes.");
                    }
                }
                let joined = self.destination.joined(&cx.scenario.instance);
                self.questions.show(ui, import.filter(|_| waiting_for.is_none()), joined);
            });
            if mode == Mode::New && self.terms.are_asked() && waiting_for.is_none() {
                ui.vertical(|ui| {
                    ui.set_width(310.0);
                    self.terms.show(ui);
                });
            }
            ui.add_space(12.0);
            ui.vertical(|ui| match waiting_for {
                Some(title) => {
                    widgets::section(ui, title);
                    let advice = "These rows have addresses and no coordinates. They are looked for in your address \
                                  book, and then in an OpenStreetMap extract (.osm.pbf), which gives the roads too. \
                                  Geofabrik and BBBike publish free extracts of every region.";
                    widgets::hint(ui, advice);
                }
                None if import.is_none() && self.addresses.awaits_depot() => {
                    widgets::section(ui, "Finding the depot");
                    widgets::hint(ui, "Its address is looked for on the map once you press Enter or Tab.");
                }
                None => summary::show(ui, self.outcome.as_ref()),
            });
        });
    }

    fn buttons(&mut self, ui: &mut Ui, cx: &mut Context<'_>) -> Option<Ending> {
        let (mut accepted, mut cancelled, mode) = (false, false, self.destination.mode);
        let is_current = self.addresses.lookup.status().is_none()
            && self.reading.is_none()
            && self.opening_matrix.is_none()
            && self.questions.are_sound(mode != Mode::New)
            && self.destination.is_sound()
            && (mode != Mode::New || self.terms.are_sound());
        let import = self.outcome.as_ref().and_then(|outcome| outcome.as_ref().ok());
        let is_ready = is_current && import.is_some_and(|import| !import.instance.customers.is_empty());
        let verb = if mode == Mode::Addition { "Add" } else { "Import" };
        let is_waiting = !is_ready && self.addresses.waiting_for().is_some();
        let bad_rows = import.filter(|_| !is_waiting).map_or(0, |import| import.remarks.bad_rows());
        widgets::dialog_buttons(ui, |ui| {
            let unreviewed = self.addresses.unreviewed();
            let needs_map = is_waiting && self.addresses.lookup.extract().is_none();
            ui.add_enabled_ui(is_ready || needs_map || (is_current && unreviewed > 0), |ui| {
                accepted = match bad_rows {
                    _ if needs_map => {
                        if widgets::default_button(ui, "Choose a map…") {
                            self.addresses.lookup.ask_for_map(cx);
                        }
                        false
                    }
                    _ if unreviewed > 0 => {
                        let noun = if unreviewed == 1 { "address" } else { "addresses" };
                        if widgets::default_button(ui, &format!("Check {unreviewed} {noun}…")) && is_current {
                            self.addresses.begin_review();
                        }
                        false
                    }
                    0 => widgets::default_button(ui, verb) && is_ready,
                    // Enter does not drop rows.
                    _ => {
                        widgets::primary(ui, &format!("{verb} without {}", words::count(bad_rows, "bad row"))).clicked()
                    }
                };
            });
            cancelled = ui.button("Cancel").clicked();
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                self.destination.show_choice(ui, &cx.scenario.instance, &self.sheets.layouts);
            });
        });
        match self.outcome.take_if(|_| accepted) {
            Some(Ok(import)) => Some(self.finish(ui.ctx(), import, cx)),
            _ => cancelled.then_some(Ending::Cancelled),
        }
    }

    fn finish(&self, ctx: &egui::Context, mut import: Import, cx: &mut Context<'_>) -> Ending {
        self.sheets
            .workbook
            .sheets
            .iter()
            .zip(&self.sheets.layouts)
            .for_each(|(sheet, layout)| corrections::keep(ctx, sheet, layout));
        cx.commands.push(Command::Switch(Workspace::Plan));
        if self.destination.mode == Mode::Addition {
            cx.commands.edit(addition::edit(&import.instance, &cx.scenario.instance));
            return Ending::Added;
        }
        let mut notes = import.remarks.sentences();
        let extract = self.addresses.lookup.extract().filter(|_| self.takes_roads(&import)).map(Path::to_owned);
        let (scenario, origin) = match self.destination.like() {
            Some(like) => (like.scenario(import.instance), Origin::NextDay),
            None => {
                self.terms.apply(&mut import.instance);
                (Scenario::for_instance(import.instance, &mut notes), Origin::Unsaved)
            }
        };
        cx.commands.push(Command::Load(Box::new(Incoming { scenario, origin, notes, extract })));
        Ending::Opening
    }
}
