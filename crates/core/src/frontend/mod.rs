//! What part tolerances do to an analog front end.
//!
//! A [`Design`] is a chain of stages round ideal amplifiers, so no stage loads another. A *board* is one built
//! copy of it: a value for every part, in the order of [`Design::parts`]. A [`Study`] measures many boards.
//!
//! The two analyses, worst case and Monte Carlo, are those of Higuera González, López Mancera, Martínez García and
//! Ortiz Flores (2025). Sizes and limits of the searches are chosen for speed, and come from no source.

mod bode;
mod design;
mod export;
mod meter;
mod metric;
mod presets;
mod runs;
mod series;
mod stage;
mod study;
mod tighten;
mod transfer;
mod value;
mod worst;

pub use bode::Bode;
pub use design::{Design, DesignError, Limit, MAX_NAME_CHARS, MAX_STAGES, Scope, Spec};
pub use export::netlist;
pub use metric::Metric;
pub use presets::{PUBLISHED, Preset};
pub use runs::{MAX_RUNS, Sampling, Spread};
pub use series::{Series, Suggestion, suggest};
pub use stage::{Chip, Kind, Part, Stage};
pub use study::{Figure, Histogram, Runs, Study, Warning};
pub use tighten::{Advice, Tightening};
pub use transfer::Transfer;
pub use value::{Unit, ValueError};
pub use worst::{MAX_CORNER_PARTS, Search};
