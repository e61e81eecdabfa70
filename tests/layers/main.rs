//! The crate's modules form layers, and its files do not import each other in a circle.

mod faults;
mod imports;
mod source;

use std::fs;
use std::path::Path;

use faults::Rules;

const RULES: Rules<'_> = Rules {
    layers: &[
        "error",
        "note",
        "panic_guard",
        "temporary",
        "model",
        "palette",
        "drawing",
        "solver",
        "scenario",
        "roads",
        "formats",
        "addresses",
        "samples",
        "desk",
        "bound",
        "learn",
        "export",
        "output",
        "study",
        "app",
        "cli",
        "benchmarks",
    ],
    confined_crates: &[("clap", "cli"), ("eframe", "app")],
};

#[test]
fn the_crate_is_in_layers() {
    let faults = RULES.faults(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

/// The faults of a made-up crate, whose layers are `low` and `high`.
fn faults_of(files: &[(&str, &str)]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("lib.rs", "mod low; mod high;"), ("high.rs", "pub struct Top;")].iter().chain(files) {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let rules = Rules { layers: &["low", "high"], confined_crates: &[("clap", "high")] };
    rules.faults(folder.path())
}

/// `low/a.rs` imports `low/b.rs`, whose text is given.
fn faults_with_b(text: &str) -> Vec<String> {
    let parent = "mod a; mod b; pub use a::{A, make as build}; pub use b::*; pub struct Parent;";
    faults_of(&[
        ("low/mod.rs", parent),
        ("low/a.rs", "use super::B; pub struct A; pub fn make() {}"),
        ("low/b.rs", text),
    ])
}

#[test]
fn a_circle_is_found_however_its_import_is_written() {
    for import in [
        "use super::a::A;",
        "use crate::low::a::A;",
        "use crate::{low::{a::{self, A as Other}}};",
        "use super::A;",
        "use super::build;",
        "use super::a::*;",
        "use super::a; fn f() { a::make() }",
        "use crate::low; fn f(_: Vec<low::A>) {}",
        "fn f() { println!(\"{}\", super::a::make()) }",
        "fn f() -> S { S { field: super::A } }",
        "mod inner { use super::super::A; }",
        "#[cfg(not(test))] use super::A;",
        "#[cfg(test)] fn f<X, Y>() {} use super::A;",
        "struct S { #[cfg(test)] x: u8, y: super::A }",
    ] {
        let faults = faults_with_b(&format!("pub struct B; {import}"));
        assert_eq!(faults.len(), 1, "{import}: {faults:?}");
        assert!(faults[0].contains("low/a.rs imports low/b.rs") && faults[0].contains("low/b.rs imports low/a.rs"));
        assert!(!faults[0].contains("mod.rs"), "{import}: {faults:?}");
    }
}

#[test]
fn a_mod_rs_that_defines_things_is_a_file_like_any_other() {
    let faults = faults_with_b("pub struct B; use super::Parent;");
    assert!(faults.len() == 1 && faults[0].contains("low/b.rs imports low/mod.rs"), "{faults:?}");
}

#[test]
fn tests_comments_and_strings_import_nothing() {
    for text in [
        "#[cfg(test)] mod tests { use super::super::A; use crate::high::Top; }",
        "#[cfg(test)] mod in_a_file_that_is_never_read;",
        "#[cfg(all(test, unix))] pub(crate) use super::A;",
        "#[cfg(test)] impl<X, Y> B { fn f(_: super::A) {} }",
        "/// See [`super::A`].\nconst TEXT: &str = \"crate::high::Top\"; // super::A",
        "pub(in crate::low) fn f() {}",
    ] {
        assert_eq!(faults_with_b(&format!("pub struct B; {text}")), [""; 0], "{text}");
    }
}

#[test]
fn a_module_imports_only_those_beneath_it() {
    assert_eq!(faults_of(&[("low.rs", "pub struct A;"), ("high.rs", "use crate::low::A; use clap::Parser;")]), [""; 0]);
    let upward = ["low.rs imports high.rs, which is not beneath it"];
    assert_eq!(faults_of(&[("low.rs", "use crate::high::Top;")]), upward);
    let root = ("lib.rs", "mod low; mod high; pub use high::Top;");
    assert_eq!(faults_of(&[root, ("low.rs", "fn f(_: crate::Top) {}")]), upward);
    assert_eq!(faults_of(&[("low.rs", "#[derive(clap::Args)] struct A;")]), ["low.rs uses clap, which only high may"]);
    let unlisted = [("lib.rs", "mod other;"), ("other.rs", "")];
    assert_eq!(faults_of(&unlisted), ["other has no place in the order of layers"]);
}
