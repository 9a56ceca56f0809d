//! The command's output on a fixed, simulated recording, so that no change of the code alters it unnoticed.
//!
//! Each file of `golden/outputs` has a command line, the length of its output, and some of its lines.
//! After a change that is meant, `OCULAB_BLESS=1 cargo test --test golden` writes them anew.

use std::path::Path;
use std::process::Command;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/golden");
const MOST_LINES: usize = 120;

fn summary(command_line: &str) -> String {
    let done = Command::new(env!("CARGO_BIN_EXE_oculab"))
        .args(command_line.split(' ').skip(1))
        .current_dir(FOLDER)
        .output()
        .unwrap();
    assert!(done.status.success(), "{command_line}: {done:?}");
    let output = String::from_utf8(done.stdout).unwrap();
    let count = output.lines().count();
    let kept: Vec<&str> = output.lines().step_by(count.div_ceil(MOST_LINES)).collect();
    format!("{command_line}\n{count} lines\n{}\n", kept.join("\n"))
}

/// Systems round sines and logarithms differently, so the last digits may differ.
fn is_alike(got: &str, wanted: &str) -> bool {
    match (got.parse::<f64>(), wanted.parse::<f64>()) {
        (Ok(got), Ok(wanted)) => (got - wanted).abs() <= 1e-6 * wanted.abs().max(1.0),
        _ => got == wanted,
    }
}

#[test]
fn every_command_prints_what_it_did() {
    let outputs = std::fs::read_dir(Path::new(FOLDER).join("outputs")).unwrap();
    let paths: Vec<_> = outputs.map(|file| file.unwrap().path()).collect();
    assert!(!paths.is_empty());
    for path in paths {
        let wanted = std::fs::read_to_string(&path).unwrap();
        let got = summary(wanted.lines().next().unwrap());
        if std::env::var_os("OCULAB_BLESS").is_some() {
            std::fs::write(&path, got).unwrap();
            continue;
        }
        for (got, wanted) in got.lines().zip(wanted.lines()) {
            let mut cells = got.split(',').zip(wanted.split(','));
            assert!(
                got.split(',').count() == wanted.split(',').count()
                    && cells.all(|(got, wanted)| is_alike(got, wanted)),
                "{}: {got}, and not {wanted}",
                path.display()
            );
        }
    }
}
