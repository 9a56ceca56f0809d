//! Oculab's signal logic: bytes in, events out.
//!
//! Nothing here touches a browser, a file or a clock. Time is the sample count, so the page, the command and
//! the tests run the same code, and any split of the input gives the same result.
//!
//! [`filter`], [`formats`] and [`recording`] are for other programs too, and stay compatible from release to
//! release. The modules hidden from this documentation serve the page and the command, and change with them.

pub mod filter;
pub mod formats;
pub mod recording;

#[doc(hidden)]
pub mod cue;
#[doc(hidden)]
pub mod cure;
#[doc(hidden)]
pub mod eye;
#[doc(hidden)]
pub mod eyelid;
#[doc(hidden)]
pub mod frontend;
#[doc(hidden)]
pub mod health;
#[doc(hidden)]
pub mod keyboard;
#[doc(hidden)]
pub mod link;
#[doc(hidden)]
pub mod math;
#[doc(hidden)]
pub mod offset;
#[doc(hidden)]
pub mod pointer;
#[doc(hidden)]
pub mod presets;
#[doc(hidden)]
pub mod screen;
#[doc(hidden)]
pub mod settings;
#[doc(hidden)]
pub mod shared;
#[doc(hidden)]
pub mod signal;
#[doc(hidden)]
pub mod sim;
#[doc(hidden)]
pub mod spectrum;
#[doc(hidden)]
pub mod stored;
#[doc(hidden)]
pub mod wiring;
#[doc(hidden)]
pub mod words;
#[doc(hidden)]
pub mod workbench;

mod clean;
