//! What the user can say about a file.

/// The character between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum DecimalMark {
    /// As in `1.5`.
    Point,
    /// As in `1,5`.
    Comma,
}

/// What the user knows and the file may not say.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
#[cfg_attr(feature = "unstable", derive(serde::Serialize, serde::Deserialize))]
pub struct ReadOptions {
    /// Supplies or overrides the sample rate. Of mixed rates it is the fastest, and the others keep their ratio.
    pub rate_hz: Option<f64>,
    /// Says which mark a table's numbers have, where that cannot be told.
    pub decimal: Option<DecimalMark>,
}
