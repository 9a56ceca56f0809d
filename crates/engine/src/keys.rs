//! The keys under which recordings' set-ups are stored. Each is a kind, a colon, and the channels' names and units.

use indexmap::IndexMap;
use oculab_core::channel::Setup;

use crate::pipeline::Source;

/// The first release gave this kind to every file, so all files with the same channels shared a set-up.
pub const EXAMPLE_KIND: &str = "file";

/// A file is known by its name and its size: its channels alone would not tell one person from another.
pub fn file_kind(name: &str, bytes: u64) -> String {
    format!("file {bytes} {name}")
}

/// The kind of one of the browser's own recordings.
pub fn stored_kind(id: &str) -> String {
    format!("recording {id}")
}

/// Whether a key is that of one of the browser's own recordings.
pub fn is_of_stored(key: &str, id: &str) -> bool {
    key.strip_prefix(&stored_kind(id))
        .is_some_and(|rest| rest.starts_with(':'))
}

/// The set-up of another file with the same channels. It is only ever offered: it may be another person's.
#[derive(Clone, Debug, PartialEq)]
pub struct SimilarSetup {
    /// `None` if the first release stored it.
    pub file_name: Option<String>,
    /// With its calibrations.
    pub setup: Setup,
}

/// The newest set-up that suits a file which has none of its own.
pub fn similar_setup(setups: &IndexMap<String, Setup>, source: &Source) -> Option<SimilarSetup> {
    if !source.key.starts_with("file ") || setups.contains_key(&source.key) {
        return None;
    }
    let channels = Source::new("", source.inputs.clone()).key;
    setups.iter().rev().find_map(|(key, setup)| {
        let size_and_name = key
            .strip_suffix(&channels)?
            .strip_prefix("file")?
            .trim_start();
        (setup.channels.len() == source.inputs.len()).then(|| SimilarSetup {
            file_name: size_and_name.split_once(' ').map(|(_, name)| name.into()),
            setup: setup.clone(),
        })
    })
}
