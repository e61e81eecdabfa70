//! Starting from nothing, on a plane or on the earth.

use std::path::Path;

use eframe::egui;

use crate::app::command::{Command, Commands, NewPlace};
use crate::app::incoming::Incoming;
use crate::app::plan::new_depot;
use crate::app::preferences::Workspace;
use crate::app::widgets;
use crate::model::{Instance, Point, Space, VehicleType};
use crate::scenario::Scenario;

/// Opens a day with vans enough for whatever is added. With a depot, it is on the earth, and with an
/// extract, on its roads.
pub(in crate::app) fn opening(depot: Option<Point>, extract: Option<&Path>) -> [Command; 2] {
    let fleet = vec![VehicleType::new("van").with_capacity(100.0)];
    let mut day = Instance { fleet, speed: 40.0, clock: true, ..Instance::empty("New day") };
    if let Some(place) = depot {
        (day.space, day.depots) = (Space::Geographic, vec![new_depot(&day, place)]);
    }
    let mut incoming = Incoming::untitled(Scenario::new(day));
    incoming.extract = extract.map(Path::to_owned);
    [Command::Load(incoming), Command::Switch(Workspace::Plan)]
}

/// An empty map of the earth gives nothing to click by, so the depot is typed.
#[derive(Default)]
pub(super) struct DepotQuestion {
    typed: String,
    has_had_focus: bool,
    is_refused: bool,
}

impl DepotQuestion {
    /// Says whether the dialog is over.
    pub fn show(&mut self, ctx: &egui::Context, commands: &mut Commands) -> bool {
        let (mut confirmed, mut cancelled) = (false, false);
        let dismissed = widgets::dialog(ctx, "Where is the depot?", 420.0, |ui| {
            let (label, hint) = ("Latitude, longitude", "47.2184, -1.5536");
            confirmed = widgets::dialog_field(ui, label, hint, &mut self.typed, &mut self.has_had_focus);
            let advice = "Two numbers in degrees: a latitude from −90 to 90, then a longitude from −180 to 180. \
                          South and west are negative.";
            self.is_refused &= position(&self.typed).is_none();
            if self.is_refused {
                widgets::problem(ui, advice)
            } else {
                widgets::hint(ui, advice)
            };
            widgets::dialog_buttons(ui, |ui| {
                confirmed |= widgets::primary(ui, "Start the day").clicked();
                cancelled = ui.button("Cancel").clicked();
                if ui.button("Find an address…").clicked() {
                    commands.push(Command::AskAddress(NewPlace::FirstDepot));
                    cancelled = true;
                }
            });
        });
        if confirmed {
            if let Some(depot) = position(&self.typed) {
                commands.extend(opening(Some(depot), None));
                return true;
            }
            (self.is_refused, self.has_had_focus) = (true, false);
        }
        cancelled || dismissed
    }
}

fn position(text: &str) -> Option<Point> {
    let text = text.replace('−', "-").replace([';', '°'], " ");
    let mut parts: Vec<&str> = text.split_whitespace().map(|part| part.trim_matches(',')).collect();
    parts.retain(|part| !part.is_empty());
    if let [both] = parts[..] {
        parts = both.split(',').collect();
    }
    let [latitude, longitude] = parts[..] else { return None };
    let degrees = |text: &str, most| text.replace(',', ".").parse().ok().filter(|value: &f64| value.abs() <= most);
    Some(Point { x: degrees(longitude, 180.0)?, y: degrees(latitude, 90.0)? })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_position_reads_as_people_type_it() {
        for text in ["47.5, -1.25", "47.5,-1.25", " 47.5° −1.25°", "47,5; -1,25", "47,5 , -1,25"] {
            assert_eq!(position(text), Some(Point { x: -1.25, y: 47.5 }), "{text}");
        }
        for text in ["", "47.5", "91, 0", "0, 181", "NaN, 0", "47,5,-1,25", "Nantes"] {
            assert_eq!(position(text), None, "{text}");
        }
    }
}
