//! How much an xls file's cells would take up once each has its own copy of a shared text.

use std::io::{Cursor, Read};

use super::sheet::{UNPACKED_BYTES, too_large_unpacked};
use crate::error::Result;

const SHARED_TEXTS: usize = 0x00fc;
const CONTINUATION: usize = 0x003c;
const CELL_WITH_SHARED_TEXT: usize = 0x00fd;
/// The most that a character takes in UTF-8.
const CHARACTER_BYTES: usize = 3;

/// A file that cannot be followed passes, since its reader says better what is wrong with it.
pub(super) fn verify(bytes: &[u8]) -> Result<()> {
    let stream = workbook_stream(bytes).unwrap_or_default();
    let mut table = records(&stream).skip_while(|(kind, _)| *kind != SHARED_TEXTS);
    let first = table.next().and_then(|(_, data)| data.get(8..)).unwrap_or_default();
    let more = table.take_while(|(kind, _)| *kind == CONTINUATION).map(|(_, data)| data);
    let mut texts = Texts { data: first, more };
    let lengths: Vec<u16> = std::iter::from_fn(|| texts.pass_one()).collect();

    let cells = records(&stream).filter(|(kind, _)| *kind == CELL_WITH_SHARED_TEXT);
    let used = cells.filter_map(|(_, data)| lengths.get(number(data.get(6..10)?)));
    let characters: u64 = used.map(|&length| u64::from(length)).sum();
    if characters > (UNPACKED_BYTES / CHARACTER_BYTES) as u64 { Err(too_large_unpacked()) } else { Ok(()) }
}

fn workbook_stream(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).ok()?;
    let mut stream = Vec::new();
    file.open_stream("Workbook").ok()?.take(bytes.len() as u64).read_to_end(&mut stream).ok()?;
    Some(stream)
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

    /// A long text, a short one and a long one, with the long ones cut across records, and cells that use one.
    fn file(text: u8, cells: usize) -> Vec<u8> {
        let record = |kind: usize, data: &[u8]| {
            [&(kind as u16).to_le_bytes(), &(data.len() as u16).to_le_bytes(), data].concat()
        };
        let long = [&6_000_u16.to_le_bytes()[..], &[0], &[b'n'; 4_000]].concat();
        let stream = [
            record(SHARED_TEXTS, &[&[0; 8][..], &long].concat()),
            record(CONTINUATION, &[&[1][..], &b"n\0".repeat(2_000), b"\x02\0\0ok", &long].concat()),
            record(CONTINUATION, &[&[0][..], &[b'n'; 2_000]].concat()),
            record(CELL_WITH_SHARED_TEXT, &[0, 0, 0, 0, 0, 0, text, 0, 0, 0]).repeat(cells),
        ];
        let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
        file.create_stream("Workbook").unwrap().write_all(&stream.concat()).unwrap();
        file.into_inner().into_inner()
    }

    #[test]
    fn a_long_text_in_many_cells_is_refused_and_a_short_one_is_not() {
        let verdicts =
            [(0, 20_000), (1, 20_000), (2, 20_000), (2, 100)].map(|(text, cells)| verify(&file(text, cells)));
        assert_eq!(verdicts.map(|verdict| verdict.is_ok()), [false, true, false, true]);
    }
}
