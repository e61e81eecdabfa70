//! What a file dialog is to ask for.

use std::path::{Path, PathBuf};

#[derive(Clone)]
pub(super) struct Request {
    pub title: &'static str,
    /// With none, every file is offered.
    pub extensions: Vec<&'static str>,
    /// The name proposed for a file to be written.
    pub save_as: Option<String>,
}

impl Request {
    pub fn open(title: &'static str, extensions: &[&'static str]) -> Self {
        Self { title, extensions: extensions.to_vec(), save_as: None }
    }

    pub fn map_extract() -> Self {
        Self::open("Choose a map extract", &["pbf"])
    }

    /// The chosen path always ends in `extension`.
    pub fn save(title: &'static str, name: &str, extension: &'static str) -> Self {
        let stem: String =
            name.chars().map(|c| if c.is_alphanumeric() || "-_ ".contains(c) { c } else { '-' }).collect();
        Self { title, extensions: vec![extension], save_as: Some(format!("{}.{extension}", stem.trim())) }
    }

    pub fn completed(&self, path: PathBuf) -> PathBuf {
        let (Some(_), Some(extension)) = (&self.save_as, self.extensions.first()) else { return path };
        let name = file_name(&path);
        if name.to_lowercase().ends_with(&format!(".{extension}")) {
            return path;
        }
        let last = format!(".{}", extension.rsplit('.').next().unwrap_or(extension));
        path.with_file_name(format!("{}.{extension}", name.trim_end_matches(&last)))
    }
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
