//! The header of an EDF or BDF file: fixed fields of ASCII, first the file's and then each signal's.

use super::error::{ReadError, check_size};
use super::text::decode;
use crate::recording::StartTime;

/// The size of the file's part, and of each signal's.
pub(super) const BLOCK: usize = 256;
/// Label, transducer, unit, physical least and greatest, digital least and greatest, prefilter, samples a record, spare.
pub(super) const SIGNAL_WIDTHS: [usize; 10] = [16, 80, 8, 8, 8, 8, 8, 80, 8, 32];
pub(super) const BDF_MAGIC: &[u8; 8] = b"\xFFBIOSEMI";
/// Annotation signals come on top of the limit on channels.
const SPARE_SIGNALS: usize = 16;

pub(super) struct Header {
    pub is_bdf: bool,
    pub has_gaps: bool,
    pub start: Option<StartTime>,
    pub records: Option<usize>,
    pub record_s: f64,
    pub signals: Vec<Signal>,
}

pub(super) struct Signal {
    pub label: String,
    pub unit: String,
    pub samples: usize,
    /// The digital and the physical least, and the physical step. `None` if the header gives no scale.
    pub scale: Option<(f64, f64, f64)>,
}

impl Signal {
    pub fn is_annotations(&self) -> bool {
        ["edf annotations", "bdf annotations"].contains(&&*self.label.to_ascii_lowercase())
    }
}

fn text(field: &[u8]) -> String {
    decode(field).replace('\0', " ").trim().to_owned()
}

fn number(field: &[u8]) -> Option<f64> {
    text(field)
        .replace(',', ".")
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
}

fn count(field: &[u8], name: &'static str) -> Result<usize, ReadError> {
    let count = number(field).filter(|value| value.fract() == 0.0 && (0.0..1e8).contains(value));
    count
        .map(|count| count as usize)
        .ok_or(ReadError::BadHeader {
            field: name,
            value: text(field),
        })
}

fn start(bytes: &[u8]) -> Option<StartTime> {
    let parts = |at: usize| {
        Some([
            text(&bytes[at..at + 2]).parse().ok()?,
            text(&bytes[at + 3..at + 5]).parse().ok()?,
            text(&bytes[at + 6..at + 8]).parse().ok()?,
        ])
    };
    let [day, month, year]: [u16; 3] = parts(168)?;
    let is_stated = !bytes[88..].starts_with(b"Startdate X");
    Some(StartTime {
        date: [year + if year < 85 { 2000 } else { 1900 }, month, day],
        time: parts(176)?,
    })
    .filter(|start| is_stated && start.is_valid())
}

impl Header {
    /// The header and its size; `None` until `bytes` hold all of it.
    pub fn parse(bytes: &[u8]) -> Result<Option<(Self, usize)>, ReadError> {
        let Some(signals) = bytes
            .get(252..BLOCK)
            .map(|field| count(field, "number of signals"))
            .transpose()?
        else {
            return Ok(None);
        };
        if signals == 0 {
            return Err(ReadError::NoSamples);
        }
        check_size(signals.saturating_sub(SPARE_SIGNALS), 0)
            .map_err(|_| ReadError::TooManyChannels(signals))?;
        let size = BLOCK * (signals + 1);
        if bytes.len() < size {
            return Ok(None);
        }
        let signal = |k: usize| {
            let field = |n: usize| {
                &bytes[BLOCK
                    + signals * SIGNAL_WIDTHS[..n].iter().sum::<usize>()
                    + k * SIGNAL_WIDTHS[n]..][..SIGNAL_WIDTHS[n]]
            };
            let scale = || {
                let [low, high, digital_low, digital_high] = [
                    number(field(3))?,
                    number(field(4))?,
                    number(field(5))?,
                    number(field(6))?,
                ];
                Some((
                    digital_low,
                    low,
                    (high - low) / (digital_high - digital_low),
                ))
                .filter(|scale| scale.2.is_normal())
            };
            Ok(Signal {
                label: text(field(0)),
                unit: text(field(2)),
                samples: count(field(8), "samples in a record")?,
                scale: scale(),
            })
        };
        let record_s = number(&bytes[244..252]).ok_or(ReadError::BadHeader {
            field: "record duration",
            value: text(&bytes[244..252]),
        })?;
        let header = Self {
            is_bdf: bytes.starts_with(BDF_MAGIC),
            has_gaps: &bytes[195..197] == b"+D",
            start: start(bytes),
            records: count(&bytes[236..244], "number of records").ok(),
            record_s,
            signals: (0..signals).map(signal).collect::<Result<_, ReadError>>()?,
        };
        Ok(Some((header, size)))
    }
}
