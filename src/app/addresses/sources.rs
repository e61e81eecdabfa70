//! The controls that say where addresses are looked for.

use std::path::Path;

use eframe::egui::{self, Ui};
use egui_material_icons::icons::{ICON_MAP, ICON_MENU_BOOK};

use super::lookup::Lookup;
use crate::app::context::Context;
use crate::app::file_request::{Request, file_name};
use crate::app::widgets;
use crate::model::Source;

/// Of a file's name on a button.
const LONGEST_NAME: usize = 28;

fn short_name(path: &Path) -> String {
    if Source::is_sample_map(path) {
        "The sample town".into()
    } else {
        widgets::shortened(&file_name(path), LONGEST_NAME)
    }
}

impl Lookup {
    pub fn ask_for_map(&mut self, cx: &mut Context<'_>) {
        self.picked_extract = Some(cx.commands.pick(Request::map_extract()));
    }

    /// A row of controls, which `more` continues, and under it whatever there is to say of the search.
    pub fn show_sources(&mut self, ui: &mut Ui, cx: &mut Context<'_>, more: impl FnOnce(&mut Ui)) {
        ui.horizontal_wrapped(|ui| {
            let name = self.extract().map_or("Choose a map…".into(), short_name);
            let tooltip = "An OpenStreetMap extract (.osm.pbf) of your area. Nothing leaves this machine.";
            let button = ui.button(widgets::with_icon(ICON_MAP, &name)).accessible_name("Choose a map");
            if button.on_hover_text(tooltip).clicked() {
                self.ask_for_map(cx);
            }
            let place = self.book().map_or("nowhere".into(), |book| book.display().to_string());
            let tooltip = format!("Your corrections are kept in {place}. Click to use another CSV file.");
            let button = ui.button(widgets::with_icon(ICON_MENU_BOOK, "Address book…"));
            if button.accessible_name("Choose an address book").on_hover_text(tooltip).clicked() {
                self.picked_book = Some(cx.commands.pick(Request::open("Choose an address book", &["csv"])));
            }
            let mut is_on = self.is_naming_server || self.server.is_some();
            let tooltip = "Ask a Nominatim server of your choice for the addresses that the map lacks";
            if ui.checkbox(&mut is_on, "Ask a server too").on_hover_text(tooltip).changed() {
                (self.is_naming_server, self.server) = (is_on, None);
            }
            ui.add_space(8.0);
            more(ui);
        });
        if self.is_naming_server {
            self.show_server_field(ui, &mut cx.preferences.address_server);
        }
        if let Some(status) = self.status() {
            if widgets::progress(ui, status, "Stop") {
                self.cancel();
            }
        } else if let Some(trouble) = self.trouble.clone() {
            ui.horizontal(|ui| {
                if ui.button("Try again").clicked() {
                    self.search_again();
                }
                widgets::problem(ui, &trouble);
            });
        }
    }

    fn show_server_field(&mut self, ui: &mut Ui, address: &mut String) {
        ui.horizontal(|ui| {
            let label = ui.label("Nominatim server");
            let field = egui::TextEdit::singleline(address).hint_text("http://localhost:8080").desired_width(260.0);
            ui.add(field).labelled_by(label.id);
            if ui.add_enabled(!address.trim().is_empty(), egui::Button::new("Send them there")).clicked() {
                (self.is_naming_server, self.server) = (false, Some(address.trim().into()));
            }
        });
        let advice = "The text of each address that the map lacks will leave this machine, one a second. No other \
                      column is sent. Check that the server's terms allow your use.";
        widgets::hint(ui, advice);
    }
}
