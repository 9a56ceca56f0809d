//! Values as people write them: `4k7`, `4.7 kΩ`, `4,7k`, `10u`, `10 µF`.

/// What a value measures, which sets how it is read, checked and shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A resistance.
    Ohm,
    /// A capacitance.
    Farad,
    /// A level, which may be zero or negative.
    Volt,
    /// A signal's size in volts, which must be positive.
    Amplitude,
    /// A frequency.
    Hertz,
    /// A gain or a divider's ratio. It may be written as a fraction, such as `2/3`.
    Ratio,
    /// A gain in decibels, from zero up.
    Decibel,
    /// How far a part may be from its marked value either way, in percent.
    Tolerance,
    /// A share of boards, in percent.
    Percent,
}

/// Why a value was refused. Its message follows the name of the field.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum ValueError {
    /// The text is no number of this unit.
    #[error("it is not a value such as {}", .0.example())]
    Unreadable(Unit),
    /// As in `4,700`, which is 4700 in English and 4.7 in Spanish.
    #[error("its comma could mark thousands or decimals")]
    Ambiguous,
    /// Zero or negative, for a unit that allows neither.
    #[error("it must be more than zero")]
    NotPositive,
    /// Outside [`Unit::range`].
    #[error("it must be from {} to {}", .0.show(.0.range()[0], 3), .0.show(.0.range()[1], 3))]
    OutOfRange(Unit),
}

/// Each with its power of ten. SPICE's `meg` comes first, or it would be read as `m`.
const PREFIXES: [(&str, i32); 14] = [
    ("meg", 6),
    ("Meg", 6),
    ("MEG", 6),
    ("p", -12),
    ("n", -9),
    ("u", -6),
    ("U", -6),
    // The micro sign, and the Greek letter that looks the same.
    ("\u{b5}", -6),
    ("\u{3bc}", -6),
    ("m", -3),
    ("k", 3),
    ("K", 3),
    ("M", 6),
    ("G", 9),
];

impl Unit {
    /// As it is shown, such as `Ω`. Empty for a ratio.
    pub fn symbol(self) -> &'static str {
        self.spellings()[0]
    }

    /// What is accepted when reading. The first is the symbol.
    fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::Ohm => &["\u{3a9}", "\u{2126}", "ohm", "ohms", "R"],
            Self::Farad => &["F"],
            Self::Volt | Self::Amplitude => &["V"],
            Self::Hertz => &["Hz"],
            Self::Ratio => &[""],
            Self::Decibel => &["dB"],
            Self::Tolerance | Self::Percent => &["%"],
        }
    }

    /// A value to show in a hint or an error.
    pub fn example(self) -> &'static str {
        match self {
            Self::Ohm => "4k7",
            Self::Farad => "10u",
            Self::Volt => "3.3 V",
            Self::Amplitude => "600 µV",
            Self::Hertz => "40 Hz",
            Self::Ratio => "0.5",
            Self::Decibel => "1 dB",
            Self::Tolerance => "5%",
            Self::Percent => "95%",
        }
    }

    /// The least and the greatest value accepted. They are chosen to be wider than any real design needs.
    pub fn range(self) -> [f64; 2] {
        match self {
            Self::Ohm => [0.1, 1e9],
            Self::Farad => [1e-12, 0.1],
            Self::Volt => [-100.0, 100.0],
            Self::Amplitude => [1e-9, 100.0],
            Self::Hertz => [1e-4, 1e6],
            Self::Ratio => [1e-3, 1e9],
            Self::Decibel => [0.0, 100.0],
            Self::Tolerance => [0.0, 50.0],
            Self::Percent => [1.0, 100.0],
        }
    }

    /// Returns the value if it is within [`Unit::range`].
    pub fn check(self, value: f64) -> Result<f64, ValueError> {
        let [least, greatest] = self.range();
        if least > 0.0 && value <= 0.0 {
            return Err(ValueError::NotPositive);
        }
        if (least..=greatest).contains(&value) {
            Ok(value)
        } else {
            Err(ValueError::OutOfRange(self))
        }
    }

    /// Parses and checks a typed value. The result has no prefix: `4k7` is 4700.
    pub fn read(self, text: &str) -> Result<f64, ValueError> {
        let text: String = text
            .chars()
            .filter(|c| !c.is_whitespace())
            .map(|c| if c == '−' { '-' } else { c })
            .collect();
        let text = if self == Self::Tolerance {
            text.trim_start_matches('±')
        } else {
            &text
        };
        match text.split_once('/') {
            Some((above, below)) if self == Self::Ratio => {
                self.check(self.number(above)? / self.number(below)?)
            }
            _ => self.check(self.number(text)?),
        }
    }

    fn number(self, text: &str) -> Result<f64, ValueError> {
        let unreadable = ValueError::Unreadable(self);
        let is_unit = |text: &str| {
            text.is_empty()
                || self
                    .spellings()
                    .iter()
                    .any(|s| s.eq_ignore_ascii_case(text))
        };
        let is_numeral = |c: char| c.is_ascii_digit() || ".,+-eE".contains(c);
        let (digits, rest) = text.split_at(text.find(|c| !is_numeral(c)).unwrap_or(text.len()));
        let prefixed = PREFIXES
            .iter()
            .find_map(|&(prefix, power)| Some((rest.strip_prefix(prefix)?, power)));
        let (rest, power) = prefixed.unwrap_or((rest, 0));
        // In `4k7`, `4R7` and `3V3` the letter stands for the decimal point.
        let (letter, rest) = rest.split_at(rest.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
        let (decimals, unit) = rest.split_at(
            rest.find(|c: char| !c.is_ascii_digit())
                .unwrap_or(rest.len()),
        );
        if !is_unit(letter) || !is_unit(unit) || (power != 0 && !letter.is_empty()) {
            return Err(unreadable);
        }
        if let Some((whole, after)) = digits.split_once(',')
            && power == 0
            && after.len() == 3
            && whole.parse::<i32>().is_ok_and(|whole| whole != 0)
        {
            return Err(ValueError::Ambiguous);
        }
        let point = if decimals.is_empty() { "" } else { "." };
        // The parser applies the power, so that `4k7` is exactly 4700.
        let exponent = if power == 0 {
            String::new()
        } else {
            format!("e{power}")
        };
        format!("{}{point}{decimals}{exponent}", digits.replace(',', "."))
            .parse()
            .map_err(|_| unreadable)
    }

    /// The value to at most `digits` significant digits, with its prefix and unit.
    pub fn show(self, value: f64, digits: i32) -> String {
        let is_prefixed = matches!(
            self,
            Self::Ohm | Self::Farad | Self::Volt | Self::Amplitude | Self::Hertz
        );
        let decade = if value == 0.0 {
            0
        } else {
            (value.abs().log10() + 1e-9).floor().clamp(-99.0, 99.0) as i32
        };
        if !(-15..13).contains(&decade) {
            return format!("{value:.*e} {}", digits as usize - 1, self.symbol())
                .trim_end()
                .into();
        }
        // Cutoffs are written as 0.05 Hz, never as 50 mHz.
        let least = if self == Self::Hertz { 0 } else { -4 };
        let thousands = if is_prefixed {
            decade.div_euclid(3).clamp(least, 3)
        } else {
            0
        };
        let decimals = (digits - 1 - decade + 3 * thousands).clamp(0, 9) as usize;
        let number = format!("{:.decimals$}", value / 1000f64.powi(thousands));
        let number = if decimals > 0 {
            number.trim_end_matches('0').trim_end_matches('.')
        } else {
            &number
        };
        let prefix = ["p", "n", "µ", "m", "", "k", "M", "G"][(thousands + 4) as usize];
        let space = if matches!(self.symbol(), "" | "%") {
            ""
        } else {
            " "
        };
        format!("{number}{space}{prefix}{}", self.symbol())
    }
}
