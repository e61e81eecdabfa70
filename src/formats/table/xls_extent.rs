//! How much an xls file would take up once each cell has its own copy of a shared text or formula, and each sheet its
//! own copy of the records that it points at. The kinds of record are those of [MS-XLS].

use std::io::{Cursor, Read};

use super::sheet::{RECTANGLE_CELLS, SHEETS, UNPACKED_BYTES, too_large_unpacked, too_many};
use crate::error::Result;

const BEGINNING: usize = 0x0809;
const END: usize = 0x000a;
const SHEET: usize = 0x0085;
const SHARED_TEXTS: usize = 0x00fc;
const CONTINUATION: usize = 0x003c;
const CELL_WITH_SHARED_TEXT: usize = 0x00fd;
/// Label, RString, String and Formula.
const CELLS_WITH_OWN_TEXT: [usize; 4] = [0x0204, 0x00d6, 0x0207, 0x0006];
/// Number, RK and BoolErr.
const PLAIN_CELLS: [usize; 3] = [0x0203, 0x027e, 0x0205];
const RUN_OF_NUMBERS: usize = 0x00bd;
const BYTES_A_NUMBER_IN_A_RUN: usize = 6;
/// ShrFmla and Array.
const SHARED_FORMULAS: [usize; 2] = [0x04bc, 0x0221];
/// The most that a character takes in UTF-8.
const CHARACTER_BYTES: usize = 3;

/// A file that cannot be followed passes, since its reader says better what is wrong with it.
pub(super) fn verify(bytes: &[u8]) -> Result<()> {
    let stream = workbook_stream(bytes).unwrap_or_default();
    let (mut starts, mut lengths) = (Vec::new(), Vec::new());
    let mut globals = records(&stream).take_while(|(kind, _)| *kind != END).peekable();
    while let Some((kind, data)) = globals.next() {
        if kind == SHEET {
            starts.extend(data.get(..4).map(number));
        } else if kind == SHARED_TEXTS {
            let more = std::iter::from_fn(|| Some(globals.next_if(|(kind, _)| *kind == CONTINUATION)?.1));
            let mut texts = Texts { data: data.get(8..).unwrap_or_default(), more };
            lengths = std::iter::from_fn(|| texts.pass_one()).take(RECTANGLE_CELLS + 1).collect();
        }
        if starts.len() > SHEETS {
            return Err(too_many("sheets", SHEETS));
        } else if lengths.len() > RECTANGLE_CELLS {
            return Err(too_many("cells", RECTANGLE_CELLS));
        }
    }
    let mut extent = Extent::default();
    for (kind, data) in starts.into_iter().flat_map(|start| sheet(stream.get(start..).unwrap_or_default())) {
        extent.add(kind, data, &lengths);
        if extent.cells > RECTANGLE_CELLS {
            return Err(too_many("cells", RECTANGLE_CELLS));
        } else if extent.bytes.max(extent.characters.saturating_mul(CHARACTER_BYTES)) > UNPACKED_BYTES {
            return Err(too_large_unpacked());
        }
    }
    Ok(())
}

#[derive(Default)]
struct Extent {
    bytes: usize,
    cells: usize,
    characters: usize,
}

impl Extent {
    /// `lengths` are those of the shared texts.
    fn add(&mut self, kind: usize, data: &[u8], lengths: &[u16]) {
        let (cells, characters) = match (kind, data) {
            (CELL_WITH_SHARED_TEXT, _) => {
                (1, data.get(6..10).and_then(|index| lengths.get(number(index))).map_or(0, |&length| length.into()))
            }
            (RUN_OF_NUMBERS, _) => (data.len() / BYTES_A_NUMBER_IN_A_RUN, 0),
            (CONTINUATION, _) => (0, data.len()),
            (_, [_, _, _, _, left, right, ..]) if SHARED_FORMULAS.contains(&kind) => {
                let rows = number(&data[2..4]).abs_diff(number(&data[..2])) + 1;
                (0, (rows * (usize::from(right.abs_diff(*left)) + 1)).saturating_mul(data.len()))
            }
            _ if CELLS_WITH_OWN_TEXT.contains(&kind) => (1, data.len()),
            _ => (PLAIN_CELLS.contains(&kind).into(), 0),
        };
        self.bytes += 4 + data.len();
        self.cells += cells;
        self.characters = self.characters.saturating_add(characters);
    }
}

fn workbook_stream(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).ok()?;
    let found = file.open_stream("Workbook").or_else(|_| file.open_stream("Book")).ok()?;
    let mut stream = Vec::new();
    found.take(bytes.len() as u64).read_to_end(&mut stream).ok()?;
    Some(stream)
}

/// The records up to the end of a sheet, which is not that of a chart within it.
fn sheet(stream: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let mut depth = 0;
    records(stream).take_while(move |&(kind, _)| {
        depth += isize::from(kind == BEGINNING) - isize::from(kind == END);
        kind != END || depth > 0
    })
}

fn number(little_endian: &[u8]) -> usize {
    little_endian.iter().rfold(0, |number, &byte| number << 8 | usize::from(byte))
}

/// The kind and the data of each record.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    std::iter::from_fn(move || {
        let head = stream.split_off(..4)?;
        Some((number(&head[..2]), stream.split_off(..number(&head[2..]))?))
    })
}

/// The table of shared texts, which runs on from one record into the next.
struct Texts<'a, More> {
    data: &'a [u8],
    more: More,
}

impl<'a, More: Iterator<Item = &'a [u8]>> Texts<'a, More> {
    /// Goes past a text, and gives its length in characters.
    fn pass_one(&mut self) -> Option<u16> {
        let (length, flags) = (self.read(2)?, self.read(1)?);
        let styles = if flags & 8 == 0 { 0 } else { self.read(2)? };
        let phonetics = if flags & 4 == 0 { 0 } else { self.read(4)? };
        let (mut left, mut width) = (length, 1 + (flags & 1));
        while left * width > self.data.len() {
            left -= self.data.len() / width;
            // Each further piece says anew how wide its characters are.
            self.data = &[];
            width = 1 + (self.read(1)? & 1);
        }
        let mut skipped = (left * width + 4 * styles).saturating_add(phonetics);
        while self.data.split_off(..skipped).is_none() {
            skipped -= self.data.len();
            self.data = self.more.next()?;
        }
        u16::try_from(length).ok()
    }

    fn read(&mut self, bytes: usize) -> Option<usize> {
        if self.data.is_empty() {
            self.data = self.more.next()?;
        }
        self.data.split_off(..bytes).map(number)
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    fn record(kind: usize, data: &[u8]) -> Vec<u8> {
        [&(kind as u16).to_le_bytes(), &(data.len() as u16).to_le_bytes(), data].concat()
    }

    /// Cells that use one of the three shared texts.
    fn cells(text: u8, count: usize) -> Vec<u8> {
        record(CELL_WITH_SHARED_TEXT, &[0, 0, 0, 0, 0, 0, text, 0, 0, 0]).repeat(count)
    }

    /// Of a file with a long text, a short one and a long one, where the long ones have 6,000 characters and are cut
    /// across records. All of its sheets point at `content`, which comes after a chart.
    fn refusal(stream_name: &str, sheets: usize, content: &[u8]) -> Option<String> {
        let long = [&6_000_u16.to_le_bytes()[..], &[0], &[b'n'; 4_000]].concat();
        let globals = |start: u32| {
            [
                record(SHEET, &start.to_le_bytes()).repeat(sheets),
                record(SHARED_TEXTS, &[&[0; 8][..], &long].concat()),
                record(CONTINUATION, &[&[1][..], &b"n\0".repeat(2_000), b"\x02\0\0ok", &long].concat()),
                record(CONTINUATION, &[&[0][..], &[b'n'; 2_000]].concat()),
                record(END, &[]),
            ]
            .concat()
        };
        let opening = [BEGINNING, BEGINNING, END].map(|kind| record(kind, &[])).concat();
        let stream = [globals(globals(0).len() as u32), opening, content.into(), record(END, &[])].concat();
        let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
        file.create_stream(stream_name).unwrap().write_all(&stream).unwrap();
        verify(file.into_inner().get_ref()).err().map(|error| error.to_string())
    }

    #[test]
    fn a_long_text_in_many_cells_is_refused_and_a_short_one_is_not() {
        for name in ["Workbook", "Book"] {
            let cases = [(0, 20_000), (1, 20_000), (2, 20_000), (2, 100)];
            let are_refused = cases.map(|(text, count)| refusal(name, 1, &cells(text, count)).is_some());
            assert_eq!(are_refused, [true, false, true, false], "{name}");
        }
    }

    #[test]
    fn sheets_that_share_their_records_each_count_them() {
        let too_large = "unpacked, the workbook is above the limit of 256 MB";
        // Each with the most sheets that fit 89,478,485 characters, 4,000,000 cells or 256 sheets.
        let cases = [
            (cells(0, 1_000), 14, too_large),
            (record(CELLS_WITH_OWN_TEXT[0], &[0; 8_000]).repeat(100), 111, too_large),
            (record(SHARED_FORMULAS[0], &[&[0, 0, 99, 0, 0, 9][..], &[0; 994]].concat()), 89, too_large),
            (record(RUN_OF_NUMBERS, &[0; 6_000]).repeat(100), 40, "the file is above the limit of 4000000 cells"),
            (Vec::new(), 256, "the file is above the limit of 256 sheets"),
        ];
        for (content, most, expected) in cases {
            assert_eq!(refusal("Workbook", most, &content), None);
            assert_eq!(refusal("Workbook", most + 1, &content).as_deref(), Some(expected));
        }
    }
}
