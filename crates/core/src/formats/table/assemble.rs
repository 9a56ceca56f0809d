//! Places a table's collected rows in time, and makes a recording of them.

use super::collected::Collected;
use super::pacing::{self, Claim, ClaimSource, Pacing};
use super::plan::{Column, Group};
use super::preamble::StatedRate;
use super::timing::Gap;
use crate::formats::error::{ReadError, check_size};
use crate::math::median;
use crate::packed::{PackedChannel, PackedRecording, PackedSamples};
use crate::recording::{Marker, Warning};

/// Puts missing samples where the gaps are.
fn open_gaps(samples: PackedSamples, gaps: &[Gap]) -> PackedSamples {
    if gaps.is_empty() {
        return samples;
    }
    let mut opened = PackedSamples::default();
    let mut from = 0;
    for gap in gaps {
        opened.extend(samples.blocks(from..gap.row).flatten());
        opened.pad_to(opened.len() + gap.samples);
        from = gap.row;
    }
    opened.extend(samples.blocks(from..samples.len()).flatten());
    opened
}

/// A counter that wraps cannot say how much is missing, so its skips are reported unless the times have placed them.
fn counter_skips(counter: &PackedSamples, gaps: &[Gap]) -> Option<Warning> {
    let pairs = || counter.iter().zip(counter.iter().skip(1));
    let usual = median(pairs().take(1000).map(|(from, to)| to - from));
    let skips = |&(from, to): &(f64, f64)| to - from > usual || (to < from && to > usual);
    let count = pairs().filter(skips).count();
    (count > gaps.len()).then_some(Warning::CounterSkips { count })
}

/// Cuts off the rows in which a group has ended while a longer one goes on.
fn trim(table: &mut Collected, group: &Group) {
    let columns = || group.signals.iter().copied().chain(group.time);
    let is_filled =
        |&row: &usize| columns().any(|k| table.values[k].get(row).is_some_and(f64::is_finite));
    let length = (0..table.count).rfind(is_filled).map_or(0, |last| last + 1);
    columns().for_each(|k| table.values[k].truncate(length));
}

fn claim(table: &Collected) -> Option<Claim> {
    let source = if table.plan.is_rate_usual {
        ClaimSource::Usual
    } else {
        ClaimSource::File
    };
    let given = table.given_rate_hz.map(|hz| Claim {
        hz,
        source: ClaimSource::User,
    });
    given.or(table.plan.rate.hz().map(|hz| Claim { hz, source }))
}

/// The pace of each group. A rate that is stated or given cannot be that of them all.
fn pacings(table: &mut Collected, groups: &[Group]) -> Result<Vec<Pacing>, ReadError> {
    if let [only] = groups {
        return Ok(vec![pacing::settle(table, only.time, claim(table))?]);
    }
    let mut pacings: Vec<Pacing> = Vec::new();
    for group in groups {
        trim(table, group);
        let stated = table.plan.rate.hz().map(|hz| Claim {
            hz,
            source: ClaimSource::Usual,
        });
        let first = pacings.first().map(|first| Claim {
            hz: first.rate_hz,
            source: ClaimSource::Usual,
        });
        let own = pacing::settle(table, group.time, stated);
        pacings.push(own.or_else(|_| pacing::settle(table, group.time, first.or(claim(table))))?);
    }
    Ok(pacings)
}

fn markers(table: &mut Collected, pacing: &Pacing) -> Vec<Marker> {
    let mut gaps = pacing.gaps.iter().peekable();
    let mut shift = 0;
    let mut markers = Vec::new();
    for marker in table.markers.drain(..) {
        while let Some(gap) = gaps.next_if(|gap| gap.row <= marker.row) {
            shift += gap.samples;
        }
        markers.push(Marker::new(
            (marker.row + shift) as f64 / pacing.rate_hz,
            marker.name,
        ));
    }
    markers
}

fn column_warnings(table: &Collected, gaps: &[Gap]) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for (k, column) in table.plan.columns.iter().enumerate() {
        let label = table.plan.label(k);
        match column {
            Column::Counter { is_guess } => {
                warnings.extend(is_guess.then_some(Warning::CounterGuessed { column: label }));
                warnings.extend(counter_skips(&table.values[k], gaps));
            }
            Column::Words => warnings.push(Warning::ColumnLeftOut { name: label }),
            _ => {}
        }
    }
    warnings
}

pub(super) fn recording(mut table: Collected) -> Result<PackedRecording, ReadError> {
    let groups = table.plan.groups();
    let pacings =
        pacings(&mut table, &groups).map_err(|error| match (error, &table.plan.rate) {
            (ReadError::UnclearTimes { .. }, StatedRate::Unclear(text)) => {
                ReadError::UnclearRate { text: text.clone() }
            }
            (error, _) => error,
        })?;
    let missing = |pacing: &Pacing| pacing.gaps.iter().map(|gap| gap.samples).sum::<usize>();
    let samples = |(group, pacing): (&Group, &Pacing)| {
        (table.count + missing(pacing)).saturating_mul(group.signals.len())
    };
    check_size(
        0,
        groups
            .iter()
            .zip(&pacings)
            .map(samples)
            .fold(0, usize::saturating_add),
    )?;

    let mut recording = PackedRecording::new(table.plan.format);
    recording.start = table.plan.start;
    recording.markers = markers(&mut table, &pacings[0]);
    let warnings = &mut recording.warnings;
    for warning in pacings.iter().flat_map(|pacing| &pacing.warnings) {
        if !warnings.contains(warning) {
            warnings.push(warning.clone());
        }
    }
    let samples = (table.empty + pacings.iter().map(missing).max().unwrap_or(0)) as u64;
    warnings.extend((samples > 0).then_some(Warning::Missing { samples }));
    warnings.append(&mut table.warnings);
    warnings.extend(column_warnings(&table, &pacings[0].gaps));
    for (group, pacing) in groups.iter().zip(&pacings) {
        for &k in &group.signals {
            if let Column::Signal(signal) = &table.plan.columns[k] {
                recording.channels.push(PackedChannel {
                    samples: open_gaps(std::mem::take(&mut table.values[k]), &pacing.gaps),
                    ..PackedChannel::new(&signal.name, &signal.unit, pacing.rate_hz)
                });
            }
        }
    }
    Ok(recording)
}
