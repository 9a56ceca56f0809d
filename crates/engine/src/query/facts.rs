//! What dialogs need to know: a board's raw bytes, and what an export would hold.

use oculab_core::board::Link;
use oculab_core::cue::Cue;
use serde::{Deserialize, Serialize};

use super::scene::Scene;

/// Asks for a board's latest raw bytes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct HeardQuery {
    /// How many at most; `None` is all that are kept.
    pub most: Option<usize>,
}

/// What has come from a board at the present baud rate.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct HeardBytes {
    /// That rate.
    pub baud: u32,
    /// How many bytes are kept.
    pub count: usize,
    /// The latest of them.
    #[serde(with = "serde_bytes")]
    pub latest: Vec<u8>,
}

impl HeardQuery {
    pub(super) fn answer(self, scene: &Scene<'_>) -> HeardBytes {
        let heard = scene.link.map(Link::heard).unwrap_or_default();
        let first = heard.len().saturating_sub(self.most.unwrap_or(usize::MAX));
        HeardBytes {
            baud: scene.link.map_or(0, Link::baud),
            count: heard.len(),
            latest: heard[first..].to_vec(),
        }
    }
}

/// Asks for the [`ExportFacts`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExportFactsQuery;

/// What an export of the source would hold.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ExportFacts {
    /// How far back the live history reaches; `None` for a file, which is exported whole.
    pub history_s: Option<f64>,
    /// What the calibrations asked, timed from the export's start.
    pub cues: Vec<Cue>,
}

impl ExportFactsQuery {
    pub(super) fn answer(self, scene: &Scene<'_>) -> ExportFacts {
        let pipeline = scene.pipeline;
        let held = scene.replay.is_none().then(|| pipeline.held_frames());
        ExportFacts {
            cues: pipeline.cues_since(held.as_ref().map_or(0, |held| held.start)),
            history_s: held.map(|held| (held.end - held.start) as f64 / pipeline.rate_hz()),
        }
    }
}
