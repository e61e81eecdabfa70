use std::fs;
use std::io::{ErrorKind, Write};

use crate::formats::disk::{read_bytes, replace, write_atomically};
use crate::model::limits;

#[test]
fn the_old_file_is_whole_during_a_save_and_after_the_disk_fills() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("day.ron");
    fs::write(&path, "old").unwrap();
    let failure = replace(&path, &|file| {
        file.write_all(b"half of the n")?;
        // This is what a kill would leave.
        assert_eq!(fs::read(&path)?, b"old");
        Err(ErrorKind::StorageFull.into())
    });
    assert_eq!(failure.unwrap_err().kind(), ErrorKind::StorageFull);
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_read_only_file_a_folder_and_a_missing_folder_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("day.ron");
    fs::write(&path, "old").unwrap();
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    let cases = [
        (path.clone(), "it is read-only"),
        (folder.path().to_owned(), "it is a folder"),
        (folder.path().join("none/day.ron"), "its folder does not exist"),
    ];
    for (path, cause) in cases {
        let message = write_atomically(&path, b"new").unwrap_err().to_string();
        assert_eq!(message, format!("{}: cannot be written: {cause}", path.display()));
    }
    assert_eq!(fs::read(&path).unwrap(), b"old");
}

#[test]
#[cfg(unix)]
fn a_save_follows_a_link_and_keeps_the_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let (link, target) = (folder.path().join("today.ron"), folder.path().join("monday.ron"));
    symlink("monday.ron", &link).unwrap();
    write_atomically(&link, b"first").unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    write_atomically(&link, b"second").unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read(&target).unwrap(), b"second");
    assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_file_above_the_size_limit_is_not_read() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(limits::FILE_BYTES + 1).unwrap();
    assert!(read_bytes(file.path()).unwrap_err().to_string().ends_with("larger than the limit of 256 MB"));
}
