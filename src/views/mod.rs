//! What the page shows. Views read the app's signals and act on its engine.

mod board;
mod channels;
mod connect;
mod eyelid;
mod filters;
mod gaze;
mod keyboard;
mod messages;
mod replay;
mod shell;
mod simulator;
mod stage;
mod status;
mod traces;
mod widgets;

pub use shell::Shell;
