//! The Travel section of the sidebar.

use std::sync::Arc;

use eframe::egui::{self, RichText, Ui};

use super::state::Roads;
use crate::app::canvas::Canvas;
use crate::app::command::{Command, Commands};
use crate::app::file_request::Request;
use crate::app::widgets;
use crate::desk::Edit;
use crate::model::{Instance, Profile, RoadOptions, Rounding, Source, Travel, words};
use crate::roads;
use crate::scenario::Scenario;

impl Roads {
    /// For a geographic instance.
    pub fn show_controls(&mut self, ui: &mut Ui, scenario: &Scenario, commands: &mut Commands) {
        let instance = &scenario.instance;
        widgets::section(ui, "Travel");
        let was_closed = self.server_field.is_none();
        self.show_choices(ui, instance, commands);
        self.show_server_field(ui, instance, was_closed);
        if let Some(status) = self.updater.status() {
            if widgets::progress(ui, status, "Cancel") {
                self.updater.cancel();
            }
        } else if instance.is_on_roads() {
            self.show_state(ui, instance, commands);
        }
        if instance.is_on_roads() {
            show_options(ui, instance, commands);
        }
        self.tiles.show_controls(ui);
    }

    fn show_choices(&mut self, ui: &mut Ui, instance: &Instance, commands: &mut Commands) {
        let source = instance.travel.source();
        let mut choice = |is_on, label, tooltip| ui.radio(is_on, label).on_hover_text(tooltip).clicked();
        if choice(source.is_none(), "Straight lines", "As the crow flies, at the instance's driving speed.") {
            self.updater.cancel();
            self.server_field = None;
            commands.extend(source.map(|_| Command::Edit(Edit::SetTravel(Travel::Straight(Rounding::EXACT)))));
        }
        let tooltip = "Choose an OpenStreetMap extract (.osm.pbf) of your area. Nothing leaves this machine.";
        if choice(instance.extract().is_some(), "Roads from a map extract…", tooltip) {
            self.server_field = None;
            self.pick_extract(commands);
        }
        let address = if let Some(Source::Osrm(address)) = source { Some(address) } else { None };
        if choice(
            address.is_some(),
            "Roads from an OSRM server…",
            "Give the address of a routing server that you may use.",
        ) {
            self.server_field =
                self.server_field.is_none().then(|| self.last_server.as_ref().or(address).cloned().unwrap_or_default());
        }
    }

    fn pick_extract(&mut self, commands: &mut Commands) {
        self.picked = Some(commands.pick(Request::map_extract()));
    }

    /// On the map, where the streets are missed.
    pub fn offer_to_find_extract(
        &mut self,
        ui: &mut Ui,
        canvas: &Canvas,
        instance: &Instance,
        commands: &mut Commands,
    ) {
        let is_lost = self.updater.has_lost_extract && self.updater.router_for(instance).is_none();
        if is_lost && instance.extract().is_some() {
            let button = canvas.offer(ui, "The map is missing. Look for it…");
            if button.on_hover_text("Choose this day's map extract. The roads are then measured again.").clicked() {
                self.pick_extract(commands);
            }
        }
    }

    fn show_server_field(&mut self, ui: &mut Ui, instance: &Arc<Instance>, has_just_opened: bool) {
        let Some(address) = &mut self.server_field else { return };
        let label = ui.label("Server address");
        let field = egui::TextEdit::singleline(address).hint_text("http://localhost:5000").desired_width(f32::INFINITY);
        let field = ui.add(field).labelled_by(label.id);
        let entered = field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
        widgets::hint(ui, "The positions of all stops will be sent there.");
        let is_ready = !address.trim().is_empty();
        let button = ui.add_enabled(is_ready, egui::Button::new("Use this server"));
        if has_just_opened {
            widgets::focus_and_select(ui.ctx(), field.id, address);
            button.scroll_to_me(None);
        }
        if button.clicked() || (entered && is_ready) {
            self.updater.use_server(ui.ctx(), instance, address.clone());
            self.last_server = self.server_field.take();
        }
    }

    fn show_state(&mut self, ui: &mut Ui, instance: &Instance, commands: &mut Commands) {
        let Travel::Matrix(matrix) = &instance.travel else { return };
        let is_at_hand = self.updater.router_for(instance).is_some();
        widgets::hint(ui, format!("In use: {}.", instance.travel_description()));
        if let Some(trouble) = &self.updater.trouble {
            widgets::warning(ui, trouble);
            if ui.button("Try again").clicked() {
                self.updater.try_again();
            }
        }
        if !is_at_hand {
            widgets::hint(
                ui,
                "The saved times and routes are in use. Until the roads are at hand, new legs are drawn straight.",
            );
            if let Source::Osrm(address) = &matrix.source
                && ui
                    .button("Connect to this server")
                    .on_hover_text(format!("Allows sending the stops' positions to {address}"))
                    .clicked()
            {
                commands.extend(self.updater.connect(address).err().map(|error| Command::Fail("Not connected", error)));
            }
        }
        let estimated: Vec<&str> = matrix.estimated().map(|node| instance.node_id(node)).collect();
        if !estimated.is_empty() {
            widgets::warning(ui, &format!("legs to and from {} are straight-line estimates", words::few(&estimated)));
        }
        if instance.has_outdated_roads() {
            widgets::warning(ui, "the times are still those of the earlier vehicles or choices");
        }
        roads::unknown_to_server(instance).into_iter().for_each(|remark| widgets::warning(ui, remark));
        let far_stops: Vec<String> = roads::far_stops(instance).map(|(_, remark)| remark).collect();
        if !far_stops.is_empty() {
            let title = RichText::new(format!("Far from a road: {}", words::count(far_stops.len(), "stop")));
            let header = egui::CollapsingHeader::new(title.color(ui.visuals().warn_fg_color)).id_salt("far stops");
            header.default_open(far_stops.len() <= 3).show_unindented(ui, |ui| {
                far_stops.iter().for_each(|stop| drop(widgets::hint(ui, words::capitalised(stop))));
            });
        }
    }
}

fn show_options(ui: &mut Ui, instance: &Instance, commands: &mut Commands) {
    let mut options = instance.road_options.clone();
    ui.checkbox(&mut options.allows_ferries, "Take ferries")
        .on_hover_text("Timetables are not known: a crossing takes its time and ten minutes more.");
    ui.horizontal(|ui| {
        let tooltip = "From the road to a stop. The walk counts as time, and a stop that is farther cannot be served.";
        let label = ui.label("Longest walk").on_hover_text(tooltip);
        let field = egui::DragValue::new(&mut options.longest_walk).range(0.0..=RoadOptions::LONGEST_WALK_LIMIT);
        ui.add(field.speed(10).max_decimals(0).suffix(" m").update_while_editing(false))
            .labelled_by(label.id)
            .on_hover_text(tooltip);
    });
    let mut numbers = 1..;
    options.avoided.retain(|_| !ui.button(format!("Stop avoiding area {}", numbers.next().unwrap_or(0))).clicked());
    if options.longest_walk != instance.road_options.longest_walk {
        commands.push(Command::Continue(Edit::SetRoadOptions(options)));
    } else if options != instance.road_options {
        commands.edit(Edit::SetRoadOptions(options));
    }
    if instance.profiles() == [Profile::default()] && instance.extract().is_some() {
        widgets::hint(ui, "Every vehicle is a van. For a lorry or a bicycle, see More under Vehicle types.");
    }
}
