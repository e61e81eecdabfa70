//! The flags for finding addresses.

use std::path::{Path, PathBuf};

use super::bar::with_bar;
use crate::addresses::{AddressBook, Findings, Sources};
use crate::error::{Error, Result};
use crate::formats::table::AddressRow;

#[derive(clap::Args)]
pub(super) struct AddressFlags {
    /// A CSV file with the columns address, lat and lon, which is believed before the map [default: the one that
    /// the window keeps]
    #[arg(long, value_name = "FILE.csv")]
    pub address_book: Option<PathBuf>,
    /// Ask this Nominatim server for the addresses that the map lacks; they are sent to it, one a second
    #[arg(long, value_name = "URL")]
    nominatim: Option<String>,
}

impl AddressFlags {
    pub fn find(&self, rows: &[AddressRow], extract: Option<&Path>) -> Result<Findings> {
        if let Some(path) = self.address_book.as_ref().filter(|path| !path.exists()) {
            return Err(Error::new("there is no such address book").in_file(path));
        }
        let sources = Sources {
            book: self.address_book.clone().or_else(AddressBook::usual_path),
            extract: extract.map(PathBuf::from),
            server: self.nominatim.clone(),
        };
        with_bar(|progress| sources.find(rows.iter().map(|row| row.address.as_str()), progress))
    }
}

pub(super) const NEEDS_MAP: &str = "addresses need a map to be found on: give --roads FILE.osm.pbf";
