//! The whole live pipeline: frames in; traces, events, an eyelid, a gaze, a pointer and text out.

mod analysis;
mod bench;
mod calibrating;
mod eyes;
mod guide;
mod history;
mod intents;
mod learning;
mod lid;
mod muscles;
mod replay;
mod scope;
mod series;
mod setting_up;

pub use bench::{Source, Tuning, Workbench};
pub use guide::{Prompt, Routine};
pub use learning::Refusal;
pub use lid::{LidSignal, LidSource};
pub use replay::Replay;
pub use scope::{LONGEST_WINDOW_S, Scope, Trace};
pub use series::{Series, column_extents};
pub use setting_up::{Advice, Outcome};
