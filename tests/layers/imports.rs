//! Follows each path, through any re-exports, to the file that defines what it names.

use std::collections::{BTreeMap, BTreeSet};

use crate::source::{Modules, Segments};

/// Re-exports are followed this deep, so that two globs of each other come to an end.
const DEEPEST: usize = 8;

#[derive(Default)]
pub struct Imports {
    pub files: BTreeSet<String>,
    /// The first segments of the paths that lead out of the crate.
    pub crates: BTreeSet<String>,
}

enum Target {
    Module(Segments),
    /// Something that this module defines.
    ItemOf(Segments),
    Outside(String),
}

/// For each file.
pub fn of(modules: &Modules) -> BTreeMap<String, Imports> {
    let mut all = BTreeMap::<String, Imports>::new();
    for (here, module) in modules {
        let imports = all.entry(module.file.clone()).or_default();
        let paths = module.paths.iter().map(|path| (path, false));
        for (path, is_glob) in paths.chain(module.globs.iter().map(|path| (path, true))) {
            match resolve(modules, here, path, 0) {
                // Naming a module imports nothing yet: the paths through it do.
                Target::Module(_) if !is_glob => false,
                Target::Module(there) | Target::ItemOf(there) => imports.files.insert(modules[&there].file.clone()),
                Target::Outside(name) => imports.crates.insert(name),
            };
        }
        imports.files.remove(&module.file);
    }
    all
}

fn resolve(modules: &Modules, from: &[String], path: &[String], depth: usize) -> Target {
    let mut here = from.to_vec();
    for (position, name) in path.iter().enumerate() {
        match name.as_str() {
            "crate" => here.clear(),
            "super" => drop(here.pop()),
            "self" => {}
            _ => match look_up(modules, &here, name, position + 1 == path.len(), depth) {
                Some(Target::Module(there)) => here = there,
                Some(target) => return target,
                None if position == 0 => return Target::Outside(name.clone()),
                // A macro made it.
                None => return Target::ItemOf(here),
            },
        }
    }
    Target::Module(here)
}

/// What `name` means in the module `here`.
fn look_up(modules: &Modules, here: &[String], name: &str, is_last: bool, depth: usize) -> Option<Target> {
    let module = modules.get(here).filter(|_| depth < DEEPEST)?;
    let child = [here, &[name.to_owned()]].concat();
    // A function may share its module's name, as in `pub use boxes::boxes`.
    let used = module.used.get(name).filter(|_| is_last || !modules.contains_key(&child));
    if let Some(path) = used {
        Some(resolve(modules, here, path, depth + 1))
    } else if modules.contains_key(&child) {
        Some(Target::Module(child))
    } else if module.defined.contains(name) {
        Some(Target::ItemOf(here.to_vec()))
    } else {
        // The path of a glob is not itself sought in the globs.
        let mut globs = module.globs.iter().filter(|glob| glob[0] != name);
        globs.find_map(|glob| match resolve(modules, here, glob, depth + 1) {
            Target::Module(there) => look_up(modules, &there, name, is_last, depth + 1),
            _ => None,
        })
    }
}
