//! What a query may look at.

use oculab_core::board::Link;
use serde::{Deserialize, Serialize};

use crate::pipeline::{Pipeline, Replay};

/// How many rows a table on the screen has.
pub(super) const LISTED: usize = 40;

pub(crate) struct Scene<'a> {
    pub pipeline: &'a Pipeline,
    pub replay: Option<&'a Replay>,
    /// A real board's.
    pub link: Option<&'a Link>,
    /// The simulated person's.
    pub true_closure: Option<f64>,
    /// How long ago a board's frames stopped.
    pub silent_s: f64,
}

/// A row of a table, with its time from the marker that it answers.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Timed<T> {
    /// A blink or a saccade.
    pub item: T,
    /// `None` if it is not the first of its kind after a marker.
    pub latency_s: Option<f64>,
}
