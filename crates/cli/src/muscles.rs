//! `eyelid` and `pointer`.

use std::fmt::Write;
use std::ops::Range;
use std::rc::Rc;

use anyhow::{Context, Result, bail};
use oculab_core::cue::{Cue, CueKind};
use oculab_core::emg::{self, GestureCalibration, Meter, Method, Pointer, PointerSetup};
use oculab_core::eog::SwitchCalibration;
use oculab_core::eyelid::{self, BlinkFinder, LidChannel, LidSetup, Model, Variant};
use oculab_core::formats::{Excerpt, Export, Target};
use oculab_core::packed::{PackedChannel, PackedRecording};
use oculab_core::signal::{Role, SensorOutput};
use oculab_engine::analysis::{Blocks, LidMethod, LidRecipe, LidScan, Tap};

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

pub fn eyelid(recording: &Rc<PackedRecording>, lid: &args::Lid) -> Result<()> {
    let name = lid
        .emg
        .as_ref()
        .or(lid.vertical.as_ref())
        .context("name a channel with --emg or --vertical")?;
    let k = files::channel(recording, name)?;
    let method = if lid.emg.is_some() {
        method_for_emg(recording, k, lid)?
    } else {
        method_for_eog(recording, k, lid)?
    };
    let PackedChannel { unit, rate_hz, .. } = &recording.channels[k];
    let recipe = LidRecipe {
        tap: Tap::plain(k),
        rate_hz: *rate_hz,
        method,
    };
    let too_slow = || {
        format!(
            "{rate_hz} Hz is too slow for EMG: the least is {} Hz",
            eyelid::LOWEST_RATE_HZ
        )
    };
    let samples = LidScan::new(recording, recipe)
        .with_context(too_slow)?
        .flatten();
    if lid.blinks {
        let mut finder = BlinkFinder::new(*rate_hz, 0);
        let blinks: Vec<_> = samples
            .filter_map(|sample| finder.step(sample.closure))
            .collect();
        return print_text(&eyelid::blinks_csv(&blinks, &recording.markers));
    }
    let mut envelope = PackedChannel::new("envelope", unit, *rate_hz);
    let mut closure = PackedChannel::new("closure", "", *rate_hz);
    for sample in samples {
        envelope.samples.push(sample.driven.envelope);
        closure.samples.push(sample.closure);
    }
    let mut result = PackedRecording::new(recording.format);
    result.channels = if lid.emg.is_some() {
        vec![envelope, closure]
    } else {
        vec![closure]
    };
    files::print(Export::of(Excerpt::whole(&result), Target::Csv)?)
}

/// One channel's samples up to the end of the last cue.
fn cued_samples(recording: &PackedRecording, k: usize, cues: &[Cue]) -> Vec<f64> {
    let frames = files::cued_frames(&Blocks::of(recording, [k]), cues);
    recording.channels[k].samples.read(0..frames)
}

fn method_for_eog(recording: &PackedRecording, k: usize, lid: &args::Lid) -> Result<LidMethod> {
    let Some(path) = &lid.cues else {
        return Ok(LidMethod::VerticalEog(None));
    };
    let cues = files::cues(path)?;
    let pairs: Vec<[f64; 2]> = cued_samples(recording, k, &cues)
        .into_iter()
        .map(|sample| [0.0, sample])
        .collect();
    let switch = SwitchCalibration::fit(&pairs, recording.channels[k].rate_hz, &cues)
        .context("the calibration failed")?;
    Ok(LidMethod::VerticalEog(Some(switch)))
}

fn method_for_emg(recording: &PackedRecording, k: usize, lid: &args::Lid) -> Result<LidMethod> {
    let mut setup = lid_setup(lid)?;
    let output = lid.sensor.map(SensorOutput::from);
    let mut span = None;
    if let Some(path) = &lid.cues {
        let cues = files::cues(path)?;
        let emg = cued_samples(recording, k, &cues);
        span = Some(
            eyelid::calibrate(&emg, recording.channels[k].rate_hz, &cues, setup, output)
                .context("the calibration failed")?,
        );
    }
    if let Some(name) = &lid.fit {
        let channels = [k, files::channel(recording, name)?];
        let blocks = Blocks::of(recording, channels);
        files::check_rate(&blocks, eyelid::LOWEST_RATE_HZ)?;
        let rate_hz = blocks.rate_hz;
        let frames = blocks.frames.min(eyelid::samples_to_fit(rate_hz));
        let [emg, measured] = channels.map(|k| recording.channels[k].held(0..frames, rate_hz));
        let fit = eyelid::fit(&emg, &measured, rate_hz, setup.variant, output)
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
    Ok(LidMethod::Emg {
        setup,
        known: LidChannel { output, span },
    })
}

pub fn pointer(recording: &PackedRecording, options: &args::Gestures) -> Result<()> {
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
    let blocks = Blocks::of(recording, channels.iter().copied());
    files::check_rate(&blocks, emg::LOWEST_RATE_HZ)?;
    let rate_hz = blocks.rate_hz;
    let read = |frames: Range<usize>| -> Vec<Vec<f64>> {
        let columns: Vec<Vec<f64>> = channels
            .iter()
            .map(|&k| recording.channels[k].held(frames.clone(), rate_hz))
            .collect();
        (0..frames.len())
            .map(|n| columns.iter().map(|column| column[n]).collect())
            .collect()
    };
    let cues = files::cues(cues)?;
    let rows = read(0..files::cued_frames(&blocks, &cues));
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
    let mut meter = Meter::new(channels.len(), rate_hz);
    let mut pointer = Pointer::new(calibration);
    let mut text = String::from("time_s,vx,vy,x,y,click\n");
    for (n, row) in blocks.flat_map(read).enumerate() {
        if meter.step(row) {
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
