//! Suits the estimator to one person: its scale from a guided calibration, or all of it from a measured lid.

use super::LidSetup;
use super::drive::{LOWEST_RATE_HZ, Variant, drives};
use super::mechanics::{Mechanics, Model};
use super::scale::{DEAD_BAND, SHUT_SHARE, Span};
use crate::cue::{Ask, Cue, Glance, excerpt};
use crate::math::{correlation, extent, mean, median, quantile};

/// The share of a recording that is fitted. The rest is kept for judging the fit.
const FITTED_SHARE: f64 = 0.6;
const FITTING_RATE_HZ: f64 = 200.0;
const LONGEST_FIT_S: f64 = 180.0;
const SHORTEST_FIT_S: f64 = 5.0;
const REACTION_S: f64 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum LidError {
    #[error("there is too little signal, or its rate is too low")]
    TooShort,
    #[error("blinks do not stand out from rest in the EMG")]
    NoBlinks,
    #[error("the measured lid does not move in both the fitted part and the rest")]
    LidStill,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fit {
    pub model: Model,
    pub span: Span,
    /// On the part that was not fitted: the RMS error as a share of full closure, and the correlation.
    pub error: f64,
    pub correlation: f64,
    pub judged_from_s: f64,
}

fn positions(drive: &[f64], model: Model, rate_hz: f64) -> impl Iterator<Item = f64> {
    let mut lid = Mechanics::new(model, rate_hz);
    drive.iter().map(move |&drive| if drive.is_finite() { lid.step(drive) } else { f64::NAN })
}

fn drive_of(emg: &[f64], rate_hz: f64, variant: Variant) -> Result<Vec<f64>, LidError> {
    let drive = || drives(emg.iter().copied(), rate_hz, variant).iter().map(|driven| driven.drive).collect();
    (rate_hz >= LOWEST_RATE_HZ).then(drive).ok_or(LidError::TooShort)
}

/// The floor from `rest` cues, and the gain from `blink` and `shut` cues, both of which must read as shut.
pub fn calibrate(emg: &[f64], rate_hz: f64, cues: &[Cue], setup: LidSetup) -> Result<Span, LidError> {
    let (emg, cues) = excerpt(emg, rate_hz, cues);
    let lid: Vec<f64> = positions(&drive_of(emg, rate_hz, setup.variant)?, setup.model, rate_hz).collect();
    let during = |ask: Ask, lead_s: f64| {
        cues.iter().filter(move |cue| cue.ask == ask).map(|cue| cue.of(&lid, rate_hz, lead_s)).collect::<Vec<_>>()
    };
    let mut rest: Vec<f64> = during(Ask::Rest, REACTION_S).concat().into_iter().filter(|x| x.is_finite()).collect();
    // The lower quantiles, since nobody can help a natural blink. On a bell curve these lie one deviation apart.
    let (low, middle) = (quantile(&mut rest, 0.16), quantile(&mut rest, 0.5));
    let floor = middle + DEAD_BAND * (middle - low);
    let peaks = during(Ask::Glance(Glance::Blink), 0.0).into_iter().filter_map(|span| extent(span.iter().copied()));
    let blink = SHUT_SHARE * median(peaks.map(|extent| extent.1));
    let held = SHUT_SHARE * median(during(Ask::Shut, REACTION_S).concat());
    if floor.is_nan() || (blink.is_nan() && held.is_nan()) {
        return Err(LidError::TooShort);
    }
    let shut = [blink, held].into_iter().filter(|&level| level > 1.5 * floor).reduce(f64::min);
    shut.map(|shut| Span { floor, shut }).ok_or(LidError::NoBlinks)
}

/// The measured lid as a closure. It may be an opening or a closure, in any unit: it rests open, and `drive` shuts it.
fn as_closure(lid: &[f64], drive: &[f64]) -> Vec<f64> {
    let sign = correlation(lid, drive).signum();
    let mut values: Vec<f64> = lid.iter().map(|x| sign * x).filter(|x| x.is_finite()).collect();
    let (open, shut) = (quantile(&mut values, 0.25), quantile(&mut values, 0.998));
    lid.iter().map(|x| (sign * x - open) / (shut - open)).collect()
}

/// Finds the model and scale that best turn `emg` into `lid`, which are sampled together.
pub fn fit(emg: &[f64], lid: &[f64], rate_hz: f64, variant: Variant) -> Result<Fit, LidError> {
    let length = emg.len().min(lid.len()).min((LONGEST_FIT_S * rate_hz) as usize);
    let every = ((rate_hz / FITTING_RATE_HZ) as usize).max(1);
    let thin = |samples: &[f64]| samples[..length].iter().step_by(every).copied().collect::<Vec<_>>();
    let (drive, rate_hz) = (thin(&drive_of(&emg[..length], rate_hz, variant)?), rate_hz / every as f64);
    if (drive.len() as f64) < SHORTEST_FIT_S * rate_hz {
        return Err(LidError::TooShort);
    }
    let (truth, cut) = (as_closure(&thin(lid), &drive), (FITTED_SHARE * drive.len() as f64) as usize);
    if [&truth[..cut], &truth[cut..]]
        .iter()
        .any(|part| extent(part.iter().copied()).is_none_or(|(low, high)| !(0.3..1e6).contains(&(high - low))))
    {
        return Err(LidError::LidStill);
    }

    // Searched as logarithms, so that each stays positive and steps are shares.
    let unpack =
        |x: [f64; 4]| (Model::of(x[0].exp(), x[1].exp()), Span { floor: x[2].exp(), shut: x[2].exp() + x[3].exp() });
    let closures = |x: [f64; 4], end: usize| {
        let (model, span) = unpack(x);
        positions(&drive[..end], model, rate_hz).map(move |position| span.closure(position))
    };
    let rms = |closures: &mut dyn Iterator<Item = f64>, truth: &[f64]| {
        mean(closures.zip(truth).map(|(a, b)| (a - b).powi(2)).filter(|square| square.is_finite())).sqrt()
    };
    let cost = |x: [f64; 4]| if unpack(x).0.is_usable() { rms(&mut closures(x, cut), &truth) } else { f64::INFINITY };
    let (rest, top) =
        (median(drive[..cut].iter().copied()), extent(drive[..cut].iter().copied()).map_or(0.0, |extent| extent.1));
    if !(rest > 0.0 && top > 2.0 * rest) {
        return Err(LidError::NoBlinks);
    }
    let best = descend([Model::default().natural_rad_s(), 1.0, 1.3 * rest, 0.4 * top].map(f64::ln), cost);
    let ((model, span), judged) = (unpack(best), closures(best, drive.len()).skip(cut).collect::<Vec<_>>());
    let (error, correlation) = (rms(&mut judged.iter().copied(), &truth[cut..]), correlation(&judged, &truth[cut..]));
    Ok(Fit { model, span, error, correlation, judged_from_s: cut as f64 / rate_hz })
}

/// A pattern search. The fifth move follows the valley in which frequency and damping trade off.
fn descend(mut x: [f64; 4], cost: impl Fn([f64; 4]) -> f64) -> [f64; 4] {
    const MOVES: [[f64; 4]; 5] =
        [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0], [0.0, 0.0, 0.0, 1.0], [1.0, 1.0, 0.0, 0.0]];
    let (mut least, mut stride) = (cost(x), 0.4);
    for _ in 0..80 {
        let before = least;
        for (way, sign) in MOVES.into_iter().flat_map(|way| [(way, stride), (way, -stride)]) {
            let tried = std::array::from_fn(|k| x[k] + sign * way[k]);
            let found = cost(tried);
            if found < least {
                (x, least) = (tried, found);
            }
        }
        stride /= if least < 0.999 * before { 1.0 } else { 2.0 };
        if stride < 0.01 {
            break;
        }
    }
    x
}
