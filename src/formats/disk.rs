//! Getting bytes on and off the disk without losing any.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::error::{Error, ErrorKind, Result};
use crate::model::limits;
use crate::temporary;

pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    read_within_limit(path).map_err(|error| failure("read", &error, path))
}

fn read_within_limit(path: &Path) -> io::Result<Vec<u8>> {
    let too_large = || io::Error::other(format!("it is larger than the limit of {} MB", limits::FILE_BYTES >> 20));
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    if size > limits::FILE_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(size as usize);
    // A pipe or a device does not tell its size.
    file.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limits::FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// Replaces the file in one step, so that a fault at any moment leaves the old one whole.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, &|file| file.write_all(bytes)).map_err(|error| failure("written", &error, path))
}

/// Finds out whether a file could be written, and leaves it as it is.
pub(crate) fn verify_writable(path: &Path) -> Result<()> {
    if is_stream(path) {
        return Ok(());
    }
    temporary_beside(&link_target(path), &|_| Ok(())).map(drop).map_err(|error| failure("written", &error, path))
}

pub(super) fn replace(path: &Path, fill: &dyn Fn(&mut File) -> io::Result<()>) -> io::Result<()> {
    if is_stream(path) {
        return fill(&mut File::options().write(true).open(path)?);
    }
    let target = link_target(path);
    temporary_beside(&target, &|file| fill(file).and_then(|()| file.sync_all()))?.persist(&target)?;
    // This makes the new name last through a power cut. Not every system can sync a folder.
    File::open(folder_of(&target)).and_then(|folder| folder.sync_all()).ok();
    Ok(())
}

/// A pipe or a device, which is written to and must not be replaced.
fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// Where a chain of symbolic links ends, even if there is no file there yet.
fn link_target(path: &Path) -> PathBuf {
    /// As in Linux. It ends a chain that leads back to itself.
    const LONGEST_CHAIN: usize = 40;
    let follow = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(LONGEST_CHAIN).last().unwrap_or_default()
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A file beside `target`, with the permissions that it has or would get.
fn temporary_beside(target: &Path, fill: &dyn Fn(&mut File) -> io::Result<()>) -> io::Result<NamedTempFile> {
    let permissions = match fs::metadata(target) {
        Ok(old) if old.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Ok(old) if old.permissions().readonly() => return Err(io::Error::other("it is read-only")),
        Ok(old) => Some(old.permissions()),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    temporary::filled(folder_of(target), &|file| {
        if let Some(permissions) = permissions.clone() {
            // Some file systems have no permissions to set, which is no reason not to save.
            file.set_permissions(permissions).ok();
        }
        fill(file)
    })
}

fn failure(verb: &str, error: &io::Error, path: &Path) -> Error {
    let cause = match error.kind() {
        io::ErrorKind::NotFound if folder_of(path).is_dir() => "there is no such file".into(),
        io::ErrorKind::NotFound => "its folder does not exist".into(),
        io::ErrorKind::IsADirectory => "it is a folder".into(),
        io::ErrorKind::PermissionDenied => "permission is denied".into(),
        io::ErrorKind::StorageFull => "the disk is full".into(),
        _ => error.to_string(),
    };
    Error::new(format!("cannot be {verb}: {cause}")).of_kind(ErrorKind::Io(error.kind())).in_file(path)
}
