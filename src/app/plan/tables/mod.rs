//! Tables of customers, depots and vehicle types, which sort, filter and edit in place.

mod cells;
mod customers;
mod depots;
mod grid;
mod vehicles;

use eframe::egui::{self, Ui};
use egui_material_icons::icons::{ICON_ADD, ICON_DELETE};

use super::selection::Selection;
use crate::app::context::Context;
use crate::app::preferences::Drawer;
use crate::app::shown::Shown;
use crate::app::widgets;
use crate::desk::Edit;
use crate::model::{Instance, Point, VehicleType};
use cells::Value;
pub(super) use customers::new_customer;
pub(in crate::app) use depots::new_depot;

type Read = Box<dyn Fn(&Shown, usize) -> Value>;
type Change = Box<dyn Fn(&Instance, usize, &str) -> Result<Edit, String>>;

struct Column {
    title: &'static str,
    tooltip: &'static str,
    width: f32,
    read: Read,
    /// Turns typed text into an edit of a row. With none, the column is for reading only.
    write: Option<Change>,
}

impl Column {
    fn new(
        title: &'static str,
        width: f32,
        tooltip: &'static str,
        read: impl Fn(&Shown, usize) -> Value + 'static,
    ) -> Self {
        Self { title, tooltip, width, read: Box::new(read), write: None }
    }

    fn editable(self, write: impl Fn(&Instance, usize, &str) -> Result<Edit, String> + 'static) -> Self {
        Self { write: Some(Box::new(write)), ..self }
    }
}

/// A kind of row.
trait Record: Clone + 'static {
    fn all(instance: &Instance) -> &[Self];
    fn edit(self, row: usize) -> Edit;

    /// A column for one field of the row.
    fn field(
        title: &'static str,
        width: f32,
        tooltip: &'static str,
        read: impl Fn(&Instance, &Self) -> Value + 'static,
        write: impl Fn(&Instance, &mut Self, &str) -> Result<(), String> + 'static,
    ) -> Column {
        Column::new(title, width, tooltip, move |shown, row| read(&shown.instance, &Self::all(&shown.instance)[row]))
            .editable(move |instance, row, text| {
                let mut record = Self::all(instance)[row].clone();
                write(instance, &mut record, text.trim())?;
                Ok(record.edit(row))
            })
    }
}

#[derive(Default)]
pub(super) struct Tables {
    /// For customers, depots and vehicle types.
    grids: [grid::Grid; 3],
    vehicle_type: Option<usize>,
}

fn grid_index(drawer: Drawer) -> usize {
    match drawer {
        Drawer::Depots => 1,
        Drawer::Vehicles => 2,
        _ => 0,
    }
}

impl Tables {
    pub fn show_tools(&mut self, ui: &mut Ui, cx: &mut Context<'_>, selection: &mut Selection) {
        let (drawer, instance) = (cx.preferences.drawer, &cx.shown.instance);
        let grid = &mut self.grids[grid_index(drawer)];
        ui.add(egui::TextEdit::singleline(&mut grid.filter).hint_text("Filter").desired_width(110.0))
            .accessible_name("Filter");
        if ui.button(widgets::with_icon(ICON_ADD, "Add")).accessible_name("Add a row").clicked() {
            grid.filter.clear();
            self.add(cx, selection);
        }
        self.vehicle_type.take_if(|kind| *kind >= instance.fleet.len());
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
                Some(kind) => cx.commands.edit(Edit::RemoveVehicleType(kind)),
                None => selection.delete(cx),
            }
        }
    }

    /// A new place starts in the middle of the others.
    fn add(&mut self, cx: &mut Context<'_>, selection: &mut Selection) {
        let instance = &cx.shown.instance;
        let mean = |axis: fn(Point) -> f64| {
            (instance.locations().map(axis).sum::<f64>() / instance.node_count().max(1) as f64 * 1e4).round() / 1e4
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
        let (columns, count) = match drawer {
            Drawer::Vehicles => (vehicles::columns(), instance.fleet.len()),
            Drawer::Depots => (depots::columns(instance), instance.depots.len()),
            _ => (customers::columns(instance), instance.customers.len()),
        };
        let is_selected = |row: usize| match drawer {
            Drawer::Vehicles => self.vehicle_type == Some(row),
            Drawer::Depots => selection.depot == Some(row),
            _ => selection.stops.contains(&row),
        };
        let of_customers = drawer == Drawer::Customers;
        let rows = grid::Rows {
            count,
            is_selected: &is_selected,
            hovered: selection.hovered.stop.filter(|_| of_customers),
            reveal: selection.only_stop().filter(|_| of_customers && selection.is_fresh),
        };
        let touched =
            ui.push_id(grid_index(drawer), |ui| self.grids[grid_index(drawer)].show(ui, cx, &columns, &rows)).inner;
        if of_customers && touched.hovered.is_some() {
            selection.hovering.stop = touched.hovered;
        }
        match (touched.clicked, drawer) {
            (None, _) => {}
            (row, Drawer::Vehicles) => self.vehicle_type = row,
            (Some(row), Drawer::Depots) => selection.click_depot(row),
            (Some(row), _) => selection.click_stop(ui, row),
        }
    }
}
