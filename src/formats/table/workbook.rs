//! A table file as sheets of cells, whatever its format.

use std::path::Path;

use super::sheet::Sheet;
use super::{binary, delimited};
use crate::error::{Error, Result};

#[derive(Clone, Debug, Default)]
pub(crate) struct Workbook {
    pub name: String,
    pub format: &'static str,
    /// Only those with something in them.
    pub sheets: Vec<Sheet>,
    /// How the bytes were read.
    pub notes: Vec<String>,
}

impl Workbook {
    /// Whether the bytes are a binary workbook (xlsx, xls or ods), and not text.
    pub fn is_binary(bytes: &[u8]) -> bool {
        bytes.starts_with(binary::ZIP) || bytes.starts_with(binary::COMPOUND)
    }

    /// Reads a file that is known to be a table.
    pub fn open(path: &Path) -> Result<Self> {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        Self::read(&name, &crate::formats::read_bytes(path)?).map_err(|error| error.in_file(path))
    }

    /// Reads a binary workbook or delimited text.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self> {
        if Self::is_binary(bytes) {
            let (format, sheets) = binary::read(bytes)?;
            return Self::of(name, format, sheets);
        }
        let decoded = crate::formats::text::decode(bytes)?;
        let mut workbook = Self::from_text(name, &decoded.text)?;
        if !decoded.encoding.starts_with("UTF") {
            workbook.notes.push(format!("the text is not Unicode, and was read as {}", decoded.encoding));
        }
        Ok(workbook)
    }

    /// Reads delimited text, such as rows from the clipboard.
    pub fn from_text(name: &str, text: &str) -> Result<Self> {
        let sheet = Sheet { name: name.into(), ..delimited::read(text)? };
        let format = match sheet.separator {
            Some(',') => "text with commas",
            Some(';') => "text with semicolons",
            Some('\t') => "text with tabs",
            Some(' ') => "text with spaces",
            _ => "delimited text",
        };
        Self::of(name, format, vec![sheet])
    }

    fn of(name: &str, format: &'static str, mut sheets: Vec<Sheet>) -> Result<Self> {
        sheets.retain(|sheet| !sheet.rows.is_empty());
        if sheets.is_empty() {
            return Err(Error::new("the table is empty"));
        }
        Ok(Self { name: name.into(), format, sheets, notes: Vec::new() })
    }
}
