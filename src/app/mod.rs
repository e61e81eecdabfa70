//! The window.

pub(crate) fn run(_file: Option<std::path::PathBuf>) -> crate::error::Result<()> {
    Err(crate::error::Error::new("the window is not built yet"))
}
