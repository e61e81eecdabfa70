//! The outer layer of a PBF file: a header, then compressed blocks. Field numbers are those of `fileformat.proto`.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};

use super::wire::{Damaged, Decoded, each_field, fields};
use crate::error::{Error, Result, quoted};

/// The format's own limits.
const LONGEST_HEADER: u32 = 64 << 10;
const LONGEST_BLOCK: u64 = 32 << 20;
const UNDERSTOOD_FEATURES: [&str; 4] = ["OsmSchema-V0.6", "DenseNodes", "LocationsOnWays", "Sort.Type_then_ID"];

/// Where a compressed block lies in the file.
#[derive(Clone, Copy)]
pub(super) struct Blob {
    offset: u64,
    pub length: usize,
}

impl Blob {
    pub fn damaged(self) -> Error {
        damaged_after(self.offset)
    }

    pub fn read(self, mut file: &File) -> Result<Vec<u8>> {
        let mut bytes = vec![0; self.length];
        file.seek(SeekFrom::Start(self.offset))?;
        file.read_exact(&mut bytes).map_err(|_| self.damaged())?;
        Ok(bytes)
    }

    /// The block in `packed`, which is what [`Self::read`] gave.
    pub fn unpack(self, packed: &[u8]) -> Result<Vec<u8>> {
        let [_, raw, size, zlib, lzma, bzip2, lz4, zstd] = fields(packed).map_err(|_| self.damaged())?;
        let size = size.number.min(LONGEST_BLOCK) as usize;
        let block = if !zlib.bytes.is_empty() {
            inflate(flate2::bufread::ZlibDecoder::new(zlib.bytes), size)
        } else if !lz4.bytes.is_empty() {
            lz4_flex::block::decompress(lz4.bytes, size).ok()
        } else if !zstd.bytes.is_empty() {
            ruzstd::decoding::StreamingDecoder::new(zstd.bytes).ok().and_then(|decoder| inflate(decoder, size))
        } else if !lzma.bytes.is_empty() || !bzip2.bytes.is_empty() {
            return Err(unsupported(if bzip2.bytes.is_empty() { "LZMA compression" } else { "bzip2 compression" }));
        } else {
            Some(raw.bytes.to_vec())
        };
        block.ok_or_else(|| self.damaged())
    }
}

fn inflate(decoder: impl Read, expected: usize) -> Option<Vec<u8>> {
    let mut block = Vec::with_capacity(expected);
    let length = decoder.take(LONGEST_BLOCK + 1).read_to_end(&mut block).ok()?;
    (length as u64 <= LONGEST_BLOCK).then_some(block)
}

fn damaged_after(offset: u64) -> Error {
    Error::new(format!("the extract is damaged or cut short, somewhere after byte {offset}: download it again"))
}

fn unsupported(what: &str) -> Error {
    Error::new(format!(
        "the extract needs {what}, which is not supported: `osmium cat` can write it as a plain .osm.pbf"
    ))
}

/// The blobs that hold elements. Only the header is unpacked.
pub(super) fn list(file: &File) -> Result<Vec<Blob>> {
    let size = file.metadata()?.len();
    let header = blob_at(file, 0).ok().filter(|(kind, _)| kind == b"OSMHeader").map(|(_, blob)| blob);
    let header = header.ok_or_else(|| Error::new("this is not an OpenStreetMap extract in PBF format (.osm.pbf)"))?;
    verify_features(header, &header.unpack(&header.read(file)?)?)?;
    let (mut blobs, mut offset) = (Vec::new(), header.offset + header.length as u64);
    while offset < size {
        let (kind, blob) = blob_at(file, offset).map_err(|_| damaged_after(offset))?;
        offset = blob.offset + blob.length as u64;
        if offset > size {
            return Err(blob.damaged());
        }
        blobs.extend((kind == b"OSMData").then_some(blob));
    }
    Ok(blobs)
}

fn blob_at(file: &File, offset: u64) -> Decoded<(Vec<u8>, Blob)> {
    let read = |offset, length| Blob { offset, length }.read(file).map_err(|_| Damaged);
    let length = u32::from_be_bytes(read(offset, 4)?.try_into().map_err(|_| Damaged)?);
    let header = if length <= LONGEST_HEADER { read(offset + 4, length as usize)? } else { return Err(Damaged) };
    let [_, kind, _, size] = fields(&header)?;
    let blob = Blob { offset: offset + 4 + u64::from(length), length: size.number as usize };
    if (1..=LONGEST_BLOCK).contains(&size.number) { Ok((kind.bytes.to_vec(), blob)) } else { Err(Damaged) }
}

fn verify_features(header: Blob, block: &[u8]) -> Result<()> {
    let mut required = Vec::new();
    let listed = each_field(block, |field, value| {
        required.extend((field == 4).then(|| String::from_utf8_lossy(value.bytes)));
        Ok(())
    });
    listed.map_err(|_| header.damaged())?;
    match required.iter().find(|feature| !UNDERSTOOD_FEATURES.contains(&feature.as_ref())).map(AsRef::as_ref) {
        Some("HistoricalInformation") => {
            Err(Error::new("the extract holds the map's history, which is not supported: use one of today's map"))
        }
        Some(feature) => Err(Error::new(format!("the extract needs {}, which is not supported", quoted(feature)))),
        None => Ok(()),
    }
}
