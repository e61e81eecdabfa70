//! The sidebar's tab: what is in danger, where each vehicle is, and who has to be told what.

use eframe::egui::{self, Ui};
use egui_material_icons::icons::{ICON_CONTENT_COPY, ICON_SCHEDULE};

use super::marks::offer_for_vehicle;
use super::setting::TimeSetting;
use crate::app::command::{Command, NewPlace};
use crate::app::context::Context;
use crate::app::plan::interaction::Interaction;
use crate::app::plan::route_list::{row, stand_for_stop};
use crate::app::shown::Shown;
use crate::app::{facts, theme, widgets};
use crate::desk::{Changes, Edit, Event, dangers};
use crate::model::{Breach, Now, Schedule, Scheduled, Space, words};

pub(in crate::app::plan) fn show(
    ui: &mut Ui,
    cx: &mut Context<'_>,
    interaction: &mut Interaction,
    setting: &mut TimeSetting,
) {
    let shown = cx.shown;
    let Some(now) = shown.plan.now.as_deref() else { return };
    ui.spacing_mut().item_spacing.y = 2.0;
    if cx.solving.is_active() {
        ui.disable();
    }
    ui.horizontal(|ui| {
        let time = widgets::bold(widgets::with_icon(ICON_SCHEDULE, &shown.instance.show_time(now.time)));
        if ui.button(time).accessible_name("Change the time").on_hover_text("Change the time").clicked() {
            setting.ask(cx);
        }
        widgets::hint(ui, progress(shown));
    });
    if shown.instance.space == Space::Geographic && ui.button("Add an urgent order…").clicked() {
        cx.commands.push(Command::AskAddress(NewPlace::InOpenDay));
    }
    show_dangers(ui, cx, interaction);
    widgets::section(ui, "Vehicles");
    for schedule in shown.report.driven() {
        show_vehicle(ui, cx, interaction, now, schedule);
    }
    let never_left = now.out_of_service.keys().filter(|&&vehicle| shown.plan.route_of(vehicle).is_none());
    for &vehicle in never_left {
        widgets::hint(ui, format!("{} is out of service.", shown.instance.vehicle_title(vehicle)));
    }
    if !shown.plan.breakdown_depots().is_empty() {
        show_transfer_time(ui, cx, now);
    }
    show_changes(ui, cx, interaction);
    ui.separator();
    let tooltip = "The day is no longer under way. The routes stay, without their transfers.";
    if ui.button("Forget what has happened").on_hover_text(tooltip).clicked() {
        cx.commands.edit(Edit::Now(Event::Clear));
    }
}

/// "12 done, 1 failed, 30 to go".
fn progress(Shown { report, .. }: &Shown) -> String {
    let begun = report.routes.iter().flat_map(|route| route.visits.iter().filter(|visit| route.has_begun(visit)));
    let done = begun.filter(|visit| !visit.has_failed).count();
    let to_go = report.routes.iter().flat_map(Schedule::visits_to_come).count() + report.missing();
    let failed = Some(report.failed.len()).filter(|&failed| failed > 0).map(|failed| format!(", {failed} failed"));
    format!("{done} done{}, {to_go} to go", failed.unwrap_or_default())
}

fn show_dangers(ui: &mut Ui, cx: &mut Context<'_>, interaction: &mut Interaction) {
    let Shown { instance, report, .. } = cx.shown;
    let late = dangers(report);
    let of_routes = report.routes.iter().flat_map(|route| route.violations.iter().map(move |broken| (route, broken)));
    let of_routes = Vec::from_iter(of_routes.filter(|(_, broken)| broken.customer().is_none()));
    if late.is_empty() && of_routes.is_empty() && report.missing() == 0 {
        widgets::hint(ui, "No stop is in danger.");
        return;
    }
    widgets::section(ui, "In danger");
    if report.missing() > 0 {
        widgets::problem(ui, &format!("{} on no route", words::count(report.missing(), "stop")));
    }
    for (_, visit) in late {
        show_stop(
            ui,
            cx,
            interaction,
            "in danger",
            visit.customer,
            &format!("{} late", instance.show_duration(visit.late)),
        );
    }
    for (route, broken) in of_routes {
        widgets::warning(ui, &broken.describe_on(instance, route.vehicle));
    }
}

fn show_stop(ui: &mut Ui, cx: &Context<'_>, interaction: &mut Interaction, list: &str, stop: usize, detail: &str) {
    let name = words::capitalised(&cx.shown.instance.customers[stop].mention());
    let response = row(ui, (list, stop), &name, 4.0, interaction.selection.stops.contains(&stop), Some((detail, 4.0)));
    stand_for_stop(ui, &response, cx, interaction, stop);
}

fn show_vehicle(ui: &mut Ui, cx: &mut Context<'_>, interaction: &mut Interaction, now: &Now, schedule: &Schedule) {
    let (shown, vehicle) = (cx.shown, schedule.vehicle);
    let since = now.out_of_service.get(&vehicle);
    let state = match since {
        Some(&since) => format!("out of service since {}", shown.instance.show_time(since)),
        None => whereabouts(shown, schedule, now.time),
    };
    let name = shown.instance.vehicle_name(vehicle);
    let (label, _) = egui::Sides::new().shrink_left().truncate().show(
        ui,
        |ui| {
            widgets::swatch(ui, theme::vehicle_colour(vehicle));
            ui.label(shown.instance.vehicle_title(vehicle)) | ui.label(egui::RichText::new(state).weak().size(12.5))
        },
        |ui| {
            if since.is_none() {
                let menu = ui.menu_button("Mark…", |ui| offer_for_vehicle(ui, cx, schedule, now.time));
                menu.response.accessible_name(format!("Mark {name}"));
            }
        },
    );
    if label.hovered() {
        interaction.selection.hovering.route = Some(vehicle);
    }
}

/// "at the bakery", or "to the bakery".
fn whereabouts(Shown { instance, .. }: &Shown, schedule: &Schedule, now: f64) -> String {
    let next = schedule.activities().find(|activity| activity.times().2 > now);
    match next {
        _ if schedule.departure >= now => format!("leaves at {}", instance.show_time(schedule.departure)),
        Some(Scheduled::Break(rest)) if rest.start <= now => {
            format!("on a break until {}", instance.show_time(rest.end))
        }
        Some(Scheduled::Break(rest)) => format!("takes a break at {}", instance.show_time(rest.start)),
        Some(next) => format!("{} {}", if next.times().0 <= now { "at" } else { "to" }, facts::name_of(instance, next)),
        None if schedule.end > now => format!("back at {}", instance.show_time(schedule.end)),
        None => format!("ended at {}", instance.show_time(schedule.end)),
    }
}

fn show_transfer_time(ui: &mut Ui, cx: &mut Context<'_>, now: &Now) {
    const LONGEST: f64 = 240.0;
    ui.horizontal(|ui| {
        let (label, mut minutes) = (ui.label("A transfer takes"), now.transfer_time);
        let field = egui::DragValue::new(&mut minutes).range(0.0..=LONGEST).clamp_existing_to_range(false);
        if ui.add(field.max_decimals(0).suffix(" min")).labelled_by(label.id).changed() {
            cx.commands.push(Command::Continue(Edit::Now(Event::TransferTime(minutes))));
        }
    });
}

fn show_changes(ui: &mut Ui, cx: &mut Context<'_>, interaction: &mut Interaction) {
    let Shown { instance, plan, report, .. } = cx.shown;
    let changes = Changes::of(instance, plan, report);
    if changes.is_empty() {
        return;
    }
    if !changes.drivers.is_empty() {
        widgets::section(ui, "Tell the drivers");
    }
    for driver in &changes.drivers {
        ui.horizontal(|ui| {
            widgets::swatch(ui, theme::vehicle_colour(driver.vehicle));
            ui.add(egui::Label::new(instance.vehicle_title(driver.vehicle)).truncate());
        });
        ui.indent(driver.vehicle, |ui| {
            driver.lines.iter().for_each(|line| drop(widgets::hint(ui, words::capitalised(line))));
        });
    }
    if !changes.calls.is_empty() {
        widgets::section(ui, "Ring these customers");
    }
    for call in &changes.calls {
        show_stop(ui, cx, interaction, "to ring", call.customer, &call.describe(instance));
    }
    ui.add_space(4.0);
    ui.horizontal(|ui| {
        let tooltip = "Empties these lists. Later changes count from the plan as it stands.";
        if ui.button("All have been told").on_hover_text(tooltip).clicked() {
            cx.commands.edit(Edit::Now(Event::AllTold));
        }
        if widgets::icon_button(ui, ICON_CONTENT_COPY, "Copy the changes").clicked() {
            let lines = [changes.for_drivers(instance), changes.for_customers(instance)].concat();
            ui.ctx().copy_text(lines.join("\n"));
            cx.commands.notice("The changes are on the clipboard.");
        }
    });
}
