//! The Worker's side of the page: a message loop round one [`Engine`](oculab_engine::Engine), and the long jobs.
//!
//! The page and its Workers run the same WASM module, so it is downloaded and compiled once. The public modules are
//! what both sides use.

#![warn(missing_docs)]

pub mod blobs;
pub mod database;
pub mod envelope;
mod failure;
mod host;
mod jobs;
pub mod message;
mod opening;
mod outbox;
mod serve;
mod storing;
mod studies;
pub mod time;

pub use failure::Failure;
pub use serve::serve;
