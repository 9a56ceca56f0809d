//! The shape of the code: no circles between modules, and a line for each in `docs/architecture.md`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
const FOLDERS: [&str; 6] = [
    "crates/core/src",
    "crates/sim/src",
    "crates/engine/src",
    "crates/worker/src",
    "crates/cli/src",
    "src",
];

fn children(folder: &Path) -> Vec<PathBuf> {
    folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect()
}

/// A module's code with all of its files, without comments and unit tests.
fn code(path: &Path) -> String {
    if path.is_dir() {
        return children(path).iter().map(|child| code(child)).collect();
    }
    let text = std::fs::read_to_string(path).unwrap();
    let lines = text.split("#[cfg(test)]\nmod").next().unwrap().lines();
    lines
        .filter(|line| !line.trim_start().starts_with("//"))
        .flat_map(|line| [line, "\n"])
        .collect()
}

/// The modules in a folder, each with its code.
fn modules(folder: &Path) -> BTreeMap<String, String> {
    let named = |path: PathBuf| {
        (
            path.file_stem().unwrap().to_str().unwrap().to_owned(),
            code(&path),
        )
    };
    let all = children(folder).into_iter().map(named);
    all.filter(|(name, _)| !["lib", "main", "mod"].contains(&name.as_str()))
        .collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
}

/// The names that follow a prefix such as `crate::`, alone or in braces.
fn named_after<'a>(prefix: &'a str, code: &'a str) -> impl Iterator<Item = &'a str> {
    code.split(prefix)
        .skip(1)
        .flat_map(|rest| match rest.strip_prefix('{') {
            Some(group) => words(group.split(';').next().unwrap()).collect::<Vec<_>>(),
            None => words(rest).take(1).collect(),
        })
}

/// Checks a folder whose modules name each other after `prefix`, and every folder in it.
fn assert_no_circle(folder: &Path, prefix: &str) {
    let modules = modules(folder);
    let mut homes: BTreeMap<&str, &str> = modules.keys().map(|name| (&**name, &**name)).collect();
    let parent = std::fs::read_to_string(folder.join("mod.rs")).unwrap_or_default();
    for statement in parent.split("use ").skip(1) {
        let mut names = words(statement.split(';').next().unwrap());
        if let Some(&home) = names.next().and_then(|first| homes.get(first)) {
            for name in names {
                homes.entry(name).or_insert(home);
            }
        }
    }
    let used = |code| {
        named_after(prefix, code)
            .filter_map(|name| homes.get(name).copied())
            .collect::<BTreeSet<_>>()
    };
    // In a folder, `super::` means that folder and not its parent.
    let is_file = |name: &str| prefix == "crate::" || !folder.join(name).is_dir();
    let mut left: BTreeMap<&str, _> = modules
        .iter()
        .filter(|(name, _)| is_file(name))
        .map(|(name, code)| (&**name, used(code)))
        .collect();
    // Modules that use nothing which is left are taken away, until only circles and their users remain.
    while let Some((&leaf, _)) = left.iter().find(|(name, used)| {
        used.iter()
            .all(|other| other == *name || !left.contains_key(other))
    }) {
        left.remove(leaf);
    }
    assert!(left.is_empty(), "{}: {left:?}", folder.display());
    for inner in children(folder).iter().filter(|path| path.is_dir()) {
        assert_no_circle(inner, "super::");
    }
}

#[test]
fn no_modules_use_each_other_in_a_circle() {
    for folder in FOLDERS {
        assert_no_circle(&Path::new(ROOT).join(folder), "crate::");
    }
}

#[test]
fn the_architecture_maps_every_module() {
    let page = std::fs::read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap();
    for folder in FOLDERS {
        let section = page
            .split("\n### ")
            .find(|section| section.starts_with(&format!("`{folder}`")))
            .expect(folder);
        for name in modules(&Path::new(ROOT).join(folder)).keys() {
            assert!(
                section.contains(&format!("\n| `{name}` |")),
                "{folder}: {name}"
            );
        }
    }
}
