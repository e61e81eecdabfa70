//! xlsx, xls and ods workbooks. A small file can claim a vast sheet, so sizes are checked before
//! anything is built.

use std::io::{Cursor, Read};

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx};

use super::sheet::{Allowance, Cell, RECTANGLE_CELLS, SHEETS, Sheet, UNPACKED_BYTES, too_large_unpacked, too_many};
use super::{date, ods_extent, xls_extent};
use crate::error::{Error, Result};
use crate::panic_guard::catch_panic;

pub(super) const ZIP: &[u8] = b"PK\x03\x04";
pub(super) const COMPOUND: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";

const INDEX_BYTES: u64 = 16 << 20;

type Bytes<'a> = Cursor<&'a [u8]>;

/// With the name of the format.
pub(super) fn read(bytes: &[u8]) -> Result<(&'static str, Vec<Sheet>)> {
    // calamine trusts some of the numbers in a file, and can panic when they are wrong.
    let read = || if bytes.starts_with(ZIP) { read_archive(bytes) } else { Ok(("xls workbook", read_xls(bytes)?)) };
    catch_panic(read).unwrap_or_else(|| Err(damaged("its parts do not fit together")))
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    let cause: String = cause.to_string().chars().filter(|c| !c.is_control()).take(120).collect();
    Error::new(format!("the workbook is damaged or incomplete ({cause})"))
}

fn read_archive(bytes: &[u8]) -> Result<(&'static str, Vec<Sheet>)> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut allowance = UNPACKED_BYTES as u64;
    let mut is_ods = false;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        if part.size() > allowance {
            return Err(too_large_unpacked());
        }
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        // Each style takes up thirty times as much memory as it may take in the file.
        let is_index = name.contains("styles") || name.contains("workbook");
        let allowed = if is_index { allowance.min(INDEX_BYTES) } else { allowance };
        if name.ends_with("workbook.bin") {
            return Err(Error::new("xlsb workbooks cannot be read: save this one as xlsx"));
        }
        // The stated size may be false, so the bytes are counted too.
        let mut content = Vec::new();
        let mut part = part.take(allowed + 1);
        let size = match name == "content.xml" {
            true => part.read_to_end(&mut content).map(|size| size as u64),
            false => std::io::copy(&mut part, &mut std::io::sink()),
        };
        let size = size.map_err(damaged)?;
        allowance = allowance.checked_sub(size).ok_or_else(too_large_unpacked)?;
        if size > allowed {
            return Err(too_many("MB of styles or names", (INDEX_BYTES >> 20) as usize));
        }
        ods_extent::verify(&String::from_utf8_lossy(&content))?;
        is_ods |= !content.is_empty();
    }
    match is_ods {
        true => Ok(("ods workbook", read_rectangles(Ods::new(Cursor::new(bytes)).map_err(damaged)?)?)),
        false => Ok(("xlsx workbook", read_xlsx(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?)?)),
    }
}

fn read_xls(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let locked = || Error::new("the workbook has a password: save a copy without one");
    xls_extent::verify(bytes)?;
    let mut options = XlsOptions::default();
    options.max_cells = RECTANGLE_CELLS;
    match Xls::new_with_options(Cursor::new(bytes), options) {
        Ok(workbook) => read_rectangles(workbook),
        Err(XlsError::CellLimitExceeded { .. }) => Err(too_many("cells", RECTANGLE_CELLS)),
        Err(XlsError::Password) => Err(locked()),
        // An xlsx with a password is wrapped in the container that xls uses.
        Err(_) if matches!(Xlsx::new(Cursor::new(bytes)), Err(calamine::XlsxError::Password)) => Err(locked()),
        Err(error) => Err(damaged(error)),
    }
}

fn empty_sheets<'a>(workbook: &impl Reader<Bytes<'a>>) -> Result<Vec<Sheet>> {
    let listed = workbook.sheets_metadata();
    if listed.len() > SHEETS {
        return Err(too_many("sheets", SHEETS));
    }
    let tables = listed.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    Ok(tables.map(|sheet| Sheet::named(&sheet.name, sheet.visible != SheetVisible::Visible)).collect())
}

fn read_xlsx(mut workbook: Xlsx<Bytes>) -> Result<Vec<Sheet>> {
    let mut sheets = empty_sheets(&workbook)?;
    let mut allowance = Allowance::default();
    for sheet in &mut sheets {
        let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let (row, column) = cell.get_position();
            let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
            // A format of 000 shows 7 as 007, which is then the id that people know.
            let zeros = format
                .map(|format| &format.format_code)
                .filter(|code| code.len() < 20 && code.bytes().all(|byte| byte == b'0'));
            let cell = match (convert(&cell.get_value().clone().into()), zeros.map_or(0, String::len)) {
                (Cell::Number(number), width @ 2..) if number.fract() == 0.0 => {
                    Cell::from_text(&format!("{number:0width$}"))
                }
                (cell, _) => cell,
            };
            sheet.put(row as usize, column as usize, cell, &mut allowance)?;
        }
    }
    Ok(sheets)
}

fn read_rectangles<'a, R: Reader<Bytes<'a>, Error: std::fmt::Display>>(mut workbook: R) -> Result<Vec<Sheet>> {
    let mut sheets = empty_sheets(&workbook)?;
    let mut allowance = Allowance::default();
    for sheet in &mut sheets {
        let range = workbook.worksheet_range(&sheet.name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, data) in range.used_cells() {
            sheet.put(top as usize + row, left as usize + column, convert(data), &mut allowance)?;
        }
    }
    Ok(sheets)
}

fn convert(data: &Data) -> Cell {
    match data {
        Data::Empty => Cell::Empty,
        Data::Int(number) => Cell::Number(*number as f64),
        Data::Float(number) => Cell::Number(*number),
        Data::DateTime(moment) => Cell::Days(moment.as_f64()),
        Data::String(text) | Data::DateTimeIso(text) => Cell::from_text(text),
        Data::DurationIso(text) => date::iso_duration(text).map_or_else(|| Cell::from_text(text), Cell::Days),
        Data::Bool(_) | Data::Error(_) => Cell::from_text(&data.to_string()),
    }
}
