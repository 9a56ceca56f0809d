//! The whole live pipeline: frames in; traces, an eyelid, a gaze and text out.

mod bench;
mod replay;
mod scope;
mod series;

pub use bench::{Source, Workbench};
pub use replay::Replay;
pub use scope::{LONGEST_WINDOW_S, Scope, Trace};
pub use series::{Series, column_extents};
