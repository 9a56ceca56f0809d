//! The core's values and errors, in the page's words.

mod eyes;
mod muscles;
mod simulator;

use oculab_core::board::{Diagnosis, Protocol};
use oculab_core::cure::Cure;
use oculab_core::filter::FilterError;
use oculab_core::formats::{ExportError, MAX_FILE_BYTES, MAX_LINE_BYTES, MAX_SAMPLES, ReadError};
use oculab_core::health::Health;
use oculab_core::presets::Preset;
use oculab_core::recording::{MAX_CHANNELS, RATES_HZ, Warning};
use oculab_core::signal::Role;
use oculab_engine::job::Halt;
use oculab_engine::pipeline::CalibrationError;
use oculab_worker::message::JobError;

use super::{T, number, rounded};

pub use eyes::*;
pub use muscles::*;
pub use simulator::*;

pub fn role(role: Role) -> T {
    match role {
        Role::None => T::RoleNone,
        Role::Horizontal => T::RoleHorizontal,
        Role::Vertical => T::RoleVertical,
        Role::EyelidEmg => T::RoleEyelid,
        Role::Muscle => T::RoleMuscle,
        Role::MeasuredLid => T::RoleMeasuredLid,
    }
}

pub fn protocol(protocol: Protocol) -> T {
    match protocol {
        Protocol::Oculab => T::ProtocolOculab,
        Protocol::Chords => T::ProtocolChords,
        Protocol::Dspic => T::ProtocolDspic,
        Protocol::Text => T::ProtocolText,
        Protocol::P2 => T::ProtocolP2,
        Protocol::Cyton => T::ProtocolCyton,
        Protocol::Bitalino => T::ProtocolBitalino,
        Protocol::Teleplot => T::ProtocolTeleplot,
        Protocol::Spiker => T::ProtocolSpiker,
    }
}

pub fn preset(preset: Preset) -> T {
    match preset {
        Preset::None => T::PresetNone,
        Preset::Eog => T::PresetEog,
        Preset::EogSteady => T::PresetEogSteady,
        Preset::Emg => T::PresetEmg,
        Preset::Eyelid => T::PresetEyelid,
        Preset::OffsetControlAc => T::PresetOffsetAc,
        Preset::CumulantPointer => T::PresetCumulant,
        Preset::Esp32 => T::PresetEsp32,
        Preset::Dspic => T::PresetDspic,
    }
}

pub fn diagnosis(diagnosis: &Diagnosis) -> String {
    match diagnosis {
        Diagnosis::Silent => T::BoardSilent.get().into(),
        Diagnosis::AnsweredOnly(Protocol::Cyton) => T::CytonSilent.get().into(),
        Diagnosis::AnsweredOnly(found) => T::BoardAnsweredOnly.fill(&[protocol(*found).get()]),
        Diagnosis::UnknownText => T::BoardUnknownText.get().into(),
        Diagnosis::Garbled => T::BoardGarbled.get().into(),
    }
}

pub fn refusal(refusal: CalibrationError) -> String {
    match refusal {
        CalibrationError::Eye(error) => eyes::calibration_error(error).get().into(),
        CalibrationError::Gesture(error) => muscles::gesture_error(error),
        CalibrationError::Lid(error) => muscles::lid_error(error).get().into(),
        CalibrationError::TooLong { longest_s } => {
            T::CuesTooLong.fill(&[&number(longest_s.floor())])
        }
    }
}

pub fn filter_error(error: FilterError) -> String {
    match error {
        FilterError::TooLow { lowest_hz, .. } => T::CutoffTooLow.fill(&[&rounded(lowest_hz, 2)]),
        FilterError::AboveNyquist { nyquist_hz, .. } => {
            T::CutoffTooHigh.fill(&[&rounded(nyquist_hz, 4)])
        }
        FilterError::NotchAliases { hz, alias_hz } => {
            T::NotchAliases.fill(&[&number(hz), &rounded(alias_hz, 3)])
        }
        FilterError::HumAtNyquist { hz } => T::HumAtNyquist.fill(&[&number(hz)]),
        FilterError::HumAtZero { hz } => T::HumAtZero.fill(&[&number(hz)]),
        FilterError::Reversed { low_hz, high_hz } => {
            T::CutoffsReversed.fill(&[&number(high_hz), &number(low_hz)])
        }
        FilterError::OutOfRange { min, max, .. } => {
            T::OutOfRange.fill(&[&number(min), &number(max)])
        }
        FilterError::EvenTaps => T::EvenTaps.get().into(),
        FilterError::TooFewTaps { .. } => T::TooFewTaps.get().into(),
        _ => T::OtherProblem.get().into(),
    }
}

pub fn read_error(error: &ReadError) -> String {
    match error {
        ReadError::Empty => T::FileEmpty.get().into(),
        ReadError::UnknownFormat => T::FileUnknown.get().into(),
        ReadError::CutHeader => T::FileCutHeader.get().into(),
        ReadError::BadHeader { field, value } => T::FileBadHeader.fill(&[field, value]),
        ReadError::NoSamples => T::FileNoSamples.get().into(),
        ReadError::NeedsRate => T::FileNeedsRate.get().into(),
        ReadError::UnclearTimes { column } => T::FileUnclearTimes.fill(&[column]),
        ReadError::NeedsDecimalMark { text } => T::FileNeedsDecimal.fill(&[text]),
        ReadError::BadRate(hz) => T::FileBadRate.fill(&[
            &number(*hz),
            &number(*RATES_HZ.start()),
            &number(*RATES_HZ.end()),
        ]),
        ReadError::TooLarge => T::FileTooLarge.fill(&[&number(MAX_FILE_BYTES as f64 / 1e9)]),
        ReadError::TooManySamples => {
            T::FileTooManySamples.fill(&[&number(MAX_SAMPLES as f64 / 1e6)])
        }
        ReadError::TooManyChannels(count) => {
            T::FileTooManyChannels.fill(&[&count.to_string(), &MAX_CHANNELS.to_string()])
        }
        ReadError::LineTooLong { line } => {
            T::FileLineTooLong.fill(&[&line.to_string(), &MAX_LINE_BYTES.to_string()])
        }
        _ => T::OtherProblem.get().into(),
    }
}

pub fn warning(warning: &Warning) -> String {
    match warning {
        Warning::LineCutShort { line } => T::WarnCutShort.fill(&[&line.to_string()]),
        Warning::LinesSkipped { count, line } => {
            T::WarnSkipped.fill(&[&count.to_string(), &line.to_string()])
        }
        Warning::RaggedRows { count, line } => {
            T::WarnRagged.fill(&[&count.to_string(), &line.to_string()])
        }
        Warning::NotNumbers { count, line, text } => {
            T::WarnNotNumbers.fill(&[&count.to_string(), &line.to_string(), text])
        }
        Warning::ColumnLeftOut { name } => T::WarnColumn.fill(&[name]),
        Warning::WrongLength => T::WarnLength.get().into(),
        Warning::PartialRecord { bytes } => T::WarnPartial.fill(&[&bytes.to_string()]),
        Warning::Unscaled { name } => T::WarnUnscaled.fill(&[name]),
        Warning::CodePage => T::WarnCodePage.get().into(),
        Warning::TimeUnitInferred { unit, rate_hz } => {
            T::WarnTimeUnit.fill(&[unit, &number(*rate_hz)])
        }
        Warning::UnevenTimes { rate_hz } => T::WarnUneven.fill(&[&number(*rate_hz)]),
        Warning::CounterSkips { count } => T::WarnCounter.fill(&[&count.to_string()]),
        Warning::Missing { samples } => T::WarnMissing.fill(&[&samples.to_string()]),
        _ => T::OtherProblem.get().into(),
    }
}

pub fn job_error(error: &JobError) -> String {
    match error {
        JobError::Halted(Halt::Export(error)) => export_error(error),
        JobError::Halted(Halt::Lid(error)) => muscles::lid_error(*error).get().into(),
        JobError::Halted(Halt::NoChannel) => T::NoChannelForJob.get().into(),
        JobError::Halted(Halt::Unwritten(cause)) | JobError::Design(cause) => cause.clone(),
        JobError::Halted(Halt::Cancelled) | JobError::Died => T::WorkerDied.get().into(),
        JobError::Read(error) => read_error(error),
        JobError::BadCue { line, column, text } => {
            T::BadCue.fill(&[&line.to_string(), column, text])
        }
        JobError::EntryDamaged => T::EntryDamaged.get().into(),
        JobError::EntryGone => T::EntryGone.get().into(),
        JobError::Browser(failure) => failure.message.clone(),
    }
}

fn export_error(error: &ExportError) -> String {
    match error {
        ExportError::NoSamples => T::FileNoSamples.get().into(),
        ExportError::Rates => T::ExportRates.get().into(),
        ExportError::Range { name } => T::ExportRange.fill(&[name]),
        _ => T::OtherProblem.get().into(),
    }
}

/// A word for it, and what to try.
pub fn health(health: Health) -> (String, T) {
    let (word, advice) = match health {
        Health::Unknown => (T::HealthUnknown, T::AdviceUnknown),
        Health::Good => (T::HealthGood, T::AdviceGood),
        Health::Flat => (T::HealthFlat, T::AdviceFlat),
        Health::Railed => (T::HealthRailed, T::AdviceRailed),
        Health::Clipping => (T::HealthClipping, T::AdviceClipping),
        Health::Drifting => (T::HealthDrifting, T::AdviceDrifting),
        Health::UpsideDown => (T::HealthUpsideDown, T::AdviceUpsideDown),
        Health::AliasedMains { hz } => {
            return (T::HealthAliased.fill(&[&number(hz)]), T::AdviceAliased);
        }
        Health::Mains { hz } => return (T::HealthMains.fill(&[&number(hz)]), T::AdviceMains),
    };
    (word.get().into(), advice)
}

pub fn cure(cure: Cure) -> T {
    match cure {
        Cure::Notch { .. } => T::CureNotch,
        Cure::HighPass => T::CureHighPass,
        Cure::Invert => T::Invert,
        Cure::Hide => T::CureHide,
    }
}
