//! No file imports, even through others, a file that imports it. A name counts for the file that defines it, and
//! not for a parent module that re-exports it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::architecture::{product_code, source};

const FOLDERS: [&str; 11] =
    ["blame", "cli", "explain", "ide", "infer", "messages", "repair", "server", "syntax", "text", "workspace"];

/// Imports that close a recursion in the subject itself, so that no layout of files could do without them.
const RECURSIVE: [[&str; 2]; 2] = [
    // A run calls its reviewer, which runs trials.
    ["infer::mode", "infer::replay::trial"],
    // A name may mean a module, which holds names.
    ["infer::scope::meaning", "infer::declarations::entities"],
];

/// A module or an item, from the root of the crate.
type ItemPath = Vec<String>;

/// The code of each file, by its module.
type Modules = BTreeMap<ItemPath, String>;

fn module_of(file: &Path) -> ItemPath {
    let relative = file.strip_prefix(source("")).unwrap().with_extension("");
    relative.iter().map(|part| part.to_str().unwrap().to_owned()).filter(|part| part != "mod").collect()
}

/// The paths that `text` starts with: one for `a::b`, and two for `a::{b, c}`.
fn paths_at(text: &str, module: &ItemPath) -> Vec<ItemPath> {
    let is_in_path = |letter: char| letter.is_alphanumeric() || "_:".contains(letter);
    let (stem, rest) = text.split_at(text.find(|letter| !is_in_path(letter)).unwrap_or(text.len()));
    let group = rest.strip_prefix('{').and_then(|group| group.split('}').next()).unwrap_or_default();
    let resolve = |member: &str| {
        let mut path = module.clone();
        for part in stem.split("::").chain(member.split_whitespace().next()) {
            match part {
                "crate" => path.clear(),
                "super" => _ = path.pop(),
                "self" | "" => {}
                name => path.push(name.to_owned()),
            }
        }
        path
    };
    group.trim_end_matches([',', '\n', ' ']).split(',').map(resolve).collect()
}

/// The module whose file defines `path`, if it is one of `modules`.
fn home(modules: &Modules, path: &[String]) -> Option<ItemPath> {
    let length = (1..=path.len()).rfind(|&length| modules.contains_key(&path[..length]))?;
    let (module, name) = (path[..length].to_vec(), path.get(length));
    let mut re_exports = modules[&module].split("pub use ").skip(1).flat_map(|text| paths_at(text, &module));
    match re_exports.find(|original| original.last() == name && original != path) {
        Some(original) => home(modules, &original),
        None => Some(module),
    }
}

fn imports(modules: &Modules, module: &ItemPath) -> BTreeSet<ItemPath> {
    let lines = modules[module].lines().filter(|line| !line.trim_start().starts_with("//"));
    let code = lines.collect::<Vec<&str>>().join("\n");
    // A path can start at any word, but only those that lead to another module count.
    let is_boundary = |letter: char| !letter.is_alphanumeric() && !"_:".contains(letter);
    let starts = code.match_indices(is_boundary).map(|(at, boundary)| at + boundary.len());
    let is_path = |&at: &usize| code[at..].split(is_boundary).next().is_some_and(|word| word.contains("::"));
    let used = starts.filter(is_path).filter(|&at| !code[..at].ends_with("pub use "));
    let homes = used.flat_map(|at| paths_at(&code[at..], module)).filter_map(|path| home(modules, &path));
    let is_recursive = |home: &ItemPath| RECURSIVE.contains(&[&module.join("::"), &home.join("::")]);
    homes.filter(|home| home != module && !is_recursive(home)).collect()
}

/// The modules that are on a cycle, or between two.
fn in_cycles(modules: &Modules) -> Vec<String> {
    let mut left: BTreeMap<ItemPath, BTreeSet<ItemPath>> =
        modules.keys().map(|module| (module.clone(), imports(modules, module))).collect();
    while let Some(end) = left.iter().find_map(|(module, used)| {
        let imports_none = used.iter().all(|other| !left.contains_key(other));
        let is_unused = left.values().all(|others| !others.contains(module));
        (imports_none || is_unused).then(|| module.clone())
    }) {
        left.remove(&end);
    }
    left.keys().map(|module| module.join("::")).collect()
}

#[test]
fn no_files_import_each_other() {
    let files = FOLDERS.into_iter().flat_map(|folder| product_code(&source(folder)));
    let modules: Modules = files.map(|(file, code)| (module_of(&file), code)).collect();
    assert_eq!(in_cycles(&modules), Vec::<String>::new());
}

#[test]
fn a_cycle_is_found_behind_a_re_export() {
    let files = [
        ("top", "mod a;\nmod b;\npub use a::{A, Other};"),
        ("top::a", "use super::b::B;"),
        ("top::b", "use crate::top::{A, Other};"),
    ];
    let modules = files.map(|(module, code)| (module.split("::").map(String::from).collect(), code.to_owned()));
    assert_eq!(in_cycles(&modules.into()), ["top::a", "top::b"]);
}
