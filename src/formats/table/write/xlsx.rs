//! The grids as the sheets of a workbook, ready to read and to print.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};

use super::grid::{Grid, Value};
use super::instance;
use crate::error::{Error, Result};
use crate::formats::table::sheet::column_letter;
use crate::model::clock::DAY;
use crate::model::{Instance, words};

type Written<T = ()> = Result<T, XlsxError>;

/// In characters. Longer text wraps.
const WIDEST_COLUMN: usize = 50;
/// In characters, beside a column's widest value.
const COLUMN_MARGIN: f64 = 3.0;
/// This many rows decide a column's width, since measuring all of a matrix would be slow.
const MEASURED_ROWS: usize = 1000;

/// Where the totals begin, under the title of the summary.
const TOTALS_ROW: usize = 2;
/// In UTF-16 units, as Excel counts.
const LONGEST_TEXT: usize = 32_767;

/// A finished workbook.
pub(crate) struct Book {
    pub bytes: Vec<u8>,
    /// Which texts were too long for their cells, if any.
    pub left_out: Vec<String>,
}

/// The first sheet of a plan.
pub(crate) struct Summary {
    /// Each is a label and a value.
    pub totals: Vec<Vec<Value>>,
    pub routes: Grid,
    /// Red, green and blue, for each row of `routes`.
    pub colours: Vec<[u8; 3]>,
}

/// A workbook that ends with the sheets of an instance, after any that are added.
pub(crate) struct WorkbookWriter<'a> {
    instance: &'a Instance,
    workbook: Workbook,
    styles: Styles,
    /// The cells whose text was cut, as in `Stops!C4`.
    cut: Vec<String>,
}

impl<'a> WorkbookWriter<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        Self { instance, workbook: Workbook::new(), styles: Styles::new(), cut: Vec::new() }
    }

    pub fn add_summary(&mut self, name: &str, mut content: Summary) -> Result<()> {
        if instance::is_matrix_too_large(self.instance) {
            let note = "the matrix is too large for a workbook: only the scenario file keeps it";
            content.totals.push(vec!["Note".into(), note.into()]);
        }
        let mut title = self.instance.name.clone();
        self.fit_text(name, (0, 0), &mut title);
        self.fit_rows(name, TOTALS_ROW, &mut content.totals);
        self.fit_grid(name, TOTALS_ROW + content.totals.len() + 1, &mut content.routes);
        let sheet = page(&mut self.workbook, name);
        sheet.and_then(|sheet| summary(sheet, &title, content, &self.styles)).map_err(failure)
    }

    pub fn add_list(&mut self, name: &str, mut grid: Grid) -> Result<()> {
        self.fit_grid(name, 0, &mut grid);
        page(&mut self.workbook, name).and_then(|sheet| list(sheet, &grid, &self.styles)).map_err(failure)
    }

    pub fn add_sentence(&mut self, name: &str, sentence: &str) -> Result<()> {
        page(&mut self.workbook, name).and_then(|sheet| sheet.write_string(0, 0, sentence)).map(drop).map_err(failure)
    }

    pub fn finish(mut self) -> Result<Book> {
        let lists = [
            ("Places", instance::places(self.instance)),
            ("Vehicles", instance::vehicles(self.instance)),
            ("Settings", instance::settings(self.instance)),
        ];
        let lists = lists.map(|(name, grid)| (name.to_owned(), grid));
        for (name, mut grid) in lists.into_iter().chain(instance::matrices(self.instance)) {
            self.fit_grid(&name, 0, &mut grid);
            let sheet = page(&mut self.workbook, &name).map_err(failure)?.set_tab_color(Color::Gray);
            list(sheet, &grid, &self.styles).map_err(failure)?;
        }
        self.finish_without_instance()
    }

    pub fn finish_without_instance(mut self) -> Result<Book> {
        let cut =
            || format!("the end of the text in {}: a cell holds {LONGEST_TEXT} characters", words::few(&self.cut));
        let left_out = Vec::from_iter((!self.cut.is_empty()).then(cut));
        Ok(Book { bytes: self.workbook.save_to_buffer().map_err(failure)?, left_out })
    }

    fn fit_grid(&mut self, sheet: &str, top: usize, grid: &mut Grid) {
        grid.header.iter_mut().enumerate().for_each(|(column, header)| self.fit_text(sheet, (top, column), header));
        self.fit_rows(sheet, top + 1, &mut grid.rows);
    }

    fn fit_rows(&mut self, sheet: &str, top: usize, rows: &mut [Vec<Value>]) {
        for (row, cells) in (top..).zip(rows) {
            for (column, value) in cells.iter_mut().enumerate() {
                if let Value::Text(text) = value {
                    self.fit_text(sheet, (row, column), text);
                }
            }
        }
    }

    fn fit_text(&mut self, sheet: &str, (row, column): (usize, usize), text: &mut String) {
        if text.len() > LONGEST_TEXT && text.encode_utf16().count() > LONGEST_TEXT {
            let mut units = 0;
            text.retain(|letter| {
                units += letter.len_utf16();
                units < LONGEST_TEXT
            });
            text.push('…');
            self.cut.push(format!("{sheet}!{}{}", column_letter(column), row + 1));
        }
    }
}

fn failure(error: XlsxError) -> Error {
    Error::new(format!("the workbook cannot be written: {error}"))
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
        let widths = values().take(MEASURED_ROWS).map(|value| match value {
            Value::Text(text) => text.chars().count() + 1,
            Value::Number(number) | Value::Figure(number) => words::number(*number, 5).len(),
            Value::Empty | Value::Clock(_) => " 08:30".len(),
        });
        let width = widths.fold(header.chars().count(), usize::max).min(WIDEST_COLUMN);
        sheet.set_column_width(column as u16, width as f64 + COLUMN_MARGIN)?;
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

fn summary(sheet: &mut Worksheet, title: &str, content: Summary, styles: &Styles) -> Written {
    /// In characters: room for the longest label of a total, and for its figure.
    const WIDTHS: [u8; 2] = [26, 12];
    let Summary { totals, routes, colours } = content;
    sheet.write_string_with_format(0, 0, title, &Format::new().set_bold().set_font_size(16))?;
    let (label, left) = (Format::new().set_bold().set_indent(1), Format::new().set_align(FormatAlign::Left));
    for (row, cells) in (TOTALS_ROW as u32..).zip(&totals) {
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
    let top = TOTALS_ROW + totals.len() + 1;
    put(sheet, top, &routes, styles)?;
    for (row, [red, green, blue]) in (top as u32 + 1..).zip(colours) {
        let colour = Color::RGB(u32::from_be_bytes([0, red, green, blue]));
        let style = styles.text[1].clone().set_border_left(FormatBorder::Thick).set_border_left_color(colour);
        sheet.set_cell_format(row, 0, &style)?;
    }
    sheet.set_column_width(0, WIDTHS[0])?.set_column_width(1, WIDTHS[1]).map(drop)
}
