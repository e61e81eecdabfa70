//! The keys that work across the window. Menus and the help panel show the same table.

use eframe::egui::{self, Event, Key, KeyboardShortcut, Modifiers};

use super::command::{Command, Commands, Control, FileCommand};
use super::preferences::Workspace;

pub(super) struct Action {
    pub label: &'static str,
    pub shortcut: KeyboardShortcut,
    pub command: fn() -> Command,
}

const fn action(label: &'static str, modifiers: Modifiers, key: Key, command: fn() -> Command) -> Action {
    Action { label, shortcut: KeyboardShortcut::new(modifiers, key), command }
}

const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);
const PLAIN: Modifiers = Modifiers::NONE;

pub(super) const NEW: Action = action("New", CTRL, Key::N, || Command::File(FileCommand::New));
pub(super) const OPEN: Action = action("Open…", CTRL, Key::O, || Command::File(FileCommand::Open));
pub(super) const SAVE: Action = action("Save", CTRL, Key::S, || Command::File(FileCommand::Save));
pub(super) const SAVE_AS: Action = action("Save as…", CTRL_SHIFT, Key::S, || Command::File(FileCommand::SaveAs));
pub(super) const QUIT: Action = action("Quit", CTRL, Key::Q, || Command::Quit);
pub(super) const UNDO: Action = action("Undo", CTRL, Key::Z, || Command::Undo);
pub(super) const REDO: Action = action("Redo", CTRL_SHIFT, Key::Z, || Command::Redo);
pub(super) const PRESENT: Action = action("Presentation mode", PLAIN, Key::F5, || Command::TogglePresentation);
pub(super) const HELP: Action = action("Keys and mouse", PLAIN, Key::F1, || Command::ToggleHelp);

/// A shortcut with Shift comes before the same one without, which would match it too.
pub(super) const EVERYWHERE: [Action; 13] = [
    NEW,
    OPEN,
    SAVE_AS,
    SAVE,
    REDO,
    action("Redo", CTRL, Key::Y, || Command::Redo),
    UNDO,
    action("Plan", CTRL, Key::Num1, || Command::Switch(Workspace::Plan)),
    action("Learn", CTRL, Key::Num2, || Command::Switch(Workspace::Learn)),
    action("Compare", CTRL, Key::Num3, || Command::Switch(Workspace::Compare)),
    PRESENT,
    HELP,
    QUIT,
];

pub(super) const IN_PLAN: [Action; 4] = [
    action("Run, pause or resume", PLAIN, Key::Space, || Command::Solver(Control::Toggle)),
    action("Step", PLAIN, Key::S, || Command::Solver(Control::Step)),
    action("Next phase", PLAIN, Key::N, || Command::Solver(Control::NextPhase)),
    action("Stop, and keep the better plan", PLAIN, Key::Escape, || Command::Solver(Control::Stop)),
];

pub(super) fn dialog_is_open(ctx: &egui::Context) -> bool {
    ctx.memory(|memory| memory.top_modal_layer().is_some())
}

/// Whether keys with no modifier are free for shortcuts: nothing is being typed, and no dialog or
/// menu is open.
pub(super) fn are_free(ctx: &egui::Context) -> bool {
    !ctx.text_edit_focused() && !dialog_is_open(ctx) && !menu_is_open(ctx)
}

/// One that is yet to be drawn in this frame counts, and so does one that was drawn and has just closed.
pub(super) fn menu_is_open(ctx: &egui::Context) -> bool {
    egui::Popup::is_any_open(ctx) || ctx.any_popup_open()
}

/// Takes the key that presses a control, and says whether there was one.
pub(super) fn take_press(ctx: &egui::Context) -> bool {
    ctx.input_mut(|input| input.consume_key(PLAIN, Key::Enter) | input.consume_key(PLAIN, Key::Space))
}

/// The key that opens it is no choice, and must not close the menu.
pub(super) fn submenu(ui: &mut egui::Ui, label: &str, contents: impl FnOnce(&mut egui::Ui)) {
    if ui.menu_button(label, contents).response.clicked() {
        take_press(ui.ctx());
    }
}

/// Gives the focus to the next control that is added in this frame.
pub(super) fn focus_next_control(ctx: &egui::Context) {
    ctx.memory_mut(|memory| {
        memory.focused().into_iter().for_each(|focused| memory.surrender_focus(focused));
        memory.move_focus(egui::FocusDirection::Next);
    });
}

/// Rings whatever has the focus, so that no view has to. A text field shows it by itself.
pub(super) fn show_focus(ctx: &egui::Context) {
    let focused = ctx.memory(|memory| memory.focused()).filter(|_| !ctx.text_edit_focused());
    if let Some(control) = focused.and_then(|id| ctx.read_response(id)) {
        let stroke = egui::Stroke::new(2.0, ctx.global_style().visuals.hyperlink_color);
        let painter = ctx.layer_painter(control.layer_id).with_clip_rect(control.interact_rect.expand(2.0));
        painter.rect_stroke(control.rect.expand(1.0), 5.0, stroke, egui::StrokeKind::Middle);
    }
}

pub(super) fn read(ctx: &egui::Context, workspace: Workspace, commands: &mut Commands) {
    if dialog_is_open(ctx) {
        return;
    }
    let typing = ctx.text_edit_focused();
    let has_focus = ctx.memory(|memory| memory.focused().is_some());
    let in_plan = workspace == Workspace::Plan && are_free(ctx);
    ctx.input_mut(|input| {
        for action in &EVERYWHERE {
            // A text field has an undo of its own.
            if !(typing && matches!(action.shortcut.logical_key, Key::Z | Key::Y))
                && input.consume_shortcut(&action.shortcut)
            {
                commands.push((action.command)());
            }
        }
        for action in IN_PLAN.iter().filter(|_| in_plan) {
            // Space presses the button that has the focus, and Escape also clears the selection.
            let key = action.shortcut.logical_key;
            if input.key_pressed(key) && input.modifiers.is_none() && !(key == Key::Space && has_focus) {
                commands.push((action.command)());
            }
        }
        for event in input.events.iter().filter(|_| !typing) {
            if let Event::Paste(rows) = event {
                commands.push(Command::File(FileCommand::Paste(rows.clone())));
            }
        }
        commands.extend(input.raw.dropped_files.first().map(|file| Command::OpenPath(file.path().to_owned())));
    });
}
