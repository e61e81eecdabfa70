//! What the day can be exported as.

use eframe::egui::Ui;

use super::command::Commands;
use super::file_request::Request;
use super::keys::submenu;
use crate::model::Space;
use crate::output;
use crate::scenario::Scenario;

/// A label, and the ending of a file's name.
type Export = (&'static str, &'static str);

pub(super) const DRIVER_SHEETS: Export = ("Driver sheets (HTML)…", "html");
const FOR_THE_ROAD: &[Export] = &[
    ("Driver sheets, a file for each (HTML)…", "each.html"),
    ("Loading lists (HTML)…", "loading.html"),
    ("Arrival times (xlsx)…", "arrivals.xlsx"),
    ("Arrival times (CSV)…", "arrivals.csv"),
    ("Navigation (GPX)…", "gpx"),
    ("Navigation, a file for each (GPX)…", "each.gpx"),
];
const TABLES: &[Export] = &[("Workbook (xlsx)…", "xlsx"), ("Stops (CSV)…", "csv")];
const PICTURES: &[Export] = &[
    ("Map (PNG)…", "png"),
    ("Map (SVG)…", "svg"),
    ("Gantt chart (PNG)…", "gantt.png"),
    ("Gantt chart (SVG)…", "gantt.svg"),
];
const FOR_PROGRAMS: &[Export] = &[
    ("Routes (GeoJSON)…", "geojson"),
    ("Result (JSON)…", "json"),
    ("Result (VROOM)…", "vroom.json"),
    ("Routes (.sol)…", "sol"),
    ("Instance (VRPLIB)…", "vrp"),
];

pub(super) fn show_menu(ui: &mut Ui, scenario: &Scenario, commands: &mut Commands) {
    let mut offer_all =
        |ui: &mut Ui, exports: &[Export]| exports.iter().for_each(|&it| offer(ui, it, scenario, commands));
    offer_all(ui, &[DRIVER_SHEETS]);
    submenu(ui, "More for drivers and customers", |ui| offer_all(ui, FOR_THE_ROAD));
    ui.separator();
    offer_all(ui, TABLES);
    submenu(ui, "Pictures", |ui| offer_all(ui, PICTURES));
    submenu(ui, "For other programs", |ui| offer_all(ui, FOR_PROGRAMS));
}

pub(super) fn offer(ui: &mut Ui, (label, extension): Export, scenario: &Scenario, commands: &mut Commands) {
    let applies = scenario.instance.space == Space::Geographic || !extension.ends_with("gpx");
    if applies && ui.button(label).clicked() {
        let (request, scenario) = (Request::save("Export", &scenario.instance.name, extension), scenario.clone());
        let write = if extension == "vrp" { output::write_instance } else { output::write_result };
        commands.export_with_omissions(request, move |path| write(path, &scenario));
    }
}
