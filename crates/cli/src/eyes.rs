//! `events`, `glances` and `gaze`.

use std::fmt::Write;
use std::path::Path;

use anyhow::{Context, Result, bail};
use oculab_core::cue::Ask;
use oculab_core::eye::report::{detailed_csv, events_in};
use oculab_core::eye::{
    Calibration, Detector, Event, GlanceCalibration, Glances, LOWEST_RATE_HZ, Pair, Tracker, UPRIGHT,
};
use oculab_core::recording::Recording;
use oculab_core::signal::Role;

use crate::args::Eog;
use crate::files::{self, print_text, warn};

const REFUSED: &str = "the calibration failed";

fn channels(recording: &Recording, eog: &Eog) -> Result<[Option<usize>; 2]> {
    let named = |name: &Option<String>| name.as_deref().map(|name| files::channel(recording, name)).transpose();
    let by_role = |role| recording.channels.iter().position(|channel| Role::named(&channel.name) == role);
    let chosen = match [named(&eog.horizontal)?, named(&eog.vertical)?] {
        [None, None] => [Role::Horizontal, Role::Vertical].map(by_role),
        named => named,
    };
    match chosen {
        [None, None] => bail!("no channel is named as EOG; choose with --horizontal CH, --vertical CH or both"),
        [h, v] if h == v => bail!("--horizontal and --vertical name the same channel"),
        chosen => Ok(chosen),
    }
}

/// An absent channel is 0.
fn samples(recording: &Recording, channels: [Option<usize>; 2]) -> Result<(Vec<Pair>, f64)> {
    let (columns, rate_hz) =
        files::together(recording, &channels.into_iter().flatten().collect::<Vec<_>>(), LOWEST_RATE_HZ)?;
    let (first, last) = (&columns[0], &columns[columns.len() - 1]);
    Ok((
        first
            .iter()
            .zip(last)
            .map(|(&h, &v)| [channels[0].map_or(0.0, |_| h), channels[1].map_or(0.0, |_| v)])
            .collect(),
        rate_hz,
    ))
}

pub fn events(recording: &Recording, eog: &Eog, detailed: bool) -> Result<()> {
    let (samples, rate_hz) = samples(recording, channels(recording, eog)?)?;
    let events = events_in(samples, rate_hz);
    let plain = || events.iter().fold(format!("{}\n", Event::CSV_HEADER), |text, event| text + &event.csv_row() + "\n");
    print_text(&if detailed { detailed_csv(&events, &recording.markers) } else { plain() })
}

pub fn glances(recording: &Recording, eog: &Eog, cues: Option<&Path>) -> Result<()> {
    let (samples, rate_hz) = samples(recording, channels(recording, eog)?)?;
    let fit = |path| GlanceCalibration::fit(&samples, rate_hz, &files::cues(path)?).context(REFUSED);
    let (calibration, mut detector) = (cues.map(fit).transpose()?, Detector::new(rate_hz, UPRIGHT));
    calibration.iter().for_each(|calibration| calibration.teach(&mut detector));
    let (mut glances, mut text) = (Glances::new(calibration, [1.0; 2]), String::from("time_s,glance\n"));
    for eog in samples {
        let Some(moment) = detector.step(eog) else { continue };
        for event in detector.found() {
            glances
                .push(event, &moment)
                .map_or(Ok(()), |glance| writeln!(text, "{:.3},{}", event.reported_s, glance.id()))?;
        }
    }
    print_text(&text)
}

pub fn gaze(recording: &Recording, eog: &Eog, cues: &Path) -> Result<()> {
    let (channels, mut cues) = (channels(recording, eog)?, files::cues(cues)?);
    if channels.contains(&None) {
        bail!("gaze needs both --horizontal CH and --vertical CH");
    }
    let (samples, rate_hz) = samples(recording, channels)?;
    let (calibration, screen) =
        (Calibration::fit(&samples, rate_hz, &cues).context(REFUSED)?, Calibration::screen_of(&cues));
    if let rejected @ 1.. = calibration.landings.iter().filter(|landing| landing.rejected).count() {
        warn(format!("{rejected} of {} calibration points were rejected", calibration.landings.len()));
    }
    let mut detector = Detector::new(rate_hz, UPRIGHT);
    calibration.teach(&mut detector);
    let (mut tracker, mut text) = (Tracker::new(calibration), String::from("time_s,x,y\n"));
    cues.reverse();
    for (n, eog) in samples.into_iter().enumerate() {
        let Some(moment) = detector.step(eog) else { continue };
        tracker.step(moment, detector.found());
        // As a target's time ends the eye is on it, as at the end of the page's calibration.
        if let Some(Ask::Look(at)) = cues.pop_if(|cue| moment.now_s > cue.end_s()).map(|cue| cue.ask)
            && tracker.is_steady()
        {
            tracker.recentre(screen.share_of(at));
        }
        let at = screen.at(tracker.gaze());
        writeln!(text, "{:.4},{},{}", n as f64 / rate_hz, at.x as f32, at.y as f32)?;
    }
    print_text(&text)
}
