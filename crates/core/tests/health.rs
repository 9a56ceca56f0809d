//! Each fault of a channel gets its name, and a sound channel gets none.

use std::f64::consts::TAU;

use oculab_core::health::{Health, assess};
use oculab_core::signal::Input;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

/// Half a minute of glances and noise in 10-bit counts, plus a fault.
fn health(rate_hz: f64, range: Option<(f64, f64)>, fault: impl Fn(f64, f64) -> f64) -> Health {
    let mut rng = Pcg32::seed_from_u64(1);
    let sample = |n: usize| {
        let t = n as f64 / rate_hz;
        let eog =
            512.0 + 20.0 * (2.4 * (t / 1.3).floor()).sin() + rng.random_range(-2.0..2.0) + rng.random_range(-2.0..2.0);
        fault(t, eog).round().clamp(0.0, 1023.0)
    };
    assess(&(0..(30.0 * rate_hz) as usize).map(sample).collect::<Vec<_>>(), &Input::new("", "", range), rate_hz)
}

#[test]
fn each_fault_is_named_at_any_rate_whether_or_not_the_range_is_known() {
    for (rate_hz, range) in
        [73.8, 250.0, 1000.0, 10_000.0].into_iter().flat_map(|hz| [(hz, None), (hz, Some((0.0, 1023.0)))])
    {
        let check = |fault: &dyn Fn(f64, f64) -> f64, expected| {
            assert_eq!(health(rate_hz, range, fault), expected, "{rate_hz} Hz, {range:?}")
        };
        check(&|_, x| x, Health::Good);
        check(&|t, x| x + 3.0 * (TAU * 50.0 * t).sin(), Health::Good);
        check(&|_, _| 512.0, Health::Flat);
        check(&|_, _| 2000.0, Health::Railed);
        check(&|t, x| x + 600.0 * (TAU * t).sin(), Health::Clipping);
        check(&|t, x| x + 80.0 * (TAU * 50.1 * t).sin(), Health::Mains { hz: 50.0 });
        check(&|t, x| x + 80.0 * (TAU * 59.9 * t).sin(), Health::Mains { hz: 60.0 });
        check(&|t, x| x + 25.0 * (t - 15.0), Health::Drifting);
        check(&|_, _| f64::NAN, Health::Unknown);
    }
}
