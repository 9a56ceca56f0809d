//! A vertical scale that follows the signal without twitching.

/// The scale is kept while the signal fills at least this much of it.
const LEAST_FILL: f64 = 0.35;
const MARGIN: f64 = 0.15;
const LARGEST: f64 = 1e15;

/// The range for a signal's extent, given the range that it was last drawn in.
pub fn follow(last: Option<(f64, f64)>, extent: Option<(f64, f64)>) -> (f64, f64) {
    let Some((low, high)) = extent else {
        return last.unwrap_or((-1.0, 1.0));
    };
    let low = low.clamp(-LARGEST, LARGEST);
    let high = high.clamp(-LARGEST, LARGEST);
    // What is left of a flat line is rounding.
    let flat = high - low <= 1e-9 * high.abs().max(1e-3);
    let (low, high) = if flat {
        (low - 1.0 - 1e-6 * low.abs(), high + 1.0 + 1e-6 * high.abs())
    } else {
        (low, high)
    };
    let fits = |last: &(f64, f64)| {
        last.0 <= low && high <= last.1 && high - low >= LEAST_FILL * (last.1 - last.0)
    };
    last.filter(fits)
        .unwrap_or((low - MARGIN * (high - low), high + MARGIN * (high - low)))
}

#[cfg(test)]
mod tests {
    use super::follow;

    #[test]
    fn the_scale_holds_until_the_signal_leaves_it_or_shrinks() {
        let range = follow(None, Some((0.0, 100.0)));
        assert_eq!(follow(Some(range), Some((10.0, 110.0))), range);
        assert!(follow(Some(range), Some((0.0, 200.0))).1 > 200.0);
        assert!(follow(Some(range), Some((0.0, 10.0))).1 < 12.0);
    }

    #[test]
    fn any_signal_gets_a_finite_range() {
        for extent in [
            None,
            Some((0.0, 0.0)),
            Some((1e300, 1e300)),
            Some((f64::MIN, f64::MAX)),
            Some((0.0, 1e-300)),
        ] {
            let (low, high) = follow(None, extent);
            assert!(low < high && (high - low).is_finite(), "{extent:?}");
        }
    }
}
