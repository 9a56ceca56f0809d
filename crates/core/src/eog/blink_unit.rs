//! The form of the blink model's weights.

use super::hills::SHAPE_FEATURES;

/// The shape's features, then whether the usual height is known, and the log of the hill's height
/// over it.
pub(super) const FEATURES: usize = SHAPE_FEATURES + 2;

/// One hidden unit.
pub(super) struct Unit {
    /// `vᵢ`.
    pub output_weight: f64,
    /// `bᵢ`.
    pub bias: f64,
    /// `wᵢ`.
    pub weights: [f64; FEATURES],
}
