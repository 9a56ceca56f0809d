//! The command and the page's jobs give the same tables for the same file.

#[path = "../../engine/tests/session/mod.rs"]
mod session;

use std::process::Command;

use oculab_core::formats::{ReadOptions, read};
use oculab_engine::job;
use session::{Bystander, Session, finish};

const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/golden/signal.edf");

fn printed(command: &str, flags: &[&str]) -> Vec<u8> {
    let done = Command::new(env!("CARGO_BIN_EXE_oculab"))
        .args([command, FILE])
        .args(flags)
        .output()
        .unwrap();
    assert!(done.status.success() && done.stdout.len() > 300, "{done:?}");
    done.stdout
}

#[test]
fn the_tables_of_events_and_of_blinks_are_the_same_to_the_byte() {
    let recording = read(&std::fs::read(FILE).unwrap(), ReadOptions::default()).unwrap();
    let material = Session::idle().play(recording).engine.material();
    let (mut events, mut blinks) = (Bystander::default(), Bystander::default());
    finish(job::event_table(&material, &mut events)).unwrap();
    finish(job::blink_table(&material, &mut blinks)).unwrap();
    assert_eq!(events.output, printed("events", &["--detailed"]));
    assert_eq!(
        blinks.output,
        printed("eyelid", &["--emg", "EMG lid", "--blinks"])
    );
}
