//! Files and the terminal: everything that the core leaves to its caller.

use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use indicatif::ProgressBar;
use oculab_core::cue::Cue;
use oculab_core::formats::{
    DecimalMark, Export, MAX_FILE_BYTES, ReadError, ReadOptions, Reader, read_cues, read_events,
};
use oculab_core::packed::PackedRecording;
use oculab_core::recording::{Format, Marker};
use oculab_engine::analysis::Blocks;

use crate::input::{Decimal, Input};

/// Text from a file, made safe to print on one line of a terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

pub fn warn(warning: impl ToString) {
    eprintln!("warning: {}", printable(&warning.to_string()));
}

/// Hands a file to `take` a slice at a time, with a progress bar if it is long and a person is watching.
fn read_slices(path: &Path, mut take: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
    let (mut source, length): (Box<dyn Read>, u64) = if path == Path::new("-") {
        (Box::new(std::io::stdin()), 0)
    } else {
        let file = File::open(path)?;
        let length = file.metadata()?.len();
        (Box::new(file), length)
    };
    let bar = if length > 20_000_000 {
        ProgressBar::new(length)
    } else {
        ProgressBar::hidden()
    };
    // Small enough to stay in the processor's cache.
    let mut slice = vec![0; 1 << 18];
    loop {
        if length.max(bar.position()) > MAX_FILE_BYTES {
            bail!(ReadError::TooLarge);
        }
        match source.read(&mut slice)? {
            0 => break,
            count => {
                take(&slice[..count])?;
                bar.inc(count as u64);
            }
        }
    }
    bar.finish_and_clear();
    Ok(())
}

/// Names the option that supplies what a file lacks.
fn advise(error: ReadError) -> anyhow::Error {
    match error {
        ReadError::UnclearTimes { .. } => {
            anyhow!("{error}; give the rate with --rate HZ, or the unit with --unit COLUMN=ms")
        }
        ReadError::NeedsRate | ReadError::UnclearRate { .. } => {
            anyhow!("{error}; give the rate with --rate HZ")
        }
        ReadError::NeedsDecimalMark { .. } => {
            anyhow!("{error}; say which with --decimal comma or --decimal point")
        }
        _ => error.into(),
    }
}

pub fn read_all(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    read_slices(path, |slice| Ok(bytes.write_all(slice)?))?;
    Ok(bytes)
}

fn events(path: &Path) -> Result<Vec<Marker>> {
    let markers = read_all(path).and_then(|bytes| {
        read_events(&bytes).context("it is not a Spike Recorder list of markers")
    });
    markers.with_context(|| path.display().to_string())
}

pub fn cues(path: &Path) -> Result<Vec<Cue>> {
    read_all(path)
        .and_then(|bytes| Ok(read_cues(&bytes)?))
        .with_context(|| path.display().to_string())
}

/// Refuses channels whose fastest is below `least_hz`.
pub fn check_rate(blocks: &Blocks, least_hz: f64) -> Result<()> {
    if blocks.rate_hz < least_hz {
        bail!(
            "{} Hz is too slow for this: the least is {least_hz} Hz",
            blocks.rate_hz
        );
    }
    Ok(())
}

/// How many of some frames there are up to the end of the last cue, which is all that a calibration reads.
pub fn cued_frames(blocks: &Blocks, cues: &[Cue]) -> usize {
    let end_s = cues.iter().map(Cue::end_s).fold(0.0, f64::max);
    blocks.frames.min((end_s * blocks.rate_hz).round() as usize)
}

pub fn print_text(text: &str) -> Result<()> {
    Ok(std::io::stdout().write_all(text.as_bytes())?)
}

pub fn open(input: &Input) -> Result<PackedRecording> {
    let mut options = ReadOptions::default();
    options.rate_hz = input.rate;
    options.decimal = input.decimal.map(|mark| match mark {
        Decimal::Point => DecimalMark::Point,
        Decimal::Comma => DecimalMark::Comma,
    });
    let mut reader = Reader::with_choices(options, input.choices(), &input.file.to_string_lossy());
    let read = read_slices(&input.file, |slice| reader.push(slice).map_err(advise));
    let mut recording = read
        .and_then(|()| reader.finish_packed().map_err(advise))
        .with_context(|| input.file.display().to_string())?;
    let mut beside = input.file.with_extension("").into_os_string();
    beside.push("-events.txt");
    if let Some(path) = &input.events {
        recording.markers.extend(events(path)?);
    } else if recording.format == Format::Wav && Path::new(&beside).exists() {
        // A list that nobody asked for must not keep the samples from opening.
        recording.markers.extend(
            events(Path::new(&beside))
                .inspect_err(|error| warn(format!("{error:#}")))
                .unwrap_or_default(),
        );
    }
    for name in &input.invert {
        let k = channel(&recording, name)?;
        recording.channels[k].samples.invert();
    }
    recording.warnings.iter().for_each(warn);
    Ok(recording)
}

/// The index of a channel given by name, or by its number from 1.
pub fn channel(recording: &PackedRecording, wanted: &str) -> Result<usize> {
    let names: Vec<&str> = recording
        .channels
        .iter()
        .map(|channel| channel.name.as_str())
        .collect();
    // The heading in the file may have a unit after the name.
    let bare = wanted
        .rsplit_once(['(', '['])
        .map_or(wanted, |(name, _)| name)
        .trim()
        .to_lowercase();
    let found = (names.iter().position(|&name| name == wanted))
        .or_else(|| {
            wanted
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&k| k < names.len())
        })
        .or_else(|| names.iter().position(|name| name.to_lowercase() == bare));
    found.with_context(|| {
        format!(
            "there is no channel \"{wanted}\"; the channels are {}",
            names.join(", ")
        )
    })
}

pub fn print(export: Export<'_>) -> Result<()> {
    let mut out = std::io::stdout().lock();
    export
        .into_iter()
        .try_for_each(|slice| out.write_all(&slice))?;
    Ok(out.flush()?)
}

/// Writes beside the destination and renames at the end, so that a failure or Ctrl-C spoils no file.
pub fn save(mut export: Export<'_>, path: &Path) -> Result<()> {
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    // A plain `create_new` keeps the user's usual permissions, where a temporary file would be private.
    let mut file = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    let bar = ProgressBar::new(100);
    while let Some(slice) = export.next() {
        file.write_all(&slice)?;
        bar.set_position((100.0 * export.progress()) as u64);
    }
    bar.finish_and_clear();
    file.persist(path)?;
    Ok(())
}
