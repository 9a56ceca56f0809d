//! What is wrong with a file, in words.

use oculab_core::formats::{ExportError, MAX_FILE_BYTES, MAX_LINE_BYTES, MAX_SAMPLES, ReadError};
use oculab_core::recording::{MAX_CHANNELS, RATES_HZ, Warning};

use crate::text::{T, number};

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

pub fn export_error(error: &ExportError) -> String {
    match error {
        ExportError::NoSamples => T::FileNoSamples.get().into(),
        ExportError::Rates => T::ExportRates.get().into(),
        ExportError::Range { name } => T::ExportRange.fill(&[name]),
        _ => T::OtherProblem.get().into(),
    }
}
