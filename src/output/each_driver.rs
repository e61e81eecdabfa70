//! A file for each driver, beside the one that holds every route.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use super::path::lower_case_name;
use crate::desk::Review;
use crate::error::{Error, Result};
use crate::export;
use crate::formats::{read_bytes, write_atomically};
use crate::model::Vehicle;

/// One vehicle's page or GPX.
pub(crate) fn write_route(path: &Path, review: &Review<'_>, vehicle: Vehicle) -> Result<()> {
    write_atomically(path, &render(path, review, vehicle)?)
}

fn render(path: &Path, review: &Review<'_>, vehicle: Vehicle) -> Result<Vec<u8>> {
    export::render(&lower_case_name(path), review, Some(vehicle)).map_err(|error| error.in_file(path))
}

/// Beside `monday.each.html`, writes `monday-Van-1-Anna.html` and so on. Those that an earlier export of that name
/// wrote and this one does not are removed, so that no driver is sent an old route.
pub(super) fn write_each_route(whole: &Path, extension: &str, review: &Review<'_>) -> Result<()> {
    /// In characters, which keeps a name within what any file system allows.
    const LONGEST: usize = 40;
    let stem = whole.file_stem().unwrap_or_default().to_string_lossy();
    let prefix = stem.rsplit_once('.').map_or(String::new(), |(day, _)| format!("{day}-"));
    let (mut taken, mut written) = (HashSet::new(), HashSet::new());
    for route in review.report.driven() {
        let title = review.scenario.instance.vehicle_title(route.vehicle);
        let words = title.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
        let plain: String = Vec::from_iter(words).join("-").chars().take(LONGEST).collect();
        let mut names = [plain.clone()].into_iter().chain((2..).map(|number| format!("{plain}-{number}")));
        let name = names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default();
        let name = format!("{prefix}{name}.{extension}");
        let path = whole.with_file_name(&name);
        let mut bytes = render(&path, review, route.vehicle)?;
        bytes.extend(seal(whole, &name, &bytes).bytes());
        write_atomically(&path, &bytes)?;
        written.insert(name);
    }
    remove_sealed(whole, |name| name.starts_with(&prefix) && name.ends_with(extension) && !written.contains(name))
}

/// A last line, which is a comment in HTML and in GPX. It no longer fits a file that was edited, renamed or copied to
/// another name, nor one of another export.
fn seal(whole: &Path, name: &str, content: &[u8]) -> String {
    let names = format!("{}/{name}", lower_case_name(whole));
    format!("<!-- Tournée {:08x}{:08x} -->\n", crc32fast::hash(names.as_bytes()), crc32fast::hash(content))
}

fn is_sealed(whole: &Path, name: &str, bytes: &[u8]) -> bool {
    let (content, last_line) = bytes.split_at(bytes.len().saturating_sub(seal(whole, name, &[]).len()));
    last_line == seal(whole, name, content).as_bytes()
}

fn remove_sealed(whole: &Path, is_outdated: impl Fn(&str) -> bool) -> Result<()> {
    // In a folder that cannot be listed, nothing is known to be ours.
    for entry in fs::read_dir(whole.with_file_name(".")).into_iter().flatten().flatten() {
        let (path, name) = (entry.path(), entry.file_name());
        if let Some(name) = name.to_str().filter(|name| is_outdated(name))
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && read_bytes(&path).is_ok_and(|bytes| is_sealed(whole, name, &bytes))
        {
            let refusal = |cause| Error::new(format!("is of an earlier export, and cannot be removed: {cause}"));
            fs::remove_file(&path).map_err(|cause| refusal(cause).in_file(&whole.with_file_name(name)))?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::model::VehicleType;
    use crate::model::tests::{east, instance_of, plan_of};
    use crate::output::write_result;
    use crate::scenario::Scenario;

    fn day(routes: &[&[usize]]) -> Scenario {
        let vans = VehicleType { drivers: vec!["../Early".into()], ..VehicleType::new("van") };
        let instance = instance_of([vans], [east("a", 1.0), east("b", 2.0), east("c", 3.0)]);
        Scenario { plan: plan_of(routes).into(), ..Scenario::new(instance) }
    }

    #[test]
    fn each_driver_gets_a_file_of_their_own_whatever_their_name() {
        let folder = tempfile::tempdir().unwrap();
        write_result(&folder.path().join("Monday.each.html"), &day(&[&[0], &[1]])).unwrap();
        let stops_in = |name: &str| {
            let page = fs::read_to_string(folder.path().join(name)).unwrap();
            ["stop a", "stop b", "stop c"].map(|stop| page.contains(stop))
        };
        let expected = [[true, true, true], [true, false, false], [false, true, false]];
        assert_eq!(["Monday.each.html", "Monday-van-1-Early.html", "Monday-van-2.html"].map(stops_in), expected);
    }

    #[test]
    fn an_export_removes_what_it_wrote_before_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let at = |name: &str| folder.path().join(name);
        write_result(&at("day.each.html"), &day(&[&[0], &[1], &[2]])).unwrap();
        write_result(&at("day-after.each.html"), &day(&[&[0]])).unwrap();
        fs::copy(at("day-van-2.html"), at("day-van-2-copy.html")).unwrap();
        let edited = fs::read_to_string(at("day-van-3.html")).unwrap().replace("stop c", "stop C");
        fs::write(at("day-van-3.html"), edited).unwrap();
        fs::write(at("day-notes.html"), "").unwrap();
        let names = || BTreeSet::from_iter(fs::read_dir(folder.path()).unwrap().map(|it| it.unwrap().file_name()));

        let before = names();
        write_result(&at("day.each.html"), &day(&[&[0, 1, 2]])).unwrap();
        assert_eq!(Vec::from_iter(before.difference(&names())), ["day-van-2.html"]);
    }
}
