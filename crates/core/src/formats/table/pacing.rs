//! Settles some channels' sample rate between their time column, the rate that the file states and the user's.

use std::ops::RangeInclusive;

use super::collected::Collected;
use super::plan::Column;
use super::timing::{Gap, Timing, UNIX_SECONDS};
use crate::formats::error::{ReadError, check_rate};
use crate::recording::Warning;

/// Rates at which someone would record these signals. They tell the unit of a time column that names none.
const PLAUSIBLE_HZ: RangeInclusive<f64> = 12.0..=12_000.0;
/// A spreadsheet's count of days, from the year 2000 to 2099.
const SPREADSHEET_DAYS: RangeInclusive<f64> = 36_526.0..=73_050.0;
/// A board's clock can be this far from a computer's. An Uno's resonator is within 0.5%.
const CLOCK_ERROR: f64 = 0.01;
/// The most that a rate is moved to make it round.
const MOST_ROUNDING: f64 = 2e-3;

#[derive(Clone, Copy)]
struct Unit {
    name: &'static str,
    seconds: f64,
}

const UNITS: [Unit; 4] = [
    Unit {
        name: "s",
        seconds: 1.0,
    },
    Unit {
        name: "ms",
        seconds: 1e-3,
    },
    Unit {
        name: "µs",
        seconds: 1e-6,
    },
    Unit {
        name: "ns",
        seconds: 1e-9,
    },
];
const DAYS: Unit = Unit {
    name: "days",
    seconds: 86_400.0,
};

pub(super) struct Pacing {
    pub rate_hz: f64,
    pub gaps: Vec<Gap>,
    pub warnings: Vec<Warning>,
}

/// A rate that does not come from the times.
#[derive(Clone, Copy)]
pub(super) struct Claim {
    pub hz: f64,
    pub source: ClaimSource,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ClaimSource {
    /// It overrules the times.
    User,
    /// The times overrule it, with a warning.
    File,
    /// The board's usual rate. The times overrule it without one.
    Usual,
}

/// The one unit in which these times make sense. `first` is one of them.
fn infer_unit(timing: &Timing, first: f64) -> Option<Unit> {
    let is_plausible = |unit: &Unit| PLAUSIBLE_HZ.contains(&(1.0 / (timing.step * unit.seconds)));
    let dated = UNITS
        .into_iter()
        .find(|unit| UNIX_SECONDS.contains(&(first * unit.seconds)));
    let mut plausible = UNITS.into_iter().filter(is_plausible);
    // Steps of one are as likely a row number as milliseconds.
    let only = plausible
        .next()
        .filter(|_| plausible.next().is_none() && timing.step != 1.0);
    let days = Some(DAYS).filter(|days| SPREADSHEET_DAYS.contains(&first) && is_plausible(days));
    // A board's micros() passes a billion after 17 minutes, and so looks like a date.
    dated
        .filter(|unit| timing.step * unit.seconds <= 60.0)
        .or(only)
        .or(days)
}

/// The roundest rate that the times allow.
fn rate_hz(timing: &Timing, unit_s: f64) -> f64 {
    let exact = 1.0 / (timing.step * unit_s);
    let mut rounded =
        (0..8).map(|decimals| (exact * 10f64.powi(decimals)).round() / 10f64.powi(decimals));
    rounded
        .find(|rate| (rate / exact - 1.0).abs() <= timing.uncertainty.min(MOST_ROUNDING))
        .unwrap_or(exact)
}

fn agrees(timing: &Timing, unit_s: f64, hz: f64) -> bool {
    (timing.step * unit_s * hz - 1.0).abs() <= CLOCK_ERROR + 2.0 * timing.uncertainty
}

/// The pace of the channels that follow column `time`.
pub(super) fn settle(
    table: &Collected,
    time: Option<usize>,
    claim: Option<Claim>,
) -> Result<Pacing, ReadError> {
    let as_claimed = |claim: Claim, warnings| {
        let rate_hz = check_rate(claim.hz)?;
        Ok(Pacing {
            rate_hz,
            gaps: Vec::new(),
            warnings,
        })
    };
    let Some(time) = time else {
        return as_claimed(claim.ok_or(ReadError::NeedsRate)?, Vec::new());
    };
    let column = table.plan.label(time);
    match (by_times(table, time, claim), claim) {
        (Some(pacing), _) => check_rate(pacing.rate_hz).map(|_| pacing),
        (None, Some(claim)) => as_claimed(claim, vec![Warning::TimesIgnored { column }]),
        (None, None) => Err(ReadError::UnclearTimes { column }),
    }
}

/// `None` if the column cannot tell.
fn by_times(table: &Collected, time: usize, claim: Option<Claim>) -> Option<Pacing> {
    let times = &table.values[time];
    let (named_unit_s, is_guess) = match table.plan.columns[time] {
        Column::Time { unit_s, is_guess } => (unit_s, is_guess),
        _ => (Some(1.0), false),
    };
    let timing = Timing::of(times, named_unit_s, claim.map(|claim| claim.hz))?;
    // One wrong time must not turn a small file into gigabytes of gap.
    let missing = timing
        .gaps
        .iter()
        .fold(0, |sum: usize, gap| sum.saturating_add(gap.samples));
    if missing > 1_000_000 + 10 * table.count {
        return None;
    }
    let mut warnings = Vec::new();
    let by_claim = |claim: Claim| {
        UNITS
            .into_iter()
            .find(|unit| agrees(&timing, unit.seconds, claim.hz))
    };
    let is_inferred = named_unit_s.is_none() && claim.and_then(by_claim).is_none();
    let inferred =
        infer_unit(&timing, times.iter().find(|time| time.is_finite())?).filter(|_| is_inferred);
    let unit_s = named_unit_s
        .or(claim
            .and_then(by_claim)
            .or(inferred)
            .map(|unit| unit.seconds))
        // In an unknown unit, the times still show where the gaps are.
        .or(claim.map(|claim| 1.0 / (timing.step * claim.hz)))?;
    let times_hz = rate_hz(&timing, unit_s);
    let used_hz = match claim {
        Some(claim) if agrees(&timing, unit_s, claim.hz) => claim.hz,
        Some(Claim {
            source: ClaimSource::Usual,
            ..
        })
        | None => times_hz,
        Some(Claim {
            hz: stated_hz,
            source,
        }) => {
            let used_hz = if source == ClaimSource::User || is_inferred {
                stated_hz
            } else {
                times_hz
            };
            warnings.push(Warning::TimesDisagree {
                stated_hz,
                times_hz,
                used_hz,
            });
            used_hz
        }
    };
    match inferred {
        Some(unit) if claim.is_none() => warnings.push(Warning::TimeUnitInferred {
            unit: unit.name,
            rate_hz: used_hz,
        }),
        _ if is_guess => warnings.push(Warning::TimeColumnGuessed {
            column: table.plan.label(time),
        }),
        _ => {}
    }
    if !timing.is_even && claim.is_none_or(|claim| claim.hz != used_hz) {
        warnings.push(Warning::UnevenTimes { rate_hz: used_hz });
    }
    if let Some(drift) = timing.drift {
        let worst_s = (drift * unit_s * 1e3).ceil() / 1e3;
        warnings.push(Warning::TimesDrift { worst_s });
    }
    if timing.restarts > 0 {
        warnings.push(Warning::ClockRestarts {
            count: timing.restarts,
        });
    }
    Some(Pacing {
        rate_hz: used_hz,
        gaps: timing.gaps,
        warnings,
    })
}
