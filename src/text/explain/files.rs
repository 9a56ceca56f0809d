//! What is wrong with a file, in words.

use oculab_core::formats::{
    Advice, ExportError, MAX_FILE_BYTES, MAX_LINE_BYTES, MAX_SAMPLES, MAX_UNPACKED_BYTES, ReadError,
};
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
        ReadError::Foreign { format, advice } => {
            T::FileForeign.fill(&[format, how_to_convert(*advice).get()])
        }
        ReadError::BadArchive { cause } => T::FileBadArchive.fill(&[cause]),
        ReadError::TooLargeUnpacked => {
            T::FileTooLargeUnpacked.fill(&[&number(MAX_UNPACKED_BYTES as f64 / 1e6)])
        }
        ReadError::UnclearRate { text } => T::FileUnclearRate.fill(&[text]),
        _ => T::OtherProblem.get().into(),
    }
}

fn how_to_convert(advice: Advice) -> T {
    match advice {
        Advice::Matlab => T::ConvertMatlab,
        Advice::Biopac => T::ConvertBiopac,
        Advice::LabChart => T::ConvertLabChart,
        Advice::Wfdb => T::ConvertWfdb,
        Advice::Python => T::ConvertPython,
        Advice::Eeg => T::ConvertEeg,
        Advice::Spreadsheet => T::ConvertSpreadsheet,
        Advice::Unpack => T::ConvertUnpack,
        Advice::Sound => T::ConvertSound,
        _ => T::ConvertOther,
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
        Warning::RateAssumed { rate_hz } => T::WarnRateAssumed.fill(&[&number(*rate_hz)]),
        Warning::TimesDisagree {
            stated_hz,
            times_hz,
            used_hz,
        } => T::WarnDisagree.fill(&[&number(*stated_hz), &number(*times_hz), &number(*used_hz)]),
        Warning::TimesIgnored { column } => T::WarnTimesIgnored.fill(&[column]),
        Warning::TimesDrift { worst_s } => T::WarnDrift.fill(&[&number(*worst_s)]),
        Warning::ClockRestarts { count } => T::WarnRestarts.fill(&[&count.to_string()]),
        Warning::TimeColumnGuessed { column } => T::WarnTimeColumn.fill(&[column]),
        Warning::CounterGuessed { column } => T::WarnCounterColumn.fill(&[column]),
        Warning::DecimalCommaGuessed { text } => T::WarnDecimalComma.fill(&[text]),
        Warning::Transposed => T::WarnTransposed.get().into(),
        Warning::SummaryRow { line, text } => T::WarnSummary.fill(&[&line.to_string(), text]),
        Warning::PartsLeftOut { opened, count } => T::WarnParts.fill(&[opened, &count.to_string()]),
        Warning::GainAssumed { gain } => T::WarnGain.fill(&[&number(*gain)]),
        Warning::ReadAsCapture { protocol } => T::WarnCapture.fill(&[protocol]),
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
