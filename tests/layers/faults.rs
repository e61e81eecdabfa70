//! What is wrong with a crate's imports.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::imports::{self, Imports};
use crate::source;

pub struct Rules<'a> {
    /// The top-level modules, lowest first. Each may import only those before it.
    pub layers: &'a [&'a str],
    /// Outside crates, each with the one module that may use it.
    pub confined_crates: &'a [(&'a str, &'a str)],
}

impl Rules<'_> {
    pub fn faults(&self, source_folder: &Path) -> Vec<String> {
        let imports = imports::of(&source::read(source_folder));
        let mut faults = Vec::new();
        for (file, Imports { files, crates }) in &imports {
            let mut blame = |message| faults.push(message);
            let Some(level) = self.level(file) else {
                blame(format!("{} has no place in the order of layers", layer(file)));
                continue;
            };
            for other in files.iter().filter(|other| self.level(other) > Some(level)) {
                blame(format!("{file} imports {other}, which is not beneath it"));
            }
            for (name, user) in self.confined_crates {
                if crates.contains(*name) && layer(file) != *user {
                    blame(format!("{file} uses {name}, which only {user} may"));
                }
            }
        }
        faults.extend(circles(&imports));
        faults
    }

    /// The crate's root is above them all.
    fn level(&self, file: &str) -> Option<usize> {
        self.layers.iter().chain(&["lib"]).position(|&name| name == layer(file))
    }
}

fn layer(file: &str) -> &str {
    file.split(['/', '.']).next().unwrap_or(file)
}

/// A fault for each group of files that all lead to each other. A circle through several layers has an upward
/// import, which is reported as that.
fn circles(imports: &BTreeMap<String, Imports>) -> Vec<String> {
    let reach: BTreeMap<_, _> = imports.keys().map(|file| (file, reached_from(file, imports))).collect();
    let group_of = |file| Vec::from_iter(reach[file].iter().copied().filter(|other| reach[other].contains(file)));
    let groups: BTreeSet<_> = imports.keys().map(group_of).filter(|group| !group.is_empty()).collect();
    let describe = |group: Vec<&String>| {
        let mut message = format!("a circle of {} files:", group.len());
        for &file in &group {
            let others = imports[file].files.iter().filter(|other| group.contains(other));
            message += &format!("\n  {file} imports {}", Vec::from_iter(others.map(String::as_str)).join(", "));
        }
        message
    };
    groups.into_iter().map(describe).collect()
}

/// The files of its own layer that `start` imports, directly or not.
fn reached_from<'a>(start: &str, imports: &'a BTreeMap<String, Imports>) -> BTreeSet<&'a String> {
    let (mut reached, mut next) = (BTreeSet::new(), Vec::from_iter(&imports[start].files));
    while let Some(file) = next.pop() {
        if layer(file) == layer(start) && reached.insert(file) {
            next.extend(&imports[file].files);
        }
    }
    reached
}
