//! How a route to other programs stands.

use super::frame::ChipError;

/// Whether a route can carry actions.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum RouteState {
    /// The far end has not answered yet.
    #[default]
    Connecting,
    /// Actions are carried out.
    Ready,
    /// What was waiting has been dropped.
    Failed(RouteError),
}

/// Why a route carries nothing.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum RouteError {
    /// An answer is overdue.
    #[error("no answer came")]
    Silent,
    /// The socket or the port has gone.
    #[error("the connection is closed")]
    Closed,
    /// An answer could not be read.
    #[error("its answer was garbled")]
    Garbled,
    /// The queue is full.
    #[error("more was typed than it can keep up with")]
    Overrun,
    /// The command has a client already.
    #[error("another page is connected")]
    Busy,
    /// With the cause, in the words of the command or the browser.
    #[error("{0}")]
    Refused(String),
    /// The cable answers, but no computer has taken it as a keyboard.
    #[error("the keyboard end is not plugged in")]
    NoUsb,
    /// The cable's chip refused a frame.
    #[error(transparent)]
    Chip(ChipError),
}
