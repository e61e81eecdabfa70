//! Tables of customers, depots and vehicle types, which sort, filter and edit in place.

mod cells;
mod columns;
mod doubts;
mod grid;
mod in_sight;
mod load_kinds;
mod new_rows;

use eframe::egui::{self, Ui};
use egui_material_icons::icons::{ICON_ADD, ICON_DELETE};

use super::selection::Selection;
use crate::app::context::Context;
use crate::app::preferences::Drawer;
use crate::app::widgets;
use crate::desk::Edit;
use crate::model::{Point, VehicleType};
use columns::Table;
use doubts::Doubts;
use in_sight::{InSight, Wish};
use load_kinds::LoadKindsDialog;
pub(in crate::app) use new_rows::{new_customer, new_depot};

#[derive(Default)]
pub(super) struct Tables {
    /// One for each [`Table`].
    grids: [grid::Grid; 3],
    in_sight: [InSight; 3],
    doubts: [Doubts; 3],
    vehicle_type: Option<usize>,
    load_kinds: Option<LoadKindsDialog>,
}

fn table_in(drawer: Drawer) -> Table {
    match drawer {
        Drawer::Depots => Table::Depots,
        Drawer::Vehicles => Table::VehicleTypes,
        _ => Table::Customers,
    }
}

impl Tables {
    pub fn show_tools(&mut self, ui: &mut Ui, cx: &mut Context<'_>, selection: &mut Selection) {
        let (drawer, instance) = (cx.preferences.drawer, &cx.shown.instance);
        let table = table_in(drawer);
        let grid = &mut self.grids[table as usize];
        ui.add(egui::TextEdit::singleline(&mut grid.filter).hint_text("Filter").desired_width(110.0))
            .accessible_name("Filter");
        if ui.button(widgets::with_icon(ICON_ADD, "Add")).accessible_name("Add a row").clicked() {
            grid.filter.clear();
            self.add(cx, selection);
        }
        self.vehicle_type.take_if(|index| *index >= instance.fleet.len());
        let has_selection = match drawer {
            Drawer::Vehicles => self.vehicle_type.is_some(),
            Drawer::Depots => selection.depot.is_some(),
            _ => !selection.stops.is_empty(),
        };
        let delete = ui
            .add_enabled(has_selection, egui::Button::new(widgets::with_icon(ICON_DELETE, "Delete")))
            .accessible_name("Delete the selected rows");
        if delete.on_disabled_hover_text("Select a row first.").clicked() {
            match self.vehicle_type.take().filter(|_| drawer == Drawer::Vehicles) {
                Some(index) => cx.commands.edit(Edit::RemoveVehicleType(index)),
                None => selection.delete(cx),
            }
        }
        match self.in_sight[table as usize].show_menu(ui, table, &cx.shown.instance) {
            Some(Wish::Columns(title)) => self.grids[table as usize].reveal_column = Some(title),
            Some(Wish::LoadKinds) => self.load_kinds = Some(LoadKindsDialog::new(&cx.scenario.instance)),
            None => {}
        }
        self.load_kinds.take_if(|dialog| !dialog.show(ui.ctx(), cx));
    }

    /// A new place starts in the middle of the others.
    fn add(&mut self, cx: &mut Context<'_>, selection: &mut Selection) {
        /// Four decimals are short to read, and about ten metres on the earth.
        const STEPS_A_UNIT: f64 = 1e4;
        let instance = &cx.shown.instance;
        let mean = |axis: fn(Point) -> f64| {
            (instance.locations().map(axis).sum::<f64>() / instance.node_count().max(1) as f64 * STEPS_A_UNIT).round()
                / STEPS_A_UNIT
        };
        let middle = Point { x: mean(|point| point.x), y: mean(|point| point.y) };
        cx.commands.edit(match cx.preferences.drawer {
            Drawer::Vehicles => {
                self.vehicle_type = Some(instance.fleet.len());
                Edit::AddVehicleType(VehicleType::new(instance.fresh_vehicle_name()).with_count(1))
            }
            Drawer::Depots => {
                selection.click_depot(instance.depots.len());
                Edit::AddDepot(new_depot(instance, middle))
            }
            _ => {
                selection.set_stops([instance.customers.len()]);
                Edit::AddCustomer(new_customer(instance, middle))
            }
        });
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>, selection: &mut Selection) {
        let (drawer, instance) = (cx.preferences.drawer, &cx.shown.instance);
        let table = table_in(drawer);
        let (columns, _) = self.in_sight[table as usize].divide(table, instance);
        let doubts = &mut self.doubts[table as usize];
        doubts.update(table, instance);
        let doubted = doubts.show_first(ui);
        if doubted.is_some() {
            self.grids[table as usize].filter.clear();
        }
        let is_selected = |row: usize| match drawer {
            Drawer::Vehicles => self.vehicle_type == Some(row),
            Drawer::Depots => selection.depot == Some(row),
            _ => selection.stops.contains(&row),
        };
        let of_customers = drawer == Drawer::Customers;
        let rows = grid::Rows {
            count: table.row_count(instance),
            doubts: &doubts.by_row,
            is_selected: &is_selected,
            hovered: selection.hovered.stop.filter(|_| of_customers),
            reveal: doubted.or(selection.only_stop().filter(|_| of_customers && selection.is_fresh)),
        };
        let touched = ui.push_id(table as usize, |ui| self.grids[table as usize].show(ui, cx, &columns, &rows)).inner;
        if of_customers && touched.hovered.is_some() {
            selection.hovering.stop = touched.hovered;
        }
        match (touched.clicked.or(doubted), drawer) {
            (None, _) => {}
            (row, Drawer::Vehicles) => self.vehicle_type = row,
            (Some(row), Drawer::Depots) => selection.click_depot(row),
            (Some(row), _) => selection.click_stop(ui, row),
        }
    }
}
