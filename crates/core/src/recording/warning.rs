//! What a reader has to tell of a file that did open.

/// Something that a reader dropped, repaired or assumed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[cfg_attr(feature = "unstable", derive(serde::Serialize, serde::Deserialize))]
pub enum Warning {
    /// The last line ends early.
    #[error("line {line} is cut short and was dropped")]
    LineCutShort {
        /// Its number, from 1.
        line: usize,
    },
    /// Some lines among the rows are not rows.
    #[error("{count} lines without samples were skipped, the first at line {line}")]
    LinesSkipped {
        /// How many.
        count: usize,
        /// The first one's number, from 1.
        line: usize,
    },
    /// Some rows have the wrong number of cells.
    #[error(
        "{count} rows have too few or too many cells and count as missing, the first at line {line}"
    )]
    RaggedRows {
        /// How many.
        count: usize,
        /// The first one's line, from 1.
        line: usize,
    },
    /// Some cells could not be read.
    #[error(
        "{count} cells are not numbers and count as missing, the first at line {line}: \"{text}\""
    )]
    NotNumbers {
        /// How many.
        count: usize,
        /// The first one's line, from 1.
        line: usize,
        /// What the first one holds.
        text: String,
    },
    /// A column is neither time, signal nor marker.
    #[error("column \"{name}\" holds no samples and was left out")]
    ColumnLeftOut {
        /// Its heading.
        name: String,
    },
    /// The text's encoding was guessed.
    #[error("the text is not UTF-8, and was read as Windows-1252: check the accents in names")]
    CodePage,
    /// The time column's unit was guessed.
    #[error("the time column has no unit, and was read as {unit}, which gives {rate_hz} Hz")]
    TimeUnitInferred {
        /// The unit that was taken.
        #[cfg_attr(
            feature = "unstable",
            serde(deserialize_with = "crate::literal::leaked")
        )]
        unit: crate::literal::Literal,
        /// The rate that this gives.
        rate_hz: f64,
    },
    /// The rows are not evenly spaced in time.
    #[error(
        "the times are uneven, so samples were spaced evenly at their mean rate of {rate_hz} Hz"
    )]
    UnevenTimes {
        /// Their mean rate.
        rate_hz: f64,
    },
    /// A column that numbers the samples has jumps.
    #[error("the counter skips {count} times, so samples may be missing there")]
    CounterSkips {
        /// How many.
        count: usize,
    },
    /// There are gaps.
    #[error("{samples} samples are missing, and keep their place in time")]
    Missing {
        /// How many samples they span.
        samples: u64,
    },
    /// A capture has no rate, and none was given.
    #[error("the bytes do not state a sample rate, so time_s counts samples")]
    RateUnknown,
    /// A capture's rate is the usual one of its protocol, which other models of board do not share.
    #[error("the bytes do not name the board, so its rate was taken to be {rate_hz} Hz")]
    RateAssumed {
        /// The rate that was taken.
        rate_hz: f64,
    },
    /// The file's stated length was ignored.
    #[error(
        "the header does not give the file's true length, so everything up to its end was read"
    )]
    WrongLength,
    /// The file's last record is incomplete.
    #[error("the file ends in the middle of a record, whose {bytes} bytes were dropped")]
    PartialRecord {
        /// How much of it there was.
        bytes: usize,
    },
    /// A channel's values are not in its unit.
    #[error("channel \"{name}\" has no usable scale, and is left as stored")]
    Unscaled {
        /// The channel's.
        name: String,
    },
    /// The time column does not bear out the rate that the file states or the user gave.
    #[error(
        "the rate is given as {stated_hz} Hz, but the times give {times_hz} Hz; {used_hz} Hz is used"
    )]
    TimesDisagree {
        /// The file's or the user's figure.
        stated_hz: f64,
        /// What the time column gives.
        times_hz: f64,
        /// One of the two.
        used_hz: f64,
    },
    /// The time column could not be used to check the rate or to find gaps.
    #[error(
        "the times in column \"{column}\" do not advance steadily, so the rows were taken in order with no gaps"
    )]
    TimesIgnored {
        /// Its heading, or its number from 1.
        column: String,
    },
    /// The rate changes along the file.
    #[error(
        "the rate is not steady, so some samples are up to {worst_s} s from their stated times"
    )]
    TimesDrift {
        /// The furthest that a sample is from its time.
        worst_s: f64,
    },
    /// The clock went back, as it does when a board restarts or a counter wraps.
    #[error("the time starts again at {count} of the rows, and the parts were joined end to end")]
    ClockRestarts {
        /// How often.
        count: usize,
    },
    /// No heading says that the column is the time.
    #[error("column \"{column}\" only climbs, so it was taken for the time")]
    TimeColumnGuessed {
        /// Its heading, or its number from 1.
        column: String,
    },
    /// No heading says that the column numbers the rows.
    #[error("column \"{column}\" counts the rows, so it was not taken for a signal")]
    CounterGuessed {
        /// Its number from 1.
        column: String,
    },
    /// A line such as `1,5` could also be two channels.
    #[error("\"{text}\" was read as one number with a decimal comma, and not as two")]
    DecimalCommaGuessed {
        /// The first such line.
        text: String,
    },
    /// The table has a few very long rows.
    #[error("the rows are far longer than the table is tall, so each row was read as a channel")]
    Transposed,
    /// A spreadsheet's sum or mean stands among the rows.
    #[error("line {line} is a total or the like, and not a sample: \"{text}\"")]
    SummaryRow {
        /// The first such line's number, from 1.
        line: usize,
        /// How it starts.
        text: String,
    },
    /// A workbook has other sheets, or a zip other files.
    #[error("\"{opened}\" was opened, which is one of {count} sheets or files in it")]
    PartsLeftOut {
        /// The sheet's or the file's name.
        opened: String,
        /// How many there are in all.
        count: usize,
    },
    /// The file holds counts, and does not say at what gain.
    #[error("the file does not state the board's gain, so the usual {gain} was assumed")]
    GainAssumed {
        /// The gain that was taken.
        gain: f64,
    },
    /// The file is no known format, but a board's decoder reads it.
    #[error("the file was read as the raw bytes of a board that speaks the {protocol} protocol")]
    ReadAsCapture {
        /// The protocol's name, as the command takes it.
        protocol: String,
    },
}

impl Warning {
    /// Whether it tells of a guess that the user can put right, and not of damage.
    #[cfg(feature = "unstable")]
    pub fn is_guess(&self) -> bool {
        matches!(
            self,
            Self::ColumnLeftOut { .. }
                | Self::TimeUnitInferred { .. }
                | Self::UnevenTimes { .. }
                | Self::TimesDisagree { .. }
                | Self::TimesIgnored { .. }
                | Self::TimeColumnGuessed { .. }
                | Self::CounterGuessed { .. }
                | Self::DecimalCommaGuessed { .. }
                | Self::Transposed
                | Self::PartsLeftOut { .. }
                | Self::GainAssumed { .. }
        )
    }
}
