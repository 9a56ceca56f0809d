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

/// The top modules of a crate, each with its code.
fn modules(folder: &str) -> BTreeMap<String, String> {
    let named = |path: PathBuf| {
        (
            path.file_stem().unwrap().to_str().unwrap().to_owned(),
            code(&path),
        )
    };
    let all = children(&Path::new(ROOT).join(folder))
        .into_iter()
        .map(named);
    all.filter(|(name, _)| name != "lib" && name != "main")
        .collect()
}

/// The modules that some code names after `crate::`, alone or in braces.
fn used_by<'a>(code: &str, names: impl Iterator<Item = &'a String>) -> BTreeSet<&'a String> {
    let mut words = BTreeSet::new();
    for rest in code.split("crate::").skip(1) {
        let is_break = |c: char| !c.is_alphanumeric() && c != '_';
        match rest.strip_prefix('{') {
            Some(group) => words.extend(group.split(';').next().unwrap().split(is_break)),
            None => words.extend(rest.split(is_break).next()),
        }
    }
    names.filter(|name| words.contains(name.as_str())).collect()
}

#[test]
fn no_modules_use_each_other_in_a_circle() {
    for folder in FOLDERS {
        let modules = modules(folder);
        let mut left: BTreeMap<_, _> = modules
            .iter()
            .map(|(name, code)| (name, used_by(code, modules.keys())))
            .collect();
        // Modules that use nothing which is left are taken away, until only circles remain.
        while let Some((&leaf, _)) = left.iter().find(|(name, used)| {
            used.iter()
                .all(|other| other == *name || !left.contains_key(other))
        }) {
            left.remove(leaf);
        }
        assert!(left.is_empty(), "{folder}: {left:#?}");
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
        for name in modules(folder).keys() {
            assert!(
                section.contains(&format!("\n| `{name}` |")),
                "{folder}: {name}"
            );
        }
    }
}
