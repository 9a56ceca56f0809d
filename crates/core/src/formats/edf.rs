//! Reads EDF, EDF+, BDF and BDF+ a record at a time. Only bytes that arrive take memory, whatever the header claims.

use super::edf_header::{BDF_MAGIC, Header};
use super::edf_notes;
use super::error::{ReadError, check_rate, check_size};
use super::parser::Parser;
use super::wav::{signed_16, signed_little_endian};
use crate::packed::{PackedChannel, PackedRecording, PackedSamples, Scale, SmallSamples};
use crate::readings::normalise;
use crate::recording::{Format, Marker, Warning};

#[derive(Default)]
pub(super) struct Edf {
    held: Vec<u8>,
    body: Option<Body>,
}

struct Body {
    header: Header,
    sample_bytes: usize,
    record_bytes: usize,
    recording: PackedRecording,
    /// Records read, and records' worth of time so far, gaps included.
    records: usize,
    slots: usize,
    samples_a_record: usize,
    /// For each channel, the samples of an unbroken EDF that are not in it yet.
    unpacked: Vec<SmallSamples>,
    first_start_s: Option<f64>,
}

impl Edf {
    /// A table can start with `0` and spaces too, but has line ends.
    pub fn claims(head: &[u8]) -> bool {
        let version = head.get(..8).is_some_and(|field| {
            field[0] == b'0' && field[1..].iter().all(|byte| b" \0".contains(byte))
        });
        head.starts_with(BDF_MAGIC)
            || (version && !head.iter().take(256).any(|byte| b"\r\n".contains(byte)))
    }
}

/// BioSemi's trigger lines are not a voltage.
fn is_triggers(header: &Header, label: &str) -> bool {
    header.is_bdf && label == "Status"
}

impl Body {
    fn new(mut header: Header) -> Result<Self, ReadError> {
        header.signals.retain(|signal| signal.samples > 0);
        let mut recording = PackedRecording {
            start: header.start,
            ..PackedRecording::new(if header.is_bdf {
                Format::Bdf
            } else {
                Format::Edf
            })
        };
        let mut samples_a_record: usize = 0;
        for k in (0..header.signals.len())
            .filter(|&k| !header.signals[k].is_annotations())
            .collect::<Vec<_>>()
        {
            let triggers = is_triggers(&header, &header.signals[k].label);
            let signal = &header.signals[k];
            if header.record_s <= 0.0 {
                return Err(ReadError::BadHeader {
                    field: "record duration",
                    value: header.record_s.to_string(),
                });
            }
            recording
                .warnings
                .extend(
                    (signal.scale.is_none() && !triggers).then(|| Warning::Unscaled {
                        name: signal.label.clone(),
                    }),
                );
            let (unit, factor) = normalise(&signal.unit);
            let scale = signal
                .scale
                .filter(|_| !triggers)
                .map(|(zero, least, step)| Scale {
                    zero,
                    least: least * factor,
                    step: step * factor,
                });
            let rate_hz = check_rate(signal.samples as f64 / header.record_s)?;
            let unit = if scale.is_some() { unit } else { "" };
            recording.channels.push(PackedChannel {
                samples: PackedSamples::scaled(scale),
                ..PackedChannel::new(&signal.label, unit, rate_hz)
            });
            samples_a_record = samples_a_record.saturating_add(signal.samples);
        }
        let (sample_bytes, samples) = (
            2 + usize::from(header.is_bdf),
            header
                .signals
                .iter()
                .fold(0, |sum: usize, s| sum.saturating_add(s.samples)),
        );
        check_size(recording.channels.len(), samples)?;
        if samples == 0 {
            return Err(ReadError::NoSamples);
        }
        let unpacked = vec![SmallSamples::default(); recording.channels.len()];
        Ok(Self {
            header,
            sample_bytes,
            record_bytes: samples * sample_bytes,
            recording,
            records: 0,
            unpacked,
            slots: 0,
            samples_a_record,
            first_start_s: None,
        })
    }

    fn record(&mut self, mut bytes: &[u8]) -> Result<(), ReadError> {
        let cut = |signal: &super::edf_header::Signal| {
            bytes
                .split_off(..signal.samples * self.sample_bytes)
                .unwrap_or_default()
        };
        let parts: Vec<&[u8]> = self.header.signals.iter().map(cut).collect();
        let signals = || self.header.signals.iter().zip(&parts);
        let notes = signals().filter(|(signal, _)| signal.is_annotations());
        let start_s = notes.fold(None, |start_s, (_, part)| {
            start_s.or(edf_notes::parse(part, &mut self.recording.markers))
        });
        let first_start_s = *self.first_start_s.get_or_insert(start_s.unwrap_or(0.0));
        let elapsed_s = start_s
            .filter(|_| self.header.has_gaps && self.samples_a_record > 0)
            .map(|start_s| start_s - first_start_s);

        self.records += 1;
        self.slots = self
            .slots
            .max(elapsed_s.map_or(0, |elapsed_s| (elapsed_s / self.header.record_s) as usize))
            .saturating_add(1);
        // A gap is a claim too, so it may outweigh the samples only so far.
        if (self.slots - self.records).saturating_mul(self.samples_a_record)
            > 5_000_000 + (100 * self.records).saturating_mul(self.samples_a_record)
        {
            return Err(ReadError::BadHeader {
                field: "record onset",
                value: start_s.unwrap_or_default().to_string(),
            });
        }
        check_size(0, self.slots.saturating_mul(self.samples_a_record))?;
        let channels = self.recording.channels.iter_mut().zip(&mut self.unpacked);
        for ((_, part), (channel, unpacked)) in signals()
            .filter(|(signal, _)| !signal.is_annotations())
            .zip(channels)
        {
            let due = elapsed_s.map_or(0, |elapsed_s| {
                (elapsed_s * channel.rate_hz).round() as usize
            });
            channel.samples.pad_to(due);
            if self.header.is_bdf {
                channel
                    .samples
                    .extend_from_bytes::<3>(part, signed_little_endian);
            } else if self.header.has_gaps {
                channel.samples.extend_from_bytes::<2>(part, signed_16);
            } else {
                unpacked.push(part, &mut channel.samples);
            }
        }
        Ok(())
    }
}

/// A marker wherever the low 16 trigger lines change to anything but zero.
fn triggers(channel: &PackedChannel) -> impl Iterator<Item = Marker> {
    let code = |n: usize| channel.samples.get(n).unwrap_or(0.0) as i32 & 0xFFFF;
    let changes =
        (1..channel.samples.len()).filter(move |&n| code(n) != 0 && code(n) != code(n - 1));
    changes.map(move |n| Marker::new(n as f64 / channel.rate_hz, code(n).to_string()))
}

impl Parser for Edf {
    fn push(&mut self, bytes: &[u8]) -> Result<(), ReadError> {
        self.held.extend_from_slice(bytes);
        if self.body.is_none()
            && let Some((header, size)) = Header::parse(&self.held)?
        {
            self.body = Some(Body::new(header)?);
            self.held.drain(..size);
        }
        let Some(body) = &mut self.body else {
            return Ok(());
        };
        self.held
            .chunks_exact(body.record_bytes)
            .try_for_each(|record| body.record(record))?;
        self.held
            .drain(..self.held.len() / body.record_bytes * body.record_bytes);
        Ok(())
    }

    fn finish(self: Box<Self>) -> Result<PackedRecording, ReadError> {
        let Body {
            header,
            mut recording,
            records,
            first_start_s,
            unpacked,
            ..
        } = self.body.ok_or(ReadError::CutHeader)?;
        for (channel, mut unpacked) in recording.channels.iter_mut().zip(unpacked) {
            unpacked.flush(&mut channel.samples);
        }
        let first_start_s = first_start_s.ok_or(ReadError::NoSamples)?;
        recording
            .markers
            .iter_mut()
            .for_each(|marker| marker.time_s -= first_start_s);
        edf_notes::restore(&mut recording);
        recording.markers.extend(
            recording
                .channels
                .iter()
                .filter(|channel| is_triggers(&header, &channel.name))
                .flat_map(triggers),
        );
        recording
            .warnings
            .extend((header.records != Some(records)).then_some(Warning::WrongLength));
        recording
            .warnings
            .extend((!self.held.is_empty()).then_some(Warning::PartialRecord {
                bytes: self.held.len(),
            }));
        let missing = recording
            .channels
            .first()
            .map_or(0, |channel| channel.samples.missing());
        recording
            .warnings
            .extend((missing > 0).then_some(Warning::Missing {
                samples: missing as u64,
            }));
        Ok(recording)
    }
}
