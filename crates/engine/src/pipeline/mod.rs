//! The whole live pipeline: frames in; traces, events, an eyelid, a gaze, a pointer and text out.

mod analysis;
mod calibrating;
mod eyes;
mod state;

mod learning;
mod lid;
mod muscles;
mod records;
mod replay;
mod sample_ring;
mod setting_up;
mod trace_history;
mod typing;

pub use state::{Pipeline, Source, Tuning};

pub use learning::CalibrationError;
pub use lid::{LidSignal, LidSource};
pub use replay::Replay;
pub use sample_ring::{SampleRing, column_extents};
pub use setting_up::{Advice, Outcome};
pub use trace_history::{LONGEST_WINDOW_S, Trace, TraceHistory};
