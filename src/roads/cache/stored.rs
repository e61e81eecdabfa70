//! The form of a cache file: arrays as they lie in memory, each after its length, and a checksum of it all.

use std::io::{self, Read, Write};

use bytemuck::Pod;

/// What can be kept in the cache.
pub(crate) trait Stored: Sized {
    fn write(&self, out: &mut Output<'_>) -> io::Result<()>;

    /// Nothing unless what was read is fit for use: every index in it must be in range.
    fn read(input: &mut Input<'_>) -> Option<Self>;
}

pub(crate) struct Output<'a> {
    file: &'a mut dyn Write,
    checksum: crc32fast::Hasher,
}

pub(crate) struct Input<'a> {
    file: &'a mut dyn Read,
    /// So that a damaged length cannot ask for more memory than the file's size.
    bytes_left: u64,
    checksum: crc32fast::Hasher,
}

impl Output<'_> {
    fn put(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.checksum.update(bytes);
        self.file.write_all(bytes)
    }
}

impl Input<'_> {
    fn fill(&mut self, bytes: &mut [u8]) -> Option<()> {
        self.bytes_left = self.bytes_left.checked_sub(bytes.len() as u64)?;
        self.file.read_exact(bytes).ok()?;
        self.checksum.update(bytes);
        Some(())
    }
}

impl<T: Pod> Stored for Vec<T> {
    fn write(&self, out: &mut Output<'_>) -> io::Result<()> {
        let bytes: &[u8] = bytemuck::cast_slice(self);
        // In this machine's byte order, so that another kind of machine finds no sense in the file.
        out.put(&(bytes.len() as u64).to_ne_bytes())?;
        out.put(bytes)
    }

    fn read(input: &mut Input<'_>) -> Option<Self> {
        let mut length = [0; 8];
        input.fill(&mut length)?;
        let length = Some(u64::from_ne_bytes(length)).filter(|&length| length <= input.bytes_left)?;
        let (mut items, count) = (Vec::new(), usize::try_from(length).ok()? / size_of::<T>());
        // A file that is larger than the memory to be had counts as damaged.
        items.try_reserve_exact(count).ok()?;
        items.resize(count, T::zeroed());
        input.fill(bytemuck::cast_slice_mut(&mut items))?;
        Some(items)
    }
}

/// Writes `value` under a label, which [`unseal`] must be given too.
pub(super) fn seal(label: &str, value: &impl Stored, file: &mut dyn Write) -> io::Result<()> {
    let mut out = Output { file, checksum: crc32fast::Hasher::new() };
    label.as_bytes().to_vec().write(&mut out)?;
    value.write(&mut out)?;
    out.file.write_all(&out.checksum.finalize().to_le_bytes())
}

pub(super) fn unseal<T: Stored>(label: &str, file: &mut dyn Read, size: u64) -> Option<T> {
    // Until the label is found, nothing says that this is a file of ours.
    let heading = (size_of::<u64>() + label.len()) as u64;
    let mut input = Input { file, bytes_left: heading, checksum: crc32fast::Hasher::new() };
    Vec::<u8>::read(&mut input).filter(|found| found == label.as_bytes())?;
    input.bytes_left = size.checked_sub(heading)?;
    let value = T::read(&mut input)?;
    let (expected, mut found) = (input.checksum.clone().finalize(), [0; 4]);
    input.fill(&mut found)?;
    (u32::from_le_bytes(found) == expected && input.bytes_left == 0).then_some(value)
}
