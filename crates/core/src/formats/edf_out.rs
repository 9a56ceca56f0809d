//! Writes EDF+ and BDF+.

use super::edf_header::{BDF_MAGIC, BLOCK, SIGNAL_WIDTHS};
use super::edf_notes;
use super::excerpt::{ChannelExcerpt, Excerpt};
use super::writer::{ExportError, Writer};
use crate::math::{extent, quantile};

/// The samples of a record. EDF advises at most 61,440 bytes, which leaves room for annotations beside these.
const RECORD_BYTES: f64 = 49_152.0;
/// The most in a record where no shorter one suits every rate. It is under the 10 MB that readers accept.
const MOST_RECORD_SAMPLES: f64 = 3e6;
/// A signal that spans fewer of the file's steps than this has visibly lost detail. Assumed.
const FEWEST_STEPS: f64 = 256.0;
/// How many samples are ranked to find a signal's span without its strays.
const RANKED_SAMPLES: usize = 20_000;
/// Room for the annotation that opens a record.
const START_NOTE_BYTES: usize = 24;
const MONTHS: [&str; 12] = [
    "JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC",
];

struct Track<'a> {
    channel: ChannelExcerpt<'a>,
    samples_a_record: usize,
    /// The physical least and greatest, as the header spells them and as they then read.
    limits: [(String, f64); 2],
    /// The last value written, which fills gaps and the end of the last record.
    held: f64,
}

impl Track<'_> {
    /// Whether all but the stray samples fall within a few of the file's `levels` steps, and between them.
    fn is_coarse(&self, levels: f64) -> bool {
        let step = (self.limits[1].1 - self.limits[0].1) / levels;
        let every = (self.channel.len() / RANKED_SAMPLES) | 1;
        let some = (0..self.channel.len())
            .step_by(every)
            .filter_map(|n| self.channel.get(n));
        let mut values: Vec<f64> = some.filter(|x| x.is_finite()).collect();
        let is_exact = step == 1.0 && values.iter().all(|x| x.fract() == 0.0);
        let span = quantile(&mut values, 0.95) - quantile(&mut values, 0.05);
        !is_exact && span > 0.0 && span < FEWEST_STEPS * step
    }
}

pub(super) struct EdfOut<'a> {
    recording: Excerpt<'a>,
    sample_bytes: usize,
    record: (String, f64),
    records: usize,
    tracks: Vec<Track<'a>>,
    /// The annotations still to write, the last first.
    notes: Vec<String>,
    note_samples: usize,
}

/// The number of at most eight characters that is nearest `value` on the side that `round` picks.
fn spell(value: f64, round: fn(f64) -> f64) -> Option<(String, f64)> {
    let fixed = (0..7).map(|decimals| {
        format!(
            "{:.decimals$}",
            round(value * 10f64.powi(decimals as i32)) / 10f64.powi(decimals as i32) + 0.0
        )
    });
    let tiny = (7..20)
        .map(|exponent| format!("{}e-{exponent}", round(value * 10f64.powi(exponent)) + 0.0));
    let read = fixed
        .chain(tiny)
        .filter(|text| text.len() <= 8)
        .filter_map(|text| Some((text.parse::<f64>().ok()?, text)));
    read.min_by(|a, b| (a.0 - value).abs().total_cmp(&(b.0 - value).abs()))
        .map(|(value, text)| (text, value))
}

/// Whole numbers that fit the digital range keep a step of one, and so come back exactly.
fn limits(channel: &ChannelExcerpt, levels: f64) -> Option<[(String, f64); 2]> {
    let (low, high) = extent(channel.iter().filter(|x| x.is_finite())).unwrap_or((0.0, 0.0));
    let is_whole = high - low <= levels
        && low.abs() < 1e7
        && channel.iter().all(|x| !x.is_finite() || x.fract() == 0.0);
    let high = if is_whole {
        low + levels
    } else if high == low {
        high + 1.0
    } else {
        high
    };
    Some([spell(low, f64::floor)?, spell(high, f64::ceil)?]).filter(|[low, high]| low.1 < high.1)
}

/// A record of about a second, or less if that is too large, in which every channel has a whole number of samples.
fn record_length(recording: &Excerpt, sample_bytes: usize) -> Option<(String, f64)> {
    let rates = || recording.channels.iter().map(|channel| channel.rate_hz);
    let (slowest, total) = (rates().fold(f64::MAX, f64::min), rates().sum::<f64>());
    let longest_s = RECORD_BYTES / sample_bytes as f64 / total;
    let most = (slowest * longest_s) as usize;
    let usual = (slowest.round() as usize).min(most).max(1);
    let fits = |samples: usize, tolerance: f64| {
        let record = spell(samples as f64 / slowest, f64::round)
            .filter(|record| record.1 >= 1e-3 && record.1 * total <= MOST_RECORD_SAMPLES)?;
        rates()
            .all(|hz| ((hz * record.1).round() / (hz * record.1) - 1.0).abs() <= tolerance)
            .then_some(record)
    };
    let advised = || (usual..=most.min(2 * usual)).chain((usual.div_ceil(4)..usual).rev());
    let exact = advised().find_map(|samples| fits(samples, 1e-12));
    exact.or_else(|| {
        advised()
            .chain(usual..usual + 10_000)
            .find_map(|samples| fits(samples, 1e-6))
    })
}

/// Header text is ASCII, so accents are dropped and anything else becomes `_`.
fn field(text: &str, width: usize, out: &mut Vec<u8>) {
    const ACCENTED: &str = "áéíóúüñçàèµμÁÉÍÓÚÜÑÇ";
    const PLAIN: &[u8] = b"aeiouuncaeuuAEIOUUNC";
    let ascii = |c: char| {
        if (' '..='~').contains(&c) {
            c as u8
        } else {
            ACCENTED
                .chars()
                .position(|known| known == c)
                .map_or(b'_', |k| PLAIN[k])
        }
    };
    out.extend(
        text.trim()
            .chars()
            .map(ascii)
            .chain(std::iter::repeat(b' '))
            .take(width),
    );
}

impl<'a> EdfOut<'a> {
    pub fn new(recording: Excerpt<'a>, is_bdf: bool) -> Result<Self, ExportError> {
        if recording.frames() == 0 {
            return Err(ExportError::NoSamples);
        }
        let sample_bytes = 2 + usize::from(is_bdf);
        let record = record_length(&recording, sample_bytes).ok_or(ExportError::Rates)?;
        let track = |channel: &ChannelExcerpt<'a>| {
            let limits = limits(channel, 256f64.powi(sample_bytes as i32) - 1.0).ok_or(
                ExportError::Range {
                    name: channel.name.into(),
                },
            )?;
            let held = channel.iter().find(|x| x.is_finite()).unwrap_or(0.0);
            Ok(Track {
                channel: channel.clone(),
                samples_a_record: (channel.rate_hz * record.1).round() as usize,
                limits,
                held,
            })
        };
        let tracks: Vec<Track> = recording
            .channels
            .iter()
            .map(track)
            .collect::<Result<_, ExportError>>()?;
        let records = tracks
            .iter()
            .map(|track| track.channel.len().div_ceil(track.samples_a_record))
            .max()
            .unwrap_or(1);
        let fillings = edf_notes::fillings(&recording, records as f64 * record.1);
        let notes: Vec<String> = recording
            .markers
            .iter()
            .chain(&fillings)
            .rev()
            .map(edf_notes::write)
            .collect();
        // An annotation may sit in any record, so they are spread out and one busy second does not widen them all.
        let (longest, total) = (
            notes.iter().map(String::len).max().unwrap_or(0),
            notes.iter().map(String::len).sum::<usize>(),
        );
        let note_samples =
            (START_NOTE_BYTES + longest + total.div_ceil(records)).div_ceil(sample_bytes);
        Ok(Self {
            recording,
            sample_bytes,
            record,
            records,
            tracks,
            notes,
            note_samples,
        })
    }

    fn half_range(&self) -> i32 {
        1 << (8 * self.sample_bytes - 1)
    }
}

impl Writer for EdfOut<'_> {
    fn header(&self, out: &mut Vec<u8>) {
        let (kind, magic) = if self.sample_bytes == 3 {
            ("BDF", BDF_MAGIC)
        } else {
            ("EDF", b"0       ")
        };
        let start = self
            .recording
            .start
            .filter(|start| start.is_valid() && (1985..2085).contains(&start.date[0]));
        let ([year, month, day], [hour, minute, second]) =
            start.map_or(([1985, 1, 1], [0; 3]), |start| (start.date, start.time));
        let date = start.map_or("X".into(), |_| {
            format!("{day:02}-{}-{year}", MONTHS[usize::from(month) - 1])
        });
        out.extend(magic);
        for (text, width) in [
            ("X X X X".into(), 80),
            (format!("Startdate {date} X X Oculab"), 80),
            (
                format!(
                    "{day:02}.{month:02}.{:02}{hour:02}.{minute:02}.{second:02}",
                    year % 100
                ),
                16,
            ),
            ((BLOCK * (self.tracks.len() + 2)).to_string(), 8),
            (format!("{kind}+C"), 44),
            (self.records.to_string(), 8),
            (self.record.0.clone(), 8),
            ((self.tracks.len() + 1).to_string(), 4),
        ] {
            field(&text, width, out);
        }
        let [least, greatest] =
            [-self.half_range(), self.half_range() - 1].map(|limit| limit.to_string());
        let signal = |label: &str, unit: &str, limits: [&str; 2], filters: &str, samples: usize| {
            [
                label,
                "",
                unit,
                limits[0],
                limits[1],
                &least,
                &greatest,
                filters,
                &samples.to_string(),
                "",
            ]
            .map(str::to_owned)
        };
        let channel = |track: &Track| {
            // These labels mean something to readers, which a user's channel must not.
            let label = track
                .channel
                .name
                .replace("DF Annotations", "DF_Annotations")
                .replace("Status", "status");
            signal(
                &label,
                track.channel.unit,
                [&track.limits[0].0, &track.limits[1].0],
                &track.channel.filters,
                track.samples_a_record,
            )
        };
        let notes = signal(
            &format!("{kind} Annotations"),
            "",
            ["-1", "1"],
            "",
            self.note_samples,
        );
        let signals: Vec<_> = self.tracks.iter().map(channel).chain([notes]).collect();
        for (k, width) in SIGNAL_WIDTHS.into_iter().enumerate() {
            signals
                .iter()
                .for_each(|signal| field(&signal[k], width, out));
        }
    }

    fn coarse_channels(&self) -> Vec<String> {
        let levels = f64::from(2 * self.half_range() - 1);
        let coarse = self.tracks.iter().filter(|track| track.is_coarse(levels));
        coarse.map(|track| track.channel.name.to_owned()).collect()
    }

    fn parts(&self) -> usize {
        self.records
    }

    fn part(&mut self, record: usize, out: &mut Vec<u8>) {
        let (half, levels) = (self.half_range(), f64::from(2 * self.half_range() - 1));
        for track in &mut self.tracks {
            let (least, per_unit) = (
                track.limits[0].1,
                levels / (track.limits[1].1 - track.limits[0].1),
            );
            for n in record * track.samples_a_record..(record + 1) * track.samples_a_record {
                track.held = track
                    .channel
                    .get(n)
                    .filter(|x| x.is_finite())
                    .unwrap_or(track.held);
                let digital =
                    ((track.held - least) * per_unit).round().clamp(0.0, levels) as i32 - half;
                out.extend(&digital.to_le_bytes()[..self.sample_bytes]);
            }
        }
        let end = out.len() + self.note_samples * self.sample_bytes;
        out.extend(edf_notes::record_start(record as f64 * self.record.1).bytes());
        while let Some(note) = self.notes.pop_if(|note| out.len() + note.len() <= end) {
            out.extend(note.bytes());
        }
        out.resize(end, 0);
    }
}
