//! The entries of Learn's Export menu.

use std::sync::Arc;

use eframe::egui::{Button, Ui};

use crate::app::context::Context;
use crate::app::file_request::Request;
use crate::learn::{Slide, Worksheet};
use crate::model::words;
use crate::solver::trace::Trace;
use crate::{export, formats};

pub(super) fn picture_entries(ui: &mut Ui, cx: &mut Context<'_>, slide: impl Fn() -> Slide) {
    for (label, extension) in [("This step as PNG…", "png"), ("This step as SVG…", "svg")] {
        if ui.button(label).on_hover_text("The map, the pseudocode and the sentence, to fill a slide.").clicked() {
            let (slide, shapes) = (slide(), cx.scenario.shapes.clone());
            let name = slide.title.replace([',', ':', '(', ')'], "");
            cx.commands.export(Request::save("Export the step", &name, extension), move |path| {
                formats::write_atomically(path, &export::slide_picture(&slide, &shapes, extension)?)
            });
        }
    }
}

pub(super) fn worksheet_entries(ui: &mut Ui, cx: &mut Context<'_>, trace: &Arc<Trace>) {
    let entries = [
        ("Worksheet with answer key…", "Questions on this iteration, to print. The key starts a new page.", true),
        ("Worksheet alone…", "The same with no answers in the file, to hand out.", false),
    ];
    let refusal = Worksheet::verify_size(&trace.setup.instance).err();
    for (label, tooltip, with_key) in entries {
        let button = ui.add_enabled(refusal.is_none(), Button::new(label)).on_hover_text(tooltip);
        if let Some(refusal) = &refusal {
            button.on_disabled_hover_text(words::capitalised(&format!("{refusal}.")));
        } else if button.clicked() {
            let (trace, shapes) = (trace.clone(), cx.scenario.shapes.clone());
            let name = format!("{} worksheet{}", trace.setup.instance.name, if with_key { " and key" } else { "" });
            cx.commands.export(Request::save("Export a worksheet", &name, "html"), move |path| {
                let page = export::worksheet_page(&Worksheet::of(&trace)?, &shapes, with_key);
                formats::write_atomically(path, page.as_bytes())
            });
        }
    }
}
