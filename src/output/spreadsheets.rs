//! A plan as a workbook or as CSV.

use super::arrivals::arrivals;
use super::cells::load_headers;
use super::{stop_list, tables};
use crate::desk::{Review, impossible_customers};
use crate::error::Result;
use crate::formats::table::write::{Book, PLAN_SHEETS, Summary, WorkbookWriter, grid_csv};
use crate::palette::vehicle_colour;

/// The plan and its instance.
pub(super) fn workbook(review: &Review<'_>) -> Result<Book> {
    let (instance, report) = (&*review.scenario.instance, &review.report);
    let [summary_name, stops_name, unserved_name] = PLAN_SHEETS;
    let mut workbook = WorkbookWriter::new(instance);
    if report.vehicles > 0 {
        let summary = Summary {
            totals: tables::totals(instance, report),
            routes: tables::routes(instance, report),
            colours: report.driven().map(|route| vehicle_colour(route.vehicle)).collect(),
        };
        workbook.add_summary(summary_name, summary)?;
        let stops = stop_list::stops(instance, report, &[])
            .without_empty(&["Name", "Late (min)", "Walk (m)", "Remark", "X", "Y"])
            .without_empty(&load_headers(instance, "Collected"));
        workbook.add_list(stops_name, stops)?;
    }
    if report.vehicles > 0 || !impossible_customers(instance).is_empty() {
        match report.unserved.is_empty() {
            true => workbook.add_sentence(unserved_name, "Every stop is served.")?,
            false => workbook.add_list(unserved_name, tables::unserved(instance, review.explanations()))?,
        }
    }
    workbook.finish()
}

pub(super) fn arrivals_workbook(review: &Review<'_>) -> Result<Book> {
    let mut workbook = WorkbookWriter::new(&review.scenario.instance);
    workbook.add_list("Arrivals", arrivals(&review.scenario.instance, &review.report))?;
    workbook.finish_without_instance()
}

pub(super) fn arrivals_csv(review: &Review<'_>) -> Result<Vec<u8>> {
    grid_csv(&arrivals(&review.scenario.instance, &review.report))
}

/// The plan's stops, with the unserved ones last.
pub(super) fn plan_csv(review: &Review<'_>) -> Result<Vec<u8>> {
    let mut grid = stop_list::stops(&review.scenario.instance, &review.report, review.explanations());
    if grid.header.is_empty() {
        grid.header = ["Vehicle", "Stop", "Type", "Id"].map(String::from).into();
    } else if let Some(credit) = review.scenario.instance.road_credit() {
        grid.fill("Map data", [(0, credit.into())]);
    }
    grid_csv(&grid)
}
