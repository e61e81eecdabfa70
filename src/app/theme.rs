//! Fonts, spacing and colours, light and dark.

use std::sync::Arc;

use eframe::egui::{self, Color32, FontData, FontFamily, FontId, Stroke, TextStyle, Theme, Visuals, vec2};

use crate::model::Vehicle;
use crate::palette;
use crate::solver::events::Phase;

pub(super) const ACCENT: Color32 = Color32::from_rgb(0x1a, 0x6b, 0xc4);
const PRESENTATION_ZOOM: f32 = 1.25;

pub(super) fn bold_family() -> FontFamily {
    FontFamily::Name("bold".into())
}

pub(super) fn colour([red, green, blue]: [u8; 3]) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

pub(super) fn vehicle_colour(vehicle: Vehicle) -> Color32 {
    colour(palette::vehicle_colour(vehicle))
}

/// Dark enough to carry white text.
pub(super) fn phase_colour(phase: Phase) -> Color32 {
    match phase {
        Phase::Seeds => Color32::from_rgb(0x85, 0x5b, 0xcf),
        Phase::Construction => Color32::from_rgb(0xc2, 0x6a, 0x00),
        Phase::Improvement => Color32::from_rgb(0x00, 0x87, 0x63),
        Phase::Relinking => Color32::from_rgb(0xc0, 0x3a, 0x9b),
        Phase::Memory => Color32::from_rgb(0x2b, 0x76, 0xb9),
    }
}

/// For a gain; a loss or a fault takes `error_fg_color`.
pub(super) fn good_colour(visuals: &Visuals) -> Color32 {
    if visuals.dark_mode { Color32::from_rgb(0x4c, 0xcf, 0x9f) } else { Color32::from_rgb(0x00, 0x76, 0x55) }
}

pub(super) fn install(ctx: &egui::Context) {
    let mut fonts = egui::FontDefinitions::default();
    let icons = egui_material_icons::font_insert();
    fonts.font_data.insert("icons".into(), Arc::new(icons.data));
    let faces =
        [("regular", notosans::REGULAR_TTF, FontFamily::Proportional), ("bold", notosans::BOLD_TTF, bold_family())];
    for (name, face, family) in faces {
        fonts.font_data.insert(name.into(), Arc::new(FontData::from_static(face)));
        // Hack has the arrows and mathematical signs that Noto Sans lacks.
        fonts.families.insert(family, [name, "icons", "Hack", "egui-icons"].map(String::from).into());
    }
    ctx.set_fonts(fonts);
    ctx.set_visuals_of(Theme::Light, visuals(Theme::Light));
    ctx.set_visuals_of(Theme::Dark, visuals(Theme::Dark));
    ctx.options_mut(|options| options.fallback_theme = Theme::Light);
    ctx.all_styles_mut(|style| {
        style.text_styles.extend([
            (TextStyle::Small, FontId::proportional(11.5)),
            (TextStyle::Body, FontId::proportional(13.5)),
            (TextStyle::Button, FontId::proportional(13.5)),
            (TextStyle::Monospace, FontId::monospace(12.5)),
            (TextStyle::Heading, FontId::new(17.0, bold_family())),
        ]);
        style.spacing.item_spacing = vec2(6.0, 5.0);
        style.spacing.button_padding = vec2(8.0, 3.0);
        style.spacing.interact_size.y = 24.0;
        style.spacing.tooltip_width = 340.0;
        style.spacing.scroll = egui::style::ScrollStyle { foreground_color: true, ..egui::style::ScrollStyle::thin() };
        style.interaction.selectable_labels = false;
    });
}

/// New fonts arrive with the next frame; until then nothing bold can be drawn.
pub(super) fn is_ready(ctx: &egui::Context) -> bool {
    let ready = ctx.fonts(|fonts| fonts.families().contains(&bold_family()));
    if !ready {
        ctx.request_repaint();
    }
    ready
}

/// Zooms in or out when presentation mode changes, on top of the user's own zoom.
pub(super) fn present(ctx: &egui::Context, presenting: bool) {
    let id = egui::Id::unique("zoomed for presentation");
    if ctx.data_mut(|data| std::mem::replace(data.get_persisted_mut_or_default::<bool>(id), presenting)) != presenting {
        ctx.set_zoom_factor(ctx.zoom_factor() * PRESENTATION_ZOOM.powi(if presenting { 1 } else { -1 }));
    }
}

fn visuals(theme: Theme) -> Visuals {
    let pick = |light: u32, dark: u32| {
        let [_, red, green, blue] = (if theme == Theme::Dark { dark } else { light }).to_be_bytes();
        Color32::from_rgb(red, green, blue)
    };
    let (text, strong, line) = (pick(0x252b33, 0xd8dde4), pick(0x0d1117, 0xffffff), pick(0xd3d8df, 0x39414c));
    let mut visuals = theme.default_visuals();
    visuals.panel_fill = pick(0xf4f5f7, 0x1f242b);
    visuals.window_fill = pick(0xfbfbfc, 0x262c34);
    visuals.window_stroke = Stroke::new(1.0, line);
    visuals.extreme_bg_color = pick(0xffffff, 0x14181d);
    visuals.faint_bg_color = pick(0xebedf1, 0x262c34);
    visuals.weak_text_color = Some(pick(0x5d6773, 0x9aa4b1));
    visuals.error_fg_color = pick(0xc42626, 0xff7b72);
    visuals.warn_fg_color = pick(0xa15c00, 0xf0b03c);
    visuals.hyperlink_color = pick(0x1a6bc4, 0x6cb2ff);
    visuals.selection.bg_fill = pick(0xc6dffb, 0x1f4c7f);
    visuals.selection.stroke = Stroke::new(1.0, pick(0x0b3f7a, 0xe6f1ff));
    visuals.slider_trailing_fill = true;
    let widgets = &mut visuals.widgets;
    widgets.noninteractive.fg_stroke.color = text;
    widgets.noninteractive.bg_stroke.color = line;
    let states = [
        (&mut widgets.inactive, pick(0xe1e5ea, 0x343c47), text),
        (&mut widgets.hovered, pick(0xd3d9e1, 0x414b58), strong),
        (&mut widgets.active, pick(0xc3cbd6, 0x4d5968), strong),
        (&mut widgets.open, pick(0xd3d9e1, 0x414b58), strong),
    ];
    for (state, fill, ink) in states {
        (state.bg_fill, state.weak_bg_fill, state.fg_stroke.color) = (fill, fill, ink);
        state.corner_radius = 5.into();
    }
    // Checkboxes and slider rails need more contrast than buttons.
    widgets.inactive.bg_fill = pick(0xcbd2db, 0x434d5a);
    visuals
}
