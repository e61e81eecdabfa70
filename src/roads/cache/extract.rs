//! What has been prepared from one extract.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::folder::{folder, prune};
use super::stored::{Stored, seal, unseal};
use crate::error::{Error, Result};
use crate::roads::progress::Progress;
use crate::roads::sample_town::open_extract;
use crate::temporary;

/// Room for several regions, each with a few kinds of vehicle.
const MOST_BYTES: u64 = 4 << 30;
const EXTENSION: &str = "prepared";

/// Entries are known by the extract's content, so they follow a file that is moved and never outlive a change to it.
/// A cache that cannot be read or written only costs time.
pub(crate) struct ExtractCache {
    extract: PathBuf,
    folder: Option<PathBuf>,
    fingerprint: String,
}

impl ExtractCache {
    pub fn open(extract: &Path, progress: Progress<'_>) -> Result<Self> {
        Self::in_folder(folder("maps"), extract, progress)
    }

    pub fn in_folder(folder: Option<PathBuf>, extract: &Path, progress: Progress<'_>) -> Result<Self> {
        let fingerprint = fingerprint(extract, progress).map_err(|error| error.in_file(extract))?;
        Ok(Self { extract: extract.into(), folder, fingerprint })
    }

    /// The entry called `name`, or else what `prepare` makes of the extract, which is then kept. The name must change
    /// whenever the entry's form or meaning does.
    pub fn get_or_prepare<T: Stored>(&self, name: &str, prepare: impl FnOnce() -> Result<T>) -> Result<T> {
        if let Some(kept) = self.load(name) {
            return Ok(kept);
        }
        let prepared = prepare()?;
        if fingerprint(&self.extract, Progress::unwatched()).ok().as_ref() != Some(&self.fingerprint) {
            return Err(self.blame(Error::new("the extract changed while it was being read: try again")));
        }
        self.store(name, &prepared);
        Ok(prepared)
    }

    /// Names the extract in an error about it.
    pub fn blame(&self, error: Error) -> Error {
        error.in_file(&self.extract)
    }

    fn file_name(&self, name: &str) -> String {
        format!("{}-{name}.{EXTENSION}", self.fingerprint)
    }

    fn label(&self, name: &str) -> String {
        format!("Tournee {} {}", env!("CARGO_PKG_VERSION"), self.file_name(name))
    }

    pub fn load<T: Stored>(&self, name: &str) -> Option<T> {
        let path = Some(self.folder.as_ref()?.join(self.file_name(name))).filter(|path| path.is_file())?;
        let mut file = File::open(path).ok()?;
        // Pruning goes by this.
        file.set_modified(SystemTime::now()).ok();
        let size = file.metadata().ok()?.len();
        unseal(&self.label(name), &mut file, size)
    }

    pub fn store(&self, name: &str, value: &impl Stored) {
        let Some(folder) = &self.folder else { return };
        let write = || -> io::Result<File> {
            std::fs::create_dir_all(folder)?;
            // It gets its name only when whole. Should the power fail after that, the checksum tells.
            let file = temporary::filled(folder, &|file| seal(&self.label(name), value, file))?;
            Ok(file.persist(folder.join(self.file_name(name)))?)
        };
        write().ok();
        prune(folder, EXTENSION, MOST_BYTES);
    }
}

/// The length of a file, and the checksum of all of it.
fn fingerprint(path: &Path, progress: Progress<'_>) -> Result<String> {
    if std::fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        return Err(Error::new("this is not a file"));
    }
    let mut file = open_extract(path)?;
    let metadata = file.metadata()?;
    let stage = progress.stage("Checking the extract", metadata.len() as usize);
    let (mut checksum, mut buffer) = (crc32fast::Hasher::new(), vec![0; 1 << 18]);
    while let length @ 1.. = file.read(&mut buffer)? {
        checksum.update(&buffer[..length]);
        stage.advance(length)?;
    }
    Ok(format!("{}-{:08x}", metadata.len(), checksum.finalize()))
}
