//! Finding and opening the extract that a scenario names.

use std::path::{Component, Path, PathBuf};

use super::progress::Progress;
use super::router::Router;
use crate::error::{Error, Result};
use crate::model::Source;

/// On Windows, merely looking at such a path contacts the machine that it names.
fn is_remote(path: &str) -> bool {
    path.bytes().take(2).all(|byte| b"/\\".contains(&byte))
}

/// The way from a folder to an extract, with `/` on every system. Nothing if they are on different drives.
pub(crate) fn relative_path(folder: &Path, extract: &str) -> Option<String> {
    let (folder, extract) = (plain(folder)?, plain(Some(Path::new(extract)).filter(|path| path.is_absolute())?)?);
    let shared = folder.components().zip(extract.components()).take_while(|(one, other)| one == other).count();
    let up = folder.components().skip(shared).map(|_| Some(".."));
    let down = extract.components().skip(shared).map(|part| part.as_os_str().to_str());
    Some(up.chain(down).collect::<Option<Vec<_>>>().filter(|_| shared > 0)?.join("/"))
}

/// Where a scenario in `folder` finds its extract. The one that moved with it comes before the one that it was made
/// with, and one of the same name beside it comes last.
pub(crate) fn find_nearby(folder: &Path, extract: &str, relative: Option<&str>) -> Option<String> {
    let candidates = relative.into_iter().chain([extract]).chain(extract.rsplit(['/', '\\']).next());
    let in_full = |path: &str| plain(&folder.join(path))?.into_os_string().into_string().ok();
    candidates.filter(|path| !is_remote(path)).find_map(|path| in_full(path).filter(|found| Path::new(found).is_file()))
}

/// Absolute, and with no `..`.
fn plain(path: &Path) -> Option<PathBuf> {
    let mut plain = PathBuf::new();
    for part in std::path::absolute(Path::new(".").join(path)).ok()?.components() {
        if part == Component::ParentDir { _ = plain.pop() } else { plain.push(part) }
    }
    Some(plain)
}

/// The router goes by the scenario's own name for the extract.
pub(crate) fn reopen(path: &str, progress: Progress<'_>) -> Result<Router> {
    if is_remote(path) || !(Source::is_sample_map(Path::new(path)) || Path::new(path).is_file()) {
        return Err(Error::new("the extract is not on this machine").in_file(Path::new(path)));
    }
    Ok(Router::from_extract(Path::new(path), progress)?.known_as(Source::Extract(path.into())))
}
