//! The sums and means that people put under a table.

use crate::packed::PackedSamples;

/// How such a row's label starts, in lower case. The words of four letters or fewer must be whole.
const LABELS: [&str; 26] = [
    "total",
    "subtotal",
    "grand",
    "sum",
    "suma",
    "summe",
    "somme",
    "mean",
    "average",
    "avg",
    "media",
    "promedio",
    "mittelwert",
    "moyenne",
    "min",
    "minim",
    "mínim",
    "max",
    "maxim",
    "máxim",
    "sd",
    "std",
    "stdev",
    "count",
    "rms",
    "gesamt",
];
/// With fewer rows, one can be the mean of the others by chance.
const FEWEST_ROWS: usize = 10;

pub(super) fn is_label(cell: &str) -> bool {
    let cell = cell.to_lowercase();
    let word = cell
        .split(|c: char| !c.is_alphabetic())
        .next()
        .unwrap_or("");
    LABELS
        .iter()
        .any(|label| word == *label || (label.len() > 4 && word.starts_with(label)))
}

/// Whether the last value is the sum of all before it, or their mean to more digits than a signal has by chance.
pub(super) fn ends_in_summary(values: &PackedSamples) -> bool {
    let Some(last) = values
        .len()
        .checked_sub(1)
        .and_then(|last| values.get(last))
    else {
        return false;
    };
    let (mut count, mut sum, mut is_flat) = (0, 0.0, true);
    for value in values
        .blocks(0..values.len() - 1)
        .flatten()
        .filter(|value| value.is_finite())
    {
        count += 1;
        sum += value;
        is_flat &= value == last;
    }
    let is_near = |expected: f64, share: f64| (last - expected).abs() < share * expected.abs();
    let is_mean = last.fract() != 0.0 && is_near(sum / count as f64, 1e-9);
    count >= FEWEST_ROWS && !is_flat && (is_near(sum, 1e-6) || is_mean)
}
