//! The address book: a CSV file of addresses and their positions, which is believed before any map.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::name::Name;
use super::text;
use crate::error::{Error, Result};
use crate::formats::table::{self, Cell, Role, SheetLayout, Workbook};
use crate::formats::{self, read_bytes};
use crate::model::{Point, words};

const EMPTY: &str = "address,lat,lon\n";
const MOST_ROWS: usize = 200_000;

pub(crate) struct AddressBook {
    path: PathBuf,
    workbook: Workbook,
    layout: SheetLayout,
    /// By [`key`]: the number of the last row that has the address, and its position if that can be read.
    entries: HashMap<String, (usize, Option<Point>)>,
}

/// The same whatever the case, accents, punctuation and abbreviations.
fn key(address: &str) -> String {
    let tokens = text::tokens(address);
    // Without a gap, "1 2" and "12" would be one address.
    let runs = tokens.chunk_by(|one, next| !(one.is_number() && next.is_number()));
    runs.map(|run| Name::new(run).short).collect::<Vec<_>>().join(" ")
}

/// The header is no entry, so it may come on top.
fn verify_length(rows: usize) -> Result<()> {
    match rows > MOST_ROWS + 1 {
        true => Err(Error::new(format!("the address book is above the limit of {MOST_ROWS} rows"))),
        false => Ok(()),
    }
}

impl AddressBook {
    /// Where it is kept unless the user names another.
    pub fn usual_path() -> Option<PathBuf> {
        let chosen = std::env::var_os("TOURNEE_ADDRESS_BOOK").filter(|path| !path.is_empty()).map(PathBuf::from);
        let usual = || directories::ProjectDirs::from("", "", "tournee").map(|it| it.data_dir().join("addresses.csv"));
        // A unit test names a book of its own, or has none.
        chosen.or_else(usual).filter(|_| !cfg!(test))
    }

    /// A file that is not there yet is an empty book.
    pub fn open(path: &Path) -> Result<Self> {
        let bytes = if path.exists() { read_bytes(path)? } else { Vec::new() };
        Self::read(path, &bytes).map_err(|error| error.in_file(path))
    }

    fn read(path: &Path, bytes: &[u8]) -> Result<Self> {
        if Workbook::is_binary(bytes) {
            return Err(Error::new("an address book must be CSV: save this workbook as that"));
        }
        let workbook =
            Workbook::read("address book", if bytes.trim_ascii().is_empty() { EMPTY.as_bytes() } else { bytes })?;
        verify_length(workbook.sheets[0].rows.len())?;
        let layout = table::guess_layout(&workbook).remove(0);
        if !(layout.has(Role::Address) && layout.has(Role::Latitude) && layout.has(Role::Longitude)) {
            return Err(Error::new("an address book needs the columns address, lat and lon"));
        }
        let rows = table::placed_addresses(&workbook.sheets[0], &layout).into_iter();
        let entries = rows.map(|(number, address, position)| (key(&address), (number, position))).collect();
        Ok(Self { path: path.into(), workbook, layout, entries })
    }

    pub fn get(&self, address: &str) -> Option<Point> {
        self.entries.get(&key(address))?.1
    }

    /// About its rows that cannot be used.
    pub fn warning(&self) -> Option<String> {
        let mut rows: Vec<usize> = self.entries.values().filter(|(_, at)| at.is_none()).map(|(row, _)| *row).collect();
        rows.sort_unstable();
        let rows: Vec<String> = rows.iter().map(|row| format!("row {row}")).collect();
        let book = self.path.display();
        (!rows.is_empty()).then(|| format!("the address book {book} has no sound position in {}", words::few(&rows)))
    }

    /// Writes the corrections into the file as it is now, whose other rows and columns stay.
    pub fn correct(path: &Path, corrections: &[(String, Point)]) -> Result<()> {
        let book = Self::open(path)?;
        let sheet = &book.workbook.sheets[0];
        let mut rows: Vec<Vec<String>> =
            sheet.rows.iter().map(|row| row.cells.iter().map(Cell::as_csv).collect()).collect();
        let [address_at, lat_at, lon_at] =
            [Role::Address, Role::Latitude, Role::Longitude].map(|role| book.layout.column(role).unwrap_or(0));
        for (address, point) in corrections {
            let listed = book.entries.get(&key(address));
            let listed = listed.and_then(|(number, _)| sheet.rows.binary_search_by_key(number, |row| row.number).ok());
            rows.extend(listed.is_none().then(Vec::new));
            let at = listed.unwrap_or(rows.len() - 1);
            let row = &mut rows[at];
            row.resize(row.len().max(book.layout.columns.len()), String::new());
            if listed.is_none() {
                row[address_at] = table::guarded(address);
            }
            [row[lat_at], row[lon_at]] = [point.y, point.x].map(|degrees| format!("{degrees:.6}"));
        }
        verify_length(rows.len()).map_err(|error| error.in_file(path))?;
        if let Some(folder) = path.parent() {
            std::fs::create_dir_all(folder).map_err(|error| Error::from(error).in_file(path))?;
        }
        formats::write_atomically(path, &sheet.csv_like_it(&rows)?)
    }
}
