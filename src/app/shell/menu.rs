//! The bar across the top: menus, workspaces, and the document's name.

use eframe::egui::{self, Button, Ui};
use egui_material_icons::icons::{ICON_REDO, ICON_UNDO};

use super::state::App;
use crate::app::command::{Command, Commands, FileCommand};
use crate::app::file_request::file_name;
use crate::app::incoming::Incoming;
use crate::app::keys::{self, Action, submenu};
use crate::app::preferences::Workspace;
use crate::app::{exports, widgets};
use crate::samples;

pub(super) fn show(app: &mut App, ui: &mut Ui) {
    egui::Panel::top("menu").show(ui, |ui| {
        ui.add_space(2.0);
        egui::MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().button_padding.x = 6.0;
            ui.menu_button("File", |ui| file_menu(app, ui));
            ui.menu_button("Samples", |ui| samples_menu(ui, &mut app.commands));
            ui.menu_button("Edit", |ui| edit_menu(app, ui));
            ui.menu_button("View", |ui| view_menu(app, ui));
            ui.menu_button("Help", |ui| item(ui, &keys::HELP, &mut app.commands));
            ui.separator();
            ui.spacing_mut().button_padding.x = 16.0;
            for (workspace, name) in Workspace::ALL {
                ui.selectable_value(&mut app.preferences.workspace, workspace, widgets::bold(name).size(14.5));
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                for (icon, action, label) in [
                    (ICON_REDO, keys::REDO, app.document.redo_label()),
                    (ICON_UNDO, keys::UNDO, app.document.undo_label()),
                ] {
                    if ui
                        .add_enabled_ui(label.is_some(), |ui| {
                            widgets::icon_button(ui, icon, &history_label(&action, label))
                        })
                        .inner
                        .clicked()
                    {
                        app.commands.push((action.command)());
                    }
                }
                ui.add(egui::Label::new(egui::RichText::new(app.files.title(&app.document)).weak()).truncate());
            });
        });
        ui.add_space(1.0);
    });
}

fn history_label(action: &Action, edit: Option<&str>) -> String {
    edit.map_or(action.label.into(), |edit| format!("{}: {edit}", action.label))
}

fn item(ui: &mut Ui, action: &Action, commands: &mut Commands) {
    labelled_item(ui, action.label, action, commands);
}

fn labelled_item(ui: &mut Ui, label: &str, action: &Action, commands: &mut Commands) {
    let button = Button::new(label).shortcut_text(ui.ctx().format_shortcut(&action.shortcut));
    if ui.add(button).accessible_name(label).clicked() {
        commands.push((action.command)());
    }
}

fn file_item(ui: &mut Ui, label: &str, tooltip: &str, command: FileCommand, commands: &mut Commands) {
    commands.extend(ui.button(label).on_hover_text(tooltip).clicked().then_some(Command::File(command)));
}

fn file_menu(app: &mut App, ui: &mut Ui) {
    let commands = &mut app.commands;
    item(ui, &keys::NEW, commands);
    let tooltip = "A day with real positions, which can use real roads";
    file_item(ui, "New, by address or position…", tooltip, FileCommand::NewOnEarth, commands);
    item(ui, &keys::OPEN, commands);
    ui.add_enabled_ui(!app.preferences.recent_files.is_empty(), |ui| {
        submenu(ui, "Open recent", |ui| {
            for path in &app.preferences.recent_files {
                if ui.button(file_name(path)).on_hover_text(path.display().to_string()).clicked() {
                    commands.push(Command::OpenPath(path.clone()));
                }
            }
        });
    });
    let tooltip = "Routes from a .sol file, or from VROOM's output";
    file_item(ui, "Open a plan for this instance…", tooltip, FileCommand::OpenPlan, commands);
    ui.separator();
    item(ui, &keys::SAVE, commands);
    item(ui, &keys::SAVE_AS, commands);
    submenu(ui, "Export", |ui| exports::show_menu(ui, app.document.scenario(), commands));
    let tooltip = "A workbook with a few example orders, to type over and then open";
    file_item(ui, "Save a template for orders…", tooltip, FileCommand::SaveTemplate, commands);
    ui.separator();
    item(ui, &keys::QUIT, commands);
}

fn samples_menu(ui: &mut Ui, commands: &mut Commands) {
    for sample in samples::ALL {
        if ui.button(sample.title).on_hover_text(sample.description).clicked() {
            commands.push(Command::Load(Incoming::untitled(sample.load())));
        }
    }
}

fn edit_menu(app: &mut App, ui: &mut Ui) {
    for (action, edit) in [(keys::UNDO, app.document.undo_label()), (keys::REDO, app.document.redo_label())] {
        ui.add_enabled_ui(edit.is_some(), |ui| {
            labelled_item(ui, &history_label(&action, edit), &action, &mut app.commands)
        });
    }
    ui.separator();
    if ui.add(Button::new("Paste rows from a spreadsheet").shortcut_text("Ctrl+V")).clicked() {
        ui.ctx().send_viewport_cmd(egui::ViewportCommand::RequestPaste);
    }
}

fn view_menu(app: &mut App, ui: &mut Ui) {
    let mut theme = ui.ctx().options(|options| options.theme_preference);
    let themes = [
        (egui::ThemePreference::System, "System theme"),
        (egui::ThemePreference::Light, "Light theme"),
        (egui::ThemePreference::Dark, "Dark theme"),
    ];
    for (choice, label) in themes {
        if ui.radio_value(&mut theme, choice, label).clicked() {
            ui.ctx().set_theme(choice);
        }
    }
    ui.separator();
    ui.checkbox(&mut app.preferences.presentation, keys::PRESENT.label)
        .on_hover_text("Larger text and marks, for a projector (F5)");
    egui::gui_zoom::zoom_menu_buttons(ui);
    ui.separator();
    ui.checkbox(&mut app.preferences.built_in_file_dialog, "Built-in file dialog")
        .on_hover_text("Use this if the desktop's own file dialog does not appear");
}
