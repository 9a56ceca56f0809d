//! `events`, `glances` and `gaze`.

use std::fmt::Write;
use std::path::Path;

use anyhow::{Context, Result, bail};
use oculab_core::eog::report::{GazePath, GazePoint, detailed_csv, gaze_path, looks_reversed};
use oculab_core::eog::{
    Detector, Event, GlanceCalibration, Glances, LOWEST_RATE_HZ, Pair, UPRIGHT,
};
use oculab_core::packed::PackedRecording;
use oculab_core::signal::Role;
use oculab_engine::analysis::{EogBlocks, EventScan, Tap};

use crate::args::Eog;
use crate::files::{self, print_text, warn};

const REFUSED: &str = "the calibration failed";
const REVERSED: &str =
    "blinks are upside down, so up and down are swapped too; --invert the vertical channel";

fn channels(recording: &PackedRecording, eog: &Eog) -> Result<[Option<usize>; 2]> {
    let named = |name: &Option<String>| {
        name.as_deref()
            .map(|name| files::channel(recording, name))
            .transpose()
    };
    let by_role = |role| {
        recording
            .channels
            .iter()
            .position(|channel| Role::named(&channel.name) == role)
    };
    let chosen = match [named(&eog.horizontal)?, named(&eog.vertical)?] {
        [None, None] => [Role::Horizontal, Role::Vertical].map(by_role),
        named => named,
    };
    match chosen {
        [None, None] => {
            bail!("no channel is named as EOG; choose with --horizontal CH, --vertical CH or both")
        }
        [h, v] if h == v => bail!("--horizontal and --vertical name the same channel"),
        chosen => Ok(chosen),
    }
}

fn read<'a>(recording: &'a PackedRecording, eog: &Eog) -> Result<EogBlocks<'a>> {
    let taps = channels(recording, eog)?.map(|channel| channel.map(Tap::plain));
    let eog = EogBlocks::new(recording, taps);
    files::check_rate(&eog.blocks, LOWEST_RATE_HZ)?;
    Ok(eog)
}

pub fn events(recording: &PackedRecording, eog: &Eog, detailed: bool) -> Result<()> {
    let events: Vec<Event> = EventScan::new(read(recording, eog)?).flatten().collect();
    if looks_reversed(&events) {
        warn(REVERSED);
    }
    let plain = || {
        events
            .iter()
            .fold(format!("{}\n", Event::CSV_HEADER), |text, event| {
                text + &event.csv_row() + "\n"
            })
    };
    print_text(&if detailed {
        detailed_csv(&events, &recording.markers)
    } else {
        plain()
    })
}

pub fn glances(recording: &PackedRecording, eog: &Eog, cues: Option<&Path>) -> Result<()> {
    let samples = read(recording, eog)?;
    let rate_hz = samples.blocks.rate_hz;
    let mut detector = Detector::new(rate_hz, UPRIGHT);
    let mut calibration = None;
    if let Some(path) = cues {
        let cues = files::cues(path)?;
        let frames = files::cued_frames(&samples.blocks, &cues);
        let cued: Vec<Pair> = read(recording, eog)?.flatten().take(frames).collect();
        let fitted = GlanceCalibration::fit(&cued, rate_hz, &cues).context(REFUSED)?;
        fitted.teach(&mut detector);
        calibration = Some(fitted);
    }
    let mut glances = Glances::new(calibration, [1.0; 2]);
    let mut text = String::from("time_s,glance\n");
    for eog in samples.flatten() {
        let Some(sample) = detector.step(eog) else {
            continue;
        };
        for event in detector.found() {
            if let Some(glance) = glances.push(event, &sample) {
                writeln!(text, "{:.3},{}", event.reported_s, glance.id())?;
            }
        }
    }
    if cues.is_none() && detector.lid() != UPRIGHT {
        warn(REVERSED);
    }
    print_text(&text)
}

pub fn gaze(recording: &PackedRecording, eog: &Eog, cues: &Path) -> Result<()> {
    let channels = channels(recording, eog)?;
    let cues = files::cues(cues)?;
    if channels.contains(&None) {
        bail!("gaze needs both --horizontal CH and --vertical CH");
    }
    let blocks = read(recording, eog)?;
    let rate_hz = blocks.blocks.rate_hz;
    let samples: Vec<Pair> = blocks.flatten().collect();
    let GazePath {
        calibration,
        points,
    } = gaze_path(&samples, rate_hz, &cues).context(REFUSED)?;
    if let rejected @ 1.. = calibration
        .landings
        .iter()
        .filter(|landing| landing.rejected)
        .count()
    {
        warn(format!(
            "{rejected} of {} calibration points were rejected",
            calibration.landings.len()
        ));
    }
    let mut text = String::from("time_s,x,y\n");
    for GazePoint { time_s, at } in points {
        writeln!(text, "{time_s:.4},{},{}", at.x as f32, at.y as f32)?;
    }
    print_text(&text)
}
