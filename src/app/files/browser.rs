//! The built-in file dialog.

use std::path::{Path, PathBuf};

use eframe::egui::{self, Ui};
use egui_material_icons::icons::{ICON_ARROW_UPWARD, ICON_DESCRIPTION, ICON_FOLDER};

use crate::app::file_request::{Request, file_name};
use crate::app::job::Job;
use crate::app::widgets;
use crate::error::Result;

struct Entry {
    name: String,
    is_folder: bool,
}

pub(super) struct Browser {
    request: Request,
    folder: PathBuf,
    /// A name in the folder, or a whole path.
    typed: String,
    listing: Option<Job<Vec<Entry>>>,
    entries: Option<Result<Vec<Entry>>>,
    /// The existing file that the user has been warned about.
    replacing: Option<PathBuf>,
    has_had_focus: bool,
}

impl Browser {
    pub fn new(request: Request, folder: PathBuf) -> Self {
        let typed = request.save_as.clone().unwrap_or_default();
        Self { request, folder, typed, listing: None, entries: None, replacing: None, has_had_focus: false }
    }

    /// The desktop has asked about replacing the file as typed, but not with our extension added.
    pub fn accept_from_desktop(&mut self, path: PathBuf) -> Option<PathBuf> {
        self.typed = path.display().to_string();
        self.replacing = Some(path.clone());
        self.accept(path)
    }

    pub fn show(&mut self, ctx: &egui::Context) -> Option<Option<PathBuf>> {
        if let Some(entries) = Job::take(&mut self.listing) {
            self.entries = Some(entries);
        } else if self.entries.is_none() && self.listing.is_none() {
            let (folder, extensions) = (self.folder.clone(), self.request.extensions.clone());
            self.listing = Some(Job::spawn(ctx, move |_| list(&folder, &extensions)));
        }
        let (mut confirmed, mut cancelled) = (false, false);
        let dismissed = widgets::dialog(ctx, self.request.title, 560.0, |ui| {
            confirmed = self.show_folder(ui);
            let hint = "a name, or a whole path";
            confirmed |= widgets::dialog_field(ui, "File name", hint, &mut self.typed, &mut self.has_had_focus);
            let replacing = self.replacing == Some(self.request.completed(self.folder.join(&self.typed)));
            if replacing {
                widgets::problem(ui, "That file already exists.");
            }
            let action = match (&self.request.save_as, replacing) {
                (None, _) => "Open",
                (Some(_), false) => "Save",
                (Some(_), true) => "Replace",
            };
            widgets::dialog_buttons(ui, |ui| {
                confirmed |= ui.add_enabled(!self.typed.trim().is_empty(), widgets::primary_button(action)).clicked();
                cancelled = ui.button("Cancel").clicked();
            });
        });
        if cancelled || dismissed {
            return Some(None);
        }
        (confirmed && !self.typed.trim().is_empty()).then(|| self.accept(self.folder.join(&self.typed)).map(Some))?
    }

    fn accept(&mut self, path: PathBuf) -> Option<PathBuf> {
        self.has_had_focus = false;
        if path.is_dir() {
            self.typed = self.request.save_as.clone().unwrap_or_default();
            self.enter(path);
            return None;
        }
        let path = self.request.completed(path);
        let warned = self.replacing.replace(path.clone()).as_ref() == Some(&path);
        (self.request.save_as.is_none() || warned || !path.exists()).then_some(path)
    }

    fn enter(&mut self, folder: PathBuf) {
        (self.folder, self.entries, self.listing) = (folder, None, None);
    }

    /// Says whether a file was double-clicked.
    fn show_folder(&mut self, ui: &mut Ui) -> bool {
        let (mut entered, mut chosen) = (None, false);
        ui.horizontal(|ui| {
            if widgets::icon_button(ui, ICON_ARROW_UPWARD, "Up one folder").clicked() {
                entered = self.folder.parent().map(PathBuf::from);
            }
            ui.add(egui::Label::new(self.folder.display().to_string()).truncate());
        });
        let entries = self.entries.as_ref().and_then(|entries| entries.as_deref().ok()).unwrap_or_default();
        egui::Frame::canvas(ui.style()).show(ui, |ui| {
            let height = (ui.ctx().content_rect().height() - 260.0).clamp(80.0, 260.0);
            let list = egui::ScrollArea::vertical().auto_shrink(false).max_height(height).min_scrolled_height(height);
            list.show_rows(ui, ui.spacing().interact_size.y, entries.len(), |ui, rows| {
                for entry in &entries[rows] {
                    let label =
                        widgets::with_icon(if entry.is_folder { ICON_FOLDER } else { ICON_DESCRIPTION }, &entry.name);
                    let row = ui.selectable_label(self.typed == entry.name, label);
                    if row.clicked() && entry.is_folder {
                        entered = Some(self.folder.join(&entry.name));
                    } else if row.clicked() {
                        (self.typed, chosen) = (entry.name.clone(), row.double_clicked());
                    }
                }
            });
        });
        if let Some(Err(error)) = &self.entries {
            widgets::problem(ui, &format!("this folder cannot be listed: {error}"));
        }
        entered.into_iter().for_each(|folder| self.enter(folder));
        chosen
    }
}

fn list(folder: &Path, extensions: &[&str]) -> Result<Vec<Entry>> {
    let paths = std::fs::read_dir(folder)?.flatten().map(|entry| entry.path());
    let mut entries: Vec<Entry> =
        paths.map(|path| Entry { name: file_name(&path), is_folder: path.is_dir() }).collect();
    let wanted = |name: &str| {
        extensions.is_empty() || extensions.iter().any(|extension| name.to_lowercase().ends_with(extension))
    };
    entries.retain(|entry| !entry.name.starts_with('.') && (entry.is_folder || wanted(&entry.name)));
    entries.sort_by_cached_key(|entry| (!entry.is_folder, entry.name.to_lowercase()));
    Ok(entries)
}
