//! Reads a crate's modules, and the paths that each one names. Test code is skipped.
//!
//! It reads tokens and not syntax, so that it also sees the paths inside macro calls.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// `a::b::C`, as its segments.
pub type Segments = Vec<String>;

const ITEM_KEYWORDS: [&str; 10] = ["const", "enum", "fn", "impl", "mod", "static", "struct", "trait", "type", "use"];

#[derive(Default)]
pub struct Module {
    /// Relative to the source folder.
    pub file: String,
    pub defined: BTreeSet<String>,
    /// What each name that a `use` brings in stands for.
    pub used: BTreeMap<String, Segments>,
    /// The paths before each `::*`.
    pub globs: Vec<Segments>,
    /// Every path that is written in it, in a `use` or inline.
    pub paths: Vec<Segments>,
}

/// By their paths from the root.
pub type Modules = BTreeMap<Segments, Module>;

pub fn read(folder: &Path) -> Modules {
    let mut reader = Reader { folder, modules: Modules::new() };
    reader.read_file(&[], "lib.rs".into());
    reader.modules
}

struct Reader<'a> {
    folder: &'a Path,
    modules: Modules,
}

impl Reader<'_> {
    fn read_file(&mut self, path: &[String], file: String) {
        let text = fs::read_to_string(self.folder.join(&file)).unwrap_or_else(|error| panic!("{file}: {error}"));
        let stream = text.parse().unwrap_or_else(|error| panic!("{file}: {error}"));
        self.read_module(path, file, stream);
    }

    fn read_module(&mut self, path: &[String], file: String, stream: TokenStream) {
        let mut module = Module { file, ..Module::default() };
        self.scan(path, &mut module, stream, true);
        self.modules.insert(path.to_vec(), module);
    }

    fn scan(&mut self, path: &[String], module: &mut Module, stream: TokenStream, is_top_level: bool) {
        use TokenTree::{Group, Ident};
        let tokens = Vec::from_iter(stream);
        let mut rest = tokens.as_slice();
        loop {
            rest = match rest {
                [] => return,
                [hash, Group(attribute), item @ ..] if is(hash, '#') && is_for_tests(attribute.stream()) => {
                    after_item(item)
                }
                [Ident(word), Group(scope), after @ ..]
                    if word == "pub" && scope.delimiter() == Delimiter::Parenthesis =>
                {
                    after
                }
                [Ident(word), Ident(name), body, after @ ..] if word == "mod" => {
                    let child = [path, &[name.to_string()]].concat();
                    match body {
                        Group(body) => self.read_module(&child, module.file.clone(), body.stream()),
                        _ => self.read_file(&child, self.file_of(&child)),
                    }
                    after
                }
                // `use<'a>` is a bound, and no import.
                [Ident(word), tree @ ..] if word == "use" && !tree.first().is_some_and(|next| is(next, '<')) => {
                    let end = tree.iter().position(|token| is(token, ';')).unwrap_or(tree.len());
                    read_use(module, Vec::new(), &tree[..end]);
                    &tree[end..]
                }
                [Ident(word), Ident(name), ..]
                    if is_top_level && ITEM_KEYWORDS.iter().any(|keyword| word == keyword) =>
                {
                    module.defined.insert(name.to_string());
                    &rest[1..]
                }
                [Ident(first), after @ ..] => {
                    let (mut segments, mut after) = (vec![first.to_string()], after);
                    while let [TokenTree::Punct(colon), second, Ident(next), beyond @ ..] = after
                        && (colon.as_char(), colon.spacing()) == (':', Spacing::Joint)
                        && is(second, ':')
                    {
                        segments.push(next.to_string());
                        after = beyond;
                    }
                    module.paths.extend(Some(segments).filter(|segments| segments.len() > 1));
                    after
                }
                [Group(group), after @ ..] => {
                    self.scan(path, module, group.stream(), false);
                    after
                }
                [_, after @ ..] => after,
            };
        }
    }

    fn file_of(&self, path: &[String]) -> String {
        let stem = path.join("/");
        if self.folder.join(format!("{stem}.rs")).exists() { stem + ".rs" } else { stem + "/mod.rs" }
    }
}

fn read_use(module: &mut Module, mut path: Segments, tree: &[TokenTree]) {
    let mut alias = None;
    for (position, token) in tree.iter().enumerate() {
        match token {
            TokenTree::Ident(word) if word == "as" => {
                alias = tree.get(position + 1).map(ToString::to_string);
                break;
            }
            TokenTree::Ident(word) if word == "self" && !path.is_empty() => {}
            TokenTree::Ident(word) => path.push(word.to_string()),
            TokenTree::Group(group) => {
                let tokens = Vec::from_iter(group.stream());
                let branches = tokens.split(|token| is(token, ',')).filter(|branch| !branch.is_empty());
                return branches.for_each(|branch| read_use(module, path.clone(), branch));
            }
            _ if is(token, '*') => return module.globs.push(path),
            _ => {}
        }
    }
    module.used.extend(alias.or(path.last().cloned()).map(|name| (name, path.clone())));
    module.paths.push(path);
}

fn is(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

fn is_for_tests(attribute: TokenStream) -> bool {
    let text = attribute.to_string().replace(' ', "");
    text == "cfg(test)" || text.starts_with("cfg(all(test,")
}

/// What follows the item, field or statement that `tokens` begin with.
fn after_item(tokens: &[TokenTree]) -> &[TokenTree] {
    let mut is_item = false;
    let end = tokens.iter().position(|token| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        TokenTree::Ident(word) => {
            is_item |= ITEM_KEYWORDS.iter().any(|keyword| word == keyword);
            false
        }
        _ => is(token, ';') || (is(token, ',') && !is_item),
    });
    end.map_or(&[], |end| &tokens[end + 1..])
}
