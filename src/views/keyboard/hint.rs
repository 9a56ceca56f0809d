//! One line that says what to do now, and which way in the signal supports.

use leptos::prelude::*;
use oculab_core::keyboard::{Command, Key, Reason, Switch, Way, recommend};
use oculab_core::workbench::{Routine, Workbench};

use super::WAYS;
use crate::app::{App, app};
use crate::text::{T, decimals, rounded};

fn is_lost(app: App, bench: &Workbench) -> bool {
    bench.keyboard.is_lost() || (app.origin.read().is_down() && !bench.source().inputs.is_empty())
}

fn instruction(app: App, bench: &Workbench, full: bool) -> String {
    let (keyboard, setup) = (&bench.keyboard, bench.keyboard.setup());
    if let Some(practice) = keyboard.practice().filter(|_| !keyboard.is_paused()) {
        return T::CopyThis.fill(&[&practice.phrase]);
    }
    if let Some(Key::Command(Command::Slower | Command::Faster)) = keyboard.last {
        let (name, value) = match setup.way {
            Way::Pointer => (T::PointerSpeed, app.settings.read().pointer.speed),
            Way::Scan => (T::ScanStep, 1000.0 * setup.scan_s),
            Way::Gaze | Way::Glances => (T::Dwell, 1000.0 * setup.dwell_s),
        };
        return format!("{}: {}", name.get(), rounded(value, 4));
    }
    match (setup.way, setup.switch) {
        _ if keyboard.shows_replay() => T::HintReplay,
        _ if keyboard.is_paused() && keyboard.has_halves() => T::HintPausedHalves,
        _ if keyboard.is_paused() => {
            if setup.is_by_muscle() {
                T::HintPausedMuscle
            } else {
                T::HintPaused
            }
        }
        _ if bench.keyboard_lacks_channels() => T::HintLacksChannels,
        _ if keyboard.has_halves() => return T::HintHalves.fill(&[&rounded(setup.back_s, 2)]),
        (Way::Glances, _) => T::HintGlances,
        (Way::Scan, Switch::LongBlink) => T::HintScanBlink,
        (Way::Scan, Switch::Muscle) => T::HintScanMuscle,
        (Way::Pointer, _) => T::HintPointer,
        _ if bench.setup().learnt.gaze.is_none() => T::HintCalibrate,
        _ if bench.eyes.gaze().is_none() => T::HintRecentre,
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
fn remark(bench: &Workbench, full: bool) -> Option<String> {
    if let Some(result) = bench.keyboard.result {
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
    let (way, reason) = recommend(
        &bench.setup().learnt,
        bench
            .refusal
            .is_some_and(|refusal| refusal.0 == Routine::Gaze),
    )?;
    if !full && way == bench.keyboard.setup().way {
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
    Some(T::Recommended.fill(&[WAYS[way as usize].1.get(), why.get()]))
}

#[component]
pub fn Hint(full: bool) -> impl IntoView {
    let app = app();
    let lost = app.poll(move |bench| is_lost(app, bench));
    let instruction = app.poll(move |bench| instruction(app, bench, full));
    let remark = app
        .poll(move |bench| remark(bench, full).filter(|_| full || !bench.keyboard.has_two_steps()));
    view! {
        <div class="hint" aria-live="polite">
            <span class:bad=lost>{move || if lost.get() { T::SignalLost.get().into() } else { instruction.get() }}</span>
            <span class="help">{remark}</span>
        </div>
    }
}
