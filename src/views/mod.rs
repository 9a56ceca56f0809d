//! What the page shows. Views read the app's signals and act on its engine.

mod board;
mod board_options;
mod channels;
mod connect;
mod export;
mod eyelid;
mod filters;
mod gaze;
mod health;
mod keyboard;
mod messages;
mod monitor;
mod record;
mod recordings;
mod replay;
mod shell;
mod simulator;
mod stage;
mod status;
mod traces;
mod widgets;

pub use shell::Shell;
