//! The grids as the sheets of a workbook, ready to read and to print.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};

use super::{Grid, PLAN_SHEETS, Value, instance, plan};
use crate::desk::{Review, impossible_customers};
use crate::error::{Error, Result};
use crate::model::clock::DAY;
use crate::model::{Instance, Report, words};
use crate::palette::vehicle_colour;

type Written<T = ()> = Result<T, XlsxError>;

/// In characters. Longer text wraps.
const WIDEST_COLUMN: usize = 50;

/// The plan and its instance as a workbook.
pub(crate) fn workbook(review: &Review<'_>) -> Result<Vec<u8>> {
    write(review).map_err(|error| Error::new(format!("the workbook cannot be written: {error}")))
}

fn write(review: &Review<'_>) -> Written<Vec<u8>> {
    let (instance, report) = (&*review.scenario.instance, &review.report);
    let styles = Styles::new();
    let mut workbook = Workbook::new();
    let [summary_name, stops_name, unserved_name] = PLAN_SHEETS;
    if report.vehicles > 0 {
        summary(page(&mut workbook, summary_name)?, instance, report, &styles)?;
        let stops = plan::stops(instance, report, &[]).without_empty(&["Name", "Collected", "Remark", "X", "Y"]);
        list(page(&mut workbook, stops_name)?, &stops, &styles)?;
    }
    if report.vehicles > 0 || !impossible_customers(instance).is_empty() {
        let sheet = page(&mut workbook, unserved_name)?;
        match report.unserved.is_empty() {
            true => drop(sheet.write_string(0, 0, "Every stop is served.")?),
            false => list(sheet, &plan::unserved(instance, review.explanations()), &styles)?,
        }
    }
    let lists = [
        ("Places", instance::places(instance)),
        ("Vehicles", instance::vehicles(instance)),
        ("Settings", instance::settings(instance)),
    ];
    for (name, grid) in lists.into_iter().chain(instance::matrices(instance)) {
        let sheet = page(&mut workbook, name)?.set_tab_color(Color::Gray);
        list(sheet, &grid, &styles)?;
    }
    workbook.save_to_buffer()
}

fn page<'a>(workbook: &'a mut Workbook, name: &str) -> Written<&'a mut Worksheet> {
    const A4: u8 = 9;
    let sheet = workbook.add_worksheet().set_name(name)?;
    Ok(sheet.set_landscape().set_paper_size(A4).set_print_fit_to_pages(1, 0).set_footer("&L&A&R&P / &N"))
}

struct Styles {
    header: Format,
    among_text: Format,
    /// For the first row of a route, and for other rows.
    text: [Format; 2],
    number: [Format; 2],
    figure: [Format; 2],
    clock: [Format; 2],
}

impl Styles {
    fn new() -> Self {
        let both = |format: Format| {
            let format = format.set_align(FormatAlign::Top);
            [format.clone().set_border_top(FormatBorder::Thin), format]
        };
        Self {
            header: Format::new().set_bold().set_background_color(0xe4_e9_ef).set_border_bottom(FormatBorder::Thin),
            among_text: Format::new().set_align(FormatAlign::Left).set_indent(1),
            // As text, a cell stays text when someone edits it: `007` keeps its zeros, and `=` starts no formula.
            text: both(Format::new().set_num_format("@").set_text_wrap().set_align(FormatAlign::Left).set_indent(1)),
            number: both(Format::new()),
            figure: both(Format::new().set_num_format("0.00")),
            clock: both(Format::new().set_num_format("[hh]:mm")),
        }
    }

    fn write(&self, sheet: &mut Worksheet, (row, column): (usize, usize), value: &Value, is_ruled: bool) -> Written {
        let (row, column, style) = (row as u32, column as u16, usize::from(!is_ruled));
        match value {
            Value::Empty if is_ruled => sheet.write_blank(row, column, &self.number[style]),
            Value::Empty => return Ok(()),
            Value::Text(text) => sheet.write_string_with_format(row, column, text, &self.text[style]),
            Value::Number(number) => sheet.write_number_with_format(row, column, *number, &self.number[style]),
            Value::Figure(number) => sheet.write_number_with_format(row, column, *number, &self.figure[style]),
            // A spreadsheet cuts the seconds off where the window rounds them.
            Value::Clock(minutes) => {
                sheet.write_number_with_format(row, column, minutes.round() / DAY, &self.clock[style])
            }
        }
        .map(drop)
    }
}

/// A sheet that is one grid, whose header stays in sight on the screen and on paper.
fn list(sheet: &mut Worksheet, grid: &Grid, styles: &Styles) -> Written {
    sheet.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?;
    put(sheet, 0, grid, styles)
}

fn put(sheet: &mut Worksheet, top: usize, grid: &Grid, styles: &Styles) -> Written {
    for (column, header) in grid.header.iter().enumerate() {
        let values = || grid.rows.iter().map(|row| &row[column]);
        let is_text = matches!(values().find(|value| **value != Value::Empty), Some(Value::Text(_)));
        let style = styles.header.clone();
        let style = if is_text { style.set_indent(1) } else { style.set_align(FormatAlign::Right) };
        sheet.write_string_with_format(top as u32, column as u16, header, &style)?;
        let widths = values().take(1000).map(|value| match value {
            Value::Text(text) => text.chars().count() + 1,
            Value::Number(number) | Value::Figure(number) => words::number(*number, 5).len(),
            Value::Empty | Value::Clock(_) => 6,
        });
        let width = widths.fold(header.chars().count(), usize::max).min(WIDEST_COLUMN);
        sheet.set_column_width(column as u16, width as f64 + 3.0)?;
    }
    let has_routes = grid.header.get(1).is_some_and(|header| header == "Stop");
    for (index, row) in grid.rows.iter().enumerate() {
        let is_ruled = has_routes && index > 0 && row[0] != grid.rows[index - 1][0];
        for (column, value) in row.iter().enumerate() {
            match value {
                Value::Number(number) if grid.header[0] == "Setting" => drop(sheet.write_number_with_format(
                    (top + 1 + index) as u32,
                    column as u16,
                    *number,
                    &styles.among_text,
                )?),
                _ => styles.write(sheet, (top + 1 + index, column), value, is_ruled)?,
            }
        }
    }
    Ok(())
}

fn summary(sheet: &mut Worksheet, instance: &Instance, report: &Report, styles: &Styles) -> Written {
    sheet.write_string_with_format(0, 0, &instance.name, &Format::new().set_bold().set_font_size(16))?;
    let mut totals = plan::totals(instance, report);
    if instance::is_matrix_too_large(instance) {
        totals.push(vec![
            "Note".into(),
            "the matrix is too large for a workbook: only the scenario file keeps it".into(),
        ]);
    }
    let (label, left) = (Format::new().set_bold().set_indent(1), Format::new().set_align(FormatAlign::Left));
    for (row, cells) in (2..).zip(&totals) {
        for (column, value) in (0..).zip(cells) {
            match value {
                Value::Text(text) => {
                    sheet.write_string_with_format(row, column, text, if column == 0 { &label } else { &left })
                }
                Value::Figure(number) => {
                    sheet.write_number_with_format(row, column, *number, &left.clone().set_num_format("0.00"))
                }
                Value::Number(number) => sheet.write_number_with_format(row, column, *number, &left),
                Value::Empty | Value::Clock(_) => continue,
            }?;
        }
    }
    let top = totals.len() + 3;
    put(sheet, top, &plan::routes(instance, report), styles)?;
    for (row, route) in (top as u32 + 1..).zip(plan::driven(report)) {
        let [red, green, blue] = vehicle_colour(route.vehicle);
        let colour = Color::RGB(u32::from_be_bytes([0, red, green, blue]));
        let style = styles.text[1].clone().set_border_left(FormatBorder::Thick).set_border_left_color(colour);
        sheet.set_cell_format(row, 0, &style)?;
    }
    sheet.set_column_width(0, 26)?.set_column_width(1, 12).map(drop)
}
