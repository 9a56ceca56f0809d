//! Leptos's prelude, with stand-ins for the parts of it that are compiled anew for every closure and value type.
//!
//! They behave alike, but box what they are given and share one copy of the real thing.
//! That keeps the download small. Import this in place of `leptos::prelude`.

mod flow;
mod signals;

pub use flow::{For, Show, effect};
pub use leptos::prelude::*;
pub use signals::{Memo, RwSignal};
