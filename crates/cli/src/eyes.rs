//! `events`, `glances` and `gaze`.

use std::fmt::Write;
use std::path::Path;

use anyhow::{Context, Result, bail};
use oculab_core::eog::report::{
    GazePath, GazePoint, detailed_csv, events_in, gaze_path, looks_reversed,
};
use oculab_core::eog::{
    Detector, Event, GlanceCalibration, Glances, LOWEST_RATE_HZ, Pair, UPRIGHT,
};
use oculab_core::recording::Recording;
use oculab_core::signal::Role;

use crate::args::Eog;
use crate::files::{self, print_text, warn};

const REFUSED: &str = "the calibration failed";
const REVERSED: &str =
    "blinks are upside down, so up and down are swapped too; --invert the vertical channel";

fn channels(recording: &Recording, eog: &Eog) -> Result<[Option<usize>; 2]> {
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

/// An absent channel is 0.
fn samples(recording: &Recording, channels: [Option<usize>; 2]) -> Result<(Vec<Pair>, f64)> {
    let (columns, rate_hz) = files::together(
        recording,
        &channels.into_iter().flatten().collect::<Vec<_>>(),
        LOWEST_RATE_HZ,
    )?;
    let (first, last) = (&columns[0], &columns[columns.len() - 1]);
    Ok((
        first
            .iter()
            .zip(last)
            .map(|(&h, &v)| {
                [
                    channels[0].map_or(0.0, |_| h),
                    channels[1].map_or(0.0, |_| v),
                ]
            })
            .collect(),
        rate_hz,
    ))
}

pub fn events(recording: &Recording, eog: &Eog, detailed: bool) -> Result<()> {
    let (samples, rate_hz) = samples(recording, channels(recording, eog)?)?;
    let events = events_in(samples, rate_hz);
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

pub fn glances(recording: &Recording, eog: &Eog, cues: Option<&Path>) -> Result<()> {
    let (samples, rate_hz) = samples(recording, channels(recording, eog)?)?;
    let fit =
        |path| GlanceCalibration::fit(&samples, rate_hz, &files::cues(path)?).context(REFUSED);
    let (calibration, mut detector) = (cues.map(fit).transpose()?, Detector::new(rate_hz, UPRIGHT));
    calibration
        .iter()
        .for_each(|calibration| calibration.teach(&mut detector));
    let (mut glances, mut text) = (
        Glances::new(calibration, [1.0; 2]),
        String::from("time_s,glance\n"),
    );
    for eog in samples {
        let Some(sample) = detector.step(eog) else {
            continue;
        };
        for event in detector.found() {
            glances.push(event, &sample).map_or(Ok(()), |glance| {
                writeln!(text, "{:.3},{}", event.reported_s, glance.id())
            })?;
        }
    }
    if cues.is_none() && detector.lid() != UPRIGHT {
        warn(REVERSED);
    }
    print_text(&text)
}

pub fn gaze(recording: &Recording, eog: &Eog, cues: &Path) -> Result<()> {
    let (channels, cues) = (channels(recording, eog)?, files::cues(cues)?);
    if channels.contains(&None) {
        bail!("gaze needs both --horizontal CH and --vertical CH");
    }
    let (samples, rate_hz) = samples(recording, channels)?;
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
