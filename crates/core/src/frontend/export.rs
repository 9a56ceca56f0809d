//! A board as a SPICE netlist, and a study's runs as CSV.

use std::ops::Range;

use super::{Design, Kind, Metric, Study, Unit};
use crate::formats::text_cell;

/// An amplifier is a voltage-controlled source of this gain, chosen to be as good as infinite.
const OPEN_LOOP: &str = "1e9";

/// One board as a SPICE netlist, from node `in` to node `out`, with an AC sweep. Parts have the names of
/// [`Design::labels`].
pub fn netlist(design: &Design, board: &[f64]) -> String {
    // A line break in the name would start a line that the simulator obeys.
    let name: String = design
        .name
        .chars()
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    let mut text = format!(
        "* Oculab front end: {name}\n* The amplifiers are ideal, and do not clip.\nVin in 0 DC 0 AC 1\n"
    );
    for (k, stage) in design.stages.iter().enumerate() {
        let n = k + 1;
        let values = &board[design.span(&(k..k + 1))];
        let input = if k == 0 { "in".into() } else { format!("s{k}") };
        let output = if n == design.stages.len() {
            "out".into()
        } else {
            format!("s{n}")
        };
        // In the patterns, `#` is the stage's number, `<` and `>` are its ends, and `$0` is its first value.
        let feedback = if values.len() == 6 {
            "RF_# > m# $4\nRG_# m# 0 $5\nE_# > 0 p# m# @"
        } else {
            "E_# > 0 p# 0 1"
        };
        let pattern = match stage.kind {
            Kind::Instrumentation(chip) => {
                let (_, base, ohms) = chip.law();
                let inner = ohms / base / 2.0;
                format!(
                    "instrumentation amplifier, G = {base} + {ohms} / RG\nEA_# a# 0 < p# @\nEB_# b# 0 0 m# @\n\
                     RA_# a# p# {inner}\nRB_# b# m# {inner}\nRG_# p# m# $0\nE_# > 0 a# b# {base}"
                )
            }
            Kind::RcHighPass => format!("RC high-pass, buffered\nC_# < p# $1\nR_# p# 0 $0\n{feedback}"),
            Kind::RcLowPass => format!("RC low-pass, buffered\nR_# < p# $0\nC_# p# 0 $1\n{feedback}"),
            Kind::SallenKeyHighPass => {
                format!("Sallen-Key high-pass\nC1_# < a# $2\nC2_# a# p# $3\nR1_# a# > $0\nR2_# p# 0 $1\n{feedback}")
            }
            Kind::SallenKeyLowPass => {
                format!("Sallen-Key low-pass\nR1_# < a# $0\nR2_# a# p# $1\nC1_# a# > $2\nC2_# p# 0 $3\n{feedback}")
            }
            Kind::Gain => {
                "gain and offset\nEK_# p# 0 < 0 $2\nE_# a# 0 p# m# @\nRF_# a# m# $0\nRG_# m# 0 $1\nVos_# > a# DC $3"
                    .into()
            }
            Kind::Converter(bits) => format!("converter of {bits} bits, from $0 to $1 V\nE_# > 0 < 0 1"),
        };
        text += &format!("* Stage {n}: ");
        let mut pattern = pattern.chars();
        while let Some(c) = pattern.next() {
            match c {
                '#' => text += &n.to_string(),
                '<' => text += &input,
                '>' => text += &output,
                '@' => text += OPEN_LOOP,
                '$' => {
                    let digit = pattern.next().and_then(|digit| digit.to_digit(10));
                    text += &number(values[digit.unwrap_or(0) as usize]);
                }
                c => text.push(c),
            }
        }
        text.push('\n');
    }
    text + ".ac dec 50 1e-4 1e5\n.print ac vdb(out)\n.end\n"
}

/// Nine significant digits, in a form that SPICE and spreadsheets both read.
fn number(value: f64) -> String {
    let decade = if value == 0.0 {
        0
    } else {
        value.abs().log10().floor() as i32
    };
    let power = if (-3..7).contains(&decade) {
        0
    } else {
        3 * decade.div_euclid(3)
    };
    let digits = Unit::Ratio.show(value / 10f64.powi(power), 9);
    if power == 0 {
        digits
    } else {
        format!("{digits}e{power}")
    }
}

impl Study {
    /// Some rows of the table of runs; the heading comes with the first. A figure that does not exist is empty.
    pub fn csv(&self, runs: Range<usize>) -> String {
        let mut text = String::new();
        if runs.start == 0 {
            text += "design,run,passes";
            for (name, unit) in self.design.labels() {
                let ending = match unit {
                    Unit::Ohm => "_ohm",
                    Unit::Farad => "_f",
                    Unit::Volt => "_v",
                    _ => "",
                };
                text += &format!(",{name}{ending}");
            }
            for (k, Range { start, end }) in self.design.scopes().into_iter().enumerate() {
                let prefix = match end - start {
                    _ if k == 0 => String::new(),
                    1 => format!("stage{end}_"),
                    _ => format!("stages{}to{end}_", start + 1),
                };
                for metric in Metric::ALL {
                    text += &format!(",{prefix}{}", metric.id());
                }
            }
            text.push('\n');
        }
        let name = text_cell(&self.design.name);
        for run in runs.start..runs.end.min(self.passed.len()) {
            text += &format!("{name},{},{}", run + 1, u8::from(self.passed[run]));
            for value in self.board(run) {
                text += &format!(",{}", number(value));
            }
            for &figure in self.scopes.iter().flat_map(|measured| &measured.runs[run]) {
                text.push(',');
                if figure.is_finite() {
                    text += &Unit::Ratio.show(figure.into(), 7);
                }
            }
            text.push('\n');
        }
        text
    }
}
