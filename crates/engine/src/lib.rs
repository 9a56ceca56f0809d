//! Runs one source through Oculab's signal logic. It has no browser, file or clock in it.

pub mod pipeline;
pub mod settings;
pub mod share;
pub mod simulation;
pub mod stored;
pub mod trial;
