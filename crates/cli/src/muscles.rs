//! `eyelid` and `pointer`.

use std::fmt::Write;

use anyhow::{Context, Result, bail};
use oculab_core::cue::CueKind;
use oculab_core::emg::{self, GestureCalibration, Meter, Method, Pointer, PointerSetup};
use oculab_core::eog::{ClosureEstimator, SwitchCalibration};
use oculab_core::eyelid::{self, LidChannel, LidSetup, Model, Variant};
use oculab_core::formats::{Export, Target};
use oculab_core::recording::{Channel, Recording};
use oculab_core::signal::{Role, SensorOutput};

use crate::args;
use crate::files::{self, print_text, warn};

const SCREEN_PX: [f64; 2] = [1920.0, 1080.0];

fn lid_setup(lid: &args::Lid) -> Result<LidSetup> {
    let human = Model::default();
    let model = match (lid.inertia, lid.damping, lid.elasticity) {
        (Some(inertia), Some(damping), Some(elasticity)) => Model {
            inertia,
            damping,
            elasticity,
        },
        _ => Model::of(
            lid.natural.unwrap_or(human.natural_rad_s()),
            lid.damping_ratio.unwrap_or(human.damping_ratio()),
        ),
    };
    if !model.is_usable() {
        let (natural, ratios) = (Model::NATURAL_RAD_S, Model::DAMPING_RATIOS);
        bail!(
            "the natural frequency must be from {} to {} rad/s, and the damping ratio from {} to {}",
            natural.start(),
            natural.end(),
            ratios.start(),
            ratios.end()
        );
    }
    let variant = match lid.variant {
        _ if lid.zero_phase => Variant::ZeroPhase,
        args::Variant::LowDelay => Variant::LowDelay,
        args::Variant::Published => Variant::Published,
        args::Variant::ZeroPhase => Variant::ZeroPhase,
    };
    Ok(LidSetup { model, variant })
}

pub fn eyelid(recording: &Recording, lid: &args::Lid) -> Result<()> {
    let (envelope, closure) = match (&lid.emg, &lid.vertical) {
        (Some(name), _) => lid_from_emg(recording, name, lid)
            .map(|(envelope, closure)| (Some(envelope), closure))?,
        (None, Some(name)) => (
            None,
            lid_from_eog(&recording.channels[files::channel(recording, name)?], lid)?,
        ),
        (None, None) => bail!("name a channel with --emg or --vertical"),
    };
    if lid.blinks {
        let blinks = eyelid::blinks_in(&closure.samples, closure.rate_hz, 0.0);
        return print_text(&eyelid::blinks_csv(&blinks, &recording.markers));
    }
    let mut result = Recording::new(recording.format);
    result.channels = envelope.into_iter().chain([closure]).collect();
    files::print(Export::new(&result, Target::Csv)?)
}

fn lid_from_eog(vertical: &Channel, lid: &args::Lid) -> Result<Channel> {
    let mut switch = None;
    if let Some(path) = &lid.cues {
        let pairs: Vec<[f64; 2]> = vertical
            .samples
            .iter()
            .map(|&sample| [0.0, sample])
            .collect();
        switch = Some(
            SwitchCalibration::fit(&pairs, vertical.rate_hz, &files::cues(path)?)
                .context("the calibration failed")?,
        );
    }
    let mut estimator = ClosureEstimator::new(vertical.rate_hz, switch.as_ref());
    let closure = vertical
        .samples
        .iter()
        .map(|&sample| estimator.step(sample))
        .collect();
    Ok(Channel::new("closure", "", vertical.rate_hz, closure))
}

/// The envelope and the closure.
fn lid_from_emg(recording: &Recording, name: &str, lid: &args::Lid) -> Result<(Channel, Channel)> {
    let mut setup = lid_setup(lid)?;
    let k = files::channel(recording, name)?;
    let Channel {
        samples: emg,
        rate_hz,
        unit,
        ..
    } = &recording.channels[k];
    let output = lid.sensor.map(SensorOutput::from);
    let mut span = None;
    if let Some(path) = &lid.cues {
        span = Some(
            eyelid::calibrate(emg, *rate_hz, &files::cues(path)?, setup, output)
                .context("the calibration failed")?,
        );
    }
    if let Some(name) = &lid.fit {
        let (both, rate_hz) = files::together(
            recording,
            &[k, files::channel(recording, name)?],
            eyelid::LOWEST_RATE_HZ,
        )?;
        let fit = eyelid::fit(&both[0], &both[1], rate_hz, setup.variant, output)
            .context("the fit failed")?;
        eprintln!(
            "fit: --natural {:.2} --damping-ratio {:.3}; from {:.1} s on, which was not fitted: RMS error {:.3}, correlation {:.3}",
            fit.model.natural_rad_s(),
            fit.model.damping_ratio(),
            fit.judged_from_s,
            fit.error,
            fit.correlation
        );
        if fit.is_useful() {
            (setup.model, span) = (fit.model, Some(fit.span));
        } else {
            warn(format!(
                "the fit is useless, and was not used: the estimate does not follow {name}. \
                 Check that both channels are of the same eye, and in step"
            ));
        }
    }
    let too_slow = || {
        format!(
            "{rate_hz} Hz is too slow for EMG: the least is {} Hz",
            eyelid::LOWEST_RATE_HZ
        )
    };
    let stages = eyelid::estimate(emg, *rate_hz, setup, LidChannel { output, span })
        .with_context(too_slow)?;
    let (envelope, closure): (Vec<f64>, Vec<f64>) = stages
        .iter()
        .map(|stages| (stages.driven.envelope, stages.closure))
        .unzip();
    Ok((
        Channel::new("envelope", unit, *rate_hz, envelope),
        Channel::new("closure", "", *rate_hz, closure),
    ))
}

pub fn pointer(recording: &Recording, options: &args::Gestures) -> Result<()> {
    let args::Gestures {
        cues,
        method,
        emg,
        sensor,
    } = options;
    let all = 0..recording.channels.len();
    let named = emg
        .iter()
        .map(|name| files::channel(recording, name))
        .collect::<Result<Vec<_>>>()?;
    let by_role = all
        .clone()
        .filter(|&k| Role::named(&recording.channels[k].name) == Role::Muscle)
        .collect();
    let channels = [named, by_role, all.collect()]
        .into_iter()
        .find(|channels| !channels.is_empty())
        .unwrap_or_default();
    let (columns, rate_hz) = files::together(recording, &channels, emg::LOWEST_RATE_HZ)?;
    let (cues, frames) = (files::cues(cues)?, columns[0].len());
    let row = |n: usize| columns.iter().map(move |column| column[n]);

    let cued = (cues.iter().map(|cue| cue.end_s()).fold(0.0, f64::max) * rate_hz) as usize;
    let rows: Vec<Vec<f64>> = (0..frames.min(cued)).map(|n| row(n).collect()).collect();
    let outputs = vec![sensor.map(SensorOutput::from); channels.len()];
    let calibration = GestureCalibration::fit(&rows, rate_hz, &cues, &outputs)
        .context("the calibration failed")?;
    if let Some((one, other)) = calibration.confused {
        warn(format!(
            "the gestures {} and {} cannot be told apart",
            CueKind::Gesture(one).id(),
            CueKind::Gesture(other).id()
        ));
    }
    let method = if matches!(method, args::Method::Cumulant) {
        Method::Cumulant
    } else {
        Method::Patterns
    };
    if method == Method::Cumulant && calibration.outputs().contains(&SensorOutput::Level) {
        warn(
            "the cumulant needs the raw wave, and a sensor puts out the level; use --method patterns",
        );
    }
    let (mut meter, mut pointer) = (
        Meter::new(channels.len(), rate_hz),
        Pointer::new(calibration),
    );
    let mut text = String::from("time_s,vx,vy,x,y,click\n");
    for n in 0..frames {
        if meter.step(row(n)) {
            let motion = pointer.step(
                &meter,
                &PointerSetup {
                    method,
                    ..PointerSetup::default()
                },
                SCREEN_PX,
            );
            let ([vx, vy], x, y) = (
                motion.velocity,
                pointer.at.x * SCREEN_PX[0],
                pointer.at.y * SCREEN_PX[1],
            );
            writeln!(
                text,
                "{:.4},{vx:.1},{vy:.1},{x:.1},{y:.1},{}",
                n as f64 / rate_hz,
                u8::from(motion.click)
            )?;
        }
    }
    print_text(&text)
}
