//! The numerical helpers, against slower and plainer ways to the same result.

use oculab_core::math::{RunningMedian, least_squares};
use proptest::prelude::*;

proptest! {
    #[test]
    fn a_running_median_is_that_of_its_window_even_with_ties(
        length in 1..40_usize,
        values in prop::collection::vec((-20..20).prop_map(f64::from), 0..150),
    ) {
        let mut median = RunningMedian::new(length);
        for (k, &value) in values.iter().enumerate() {
            let mut window = values[(k + 1).saturating_sub(length)..=k].to_vec();
            window.sort_by(f64::total_cmp);
            prop_assert_eq!(median.step(value), window[window.len() / 2]);
            prop_assert_eq!(median.is_full(), window.len() == length);
        }
    }
}

#[test]
fn least_squares_finds_a_line_whatever_the_unit() {
    for unit in [1e-9, 1.0, 1e9] {
        let rows = [0.0, 1.0, 2.0, 5.0].map(|x| ([1.0, x * unit], 3.0 - 2.0 * x));
        let [intercept, slope] = least_squares(rows).unwrap();
        assert!((intercept - 3.0).abs() < 1e-9 && (slope * unit + 2.0).abs() < 1e-9);
    }
}

#[test]
fn least_squares_refuses_rows_that_do_not_determine_it() {
    let dependent = [0.1, 0.7, 1.3].map(|x| ([x, 3.0 * x], x));
    assert_eq!(least_squares(dependent), None);
    assert_eq!(least_squares([([f64::NAN], 1.0)]), None);
    assert_eq!(least_squares::<2>([]), None);
}
