//! Every reader, and the start of every export of what was read.
#![no_main]

use oculab_core::formats::{Export, ReadOptions, Target, read, read_cues, read_events, read_looks};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    read_events(bytes);
    read_cues(bytes).ok();
    read_looks(bytes).ok();
    let mut with_rate = ReadOptions::default();
    with_rate.rate_hz = Some(250.0);
    let Ok(recording) = read(bytes, ReadOptions::default()).or_else(|_| read(bytes, with_rate))
    else {
        return;
    };
    for target in [Target::AnnotatedCsv, Target::Edf, Target::Bdf] {
        Export::new(&recording, target)
            .into_iter()
            .flatten()
            .take(2)
            .for_each(drop);
    }
});
