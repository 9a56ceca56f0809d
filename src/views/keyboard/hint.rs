//! One line that says what to do now, and which way in the signal supports.

use leptos::prelude::*;
use oculab_core::calibration::CalibrationKind;
use oculab_core::keyboard::{Command, InputMethod, Key, Reason, Switch, recommend};
use oculab_engine::pipeline::Pipeline;

use super::INPUT_METHODS;
use crate::app::{App, app};
use crate::text::{T, decimals, rounded};

fn is_lost(app: App, pipeline: &Pipeline) -> bool {
    pipeline.keyboard.is_lost()
        || (app.origin.read().is_down() && !pipeline.source().inputs.is_empty())
}

fn instruction(app: App, pipeline: &Pipeline, full: bool) -> String {
    let (keyboard, setup) = (&pipeline.keyboard, pipeline.keyboard.setup());
    if let Some(practice) = keyboard.practice().filter(|_| !keyboard.is_paused()) {
        return T::CopyThis.fill(&[&practice.phrase]);
    }
    if let Some(Key::Command(Command::Slower | Command::Faster)) = keyboard.last {
        let (name, value) = match setup.input_method {
            InputMethod::Pointer => (T::PointerSpeed, app.settings.read().pointer.speed),
            InputMethod::Scan => (T::ScanStep, 1000.0 * setup.scan_s),
            InputMethod::Gaze | InputMethod::Glances => (T::Dwell, 1000.0 * setup.dwell_s),
        };
        return format!("{}: {}", name.get(), rounded(value, 4));
    }
    match (setup.input_method, setup.switch) {
        _ if app.is_file() => T::HintReplay,
        _ if keyboard.is_paused() && keyboard.has_halves() => T::HintPausedHalves,
        _ if keyboard.is_paused() => {
            if setup.is_by_muscle() {
                T::HintPausedMuscle
            } else {
                T::HintPaused
            }
        }
        _ if pipeline.keyboard_lacks_channels() => T::HintLacksChannels,
        _ if keyboard.has_halves() => return T::HintHalves.fill(&[&rounded(setup.back_s, 2)]),
        (InputMethod::Glances, _) => T::HintGlances,
        (InputMethod::Scan, Switch::LongBlink) => T::HintScanBlink,
        (InputMethod::Scan, Switch::Muscle) => T::HintScanMuscle,
        (InputMethod::Pointer, _) => T::HintPointer,
        _ if pipeline.setup().calibrations.gaze.is_none() => T::HintCalibrate,
        _ if pipeline.eyes.gaze().is_none() => T::HintRecentre,
        _ if keyboard.has_two_steps() && !full => {
            return format!("{} {}", T::HintTwoSteps.get(), T::HintLargerKeys.get());
        }
        _ if keyboard.has_two_steps() => T::HintTwoSteps,
        _ if app.is_simulated() => T::HintMouse,
        _ => T::HintReady,
    }
    .get()
    .into()
}

/// The last practice's result, or else the way that is recommended. The small panel has room for that only if it is news.
fn remark(pipeline: &Pipeline, full: bool) -> Option<String> {
    if let Some(result) = pipeline.keyboard.result {
        let figures = [
            result.characters_per_minute(),
            100.0 * result.error_rate(),
            100.0 * result.keystroke_savings(),
            100.0 * result.corrected_rate(),
        ];
        return Some(
            T::PracticeResult.fill(
                &figures
                    .map(|figure| decimals(figure, 0))
                    .each_ref()
                    .map(String::as_str),
            ),
        );
    }
    let (input_method, reason) = recommend(
        &pipeline.setup().calibrations,
        pipeline
            .refusal
            .is_some_and(|refusal| refusal.0 == CalibrationKind::Gaze),
    )?;
    if !full && input_method == pipeline.keyboard.setup().input_method {
        return None;
    }
    let why = match reason {
        Reason::SharpGaze => T::WhySharpGaze,
        Reason::RoughGaze => T::WhyRoughGaze,
        Reason::ClearGlances => T::WhyClearGlances,
        Reason::ClearSides => T::WhyClearSides,
        Reason::ClearSwitch => T::WhyClearSwitch,
        Reason::ClearGestures => T::WhyClearGestures,
        Reason::TryGlances => T::WhyTryGlances,
        Reason::OnlySwitch => T::WhyOnlySwitch,
    };
    Some(T::Recommended.fill(&[INPUT_METHODS[input_method as usize].1.get(), why.get()]))
}

#[component]
pub fn Hint(full: bool) -> impl IntoView {
    let app = app();
    let lost = app.poll(move |pipeline| is_lost(app, pipeline));
    let instruction = app.poll(move |pipeline| instruction(app, pipeline, full));
    let remark = app.poll(move |pipeline| {
        remark(pipeline, full).filter(|_| full || !pipeline.keyboard.has_two_steps())
    });
    view! {
        <div class="hint" aria-live="polite">
            <span class:bad=lost>{move || if lost.get() { T::SignalLost.get().into() } else { instruction.get() }}</span>
            <span class="help">{remark}</span>
        </div>
    }
}
