//! The page's stores. Each is a context of its own, with read-only signals and named methods.

mod calibrating;
mod connection;
mod downloads;
mod files;
mod floating;
mod notices;
mod output;
mod plots;
mod preferences;
mod recordings;
mod recovery;
mod routes;
mod source;
mod speech;
mod typing;
mod updates;
mod wiring;

pub use calibrating::use_calibrating;
pub use connection::use_connection;
pub use downloads::{Subject, use_downloads};
pub use files::{FileQuestion, ShowPreview, use_files};
pub use floating::use_floating;
pub use notices::{Notice, Progress, Trouble, use_notices};
pub use output::use_output;
pub use plots::{EVERY_FRAME_S, ON_CHANGE_S, use_plots};
pub use preferences::use_preferences;
pub use recordings::{RecordingList, use_recordings};
pub use source::use_source;
pub use speech::use_speech;
pub use typing::use_typing;
pub use updates::use_updates;
pub use wiring::start;
