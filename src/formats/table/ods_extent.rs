//! How much an ods file's sheets would take up once their repeated rows and cells are written out.

use super::sheet::{RECTANGLE_CELLS, UNPACKED_BYTES, too_large_unpacked, too_many};
use crate::error::Result;

/// Counts are floats so that no claim can overflow them.
#[derive(Default)]
struct Extent {
    /// The cells of the sheets before this one.
    earlier: f64,
    height: f64,
    width: f64,
    /// The cells of each row up to its last element, which are held even when empty.
    held: f64,
    text: f64,
    rows_so_far: f64,
    row_repeats: f64,
    columns_so_far: f64,
    cell_repeats: f64,
    is_filled: bool,
}

pub(super) fn verify(content: &str) -> Result<()> {
    let mut extent = Extent::default();
    for piece in content.split('<') {
        extent.add(piece);
        if (extent.earlier + extent.height * extent.width).max(extent.held) > RECTANGLE_CELLS as f64 {
            return Err(too_many("cells", RECTANGLE_CELLS));
        }
        if extent.text > UNPACKED_BYTES as f64 {
            return Err(too_large_unpacked());
        }
    }
    Ok(())
}

impl Extent {
    /// `piece` is a tag with the text that follows it.
    fn add(&mut self, piece: &str) {
        match piece.split([' ', '>', '/', '\t', '\n', '\r']).next().unwrap_or("") {
            "table:table" => {
                let earlier = self.earlier + self.height * self.width;
                *self = Self { earlier, held: self.held, text: self.text, ..Self::default() };
            }
            "table:table-row" => {
                self.row_repeats = count(piece, "table:number-rows-repeated");
                self.rows_so_far += self.row_repeats;
                (self.columns_so_far, self.cell_repeats, self.is_filled) = (0.0, 0.0, false);
            }
            "table:table-cell" | "table:covered-table-cell" => {
                self.held += self.cell_repeats;
                self.cell_repeats = count(piece, "table:number-columns-repeated");
                self.columns_so_far += self.cell_repeats;
                self.is_filled = piece.contains("value") || piece.contains("table:formula");
                if self.is_filled {
                    (self.height, self.width) = (self.rows_so_far, self.width.max(self.columns_so_far));
                }
            }
            "text:s" => self.text += count(piece, "text:c") * self.row_repeats * self.cell_repeats,
            _ => {}
        }
        if self.is_filled {
            self.text += piece.len() as f64 * self.row_repeats * self.cell_repeats;
        }
    }
}

/// An attribute that is 1 unless given. One that is no number counts as too large.
fn count(tag: &str, attribute: &str) -> f64 {
    let Some((_, rest)) = tag.split_once(attribute) else { return 1.0 };
    rest.split(['"', '\'']).nth(1).and_then(|value| value.parse::<u64>().ok()).unwrap_or(u64::MAX).max(1) as f64
}
